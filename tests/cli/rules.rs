//! `--rules`, `--tag` and `%rule`.

use crate::support::{Folder, words};

const RULES: &str = r#"{"name": "slow", "filter": "ms > 100", "author": {"name": "x"}}

{"filter": {"filterType": "equals", "field": "level", "value": "error"}, "name": "failed"}
{"name": "never", "filter": "nowhere = 1"}
"#;
const BOTH: &str = r#"{"level": "error", "ms": 900, "msg": "down"}"#;
const SLOW: &str = r#"{"level": "info", "ms": 200, "msg": "late"}"#;
const FINE: &str = r#"{"level": "info", "ms": 1, "msg": "up"}"#;

fn folder() -> Folder {
    Folder::with(&[("r.jsonl", RULES), ("log", &format!("{BOTH}\n{FINE}\n{SLOW}\n"))])
}

/// A file of rules, from their names and expressions.
fn lines(rules: &[(&str, &str)]) -> String {
    let line = |(name, filter): &(&str, &str)| {
        serde_json::json!({"name": name, "filter": filter}).to_string() + "\n"
    };
    rules.iter().map(line).collect()
}

#[test]
fn a_record_is_selected_if_any_rule_matches() {
    let run = |args: &str| folder().run(&words(&format!("--rules r.jsonl {args}")), "");
    run("log").is(0, &format!("{BOTH}\n{SLOW}\n"));
    run("-v log").is(0, &format!("{FINE}\n"));
    run("-c --level error log").is(0, "1\n");
    run("--fields ms,%rule log")
        .is(0, "{\"ms\":900,\"%rule\":[\"slow\",\"failed\"]}\n{\"ms\":200,\"%rule\":[\"slow\"]}\n");
    run("--count-by %rule log").is(0, "2\tslow\n1\tfailed\n0\tnever\n");
    run("--count-by %rule").is(1, "0\tfailed\n0\tnever\n0\tslow\n");
    run("--count-by %rule,%level log").is(0, "1\tfailed\terror\n1\tslow\terror\n1\tslow\tinfo\n");
}

#[test]
fn a_tag_is_the_last_member_in_every_form() {
    let run = |args: &str, input: &str| {
        folder().run(&words(&format!("--rules r.jsonl --tag t {args}")), input)
    };
    let record = r#"{"t": 1, "ms": 101, "\u0074": [2], "o": {"t": 3}}"#;
    run("-", record).is(0, "{\"ms\":101,\"o\":{\"t\":3},\"t\":[\"slow\"]}\n");
    run("--omit o --output pretty", record)
        .is(0, "{\n  \"ms\": 101,\n  \"t\": [\n    \"slow\"\n  ]\n}\n");
    run("--fields t,ms", record).is(0, "{\"ms\":101,\"t\":[\"slow\"]}\n");
    run("--fields t,ms --output csv", record).is(0, "ms,t\n101,\"[\"\"slow\"\"]\"\n");
    run("--omit o --color always", record)
        .is(0, "{\"ms\":\x1b[1m\x1b[31m101\x1b[0m,\"t\":[\"slow\"]}\n");
    run("-B 1", "{}\n{\"ms\":101}").is(0, "{\"t\":[]}\n{\"ms\":101,\"t\":[\"slow\"]}\n");
    run("--sort-by ms --omit msg,level log", "")
        .is(0, "{\"ms\":200,\"t\":[\"slow\"]}\n{\"ms\":900,\"t\":[\"slow\",\"failed\"]}\n");
}

#[test]
fn a_log_line_has_the_names_before_its_message() {
    let run = |args: &str| folder().run(&words(&format!("--rules r.jsonl -p -m 1 {args}")), "");
    let line = "-                        ERROR [slow, failed] down";
    run("log").is(0, &format!("{line}  ms=900\n"));
    run("--tag t --fields ms log").is(0, &format!("{line}  ms=900\n"));
    run("--omit ms log").is(0, &format!("{line}\n"));
    run("-v log").is(0, "-                        INFO  up  ms=1\n");
}

#[test]
fn threads_and_the_sample_change_no_tag() {
    let folder = folder();
    let log: String = (0..60_000)
        .map(|n| {
            format!("{{\"ms\":{},\"level\":\"{}\"}}\n", n % 150, ["error", "info", "info"][n % 3])
        })
        .collect();
    let tagged = log.lines().enumerate().filter_map(|(n, line)| {
        let names = [(n % 150 > 100, "\"slow\""), (n % 3 == 0, "\"failed\"")];
        let names = Vec::from_iter(names.iter().filter(|it| it.0).map(|it| it.1)).join(",");
        (!names.is_empty()).then(|| format!("{},\"t\":[{names}]}}\n", &line[..line.len() - 1]))
    });
    let tagged: String = tagged.collect();
    folder.write("big", log);
    for threads in ["1", "4"] {
        folder.run(&["--rules=r.jsonl", "--tag=t", "-j", threads, "big"], "").is(0, &tagged);
    }
}

#[test]
fn a_directory_has_a_rule_in_each_file() {
    let folder = Folder::with(&[
        ("d/b/known.txt", "# Those we trust\nuser in @../users.list"),
        ("d/a.v2.json", r#"{"filterType":"containsField","field":"user"}"#),
        ("d/c", "timeout"),
        ("d/users.list", "jo\nal b\n"),
        ("d/README.md", "Not a rule."),
        ("d/.hidden/x", "("),
        ("more/r.jsonl", &lines(&[("z", "user co any @parts")])),
        ("more/parts", "J\n"),
    ]);
    let run = |args| folder.run(&words(args), r#"{"user":"jo","m":"Timeout"}"#);
    run("--rules more/r.jsonl --rules d --fields %rule")
        .is(0, "{\"%rule\":[\"z\",\"a.v2\",\"b/known\",\"c\"]}\n");
    run("--rules more/r.jsonl --rules d -s --fields %rule")
        .is(0, "{\"%rule\":[\"a.v2\",\"b/known\"]}\n");
}

#[test]
fn every_fault_is_reported_and_nothing_is_searched() {
    let bad = lines(&[("ok", "a = 1"), ("cut", "a ="), ("ok", "b = 1")])
        + "{\"name\":\"bare\"}\n[]\n{\"name\":\"twice\",\"filter\":{\"a\":1,\"a\":2}}";
    let folder = Folder::with(&[
        ("r", &bad),
        ("d/x.txt", "a in @list and\n\n  b ("),
        ("d/list", "1\n2"),
        ("none/a.md", ""),
    ]);
    let outcome = folder.run(&words("--rules r --rules d --rules none --rules gone"), "{\"a\":1}");
    for message in [
        "r:2: rule `cut`: expected a value",
        "r:3: the name `ok` is used twice; the other rule is at r:1",
        "r:4: rule `bare`: this line has no `filter`",
        "r:5: this line is no JSON object",
        "r:6: rule `twice`: ",
        "x.txt:3:5: rule `x`: expected an operator",
        "none holds no rule",
        "gone: ",
        "the rules have 8 errors, so nothing was searched",
    ] {
        outcome.says(2, "", message);
    }
    let slips = Folder::with(&[("d/own", "a in @own and ("), ("r", "# slow ones")]);
    slips.run(&words("--rules d"), "").says(2, "", "rule `own`: ");
    slips.run(&words("--rules r"), "").says(2, "", "r:1: a file of rules has no comments");
    folder.run(&words("--rules d/x.txt"), "").says(2, "", "for a file with one filter, use -f");
}

#[test]
fn there_may_be_100000_rules() {
    let rule = |n| format!("{{\"name\":\"r{n}\",\"filter\":\"id = {n}\"}}\n");
    let rules: String = (0..100_000).map(rule).collect();
    let folder = Folder::with(&[("r", &rules), ("one", &rule(100_000))]);
    folder
        .run(&words("--rules r --tag t"), r#"{"id":99999}"#)
        .is(0, "{\"id\":99999,\"t\":[\"r99999\"]}\n");
    folder.run(&words("--rules r --rules one"), "").says(2, "", "the limit of 100000 rules");
}

#[test]
fn a_rule_that_is_a_word_with_a_colon_draws_a_warning() {
    let run = |rule| Folder::with(&[("d/r", rule)]).run(&words("--rules d"), r#"{"status":500}"#);
    run("status:500").says(1, "", "write 'status = 500'");
    run("'status:500'").is(1, "");
    run("http://shop").is(1, "");
}

#[test]
fn what_makes_no_sense_with_rules_is_refused() {
    for (args, message) in [
        ("--rules r.jsonl -f r.jsonl", "--rules cannot be used with -f"),
        ("--rules r.jsonl -F", "--rules cannot be used with -F"),
        ("explain --rules r.jsonl -F", "--rules cannot be used with -F"),
        ("--rules r.jsonl -v --tag t", "--tag cannot be used with -v"),
        ("--rules r.jsonl -v --count-by %rule", "%rule cannot be used with -v"),
        ("--rules r.jsonl --tag t -c", "--tag cannot be used with -c"),
        ("--rules r.jsonl --tag t --count-by ms", "use --count-by %rule"),
        ("--rules r.jsonl --tag t --output csv", "unless --fields"),
        ("--rules r.jsonl --tag %message", "holds a line of text"),
        ("--rules r.jsonl --fields %rule[0]", "has no elements"),
        ("--rules r.jsonl --omit %rule", "%rule is none"),
        ("--rules -", "standard input cannot hold both"),
        ("--tag t ms>1", "needs --rules"),
        ("--sort-by %rule", "needs --rules"),
    ] {
        folder().run(&words(args), RULES).says(2, "", message);
    }
}

#[test]
fn a_line_of_text_meets_only_rules_that_find_something_in_it() {
    let rules = lines(&[
        ("word", r#""panic" and not "test""#),
        ("message", "%message sw panic or a = 1"),
        ("negation", r#"not "test""#),
        ("either", r#"("panic" and a = 1) or a != 2"#),
    ]);
    let folder = Folder::with(&[("r", &rules), ("log", "calm\npanic: \"x\"\n")]);
    let run = |args: &str| folder.run(&words(&format!("--rules r --invalid match {args}")), "");
    run("--tag t log").is(0, "{\"%message\":\"panic: \\\"x\\\"\",\"t\":[\"word\",\"message\"]}\n");
    run("-v log").is(0, "calm\n");
    run("--count-by %rule log").is(0, "1\tmessage\n1\tword\n0\teither\n0\tnegation\n");
}

#[test]
fn a_pattern_that_gives_up_costs_no_other_rule_its_answer() {
    let folder =
        Folder::with(&[("r", &lines(&[("k", "k = 1"), ("hard", r"s matches '(a+)+\1b'")]))]);
    let hard = |k| format!("{{\"k\":{k},\"s\":\"{}\"}}\n", "a".repeat(60));
    let log = ["{}\n".repeat(2000), hard(1), hard(2)].concat();
    for (args, out) in
        [("--fields %rule", "{\"%rule\":[\"k\"]}\n"), ("-c", "1\n"), ("-vc", "2000\n")]
    {
        let outcome = folder.run(&words(&format!("--rules r {args}")), &log);
        outcome.says(2, out, ":2001:1: rule `hard`: the regular expression reached");
        outcome.says(2, out, ":2002:1: rule `hard`");
        assert_eq!(outcome.stderr.lines().count(), 2);
    }
    let wrapped = format!("{{\"log\":[{{\"k\":1}},{}]}}", hard(2).trim());
    folder.run(&words("--rules r --inside log -c"), wrapped).says(2, "1\n", "rule `hard`");
    folder
        .run(
            &words("--rules r -c --since 2020-01-01"),
            hard(1).replace('{', "{\"ts\":\"2019-01-01T00:00:00Z\","),
        )
        .is(1, "0\n");
}

#[test]
fn only_the_inner_records_that_a_narrowing_keeps_count() {
    let record = r#"{"log":["{\"level\":\"error\"}",{"level":"info","ms":200}]}"#;
    let run =
        |args: &str| folder().run(&words(&format!("--rules r.jsonl --inside log {args}")), record);
    run("--fields %rule").is(0, "{\"%rule\":[\"slow\",\"failed\"]}\n");
    run("--fields %rule --level warn").is(0, "{\"%rule\":[\"failed\"]}\n");
}

#[test]
fn a_warning_names_its_rule() {
    let many = (0..100).map(|n| lines(&[(&n.to_string(), "absent = 1")])).collect::<String>();
    let folder = Folder::with(&[
        ("slip", &(many + &lines(&[("quoted", "ms = '900'")]))),
        ("void", &lines(&[("void", "a in []")])),
    ]);
    let outcome = folder.run(&words("--rules slip"), BOTH);
    outcome.says(1, "", "warning: rule `quoted`: ");
    assert_eq!(outcome.stderr.lines().count(), 1);
    folder.run(&words("--rules void"), BOTH).says(
        1,
        "",
        "void:1: rule `void`: `a in []` never matches",
    );
}

#[test]
fn explain_lists_the_rules_that_match() {
    let run = |args| folder().run(&words(args), format!("{SLOW}\n{FINE}\n"));
    let text = "<stdin>:1: match\nrule slow\n✓ ms > 100  found 200\n\n<stdin>:2: no match\n";
    run("explain --rules r.jsonl").is(0, text);
    let report: serde_json::Value =
        serde_json::from_str(&run("explain --json -m 1 --rules r.jsonl").stdout).unwrap();
    assert_eq!(report["explanations"][0]["rule"], "slow");
}
