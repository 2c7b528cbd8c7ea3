//! grep for JSON records, in the "JSON object filter" language of the UnboundID LDAP SDK.
//!
//! Parse a [`Filter`], compile it into a [`Matcher`], and try that on JSON text. The matcher checks
//! the whole record as it goes, without building a tree.
//!
//! ```
//! use jsonfilter::{Filter, Matcher};
//!
//! let filter: Filter = "level = error and http.status >= 500".parse()?;
//! let matcher = Matcher::new(&filter);
//! assert!(matcher.matches(br#"{"level":"ERROR","http":{"status":503}}"#)?);
//! assert!(!matcher.matches(br#"{"level":"error"}"#)?);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A filter can also be built in code, and written as JSON, as a short expression or for an LDAP
//! server. Parsing accepts all three. `docs/language.md` in the repository defines the language.
//!
//! ```
//! use jsonfilter::{Case, Filter, MatchingRule, Path};
//!
//! let filter = Filter::equals(Path::from("user").then("id"), 42, Case::Ignore)?;
//! assert_eq!(filter.to_expression(), "user.id = 42");
//! assert_eq!(
//!     filter.to_string(),
//!     r#"{ "filterType":"equals", "field":[ "user", "id" ], "value":42 }"#
//! );
//! let ldap = filter.to_ldap(&"profile".parse()?, MatchingRule::Name);
//! assert!(ldap.starts_with("(profile:jsonObjectFilterExtensibleMatch:="));
//! assert_eq!(ldap.parse::<Filter>()?, filter);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | to | use |
//! |---|---|
//! | ask for a text anywhere, a time or a network, which no server knows | [`Query`], [`Matcher::for_query`] |
//! | keep only the records of a time window or a level | [`Searcher::narrow`], with a [`Narrowing`] |
//! | search a file or stream on all cores, whatever its layout or compression | [`Searcher`], with a [`Sink`] |
//! | search a directory, or many inputs on one pool of threads | [`Searcher::search_inputs`], with a [`Walk`] |
//! | print some fields of each record, or the records around it | [`Searcher::fields`], [`Searcher::context`] |
//! | count records by their values or their times, or list their paths | [`Counts`], [`Survey`] |
//! | try a whole LDAP search, with its base and scope, on LDIF | [`Searcher::for_ldap`], with an [`LdapSearch`] |
//! | test a value that is already parsed | [`Filter::matches`], [`Filter::matches_serde`] |
//! | parse with case-sensitive tests, files of values or a time zone | [`Parser`] |
//! | find out why a record does not match, or where a filter has slipped | [`Filter::explain`], [`Explainer`] |
//! | compare filters or use them as keys | [`Filter::simplify`], [`Filter::to_normalized`] |
//! | compare or normalize JSON exactly | [`Value`], [`Normalization`] |
//! | indent, compact or colour JSON text | [`JsonStyle`], [`json_tokens`] |
//!
//! The default `cli` feature builds the command line. A library user can turn it off with
//! `default-features = false`, and loses none of this API.

mod decode;
mod explain;
mod filter;
mod frame;
mod json;
mod judge;
mod ldap;
mod matcher;
mod narrow;
mod notation;
mod output;
mod pattern;
mod scan;
mod search;
mod simplify;
mod text;
mod time;

pub use decode::{DecodeError, Decoder, Encoding, EncodingError, MAX_TEXT_SIZE, decode_text};
pub use explain::{Explainer, Explanation, PieceKind, Remedy, Slip};
pub use filter::{Comparison, Elements, Fields, Filter, FilterError, Path, Query, Substring};
pub use frame::{InputLayout, Summary};
pub use json::{DigitLimitError, Normalization, Number, Object, SyntaxError, Value, ValueType};
pub use json::{JsonStyle, TokenKind, json_tokens};
pub use ldap::{Dn, DnError, LdapFilter, LdapSearch, Scope};
pub use matcher::{MatchError, Matcher};
pub use narrow::{Level, LevelError, Narrowing};
pub use notation::{Attribute, AttributeError, MatchingRule, ParsedFilter, ParsedQuery, Parser};
pub use output::{CountRow, Counts, OutputFormat, RenderError, RowStyle, Survey, SurveyRow};
pub use pattern::{Pattern, PatternError, StepLimitError};
pub use scan::{Simd, SimdError};
pub use search::{Glob, GlobError, Input, Walk};
pub use search::{InvalidRecord, Notice, Record, Search, SearchError, Searcher, Sink, Turn};
pub use text::{Case, Text};
pub use time::{Clock, Time, TimeError, TimeStep};
#[doc(hidden)]
pub use {filter::FilterErrorKind, time::TimeErrorKind};
