//! The bytes that may stand around records and mean nothing.

use crate::json::skip_blank;

/// A byte-order mark, which `cat` can leave anywhere.
pub(super) const BOM: &[u8] = b"\xEF\xBB\xBF";

/// The record separator of RFC 7464.
pub(super) const RS: u8 = 0x1E;

/// Whether `byte` is one that JSON never holds, so that a record may start afresh after it.
pub(super) fn is_separator(byte: u8) -> bool {
    byte == 0 || byte == RS
}

pub(super) fn is_space(byte: u8) -> bool {
    byte == b' ' || byte == b'\t'
}

pub(super) fn is_line_end(byte: u8) -> bool {
    byte == b'\n' || byte == b'\r'
}

/// The offset after any white space, comments and padding.
pub(super) fn skip_filler(text: &[u8], mut at: usize) -> usize {
    loop {
        at = skip_blank(text, at);
        match &text[at..] {
            [byte, ..] if is_separator(*byte) => at += 1,
            rest if rest.starts_with(BOM) => at += BOM.len(),
            _ => return at,
        }
    }
}

/// `text` less the padding at its start.
#[inline]
pub(super) fn trim_start(mut text: &[u8]) -> &[u8] {
    loop {
        text = match text {
            [byte, rest @ ..] if is_separator(*byte) => rest,
            [0xEF, 0xBB, 0xBF, rest @ ..] => rest,
            _ => return text,
        };
    }
}

pub(super) fn trim_padding(mut text: &[u8]) -> &[u8] {
    loop {
        text = match text {
            [rest @ .., byte] if is_separator(*byte) => rest,
            [rest @ .., 0xEF, 0xBB, 0xBF] => rest,
            _ => return text,
        };
    }
}

/// `text` less the padding and white space at its end.
pub(super) fn trim_end(mut text: &[u8]) -> &[u8] {
    loop {
        text = trim_padding(text);
        match text {
            [rest @ .., byte] if is_space(*byte) || is_line_end(*byte) => text = rest,
            _ => return text,
        }
    }
}

/// The start of the line after the one that ends at `end`.
pub(super) fn next_line(text: &[u8], end: usize) -> usize {
    end + 1 + usize::from(text[end..].starts_with(b"\r\n"))
}
