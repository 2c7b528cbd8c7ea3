//! The logs of container runtimes.

use std::io::Write;

use crate::support::{Folder, PATIENCE, finish, jsonfilter, lines, run};

const CRI: &str = "\
2026-03-04T10:00:00Z stdout F starting
2026-03-04T10:01:00Z stdout P {\"level\":\"error\",
2026-03-04T10:02:00Z stderr F {\"level\":\"info\",\"time\":\"2026-03-04T09:00:00Z\"}
2026-03-04T10:03:00Z stdout F \"a\":1}
";
const ERROR: &str = "{\"level\":\"error\",\"a\":1}\n";

fn docker(text: &str) -> String {
    let text = serde_json::Value::from(text);
    format!("{{\"log\":{text},\"stream\":\"stdout\",\"time\":\"2026-03-04T10:00:00Z\"}}\n")
}

#[test]
fn text_in_a_walked_cri_log_is_no_error_unless_that_is_asked() {
    let folder = Folder::with(&[("pods/0.log", CRI)]);
    folder.run(&["a = 1", "pods"], "").says(0, ERROR, "1 line of a container's log is no record");
    folder.run(&["a = 1", "pods/0.log"], "").says(2, ERROR, "0.log:1:1: expected a JSON object");
    folder.run(&["--invalid=warn", "a = 1", "pods"], "").says(2, ERROR, "1 invalid record");
    folder.run(&["--invalid=skip", "a = 1", "pods"], "").is(0, ERROR);
    folder.run(&["--invalid=pass", "a = 1", "pods"], "").is(0, &format!("starting\n{ERROR}"));
}

#[test]
fn the_runtimes_time_counts_where_a_line_has_none() {
    let window = ["--since=2026-03-04T10:00", "--until=2026-03-04T10:01", "--invalid=match"];
    run(&window, CRI).is(0, &format!("starting\n{ERROR}"));
    run(&["--invalid=skip", "%time since 2026-03-04T10:01"], CRI).is(0, ERROR);
    let times = "2026-03-04T10:00:00Z\n2026-03-04T09:00:00Z\n2026-03-04T10:01:00Z\n";
    // The first records take another way, unless there are no hints.
    for flag in ["-j1", "--no-hints"] {
        run(&[flag, "--invalid=match", "--fields=%time", "--output=tsv"], CRI).is(0, times);
        let whole = "2026-03-04T10:00:00Z stdout F {}\n".repeat(3);
        run(&[flag, "-p"], whole).is(0, &"2026-03-04T10:00:00.000Z -\n".repeat(3));
    }
    let line = "2026-03-04T10:00:00.000Z -     panic\n";
    run(&["-p", "--input=container"], docker("pan") + &docker("ic\n")).is(0, line);
}

#[test]
fn a_directory_may_mix_runtimes_and_plain_logs() {
    let docker = docker(&ERROR[..9]) + &docker(&ERROR[9..]);
    let folder = Folder::with(&[("d/cri", CRI), ("d/docker", &docker), ("d/plain", ERROR)]);
    folder.run(&["--input=container", "--invalid=skip", "a = 1", "d"], "").is(0, &ERROR.repeat(3));
}

#[test]
fn the_warnings_about_dockers_lines_name_the_layout() {
    let advice = "--input container";
    run(&["a = 1"], docker(ERROR)).says(1, "", advice);
    run(&["--level=warn", "*"], docker(ERROR)).says(1, "", advice);
    run(&["--inside=log", "a = 1"], docker(&ERROR[..9])).says(1, "", advice);
    run(&["--inside=log", "panic"], docker("panic\n")).says(1, "", advice);
}

#[test]
fn the_other_commands_see_the_programs_records() {
    let fields = run(&["fields", "--invalid=skip"], CRI).stdout;
    assert!(fields.starts_with("1\ta\tnumber"), "{fields}");
    let explained = run(&["explain", "--invalid=skip", "a = 1"], CRI).stdout;
    assert!(explained.contains("<stdin>:2: match"), "{explained}");
    let explained = run(&["explain", "--invalid=skip", "%time since 2026-03-04T10:01"], CRI).stdout;
    assert!(explained.contains("<stdin>:2: match"), "{explained}");
}

#[test]
fn a_live_line_is_printed_with_its_last_piece() {
    let mut child = jsonfilter(&["-n", "--invalid=skip", "a = 1"]).spawn().unwrap();
    let (mut stdin, output) = (child.stdin.take().unwrap(), lines(child.stdout.take().unwrap()));
    stdin.write_all(CRI.as_bytes()).unwrap();
    assert_eq!(output.recv_timeout(PATIENCE).unwrap(), format!("2:{}", ERROR.trim()));
    drop(stdin);
    finish(child).is(0, "");
}
