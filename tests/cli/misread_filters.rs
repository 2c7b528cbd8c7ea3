//! Valid searches that ask something other than was meant, and sound ones that look like them.

use std::io::Write;

use crate::support::{Folder, Outcome, PATIENCE, finish, jsonfilter, lines, run};

#[track_caller]
fn assert_warns(outcome: Outcome, part: &str) {
    let is_one = outcome.stderr.lines().count() == 1 && outcome.stderr.contains("warning: ");
    assert!(is_one && outcome.stderr.contains(part) && outcome.status < 2, "{outcome:?}");
}

#[track_caller]
fn assert_silent(outcome: Outcome) {
    assert!(outcome.stderr.is_empty() && outcome.status < 2, "{outcome:?}");
}

#[test]
fn habits_from_other_languages() {
    #[rustfmt::skip]
    let cases = [
        // The filter, records that show the slip, the warning, and records for which it is sound.
        ("tags.length > 1", r#"{"tags":["a"]}"#, "cannot take its length", r#"{"tags":[{"length":1}]}"#),
        ("$.a = 1", r#"{"a":2}"#, "write `a = 1`", r#"{"$":{"a":2},"a":2}"#),
        ("5 < price", r#"{"price":7}"#, "write `price > 5`", r#"{"5":"a","price":7}"#),
        ("a sw b.c", r#"{"a":"xy","b":{"c":"x"}}"#, "`b.c` was read as text", r#"{"a":"b.com"}"#),
        ("status:500", r#"{"status":500}"#, "'status = 500'", r#"{"msg":"status:404"}"#),
        ("err != null", "{\"err\":1}\n{\"a\":1}", "write `err pr`", "{\"err\":1}\n{\"err\":null}"),
        ("level != debug", r#"{"level":30}"#, "--level info", r#"{"level":"info"}"#),
        ("user = jo", "{\"user\":\"jo\"}\n{\"User\":\"jo\"}", "`User`", "{\"user\":\"jo\"}\n{\"a\":1}"),
    ];
    for (filter, misread, warning, sound) in cases {
        assert_warns(run(&[filter], misread), warning);
        assert_silent(run(&["--no-hints", filter], misread));
        assert_silent(run(&[filter], sound));
    }
    assert_warns(run(&["."], "{\"a\":1}"), "write '*'");
    assert_silent(run(&["-F", "."], "{\"a\":1}"));
}

#[test]
fn a_duration_beside_a_bare_number() {
    assert_warns(run(&["--loose", "t < 500ms"], r#"{"t":"1.001"}"#), "have no unit");
    run(&["--loose", "t < 500ms"], r#"{"t":"1.001s"}"#).is(1, "");
}

#[test]
fn a_flag_that_has_no_effect() {
    let record = r#"{"msg":"Refused","b":"error"}"#;
    assert_warns(run(&["-i", "msg ~ refused"], record), "'(?i)refused'");
    for args in [&["msg ~ refused"][..], &["-i", "msg ~ '(?i)refused'"], &["-i", "msg ~ '[0-9]'"]] {
        assert_silent(run(args, record));
    }
    let twice = |first| run(&["--level=error", first, "--level-field=b", "-c", "*"], record);
    twice("--level-field=a").says(0, "1\n", "`a` is dropped and only `b` is used");
    twice("--level-field=b").is(0, "1\n");
}

#[test]
fn a_file_that_is_not_read_as_it_seems() {
    let filter = r#"{"filterType":"equals","field":"id","value":1}"#;
    let folder = Folder::with(&[
        ("1.json", filter),
        ("2.json", filter),
        ("data", "{\"id\":1,\"a\":\"x\"}\n"),
        ("ids", "# known\n1\n"),
        ("colors", "#ff0000\n\"# x\"\n"),
    ]);
    let search = |args: &[&str]| folder.run(&[args, &["data"]].concat(), "");
    assert_warns(search(&["-f", "1.json", "2.json"]), "2.json is searched as an input, but is");
    assert_silent(search(&["-f", "1.json", "-f", "2.json", "data"]));
    assert_silent(search(&["filterType = equals", "2.json"]));

    assert_warns(search(&["a ew @ids"]), "`@ids` is read as text");
    assert_silent(search(&["a ew \"@ids\" or a ew @example.com"]));
    assert_warns(search(&["not id in @data"]), "the types differ");
    assert_warns(search(&["id in @ids"]), "the line `# known` of ids is read as a value");
    assert_silent(search(&["a in @colors"]));
}

fn container_log(texts: &[&str]) -> String {
    texts.iter().map(|text| format!("{{\"log\":{}}}\n", serde_json::Value::from(*text))).collect()
}

#[test]
fn plain_text_where_an_object_is_sought() {
    let input = container_log(&[r#"{"m":"panic up"}"#, "started", r#"{"m":"x"}"#]).repeat(20_000)
        + &container_log(&["Panic: no memory"])
        + "{\"log\":{\"m\":\"x\"}}\n";
    let count = "20001 records have no object at `log`, so they cannot match";
    for flag in ["-j1", "-j4", "--invalid=skip", "--fields=log.m", "--input=stream"] {
        let search = |filter| run(&[flag, "--inside=log", filter], &input);
        assert_warns(search("m = y"), &format!("{count};"));
        for filter in ["panic", "m co panic", "m = x or not not \"memory\""] {
            assert_warns(search(filter), &format!("{count}, though the text at <stdin>:60001 has"));
        }
        for filter in ["up", "m = x", "not \"panic\""] {
            assert_silent(search(filter));
        }
    }
    run(&["--fields=m", "--inside=log", "m = y"], &input).says(1, "", count);
    run(&["--no-hints", "--inside=log", "memory"], &input).is(1, "");
    run(&["--inside=log", "m = y"], container_log(&[r#"{"m":"x"}"#])).is(1, "");

    let stops_early = container_log(&["panic", r#"{"m":"panic"}"#, "up"]);
    run(&["-q", "--inside=log", "panic"], stops_early).says(0, "", "some records have no object");
}

#[test]
fn a_live_stream_is_told_of_a_word_in_plain_text() {
    let mut child = jsonfilter(&["--inside=log", "panic"]).spawn().unwrap();
    let (mut stdin, messages) = (child.stdin.take().unwrap(), lines(child.stderr.take().unwrap()));
    stdin.write_all(container_log(&["{}", "panic"]).as_bytes()).unwrap();
    assert!(messages.recv_timeout(PATIENCE).unwrap().contains("the text at <stdin>:2 has a word"));
    drop(stdin);
    finish(child).is(1, "");
    assert_eq!(messages.iter().count(), 0);
}

#[test]
fn a_time_or_level_that_lies_further_in() {
    let record = r#"{"level":"error","time":"2025-03-01"}"#;
    for flag in ["--level=error", "--since=2020-01"] {
        assert_warns(run(&[flag, "*"], format!("{{\"items\":[{record}]}}")), "--records items\n");
        assert_warns(run(&[flag, "*"], container_log(&[record])), "--inside log\n");
        assert_warns(run(&[flag, "*"], r#"{"items":[{"a":1}]}"#), "-field PATH\n");
    }
}

#[test]
fn each_cause_of_a_missing_time_has_its_count() {
    let input = "{\"a\":1}\n{\"time\":\"2025-03-01 10:00:00 IST\"}\n{\"b\":1}\n".repeat(30_000);
    for threads in ["-j1", "-j4"] {
        let outcome = run(&[threads, "--since=2020-01", "*"], &input);
        let [absent, zone] = outcome.stderr.lines().collect::<Vec<_>>()[..] else {
            panic!("{outcome:?}");
        };
        assert!(absent.contains(" 60000 records ") && absent.contains("--time-field"), "{absent}");
        assert!(zone.contains(" 30000 records ") && zone.contains("--tz"), "{zone}");
    }
}

#[test]
fn a_json_test_in_an_ldap_search_is_checked_too() {
    let test = r#"{"filterType":"equals","field":"code","value":503}"#;
    let filter = format!("(&(cn=a)(j:jsonObjectFilterExtensibleMatch:={test}))");
    let entry = |json| format!("dn: cn=a\ncn: a\nk: {{\"code\":\"1\"}}\nj: {json}\n");
    let search = |flag, json| run(&["ldif-search", flag, &filter], entry(json));
    assert_warns(search("-c", r#"{"code":"503"}"#), "in `j`, `code` holds strings");
    assert_warns(search("-c", r#"{"Code":503}"#), "write `Code`");
    search("--no-hints", r#"{"code":"503"}"#).is(1, "");
    search("-c", r#"{"code":200}"#).is(1, "0\n");
}

#[test]
fn an_error_says_what_to_write() {
    run(&["#text = a"], "").says(2, "", "help: `#` opens a comment");
    run(&["ip in 10.0.0.0/8"], "").says(2, "", "`within 10.0.0.0/8`");
    run(&["to-ldap", "--attr=j", "-"], "a = 1").says(2, "", "write `-f -`");
    let outcome = run(&["to-ldap", "--attr=j"], "a = 1\nand b = 2\n");
    assert!(outcome.stderr.contains("standard input has a filter on each line"), "{outcome:?}");
}
