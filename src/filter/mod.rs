//! What each test means. One private [`Tree`] serves both public types: a [`Filter`] is a tree that
//! holds only the SDK's tests, and a [`Query`] is any tree.
//!
//! Nothing public can put another test into a `Filter`, and `Query::to_filter` checks. In the same
//! way a `Path` is a `Route` that has only names. So both types share one parser and the two
//! evaluators, and only the JSON, LDAP and normalized forms are for filters alone.

mod anywhere;
mod build;
mod comparison;
mod digest;
mod error;
pub(crate) mod evaluate;
mod field;
mod fields;
mod follow;
mod length;
mod list;
mod log_fields;
mod loose;
mod network;
mod normalize;
mod own;
mod pair;
mod path;
mod progress;
mod query;
mod route;
mod substring;
mod time;
mod tree;
mod types;

pub(crate) use anywhere::TextTest;
pub use comparison::Comparison;
pub(crate) use comparison::Scalar;
pub(crate) use digest::{Digester, scalar_key};
pub use error::{FilterError, FilterErrorKind};
pub use field::Elements;
pub(crate) use field::Test;
pub(crate) use fields::Column;
pub use fields::Fields;
pub(crate) use follow::Reached;
pub(crate) use length::{length_of, length_of_text};
pub(crate) use list::ValueList;
pub(crate) use log_fields::Layer;
pub use log_fields::{FieldList, LogFields};
pub(crate) use loose::Reading;
pub(crate) use network::{Networks, addresses, has_address, network};
pub(crate) use normalize::respell;
pub(crate) use own::{OwnTest, level_named};
pub(crate) use pair::{Operator as PairOperator, PairTest};
pub use path::Path;
pub(crate) use progress::{Guide, Progress};
pub use query::Query;
pub(crate) use route::{ArrayIndex, Leg, Route, RouteStep};
pub use substring::Substring;
pub(crate) use substring::SubstringFinder;
pub(crate) use time::TimeTest;
pub(crate) use tree::{Kind, Tree};
pub(crate) use types::TypeSet;

/// A JSON object filter: one of the language's eleven types.
///
/// Parse one from any notation, or build one with the constructors, which refuse whatever the
/// parser would. `Display` writes the JSON form, and with `{:#}` an indented one. Filters are equal
/// when they have the same shape and equal values; to compare what they select, compare them
/// [simplified](Filter::simplify).
///
/// ```
/// use jsonfilter::filters::Case;
/// use jsonfilter::Filter;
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
pub struct Filter(pub(crate) Tree);

impl Filter {
    /// The value of `filterType`, such as `"equalsAny"`.
    pub fn filter_type(&self) -> &'static str {
        self.0.filter_type()
    }
}
