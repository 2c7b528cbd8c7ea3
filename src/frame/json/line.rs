//! Lines that are judged by themselves.

use memchr::memrchr2;

use super::diagnose::diagnose;
use super::filler;
use super::piece::Piece;
use super::probe::Probe;
use crate::frame::fault::Fault;
use crate::frame::padding::{RS, is_separator, is_space, skip_filler, trim_end, trim_padding};
use crate::frame::{Cause, Wait};
use crate::json::SyntaxCause;
use crate::json::embedded::{self, Embedded};
use crate::json::reader::value_end;
use crate::judge::{Judged, QueryJudge};

/// What a valid line holds.
pub(super) enum Content {
    Nothing,
    One {
        start: usize,
        object: Judged,
    },
    /// The first of several.
    Several {
        start: usize,
        object: Judged,
    },
}

/// The line at the cursor, whatever it holds.
pub(super) fn whole(probe: &mut Probe) -> Result<Piece, Wait> {
    let Some(end) = probe.ahead.line_end(0)? else { return Ok(Piece::LONG_LINE) };
    Ok(valid(probe, end).unwrap_or_else(|fault| invalid(probe, end, fault)))
}

/// The line that ends at `end`, if it is valid.
pub(super) fn valid(probe: &mut Probe, end: usize) -> Result<Piece, Fault> {
    let line = trim_padding(&probe.ahead.text[..end]);
    let has_padding = |text: &[u8]| text.iter().copied().any(is_separator);
    if let Some(object) = object_before_comma(probe.judge, line) {
        return Ok(Piece::Line { start: 0, printed: object.end, object, end });
    }
    Ok(match read(probe, line)? {
        Content::Nothing => filler::up_to(probe, end),
        Content::One { start, object }
            if has_padding(&line[..start]) || has_padding(&line[object.end..]) =>
        {
            Piece::Object { start, object, end }
        }
        Content::One { start, object } => Piece::Line { start, object, printed: line.len(), end },
        // The steps that follow take the others.
        Content::Several { start, object } => Piece::object(start, object),
    })
}

/// Some programs write each record as an element, and never the array's brackets.
fn object_before_comma(judge: &mut QueryJudge, line: &[u8]) -> Option<Judged> {
    let json = trim_end(line).strip_suffix(b",").filter(|json| json.starts_with(b"{"))?;
    judge.object_at(json, 0).ok().filter(|object| object.end == json.trim_ascii_end().len())
}

/// A crash leaves a cut record, NULs and then the next record on one line. That one is spared.
pub(super) fn invalid(probe: &mut Probe, end: usize, fault: Fault) -> Piece {
    let line = trim_padding(&probe.ahead.text[..end]);
    if let Some(separator) = memrchr2(0, RS, line)
        && let Ok(Content::One { .. } | Content::Several { .. }) =
            read(probe, &line[separator + 1..])
    {
        let before = trim_padding(&line[..separator]);
        let end = before.len();
        return Piece::BeforeSeparator(Box::new(valid(probe, end).unwrap_or_else(|fault| {
            Piece::Invalid { fault: diagnose(probe, before, fault), printed: end, end }
        })));
    }
    Piece::Invalid { fault: diagnose(probe, line, fault), printed: line.len(), end }
}

pub(super) fn read(probe: &mut Probe, line: &[u8]) -> Result<Content, Fault> {
    let content = read_objects(probe.judge, line);
    // A prefix may look like a comment or an object, but objects that touch are all records.
    let may_have_prefix = match &content {
        Ok(Content::One { .. }) => false,
        Ok(Content::Several { object, .. }) => is_space(line[object.end]),
        Ok(Content::Nothing) | Err(_) => true,
    };
    // What stands before a separator is a cut record.
    if !probe.options.allow_prefix || !may_have_prefix || memrchr2(0, RS, line).is_some() {
        return content;
    }
    match last_object(probe.judge, line) {
        Embedded::Object((start, object)) => Ok(Content::One { start, object }),
        Embedded::Cut(error) => Err(Cause::Syntax(error.cause).at(line.len())),
        Embedded::Nothing => content.map_err(|fault| fault_after_prefix(line).unwrap_or(fault)),
    }
}

/// The longest object that ends `line`, and its start.
pub(super) fn last_object(judge: &mut QueryJudge, line: &[u8]) -> Embedded<(usize, Judged)> {
    embedded::after_prefix(trim_end(line), |start| {
        let object = judge.object_at(line, start).ok()?;
        (skip_filler(line, object.end) == line.len()).then_some((start, object))
    })
}

fn fault_after_prefix(line: &[u8]) -> Option<Fault> {
    value_end(line, embedded::first_object_start(line)?).err().map(Fault::from)
}

fn read_objects(judge: &mut QueryJudge, line: &[u8]) -> Result<Content, Fault> {
    let mut content = Content::Nothing;
    let mut start = skip_filler(line, 0);
    while let Some(&byte) = line.get(start) {
        if byte != b'{' {
            let cause = match content {
                Content::Nothing => Cause::Text,
                _ => Cause::Syntax(SyntaxCause::TrailingText),
            };
            return Err(cause.at(start));
        }
        let object = judge.object_at(line, start)?;
        let end = object.end;
        content = match content {
            Content::Nothing => Content::One { start, object },
            Content::One { start, object } | Content::Several { start, object } => {
                Content::Several { start, object }
            }
        };
        start = skip_filler(line, end);
    }
    Ok(content)
}
