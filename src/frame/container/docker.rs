//! The lines of Docker's json-file driver: `{"log":"text\n","stream":"stdout","time":"…"}`.

use memchr::memchr;

use super::piece::{Header, Stream};
use crate::json::reader::value_end;
use crate::json::string::hex_unit;

/// A line with any other member is not Docker's, and would lose that member if it were unwrapped.
pub(super) const NAMES: [&[u8]; 4] = [b"\"log\"", b"\"stream\"", b"\"time\"", b"\"attrs\""];

/// If `line` has this form, appends its text to `out`, less the line feed, and returns its header.
pub(super) fn read<'a>(line: &'a [u8], out: &mut Vec<u8>) -> Option<Header<'a>> {
    let start = out.len();
    let Some((time, stream)) = read_members(line, out) else {
        out.truncate(start);
        return None;
    };
    let is_last = out[start..].ends_with(b"\n");
    out.truncate(out.len() - usize::from(is_last));
    Some(Header { time, stream, is_last })
}

fn read_members<'a>(line: &'a [u8], out: &mut Vec<u8>) -> Option<(&'a [u8], Stream)> {
    let (mut has_text, mut stream, mut time) = (false, None, None);
    let mut rest = after(line, b"{")?;
    loop {
        let value_of = |name| after(after(rest, name)?, b":");
        rest = if let Some(value) = value_of(NAMES[0]).filter(|_| !has_text) {
            has_text = true;
            unescape(after(value, b"\"")?, out)?
        } else if let Some(value) = value_of(NAMES[1]) {
            let (name, rest) = after(value, b"\"")?.split_first_chunk()?;
            stream = Some(Stream::named(name)?);
            rest.strip_prefix(b"\"")?
        } else if let Some(value) = value_of(NAMES[2]) {
            let value = after(value, b"\"")?;
            let (text, rest) = value.split_at(memchr(b'"', value)?);
            time = Some(text);
            &rest[1..]
        } else {
            let value = value_of(NAMES[3])?;
            &value[value_end(value, 0).ok()?..]
        };
        match after(rest, b",") {
            Some(more) => rest = more,
            None => break,
        }
    }
    (has_text && after(rest, b"}")?.trim_ascii().is_empty()).then_some((time?, stream?))
}

/// What follows `token`, if that comes next after any spaces.
#[inline(always)]
fn after<'a>(text: &'a [u8], token: &[u8]) -> Option<&'a [u8]> {
    text.strip_prefix(token).or_else(|| text.trim_ascii_start().strip_prefix(token))
}

/// Appends the characters of the string whose inside starts `text`, and returns what follows it.
///
/// JSON in a string has an escape every few bytes, too often for a call to find each. So bytes are
/// copied a word at a time, and whatever was copied past an escape is then written over.
fn unescape<'a>(mut text: &'a [u8], out: &mut Vec<u8>) -> Option<&'a [u8]> {
    let start = out.len();
    out.resize(start + text.len() + 8, 0);
    let mut room = &mut out[start..];
    let rest = loop {
        let word = text.first_chunk().copied().unwrap_or_else(|| padded(text));
        let plain = plain_length(word);
        *room.first_chunk_mut()? = word;
        if plain == word.len() {
            (text, room) = (&text[word.len()..], &mut room[word.len()..]);
            continue;
        }
        room = &mut room[plain..];
        let length;
        (length, text) = match &text[plain..] {
            // Most quotes come in such pairs, between one string and the next.
            [b'\\', b'"', mark @ (b':' | b','), b'\\', b'"', rest @ ..] => {
                *room.first_chunk_mut()? = [b'"', *mark, b'"'];
                (3, rest)
            }
            [b'\\', byte @ (b'"' | b'\\' | b'/'), rest @ ..] => {
                room[0] = *byte;
                (1, rest)
            }
            [b'"', rest @ ..] => break rest,
            escape => {
                let (character, rest) = escaped_character(escape)?;
                (character.encode_utf8(room).len(), rest)
            }
        };
        room = &mut room[length..];
    };
    let unused = room.len();
    out.truncate(out.len() - unused);
    Some(rest)
}

/// A text that is shorter than a word, with quotes after it.
#[cold]
fn padded(text: &[u8]) -> [u8; 8] {
    std::array::from_fn(|index| text.get(index).copied().unwrap_or(b'"'))
}

/// How many bytes of `word` come before any quote or backslash.
#[inline(always)]
fn plain_length(word: [u8; 8]) -> usize {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    let marks = |byte: u8| {
        let differences = u64::from_le_bytes(word) ^ (ONES * u64::from(byte));
        differences.wrapping_sub(ONES) & !differences & (ONES << 7)
    };
    (marks(b'"') | marks(b'\\')).trailing_zeros() as usize / 8
}

fn escaped_character(text: &[u8]) -> Option<(char, &[u8])> {
    let [b'\\', letter, rest @ ..] = text else { return None };
    let character = match letter {
        b'n' => '\n',
        b'r' => '\r',
        b't' => '\t',
        b'b' => '\u{8}',
        b'f' => '\u{C}',
        _ => {
            let (first, rest) = escaped_unit(text)?;
            let second = escaped_unit(rest);
            let units = [first].into_iter().chain(second.map(|(unit, _)| unit));
            let character = char::decode_utf16(units).next()?.unwrap_or('\u{FFFD}');
            let pair = second.filter(|_| character.len_utf16() == 2);
            return Some((character, pair.map_or(rest, |(_, rest)| rest)));
        }
    };
    Some((character, rest))
}

fn escaped_unit(text: &[u8]) -> Option<(u16, &[u8])> {
    let (digits, rest) = text.strip_prefix(b"\\u")?.split_first_chunk()?;
    digits.iter().all(u8::is_ascii_hexdigit).then(|| (hex_unit(*digits), rest))
}
