//! The operand `field(b)`.

use super::cursor::Cursor;
use super::{length, path};
use crate::filter::{FilterError, Route};

/// Takes the operand, if it is next.
pub(super) fn other_field(cursor: &mut Cursor) -> Result<Option<Route>, FilterError> {
    cursor.skip_space();
    let mut after = *cursor;
    if length::is_next(after) {
        return Err(FilterError::new("`len( )` can stand only on the left of a test")
            .at(cursor.next_span()));
    } else if !(after.eat("field") && after.eat("(")) {
        return Ok(None);
    }
    let other = path::read(&mut after)?;
    if !after.eat(")") {
        return Err(after.expected("`)`"));
    }
    *cursor = after;
    Ok(Some(other))
}

/// The error, if `field` was just read as a name or a value, and its bracket is next.
pub(super) fn misplaced(cursor: &Cursor) -> Option<FilterError> {
    let word = cursor.text[..cursor.at].trim_end();
    let before = word.strip_suffix("field")?;
    let is_whole = !before.ends_with(|it: char| it.is_alphanumeric() || "._-".contains(it));
    let cause = "`field( )` can stand only after = != < <= > >= co sw or ew";
    (is_whole && cursor.rest().trim_start().starts_with('('))
        .then(|| FilterError::new(cause).at(before.len()..word.len()))
}
