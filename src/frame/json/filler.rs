//! Spaces and comments between records.

use memchr::{memchr2, memmem};

use super::piece::Piece;
use super::probe::Probe;
use crate::frame::Wait;
use crate::frame::ahead::Seen;
use crate::frame::padding::is_space;

/// Any spaces or comment at the cursor.
pub(super) fn next(probe: &mut Probe) -> Result<Option<Piece>, Wait> {
    let ahead = probe.ahead;
    Ok(match ahead.text[0] {
        b' ' | b'\t' => {
            Some(Piece::Filler(ahead.text.iter().take_while(|&&byte| is_space(byte)).count()))
        }
        b'#' => Some(Piece::LineComment),
        b'/' if ahead.starts_with(0, b"//")? => Some(Piece::LineComment),
        b'/' => block_comment(probe, 0)?,
        _ => None,
    })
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
    if starts_line && !is_prose || probe.place.rereads.are_too_many() {
        return Ok(None);
    }
    let mut at = start + 2;
    let bound = start + ahead.limit;
    let seen = ahead.look(bound, move |text| {
        let end = memmem::find(text.get(at..)?, b"*/").map(|found| at + found + 2);
        at = at.max(text.len() - 1);
        end
    })?;
    Ok(match seen {
        // A record after a comment on one line is printed with it.
        Seen::Found(end)
            if starts_line
                && !probe.layout.has_wrappers
                && memchr2(b'\n', b'\r', &ahead.text[..end]).is_none() =>
        {
            None
        }
        Seen::Found(end) => Some(Piece::Filler(end)),
        Seen::EndOfInput | Seen::OverLimit => {
            probe.place.rereads.note(bound.min(ahead.text.len()));
            None
        }
    })
}
