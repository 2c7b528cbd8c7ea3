//! The constructors.

use super::{Comparison, Elements, Filter, FilterError, Kind, Path, Substring, Test, TypeSet};
use crate::json::{SyntaxCause, Value, ValueType};
use crate::pattern::Pattern;
use crate::text::Case;

impl Filter {
    /// containsField: the field has a value of any type.
    pub fn contains_field(field: impl Into<Path>) -> Filter {
        Filter::unchecked(Kind::Field(field.into(), Test::HasType(TypeSet::ALL)))
    }

    /// containsField with `expectedType`. Fails if `types` is empty.
    pub fn has_type(
        field: impl Into<Path>,
        types: impl IntoIterator<Item = ValueType>,
    ) -> Result<Filter, FilterError> {
        Filter::field(field.into(), Test::HasType(types.into_iter().collect()))
    }

    /// equals. Like every constructor that takes values, fails if one holds NaN or an infinity.
    pub fn equals(
        field: impl Into<Path>,
        value: impl Into<Value>,
        case: Case,
    ) -> Result<Filter, FilterError> {
        Filter::field(field.into(), Test::Equals(value.into(), case))
    }

    /// equalsAny.
    pub fn equals_any(
        field: impl Into<Path>,
        values: impl IntoIterator<Item = impl Into<Value>>,
        case: Case,
    ) -> Result<Filter, FilterError> {
        let values = values.into_iter().map(Into::into).collect();
        Filter::field(field.into(), Test::EqualsAny(values, case))
    }

    /// greaterThan or lessThan.
    pub fn compare(field: impl Into<Path>, comparison: Comparison) -> Result<Filter, FilterError> {
        Filter::field(field.into(), Test::Compare(comparison))
    }

    /// substring. Fails if `substring` has no parts.
    pub fn substring(field: impl Into<Path>, substring: Substring) -> Result<Filter, FilterError> {
        Filter::field(field.into(), Test::Substring(substring))
    }

    /// regularExpression: `pattern` matches the whole string.
    pub fn regular_expression(
        field: impl Into<Path>,
        pattern: Pattern,
        elements: Elements,
    ) -> Filter {
        Filter::unchecked(Kind::Field(field.into(), Test::Pattern(pattern, elements)))
    }

    /// objectMatches. Like every constructor that takes filters, fails if the JSON form would nest
    /// more than 1,000 levels deep.
    pub fn object_matches(field: impl Into<Path>, filter: Filter) -> Result<Filter, FilterError> {
        Filter::field(field.into(), Test::Object(filter))
    }

    /// and: every filter matches.
    pub fn and(filters: impl IntoIterator<Item = Filter>) -> Result<Filter, FilterError> {
        Filter::new(Kind::And(filters.into_iter().collect()))
    }

    /// or: at least one filter matches.
    pub fn or(filters: impl IntoIterator<Item = Filter>) -> Result<Filter, FilterError> {
        Filter::new(Kind::Or(filters.into_iter().collect()))
    }

    /// or with `exclusive`: exactly one filter matches.
    pub fn exclusive_or(filters: impl IntoIterator<Item = Filter>) -> Result<Filter, FilterError> {
        Filter::new(Kind::ExclusiveOr(filters.into_iter().collect()))
    }

    /// negate: the filter does not match.
    pub fn negate(filter: Filter) -> Result<Filter, FilterError> {
        Filter::new(Kind::Negate(filter))
    }

    pub(crate) fn field(path: Path, test: Test) -> Result<Filter, FilterError> {
        match &test {
            Test::HasType(types) if types.iter().next().is_none() => {
                Err(FilterError::new("`expectedType` must name at least one type"))
            }
            Test::Substring(substring) if substring.parts().next().is_none() => Err(
                FilterError::new("a substring filter needs `startsWith`, `contains` or `endsWith`"),
            ),
            _ if !test.values().iter().all(is_finite) => {
                Err(FilterError::new(SyntaxCause::NotFinite))
            }
            _ => Filter::new(Kind::Field(path, test)),
        }
    }

    pub(crate) fn new(kind: Kind) -> Result<Filter, FilterError> {
        let filter = Filter::unchecked(kind);
        if filter.is_too_deep() {
            return Err(FilterError::new(SyntaxCause::TooDeep));
        }
        Ok(filter)
    }

    pub(crate) fn unchecked(kind: Kind) -> Filter {
        let members = match &kind {
            Kind::Field(path, test) => test_depth(test).max(usize::from(path.names().len() > 1)),
            Kind::And(parts) | Kind::Or(parts) | Kind::ExclusiveOr(parts) => {
                1 + parts.iter().map(|part| part.depth).max().unwrap_or(0)
            }
            Kind::Negate(part) => part.depth,
        };
        Filter { kind: Box::new(kind), depth: 1 + members }
    }
}

fn test_depth(test: &Test) -> usize {
    let values = test.values().iter().map(value_depth).max().unwrap_or(0);
    match test {
        Test::HasType(types) => usize::from(*types != TypeSet::ALL && types.iter().count() > 1),
        Test::Substring(substring) => usize::from(substring.middle.len() > 1),
        Test::EqualsAny(..) => 1 + values,
        Test::Object(filter) => filter.depth,
        _ => values,
    }
}

fn value_depth(value: &Value) -> usize {
    match value {
        Value::Array(_) | Value::Object(_) => {
            1 + value.children().map(value_depth).max().unwrap_or(0)
        }
        _ => 0,
    }
}

fn is_finite(value: &Value) -> bool {
    match value {
        Value::Number(number) => number.is_finite(),
        _ => value.children().all(is_finite),
    }
}
