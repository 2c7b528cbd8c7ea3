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
