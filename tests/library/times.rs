//! The forms of a time, in a record and in a query.

mod ends;
mod formats;
mod numbers;
mod spellings;

use std::time::{Duration, SystemTime};

use jiff::tz::{Offset, TimeZone};
use jiff::{Timestamp, fmt::strtime};
use jsonfilter::{Clock, Matcher, Narrowing, Parser, Time};

use crate::support::{seeds, value};

fn clock(zone: &str) -> Clock {
    let now = Clock::new().read(&"2025-03-30T22:30:00Z".into()).unwrap();
    Clock::new().zone(zone).unwrap().now(now)
}

/// The time that `json` is, on which the matcher must agree.
fn read(clock: &Clock, json: &str) -> Option<String> {
    let time = clock.read(&value(json)).map(|time| time.to_string());
    let test = match &time {
        Some(time) if time.contains('.') => format!("t since {time} and t until {time}"),
        Some(time) => format!("t since {time} and not t after {}.000000000Z", &time[..19]),
        None => "not (t since now or t before now)".to_owned(),
    };
    let query = Parser::new().clock(clock).parse_query(&test).unwrap().query;
    let record = format!(r#"{{"t":{json}}}"#);
    assert_eq!(Matcher::for_query(&query).matches(record.as_bytes()), Ok(true), "{test} on {json}");
    time
}

fn read_text(clock: &Clock, text: &str) -> Option<String> {
    read(clock, &format!("{text:?}"))
}

#[test]
fn every_form_of_a_record() {
    let utc = &clock("UTC");
    for text in [
        "2025-03-01T10:05:00+02:00",
        "2025-03-01t08:05:00.000z",
        "2025-03-01 08:05:00,000",
        "2025-03-01T10:05+0200",
        "2025-03-01 06:05:00 -02",
        "2025-03-01 08:05:00 UTC",
        "2025/03/01 08:05:00",
        "2025-03-01T09:05:00+01:00[Europe/Paris]",
        "20250301T080500Z",
        "2025-03-01 10:05:00 +0200 EET",
        "2025-03-01 11:05:00.0 +0300 +03 m=+0.1",
        "01/Mar/2025:10:05:00 +0200",
        "Sat, 01 Mar 2025 08:05:00 GMT",
        "1 Mar 2025 09:05 +0100 (CET)",
        "Sat Mar 01 08:05:00 +0000 2025",
        "Sat Mar  1 08:05:00 UTC 2025",
        "20250301080500Z",
        "20250301080500.0Z",
        "202503011005+0200",
        "/Date(1740816300000)/",
        "/Date(1740816300000+0200)/",
        "1740816300",
    ] {
        assert_eq!(read_text(utc, text).as_deref(), Some("2025-03-01T08:05:00Z"), "{text}");
    }
    for json in [
        "1740816300.123",
        "1740816300123",
        "1740816300123000",
        "1740816300123000000",
        "1.740816300123e9",
        "0.1740816300123E+13",
        r#"{"$date":"2025-03-01T08:05:00.123Z"}"#,
        r#"{"$date":1740816300123}"#,
        r#"{"$date":{"$numberLong":"1740816300123"}}"#,
        r#""2025-03-01T08:05:00.1230000009Z""#,
    ] {
        assert_eq!(read(utc, json).as_deref(), Some("2025-03-01T08:05:00.123Z"), "{json}");
    }
    for (json, time) in [
        ("100000000", "1973-03-03T09:46:40Z"),
        ("99999999999", "5138-11-16T09:46:39Z"),
        ("1e11", "1973-03-03T09:46:40Z"),
        ("1e14", "1973-03-03T09:46:40Z"),
        ("1e17", "1973-03-03T09:46:40Z"),
        ("1669575482.0968924", "2022-11-27T18:58:02.0968924Z"),
        (r#"{"$date":{"$numberLong":"-1000"}}"#, "1969-12-31T23:59:59Z"),
        (r#""2025-03-01""#, "2025-03-01T00:00:00Z"),
        (r#""2016-12-31T23:59:60Z""#, "2016-12-31T23:59:59Z"),
    ] {
        assert_eq!(read(utc, json).as_deref(), Some(time), "{json}");
    }
}

#[test]
fn ut_is_utc() {
    assert_eq!(clock("UT"), clock("+00:00"));
    for zone in ["UT", "ut", "UT +0000"] {
        let time = read_text(&clock("Asia/Tokyo"), &format!("Sat, 01 Mar 2025 08:05:00 {zone}"));
        assert_eq!(time.as_deref(), Some("2025-03-01T08:05:00Z"), "{zone}");
    }
}

#[test]
fn a_generalized_time_may_have_a_fraction_of_an_hour_or_a_minute() {
    for (text, time) in [
        ("2025030108.5Z", Some("2025-03-01T08:30:00Z")),
        ("2025030110,25+02", Some("2025-03-01T08:15:00Z")),
        ("202503010805.5Z", Some("2025-03-01T08:05:30Z")),
        ("202503010635,001-0130", Some("2025-03-01T08:05:00.06Z")),
        ("2025030108.999999999999999999999Z", Some("2025-03-01T08:59:59.999999999Z")),
        ("2025030108.5", Some("2034-03-03T20:21:48.5Z")),
        ("2025030108.Z", None),
        ("2025-03-01 08.05", None),
    ] {
        assert_eq!(read_text(&clock("UTC"), text).as_deref(), time, "{text}");
    }
}

#[test]
fn anything_else_is_no_time() {
    let utc = &clock("UTC");
    for json in [
        "99999999",
        "-1740816300",
        "0e12",
        "1e21",
        "1e9999999999",
        "NaN",
        "true",
        "null",
        "{}",
        "[]",
    ] {
        assert_eq!(read(utc, json), None, "{json}");
    }
    let texts = "|now|15m|10:05|2025-03|20250301|2025-02-29|2025-03-01T24:00|2025-03-01T10:05:00+25:00|\
                 2025-03-01T10:05:00Z started up|2025-03-01-12|2025-03/01|01740816300|/Date()/|\
                 2025-03-01 10:05:00 PM +00:00|2025-03-01 10:05+00:00 pm|Mar 1 08:05:00";
    for text in texts.split('|') {
        assert_eq!(read_text(utc, text), None, "{text}");
    }
}

#[test]
fn the_given_zone_is_that_of_times_with_none() {
    let (paris, york) = (&clock("europe/paris"), &clock("America/New_York"));
    for (clock, text, time) in [
        (paris, "2024-06-27 00:00:07", Some("2024-06-26T22:00:07Z")),
        (paris, "2024-06-27 00:00:07 CEST", Some("2024-06-26T22:00:07Z")),
        (paris, "2024-06-27 00:00:07 GMT", Some("2024-06-27T00:00:07Z")),
        (paris, "2024-06-27 00:00:07 CST", None),
        (york, "2024-06-27 00:00:07 CEST", Some("2024-06-26T22:00:07Z")),
        (paris, "Thu, 27 Jun 2024 00:00:07 BST", None),
        (york, "Thu, 27 Jun 2024 00:00:07 EDT", Some("2024-06-27T04:00:07Z")),
        (paris, "2024-10-27 02:30:00", Some("2024-10-27T00:30:00Z")),
        (paris, "2024-10-27 02:30:00 CEST", Some("2024-10-27T00:30:00Z")),
        (paris, "2024-10-27 02:30:00 CET", Some("2024-10-27T01:30:00Z")),
        (&clock("-05:30"), "2024-06-27", Some("2024-06-27T05:30:00Z")),
        (&clock("UTC+2"), "2024-06-27", Some("2024-06-26T22:00:00Z")),
    ] {
        assert_eq!(read_text(clock, text).as_deref(), time, "{text}");
    }
    for (zone, help) in [
        ("CEST", "Europe/Paris"),
        ("new york", "America/New_York"),
        ("", "`local`"),
        ("+25", "+02:00"),
    ] {
        assert!(Clock::new().zone(zone).unwrap_err().help().contains(help), "{zone}");
    }
}

#[test]
fn a_written_time_names_a_span() {
    let paris = clock("Europe/Paris");
    let span = |text: &str| {
        let window = Narrowing::new(paris.clone()).since(text)?.until(text)?.window();
        let [first, last] = [window.0, window.1].map(Option::unwrap);
        Ok::<_, jsonfilter::TimeError>((
            paris.show(first),
            last.unix_nanoseconds() + 1 - first.unix_nanoseconds(),
        ))
    };
    const SECOND: i128 = 1_000_000_000;
    for (text, first, length) in [
        ("2025-02", "2025-02-01T00:00:00+01:00", 28 * 86_400 * SECOND),
        ("2025-03-30", "2025-03-30T00:00:00+01:00", 23 * 3600 * SECOND),
        ("20250301", "2025-03-01T00:00:00+01:00", 86_400 * SECOND),
        ("2025-03-01T10", "2025-03-01T10:00:00+01:00", 3600 * SECOND),
        ("2025-03-01 10:05Z", "2025-03-01T11:05:00+01:00", 60 * SECOND),
        ("2025-03-01T10:05:00.12", "2025-03-01T10:05:00.12+01:00", SECOND / 100),
        ("01/Mar/2025:10:05:00 +0100", "2025-03-01T10:05:00+01:00", SECOND),
        ("2025030109.5Z", "2025-03-01T10:30:00+01:00", 360 * SECOND),
        ("1740819900", "2025-03-01T10:05:00+01:00", 1),
        ("9:05", "2025-03-31T09:05:00+02:00", 60 * SECOND),
        ("today", "2025-03-31T00:00:00+02:00", 86_400 * SECOND),
        ("Yesterday", "2025-03-30T00:00:00+01:00", 23 * 3600 * SECOND),
        ("now", "2025-03-31T00:30:00+02:00", 1),
        ("90s", "2025-03-31T00:28:30+02:00", 1),
        ("-1h30m", "2025-03-30T23:00:00+02:00", 1),
        ("1w ago", "2025-03-23T23:30:00+01:00", 1),
    ] {
        assert_eq!(span(text), Ok((first.to_owned(), length)), "{text}");
    }
    for text in [
        "",
        "2025",
        "15",
        "m",
        "1 month",
        "10:05 PM +00:00",
        "25:00",
        "2025-13",
        "99999999w",
        "+1h",
    ] {
        assert!(span(text).unwrap_err().help().contains("15m"), "{text}");
    }
}

#[test]
fn a_span_is_as_long_in_a_format_and_bare_digits_are_not_guessed_at() {
    let until = |clock, text| {
        Narrowing::new(clock).until(text).map(|it| it.window().1.unwrap().to_string())
    };
    let own = || Clock::new().format("%d.%m.%Y %H:%M:%S%.f").unwrap();
    assert_eq!(until(own(), "01.01.2025 10:05:00.010").unwrap(), "2025-01-01T10:05:00.010999999Z");
    assert_eq!(until(own(), "01.01.2025 10:05:00").unwrap(), "2025-01-01T10:05:00.999999999Z");
    for text in ["202503011005", "20250301100500"] {
        assert!(until(Clock::new(), text).unwrap_err().help().contains(&format!("{text}Z")));
    }
    assert_eq!(until(Clock::new(), "202503011005.0").unwrap(), "1976-06-01T18:50:11.005Z");
}

#[test]
fn each_relation_takes_one_end_of_the_span() {
    let times = ["10:04:59.999999999", "10:05:00", "10:05:59.999999999", "10:06:00"];
    for (relation, verdicts) in [
        ("since", [false, true, true, true]),
        ("until", [true, true, true, false]),
        ("after", [false, false, false, true]),
        ("before", [true, false, false, false]),
    ] {
        let query: jsonfilter::Query = format!("t {relation} 2025-03-01 10:05").parse().unwrap();
        let holds = |time| query.matches(&value(&format!(r#"{{"t":[0,"2025-03-01T{time}Z"]}}"#)));
        assert_eq!(times.map(holds), verdicts.map(Ok), "{relation}");
    }
}

/// The forms are taken apart by hand, so jiff is asked to write them, and to read damaged ones.
#[test]
fn jiff_agrees() {
    let utc = clock("UTC");
    let read = |text: &str| utc.read(&text.into()).map(|time| time.unix_nanoseconds());
    let mut still_times = 0;
    for mut generator in seeds(20_000) {
        let random = &mut generator.random;
        let nanosecond = random.i32(0..1_000_000_000) / 10_i32.pow(random.u32(..10));
        let time = Timestamp::new(random.i64(-30_000_000_000..250_000_000_000), 0).unwrap();
        let time = time + jiff::SignedDuration::from_nanos(nanosecond.into());
        let offset = Offset::from_seconds(random.i32(-14 * 4..=14 * 4) * 900).unwrap();
        let zoned = time.to_zoned_datetime(TimeZone::fixed(offset));
        for format in [
            "%F %T%.f%z",
            "%d/%b/%Y:%T%.f %z",
            "%a, %-d %b %Y %T%.f %z",
            "%a %b %d %T%.f %z %Y",
            "%Y%m%d%H%M%S%.f%z",
        ] {
            let text = strtime::format(format, &zoned).unwrap();
            assert_eq!(read(&text), Some(time.as_nanosecond()), "{text}");
        }
        let mut text = time.display_with_offset(offset).to_string();
        assert_eq!(read(&text), Some(time.as_nanosecond()), "{text}");
        let at = random.usize(..19);
        if text.as_bytes()[at].is_ascii_digit() {
            text.replace_range(at..=at, &random.u8(..10).to_string());
            let theirs = text.parse().ok().map(Timestamp::as_nanosecond);
            assert_eq!(read(&text), theirs, "{text}");
            still_times += u32::from(theirs.is_some());
        }
    }
    assert!(still_times > 5000, "{still_times}");
}

#[test]
fn a_window_can_be_given_as_values() {
    let first =
        Time::try_from(SystemTime::UNIX_EPOCH + Duration::from_secs(1_740_823_200)).unwrap();
    let last = Time::from_unix_nanoseconds(first.unix_nanoseconds() + 1).unwrap();
    let window = Narrowing::new(Clock::new()).since_time(first).until_time(last);
    let times = ["09:59:59.999999999", "10:00:00", "10:00:00.000000001", "10:00:00.000000002"];
    let record = |time| format!(r#"{{"ts":"2025-03-01T{time}Z"}}"#).parse().unwrap();
    assert_eq!(times.map(|time| window.admits(&record(time))), [false, true, true, false]);

    let too_late = SystemTime::UNIX_EPOCH + Duration::from_secs(300_000_000_000);
    for error in [Time::try_from(too_late), Time::from_unix_nanoseconds(i128::MIN)] {
        assert_eq!(error.unwrap_err().to_string(), "the time is out of range");
    }
}
