//! The LDIF framer (RFC 2849), which finds where entries end.
//!
//! It checks an entry's lines, but decodes only the values that the judge asks for: those of one
//! attribute (`by_attribute`), or those that an LDAP search tests (`by_search`).

mod by_attribute;
mod by_search;
mod entry;
mod lines;
mod ranges;
pub(super) mod trailer;
mod value;

use memchr::memchr2;

pub(crate) use self::entry::visit_values;
use super::ahead::{Ahead, Seen};
use super::cursor::Cursor;
use super::padding::{is_line_end, next_line, trim_padding};
use super::{Cause, Collector, FrameOptions, Rest, Wait};
use crate::judge::Judge;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum LdifFramer {
    BetweenEntries {
        after_comment: bool,
    },
    /// Inside an entry that is too large to keep.
    InLargeEntry,
}

impl LdifFramer {
    /// At the start of the input, or after a blank line.
    pub(super) const START: LdifFramer = LdifFramer::BetweenEntries { after_comment: false };

    /// Takes an entry, or a line that is not part of one.
    pub(super) fn step(
        &mut self,
        cursor: &mut Cursor,
        options: &FrameOptions,
        judge: &mut Judge,
        collector: &mut Collector,
    ) -> Result<(), Wait> {
        let ahead = cursor.ahead;
        let LdifFramer::BetweenEntries { after_comment } = *self else {
            if ahead.starts_with(0, b"dn:")? {
                *self = LdifFramer::START;
            } else {
                cursor.discard_line();
            }
            return Ok(());
        };
        let is_comment = ahead.text[0] == b'#' || after_comment && ahead.text[0] == b' ';
        let is_trailer = trailer::is_next(ahead)?;
        if is_comment && !is_trailer || is_version_line(ahead)? || trailer::is_login_next(ahead)? {
            cursor.discard_line();
            *self = LdifFramer::BetweenEntries { after_comment: is_comment };
            return Ok(());
        }
        let Some(end) = entry_end(ahead)? else {
            let cause = Cause::TooLarge(ahead.limit);
            collector.add_invalid_at(cursor, 0..0, cause, true, || cursor.locate(0));
            cursor.discard_line();
            *self = LdifFramer::InLargeEntry;
            return Ok(());
        };
        // Half an entry must not pass for a whole one.
        if ahead.rest != Rest::Lost || end < ahead.text.len() {
            let entry = trim_padding(&ahead.text[..end]);
            let length = entry.iter().rposition(|&byte| !is_line_end(byte)).map_or(0, |at| at + 1);
            if is_trailer {
                trailer::report(cursor, length, collector);
            } else {
                entry::report(cursor, length, options, judge, collector);
            }
        }
        cursor.consume(end);
        *self = LdifFramer::START;
        Ok(())
    }
}

/// Takes a line that comes before any entry, in an input that can be nothing but LDIF.
pub(super) fn take_stray_line(cursor: &mut Cursor, collector: &mut Collector) -> Result<(), Wait> {
    let line = 0..cursor.ahead.line_end(0)?.unwrap_or(0);
    if line.is_empty() || !cursor.ahead.text[line.clone()].trim_ascii().is_empty() {
        collector.add_invalid_at(cursor, line, Cause::NoDn, true, || cursor.locate(0));
    }
    cursor.discard_line();
    Ok(())
}

pub(super) fn is_version_line(ahead: Ahead) -> Result<bool, Wait> {
    const NAME: &[u8] = b"version:";
    if !ahead.starts_with(0, NAME)? {
        return Ok(false);
    }
    let end = ahead.line_end(NAME.len())?;
    Ok(end.is_some_and(|end| ahead.text[NAME.len()..end].trim_ascii() == b"1"))
}

/// The start of the blank line after the entry, or of the next `dn:` if `cat` left none.
fn entry_end(ahead: Ahead) -> Result<Option<usize>, Wait> {
    let mut at = 0;
    let find = move |text: &[u8]| {
        loop {
            let Some(length) = memchr2(b'\n', b'\r', &text[at..]) else {
                at = text.len();
                return None;
            };
            at += length;
            let next = next_line(text, at);
            match &text[next..] {
                [b'\n' | b'\r', ..] | [b'd' | b'D', b'n' | b'N', b':', ..] => return Some(next),
                [] | [b'd' | b'D'] | [b'd' | b'D', b'n' | b'N'] => return None,
                _ => at = next,
            }
        }
    };
    let end = match ahead.look(ahead.limit + b"dn:".len(), find)? {
        Seen::Found(end) => end,
        Seen::EndOfInput => ahead.text.len(),
        Seen::OverLimit => return Ok(None),
    };
    Ok(Some(end).filter(|&end| end <= ahead.limit))
}
