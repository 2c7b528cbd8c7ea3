//! Indexing one object, whatever it holds.

use std::borrow::Cow;
use std::ops::ControlFlow::Break;

use memchr::memrchr;

use crate::json::reader::value_end;
use crate::json::{JsonStyle, SyntaxCause, SyntaxError};
use crate::scan::{Index, Item, NameSieve, Simd, Spacing};

const SHORT_TEXT: usize = 128;

pub(super) struct Indexer {
    pub(super) index: Index,
    /// The last object that had comments or stray bytes, without them.
    pub(super) tidied: Vec<u8>,
}

/// A valid object, and what was made of it.
pub(super) struct Read<R> {
    pub(super) outcome: R,
    /// The offset after its closing brace.
    pub(super) end: usize,
    pub(super) is_utf8: bool,
    pub(super) was_tidied: bool,
}

impl Indexer {
    pub(super) fn new(simd: Simd, names: NameSieve) -> Indexer {
        Indexer { index: Index::new(simd, names), tidied: Vec::new() }
    }

    /// Checks the object whose opening brace is at `at`, over any number of lines, and has it read.
    /// Takes time in proportion to the object, not to the text after it.
    #[inline]
    pub(super) fn object_at<R>(
        &mut self,
        text: &[u8],
        at: usize,
        mut read: impl FnMut(Item) -> R,
    ) -> Result<Read<R>, SyntaxError> {
        let mut scan = |text: &[u8]| {
            let visit = |object: Item| Break((read(object), object.span().end));
            let outcome = self.index.visit_values(text, Spacing::Free, visit).break_value();
            self.index.release_if_huge();
            outcome
        };
        // Setting up a scan costs more than reading a short line that is plainly cut.
        let may_close = text.len() - at > SHORT_TEXT || memrchr(b'}', &text[at..]).is_some();
        if may_close && let Some((outcome, length)) = scan(&text[at..]) {
            return Ok(Read { outcome, end: at + length, is_utf8: true, was_tidied: false });
        }
        // The plain reader names the fault, or finds only comments and stray bytes to tidy away.
        let end = value_end(text, at)?;
        let is_utf8 = tidy(&text[at..end], &mut self.tidied);
        let (outcome, _) = scan(&self.tidied).ok_or(SyntaxCause::TooLong.at(at))?;
        Ok(Read { outcome, end, is_utf8, was_tidied: true })
    }
}

/// Copies valid JSON without its comments and stray bytes. Says whether it was UTF-8.
fn tidy(json: &[u8], tidied: &mut Vec<u8>) -> bool {
    let text = String::from_utf8_lossy(json);
    tidied.clear();
    JsonStyle::Compact.write(text.as_bytes(), tidied);
    matches!(text, Cow::Borrowed(_))
}
