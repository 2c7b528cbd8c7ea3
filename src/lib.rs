//! grep for JSON records, in the "JSON object filter" language of the UnboundID LDAP SDK.
//!
//! # One record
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
//! The text may be a short expression as here, a JSON object filter, or an LDAP extensible-match
//! filter. A [`Query`] is a filter that may also ask for a word anywhere, a time or a network, which
//! no server knows. `docs/language.md` and `docs/queries.md` in the repository define them.
//!
//! To learn which of many named queries a record meets, use a [`filters::RuleSet`].
//!
//! # A file or a stream
//!
//! A [`Searcher`] runs a matcher over every record of an input, on all cores. It gives the selected
//! records to a [`Sink`], in order. [`sinks`] makes one from a closure or a writer.
//!
//! ```
//! use std::fs::File;
//!
//! use jsonfilter::{Matcher, Searcher, sinks};
//!
//! let searcher = Searcher::new(Matcher::for_query(&"timeout".parse()?)).fields("status".parse()?);
//! let mut out = Vec::new();
//! let file = File::open("examples/logs.ndjson")?;
//! let summary = searcher.search_file(file, &mut sinks::from_writer(&mut out))?;
//! assert_eq!(out, b"{\"status\":504}\n");
//! assert_eq!((summary.records, summary.invalid), (7, 0));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! An invalid record is not an error. The search goes on, and the [`Summary`] counts it.
//!
//! # Counting a directory of logs
//!
//! A [`Narrowing`] keeps the records of a level or a window of time, and an [`OutputFormat`] says what
//! is made of them. A [`Walk`] finds the files under a directory, and each has its turn.
//!
//! ```
//! use jsonfilter::formats::Counts;
//! use jsonfilter::logs::{Clock, Level};
//! use jsonfilter::{Matcher, Narrowing, OutputFormat, Searcher, Walk};
//!
//! let searcher = Searcher::new(Matcher::new(&"*".parse()?))
//!     .narrow(&Narrowing::new(Clock::new()).since("2025-03-01")?.level(Level::Error))
//!     .fields("level".parse()?)
//!     .format(OutputFormat::CountBy);
//! let mut search = searcher.search_inputs(Walk::new("examples").globs(["*.ndjson".parse()?]));
//! let mut counts = Counts::default();
//! while let Some(turn) = search.next_input() {
//!     turn.search(&mut counts)?;
//! }
//! let rows: Vec<_> = counts.rows().map(|row| (row.count(), row.cells().collect())).collect();
//! assert_eq!(rows, [(1, vec!["ERROR"]), (1, vec!["error"])]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Features
//!
//! The default `cli` feature builds the command line. A library user can turn it off with
//! `default-features = false`, and loses none of this API.

mod api;
mod decode;
mod explain;
mod filter;
mod frame;
mod json;
mod judge;
mod ldap;
mod logger;
mod matcher;
mod narrow;
mod notation;
mod output;
mod pattern;
mod scan;
mod search;
mod simplify;
mod sort;
mod text;
mod time;

#[doc(inline)]
pub use api::{explanations, filters, formats, ldif, logs, searches, sinks, values};
// The dozen names that most programs need.
#[doc(inline)]
pub use {
    filters::{Filter, Matcher, Path, Query},
    formats::OutputFormat,
    logs::Narrowing,
    searches::{Searcher, Summary, Walk},
    sinks::{Record, Sink},
    values::Value,
};
// Programs rely on finding these at the top too. A new name goes only into its module.
#[doc(hidden)]
pub use {
    explanations::{Explainer, Explanation, Remedy, Slip},
    filters::{Attribute, AttributeError, Case, Comparison, Elements, FilterError, MatchError},
    filters::{MatchingRule, ParsedFilter, ParsedQuery, Parser, Pattern, PatternError, Simd},
    filters::{SimdError, StepLimitError, Substring},
    formats::{CountRow, Counts, Fields, RenderError, RowStyle, Survey, SurveyRow},
    ldif::{Dn, DnError, LdapFilter, LdapSearch, Scope},
    logs::{Clock, Level, LevelError, Time, TimeError, TimeStep},
    searches::{Decoder, Encoding, EncodingError, Glob, GlobError, Input, InputLayout, Search},
    searches::{SearchError, Turn},
    sinks::{InvalidRecord, Notice},
    values::{
        DigitLimitError, JsonStyle, Normalization, Number, Object, SyntaxError, Text, ValueType,
    },
};
// So do these, which belong to no module.
#[doc(hidden)]
pub use {
    decode::{DecodeError, MAX_TEXT_SIZE, decode_text},
    explain::PieceKind,
    json::{TokenKind, json_tokens},
};
// Only the command needs these. Like all hidden methods, they may change in any release.
#[doc(hidden)]
pub use {explain::Shapes, filter::FilterErrorKind, matcher::Words, time::TimeErrorKind};
