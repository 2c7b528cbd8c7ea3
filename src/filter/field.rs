//! The tests that a filter can put to a field.

use super::{Comparison, Networks, Substring, TimeTest, Tree, TypeSet, ValueList};
use crate::json::Value;
use crate::pattern::Pattern;
use crate::text::Case;

/// What a value at a filter's path is asked.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Test {
    HasType(TypeSet),
    Equals(Value, Case),
    EqualsAny(ValueList, Case),
    Compare(Comparison),
    /// Boxed, since the largest test sets the size of every part, and a query may have millions.
    Substring(Box<Substring>),
    Pattern(Pattern, Elements),
    Object(Tree),
    Time(Box<TimeTest>),
    Within(Networks),
    /// A test of numbers, which is put to the value's length.
    Length(Box<Test>),
}

/// How many elements of an array must pass a test.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Elements {
    /// At least one. This is the language's default.
    #[default]
    Any,
    /// Every one, of at least one (`matchAllElements`).
    All,
}

impl Test {
    /// The values that an equals or equalsAny test accepts.
    pub(crate) fn equal_values(&self) -> Option<(&[Value], Case)> {
        match self {
            Test::Equals(value, case) => Some((std::slice::from_ref(value), *case)),
            Test::EqualsAny(values, case) => Some((values, *case)),
            _ => None,
        }
    }

    /// The values written in the test.
    pub(crate) fn values(&self) -> &[Value] {
        match self {
            Test::Compare(comparison) => std::slice::from_ref(&comparison.bound),
            _ => self.equal_values().map_or(&[], |(values, _)| values),
        }
    }

    /// The types of those values, which a long list has at hand.
    pub(crate) fn value_types(&self) -> TypeSet {
        match self {
            Test::EqualsAny(list, _) => list.types(),
            _ => self.values().iter().map(Value::value_type).collect(),
        }
    }

    pub(crate) fn case(&self) -> Option<Case> {
        match self {
            Test::Equals(_, case) | Test::EqualsAny(_, case) => Some(*case),
            Test::Compare(comparison) => Some(comparison.case),
            Test::Substring(substring) => Some(substring.case),
            _ => None,
        }
    }

    /// Whether a loose reading changes what passes.
    pub(crate) fn can_be_loose(&self) -> bool {
        use Test::{HasType, Length, Object, Time, Within};
        !matches!(self, HasType(_) | Object(_) | Time(_) | Within(_) | Length(_))
    }

    /// Whether an array passes if its elements do.
    pub(crate) fn tries_elements(&self) -> bool {
        !matches!(self, Test::HasType(_) | Test::Length(_))
    }

    pub(crate) fn elements(&self) -> Elements {
        match self {
            Test::Compare(comparison) => comparison.elements,
            Test::Pattern(_, elements) => *elements,
            _ => Elements::Any,
        }
    }

    /// Why no value can pass, for the tests where the language allows that.
    pub(crate) fn futility(&self) -> Option<&'static str> {
        match self {
            Test::EqualsAny(values, _) if values.is_empty() => Some("it lists no values"),
            Test::Within(networks) if networks.written().is_empty() => Some("it lists no networks"),
            Test::Compare(Comparison { bound: Value::Number(_) | Value::String(_), .. }) => None,
            Test::Length(test) => test.futility(),
            Test::Compare(_) => Some("only numbers and strings have an order"),
            _ => None,
        }
    }
}

impl Elements {
    /// Whether the verdicts on an array's elements make the array pass. An error counts only if
    /// no other verdict settles that.
    #[inline]
    pub(crate) fn hold<E>(
        self,
        verdicts: impl Iterator<Item = Result<bool, E>>,
    ) -> Result<bool, E> {
        let (settling, mut so_far) = (self == Elements::Any, Ok(false));
        for verdict in verdicts {
            match verdict {
                Ok(passes) if passes == settling => return verdict,
                _ if so_far.is_ok() => so_far = verdict,
                _ => {}
            }
        }
        so_far
    }
}
