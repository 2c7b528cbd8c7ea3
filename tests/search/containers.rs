//! The logs of container runtimes.

use std::io::Write;

use fastrand::Rng;
use jsonfilter::{InputLayout, Searcher};

use crate::support::{Transcript, assert_events, everything, search_by, searcher, text};

const TIME: &str = "2026-03-04T10:01:17.25Z";

/// Each piece is its stream's last three letters, its tag and its text, as in `out P {"a":`.
fn cri(pieces: &[&str]) -> String {
    pieces.iter().map(|piece| format!("{TIME} std{piece}\n")).collect()
}

fn containers() -> Searcher {
    everything().layout(InputLayout::Container)
}

#[test]
fn pieces_are_joined_for_each_stream() {
    let log = cri(&[
        r#"out P {"a":"#,
        r#"err P {"b":"#,
        r#"out P {"inner":1}"#,
        "err F 2}",
        r#"err F {"c":3}"#,
        "out P }",
        "out F",
        "out F ",
        "err F text",
        r#"out P:more {"d":"#,
        r#"err P {"e":5}"#,
    ]);
    let expected = [
        r#"2 {"b":2}"#,
        r#"5 {"c":3}"#,
        r#"1 {"a":{"inner":1}}"#,
        "9:1 expected a JSON object",
        "10:6 the JSON is cut short",
        r#"11 {"e":5}"#,
    ];
    assert_events(&everything(), &log, &expected);
    assert_events(&containers(), &log, &expected);
}

#[test]
fn only_the_first_line_shows_cri_and_only_if_nothing_else_was_asked() {
    let line = cri(&["out F {}"]);
    let prefix = "1:1 text precedes the object; accept it with --allow-prefix";
    assert_events(&everything().layout(InputLayout::Lines), &line, &[prefix]);
    assert_events(&everything().allow_prefix(true), &line, &[&format!("1 {}", line.trim())]);
    assert_events(&everything(), format!("\0\0\0\n{line}{{\"a\":1}}"), &["2 {}", "3 {\"a\":1}"]);
    let cut = format!("rest\n{line}");
    let rest = "1:1 expected a JSON object";
    assert_events(&everything(), &cut, &[rest, &prefix.replacen('1', "2", 1)]);
    assert_events(&containers(), &cut, &[rest, "2 {}"]);
    assert_events(&containers(), "[{\"a\":\n1}]", &["1 {\"a\":1}"]);
}

#[test]
fn dockers_lines_are_unwrapped_only_on_request() {
    let log = [
        r#"{"log":"{\"a\":\"\u003c\ud83d\ude00\ud83d\\n\/","stream":"stdout","time":"t"}"#,
        r#"{"log":"{}\r\n","stream":"stderr","attrs":{"tag":"\"}"},"time":"t"}"#,
        r#"{ "time": "t", "stream": "stdout", "log": "\"}\n" }"#,
        r#"{"log":"{}\n","stream":"stdout","time":"t","more":1}"#,
    ];
    let (input, other) = (log.join("\n"), format!("4 {}", log[3]));
    assert_events(&containers(), &input, &["2 {}", "1 {\"a\":\"<😀\u{FFFD}\\n/\"}", &other]);
    assert_eq!(search_by(&everything(), input.as_bytes(), [1]).output, (input + "\n").as_bytes());
}

#[test]
fn a_line_of_dockers_that_is_cut_anywhere_costs_only_itself() {
    let line = r#"{"log":"{\"a\":\"\ud83d\ude00\"}\n","stream":"stdout","attrs":{},"time":"t"}"#;
    for cut in 1..line.len() {
        let input = format!("{line}\n{}\n{line}", &line[..cut]);
        let found = search_by(&containers(), input.as_bytes(), [1]);
        assert_eq!((text(&found.output), found.invalid.len()), ("{\"a\":\"😀\"}\n".repeat(2), 1));
    }
}

#[test]
fn the_size_limit_is_on_the_whole_line() {
    let log = cri(&["out P {\"a\":", "out F 123}", "out P {\"a\":", "out F 12345}", "out F {}"]);
    let large =
        "3:1 the record is larger than the limit of 9 bytes; raise it with --max-record-size";
    let searcher = everything().max_record_size(9);
    assert_events(&searcher, &log, &["1 {\"a\":123}", large, "5 {}"]);

    let long = format!("out P {}", "x".repeat(3 << 20));
    let log = cri(&["out F {}", "err F {}", &long, "out F {}", "out F {}"]);
    let found = search_by(&searcher, log.as_bytes(), [5000]);
    assert_eq!(found.events, ["1 {}", "2 {}", large, "5 {}"]);
}

/// A log, and the program's lines in the order in which they end, each with the line of its start.
fn random_log(rng: &mut Rng, is_docker: bool, count: usize) -> (Vec<u8>, Vec<(usize, String)>) {
    let (mut log, mut lines, mut number) = (Vec::new(), Vec::new(), 0);
    let mut unfinished: [Option<(usize, String, usize)>; 2] = [None, None];
    let splits = rng.choice([2, 30, 3000]).unwrap();
    while lines.len() < count || unfinished.iter().any(Option::is_some) {
        number += 1;
        let stream = rng.usize(..2);
        let (first, line, done) = unfinished[stream].take().unwrap_or_else(|| {
            let (k, filler) = (rng.u8(..3), "é\\\"<".repeat(rng.usize(..12)));
            match rng.u8(..20) {
                0 => (number, format!("text {number}"), 0),
                _ => (number, format!(r#"{{"k":{k},"n":{number},"s":"{filler}"}}"#), 0),
            }
        });
        let is_last = rng.u32(..splits) > 0;
        let end = if is_last { line.len() } else { rng.usize(done..=line.len()) };
        let end = if is_docker { line.ceil_char_boundary(end) } else { end };
        let name = ["stdout", "stderr"][stream];
        if is_docker {
            let piece =
                serde_json::json!(line[done..end].to_owned() + if is_last { "\n" } else { "" });
            let piece = piece.to_string().replace('<', "\\u003c");
            writeln!(log, r#"{{"log":{piece},"stream":"{name}","time":"{TIME}"}}"#).unwrap();
        } else {
            write!(log, "{TIME} {name} {} ", if is_last { 'F' } else { 'P' }).unwrap();
            log.extend([&line.as_bytes()[done..end], b"\n"].concat());
        }
        match is_last {
            true => lines.push((first, line)),
            false => unfinished[stream] = Some((first, line, end)),
        }
    }
    (log, lines)
}

fn events_of(lines: &[(usize, String)]) -> Vec<String> {
    let event = |(number, line): &(usize, String)| match line.starts_with("text") {
        true => Some(format!("{number}:1 expected a JSON object")),
        false => line.starts_with(r#"{"k":1"#).then(|| format!("{number} {line}")),
    };
    lines.iter().filter_map(event).collect()
}

#[test]
fn random_logs_give_the_programs_lines_however_they_arrive() {
    let searcher = searcher("k = 1").layout(InputLayout::Container);
    for seed in 0..60 {
        let mut rng = Rng::with_seed(seed);
        let (log, lines) = random_log(&mut rng, seed % 2 == 0, 40);
        let found = search_by(&searcher, &log, [1, rng.usize(2..200), rng.usize(200..2000)]);
        assert_eq!(found.events, events_of(&lines), "seed {seed}: {}", text(&log));
        assert_eq!(found.summary.bytes, log.len() as u64);
    }
}

#[test]
fn threads_share_a_large_log() {
    let searcher = searcher("k = 1").layout(InputLayout::Container);
    for seed in 0..8 {
        let (log, lines) = random_log(&mut Rng::with_seed(seed), seed % 2 == 0, 25_000);
        let mut found = Transcript::default();
        searcher.clone().threads(4).search_slice(&log, &mut found).unwrap();
        assert!(found.events == events_of(&lines), "seed {seed}");
    }
}
