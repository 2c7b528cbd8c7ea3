//! Seeking texts anywhere in a record.

use std::sync::Arc;

use super::evaluate::scalar;
use super::follow::any_scalar;
use super::scratch::Scratch;
use super::substring::SubstringCheck;
use super::text_set::TextSet;
use crate::scan::{Item, Shape, Spelling};

/// In bytes. Seeking many texts in an object as a whole takes two copies of it.
const LARGEST_COPIED: usize = 8 << 20;

/// Text tests, of which any may pass.
#[derive(Clone)]
pub(super) enum TextSearch {
    One(Box<SubstringCheck>),
    Many(Arc<TextSet>),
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
        let whole = whole_text(object, &mut scratch.unescaped);
        whole.is_none_or(|whole| texts.is_in(whole, &mut scratch.folded)).then_some(0)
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

/// All the text of `object` without its escapes, unless it is too large to copy.
#[inline]
pub(super) fn whole_text<'a>(object: Item<'a>, buffer: &'a mut Vec<u8>) -> Option<&'a [u8]> {
    let bytes = Some(object.json()).filter(|json| json.len() <= LARGEST_COPIED)?;
    Some(Spelling { bytes, has_escapes: object.may_have_escapes() }.characters(buffer))
}
