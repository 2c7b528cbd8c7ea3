//! Words, texts, times and levels on the command line.

use std::io::Write;

use crate::support::{Folder, PATIENCE, feed, finish, jsonfilter, lines, run};

const LOG: &str = "examples/logs.ndjson";

fn count(args: &[&str]) -> String {
    let outcome = run(&[&["-c"], args, &[LOG]].concat(), "");
    assert_eq!(outcome.stderr, "", "{args:?}");
    outcome.stdout.trim().to_owned()
}

#[test]
fn options_combine() {
    for (args, expected) in [
        (&["/api"][..], "3"),
        (&["-v", "/api"], "4"),
        (&["-s", "ERROR"], "1"),
        (&["-F", "no such"], "1"),
        (&["-F", "*"], "0"),
        (&["--level", "WARNING", "*"], "3"),
        (&["--level", "warn", "-v", "timeout"], "2"),
        (&["--since", "2025-03-01 10:00", "--until", "2025-03-01 10:01", "*"], "3"),
        (&["--tz", "-01:00", "--until", "2025-03-01T08:58", "*"], "1"),
        (&["--since", "-9999w", "--until", "now", "*"], "7"),
        (&["--loose", r#"{"filterType":"equals","field":"User.ID","value":"42"}"#], "2"),
    ] {
        assert_eq!(count(args), expected, "{args:?}");
    }
}

#[test]
fn fixed_texts_come_one_a_line() {
    let folder = Folder::with(&[
        ("texts", "\u{feff}a = b\r\n\r\n x\r\n#c"),
        ("more", "explain\n"),
        ("empty", "\n"),
        (
            "log",
            "{\"m\":\"A = B\"}\n{\"m\":\"x\"}\n{\"m\":[\"y x\"]}\n{\"m\":\"#c\"}\n{\"m\":\"explain log\"}\n",
        ),
    ]);
    let count = |args: &[&str]| folder.run(&[&["-c"], args, &["log"]].concat(), "");
    count(&["-F", "-f", "texts"]).is(0, "3\n");
    count(&["-Fs", "-f", "texts", "-f", "more"]).is(0, "3\n");
    count(&["-F", "-f", "empty"]).says(1, "0\n", "empty holds no text");
    for word in ["log", "explain"] {
        assert_eq!(count(&[word]).status, 2);
        count(&["-F", word]).is(0, "1\n");
        count(&[&format!("'{word}'")]).is(0, "1\n");
    }
}

#[test]
fn what_the_shell_may_have_broken_up_is_not_searched_for() {
    for args in [
        &["msg", "co", "slow"][..],
        &["ms", ">=", "1"],
        &["ts", "since", "1h"],
        &["a", "=b"],
        &["a", "or", "b"],
    ] {
        run(&[args, &[LOG]].concat(), "").says(2, "", "the shell seems to have split the filter");
    }
    run(&["-c", "ldif-search", LOG], "").says(2, "", "a command only as the first argument");
    run(&["connection reset", LOG], "").says(2, "", "add -F");
    run(&["-c", "timeout", "in.log", LOG], "").says(
        2,
        "examples/logs.ndjson:1\n",
        "in.log: No such",
    );
    run(&["status", LOG], "").says(1, "", "the first records have it only as a name");
    for args in [&["'status'"][..], &["-F", "status"], &["--no-hints", "status"], &["nowhere"]] {
        run(&[args, &[LOG]].concat(), "").is(1, "");
    }
}

#[test]
fn a_bad_option_is_refused_before_any_input_is_read() {
    for (args, message) in [
        (&["--since", "lately", "*"][..], "--since: `lately` is not a time"),
        (&["--until", "2024-06-27 00:00 BST", "*"], "as with --tz Europe/London"),
        (&["t after '2024-06-27 00:00 BST'"], "as with --tz Europe/London"),
        (&["--tz", "Mars/Olympus", "*"], "unknown time zone `Mars/Olympus`"),
        (&["--time-format", "%H:%M", "*"], "the year, the month and the day"),
        (&["--level", "loud", "*"], "trace, debug, info, notice, warn, error and critical"),
        (&["ip within 10/8"], "a network is like 10.0.0.0/8"),
        (&["--since", "1h", "--until", "2h", "*"], "the window is empty"),
        (&["--sorted", "*"], "--since"),
        (&["--time-field", "t", "*"], "--since"),
        (&["--level-field", "l", "*"], "--level"),
    ] {
        // The input stays open.
        finish(jsonfilter(args).spawn().unwrap()).says(2, "", message);
    }
}

#[test]
fn a_server_is_never_given_a_local_test() {
    for command in [
        &["to-json"][..],
        &["normalize"],
        &["normalize", "--simplify"],
        &["to-ldap", "--attr", "a"],
    ] {
        for text in ["timeout", "a = 1 or 'x'", "*.a = 1", "a before 1h", "a within ::1"] {
            run(&[command, &[text]].concat(), "").says(2, "", "a server would not know it");
            run(command, text).says(2, "", "a server would not know it");
        }
    }
    run(&["to-expr", "timeout"], "").is(0, "\"timeout\"\n");
    run(&["to-expr", "-sF", "a \"b"], "").is(0, "case-sensitive(\"a \\\"b\")\n");
    run(&["to-expr"], "*.t since 15m ago\n").is(0, "*.t since \"15m ago\"\n");
}

#[test]
fn zones_need_no_database() {
    // With no zone at all there, the system's own directory would be tried next.
    let database = Folder::with(&[]);
    database.write("UTC", [&b"TZif"[..], &[0; 35], &[1, 0, 0, 0, 4], &[0; 6], b"UTC\0"].concat());
    for zone in [&["--tz", "Asia/Tokyo"], &["--tz", "local"]] {
        let mut command =
            jsonfilter(&[zone, &["-c", "--until", "2025-03-01T18:58", "*", LOG][..]].concat());
        feed(command.env("TZDIR", database.path()).env("TZ", "Asia/Tokyo"), "").is(0, "1\n");
    }
}

#[test]
fn records_that_are_left_out_are_counted_in_one_warning() {
    let lacking = "{\"ts\":\"2024-06-27 00:00 BST\",\"sev\":\"warn\"}\n";
    let log = (lacking.repeat(3) + "{\"ts\":1e9,\"level\":\"error\"}\n").repeat(10_000);
    let folder = Folder::with(&[("a", &log), ("b", &log)]);
    for threads in ["-j1", "-j3"] {
        let run = |args: &[&str]| {
            folder.run(
                &[&[threads, "--no-hints", "-c", "--no-filename"], args, &["*", "a", "b"]].concat(),
                "",
            )
        };
        for (args, warning, advice) in [
            (
                ["--until", "now"],
                "60000 records with no time were left out: at a:1, `ts` is",
                "--tz Europe/London\n",
            ),
            (
                ["--level", "warn"],
                "60000 records with no level were left out: at a:1,",
                "--level-field sev\n",
            ),
        ] {
            let outcome = run(&args);
            outcome.says(0, "10000\n10000\n", warning);
            assert!(
                outcome.stderr.lines().count() == 1 && outcome.stderr.ends_with(advice),
                "{outcome:?}"
            );
        }
        run(&["--level", "warn", "-m", "2"]).says(0, "2\n2\n", "12 records with no level");
    }
}

#[test]
fn on_a_live_stream_that_warning_does_not_wait_for_the_end() {
    let mut child = jsonfilter(&["--level", "warn", "*"]).spawn().unwrap();
    let (mut stdin, messages) = (child.stdin.take().unwrap(), lines(child.stderr.take().unwrap()));
    stdin.write_all(b"{}\n").unwrap();
    assert!(
        messages.recv_timeout(PATIENCE).unwrap().contains("1 record with no level was left out")
    );
    drop(stdin);
    finish(child).is(1, "");
    assert_eq!(messages.iter().count(), 0);
}

#[test]
fn sorted_keeps_line_numbers_and_tells_of_disorder() {
    let record = |n: u32| format!("{{\"ts\":{},\"text\":\"{:80}\"}}\n", 1_740_000_000 + n, "");
    let (up, down): (String, String) =
        ((0..60_000).map(record).collect(), (0..60_000).rev().map(record).collect());
    let folder = Folder::with(&[("logs/up", &up), ("down", &down)]);
    let run = |file| {
        folder.run(
            &["-n", "--sorted", "--since", "1740040000", "--until", "1740040000", "*", file],
            "",
        )
    };
    run("logs").is(0, &format!("40001:{}", record(40_000)));
    run("down").says(0, &format!("20000:{}", record(40_000)), "down is not oldest first");
}

#[test]
fn explain_sees_only_the_narrowed_input() {
    let outcome =
        run(&["explain", "--level", "error", "--since", "2025-03-01T10:02", "disk", LOG], "");
    outcome.is(0, "examples/logs.ndjson:6: match\n✓ \"disk\" anywhere  found \"disk full\"\n");
}
