//! Colours JSON text for a terminal. Nothing else about it changes.

use std::ops::Range;

use crate::json::{TokenKind, json_tokens};

/// Bold red, as in grep.
const MATCH: &[u8] = b"\x1b[1m\x1b[31m";
const BOLD_BLUE: &[u8] = b"\x1b[1m\x1b[34m";
const GREEN: &[u8] = b"\x1b[32m";
const YELLOW: &[u8] = b"\x1b[33m";
const CYAN: &[u8] = b"\x1b[36m";
const RESET: &[u8] = b"\x1b[0m";

/// Colours only `marks`, which are in order.
pub(super) fn marked(json: &[u8], marks: &[Range<usize>], out: &mut Vec<u8>) {
    spans(json, marks.iter().map(|mark| (MATCH, mark.clone())), out);
}

/// Colours each token by its kind, unless it lies in one of `marks`.
pub(super) fn syntax(json: &[u8], mut marks: &[Range<usize>], out: &mut Vec<u8>) {
    let colors = json_tokens(json).filter_map(|(kind, span)| {
        while marks.first().is_some_and(|mark| mark.end <= span.start) {
            marks = &marks[1..];
        }
        let color = match kind {
            _ if marks.first().is_some_and(|mark| mark.contains(&span.start)) => MATCH,
            TokenKind::Name => BOLD_BLUE,
            TokenKind::String => GREEN,
            TokenKind::Number => CYAN,
            TokenKind::Bool | TokenKind::Null => YELLOW,
            TokenKind::Punctuation => return None,
        };
        Some((color, span))
    });
    spans(json, colors, out);
}

fn spans(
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
