//! A pattern that gives up is an error only where the verdict depends on it.

use jsonfilter::Matcher;

use crate::support::{filter, value};

const SLOW: &str =
    r#"{"filterType":"regularExpression","field":"s","regularExpression":"(a+)+\\1b"}"#;

/// `None` is no verdict. The simplified filter, the matcher and `explain` must agree.
#[track_caller]
fn assert_verdict(expression: &str, members: &str, expected: Option<bool>) {
    let written = filter(&expression.replace("SLOW", SLOW));
    let record = format!(r#"{{"k":1,{}}}"#, members.replace("LONG", &"a".repeat(60)));
    for filter in [written.simplify(), written] {
        let verdicts = [
            filter.matches(&value(&record)).ok(),
            filter.explain(&value(&record)).verdict().ok(),
            Matcher::new(&filter).matches(record.as_bytes()).ok(),
        ];
        assert_eq!(verdicts, [expected; 3], "{expression} on {members}");
    }
}

#[test]
fn a_part_that_settles_the_verdict_does_so_in_any_order() {
    for (joint, other, verdict) in [
        ("or", "k = 1", Some(true)),
        ("or", "k = 2", None),
        ("and", "k = 2", Some(false)),
        ("and", "k = 1", None),
    ] {
        for parts in [["SLOW", other], [other, "not SLOW"]] {
            assert_verdict(&parts.join(&format!(" {joint} ")), r#""s":"LONG""#, verdict);
        }
    }
}

#[test]
fn two_matches_settle_an_exclusive_or() {
    let yes = r#"{"filterType":"containsField","field":"k"}"#;
    let one_of = |parts: &[&str]| {
        format!(r#"{{"filterType":"or","exclusive":true,"orFilters":[{}]}}"#, parts.join(","))
    };
    assert_verdict(&one_of(&["SLOW", yes, yes]), r#""s":"LONG""#, Some(false));
    assert_verdict(&one_of(&[yes, "SLOW", yes]), r#""s":"LONG""#, Some(false));
    assert_verdict(&one_of(&[yes, "SLOW"]), r#""s":"LONG""#, None);
}

#[test]
fn so_does_another_value_at_the_path() {
    let all = SLOW.replace(r#""field""#, r#""matchAllElements":true,"field""#);
    assert_verdict("SLOW", r#""s":["LONG","aab"]"#, Some(true));
    assert_verdict("o[SLOW]", r#""o":[{"s":"LONG"},{"s":"aab"}]"#, Some(true));
    assert_verdict("SLOW", r#""s":["LONG","x"]"#, None);
    assert_verdict(&all, r#""s":["LONG","x"]"#, Some(false));
    assert_verdict(&all, r#""s":["LONG","aab"]"#, None);
}
