//! An instant. jiff's own end on 30 December 9999, but programs write the 31st for "forever".

use std::fmt;
use std::time::SystemTime;

use jiff::civil::DateTime;
use jiff::tz::Offset;
use jiff::{SignedDuration, Timestamp};

use super::TimeError;

const START_OF_1970: DateTime = DateTime::constant(1970, 1, 1, 0, 0, 0, 0);

/// An instant, to the nanosecond. It displays as RFC 3339, in UTC unless the year 9999 is over there.
///
/// Make one from a [`SystemTime`] or a [count of nanoseconds](Time::from_unix_nanoseconds), or have a
/// [`Clock`](super::Clock) read one from a record.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Time(SignedDuration);

impl Time {
    /// The ends of what may be counted from 1970. West of UTC, the calendar goes on a little longer.
    pub(super) const MIN: Time = Time(SignedDuration::from_secs(-377_705_023_201));
    pub(super) const MAX: Time = Time(SignedDuration::new(253_402_300_799, 999_999_999));

    /// The nanoseconds since 1970 began in UTC.
    pub fn unix_nanoseconds(self) -> i128 {
        self.0.as_nanos()
    }

    /// The instant so many nanoseconds after 1970 began in UTC. Fails beyond the years ±9999 there.
    pub fn from_unix_nanoseconds(nanoseconds: i128) -> Result<Time, TimeError> {
        Time::from_nanoseconds(nanoseconds).ok_or_else(TimeError::out_of_range)
    }

    pub(super) fn from_nanoseconds(nanoseconds: i128) -> Option<Time> {
        let range = Time::MIN.unix_nanoseconds()..=Time::MAX.unix_nanoseconds();
        range.contains(&nanoseconds).then(|| Time(SignedDuration::from_nanos_i128(nanoseconds)))
    }

    #[inline]
    pub(super) fn after_1970(length: SignedDuration) -> Option<Time> {
        Some(Time(length)).filter(|time| (Time::MIN..=Time::MAX).contains(time))
    }

    #[inline]
    pub(super) fn from_timestamp(timestamp: Timestamp) -> Time {
        Time(timestamp.as_duration())
    }

    /// When a clock that is `offset` ahead of UTC shows `civil`.
    #[inline(always)]
    pub(super) fn from_civil(civil: DateTime, offset: Offset) -> Option<Time> {
        match offset.to_timestamp(civil) {
            Ok(timestamp) => Some(Time::from_timestamp(timestamp)),
            Err(_) => Time::from_last_days(civil, offset),
        }
    }

    #[cold]
    pub(super) fn from_last_days(civil: DateTime, offset: Offset) -> Option<Time> {
        let ahead = SignedDuration::from_secs(offset.seconds().into());
        (civil.year() > 0).then(|| Time(civil.duration_since(START_OF_1970) - ahead))
    }

    /// The whole seconds since 1970, rounded down.
    #[inline]
    pub(crate) fn second(self) -> i64 {
        self.0.as_secs() - i64::from(self.0.subsec_nanos() < 0)
    }

    /// The nanoseconds past that second.
    #[inline]
    pub(crate) fn nanosecond(self) -> u32 {
        self.0.subsec_nanos().rem_euclid(1_000_000_000) as u32
    }

    pub(crate) fn from_second(second: i64) -> Time {
        Time(SignedDuration::from_secs(second)).max(Time::MIN)
    }

    pub(super) fn plus_nanoseconds(self, count: i64) -> Time {
        Time(self.0 + SignedDuration::from_nanos(count))
    }

    /// For asking a zone of its offset, which no zone changes in the days that jiff lacks.
    #[inline]
    pub(super) fn nearest_timestamp(self) -> Timestamp {
        if self.0 > Timestamp::MAX.as_duration() {
            return Timestamp::MAX;
        }
        Timestamp::from_duration(self.0).unwrap_or(Timestamp::MIN)
    }

    /// What a clock shows that is so many seconds ahead of UTC, unless its year 9999 is over.
    pub(super) fn to_civil(self, ahead: i64) -> Option<DateTime> {
        START_OF_1970.checked_add(self.0 + SignedDuration::from_secs(ahead)).ok()
    }

    /// As RFC 3339, with `offset`. That has no year 10000, so it may take an offset further west.
    pub(super) fn with_offset(self, offset: Offset) -> impl fmt::Display {
        fmt::from_fn(move |f| {
            let hours = (0..24).map(|hours| hours * -3600);
            let minutes = (23 * 60..).map(|minutes| minutes * -60);
            let (civil, ahead) = std::iter::once(i64::from(offset.seconds()))
                .chain(hours.chain(minutes))
                .find_map(|ahead| Some((self.to_civil(ahead)?, ahead)))
                .ok_or(fmt::Error)?;
            fmt::Display::fmt(&civil, f)?;
            let (sign, minutes) = (if ahead < 0 { '-' } else { '+' }, (ahead.abs() + 30) / 60);
            match ahead {
                0 => f.write_str("Z"),
                _ => write!(f, "{sign}{:02}:{:02}", minutes / 60, minutes % 60),
            }
        })
    }
}

/// Fails beyond the years ±9999.
impl TryFrom<SystemTime> for Time {
    type Error = TimeError;

    fn try_from(time: SystemTime) -> Result<Time, TimeError> {
        let length = SignedDuration::system_until(SystemTime::UNIX_EPOCH, time);
        length.ok().and_then(Time::after_1970).ok_or_else(TimeError::out_of_range)
    }
}

impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.with_offset(Offset::UTC).fmt(f)
    }
}

impl fmt::Debug for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Time({self})")
    }
}
