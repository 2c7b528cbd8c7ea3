//! A form of the user's own, which is read as `strptime` reads it in the C locale.

use jiff::Timestamp;
use jiff::fmt::strtime::{self, BrokenDownTime};
use jiff::tz::{Offset, TimeZone};
use jsonfilter::{Clock, Narrowing};

use super::{clock, read_text};
use crate::support::seeds;

fn read(format: &str, text: &str) -> Option<String> {
    read_text(&Clock::new().format(format).expect(format), text)
}

#[test]
fn a_format_is_tried_first() {
    let read = |format, text| read_text(&clock("Europe/Paris").format(format).unwrap(), text);
    for (format, text, time) in [
        ("%d.%m.%Y %H:%M:%S", "01.03.2025 09:05:00", "2025-03-01T08:05:00Z"),
        ("%d.%m.%Y %H:%M:%S", "2025-03-01T08:05:00Z", "2025-03-01T08:05:00Z"),
        ("%Y-%d-%m", "2025-01-03", "2025-02-28T23:00:00Z"),
        ("%m/%d/%y %I:%M:%S%.f %p %z", "03/01/25 08:05:00.5 PM +0000", "2025-03-01T20:05:00.5Z"),
        ("%H:%M %Z on %d %B %Y", "09:05 CET on 01 March 2025", "2025-03-01T08:05:00Z"),
        ("@%s", "@60", "1970-01-01T00:01:00Z"),
    ] {
        assert_eq!(read(format, text).as_deref(), Some(time), "{format}");
    }
    for format in ["", "%b %d %H:%M", "%!", "%", "%F %é", "%F %E", "%F %Ed", "%F %M", "%X", "%F%."]
    {
        assert!(Clock::new().format(format).is_err(), "{format}");
    }
}

#[test]
fn all_that_strptime_takes_is_read() {
    for (format, texts) in [
        ("%d.%m.%Y %R%z", "1.3.2025 22:05+02:00|1.3.2025 22:05+02|1.3.2025 22:05 +0200"),
        ("%d.%m.%Y %R%z", "1.3.2025 20:05Z|1.3.2025 16:35-03:30"),
        ("%Y-%d-%mT%T%z", "2025-01-03T20:05:00Z|2025-01-03T22:05:00+02:00"),
        ("%R%:z %F", "22:05+0200 2025-03-01|20:05Z 2025-03-01"),
        ("%b %d, %Y %R", "March 1, 2025 20:05|mARCH 1, 2025 20:05|MAR 1, 2025 20:05"),
        ("%B %d, %Y %R", "Mar 1, 2025 20:05|march 1, 2025 20:05"),
        ("%a %h %e %Y %R", "Saturday March  1 2025 20:05|sat March 1 2025 20:05"),
        ("%A %B %e %Y %R", "Sat Mar 1 2025 20:05|SATURDAY Mar 1 2025 20:05"),
        ("%c", "Sat Mar  1 20:05:00 2025|Saturday March 1 20:05:00 2025"),
        ("%x %X", "03/01/25 20:05:00|3/1/25 20:5:0"),
        ("%x %r", "03/01/25 08:05:00 PM|3/1/25 8:05:00pm"),
        ("%Ec", "Sat Mar  1 20:05:00 2025"),
        ("%Ex %EX", "03/01/25 20:05:00"),
        ("%Od.%Om.%EY %OH:%OM:%OS", "01.03.2025 20:05:00"),
        ("%_-d.%-0m.%+4Y %R", "1.03.2025 20:05"),
        ("%Y%m%d %H%M", "202531 205"),
        ("%d.%m.%Y%t%R%n", "1.3.2025\t20:05|1.3.202520:05 "),
        ("%d.%m.%Y %R%Z", "1.3.2025 20:05 UTC|1.3.2025 20:05UT"),
        ("%d.%m.%Y %R %%Z", "1.3.2025 20:05 %Z"),
    ] {
        for text in texts.split('|') {
            let time = read(format, text);
            assert_eq!(time.as_deref(), Some("2025-03-01T20:05:00Z"), "{text} as {format}");
        }
    }
    for (format, text, time) in [
        ("%d.%m.%C%y", "1.3.1925", "1925-03-01T00:00:00Z"),
        ("%d.%m.%y %C", "1.3.70 20", "2070-03-01T00:00:00Z"),
        ("%d.%m.%Y %T", "31.12.2016 23:59:61", "2016-12-31T23:59:59Z"),
    ] {
        assert_eq!(read(format, text).as_deref(), Some(time), "{format}");
    }
}

#[test]
fn what_only_looks_like_the_format_is_not_read_by_it() {
    for (format, texts) in [
        ("%b %d %Y", "Marc 1 2025|Marchh 1 2025|Ma 1 2025|Feb 30 2025|Mar 1 2025 x|Mar 1"),
        ("%a %d.%m.%Y", "Sunday 1.3.2025|Satur 1.3.2025"),
        ("%d.%m.%Y %z", "1.3.2025 +2|1.3.2025 +020|1.3.2025 +02:|1.3.2025 +02:60|1.3.2025 "),
        ("%x %r", "3/1/25 13:05:00 PM|3/1/25 8:05:00"),
    ] {
        for text in texts.split('|') {
            assert_eq!(read(format, text), None, "{text} as {format}");
        }
    }
    // The first could be 16 August 1740, and the second has a name that could run on.
    for (format, text) in
        [("%Y%m%d%H%M%S", "1740816300"), ("%aurday %F %R", "Saturday 2025-03-01 8:05")]
    {
        assert_eq!(read(format, text).as_deref(), Some("2025-03-01T08:05:00Z"), "{format}");
    }
}

#[test]
fn a_fraction_with_no_dot_names_a_span_too() {
    let narrowing = Narrowing::new(Clock::new().format("%F %T:%f").unwrap());
    let (_, last) = narrowing.until("2025-03-01 10:05:00:010").unwrap().window();
    assert_eq!(last.unwrap().to_string(), "2025-03-01T10:05:00.010999999Z");
}

/// jiff's `strptime` is stricter. Whatever it reads, sound or damaged, must be the same time here.
#[test]
fn jiff_agrees_on_what_it_reads() {
    let dates = "%F|%D|%Y%m%d|%e %b %Y|%A, %-d %B %y|%a%h%d%5Y|%Y %j|%G-W%V-%u|%g %V %a|%Y %U %w|\
                 %Y %W %^a|%_m/%_d/%Y|%03d年%m%%%Y";
    let clocks = "|%H|%R|%T|%T%.f|%H%M%S%.3f|%k:%M:%S,%f|%I:%M %p|%P %l|%T.%N|%I|%R%p";
    let zones = "|%z| %z|%:z|%::z| %:::z|%n%Q|%t%:Q";
    let mut compared = 0;
    for mut generator in seeds(20_000) {
        let random = &mut generator.random;
        let [date, clock, zone] = [dates, clocks, zones]
            .map(|all| random.choice(Vec::from_iter(all.split('|'))).unwrap());
        let format = format!("<{date} {clock}{zone}");
        let time = Timestamp::new(random.i64(0..3_000_000_000), random.i32(0..1_000_000_000));
        let zone = match random.bool() {
            true => TimeZone::fixed(Offset::from_seconds(random.i32(-56..=56) * 900).unwrap()),
            false => TimeZone::get("Europe/Paris").unwrap(),
        };
        let text = strtime::format(&format, &time.unwrap().to_zoned_datetime(zone)).unwrap();
        let mut text = Vec::from_iter(text.chars());
        let at = random.usize(1..text.len());
        match random.u8(..4) {
            0 => _ = text.remove(at),
            1 => text[at] = random.choice(Vec::from_iter("0123456789 +-:.".chars())).unwrap(),
            _ => {}
        }
        let text = String::from_iter(text);
        let ours = Clock::new().format(&format).expect(&format).read(&text.as_str().into());
        let theirs = BrokenDownTime::parse(&format, &text).and_then(|parts| {
            let offset = match parts.iana_time_zone() {
                Some(_) => parts.to_zoned_datetime()?.offset(),
                None => parts.offset().unwrap_or(Offset::UTC),
            };
            offset.to_timestamp(parts.to_datetime()?)
        });
        if let Ok(theirs) = theirs {
            let ours = ours.map(|time| time.unix_nanoseconds());
            assert_eq!(ours, Some(theirs.as_nanosecond()), "{text} as {format}");
            compared += 1;
        }
    }
    assert!(compared > 10_000, "{compared}");
}
