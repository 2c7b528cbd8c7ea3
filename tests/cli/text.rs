//! `--invalid match`.

use crate::support::{Folder, run};

const MATCH: &str = "--invalid=match";
const RECORD: &str = "{\"time\":\"2026-03-04T10:00:00Z\",\"level\":\"info\",\"msg\":\"up\"}\n";
const TIMED: &str = "2026/03/04 11:00:00 [ERROR] no route\n";

fn log() -> String {
    format!("{RECORD}Panic: no memory\n{TIMED}\tat main.go\n")
}

#[test]
fn text_is_counted_and_sets_the_status() {
    let search = |args: &[&str]| run(&[&[MATCH], args].concat(), log());
    search(&["-n", "-B1", "panic"]).is(0, &format!("1-{RECORD}2:Panic: no memory\n"));
    search(&["-c", "-v", "level = info"]).is(0, "3\n");
    search(&["-m1", "no"]).is(0, "Panic: no memory\n");
    search(&["-l", "panic"]).is(0, "<stdin>\n");
    search(&["-q", "absent"]).is(1, "");
    search(&["--output=pretty", "panic"]).is(0, "Panic: no memory\n");
    search(&["--fields=%message,level", "panic"]).is(0, "{\"%message\":\"Panic: no memory\"}\n");
    search(&["--count-by=%level"]).is(0, "2\t\n1\terror\n1\tinfo\n");
    let rows = "2\t2026-03-04T10:00:00Z\n2\t2026-03-04T11:00:00Z\n";
    search(&["--histogram=1h"]).is(0, rows);
    run(&[MATCH, "--histogram=1h"], "early\n").says(1, "", "1 record with no time was left out");
    search(&["%level >= error"]).says(0, TIMED, "at <stdin>:2, the text does not start with");
    assert_eq!(run(&["fields", MATCH], log()).status, 0);
}

#[test]
fn it_is_the_default_of_log_lines() {
    run(&["-p", "panic"], log()).is(0, "2026-03-04T10:00:00.000Z -     Panic: no memory\n");
    run(&["-p", "--invalid=skip", "panic"], log()).is(1, "");
}

#[test]
fn the_word_that_matched_is_coloured() {
    let marked = "\x1b[1m\x1b[31mPanic\x1b[0m: no memory\n";
    run(&[MATCH, "--color=always", "\"panic\" or msg co no"], log()).is(0, marked);
    assert!(run(&["-p", "--color=always", "%message co panic"], log()).stdout.ends_with(marked));
}

#[test]
fn a_walked_file_with_no_record_is_searched_unless_it_is_binary() {
    let notes = format!("no time\n{TIMED}no level\n");
    let folder = Folder::with(&[("d/notes", &notes), ("d/empty", "")]);
    folder.run(&[MATCH, "no", "d"], "").is(0, &notes);
    for flag in ["--level=warn", "--since=2026-03-04"] {
        folder.run(&[MATCH, flag, "no", "d"], "").says(0, TIMED, "2 records with no ");
        folder.run(&[MATCH, flag, "-m1", "no", "d"], "").says(0, TIMED, "1 record with no ");
        folder.run(&[MATCH, flag, "no", "d/notes"], "").is(0, &notes);
    }
    folder.write("d/notes", format!("no time\n{}{RECORD}", "filler\n".repeat(50_000)));
    folder.run(&[MATCH, "--level=warn", "-m1", "no", "d"], "").is(0, "no time\n");
    folder.write("d/notes", "no\x01\x02\0\x03\x04\n");
    folder.run(&[MATCH, "no", "d"], "").says(1, "", "notes (binary)");
}

#[test]
fn a_word_in_text_that_was_not_searched_draws_the_advice() {
    let advice = "the text at <stdin>:2 has a word of the filter; search it with --invalid match";
    let folder = Folder::with(&[("d/notes", "a panic\n")]);
    for flag in ["--invalid=warn", "--invalid=fail"] {
        run(&[flag, "panic"], log()).says(2, "", advice);
        assert!(!run(&[flag, "absent"], log()).stderr.contains("--invalid match"));
        folder.run(&[flag, "panic", "d"], "").says(1, "", "--invalid match");
        assert!(!folder.run(&[flag, "absent", "d"], "").stderr.contains("--invalid match"));
    }
}

#[test]
fn a_sorted_file_keeps_the_text_before_its_first_record() {
    let new = RECORD.replace("T10", "T12");
    let folder = Folder::with(&[("log", &format!("panic\n{}{new}", RECORD.repeat(50_000)))]);
    let args = [MATCH, "--sorted", "--since=2026-03-04T11:00", "*", "log"];
    folder.run(&args, "").is(0, &format!("panic\n{new}"));
}

#[test]
fn what_has_no_lines_of_text_refuses_it() {
    for args in [&["ldif-search", "(a=b)"][..], &["--attr=j", "a"], &["explain", "a"]] {
        run(&[args, &[MATCH]].concat(), "").says(2, "", "--invalid match");
    }
}
