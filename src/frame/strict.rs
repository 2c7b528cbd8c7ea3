//! What a record may usually hold, but not in a strict search: comments, `NaN` and the infinities.

use memchr::{memchr2, memmem};

use super::fault::Fault;
use super::{Cause, FrameOptions};
use crate::json::reader::value_end;
use crate::json::string_rest;

/// Checks an LDIF `value`, if the search is strict. One that is no JSON at all is left to the judge.
#[inline]
pub(super) fn check(value: &[u8], options: &FrameOptions) -> Result<(), Fault> {
    let fault = if options.is_strict { fault(value, 0) } else { None };
    fault.filter(|_| value_end(value, 0).is_ok()).map_or(Ok(()), Err)
}

/// The first such thing in `text` from `start` on, where it is valid apart from that.
pub(super) fn fault(text: &[u8], start: usize) -> Option<Fault> {
    let rest = &text[start..];
    if memchr2(b'/', b'#', rest).is_none() && first_suspect(rest).is_none() {
        return None;
    }
    let mut at = start;
    loop {
        at = match text.get(at)? {
            b'"' => string_rest(text, at + 1, &mut 0).ok()?,
            b'/' | b'#' => return Some(Cause::Comment.at(at)),
            b'N' | b'I' => return Some(Cause::NotFinite.at(at)),
            _ => at + 1,
        };
    }
}

/// The offset of the first `NaN` or `Infinity` in `text`, which may only be part of a string.
pub(super) fn first_suspect(text: &[u8]) -> Option<usize> {
    let nan = memmem::find(text, b"NaN");
    memmem::find(&text[..nan.unwrap_or(text.len())], b"Infinity").or(nan)
}
