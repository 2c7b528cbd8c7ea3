//! What `ldapsearch` prints among the entries: how it logged in, references, and the result of each
//! search.

use super::lines::{Field, folded_lines};
use crate::frame::ahead::Ahead;
use crate::frame::cursor::Cursor;
use crate::frame::{Collector, FindingKind, Wait};

/// How the SDK's own `ldapsearch` gives the result.
const RESULT_COMMENT: &[u8] = b"# Result Code:";

/// Whether the line ahead tells of a login, as `SASL/GSSAPI authentication started` does.
pub(in crate::frame) fn is_login_next(ahead: Ahead) -> Result<bool, Wait> {
    Ok(ahead.starts_with(0, b"SASL")? && matches!(ahead.byte(4)?, Some(b' ' | b'/')))
}

/// Whether the line ahead starts a block of references, or a result.
pub(in crate::frame) fn is_next(ahead: Ahead) -> Result<bool, Wait> {
    for start in [&b"search:"[..], b"ref:", b"result:", RESULT_COMMENT] {
        if ahead.starts_with(0, start)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Lists any result but success in the block that is the first `length` bytes ahead.
pub(super) fn report(cursor: &Cursor, length: usize, collector: &mut Collector) {
    let block = &cursor.ahead.text[..length];
    for folded in folded_lines(block) {
        let line = folded.unfold(block);
        let line = line.strip_prefix(b"# ").unwrap_or(&line).trim_ascii_end();
        if let Some(field) = Field::split(line)
            && (field.is_named("result") || field.is_named("Result Code"))
            && matches!(line[field.start..], [b'1'..=b'9', ..] | [b'-', b'1'..=b'9', ..])
        {
            collector.add_text(FindingKind::FailedSearch, cursor, folded.line, line);
        }
    }
}
