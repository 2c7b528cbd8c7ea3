//! Cutting time into steps by the clock on the wall.

use std::str::FromStr;

use jiff::Timestamp;
use jiff::tz::TimeZone;

use super::{Clock, Time, TimeError, TimeErrorKind};

const DAY: i64 = 24 * 60 * 60;
const WEEK: i64 = 7 * DAY;

/// 1970 began on a Thursday. Counted from this Monday, shorter steps still start at midnight.
const FIRST_MONDAY: i64 = 4 * DAY;

/// The length of a [histogram's](crate::OutputFormat::Histogram) steps: `1w` (from Monday), `1d`,
/// or a number of `s`, `m` or `h` that divides a day.
///
/// ```
/// use jsonfilter::logs::TimeStep;
///
/// assert_eq!("90m".parse::<TimeStep>()?, "5400s".parse()?);
/// assert!("7m".parse::<TimeStep>().is_err());
/// # Ok::<(), jsonfilter::logs::TimeError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TimeStep {
    seconds: i64,
}

impl FromStr for TimeStep {
    type Err = TimeError;

    fn from_str(text: &str) -> Result<TimeStep, TimeError> {
        let unit = text.trim_start_matches(|character: char| character.is_ascii_digit());
        let count = text[..text.len() - unit.len()].parse::<u32>().ok();
        let units = [("s", 1), ("m", 60), ("h", 60 * 60), ("d", DAY), ("w", WEEK)];
        let unit = units.into_iter().find(|&(name, _)| name == unit);
        let cause = match count.zip(unit).map(|(count, (_, unit))| i64::from(count) * unit) {
            Some(seconds @ 1..) if DAY % seconds == 0 => return Ok(TimeStep { seconds }),
            Some(WEEK) if text.ends_with('w') => return Ok(TimeStep { seconds: WEEK }),
            Some(_) => format!("`{text:.80}` does not divide a day"),
            None => format!("`{text:.80}` is no step"),
        };
        let help =
            "a step is 1w, 1d, or a number of s, m or h that divides a day, such as 30s, 5m or 6h";
        Err(TimeError { kind: TimeErrorKind::Step, cause, help: help.to_owned() })
    }
}

/// The steps of one length in one zone, with times in seconds since 1970. One starts whenever the
/// wall clock shows a multiple of the length, or jumps over one; but a day starts only once.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Steps {
    length: i64,
    zone: TimeZone,
}

impl Steps {
    pub(crate) fn new(step: TimeStep, clock: &Clock) -> Steps {
        Steps { length: step.seconds, zone: clock.zone.clone() }
    }

    /// The start of the step that `second` is in.
    pub(crate) fn start(&self, mut second: i64) -> i64 {
        loop {
            let start = self.last_multiple(second);
            let change = self.zone.preceding(timestamp(second + 1)).next();
            let change = change.map(|it| it.timestamp().as_second());
            let Some(change) = change.filter(|&change| (start..=second).contains(&change)) else {
                return start;
            };
            let jump = self.offset(change) - self.offset(change - 1);
            if change - start <= jump || change == start && self.length < DAY {
                return change;
            }
            second = change - 1;
        }
    }

    /// The start of the step after the one that `second` is in.
    pub(crate) fn next(&self, second: i64) -> i64 {
        let mut later = second;
        loop {
            let change = self.zone.following(timestamp(later)).next();
            let change = change.map(|it| it.timestamp().as_second()).filter(|&it| it > later);
            later = (self.last_multiple(later) + self.length).min(change.unwrap_or(i64::MAX));
            if self.start(later) > second {
                return later;
            }
        }
    }

    /// When the wall clock last showed a multiple of the length, if it has not been changed since.
    fn last_multiple(&self, second: i64) -> i64 {
        second - (second + self.offset(second) - FIRST_MONDAY).rem_euclid(self.length)
    }

    fn offset(&self, second: i64) -> i64 {
        self.zone.to_offset(timestamp(second)).seconds().into()
    }
}

fn timestamp(second: i64) -> Timestamp {
    Time::from_second(second).nearest_timestamp()
}
