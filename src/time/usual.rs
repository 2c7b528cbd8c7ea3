//! The form that nearly every logger writes, read with few branches. `iso` reads the same, and more.

use jiff::SignedDuration;

use super::Time;
use super::iso::fraction;

/// The time in `text`, if that is like `2025-03-01T10:05:00.123Z` or has an offset like `+02:00`.
/// Leap seconds, and the days that a month may lack, are left to the general way.
#[inline(always)]
pub(super) fn read(text: &[u8]) -> Option<Time> {
    let (head, rest) = text.split_first_chunk::<19>()?;
    let date = digits(&head[..8], *b"0000-00-")?;
    let (day, clock) = (digits(&head[8..16], *b"00T00:00")?, digits(&head[11..], *b"00:00:00")?);
    let (year, month, day) = (pair(date, 0) * 100 + pair(date, 2), pair(date, 5), pair(day, 0));
    let (hour, minute, second) = (pair(clock, 0), pair(clock, 3), pair(clock, 6));
    let length = *[0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31].get(month as usize)?;
    if !(1..9999).contains(&year)
        || !(1..=length).contains(&day)
        || hour > 23
        || minute.max(second) > 59
    {
        return None;
    }
    let (nanoseconds, zone) = match *rest {
        [b'.', a @ b'0'..=b'9', b @ b'0'..=b'9', c @ b'0'..=b'9', b'Z'] => {
            let milliseconds = [a, b, c].iter().fold(0, |sum, it| sum * 10 + i32::from(it - b'0'));
            (milliseconds * 1_000_000, &b"Z"[..])
        }
        _ => {
            let (nanoseconds, _, zone) = fraction(rest);
            (nanoseconds, zone)
        }
    };
    let ahead = if zone == b"Z" { 0 } else { offset(zone)? };
    let seconds =
        days_since_1970(year, month, day) * 86_400 + i64::from(hour * 3600 + minute * 60 + second);
    Time::after_1970(SignedDuration::new(seconds - ahead, nanoseconds))
}

/// The eight bytes of `text` less those of `pattern`, if it has a digit wherever that has a `0`, and
/// is the same elsewhere.
#[inline(always)]
fn digits(text: &[u8], pattern: [u8; 8]) -> Option<u64> {
    const TOP_BITS: u64 = u64::MAX / 0xFF * 0x80;
    let word = u64::from_le_bytes(*text.first_chunk()?) ^ u64::from_le_bytes(pattern);
    let room = u64::from_le_bytes(pattern.map(|byte| if byte == b'0' { 0x7F - 9 } else { 0x7F }));
    ((word | word.wrapping_add(room)) & TOP_BITS == 0).then_some(word)
}

/// The number that two of those digits spell.
#[inline(always)]
fn pair(digits: u64, at: usize) -> u32 {
    let digits = digits.to_le_bytes();
    u32::from(digits[at]) * 10 + u32::from(digits[at + 1])
}

/// In seconds ahead of UTC.
#[inline]
fn offset(zone: &[u8]) -> Option<i64> {
    let &[
        sign @ (b'+' | b'-'),
        h1 @ b'0'..=b'1',
        h2 @ b'0'..=b'9',
        b':',
        m1 @ b'0'..=b'5',
        m2 @ b'0'..=b'9',
    ] = zone
    else {
        return None;
    };
    let [h1, h2, m1, m2] = [h1, h2, m1, m2].map(|digit| i64::from(digit - b'0'));
    let seconds = (h1 * 10 + h2) * 3600 + (m1 * 10 + m2) * 60;
    Some(if sign == b'-' { -seconds } else { seconds })
}

/// The year is counted from March here, so that a leap day is its last.
#[inline(always)]
fn days_since_1970(year: u32, month: u32, day: u32) -> i64 {
    const FROM_MARCH_0_TO_1970: i64 = 719_468;
    let (year, month) = if month < 3 { (year - 1, month + 9) } else { (year, month - 3) };
    let days = year * 365 + year / 4 - year / 100 + year / 400 + (month * 153 + 2) / 5 + day - 1;
    i64::from(days) - FROM_MARCH_0_TO_1970
}

#[cfg(test)]
mod tests {
    use jiff::tz::TimeZone;

    use crate::time::iso;

    #[test]
    fn whatever_it_reads_the_general_way_reads_alike() {
        let (mut random, mut read) = (fastrand::Rng::with_seed(1), 0);
        for _ in 0..200_000 {
            let mut text = Vec::from(
                *random
                    .choice(&[
                        "2025-01-01T10:05:00.123Z",
                        "1969-12-31T23:59:59.5-03:30",
                        "0001-03-01T00:00:00+14:00",
                    ])
                    .unwrap(),
            );
            for _ in 0..random.usize(..6) {
                let at = random.usize(..text.len());
                text[at] = if random.u8(..8) > 0 { random.u8(b'0'..=b'9') } else { random.u8(..) };
            }
            if let Some(time) = super::read(&text) {
                let general = iso::extended(&text).and_then(|it| it.start(&TimeZone::UTC));
                assert_eq!(Some(time), general, "{}", text.escape_ascii());
                read += 1;
            }
        }
        assert!(read > 50_000, "{read}");
    }
}
