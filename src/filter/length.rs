//! What `len( )` counts.

use crate::json::Value;

/// The elements of an array, the members of an object or the code points of a string.
pub(crate) fn length_of(value: &Value) -> Option<usize> {
    match value {
        Value::Array(elements) => Some(elements.len()),
        Value::Object(object) => Some(object.members().len()),
        Value::String(text) => Some(length_of_text(text.wtf8())),
        _ => None,
    }
}

#[inline]
pub(crate) fn length_of_text(wtf8: &[u8]) -> usize {
    wtf8.iter().filter(|&&byte| byte & 0xC0 != 0x80).count()
}
