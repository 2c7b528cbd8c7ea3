//! Showing a record's strings so that they cannot drive a terminal, or pass for something else.
//!
//! Each text here is the characters of a string, as WTF-8.

use std::io::Write;

use memchr::memchr;

use crate::json::Run;
use crate::json::is_number;
use crate::text::wtf8::first_code_point;

/// Whether `point` could move the cursor, break or reorder a line, or is half a character.
fn is_unsafe(point: u32) -> bool {
    matches!(
        point,
        ..0x20 | 0x7F..=0x9F | 0x61C | 0x200E | 0x200F | 0x2028..=0x202E | 0x2066..=0x2069
    ) || (0xD800..0xE000).contains(&point)
}

/// Whether one of those may start with `byte`.
#[inline(always)]
fn may_start_unsafe(byte: u8) -> bool {
    byte < 0x20 || matches!(byte, 0x7F | 0xC2 | 0xD8 | 0xE2 | 0xED)
}

/// Appends `text` with its unsafe characters as JSON's escapes. Tabs stay.
#[inline]
pub(super) fn write_escaped(text: &[u8], out: &mut Vec<u8>) {
    if Run::Printable.end(text, 0) < text.len() {
        write_with_escapes(text, false, out);
    } else {
        out.extend_from_slice(text);
    }
}

#[inline(never)]
fn write_with_escapes(mut text: &[u8], is_in_quotes: bool, out: &mut Vec<u8>) {
    let is_special =
        |&byte: &u8| may_start_unsafe(byte) || is_in_quotes && matches!(byte, b'"' | b'\\');
    while let Some(at) = text.iter().position(is_special) {
        let (point, length) = first_code_point(&text[at..]);
        out.extend_from_slice(&text[..at]);
        match text[at] {
            b'\t' if !is_in_quotes => out.push(b'\t'),
            byte @ (b'"' | b'\\') => out.extend_from_slice(&[b'\\', byte]),
            b'\t' => out.extend_from_slice(b"\\t"),
            b'\n' => out.extend_from_slice(b"\\n"),
            b'\r' => out.extend_from_slice(b"\\r"),
            _ if is_unsafe(point) => {
                write!(out, "\\u{point:04x}").expect("a vector takes any write")
            }
            _ => out.extend_from_slice(&text[at..at + length]),
        }
        text = &text[at + length..];
    }
    out.extend_from_slice(text);
}

/// Appends a name, bare if that leaves no doubt where it ends.
pub(super) fn write_name(name: &[u8], out: &mut Vec<u8>) {
    let needs_quotes = |(at, &byte): (usize, &u8)| {
        matches!(byte, b' ' | b'"' | b'=')
            || may_start_unsafe(byte) && is_unsafe(first_code_point(&name[at..]).0)
    };
    if name.is_empty() || name.iter().enumerate().any(needs_quotes) {
        out.push(b'"');
        write_with_escapes(name, true, out);
        out.push(b'"');
    } else {
        out.extend_from_slice(name);
    }
}

/// The same for a value, which must not pass for one of another type either.
pub(super) fn write_string(text: &[u8], out: &mut Vec<u8>) {
    if spells_another_value(text) {
        out.extend([b'"'].iter().chain(text).chain(b"\""));
    } else {
        write_name(text, out);
    }
}

#[inline(always)]
pub(super) fn spells_another_value(text: &[u8]) -> bool {
    match text {
        [.., b'0'..=b'9'] => text[0] <= b'9' && is_number(text),
        _ => matches!(text, b"true" | b"false" | b"null" | b"NaN" | b"Infinity" | b"-Infinity"),
    }
}

/// The lines of `text`, of which there is at least one. A line end at the very end starts no other.
#[inline]
pub(super) fn lines(text: &[u8]) -> impl Iterator<Item = &[u8]> + Clone {
    let mut rest = Some(text);
    std::iter::from_fn(move || {
        let text = rest.take()?;
        let Some(end) = memchr(b'\n', text) else { return Some(text) };
        rest = Some(&text[end + 1..]).filter(|rest| !rest.is_empty());
        Some(text[..end].strip_suffix(b"\r").unwrap_or(&text[..end]))
    })
}

/// `text` without its colour codes, which may be put together in `buffer`.
#[inline]
pub(super) fn without_colors<'a>(mut text: &'a [u8], buffer: &'a mut Vec<u8>) -> &'a [u8] {
    buffer.clear();
    let whole = text.len();
    while let Some(at) = memchr(0x1B, text) {
        let is_parameter = |byte: &&u8| byte.is_ascii_digit() || b";:".contains(byte);
        let end = at + 2 + text.iter().skip(at + 2).take_while(is_parameter).count();
        let is_color = text.get(at + 1) == Some(&b'[') && text.get(end) == Some(&b'm');
        buffer.extend_from_slice(&text[..at + usize::from(!is_color)]);
        text = &text[if is_color { end } else { at } + 1..];
    }
    if text.len() == whole {
        return text;
    }
    buffer.extend_from_slice(text);
    buffer
}
