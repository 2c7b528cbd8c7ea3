//! Whether a record's time and level let a narrowed search select it.

use super::{Narrowing, TimeAndLevel};
use crate::filter::evaluate::Verdict;
use crate::logger::Outside;
use crate::time::{Time, Times};

/// A record is in one of three states. It is admitted, or it is ruled out by its time or level, or
/// it is missing one of them. Only the last kind is reported, since it may have been wanted.
#[derive(Clone, Copy, Default)]
pub(crate) struct Eligibility {
    /// The record's time. This is a range because a path may lead to several.
    pub(crate) times: Option<Times>,
    /// The earliest of those times that is in the window.
    pub(crate) in_window: Option<Time>,
    is_below_level: bool,
    pub(crate) missing: Missing,
}

/// What the narrowing or the filter asks for, and the record does not have.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Missing {
    pub(crate) time: bool,
    pub(crate) level: bool,
    pub(crate) message: bool,
    /// Whether the record is a line of text.
    pub(crate) is_text: bool,
    /// Differs between records that lack them for different reasons.
    pub(crate) cause: u32,
}

impl Missing {
    #[inline]
    pub(crate) fn is_any(&self) -> bool {
        self.time | self.level | self.message
    }

    /// Adds what `other` has missing.
    pub(crate) fn add(&mut self, other: Missing) {
        self.time |= other.time;
        self.level |= other.level;
        self.message |= other.message;
        self.cause = self.cause.wrapping_mul(31).wrapping_add(other.cause);
    }
}

impl Eligibility {
    #[inline]
    pub(crate) fn new(found: TimeAndLevel, narrowing: &Narrowing) -> Eligibility {
        Eligibility {
            times: found.times,
            in_window: found.in_window,
            is_below_level: found.level.is_some() && found.level < narrowing.level,
            missing: Missing {
                time: narrowing.needs_time() && found.times.is_none(),
                level: narrowing.level.is_some() && found.level.is_none(),
                message: false,
                is_text: false,
                cause: found.cause,
            },
        }
    }

    /// That of a line of text. It may be a crash, so it is kept without a time or a level, unless it
    /// `must_have_them`. Counting by time cannot do without one.
    pub(crate) fn of_text(
        text: Outside,
        must_have_them: bool,
        narrowing: &Narrowing,
    ) -> Eligibility {
        let found = TimeAndLevel { level: text.text_level, ..TimeAndLevel::default() };
        let mut eligibility = Eligibility::new(found.or_time(text.time, narrowing), narrowing);
        eligibility.missing.time &= must_have_them || narrowing.requires_time;
        eligibility.missing.level &= must_have_them;
        eligibility
    }

    /// Sums up a record that holds several objects, such as an LDIF entry. The object that comes
    /// nearest to being selected speaks for the record. The verdicts must not be inverted yet.
    pub(crate) fn best(
        objects: impl Iterator<Item = (Verdict, Eligibility)>,
    ) -> Option<(Verdict, Eligibility)> {
        let rank = |&(verdict, it): &(Verdict, Eligibility)| {
            (!it.is_ruled_out(), verdict != Ok(false), it.is_admitted(), verdict.is_ok())
        };
        // The times of all the objects count, because `--sorted` checks their order.
        let mut times = None;
        let objects = objects
            .inspect(|(_, it)| it.times.into_iter().for_each(|it| Times::widen(&mut times, it)));
        let (verdict, best) = objects.max_by_key(rank)?;
        Some((verdict, Eligibility { times, ..best }))
    }

    #[inline]
    pub(crate) fn is_admitted(&self) -> bool {
        !self.is_ruled_out() && !self.missing.is_any()
    }

    /// Whether its time or its level keeps it out, even if the other is missing.
    #[inline]
    pub(crate) fn is_ruled_out(&self) -> bool {
        self.is_outside_window() || self.is_below_level
    }

    /// Whether a wider window is all that would be needed not to rule it out.
    #[inline]
    pub(crate) fn is_ruled_out_by_time_alone(&self) -> bool {
        self.is_outside_window() && !self.is_below_level
    }

    #[inline]
    fn is_outside_window(&self) -> bool {
        self.times.is_some() && self.in_window.is_none()
    }
}
