//! Running the conditions over an indexed record. This mirrors the plain walk in `filter::evaluate`.

use super::compile::{Check, Condition, Plan};
use super::follow::any_at;
use super::{Session, Settings};
use crate::filter::Scalar;
use crate::filter::evaluate::{Verdict, all, any, exactly_one};
use crate::json::embedded::{self, Embedded};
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
    allow_prefix: bool,
    /// The strings met that begin such a record, and are cut short.
    pub(super) cut_strings: u32,
}

impl Scratch {
    pub(super) fn new(Settings { simd, allow_prefix }: Settings) -> Scratch {
        let (unescaped, folded) = (Vec::new(), Vec::new());
        Scratch { simd, unescaped, folded, inner: None, allow_prefix, cut_strings: 0 }
    }

    /// The verdict of `plan` on the record that a string holds.
    fn judge_string(&mut self, plan: &Plan, string: Spelling) -> Verdict {
        let Scratch { simd, allow_prefix, .. } = *self;
        let new_session = || Box::new(Session::new(plan, Settings { simd, allow_prefix }));
        let session = self.inner.get_or_insert_with(new_session);
        let text = characters(string, &mut self.unescaped);
        let read = |start| session.object_at(text, start).map(|it| (it.verdict, it.end));
        match embedded::in_string(text, allow_prefix, read) {
            Embedded::Object(verdict) => return verdict,
            Embedded::Cut(_) => self.cut_strings += 1,
            Embedded::Nothing => {}
        }
        Ok(false)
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
        let Scratch { unescaped, folded, .. } = scratch;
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
            (Check::Inside(_, plan), Shape::String(text)) => scratch.judge_string(plan, text)?,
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
