//! Explanations, as text and as JSON.

use jsonfilter::{Explainer, PieceKind};
use serde_json::json;

use crate::conformance::valid_filters;
use crate::support::{filter, value};

fn text(expression: &str, record: &str) -> String {
    filter(expression).explain(&value(record)).to_string()
}

fn json(expression: &str, record: &str) -> serde_json::Value {
    let written = filter(expression).explain(&value(record)).to_json().to_string();
    serde_json::from_str(&written).unwrap()
}

#[test]
fn verdicts_are_the_sdks() {
    for (filter, case) in valid_filters() {
        for (member, verdict) in [("match", true), ("reject", false)] {
            for record in case.texts(member) {
                assert_eq!(filter.explain(&value(record)).verdict(), Ok(verdict), "{filter}");
            }
        }
    }
}

#[test]
fn every_part_is_shown_with_its_values() {
    let explained = text(
        "level != debug and (status >= 500 or mail[type = work and verified = true])",
        r#"{"level":"info","status":200,"mail":[{"type":"home"},{"type":"work","verified":true}]}"#,
    );
    let expected = r#"✓ and
  ✓ not
    ✗ level = "debug"  found "info"
  ✓ or
    ✗ status >= 500  found 200
    ✓ mail[…]
      ✗ mail[0]: and
        ✗ type = "work"  found "home"
        ✗ verified = true
            there is no field `verified`
      ✓ mail[1]: and
        ✓ type = "work"  found "work"
        ✓ verified = true  found true
"#;
    assert_eq!(explained, expected);
}

#[test]
fn a_miss_has_its_reason() {
    let sensitive = r#"{"filterType":"equals","field":"a","value":"x","caseSensitive":true}"#;
    let all = r#"{"filterType":"lessThan","field":"a","value":2,"matchAllElements":true}"#;
    let exists = r#"{"filterType":"containsField","field":"a"}"#;
    let one = format!(r#"{{"filterType":"or","orFilters":[{exists},{exists}],"exclusive":true}}"#);
    #[rustfmt::skip]
    let cases = [
        ("a = 1", r#"{"z":1}"#, "missing-field: there is no field `a`"),
        ("h.stats pr", r#"{"h":{"status":1}}"#, "missing-field: there is no field `h.stats`; did you mean `h.status`?"),
        ("mgs pr", r#"{"ms":1,"msg":1}"#, "missing-field: there is no field `mgs`; did you mean `msg`?"),
        ("id pr", r#"{"u":[{"id":1}]}"#, "missing-field: there is no field `id`; did you mean `u.id`?"),
        ("x.a.b pr", r#"{"x":{"a.b":1}}"#, r#"missing-field: there is no field `x.a.b`; did you mean `x."a.b"`, where the dot is part of the name?"#),
        ("'a.b' pr", r#"{"a":{"b":1}}"#, r#"missing-field: there is no field `"a.b"`; did you mean `a.b`?"#),
        ("a.b pr", r#"{"a":7}"#, "missing-field: there is no field `a.b`; `a` holds a number"),
        ("a.b pr", r#"{"a":"{\"b\":1}"}"#, "missing-field: there is no field `a.b`; `a` is a string that holds JSON, which `--inside` looks into"),
        ("a > 1", r#"{"a":"5"}"#, "wrong-type: `a` holds a string, but the filter compares a number"),
        ("a = '5'", r#"{"a":[5]}"#, "wrong-type: `a` holds a number, but the filter compares a string"),
        ("a co 5", r#"{"a":5}"#, "wrong-type: `a` holds a number, but the filter searches a string"),
        ("a pr", r#"{"a":null}"#, "wrong-type: `a` holds null"),
        ("a[b pr]", r#"{"a":true}"#, "wrong-type: `a` holds a boolean, with no object to look into"),
        ("a pr", "[]", "wrong-type: the record is an empty array, not an object"),
        (sensitive, r#"{"a":"X"}"#, "case: `a` would match if case were ignored"),
        ("a ~ x", r#"{"a":"aXa"}"#, "case: `a` would match if case were ignored"),
        ("a matches x+", r#"{"a":"axa"}"#, "partial-match: the pattern matches only part of `a`; `~` looks anywhere in it"),
        ("a = x", r#"{"a":"aXa"}"#, "partial-match: the text matches only part of `a`; `co` looks anywhere in it"),
        (all, r#"{"a":[1,2]}"#, "not-all-elements: some elements of `a` pass, but all of them must"),
        ("a = 1", r#"{"a":[[1]]}"#, "nested-array: `a` holds a match in an inner array, where tests do not look"),
        ("a = 1", r#"{"a":2}"#, "different-value: `a` has another value"),
        ("a = [1]", r#"{"a":[]}"#, "different-value: `a` has another value"),
        ("a > true", "{}", "never-matches: this never matches: only numbers and strings have an order"),
        (&one, r#"{"a":1}"#, "several-match: 2 parts match, not one"),
    ];
    for (expression, record, expected) in cases {
        let reason = &json(expression, record)["reason"];
        let (kind, message) = expected.split_once(": ").unwrap();
        assert_eq!(reason, &json!({"kind": kind, "message": message}), "{expression}");
    }
}

#[test]
fn the_step_limit_is_no_verdict_even_negated() {
    let (expression, record) = (r"not a matches '(a+)+\1b'", json!({"a": "a".repeat(60)}));
    let explained = json(expression, &record.to_string());
    assert_eq!(explained["matched"], json!(null));
    assert_eq!(explained["parts"][0]["reason"]["kind"], "step-limit");
}

#[test]
fn the_json_form_has_every_member() {
    let expected = json!({
        "matched": true, "filterType": "objectMatches", "test": "\"a/b\"[…]", "field": ["a/b"],
        "pointer": "", "found": [], "reason": null,
        "parts": [{
            "matched": true, "filterType": "lessThan", "test": "n < 0", "field": ["n"],
            "pointer": "/a~1b/1", "reason": null, "parts": [],
            "found": [{"pointer": "/a~1b/1/n", "value": ["-Infinity"], "matched": true}],
        }],
    });
    assert_eq!(json("'a/b'[n < 0]", r#"{"a/b":[0,{"n":[-Infinity]}]}"#), expected);
}

#[test]
fn text_stays_short_and_printable() {
    let record: Vec<_> = (0..9).map(|number| json!({"b": number})).collect();
    assert_eq!(
        text("a.b in [8, 11, 12, 13, 14, 15, 16]", &json!({"a": record}).to_string()),
        "✓ a.b in [8, 11, 12, 13, 14] or 2 more  found 8, 0, 1, 2, 3 and 4 more\n"
    );
    assert_eq!(
        text("a pr", &json!({"a": format!("\u{9B}{}", "é".repeat(100))}).to_string()),
        format!("✓ a pr  found \"\\u009B{}…\n", "é".repeat(58))
    );
    let many = text("a[b = 8]", &json!({"a": record}).to_string());
    assert!(many.starts_with("✓ a[…]  showing 5 of 9 objects\n  ✓ a[8]: b = 8"), "{many}");
}

#[test]
fn pieces_have_roles() {
    let pieces = filter("a > 1").explain(&value(r#"{"a":"x"}"#)).pieces();
    let kinds: Vec<PieceKind> =
        pieces.map(|(kind, _)| kind).filter(|&kind| kind != PieceKind::Plain).collect();
    assert_eq!(kinds, [PieceKind::Miss, PieceKind::Test, PieceKind::Value, PieceKind::Reason]);
}

#[test]
fn inside_explains_each_object() {
    let (path, filter) = ("log".into(), filter("n = 2"));
    let explain = |record| Explainer::inside(&path, &filter).explain(&value(record)).to_string();
    assert_eq!(
        explain(r#"{"log":[{"n":1},"text","{\"n\":2}"]}"#),
        "✓ inside log\n  ✗ log[0]: n = 2  found 1\n  ✓ log[2]: n = 2  found 2\n"
    );
    assert_eq!(
        explain(r#"{"log":"text"}"#),
        "✗ inside log  found \"text\"\n    `log` holds a string, with no object to look into\n"
    );
}

#[test]
fn a_record_cannot_steer_the_terminal() {
    let text = filter("a = 1").explain(&value("{\"a\":\"\u{9B}x\u{202E}\"}")).to_string();
    assert!(text.contains(r#""\u009Bx\u202E""#), "{text}");
}

#[test]
fn a_repeated_name_is_pointed_out() {
    let note =
        |name| format!("    the name `{name}` is repeated, and only its last value counts\n");
    assert_eq!(text("a = 1", r#"{"a":1,"\u0061":2}"#), format!("✗ a = 1  found 2\n{}", note("a")));
    assert_eq!(text("a = 2", r#"{"a":1,"a":2}"#), format!("✓ a = 2  found 2\n{}", note("a")));
    let record = r#"{"o":{"b":1},"o":{"c":1},"z":1}"#;
    assert!(text("o.b = 1", record).ends_with(&note("o")));
    assert_eq!(text("o[c = 1]", record), format!("✓ o[…]\n{}  ✓ o: c = 1  found 1\n", note("o")));
    assert_eq!(json("o.c = 1", record)["repeated"], json!(["o"]));
    assert_eq!(text("z = 1", record), "✓ z = 1  found 1\n");
}
