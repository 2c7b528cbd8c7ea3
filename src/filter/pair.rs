//! A test that compares two fields of one object: `a = field(b)`.

use std::cmp::Ordering;

use super::{Comparison, Reading, Route, Scalar, Substring, Test};
use crate::json::{Value, ValueType};
use crate::text::{Case, Text};

/// Some value at `path` stands so to some value at `other`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct PairTest {
    pub(crate) path: Route,
    pub(crate) operator: Operator,
    pub(crate) other: Route,
    pub(crate) case: Case,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Operator {
    Equal,
    Beyond { side: Ordering, allow_equal: bool },
    Contains,
    StartsWith,
    EndsWith,
}

impl PairTest {
    pub(crate) fn holds(&self, object: &Value) -> bool {
        let judge = self.judge(&self.other.values_in(object));
        self.path.values_in(object).into_iter().any(judge)
    }

    /// Says whether a value at the path passes, given the `others` at the other path. Each of those,
    /// and each of their elements, is taken as if it had been written in the test.
    pub(crate) fn judge(&self, others: &[&Value]) -> impl Fn(&Value) -> bool + use<> {
        let operands = others.iter().flat_map(|&value| {
            let elements = if let Value::Array(elements) = value { &elements[..] } else { &[] };
            [value].into_iter().chain(elements)
        });
        let (tests, reading) = (self.tests(operands), self.path.reading);
        move |value| tests.iter().any(|test| test.holds(value, reading) == Ok(true))
    }

    /// The text that `co`, `sw` or `ew` seeks for a value of the other field.
    fn sought<'a>(&self, operand: Scalar<'a>) -> Option<&'a [u8]> {
        match operand {
            Scalar::String(text) => Some(text),
            Scalar::Null => None,
            _ => (self.path.reading == Reading::Loose).then(|| operand.text()),
        }
    }

    fn tests<'v>(&self, operands: impl Iterator<Item = &'v Value> + Clone) -> Vec<Test> {
        let with_part: fn(Substring, Text) -> Substring = match self.operator {
            Operator::Equal => {
                return vec![Test::EqualsAny(operands.cloned().collect(), self.case)];
            }
            Operator::Beyond { side, allow_equal } => {
                let test = |bound: &Value| {
                    let comparison = Comparison::new(side, bound.clone()).case(self.case);
                    Test::Compare(Comparison { allow_equal, ..comparison })
                };
                return self.bounds(side, operands).into_iter().map(test).collect();
            }
            Operator::Contains => Substring::contains,
            Operator::StartsWith => Substring::starts_with,
            Operator::EndsWith => Substring::ends_with,
        };
        let test = |text| with_part(Substring::new().case(self.case), Text::from_wtf8(text));
        let texts = operands.filter_map(|operand| self.sought(Scalar::of(operand)?));
        texts.map(|text| Test::Substring(Box::new(test(text)))).collect()
    }

    /// Of all numbers, and of all strings, only the easiest to pass matters. So two long arrays are
    /// not compared pair by pair. Durations have an order of their own, and are all kept.
    fn bounds<'v>(
        &self,
        side: Ordering,
        operands: impl Iterator<Item = &'v Value> + Clone,
    ) -> Vec<&'v Value> {
        if self.path.reading == Reading::Loose {
            return operands.collect();
        }
        let order = |one: &Value, other: &Value| Scalar::of(one)?.compare(other, self.case);
        let easiest = |kind| {
            let ordered =
                operands.clone().filter(|it| it.value_type() == kind && order(it, it).is_some());
            ordered.reduce(|best, next| if order(best, next) == Some(side) { next } else { best })
        };
        [ValueType::Number, ValueType::String].into_iter().filter_map(easiest).collect()
    }
}

impl Operator {
    pub(crate) fn symbol(self) -> &'static str {
        match self {
            Operator::Equal => "=",
            Operator::Beyond { side: Ordering::Greater, allow_equal: false } => ">",
            Operator::Beyond { side: Ordering::Greater, .. } => ">=",
            Operator::Beyond { allow_equal: false, .. } => "<",
            Operator::Beyond { .. } => "<=",
            Operator::Contains => "co",
            Operator::StartsWith => "sw",
            Operator::EndsWith => "ew",
        }
    }
}
