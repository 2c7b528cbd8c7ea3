//! What is wrong with an invalid record, and where.

use std::fmt;

use crate::json::{SyntaxCause, SyntaxError};
use crate::judge::DnCause;

/// A cause, and the offset of the byte that shows it.
#[derive(Clone, Copy)]
pub(super) struct Fault {
    pub(super) cause: Cause,
    pub(super) offset: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Cause {
    #[error("{0}")]
    Syntax(SyntaxCause),
    #[error("the record is larger than the limit of {}", Size(*.0))]
    TooLarge(usize),
    /// The same, for a record that may be a wrapper. Its finding's bytes spell the path.
    #[error("{}", Cause::TooLarge(*.0))]
    LargeWrapper(usize),
    #[error("expected a JSON object")]
    Text,
    #[error("the value is not an object")]
    NotAnObject,
    #[error("text precedes the object")]
    Prefix,
    #[error("expected a JSON object, but this looks like CSV; convert it to JSON first")]
    Csv,
    #[error("expected a JSON object, but this is not UTF-8 text")]
    Encoding,
    #[error("expected a JSON object, but this is {0} in mid-stream; search it by itself")]
    Packed(&'static str),
    #[error("JSON has no `\\x` escape; if nginx wrote this, add `escape=json` to its log_format")]
    HexEscape,
    #[error("the value goes on past its line")]
    SpansLines,
    #[error("the value is an array")]
    ArrayOnLine,
    #[error("expected a JSON object, but this looks like LDIF")]
    Ldif,
    #[error("this is the rest of a record or array whose start is missing")]
    NoStart,
    #[error("this closes nothing")]
    LoneCloser,
    #[error("a comma follows the object, as in an array whose `[` is missing")]
    LoneComma,
    #[error("a comma precedes the object, as in an array that opened on an earlier line")]
    LeadingComma,
    #[error("the array of records has no closing `]`")]
    UnclosedArray,
    #[error("{0}; the rest of this wrapper is passed over")]
    InWrapper(SyntaxCause),
    #[error("standard JSON has no comments")]
    Comment,
    #[error("standard JSON has no NaN or Infinity")]
    NotFinite,
    #[error("an LDIF entry must start with `dn:`")]
    NoDn,
    #[error("the DN is not valid: {0}")]
    Dn(DnCause),
    #[error("expected `name: value` on this line of LDIF")]
    NoColon,
    #[error("the value after `::` is not base64")]
    NotBase64,
    #[error("the value is given by a URL, which is never opened")]
    Url,
}

impl Cause {
    pub(super) fn at(self, offset: usize) -> Fault {
        Fault { cause: self, offset }
    }

    pub(super) fn is_cut(self) -> bool {
        matches!(self, Cause::Syntax(cause) if cause.at(0).is_cut_short())
    }
}

impl Fault {
    /// This fault, for a record that is known to end at `end`.
    pub(super) fn within(self, end: usize) -> Fault {
        let cause = match self.cause {
            Cause::Syntax(cause) if self.offset >= end => cause,
            _ => return self,
        };
        let cause = match cause {
            SyntaxCause::LineEndInString | SyntaxCause::ControlInString if self.offset == end => {
                SyntaxCause::CutString
            }
            SyntaxCause::CutString if self.offset == end => cause,
            SyntaxCause::CutComment => cause,
            _ => SyntaxCause::Cut,
        };
        Cause::Syntax(cause).at(end)
    }
}

impl From<SyntaxError> for Fault {
    fn from(error: SyntaxError) -> Fault {
        Cause::Syntax(error.cause).at(error.offset)
    }
}

struct Size(usize);

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let units = [(1 << 30, "GiB"), (1 << 20, "MiB"), (1 << 10, "KiB")];
        match units.iter().find(|(unit, _)| self.0 > 0 && self.0.is_multiple_of(*unit)) {
            Some((unit, name)) => write!(f, "{} {name}", self.0 / unit),
            None => write!(f, "{} bytes", self.0),
        }
    }
}
