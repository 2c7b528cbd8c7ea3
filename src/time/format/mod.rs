//! A form of the user's own, in the notation of `strptime`.
//!
//! jiff has a `strptime`, but it refuses much that C's takes, such as `Z` for `%z`. So the text is
//! taken apart here, and jiff makes a date of the parts.

mod items;
mod reader;

use self::items::{Item, Number};
use super::written::Written;
use super::{TimeError, TimeErrorKind};

#[derive(Debug, PartialEq, Eq, Hash)]
pub(super) struct Format(Vec<Item>);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Strictness {
    /// A name is as long as its directive writes it, and a number takes all the digits it has room for.
    Strict,
    /// As in glibc: a name may be long or short, a number stops before it grows too large, and a
    /// zone's name may follow spaces.
    Loose,
}

impl Format {
    pub(super) fn new(source: &str) -> Result<Format, TimeError> {
        let refuse = |why: &str| TimeError {
            kind: TimeErrorKind::Format,
            cause: format!("`{source:.80}` is no format for a time: {why}"),
            help: "write it as for strptime, such as `%d.%m.%Y %H:%M:%S`".to_owned(),
        };
        let format = Format(items::parse(source).map_err(|why| refuse(&why))?);
        match format.lack() {
            Some(why) => Err(refuse(why)),
            None => Ok(format),
        }
    }

    pub(super) fn read<'a>(&self, text: &'a [u8], strictness: Strictness) -> Option<Written<'a>> {
        reader::read(&self.0, text, strictness)
    }

    /// Why its parts cannot make a time, if that is so.
    fn lack(&self) -> Option<&'static str> {
        use Number::*;
        let has = |numbers: &[Number]| {
            self.0.iter().any(|item| item.number().is_some_and(|it| numbers.contains(&it)))
        };
        let has_weekday = has(&[WeekdayFromSunday, WeekdayFromMonday]);
        let has_day = has(&[Month]) && has(&[Day])
            || has(&[DayOfYear])
            || has(&[WeekFromSunday, WeekFromMonday]) && has_weekday;
        let has_date = has(&[Year, ShortYear, Century]) && has_day
            || has(&[IsoYear, ShortIsoYear]) && has(&[IsoWeek]) && has_weekday;
        let has_fraction = self.0.iter().any(|item| matches!(item, Item::Fraction { .. }));
        let clock = [has(&[Hour, HourOf12]), has(&[Minute]), has(&[Second]), has_fraction];
        if has(&[SecondsSince1970]) {
            None
        } else if !has_date {
            Some("it must give the year, the month and the day")
        } else if clock.windows(2).any(|pair| pair == [false, true]) {
            Some("minutes need the hour, seconds the minute, and a fraction the second")
        } else {
            None
        }
    }
}
