//! Passing over lines that cannot match, without checking them. That is allowed only where an
//! invalid line would not be reported anyway.

use memchr::{memchr2, memrchr};

use super::clue::Clue;
use crate::filter::{Kind, Substring, Test, Tree};
use crate::json::Value;
use crate::scan::{Simd, count_plain_line_ends};
use crate::text::{Case, Text};

/// The search for a clue runs at most this far ahead of the lines.
const MAX_LEAD: usize = 16 << 10;

/// The ends of longer lines are found sooner one by one than in bulk.
const SHORT_LINE: usize = 512;

/// A clue that every matching record holds.
#[derive(Clone)]
pub(super) struct Prefilter(Clue);

/// Some whole lines at the start of a text.
#[derive(Clone, Copy, Default)]
pub(crate) struct Lines {
    pub(crate) length: usize,
    pub(crate) count: u64,
    pub(super) last_start: usize,
}

impl Prefilter {
    pub(super) fn new(filter: &Tree) -> Option<Prefilter> {
        let (text, case) = required_text(filter)?;
        // In a record, the replacement character may stand for any stray byte.
        let text = text.as_str()?.split(char::REPLACEMENT_CHARACTER).next()?;
        Some(Prefilter(Clue::new(text, case)?.for_unchecked_text()))
    }

    /// Up to `most` leading lines that hold no clue and no block comment, and that each end in `}`
    /// before a line that starts with `{`. Only a comment lets a record run on through such an end.
    pub(super) fn lines_without_clue(&self, simd: Simd, text: &[u8], most: u64) -> Lines {
        let (mut lines, mut searched) = (Lines::default(), 0);
        while lines.count < most
            && let Some(length) = memchr2(b'\n', b'\r', &text[lines.length..])
        {
            let end = lines.length + length;
            let next = match text[end.saturating_sub(1)..] {
                [b'}', b'\n' | b'\r', b'{', ..] => end + 1,
                [b'}', b'\r', b'\n', b'{', ..] => end + 2,
                _ => break,
            };
            if searched < end {
                let reach = (end + searched.min(MAX_LEAD)).min(text.len()) - searched;
                searched += self.0.find(simd, &text[searched..], reach, true).unwrap_or(reach);
                if searched < end {
                    break;
                }
            }
            lines = Lines { length: next, count: lines.count + 1, last_start: lines.length };
            // No line is shorter than two bytes, so these cannot be too many.
            let room = usize::try_from(most - lines.count).unwrap_or(usize::MAX).saturating_mul(2);
            if lines.length < SHORT_LINE * lines.count as usize
                && text[end] == b'\n'
                && searched > next
            {
                lines.extend(simd, &text[..searched.min(next.saturating_add(room))]);
            }
        }
        lines
    }
}

impl Lines {
    /// Adds most of the further lines in `text`, if they end in the usual way.
    fn extend(&mut self, simd: Simd, text: &[u8]) {
        let (count, length) = count_plain_line_ends(simd, &text[self.length..]);
        if count > 0 {
            let line_start = |before| memrchr(b'\n', &text[..before]).map_or(0, |end| end + 1);
            let length = line_start(self.length + length);
            *self = Lines { length, count: self.count + count, last_start: line_start(length - 1) };
        }
    }
}

/// The longest text that a record must hold in some value to match.
fn required_text(filter: &Tree) -> Option<(Text, Case)> {
    let longest = |it: &Substring| Some((it.normalized().longest_part()?.clone(), it.case));
    match filter.kind() {
        Kind::Field(_, Test::Substring(substring)) => longest(substring),
        Kind::Text(test) => longest(&test.substring()),
        Kind::And(_) | Kind::Field(_, Test::Object(_)) => filter
            .parts()
            .iter()
            .filter_map(required_text)
            .max_by_key(|(text, _)| text.wtf8().len()),
        Kind::Field(_, test) => match test.equal_values()? {
            ([Value::String(text)], Case::Ignore) => Some((text.to_folded(), Case::Ignore)),
            ([Value::String(text)], case) => Some((text.clone(), case)),
            _ => None,
        },
        Kind::Own(_) | Kind::Pair(_) | Kind::Or(_) | Kind::ExclusiveOr(_) | Kind::Negate(_) => None,
    }
}
