//! Spaces and comments between records.

use memchr::{memchr2, memmem};

use super::line::{self, Content};
use super::piece::Piece;
use super::probe::Probe;
use crate::frame::ahead::Seen;
use crate::frame::padding::{is_line_end, is_space, skip_filler};
use crate::frame::{Cause, Wait};
use crate::json::reader::value_end;

/// A `/*` that has not closed by then is taken for text, or it would hold back all that follows.
const LONGEST_COMMENT: usize = 64 << 10;

/// How many lines of a comment are tried as the start of a record that spans lines.
const MOST_TRIES: usize = 16;

/// Any spaces or comment at the cursor.
pub(super) fn next(probe: &mut Probe) -> Result<Option<Piece>, Wait> {
    let ahead = probe.ahead;
    Ok(match ahead.text[0] {
        b' ' | b'\t' => {
            Some(Piece::Filler(ahead.text.iter().take_while(|&&byte| is_space(byte)).count()))
        }
        b'#' => Some(line_comment(probe)?),
        b'/' if ahead.starts_with(0, b"//")? => Some(line_comment(probe)?),
        b'/' => block_comment(probe, 0)?,
        _ => None,
    })
}

fn line_comment(probe: &Probe) -> Result<Piece, Wait> {
    if !probe.options.reports_comments() {
        return Ok(Piece::LineComment);
    }
    Ok(probe.ahead.line_end(0)?.map_or(Piece::LONG_LINE, |end| up_to(probe, end)))
}

/// The spaces and comments that are the first `end` bytes ahead.
pub(super) fn up_to(probe: &Probe, end: usize) -> Piece {
    let text = &probe.ahead.text[..end];
    match memchr2(b'#', b'/', text).filter(|_| probe.options.reports_comments()) {
        Some(start) => Piece::Invalid { fault: Cause::Comment.at(start), printed: end, end },
        None => Piece::Filler(end),
    }
}

/// The comment that opens at `start`, unless it is better read as part of its line.
pub(super) fn block_comment(probe: &mut Probe, start: usize) -> Result<Option<Piece>, Wait> {
    let ahead = probe.ahead;
    if !ahead.starts_with(start, b"/*")? {
        return Ok(None);
    }
    // A line like `/*.log: not found` must not swallow the records after it.
    let is_prose = ahead.byte(start + 2)?.is_some_and(|byte| byte <= b' ' || byte == b'*');
    let starts_line = probe.place.column == 0;
    let is_text = probe.options.searches_text && probe.layout.array.is_none();
    if starts_line && (!is_prose || is_text) || probe.place.rereads.are_too_many() {
        return Ok(None);
    }
    let mut at = start + 2;
    let bound = start + ahead.limit.min(LONGEST_COMMENT);
    let seen = ahead.look(bound, move |text| {
        let end = memmem::find(text.get(at..)?, b"*/").map(|found| at + found + 2);
        at = at.max(text.len() - 1);
        end
    })?;
    let Seen::Found(end) = seen else {
        probe.place.rereads.note(bound.min(ahead.text.len()));
        return Ok(None);
    };
    Ok(match memchr2(b'\n', b'\r', &ahead.text[..end]) {
        // A record after a comment on one line is printed with it.
        None if starts_line && !probe.layout.has_wrappers => None,
        Some(line_end) if covers_record(probe, &ahead.text[line_end..end - 2]) => {
            Some(Piece::OverRecords { end, comment: Box::new(up_to(probe, end)) })
        }
        _ => Some(up_to(probe, end)),
    })
}

/// Whether a record starts any of these `lines` of a comment, and has the rest of its line to itself.
fn covers_record(probe: &mut Probe, lines: &[u8]) -> bool {
    let (mut start, mut tries) = (0, 0);
    lines.split(|&byte| is_line_end(byte)).any(|line| {
        let rest = lines[start..].trim_ascii_start();
        start += line.len() + 1;
        let line = line.trim_ascii();
        if matches!(line::read(probe, line), Ok(Content::One { .. } | Content::Several { .. })) {
            return true;
        }
        let opens = line.starts_with(b"{") || line.starts_with(b"[{");
        tries += usize::from(opens);
        opens && tries <= MOST_TRIES && value_end(rest, 0).is_ok_and(|end| ends_line(&rest[end..]))
    })
}

/// Whether the line that `text` is the rest of has no more than a comma.
fn ends_line(text: &[u8]) -> bool {
    let line = &text[..memchr2(b'\n', b'\r', text).unwrap_or(text.len())];
    let line = line.strip_prefix(b",").unwrap_or(line);
    skip_filler(line, 0) == line.len()
}
