//! Telling what a string stands for by its form.

use crate::filter::{has_address, network};
use crate::logger::Level;

const TIME_UNITS: &str = "ns us µs μs ms s sec secs m min mins h hr hrs d millisecond milliseconds \
                          second seconds minute minutes hour hours day days";
const SIZE_UNITS: &str = "b bytes k kb ki kib m mb mi mib g gb gi gib t tb ti tib %";
const TOO_LONG_FOR_TIME: usize = 48;

pub(super) fn level(text: &str) -> Option<Level> {
    Level::from_name(text.as_bytes())
}

/// Whether it is what logs write for no value.
pub(super) fn is_placeholder(text: &str) -> bool {
    matches!(text, "" | "-")
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// A decimal, which may have leading zeros.
pub(super) fn number(text: &str) -> Option<f64> {
    let is_plain = text.strip_prefix('-').unwrap_or(text).splitn(2, '.').all(is_digits);
    text.parse().ok().filter(|_| is_plain)
}

pub(super) fn is_number(text: &str) -> bool {
    number(text).is_some()
}

/// The parts of a version such as `v1.10.2`, or of an IPv4 address.
pub(super) fn version(text: &str) -> Option<Vec<u64>> {
    let parts = Some(text.strip_prefix('v').unwrap_or(text)).filter(|it| it.contains('.'))?;
    parts.split('.').map(|part| part.parse().ok().filter(|_| is_digits(part))).collect()
}

/// Whether it is like `900ms`, `1h 30m` or `PT2S`.
pub(super) fn is_duration(text: &str) -> bool {
    is_amount(text.strip_prefix("PT").unwrap_or(text), TIME_UNITS)
}

/// Whether it is like `1.5 GiB`.
pub(super) fn is_size(text: &str) -> bool {
    is_amount(text, SIZE_UNITS)
}

fn is_amount(text: &str, units: &str) -> bool {
    let is_numeric = |character: char| character.is_ascii_digit() || ". ".contains(character);
    let mut written = text.split(is_numeric).filter(|unit| !unit.is_empty());
    text.starts_with(|first: char| first.is_ascii_digit())
        && !text.ends_with(is_numeric)
        && written.all(|unit| units.split(' ').any(|known| known.eq_ignore_ascii_case(unit)))
}

/// The text with each digit as `9` and each letter as `a`.
pub(super) fn shape(text: &str) -> String {
    let of = |character: char| match character {
        '0'..='9' => '9',
        _ if character.is_alphabetic() => 'a',
        _ => character,
    };
    text.chars().map(of).collect()
}

/// Whether it starts with a date whose year comes first, so that text order can be order in time.
pub(super) fn is_sortable_time(text: &str) -> bool {
    text.len() < TOO_LONG_FOR_TIME && starts_with_year(&shape(text))
}

fn starts_with_year(shape: &str) -> bool {
    shape.starts_with("9999-99-99") || shape.starts_with("9999/99/99")
}

pub(super) fn is_time(text: &str) -> bool {
    if text.len() >= TOO_LONG_FOR_TIME {
        return false;
    }
    let shape = shape(text);
    let marks = ["9:99:99", "9/99/9999", "9/9/9999", "99.99.9999", "99-99-9999", "9/aaa/9999"];
    let has_mark = marks.iter().any(|mark| shape.contains(mark));
    // A message may hold a time, and a hardware address has its colons.
    let is_wordy = shape.contains("aaaaa") || text.matches(':').count() > 4;
    starts_with_year(&shape) || has_mark && !is_wordy
}

/// Whether it is a time as bare digits: seconds since 1970, or like `20250301T090000Z`.
pub(super) fn is_stamp(text: &str) -> bool {
    let digits = text.strip_suffix('Z').unwrap_or(text).replacen(['T', '.'], "", 2);
    (8..=24).contains(&digits.len()) && is_digits(&digits)
}

/// Whether a time has its year after its day, so that it does not sort as text.
pub(super) fn ends_date_in_year(time: &str) -> bool {
    shape(time)
        .split_once("9999")
        .is_some_and(|(before, _)| !before.is_empty() && !before.contains(':'))
}

/// The digits and punctuation of a time's date and clock, and its zone's offset if it has one.
pub(super) fn split_zone(time: &str) -> (&str, Option<String>) {
    let clock = time.find(':').unwrap_or(time.len());
    let is_in_clock = |character: char| character.is_ascii_digit() || ":.,".contains(character);
    let end = time[clock..].find(|it| !is_in_clock(it)).map_or(time.len(), |length| clock + length);
    let offset = match time[end..].trim().to_ascii_uppercase().replace(':', "") {
        zone if matches!(&*zone, "Z" | "UTC" | "GMT") => Some("+0000".to_owned()),
        zone if zone.starts_with(['+', '-']) => Some(format!("{zone:0<5}")),
        _ => None,
    };
    (&time[..end], offset)
}

pub(super) fn is_address(text: &str) -> bool {
    has_address(text.as_bytes())
}

/// Whether it is like `10.0.0.0/8`.
pub(super) fn is_network(text: &str) -> bool {
    text.contains('/') && network(text).is_some()
}
