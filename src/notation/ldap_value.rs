//! The JSON within an LDAP filter. Server logs show it escaped or not, so both are tried.

use std::ops::Range;

use crate::filter::{Filter, FilterError};
use crate::json::reader::value_end;
use crate::json::skip_blank;

/// A text with RFC 4515's escapes undone. Any other backslash stays.
pub(crate) struct Unescaped {
    bytes: Vec<u8>,
    /// For each offset, the end included, the one in the text that it came from.
    origins: Vec<usize>,
    has_other_backslash: bool,
}

impl Unescaped {
    pub(crate) fn new(text: &str) -> Unescaped {
        let (mut bytes, mut origins, mut has_other_backslash) = (Vec::new(), Vec::new(), false);
        let mut at = 0;
        while let [first, rest @ ..] = &text.as_bytes()[at..] {
            let escaped = if *first == b'\\' { hex_byte(rest) } else { None };
            has_other_backslash |= *first == b'\\' && escaped.is_none();
            origins.push(at);
            bytes.push(escaped.unwrap_or(*first));
            at += if escaped.is_some() { 3 } else { 1 };
        }
        origins.push(at);
        Unescaped { bytes, origins, has_other_backslash }
    }
}

/// The byte that the first two of `digits` spell.
pub(crate) fn hex_byte(digits: &[u8]) -> Option<u8> {
    let digit = |at: usize| char::from(*digits.get(at)?).to_digit(16);
    u8::try_from(digit(0)? * 16 + digit(1)?).ok()
}

/// The offset of the `)` that ends the JSON at `start`, or else the end of `text`. `unescaped` gives
/// all of `text`.
pub(crate) fn json_end<'a>(
    text: &str,
    start: usize,
    unescaped: impl FnOnce() -> &'a Unescaped,
) -> usize {
    let after_value = |json, start| value_end(json, start).ok().map(|end| skip_blank(json, end));
    let is_end = |end: &usize| matches!(text.as_bytes().get(*end), None | Some(b')'));
    let if_escaped = || {
        let Unescaped { bytes, origins, .. } = unescaped();
        Some(origins[after_value(bytes, origins.binary_search(&start).ok()?)?]).filter(is_end)
    };
    let end = after_value(text.as_bytes(), start).filter(is_end).or_else(if_escaped);
    end.unwrap_or_else(|| start + likely_end(&text[start..]))
}

/// The same for text that is not JSON, so that its fault is found and not a `)` in a string.
fn likely_end(text: &str) -> usize {
    text.find("})").map(|brace| brace + 1).or_else(|| text.find(')')).unwrap_or(text.len())
}

pub(crate) fn parse_json_value(text: &str, span: Range<usize>) -> Result<Filter, FilterError> {
    let value = &text[span.clone()];
    let placed = |error: FilterError, origin: &dyn Fn(usize) -> usize| {
        let within = error.span().unwrap_or_default();
        error.at(span.start + origin(within.start)..span.start + origin(within.end))
    };
    let as_it_stands = || Filter::from_json(value).map_err(|error| placed(error, &|offset| offset));
    let Unescaped { bytes, origins, has_other_backslash } = Unescaped::new(value);
    let Some(unescaped) = str::from_utf8(&bytes).ok().filter(|_| !has_other_backslash) else {
        return as_it_stands();
    };
    Filter::from_json(unescaped)
        .or_else(|error| as_it_stands().map_err(|_| placed(error, &|offset| origins[offset])))
}
