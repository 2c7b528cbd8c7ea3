//! Seeking texts anywhere in a record, and any number of them in one pass.

use std::sync::Arc;

use aho_corasick::{AhoCorasick, AhoCorasickKind, MatchKind};

use super::evaluate::scalar;
use super::follow::any_scalar;
use super::scratch::Scratch;
use super::substring::SubstringCheck;
use crate::filter::Substring;
use crate::scan::{Item, Shape, Spelling};
use crate::text::{Case, case};

/// Stands at both ends of a text, so that a part can be tied to either. No string holds this byte.
const EDGE: u8 = 0xFF;

/// In bytes of text. The fastest kind of automaton takes some hundred times that in memory.
const MOST_IN_TABLE: usize = 64 << 10;
/// Bounds the memory that building one takes, and keeps it far from the limit on its size.
const MOST_IN_AUTOMATON: usize = 16 << 20;

/// Substring tests of one part each and one case rule, of which any may pass.
pub(super) struct TextSet {
    automata: Vec<AhoCorasick>,
    case: Case,
}

/// Text tests, of which any may pass.
#[derive(Clone)]
pub(super) enum TextSearch {
    One(Box<SubstringCheck>),
    Many(Arc<TextSet>),
}

impl TextSet {
    pub(super) fn new(tests: impl Iterator<Item = Substring>, case: Case) -> TextSet {
        let (mut automata, mut needles, mut size) = (Vec::new(), Vec::new(), 0);
        for test in tests {
            let test = test.normalized();
            let needle = needles.push_mut(Vec::from_iter(test.start.is_some().then_some(EDGE)));
            test.parts().for_each(|part| needle.extend_from_slice(part.wtf8()));
            needle.extend(test.end.is_some().then_some(EDGE));
            size += needle.len();
            if size > MOST_IN_AUTOMATON {
                automata.push(automaton(std::mem::take(&mut needles), std::mem::take(&mut size)));
            }
        }
        automata.extend((!needles.is_empty()).then(|| automaton(needles, size)));
        TextSet { automata, case }
    }

    /// Whether a test belongs in such a set.
    pub(super) fn takes(test: &Substring) -> bool {
        test.parts().count() == 1 && test.parts().all(|it| it.wtf8().len() <= MOST_IN_TABLE)
    }

    pub(super) fn is_in(&self, text: &[u8], buffer: &mut Vec<u8>) -> bool {
        buffer.clear();
        buffer.push(EDGE);
        match self.case {
            Case::Sensitive => buffer.extend_from_slice(text),
            Case::Ignore => case::push_lowercase(text, buffer),
        }
        buffer.push(EDGE);
        self.automata.iter().any(|automaton| automaton.is_match(&buffer[..]))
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

impl TextSearch {
    pub(super) fn holds(&self, object: Item, scratch: &mut Scratch) -> bool {
        self.first_chance(object, scratch).is_some_and(|offset| {
            any_scalar(object, offset, scratch, &mut |value, scratch| self.is_in(value, scratch))
        })
    }

    /// An offset before which no value has a text. The object is looked at as a whole, which rules
    /// out most.
    fn first_chance(&self, object: Item, scratch: &mut Scratch) -> Option<usize> {
        let texts = match self {
            TextSearch::One(check) => return check.first_chance(scratch.simd, object),
            TextSearch::Many(texts) => texts,
        };
        let whole = Spelling { bytes: object.json(), has_escapes: object.may_have_escapes() };
        texts.is_in(whole.characters(&mut scratch.unescaped), &mut scratch.folded).then_some(0)
    }

    /// `value` has no parts.
    pub(super) fn is_in(&self, value: Item, scratch: &mut Scratch) -> bool {
        let shape = value.shape();
        if let (TextSearch::One(check), Shape::String(spelling)) = (self, shape) {
            return check.holds(spelling, value, scratch);
        }
        scalar(shape, &mut scratch.unescaped).is_some_and(|scalar| match self {
            TextSearch::One(check) => check.finder.matches(scalar.text(), &mut scratch.folded),
            TextSearch::Many(texts) => texts.is_in(scalar.text(), &mut scratch.folded),
        })
    }
}
