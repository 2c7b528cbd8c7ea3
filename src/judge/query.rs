//! Judging JSON objects by a query.

use std::ops::{ControlFlow, Range};

use super::Verdict;
use super::time_reader::TimeReader;
use crate::json::SyntaxError;
use crate::logger::{LevelGuess, Outside};
use crate::matcher::{
    Clean, Judged, Lines, NoObject, Picks, SearchMatcher, Session, UndecidedRules,
};
use crate::narrow::{Eligibility, Missing, Narrowing};
use crate::time::Time;

/// One thread's judge of JSON objects. Its verdicts are already inverted, if the search is.
///
/// A record is selected if its verdict is true, and any [`Eligibility`] that comes with it admits it.
pub(crate) struct QueryJudge {
    session: Session,
    invert: bool,
    is_narrowed: bool,
    has_extras: bool,
    has_own_tests: bool,
    /// Whether the times of records that are not selected matter too, as they do under `--sorted`.
    needs_every_time: bool,
    pub(crate) time_reader: TimeReader,
}

/// What is known of a clean record besides its verdict, in a search that asks for more.
pub(crate) struct Details<'a> {
    /// `None` if the search is not narrowed, or the verdict alone rules the record out.
    pub(crate) eligibility: Option<Eligibility>,
    pub(crate) no_object: Option<NoObject>,
    record: Clean<'a>,
}

impl<'a> Details<'a> {
    #[inline(always)]
    fn new(mut record: Clean<'a>, needs_eligibility: bool) -> Details<'a> {
        let eligibility = if needs_eligibility { record.eligibility() } else { None };
        Details { eligibility, no_object: record.no_object(), record }
    }

    /// The verdict and details of a record whose filter tests its own time, level or message.
    #[inline(always)]
    fn with_own_tests(mut record: Clean<'a>, invert: bool, always: bool) -> (bool, Details<'a>) {
        let (verdict, missing) = (record.matches != invert, record.missing().filter(|_| !invert));
        let mut details = Details::new(record, verdict || always || missing.is_some());
        (verdict || leave_out(missing, &mut details.eligibility), details)
    }

    /// Keeps the values of the search's fields while the record's index is at hand.
    #[inline(always)]
    pub(crate) fn pick(self, number: u64, picks: &mut Picks) {
        self.record.pick(number, self.eligibility.and_then(|it| it.in_window), picks);
    }
}

/// A record that may have failed only for what it is `missing` is reported just as one that a narrowing
/// leaves out. So it counts as a match that is not admitted. Returns whether it does.
fn leave_out(missing: Option<Missing>, eligibility: &mut Option<Eligibility>) -> bool {
    let Some(missing) = missing.filter(|_| !eligibility.is_some_and(|it| it.is_ruled_out())) else {
        return false;
    };
    eligibility.get_or_insert_default().missing.add(missing);
    true
}

impl QueryJudge {
    pub(crate) fn new(matcher: &SearchMatcher, invert: bool) -> QueryJudge {
        let narrowing = matcher.narrowing();
        let needs_every_time = narrowing.is_some_and(Narrowing::relies_on_order);
        QueryJudge {
            session: matcher.session(),
            invert,
            is_narrowed: narrowing.is_some(),
            has_extras: matcher.has_extras(),
            has_own_tests: matcher.has_own_tests(),
            needs_every_time,
            time_reader: TimeReader::new(matcher),
        }
    }

    /// Checks and judges the object whose opening brace is at `at`, over any number of lines.
    pub(crate) fn object_at(&mut self, text: &[u8], at: usize) -> Result<Judged, SyntaxError> {
        let object = self.session.object_at(text, at)?;
        if object.missing.is_some() && !self.invert {
            let mut eligibility = object.eligibility.as_deref().copied();
            let verdict = Ok(leave_out(object.missing, &mut eligibility));
            return Ok(Judged { verdict, eligibility: eligibility.map(Box::new), ..object });
        }
        Ok(Judged { verdict: object.verdict.map(|matches| matches != self.invert), ..object })
    }

    /// The verdict on a `line` of text, and its eligibility. See [`Eligibility::of_text`].
    pub(crate) fn text_line(
        &mut self,
        line: &[u8],
        outside: Outside,
        must_have_them: bool,
    ) -> (Verdict, Option<Eligibility>) {
        let (verdict, missing) = self.session.text_line(line, outside);
        let mut eligibility =
            self.narrowing().map(|it| Eligibility::of_text(outside, must_have_them, it));
        let is_left_out = leave_out(missing.filter(|_| !self.invert), &mut eligibility);
        eligibility.iter_mut().for_each(|it| it.missing.is_text = true);
        (verdict.map(|matches| matches != self.invert || is_left_out), eligibility)
    }

    /// Those of the line that was judged last.
    pub(crate) fn undecided_rules(&self) -> UndecidedRules {
        self.session.undecided_rules()
    }

    /// Whether more is asked of a record than a filter that knows nothing of its time and level.
    pub(crate) fn has_extras(&self) -> bool {
        self.has_extras
    }

    pub(crate) fn narrowing(&self) -> Option<&Narrowing> {
        self.session.narrowing()
    }

    /// The time that the records which are judged next have, if they have none of their own.
    #[inline]
    pub(crate) fn outside_time(&mut self) -> &mut Option<Time> {
        self.session.outside_time()
    }

    pub(super) fn set_file_name(&mut self, name: &str) {
        self.session.set_file_name(name);
    }

    pub(super) fn take_level_guess(&mut self) -> Option<LevelGuess> {
        self.session.take_level_guess()
    }

    /// Judges the leading lines that are each one valid object, and returns their length.
    #[inline]
    pub(crate) fn clean_lines(
        &mut self,
        text: &[u8],
        mut judged: impl FnMut(Range<usize>, bool, Option<Details>),
    ) -> usize {
        let QueryJudge { invert, needs_every_time, .. } = *self;
        if self.session.needs_slow_path() {
            return 0;
        } else if !self.has_extras {
            // This is the hottest loop, and the other's few more steps would show in it.
            return self
                .session
                .clean_lines(text, |line, it| judged(line, it.matches != invert, None));
        } else if self.has_own_tests {
            return self.session.clean_lines(text, |line, record| {
                let (verdict, details) = Details::with_own_tests(record, invert, needs_every_time);
                judged(line, verdict, Some(details));
            });
        }
        self.session.clean_lines(text, |line, record| {
            let verdict = record.matches != invert;
            judged(line, verdict, Some(Details::new(record, verdict || needs_every_time)));
        })
    }

    /// Judges the leading objects that each have a comma after them, and returns their length.
    pub(crate) fn clean_elements(
        &mut self,
        text: &[u8],
        mut judged: impl FnMut(Range<usize>, bool, Option<Details>) -> ControlFlow<()>,
    ) -> usize {
        let QueryJudge { invert, needs_every_time, .. } = *self;
        if self.session.needs_slow_path() {
            return 0;
        } else if self.has_own_tests {
            return self.session.clean_elements(text, |element, record| {
                let (verdict, details) = Details::with_own_tests(record, invert, needs_every_time);
                judged(element, verdict, Some(details))
            });
        }
        self.session.clean_elements(text, |element, record| {
            let verdict = record.matches != invert;
            judged(element, verdict, Some(Details::new(record, verdict || needs_every_time)))
        })
    }

    /// Leading lines that are found without checking most of them. `text` starts with `{`.
    pub(crate) fn lines_that_cannot_be_selected(&mut self, text: &[u8]) -> Lines {
        if self.invert || self.needs_every_time {
            Lines::default()
        } else {
            self.session.lines_that_cannot_match(text)
        }
    }

    /// The verdict on a record of several objects, which matches if one of them does, and its
    /// eligibility. Objects that a narrowing refuses count only if it refuses them all.
    pub(crate) fn any_of(&mut self, objects: &[Judged]) -> (Verdict, Option<Eligibility>) {
        // The verdicts are already inverted. That is undone to choose the best, and then done again.
        let invert = |verdict: Verdict| verdict.map(|truth| truth != self.invert);
        let eligibility =
            |object: &Judged| object.eligibility.as_deref().copied().unwrap_or_default();
        let best =
            Eligibility::best(objects.iter().map(|it| (invert(it.verdict), eligibility(it))));
        let verdict = invert(best.map_or(Ok(false), |(verdict, _)| verdict));
        let eligibility = match best {
            _ if !self.is_narrowed && !self.has_own_tests => None,
            Some((_, eligibility)) => Some(eligibility),
            // It lacks whatever an empty object does.
            None => self.object_at(b"{}", 0).ok().as_ref().map(eligibility),
        };
        (verdict, eligibility)
    }
}
