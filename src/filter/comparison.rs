//! Equality and order of single values.

use std::cmp::Ordering;

use super::Elements;
use crate::json::{Value, number};
use crate::text::Case;

/// A value with no parts, borrowed from a tree or straight from a record's bytes.
#[derive(Clone, Copy)]
pub(crate) enum Scalar<'a> {
    Null,
    Bool(bool),
    /// Its spelling.
    Number(&'a [u8]),
    /// Its characters, as WTF-8.
    String(&'a [u8]),
}

impl<'a> Scalar<'a> {
    #[inline]
    pub(crate) fn of(value: &'a Value) -> Option<Scalar<'a>> {
        match value {
            Value::Null => Some(Scalar::Null),
            Value::Bool(truth) => Some(Scalar::Bool(*truth)),
            Value::Number(number) => Some(Scalar::Number(number.as_str().as_bytes())),
            Value::String(text) => Some(Scalar::String(text.wtf8())),
            Value::Array(_) | Value::Object(_) => None,
        }
    }

    /// A string's characters, or the spelling of anything else.
    #[inline]
    pub(crate) fn text(self) -> &'a [u8] {
        match self {
            Scalar::Null => b"null",
            Scalar::Bool(true) => b"true",
            Scalar::Bool(false) => b"false",
            Scalar::Number(text) | Scalar::String(text) => text,
        }
    }

    #[inline]
    pub(crate) fn equals(self, value: &Value, case: Case) -> bool {
        match (self, Scalar::of(value)) {
            (Scalar::String(ours), Some(Scalar::String(theirs))) => case.equal(ours, theirs),
            (Scalar::Bool(ours), Some(Scalar::Bool(theirs))) => ours == theirs,
            (Scalar::Null, Some(Scalar::Null)) => true,
            _ => self.compare(value, case) == Some(Ordering::Equal),
        }
    }

    #[inline]
    pub(crate) fn compare(self, value: &Value, case: Case) -> Option<Ordering> {
        match (self, Scalar::of(value)?) {
            (Scalar::Number(ours), Scalar::Number(theirs)) => number::compare(ours, theirs),
            (Scalar::String(ours), Scalar::String(theirs)) => Some(case.compare(ours, theirs)),
            _ => None,
        }
    }
}

/// The test of a greaterThan or lessThan filter.
///
/// ```
/// use jsonfilter::filters::Comparison;
/// use jsonfilter::Filter;
///
/// let filter = Filter::compare("status", Comparison::greater_than(500).or_equal())?;
/// assert_eq!(filter.to_expression(), "status >= 500");
/// # Ok::<(), jsonfilter::filters::FilterError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Comparison {
    pub(crate) bound: Value,
    /// The side of the bound that a value must be on.
    pub(crate) side: Ordering,
    pub(crate) allow_equal: bool,
    pub(crate) elements: Elements,
    pub(crate) case: Case,
}

impl Comparison {
    pub(crate) fn new(side: Ordering, bound: Value) -> Comparison {
        Comparison { bound, side, allow_equal: false, elements: Elements::Any, case: Case::Ignore }
    }

    /// Holds for values above `bound`, a number or a string.
    pub fn greater_than(bound: impl Into<Value>) -> Comparison {
        Comparison::new(Ordering::Greater, bound.into())
    }

    /// Holds for values below `bound`, a number or a string.
    pub fn less_than(bound: impl Into<Value>) -> Comparison {
        Comparison::new(Ordering::Less, bound.into())
    }

    /// Holds for the bound itself too (`allowEquals`).
    pub fn or_equal(self) -> Comparison {
        Comparison { allow_equal: true, ..self }
    }

    /// Sets how many elements of an array must pass.
    pub fn elements(self, elements: Elements) -> Comparison {
        Comparison { elements, ..self }
    }

    /// Sets how strings are ordered.
    pub fn case(self, case: Case) -> Comparison {
        Comparison { case, ..self }
    }

    #[inline]
    pub(crate) fn holds(&self, value: Scalar) -> bool {
        value.compare(&self.bound, self.case).is_some_and(|order| self.accepts(order))
    }

    /// Whether a value passes that stands in this order to the bound.
    #[inline]
    pub(crate) fn accepts(&self, order: Ordering) -> bool {
        order == self.side || self.allow_equal && order == Ordering::Equal
    }
}
