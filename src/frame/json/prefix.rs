//! Finding the record on a line that starts with other text.

use memchr::memchr;

use crate::frame::padding::{skip_filler, trim_end};
use crate::judge::{Judge, Judged};

/// The longest object that ends `line`, and its start.
pub(super) fn last_object(judge: &mut Judge, line: &[u8]) -> Option<(usize, Judged)> {
    let mut try_at = |start: usize| {
        let object = judge.object_at(line, start).ok()?;
        (skip_filler(line, object.end) == line.len()).then_some((start, object))
    };
    // Trying every brace would take quadratic time. Most prefixes have none.
    let first = memchr(b'{', line)?;
    try_at(first).or_else(|| try_at(matching_brace(trim_end(line)).filter(|&at| at != first)?))
}

/// The brace that the last byte of `text` would close, if the text between them were JSON.
fn matching_brace(text: &[u8]) -> Option<usize> {
    let inside = text.strip_suffix(b"}")?;
    let (mut depth, mut in_string) = (0_usize, false);
    for (at, &byte) in inside.iter().enumerate().rev() {
        match byte {
            b'"' if !is_escaped(&inside[..at]) => in_string = !in_string,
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
