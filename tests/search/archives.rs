//! Tar and zip files, each held to the directory that it would unpack to.

use std::fs;
use std::io::{Cursor, Write};
use std::path::Path;

use jsonfilter::logs::{Clock, Level, Narrowing};
use jsonfilter::{Input, SearchError, Searcher, Walk};
use zip::CompressionMethod;
use zip::write::SimpleFileOptions;

use crate::forms::gzip;
use crate::support::{Transcript, Trickle, everything};

type Files = [(&'static str, Vec<u8>)];

/// An input's name, all that its sink was told, and its error.
type Found = (String, Vec<String>, Option<String>);

fn tar(files: &Files) -> Vec<u8> {
    let mut builder = tar::Builder::new(Vec::new());
    for (name, bytes) in files {
        let mut header = tar::Header::new_gnu();
        header.set_size(bytes.len() as u64);
        builder.append_data(&mut header, name, &bytes[..]).unwrap();
    }
    builder.into_inner().unwrap()
}

fn zip(files: &Files, method: CompressionMethod) -> Vec<u8> {
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        writer.start_file(*name, SimpleFileOptions::default().compression_method(method)).unwrap();
        writer.write_all(bytes).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

/// Each member's size comes after its data.
fn streamed_zip(files: &Files) -> Vec<u8> {
    let mut writer = zip::ZipWriter::new_stream(Vec::new());
    for (name, bytes) in files {
        writer.start_file(*name, SimpleFileOptions::default()).unwrap();
        writer.write_all(bytes).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

fn records(count: usize) -> Vec<u8> {
    (0..count).flat_map(|n| format!("{{\"n\":{n},\"level\":\"error\"}}\n").into_bytes()).collect()
}

fn found(
    searcher: &Searcher,
    inputs: impl Iterator<Item = Input> + Send + 'static,
    root: &Path,
) -> Vec<Found> {
    let (mut search, mut found) = (searcher.search_inputs(inputs), Vec::new());
    while let Some(turn) = search.next_input() {
        let name = turn.path().strip_prefix(root).unwrap().to_string_lossy().replace('\\', "/");
        let mut sink = Transcript::default();
        let error = turn.search(&mut sink).err().map(|error| match error {
            SearchError::NoRecords { looks_like, .. } => format!("no records: {looks_like:?}"),
            error => error.to_string(),
        });
        found.push((name, sink.events, error));
    }
    found
}

fn in_file(searcher: &Searcher, bytes: &[u8]) -> Vec<Found> {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(file.path(), bytes).unwrap();
    found(searcher, Walk::new(file.path()), file.path())
}

fn in_pipe(searcher: &Searcher, bytes: &[u8]) -> Vec<Found> {
    let input = Input::from_reader("pipe", Trickle::new(bytes, 70_001));
    let mut found = found(searcher, [input].into_iter(), Path::new("pipe"));
    assert_eq!(found.remove(0), (String::new(), Vec::new(), None), "the pipe's own turn");
    found
}

fn in_directory(searcher: &Searcher, files: &Files) -> Vec<Found> {
    let folder = tempfile::tempdir().unwrap();
    for (name, bytes) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }
    found(searcher, Walk::new(folder.path()), folder.path())
}

fn names(found: &[Found]) -> Vec<&str> {
    found.iter().map(|(name, ..)| &name[..]).collect()
}

#[test]
fn every_archive_gives_what_its_directory_does() {
    let text = b"2026-03-04T10:00:00Z ERROR some text\n".repeat(20_000);
    let files = [
        ("._a.log", records(1)),
        (".git/a.log", records(1)),
        ("a/cut", b"{\"n\":1}\n{\"n\":".to_vec()),
        ("a/empty", Vec::new()),
        ("a/large", records(60_000)),
        ("a/large.gz", gzip(&records(30_000))),
        ("b/binary", [&b"\x7fELF\0"[..], &[1; 600_000]].concat()),
        ("b/late", [&text[..], &records(2)].concat()),
        ("b/later.gz", gzip(&[&text[..], &records(3)].concat())),
        ("b/text", text.clone()),
        ("c/app.jar", zip(&[("a", records(1))], CompressionMethod::Stored)),
        (
            "c/inner.tgz",
            gzip(&tar(&[("late", [&text[..], &records(1)].concat()), ("z", records(1))])),
        ),
        ("c/pretty", b"[\n {\n  \"level\": \"error\"\n }\n]".to_vec()),
        ("c/utf16", b"\xff\xfe{\0}\0".to_vec()),
    ];
    let (plain, packed) = (tar(&files), gzip(&tar(&files)));
    let archives = [
        &plain,
        &packed,
        &zip(&files, CompressionMethod::Stored),
        &zip(&files, CompressionMethod::Deflated),
        &streamed_zip(&files),
    ];
    let narrowed =
        everything().include_text(true).narrow(&Narrowing::new(Clock::new()).level(Level::Warn));
    for searcher in [everything(), narrowed, everything().max_selected(2.try_into().unwrap())] {
        let expected = in_directory(&searcher, &files);
        assert_eq!(expected.len(), files.len() - 1);
        for searcher in [1, 3].map(|threads| searcher.clone().threads(threads)) {
            for (index, archive) in archives.iter().enumerate() {
                assert!(in_file(&searcher, archive) == expected, "archive {index}");
            }
            assert!(
                in_pipe(&searcher, &plain) == expected && in_pipe(&searcher, &packed) == expected
            );
        }
    }
}

#[test]
fn a_member_that_must_be_read_twice_has_a_limit_only_in_a_pipe() {
    let late = [b"x".repeat(5 << 20), b"\n{}\n".to_vec()].concat();
    let archive = gzip(&tar(&[("late", late), ("next", records(1))]));
    let searcher = everything().skip_invalid(true);
    assert_eq!(in_file(&searcher, &archive)[0].1, ["2 {}"]);
    let found = in_pipe(&searcher, &archive);
    assert!(found[0].2.as_ref().unwrap().contains("save the archive as a file"), "{found:?}");
    assert_eq!(found[1].1.len(), 1);
}

#[test]
fn an_archive_that_is_cut_anywhere_gives_a_beginning_and_an_error() {
    let files = [("a", records(30)), ("b", records(3)), ("c", records(40))];
    let all =
        |found: &[Found]| -> Vec<String> { found.iter().flat_map(|it| it.1.clone()).collect() };
    let (searcher, plain) = (everything().threads(1), tar(&files));
    let whole = all(&in_directory(&searcher, &files));
    for (archive, unneeded) in [
        (plain.clone(), 1024),
        (gzip(&plain), 0),
        (zip(&files, CompressionMethod::Stored), 0),
        (zip(&files, CompressionMethod::Deflated), 0),
        (streamed_zip(&files), 0),
    ] {
        let (mut most, end) = (0, archive.len() - unneeded);
        for length in (270..end).step_by(7).chain([end - 1]) {
            let found = in_file(&searcher, &archive[..length]);
            assert!(whole.starts_with(&all(&found)) && all(&found).len() >= most, "at {length}");
            assert!(found.last().unwrap().2.is_some(), "at {length}: {found:?}");
            most = all(&found).len();
        }
        assert_eq!(most, whole.len());
    }
}

#[test]
fn damage_to_any_byte_is_no_panic_and_in_a_zip_file_loses_nothing_in_silence() {
    let files = [("a", records(2)), ("b", records(3))];
    let searcher = everything().threads(1);
    let count = |found: &[Found]| found.iter().map(|it| it.1.len()).sum::<usize>();
    for archive in [zip(&files, CompressionMethod::Deflated), streamed_zip(&files), tar(&files)] {
        let table = memchr::memmem::find(&archive, b"PK\x01\x02");
        for (place, change) in (4..archive.len().min(1100)).flat_map(|at| [(at, 1), (at, 0xff)]) {
            let mut damaged = archive.clone();
            damaged[place] ^= change;
            let found = in_file(&searcher, &damaged);
            let is_told = found.iter().any(|it| it.2.is_some());
            // Nothing guards the names and kinds in the table.
            assert!(count(&found) == 5 || is_told || table.is_none_or(|at| place >= at), "{place}");
        }
    }
}

#[test]
fn archives_nest_three_deep() {
    let inner = zip(&[("a", records(1))], CompressionMethod::Deflated);
    let three = tar(&[("2.zip", zip(&[("3.ZIP", inner.clone())], CompressionMethod::Stored))]);
    assert_eq!(names(&in_file(&everything(), &three)), ["2.zip/3.ZIP/a"]);

    let found = in_file(&everything(), &tar(&[("1", three), ("b", records(1))]));
    assert_eq!(names(&found), ["1/2.zip/3.ZIP", "b"]);
    assert!(found[0].2.as_ref().unwrap().contains("within 3 others"));

    let found = in_file(&everything(), &gzip(&tar(&[("2.zip", inner)])));
    assert!(found[0].2.as_ref().unwrap().contains("unpack it with `unzip`"));
}

#[test]
fn joined_tar_files_are_all_read_and_other_bytes_are_reported() {
    let joined = [tar(&[("a", records(1))]), tar(&[("a", records(2))]), b"{}\n".to_vec()].concat();
    let found = in_file(&everything(), &joined);
    assert_eq!(names(&found), ["a", "a", ""]);
    assert_eq!(found[2].2.as_deref(), Some("other bytes follow the tar archive"));
}

#[test]
fn a_name_that_a_zip_file_has_twice_is_read_twice() {
    let mut archive = streamed_zip(&[("twin-1", records(1)), ("twin-2", records(2))]);
    while let Some(at) = memchr::memmem::find(&archive, b"twin-2") {
        archive[at + 5] = b'1';
    }
    let found = in_file(&everything(), &archive);
    let counts: Vec<_> = found.iter().map(|it| (&it.0[..], it.1.len(), it.2.is_some())).collect();
    assert_eq!(counts, [("twin-1", 1, false), ("twin-1", 2, false)]);
}

#[test]
fn a_search_of_one_input_refuses_an_archive() {
    let outcome = everything().search_slice(&tar(&[("a", records(1))]), &mut Transcript::default());
    assert!(outcome.unwrap_err().to_string().starts_with("this is a tar archive"));
}
