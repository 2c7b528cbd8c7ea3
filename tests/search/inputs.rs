//! Many inputs on one pool.

use std::fs::{self, File};
use std::io::{self, Cursor, Read};
use std::num::NonZero;
use std::path::Path;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use fastrand::Rng;
use jsonfilter::{Input, Search, SearchError, Searcher, Walk};

use crate::forms::{gzip, pretty};
use crate::support::{Transcript, everything, searcher};

/// An input's name, what its sink was told, and its error.
pub type Told = (String, Transcript, Option<String>);

fn told(
    path: &Path,
    mut sink: Transcript,
    outcome: Result<jsonfilter::Summary, SearchError>,
) -> Told {
    let error = match outcome {
        Ok(summary) => {
            sink.summary = summary;
            None
        }
        Err(SearchError::NoRecords { looks_like, .. }) => {
            Some(format!("no records: {looks_like:?}"))
        }
        Err(error) => Some(error.to_string()),
    };
    (path.file_name().unwrap().to_string_lossy().into_owned(), sink, error)
}

pub fn turns(mut search: Search, stop_after: Option<usize>) -> Vec<Told> {
    let mut all = Vec::new();
    while let Some(turn) = search.next_input() {
        let (path, mut sink) =
            (turn.path().to_owned(), Transcript { stop_after, ..Transcript::default() });
        let outcome = turn.search(&mut sink);
        all.push(told(&path, sink, outcome));
    }
    all
}

/// Holds at least one record, and may be several blocks long.
fn random_file(rng: &mut Rng) -> Vec<u8> {
    let count = rng.choice([1, 1, 3, 20, 20, 300, 2500, 6000]).unwrap();
    let record = |rng: &mut Rng| {
        format!(
            r#"{{"k":{},"in":[{{}},{{"k":1}}],"s":"{}"}}"#,
            rng.u8(..4),
            "x".repeat(rng.usize(..400))
        )
    };
    let mut records: Vec<String> = (0..count).map(|_| record(rng)).collect();
    let layout = rng.u8(..6);
    if layout == 0 {
        records = records.iter().map(|json| pretty(json)).collect();
    }
    for _ in 0..rng.usize(..3) {
        let junk = ["junk", "{\"k\":1,\"cut", "\0\0\0", "{\"k\":1 /* odd */}"];
        records.insert(rng.usize(1..=records.len()), rng.choice(junk).unwrap().into());
    }
    let text = match layout {
        1 => format!("[{}]", records.join(",")),
        2 => records.iter().map(|json| format!("dn: a\nj: {json}\n\n")).collect(),
        3 => "a banner\n".repeat(rng.choice([1, 40_000]).unwrap()) + &records.join("\n"),
        _ => records.join("\n") + "\n",
    };
    match rng.u8(..8) {
        0 | 1 => gzip(text.as_bytes()),
        2 => zstd::encode_all(text.as_bytes(), 1).unwrap(),
        3 => format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        4 => [&gzip(text.as_bytes())[..], b"\x1f\x8b"].concat(),
        _ => text.into_bytes(),
    }
}

#[test]
fn a_search_of_many_inputs_equals_the_searches_of_each() {
    for seed in 0..24 {
        let mut rng = Rng::with_seed(seed);
        let folder = tempfile::tempdir().unwrap();
        let paths: Vec<_> =
            (10..rng.u8(11..30)).map(|n| folder.path().join(n.to_string())).collect();
        paths.iter().for_each(|path| fs::write(path, random_file(&mut rng)).unwrap());
        let limit = NonZero::new(rng.choice([1, 700, u64::MAX, u64::MAX]).unwrap()).unwrap();
        let searcher = searcher("k = 1").attribute("j".parse().unwrap()).max_selected(limit);
        let searcher = searcher.invert(rng.bool());
        let stop_after = rng.choice([None, None, Some(2), Some(900)]).unwrap();

        let alone = |path: &Path| {
            let (mut sink, bytes) =
                (Transcript { stop_after, ..Transcript::default() }, fs::read(path));
            let outcome =
                searcher.clone().threads(1).search_reader(Cursor::new(bytes.unwrap()), &mut sink);
            told(path, sink, outcome)
        };
        let expected: Vec<_> = paths.iter().map(|path| alone(path)).collect();
        for threads in [1, 2, 7] {
            let searcher = searcher.clone().threads(threads);
            let walked = searcher.search_inputs(Walk::new(folder.path()));
            assert!(
                turns(walked, stop_after) == expected,
                "seed {seed}, {threads} threads, walked"
            );
            let named = paths.iter().flat_map(|path| match rng.u8(..8) {
                0 => vec![Input::from_file(path, File::open(path))],
                1 => vec![Input::from_reader(path, File::open(path).unwrap())],
                _ => Walk::new(path).collect(),
            });
            let named = searcher.search_inputs(named.collect::<Vec<_>>());
            assert!(turns(named, stop_after) == expected, "seed {seed}, {threads} threads, named");
        }
    }
}

fn readers(texts: &[&'static str]) -> Vec<Input> {
    texts.iter().map(|text| Input::from_reader("name", text.as_bytes())).collect()
}

#[test]
fn a_limit_is_for_each_input_and_a_sample_for_the_whole_search() {
    let events = |searcher: Searcher| -> Vec<Vec<String>> {
        let search = searcher.search_inputs(readers(&["{}\n{}\n", "{}\n{}\nx\n"]));
        turns(search, None).into_iter().map(|(_, sink, _)| sink.events).collect()
    };
    assert_eq!(events(everything().max_selected(NonZero::new(2).unwrap())), [["1 {}", "2 {}"]; 2]);
    assert_eq!(
        events(searcher("k = 1").skip_invalid(true).sample(3)),
        [vec!["1 sample {}", "2 sample {}"], vec!["1 sample {}"]]
    );
}

#[test]
fn an_input_is_not_held_back_while_the_next_is_being_found() {
    let large = tempfile::NamedTempFile::new().unwrap();
    fs::write(&large, "{}\n".repeat(1_000_000)).unwrap();
    for (threads, limit) in [(1, u64::MAX), (2, u64::MAX), (2, 2_000_000)] {
        let (release, released) = mpsc::channel::<()>();
        let slow = std::iter::from_fn(move || {
            assert_ne!(
                released.recv_timeout(Duration::from_secs(60)),
                Err(RecvTimeoutError::Timeout)
            );
            None
        });
        let searcher =
            searcher("k = 1").threads(threads).max_selected(NonZero::new(limit).unwrap());
        let mut search = searcher.search_inputs(Walk::new(large.path()).chain(slow));
        let summary = search.next_input().unwrap().search(&mut Transcript::default()).unwrap();
        assert_eq!(summary.records, 1_000_000);
        drop(release);
        assert!(search.next_input().is_none());
    }
}

struct Untouchable;

impl Read for Untouchable {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        panic!("read out of turn")
    }
}

#[test]
fn an_input_whose_turn_is_dropped_is_passed_over_and_a_stream_is_not_read_ahead() {
    let large = tempfile::NamedTempFile::new().unwrap();
    fs::write(&large, "{\"k\":2}\n".repeat(500_000)).unwrap();
    let inputs = [Walk::new(large.path()), Walk::new(large.path())].into_iter().flatten();
    let inputs = inputs.chain([Input::from_reader("stream", Untouchable)]).chain(readers(&["{}"]));
    let mut search = searcher("k = 2").invert(true).threads(4).search_inputs(inputs);
    let first = search.next_input().unwrap().search(&mut Transcript::default());
    assert_eq!(first.unwrap().records, 500_000);
    assert_eq!(search.next_input().unwrap().path(), large.path());
    assert_eq!(search.next_input().unwrap().path(), Path::new("stream"));
    let rest = turns(search, None);
    assert_eq!((rest.len(), &rest[0].1.events[..]), (1, &["1 {}".to_owned()][..]));
}
