//! Lengths of time such as `900ms` and `1h30m`, in nanoseconds.

use super::written::count;

const SECOND: i128 = 1_000_000_000;
const MINUTE: i128 = 60 * SECOND;
const HOUR: i128 = 60 * MINUTE;
const DAY: i128 = 24 * HOUR;

const UNITS_OF_GO: [(&str, i128); 8] = [
    ("ns", 1),
    ("us", 1000),
    ("µs", 1000),
    ("μs", 1000),
    ("ms", 1_000_000),
    ("s", SECOND),
    ("m", MINUTE),
    ("h", HOUR),
];

/// More would say nothing of a nanosecond.
const MOST_DECIMALS: usize = 18;

/// A duration as Go writes it.
pub(crate) fn of_go(text: &[u8]) -> Option<i128> {
    match text.strip_prefix(b"-") {
        Some(rest) => sum(rest, unit_of_go).map(|length| -length),
        None => sum(text, unit_of_go),
    }
}

/// One as a person writes it, such as `10min`, `an hour` or `1 day 12 hours`. It has no sign.
pub(super) fn typed(text: &str) -> Option<i128> {
    match text.split_once(' ') {
        Some((one, unit)) if ["a", "an"].iter().any(|it| it.eq_ignore_ascii_case(one)) => {
            typed_unit(unit.as_bytes())
        }
        _ => sum(text.as_bytes(), typed_unit),
    }
}

fn unit_of_go(name: &[u8]) -> Option<i128> {
    UNITS_OF_GO.iter().find(|(it, _)| it.as_bytes() == name).map(|&(_, length)| length)
}

/// There are no months, which have no one length, and so no `M`, which may mean them.
pub(super) fn typed_unit(name: &[u8]) -> Option<i128> {
    let name = Some(name.trim_ascii()).filter(|name| name != b"M")?.to_ascii_lowercase();
    unit_of_go(&name).or(match &name[..] {
        b"millisecond" | b"milliseconds" => Some(1_000_000),
        b"sec" | b"secs" | b"second" | b"seconds" => Some(SECOND),
        b"min" | b"mins" | b"minute" | b"minutes" => Some(MINUTE),
        b"hr" | b"hrs" | b"hour" | b"hours" => Some(HOUR),
        b"d" | b"day" | b"days" => Some(DAY),
        b"w" | b"wk" | b"wks" | b"week" | b"weeks" => Some(7 * DAY),
        b"y" | b"yr" | b"yrs" | b"year" | b"years" => Some(365 * DAY),
        _ => None,
    })
}

fn sum(mut text: &[u8], unit: impl Fn(&[u8]) -> Option<i128>) -> Option<i128> {
    let mut total = 0_i128;
    loop {
        let (whole, rest) = text.split_at(count(text, u8::is_ascii_digit));
        let (decimals, rest) = match rest {
            [b'.', rest @ ..] => rest.split_at(count(rest, u8::is_ascii_digit)),
            _ => (&[][..], rest),
        };
        let (name, rest) = rest.split_at(count(rest, |byte| !byte.is_ascii_digit()));
        let unit = unit(name).filter(|_| !whole.is_empty())?;
        let decimals = &decimals[..decimals.len().min(MOST_DECIMALS)];
        let part = value(decimals)? * unit / 10_i128.pow(decimals.len() as u32);
        total = total.checked_add(value(whole)?.checked_mul(unit)?)?.checked_add(part)?;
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
