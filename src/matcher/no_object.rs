//! Telling which records have no object at the path that is looked inside, and so cannot match.

use super::compile::Condition;
use super::names::Names;
use super::scratch::Scratch;
use super::words::substrings;
use crate::filter::{Kind, Route, Test, Tree};
use crate::scan::Item;

/// What a record has in the place of an object.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum NoObject {
    /// Plain text with a word of the filter in it, which is likely to be what was sought.
    TextWithWord,
    Other,
}

#[derive(Clone)]
pub(super) struct NoObjectCheck {
    has_word: Condition,
}

impl NoObjectCheck {
    pub(super) fn new(filter: &Tree, inside: &Route) -> NoObjectCheck {
        let test = |word| Tree::unchecked(Kind::Field(inside.clone(), Test::Substring(word)));
        let tests: Vec<Tree> = substrings(filter, true).map(test).collect();
        // The index keeps the names on the way inside already.
        NoObjectCheck { has_word: Condition::any(&tests, &mut Names::default()) }
    }

    /// `record` has just been judged.
    #[inline]
    pub(super) fn run(&self, record: Item, scratch: &mut Scratch) -> Option<NoObject> {
        let has_object = std::mem::take(&mut scratch.has_met_object);
        (!has_object).then(|| self.what_instead(record, scratch))
    }

    #[inline(never)]
    fn what_instead(&self, record: Item, scratch: &mut Scratch) -> NoObject {
        match self.has_word.holds(record, scratch) {
            Ok(true) => NoObject::TextWithWord,
            _ => NoObject::Other,
        }
    }
}
