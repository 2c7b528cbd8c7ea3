//! How the values of a field are spelled. Objects, cells and counts share this, so that they agree.

use std::ops::Range;

use crate::json::{JsonStyle, string};
use crate::matcher::{Pick, Picked};
use crate::text::{Text, shorten};

/// In characters.
pub(super) const LONGEST_EXAMPLE: usize = 60;
/// How many bytes of a value are read to make its example.
const MOST_READ: usize = 4096;

/// The text of a string, or else `json` itself. A lone surrogate becomes U+FFFD.
#[inline]
pub(super) fn as_text<'a>(json: &'a [u8], buffer: &'a mut Vec<u8>) -> &'a [u8] {
    let [b'"', spelling @ .., _] = json else { return json };
    if !has_any(spelling, b"\\") {
        return spelling;
    }
    if str::from_utf8(string::unescaped(spelling, buffer)).is_err() {
        *buffer = Text::from_wtf8(&buffer[..]).to_string().into_bytes();
    }
    buffer
}

/// Appends a field's value as JSON. A field that could have had several values is always an array,
/// so that its type does not change from record to record. `note` is told where each value went.
#[inline(always)]
pub(super) fn write_json(
    picked: Picked,
    values: &[Pick],
    out: &mut Vec<u8>,
    mut note: impl FnMut(&Pick, Range<usize>),
) {
    let is_array = !matches!(values, [one] if !one.is_among_many);
    for (index, value) in values.iter().enumerate() {
        if is_array {
            out.push(if index == 0 { b'[' } else { b',' });
        }
        let start = out.len();
        picked.write_json(value, out);
        note(value, start..out.len());
    }
    if is_array {
        out.push(b']');
    }
}

/// Whether `text` holds any of `bytes`.
#[inline(always)]
pub(super) fn has_any<const N: usize>(text: &[u8], bytes: &[u8; N]) -> bool {
    // With no early exit the loop is vectorized, and beats a call of `memchr` on a short text.
    text.iter()
        .fold(false, |found, byte| bytes.iter().fold(found, |found, it| found | (it == byte)))
}

/// The start of `json`, in compact form.
pub(super) fn example(json: &[u8]) -> String {
    let mut compact = Vec::new();
    JsonStyle::Compact.write(&json[..json.len().min(MOST_READ)], &mut compact);
    compact.extend_from_slice(if json.len() > MOST_READ { "…".as_bytes() } else { b"" });
    shorten(String::from_utf8_lossy(&compact).into_owned(), LONGEST_EXAMPLE)
}
