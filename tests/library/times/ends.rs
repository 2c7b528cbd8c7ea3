//! The first and the last times of the calendar, which programs write for "never" and "forever".

use jsonfilter::formats::Counts;
use jsonfilter::{Clock, Matcher, Narrowing, OutputFormat, Searcher, Time};

use super::{clock, read, read_text};

const LAST_SECOND: i128 = 253_402_300_799;

fn second(clock: &Clock, text: &str) -> Option<i128> {
    clock.read(&text.into()).map(|time| time.unix_nanoseconds().div_euclid(1_000_000_000))
}

#[test]
fn every_form_reaches_both_ends() {
    let utc = &clock("UTC");
    for text in [
        "9999-12-31T23:59:59Z",
        "9999-12-31T23:59:60Z",
        "9999-12-31 23:59:59",
        "9999-12-31T18:59:59-05:00",
        "31/Dec/9999:23:59:59 +0000",
        "Fri, 31 Dec 9999 23:59:59 GMT",
        "Fri Dec 31 23:59:59 +0000 9999",
        "99991231235959Z",
        "/Date(253402300799000)/",
        "253402300799000000000",
    ] {
        assert_eq!(read_text(utc, text).as_deref(), Some("9999-12-31T23:59:59Z"), "{text}");
    }
    for time in ["9999-12-31T23:59:59.999999999Z", "0001-01-01T00:00:00Z", "0000-01-01T00:00:00.5Z"]
    {
        assert_eq!(read_text(utc, time).as_deref(), Some(time));
    }
    for text in ["/Date(253402300800000)/", "253402300800000000000", "10000-01-01T00:00:00Z"] {
        assert_eq!(read_text(utc, text), None, "{text}");
    }
    let last = r#"{"$date":{"$numberLong":"253402300799999"}}"#;
    assert_eq!(read(utc, last).as_deref(), Some("9999-12-31T23:59:59.999Z"));

    let last = (LAST_SECOND + 1) * 1_000_000_000 - 1;
    assert_eq!(Time::from_unix_nanoseconds(last).map(Time::unix_nanoseconds), Ok(last));
    assert!(Time::from_unix_nanoseconds(last + 1).is_err());
}

#[test]
fn the_last_day_lasts_to_its_end_in_every_zone() {
    for (zone, abbreviation, hours) in [
        ("UTC", "UTC", 0),
        ("Europe/Paris", "CET", 1),
        ("Australia/Sydney", "AEDT", 11),
        ("America/New_York", "EST", -5),
        ("-23:00", "-2300", -23),
    ] {
        let (clock, last) = (clock(zone), LAST_SECOND - hours * 3600);
        assert_eq!(second(&clock, "9999-12-31 23:59:59"), Some(last), "{zone}");
        assert_eq!(second(&clock, &format!("9999-12-31 23:59:59 {abbreviation}")), Some(last));
        for bound in ["9999-12", "9999-12-31", "9999-12-31T23", "9999-12-31T23:59:59.999999999"] {
            let end = Narrowing::new(clock.clone()).until(bound).unwrap().window().1.unwrap();
            assert_eq!(end.unix_nanoseconds() + 1, (last + 1) * 1_000_000_000, "{bound} {zone}");
            assert!(clock.show(end).starts_with("9999-12-31T23:59:59.999999999"), "{zone}");
        }
    }
    for (format, text, expected) in [
        ("%d.%m.%Y %T", "31.12.9999 23:59:59", LAST_SECOND),
        ("@%s", "@253402300799", LAST_SECOND),
        ("%F %T %Q", "9999-12-31 23:59:59 Asia/Tokyo", LAST_SECOND - 9 * 3600),
    ] {
        assert_eq!(second(&Clock::new().format(format).unwrap(), text), Some(expected), "{format}");
    }
}

#[test]
fn a_time_past_9999_in_one_zone_is_shown_in_another() {
    for (zone, text) in [
        ("Asia/Tokyo", "9999-12-31T23:59:59Z"),
        ("UTC", "9999-12-31T23:59:59.5-05:00"),
        ("Asia/Tokyo", "9999-12-31T23:00:00-01:00"),
        ("UTC", "9999-12-31T23:59:59-23:59"),
    ] {
        let time = clock("UTC").read(&text.into()).unwrap();
        assert_eq!([clock(zone).show(time), time.to_string()], [text; 2]);
    }
}

#[test]
fn a_histogram_has_steps_at_both_ends() {
    let log = br#"{"t":"0001-01-01T00:00:00Z"} {"t":"9999-12-30T12:00:00Z"}
        {"t":"9999-12-31T23:59:59.9Z"} {"t":"9999-12-31T23:59:59-05:00"}"#;
    for (zone, expected) in [
        (
            "UTC",
            "1 0001-01-01T00:00:00Z 1 9999-12-30T00:00:00Z 1 9999-12-31T00:00:00Z \
                 1 9999-12-31T23:00:00-01:00",
        ),
        (
            "-05:00",
            "1 0000-12-31T00:00:00-05:00 1 9999-12-30T00:00:00-05:00 \
                    2 9999-12-31T00:00:00-05:00",
        ),
        (
            "+09:00",
            "1 0001-01-01T00:00:00+09:00 1 9999-12-30T00:00:00+09:00 \
                    0 9999-12-31T00:00:00+09:00 2 9999-12-31T15:00:00Z",
        ),
    ] {
        let (clock, mut counts) = (clock(zone), Counts::default());
        Searcher::new(Matcher::new(&"*".parse().unwrap()))
            .narrow(&Narrowing::new(clock.clone()))
            .format(OutputFormat::Histogram("1d".parse().unwrap()))
            .search_slice(log, &mut counts)
            .unwrap();
        let rows =
            counts.rows().map(|it| format!("{} {}", it.count(), clock.show(it.start().unwrap())));
        assert_eq!(Vec::from_iter(rows).join(" "), expected);
    }
}
