//! How far an invalid record reaches, when it may span lines or share one.

use memchr::memchr2;

use super::diagnose::diagnose;
use super::line;
use super::piece::Piece;
use super::probe::Probe;
use crate::frame::ahead::{Ahead, Seen};
use crate::frame::fault::Fault;
use crate::frame::padding::{is_space, trim_end};
use crate::frame::skip::{Phase, Reach, Skip};
use crate::frame::{Cause, Wait};
use crate::json::reader::value_end;
use crate::json::word_end;

/// A line that is not simply an object, with any lines that belong to it if it is invalid. `fault`
/// is what was found by reading on past the line's end.
pub(super) fn odd_line(
    probe: &mut Probe,
    start: usize,
    fault: Option<Fault>,
) -> Result<Piece, Wait> {
    let (ahead, by_line) = (probe.ahead, probe.layout.is_by_line());
    let Some(end) = ahead.line_end(0)? else {
        let skip = fault.map_or(Skip::line(), |_| probe.skip_from(start, Reach::Indented));
        return Ok(Piece::TooLarge { start: 0, skip });
    };
    let own_fault = match line::valid(probe, end) {
        Ok(piece) => return Ok(piece),
        Err(fault) => fault,
    };
    if let Some(fault @ Fault { cause: Cause::TooLarge(_), .. }) = fault {
        return record(probe, start, fault, Reach::Indented);
    }
    // Does the line look like the start, or the inside, of something larger?
    let runs_on = fault.is_some_and(|fault| fault.offset > end);
    let reach = match trim_end(&ahead.text[start..end]) {
        [b'"' | b'}' | b']', ..] if start > 0 => Reach::Indented,
        [.., b'{'] | b"[" if by_line => Reach::Indented,
        _ if by_line && !(runs_on && is_member_next(ahead, end)?) => Reach::Line,
        b"{" | b"[" if !probe.options.allow_prefix => Reach::NextRecord,
        [.., b'{' | b'[' | b','] => Reach::Indented,
        _ if runs_on => Reach::Indented,
        _ => Reach::Line,
    };
    let fault = fault.unwrap_or(own_fault);
    if reach == Reach::Line
        || reach == Reach::Indented && is_prose_next(ahead, end, fault)?
        || probe.options.allow_prefix && is_prefix_next(ahead, end)?
    {
        if runs_on {
            probe.place.rereads.note(fault.offset);
        }
        return Ok(line::invalid(probe, end, own_fault));
    }
    record(probe, start, fault, reach)
}

/// The invalid record at `start`.
pub(super) fn record(
    probe: &mut Probe,
    start: usize,
    fault: Fault,
    reach: Reach,
) -> Result<Piece, Wait> {
    let skip = probe.skip_from(start, reach);
    up_to_end(probe, start, fault, skip)
}

/// The inner object at `start`, with the rest of the record whose start is missing, as the byte at
/// `offset` shows.
pub(super) fn fragment(probe: &mut Probe, start: usize, offset: usize) -> Result<Piece, Wait> {
    let skip = Skip { margin: probe.layout.margin, ..probe.skip_from(start, Reach::Indented) };
    up_to_end(probe, start, Cause::NoStart.at(offset), skip)
}

fn up_to_end(probe: &mut Probe, start: usize, fault: Fault, skip: Skip) -> Result<Piece, Wait> {
    let Ahead { text, limit, .. } = probe.ahead;
    let (mut search, mut at) = (skip, start);
    // Room for the line end and indentation that show a record of the largest size is over.
    let seen = probe.ahead.look(start + limit + 64, move |text| {
        let end = search.feed(&text[at..]).map(|end| at + end);
        at = text.len();
        end
    })?;
    let end = match seen {
        Seen::Found(end) => end,
        Seen::EndOfInput => text.len(),
        Seen::OverLimit => return Ok(Piece::TooLarge { start, skip }),
    };
    let last = trim_end(&text[..end]).len().max(start + 1);
    let end = last + text[..end].iter().skip(last).take_while(|&&byte| is_space(byte)).count();
    let fault = match fault.cause {
        _ if end - start > limit => return Ok(Piece::TooLarge { start, skip }),
        // It is sound far past that end, so its lines are not indented.
        Cause::TooLarge(_) => {
            let skip = Skip { reach: Reach::Closer, phase: Phase::BRACKETS, ..skip };
            return Ok(Piece::TooLarge { start, skip });
        }
        _ => {
            probe.place.rereads.note(fault.offset);
            own_fault(probe, &text[..end], start, fault)
        }
    };
    Ok(Piece::Invalid { fault, printed: end, end })
}

/// What is wrong with the record at `start`, now that it is known to end with `text`.
fn own_fault(probe: &mut Probe, text: &[u8], start: usize, fault: Fault) -> Fault {
    // Half a word, such as `tr`, is only now seen to be a cut.
    if text[start] == b'{'
        && fault.offset < text.len()
        && word_end(text, fault.offset) == text.len()
        && let Err(error) = value_end(text, start)
        && error.is_cut_short()
    {
        return error.into();
    }
    let first_line = &text[..memchr2(b'\n', b'\r', text).unwrap_or(text.len())];
    if fault.offset < first_line.len() {
        return diagnose(probe, first_line, fault);
    }
    fault.within(text.len())
}

/// Whether the line after `end` opens with a word that is not JSON, as in a stack trace.
fn is_prose_next(ahead: Ahead, end: usize, fault: Fault) -> Result<bool, Wait> {
    if ahead.byte(end)?.is_none() {
        return Ok(false);
    }
    let first = ahead.after_spaces(ahead.line_after(end)?)?;
    Ok(fault.offset <= first && ahead.text.get(first).is_some_and(u8::is_ascii_alphabetic))
}

/// Whether the line after `end` cannot be more of a record. It may be indented all the same, as by
/// `cat -n`, and may end in a record of its own.
fn is_prefix_next(ahead: Ahead, end: usize) -> Result<bool, Wait> {
    if ahead.byte(end)?.is_none() {
        return Ok(false);
    }
    let start = ahead.line_after(end)?;
    let Some(end) = ahead.line_end(start)? else { return Ok(false) };
    let line = ahead.text[start..end].trim_ascii();
    Ok(match value_end(line, 0) {
        _ if matches!(line, [] | [b'#', ..]) => true,
        Ok(end) => match (line[0], line[end..].trim_ascii_start()) {
            (b'"', [b':', ..]) | (b'{' | b'[', [] | [b',' | b']' | b'}', ..]) => false,
            (_, [b',', rest @ ..]) => rest.contains(&b'{'),
            _ => true,
        },
        Err(error) => !error.is_cut_short() && !b"\"}],".contains(&line[0]),
    })
}

/// Whether the line after `end` is indented and opens with a name.
fn is_member_next(ahead: Ahead, end: usize) -> Result<bool, Wait> {
    let start = ahead.line_after(end)?;
    let first = ahead.after_spaces(start)?;
    Ok(first > start && ahead.text.get(first) == Some(&b'"'))
}
