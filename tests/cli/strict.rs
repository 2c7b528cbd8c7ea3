//! `--strict` and `--no-warnings`, which are for scripts.

use crate::support::{Folder, run};

const RECORD: &str = "{\"a\":\"1\"}\n";

#[test]
fn any_warning_fails_a_strict_run_and_changes_no_output() {
    let folder = Folder::with(&[
        ("a", RECORD),
        ("d/text", "plain\n"),
        ("d/json", RECORD),
        ("ldif", "dn: cn=a\ncn: a\n\nsearch: 2\nresult: 4 Size limit exceeded\n"),
    ]);
    folder.write("latin", b"{\"a\":\"\xE9\"}\n");
    for args in [
        &["a = 1", "a"][..],
        &["a != 1", "a"],
        &["-q", "a != 1", "a"],
        &["--allow-empty", "a = 1", "a"],
        &["a > true", "a"],
        &["--since=1h", "*", "a"],
        &["*", "d"],
        &["*", "latin"],
        &["fields", "d"],
        &["explain", "*", "d"],
        &["ldif-search", "(cn=a)", "ldif"],
        &["normalize", "a in []"],
        &["to-ldap", "--attr=j"],
    ] {
        let with = |flags: &[&str]| folder.run(&[args, flags].concat(), "");
        let usual = with(&[]);
        assert!(usual.status < 2 && usual.stderr.contains("warning: "), "{args:?}: {usual:?}");
        with(&["--strict"]).says(2, &usual.stdout, &usual.stderr);
        with(&["--no-warnings"]).is(usual.status, &usual.stdout);
        with(&["--strict", "--no-warnings"]).is(2, &usual.stdout);
    }
}

#[test]
fn a_sound_run_keeps_its_status() {
    run(&["--strict", "a = '1'"], RECORD).is(0, RECORD);
    run(&["--strict", "misspelled = 1"], RECORD).is(1, "");
    run(&["--strict", "--no-hints", "a = 1"], RECORD).is(1, "");
}

#[test]
#[cfg(target_os = "linux")]
fn a_hint_does_not_count() {
    let shown = |flag| {
        let command = crate::support::jsonfilter(&[flag, "statsu = 1"]);
        crate::terminal::shown_with_status(command, "{\"status\":1}\n")
    };
    let (screen, status) = shown("--strict");
    assert!(screen.contains("hint") && status == 1, "{status}: {screen}");
    assert_eq!(shown("--no-warnings"), (String::new(), 1));
}

#[test]
fn errors_are_never_silenced() {
    run(&["--no-warnings", "*"], "plain\n").says(2, "", "<stdin>:1:1: ");
    run(&["--no-warnings", "*", "no such file"], "").says(2, "", "no such file: ");
}

#[test]
fn only_standard_json_is_valid() {
    let sound = "{\"a\":\"NaN // Infinity /* # */\"}\n".repeat(20_000);
    for (line, message) in [
        ("{\"a\":NaN}\n", "20001:6: standard JSON has no NaN"),
        ("{\"a\":[1,-Infinity]}\n", "standard JSON has no NaN or Infinity"),
        ("{\"a\":1 /* x */}\n", "20001:8: standard JSON has no comments"),
        ("{\"a\":1} // x\n", "20001:9: standard JSON has no comments"),
        ("# x\n", "20001:1: standard JSON has no comments"),
    ] {
        let input = [&*sound, line, &sound].concat();
        for threads in ["-j1", "-j4"] {
            let strict = |flag| run(&[threads, "--strict", flag, "a exists"], &input);
            strict("-c").says(2, "40000\n", message);
            strict("--invalid=skip").is(0, &sound.repeat(2));
            strict("--invalid=pass").is(0, &input);
            strict("--invalid=fail").says(2, &sound, message);
        }
    }
    let entry = "# An LDIF comment.\ndn: cn=a\nj: {\"a\":1}\n";
    run(&["--strict", "--attr=j", "-c", "*"], entry).is(0, "1\n");
    run(&["--strict", "--attr=j", "-c", "*"], entry.replace('1', "NaN")).says(2, "0\n", "NaN");
}

#[test]
fn every_invalid_record_gets_its_message() {
    let outcome = run(&["--strict", "*"], "plain\n".repeat(25));
    outcome.says(2, "", "25 invalid records in all;");
    assert_eq!(outcome.stderr.matches("<stdin>:").count(), 25);
}
