//! The fourth stage: from a record to a verdict on whether it is selected.
//!
//! A framer calls this with the text at which a record may start, and learns in one scan where the
//! record ends, whether it is valid, and the verdict. The judge knows nothing of layouts or output.

use std::ops::{ControlFlow, Range};

pub(crate) use crate::filter::evaluate::Verdict;
use crate::json::SyntaxError;
pub(crate) use crate::matcher::Judged;
use crate::matcher::{Lines, Matcher, Session};

/// One thread's judge. Every verdict that it gives has been inverted, if the search is.
pub(crate) struct Judge {
    session: Session,
    invert: bool,
}

impl Judge {
    pub(crate) fn new(matcher: &Matcher, invert: bool) -> Judge {
        Judge { session: matcher.session(), invert }
    }

    /// Checks and judges the object whose opening brace is at `at`, over any number of lines.
    pub(crate) fn object_at(&mut self, text: &[u8], at: usize) -> Result<Judged, SyntaxError> {
        let object = self.session.object_at(text, at)?;
        Ok(Judged { verdict: object.verdict.map(|matches| matches != self.invert), ..object })
    }

    /// Judges the leading lines that are each one valid object, and returns their length.
    #[inline]
    pub(crate) fn clean_lines(
        &mut self,
        text: &[u8],
        mut judged: impl FnMut(Range<usize>, bool),
    ) -> usize {
        let invert = self.invert;
        self.session.clean_lines(text, |line, matches| judged(line, matches != invert))
    }

    /// Judges the leading objects that each have a comma after them, and returns their length.
    pub(crate) fn clean_elements(
        &mut self,
        text: &[u8],
        mut judged: impl FnMut(Range<usize>, bool) -> ControlFlow<()>,
    ) -> usize {
        let invert = self.invert;
        self.session.clean_elements(text, |element, matches| judged(element, matches != invert))
    }

    /// Leading lines that are found without checking most of them. `text` starts with `{`.
    pub(crate) fn lines_that_cannot_be_selected(&mut self, text: &[u8]) -> Lines {
        if self.invert { Lines::default() } else { self.session.lines_that_cannot_match(text) }
    }

    /// The verdict on a record of several objects, which matches if one of them does.
    pub(crate) fn any_of(&self, verdicts: impl IntoIterator<Item = Verdict>) -> Verdict {
        let (matched, missed) = (Ok(!self.invert), Ok(self.invert));
        let either = |so_far, next| if so_far == matched || next == missed { so_far } else { next };
        verdicts.into_iter().fold(missed, either)
    }
}
