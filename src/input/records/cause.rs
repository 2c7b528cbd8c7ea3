//! Why a record is invalid, and what can be done about it.

use std::fmt;

use super::cursor::Cursor;
use super::lookahead::Flaw;
use super::padding::trim_end;
use super::{InputLayout, prefix};
use crate::json::reader::{expect_end, value_end};
use crate::json::{SyntaxCause, SyntaxError};

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Cause {
    #[error("{0}")]
    Syntax(SyntaxCause),
    #[error("the record is larger than the limit of {}; raise it with --max-record-size", Size(*.0))]
    TooLarge(usize),
    #[error("expected a JSON object")]
    Text,
    #[error("the value is not an object")]
    NotAnObject,
    #[error("text precedes the object; accept it with --allow-prefix")]
    Prefix,
    #[error("expected a JSON object, but this looks like CSV; convert it to JSON first")]
    Csv,
    #[error(
        "expected a JSON object, but this is not UTF-8 text; name its encoding with --encoding"
    )]
    Encoding,
    #[error("the value goes on past its line; read it with --input stream")]
    SpansLines,
    #[error("the value is an array; read its elements with --input stream")]
    ArrayOnLine,
    #[error("expected a JSON object, but this looks like LDIF; read it with --input ldif")]
    Ldif,
    #[error("this is the rest of a record or array whose start is missing")]
    NoStart,
    #[error("this closes nothing; if the value opened on an earlier line, try --input stream")]
    LoneCloser,
    #[error("a comma follows the object, as in an array whose `[` is missing")]
    LoneComma,
    #[error("the array of records has no closing `]`")]
    UnclosedArray,
    #[error("an LDIF entry must start with `dn:`")]
    NoDn,
    #[error("expected `name: value` on this line of LDIF")]
    NoColon,
    #[error("the value after `::` is not base64")]
    NotBase64,
    #[error("the value is given by a URL, which is never opened")]
    Url,
}

impl Cause {
    pub(super) fn is_too_large(self) -> bool {
        matches!(self, Cause::TooLarge(_))
    }

    pub(super) fn is_cut(self) -> bool {
        matches!(self, Cause::Syntax(problem) if problem.at(0).is_cut_short())
    }
}

impl Cursor<'_> {
    /// Improves on the flaw found in `line`, where the line shows a likely cause.
    pub(super) fn diagnose(&mut self, line: &[u8], flaw: Flaw) -> Flaw {
        let by_line = self.framer.rules.layout == InputLayout::Lines;
        let cause = match flaw.cause {
            _ if self.framer.rules.skip_invalid => return flaw,
            Cause::Text => return self.diagnose_text(line, flaw.offset),
            Cause::Syntax(SyntaxCause::TrailingText) if trim_end(&line[flaw.offset..]) == b"," => {
                Cause::LoneComma
            }
            Cause::Syntax(SyntaxCause::Cut) if by_line && line.trim_ascii() == b"{" => {
                Cause::SpansLines
            }
            Cause::Syntax(SyntaxCause::ExpectedName) if self.has_prefix(line, flaw) => {
                Cause::Prefix
            }
            _ => return flaw,
        };
        Flaw { cause, ..flaw }
    }

    fn diagnose_text(&mut self, line: &[u8], start: usize) -> Flaw {
        let by_line = self.framer.rules.layout == InputLayout::Lines;
        let text = trim_end(&line[start..]);
        let outcome = value_end(text, 0).and_then(|end| expect_end(text, end));
        let is_value = outcome.is_ok();
        let cause = match text {
            [b'[', b'{', ..] if self.is_by_line() && is_value => Cause::ArrayOnLine,
            [b'['] if by_line => Cause::SpansLines,
            _ if is_value => Cause::NotAnObject,
            [b'[', b'[' | b'{', ..]
                if let Err(SyntaxError {
                    cause: problem @ (SyntaxCause::TooDeep | SyntaxCause::SingleQuotes),
                    offset,
                }) = outcome =>
            {
                return Flaw { cause: Cause::Syntax(problem), offset: start + offset };
            }
            b"]}" | b"}}" if self.framer.rules.layout != InputLayout::Stream => Cause::LoneCloser,
            [b'd', b'n', b':', ..] => Cause::Ldif,
            [b'"', ..] if memchr::memmem::find(text, b"\":").is_some() => Cause::Text,
            _ if prefix::last_object(&mut self.framer.session, line).is_some() => Cause::Prefix,
            _ if text.contains(&0) || std::str::from_utf8(text).is_err() => Cause::Encoding,
            _ if b",;\t".iter().any(|&separator| is_csv(text, separator)) => Cause::Csv,
            _ => Cause::Text,
        };
        Flaw { cause, offset: start }
    }

    /// Whether a line that opens like `{worker-1}` ends in a record.
    fn has_prefix(&mut self, line: &[u8], flaw: Flaw) -> bool {
        line[..flaw.offset].trim_ascii() == b"{"
            && prefix::last_object(&mut self.framer.session, line).is_some()
    }
}

/// Whether `text` has more separators than prose would, with no space after any.
fn is_csv(text: &[u8], separator: u8) -> bool {
    let is_tight = |field: &[u8]| !field.starts_with(b" ") && !field.contains(&b'{');
    let mut fields = text.split(|&byte| byte == separator);
    let spaces = text.iter().filter(|&&byte| byte == b' ').count();
    // Plain logs have their tabs and semicolons too.
    (separator == b',' || spaces == 0)
        && fields.clone().count() > 1 + spaces / 3
        && !text.ends_with(&[separator])
        && !text.contains(&0x1B)
        && fields.all(is_tight)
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
