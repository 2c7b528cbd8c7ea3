//! Where filters come from, and the commands that rewrite them.

use std::io::Write;

use crate::support::{Folder, PATIENCE, finish, jsonfilter, lines, run, utf16};

const EQUALS: &str = r#"{ "filterType":"equals", "field":"a", "value":1 }"#;

#[test]
fn filter_files_may_be_in_any_encoding() {
    let folder = Folder::with(&[("bom", "\u{feff}a = é\r\n"), ("plain", "a = é")]);
    folder.write("utf16", utf16("a = é\r\n"));
    folder.write("latin", b"a = \xe9");
    for name in ["bom", "utf16", "plain", "latin"] {
        folder.run(&["to-expr", "-E", "latin1", "-f", name], "").is(0, "a = \"é\"\n");
    }
    folder.run(&["to-expr", "-f", "latin"], "").says(2, "", "--encoding");
    folder.run(&["to-expr"], utf16(EQUALS)).is(0, "a = 1\n");
}

#[test]
fn a_list_of_values_may_be_a_file() {
    let folder = Folder::with(&[]);
    folder.write("ids", utf16("7\r\n\r\nseven\r\n"));
    folder.run(&["to-expr", "id in @ids"], "").is(0, "id in [7, \"seven\"]\n");
    folder.run(&["to-expr", "id in @missing"], "").says(2, "", "cannot read missing");
}

#[test]
fn several_filter_files_are_alternatives() {
    let ldap = |attribute| format!("({attribute}:1.3.6.1.4.1.30221.2.4.13:={EQUALS})");
    let folder = Folder::with(&[("b", "b = 2"), ("x", &ldap("x")), ("y", &ldap("y"))]);
    folder.run(&["to-expr", "-f", "b", "-f", "-"], EQUALS).is(0, "b = 2 or a = 1\n");
    folder.run(&["to-expr", "-f", "x", "-f", "y"], "").says(2, "", "y: this filter is for y");
}

#[test]
fn an_ldap_filter_supplies_its_attribute() {
    let by_name = format!("(x:jsonObjectFilterExtensibleMatch:={EQUALS})");
    let by_oid = |attribute| format!("({attribute}:1.3.6.1.4.1.30221.2.4.13:={EQUALS})\n");
    run(&["to-ldap", "--oid", &by_name], "").is(0, &by_oid("x"));
    run(&["to-ldap", "--oid", "--attr", "y", &by_name], "").is(0, &by_oid("y"));
    run(&["to-ldap"], "").says(2, "", "--attr");
}

#[test]
fn a_batch_takes_any_layout_and_notation() {
    let input = format!(
        "# first\r\n{EQUALS}{EQUALS} // two\r/* a\nb */\nb = 2\n{}\n{EQUALS} or c pr",
        EQUALS.replace(", ", ",\n  ")
    );
    run(&["to-expr"], input).is(0, "a = 1\na = 1\nb = 2\na = 1\na = 1 or c pr\n");
    run(&["to-expr"], "").says(0, "", "warning: no filter was read");
    run(&["normalize", "--value"], "1e1 \"A\"[\n]null").is(0, "10\n\"a\"\n[]\nnull\n");
}

#[test]
fn a_bad_item_in_a_batch_costs_only_itself() {
    for (bad, place) in [
        ("{\"filterType\":\"x\"}", "<stdin>:2:15:"),
        ("{\"filterType\" 1}", "<stdin>:2:15:"),
        ("{\"filterType\":\"and\"", "<stdin>:2:20:"),
        ("{\n  \"filterType\": and,\n  \"andFilters\": [\n    {}\n  ]\n}", "<stdin>:3:17:"),
        ("b =", "<stdin>:2:4:"),
    ] {
        let outcome = run(&["to-expr"], format!("{EQUALS}\n{bad}\n{EQUALS}\n"));
        outcome.says(2, "a = 1\na = 1\n", place);
        assert_eq!(outcome.stderr.matches("jsonfilter: ").count(), 1, "{}", outcome.stderr);
    }
    run(&["normalize", "--value"], "1\n1e999999999\n2").says(2, "1\n2\n", "<stdin>:2:1:");
    run(&["normalize", "--value"], b"1\n\"\xff\"\n2").says(2, "1\n", "<stdin>:2: not UTF-8");
}

#[test]
fn a_batch_answers_each_item_as_it_arrives() {
    let mut child = jsonfilter(&["normalize", "--value"]).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let answers = lines(child.stdout.take().unwrap());
    for (question, answer) in [("[1,\n2.0]\n", "[1,2]"), ("\"É\"\n", "\"\\u00E9\"")] {
        stdin.write_all(question.as_bytes()).unwrap();
        assert_eq!(answers.recv_timeout(PATIENCE).unwrap(), answer);
    }
    drop(stdin);
    finish(child).is(0, "");
}

#[test]
fn an_item_may_be_longer_than_any_buffer() {
    let value = format!("[\n{}1]", "1,\n".repeat(300_000));
    let normalized = value.replace('\n', "");
    run(&["normalize", "--value"], format!("{value} 2")).is(0, &format!("{normalized}\n2\n"));
}

#[test]
fn a_filter_may_nest_to_the_limit_and_no_further() {
    let nested = |depth: usize| {
        r#"{"filterType":"negate","negateFilter":"#.repeat(depth - 1)
            + EQUALS
            + &"}".repeat(depth - 1)
    };
    let folder = Folder::with(&[("deep", &nested(1000)), ("deeper", &nested(1001))]);
    for command in [
        &["to-json", "--pretty"][..],
        &["to-expr"],
        &["normalize"],
        &["normalize", "--simplify"],
        &["explain"],
        &["explain", "--json"],
        &["--color", "always"],
    ] {
        let outcome = folder.run(&[command, &["-f", "deep"]].concat(), "{\"a\":2}");
        assert_eq!((outcome.status, &*outcome.stderr), (0, ""), "{command:?}");
        folder.run(&[command, &["-f", "deeper"]].concat(), "").says(2, "", "1000");
    }
}

#[test]
fn an_error_in_a_huge_filter_shows_only_its_surroundings() {
    let values = "\"é\",".repeat(50_000);
    let folder = Folder::with(&[("huge", &format!("a in [{values} ( {values}]"))]);
    let outcome = folder.run(&["-f", "huge"], "");
    outcome.says(2, "", "huge:1:250008:");
    let lines: Vec<_> = outcome.stderr.lines().collect();
    let column = |line: &str, mark| line.chars().position(|character| character == mark).unwrap();
    assert_eq!(column(lines[2], '('), column(lines[3], '^'));
    assert!(outcome.stderr.len() < 600, "{}", outcome.stderr);
}

#[test]
fn messages_escape_control_characters() {
    for args in [
        &["a \x1b]0;title\x07 \u{9b}"][..],
        &["a = 1", "\x1b]0;title\x07"],
        &["{\"filterType\":\"\\u001b]0;title\"}"],
        &["--output", "\u{9b}\rtitle", "a = 1"],
    ] {
        let outcome = run(args, "");
        outcome.says(2, "", "title");
        assert!(!outcome.stderr.replace('\n', "").contains(char::is_control), "{outcome:?}");
    }
}
