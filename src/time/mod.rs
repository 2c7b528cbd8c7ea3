//! Times, as records spell them and as people write them.
//!
//! The forms are told apart here, on bytes, because jiff would allocate an error for each text that
//! does not fit. Tests hold the results equal to jiff's. The calendar and the zones are jiff's, and
//! none of its types is public. Its instants end on 30 December 9999, so `Time` keeps its own
//! count.

mod abbreviations;
mod clock;
pub(crate) mod duration;
mod epoch;
mod format;
pub(crate) mod generalized;
mod instant;
mod iso;
mod period;
mod step;
mod usual;
mod worded;
mod write;
mod written;
mod zone;

pub use clock::Clock;
pub(crate) use clock::{MONGO_DATE, MONGO_LONG};
pub use instant::Time;
pub(crate) use period::{Period, Relation, continues_a_time};
pub(crate) use step::Steps;
pub use step::TimeStep;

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
