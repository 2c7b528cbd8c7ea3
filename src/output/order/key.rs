//! Values as bytes that compare in the order of `--sort-by`.
//!
//! The bytes of one value never begin those of another, so a key of several is just those end to end.

use crate::filter::Reading;
use crate::json::{is_number, ordered, string};
use crate::logger::Level;
use crate::time::{Time, duration};

const NULL: u8 = 1;
const FALSE: u8 = 2;
const TRUE: u8 = 3;
const STRING: u8 = *ordered::FIRST_BYTES.end() + 1;
const CONTAINER: u8 = STRING + 1;
const _: () = assert!(TRUE < *ordered::FIRST_BYTES.start());

/// What a part of a key was made from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Source {
    Nothing,
    /// A line of text has no time, which is no cause for a warning.
    Text,
    Number,
    /// A string that was read loosely as a length of time.
    Duration,
    String,
    Other,
}

pub(in crate::output) fn push_nothing(out: &mut Vec<u8>) {
    out.push(NULL);
}

/// Appends the value that the compact `json` is. `buffer` is for a string's characters.
#[inline]
pub(super) fn push_json(
    json: &[u8],
    reading: Reading,
    buffer: &mut Vec<u8>,
    out: &mut Vec<u8>,
) -> Source {
    match json {
        [b'"', spelling @ .., _] if spelling.contains(&b'\\') => {
            return push_string(string::unescaped(spelling, buffer), reading, out);
        }
        [b'"', text @ .., _] => return push_string(text, reading, out),
        [b'{' | b'[', ..] => push_text(CONTAINER, json, out),
        [b'n', ..] => out.push(NULL),
        [b'f', ..] => out.push(FALSE),
        [b't', ..] => out.push(TRUE),
        _ => {
            ordered::push(json, out);
            return Source::Number;
        }
    }
    Source::Other
}

/// Appends the text of a cell, which stands for whatever it spells.
pub(in crate::output) fn push_cell(text: &[u8], reading: Reading, out: &mut Vec<u8>) {
    match text {
        [] => push_nothing(out),
        b"null" | b"false" | b"true" => _ = push_json(text, reading, &mut Vec::new(), out),
        _ if is_number(text) => ordered::push(text, out),
        _ => _ = push_string(text, reading, out),
    }
}

#[inline]
pub(super) fn push_string(text: &[u8], reading: Reading, out: &mut Vec<u8>) -> Source {
    if reading == Reading::Loose && is_number(text) {
        ordered::push(text, out);
        Source::Number
    } else if reading == Reading::Loose
        && let Some(nanoseconds) = duration::of_go(text)
    {
        ordered::push(format!("{nanoseconds}e-9").as_bytes(), out);
        Source::Duration
    } else {
        push_text(STRING, text, out);
        Source::String
    }
}

/// UTF-8 is in the order of its code points, and has no byte 255. So adding 1 frees 0 to end a text.
#[inline]
fn push_text(kind: u8, text: &[u8], out: &mut Vec<u8>) {
    out.push(kind);
    out.extend(text.iter().map(|byte| byte.saturating_add(1)));
    out.push(0);
}

/// The text that a string's `part` was made from.
pub(super) fn text_of(part: &[u8]) -> impl Iterator<Item = u8> {
    part[1..part.len() - 1].iter().map(|byte| byte - 1)
}

/// No time comes first. It is as long as any other, so that one can take its place later.
#[inline]
pub(in crate::output) fn of_time(time: Option<Time>) -> [u8; 9] {
    let mut bytes = [0; 9];
    if let Some(time) = time {
        bytes[..5].copy_from_slice(&(time.second() + (1 << 39)).to_be_bytes()[3..]);
        bytes[5..].copy_from_slice(&time.nanosecond().to_be_bytes());
    }
    bytes
}

#[inline]
pub(in crate::output) fn of_level(level: Option<Level>) -> u8 {
    level.map_or(0, |level| 1 + level as u8)
}
