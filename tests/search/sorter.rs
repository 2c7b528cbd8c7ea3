//! The sorter against a stable sort in memory, with so little memory that it spills and merges.

use std::io::ErrorKind;

use fastrand::Rng;
use jsonfilter::sinks::Sorter;
use tempfile::TempDir;

use crate::support::{sorted_lines, text};

type Entries = Vec<(Vec<u8>, String)>;

/// Keys with many ties and long common starts, and now and then a text that is larger than any buffer.
fn entries(random: &mut Rng, count: usize) -> Entries {
    let shared = vec![b'k'; [0, 0, 10, 11, 21, 70][random.usize(..6)]];
    let longest = random.usize(..15);
    let mut entry = |number| {
        let own: Vec<u8> =
            (0..random.usize(..=longest)).map(|_| [0, 1, 255][random.usize(..3)]).collect();
        let padding = if random.u32(..500) == 0 { 70_000 } else { random.usize(..40) };
        ([&shared[..], &own].concat(), format!("{number}{}", " ".repeat(padding)))
    };
    (0..count).map(&mut entry).collect()
}

fn sorted(mut sorter: Sorter, entries: &Entries) -> Vec<String> {
    entries.iter().for_each(|(key, text)| sorter.add(key, text.as_bytes()).unwrap());
    sorted_lines(sorter)
}

fn plainly(mut entries: Entries, last: usize) -> Vec<String> {
    entries.sort_by(|one, other| one.0.cmp(&other.0));
    entries.drain(entries.len().saturating_sub(last)..).map(|(_, text)| text).collect()
}

#[test]
fn any_budget_and_any_limit_give_a_stable_sort() {
    let directory = TempDir::new().unwrap();
    for seed in 0..150 {
        let random = &mut Rng::with_seed(seed);
        let memory = [0, 300, 4000, 50_000, 400_000, 1 << 30][random.usize(..6)];
        let count = random.usize(..if memory < 4000 { 300 } else { 8000 });
        let last = [0, 1, 10, 700, 5000, usize::MAX, usize::MAX, usize::MAX][random.usize(..8)];
        let entries = entries(random, count);
        let sorter = Sorter::new().memory(memory).directory(directory.path());
        let sorter = if last == usize::MAX { sorter } else { sorter.last(last as u64) };
        assert!(sorted(sorter, &entries) == plainly(entries, last), "seed {seed}");
    }
}

#[test]
fn the_temporary_file_has_no_name() {
    let directory = TempDir::new().unwrap();
    let mut sorter = Sorter::new().memory(1000).directory(directory.path());
    (0..1000_u32)
        .rev()
        .for_each(|n| sorter.add(&n.to_be_bytes(), n.to_string().as_bytes()).unwrap());
    let mut sorted = sorter.finish().unwrap();
    assert_eq!(sorted.next_text().unwrap().map(text).as_deref(), Some("0"));
    // Windows keeps the name until the file is closed.
    #[cfg(windows)]
    drop(sorted);
    assert_eq!(directory.path().read_dir().unwrap().count(), 0);
}

#[test]
fn a_missing_directory_is_named_and_no_part_passes_for_the_whole() {
    let gone = TempDir::new().unwrap().path().join("gone");
    let mut sorter = Sorter::new().memory(1000).directory(&gone);
    let error = (0..1000).find_map(|_| sorter.add(b"key", b"text").err()).unwrap();
    assert_eq!(error.kind(), ErrorKind::NotFound);
    assert!(error.to_string().contains(gone.to_str().unwrap()), "{error}");
    assert!(sorter.finish().is_err());

    // The one spill fails on its own thread, after the last text has been added.
    let mut sorter = Sorter::new().memory(1000).directory(&gone).last(1000);
    (0..10).for_each(|_| sorter.add(b"key", b"text").unwrap());
    assert_eq!(sorter.finish().unwrap_err().kind(), ErrorKind::NotFound);
}

#[test]
fn the_last_few_need_no_file() {
    let gone = TempDir::new().unwrap().path().join("gone");
    let rising: Entries =
        (0..50_000_u32).map(|n| (n.to_be_bytes().into(), format!("{n:100}"))).collect();
    let sorter = Sorter::new().memory(20_000).directory(gone).last(10);
    assert_eq!(sorted(sorter, &rising), plainly(rising, 10));
}
