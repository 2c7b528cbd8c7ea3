//! The filter tree, and what each of its tests means.

mod build;
mod comparison;
mod digest;
mod error;
pub(crate) mod evaluate;
mod field;
mod follow;
mod list;
mod normalize;
mod path;
mod substring;
mod types;

pub use comparison::Comparison;
pub(crate) use comparison::Scalar;
pub(crate) use digest::{Digester, scalar_key};
pub use error::FilterError;
pub use field::Elements;
pub(crate) use field::Test;
pub(crate) use follow::Reached;
pub(crate) use list::ValueList;
pub(crate) use normalize::respell;
pub use path::Path;
pub use substring::Substring;
pub(crate) use substring::SubstringFinder;
pub(crate) use types::TypeSet;

use crate::json::{MAX_DEPTH, Value};

/// A JSON object filter: one of the language's eleven types.
///
/// Parse one from any notation, or build one with the constructors, which refuse whatever the
/// parser would. `Display` writes the JSON form, and with `{:#}` an indented one. Filters are equal
/// when they have the same shape and equal values; to compare what they select, compare them
/// [simplified](Filter::simplify).
///
/// ```
/// use jsonfilter::{Case, Filter};
///
/// let filter: Filter = "level = error".parse()?;
/// assert_eq!(filter, Filter::equals("level", "error", Case::Ignore)?);
/// assert_eq!(
///     filter.to_string(),
///     r#"{ "filterType":"equals", "field":"level", "value":"error" }"#
/// );
/// assert!(filter.matches(&r#"{"level":"ERROR"}"#.parse()?)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Filter {
    kind: Box<Kind>,
    /// How deeply the JSON form nests. Its limit bounds every recursion over a filter.
    depth: usize,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Kind {
    Field(Path, Test),
    And(Vec<Filter>),
    Or(Vec<Filter>),
    ExclusiveOr(Vec<Filter>),
    Negate(Filter),
}

impl Filter {
    pub(crate) fn kind(&self) -> &Kind {
        &self.kind
    }

    pub(crate) fn into_kind(self) -> Kind {
        *self.kind
    }

    pub(crate) fn is_too_deep(&self) -> bool {
        self.depth > MAX_DEPTH
    }

    /// The filters directly within this one.
    pub(crate) fn parts(&self) -> &[Filter] {
        match self.kind() {
            Kind::And(parts) | Kind::Or(parts) | Kind::ExclusiveOr(parts) => parts,
            Kind::Negate(part) | Kind::Field(_, Test::Object(part)) => std::slice::from_ref(part),
            Kind::Field(..) => &[],
        }
    }

    /// The values written in this filter's own test.
    pub(crate) fn values(&self) -> &[Value] {
        if let Kind::Field(_, test) = self.kind() { test.values() } else { &[] }
    }

    /// This filter and every filter within it, at any depth.
    pub(crate) fn all_parts(&self) -> impl Iterator<Item = &Filter> {
        let mut unvisited = vec![self];
        std::iter::from_fn(move || {
            unvisited.pop().inspect(|filter| unvisited.extend(filter.parts().iter().rev()))
        })
    }

    /// The value of `filterType`, such as `"equalsAny"`.
    pub fn filter_type(&self) -> &'static str {
        match self.kind() {
            Kind::Field(_, Test::HasType(_)) => "containsField",
            Kind::Field(_, Test::Equals(..)) => "equals",
            Kind::Field(_, Test::EqualsAny(..)) => "equalsAny",
            Kind::Field(_, Test::Compare(comparison)) if comparison.side.is_gt() => "greaterThan",
            Kind::Field(_, Test::Compare(_)) => "lessThan",
            Kind::Field(_, Test::Substring(_)) => "substring",
            Kind::Field(_, Test::Pattern(..)) => "regularExpression",
            Kind::Field(_, Test::Object(_)) => "objectMatches",
            Kind::And(_) => "and",
            Kind::Or(_) | Kind::ExclusiveOr(_) => "or",
            Kind::Negate(_) => "negate",
        }
    }
}
