//! What a text says of a time, before a zone is applied, and the zone that may end it.

use jiff::civil::DateTime;
use jiff::tz::{AmbiguousOffset, Offset, TimeZone};
use jiff::{Span, Timestamp};

use super::{Time, abbreviations};

#[derive(Clone, Copy)]
pub(super) enum Written<'a> {
    Instant(Time),
    Civil(DateTime, Unit, Zone<'a>),
}

/// The last part of a time.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Unit {
    Month,
    Day,
    Nanoseconds(i64),
}

#[derive(Clone, Copy)]
pub(super) enum Zone<'a> {
    Unsaid,
    Offset(Offset),
    /// One that stands for several zones counts only if it is the given zone's own.
    Abbreviation(&'a [u8]),
}

impl Unit {
    pub(super) const SECOND: Unit = Unit::Nanoseconds(1_000_000_000);
    pub(super) const MINUTE: Unit = Unit::Nanoseconds(60_000_000_000);
    pub(super) const HOUR: Unit = Unit::Nanoseconds(3_600_000_000_000);
}

impl Written<'_> {
    #[inline(always)]
    pub(super) fn start(self, given: &TimeZone) -> Option<Time> {
        match self {
            Written::Instant(time) => Some(time),
            Written::Civil(civil, _, Zone::Offset(offset)) => Time::from_civil(civil, offset),
            Written::Civil(civil, _, Zone::Unsaid) => match given.to_timestamp(civil) {
                Ok(timestamp) => Some(Time::from_timestamp(timestamp)),
                Err(_) => Time::from_last_days(civil, given.to_offset(Timestamp::MAX)),
            },
            Written::Civil(civil, _, Zone::Abbreviation(name)) => {
                with_abbreviation(civil, name, given)
            }
        }
    }

    /// The last nanosecond of the span that starts at `start`.
    pub(super) fn last(self, start: Time, given: &TimeZone) -> Option<Time> {
        let Written::Civil(civil, unit, zone) = self else { return Some(start) };
        let span = match unit {
            Unit::Month => Span::new().months(1),
            Unit::Day => Span::new().days(1),
            Unit::Nanoseconds(count) => return Some(start.plus_nanoseconds(count - 1)),
        };
        // A day lasts 23 or 25 hours when the clocks change.
        let zone = match zone {
            Zone::Abbreviation(name) if in_given_zone(civil, name, given).is_some() => Zone::Unsaid,
            _ => zone,
        };
        let at = |civil| Written::Civil(civil, unit, zone).start(given);
        match civil.checked_add(span) {
            Ok(next) => Some(at(next)?.plus_nanoseconds(-1)),
            Err(_) => at(DateTime::MAX),
        }
    }
}

#[inline(never)]
fn with_abbreviation(civil: DateTime, name: &[u8], given: &TimeZone) -> Option<Time> {
    in_given_zone(civil, name, given)
        .or_else(|| Time::from_civil(civil, abbreviations::offset(name, civil)?))
}

/// The time, if `name` is what the `given` zone is called then.
fn in_given_zone(civil: DateTime, name: &[u8], given: &TimeZone) -> Option<Time> {
    let offsets = match given.to_ambiguous_timestamp(civil).offset() {
        AmbiguousOffset::Unambiguous { offset } => [offset; 2],
        AmbiguousOffset::Gap { before, after } | AmbiguousOffset::Fold { before, after } => {
            [before, after]
        }
    };
    offsets.into_iter().find_map(|offset| {
        let time = Time::from_civil(civil, offset)?;
        let info = given.to_offset_info(time.nearest_timestamp());
        let fits = info.abbreviation().as_bytes().eq_ignore_ascii_case(name);
        (fits && info.offset() == offset).then_some(time)
    })
}

impl<'a> Zone<'a> {
    /// Reads all that follows a time's last digit.
    #[inline(always)]
    pub(super) fn read(text: &'a [u8]) -> Option<Zone<'a>> {
        match text {
            [] => Some(Zone::Unsaid),
            b"Z" => Some(Zone::Offset(Offset::UTC)),
            _ => Zone::read_any(text),
        }
    }

    #[inline(never)]
    fn read_any(text: &'a [u8]) -> Option<Zone<'a>> {
        let text = without_monotonic_reading(text.strip_prefix(b" ").unwrap_or(text));
        let (name, rest) = text.split_at(count(text, u8::is_ascii_alphabetic));
        let is_utc =
            [&b"Z"[..], b"UTC", b"GMT", b"UT"].iter().any(|utc| utc.eq_ignore_ascii_case(name));
        match (name, rest) {
            (_, [] | [b'[', ..]) if is_utc => is_remark(rest).then_some(Zone::Offset(Offset::UTC)),
            (_, []) => is_abbreviation(name).then_some(Zone::Abbreviation(name)),
            (_, [b' ', rest @ ..]) if is_abbreviation(name) => match offset(rest)? {
                (offset, []) => Some(Zone::Offset(offset)),
                _ => None,
            },
            _ if name.is_empty() || is_utc && name.len() > 1 => {
                let (offset, rest) = offset(rest)?;
                is_remark(rest).then_some(Zone::Offset(offset))
            }
            _ => None,
        }
    }
}

/// Go adds ` m=+0.1`.
fn without_monotonic_reading(text: &[u8]) -> &[u8] {
    let number = text.iter().rev().take_while(|byte| b"+-.0123456789".contains(byte)).count();
    text[..text.len() - number].strip_suffix(b" m=").filter(|_| number > 0).unwrap_or(text)
}

/// Whether it only names the zone of the offset before it: ` EET`, ` +03`, ` (EET)`, `[Etc/UTC]`.
fn is_remark(text: &[u8]) -> bool {
    match text {
        [] => true,
        [b'[', name @ .., b']'] => name.iter().all(u8::is_ascii_graphic),
        [b' ', b'(', name @ .., b')'] => {
            name.iter().all(|&it| it == b' ' || it.is_ascii_alphabetic())
        }
        [b' ', name @ ..] => is_abbreviation(name) || matches!(offset(name), Some((_, []))),
        _ => false,
    }
}

fn is_abbreviation(name: &[u8]) -> bool {
    let is_half_of_day = name.eq_ignore_ascii_case(b"AM") || name.eq_ignore_ascii_case(b"PM");
    (2..=6).contains(&name.len()) && name.iter().all(u8::is_ascii_alphabetic) && !is_half_of_day
}

/// The `+02`, `+0200` or `+02:00` that starts `text`, and the rest.
pub(super) fn offset(text: &[u8]) -> Option<(Offset, &[u8])> {
    let [sign @ (b'+' | b'-'), rest @ ..] = text else { return None };
    let (hours, mut rest) = two_digits(rest).filter(|&(hours, _)| hours < 24)?;
    let mut seconds = i32::from(hours) * 3600;
    for unit in [60, 1] {
        let Some((part @ ..60, after)) = two_digits(rest.strip_prefix(b":").unwrap_or(rest)) else {
            break;
        };
        (seconds, rest) = (seconds + unit * i32::from(part), after);
    }
    Some((Offset::from_seconds(if *sign == b'-' { -seconds } else { seconds }).ok()?, rest))
}

#[inline]
pub(super) fn two_digits(text: &[u8]) -> Option<(i8, &[u8])> {
    let [tens @ b'0'..=b'9', ones @ b'0'..=b'9', rest @ ..] = text else { return None };
    Some((((tens - b'0') * 10 + (ones - b'0')) as i8, rest))
}

/// How many of the first bytes are wanted.
#[inline]
pub(super) fn count(text: &[u8], is_wanted: impl Fn(&u8) -> bool) -> usize {
    text.iter().take_while(|byte| is_wanted(byte)).count()
}
