//! The likely cause of an invalid line, which is more use than the first byte that is wrong.

use super::line;
use super::probe::Probe;
use crate::decode::packed_format;
use crate::frame::fault::Fault;
use crate::frame::padding::trim_end;
use crate::frame::{Cause, InputLayout};
use crate::json::embedded::Embedded;
use crate::json::reader::{expect_end, value_end};
use crate::json::{SyntaxCause, SyntaxError};

/// Improves on the fault found in `line`, where the line shows a likely cause.
pub(super) fn diagnose(probe: &mut Probe, line: &[u8], fault: Fault) -> Fault {
    let by_line = probe.options.layout == InputLayout::Lines;
    let cause = match fault.cause {
        _ if !probe.diagnoses => return fault,
        _ if let Some(what) = line.get(fault.offset..).and_then(packed_format) => {
            Cause::Packed(what)
        }
        Cause::Syntax(SyntaxCause::BadEscape) if is_hex_escape(&line[fault.offset..]) => {
            Cause::HexEscape
        }
        Cause::Text => return of_text(probe, line, fault.offset),
        Cause::Syntax(SyntaxCause::TrailingText) if trim_end(&line[fault.offset..]) == b"," => {
            Cause::LoneComma
        }
        Cause::Syntax(SyntaxCause::Cut) if by_line && line.trim_ascii() == b"{" => {
            Cause::SpansLines
        }
        // A line that opens like `{worker-1}` may end in a record.
        Cause::Syntax(SyntaxCause::ExpectedName)
            if line[..fault.offset].trim_ascii() == b"{" && ends_in_object(probe, line) =>
        {
            Cause::Prefix
        }
        _ => return fault,
    };
    cause.at(fault.offset)
}

fn of_text(probe: &mut Probe, line: &[u8], start: usize) -> Fault {
    let given = probe.options.layout;
    let text = trim_end(&line[start..]);
    let outcome = value_end(text, 0).and_then(|end| expect_end(text, end));
    let is_value = outcome.is_ok();
    let cause = match text {
        [b'[', b'{', ..] if probe.layout.is_by_line() && is_value => Cause::ArrayOnLine,
        [b'['] if given == InputLayout::Lines => Cause::SpansLines,
        _ if is_value => Cause::NotAnObject,
        [b'[', b'[' | b'{', ..]
            if let Err(SyntaxError {
                cause: cause @ (SyntaxCause::TooDeep | SyntaxCause::SingleQuotes),
                offset,
            }) = outcome =>
        {
            return Cause::Syntax(cause).at(start + offset);
        }
        b"]}" | b"}}" if given != InputLayout::Stream => Cause::LoneCloser,
        [b',', rest @ ..] if given == InputLayout::Auto && rest.trim_ascii().starts_with(b"{") => {
            Cause::LeadingComma
        }
        [b'd', b'n', b':', ..] => Cause::Ldif,
        [b'"', ..] if memchr::memmem::find(text, b"\":").is_some() => Cause::Text,
        _ if ends_in_object(probe, line) => Cause::Prefix,
        _ if text.contains(&0) || str::from_utf8(text).is_err() => Cause::Encoding,
        _ if b",;\t".iter().any(|&separator| is_csv(text, separator)) => Cause::Csv,
        _ => Cause::Text,
    };
    cause.at(start)
}

fn ends_in_object(probe: &mut Probe, line: &[u8]) -> bool {
    matches!(line::last_object(probe.judge, line), Embedded::Object(_))
}

fn is_hex_escape(text: &[u8]) -> bool {
    let digits = text.strip_prefix(br"\x").and_then(|rest| rest.get(..2));
    digits.is_some_and(|digits| digits.iter().all(u8::is_ascii_hexdigit))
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
