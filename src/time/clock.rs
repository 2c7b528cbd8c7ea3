use std::hash::{Hash, Hasher};
use std::ops::RangeInclusive;
use std::sync::Arc;

use jiff::Timestamp;
use jiff::tz::{Offset, TimeZone};
use memchr::memchr_iter;

use super::format::{Format, Strictness};
use super::written::{Written, Zone};
use super::{Time, TimeError, epoch, generalized, iso, usual, worded, zone};
use crate::json::Value;

/// The members in which MongoDB wraps a time, and a count of milliseconds within that.
pub(crate) const MONGO_DATE: &str = "$date";
pub(crate) const MONGO_LONG: &str = "$numberLong";

/// With or without its time of day, in any built-in form.
const LENGTHS_OF_A_DATE: RangeInclusive<usize> = 10..=64;

/// How times are read, in a query and in records alike. `docs/queries.md` lists the forms.
///
/// ```
/// use jsonfilter::logs::Clock;
///
/// let clock = Clock::new().zone("Europe/Paris")?;
/// let time = clock.read(&"2024-06-27 00:00:07".into()).unwrap();
/// assert_eq!(time.to_string(), "2024-06-26T22:00:07Z");
/// assert_eq!(clock.show(time), "2024-06-27T00:00:07+02:00");
/// # Ok::<(), jsonfilter::logs::TimeError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Clock {
    pub(super) zone: TimeZone,
    format: Option<Arc<Format>>,
    pub(super) now: Time,
}

impl Clock {
    /// A clock in UTC, which stands at the present for good.
    pub fn new() -> Clock {
        Clock { zone: TimeZone::UTC, format: None, now: Time::from_timestamp(Timestamp::now()) }
    }

    /// Sets the zone of every time that has none: an IANA name, an offset such as `+02:00`, or
    /// `local`. The zone database is built in, for machines that have none.
    pub fn zone(self, zone: &str) -> Result<Clock, TimeError> {
        Ok(Clock { zone: zone::find(zone)?, ..self })
    }

    /// Adds a form in the notation of `strptime`, which is tried before the others.
    pub fn format(self, format: &str) -> Result<Clock, TimeError> {
        Ok(Clock { format: Some(Arc::new(Format::new(format)?)), ..self })
    }

    /// Sets the time that `now`, `today` and `15m` are reckoned from.
    pub fn now(self, now: Time) -> Clock {
        Clock { now, ..self }
    }

    /// The time that a record's value is, if it is one.
    pub fn read(&self, value: &Value) -> Option<Time> {
        let object = match value {
            Value::String(text) => return self.read_text(text.wtf8()),
            Value::Number(number) => return self.read_text(number.as_str().as_bytes()),
            Value::Object(object) => object,
            _ => return None,
        };
        let count = match object.get(MONGO_DATE)? {
            Value::String(text) => return self.read_text(text.wtf8()),
            Value::Object(long) => long.get(MONGO_LONG)?,
            count => count,
        };
        match count {
            Value::String(digits) => Clock::read_milliseconds(digits.wtf8()),
            Value::Number(number) => Clock::read_milliseconds(number.as_str().as_bytes()),
            _ => None,
        }
    }

    /// `time` as RFC 3339, in this clock's zone unless the year 9999 is over there.
    pub fn show(&self, time: Time) -> String {
        time.with_offset(self.offset_at(time)).to_string()
    }

    /// Whether its zone has kept to UTC since 1970.
    #[doc(hidden)]
    pub fn is_utc(&self) -> bool {
        self.zone.to_offset(Timestamp::UNIX_EPOCH) == Offset::UTC
            && self.zone.following(Timestamp::UNIX_EPOCH).next().is_none()
    }

    /// Whether `json` may hold a time with no offset. This is far quicker than parsing it.
    #[doc(hidden)]
    pub fn may_need_zone(&self, json: &[u8]) -> bool {
        let needs_zone = |text: &[u8]| {
            matches!(
                self.written(text),
                Some(Written::Civil(.., Zone::Unsaid | Zone::Abbreviation(_)))
            )
        };
        let mut start = 0;
        let mut between_quotes = memchr_iter(b'"', json)
            .map(|end| &json[std::mem::replace(&mut start, end + 1)..end])
            .filter(|text| LENGTHS_OF_A_DATE.contains(&text.len()));
        // A format may fit a number. Backslashes stand before slashes, and in JSON within a string.
        self.format.is_some()
            || between_quotes.any(|text| match text.contains(&b'\\') {
                true => needs_zone(&Vec::from_iter(text.iter().copied().filter(|&it| it != b'\\'))),
                false => needs_zone(text),
            })
    }

    /// Whether `text` is a time that says nothing of its zone.
    pub(crate) fn needs_zone(&self, text: &[u8]) -> bool {
        !text.ends_with(b"Z")
            && matches!(self.written(text), Some(Written::Civil(.., Zone::Unsaid)))
    }

    pub(super) fn offset_at(&self, time: Time) -> Offset {
        self.zone.to_offset(time.nearest_timestamp())
    }

    /// The time in a string's text, or in a number's spelling.
    pub(crate) fn read_text(&self, text: &[u8]) -> Option<Time> {
        self.format.is_none().then(|| usual::read(text)).flatten().or_else(|| self.read_any(text))
    }

    #[inline(never)]
    fn read_any(&self, text: &[u8]) -> Option<Time> {
        // These forms are read apart from the others, so that their parts stay in registers.
        if self.format.is_none()
            && let Some(written) = iso::extended(text)
        {
            return written.start(&self.zone);
        }
        self.written(text)?.start(&self.zone)
    }

    pub(crate) fn read_milliseconds(digits: &[u8]) -> Option<Time> {
        epoch::milliseconds(digits)
    }

    #[inline(never)]
    pub(super) fn written<'a>(&self, text: &'a [u8]) -> Option<Written<'a>> {
        if let Some(written) = self.in_format(text, Strictness::Strict) {
            return Some(written);
        }
        iso::read(text)
            .or_else(|| epoch::read(text).map(Written::Instant))
            .or_else(|| worded::read(text))
            .or_else(|| self.in_rare_form(text))
    }

    /// Read loosely, a format would take 1740816300 for 16 August 1740. So that comes last.
    #[inline(never)]
    fn in_rare_form<'a>(&self, text: &'a [u8]) -> Option<Written<'a>> {
        generalized::written(text).or_else(|| self.in_format(text, Strictness::Loose))
    }

    #[inline(always)]
    fn in_format<'a>(&self, text: &'a [u8], strictness: Strictness) -> Option<Written<'a>> {
        self.format.as_ref()?.read(text, strictness)
    }

    /// Whether `text` is a time with an abbreviation that this clock cannot place.
    pub(crate) fn lacks_zone_for(&self, text: &[u8]) -> bool {
        self.written(text).is_some_and(|written| {
            matches!(written, Written::Civil(.., Zone::Abbreviation(_)))
                && written.start(&self.zone).is_none()
        })
    }

    /// A well-known zone in which such a text would be a time.
    pub(crate) fn zone_for(&self, text: &[u8]) -> Option<&'static str> {
        let written = self.written(text).filter(|_| self.lacks_zone_for(text))?;
        zone::well_known()
            .find(|name| zone::find(name).is_ok_and(|zone| written.start(&zone).is_some()))
    }
}

impl Default for Clock {
    fn default() -> Clock {
        Clock::new()
    }
}

/// Clocks are equal if they read records alike, whenever they were made.
impl PartialEq for Clock {
    fn eq(&self, other: &Clock) -> bool {
        self.zone == other.zone && self.format == other.format
    }
}

impl Eq for Clock {}

impl Hash for Clock {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.format.hash(state);
    }
}
