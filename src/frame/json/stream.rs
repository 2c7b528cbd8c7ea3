//! Records that may span lines or share one.
//!
//! The automatic layout decides afresh at each line, so no banner or damage changes how the rest is
//! read. It differs from the stream layout in treating an object on one line as that line. If the
//! first record had a line to itself, any other line is judged alone too, unless it opens a valid
//! object or an indented array.

use memchr::{memchr, memchr2, memchr3};

use super::line::{self, Content};
use super::piece::Piece;
use super::probe::Probe;
use super::{array, damage, filler};
use crate::frame::ahead::Ahead;
use crate::frame::fault::Fault;
use crate::frame::padding::{is_line_end, is_space};
use crate::frame::skip::Reach;
use crate::frame::{Cause, InputLayout, Wait};
use crate::json::SyntaxCause;
use crate::json::reader::value_end;
use crate::judge::Judged;

/// Whatever starts on the next line.
pub(super) fn line_start(probe: &mut Probe) -> Result<Piece, Wait> {
    let ahead = probe.ahead;
    if probe.options.allow_prefix
        && let Some(end) = ahead.line_end(0)?
        && let Ok(piece) = line::valid(probe, end)
    {
        return Ok(piece);
    }
    let start = ahead.after_spaces(0)?;
    match ahead.text.get(start) {
        Some(b'{') if probe.options.layout == InputLayout::Auto => object_or_line(probe, start),
        Some(b'{') => match probe.object(start)? {
            Ok(object) => Ok(Piece::object(start, object)),
            Err(fault) => damage::odd_line(probe, start, Some(fault)),
        },
        Some(b'[') if probe.layout.is_by_line() && !opens_indented_lines(ahead, start)? => {
            line::whole(probe)
        }
        Some(b'[') => array_or_line(probe, start),
        Some(b'/') if let Some(comment) = filler::block_comment(probe, start)? => Ok(comment),
        _ => damage::odd_line(probe, start, None),
    }
}

/// What follows a record on its last line.
pub(super) fn within_line(probe: &mut Probe) -> Result<Piece, Wait> {
    if let Some(filler) = filler::next(probe)? {
        return Ok(filler);
    }
    let first = probe.ahead.text[0];
    let fault = match first {
        b'[' if let Some(array) = array::start(probe, 0)? => return Ok(array),
        b',' if ends_unindented_line(probe)? => return Ok(Piece::Filler(1)),
        b'{' => match probe.object(0)? {
            Ok(object) => return Ok(Piece::object(0, object)),
            Err(fault) => fault,
        },
        _ => Cause::Syntax(SyntaxCause::TrailingText).at(0),
    };
    damage::record(probe, 0, fault, Reach::Indented)
}

/// A wrapper, or a record in the stream layout, is taken before the comma after it is seen.
fn ends_unindented_line(probe: &Probe) -> Result<bool, Wait> {
    let ahead = probe.ahead;
    Ok((probe.options.layout == InputLayout::Stream || probe.layout.has_wrappers)
        && probe.place.indent == 0
        && ahead.byte(ahead.after_spaces(1)?)?.is_none_or(is_line_end))
}

/// Whether the bracket at `start` ends its line, and the next line is indented.
fn opens_indented_lines(ahead: Ahead, start: usize) -> Result<bool, Wait> {
    let end = ahead.after_spaces(start + 1)?;
    Ok(ahead.byte(end)?.is_some_and(is_line_end)
        && ahead.byte(ahead.line_after(end)?)?.is_some_and(is_space))
}

fn array_or_line(probe: &mut Probe, start: usize) -> Result<Piece, Wait> {
    if let Some(array) = array::start(probe, start)? {
        return Ok(array);
    }
    let ahead = probe.ahead;
    let is_alone = ahead.line_end(0)?.is_some_and(|end| ahead.text[..end].trim_ascii() == b"[");
    let fault = if is_alone { Some(probe.other_value(start)?.0) } else { None };
    damage::odd_line(probe, start, fault)
}

/// The object at `start` if it spans lines or has a neighbour, and otherwise its line.
fn object_or_line(probe: &mut Probe, start: usize) -> Result<Piece, Wait> {
    let ahead = probe.ahead;
    // A comment that never closes would be searched to the end for each such line.
    if let Some(end) = line_end_or_neighbour(ahead)?
        && ends_in_comment(ahead.text, start, end)
        && is_record_on_next_line(probe, end)?
    {
        return line::whole(probe);
    }
    let outcome = probe.object(start);
    let reached = match &outcome {
        Ok(Ok(Judged { end, .. }) | Err(Fault { offset: end, .. })) => *end,
        Err(_) => ahead.text.len(),
    };
    let line_end = memchr2(b'\n', b'\r', &ahead.text[..reached]);
    if let Some(end) = line_end
        && is_record_on_next_line(probe, end)?
    {
        return line::whole(probe);
    }
    let object = match outcome? {
        Ok(object) => object,
        Err(fault) => return damage::odd_line(probe, start, Some(fault)),
    };
    let is_indented = start as u64 > probe.layout.margin;
    if line_end.is_some() {
        // A record at the margin is not kept waiting for what follows it.
        if is_indented && let Some(offset) = outer_punctuation(ahead, object.end)? {
            return damage::fragment(probe, start, offset);
        }
        return Ok(Piece::object(start, object));
    }
    let next = ahead.after_spaces(object.end)?;
    match ahead.text.get(next).copied() {
        Some(b'{') if !is_spoiled_line(probe)? && is_object(probe, next)? => {
            Ok(Piece::object(start, object))
        }
        byte if byte.is_none_or(is_line_end) && next <= ahead.limit => {
            Ok(Piece::Line { start, object, printed: next, end: next })
        }
        Some(b',' | b']' | b'}') if is_indented => damage::fragment(probe, start, next),
        _ => damage::odd_line(probe, start, None),
    }
}

/// The offset of a comma or closing bracket after `end`, which shows that what ends there lies
/// inside something larger.
fn outer_punctuation(ahead: Ahead, end: usize) -> Result<Option<usize>, Wait> {
    let next = ahead.seek(end, |text| text.iter().position(|byte| !byte.is_ascii_whitespace()))?;
    Ok(next.filter(|&next| matches!(ahead.text.get(next), Some(b',' | b']' | b'}'))))
}

/// Whether lines are judged whole, and no further text could make this one valid.
fn is_spoiled_line(probe: &mut Probe) -> Result<bool, Wait> {
    let ahead = probe.ahead;
    let end = if probe.layout.is_by_line() { ahead.line_end(0)? } else { None };
    let fault = end.and_then(|end| line::read(probe, &ahead.text[..end]).err());
    Ok(fault.is_some_and(|fault| !fault.cause.is_cut()))
}

fn is_object(probe: &mut Probe, start: usize) -> Result<bool, Wait> {
    Ok(probe.object(start)?.inspect_err(|fault| probe.place.rereads.note(fault.offset)).is_ok())
}

/// Nothing can be decided about a line before it ends or a second object starts on it, so half a
/// line is not worth parsing. `}{` alone is no sign of that: URL templates are full of it.
fn line_end_or_neighbour(ahead: Ahead) -> Result<Option<usize>, Wait> {
    let mut last = None;
    let find = move |text: &[u8]| {
        let mut at = 0;
        loop {
            if last.is_none() {
                at += memchr3(b'\n', b'\r', b'}', &text[at..])?;
            }
            last = match (last, *text.get(at)?) {
                (_, b'\n' | b'\r') => return Some(at),
                (Some(b'{'), b'"' | b'}') | (Some(b'/'), b'*' | b'/') => return Some(at),
                (Some(b'}' | b'{'), byte) if is_space(byte) => last,
                (_, byte @ b'}') | (Some(b'}'), byte @ b'{') | (Some(b'{'), byte @ b'/') => {
                    Some(byte)
                }
                _ => None,
            };
            at += 1;
        }
    };
    ahead.seek(0, find)
}

/// Whether a line ends at `end`, inside a comment in the object at `start`.
fn ends_in_comment(text: &[u8], start: usize, end: usize) -> bool {
    text.get(end).copied().is_some_and(is_line_end)
        && memchr(b'*', &text[..end]).is_some()
        && value_end(&text[..end], start).is_err_and(|error| error.cause == SyntaxCause::CutComment)
}

/// Whether the line after `end` is a whole record from its first column. If so, the line before it
/// was cut short, though JSON may allow an object there: to wait and see would hold a match.
fn is_record_on_next_line(probe: &mut Probe, end: usize) -> Result<bool, Wait> {
    let ahead = probe.ahead;
    let start = ahead.line_after(end)?;
    if ahead.byte(start)? != Some(b'{') {
        return Ok(false);
    }
    let Some(end) = ahead.line_end(start)? else { return Ok(false) };
    Ok(matches!(line::read(probe, &ahead.text[start..end]), Ok(Content::One { .. })))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::frame::Rest;

    /// A false sign changes no answer, and a missed one only holds back a live stream.
    #[test]
    fn half_a_line_waits_unless_a_second_object_starts() {
        let waits = |text: &str| {
            let ahead = Ahead { text: text.as_bytes(), rest: Rest::More, limit: 100 };
            line_end_or_neighbour(ahead).is_err()
        };
        for text in ["{}{\"", "{}} { }", "{}{/*", "{} { //", "{}{\n", "{\"a\":\"}{/\r"] {
            assert!(!waits(text), "{text}");
        }
        for text in ["{}{", "{\"a\":\"{/b}{/c}{?d}{{e}}", "{\"a\":[{},{\""] {
            assert!(waits(text), "{text}");
        }
    }
}
