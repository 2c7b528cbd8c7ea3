//! Colours text for a terminal. Nothing else about it changes.

use std::ops::Range;

use crate::json::{TokenKind, json_tokens};
use crate::matcher::Words;

/// What is coloured in a selected record.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Colors {
    None,
    /// Only the syntax of the indented form.
    Syntax,
    /// That, and the values that made the record match.
    Matches,
}

/// Bold red, as in grep.
pub(super) const MATCH: &[u8] = b"\x1b[1m\x1b[31m";
pub(super) const DIM: &[u8] = b"\x1b[2m";
const BOLD_BLUE: &[u8] = b"\x1b[1m\x1b[34m";
const GREEN: &[u8] = b"\x1b[32m";
const YELLOW: &[u8] = b"\x1b[33m";
const CYAN: &[u8] = b"\x1b[36m";
const RESET: &[u8] = b"\x1b[0m";

/// Has `write` append something, in `color` if there is one.
#[inline(always)]
pub(super) fn paint(color: Option<&[u8]>, out: &mut Vec<u8>, write: impl FnOnce(&mut Vec<u8>)) {
    if let Some(color) = color {
        out.extend_from_slice(color);
    }
    write(out);
    if color.is_some() {
        out.extend_from_slice(RESET);
    }
}

/// Appends `json` with only its `highlights` coloured. They must be in order.
pub(super) fn mark_matches(json: &[u8], highlights: &[Range<usize>], out: &mut Vec<u8>) {
    write_spans(json, highlights.iter().map(|highlight| (MATCH, highlight.clone())), out);
}

/// Has `write` append `text` in parts, with any `words` in it coloured.
pub(super) fn mark_words(
    text: &[u8],
    words: Option<&Words>,
    out: &mut Vec<u8>,
    write: impl Fn(&[u8], &mut Vec<u8>),
) {
    let mut done = 0;
    for span in words.into_iter().flat_map(|words| words.spans(text)) {
        write(&text[done..span.start], out);
        done = span.end;
        paint(Some(MATCH), out, |out| write(&text[span], out));
    }
    write(&text[done..], out);
}

/// Appends a `line` of text as it is, but for the colour of any `words` in it.
pub(super) fn write_line(line: &[u8], words: Option<&Words>, out: &mut Vec<u8>) {
    mark_words(line, words, out, |part, out| out.extend_from_slice(part));
}

/// Appends `json` with each token coloured by its kind, or as a match if it lies in `highlights`.
pub(super) fn mark_syntax(json: &[u8], mut highlights: &[Range<usize>], out: &mut Vec<u8>) {
    let colors = json_tokens(json).filter_map(|(kind, span)| {
        while highlights.first().is_some_and(|highlight| highlight.end <= span.start) {
            highlights = &highlights[1..];
        }
        let color = match kind {
            _ if highlights.first().is_some_and(|highlight| highlight.contains(&span.start)) => {
                MATCH
            }
            TokenKind::Name => BOLD_BLUE,
            TokenKind::String => GREEN,
            TokenKind::Number => CYAN,
            TokenKind::Bool | TokenKind::Null => YELLOW,
            TokenKind::Punctuation => return None,
        };
        Some((color, span))
    });
    write_spans(json, colors, out);
}

fn write_spans(
    text: &[u8],
    colors: impl Iterator<Item = (&'static [u8], Range<usize>)>,
    out: &mut Vec<u8>,
) {
    let mut done = 0;
    for (color, span) in colors {
        for piece in [&text[done..span.start], color, &text[span.clone()], RESET] {
            out.extend_from_slice(piece);
        }
        done = span.end;
    }
    out.extend_from_slice(&text[done..]);
}
