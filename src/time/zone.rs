//! Finding the zone that a person names.

use std::{env, fs};

use jiff::Timestamp;
use jiff::tz::{self, Offset, TimeZone, TimeZoneDatabase};

use super::written::offset;
use super::{TimeError, TimeErrorKind};
use crate::text::nearest;

const FORMS: &str = "a zone is a name such as Europe/Paris, an offset such as +02:00, or `local`";

/// One for each abbreviation that logs often have, to suggest in its place.
pub(super) fn well_known() -> impl Iterator<Item = &'static str> {
    "Europe/Paris Europe/London Europe/Helsinki Europe/Lisbon Europe/Moscow America/New_York \
     America/Chicago America/Denver America/Los_Angeles America/Halifax America/Anchorage \
     Pacific/Honolulu Asia/Kolkata Asia/Tokyo Asia/Seoul Asia/Hong_Kong Asia/Jakarta Asia/Karachi \
     Asia/Jerusalem Africa/Johannesburg Africa/Lagos Africa/Nairobi Australia/Sydney \
     Australia/Adelaide Australia/Perth Pacific/Auckland"
        .split(' ')
}

pub(super) fn find(name: &str) -> Result<TimeZone, TimeError> {
    if name.eq_ignore_ascii_case("local") {
        return local();
    }
    let unknown = || TimeError {
        kind: TimeErrorKind::Zone,
        cause: format!("unknown time zone `{name:.80}`"),
        help: help(name),
    };
    fixed(name).map(TimeZone::fixed).or_else(|| named(name)).ok_or_else(unknown)
}

/// The system's database may be newer than the one built in, or may be missing.
fn named(name: &str) -> Option<TimeZone> {
    let found = tz::db().get(name).or_else(|_| TimeZoneDatabase::bundled().get(name));
    found.ok().filter(|zone| !zone.is_unknown())
}

fn fixed(name: &str) -> Option<Offset> {
    let name = name.to_ascii_uppercase();
    let after_utc = ["UTC", "GMT", "UT"].iter().find_map(|utc| name.strip_prefix(utc));
    match after_utc.unwrap_or(&name).as_bytes() {
        [] | b"Z" => Some(Offset::UTC).filter(|_| !name.is_empty()),
        &[sign, hour] => Some(offset(&[sign, b'0', hour])?.0),
        text => offset(text).filter(|(_, rest)| rest.is_empty()).map(|(offset, _)| offset),
    }
}

/// As in the C library, a machine that names no zone is in UTC.
fn local() -> Result<TimeZone, TimeError> {
    // jiff would first list the whole database, which takes longer than a short search.
    if cfg!(unix)
        && env::var_os("TZ").is_none()
        && let Ok(bytes) = fs::read("/etc/localtime")
        && let Ok(zone) = TimeZone::tzif("local", &bytes)
    {
        return Ok(zone);
    }
    TimeZone::try_system().or_else(|_| match env::var("TZ") {
        Ok(name) => named(name.trim_start_matches(':')).ok_or_else(|| TimeError {
            kind: TimeErrorKind::Zone,
            cause: format!("the local time zone is unknown, since TZ is `{name:.80}`"),
            help: FORMS.to_owned(),
        }),
        Err(_) => Ok(TimeZone::UTC),
    })
}

fn help(name: &str) -> String {
    let has_abbreviation = |zone: &&str| {
        let [january, july] = [1_736_000_000, 1_752_000_000].map(|at| Timestamp::constant(at, 0));
        let is_it = |zone: &TimeZone, at| zone.to_offset_info(at).abbreviation() == name;
        named(zone).is_some_and(|zone| is_it(&zone, january) || is_it(&zone, july))
    };
    let all: Vec<_> = TimeZoneDatabase::bundled().available().map(|it| it.to_string()).collect();
    let all = || all.iter().map(String::as_str);
    let is_city = |zone: &&str| {
        zone.rsplit('/').next().is_some_and(|it| it.eq_ignore_ascii_case(&name.replace(' ', "_")))
    };
    let meant = well_known().find(has_abbreviation).or_else(|| all().find(is_city));
    match meant.or_else(|| nearest(name, all().filter(|zone| zone.contains('/')))) {
        Some(zone) => format!("did you mean {zone}?"),
        None => FORMS.to_owned(),
    }
}
