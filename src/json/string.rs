//! Escapes: reading them, and the two ways of writing them.

use std::ops::Range;

use memchr::memchr;
use wide::u8x16;

use crate::text::{Text, append_span, wtf8};

/// The string that a valid token, quotes included, stands for. Bytes that are not UTF-8 become
/// U+FFFD.
pub(crate) fn read(token: &[u8]) -> Text {
    let spelling = String::from_utf8_lossy(&token[1..token.len() - 1]);
    if !spelling.contains('\\') {
        return Text::from(&*spelling);
    }
    let mut characters = Vec::with_capacity(spelling.len());
    push_unescaped(spelling.as_bytes(), &mut characters);
    Text::from_wtf8(characters).spelled(&spelling)
}

/// The characters of a valid string's inside.
pub(crate) fn unescaped<'a>(spelling: &[u8], buffer: &'a mut Vec<u8>) -> &'a [u8] {
    buffer.clear();
    push_unescaped(spelling, buffer);
    buffer
}

fn push_unescaped(mut rest: &[u8], out: &mut Vec<u8>) {
    // Escapes come in crowds, as in a Windows path, and the next is often too near to repay a call.
    let near = |rest: &[u8]| {
        rest.first_chunk()
            .map(|it| u8x16::from_array(*it).simd_eq(u8x16::splat(b'\\')).to_bitmask())
    };
    while let Some(backslash) = match near(rest) {
        Some(found @ 1..) => Some(found.trailing_zeros() as usize),
        _ => memchr(b'\\', rest),
    } {
        append_span(rest, 0..backslash, out);
        rest = &rest[backslash..];
        while rest.first() == Some(&b'\\') {
            let (point, length) = first_escape(rest);
            wtf8::push_code_point(point, out);
            rest = &rest[length..];
        }
    }
    out.extend_from_slice(rest);
}

fn first_escape(text: &[u8]) -> (u32, usize) {
    let unit_at = |at: usize| u32::from(hex_unit([0, 1, 2, 3].map(|digit| text[at + digit])));
    match text[1] {
        b'u' => match unit_at(2) {
            high @ 0xD800..0xDC00
                if text[6..].starts_with(b"\\u") && (0xDC00..0xE000).contains(&unit_at(8)) =>
            {
                (0x1_0000 + ((high & 0x3FF) << 10 | unit_at(8) & 0x3FF), 12)
            }
            unit => (unit, 6),
        },
        b'b' => (0x08, 2),
        b'f' => (0x0C, 2),
        b'n' => (0x0A, 2),
        b'r' => (0x0D, 2),
        b't' => (0x09, 2),
        itself => (itself.into(), 2),
    }
}

/// The value of four hex digits. Other bytes give some value too.
pub(crate) fn hex_unit(digits: [u8; 4]) -> u16 {
    digits.iter().fold(0, |unit, &byte| unit << 4 | u16::from((byte & 0xF) + 9 * (byte >> 6)))
}

/// Where in `json` the string `token` spells these bytes of its characters.
pub(crate) fn spelled_span(
    json: &[u8],
    token: Range<usize>,
    characters: Range<usize>,
) -> Range<usize> {
    let place =
        |offset| token.start + 1 + spelled_offset(&json[token.start + 1..token.end - 1], offset);
    place(characters.start)..place(characters.end)
}

/// How much of `spelling` it takes to spell the characters that reach to `offset`.
pub(crate) fn spelled_offset(spelling: &[u8], offset: usize) -> usize {
    let (mut at, mut characters) = (0, 0);
    while let Some(&byte) = spelling.get(at)
        && (characters < offset || at > 0 && byte & 0xC0 == 0x80)
    {
        let (point, length) = if byte == b'\\' { first_escape(&spelling[at..]) } else { (0, 1) };
        // A lone surrogate takes three bytes.
        characters += char::from_u32(point).map_or(3, char::len_utf8);
        at += length;
    }
    at
}

/// Writes a string as it was read, or with the least escaping if it was not.
pub(crate) fn write_as_spelled(text: &Text, out: &mut String) {
    match text.spelling() {
        Some(spelling) => out.extend(["\"", spelling, "\""]),
        None => write_least_escaped(text, out),
    }
}

pub(crate) fn write_least_escaped(text: &Text, out: &mut String) {
    out.push('"');
    for point in wtf8::code_points(text.wtf8()) {
        match char::from_u32(point) {
            Some('"') => out.push_str("\\\""),
            Some('\\') => out.push_str("\\\\"),
            Some('\u{8}') => out.push_str("\\b"),
            Some('\u{C}') => out.push_str("\\f"),
            Some('\n') => out.push_str("\\n"),
            Some('\r') => out.push_str("\\r"),
            Some('\t') => out.push_str("\\t"),
            Some(character) if character >= ' ' => out.push(character),
            _ => write_unit(point as u16, out),
        }
    }
    out.push('"');
}

/// Appends `characters` as a string, with the least escaping.
#[inline]
pub(crate) fn write_quoted(characters: &[u8], out: &mut Vec<u8>) {
    // A lone surrogate starts with this byte too.
    let is_special = |byte: u8| byte < b' ' || matches!(byte, b'"' | b'\\' | 0xED);
    if characters.iter().fold(false, |found, &byte| found | is_special(byte)) {
        let mut escaped = String::new();
        write_least_escaped(&Text::from_wtf8(characters), &mut escaped);
        return out.extend_from_slice(escaped.as_bytes());
    }
    out.push(b'"');
    out.extend_from_slice(characters);
    out.push(b'"');
}

/// Writes a string as a normalized value has it: in a small, safe part of ASCII.
pub(super) fn write_normalized(text: &Text, out: &mut String) {
    out.push('"');
    for unit in wtf8::utf16_units(text.wtf8()) {
        match u8::try_from(unit) {
            Ok(byte) if is_kept_in_normalized(byte) => out.push(byte.into()),
            _ => write_unit(unit, out),
        }
    }
    out.push('"');
}

pub(super) const fn is_kept_in_normalized(byte: u8) -> bool {
    byte.is_ascii_alphanumeric()
        || matches!(byte, b' ' | b'\''..=b')' | b'+'..=b'/' | b':' | b'=' | b'?')
}

fn write_unit(unit: u16, out: &mut String) {
    out.extend(escaped_unit(unit).map(char::from));
}

#[inline]
pub(super) fn escaped_unit(unit: u16) -> [u8; 6] {
    let digit = |shift: u16| b"0123456789ABCDEF"[usize::from(unit >> shift & 0xF)];
    [b'\\', b'u', digit(12), digit(8), digit(4), digit(0)]
}
