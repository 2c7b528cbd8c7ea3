//! The constructors.

use super::{
    Comparison, Elements, Filter, FilterError, Kind, Path, Substring, Test, Tree, TypeSet,
};
use crate::json::{Value, ValueType};
use crate::pattern::Pattern;
use crate::text::Case;

impl Filter {
    /// containsField: the field has a value of any type.
    pub fn contains_field(field: impl Into<Path>) -> Filter {
        Filter(Tree::unchecked(Kind::Field(field.into().0, Test::HasType(TypeSet::ALL))))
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
        Filter::field(field.into(), Test::Substring(Box::new(substring)))
    }

    /// regularExpression: `pattern` matches the whole string.
    pub fn regular_expression(
        field: impl Into<Path>,
        pattern: Pattern,
        elements: Elements,
    ) -> Filter {
        Filter(Tree::unchecked(Kind::Field(field.into().0, Test::Pattern(pattern, elements))))
    }

    /// objectMatches. Like every constructor that takes filters, fails if the JSON form would nest
    /// more than 1,000 levels deep.
    pub fn object_matches(field: impl Into<Path>, filter: Filter) -> Result<Filter, FilterError> {
        Filter::field(field.into(), Test::Object(filter.0))
    }

    /// and: every filter matches.
    pub fn and(filters: impl IntoIterator<Item = Filter>) -> Result<Filter, FilterError> {
        combine(Kind::And, filters)
    }

    /// or: at least one filter matches.
    pub fn or(filters: impl IntoIterator<Item = Filter>) -> Result<Filter, FilterError> {
        combine(Kind::Or, filters)
    }

    /// or with `exclusive`: exactly one filter matches.
    pub fn exclusive_or(filters: impl IntoIterator<Item = Filter>) -> Result<Filter, FilterError> {
        combine(Kind::ExclusiveOr, filters)
    }

    /// negate: the filter does not match.
    pub fn negate(filter: Filter) -> Result<Filter, FilterError> {
        Tree::new(Kind::Negate(filter.0)).map(Filter)
    }

    pub(crate) fn field(path: Path, test: Test) -> Result<Filter, FilterError> {
        Tree::field(path.0, test).map(Filter)
    }
}

fn combine(
    kind: fn(Vec<Tree>) -> Kind,
    filters: impl IntoIterator<Item = Filter>,
) -> Result<Filter, FilterError> {
    Tree::new(kind(filters.into_iter().map(|filter| filter.0).collect())).map(Filter)
}
