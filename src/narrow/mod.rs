//! Narrowing a search to a window of time and a level: `--since`, `--until` and `--level`.
//!
//! A narrowing is no part of a query, for two reasons. Inverting a search must leave it as it is.
//! And a record that has no time or no level must be reported, where a test would just fail.

mod eligibility;
mod found;
mod plain;

pub(crate) use eligibility::{Eligibility, Missing};
pub(crate) use found::TimeAndLevel;

use crate::filter::{Layer, LogFields, Path, Reading, Route};
use crate::logger::{Finder, Level, Own};
use crate::time::{Clock, Period, Time, TimeError};

/// Which records a [search](crate::Searcher::narrow) considers, by their own time and level.
/// `docs/loggers.md` in the repository says where those are sought.
///
/// ```
/// use jsonfilter::logs::{Clock, Level};
/// use jsonfilter::Narrowing;
///
/// let narrowing = Narrowing::new(Clock::new()).since("2025-03-01")?.level(Level::Warn);
/// assert!(narrowing.admits(&r#"{"time":1740816300000,"level":50}"#.parse()?));
/// assert!(!narrowing.admits(&r#"{"level":"error"}"#.parse()?));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Narrowing {
    pub(crate) clock: Clock,
    /// The first and the last nanosecond of the window.
    first: Option<Time>,
    last: Option<Time>,
    level: Option<Level>,
    pub(crate) fields: LogFields,
    is_sorted: bool,
    /// Whether a record needs a time even where there is no window.
    requires_time: bool,
}

impl Narrowing {
    /// A narrowing that admits every record so far. It reads times as `clock` says.
    pub fn new(clock: Clock) -> Narrowing {
        Narrowing {
            clock,
            first: None,
            last: None,
            level: None,
            fields: LogFields::new(),
            is_sorted: false,
            requires_time: false,
        }
    }

    /// Admits only records of `time` or later. It is written as for `--since`, such as `2025-03-01`,
    /// `10:05` or `15m`.
    pub fn since(self, time: &str) -> Result<Narrowing, TimeError> {
        let period = Period::parse(time, &self.clock)?;
        Ok(self.since_time(period.first))
    }

    /// Admits only records of `time` or earlier. All of it counts: `2025-03-01` is that whole day.
    pub fn until(self, time: &str) -> Result<Narrowing, TimeError> {
        let period = Period::parse(time, &self.clock)?;
        Ok(self.until_time(period.last))
    }

    /// Admits only records of the instant `time` or later.
    ///
    /// ```
    /// use std::time::{Duration, SystemTime};
    ///
    /// use jsonfilter::logs::{Clock, Narrowing};
    ///
    /// let an_hour_ago = SystemTime::now() - Duration::from_secs(3600);
    /// let narrowing = Narrowing::new(Clock::new()).since_time(an_hour_ago.try_into()?);
    /// assert!(!narrowing.admits(&r#"{"time":"2020-01-01T00:00:00Z"}"#.parse()?));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn since_time(self, time: Time) -> Narrowing {
        Narrowing { first: Some(time), ..self }
    }

    /// Admits only records of the instant `time` or earlier.
    pub fn until_time(self, time: Time) -> Narrowing {
        Narrowing { last: Some(time), ..self }
    }

    /// Admits only records of `level` or worse.
    pub fn level(self, level: Level) -> Narrowing {
        Narrowing { level: Some(level), ..self }
    }

    /// Takes the time from `path`, which starts at the outer record, and not from the usual fields.
    ///
    /// For a nested [`Path`], write `"a.b".parse()?`. `"a.b".into()` is one name with a dot in it.
    pub fn time_field(self, path: Path) -> Narrowing {
        Narrowing { fields: self.fields.time(path.into()), ..self }
    }

    /// The same for the level.
    pub fn level_field(self, path: Path) -> Narrowing {
        Narrowing { fields: self.fields.level(path.into()), ..self }
    }

    /// Finds the time, the level and the message as `fields` say, in place of any fields named so far.
    pub fn log_fields(mut self, fields: &LogFields) -> Narrowing {
        let reading = std::mem::replace(&mut self.fields, fields.clone()).reading;
        self.fields.reading = reading;
        self
    }

    /// Reads the records' times with another clock. The window stays.
    #[doc(hidden)]
    pub fn clock(self, clock: Clock) -> Narrowing {
        Narrowing { clock, ..self }
    }

    /// Finds those fields as a [loose](crate::Query::loose) query would.
    pub fn loose(mut self) -> Narrowing {
        self.fields.reading = Reading::Loose;
        self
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
    #[doc(hidden)]
    pub fn timed(self) -> Narrowing {
        Narrowing { requires_time: true, ..self }
    }

    /// One that reads times as this does, and asks for nothing else.
    pub(crate) fn only_timed(&self) -> Narrowing {
        Narrowing { fields: self.fields.clone(), ..Narrowing::new(self.clock.clone()) }.timed()
    }

    /// For text at the end of a file, whose `inherited` time is before the window: the time in the
    /// window at which it may have been written, going by when the file was `modified`.
    pub(crate) fn later_time(&self, inherited: Time, modified: Time) -> Option<Time> {
        self.first.filter(|&first| inherited < first && first <= modified)?;
        Some(self.last.map_or(modified, |last| last.min(modified)))
            .filter(|&it| self.is_in_window(it))
    }

    /// Whether a record needs a time even where there is no window.
    pub(crate) fn requires_time(&self) -> bool {
        self.requires_time
    }

    pub(crate) fn has_window(&self) -> bool {
        self.first.is_some() || self.last.is_some()
    }

    pub(crate) fn needs_time(&self) -> bool {
        self.requires_time || self.has_window()
    }

    #[doc(hidden)]
    pub fn admits_all(&self) -> bool {
        !self.needs_time() && self.level.is_none()
    }

    /// A finder of what it asks for. `compile` turns a route into the path that it follows.
    pub(crate) fn finder<P>(&self, layer: Layer, compile: impl FnMut(&Route) -> P) -> Finder<P> {
        let is_sought = |own| match own {
            Own::Time => self.needs_time(),
            Own::Level => self.level.is_some(),
            Own::Message => false,
        };
        self.fields.finder(is_sought, layer, compile)
    }

    pub(crate) fn relies_on_order(&self) -> bool {
        self.is_sorted && self.has_window()
    }

    #[inline]
    /// Whether an object with these is left out for what they are, and not for lack of them.
    pub(crate) fn refuses(&self, time: Option<Time>, level: Option<Level>) -> bool {
        time.is_some_and(|time| !self.is_in_window(time)) || level.is_some() && level < self.level
    }

    fn is_in_window(&self, time: Time) -> bool {
        self.first.is_none_or(|first| first <= time) && self.last.is_none_or(|last| time <= last)
    }
}
