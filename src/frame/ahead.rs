//! Looking ahead in a text that may still be arriving, in linear time and bounded memory.

use memchr::memchr2;

use super::padding::is_space;

/// The text from the cursor on. Offsets in a step count from its start.
#[derive(Clone, Copy)]
pub(super) struct Ahead<'a> {
    pub(super) text: &'a [u8],
    pub(super) rest: Rest,
    /// The size of the largest record, past which nothing is sought.
    pub(super) limit: usize,
}

/// What follows a piece of text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Rest {
    More,
    Nothing,
    /// A read error, which explains a last record that is cut short.
    Lost,
}

/// What a step needs before it is worth trying again. The test keeps its place, so a huge record
/// that arrives in small pieces is not read again for each of them.
pub(crate) struct Wait(Box<IsEnough>);

type IsEnough = dyn FnMut(&[u8]) -> bool + Send;

impl Wait {
    pub(super) fn for_length(length: usize) -> Wait {
        Wait(Box::new(move |text| text.len() >= length))
    }

    /// `text` starts where the step did.
    pub(crate) fn is_over(&mut self, text: &[u8]) -> bool {
        self.0(text)
    }
}

/// The outcome of looking ahead.
pub(super) enum Seen<T> {
    Found(T),
    EndOfInput,
    OverLimit,
}

impl Ahead<'_> {
    /// Tries `find` on the text up to `bound`. While waiting, it is called on ever longer texts.
    pub(super) fn look<T>(
        self,
        bound: usize,
        mut find: impl FnMut(&[u8]) -> Option<T> + Send + 'static,
    ) -> Result<Seen<T>, Wait> {
        match find(&self.text[..bound.min(self.text.len())]) {
            Some(found) => Ok(Seen::Found(found)),
            None => self.run_out(bound, find),
        }
    }

    /// The outcome of a look that has found nothing in the text at hand.
    pub(super) fn run_out<T>(
        self,
        bound: usize,
        mut find: impl FnMut(&[u8]) -> Option<T> + Send + 'static,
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
        self,
        from: usize,
        mut find: impl FnMut(&[u8]) -> Option<usize> + Send + 'static,
    ) -> Result<Option<usize>, Wait> {
        let bound = from + self.limit;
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
    pub(super) fn line_end(self, from: usize) -> Result<Option<usize>, Wait> {
        self.seek(from, |text| memchr2(b'\n', b'\r', text))
    }

    /// The start of the line after the one that ends at `end`.
    pub(super) fn line_after(self, end: usize) -> Result<usize, Wait> {
        Ok(end + 1 + usize::from(self.starts_with(end, b"\r\n")?))
    }

    /// The offset after any spaces and tabs, or `from` if there are too many.
    pub(super) fn after_spaces(self, from: usize) -> Result<usize, Wait> {
        Ok(self.seek(from, |text| text.iter().position(|&byte| !is_space(byte)))?.unwrap_or(from))
    }

    pub(super) fn byte(self, at: usize) -> Result<Option<u8>, Wait> {
        match self.look(usize::MAX, move |text| text.get(at).copied())? {
            Seen::Found(byte) => Ok(Some(byte)),
            Seen::EndOfInput | Seen::OverLimit => Ok(None),
        }
    }

    /// Puts `question` to the text from `start` on.
    pub(super) fn is_at(
        self,
        start: usize,
        question: impl FnOnce(Ahead) -> Result<bool, Wait>,
    ) -> Result<bool, Wait> {
        question(Ahead { text: &self.text[start..], ..self })
            .map_err(|mut wait| Wait(Box::new(move |text| wait.is_over(&text[start..]))))
    }

    /// Whether `word` stands at `at`, in any case. Waits no longer than it takes to tell.
    pub(super) fn starts_with(self, at: usize, word: &[u8]) -> Result<bool, Wait> {
        for (index, wanted) in word.iter().enumerate() {
            if !self.byte(at + index)?.is_some_and(|byte| byte.eq_ignore_ascii_case(wanted)) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
