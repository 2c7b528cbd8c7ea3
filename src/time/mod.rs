//! Times, as records spell them and as people write them.
//!
//! The forms are told apart here, on bytes and without allocating. The calendar and the zones are
//! jiff's, and none of its types is public.

mod clock;
pub(crate) mod duration;
mod epoch;
mod format;
pub(crate) mod generalized;
mod iso;
mod period;
mod step;
mod worded;
mod written;
mod zone;

use std::fmt;
use std::time::SystemTime;

pub use clock::Clock;
pub(crate) use clock::{MONGO_DATE, MONGO_LONG};
use jiff::Timestamp;
pub(crate) use period::{Period, Relation};
pub(crate) use step::Steps;
pub use step::TimeStep;

/// An instant, to the nanosecond. It displays as RFC 3339, in UTC.
///
/// Make one from a [`SystemTime`] or a [count of nanoseconds](Time::from_unix_nanoseconds), or have a
/// [`Clock`] read one from a record.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Time(Timestamp);

impl Time {
    pub(crate) const MIN: Time = Time(Timestamp::MIN);
    pub(crate) const MAX: Time = Time(Timestamp::MAX);

    /// The nanoseconds since 1970 began in UTC.
    pub fn unix_nanoseconds(self) -> i128 {
        self.0.as_nanosecond()
    }

    /// The instant so many nanoseconds after 1970 began in UTC. Fails beyond the years ±9999.
    pub fn from_unix_nanoseconds(nanoseconds: i128) -> Result<Time, TimeError> {
        Time::from_nanoseconds(nanoseconds).ok_or_else(TimeError::out_of_range)
    }

    fn from_nanoseconds(nanoseconds: i128) -> Option<Time> {
        let range = Time::MIN.unix_nanoseconds()..=Time::MAX.unix_nanoseconds();
        range
            .contains(&nanoseconds)
            .then(|| Timestamp::from_nanosecond(nanoseconds).ok())?
            .map(Time)
    }
}

/// Fails beyond the years ±9999.
impl TryFrom<SystemTime> for Time {
    type Error = TimeError;

    fn try_from(time: SystemTime) -> Result<Time, TimeError> {
        Timestamp::try_from(time).map(Time).map_err(|_| TimeError::out_of_range())
    }
}

impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The earliest and the latest of some times.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Times {
    pub(crate) earliest: Time,
    pub(crate) latest: Time,
}

impl Times {
    #[inline]
    pub(crate) fn of(time: Time) -> Times {
        Times { earliest: time, latest: time }
    }

    #[inline]
    pub(crate) fn widen(so_far: &mut Option<Times>, more: Times) {
        let Times { earliest, latest } = so_far.unwrap_or(more);
        *so_far =
            Some(Times { earliest: earliest.min(more.earliest), latest: latest.max(more.latest) });
    }
}

/// Why a text is no time, step, zone or format. `Display` quotes the text.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{cause}")]
pub struct TimeError {
    kind: TimeErrorKind,
    cause: String,
    help: String,
}

/// What is wrong, for a program that words its own advice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[doc(hidden)]
pub enum TimeErrorKind {
    Time,
    /// The text is a time only in another zone, such as this one, whose abbreviation it has.
    NeedsZone(&'static str),
    Zone,
    Format,
    Step,
}

impl TimeError {
    fn out_of_range() -> TimeError {
        TimeError {
            kind: TimeErrorKind::Time,
            cause: "the time is out of range".to_owned(),
            help: format!("a time is from {} to {}", Time::MIN, Time::MAX),
        }
    }

    #[doc(hidden)]
    pub fn kind(&self) -> TimeErrorKind {
        self.kind
    }

    /// What a good one looks like.
    pub fn help(&self) -> &str {
        &self.help
    }
}
