//! Times counted from 1970. A float would lose the nanoseconds, so the digits are read exactly.

use std::time::Duration;

use jiff::SignedDuration;

use super::Time;
use super::iso::fraction;
use super::written::{count, offset};
use crate::json::is_number;

/// A number, whose size tells its unit, or .NET's `/Date(1740816300000)/`.
pub(super) fn read(text: &[u8]) -> Option<Time> {
    let Some(inside) = text.strip_prefix(b"/Date(") else { return number(text) };
    let inside = inside.strip_suffix(b")/")?;
    // The offset says only how the writer would show it.
    let (digits, zone) = inside.split_at(1 + count(inside.get(1..)?, u8::is_ascii_digit));
    milliseconds(digits).filter(|_| zone.is_empty() || matches!(offset(zone), Some((_, []))))
}

pub(super) fn milliseconds(text: &[u8]) -> Option<Time> {
    if let Ok(count) = str::from_utf8(text).ok()?.parse() {
        return Time::after_1970(SignedDuration::from_millis(count));
    }
    let unsigned = text.strip_prefix(b"-").unwrap_or(text);
    let (width, digits) = significant_digits(Some(unsigned).filter(|_| is_number(text))?)?;
    // Zero may have any exponent.
    let width = if digits.clone().next().is_some() { width + 6 } else { 0 };
    let mut digits = digits.chain(std::iter::repeat(0)).take(width.clamp(0, 40) as usize);
    let count = digits.try_fold(0_i128, |sum, it| sum.checked_mul(10)?.checked_add(it.into()))?;
    Time::from_nanoseconds(if unsigned == text { count } else { -count })
}

/// The usual spellings are read here: a whole number, or seconds with decimals.
fn number(text: &[u8]) -> Option<Time> {
    let (whole, rest) = text.split_at(count(text, u8::is_ascii_digit));
    let value = || whole.iter().fold(0, |sum, digit| sum * 10 + u64::from(digit - b'0'));
    let since_1970 = match (whole.len(), rest) {
        (0, _) => return None,
        _ if whole[0] == b'0' => return any_number(text),
        (9..=11, [] | [b'.', ..]) if let (nanoseconds, _, []) = fraction(rest) => {
            Duration::new(value(), nanoseconds as u32)
        }
        (12..=14, []) => Duration::from_millis(value()),
        (15..=17, []) => Duration::from_micros(value()),
        (18..=19, []) => Duration::from_nanos(value()),
        _ => return any_number(text),
    };
    Time::after_1970(SignedDuration::new(
        since_1970.as_secs() as i64,
        since_1970.subsec_nanos() as i32,
    ))
}

fn any_number(text: &[u8]) -> Option<Time> {
    if !is_number(text) {
        return None;
    }
    let (width, digits) = significant_digits(text)?;
    let digits_of_seconds = match width {
        9..=11 => width,
        12..=14 => width - 3,
        15..=17 => width - 6,
        18..=21 => width - 9,
        _ => return None,
    };
    let mut digits = digits.chain(std::iter::repeat(0));
    let mut take = |count| digits.by_ref().take(count).fold(0, |sum, it| sum * 10 + i64::from(it));
    let (seconds, nanoseconds) = (take(digits_of_seconds as usize), take(9));
    Time::after_1970(SignedDuration::new(seconds, nanoseconds as i32)).filter(|_| seconds > 0)
}

/// The digits of a number with no sign, from the first that is not 0, and how many of them are whole.
fn significant_digits(text: &[u8]) -> Option<(i64, impl Iterator<Item = u8> + Clone)> {
    let (mantissa, exponent) = text.split_at(count(text, |byte| byte | 0x20 != b'e'));
    let exponent: i32 = match exponent.get(1..) {
        Some(digits) => str::from_utf8(digits).ok()?.parse().ok()?,
        None => 0,
    };
    let (point, first) =
        (count(mantissa, u8::is_ascii_digit), count(mantissa, |byte| b"0.".contains(byte)));
    let zeros = first - usize::from(first > point);
    let digits = mantissa[first..].iter().filter(|&&byte| byte != b'.').map(|digit| digit - b'0');
    Some((point as i64 - zeros as i64 + i64::from(exponent), digits))
}
