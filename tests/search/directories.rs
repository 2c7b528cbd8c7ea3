//! Which files a walk finds, and what becomes of those that hold no record.

use std::fs;
use std::path::Path;

use jsonfilter::{Glob, Walk};
use tempfile::TempDir;

use crate::forms::gzip;
use crate::inputs::turns;
use crate::support::{Transcript, everything};

fn tree(names: &[&str]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for path in names.iter().map(|name| folder.path().join(name)) {
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, "{}\n").unwrap();
    }
    folder
}

fn walked(root: &Path, globs: &[&str]) -> Vec<String> {
    let walk = Walk::new(root).globs(globs.iter().map(|glob| glob.parse().unwrap()));
    let name = |path: &Path| path.strip_prefix(root).unwrap().to_string_lossy().replace('\\', "/");
    walk.map(|input| name(input.path())).collect()
}

#[test]
fn a_walk_is_depth_first_in_byte_order_and_passes_over_dot_names() {
    let folder =
        tree(&["b", "a.log", "a/z", "a/10", "a/9/x", "Z", "é", ".git/x", "a/.x", ".ignore"]);
    fs::write(folder.path().join(".ignore"), "*.log\n").unwrap();
    assert_eq!(walked(folder.path(), &[]), ["Z", "a/10", "a/9/x", "a/z", "a.log", "b", "é"]);
    assert_eq!(walked(&folder.path().join(".git"), &[]), ["x"]);
    assert_eq!(walked(&folder.path().join("a/.x"), &["*.log"]), [""]);
}

#[test]
fn the_last_glob_that_matches_decides() {
    let folder = tree(&["a.log", "a.log.gz", "b.txt", "old/c.log", "x/old", "x/y/d.log", ".e.log"]);
    for (globs, expected) in [
        (&["*.log*"][..], "a.log a.log.gz old/c.log x/y/d.log"),
        (&["!old"], "a.log a.log.gz b.txt x/y/d.log"),
        (&["!old/"], "a.log a.log.gz b.txt x/old x/y/d.log"),
        (&["!/old"], "a.log a.log.gz b.txt x/old x/y/d.log"),
        (&["*.log*", "!*.gz", "!old"], "a.log x/y/d.log"),
        (&["!a.*", "*.gz"], "a.log.gz"),
        (&["*.gz", "!a.*"], ""),
        (&["*.{txt,gz}"], "a.log.gz b.txt"),
        (&["x/*"], "x/old"),
        (&["x/**"], "x/old x/y/d.log"),
        (&["**/y/*.log"], "x/y/d.log"),
    ] {
        assert_eq!(walked(folder.path(), globs).join(" "), expected, "{globs:?}");
    }
    for bad in ["", "!", "a[", "{a"] {
        assert!(bad.parse::<Glob>().is_err(), "{bad}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn only_files_and_links_to_files_are_found_and_a_broken_link_is_an_error() {
    let folder = tree(&["d/file"]);
    let path = |name| folder.path().join(name);
    for (name, target) in
        [("link", "d/file"), ("up", "."), ("null", "/dev/null"), ("broken", "x"), ("loop", "loop")]
    {
        std::os::unix::fs::symlink(target, path(name)).unwrap();
    }
    rustix::fs::mkfifoat(rustix::fs::CWD, path("fifo"), rustix::fs::Mode::RWXU).unwrap();
    let _socket = std::os::unix::net::UnixListener::bind(path("socket")).unwrap();
    let found = turns(everything().search_inputs(Walk::new(folder.path())), None);
    let found: Vec<_> = found.iter().map(|(name, _, error)| (&**name, error.is_some())).collect();
    assert_eq!(found, [("broken", true), ("file", false), ("loop", true)]);
    assert_eq!(walked(&path("up/d"), &[]), ["file"]);
}

#[test]
fn what_vanishes_after_being_listed_gets_no_turn() {
    let folder = tree(&["a", "b", "c/d", "e"]);
    let mut walk = Walk::new(folder.path());
    let first = walk.next();
    fs::remove_file(folder.path().join("b")).unwrap();
    fs::remove_dir_all(folder.path().join("c")).unwrap();
    let found = turns(everything().search_inputs(first.into_iter().chain(walk)), None);
    let found: Vec<_> = found.iter().map(|(name, _, error)| (&**name, error.is_some())).collect();
    assert_eq!(found, [("a", false), ("e", false)]);
}

/// What a sink is told of a walked file, and its error.
fn in_directory(bytes: &[u8]) -> (Transcript, Option<String>) {
    let folder = tree(&[]);
    fs::write(folder.path().join("file"), bytes).unwrap();
    let search = everything().threads(3).search_inputs(Walk::new(folder.path()));
    let (_, sink, error) = turns(search, None).remove(0);
    (sink, error)
}

#[test]
fn a_walked_file_without_records_is_told_apart_and_its_text_is_not_reported() {
    let binary = |record: &[u8]| [&b"\x7fELF\x02\x01\0\0"[..], &[1; 300_000], record].concat();
    let chance = [&b"\x7fELF\0\n{}\n"[..], &[1; 100]].concat();
    for (bytes, looks_like) in [
        (b"plain text\n".to_vec(), None),
        (b"plain text\n".repeat(100_000), None),
        (gzip(&b"plain text\n".repeat(100_000)), None),
        (b"[1, 2]\n{\"cut\":".to_vec(), None),
        (binary(b"\n{}\n"), Some("binary")),
        (gzip(&binary(b"\n{}\n")), Some("binary")),
        (chance, Some("binary")),
        (b"7z\xbc\xaf\x27\x1c\n{}\n".to_vec(), Some("a 7z archive")),
        (b"PK\x03\x04\n{}\n".to_vec(), Some("a zip archive")),
        (b"dn: a\nj: {}\n".to_vec(), Some("LDIF, with no attribute named")),
    ] {
        let expected = (Transcript::default(), Some(format!("no records: {looks_like:?}")));
        assert_eq!(in_directory(&bytes), expected);
    }
    for empty in [Vec::new(), gzip(b"")] {
        assert_eq!(in_directory(&empty), (Transcript::default(), None));
    }
    assert_eq!(in_directory(&gzip(b"{}")[..11]).1.unwrap(), "the gzip data is cut short");
}

#[test]
fn a_walked_file_with_a_record_anywhere_is_read_like_any_other() {
    for (before, invalid) in [
        (b"text\n".repeat(200_000), 200_000),
        (vec![0; 600_000], 0),
        ([&b"text\0\0\0\n"[..], &b"text\n".repeat(100_000)].concat(), 100_001),
        (b"a banner\n\0\0\0\0".to_vec(), 1),
        ([&b"{\"cut\":\"x"[..], &[0; 600_000], b"\n"].concat(), 1),
    ] {
        let text = [&before[..], b"{\"a\":1}\n"].concat();
        for bytes in [gzip(&text), text] {
            let (sink, error) = in_directory(&bytes);
            assert_eq!(
                (&*sink.output, sink.invalid.len(), error),
                (&b"{\"a\":1}\n"[..], invalid, None)
            );
        }
    }
}

#[test]
fn whether_a_file_is_binary_does_not_depend_on_what_is_selected() {
    let folder = tree(&[]);
    let damage = [&b"a banner\n{}\n\0\0\0"[..], &[1; 40], b"\n"].concat();
    fs::write(folder.path().join("file"), [damage, b"{}\n".repeat(1000)].concat()).unwrap();
    let first = everything().skip_invalid(true).max_selected(std::num::NonZero::<u64>::MIN);
    let (_, sink, error) = turns(first.search_inputs(Walk::new(folder.path())), None).remove(0);
    assert_eq!((sink.events, error), (vec!["2 {}".to_owned()], None));
}
