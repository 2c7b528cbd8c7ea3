//! JSON text that is known to be valid, taken apart and laid out anew with no tree and no checks.

use std::ops::Range;

use memchr::memchr2;

use super::skip_blank;
use super::token::word_end;

/// A way to lay out JSON text. Only white space changes and comments go: spellings, the order of
/// members, repeated names and bytes that are not UTF-8 are kept.
///
/// ```
/// let mut out = Vec::new();
/// jsonfilter::values::JsonStyle::Compact.write(b"{ \"a\": 1.0, /* twice */ \"a\": [ ] }", &mut out);
/// assert_eq!(out, br#"{"a":1.0,"a":[]}"#);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum JsonStyle {
    /// No white space.
    Compact,
    /// One member or element a line, indented by two spaces a level.
    Pretty,
}

/// What a token of JSON text is, for choosing its colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TokenKind {
    /// One of `{ } [ ] , :`.
    Punctuation,
    /// A member's name, with its quotes.
    Name,
    /// A string value, with its quotes.
    String,
    /// A number.
    Number,
    /// `true` or `false`.
    Bool,
    /// `null`.
    Null,
}

impl JsonStyle {
    /// Appends `json` in this style, with no line end after it. The text is not checked: what
    /// is not JSON comes out as something that need not be either.
    pub fn write(self, json: &[u8], out: &mut Vec<u8>) {
        self.write_within(json, out, usize::MAX);
    }

    /// Returns false if `out` has grown past `most`, and may then have stopped short.
    pub(crate) fn write_within(self, json: &[u8], out: &mut Vec<u8>, most: usize) -> bool {
        match self {
            JsonStyle::Compact => write_compact(json, out),
            JsonStyle::Pretty => write_pretty(json, out, most),
        }
        out.len() <= most
    }
}

/// The tokens of `json`, which is not checked. Between them lie only white space and comments.
///
/// ```
/// use jsonfilter::TokenKind::{Name, Null, Punctuation};
///
/// let tokens: Vec<_> = jsonfilter::json_tokens(br#"{"a": null}"#).skip(1).take(3).collect();
/// assert_eq!(tokens, [(Name, 1..4), (Punctuation, 4..5), (Null, 6..10)]);
/// ```
pub fn json_tokens(json: &[u8]) -> impl Iterator<Item = (TokenKind, Range<usize>)> {
    spans(json).map(|span| {
        let kind = match json[span.start] {
            b'"' if json.get(skip_blank(json, span.end)) == Some(&b':') => TokenKind::Name,
            b'"' => TokenKind::String,
            b'{' | b'}' | b'[' | b']' | b',' | b':' => TokenKind::Punctuation,
            b't' | b'f' => TokenKind::Bool,
            b'n' => TokenKind::Null,
            _ => TokenKind::Number,
        };
        (kind, span)
    })
}

fn write_compact(json: &[u8], out: &mut Vec<u8>) {
    // Tokens that touch are copied together, so text that is compact already is one copy.
    let mut run = 0..0;
    for span in spans(json) {
        if span.start > run.end {
            out.extend_from_slice(&json[run]);
            run = span;
        } else {
            run.end = span.end;
        }
    }
    out.extend_from_slice(&json[run]);
}

fn write_pretty(json: &[u8], out: &mut Vec<u8>, most: usize) {
    let mut depth = 0_usize;
    let mut previous = b':';
    for token in spans(json).map(|span| &json[span]) {
        if out.len() > most {
            return;
        }
        let after_opener = matches!(previous, b'{' | b'[');
        let closes = matches!(token[0], b'}' | b']');
        depth = depth.saturating_sub(closes.into());
        if after_opener != closes || previous == b',' {
            out.push(b'\n');
            out.resize(out.len() + 2 * depth, b' ');
        }
        out.extend_from_slice(token);
        match token[0] {
            b'{' | b'[' => depth += 1,
            b':' => out.push(b' '),
            _ => {}
        }
        previous = token[0];
    }
}

fn spans(json: &[u8]) -> impl Iterator<Item = Range<usize>> {
    let mut at = 0;
    std::iter::from_fn(move || {
        let start = skip_blank(json, at);
        at = match json.get(start)? {
            b'"' => string_end(json, start),
            b'{' | b'}' | b'[' | b']' | b',' | b':' => start + 1,
            b'/' if json.get(start + 1) == Some(&b'*') => json.len(),
            _ => word_end(json, start + 1),
        };
        Some(start..at)
    })
}

pub(super) fn string_end(json: &[u8], start: usize) -> usize {
    let mut at = start + 1;
    while let Some(found) = json.get(at..).and_then(|rest| memchr2(b'"', b'\\', rest)) {
        if json[at + found] == b'"' {
            return at + found + 1;
        }
        at += found + 2;
    }
    json.len()
}
