//! The public names, in groups. The private modules follow the way of a record through the code,
//! and these follow what a program wants to do.

/// Filters and queries: parsing them, building them in code, and trying them on JSON text.
///
/// A [`Filter`] has only the SDK's tests, so it can be sent to a server. A [`Query`] may also have
/// local tests, such as a word anywhere. A [`Matcher`] runs either, and a
/// [`RuleSet`](filters::RuleSet) thousands at once. Use a
/// [`Parser`](filters::Parser) for case-sensitive tests, files of values or a time zone.
///
/// ```
/// use jsonfilter::filters::{Case, Filter, MatchingRule, Path};
///
/// let filter = Filter::equals(Path::from("user").then("id"), 42, Case::Ignore)?;
/// assert_eq!(filter.to_expression(), "user.id = 42");
/// assert_eq!(
///     filter.to_string(),
///     r#"{ "filterType":"equals", "field":[ "user", "id" ], "value":42 }"#
/// );
/// let ldap = filter.to_ldap(&"profile".parse()?, MatchingRule::Name);
/// assert!(ldap.starts_with("(profile:jsonObjectFilterExtensibleMatch:="));
/// assert_eq!(ldap.parse::<Filter>()?, filter);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// [`Filter`]: crate::Filter
/// [`Query`]: crate::Query
/// [`Matcher`]: crate::Matcher
pub mod filters {
    pub use crate::filter::{Comparison, Elements, Filter, FilterError, Path, Query, Substring};
    pub use crate::matcher::{MatchError, Matcher, RuleMatches, RuleSet};
    pub use crate::notation::{Attribute, AttributeError, MatchingRule};
    pub use crate::notation::{ParsedFilter, ParsedQuery, Parser};
    pub use crate::pattern::{Pattern, PatternError, StepLimitError};
    pub use crate::scan::{Simd, SimdError};
    pub use crate::text::Case;
}

/// Searching files, directories and streams, whatever their layout, compression or encoding.
///
/// A [`Searcher`](crate::Searcher) has the settings, and searches one input by itself. For many, give
/// it a [`Walk`](crate::Walk) or any other [`Input`](searches::Input)s, and take the
/// [`Search`](searches::Search) that it returns through them. To go on with what is written later, give
/// it a [`Follow`](searches::Follow).
pub mod searches {
    pub use crate::decode::{Decoder, Encoding, EncodingError};
    pub use crate::frame::{InputLayout, Summary};
    pub use crate::search::{Follow, Stopper};
    pub use crate::search::{Glob, GlobError, Input, Search, SearchError, Searcher, Turn, Walk};
}

/// Where the results of a search go.
///
/// Use [`from_fn`](sinks::from_fn) for a closure, [`from_writer`](sinks::from_writer) for a file or a
/// buffer, a [`Sorter`](sinks::Sorter) for an order or the last few, and a [`Counts`](formats::Counts)
/// for counts and statistics. Implement [`Sink`](crate::Sink) to stop
/// early, or to hear of invalid records.
pub mod sinks {
    pub use crate::search::{FnSink, WriteSink, from_fn, from_writer};
    pub use crate::search::{InvalidRecord, Notice, Record, Sink};
    pub use crate::sort::{Sorted, Sorter};
}

/// What a search makes of the selected records: JSON, some of their fields, cells, counts or statistics.
pub mod formats {
    pub use crate::filter::Fields;
    pub use crate::output::{Caveat, RowKey, Statistic, Statistics, Survey, SurveyRow};
    pub use crate::output::{CountRow, Counts, OutputFormat, RenderError, RowStyle};
}

/// The times, levels and messages of log records, and narrowing a search by them.
pub mod logs {
    pub use crate::filter::{FieldList, LogFields};
    pub use crate::logger::{Level, LevelError, LevelMap, LevelMapError};
    pub use crate::narrow::Narrowing;
    pub use crate::time::{Clock, Time, TimeError, TimeStep};
}

/// Why a record matches or does not, and likely mistakes in a filter.
pub mod explanations {
    pub use crate::explain::{Explainer, Explanation, Remedy, Slip};
}

/// A whole LDAP search, with its base and scope, to [run](crate::Searcher::for_ldap) on LDIF.
pub mod ldif {
    pub use crate::ldap::{Dn, DnError, LdapFilter, LdapSearch, Scope};
}

/// JSON values that keep their exact numbers, and ways to normalize, indent or compact them.
pub mod values {
    pub use crate::json::{DigitLimitError, JsonStyle, Normalization, Number, Object, SyntaxError};
    pub use crate::json::{Value, ValueType};
    pub use crate::text::Text;
}
