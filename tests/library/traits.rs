//! The traits that users rely on, which a private field could take away unnoticed.

use std::error::Error;
use std::fmt::Debug;
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};

use jsonfilter::*;

fn shareable<T: Clone + Debug + Send + Sync>() {}
fn sendable<T: Debug + Send + Sync + RefUnwindSafe>() {}
fn unwind_safe<T: UnwindSafe>() {}
fn key<T: Clone + Debug + Send + Sync + Eq + Hash>() {}
fn error<T: Error + Send + Sync + 'static>() {}

macro_rules! check {
    ($bound:ident: $($type:ty),*) => {
        const _: &[fn()] = &[$($bound::<$type>),*];
    };
}

check!(shareable: Matcher, Searcher, Summary, Record, InvalidRecord);
check!(shareable: Parser, ParsedFilter, Explainer, Explanation, Glob, Slip, Remedy, Notice);
check!(key: Filter, Path, Comparison, Substring, Pattern, Case, Elements, Attribute, MatchingRule);
check!(key: Value, Object, Number, Text, ValueType, Normalization);
check!(key: Encoding, InputLayout, JsonStyle, TokenKind, PieceKind, Simd, OutputFormat);
check!(error: FilterError, PatternError, SyntaxError, AttributeError, EncodingError, SimdError);
check!(error: MatchError, SearchError, DecodeError, StepLimitError, DigitLimitError);
check!(error: GlobError, RenderError, TimeError, LevelError);
check!(shareable: ParsedQuery, Narrowing);
check!(key: Query, Clock, Time, Level);
check!(shareable: Counts, CountRow, Survey, SurveyRow);
check!(sendable: Search, Turn);
check!(shareable: jsonfilter::searches::Stopper);
check!(shareable: jsonfilter::filters::RuleSet, jsonfilter::filters::RuleMatches);
check!(unwind_safe: Search);
check!(key: Fields, RowStyle, TimeStep);
