//! Telling which records have no object at the path that is looked inside, and so cannot match.

use super::compile::Condition;
use super::scratch::Scratch;
use crate::filter::{Kind, Route, Substring, Test, Tree};
use crate::scan::Item;

/// Of a long list of texts, only so many are sought in plain text too.
const MOST_WORDS: usize = 1000;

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
        let tests: Vec<Tree> = words(filter).take(MOST_WORDS).map(test).collect();
        NoObjectCheck { has_word: Condition::any(&tests) }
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

/// What `filter` seeks within strings. What it rules out is not missed in plain text.
fn words(filter: &Tree) -> impl Iterator<Item = Box<Substring>> {
    let mut unvisited = vec![(filter, true)];
    let parts = std::iter::from_fn(move || {
        let (part, is_sought) = unvisited.pop()?;
        let are_sought = is_sought != matches!(part.kind(), Kind::Negate(_));
        unvisited.extend(part.parts().iter().rev().map(|inner| (inner, are_sought)));
        Some((part, is_sought))
    });
    let words =
        parts.filter(|&(_, is_sought)| is_sought).filter_map(|(part, _)| match part.kind() {
            Kind::Text(test) => Some(Box::new(test.substring())),
            Kind::Field(_, Test::Substring(test)) if test.start.is_none() && test.end.is_none() => {
                Some(test.clone())
            }
            Kind::Own(own) => match &own.test {
                Test::Substring(test) if test.start.is_none() && test.end.is_none() => {
                    Some(test.clone())
                }
                _ => None,
            },
            _ => None,
        });
    words.filter(|word| word.parts().any(|part| !part.wtf8().is_empty()))
}
