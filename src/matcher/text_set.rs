//! Seeking any number of texts in a string at once.

use std::ops::ControlFlow::Break;

use aho_corasick::{AhoCorasick, AhoCorasickKind, MatchKind};

use super::sorted_texts::{self, SortedTexts, TextsByLength};
use super::text_finder::{Windows, padded, spell, unpadded};
use crate::filter::{Substring, TextTest};
use crate::text::{Case, Text};

/// For up to so many texts, an automaton has a vector search that is as fast as their windows.
const FEW_TEXTS: usize = 32;

/// In bytes of text. The fastest kind of automaton takes some hundred times that in memory. Past it,
/// sorted texts are faster than the other kinds, which are left with the shortest and the longest.
const MOST_IN_TABLE: usize = 64 << 10;
/// Bounds the memory that building one takes, and keeps it far from the limit on its size.
const MOST_IN_AUTOMATON: usize = 16 << 20;

/// Substring tests of one part each and one case rule, of which any may pass.
pub(super) struct TextSet {
    windows: Option<Windows>,
    automata: Vec<AhoCorasick>,
    sorted: Vec<SortedTexts>,
    case: Case,
}

/// A test that belongs in such a set.
#[derive(Clone, Copy)]
pub(super) struct Needle<'t> {
    text: &'t Text,
    is_at_start: bool,
    is_at_end: bool,
}

impl<'t> Needle<'t> {
    pub(super) fn of_text(test: &'t TextTest) -> Option<Needle<'t>> {
        Needle::anywhere(&test.text)
    }

    pub(super) fn of_substring(test: &'t Substring) -> Option<Needle<'t>> {
        let only = test.parts().next().filter(|_| test.parts().count() == 1)?;
        let (is_at_start, is_at_end) = (test.start.is_some(), test.end.is_some());
        Some(Needle { is_at_start, is_at_end, ..Needle::anywhere(only)? })
    }

    fn anywhere(text: &'t Text) -> Option<Needle<'t>> {
        let needle = Needle { text, is_at_start: false, is_at_end: false };
        (text.wtf8().len() <= MOST_IN_TABLE).then_some(needle)
    }
}

impl TextSet {
    pub(super) fn new<'t>(
        needles: impl Iterator<Item = Needle<'t>> + Clone,
        case: Case,
    ) -> TextSet {
        let sorts = needles.clone().map(|it| it.text.wtf8().len()).sum::<usize>() > MOST_IN_TABLE;
        let (mut automata, mut waiting, mut size) = (Vec::new(), Vec::new(), 0);
        let (mut to_sort, mut bytes) = (TextsByLength::default(), Vec::new());
        for Needle { text, is_at_start, is_at_end } in needles {
            spell(text.wtf8(), [is_at_start, is_at_end], case, &mut bytes);
            if sorts && sorted_texts::LENGTHS.contains(&bytes.len()) {
                to_sort.push(&bytes);
                continue;
            }
            waiting.push(bytes.clone());
            size += bytes.len();
            if size > MOST_IN_AUTOMATON {
                automata.push(automaton(std::mem::take(&mut waiting), std::mem::take(&mut size)));
            }
        }
        let numbered = Vec::from_iter(waiting.iter().map(|text| (0, &text[..])));
        let windows =
            (!sorts && waiting.len() > FEW_TEXTS).then(|| Windows::new(&numbered)).flatten();
        automata
            .extend((windows.is_none() && !waiting.is_empty()).then(|| automaton(waiting, size)));
        TextSet { windows, automata, sorted: to_sort.sort(), case }
    }

    pub(super) fn is_in(&self, text: &[u8], buffer: &mut Vec<u8>) -> bool {
        let padded = padded(buffer, |out| self.case.push_sought(text, out));
        if let Some(windows) = &self.windows {
            return windows.find(padded, |_| Break(())).is_break();
        }
        let string = unpadded(padded);
        self.automata.iter().any(|automaton| automaton.is_match(string))
            || self.sorted.iter().any(|texts| texts.is_any_in(string))
    }
}

fn automaton(mut needles: Vec<Vec<u8>>, size: usize) -> AhoCorasick {
    // Repeats would take quadratic time to add, and so would keeping matches that overlap.
    needles.sort_unstable();
    needles.dedup();
    let kind = (size <= MOST_IN_TABLE).then_some(AhoCorasickKind::DFA);
    let built =
        AhoCorasick::builder().kind(kind).match_kind(MatchKind::LeftmostFirst).build(needles);
    built.expect("its size is bounded")
}
