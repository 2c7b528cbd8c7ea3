//! Lengths of time such as `900ms` and `1h30m`, in nanoseconds.

use super::written::count;

const SECOND: i128 = 1_000_000_000;

/// Go's units, and then those that only people use.
const UNITS: [(&str, i128); 10] = [
    ("ns", 1),
    ("us", 1000),
    ("µs", 1000),
    ("μs", 1000),
    ("ms", 1_000_000),
    ("s", SECOND),
    ("m", 60 * SECOND),
    ("h", 3600 * SECOND),
    ("d", 86_400 * SECOND),
    ("w", 604_800 * SECOND),
];
const UNITS_OF_GO: usize = 8;

/// More would say nothing of a nanosecond.
const MOST_DECIMALS: usize = 18;

/// A duration as Go writes it.
pub(crate) fn of_go(text: &[u8]) -> Option<i128> {
    match text.strip_prefix(b"-") {
        Some(rest) => sum(rest, &UNITS[..UNITS_OF_GO]).map(|length| -length),
        None => sum(text, &UNITS[..UNITS_OF_GO]),
    }
}

/// One that may also have days and weeks, and has no sign.
pub(super) fn typed(text: &[u8]) -> Option<i128> {
    sum(text, &UNITS)
}

fn sum(mut text: &[u8], units: &[(&str, i128)]) -> Option<i128> {
    let mut total = 0_i128;
    loop {
        let (whole, rest) = text.split_at(count(text, u8::is_ascii_digit));
        let (decimals, rest) = match rest {
            [b'.', rest @ ..] => rest.split_at(count(rest, u8::is_ascii_digit)),
            _ => (&[][..], rest),
        };
        let (name, rest) = rest.split_at(count(rest, |byte| !byte.is_ascii_digit()));
        let (_, unit) = units.iter().find(|(it, _)| it.as_bytes() == name && !whole.is_empty())?;
        let decimals = &decimals[..decimals.len().min(MOST_DECIMALS)];
        let part = value(decimals)? * unit / 10_i128.pow(decimals.len() as u32);
        total = total.checked_add(value(whole)?.checked_mul(*unit)?)?.checked_add(part)?;
        if rest.is_empty() {
            return Some(total);
        }
        text = rest;
    }
}

fn value(digits: &[u8]) -> Option<i128> {
    digits
        .iter()
        .try_fold(0_i128, |sum, digit| sum.checked_mul(10)?.checked_add((digit - b'0').into()))
}
