//! The pool under strain: thousands of files, few descriptors, a reader that stalls, and FIFOs.

use std::fs::{self, File};
use std::io::{Read, Write};
use std::process::{Child, Command, Stdio};
use std::thread;
use std::time::Duration;

use crate::pipes::closed_pipe;
use crate::support::{Folder, PATIENCE, feed, finish, jsonfilter, lines};

fn compress(kind: usize, text: &[u8]) -> Vec<u8> {
    let mut packed = Vec::new();
    let mut reader: Box<dyn Read> = match kind {
        0 => Box::new(flate2::read::GzEncoder::new(text, flate2::Compression::fast())),
        1 => Box::new(zstd::stream::read::Encoder::new(text, 1).unwrap()),
        2 => Box::new(bzip2::read::BzEncoder::new(text, bzip2::Compression::fast())),
        3 => Box::new(liblzma::read::XzEncoder::new(text, 0)),
        _ => Box::new(text),
    };
    reader.read_to_end(&mut packed).unwrap();
    packed
}

/// About 200 MB in 3,000 files, and the half of it in which `a` is 1.
fn mixed_files() -> (Folder, Vec<u8>) {
    let mut rng = fastrand::Rng::with_seed(10);
    let kinds =
        [(0, 100), (1, 900), (30, 1500), (600, 470), (20_000, 30)].map(|(records, files)| {
            let (mut text, mut matches) = (String::new(), String::new());
            for number in 0..records {
                let line = format!(
                    "{{\"a\":{},\"n\":{number},\"s\":\"{:200}\"}}\n",
                    1 - number % 2,
                    records
                );
                text += &line;
                matches += if number % 2 == 0 { &line } else { "" };
            }
            let forms: Vec<_> = (0..6).map(|kind| compress(kind, text.as_bytes())).collect();
            (forms, matches, files)
        });
    let mut files: Vec<_> =
        kinds.iter().flat_map(|kind| std::iter::repeat_n(kind, kind.2)).collect();
    // Most of the large ones come first, where they would fill memory if nothing held them back.
    files.reverse();
    rng.shuffle(&mut files[25..]);
    let (folder, mut expected) = (Folder::with(&[]), Vec::new());
    for (number, (forms, matches, _)) in files.into_iter().enumerate() {
        folder.write(&format!("{:02}/{number:04}", number / 100), rng.choice(forms).unwrap());
        expected.extend(matches.bytes());
    }
    (folder, expected)
}

pub fn peak_mib(child: &Child) -> Option<u64> {
    let status = fs::read_to_string(format!("/proc/{}/status", child.id())).ok()?;
    let line = status.lines().find(|line| line.starts_with("VmHWM:"))?;
    Some(line.split_whitespace().nth(1)?.parse::<u64>().ok()? / 1024)
}

#[test]
fn thousands_of_files_give_the_same_bytes_in_bounded_memory_and_descriptors() {
    let (folder, expected) = mixed_files();
    for threads in [1, 2, 16] {
        let mut child = Command::new("sh")
            .args(["-c", "ulimit -n 64 && exec \"$@\"", "sh", env!("CARGO_BIN_EXE_jsonfilter")])
            .args([&format!("-j{threads}"), "a=1"])
            .arg(folder.path())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let (mut stdout, mut peak) = (child.stdout.take().unwrap(), 0);
        for (number, piece) in expected.chunks(4 << 20).enumerate() {
            if number % 16 == 0 {
                thread::sleep(Duration::from_millis(1500));
            }
            peak = peak_mib(&child).unwrap_or(peak);
            let mut found = vec![0; piece.len()];
            stdout.read_exact(&mut found).unwrap();
            assert!(found == piece, "{threads} threads, piece {number}");
        }
        child.stdout = Some(stdout);
        finish(child).is(0, "");
        assert!((1..24 + 8 * threads).contains(&peak), "{peak} MiB on {threads} threads");
    }
}

#[test]
fn threads_do_not_keep_the_windows_of_the_files_that_they_have_unpacked() {
    let text = format!("{{\"a\":1,\"s\":\"{:300}\"}}\n", "").repeat(30_000);
    let mut packed = Vec::new();
    // The default level, whose window is 8 MiB.
    liblzma::read::XzEncoder::new(text.as_bytes(), 6).read_to_end(&mut packed).unwrap();
    let folder = Folder::with(&[]);
    (0..80).for_each(|number| folder.write(&number.to_string(), &packed));
    for threads in [2, 16] {
        let mut command = jsonfilter(&[&format!("-j{threads}"), "-c", "a=1", ".", "-"]);
        let mut child = command.current_dir(folder.path()).spawn().unwrap();
        let counts = lines(child.stdout.take().unwrap());
        assert!((0..80).all(|_| counts.recv_timeout(PATIENCE).unwrap().ends_with(":30000")));
        let peak = peak_mib(&child).unwrap();
        assert!(peak < 24 + 8 * threads, "{peak} MiB on {threads} threads");
        drop(child.stdin.take());
        finish(child).is(0, "");
    }
}

#[test]
fn records_that_swell_when_printed_are_not_held_by_every_thread() {
    let deep =
        format!("{{\"a\":{}{}1{}}}\n", "[".repeat(300), "1,".repeat(20_000), "]".repeat(300));
    let numbers = format!("{{\"a\":[{}1]}}\n", "1e99990,".repeat(120));
    for (format, record) in [("--output=pretty", deep), ("--output=normalized", numbers)] {
        let padded = record + &format!("{{\"b\":\"{:100}\"}}\n", "").repeat(2000);
        let folder = Folder::with(&[("file", &padded.repeat(60))]);
        let mut command = jsonfilter(&["-j16", format, "a pr", "file"]);
        let mut child = command.current_dir(folder.path()).spawn().unwrap();
        child.stdout.as_mut().unwrap().read_exact(&mut vec![0; 60 << 20]).unwrap();
        thread::sleep(Duration::from_millis(1500));
        let peak = peak_mib(&child).unwrap();
        drop(child.stdout.take());
        finish(child).is(0, "");
        assert!(peak < 24 + 8 * 16, "{peak} MiB for {format}");
    }
}

const ONE: &str = "{\"a\":1}\n";

/// A directory large enough to start the threads, and a FIFO that has no writer.
fn directory_and_fifo() -> Folder {
    let folder = Folder::with(&[("d/a", &"{\"a\":2}\n".repeat(200_000)), ("d/b", ONE)]);
    let fifo = folder.path().join("fifo");
    rustix::fs::mkfifoat(rustix::fs::CWD, fifo, rustix::fs::Mode::RWXU).unwrap();
    folder
}

#[test]
fn a_fifo_holds_back_nothing_that_came_before_it() {
    let folder = directory_and_fifo();
    for threads in ["-j1", "-j4"] {
        let mut command = jsonfilter(&[threads, "-H", "a=1", "d", "fifo", "d"]);
        let mut child = command.current_dir(folder.path()).spawn().unwrap();
        let output = lines(child.stdout.take().unwrap());
        let next = || output.recv_timeout(PATIENCE).unwrap() + "\n";
        assert_eq!(next(), format!("d/b:{ONE}"));
        let mut fifo = File::options().write(true).open(folder.path().join("fifo")).unwrap();
        for _ in 0..4 {
            fifo.write_all(ONE.as_bytes()).unwrap();
            assert_eq!(next(), format!("fifo:{ONE}"));
        }
        drop(fifo);
        assert_eq!(next(), format!("d/b:{ONE}"));
        finish(child).is(0, "");
        folder.run(&[threads, "-q", "a=1", "d", "fifo"], "").is(0, "");
    }
}

#[test]
fn a_stream_that_is_left_idle_holds_back_nothing_after_it() {
    let folder = directory_and_fifo();
    let mut command = jsonfilter(&["-j2", "-m4", "a=1", "-", "d"]);
    let mut child = command.current_dir(folder.path()).spawn().unwrap();
    let (output, mut stdin) = (lines(child.stdout.take().unwrap()), child.stdin.take().unwrap());
    for _ in 0..4 {
        stdin.write_all(ONE.as_bytes()).unwrap();
        output.recv_timeout(PATIENCE).unwrap();
    }
    finish(child).is(0, "");
    assert_eq!(output.iter().count(), 1);
}

#[test]
fn enough_matches_stop_the_work_on_every_file() {
    let folder = Folder::with(&[]);
    for name in ["d/a", "d/b", "d/c", "d/d"] {
        folder.write(name, ONE.repeat(100_000));
        folder.make_endless(name);
    }
    for threads in ["-j1", "-j4"] {
        folder.run(&[threads, "-q", "a=1", "d"], "").is(0, "");
        folder.run(&[threads, "-l", "a=1", "d"], "").is(0, "d/a\nd/b\nd/c\nd/d\n");
        folder.run(&[threads, "-m90000", "a=1", "d"], "").is(0, &ONE.repeat(360_000));
        let mut command = jsonfilter(&[threads, "a=1", "d/a", "d"]);
        feed(command.current_dir(folder.path()).stdout(closed_pipe()), "").is(0, "");
    }
}
