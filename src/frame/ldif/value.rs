//! What can be wrong with one value of an entry that is otherwise sound.

use super::lines::{Field, Folded, Form};
use crate::frame::cursor::Cursor;
use crate::frame::fault::Fault;
use crate::frame::{Cause, Collector};
use crate::json::reader::{expect_end, value_end};
use crate::json::skip_blank;

/// The offset of the brace that opens a value which should be a JSON object.
pub(super) fn opening_brace(value: &[u8]) -> Result<usize, Fault> {
    let start = skip_blank(value, 0);
    if value.get(start) == Some(&b'{') {
        return Ok(start);
    }
    let is_json = value_end(value, start).and_then(|end| expect_end(value, end)).is_ok();
    Err(if is_json { Cause::NotAnObject } else { Cause::Text }.at(start))
}

/// Lists the line as invalid, for a `fault` whose offset is in its decoded value.
pub(super) fn report(
    cursor: &Cursor,
    folded: &Folded,
    field: &Field,
    fault: Fault,
    collector: &mut Collector,
) {
    let offset = field.start + if field.form == Form::Plain { fault.offset } else { 0 };
    collector.add_invalid_at(cursor, folded.span.clone(), fault.cause, true, || {
        let (line, column) = folded.locate(cursor.ahead.text, offset);
        (cursor.lines + line, column)
    });
}
