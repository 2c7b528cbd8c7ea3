//! Times counted from 1970. A float would lose the nanoseconds, so the digits are read exactly.

use jiff::Timestamp;

use super::Time;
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

pub(super) fn milliseconds(digits: &[u8]) -> Option<Time> {
    let count: i64 = str::from_utf8(digits).ok()?.parse().ok()?;
    Time::from_nanoseconds(i128::from(count) * 1_000_000)
}

fn number(text: &[u8]) -> Option<Time> {
    if !text.first()?.is_ascii_digit() || !is_number(text) {
        return None;
    }
    let (mantissa, exponent) = text.split_at(count(text, |byte| byte | 0x20 != b'e'));
    let exponent: i32 = match exponent.get(1..) {
        Some(digits) => str::from_utf8(digits).ok()?.parse().ok()?,
        None => 0,
    };
    let digits = mantissa.iter().filter(|byte| byte.is_ascii_digit()).map(|digit| digit - b'0');
    let zeros = digits.clone().take_while(|&digit| digit == 0).count();
    let width = count(mantissa, u8::is_ascii_digit) as i64 - zeros as i64 + i64::from(exponent);
    let digits_of_seconds = match width {
        9..=11 => width,
        12..=14 => width - 3,
        15..=17 => width - 6,
        18..=21 => width - 9,
        _ => return None,
    };
    let mut digits = digits.skip(zeros).chain(std::iter::repeat(0));
    let mut take = |count| digits.by_ref().take(count).fold(0, |sum, it| sum * 10 + i64::from(it));
    let (seconds, nanoseconds) = (take(digits_of_seconds as usize), take(9));
    Timestamp::new(seconds, nanoseconds as i32).ok().filter(|_| seconds > 0).map(Time)
}
