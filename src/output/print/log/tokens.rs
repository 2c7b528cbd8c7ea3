//! Finding the ends of tokens in JSON that is known to be valid, and to have no comments.

use crate::json::word_end;

/// What it takes to show a string.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Spelling {
    Bare,
    /// It is shown as it is written, with its quotes.
    Quoted,
    /// It has escapes, or more than printable ASCII.
    Other,
}

#[inline(always)]
pub(super) fn visible_from(json: &[u8], mut at: usize) -> usize {
    while json[at] <= b' ' {
        at += 1;
    }
    at
}

/// The end of the token at `start`, and its spelling if it is a string.
#[inline]
pub(super) fn token(json: &[u8], start: usize) -> (usize, Spelling) {
    match json[start] {
        b'"' => string(json, start),
        b'[' | b']' | b'{' | b'}' | b',' | b':' => (start + 1, Spelling::Bare),
        _ => (word_end(json, start), Spelling::Bare),
    }
}

/// The end of the string at `start`, and its spelling.
#[inline(always)]
pub(super) fn string(json: &[u8], start: usize) -> (usize, Spelling) {
    let stop = find(json, start + 1, *b"\"\\ =", true);
    match json[stop] {
        b'"' if stop > start + 1 => (stop + 1, Spelling::Bare),
        _ => rest_of_string(json, stop),
    }
}

#[inline]
fn rest_of_string(json: &[u8], from: usize) -> (usize, Spelling) {
    let mut at = find(json, from, *b"\"\\", true);
    let spelling = if json[at] == b'"' { Spelling::Quoted } else { Spelling::Other };
    while json[at] != b'"' {
        at = find(json, at + 1 + usize::from(json[at] == b'\\'), *b"\"\\", false);
    }
    (at + 1, spelling)
}

/// The offset of the first of `bytes`, or with `or_high` of any byte beyond printable ASCII. There
/// must be one. Most strings are too short to repay a call of `memchr`, so a word is tried at a time.
#[inline(always)]
fn find<const N: usize>(json: &[u8], mut at: usize, bytes: [u8; N], or_high: bool) -> usize {
    const ONES: u64 = u64::MAX / 0xFF;
    while let Some(&word) = json[at..].first_chunk() {
        let word = u64::from_le_bytes(word);
        // A carry can mark a byte in error, but only after one that is rightly marked.
        let zeros = |word: u64| word.wrapping_sub(ONES) & !word;
        let high = if or_high { word | word.wrapping_add(ONES) } else { 0 };
        let found =
            bytes.iter().fold(high, |all, &byte| all | zeros(word ^ (ONES * u64::from(byte))));
        if found & ONES << 7 != 0 {
            return at + (found & ONES << 7).trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    let is_sought = |byte: &u8| bytes.contains(byte) || or_high && *byte >= 0x7F;
    at + json[at..].iter().position(is_sought).expect("a string has its closing quote")
}
