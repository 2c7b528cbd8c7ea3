//! Telling LDIF from JSON, by a line that comes before the first record.

use super::ahead::{Ahead, Seen, Wait};
use super::ldif::{is_version_line, trailer};
use super::padding::is_line_end;

/// How far the comments at the top of an export may run on after a line that looks like JSON.
const LONGEST_HEADER: usize = 1 << 20;

pub(super) enum Sign {
    /// Either language may start with one.
    Comment,
    Ldif,
    /// More of a comment, with LDIF after it.
    FoldedLdif,
    Json,
    Other,
}

/// What the line at the start of `ahead` shows.
pub(super) fn sign(ahead: Ahead, after_comment: bool, expects_ldif: bool) -> Result<Sign, Wait> {
    if opens_ldif(ahead, expects_ldif)? {
        return Ok(Sign::Ldif);
    }
    Ok(match ahead.text[0] {
        b'#' => Sign::Comment,
        b'S' if expects_ldif && trailer::is_login_next(ahead)? => Sign::Comment,
        b' ' if after_comment => match ahead.text.get(ahead.after_spaces(0)?) {
            // `ldapsearch` echoes its filter in a comment, which may be folded at any byte.
            Some(b'{' | b'[') if expects_ldif && is_ldif_after_header(ahead)? => Sign::FoldedLdif,
            Some(b'{' | b'[') => Sign::Json,
            _ => Sign::Comment,
        },
        _ => Sign::Other,
    })
}

/// Whether the line starts as an object does, or an array of them. `[INFO]` does not.
pub(super) fn opens_json(ahead: Ahead) -> Result<bool, Wait> {
    let start = ahead.after_spaces(0)?;
    Ok(match ahead.byte(start)? {
        Some(b'[') => !ahead.byte(start + 1)?.is_some_and(|next| next.is_ascii_alphanumeric()),
        first => first == Some(b'{'),
    })
}

fn opens_ldif(ahead: Ahead, expects_ldif: bool) -> Result<bool, Wait> {
    // A trailer is all that `ldapsearch` prints when it finds nothing.
    Ok(ahead.starts_with(0, b"dn:")?
        || is_version_line(ahead)?
        || ahead.starts_with(0, b"ref: ldap")?
        || expects_ldif && trailer::is_next(ahead)?)
}

/// Whether LDIF starts at the first line that is not blank, folded or a comment.
fn is_ldif_after_header(ahead: Ahead) -> Result<bool, Wait> {
    let mut at = 0;
    let find = move |text: &[u8]| {
        let starts_text = |pair: &[u8]| is_line_end(pair[0]) && !b"\r\n #".contains(&pair[1]);
        let found = text[at..].windows(2).position(starts_text).map(|end| at + end + 1);
        at = text.len() - 1;
        found
    };
    match ahead.look(LONGEST_HEADER, find)? {
        Seen::Found(start) => ahead.is_at(start, |rest| opens_ldif(rest, true)),
        Seen::EndOfInput | Seen::OverLimit => Ok(false),
    }
}
