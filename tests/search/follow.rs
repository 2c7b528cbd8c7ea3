//! Following real files, a poll at a time. Rotation is tried by the library's own tests, on a made-up disk.

use std::fs::{self, File};
use std::io::Write;
use std::path::Path;
use std::thread;

use fastrand::Rng;
use jsonfilter::searches::Follow;
use jsonfilter::{Input, Search, Searcher, Walk};

use crate::forms::gzip;
use crate::support::{Transcript, Trickle, everything, searcher};

fn append(path: &Path, bytes: &[u8]) {
    File::options().create(true).append(true).open(path).unwrap().write_all(bytes).unwrap();
}

fn take_turns(search: &mut Search, sink: &mut Transcript) {
    while let Some(turn) = search.next_input() {
        turn.search(sink).unwrap();
    }
}

/// What is found in a file that has the first of `parts`, and gets another before each poll.
fn followed(searcher: &Searcher, parts: &[&[u8]], at_end: bool) -> Vec<String> {
    let file = tempfile::NamedTempFile::new().unwrap();
    let follow = Follow::new().walk(Walk::new(file.path())).start_at_ends(at_end);
    let (mut search, mut sink) = (searcher.follow(follow), Transcript::default());
    for part in parts {
        append(file.path(), part);
        assert!(search.wait());
        take_turns(&mut search, &mut sink);
    }
    sink.events
}

fn whole(searcher: &Searcher, bytes: &[u8]) -> Vec<String> {
    Transcript::default().read(searcher, Trickle::new(bytes, usize::MAX)).events
}

/// Texts of so many records in each layout, and a searcher for each.
fn layouts(count: usize) -> Vec<(Searcher, Vec<u8>)> {
    let text = |head: &str, record: &str, tail: &str| {
        let records: String = (0..count).map(|n| record.replace('#', &n.to_string())).collect();
        [head, &records, tail].concat()
    };
    let utf16 = text("\u{feff}", "{\"n\":\"é😀#\"}\r\n", "")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let cri = "2026-03-04T10:01:17Z stdout P {\"n\":\n2026-03-04T10:01:17Z stdout F #}\n";
    vec![
        (everything(), text("", "{\"n\":#}\n", "").into()),
        (everything(), text("\u{feff}", "{\"n\":#}\r\ntext\r\n", "").into()),
        (everything(), text("", "{\n  \"n\": {\n    \"m\": #\n  }\n}\n", "").into()),
        (everything(), text("[\n", "  {\n    \"n\": #\n  },\n", "  {}\n]\n").into()),
        (everything(), text("[", "{\"n\":#},", "{}]\n").into()),
        (everything().records("r".into()), text("{\"r\":[\n", "{\"n\":#},\n", "{}]}\n").into()),
        (everything().include_text(true), text("", "{\"n\":#}\npanic\n", "").into()),
        (everything(), text("", cri, "").into()),
        (everything(), text(&"\0".repeat(100 * count), "{\"n\":#}\n", "").into()),
        (everything(), utf16),
    ]
}

/// Each poll is waited for, so the cases run side by side.
fn side_by_side<T: Send>(cases: Vec<T>, check: impl Fn(usize, T) + Sync) {
    let check = &check;
    thread::scope(|scope| {
        cases
            .into_iter()
            .enumerate()
            .for_each(|(index, case)| drop(scope.spawn(move || check(index, case))))
    });
}

#[test]
fn a_file_that_grows_in_any_layout_gives_what_it_would_all_at_once() {
    let mut cases = [layouts(20), layouts(40_000)].concat();
    cases.push((searcher("n in [3, 9, 10]").context(2, 2), layouts(20).remove(0).1));
    side_by_side(cases, |index, (searcher, text)| {
        let mut random = Rng::with_seed(index as u64);
        let mut cuts: Vec<_> =
            (0..20).map(|_| random.usize(5..text.len())).chain([0, text.len()]).collect();
        cuts.sort_unstable();
        let parts: Vec<_> = cuts.windows(2).map(|cut| &text[cut[0]..cut[1]]).collect();
        let searcher = searcher.threads(3);
        assert!(followed(&searcher, &parts, false) == whole(&searcher, &text), "case {index}");
    });
}

#[test]
fn starting_at_the_end_gives_the_records_that_end_later_on_their_own_lines() {
    side_by_side([layouts(20), layouts(40_000)].concat(), |index, (searcher, text)| {
        for cut in (text.len() - 100..).step_by(7).take(8) {
            let (before, after) = text.split_at(cut);
            let (earlier, all) = (followed(&searcher, &[before], false), whole(&searcher, &text));
            assert_eq!(
                followed(&searcher, &[before, after], true),
                all[earlier.len()..],
                "case {index} at {cut}"
            );
        }
    });
}

#[test]
fn the_limit_is_for_all_inputs_together() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a"), "{}\n{}\n").unwrap();
    fs::write(folder.path().join("b.gz"), gzip(b"{}\n")).unwrap();
    let mut search = everything()
        .max_selected(5.try_into().unwrap())
        .follow(Follow::new().walk(Walk::new(folder.path())));
    let mut sink = Transcript::default();
    take_turns(&mut search, &mut sink);
    append(&folder.path().join("a"), b"{}\n{}\n{}\n");
    while search.wait() {
        take_turns(&mut search, &mut sink);
    }
    assert_eq!(sink.events, ["1 {}", "2 {}", "1 {}", "3 {}", "4 {}"]);
}

#[test]
fn streams_are_read_to_their_ends_and_then_there_is_nothing_to_wait_for() {
    let text = [&b"{}\n".repeat(1_000_000)[..], b"{\"cut\":"].concat();
    let follow = Follow::new().stream(Input::from_reader("", Trickle::new(&gzip(&text), 999)));
    let (mut search, mut sink) = (everything().follow(follow), Transcript::default());
    while search.wait() {
        take_turns(&mut search, &mut sink);
    }
    assert!(sink.events == whole(&everything(), &text));
}

#[test]
fn another_thread_can_stop_it() {
    let folder = tempfile::tempdir().unwrap();
    let follow = Follow::new().walk(Walk::new(folder.path()));
    let (stopper, mut search) = (follow.stopper(), everything().follow(follow));
    assert!(search.next_input().is_none() && search.wait());
    let stopping = thread::spawn(move || stopper.stop());
    while search.wait() {}
    stopping.join().unwrap();
    fs::write(folder.path().join("a"), "{}\n").unwrap();
    assert!(!search.wait() && search.next_input().is_none());
}
