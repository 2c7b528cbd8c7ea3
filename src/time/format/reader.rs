//! Reading a text by the items of a format.

use jiff::civil::{Date, Weekday};
use jiff::fmt::strtime::{BrokenDownTime, Meridiem};
use jiff::tz::{self, Offset};
use jiff::{SignedDuration, Timestamp};

use super::Strictness;
use super::items::{Item, Number, is_space};
use crate::time::Time;
use crate::time::iso::decimals;
use crate::time::worded::{MONTHS, WEEKDAYS, name};
use crate::time::written::{Unit, Written, Zone, count, two_digits};

/// From this day on, jiff's instants may be over in some zone.
const FIRST_LATE_DAY: Date = Date::constant(9999, 12, 29);

struct Reader<'a> {
    rest: &'a [u8],
    is_loose: bool,
    parts: BrokenDownTime,
    /// These two make one year, whichever comes first.
    century: Option<i16>,
    short_year: Option<i16>,
    since_1970: Option<Time>,
    fraction_unit: Option<Unit>,
    abbreviation: Zone<'a>,
}

pub(super) fn read<'a>(
    items: &[Item],
    text: &'a [u8],
    strictness: Strictness,
) -> Option<Written<'a>> {
    let mut reader = Reader {
        rest: text,
        is_loose: strictness == Strictness::Loose,
        parts: BrokenDownTime::default(),
        century: None,
        short_year: None,
        since_1970: None,
        fraction_unit: None,
        abbreviation: Zone::Unsaid,
    };
    items.iter().try_for_each(|&item| reader.item(item))?;
    reader.rest.is_empty().then(|| reader.written())?
}

impl<'a> Reader<'a> {
    #[inline]
    fn item(&mut self, item: Item) -> Option<()> {
        match item {
            Item::Byte(byte) => self.rest = self.rest.strip_prefix(&[byte])?,
            Item::Spaces => _ = self.take_while(is_space),
            Item::Number { number, most_digits } => {
                let value = self.number(number, most_digits)?;
                self.set(number, value)?;
            }
            Item::MonthName { is_long } => {
                let month = self.name(&MONTHS, is_long)?;
                self.set(Number::Month, month.into())?;
            }
            Item::WeekdayName { is_long } => {
                let weekday = self.name(&WEEKDAYS, is_long)?;
                self.set(Number::WeekdayFromMonday, weekday.into())?;
            }
            Item::HalfOfDay if self.take("AM") => self.parts.set_meridiem(Some(Meridiem::AM)),
            Item::HalfOfDay if self.take("PM") => self.parts.set_meridiem(Some(Meridiem::PM)),
            Item::HalfOfDay => return None,
            Item::Fraction { has_dot: true } if !self.take(".") => {}
            Item::Fraction { .. } => self.fraction()?,
            Item::ZoneName if !matches!(self.rest, [b'+' | b'-', ..]) => {
                let name =
                    self.take_while(|it| it.is_ascii_alphanumeric() || b"/_.+-".contains(it));
                self.parts.set_iana_time_zone(Some(str::from_utf8(name).ok()?.to_owned()));
            }
            Item::Offset | Item::ZoneName => {
                let offset = self.offset()?;
                self.parts.set_offset(Some(offset));
            }
            Item::Abbreviation => {
                if self.is_loose {
                    self.take_while(is_space);
                }
                let name = self.take_while(|it| it.is_ascii_alphanumeric() || b"+-:".contains(it));
                self.abbreviation = Zone::read(name)?;
            }
        }
        Some(())
    }

    #[inline]
    fn number(&mut self, number: Number, most_digits: u8) -> Option<i64> {
        let is_negative = number.may_have_sign() && !self.take("+") && self.take("-");
        self.take_while(is_space);
        let (mut value, mut length, largest) = (0_i64, 0, number.largest());
        for digit in self.rest.iter().take(most_digits.into()).take_while(|it| it.is_ascii_digit())
        {
            let tens = value.checked_mul(10)?;
            if self.is_loose && tens > largest {
                break;
            }
            (value, length) = (tens.checked_add((digit - b'0').into())?, length + 1);
        }
        self.rest = &self.rest[length..];
        (length > 0 && value <= largest).then_some(if is_negative { -value } else { value })
    }

    /// `value` is at most the number's largest, so it fits the type of its part.
    #[inline]
    fn set(&mut self, number: Number, value: i64) -> Option<()> {
        let (parts, small, large) = (&mut self.parts, value as i8, value as i16);
        // POSIX has two digits stand for 1969 to 2068.
        let century = if value < 69 { 20 } else { 19 };
        let outcome = match number {
            Number::Year => parts.set_year(Some(large)),
            Number::ShortYear => {
                self.short_year = Some(large);
                parts.set_year(Some(self.century.unwrap_or(century) * 100 + large))
            }
            Number::Century => {
                self.century = Some(large);
                parts.set_year(Some(large * 100 + self.short_year.unwrap_or(0)))
            }
            Number::Month => parts.set_month(Some(small)),
            Number::Day => parts.set_day(Some(small)),
            Number::DayOfYear => parts.set_day_of_year(Some(large)),
            Number::IsoYear => parts.set_iso_week_year(Some(large)),
            Number::ShortIsoYear => parts.set_iso_week_year(Some(century * 100 + large)),
            Number::IsoWeek => parts.set_iso_week(Some(small)),
            Number::WeekFromSunday => parts.set_sunday_based_week(Some(small)),
            Number::WeekFromMonday => parts.set_monday_based_week(Some(small)),
            Number::WeekdayFromSunday => {
                Weekday::from_sunday_zero_offset(small).map(|day| parts.set_weekday(Some(day)))
            }
            Number::WeekdayFromMonday => {
                Weekday::from_monday_one_offset(small).map(|day| parts.set_weekday(Some(day)))
            }
            Number::HourOf12 if value == 0 => return None,
            Number::Hour | Number::HourOf12 => parts.set_hour(Some(small)),
            Number::Minute => parts.set_minute(Some(small)),
            // A leap second counts as the one before it.
            Number::Second => parts.set_second(Some(small.min(59))),
            Number::SecondsSince1970 => {
                self.since_1970 = Some(Time::after_1970(SignedDuration::from_secs(value))?);
                Ok(())
            }
        };
        outcome.ok()
    }

    /// Its place among `names`, from 1.
    fn name(&mut self, names: &[&str], is_long: bool) -> Option<i8> {
        let place;
        (place, self.rest) = name(self.rest, names)?;
        let has_ending = (is_long || self.is_loose) && self.take(&names[place as usize - 1][3..]);
        (has_ending || !is_long || self.is_loose).then_some(place)
    }

    fn fraction(&mut self) -> Option<()> {
        let (digits, rest) = self.rest.split_at(count(self.rest, u8::is_ascii_digit).min(9));
        let (nanoseconds, unit) = decimals(Some(digits).filter(|it| !it.is_empty())?);
        (self.rest, self.fraction_unit) = (rest, Some(unit));
        self.parts.set_subsec_nanosecond(Some(nanoseconds)).ok()
    }

    /// A colon that the offset does not use throughout is left for the next item.
    fn offset(&mut self) -> Option<Offset> {
        self.take_while(is_space);
        let (sign, rest) = match self.rest.split_first()? {
            _ if self.take("Z") => return Some(Offset::UTC),
            (b'+', rest) => (1, rest),
            (b'-', rest) => (-1, rest),
            _ => return None,
        };
        let (hours, mut rest) = two_digits(rest)?;
        let mark: &[u8] = if rest.starts_with(b":") { b":" } else { b"" };
        let mut seconds = i32::from(hours) * 3600;
        for unit in [60, 1] {
            let Some((part @ ..60, after)) = rest.strip_prefix(mark).and_then(two_digits) else {
                break;
            };
            (seconds, rest) = (seconds + unit * i32::from(part), after);
        }
        self.rest = rest;
        Offset::from_seconds(sign * seconds).ok()
    }

    /// Takes `word` in any case, if it is next.
    #[inline]
    fn take(&mut self, word: &str) -> bool {
        let is_next =
            self.rest.get(..word.len()).is_some_and(|it| it.eq_ignore_ascii_case(word.as_bytes()));
        self.rest = &self.rest[if is_next { word.len() } else { 0 }..];
        is_next
    }

    #[inline]
    fn take_while(&mut self, is_wanted: impl Fn(&u8) -> bool) -> &'a [u8] {
        let taken;
        (taken, self.rest) = self.rest.split_at(count(self.rest, is_wanted));
        taken
    }

    fn written(&self) -> Option<Written<'a>> {
        if let Some(time) = self.since_1970 {
            return Some(Written::Instant(time));
        }
        let (parts, civil) = (&self.parts, self.parts.to_datetime().ok()?);
        let offset = match parts.iana_time_zone() {
            Some(name) if civil.date() >= FIRST_LATE_DAY => {
                let own = tz::db().get(name).ok()?.to_offset(Timestamp::MAX);
                Some(parts.offset().is_none_or(|given| given == own).then_some(own)?)
            }
            Some(_) => Some(parts.to_zoned_datetime().ok()?.offset()),
            None => parts.offset(),
        };
        let unit = match (parts.hour(), parts.minute(), parts.second(), self.fraction_unit) {
            (.., Some(unit)) => unit,
            (_, _, Some(_), _) => Unit::SECOND,
            (_, Some(_), ..) => Unit::MINUTE,
            (Some(_), ..) => Unit::HOUR,
            _ => Unit::Day,
        };
        Some(Written::Civil(civil, unit, offset.map_or(self.abbreviation, Zone::Offset)))
    }
}
