//! Copying a few bytes, which takes less time than a call of `memcpy`.

use std::ops::Range;

/// A span of up to this length is copied in one move, if `text` has as many bytes from its start.
pub(crate) const SHORT_SPAN: usize = 32;

#[inline(always)]
pub(crate) fn append_span(text: &[u8], span: Range<usize>, out: &mut Vec<u8>) {
    let length = span.end.wrapping_sub(span.start);
    match text[span.start..].first_chunk::<SHORT_SPAN>() {
        Some(more) if length <= SHORT_SPAN => {
            let end = out.len() + length;
            out.extend_from_slice(more);
            out.truncate(end);
        }
        _ => out.extend_from_slice(&text[span]),
    }
}
