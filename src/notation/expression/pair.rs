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
