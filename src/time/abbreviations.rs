//! The abbreviations of zones that need no zone to be read.

use jiff::civil::{Date, DateTime};
use jiff::tz::Offset;

/// Each has one offset in today's tz database, here in minutes. `PST` is Manila's too, but a log all
/// but always means the Pacific. `AST` and `SST` are left out: beyond that database they are also
/// Arabia's and Singapore's.
#[rustfmt::skip]
const OFFSETS: [(&str, i32); 42] = [
    ("WET", 0), ("WEST", 60), ("CET", 60), ("CEST", 120), ("MET", 60), ("MEST", 120),
    ("EET", 120), ("EEST", 180), ("MSK", 180), ("IDT", 180),
    ("WAT", 60), ("CAT", 120), ("SAST", 120), ("EAT", 180),
    ("PKT", 300), ("WIB", 420), ("WITA", 480), ("WIT", 540), ("HKT", 480), ("JST", 540),
    ("KST", 540), ("AWST", 480), ("ACST", 570), ("ACDT", 630), ("AEST", 600), ("AEDT", 660),
    ("ChST", 600), ("NZST", 720), ("NZDT", 780),
    ("NST", -210), ("NDT", -150), ("ADT", -180), ("EST", -300), ("EDT", -240), ("MST", -420),
    ("MDT", -360), ("PST", -480), ("PDT", -420), ("AKST", -540), ("AKDT", -480),
    ("HST", -600), ("HDT", -540),
];

/// These are zones only in capitals.
const WORDS: [&str; 6] = ["WET", "WEST", "MET", "CAT", "EAT", "WIT"];

/// Moscow's offset changed on the day before, and its abbreviation did not.
const FIRST_DAY_OF_MSK: Date = Date::constant(2014, 10, 27);

/// What `name` means beside the time `civil`, if it has only one meaning.
pub(super) fn offset(name: &[u8], civil: DateTime) -> Option<Offset> {
    let &(known, minutes) =
        OFFSETS.iter().find(|(known, _)| known.as_bytes().eq_ignore_ascii_case(name))?;
    let is_word = known.as_bytes() != name && WORDS.contains(&known);
    if is_word || known == "MSK" && civil.date() < FIRST_DAY_OF_MSK {
        return None;
    }
    Offset::from_seconds(minutes * 60).ok()
}
