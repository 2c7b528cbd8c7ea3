//! A number as bytes that compare as numbers do, exactly and at any size.

use super::decimal::{Decimal, Point};
use super::short::{ShortNumber, power_of_ten};

/// The first byte of every number lies in this range.
pub(crate) const FIRST_BYTES: std::ops::RangeInclusive<u8> = MINUS_INFINITY..=NAN;

const MINUS_INFINITY: u8 = 0x10;
const NEGATIVE: u8 = 0x11;
const ZERO: u8 = 0x12;
const POSITIVE: u8 = 0x13;
const INFINITY: u8 = 0x14;
const NAN: u8 = 0x15;

/// So many digits, doubled, fit in seven bytes.
const GROUP_DIGITS: usize = ShortNumber::MOST_DIGITS + 1;

/// Appends the bytes for a number's `spelling`. Equal numbers have the same, and those of one number
/// never begin those of another. NaN comes last.
///
/// After its sign, a number has the place of its point, and then its digits in groups. Each group is
/// doubled, and is odd if another follows.
#[inline]
pub(crate) fn push(spelling: &[u8], out: &mut Vec<u8>) {
    let Some(ShortNumber { digits: digits @ 1.., decimals }) = ShortNumber::read(spelling) else {
        return push_any(spelling, out);
    };
    let count = digits.ilog10() + 1;
    let group = 2 * digits * power_of_ten(GROUP_DIGITS as u32 - count);
    let mut bytes = [POSITIVE; 9];
    bytes[1..].copy_from_slice(&(u64::from(128 + count - decimals) << 56 | group).to_be_bytes());
    out.extend_from_slice(&bytes);
}

#[inline(never)]
fn push_any(spelling: &[u8], out: &mut Vec<u8>) {
    let decimal = match spelling {
        b"-Infinity" => return out.push(MINUS_INFINITY),
        b"Infinity" => return out.push(INFINITY),
        b"NaN" => return out.push(NAN),
        _ => Decimal::new(spelling),
    };
    if decimal.sign.is_eq() {
        return out.push(ZERO);
    }
    out.push(if decimal.sign.is_lt() { NEGATIVE } else { POSITIVE });
    let start = out.len();
    push_point(&decimal.point, out);
    let mut digits = decimal.digits().map(|digit| u64::from(digit - b'0')).peekable();
    while digits.peek().is_some() {
        let group = (0..GROUP_DIGITS).fold(0, |group, _| 10 * group + digits.next().unwrap_or(0));
        out.extend_from_slice(&(2 * group + u64::from(digits.peek().is_some())).to_be_bytes()[1..]);
    }
    if decimal.sign.is_lt() {
        invert(&mut out[start..]);
    }
}

fn push_point(point: &Point, out: &mut Vec<u8>) {
    if let Point::Near(near @ -100..=100) = point {
        return out.push((128 + near) as u8);
    }
    let (written, start) = (point.to_string(), out.len());
    let digits = written.trim_start_matches('-');
    out.push(u8::MAX);
    out.extend((digits.len() as u64).to_be_bytes());
    out.extend(digits.bytes());
    if digits.len() < written.len() {
        invert(&mut out[start..]);
    }
}

fn invert(bytes: &mut [u8]) {
    bytes.iter_mut().for_each(|byte| *byte = !*byte);
}
