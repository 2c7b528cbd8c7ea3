//! Finding an object in other text: after a prefix on a line, or in a string.

use memchr::{memchr, memchr_iter};

use super::reader::value_end;
use super::{SyntaxCause, SyntaxError, skip_blank};

/// What a text ends in.
pub(crate) enum Embedded<T> {
    Object(T),
    /// The sound start of an object. Whatever is whole at its end is only a part of that.
    Cut(SyntaxError),
    Nothing,
}

/// The object that the text of a string is, or with `allow_prefix` ends in. `read` checks the
/// object at an offset, and gives its end.
pub(crate) fn in_string<T>(
    text: &[u8],
    allow_prefix: bool,
    mut read: impl FnMut(usize) -> Result<(T, usize), SyntaxError>,
) -> Embedded<T> {
    let mut read_to_end = |start| match read(start) {
        Ok((object, end)) if skip_blank(text, end) == text.len() => Some(object),
        _ => None,
    };
    let (start, trimmed) = (skip_blank(text, 0), text.trim_ascii_end());
    if text.get(start) == Some(&b'{')
        && let Some(object) = read_to_end(start)
    {
        return Embedded::Object(object);
    }
    match if allow_prefix { after_prefix(trimmed, read_to_end) } else { Embedded::Nothing } {
        Embedded::Nothing => cut_at(trimmed, start).map_or(Embedded::Nothing, Embedded::Cut),
        found => found,
    }
}

/// The longest object that ends `text`, which has no space at its end. `read_to_end` tries the
/// brace at an offset.
pub(crate) fn after_prefix<T>(
    text: &[u8],
    mut read_to_end: impl FnMut(usize) -> Option<T>,
) -> Embedded<T> {
    // Trying every brace would take quadratic time. Most prefixes have none.
    let Some(first) = memchr(b'{', text) else { return Embedded::Nothing };
    if let Some(object) = read_to_end(first) {
        return Embedded::Object(object);
    }
    let last = text.strip_suffix(b"}").and_then(|inside| unclosed_brace(inside, false));
    let object = last.filter(|&start| start != first).and_then(&mut read_to_end);
    let before = last.filter(|_| object.is_some()).unwrap_or(text.len());
    let unclosed = [false, true].into_iter().filter_map(|quoted| unclosed_brace(text, quoted));
    match unclosed.filter(|&start| start < before).find_map(|start| cut_at(text, start)) {
        Some(error) => Embedded::Cut(error),
        None => object.map_or(Embedded::Nothing, Embedded::Object),
    }
}

/// The first brace that has a name after it, as those in plain text seldom do.
pub(crate) fn first_object_start(text: &[u8]) -> Option<usize> {
    memchr_iter(b'{', text).find(|&start| opens_member(&text[start..]))
}

fn opens_member(text: &[u8]) -> bool {
    text.strip_prefix(b"{").is_some_and(|rest| rest.trim_ascii_start().starts_with(b"\""))
}

fn cut_at(text: &[u8], start: usize) -> Option<SyntaxError> {
    text.get(start..).filter(|text| opens_member(text))?;
    let is_cut =
        |error: &SyntaxError| matches!(error.cause, SyntaxCause::Cut | SyntaxCause::CutString);
    value_end(text, start).err().filter(is_cut)
}

/// The last brace that is still open at the end of `text`, if the text after it were JSON.
fn unclosed_brace(text: &[u8], ends_in_string: bool) -> Option<usize> {
    let (mut depth, mut in_string) = (0_usize, ends_in_string);
    for (at, &byte) in text.iter().enumerate().rev() {
        match byte {
            b'"' if !is_escaped(&text[..at]) => in_string = !in_string,
            _ if in_string => {}
            b'}' => depth += 1,
            b'{' if depth == 0 => return Some(at),
            b'{' => depth -= 1,
            _ => {}
        }
    }
    None
}

fn is_escaped(before: &[u8]) -> bool {
    before.iter().rev().take_while(|&&byte| byte == b'\\').count() % 2 == 1
}
