//! What loose matching forgives in a name and in a value.

use super::{Comparison, Scalar};
use crate::json::{Number, Value, ValueType, is_number};
use crate::text::{Case, Text};
use crate::time::duration;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Reading {
    #[default]
    Exact,
    Loose,
}

impl Reading {
    /// The pieces of a name, which a loose reading parts at its dots.
    #[inline]
    pub(crate) fn pieces(self, name: &[u8]) -> impl DoubleEndedIterator<Item = &[u8]> {
        name.split(move |&byte| self == Reading::Loose && byte == b'.')
    }

    #[inline]
    pub(crate) fn is_same_piece(self, one: &[u8], other: &[u8]) -> bool {
        Case::sensitive_if(self == Reading::Exact).equal(one, other)
    }
}

impl<'a> Scalar<'a> {
    /// The number or boolean that a string spells, or the string that spells one of those.
    #[inline]
    pub(crate) fn other_reading(self) -> Option<Scalar<'a>> {
        match self {
            Scalar::String(b"true") => Some(Scalar::Bool(true)),
            Scalar::String(b"false") => Some(Scalar::Bool(false)),
            Scalar::String(text) => is_number(text).then_some(Scalar::Number(text)),
            Scalar::Bool(_) | Scalar::Number(_) => Some(Scalar::String(self.text())),
            Scalar::Null => None,
        }
    }

    pub(crate) fn value_type(self) -> ValueType {
        match self {
            Scalar::Null => ValueType::Null,
            Scalar::Bool(_) => ValueType::Boolean,
            Scalar::Number(_) => ValueType::Number,
            Scalar::String(_) => ValueType::String,
        }
    }

    pub(super) fn to_value(self) -> Value {
        match self {
            Scalar::Null => Value::Null,
            Scalar::Bool(truth) => truth.into(),
            Scalar::Number(spelling) => Number::from_token(spelling).into(),
            Scalar::String(text) => Text::from_wtf8(text).into(),
        }
    }
}

impl Comparison {
    /// The verdict, if both `value` and the bound are durations.
    pub(crate) fn holds_as_duration(&self, value: Scalar) -> Option<bool> {
        let (Scalar::String(text), Value::String(bound)) = (value, &self.bound) else {
            return None;
        };
        Some(self.accepts(duration::of_go(text)?.cmp(&duration::of_go(bound.wtf8())?)))
    }
}
