//! Numbers written out with no exponent and no needless zeros, which can make them far longer.

use std::fmt;

use super::Number;
use super::decimal::{Decimal, Point};

const MAX_PLAIN_DIGITS: i128 = 100_000;
const MAX_ADDED_DIGITS: usize = 20_000_000;

/// A number cannot be normalized, because written without an exponent it would be too long, alone
/// or with those before it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct DigitLimitError {
    number: Number,
    is_total: bool,
}

impl fmt::Display for DigitLimitError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "cannot normalize {:.40}: written out, ", self.number)?;
        if self.is_total {
            write!(f, "it and the numbers before it grow by more than {MAX_ADDED_DIGITS} digits")
        } else {
            write!(f, "it has more than {MAX_PLAIN_DIGITS} digits")
        }
    }
}

/// How far the numbers of one value or filter have grown by being written out.
#[derive(Default)]
pub(crate) struct AddedDigits(usize);

impl AddedDigits {
    pub(crate) fn write_out(&mut self, number: &Number) -> Result<Number, DigitLimitError> {
        let plain = to_plain(number)?;
        self.0 += plain.as_str().len().saturating_sub(number.as_str().len());
        if self.are_too_many() {
            return Err(DigitLimitError { number: number.clone(), is_total: true });
        }
        Ok(plain)
    }

    pub(crate) fn are_too_many(&self) -> bool {
        self.0 > MAX_ADDED_DIGITS
    }
}

pub(super) fn to_plain(number: &Number) -> Result<Number, DigitLimitError> {
    if !number.is_finite() {
        return Ok(number.clone());
    }
    let decimal = Decimal::new(number.as_str().as_bytes());
    let digits: String = decimal.digits().map(char::from).collect();
    let count = digits.len() as i128;
    let point = match decimal.point {
        Point::Near(point) if count.max(point).max(count - point + 1) <= MAX_PLAIN_DIGITS => point,
        _ => return Err(DigitLimitError { number: number.clone(), is_total: false }),
    };
    let sign = if decimal.sign.is_lt() { "-" } else { "" };
    let zeros = |count: i128| "0".repeat(count as usize);
    let plain = match point {
        _ if count == 0 => "0".to_owned(),
        ..=0 => format!("{sign}0.{}{digits}", zeros(-point)),
        _ if point >= count => format!("{sign}{digits}{}", zeros(point - count)),
        _ => format!("{sign}{}.{}", &digits[..point as usize], &digits[point as usize..]),
    };
    Ok(Number::from_token(plain.as_bytes()))
}
