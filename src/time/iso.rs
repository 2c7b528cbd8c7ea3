//! The forms that start with the year: ISO 8601 loosely, Go's, and LDAP's generalized time.

use jiff::civil::{Date, Time as TimeOfDay};

use super::written::{Unit, Written, Zone, count, two_digits};

pub(super) fn read(text: &[u8]) -> Option<Written<'_>> {
    extended(text).or_else(|| compact(text))
}

/// Those with marks between the parts of the date.
#[inline(always)]
pub(super) fn extended(text: &[u8]) -> Option<Written<'_>> {
    let (year, rest) = year(text)?;
    let [mark @ (b'-' | b'/' | b'.'), rest @ ..] = rest else { return None };
    let (month, rest) = two_digits(rest)?;
    let (day, rest) = two_digits(rest.strip_prefix(&[*mark])?)?;
    let date = Date::new(year, month, day).ok()?;
    match rest {
        [b'T' | b't' | b' ', b'0'..=b'9', ..] => on(date, &rest[1..], b":"),
        // In `2025-03-01-12` that is more likely an hour than an offset.
        [b'-', ..] if !rest.contains(&b':') => None,
        _ => Some(Written::Civil(date.into(), Unit::Day, Zone::read(rest)?)),
    }
}

/// The shorter dates that only a person would give: `2025-03` and `20250301`.
pub(super) fn read_typed(text: &[u8]) -> Option<Written<'static>> {
    let (year, rest) = year(text)?;
    let (month, day, unit) = match rest {
        [b'-' | b'/', month @ ..] if month.len() == 2 => (month, &b"01"[..], Unit::Month),
        [_, _, _, _] => (rest, &rest[2..], Unit::Day),
        _ => return None,
    };
    let date = Date::new(year, two_digits(month)?.0, two_digits(day)?.0).ok()?;
    Some(Written::Civil(date.into(), unit, Zone::Unsaid))
}

#[inline]
pub(super) fn year(text: &[u8]) -> Option<(i16, &[u8])> {
    let (century, rest) = two_digits(text)?;
    let (year, rest) = two_digits(rest)?;
    Some((i16::from(century) * 100 + i16::from(year), rest))
}

/// `20250301T080500`, or without the `T` but with a zone, since bare digits count from 1970.
fn compact(text: &[u8]) -> Option<Written<'_>> {
    let (year, rest) = year(text)?;
    let (month, rest) = two_digits(rest)?;
    let (day, rest) = two_digits(rest)?;
    let has_zone = || rest.iter().any(|byte| b"Zz+-".contains(byte));
    let clock = rest.strip_prefix(b"T").or_else(|| has_zone().then_some(rest))?;
    on(Date::new(year, month, day).ok()?, clock, b"")
}

/// The time of day and the zone that are all of `text`. `mark` stands before minutes and seconds.
#[inline(always)]
pub(super) fn on<'a>(date: Date, text: &'a [u8], mark: &[u8]) -> Option<Written<'a>> {
    let part = |text: &'a [u8]| two_digits(text.strip_prefix(mark)?);
    let (hour, mut rest) = two_digits(text)?;
    let (mut minute, mut second, mut nanosecond, mut unit) = (0, 0, 0, Unit::HOUR);
    if let Some(found) = part(rest) {
        ((minute, rest), unit) = (found, Unit::MINUTE);
        if let Some(found) = part(rest) {
            second = found.0;
            (nanosecond, unit, rest) = fraction(found.1);
        }
    }
    // A leap second counts as the one before it.
    let time = TimeOfDay::new(hour, minute, second - i8::from(second == 60), nanosecond).ok()?;
    Some(Written::Civil(date.to_datetime(time), unit, Zone::read(rest)?))
}

/// The nanoseconds of the `.123` that may start `text`, the unit of its last digit, and the rest.
#[inline(always)]
pub(super) fn fraction(text: &[u8]) -> (i32, Unit, &[u8]) {
    let [b'.' | b',', b'0'..=b'9', ..] = text else { return (0, Unit::SECOND, text) };
    let (digits, rest) = text[1..].split_at(count(&text[1..], u8::is_ascii_digit));
    let (nanoseconds, unit) = decimals(digits);
    (nanoseconds, unit, rest)
}

/// The nanoseconds of one or more `digits` after a second's point, and the unit of the last.
#[inline(always)]
pub(super) fn decimals(digits: &[u8]) -> (i32, Unit) {
    const UNITS: [i32; 9] = [100_000_000, 10_000_000, 1_000_000, 100_000, 10_000, 1000, 100, 10, 1];
    let digits = &digits[..digits.len().min(UNITS.len())];
    let units = digits.iter().fold(0, |sum, digit| sum * 10 + i32::from(digit - b'0'));
    let unit = UNITS[digits.len() - 1];
    (units * unit, Unit::Nanoseconds(unit.into()))
}
