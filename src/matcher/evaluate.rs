//! Running the conditions over an indexed record. This mirrors the plain walk in `filter::evaluate`.

use super::compile::{Check, Condition};
use super::follow::{Walker, any_at, any_guided, any_in_legs, any_loose, may_pass};
use super::loose_names::NameTails;
use super::many::Subject;
use super::members::last_members;
use super::rules;
use super::scratch::Scratch;
use crate::filter::evaluate::{Verdict, all, any, exactly_one};
use crate::filter::{Guide, Leg, Scalar, length_of_text};
use crate::json::ValueType;
use crate::scan::{Item, Shape, Spelling};
use crate::time::{Clock, MONGO_DATE, MONGO_LONG, Time};

impl Condition {
    /// Most filters are one test, which then runs without a call.
    #[inline(always)]
    pub(super) fn holds(&self, object: Item, scratch: &mut Scratch) -> Verdict {
        match self {
            Condition::Field(walker, check) => check.holds_at(object, walker, scratch),
            Condition::Text(search) => Ok(search.holds(object, scratch)),
            // This is `*`, the filter of a search that only narrows or prints.
            Condition::All(conditions) if conditions.is_empty() => Ok(true),
            _ => self.combination_holds(object, scratch),
        }
    }

    /// Reads whatever its inner objects may need of `record`, and returns what is left to judge.
    pub(super) fn enter(&self, record: Item, scratch: &mut Scratch) -> &Condition {
        let Condition::Outer(reader, root) = self else { return self };
        reader.keep_as_fallback(record, scratch);
        root
    }

    fn combination_holds(&self, object: Item, scratch: &mut Scratch) -> Verdict {
        match self {
            Condition::Field(..) | Condition::Text(_) => self.holds(object, scratch),
            Condition::Own(check) => check.holds(object, scratch),
            Condition::Pair(check) => Ok(check.holds(object, scratch)),
            Condition::Outer(..) => self.enter(object, scratch).holds(object, scratch),
            Condition::All(conditions) => {
                all(conditions.iter().map(|condition| condition.holds(object, scratch)))
            }
            Condition::Any(conditions) => {
                any(conditions.iter().map(|condition| condition.holds(object, scratch)))
            }
            Condition::ExactlyOne(conditions) => {
                exactly_one(conditions.iter().map(|condition| condition.holds(object, scratch)))
            }
            Condition::AnyOfMany(many) => many.any(Subject::Object(object), scratch),
            Condition::Rules(many) => rules::hold(many, object, scratch),
            Condition::OneOfMany(many) => many.exactly_one(Subject::Object(object), scratch),
            Condition::Not(condition) => Ok(!condition.holds(object, scratch)?),
        }
    }
}

impl Check {
    #[inline(always)]
    fn holds_at(&self, object: Item, walker: &Walker, scratch: &mut Scratch) -> Verdict {
        match walker {
            Walker::Plain(names) => {
                any_at(object, names, scratch, &mut |value, scratch| self.holds(value, scratch))
            }
            Walker::Guided(guide) => self.holds_along(object, guide, None, scratch),
            Walker::Loose(guide, tails) => self.holds_along(object, guide, Some(tails), scratch),
            Walker::InLegs(legs) => self.holds_in_legs(object, legs, scratch),
        }
    }

    #[inline(never)]
    fn holds_along(
        &self,
        object: Item,
        guide: &Guide,
        tails: Option<&NameTails>,
        scratch: &mut Scratch,
    ) -> Verdict {
        let mut holds = |value: Item, scratch: &mut Scratch| self.holds(value, scratch);
        // Trying an object twice would double the work at each level of brackets.
        let looks_in = matches!(self, Check::Object(_));
        let may_hold =
            |value: Item, scratch: &mut Scratch| looks_in || holds(value, scratch) != Ok(false);
        if !may_pass(guide, object, scratch, may_hold) {
            return Ok(false);
        }
        match tails {
            Some(&tails) => any_loose((guide, tails), guide.start, object, scratch, &mut holds),
            None => any_guided(guide, guide.start, object, scratch, &mut holds),
        }
    }

    #[inline(never)]
    fn holds_in_legs(&self, object: Item, legs: &[Leg<Walker>], scratch: &mut Scratch) -> Verdict {
        any_in_legs(object, legs, scratch, &mut |value, scratch| self.holds(value, scratch))
    }

    /// Whether a value found at the path passes, itself or through its elements.
    #[inline(always)]
    pub(super) fn holds(&self, item: Item, scratch: &mut Scratch) -> Verdict {
        if self.holds_directly(item, scratch)? {
            return Ok(true);
        }
        if !item.is_array() || matches!(self, Check::HasType(_) | Check::Length(_)) {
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
            (Check::Substring(check), Shape::String(text)) => check.holds(text, item, scratch),
            (Check::Pattern(pattern, _), Shape::String(text)) => {
                pattern.matches_wtf8(text.characters(unescaped))?
            }
            (Check::Object(condition), Shape::Object) => condition.holds(item, scratch)?,
            (Check::Substring(_) | Check::Pattern(..) | Check::Object(_), _) => false,
            _ => self.holds_otherwise(item, scratch)?,
        })
    }

    /// The rarer checks, whose code would slow the others down if it stood among theirs.
    #[inline(never)]
    fn holds_otherwise(&self, item: Item, scratch: &mut Scratch) -> Verdict {
        let Scratch { unescaped, folded, .. } = scratch;
        Ok(match (self, item.shape()) {
            (Check::Inside(condition), Shape::String(text)) => in_string(condition, text, scratch)?,
            (Check::Inside(condition), Shape::Object) => {
                scratch.has_met_object = true;
                condition.holds(item, scratch)?
            }
            (Check::Time(test), _) => test.holds(time_of(item, &test.clock, scratch)),
            (Check::Within(networks), Shape::String(text)) => {
                networks.hold(text.characters(unescaped))
            }
            (Check::AnySubstring(texts), Shape::String(text)) => {
                texts.is_in(text.characters(unescaped), folded)
            }
            (Check::Length(check), Shape::String(text)) => {
                check.holds_for_length(length_of_text(text.characters(unescaped)), folded)
            }
            (Check::Length(check), Shape::Array) => {
                check.holds_for_length(item.children().count(), folded)
            }
            (Check::Length(check), Shape::Object) => {
                check.holds_for_length(last_members(item, unescaped).count(), folded)
            }
            (Check::Loose(check), _) => check.holds_loosely(item, scratch)?,
            _ => false,
        })
    }

    /// For the check within a `len( )`.
    pub(super) fn holds_for_length(&self, length: usize, buffer: &mut Vec<u8>) -> bool {
        let mut digits = itoa::Buffer::new();
        let number = Scalar::Number(digits.format(length).as_bytes());
        match self {
            Check::OneOf(values) => values.has_scalar(number, buffer),
            Check::Compare(comparison) => comparison.holds(number),
            _ => unreachable!("a length is only compared"),
        }
    }

    #[inline(never)]
    fn holds_loosely(&self, item: Item, scratch: &mut Scratch) -> Verdict {
        let as_it_stands = self.holds_directly(item, scratch);
        let Scratch { unescaped, folded, .. } = scratch;
        let Some(scalar) = scalar(item.shape(), unescaped) else { return as_it_stands };
        self.or_loosely(as_it_stands, scalar, folded)
    }

    /// The verdict on `scalar` in either of its readings.
    #[inline]
    pub(super) fn or_loosely(
        &self,
        as_it_stands: Verdict,
        scalar: Scalar,
        folded: &mut Vec<u8>,
    ) -> Verdict {
        if let Check::Compare(comparison) = self
            && let Some(verdict) = comparison.holds_as_duration(scalar)
        {
            return Ok(verdict);
        }
        let in_other_reading = match (self, scalar.other_reading()) {
            (Check::OneOf(values), Some(other)) => Ok(values.has_scalar(other, folded)),
            (Check::Compare(comparison), Some(other)) => Ok(comparison.holds(other)),
            (Check::Substring(check), Some(Scalar::String(text))) => {
                Ok(check.finder.matches(text, folded))
            }
            (Check::AnySubstring(texts), Some(Scalar::String(text))) => {
                Ok(texts.is_in(text, folded))
            }
            (Check::Pattern(pattern, _), Some(Scalar::String(text))) => pattern.matches_wtf8(text),
            _ => Ok(false),
        };
        any([as_it_stands, in_other_reading].into_iter())
    }
}

/// The verdict on the record that a string holds.
fn in_string(condition: &Condition, string: Spelling, scratch: &mut Scratch) -> Verdict {
    scratch
        .in_string(string, |object, scratch| condition.holds(object, scratch))
        .unwrap_or(Ok(false))
}

/// What [`Clock::read`] gives for the same value.
#[inline(always)]
pub(super) fn time_of(item: Item, clock: &Clock, scratch: &mut Scratch) -> Option<Time> {
    let buffer = &mut scratch.unescaped;
    match item.shape() {
        Shape::String(text) => clock.read_text(text.characters(buffer)),
        Shape::Number(spelling) => clock.read_text(spelling),
        Shape::Object => mongo_time(item, clock, buffer),
        _ => None,
    }
}

#[inline(never)]
fn mongo_time(object: Item, clock: &Clock, buffer: &mut Vec<u8>) -> Option<Time> {
    let date = any_member(object, MONGO_DATE.as_bytes(), buffer)?;
    let count = match date.shape() {
        Shape::String(text) => return clock.read_text(text.characters(buffer)),
        Shape::Object => any_member(date, MONGO_LONG.as_bytes(), buffer)?,
        _ => date,
    };
    match count.shape() {
        Shape::String(digits) => Clock::read_milliseconds(digits.characters(buffer)),
        Shape::Number(spelling) => Clock::read_milliseconds(spelling),
        _ => None,
    }
}

/// Finds a member of a small object, without the index having been asked to keep its name.
pub(super) fn any_member<'a>(
    object: Item<'a>,
    name: &[u8],
    buffer: &mut Vec<u8>,
) -> Option<Item<'a>> {
    let named = object.members().filter(|&(own, _)| own.characters(buffer) == name);
    named.last().map(|(_, value)| value)
}

#[inline]
pub(super) fn scalar<'a>(shape: Shape<'a>, buffer: &'a mut Vec<u8>) -> Option<Scalar<'a>> {
    match shape {
        Shape::Null => Some(Scalar::Null),
        Shape::Bool(truth) => Some(Scalar::Bool(truth)),
        Shape::Number(spelling) => Some(Scalar::Number(spelling)),
        Shape::String(spelling) => Some(Scalar::String(spelling.characters(buffer))),
        Shape::Array | Shape::Object => None,
    }
}

pub(super) fn value_type(item: Item, shape: Shape) -> ValueType {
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
