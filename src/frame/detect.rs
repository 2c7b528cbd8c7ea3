//! Telling LDIF from JSON, by a line that comes before the first record.

use super::ldif::is_version_line;
use super::window::{Wait, Window};

pub(super) enum Sign {
    /// Either language may start with one.
    Comment,
    Ldif,
    Other,
}

/// What the line at the start of `ahead` shows.
pub(super) fn sign(ahead: Window, after_comment: bool, expects_ldif: bool) -> Result<Sign, Wait> {
    let is_folded = after_comment
        && ahead.text[0] == b' '
        && !matches!(ahead.text.get(ahead.after_spaces(0)?), Some(b'{' | b'['));
    if is_folded || ahead.text[0] == b'#' {
        return Ok(Sign::Comment);
    }
    // The trailer of `ldapsearch` is all that it prints when it finds nothing.
    let is_ldif = ahead.starts_with(0, b"dn:")?
        || is_version_line(ahead)?
        || expects_ldif && ahead.starts_with(0, b"search:")?;
    Ok(if is_ldif { Sign::Ldif } else { Sign::Other })
}
