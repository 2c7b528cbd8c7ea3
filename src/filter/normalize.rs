//! The SDK's normalized form, which respells values and leaves order and nesting alone.

use super::{Comparison, Kind, Test, Tree};
use crate::json::{AddedDigits, DigitLimitError, Number, Value};
use crate::text::{Case, Text};

impl Tree {
    /// The filter whose JSON form is this one's normalized form. Lowercasing `İ` changes what
    /// equals matches, so it is good for writing only.
    pub(crate) fn normalized(&self, digits: &mut AddedDigits) -> Result<Tree, DigitLimitError> {
        let mut parts =
            || self.parts().iter().map(|part| part.normalized(digits)).collect::<Result<_, _>>();
        Ok(Tree::unchecked(match self.kind() {
            Kind::Field(path, test) => Kind::Field(path.clone(), normalize_test(test, digits)?),
            Kind::Text(_) | Kind::Own(_) | Kind::Pair(_) => self.kind().clone(),
            Kind::And(_) => Kind::And(parts()?),
            Kind::Or(_) => Kind::Or(parts()?),
            Kind::ExclusiveOr(_) => Kind::ExclusiveOr(parts()?),
            Kind::Negate(part) => Kind::Negate(part.normalized(digits)?),
        }))
    }
}

fn normalize_test(test: &Test, digits: &mut AddedDigits) -> Result<Test, DigitLimitError> {
    let mut normalize = |value: &Value| {
        let text = if test.case() == Some(Case::Ignore) { Text::to_lowercase } else { Text::clone };
        respell(value, text, &mut |number| digits.write_out(number))
    };
    Ok(match test {
        Test::Equals(value, case) => Test::Equals(normalize(value)?, *case),
        Test::EqualsAny(values, Case::Ignore) => {
            Test::EqualsAny(values.iter().map(normalize).collect::<Result<_, _>>()?, Case::Ignore)
        }
        Test::Compare(comparison) => {
            Test::Compare(Comparison { bound: normalize(&comparison.bound)?, ..comparison.clone() })
        }
        Test::Substring(substring) => Test::Substring(Box::new(substring.normalized())),
        Test::Object(filter) => Test::Object(filter.normalized(digits)?),
        _ => test.clone(),
    })
}

/// Rewrites every string and number, and sorts members by name.
pub(crate) fn respell<E>(
    value: &Value,
    text: fn(&Text) -> Text,
    number: &mut impl FnMut(&Number) -> Result<Number, E>,
) -> Result<Value, E> {
    let mut children = Vec::new();
    for child in value.children() {
        children.push(respell(child, text, number)?);
    }
    Ok(match value {
        Value::Null | Value::Bool(_) => value.clone(),
        Value::Number(spelled) => Value::Number(number(spelled)?),
        Value::String(spelled) => Value::String(text(spelled)),
        Value::Array(_) => Value::Array(children),
        Value::Object(object) => {
            let mut members: Vec<_> =
                object.iter().map(|(name, _)| name.clone()).zip(children).collect();
            members.sort_by(|(left, _), (right, _)| {
                Case::Sensitive.compare(left.wtf8(), right.wtf8())
            });
            Value::Object(members.into_iter().collect())
        }
    })
}
