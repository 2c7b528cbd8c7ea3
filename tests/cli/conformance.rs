//! The SDK's own answers, through the program.

use std::fs;

use serde_json::Value;

use crate::support::{root, run};

fn cases(file: &str) -> Vec<Value> {
    let text = fs::read_to_string(root().join("tests/conformance").join(file)).unwrap();
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn filters(valid: bool) -> Vec<Value> {
    let mut filters = [cases("filters.jsonl"), cases("generated.jsonl")].concat();
    filters.retain(|case| case["valid"] == valid);
    filters
}

fn lines<'a>(texts: impl IntoIterator<Item = &'a Value>) -> String {
    texts.into_iter().flat_map(|text| [text.as_str().unwrap(), "\n"]).collect()
}

fn column(cases: &[Value], name: &str) -> String {
    lines(cases.iter().map(|case| &case[name]))
}

#[track_caller]
fn converts(args: &[&str], input: &str, expected: &str) {
    let outcome = run(args, input);
    assert_eq!(outcome.status, 0, "{}", outcome.stderr);
    for (line, expected) in outcome.stdout.lines().zip(expected.lines()) {
        assert_eq!(line, expected, "{args:?}");
    }
    assert_eq!(outcome.stdout.len(), expected.len());
}

#[test]
fn filters_have_the_three_written_forms() {
    let cases = filters(true);
    let input = column(&cases, "filter");
    converts(&["to-json"], &input, &column(&cases, "json"));
    converts(&["normalize"], &input, &column(&cases, "normalized"));
    converts(&["to-ldap", "--attr", "jsonAttr"], &input, &column(&cases, "ldap"));
}

#[test]
fn every_notation_reads_back() {
    let input = column(&filters(true), "filter");
    let canonical = run(&["normalize", "--simplify"], &input).stdout;
    for args in [&["to-expr"][..], &["to-json", "--pretty"], &["to-ldap", "--oid", "--attr", "a"]] {
        converts(&["normalize", "--simplify"], &run(args, &input).stdout, &canonical);
    }
}

#[test]
fn invalid_filters_are_refused() {
    for case in filters(false) {
        run(&["--", case["filter"].as_str().unwrap()], "{}\n").says(2, "", "^");
    }
}

#[test]
fn values_have_the_eight_normalized_forms() {
    let cases = cases("values.jsonl");
    for index in 0..8 {
        let mut args = vec!["normalize", "--value"];
        args.extend((index & 1 != 0).then_some("--ignore-name-case"));
        args.extend((index & 2 == 0).then_some("--keep-value-case"));
        args.extend((index & 4 != 0).then_some("--ignore-array-order"));
        let forms = lines(cases.iter().map(|case| &case["forms"][index]));
        converts(&args, &column(&cases, "value"), &forms);
    }
}

#[test]
fn named_filters_select_their_records() {
    for case in cases("filters.jsonl").iter().filter(|case| case["valid"] == true) {
        let [matching, rejected] = ["match", "reject"].map(|name| case[name].as_array().unwrap());
        let filter = case["filter"].as_str().unwrap();
        let outcome = run(&["--allow-empty", filter], lines(rejected) + &lines(matching));
        assert_eq!((outcome.status, outcome.stdout), (0, lines(matching)), "{}", case["name"]);
    }
}

#[test]
fn ldap_filters_find_their_entries() {
    for case in cases("ldif.jsonl") {
        let ldap = case["ldap"].as_str().unwrap();
        let outcome = run(&["--output", "dn", ldap, "tests/conformance/people.ldif"], "");
        assert_eq!(outcome.stdout, lines(case["dns"].as_array().unwrap()), "{ldap}");
    }
}

#[test]
fn searches_find_their_entries() {
    const PEOPLE: &str = "tests/conformance/people.ldif";
    let text = fs::read_to_string(root().join(PEOPLE)).unwrap();
    let entries: Vec<_> = text.trim_end().split("\n\n").skip(1).collect();
    for case in cases("searches.jsonl") {
        let [base, scope, filter] =
            ["base", "scope", "filter"].map(|it| case[it].as_str().unwrap());
        let numbers = case["entries"].as_array().unwrap().iter().map(|it| it.as_u64().unwrap());
        let expected: String = numbers.flat_map(|it| [entries[it as usize], "\n\n"]).collect();
        run(&["ldif-search", "-b", base, "-s", scope, filter, PEOPLE], "")
            .is(expected.is_empty().into(), &expected);
    }
}
