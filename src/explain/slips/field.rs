//! One path of a filter, with the tests put to it and the values that a sample holds there.

use std::fmt::Display;

use super::forms::is_placeholder;
use crate::filter::{Reading, Route, Scalar, Test, TypeSet};
use crate::json::Value;
use crate::text::{Text, shorten};

/// Bounds the work of a rule that tries each test or operand on each value.
const FEW: usize = 100;
const LONGEST_EXAMPLE: usize = 40;

#[derive(Default)]
pub(super) struct Tests<'a> {
    pub(super) all: Vec<&'a Test>,
    /// Those that stand directly under a negation, as that of `!=` does.
    pub(super) negated: Vec<&'a Test>,
}

pub(super) struct Field<'a> {
    pub(super) path: &'a Route,
    pub(super) tests: Tests<'a>,
    /// The objects from which the path starts.
    pub(super) scopes: Vec<&'a Value>,
    pub(super) is_absent: bool,
    pub(super) has_array: bool,
    /// The values found and their elements, less those that stand for no value.
    pub(super) held: Vec<&'a Value>,
}

impl<'a> Field<'a> {
    pub(super) fn new(path: &'a Route, tests: Tests<'a>, scopes: &[&'a Value]) -> Field<'a> {
        let found: Vec<&Value> = scopes.iter().flat_map(|scope| path.values_in(scope)).collect();
        let says_something =
            |value: &&Value| **value != Value::Null && !as_str(value).is_some_and(is_placeholder);
        let held = found.iter().flat_map(|value| value.one_or_many()).filter(says_something);
        Field {
            path,
            tests,
            scopes: scopes.to_vec(),
            is_absent: found.is_empty(),
            has_array: found.iter().any(|value| matches!(value, Value::Array(_))),
            held: held.collect(),
        }
    }

    /// Whether `other` leads somewhere from the objects that this field is sought in.
    pub(super) fn is_beside(&self, other: &Route) -> bool {
        self.scopes.iter().any(|scope| other.is_in(scope))
    }

    /// Under a loose reading, those of the values' other readings too.
    pub(super) fn held_types(&self) -> TypeSet {
        let others = self.held.iter().filter_map(|value| Scalar::of(value)?.other_reading());
        let others = others.filter(|_| self.is_loose()).map(Scalar::value_type);
        self.held.iter().map(|value| value.value_type()).chain(others).collect()
    }

    pub(super) fn is_loose(&self) -> bool {
        self.path.reading == Reading::Loose
    }

    pub(super) fn few_tests(&self) -> impl Iterator<Item = &'a Test> {
        self.tests.all.iter().copied().take(FEW)
    }

    pub(super) fn is_negated(&self, test: &Test) -> bool {
        self.tests.negated.iter().any(|&negated| std::ptr::eq(negated, test))
    }

    /// The advice to put `condition` to this field in the place of `test`, and of its negation.
    pub(super) fn rewrite(&self, test: &Test, condition: impl Display) -> String {
        format!(
            "write `{}{} {condition}`",
            if self.is_negated(test) { "not " } else { "" },
            self.path
        )
    }

    /// The first few strings that are compared or searched for, each with its test.
    pub(super) fn operands(&self) -> impl Iterator<Item = (&'a Test, &'a str)> {
        let of_test = |test: &'a Test| {
            let parts = if let Test::Substring(substring) = test { Some(substring) } else { None };
            let parts = parts.into_iter().flat_map(|parts| parts.parts()).filter_map(Text::as_str);
            test.values()
                .iter()
                .take(FEW)
                .filter_map(as_str)
                .chain(parts)
                .map(move |text| (test, text))
        };
        self.few_tests().flat_map(of_test).take(FEW)
    }

    pub(super) fn strings(&self) -> impl Iterator<Item = &'a str> {
        self.held.iter().copied().filter_map(as_str)
    }

    pub(super) fn objects(&self) -> impl Iterator<Item = &'a Value> {
        self.held.iter().copied().filter(|value| matches!(value, Value::Object(_)))
    }

    /// The strings of a kind, if most are of it.
    pub(super) fn mostly(&self, is_of_kind: impl Fn(&str) -> bool) -> Vec<&'a str> {
        let of_kind: Vec<&str> = self.strings().filter(|text| is_of_kind(text)).collect();
        if 2 * of_kind.len() > self.strings().count() { of_kind } else { Vec::new() }
    }
}

pub(super) fn as_str(value: &Value) -> Option<&str> {
    if let Value::String(text) = value { text.as_str() } else { None }
}

/// A value, as a message shows it.
pub(in crate::explain) fn shown(value: impl Into<Value>) -> String {
    shorten(value.into().to_string(), LONGEST_EXAMPLE)
}
