//! Finding the ends of tokens in JSON that is known to be valid, and to have no comments.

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
    find(json, start, |byte| (byte <= b' ') | (byte == b',') | (byte == b'}') | (byte == b']'))
}

/// The end of the string at `start`, and its spelling.
#[inline(always)]
pub(super) fn string(json: &[u8], start: usize) -> (usize, Spelling) {
    let stop = find(json, start + 1, |byte| ends_plain_run(byte) | (byte == b' ') | (byte == b'='));
    match json[stop] {
        b'"' if stop > start + 1 => (stop + 1, Spelling::Bare),
        _ => rest_of_string(json, stop),
    }
}

#[inline]
fn rest_of_string(json: &[u8], from: usize) -> (usize, Spelling) {
    let mut at = find(json, from, ends_plain_run);
    let spelling = if json[at] == b'"' { Spelling::Quoted } else { Spelling::Other };
    while json[at] != b'"' {
        let next = at + 1 + usize::from(json[at] == b'\\');
        at = find(json, next, |byte| (byte == b'"') | (byte == b'\\'));
    }
    (at + 1, spelling)
}

#[inline(always)]
fn ends_plain_run(byte: u8) -> bool {
    (byte == b'"') | (byte == b'\\') | (byte >= 0x7F)
}

/// The offset of the first byte that `is_sought`, or else of the end. Most tokens are too short to
/// repay a call of `memchr`. If `is_sought` has no branches, this tries 16 bytes in a few instructions.
#[inline(always)]
pub(super) fn find(text: &[u8], mut at: usize, is_sought: impl Fn(u8) -> bool) -> usize {
    while let Some(&(mut bytes)) = text[at..].first_chunk::<16>() {
        for byte in &mut bytes {
            *byte = if is_sought(*byte) { 0xFF } else { 0 };
        }
        let found = u128::from_le_bytes(bytes);
        if found != 0 {
            return at + found.trailing_zeros() as usize / 8;
        }
        at += 16;
    }
    at + text[at..].iter().take_while(|&&byte| !is_sought(byte)).count()
}
