//! What a sink is told, and how it ends a search.

use std::io::{self, Cursor, Read};
use std::ops::ControlFlow;

use jsonfilter::{InvalidRecord, Record, SearchError, Sink};

use crate::forms::gzip;
use crate::support::{Transcript, Trickle, assert_events, everything, search, searcher, text};

#[test]
fn the_summary_is_exact_up_to_a_stop() {
    let round = "{\"k\":1}\n{\"k\":2}\njunk\n";
    let input = round.repeat(1000);
    for (threads, size) in [(1, 100_000), (1, 100), (4, 100), (4, 7)] {
        let searcher = searcher("k = 1").skip_invalid(true).threads(threads);
        let sink = Transcript { stop_after: Some(501), ..Transcript::default() };
        let summary = sink.read(&searcher, Trickle::new(input.as_bytes(), size)).summary;
        assert_eq!((summary.records, summary.selected, summary.invalid), (1001, 501, 500));
        assert_eq!(summary.bytes as usize, 500 * round.len() + 7);
    }
}

#[test]
fn the_first_records_are_sampled_whether_selected_or_not() {
    let input = "{\"k\":2}\njunk\nx {\"k\":1}\n{\"k\":2}\n";
    assert_events(
        &searcher("k = 1").sample(2).allow_prefix(true).skip_invalid(true),
        input,
        &[r#"1 sample {"k":2}"#, r#"3 sample {"k":1}"#, r#"3 x {"k":1}"#],
    );
}

#[test]
fn a_record_on_which_a_pattern_gives_up_is_never_selected() {
    let filter =
        r#"{"filterType":"regularExpression","field":"s","regularExpression":"(a*)*\\1b"}"#;
    let input = format!("{{\"s\":\"{}\"}}\n{{}}\n", "a".repeat(100));
    let searcher = searcher(filter).invert(true).skip_invalid(true);
    let found = Transcript::default().read(&searcher, Cursor::new(input));
    assert_eq!(found.events, ["1 undecided", "2 {}"]);
    assert_eq!((found.summary.records, found.summary.undecided), (2, 1));
}

#[test]
fn more_findings_than_a_batch_holds_all_arrive() {
    let input = "{}\nx\n".repeat(100_000);
    let found = Transcript::default().read(&everything().threads(2), Cursor::new(input));
    assert_eq!((found.summary.selected, found.summary.invalid), (100_000, 100_000));
    assert_eq!(found.events[199_998], "199999 {}");
}

#[test]
fn a_cause_can_be_had_without_the_advice_on_options() {
    struct Causes(Vec<String>);
    impl Sink for Causes {
        fn selected(&mut self, _: &Record<'_>) -> io::Result<ControlFlow<()>> {
            Ok(ControlFlow::Continue(()))
        }

        fn invalid(&mut self, record: &InvalidRecord<'_>) -> io::Result<ControlFlow<()>> {
            self.0.push(record.cause().to_string());
            Ok(ControlFlow::Continue(()))
        }
    }
    let mut causes = Causes(Vec::new());
    everything().search_reader(&b"12:00 {}\n"[..], &mut causes).unwrap();
    assert_eq!(causes.0, ["text precedes the object"]);
}

struct Failing;

impl Read for Failing {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(io::Error::other("broken"))
    }
}

impl Sink for Failing {
    fn selected(&mut self, _: &Record<'_>) -> io::Result<ControlFlow<()>> {
        Err(io::Error::other("full"))
    }
}

#[test]
fn a_read_error_comes_after_the_records_before_it() {
    let cases = [
        ("{}\n{}\n{\"cut", vec!["1 {}", "2 {}"]),
        ("{}\n{}", vec!["1 {}", "2 {}"]),
        ("[{},\n{\n  \"cut\":\n", vec!["1 {}"]),
        ("dn: a\n\ndn: b\nj: {}\n", vec!["1 a"]),
    ];
    for ((input, events), threads) in cases.iter().flat_map(|case| [(case, 1), (case, 3)]) {
        let mut found = Transcript::default();
        let searcher = everything().attribute("j".parse().unwrap()).threads(threads);
        let reader = Trickle::new(input.as_bytes(), 2).chain(Failing);
        let outcome = searcher.search_reader(reader, &mut found);
        assert!(matches!(outcome, Err(SearchError::Read(error)) if error.to_string() == "broken"));
        assert_eq!(&found.events, events);
    }
}

#[test]
fn a_failing_sink_is_told_from_a_failing_reader() {
    let outcome = everything().search_reader(&b"{}"[..], &mut Failing);
    assert!(matches!(outcome, Err(SearchError::Sink(error)) if error.to_string() == "full"));
}

#[test]
#[should_panic = "in the reader"]
fn a_panic_on_a_worker_reaches_the_caller() {
    struct Panicking;
    impl Read for Panicking {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            panic!("in the reader")
        }
    }
    let reader = Trickle::new(&b"{}\n".repeat(100), 10).chain(Panicking);
    Transcript::default().read(&everything().threads(3), reader);
}

#[derive(Default)]
struct Parts {
    json: Vec<String>,
    progress: u64,
}

impl Sink for Parts {
    fn selected(&mut self, record: &Record<'_>) -> io::Result<ControlFlow<()>> {
        assert_eq!(record.json(), record.json_range().map(|range| &record.bytes()[range]));
        self.json.extend(record.json().map(text));
        Ok(ControlFlow::Continue(()))
    }

    fn progress(&mut self, bytes: u64) -> io::Result<()> {
        self.progress = bytes;
        Ok(())
    }
}

#[test]
fn a_record_knows_its_object_and_progress_counts_the_source() {
    let input = "{\"a\":1}\n  { } \nx {\"b\":2}\n{\n \"c\": 3\n}\n";
    let (packed, mut parts) = (gzip(input.as_bytes()), Parts::default());
    let searcher = everything().allow_prefix(true);
    searcher.search_reader(Cursor::new(packed.clone()), &mut parts).unwrap();
    assert_eq!(parts.json, [r#"{"a":1}"#, "{ }", r#"{"b":2}"#, r#"{"c":3}"#]);
    assert_eq!(parts.progress, packed.len() as u64);
    assert_eq!(search(&searcher, packed).summary.bytes, input.len() as u64);
}
