//! Closures, writers and totals as sinks.

use std::io::{self, Cursor, Seek, Write};
use std::num::NonZero;

use jsonfilter::formats::{Counts, Survey};
use jsonfilter::searches::{Input, SearchError};
use jsonfilter::values::Normalization;
use jsonfilter::{OutputFormat, Searcher, sinks};

use crate::support::{everything, searcher, text};

/// Enough records for several threads. `k` is 0 and 1 in turn, and `v` goes from 0 to 2.
fn log() -> String {
    (0..60_000).map(|n| format!("{{\"k\":{}, \"v\":{},\"ts\":{n}.5e9}}\n", n % 2, n % 3)).collect()
}

fn count_by_v() -> Searcher {
    searcher("k = 1").fields("v".parse().unwrap()).format(OutputFormat::CountBy).threads(3)
}

fn rows(counts: &Counts) -> Vec<(u64, String)> {
    counts.rows().map(|row| (row.count(), row.cells().collect())).collect()
}

fn each_value(count: u64) -> Vec<(u64, String)> {
    (0..3).map(|value| (count, value.to_string())).collect()
}

#[track_caller]
fn sink_error(outcome: Result<impl std::fmt::Debug, SearchError>) -> String {
    match outcome {
        Err(SearchError::Sink(error)) => error.to_string(),
        other => panic!("{other:?}"),
    }
}

#[test]
fn a_closure_gets_each_record_until_it_fails() {
    let mut lines = Vec::new();
    let mut sink = sinks::from_fn(|record| {
        lines.push(record.line());
        if lines.len() < 20_000 { Ok(()) } else { Err(io::Error::other("enough")) }
    });
    let outcome = searcher("k = 1").threads(3).search_slice(log().as_bytes(), &mut sink);
    assert_eq!(sink_error(outcome), "enough");
    assert!(lines.into_iter().eq((1..=20_000).map(|count| 2 * count)));
}

#[test]
fn a_writer_gets_the_format_and_the_context() {
    let (log, mut out) = (log(), Vec::new());
    let compact = searcher("k = 1").format(OutputFormat::Compact).threads(3);
    compact.search_slice(log.as_bytes(), &mut sinks::from_writer(&mut out)).unwrap();
    let expected = log.split_inclusive('\n').skip(1).step_by(2).map(|line| line.replace(' ', ""));
    assert!(text(&out) == String::from_iter(expected));

    out.clear();
    let around = searcher("v = 2").context(1, 0).max_selected(NonZero::new(2).unwrap());
    let around = around.fields("v".parse().unwrap());
    around.search_slice(log.as_bytes(), &mut sinks::from_writer(&mut out)).unwrap();
    assert_eq!(text(&out), "{\"v\":1}\n{\"v\":2}\n".repeat(2));
}

#[test]
fn a_record_that_cannot_be_written_is_an_error_with_its_line() {
    let normalized = everything().format(OutputFormat::Normalized(Normalization::default()));
    let mut out = Vec::new();
    let outcome =
        normalized.search_slice(b"{}\n{\"a\":1e9999999}\n{}", &mut sinks::from_writer(&mut out));
    assert!(sink_error(outcome).starts_with("line 2: "));
    assert_eq!(text(&out), "{}\n");
}

#[test]
fn counts_add_up_over_files_readers_and_slices() {
    let (log, mut counts) = (log(), Counts::default());
    let mut file = tempfile::tempfile().unwrap();
    file.write_all(log.as_bytes()).and_then(|()| file.rewind()).unwrap();
    count_by_v().search_file(file, &mut counts).unwrap();
    assert_eq!(rows(&counts), each_value(10_000));
    count_by_v().search_reader(Cursor::new(log.clone()), &mut counts).unwrap();
    let limited = count_by_v().max_selected(NonZero::new(15_000).unwrap());
    limited.search_slice(log.as_bytes(), &mut counts).unwrap();
    assert_eq!(rows(&counts), each_value(25_000));
}

#[test]
fn a_search_keeps_the_counts_that_no_sink_takes() {
    let inputs = [(); 3].map(|()| Input::from_reader("", Cursor::new(log())));
    let (mut search, mut own) = (count_by_v().search_inputs(inputs), Counts::default());
    search.next_input().unwrap().search(&mut sinks::from_writer(io::sink())).unwrap();
    search.next_input().unwrap().search(&mut own).unwrap();
    search.next_input().unwrap().search(&mut sinks::from_writer(io::sink())).unwrap();
    assert_eq!((rows(&own), rows(&search.into_counts())), (each_value(10_000), each_value(20_000)));
}

#[test]
fn a_histogram_keeps_its_steps_and_takes_no_other() {
    let log = b"{\"ts\":\"2025-03-01T10:00:30Z\"}\n{\"ts\":\"2025-03-01T10:02:00Z\"}";
    let histogram =
        |step: &str| everything().format(OutputFormat::Histogram(step.parse().unwrap()));
    let mut counts = Counts::default();
    (0..2).for_each(|_| _ = histogram("1m").search_slice(log, &mut counts).unwrap());
    for other in [histogram("1h"), count_by_v()] {
        assert!(sink_error(other.search_slice(log, &mut counts)).contains("other steps"));
    }
    let rows = counts.rows().map(|row| format!("{} {}", row.count(), row.start().unwrap()));
    let expected = ["2 2025-03-01T10:00:00Z", "0 2025-03-01T10:01:00Z", "2 2025-03-01T10:02:00Z"];
    assert_eq!(Vec::from_iter(rows), expected);
}

#[test]
fn a_survey_is_a_sink_too() {
    let (surveyor, mut survey) = (everything().format(OutputFormat::Survey), Survey::default());
    surveyor.search_slice(b"{\"a\":1}", &mut survey).unwrap();
    surveyor.search_slice(b"{\"a\":2,\"b\":3}", &mut survey).unwrap();
    let rows = survey.rows().map(|row| format!("{} {}", row.records(), row.path()));
    assert_eq!(Vec::from_iter(rows), ["2 a", "1 b"]);
}

#[test]
fn totals_refuse_a_format_that_prints_and_a_record_that_is_not_counted() {
    let outcome = everything().search_slice(b"{}", &mut Counts::default());
    assert!(sink_error(outcome).contains("counts none"));
    let wide = format!("{{}}\n{{\"k\":1,\"v\":{:?}}}", Vec::from_iter(0..10_001));
    let outcome = count_by_v().search_slice(wide.as_bytes(), &mut Counts::default());
    assert!(sink_error(outcome).starts_with("line 2: the record has more than 10,000"));
}
