//! A form of the user's own, in the notation of `strptime`.

use jiff::Timestamp;
use jiff::fmt::strtime::{self, BrokenDownTime};
use jiff::tz::TimeZone;

use super::written::{Unit, Written, Zone};
use super::{Time, TimeError, TimeErrorKind, iso};

#[derive(Debug, PartialEq, Eq, Hash)]
pub(super) struct Format {
    /// What stands before a `%Z`, and after it. jiff reads no abbreviations, so that is done here.
    head: String,
    tail: Option<String>,
}

impl Format {
    /// Refuses a format that cannot read a whole date back from what it writes.
    pub(super) fn new(source: &str) -> Result<Format, TimeError> {
        let refuse = |why: &dyn std::fmt::Display| TimeError {
            kind: TimeErrorKind::Format,
            cause: format!("`{source:.80}` is no format for a time: {why}"),
            help: "write it as for strptime, such as `%d.%m.%Y %H:%M:%S`".to_owned(),
        };
        let format = match source.split_once("%Z") {
            Some((head, tail)) => Format { head: head.to_owned(), tail: Some(tail.to_owned()) },
            None => Format { head: source.to_owned(), tail: None },
        };
        let sample = Timestamp::constant(1_766_443_522, 123_456_789);
        let sample = sample.to_zoned_datetime(TimeZone::UTC);
        let written = strtime::format(source, &sample).map_err(|error| refuse(&error))?;
        match format.read(written.as_bytes()) {
            Some(_) => Ok(format),
            None => Err(refuse(&"it must give the year, the month and the day")),
        }
    }

    pub(super) fn read<'a>(&self, text: &'a [u8]) -> Option<Written<'a>> {
        let (parts, zone) = match &self.tail {
            None => (BrokenDownTime::parse(&self.head, text).ok()?, Zone::Unsaid),
            Some(tail) => {
                let (_, start) = BrokenDownTime::parse_prefix(&self.head, text).ok()?;
                let is_in_zone = |byte: &&u8| byte.is_ascii_alphanumeric() || b"+-:".contains(byte);
                let end = start + text[start..].iter().take_while(is_in_zone).count();
                let others = [&text[..start], &text[end..]].concat();
                let parts = BrokenDownTime::parse(self.head.clone() + tail, others).ok()?;
                (parts, Zone::read(&text[start..end])?)
            }
        };
        if let Some(timestamp) = parts.timestamp() {
            return Some(Written::Instant(Time(timestamp)));
        }
        let offset = match parts.iana_time_zone() {
            Some(_) => Some(parts.to_zoned_datetime().ok()?.offset()),
            None => parts.offset(),
        };
        let zone = offset.map_or(zone, Zone::Offset);
        Some(Written::Civil(parts.to_datetime().ok()?, last_part(&parts, text), zone))
    }
}

fn last_part(parts: &BrokenDownTime, text: &[u8]) -> Unit {
    match (parts.hour(), parts.minute(), parts.second(), parts.subsec_nanosecond()) {
        (.., Some(nanoseconds)) => {
            // jiff does not tell how many digits it read.
            let units = (0..text.len()).rev().map(|at| iso::fraction(&text[at..]));
            let mut units = units.filter(|it| it.0 == nanoseconds && it.1 != Unit::SECOND);
            units.next().map_or(Unit::Nanoseconds(1), |(_, unit, _)| unit)
        }
        (_, _, Some(_), _) => Unit::SECOND,
        (_, Some(_), ..) => Unit::MINUTE,
        (Some(_), ..) => Unit::HOUR,
        _ => Unit::Day,
    }
}
