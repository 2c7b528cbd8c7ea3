//! Writing a time for every record of a search. `Display` gives the same, at several times the cost.

use std::io::Write;

use jiff::tz::Offset;

use super::{Clock, Time};

impl Clock {
    /// Appends `time` as [`show`](Clock::show) gives it.
    pub(crate) fn write(&self, time: Time, out: &mut Vec<u8>) {
        self.write_with(time, None, out);
    }

    /// The same, but always with three decimals. Any further ones are cut off.
    pub(crate) fn write_milliseconds(&self, time: Time, out: &mut Vec<u8>) {
        self.write_with(time, Some(3), out);
    }

    /// How long that is for the present time.
    pub(crate) fn width_with_milliseconds(&self) -> usize {
        let mut text = Vec::new();
        self.write_milliseconds(self.now, &mut text);
        text.len()
    }

    #[inline(always)]
    fn write_with(&self, time: Time, decimals: Option<usize>, out: &mut Vec<u8>) {
        let (instant, offset) = (time.nearest_timestamp(), self.offset_at(time));
        let civil = offset.to_datetime(instant);
        if !(0..9999).contains(&civil.year()) {
            return write_far_time(time, offset, decimals, out);
        }
        let mut text = *b"0000-00-00T00:00:00.000000000";
        text[..4].copy_from_slice(&digits::<4>(civil.year() as u32));
        let parts = [civil.month(), civil.day(), civil.hour(), civil.minute(), civil.second()];
        for (part, room) in parts.iter().zip(text[5..].as_chunks_mut::<3>().0) {
            (room[0], room[1]) = (b'0' + *part as u8 / 10, b'0' + *part as u8 % 10);
        }
        let nanoseconds = civil.subsec_nanosecond() as u32;
        text[20..23].copy_from_slice(&digits::<3>(nanoseconds / 1_000_000));
        let length = match decimals {
            Some(decimals) => 20 + decimals,
            None if nanoseconds == 0 => 19,
            None => {
                text[23..].copy_from_slice(&digits::<6>(nanoseconds));
                text.len() - text.iter().rev().take_while(|&&digit| digit == b'0').count()
            }
        };
        out.extend_from_slice(&text[..length]);
        write_offset(offset, out);
    }
}

/// The last so many digits of `number`.
#[inline(always)]
fn digits<const N: usize>(mut number: u32) -> [u8; N] {
    let mut digits = [0; N];
    for digit in digits.iter_mut().rev() {
        (*digit, number) = (b'0' + (number % 10) as u8, number / 10);
    }
    digits
}

#[inline]
fn write_offset(offset: Offset, out: &mut Vec<u8>) {
    if offset == Offset::UTC {
        return out.push(b'Z');
    }
    let sign = if offset.is_negative() { b'-' } else { b'+' };
    let minutes = (offset.seconds().unsigned_abs() + 30) / 60;
    let ([h1, h2], [m1, m2]) = (digits(minutes / 60), digits(minutes % 60));
    out.extend_from_slice(&[sign, h1, h2, b':', m1, m2]);
}

/// Near the ends of the calendar, a time may need a sign or another offset.
#[cold]
fn write_far_time(time: Time, offset: Offset, decimals: Option<usize>, out: &mut Vec<u8>) {
    let time = time.with_offset(offset);
    let written = match decimals {
        Some(decimals) => write!(out, "{time:.decimals$}"),
        None => write!(out, "{time}"),
    };
    written.expect("a vector takes any write");
}

#[cfg(test)]
mod tests {
    use super::{Clock, Time};

    #[test]
    fn the_fast_way_writes_what_display_does() {
        let mut random = fastrand::Rng::with_seed(1);
        for zone in ["UTC", "Europe/Amsterdam", "America/St_Johns", "+14:00"] {
            let clock = Clock::new().zone(zone).unwrap();
            let ends = [Time::MIN, Time::MAX].map(Time::unix_nanoseconds);
            let times = (0..5000).map(|_| {
                let unit = 10_i128.pow(random.u32(0..10));
                random.i128(ends[0] / 5..ends[1]) / unit * unit
            });
            for time in times.chain(ends).map(|it| Time::from_unix_nanoseconds(it).unwrap()) {
                let (mut whole, mut short) = (Vec::new(), Vec::new());
                clock.write(time, &mut whole);
                clock.write_milliseconds(time, &mut short);
                assert_eq!(str::from_utf8(&whole), Ok(&*clock.show(time)));
                let expected = format!("{:.3}", time.with_offset(clock.offset_at(time)));
                assert_eq!(str::from_utf8(&short), Ok(&*expected));
            }
        }
    }
}
