//! When and how a slip is told. `tests/library/slips.rs` has what counts as one.

use std::io::Write;

use crate::support::{Folder, Outcome, PATIENCE, finish, jsonfilter, lines, run};

const RECORD: &str = "{\"code\":\"503\"}\n";
const WARNING: &str = "jsonfilter: warning: `code` holds strings such as \"503\"";

#[track_caller]
fn assert_one(outcome: Outcome, status: i32, stdout: &str, warning: &str) {
    outcome.says(status, stdout, warning);
    assert_eq!(outcome.stderr.lines().count(), 1, "{}", outcome.stderr);
}

#[test]
fn a_slip_draws_one_warning_and_changes_nothing_else() {
    for (args, status, stdout) in [
        (&["code >= 500"][..], 1, ""),
        (&["code != 200 and code != 404"], 0, RECORD),
        (&["-v", "code = 503"], 0, RECORD),
        (&["-q", "code != 200"], 0, ""),
        (&["-c", "--invalid=skip", "code = 503"], 1, "0\n"),
    ] {
        assert_one(run(args, RECORD), status, stdout, WARNING);
        run(&[&["--no-hints"], args].concat(), RECORD).is(status, stdout);
    }
}

#[test]
fn each_input_is_sampled() {
    let (many, number) = (RECORD.repeat(100_000), "{\"code\":200}\n");
    let folder = Folder::with(&[("a", RECORD), ("b", &many), ("c", number), ("ids", "ab\n503\n")]);
    folder.write("d", number.repeat(100_000));
    for threads in ["-j1", "-j4"] {
        assert_one(folder.run(&[threads, "code > 500", "a", "b", "b", "c"], ""), 1, "", WARNING);
        for inputs in [["c", "b"], ["b", "c"], ["d", "b"], ["b", "d"]] {
            let outcome = folder.run(&[&[threads, "code > 500"][..], &inputs].concat(), "");
            assert_one(outcome, 1, "", "or add --loose (seen in b)\n");
        }
        folder.run(&[threads, "code > 500", "d", "c", "d"], "").is(1, "");
        let late = "plain text\n".repeat(100_000) + &many;
        assert_one(run(&[threads, "--invalid=skip", "code > 500"], late), 1, "", WARNING);
    }
    assert_one(folder.run(&["code in @ids", "a"], ""), 1, "", WARNING);
}

#[test]
fn a_live_stream_is_not_waited_for() {
    let mut child = jsonfilter(&["code > 500 or Port = 1"]).spawn().unwrap();
    let (mut stdin, messages) = (child.stdin.take().unwrap(), lines(child.stderr.take().unwrap()));
    stdin.write_all(RECORD.as_bytes()).unwrap();
    assert!(messages.recv_timeout(PATIENCE).unwrap().starts_with(WARNING));
    stdin.write_all(b"{\"port\":1}\n").unwrap();
    assert!(messages.recv_timeout(PATIENCE).unwrap().ends_with("write `port`, or add --loose"));
    drop(stdin);
    finish(child).is(1, "");
    assert_eq!(messages.iter().count(), 0);
}

#[test]
fn nor_is_it_for_a_string_that_is_cut() {
    let mut child = jsonfilter(&["--inside=log", "a = 1"]).spawn().unwrap();
    let (mut stdin, messages) = (child.stdin.take().unwrap(), lines(child.stderr.take().unwrap()));
    let cut = b"{\"log\":\"{\\\"a\\\":\"}\n";
    stdin.write_all(cut).unwrap();
    assert!(messages.recv_timeout(PATIENCE).unwrap().contains(" 1 string at `log`"));
    stdin.write_all(cut).unwrap();
    drop(stdin);
    finish(child).is(1, "");
    assert!(messages.recv_timeout(PATIENCE).unwrap().contains(" 2 strings at `log`"));
}

#[test]
#[cfg(unix)]
fn a_closed_pipe_does_not_hide_it() {
    let mut command = jsonfilter(&["code != 200"]);
    let outcome = crate::support::feed(command.stdout(crate::pipes::closed_pipe()), RECORD);
    assert_one(outcome, 0, "", WARNING);
}

#[test]
fn the_option_that_would_help_is_named() {
    let wrapper = format!("{{\"a.b\":{{\"items\":[{}{{}}]}}}}", "{\"k\":1},".repeat(200_000));
    assert_one(run(&["k = 1"], &wrapper), 1, "", "with --records '\"a.b\".items'\n");
    assert_one(run(&["--records='a.b'", "k = 1"], &wrapper), 1, "", "--records '\"a.b\".items'\n");
    assert_one(run(&["k = 1"], r#"{"log":"{\"k\":1}"}"#), 1, "", "--inside log\n");
    assert_one(
        run(&["--inside=log", "k = 1"], r#"{"log":"a {\"k\":1}"}"#),
        1,
        "",
        "--allow-prefix",
    );
}

const ENTRIES: &str = "dn: cn=a\ncn: a\nprefs: {\"k\":1}\n\ndn: cn=b\ncn: b\n\n";

#[test]
fn an_attribute_that_no_entry_has_is_named() {
    let warning = "no entry has the attribute `pref`; there is JSON in `prefs`";
    assert_one(run(&["--attr=pref", "-vc", "k = 1"], ENTRIES), 0, "2\n", warning);
    let rare = ENTRIES.repeat(2000) + "dn: cn=c\npref: {}\n";
    run(&["--attr=pref", "-vc", "k = 1"], &rare).is(0, "4001\n");
    run(&["--attr=other", "-vcm1", "k = 1"], &rare).is(0, "1\n");
    assert_one(run(&["--attr=pref", "-vq", "k = 1"], &rare), 0, "", "the first entry lacks");
    assert_one(run(&["--attr=other", "-vcm500", "k = 1"], &rare), 0, "500\n", "first 500 entries");

    let mut child = jsonfilter(&["--attr=pref", "k = 1"]).spawn().unwrap();
    let (mut stdin, messages) = (child.stdin.take().unwrap(), lines(child.stderr.take().unwrap()));
    stdin.write_all(ENTRIES.repeat(2000).as_bytes()).unwrap();
    assert!(messages.recv_timeout(PATIENCE).unwrap().contains("entries has the attribute `pref`"));
    drop(stdin);
    finish(child).is(1, "");
    assert_eq!(messages.iter().count(), 0);
    run(&["--attr=pref", "k = 1"], "{\"k\":2}\n").is(1, "");
}

#[test]
fn an_ldap_filter_is_not_taken_for_an_expression_in_silence() {
    let warning = "the filter was read as an expression, not as LDAP";
    assert_one(run(&["--attr=prefs", "-c", "(!(cn=a))"], ENTRIES), 0, "1\n", warning);
    assert_one(run(&["--attr=prefs", "(objectClass=*)"], ENTRIES), 1, "", warning);
    run(&["(!(cn=a))"], ENTRIES).says(2, "", warning);
    run(&["--attr=prefs", "-c", "(!(k=2))"], ENTRIES).is(0, "1\n");
    run(&["--attr=prefs", "(rare=2)"], ENTRIES).is(1, "");
    run(&["(cn=a)"], "{\"k\":1}\n").is(1, "");
}
