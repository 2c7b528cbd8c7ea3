//! Copying a few bytes, which takes less time than a call of `memcpy`.

use std::ops::Range;

/// A span of up to this length is copied in one move, if `text` has as many bytes from its start.
pub(crate) const SHORT_SPAN: usize = 32;

#[inline(always)]
pub(crate) fn append_span(text: &[u8], span: Range<usize>, out: &mut Vec<u8>) {
    match text[span.start..].first_chunk::<SHORT_SPAN>() {
        Some(more) if span.len() <= SHORT_SPAN => {
            let end = out.len() + span.len();
            out.extend_from_slice(more);
            out.truncate(end);
        }
        _ => out.extend_from_slice(&text[span]),
    }
}
