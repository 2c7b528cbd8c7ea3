//! Looking ahead in a text that may still be arriving, in linear time and bounded memory.

use memchr::memchr2;

use super::cursor::Cursor;
use super::padding::is_space;
use super::{Cause, Rest};
use crate::json::reader::{Reader, value_end};
use crate::json::{Dialect, SyntaxCause, SyntaxError, word_end};
use crate::matcher::Judged;

/// Only a huge record makes the text at hand this long.
const HUGE: usize = 1 << 20;

pub(super) type Step = Result<(), Wait>;

/// What a step needs before it is worth trying again. The test keeps its place, so a huge record
/// that arrives in small pieces is not read again for each of them.
pub(super) struct Wait(Box<Test>);

type Test = dyn FnMut(&[u8]) -> bool + Send;

impl Wait {
    pub(super) fn is_over(&mut self, text: &[u8]) -> bool {
        self.0(text)
    }
}

/// The outcome of looking ahead.
pub(super) enum Seen<T> {
    Found(T),
    EndOfInput,
    OverLimit,
}

/// Why a record is invalid, and the offset that shows it.
#[derive(Clone, Copy)]
pub(super) struct Flaw {
    pub(super) cause: Cause,
    pub(super) offset: usize,
}

impl From<SyntaxError> for Flaw {
    fn from(error: SyntaxError) -> Flaw {
        Flaw { cause: Cause::Syntax(error.cause), offset: error.offset }
    }
}

impl Cursor<'_> {
    /// Tries `find` on the text up to `bound`. While waiting, it is called on ever longer texts.
    pub(super) fn look<T>(
        &self,
        bound: usize,
        mut find: impl FnMut(&[u8]) -> Option<T> + Send + 'static,
    ) -> Result<Seen<T>, Wait> {
        match find(&self.text[..bound.min(self.text.len())]) {
            Some(found) => Ok(Seen::Found(found)),
            None => self.run_out(bound, find),
        }
    }

    fn run_out<T, U>(
        &self,
        bound: usize,
        mut find: impl FnMut(&[u8]) -> Option<U> + Send + 'static,
    ) -> Result<Seen<T>, Wait> {
        if self.text.len() > bound {
            Ok(Seen::OverLimit)
        } else if self.rest == Rest::More {
            Err(Wait(Box::new(move |text| text.len() > bound || find(text).is_some())))
        } else {
            Ok(Seen::EndOfInput)
        }
    }

    /// The first offset from `from` on that `find` picks out, within the size of a record.
    pub(super) fn seek(
        &self,
        from: usize,
        mut find: impl FnMut(&[u8]) -> Option<usize> + Send + 'static,
    ) -> Result<Option<usize>, Wait> {
        let bound = from + self.framer.rules.limit;
        let mut at = from;
        let seen = self.look(bound + 1, move |text| {
            let found = find(&text[at..]).map(|found| at + found);
            at = text.len();
            found
        })?;
        Ok(match seen {
            Seen::Found(offset) => Some(offset),
            Seen::EndOfInput => Some(self.text.len()).filter(|&end| end <= bound),
            Seen::OverLimit => None,
        })
    }

    /// The end of the line, unless it is too long.
    pub(super) fn line_end(&self, from: usize) -> Result<Option<usize>, Wait> {
        self.seek(from, |text| memchr2(b'\n', b'\r', text))
    }

    /// The offset after any spaces and tabs, or `from` if there are too many.
    pub(super) fn after_spaces(&self, from: usize) -> Result<usize, Wait> {
        Ok(self.seek(from, |text| text.iter().position(|&byte| !is_space(byte)))?.unwrap_or(from))
    }

    pub(super) fn byte(&self, at: usize) -> Result<Option<u8>, Wait> {
        match self.look(usize::MAX, move |text| text.get(at).copied())? {
            Seen::Found(byte) => Ok(Some(byte)),
            Seen::EndOfInput | Seen::OverLimit => Ok(None),
        }
    }

    /// Whether `word` stands at `at`, in any case. Waits no longer than it takes to tell.
    pub(super) fn starts_with(&self, at: usize, word: &[u8]) -> Result<bool, Wait> {
        for (index, wanted) in word.iter().enumerate() {
            if !self.byte(at + index)?.is_some_and(|byte| byte.eq_ignore_ascii_case(wanted)) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Judges the object at `start`.
    pub(super) fn object(&mut self, start: usize) -> Result<Result<Judged, Flaw>, Wait> {
        let bound = self.bound(start);
        let text = &self.text[..bound.min(self.text.len())];
        // The matcher's index of a huge record would be memory held beyond the limit.
        let is_likely_too_large = bound < self.text.len() && bound - start > HUGE;
        let checked = if is_likely_too_large { value_end(text, start).map(drop) } else { Ok(()) };
        match checked.and_then(|()| self.framer.session.object_at(text, start)) {
            Err(error) if may_change(error, text) => self.cut_short(start, bound, error).map(Err),
            outcome => Ok(outcome.map_err(Flaw::from)),
        }
    }

    /// Says why the value at `start`, which is no object, is not a record. If it is valid JSON, its
    /// end comes too.
    pub(super) fn other_value(&self, start: usize) -> Result<(Flaw, Option<usize>), Wait> {
        let bound = self.bound(start);
        let mut reader = Reader::new(Dialect::Record, start);
        reader.set_may_grow(self.rest == Rest::More || self.text.len() > bound + 1);
        // A number shows its end only with the byte after it.
        match reader.finish(&self.text[..self.text.len().min(bound + 1)]) {
            Ok(end) => Ok((Flaw { cause: Cause::NotAnObject, offset: start }, Some(end))),
            Err(error) if error.is_cut_short() => {
                Ok((self.cut_short(start, bound + 1, error)?, None))
            }
            Err(error) => Ok((error.into(), None)),
        }
    }

    fn cut_short(&self, start: usize, bound: usize, error: SyntaxError) -> Result<Flaw, Wait> {
        let mut reader = Reader::new(Dialect::Record, start);
        reader.set_may_grow(true);
        let is_decided = move |text: &[u8]| {
            (!reader.finish(text).is_err_and(|error| error.is_cut_short())).then_some(())
        };
        Ok(match self.run_out::<(), _>(bound, is_decided)? {
            Seen::OverLimit if bound >= start + self.framer.rules.limit => {
                Flaw { cause: self.too_large(), offset: bound }
            }
            _ => error.into(),
        })
    }

    pub(super) fn too_large(&self) -> Cause {
        Cause::TooLarge(self.framer.rules.limit)
    }
}

/// Whether more text could mend or alter `error`, which may be about half a word or comment mark.
fn may_change(error: SyntaxError, text: &[u8]) -> bool {
    error.is_cut_short()
        || &text[error.offset..] == b"/"
        || word_end(text, error.offset) == text.len()
}

impl Flaw {
    /// This flaw, for a record that is known to end at `end`.
    pub(super) fn within(self, end: usize) -> Flaw {
        let problem = match self.cause {
            Cause::Syntax(problem) if self.offset >= end => problem,
            _ => return self,
        };
        let problem = match problem {
            SyntaxCause::LineEndInString | SyntaxCause::ControlInString if self.offset == end => {
                SyntaxCause::CutString
            }
            SyntaxCause::CutString if self.offset == end => problem,
            SyntaxCause::CutComment => problem,
            _ => SyntaxCause::Cut,
        };
        Flaw { cause: Cause::Syntax(problem), offset: end }
    }
}
