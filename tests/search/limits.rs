//! Large and awkward inputs.

use std::io::{self, Cursor};
use std::ops::ControlFlow;

use jsonfilter::{InputLayout, Record, Sink};

use crate::support::{assert_events, everything, search, search_by, searcher};

const LAYOUTS: [InputLayout; 3] = [InputLayout::Auto, InputLayout::Lines, InputLayout::Stream];

const TOO_LARGE: &str =
    "the record is larger than the limit of 20 bytes; raise it with --max-record-size";

fn record(size: usize) -> String {
    format!(r#"{{"s":"{}"}}"#, "x".repeat(size - 8))
}

#[test]
fn the_limit_is_exact() {
    let input = format!("{}\n{}\r\n{{}}\n{}", record(20), record(21), record(200));
    for layout in LAYOUTS {
        let found = search(&everything().layout(layout).max_record_size(20), &input);
        let large = |line| format!("{line}:1 {TOO_LARGE}");
        assert_eq!(found.events, [&format!("1 {}", record(20)), &large(2), "3 {}", &large(4)]);
        assert_eq!(found.invalid, [None, None]);
    }
}

#[test]
fn the_limit_is_on_records_and_not_on_the_line_they_share() {
    let searcher = everything().max_record_size(20);
    assert_eq!(search(&searcher, record(20).repeat(5)).summary.records, 5);
    assert_events(
        &searcher,
        format!("[{{}},{},{}]", record(200), record(20)),
        &["1 {}", &format!("1:5 {TOO_LARGE}"), &format!("1 {}", record(20))],
    );
}

#[test]
fn a_large_record_over_many_lines_is_passed_whole() {
    let input = format!("{{\n  \"a\": [\n{}    {{}}\n  ]\n}}\n{{\n}}\n", "    {},\n".repeat(20));
    let searcher = everything().max_record_size(20);
    assert_events(&searcher, input, &[&format!("1:1 {TOO_LARGE} at a"), "26 {}"]);
}

#[test]
fn a_million_open_brackets_are_one_invalid_record() {
    for start in ["", "{\"a\":"] {
        let input = format!("{start}{}\n{{}}\n", "[".repeat(1_000_000));
        for layout in LAYOUTS {
            let found = search_by(&everything().layout(layout), input.as_bytes(), [4096]);
            assert!(found.events[0].ends_with("nested more deeply than the limit of 1000 levels"));
            assert_eq!(found.events[1..], ["2 {}"]);
        }
    }
}

#[test]
fn a_huge_record_may_arrive_in_small_pieces() {
    let huge = record(4 << 20);
    let numbers = format!("{{\n\"a\":[\n{}1]}}", "1,\n".repeat(1 << 20));
    for input in [format!("{huge}\n"), format!("[{huge}]"), format!("{{}}{huge}"), numbers] {
        let found = search_by(&searcher("k = 1"), input.as_bytes(), [256]);
        assert_eq!(found.summary.invalid, 0);
        assert_ne!(found.summary.records, 0);
    }
}

#[test]
fn lines_that_all_run_on_do_not_hide_the_record_after_them() {
    for line in ["{\"a\":/*", "{\"a\":[", "[1,/*", "[", "/* a", "{} {\"a\":/*", "{} [/*"] {
        let input = format!("{line}\n").repeat(3000) + "{\"k\":1}\n";
        for layout in LAYOUTS {
            let found = search_by(&searcher("k = 1").layout(layout), input.as_bytes(), []);
            assert_eq!(found.output, b"{\"k\":1}\n", "{line} {layout:?}");
        }
    }
}

/// In quadratic time, this would take hours.
#[test]
fn lines_that_all_run_on_take_linear_time() {
    for line in ["{\"k\":[\n", "{\"k\":2 /*\n", "{\"k\":2 /* }\n{}\n"] {
        let input = "{}\n".to_owned() + &line.repeat(300_000);
        for searcher in [searcher("k = 1"), searcher("k = 1").records("k".into())] {
            let found = searcher.search_reader(Cursor::new(input.clone()), &mut Silent).unwrap();
            assert!(found.invalid > 0 && found.selected == 0, "{line}: {found:?}");
        }
    }
}

struct Silent;

impl Sink for Silent {
    fn selected(&mut self, _: &Record<'_>) -> io::Result<ControlFlow<()>> {
        Ok(ControlFlow::Continue(()))
    }
}

#[test]
fn a_prefix_of_many_braces_is_no_slower() {
    for (brace, selected) in [("{\"a\" ", 1), ("{\"a\":", 0)] {
        let input = brace.repeat(500_000) + "{\"k\":1}\n";
        let found = search_by(&searcher("k = 1").allow_prefix(true), input.as_bytes(), []);
        assert_eq!((found.summary.selected, found.summary.invalid), (selected, 1 - selected));
    }
}

#[test]
fn nuls_do_not_count_towards_the_limit() {
    let nuls = "\0".repeat(1 << 20);
    let input = format!("{nuls}{{}}\n{{\"cut{nuls}{{}}{nuls}");
    let found = search_by(&everything().max_record_size(20), input.as_bytes(), [1000]);
    assert_eq!(found.events, ["1 {}", "2:6 the JSON is cut short inside a string", "2 {}"]);
    assert_eq!(found.summary.bytes, input.len() as u64);
}
