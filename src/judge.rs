//! The fourth stage: from a record to a verdict on whether it is selected.
//!
//! A framer calls this with the text at which a record may start, and learns in one scan where the
//! record ends, whether it is valid, and the verdict. The judge knows nothing of layouts or output.

use std::ops::{ControlFlow, Range};
use std::sync::Arc;

pub(crate) use crate::filter::evaluate::Verdict;
use crate::json::SyntaxError;
use crate::ldap::LdapPlan;
pub(crate) use crate::ldap::{DnCause, EntryJudge, GroupSet, Position};
use crate::matcher::{Clean, Lines, Matcher, Session};
pub(crate) use crate::matcher::{Judged, MatchError, Picks};
use crate::narrow::Narrowing;
pub(crate) use crate::narrow::{Lack, Standing};

/// One thread's judge. Every verdict that it gives has been inverted, if the search is. A record is
/// selected if its verdict is true and any [`Standing`] that comes with it admits it.
pub(crate) struct Judge {
    session: Session,
    /// In an LDAP search, this judges the entries, and there are no other records.
    pub(crate) entries: Option<Box<EntryJudge>>,
    invert: bool,
    is_narrowed: bool,
    picks: bool,
    /// Whether the times of records that are not selected matter too.
    needs_every_time: bool,
}

/// What is known of a clean record besides its verdict, in a search that asks for more.
pub(crate) struct Details<'a> {
    /// If it matters.
    pub(crate) standing: Option<Standing>,
    record: Clean<'a>,
}

impl<'a> Details<'a> {
    #[inline(always)]
    fn new(mut record: Clean<'a>, needs_standing: bool) -> Details<'a> {
        Details { standing: if needs_standing { record.standing() } else { None }, record }
    }

    /// Keeps the values of the search's fields while the record's index is at hand.
    #[inline(always)]
    pub(crate) fn pick(self, number: u64, picks: &mut Picks) {
        self.record.pick(number, self.standing.and_then(|it| it.in_window), picks);
    }
}

impl Judge {
    pub(crate) fn new(matcher: &Matcher, ldap: Option<&Arc<LdapPlan>>, invert: bool) -> Judge {
        let narrowing = matcher.narrowing();
        let needs_every_time = narrowing.is_some_and(Narrowing::relies_on_order);
        Judge {
            session: matcher.session(),
            entries: ldap.map(|plan| Box::new(EntryJudge::new(plan, invert))),
            invert,
            is_narrowed: narrowing.is_some(),
            picks: matcher.picks(),
            needs_every_time,
        }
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
        mut judged: impl FnMut(Range<usize>, bool, Option<Details>),
    ) -> usize {
        let Judge { invert, needs_every_time, .. } = *self;
        if !self.is_narrowed && !self.picks {
            // This is the hottest loop, and the other's few more steps would show in it.
            return self
                .session
                .clean_lines(text, |line, it| judged(line, it.matches != invert, None));
        } else if self.session.has_no_clean_way() {
            return 0;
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
        let Judge { invert, needs_every_time, .. } = *self;
        if self.session.has_no_clean_way() {
            return 0;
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
    /// standing. Objects that a narrowing refuses count only if it refuses them all.
    pub(crate) fn any_of(&mut self, objects: &[Judged]) -> (Verdict, Option<Standing>) {
        let invert = |verdict: Verdict| verdict.map(|truth| truth != self.invert);
        let standing = |object: &Judged| object.standing.as_deref().copied().unwrap_or_default();
        let best = Standing::best(objects.iter().map(|it| (invert(it.verdict), standing(it))));
        let verdict = invert(best.map_or(Ok(false), |(verdict, _)| verdict));
        let standing = match best {
            _ if !self.is_narrowed => None,
            Some((_, standing)) => Some(standing),
            // It lacks whatever an empty object does.
            None => self.object_at(b"{}", 0).ok().as_ref().map(standing),
        };
        (verdict, standing)
    }
}
