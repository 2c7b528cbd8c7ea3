//! The forms that name the month: Apache's, that of RFC 2822 and HTTP, and Twitter's.

use jiff::civil::Date;

use super::iso;
use super::written::{Written, count};

#[rustfmt::skip]
pub(super) const MONTHS: [&str; 12] = [
    "January", "February", "March", "April", "May", "June",
    "July", "August", "September", "October", "November", "December",
];
pub(super) const WEEKDAYS: [&str; 7] =
    ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];

pub(super) fn read(text: &[u8]) -> Option<Written<'_>> {
    let text = match name(text, &WEEKDAYS) {
        Some((_, [b',', b' ', rest @ ..])) => rest,
        Some((_, [b' ', rest @ ..])) => return year_last(rest),
        _ => text,
    };
    day_first(text.strip_prefix(b"[").and_then(|text| text.strip_suffix(b"]")).unwrap_or(text))
}

/// `01/Mar/2025:10:05:00 +0200` or `1 Mar 2025 08:05:00 GMT`.
fn day_first(text: &[u8]) -> Option<Written<'_>> {
    let (day, rest) = number(text.trim_ascii_start(), 1..=2)?;
    let [mark @ (b'/' | b' '), rest @ ..] = rest else { return None };
    let (month, rest) = name(rest, &MONTHS)?;
    let (year, [b':' | b' ', clock @ ..]) = number(rest.strip_prefix(&[*mark])?, 4..=4)? else {
        return None;
    };
    iso::on(Date::new(year, month, day as i8).ok()?, clock, b":")
}

/// `Mar 01 08:05:00 +0000 2025`.
fn year_last(text: &[u8]) -> Option<Written<'_>> {
    let (month, rest) = name(text, &MONTHS)?;
    let (day, rest) = number(rest.strip_prefix(b" ")?.trim_ascii_start(), 1..=2)?;
    let (clock, year) = rest.split_last_chunk::<4>()?;
    let date = Date::new(number(year, 4..=4)?.0, month, day as i8).ok()?;
    iso::on(date, clock.strip_prefix(b" ")?.strip_suffix(b" ")?, b":")
}

/// The place, from 1, of the one of `names` whose first three letters start `text`.
#[inline]
pub(super) fn name<'a>(text: &'a [u8], names: &[&str]) -> Option<(i8, &'a [u8])> {
    let lower = |word: &[u8; 3]| word.map(|letter| letter | 0x20);
    let (word, rest) = text.split_first_chunk()?;
    let word = Some(lower(word));
    let place = names.iter().position(|name| name.as_bytes().first_chunk().map(lower) == word)?;
    Some((place as i8 + 1, rest))
}

fn number(text: &[u8], widths: std::ops::RangeInclusive<usize>) -> Option<(i16, &[u8])> {
    let (digits, rest) = text.split_at(count(text, u8::is_ascii_digit));
    let value = || digits.iter().fold(0, |sum, digit| sum * 10 + i16::from(digit - b'0'));
    widths.contains(&digits.len()).then(|| (value(), rest))
}
