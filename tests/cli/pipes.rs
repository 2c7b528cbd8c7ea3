//! Real pipes: live, endless, idle, closed and full.

use std::io::{self, Read, Seek, Write};
use std::process::{Child, ChildStdin};
use std::thread;
use std::time::Duration;

use crate::support::{PATIENCE, feed, finish, jsonfilter, lines};

const MATCH: &str = "{\"a\":1}\n";
const MISS: &str = "{\"a\":2}\n";

const EVERY_COMMAND: [&[&str]; 12] = [
    &["a=1"],
    &["-c", "--stats", "a=1"],
    &["-l", "a=1"],
    &["explain", "a=1"],
    &["normalize", "--value"],
    &["normalize", "a=1"],
    &["to-json", "a=1"],
    &["generate", "man"],
    &["generate", "zsh"],
    &["--help"],
    &["help", "explain"],
    &["--version"],
];

fn start(args: &[&str]) -> (Child, ChildStdin) {
    let mut child = jsonfilter(args).spawn().unwrap();
    let stdin = child.stdin.take().unwrap();
    (child, stdin)
}

fn write_for_ever(mut stdin: ChildStdin, text: &str) {
    let block = text.repeat(1000);
    thread::spawn(move || while stdin.write_all(block.as_bytes()).is_ok() {});
}

pub fn closed_pipe() -> io::PipeWriter {
    let (_, mut writer) = io::pipe().unwrap();
    // A process that another test is starting may hold the reading end for a moment.
    while writer.write(b" ").is_ok() {}
    writer
}

#[test]
fn a_match_appears_while_the_writer_is_open() {
    for threads in ["1", "4"] {
        for (opening, record) in [("", MATCH), ("", "{\n  \"a\": 1\n}\n"), ("[\n", "{\"a\":1},\n")]
        {
            let (mut child, mut stdin) = start(&["-j", threads, "a=1"]);
            let output = lines(child.stdout.take().unwrap());
            stdin.write_all(opening.as_bytes()).unwrap();
            for _ in 0..3 {
                stdin.write_all(record.as_bytes()).unwrap();
                assert_eq!(output.recv_timeout(PATIENCE).unwrap(), MATCH.trim_end());
            }
            stdin.write_all(if opening.is_empty() { b"" } else { b"{}]" }).unwrap();
            drop(stdin);
            finish(child).is(0, "");
        }
    }
}

#[test]
fn matches_so_far_appear_before_the_next_input_is_awaited() {
    let (mut child, stdin) = start(&["-c", "status = 404", "examples/logs.ndjson", "-"]);
    let output = lines(child.stdout.take().unwrap());
    assert_eq!(output.recv_timeout(PATIENCE).unwrap(), "examples/logs.ndjson:1");
    drop(stdin);
    finish(child).is(0, "");
}

#[test]
fn enough_matches_end_an_endless_or_idle_stream() {
    for threads in ["1", "4"] {
        for (flag, stdout) in [("-m1", MATCH), ("-q", ""), ("-l", "<stdin>\n"), ("-cm1", "1\n")] {
            let (child, stdin) = start(&["-j", threads, flag, "a=1"]);
            write_for_ever(stdin, &[MISS, MATCH].concat());
            finish(child).is(0, stdout);

            let (child, mut stdin) = start(&["-j", threads, flag, "a=1"]);
            stdin.write_all([MISS, MATCH].concat().as_bytes()).unwrap();
            finish(child).is(0, stdout);
        }
    }
}

#[test]
fn a_reader_that_leaves_ends_an_endless_stream() {
    let (mut child, stdin) = start(&["a=1"]);
    write_for_ever(stdin, MATCH);
    child.stdout.take().unwrap().read_exact(&mut [0; 100]).unwrap();
    finish(child).is(0, "");
}

#[test]
fn a_closed_pipe_ends_every_command_in_silence() {
    for args in EVERY_COMMAND {
        feed(jsonfilter(args).stdout(closed_pipe()), MATCH).is(0, "");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error_for_every_command() {
    for args in EVERY_COMMAND {
        let full = std::fs::File::create("/dev/full").unwrap();
        let outcome = feed(jsonfilter(args).stdout(full), MATCH);
        outcome.says(2, "", "cannot write the output: No space left on device\n");
    }
}

#[test]
fn a_broken_standard_error_changes_nothing_else() {
    let input = ["junk\n", MATCH].concat();
    feed(jsonfilter(&["--stats", "a=1"]).stderr(closed_pipe()), input).is(2, MATCH);
    feed(jsonfilter(&["--no-such-flag"]).stderr(closed_pipe()), "").is(2, "");
}

#[test]
fn an_output_that_does_not_block_loses_nothing() {
    let (mut reader, writer) = io::pipe().unwrap();
    rustix::io::ioctl_fionbio(&writer, true).unwrap();
    let drained = thread::spawn(move || {
        let sips = std::iter::repeat_with(|| reader.read(&mut [0; 16]).unwrap());
        sips.take_while(|&count| count > 0).sum::<usize>()
    });
    let input = MATCH.repeat(300_000);
    feed(jsonfilter(&["a=1"]).stdout(writer), &input).is(0, "");
    assert_eq!(drained.join().unwrap(), input.len());
}

#[test]
fn messages_keep_their_place_among_the_records() {
    let (reader, writer) = io::pipe().unwrap();
    let both = lines(reader);
    let input = [MATCH, "junk\n", MATCH].concat();
    feed(jsonfilter(&["a=1"]).stdout(writer.try_clone().unwrap()).stderr(writer), input).is(2, "");
    let both: Vec<_> = both.iter().collect();
    assert_eq!([&both[0], &both[2]], [MATCH.trim_end(); 2]);
    assert!(both[1].starts_with("jsonfilter: <stdin>:2:1: "), "{both:?}");
}

#[test]
fn an_error_outlives_a_closed_pipe() {
    let closed = |args: &[&str], input: &str| feed(jsonfilter(args).stdout(closed_pipe()), input);
    closed(&["a=1", "missing", "-"], MATCH).says(2, "", "missing: ");
    closed(&["a=1"], &[MATCH, "junk\n"].concat()).says(2, "", "<stdin>:2:1: ");
    closed(&["explain", "a=1", "missing", "-"], MATCH).says(2, "", "missing: ");
    closed(&["to-json"], "a =\na = 1\n").says(2, "", "<stdin>:1:");
}

#[test]
fn an_input_that_does_not_block_is_waited_for() {
    let search = ["-c", "-f", "-", "examples/logs.ndjson"];
    for (args, input, output) in [
        (&["a=1"][..], MATCH, MATCH),
        (&["to-expr"], "a=1\n", "a = 1\n"),
        (&search, "status = 404\n", "1\n"),
    ] {
        let (reader, mut writer) = io::pipe().unwrap();
        rustix::io::ioctl_fionbio(&reader, true).unwrap();
        let child = jsonfilter(args).stdin(reader).spawn().unwrap();
        for half in [&input[..2], &input[2..]] {
            thread::sleep(Duration::from_millis(200));
            writer.write_all(half.as_bytes()).ok();
        }
        drop(writer);
        finish(child).is(0, output);
    }
}

#[test]
fn a_file_on_standard_input_is_left_after_the_last_record_used() {
    let many = MISS.repeat(100_000);
    for (used, rest) in [
        (MATCH, MATCH),
        ("{\"a\":1} \r\n", "\n"),
        ("\u{feff}{\"a\":1}\n", MISS),
        ("{\"a\":1},\n", MISS),
        ("{\n\"a\":1\n}\n", MISS),
        ("{\"a\":1}", MISS),
        (&[&many, MATCH].concat(), &many),
    ] {
        let mut file = tempfile::tempfile().unwrap();
        file.write_all([used, rest].concat().as_bytes()).and_then(|()| file.rewind()).unwrap();
        feed(jsonfilter(&["-cm1", "a=1"]).stdin(file.try_clone().unwrap()), "").is(0, "1\n");
        assert!(io::read_to_string(file).unwrap() == rest, "{used:.20}");
    }
}
