//! Numbers as exact decimals, compared by their digits and never through a float.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::io::Write;
use std::str::FromStr;

use super::decimal::{Decimal, Point};
use super::plain::to_plain;
use super::token::is_number;
use super::{SyntaxCause, SyntaxError};

/// A JSON number of any size, which keeps its spelling. Equality is by value: `250` is `2.5e2`.
///
/// A number read from a record may also be `NaN`, `Infinity` or `-Infinity`.
///
/// ```
/// use jsonfilter::values::Number;
///
/// let number: Number = "2.5e2".parse()?;
/// assert_eq!(number, Number::from(250));
/// assert_eq!(number.as_str(), "2.5e2");
/// # Ok::<(), jsonfilter::values::SyntaxError>(())
/// ```
#[derive(Clone)]
pub struct Number(Box<str>);

impl Number {
    pub(crate) fn from_token(token: &[u8]) -> Number {
        Number(String::from_utf8_lossy(token).into())
    }

    /// The shortest decimal that reads back as `float`, unless that is NaN or infinite.
    pub fn from_f64(float: f64) -> Option<Number> {
        float.is_finite().then(|| Number(format!("{float:?}").into()))
    }

    /// The number as it was spelled.
    pub fn as_str(&self) -> &str {
        &self.0
    }

    pub(crate) fn is_finite(&self) -> bool {
        is_finite(self.0.as_bytes())
    }

    /// One spelling for all equal numbers: the plain one, or one with an exponent if that is too
    /// long.
    pub(crate) fn to_canonical(&self) -> Number {
        to_plain(self).unwrap_or_else(|_| self.to_brief())
    }

    /// Another such spelling, which is never much longer than this one.
    pub(crate) fn to_brief(&self) -> Number {
        Number::from_token(&self.key())
    }

    fn key(&self) -> Vec<u8> {
        let mut key = Vec::new();
        push_canonical(self.0.as_bytes(), &mut key);
        key
    }
}

fn is_finite(spelling: &[u8]) -> bool {
    spelling.last().is_some_and(u8::is_ascii_digit)
}

/// Orders two number tokens. NaN has no order.
#[inline]
pub(crate) fn compare(left: &[u8], right: &[u8]) -> Option<Ordering> {
    match plain_parts(left).zip(plain_parts(right)) {
        Some((left, right)) => {
            let by_whole =
                left.0.len().cmp(&right.0.len()).then_with(|| left.0.iter().cmp(right.0));
            Some(by_whole.then_with(|| left.1.iter().cmp(right.1)))
        }
        None => compare_in_full(left, right),
    }
}

/// The digits before and after the point, less trailing zeros, if there is no sign or exponent.
#[inline]
fn plain_parts(spelling: &[u8]) -> Option<(&[u8], &[u8])> {
    match spelling.split_at(spelling.iter().take_while(|byte| byte.is_ascii_digit()).count()) {
        (whole, []) => Some((whole, &[])),
        (whole, [b'.', fraction @ ..]) if fraction.iter().all(u8::is_ascii_digit) => {
            let zeros = fraction.iter().rev().take_while(|&&digit| digit == b'0').count();
            Some((whole, &fraction[..fraction.len() - zeros]))
        }
        _ => None,
    }
}

fn compare_in_full(left: &[u8], right: &[u8]) -> Option<Ordering> {
    let rank = |spelling: &[u8]| match spelling {
        _ if is_finite(spelling) => Some(0),
        b"Infinity" => Some(1),
        b"-Infinity" => Some(-1),
        _ => None,
    };
    Some(match (rank(left)?, rank(right)?) {
        (0, 0) => Decimal::new(left).compare(&Decimal::new(right)),
        (left, right) => left.cmp(&right),
    })
}

/// Appends a spelling that equal numbers share: `0.DIGITSePOINT`, or the digits of a short
/// natural number, since those are most numbers and need no work.
pub(crate) fn push_canonical(spelling: &[u8], out: &mut Vec<u8>) {
    const SHORT: usize = 40;
    if !is_finite(spelling) || spelling.len() <= SHORT && spelling.iter().all(u8::is_ascii_digit) {
        return out.extend_from_slice(spelling);
    }
    let decimal = Decimal::new(spelling);
    let count = decimal.digits().count() as i128;
    match decimal.point {
        _ if count == 0 => out.push(b'0'),
        Point::Near(point) if decimal.sign.is_gt() && (count..=SHORT as i128).contains(&point) => {
            out.extend(decimal.digits().chain(std::iter::repeat(b'0')).take(point as usize));
        }
        ref point => {
            out.extend_from_slice(if decimal.sign.is_lt() { b"-0." } else { b"0." });
            out.extend(decimal.digits());
            write!(out, "e{point}").expect("a vector takes any write");
        }
    }
}

impl FromStr for Number {
    type Err = SyntaxError;

    fn from_str(text: &str) -> Result<Number, SyntaxError> {
        is_number(text.as_bytes()).then(|| Number(text.into())).ok_or(SyntaxCause::BadNumber.at(0))
    }
}

impl PartialEq for Number {
    fn eq(&self, other: &Number) -> bool {
        self.0 == other.0 || compare(self.0.as_bytes(), other.0.as_bytes()) == Some(Ordering::Equal)
    }
}

impl Eq for Number {}

impl Hash for Number {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key().hash(state);
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

impl fmt::Debug for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

macro_rules! from_integer {
    ($($integer:ty)*) => {$(
        impl From<$integer> for Number {
            fn from(integer: $integer) -> Number {
                Number(integer.to_string().into())
            }
        }

        impl From<$integer> for super::Value {
            fn from(integer: $integer) -> super::Value {
                super::Value::Number(integer.into())
            }
        }
    )*};
}

from_integer!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_order_exactly_at_any_size() {
        let (nines, power) = ("9".repeat(30), format!("1{}", "0".repeat(30)));
        let ascending: Vec<Vec<String>> = [
            "-Infinity".to_owned(),
            format!("-1e{power} -10e{nines}"),
            "-1.5 -15e-1".to_owned(),
            "0 -0 0.0e99 -0e-5".to_owned(),
            format!("1e-{power} 0.1e-{nines}"),
            format!("1e-{nines} 10e-{power}"),
            "0.05 5e-2 0.50E-1".to_owned(),
            "100 1e2 100.0 1E+002".to_owned(),
            "9007199254740992".to_owned(),
            "9007199254740993".to_owned(),
            format!("1{} 1e45", "0".repeat(45)),
            format!("1e{} 0.01e{power}", &format!("{}8", &nines[1..])),
            format!("1e{power} 10e{nines}"),
            "Infinity".to_owned(),
        ]
        .map(|equals| equals.split(' ').map(str::to_owned).collect())
        .into();
        let ranked = || {
            ascending
                .iter()
                .enumerate()
                .flat_map(|(rank, all)| all.iter().map(move |one| (rank, one.as_bytes())))
        };
        for (left_rank, left) in ranked() {
            assert_eq!(compare(left, b"NaN"), None);
            for (right_rank, right) in ranked() {
                assert_eq!(compare(left, right), Some(left_rank.cmp(&right_rank)));
                let keys = [left, right].map(|spelling| Number::from_token(spelling).key());
                assert_eq!(keys[0] == keys[1], left_rank == right_rank);
                let [mut left_bytes, mut right_bytes] = [Vec::new(), Vec::new()];
                crate::json::ordered::push(left, &mut left_bytes);
                crate::json::ordered::push(right, &mut right_bytes);
                assert_eq!(left_bytes.cmp(&right_bytes), left_rank.cmp(&right_rank));
            }
        }
    }

    #[test]
    fn a_huge_number_is_never_written_out() {
        let number = |text: &str| text.parse::<Number>().unwrap();
        assert_eq!(to_plain(&number("1e99999")).unwrap().as_str().len(), 100_000);
        assert!(to_plain(&number("1e100000")).is_err());
        assert!(to_plain(&number("1e-100000")).is_err());
        assert_eq!(number("-25e999999999").to_canonical().as_str(), "-0.25e1000000001");
    }
}
