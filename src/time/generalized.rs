//! LDAP's generalized time, exactly as RFC 4517 has it, for telling a time from any other text.

use jiff::civil::DateTime;

use super::iso::{fraction, year};
use super::written::two_digits;

/// The nanoseconds since 1970 began in UTC.
pub(crate) fn read(text: &[u8]) -> Option<i128> {
    let (year, rest) = year(text)?;
    let (month, rest) = two_digits(rest)?;
    let (day, rest) = two_digits(rest)?;
    let (hour, mut rest) = two_digits(rest)?;
    // A fraction is one of the last unit that is given.
    let (mut smaller, mut seconds_in_unit) = ([0; 2], 3600);
    for part in &mut smaller {
        let Some(found) = two_digits(rest) else { break };
        ((*part, rest), seconds_in_unit) = (found, seconds_in_unit / 60);
    }
    let (billionths, _, rest) = fraction(rest);
    let [minute, second] = smaller;
    let second = second - i8::from(second == 60);
    let civil = DateTime::new(year, month, day, hour, minute, second, 0).ok()?;
    let since_1970 = civil.duration_since(DateTime::constant(1970, 1, 1, 0, 0, 0, 0)).as_nanos();
    Some(since_1970 + i128::from(billionths) * seconds_in_unit - offset(rest)? * 1_000_000_000)
}

/// The seconds by which the zone that is all of `text` is ahead of UTC.
fn offset(text: &[u8]) -> Option<i128> {
    let (sign, digits) = match text {
        [b'Z' | b'z'] => return Some(0),
        [b'+', digits @ ..] => (1, digits),
        [b'-', digits @ ..] => (-1, digits),
        _ => return None,
    };
    let (hours, rest) = two_digits(digits)?;
    let (minutes, rest) = two_digits(rest).unwrap_or((0, rest));
    (hours < 24 && minutes < 60 && rest.is_empty())
        .then(|| sign * (i128::from(hours) * 3600 + i128::from(minutes) * 60))
}
