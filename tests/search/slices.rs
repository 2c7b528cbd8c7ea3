//! Searching bytes that are only borrowed.

use std::io::Cursor;

use crate::forms::gzip;
use crate::support::{Transcript, searcher};

fn log(records: usize) -> String {
    (0..records).map(|number| format!("{{\"k\":{},\"n\":{number}}}\n", number % 1000)).collect()
}

#[test]
fn a_slice_of_any_size_gives_what_a_reader_does() {
    // The largest is handed over in blocks, and the others are copied.
    for text in [0, 5, 300_000].map(|records| log(records) + "cut {") {
        for bytes in [gzip(text.as_bytes()), text.into_bytes()] {
            let (searcher, mut found) = (searcher("k = 3").threads(3), Transcript::default());
            found.summary = searcher.search_slice(&bytes, &mut found).unwrap();
            assert_eq!(found, Transcript::default().read(&searcher, Cursor::new(bytes)));
            assert_eq!(found.summary.invalid, 1);
        }
    }
}

#[test]
fn the_search_of_a_large_slice_can_be_stopped() {
    let log = log(1_000_000);
    for (threads, stop_after) in [(1, 1), (3, 1), (3, 200)] {
        let mut found = Transcript { stop_after: Some(stop_after), ..Transcript::default() };
        let summary = searcher("k = 3").threads(threads).search_slice(log.as_bytes(), &mut found);
        assert_eq!(summary.unwrap().records as usize, 1000 * (stop_after - 1) + 4);
    }
}
