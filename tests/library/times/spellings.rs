//! Times as loggers and people spell them.

use jiff::Timestamp;
use jiff::tz::TimeZoneDatabase;
use jsonfilter::{Narrowing, Parser, Query};

use super::{clock, read_text};

/// The first and the last instant of what `text` names.
fn span(zone: &str, text: &str) -> Option<[String; 2]> {
    let (first, last) = Narrowing::new(clock(zone)).since(text).ok()?.until(text).ok()?.window();
    Some([first?.to_string(), last?.to_string()])
}

#[test]
fn the_forms_of_real_loggers() {
    for (text, time) in [
        ("2026-03-04 10:11:12.345 Z", "10:11:12.345"),
        ("2026-03-04 10:11:12.345 +01:00", "09:11:12.345"),
        ("2026/03/04 10:11:12.345 +00:00", "10:11:12.345"),
        ("2026-03-04T10:11:12,345Z", "10:11:12.345"),
        ("2026-03-04 10:11:12,345+0000", "10:11:12.345"),
        ("2026-03-04 10:11:12.345678-0800", "18:11:12.345678"),
        ("2026-03-04T10:11:12.345+01:00[Europe/Paris]", "09:11:12.345"),
        ("2026.03.04 10:11:12.345678", "10:11:12.345678"),
        ("Wed Mar  4 10:13:13 2026", "10:13:13"),
        ("Wed Mar  4 10:13:13 2026 UTC", "10:13:13"),
        ("Wed Mar  4 10:13:13 2026 +0100", "09:13:13"),
        ("Wed Mar  4 10:13:13 CET 2026", "09:13:13"),
        ("[Wed Mar 04 10:11:12.345678 2026]", "10:11:12.345678"),
        ("Wed Mar 04 2026 10:11:12 GMT+0100 (Central European Standard Time)", "09:11:12"),
        ("04 Mar 2026 10:11:12.345", "10:11:12.345"),
        ("04-Mar-2026 10:11:12.345", "10:11:12.345"),
        ("Wednesday, 4 March 2026 10:11:12 GMT", "10:11:12"),
        ("[04/Mar/2026:10:11:12 +0000]", "10:11:12"),
        ("04/Mar/2026:10:11:12.345", "10:11:12.345"),
        ("March 04, 2026 10:11:12", "10:11:12"),
        ("Mar 4, 2026, 10:11:12 PST", "18:11:12"),
    ] {
        assert_eq!(read_text(&clock("UTC"), text), Some(format!("2026-03-04T{time}Z")), "{text}");
    }
    for text in [
        "04.03.2026 10:11:12",
        "04/03/2026 10:11:12",
        "13-03-2026 10:11:12",
        "2026.03-04 10:11:12",
        "Marc 04, 2026 10:11:12",
        "March 04, 2026 10:11:12 PM",
        "Wed Mar  4 10:13:13 CET 2026 UTC",
        "Wed Mar  4 10:13:13 2026 started up",
    ] {
        assert_eq!(read_text(&clock("UTC"), text), None, "{text}");
    }
}

#[test]
fn an_abbreviation_with_one_meaning_needs_no_zone() {
    for (zone, name, hour) in [
        ("UTC", "CET", Some("11:00")),
        ("UTC", "cest", Some("10:00")),
        ("UTC", "WEST", Some("11:00")),
        ("UTC", "NDT", Some("14:30")),
        ("UTC", "MSK", Some("09:00")),
        ("Asia/Tokyo", "PST", Some("20:00")),
        ("Asia/Manila", "PST", Some("04:00")),
        ("Asia/Shanghai", "CST", Some("04:00")),
        ("UTC", "CST", None),
        ("UTC", "CDT", None),
        ("UTC", "IST", None),
        ("UTC", "BST", None),
        ("UTC", "west", None),
    ] {
        let time = hour.map(|hour| format!("2026-03-04T{hour}:00Z"));
        assert_eq!(read_text(&clock(zone), &format!("2026-03-04 12:00 {name}")), time, "{name}");
        let own = clock(zone).format("%d.%m.%Y %R %Z").unwrap();
        assert_eq!(read_text(&own, &format!("04.03.2026 12:00 {name}")), time, "{name}");
    }
    assert_eq!(read_text(&clock("UTC"), "2013-03-04 12:00 MSK"), None);
    let day = ["2026-03-03T15:00:00Z", "2026-03-04T14:59:59.999999999Z"].map(String::from);
    assert_eq!(span("Europe/Paris", "2026-03-04 JST"), Some(day));
}

#[test]
fn the_zone_database_agrees_on_abbreviations() {
    let (database, utc) = (TimeZoneDatabase::bundled(), clock("UTC"));
    let mut known = 0;
    for name in database.available().filter(|name| name.as_str() != "Asia/Manila") {
        for text in ["2025-01-15T12:00:00Z", "2025-07-15T12:00:00Z"] {
            let zone = database.get(name.as_str()).unwrap();
            let there = text.parse::<Timestamp>().unwrap().to_zoned_datetime(zone);
            let written = jiff::fmt::strtime::format("%F %T %Z", &there).unwrap();
            if let Some(time) = utc.read(&written.as_str().into()) {
                assert_eq!(time.to_string(), text, "{written} in {name}");
                known += 1;
            }
        }
    }
    assert!(known > 900, "{known}");
}

#[test]
fn the_ways_to_say_when() {
    // It is 2025-03-31T00:30 in Paris.
    for (texts, first) in [
        (
            "3 hours ago|3 Hours Ago|3h ago|3hrs|-3 hours|now-3h|NOW - 180 min",
            "2025-03-30T19:30:00Z",
        ),
        ("10min|10 mins|10 minutes ago|600 seconds", "2025-03-30T22:20:00Z"),
        ("an hour ago|1H|0.5 hours 30 minutes", "2025-03-30T21:30:00Z"),
        ("2 days|2d|1 day 24 hours ago", "2025-03-28T22:30:00Z"),
        ("1y|a year ago|52 weeks 1 day", "2024-03-30T22:30:00Z"),
        ("now+1h", "2025-03-30T23:30:00Z"),
        ("9:00|today 9:00|2025-03-31 9:00|2025-03-31T9:00|16:00 JST", "2025-03-31T07:00:00Z"),
        ("yesterday 10:00|Yesterday at 10:00|10:00 yesterday", "2025-03-30T08:00:00Z"),
        ("tomorrow", "2025-03-31T22:00:00Z"),
        ("@1740816300|@1740816300000", "2025-03-01T08:05:00Z"),
        ("@0", "1970-01-01T00:00:00Z"),
        ("@-1.5", "1969-12-31T23:59:58.5Z"),
    ] {
        for text in texts.split('|') {
            assert_eq!(span("Europe/Paris", text).expect(text)[0], first, "{text}");
        }
    }
    assert_eq!(span("UTC", "yesterday 10:00").unwrap()[1], "2025-03-29T10:00:59.999999999Z");
    let no_times = "1M|1 month ago|ago|hours ago|now-|now 1h|nowhere|-1h ago|yesterday 10|@|@1h|\
                    @2025-03-01|yesterday 25:00|today yesterday|99999999999999999999999999999999y|é:";
    for text in no_times.split('|') {
        assert_eq!(span("UTC", text), None, "{text}");
    }
}

#[test]
fn a_filter_takes_them_without_quotes() {
    let parser = Parser::new().file_test(|_| true);
    for text in ["3 hours ago", "1 day 2 hours", "now-1h", "yesterday 9:00", "@1740816300"] {
        let parsed = parser.parse_query(&format!("(t since {text}) or t before {text} and a = 1"));
        let quoted: Query =
            format!("t since '{text}' or t before '{text}' and a = 1").parse().unwrap();
        let parsed = parsed.unwrap();
        assert_eq!((parsed.query, parsed.warnings), (quoted, Vec::new()));
    }
}
