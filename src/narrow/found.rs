//! What a narrowing finds in one object.

use super::Narrowing;
use crate::logger::{Finder, Level, LevelGuess, Node, Own};
use crate::time::{Time, Times};

#[derive(Clone, Copy, Default)]
pub(crate) struct TimeAndLevel {
    pub(crate) times: Option<Times>,
    /// The earliest of those times that is in the window.
    pub(super) in_window: Option<Time>,
    pub(crate) level: Option<Level>,
    pub(crate) guess: Option<LevelGuess>,
    /// Differs between objects that lack them for different reasons.
    pub(super) cause: u32,
}

impl TimeAndLevel {
    /// `finder` must be the narrowing's own.
    #[inline(always)]
    pub(crate) fn find<N: Node>(
        narrowing: &Narrowing,
        finder: &Finder<N::Path>,
        object: N,
        buffers: &mut N::Buffers,
    ) -> TimeAndLevel {
        let (lookup, mut found) = (finder.look_in(object, buffers), TimeAndLevel::default());
        if finder.seeks(Own::Time) {
            lookup.times(&narrowing.clock, buffers, |time, _| found.add(time, narrowing));
            if found.times.is_none() {
                found.cause = lookup.cause(Own::Time, buffers);
            }
        }
        if finder.seeks(Own::Level) {
            match lookup.level(buffers) {
                Some(it) => (found.level, found.guess) = (Some(it.value.0), it.value.1),
                None => found.cause = mix(found.cause, lookup.cause(Own::Level, buffers)),
            }
        }
        found
    }

    /// Fills in whatever is missing from `other`.
    pub(crate) fn or(self, other: TimeAndLevel) -> TimeAndLevel {
        let timed = if self.times.is_some() { self } else { other };
        let TimeAndLevel { level, guess, .. } = if self.level.is_some() { self } else { other };
        TimeAndLevel { level, guess, cause: mix(self.cause, other.cause), ..timed }
    }

    /// Takes `time` if it has none of its own.
    #[inline]
    pub(crate) fn or_time(mut self, time: Option<Time>, narrowing: &Narrowing) -> TimeAndLevel {
        if let Some(time) = time.filter(|_| self.times.is_none() && narrowing.needs_time()) {
            self.add(time, narrowing);
        }
        self
    }

    #[inline]
    fn add(&mut self, time: Time, narrowing: &Narrowing) {
        Times::widen(&mut self.times, Times::of(time));
        if narrowing.is_in_window(time) && self.in_window.is_none_or(|other| time < other) {
            self.in_window = Some(time);
        }
    }
}

fn mix(sum: u32, more: u32) -> u32 {
    sum.wrapping_mul(31).wrapping_add(more)
}
