//! Finding the ends of tokens in JSON that is known to be valid, and to have no comments.

use crate::json::Run;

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

/// The start of the token that follows the next one, which is a comma or a colon.
#[inline(always)]
pub(super) fn after_mark(json: &[u8], at: usize) -> usize {
    match json[at..] {
        [b',' | b':', b'!'..=0xFF, ..] => at + 1,
        _ => visible_from(json, visible_from(json, at) + 1),
    }
}

/// The end of the token at `start`, and its spelling if it is a string.
#[inline(always)]
pub(super) fn token(json: &[u8], start: usize) -> (usize, Spelling) {
    match json[start] {
        b'"' => string(json, start),
        b'[' | b']' | b'{' | b'}' | b',' | b':' => (start + 1, Spelling::Bare),
        _ => (word_end(json, start), Spelling::Bare),
    }
}

/// The end of the number or literal at `start`.
#[inline(always)]
pub(super) fn word_end(json: &[u8], start: usize) -> usize {
    Run::Word.end(json, start)
}

/// The end of the string at `start`, and its spelling.
#[inline(always)]
pub(super) fn string(json: &[u8], start: usize) -> (usize, Spelling) {
    let stop = Run::Bare.end(json, start + 1);
    match json[stop] {
        b'"' if stop > start + 1 => (stop + 1, Spelling::Bare),
        _ => rest_of_string(json, stop),
    }
}

#[inline]
fn rest_of_string(json: &[u8], from: usize) -> (usize, Spelling) {
    let mut at = Run::Plain.end(json, from);
    let spelling = if json[at] == b'"' { Spelling::Quoted } else { Spelling::Other };
    while json[at] != b'"' {
        let next = at + 1 + usize::from(json[at] == b'\\');
        at = Run::Unescaped.end(json, next);
    }
    (at + 1, spelling)
}
