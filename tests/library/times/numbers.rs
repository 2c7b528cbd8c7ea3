//! Times that are counted from 1970.

use super::{clock, read};
use crate::support::seeds;

/// The usual spellings are read apart from the others.
#[test]
fn a_number_is_the_same_time_with_an_exponent() {
    let utc = clock("UTC");
    for mut generator in seeds(5000) {
        let random = &mut generator.random;
        let [whole, decimals] = [random.usize(1..23), random.usize(..12) * random.usize(..2)]
            .map(|length| (0..length).map(|_| random.digit(10)).collect::<String>());
        let number = if decimals.is_empty() { whole } else { format!("{whole}.{decimals}") };
        let read = |text: &str| utc.read(&text.into());
        assert_eq!(read(&number), read(&format!("{number}e0")), "{number}");
    }
}

#[test]
fn a_number_in_a_mongo_date_is_milliseconds() {
    for (number, time) in [
        ("0", Some("1970-01-01T00:00:00Z")),
        ("5", Some("1970-01-01T00:00:00.005Z")),
        ("-1.5", Some("1969-12-31T23:59:59.9985Z")),
        ("1740816300", Some("1970-01-21T03:33:36.3Z")),
        ("1.7408163e12", Some("2025-03-01T08:05:00Z")),
        ("-62135596800000", Some("0001-01-01T00:00:00Z")),
        ("253402300799999", Some("9999-12-31T23:59:59.999Z")),
        ("0e999", Some("1970-01-01T00:00:00Z")),
        ("1e-999", Some("1970-01-01T00:00:00Z")),
        ("1740816300000000", None),
        ("-1e999", None),
    ] {
        let long = |json: &str| format!(r#"{{"$numberLong":{json}}}"#);
        for json in [number.to_owned(), long(number), long(&format!("{number:?}"))] {
            let json = format!(r#"{{"$date":{json}}}"#);
            assert_eq!(read(&clock("UTC"), &json).as_deref(), time, "{json}");
        }
    }
}
