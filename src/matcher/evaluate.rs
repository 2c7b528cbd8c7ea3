//! Running the conditions over an indexed record. This mirrors the plain walk in `filter::evaluate`.

use super::compile::{Check, Condition};
use super::follow::any_at;
use super::{MatchError, Session};
use crate::filter::Scalar;
use crate::filter::evaluate::{Verdict, all, any, exactly_one};
use crate::json::{ValueType, string};
use crate::scan::{Item, Shape, Simd, Spelling};
use crate::text::Text;

/// The buffers that judging reuses.
pub(super) struct Scratch {
    pub(super) simd: Simd,
    pub(super) unescaped: Vec<u8>,
    pub(super) folded: Vec<u8>,
    /// For records held in strings.
    inner: Option<Box<Session>>,
}

impl Scratch {
    pub(super) fn new(simd: Simd) -> Scratch {
        Scratch { simd, unescaped: Vec::new(), folded: Vec::new(), inner: None }
    }
}

impl Condition {
    /// Most filters are one test, which then runs without a call.
    #[inline(always)]
    pub(super) fn holds(&self, object: Item, scratch: &mut Scratch) -> Verdict {
        match self {
            Condition::Field(path, check) => check.holds_at(object, path.names(), scratch),
            _ => self.combination_holds(object, scratch),
        }
    }

    fn combination_holds(&self, object: Item, scratch: &mut Scratch) -> Verdict {
        match self {
            Condition::Field(path, check) => check.holds_at(object, path.names(), scratch),
            Condition::All(conditions) => {
                all(conditions.iter().map(|condition| condition.holds(object, scratch)))
            }
            Condition::Any(conditions) => {
                any(conditions.iter().map(|condition| condition.holds(object, scratch)))
            }
            Condition::ExactlyOne(conditions) => {
                exactly_one(conditions.iter().map(|condition| condition.holds(object, scratch)))
            }
            Condition::Not(condition) => Ok(!condition.holds(object, scratch)?),
        }
    }
}

impl Check {
    #[inline(always)]
    fn holds_at(&self, object: Item, names: &[Text], scratch: &mut Scratch) -> Verdict {
        any_at(object, names, scratch, &mut |value, scratch| self.holds(value, scratch))
    }

    /// Whether a value found at the path passes, itself or through its elements.
    #[inline(always)]
    pub(super) fn holds(&self, item: Item, scratch: &mut Scratch) -> Verdict {
        if self.holds_directly(item, scratch)? {
            return Ok(true);
        }
        if !item.is_array() || matches!(self, Check::HasType(_)) {
            return Ok(false);
        }
        self.elements().hold(item.children().map(|element| self.holds_directly(element, scratch)))
    }

    #[inline(always)]
    pub(super) fn holds_directly(&self, item: Item, scratch: &mut Scratch) -> Verdict {
        let Scratch { simd, unescaped, folded, inner } = scratch;
        Ok(match (self, item.shape()) {
            (Check::HasType(types), shape) => types.contains(value_type(item, shape)),
            (Check::OneOf(values), shape) => match scalar(shape, unescaped) {
                Some(scalar) => values.has_scalar(scalar, folded),
                None => values.has_container(item, scratch),
            },
            (Check::Compare(comparison), shape) => {
                scalar(shape, unescaped).is_some_and(|scalar| comparison.holds(scalar))
            }
            (Check::Substring(check), Shape::String(text)) => {
                check.holds(text, item.text_after_quote(), scratch)
            }
            (Check::Pattern(pattern, _), Shape::String(text)) => {
                pattern.matches_wtf8(characters(text, unescaped))?
            }
            (Check::Object(condition) | Check::Inside(condition, _), Shape::Object) => {
                condition.holds(item, scratch)?
            }
            (Check::Inside(_, plan), Shape::String(text)) => {
                let session = inner.get_or_insert_with(|| Box::new(Session::new(plan, *simd)));
                match session.matches(characters(text, unescaped)) {
                    Err(MatchError::StepLimit(error)) => return Err(error),
                    verdict => verdict == Ok(true),
                }
            }
            _ => false,
        })
    }
}

#[inline]
pub(super) fn characters<'a>(spelling: Spelling<'a>, buffer: &'a mut Vec<u8>) -> &'a [u8] {
    if spelling.has_escapes { string::unescaped(spelling.bytes, buffer) } else { spelling.bytes }
}

#[inline]
pub(super) fn scalar<'a>(shape: Shape<'a>, buffer: &'a mut Vec<u8>) -> Option<Scalar<'a>> {
    match shape {
        Shape::Null => Some(Scalar::Null),
        Shape::Bool(truth) => Some(Scalar::Bool(truth)),
        Shape::Number(spelling) => Some(Scalar::Number(spelling)),
        Shape::String(spelling) => Some(Scalar::String(characters(spelling, buffer))),
        Shape::Array | Shape::Object => None,
    }
}

fn value_type(item: Item, shape: Shape) -> ValueType {
    match shape {
        Shape::Null => ValueType::Null,
        Shape::Bool(_) => ValueType::Boolean,
        Shape::Number(_) => ValueType::Number,
        Shape::String(_) => ValueType::String,
        Shape::Array if item.children().next().is_none() => ValueType::EmptyArray,
        Shape::Array => ValueType::NonEmptyArray,
        Shape::Object => ValueType::Object,
    }
}
