//! Narrowing the input by each record's own time and level.
//!
//! That is no part of a query: inverting a search leaves it as it is, and a record that lacks a time
//! or a level is counted, where a test would only fail.

mod level;
mod own;
mod plain;

pub(crate) use level::Scale;
pub use level::{Level, LevelError};
pub(crate) use own::{Lookup, Own, OwnFields};

use crate::filter::evaluate::Verdict;
use crate::filter::{Path, Reading};
use crate::time::{Clock, Period, Time, TimeError, Times};

/// Which records a [search](crate::Searcher::narrow) considers, by their own time and level.
/// `docs/queries.md` in the repository says where those are sought.
///
/// ```
/// use jsonfilter::{Clock, Level, Narrowing};
///
/// let narrowing = Narrowing::new(Clock::new()).since("2025-03-01")?.level(Level::Warn);
/// assert!(narrowing.admits(&r#"{"time":1740816300000,"level":50}"#.parse()?));
/// assert!(!narrowing.admits(&r#"{"level":"error"}"#.parse()?));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Narrowing {
    pub(crate) clock: Clock,
    first: Option<Time>,
    last: Option<Time>,
    level: Option<Level>,
    pub(crate) time_field: Option<Path>,
    pub(crate) level_field: Option<Path>,
    reading: Reading,
    is_sorted: bool,
    /// Whether a record needs a time even where there is no window.
    is_timed: bool,
}

/// How a record stands to a narrowing.
#[derive(Clone, Copy, Default)]
pub(crate) struct Standing {
    /// Its own time. A path may lead to several.
    pub(crate) times: Option<Times>,
    /// The earliest of those that is in the window.
    pub(crate) in_window: Option<Time>,
    pub(crate) is_too_mild: bool,
    pub(crate) lack: Lack,
}

/// What a narrowing asks for and a record does not have.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Lack {
    pub(crate) time: bool,
    pub(crate) level: bool,
}

impl Narrowing {
    /// One that admits every record so far, and will read times by `clock`.
    pub fn new(clock: Clock) -> Narrowing {
        Narrowing {
            clock,
            first: None,
            last: None,
            level: None,
            time_field: None,
            level_field: None,
            reading: Reading::Exact,
            is_sorted: false,
            is_timed: false,
        }
    }

    /// Admits only records of `time` or later. It may be a span such as a day, or like `15m`.
    pub fn since(self, time: &str) -> Result<Narrowing, TimeError> {
        Ok(Narrowing { first: Some(Period::parse(time, &self.clock)?.first), ..self })
    }

    /// Admits only records of `time` or earlier. All of a span counts.
    pub fn until(self, time: &str) -> Result<Narrowing, TimeError> {
        Ok(Narrowing { last: Some(Period::parse(time, &self.clock)?.last), ..self })
    }

    /// Admits only records of `level` or worse.
    pub fn level(self, level: Level) -> Narrowing {
        Narrowing { level: Some(level), ..self }
    }

    /// Takes the time from `path`, which starts at the outer record, and not from the usual fields.
    pub fn time_field(self, path: Path) -> Narrowing {
        Narrowing { time_field: Some(path), ..self }
    }

    /// The same for the level.
    pub fn level_field(self, path: Path) -> Narrowing {
        Narrowing { level_field: Some(path), ..self }
    }

    /// Finds those fields as a [loose](crate::Query::loose) query would.
    pub fn loose(self) -> Narrowing {
        Narrowing { reading: Reading::Loose, ..self }
    }

    /// Promises that each input is oldest first, give or take 1 MiB, so that a search need read only
    /// the window. What is not read is neither checked nor counted. An input that shows otherwise
    /// is read whole, after a [notice](crate::Notice::OutOfOrder).
    pub fn sorted(self) -> Narrowing {
        Narrowing { is_sorted: true, ..self }
    }

    /// The first and the last nanosecond of its window, where it has them.
    pub fn window(&self) -> (Option<Time>, Option<Time>) {
        (self.first, self.last)
    }

    /// Admits only records that have a time, even where there is no window.
    pub fn timed(self) -> Narrowing {
        Narrowing { is_timed: true, ..self }
    }

    pub(crate) fn has_window(&self) -> bool {
        self.first.is_some() || self.last.is_some()
    }

    pub(crate) fn needs_time(&self) -> bool {
        self.is_timed || self.has_window()
    }

    pub(crate) fn admits_all(&self) -> bool {
        !self.needs_time() && self.level.is_none()
    }

    pub(crate) fn relies_on_order(&self) -> bool {
        self.is_sorted && self.has_window()
    }

    #[inline]
    fn is_in_window(&self, time: Time) -> bool {
        self.first.is_none_or(|first| first <= time) && self.last.is_none_or(|last| time <= last)
    }

    #[inline]
    pub(crate) fn standing(&self, own: Own) -> Standing {
        Standing {
            times: own.times,
            in_window: own.in_window,
            is_too_mild: own.level.is_some() && own.level < self.level,
            lack: Lack {
                time: self.needs_time() && own.times.is_none(),
                level: self.level.is_some() && own.level.is_none(),
            },
        }
    }
}

impl Standing {
    /// The verdict and the standing of a record that has several objects, which are those of the one
    /// that comes nearest to selecting it. The verdicts are not inverted.
    pub(crate) fn best(
        objects: impl Iterator<Item = (Verdict, Standing)>,
    ) -> Option<(Verdict, Standing)> {
        let rank = |&(verdict, standing): &(Verdict, Standing)| {
            (!standing.is_refused(), verdict != Ok(false), standing.is_admitted(), verdict.is_ok())
        };
        let mut times = None;
        let objects = objects
            .inspect(|(_, it)| it.times.into_iter().for_each(|it| Times::widen(&mut times, it)));
        let (verdict, standing) = objects.max_by_key(rank)?;
        Some((verdict, Standing { times, ..standing }))
    }

    #[inline]
    pub(crate) fn is_admitted(&self) -> bool {
        !self.is_refused() && self.lack == Lack::default()
    }

    /// Whether what it has is enough to keep it out, whatever it lacks.
    #[inline]
    pub(crate) fn is_refused(&self) -> bool {
        self.is_outside_window() || self.is_too_mild
    }

    #[inline]
    pub(crate) fn is_outside_window(&self) -> bool {
        self.times.is_some() && self.in_window.is_none()
    }
}
