//! What shows only on a terminal, seen through a pseudo-terminal.

use std::fs::File;
use std::io::{Read, Write};
use std::process::{Child, Command};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::{Duration, Instant};

use rustix::pty::{OpenptFlags, ioctl_tiocgptpeer, openpt, unlockpt};
use rustix::termios::{Winsize, tcsetwinsize};

use crate::support::{Folder, Outcome, PATIENCE, feed, finish, jsonfilter, run};

/// What has been written to a pseudo-terminal.
struct Screen {
    pieces: Receiver<Vec<u8>>,
    bytes: Vec<u8>,
}

fn terminal() -> (Screen, File) {
    terminal_of_width(80)
}

fn terminal_of_width(columns: u16) -> (Screen, File) {
    let flags = OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC;
    let mut controller = File::from(openpt(flags).unwrap());
    unlockpt(&controller).unwrap();
    let size = Winsize { ws_row: 24, ws_col: columns, ws_xpixel: 0, ws_ypixel: 0 };
    tcsetwinsize(&controller, size).unwrap();
    let device = File::from(ioctl_tiocgptpeer(&controller, flags).unwrap());
    let (sender, pieces) = mpsc::channel();
    thread::spawn(move || {
        let mut buffer = [0; 4096];
        while let Ok(count @ 1..) = controller.read(&mut buffer)
            && sender.send(buffer[..count].to_vec()).is_ok()
        {}
    });
    (Screen { pieces, bytes: Vec::new() }, device)
}

impl Screen {
    fn so_far(&mut self) -> String {
        self.bytes.extend(self.pieces.try_iter().flatten());
        String::from_utf8_lossy(&self.bytes).replace("\r\n", "\n")
    }

    /// Waits until nobody has the terminal open.
    fn all(mut self) -> String {
        self.bytes.extend(self.pieces.iter().flatten());
        self.so_far()
    }
}

/// The lines that a person is left looking at: what was erased is gone.
fn left_visible(text: &str) -> Vec<&str> {
    text.split('\n').map(|line| line.rsplit("\r\x1b[2K").next().unwrap()).collect()
}

/// Starts `command` with both output streams on a terminal.
fn start_on_terminal(mut command: Command) -> (Screen, Child) {
    let (screen, device) = terminal();
    (screen, command.stdout(device.try_clone().unwrap()).stderr(device).spawn().unwrap())
}

pub fn shown(command: Command, input: &str) -> String {
    shown_with_status(command, input).0
}

pub fn shown_with_status(command: Command, input: &str) -> (String, i32) {
    let (screen, mut child) = start_on_terminal(command);
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let status = finish(child).status;
    (screen.all(), status)
}

/// Runs `command` with a terminal as its input, on which nothing is typed but the end.
pub fn with_keyboard(mut command: Command) -> Outcome {
    let flags = OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC;
    let mut controller = File::from(openpt(flags).unwrap());
    unlockpt(&controller).unwrap();
    let device = File::from(ioctl_tiocgptpeer(&controller, flags).unwrap());
    controller.write_all(b"\x04\x04").unwrap();
    feed(command.stdin(device), "")
}

/// The output alone, in a window of so many `columns`.
pub fn shown_in(columns: u16, args: &[&str], input: &str) -> String {
    let (screen, device) = terminal_of_width(columns);
    feed(jsonfilter(args).stdout(device), input);
    screen.all()
}

const RECORD: &str = "{\"a\": [1, 2], \"b\": \"x\"}\n";
const MARKED: &str = "{\"a\": [1, \x1b[1m\x1b[31m2\x1b[0m], \"b\": \"x\"}\n";

#[test]
fn the_values_that_matched_are_marked() {
    assert_eq!(shown(jsonfilter(&["a = 2"]), RECORD), MARKED);
    assert_eq!(shown(jsonfilter(&["--color=never", "a = 2"]), RECORD), RECORD);
    assert_eq!(shown(jsonfilter(&["-v", "a = 3"]), RECORD), RECORD);
    run(&["--color=always", "a = 2"], RECORD).is(0, MARKED);
    run(&["--color=always", "--allow-prefix", "a = 2"], format!("{{2}} {RECORD}"))
        .is(0, &format!("{{2}} {MARKED}"));
}

#[test]
fn the_environment_can_turn_colour_off() {
    for (name, value, args, expected) in [
        ("NO_COLOR", "1", &["a = 2"][..], RECORD),
        ("TERM", "dumb", &["a = 2"], RECORD),
        ("NO_COLOR", "", &["a = 2"], MARKED),
        ("NO_COLOR", "1", &["--color=always", "a = 2"], MARKED),
    ] {
        let mut command = jsonfilter(args);
        command.env(name, value);
        assert_eq!(shown(command, RECORD), expected, "{name}={value}");
    }
}

#[test]
fn pretty_output_is_coloured() {
    assert_eq!(
        shown(jsonfilter(&["--output=pretty", "a = 2"]), r#"{"a":2,"b":"x"}"#),
        "{\n  \x1b[1m\x1b[34m\"a\"\x1b[0m: \x1b[1m\x1b[31m2\x1b[0m,\n  \
         \x1b[1m\x1b[34m\"b\"\x1b[0m: \x1b[32m\"x\"\x1b[0m\n}\n"
    );
}

#[test]
fn colour_adds_nothing_but_colour() {
    for args in [&["explain", "a = 2 and c = 1"][..], &["-nH", "b pr"], &["to-json", "a ="]] {
        let coloured = shown(jsonfilter(args), if args[0] == "to-json" { "" } else { RECORD });
        let plain = run(args, RECORD);
        assert!(coloured.contains('\x1b'), "{coloured}");
        assert_eq!(
            anstream::adapter::strip_str(&coloured).to_string(),
            plain.stdout + &plain.stderr
        );
    }
}

#[test]
fn a_search_that_finds_nothing_gives_a_hint() {
    let records = "{\"level\":\"error\",\"status\":\"503\"}\n".repeat(2);
    let hint = "in the 2 records sampled, there is no field `levle`; did you mean `level`?";
    assert_eq!(shown(jsonfilter(&["levle = a"]), &records), format!("jsonfilter: hint: {hint}\n"));
    run(&["levle = a"], &records).is(1, "");
    for args in [&["-q", "levle = a"][..], &["--no-hints", "levle = a"], &["level = info"]] {
        assert_eq!(shown(jsonfilter(args), &records), "");
    }
    assert_eq!(shown(jsonfilter(&["-c", "levle = a or level pr"]), &records), "2\n");
    let warned = shown(jsonfilter(&["status >= 500"]), &records);
    assert!(warned.starts_with("jsonfilter: warning: ") && warned.lines().count() == 1, "{warned}");
}

#[test]
fn an_ldap_search_gives_a_hint_on_an_attribute_that_is_not_there() {
    let (args, ldif) = (["ldif-search", "-c", "&(cn=a)(!(mial=*))"], "dn: o=a\ncn: a\n");
    let hint = "jsonfilter: hint: no entry in scope has the attribute `mial`";
    assert_eq!(shown(jsonfilter(&args), ldif), format!("1\n{hint}\n"));
    assert_eq!(shown(jsonfilter(&[&args[..], &["-m1"]].concat()), ldif), "1\n");
    run(&args, ldif).is(0, "1\n");
}

#[test]
fn a_lone_wrapper_that_the_filter_reached_into_gives_a_hint() {
    let wrapper = "{\"items\":[{\"phase\":\"Running\"},{\"phase\":\"Failed\"}]}\n";
    for filter in ["items.phase != Running", "items[phase = Failed]"] {
        assert!(shown(jsonfilter(&[filter]), wrapper).contains("add --records items"), "{filter}");
        assert!(!shown(jsonfilter(&[filter]), &wrapper.repeat(2)).contains("hint"), "{filter}");
        assert_eq!(run(&[filter], wrapper).stderr, "");
    }
    assert!(!shown(jsonfilter(&["items pr"]), wrapper).contains("hint"));
}

#[test]
fn names_and_entries_cannot_steer_the_terminal() {
    let entry = "dn: a\u{9b}b\ncn: \x1b[2J\nj: {\"a\":1}\nj: \x07\n";
    let folder = Folder::with(&[("e\x1b[2J\n", entry)]);
    let run = |args: &[&str]| {
        let mut command = jsonfilter(&[&["--color=never", "--attr=j", "a=1", "."], args].concat());
        command.current_dir(folder.path());
        shown(command, "")
    };
    let (name, dn) = (r"./e\u{1b}[2J\n", r"a\u{9b}b");
    let escaped = format!("dn: {dn}\ncn: \\u{{1b}}[2J\nj: {{\"a\":1}}\nj: \\u{{7}}\n\n");
    assert_eq!(run(&["--invalid=pass"]), format!("# j: \\u{{7}}\n{escaped}"));
    assert_eq!(run(&["--invalid=skip"]), escaped);
    assert_eq!(run(&["--invalid=skip", "-l"]), format!("{name}\n"));
    assert_eq!(run(&["--invalid=skip", "-H", "--output=dn"]), format!("{name}:{dn}\n"));
    folder.run(&["--invalid=skip", "--attr=j", "a=1", "."], "").is(0, &format!("{entry}\n"));
}

#[test]
fn nobody_waits_in_silence_for_a_keyboard() {
    for (args, message) in [
        (&["a = 1"][..], "no input"),
        (&["explain", "a = 1"], "no input"),
        (&["to-json"], "no filter"),
        (&["normalize", "--value"], "no value"),
    ] {
        let (_screen, device) = terminal();
        feed(jsonfilter(args).stdin(device), "").says(2, "", message);
    }
}

/// Gives a running search records that do not match until `enough` says so.
fn feed_until(child: &mut Child, mut enough: impl FnMut() -> bool) {
    let block = format!("{{\"a\":2,\"b\":\"{}\"}}\n", "x".repeat(1000)).repeat(200);
    let began = Instant::now();
    while !enough() {
        assert!(began.elapsed() < PATIENCE);
        child.stdin.as_mut().unwrap().write_all(block.as_bytes()).unwrap();
        thread::sleep(Duration::from_millis(50));
    }
}

fn end_with(mut child: Child, input: &str) -> i32 {
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    finish(child).status
}

#[test]
fn a_long_run_shows_progress_and_leaves_no_trace_of_it() {
    let (mut screen, mut child) = start_on_terminal(jsonfilter(&["--color=never", "a = 1"]));
    feed_until(&mut child, || screen.so_far().contains("MiB read"));
    assert_eq!(end_with(child, "{\"a\":1}\njunk\n{\"a\":1}\n"), 2);
    let screen = screen.all();
    let lines = left_visible(&screen);
    assert_eq!([lines[0], lines[2], lines[4]], ["{\"a\":1}", "{\"a\":1}", ""], "{lines:?}");
    assert!(lines[1].starts_with("jsonfilter: <stdin>:"), "{lines:?}");
}

#[test]
fn progress_covers_all_the_inputs() {
    let folder = Folder::with(&[("a", "{\"a\":1}\n"), ("b", "{\"a\":2}\n")]);
    for name in ["a", "b"] {
        folder.make_endless(name);
    }
    let (mut screen, mut child) =
        start_on_terminal(jsonfilter(&["-l", "a = 1", folder.path().to_str().unwrap()]));
    let began = Instant::now();
    while !screen.so_far().contains(" of ") && began.elapsed() < PATIENCE {
        thread::sleep(Duration::from_millis(50));
    }
    child.kill().and_then(|()| child.wait()).unwrap();
    let screen = screen.all();
    assert!(screen.contains("] 50% of 2.00 TiB"), "{screen}");
}

#[test]
fn progress_stays_away_when_refused_or_when_records_go_to_a_pipe() {
    let (refused_screen, mut refused) = start_on_terminal(jsonfilter(&["--no-progress", "a = 1"]));
    let (piped_screen, device) = terminal();
    let mut piped = jsonfilter(&["a = 1"]).stderr(device).spawn().unwrap();
    piped.stdin.as_mut().unwrap().write_all(b"{\"a\":1}\n").unwrap();
    piped.stdout.as_mut().unwrap().read_exact(&mut [0; 8]).unwrap();
    for child in [&mut refused, &mut piped] {
        let mut rounds = 0..25;
        feed_until(child, || rounds.next().is_none());
    }
    assert_eq!([end_with(refused, ""), end_with(piped, "")], [1, 0]);
    assert_eq!([refused_screen.all(), piped_screen.all()], ["", ""]);
}

#[test]
fn a_window_that_selects_nothing_shows_the_times_seen() {
    let input = "{\"ts\":\"2025-03-01 10:00\",\"a\":1}\n{\"ts\":\"2025-03-01 10:30\",\"a\":1}\n";
    let args = |filter| ["--tz", "+01:00", "--since", "2025-03-01T10:00Z", filter];
    let text = shown(jsonfilter(&args("a = 1")), input);
    let seen = "window, from 2025-03-01T11:00:00+01:00; the times seen run from \
                2025-03-01T10:00:00+01:00 to 2025-03-01T10:30:00+01:00";
    assert!(text.starts_with("jsonfilter: hint: ") && text.contains(seen), "{text}");
    assert!(!text.contains("give the date"), "{text}");
    assert!(shown(jsonfilter(&["--since", "10:05", "*"]), input).contains("give the date"));
    assert_eq!(shown(jsonfilter(&args("a = 2")), input), "");
    run(&args("a = 1"), input).is(1, "");
}
