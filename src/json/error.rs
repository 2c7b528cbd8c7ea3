use super::{Dialect, MAX_DEPTH};

/// Why a text is not JSON, and where.
///
/// ```
/// let error = "[1,]".parse::<jsonfilter::Value>().unwrap_err();
/// assert_eq!(error.to_string(), "JSON allows no comma before `]`");
/// assert_eq!((error.offset(), error.is_cut_short()), (3, false));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{cause}")]
pub struct SyntaxError {
    pub(crate) cause: SyntaxCause,
    pub(crate) offset: usize,
}

impl SyntaxError {
    /// The offset of the offending byte, or the length of a text that ends too early.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// Whether more text could have made it valid.
    pub fn is_cut_short(&self) -> bool {
        matches!(self.cause, SyntaxCause::Cut | SyntaxCause::CutString | SyntaxCause::CutComment)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum SyntaxCause {
    #[error("the JSON is cut short")]
    Cut,
    #[error("the JSON is cut short inside a string")]
    CutString,
    #[error("the JSON is cut short inside a comment")]
    CutComment,
    #[error("expected a value")]
    ExpectedValue,
    #[error("expected a name in double quotes")]
    ExpectedName,
    #[error("expected `:` after the name")]
    ExpectedColon,
    #[error("expected `,` or `{0}`")]
    ExpectedCommaOr(char),
    #[error("JSON allows no comma before `{0}`")]
    TrailingComma(char),
    #[error("unexpected text after the value")]
    TrailingText,
    #[error("JSON strings take double quotes; write a Python dict with json.dumps")]
    SingleQuotes,
    #[error("JSON spells this `{0}`; write a Python dict with json.dumps")]
    PythonWord(&'static str),
    #[error("not a JSON number")]
    BadNumber,
    #[error("a filter cannot hold NaN or Infinity")]
    NotFinite,
    #[error("not a JSON escape; a backslash itself is written `\\\\`")]
    BadEscape,
    #[error("a line ends inside a string")]
    LineEndInString,
    #[error("a control character in a string must be escaped")]
    ControlInString,
    #[error("this name is repeated")]
    RepeatedName,
    #[error("nested more deeply than the limit of {MAX_DEPTH} levels")]
    TooDeep,
    #[error("more names and values than the limit of {}", .0.most_parts())]
    TooManyParts(Dialect),
    #[error("longer than the limit of 4 GiB")]
    TooLong,
}

impl SyntaxCause {
    pub(crate) fn at(self, offset: usize) -> SyntaxError {
        SyntaxError { cause: self, offset }
    }
}
