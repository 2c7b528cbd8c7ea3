//! The span of time that a person names, and how a time may stand to it.

use super::written::{Unit, Written, Zone};
use super::{Clock, Time, TimeError, TimeErrorKind, duration, epoch, iso};
use crate::json::is_number;

const FORMS: &str = "a time is like 2025-03-01, 2025-03-01T10:05 or 2025-03-01T10:05:00+02:00; \
                     10:05 (today); today, yesterday 10:05 or now; so long ago, as 90s, 15m, \
                     1h30m, 7d, 1w or 3 hours ago; a number since 1970; or as a record spells it";

/// From one nanosecond to another, both included.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Period {
    pub(crate) first: Time,
    pub(crate) last: Time,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Relation {
    Since,
    Until,
    After,
    Before,
}

impl Relation {
    pub(crate) const fn name(self) -> &'static str {
        match self {
            Relation::Since => "since",
            Relation::Until => "until",
            Relation::After => "after",
            Relation::Before => "before",
        }
    }

    /// The end of `period` that decides.
    pub(crate) fn bound(self, period: Period) -> Time {
        match self {
            Relation::Since | Relation::Before => period.first,
            Relation::Until | Relation::After => period.last,
        }
    }

    #[inline]
    pub(crate) fn holds(self, time: Time, period: Period) -> bool {
        match self {
            Relation::Since => time >= period.first,
            Relation::Until => time <= period.last,
            Relation::After => time > period.last,
            Relation::Before => time < period.first,
        }
    }
}

impl Period {
    pub(crate) fn parse(text: &str, clock: &Clock) -> Result<Period, TimeError> {
        if is_date_or_count(text.trim(), clock) {
            let cause = format!("`{text}` may be a date, or milliseconds since 1970");
            let help = format!("write {text}Z for the date in UTC, or {text}.0 for the number");
            return Err(TimeError { kind: TimeErrorKind::Time, cause, help });
        }
        Period::read(text.trim(), clock).ok_or_else(|| {
            let zone = clock.zone_for(text.trim().as_bytes());
            let kind = zone.map_or(TimeErrorKind::Time, TimeErrorKind::NeedsZone);
            let help = match zone {
                Some(zone) => format!("give its offset, or set the time zone, such as {zone}"),
                None => FORMS.to_owned(),
            };
            TimeError { kind, cause: format!("`{text:.80}` is not a time"), help }
        })
    }

    fn read(text: &str, clock: &Clock) -> Option<Period> {
        let padded = with_padded_hour(text);
        let written = (clock.written(text.as_bytes()))
            .or_else(|| clock.written(padded.as_bytes()))
            .or_else(|| near_today(&padded, clock))
            .or_else(|| iso::read_typed(text.as_bytes()))
            .or_else(|| since_1970(text).or_else(|| from_now(text, clock)).map(Written::Instant))?;
        let first = written.start(&clock.zone)?;
        Some(Period { first, last: written.last(first, &clock.zone)? })
    }
}

/// Whether `word` may be a later word of a time, as in `3 hours ago` or `yesterday 10:00`.
pub(crate) fn continues_a_time(word: &str) -> bool {
    word.starts_with(|it: char| it.is_ascii_digit())
        || word.eq_ignore_ascii_case("ago")
        || duration::typed_unit(word.as_bytes()).is_some()
}

/// Whether it is like `202503011005`, which as a number is in 1976.
fn is_date_or_count(text: &str, clock: &Clock) -> bool {
    matches!(text.len(), 12 | 14)
        && text.starts_with("20")
        && matches!(clock.written(text.as_bytes()), Some(Written::Instant(_)))
        && iso::read(format!("{text}Z").as_bytes()).is_some()
}

/// `9:05` is as good as `09:05`.
fn with_padded_hour(text: &str) -> String {
    let mut padded = text.to_owned();
    if let Some((before, _)) = text.split_once(':')
        && let [b'0'..=b'9'] | [.., b' ' | b'T', b'0'..=b'9'] = before.as_bytes()
    {
        padded.insert(before.len() - 1, '0');
    }
    padded
}

/// `today`, `10:05`, `yesterday 10:05` or `10:05 yesterday`.
fn near_today<'a>(text: &'a str, clock: &Clock) -> Option<Written<'a>> {
    let today = clock.now.to_civil(clock.offset_at(clock.now).seconds().into())?.date();
    let day = |name: &str| match &*name.to_ascii_lowercase() {
        "today" => Some(today),
        "yesterday" => today.yesterday().ok(),
        "tomorrow" => today.tomorrow().ok(),
        _ => None,
    };
    if let Some(day) = day(text) {
        return Some(Written::Civil(day.into(), Unit::Day, Zone::Unsaid));
    }
    let day_first = text.split_once(' ').and_then(|(name, time)| Some((day(name)?, time)));
    let day_last = text.rsplit_once(' ').and_then(|(time, name)| Some((day(name)?, time)));
    let (day, time) = day_first.or(day_last).unwrap_or((today, text));
    let time = time.trim().trim_start_matches("at ");
    iso::on(day, time.as_bytes(), b":").filter(|_| time.find(':') == Some(2))
}

/// `@1740816300`. The mark says that it is no date, so it may be as small as `@0`.
fn since_1970(text: &str) -> Option<Time> {
    let number = text.strip_prefix('@').filter(|it| is_number(it.as_bytes()))?;
    epoch::read(number.as_bytes())
        .or_else(|| Time::from_nanoseconds(duration::of_go(format!("{number}s").as_bytes())?))
}

/// `now`, `now-1h`, `now+1h`, `1h`, `-1h` or `1h ago`.
fn from_now(text: &str, clock: &Clock) -> Option<Time> {
    let length = |text: &str| duration::typed(text.trim());
    let ahead = match text.split_at_checked(3) {
        Some((now, rest)) if now.eq_ignore_ascii_case("now") => match rest.trim_start() {
            "" => 0,
            rest if let Some(back) = rest.strip_prefix('-') => -length(back)?,
            rest => length(rest.strip_prefix('+')?)?,
        },
        _ => match text.rsplit_once(' ') {
            Some((back, ago)) if ago.eq_ignore_ascii_case("ago") => -length(back)?,
            _ => -length(text.strip_prefix('-').unwrap_or(text))?,
        },
    };
    Time::from_nanoseconds(clock.now.unix_nanoseconds().checked_add(ahead)?)
}
