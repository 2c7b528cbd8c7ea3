//! Sorting more than fits in memory: its bound, and what becomes of the temporary file.

use std::fs;
use std::io::{Read, Write};
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

use crate::many_files::peak_mib;
use crate::support::{Folder, feed, finish, jsonfilter};

/// So many records of 1,000 bytes, whose `n` is in no order.
fn records(count: u64) -> String {
    (0..count)
        .map(|n| format!("{{\"n\":{:<6},\"s\":\"{:980}\"}}\n", n * 7919 % count, ""))
        .collect()
}

fn sorting(directory: &Path) -> Command {
    let mut command = jsonfilter(&["--sort-by", "n", "-j2"]);
    command.env("TMPDIR", directory);
    command
}

/// The files in `directory` that `child` has open.
fn open_in(directory: &Path, child: &Child) -> Vec<PathBuf> {
    let open =
        fs::read_dir(format!("/proc/{}/fd", child.id())).unwrap().map(|it| it.unwrap().path());
    open.filter(|path| path.read_link().is_ok_and(|target| target.starts_with(directory))).collect()
}

#[test]
fn memory_is_bounded_and_the_order_is_right() {
    let (folder, count) = (Folder::with(&[]), 150_000);
    let mut child = sorting(folder.path()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(records(count).as_bytes()).unwrap();
    // With most of the output still to come, the program is alive, and merging.
    let mut start = vec![0; 20_000_000];
    child.stdout.as_mut().unwrap().read_exact(&mut start).unwrap();
    let peak = peak_mib(&child).unwrap();
    assert!(peak <= 16 + 64, "{peak} MiB");
    let output = String::from_utf8(start).unwrap() + &finish(child).stdout;
    assert!(output.lines().map(|line| line[5..11].trim().parse::<u64>().unwrap()).eq(0..count));
}

#[test]
fn the_file_is_private_and_an_interrupt_leaves_nothing() {
    let folder = Folder::with(&[]);
    let mut child = sorting(folder.path()).spawn().unwrap();
    child.stdin.as_mut().unwrap().write_all(records(70_000).as_bytes()).unwrap();
    let [file] = &open_in(folder.path(), &child)[..] else { panic!("one file should be open") };
    assert_eq!(file.metadata().unwrap().permissions().mode() & 0o077, 0);
    let signal = Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status();
    assert!(signal.unwrap().success());
    // A test that runs in the background may have been told to ignore the signal.
    child.kill().unwrap();
    assert!(child.wait().unwrap().signal().is_some());
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
}

#[test]
fn a_missing_directory_is_an_error_only_if_it_is_needed() {
    let gone = Folder::with(&[]).path().join("gone");
    let message = format!("{}: No such file or directory; set TMPDIR", gone.display());
    // The first is noticed at the end, and the second while the search goes on.
    for count in [34_000, 70_000] {
        let outcome = feed(&mut sorting(&gone), records(count));
        outcome.says(2, "", &message);
        assert_eq!(outcome.stderr.lines().count(), 1, "{}", outcome.stderr);
    }
    assert_eq!(feed(&mut sorting(&gone), records(1000)).stdout.lines().count(), 1000);
    let last = feed(sorting(&gone).args(["--last", "1", "--fields", "n,s"]), records(70_000));
    assert!(last.status == 0 && last.stdout.starts_with("{\"n\":69999,"), "{}", last.stderr);
}

/// A limit on the size of files stands in for a full disk, which only root could make.
#[test]
fn a_write_that_fails_is_an_error_and_nothing_is_printed() {
    let folder = Folder::with(&[]);
    let script = "trap '' XFSZ; ulimit -f 2000; exec \"$0\" --sort-by n";
    let mut command = Command::new("sh");
    command.args(["-c", script, env!("CARGO_BIN_EXE_jsonfilter")]).env("TMPDIR", folder.path());
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    feed(&mut command, records(70_000)).says(2, "", "File too large; set TMPDIR");
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
}
