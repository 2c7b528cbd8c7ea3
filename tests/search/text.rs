//! Lines of text that are searched like records.

use std::fs::File;
use std::io::{Seek, Write};
use std::time::{Duration, SystemTime};

use fastrand::Rng;
use jsonfilter::logs::{Clock, Level};
use jsonfilter::{InputLayout, Matcher, Narrowing, Searcher};

use crate::support::{Transcript, assert_events, search_by};

/// 2026-03-04T00:00:00Z.
const MIDNIGHT: u64 = 1_772_582_400;

fn with_text(query: &str) -> Searcher {
    Searcher::new(Matcher::for_query(&query.parse().unwrap())).include_text(true)
}

fn every_line() -> Searcher {
    with_text("no_such_field = 1").invert(true)
}

fn time(hour: u64) -> String {
    format!("2026-03-04T{hour:02}:00:00Z")
}

fn since(hour: u64) -> Narrowing {
    Narrowing::new(Clock::new()).since(&time(hour)).unwrap()
}

fn search_file(searcher: &Searcher, text: &str, modified_hour: u64) -> Vec<String> {
    let mut file: File = tempfile::tempfile().unwrap();
    file.write_all(text.as_bytes()).and_then(|()| file.rewind()).unwrap();
    let modified = SystemTime::UNIX_EPOCH + Duration::from_secs(MIDNIGHT + 3600 * modified_hour);
    file.set_modified(modified).unwrap();
    let mut found = Transcript::default();
    searcher.search_file(file, &mut found).unwrap();
    found.events
}

#[test]
fn a_line_is_a_record_with_only_a_message() {
    let log = "{\"status\":500}\nstatus = 500\n \t\n# Panic\n// note\r\n";
    assert_events(&with_text("status = 500"), log, &["1 {\"status\":500}"]);
    assert_events(&with_text("\"panic\" or %message ew note"), log, &["4 # Panic", "5 // note"]);
    assert_events(
        &with_text("not status = 500"),
        log,
        &["2 status = 500", "4 # Panic", "5 // note"],
    );
    assert_events(&with_text("panic").context(1, 0), log, &["2-status = 500", "4 # Panic"]);
    assert_events(&with_text("panic").skip_invalid(true), "{}\n{}\n{panic}\n{}\n", &["3 {panic}"]);
}

#[test]
fn damage_is_searched_line_by_line() {
    let expected = ["1 {", "2   \"a\": oops", "4 }", "5 {}"];
    assert_events(&every_line(), "{\r\n  \"a\": oops\r\n\r\n}\r\n{}", &expected);
    assert_events(&every_line(), "{\"a\":\0\0{\"b\":1} \n", &["1 {\"a\":", "1 {\"b\":1} "]);
    assert_events(&every_line(), "/* a\n{}\n*/\n", &["1 /* a", "2 {}", "3 */"]);
    for first in ["dn: cn=a", "version: 1", "[INFO] up", "[1] up", "[{a}] up", "[ ] up"] {
        assert_events(&every_line(), format!("{first}\n{{}}"), &[&format!("1 {first}"), "2 {}"]);
    }
    let large =
        "1:1 the record is larger than the limit of 3 bytes; raise it with --max-record-size";
    assert_events(&every_line().max_record_size(3), "long\nok", &[large, "2 ok"]);
}

#[test]
fn text_takes_the_last_time_in_any_layout() {
    let (old, new) =
        (format!("{{\"time\":\"{}\"}}", time(1)), format!("{{\"ts\":\"{}\"}}", time(3)));
    let searcher = with_text("trace").narrow(&since(2));
    let forms = ["A\nB\n{}\n{}\n", "[A,A,B,{},{},{}]\n", "AB\n", "A\nB,\n"];
    for form in forms.map(|form| format!("{form}trace")) {
        let found =
            |a, b| search_by(&searcher, form.replace('A', a).replace('B', b).as_bytes(), [1]);
        assert_eq!(found(&old, &new).output, b"trace\n", "{form}");
        assert_eq!(found(&new, &old).output, b"", "{form}");
    }
}

#[test]
fn text_far_from_the_next_record_is_not_the_last_for_that() {
    let record = format!("{{\"time\":\"{}\"}}\n", time(1));
    let log = format!("{record}panic\n{}{record}panic\n", "more\n".repeat(300_000));
    let searcher = with_text("panic").narrow(&since(2));
    assert_eq!(search_file(&searcher, &log, 2), ["300004 panic"]);
    assert_eq!(search_file(&searcher, &log, 1), [""; 0]);
}

/// A line of a random log, with what it has of its own.
struct Line {
    text: String,
    is_record: bool,
    hour: Option<u64>,
    is_mild: Option<bool>,
}

fn random_log(rng: &mut Rng, length: usize) -> Vec<Line> {
    let mut lines = Vec::new();
    while lines.len() < length {
        let (kind, hour, is_mild) = (rng.u8(..6), rng.u64(..4), rng.bool());
        let (time, level) = (time(hour), if is_mild { "INFO" } else { "ERROR" });
        let (text, hour, is_mild) = match kind {
            0 | 1 => {
                (format!(r#"{{"time":"{time}","level":"{level}"}}"#), Some(hour), Some(is_mild))
            }
            2 => (r#"{"no":"time"}"#.to_owned(), None, None),
            3 => (format!("{time} [{level}] text"), Some(hour), Some(is_mild)),
            _ => ("  at main.go:12 in a trace that is some way down".to_owned(), None, None),
        };
        let count = if rng.u32(..10_000) == 0 { rng.usize(..20_000) } else { rng.usize(1..4) };
        let line = |_| Line { text: text.clone(), is_record: kind < 3, hour, is_mild };
        lines.extend((0..count).map(line));
    }
    lines
}

/// What `--since 02:00 --level warn` keeps, found the plain way.
fn kept(lines: &[Line], was_modified_since: bool) -> Vec<String> {
    let last_record = lines.iter().rposition(|line| line.is_record);
    let last_timed = lines.iter().rposition(|line| line.hour.is_some());
    let mut before: Option<&Line> = None;
    let numbered = lines.iter().enumerate().filter(|&(at, line)| {
        before = line.hour.map(|_| line).or(before);
        match (line.hour, before) {
            (Some(hour), _) => hour >= 2 && line.is_mild == Some(false),
            _ if line.is_record => false,
            (None, None) => true,
            (None, Some(before)) => {
                let is_last = last_record < Some(at) && (before.is_record || last_timed < Some(at));
                before.hour >= Some(2) || was_modified_since && is_last
            }
        }
    });
    numbered.map(|(at, line)| format!("{} {}", at + 1, line.text)).collect()
}

fn joined(lines: &[Line]) -> String {
    lines.iter().map(|line| format!("{}\n", line.text)).collect()
}

#[test]
fn random_logs_are_narrowed_as_the_plain_way_does() {
    let searcher = every_line().narrow(&since(2).level(Level::Warn));
    for seed in 0..150 {
        let mut rng = Rng::with_seed(seed);
        let lines = random_log(&mut rng, 20);
        let (log, sizes) = (joined(&lines), [1, rng.usize(2..100), rng.usize(100..500)]);
        assert_eq!(
            search_by(&searcher, log.as_bytes(), sizes).events,
            kept(&lines, false),
            "{log}"
        );
        assert_eq!(search_file(&searcher, &log, 2), kept(&lines, true), "{log}");
    }
}

#[test]
fn threads_share_a_large_log() {
    let searcher = every_line().narrow(&since(2).level(Level::Warn)).threads(4);
    for seed in 0..8 {
        let lines = random_log(&mut Rng::with_seed(seed), 80_000);
        let found = search_file(&searcher, &joined(&lines), seed % 4);
        assert!(found == kept(&lines, seed % 4 >= 2), "seed {seed}");
    }
}

#[test]
fn no_input_is_read_differently_for_how_it_arrives() {
    let records = [1, 3].map(|hour| format!("{{\"time\":\"{}\"}}", time(hour)));
    let cri = ["stdout P ", "stderr P ", "stdout F "].map(|tags| format!("\n{} {tags}", time(3)));
    let own = records.iter().chain(&cri).map(|piece| piece.as_bytes());
    let pieces: Vec<_> = own.chain(crate::properties::PIECES).collect();
    for seed in 0..1500 {
        let mut rng = Rng::with_seed(seed);
        let layouts = [InputLayout::Auto, InputLayout::Stream, InputLayout::Container];
        let searcher = (every_line().narrow(&since(2)).encoding("utf-8".parse().unwrap()))
            .layout(rng.choice(layouts).unwrap())
            .allow_prefix(rng.u8(..5) == 0)
            .max_record_size(if rng.bool() { rng.usize(..60) } else { 1000 });
        let searcher = if seed % 5 == 0 { searcher.records("k".into()) } else { searcher };
        let first = if rng.bool() { cri[0].as_bytes() } else { b"" };
        let rest = (0..rng.usize(..50)).map(|_| *rng.choice(&pieces).unwrap());
        let input = Vec::from_iter([first].into_iter().chain(rest)).concat();
        search_by(&searcher, &input, [1, rng.usize(2..40)]);
    }
}

#[test]
fn what_follows_text_and_a_nul_is_read_alike_however_it_arrives() {
    let found = search_by(&with_text("*"), b"{\n x\n}\0\xFF\n", [1, 2, 3]);
    assert_eq!(found.summary.selected, 4);
}
