//! The forms that name the month: Apache's, that of RFC 2822 and HTTP, C's, and their like.

use jiff::civil::Date;

use super::iso;
use super::written::{Written, Zone, count};

#[rustfmt::skip]
pub(super) const MONTHS: [&str; 12] = [
    "January", "February", "March", "April", "May", "June",
    "July", "August", "September", "October", "November", "December",
];
pub(super) const WEEKDAYS: [&str; 7] =
    ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];

pub(super) fn read(text: &[u8]) -> Option<Written<'_>> {
    let text = text.strip_prefix(b"[").and_then(|text| text.strip_suffix(b"]")).unwrap_or(text);
    let text = match long_or_short(text, &WEEKDAYS) {
        Some((_, [b',', b' ', rest @ ..] | [b' ', rest @ ..])) => rest,
        _ => text,
    };
    day_first(text).or_else(|| month_first(text))
}

/// `01/Mar/2025:10:05:00 +0200`, `01-Mar-2025 08:05:00` or `1 Mar 2025 08:05:00 GMT`.
fn day_first(text: &[u8]) -> Option<Written<'_>> {
    let (day, rest) = number(text.trim_ascii_start(), 1..=2)?;
    let [mark @ (b'/' | b' ' | b'-'), rest @ ..] = rest else { return None };
    let (month, rest) = long_or_short(rest, &MONTHS)?;
    let (year, [b':' | b' ', clock @ ..]) = number(rest.strip_prefix(&[*mark])?, 4..=4)? else {
        return None;
    };
    iso::on(Date::new(year, month, day as i8).ok()?, clock, b":")
}

/// `March 01, 2025 08:05:00`, `Mar 01 08:05:00 +0000 2025` or `Mar  1 08:05:00 2025 UTC`.
fn month_first(text: &[u8]) -> Option<Written<'_>> {
    let (month, rest) = long_or_short(text, &MONTHS)?;
    let (day, rest) = number(rest.strip_prefix(b" ")?.trim_ascii_start(), 1..=2)?;
    let rest = rest.strip_prefix(b",").unwrap_or(rest).strip_prefix(b" ")?;
    let on = |year, clock| iso::on(Date::new(year, month, day as i8).ok()?, clock, b":");
    if let Some((year, [b' ', clock @ ..] | [b',', b' ', clock @ ..])) = number(rest, 4..=4) {
        return on(year, clock);
    }
    let (at, (year, after)) = (0..rest.len())
        .find_map(|at| Some((at, number(rest[at..].strip_prefix(b" ")?, 4..=4)?)))?;
    match (on(year, &rest[..at])?, after) {
        (written, []) => Some(written),
        (Written::Civil(civil, unit, Zone::Unsaid), [b' ', ..]) => {
            Some(Written::Civil(civil, unit, Zone::read(after)?))
        }
        _ => None,
    }
}

/// As [`name`], but it takes the rest of the name too if that follows.
#[inline]
fn long_or_short<'a>(text: &'a [u8], names: &[&str]) -> Option<(i8, &'a [u8])> {
    let (place, rest) = name(text, names)?;
    let (ending, rest) = rest.split_at(count(rest, u8::is_ascii_alphabetic));
    let whole = names[place as usize - 1].as_bytes();
    (ending.is_empty() || ending.eq_ignore_ascii_case(&whole[3..])).then_some((place, rest))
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
