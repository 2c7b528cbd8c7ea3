use std::fmt::Display;
use std::ops::Range;

use crate::json::{SyntaxCause, SyntaxError, json_tokens};
use crate::time::TimeErrorKind;

/// Why a text or a constructor's arguments make no filter. `Display` gives the cause alone.
///
/// ```
/// let text = r#"{"filterType":"contains"}"#;
/// let error = text.parse::<jsonfilter::Filter>().unwrap_err();
/// assert_eq!(&text[error.span().unwrap()], r#""contains""#);
/// assert_eq!(error.help(), Some("did you mean `substring`?"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", .0.cause)]
pub struct FilterError(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: FilterErrorKind,
    cause: String,
    span: Option<Range<usize>>,
    help: Option<String>,
}

/// What is wrong, for a program that words its own advice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[doc(hidden)]
pub enum FilterErrorKind {
    /// No operator follows a path.
    MissingOperator,
    /// What follows a path is nearly an operator, or is one in another language.
    MisspelledOperator,
    /// The operand of a test of time is no time.
    Time(TimeErrorKind),
    Other,
}

impl FilterError {
    pub(crate) fn new(cause: impl Display) -> FilterError {
        let (kind, cause) = (FilterErrorKind::Other, cause.to_string());
        FilterError(Box::new(Details { kind, cause, span: None, help: None }))
    }

    /// The error for text that is not JSON.
    pub(crate) fn syntax(error: SyntaxError, text: &str) -> FilterError {
        let rest = &text[error.offset..];
        let length = match error.cause {
            SyntaxCause::RepeatedName | SyntaxCause::NotFinite | SyntaxCause::BadNumber => {
                json_tokens(rest.as_bytes()).next().map_or(0, |(_, token)| token.end)
            }
            _ => rest.chars().next().map_or(0, char::len_utf8),
        };
        let unquoted = error.cause == SyntaxCause::ExpectedName && !text.contains('"');
        FilterError::new(error).at(error.offset..error.offset + length).with_help(
            unquoted.then_some(
                "the shell seems to have eaten the quotes; put the whole filter in single quotes",
            ),
        )
    }

    pub(crate) fn at(mut self, span: Range<usize>) -> FilterError {
        self.0.span = Some(span);
        self
    }

    pub(crate) fn with_help(mut self, help: Option<impl Into<String>>) -> FilterError {
        self.0.help = help.map(Into::into);
        self
    }

    pub(crate) fn with_kind(mut self, kind: FilterErrorKind) -> FilterError {
        self.0.kind = kind;
        self
    }

    #[doc(hidden)]
    pub fn kind(&self) -> FilterErrorKind {
        self.0.kind
    }

    /// The bytes at fault, if the filter came from text.
    pub fn span(&self) -> Option<Range<usize>> {
        self.0.span.clone()
    }

    /// How to mend it, where there is a likely way.
    pub fn help(&self) -> Option<&str> {
        self.0.help.as_deref()
    }
}
