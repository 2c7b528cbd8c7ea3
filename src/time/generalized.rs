//! LDAP's generalized time, exactly as RFC 4517 has it.

use jiff::civil::DateTime;
use jiff::tz::Offset;

use super::Time;
use super::iso::{fraction, year};
use super::written::{Unit, Written, Zone, count, two_digits};

const SECOND: i64 = 1_000_000_000;

/// The nanoseconds since 1970 began in UTC.
pub(crate) fn read(text: &[u8]) -> Option<i128> {
    let (civil, _, offset) = parts(text)?;
    Time::from_civil(civil, offset).map(Time::unix_nanoseconds)
}

pub(super) fn written(text: &[u8]) -> Option<Written<'static>> {
    parts(text).map(|(civil, unit, offset)| Written::Civil(civil, unit, Zone::Offset(offset)))
}

#[inline(always)]
fn parts(text: &[u8]) -> Option<(DateTime, Unit, Offset)> {
    let (year, rest) = year(text)?;
    let (month, rest) = two_digits(rest)?;
    let (day, rest) = two_digits(rest)?;
    let (hour, rest) = two_digits(rest)?;
    // A fraction is one of the last unit that is given.
    let (minute, second, nanosecond, unit, rest) = match two_digits(rest) {
        Some((minute, rest)) if let Some((second, rest)) = two_digits(rest) => {
            let (nanosecond, unit, rest) = fraction(rest);
            (minute, second - i8::from(second == 60), nanosecond, unit, rest)
        }
        minute => {
            let length = if minute.is_some() { 60 * SECOND } else { 3600 * SECOND };
            let (minute, rest) = minute.unwrap_or((0, rest));
            let (more, unit, rest) = fraction_of(length, rest);
            let (seconds, nanosecond) = (more / SECOND, (more % SECOND) as i32);
            (minute + (seconds / 60) as i8, (seconds % 60) as i8, nanosecond, unit, rest)
        }
    };
    let civil = DateTime::new(year, month, day, hour, minute, second, nanosecond).ok()?;
    Some((civil, unit, offset(rest)?))
}

/// As [`fraction`], but of a unit that is `length` nanoseconds long.
fn fraction_of(length: i64, text: &[u8]) -> (i64, Unit, &[u8]) {
    let (digits, rest) = match text {
        [b'.' | b',', b'0'..=b'9', ..] => text[1..].split_at(count(&text[1..], u8::is_ascii_digit)),
        _ => (&[][..], text),
    };
    // From the last digit, any number of them round down exactly.
    let part = digits.iter().rfold(0, |sum, digit| (sum + length * i64::from(digit - b'0')) / 10);
    let unit = digits.iter().fold(length, |unit, _| unit / 10);
    (part, Unit::Nanoseconds(unit.max(1)), rest)
}

/// The zone that is all of `text`.
fn offset(text: &[u8]) -> Option<Offset> {
    let (sign, digits) = match text {
        [b'Z' | b'z'] => return Some(Offset::UTC),
        [b'+', digits @ ..] => (1, digits),
        [b'-', digits @ ..] => (-1, digits),
        _ => return None,
    };
    let (hours, rest) = two_digits(digits)?;
    let (minutes, rest) = two_digits(rest).unwrap_or((0, rest));
    let seconds = sign * (i32::from(hours) * 3600 + i32::from(minutes) * 60);
    Offset::from_seconds(seconds).ok().filter(|_| hours < 24 && minutes < 60 && rest.is_empty())
}
