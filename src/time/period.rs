//! The span of time that a person names, and how a time may stand to it.

use super::written::{Unit, Written, Zone};
use super::{Clock, Time, TimeError, TimeErrorKind, duration, iso};

const FORMS: &str = "a time is like 2025-03-01, 2025-03-01T10:05 or 2025-03-01T10:05:00+02:00; \
                     10:05 (today); today, yesterday or now; so long ago, as 90s, 15m, 1h30m, 7d \
                     or 1w; a number since 1970; or as a record spells it";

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
        let today = clock.now.to_civil(clock.offset_at(clock.now).seconds().into());
        let today = today.map(|now| now.date());
        let whole = |day: jiff::civil::Date| Written::Civil(day.into(), Unit::Day, Zone::Unsaid);
        // `9:05` is as good as `09:05`.
        let padded = format!("{}{text}", if text.find(':') == Some(1) { "0" } else { "" });
        let written = match &*text.to_ascii_lowercase() {
            "now" => Written::Instant(clock.now),
            "today" => whole(today?),
            "yesterday" => whole(today?.yesterday().ok()?),
            _ if let Some(written) = clock.written(text.as_bytes()) => written,
            _ if padded.find(':') == Some(2) => iso::on(today?, padded.as_bytes(), b":")?,
            _ => iso::read_typed(text.as_bytes()).or_else(|| ago(text, clock))?,
        };
        let first = written.start(&clock.zone)?;
        Some(Period { first, last: written.last(first, &clock.zone)? })
    }
}

/// Whether it is like `202503011005`, which as a number is in 1976.
fn is_date_or_count(text: &str, clock: &Clock) -> bool {
    matches!(text.len(), 12 | 14)
        && text.starts_with("20")
        && matches!(clock.written(text.as_bytes()), Some(Written::Instant(_)))
        && iso::read(format!("{text}Z").as_bytes()).is_some()
}

fn ago(text: &str, clock: &Clock) -> Option<Written<'static>> {
    let length = text.strip_prefix('-').or(text.strip_suffix(" ago")).unwrap_or(text);
    let then =
        clock.now.unix_nanoseconds().checked_sub(duration::typed(length.trim().as_bytes())?)?;
    Time::from_nanoseconds(then).map(Written::Instant)
}
