//! The warning that a time was read as UTC on a machine in another zone.

use crate::support::{Folder, Outcome, feed, jsonfilter};

const ZONED: &str = "{\"ts\":\"2025-07-01T10:00:00Z\",\"a\":[{\"t\":1751364000}]}\n";
const BARE: &str = "{\"ts\":\"2025-07-01 10:00:00\",\"a\":[{\"t\":\"2025-07-01 10:00\"}]}\n";

fn run_in(zone: &str, args: &[&str], input: &str) -> Outcome {
    feed(jsonfilter(args).env("TZ", zone), input)
}

/// Whether it warns, once, and with the output and the status that it has in UTC.
#[track_caller]
fn warns(zone: &str, args: &[&str], input: &str) -> bool {
    let (there, utc) = (run_in(zone, args, input), run_in("Etc/UTC", args, input));
    assert_eq!((there.status, &there.stdout, ""), (utc.status, &utc.stdout, &*utc.stderr));
    let is_warning =
        ["warning: ", "--tz local", "--tz UTC"].iter().all(|it| there.stderr.contains(it));
    assert_eq!(there.stderr.lines().count(), usize::from(is_warning), "{}", there.stderr);
    is_warning
}

#[test]
fn a_time_in_the_arguments_that_has_no_zone() {
    for time in ["10:05", "today", "2025-07-01", "yesterday 10:00"] {
        let test = format!("not a[t before '{time}']");
        for args in [&["--since", time][..], &["--until", time], &[&test]] {
            assert!(warns("Asia/Tokyo", args, ZONED), "{args:?}");
        }
    }
    assert!(warns("Asia/Tokyo", &["explain", "--since", "2025-07-01", "*"], ZONED));
    assert!(warns("Asia/Tokyo", &["--since", "2025-07-01", "ts since 2025-07-01"], BARE));
    for time in ["1h", "now", "@0", "2025-07-01T10:00Z", "2025-07-01 10:00 CEST"] {
        assert!(!warns("Asia/Tokyo", &["--since", time, &format!("ts since '{time}'")], ZONED));
    }
}

#[test]
fn only_the_offset_at_that_time_counts() {
    assert!(warns("Europe/London", &["--since", "2025-07-01"], ZONED));
    assert!(!warns("Europe/London", &["--since", "2025-01-01"], ZONED));
    assert!(!warns("Europe/London", &["ts since 2025-03"], ZONED));
    assert!(warns("Europe/London", &["ts until 2025-03"], ZONED));
    assert!(!warns("Europe/London", &["ts until now"], &BARE.replace("-07-", "-01-")));
}

#[test]
fn a_tested_field_that_has_no_zone() {
    for test in ["ts until now", "a[t until now]", "*.t until now"] {
        assert!(warns("Asia/Tokyo", &[test], &format!("{ZONED}{BARE}{BARE}")), "{test}");
        assert!(!warns("Asia/Tokyo", &[test], ZONED), "{test}");
    }
    assert!(warns("Asia/Tokyo", &["--inside", "a", "t until now"], BARE));
    assert!(!warns("Asia/Tokyo", &["ts sw 2025"], BARE));
}

#[test]
fn an_own_time_that_has_no_zone() {
    let options = "--since=100y --until=now --histogram=1h -p --fields=%time --count-by=%time";
    for arg in options.split(' ').chain(["%time until now"]) {
        let args = &[arg];
        assert!(warns("Asia/Tokyo", args, &format!("{ZONED}{BARE}")), "{args:?}");
        assert!(!warns("Asia/Tokyo", args, ZONED), "{args:?}");
    }
    assert!(warns("Asia/Tokyo", &["--until", "now"], r#"{"ts":"2025\/07\/01 10:00"}"#));
    assert!(warns("Asia/Tokyo", &["--until=now", "--time-format=%y%m%d"], r#"{"ts":250701}"#));
    assert!(warns("Asia/Tokyo", &["%time since 2025-07-01"], ZONED));
    assert!(warns("Asia/Tokyo", &["-p", "--time-field=a.t,*"], &BARE.replace("ts", "x")));
    assert!(!warns("Asia/Tokyo", &["-p", "-c"], BARE));
    let wrapped = r#"{"time":"2025-07-01T10:00:00Z","log":"{\"ts\":\"2025-07-01 10:00\"}"}"#;
    assert!(warns("Asia/Tokyo", &["--until", "now", "--inside", "log"], wrapped));
    assert!(!warns("Asia/Tokyo", &["--until", "now"], wrapped));
    assert!(!warns("Asia/Tokyo", &["--level", "info"], r#"{"level":"warn","ts":"2025-07-01"}"#));
}

#[test]
fn each_input_is_looked_at() {
    let folder = Folder::with(&[("a", &ZONED.repeat(2000)), ("b", BARE), ("c", BARE)]);
    let path = folder.path().to_str().unwrap();
    assert!(warns("Asia/Tokyo", &["-c", "ts until now", path], ""));
    assert!(warns("Asia/Tokyo", &["-c", "--until", "now", "*", path], ""));
}

#[test]
fn it_can_be_silenced_and_never_fails_a_script() {
    for (filter, input) in [("ts since 2025-07-01", ZONED), ("ts until now", BARE)] {
        run_in("Asia/Tokyo", &["--strict", filter], input).says(0, input, "--tz local");
        for flag in ["--tz=UTC", "--tz=local", "--no-warnings"] {
            run_in("Asia/Tokyo", &[flag, filter], input).is(0, input);
        }
        run_in("No/Where", &[filter], input).is(0, input);
    }
}

#[test]
fn a_line_of_text_whose_time_has_no_zone() {
    let args = ["--invalid", "match", "--since", "2025-01-01T00:00Z"];
    assert!(warns("Asia/Tokyo", &args, "2024/12/31 23:00:00 [error] left out\n"));
    assert!(warns("Europe/London", &["-p"], "2025-07-01 10:00:00 up\n"));
    assert!(!warns("Europe/London", &["-p"], "2025-01-01 10:00:00 up\n"));
    assert!(!warns("Asia/Tokyo", &args, "2025-07-01 10:00:00 +02:00 up\n"));
}
