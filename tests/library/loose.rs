//! What loose matching forgives, and what it does not.

use jsonfilter::{Explainer, Level, Remedy};

use crate::support::{assert_query_selects, query, value};

/// None of `selected` matches exactly.
#[track_caller]
fn check(text: &str, selected: &[&str], rejected: &[&str]) {
    assert_query_selects(&query(text).loose(), selected, rejected);
    assert_query_selects(&query(text), &[""; 0], selected);
}

#[test]
fn names_ignore_case_and_dots() {
    check(
        "log.level = a",
        &[r#"{"LOG.Level":"a"}"#, r#"{"log":{"level":"b"},"Log":[{"level":"a"}]}"#],
        &[r#"{"level":"a"}"#],
    );
    check("'a.b'.c = 1", &[r#"{"a":{"b.c":1}}"#, r#"{"a.b.c":1}"#], &[r#"{"a.b.c.d":1,"ab.c":1}"#]);
    check(
        "a.b = 1",
        &[r#"{"a" : {"x":"b","B" : 1}}"#, r#"{"A":{"b":2},"a.B":1}"#],
        &[r#"{"A":1}"#],
    );
    check("'ſ'.id = 1", &[r#"{"S":{"İd":1}}"#], &[r#"{"S":{"id":1},"S":{}}"#]);
    check("*.port = 1", &[r#"{"x":{"id.PORT":1}}"#], &[r#"{"report":1}"#]);
    check("id.* = 1", &[r#"{"id.port":1}"#], &[r#"{"id":1}"#]);
    check("task = 1", &["{\"TAſ\u{212A}\":1}", r#"{"t\u0041sk":1}"#], &[r#"{"Task":1,"Task":2}"#]);
}

#[test]
fn a_value_has_its_other_reading() {
    check(
        "n >= 500",
        &[r#"{"n":"503"}"#, r#"{"n":[1,"5e2"]}"#],
        &[r#"{"n":"60"}"#, r#"{"n":"0503"}"#, r#"{"n":" 503"}"#],
    );
    check("n = '53'", &[r#"{"n":53}"#], &[r#"{"n":53.0}"#]);
    check("n in [true, 1, 2, 3]", &[r#"{"n":"true"}"#, r#"{"n":"1.0"}"#], &[r#"{"n":"True"}"#]);
    check("n sw 5 or n ~ ^f", &[r#"{"n":503}"#, r#"{"n":false}"#], &[r#"{"n":null}"#]);
    check("n = null or n is number", &[], &[r#"{"n":"null"}"#, r#"{"n":"1"}"#]);
    let all = r#"{"filterType":"lessThan","field":"n","value":9,"matchAllElements":true}"#;
    check(all, &[r#"{"n":[1,"2"]}"#], &[r#"{"n":[1,"10"]}"#]);
}

#[test]
fn durations_are_ordered_only_as_durations() {
    let record = |took: &str| format!(r#"{{"took":"{took}"}}"#);
    let longer = ["2.5s", "1h30m", "10s", "2000.001ms", "1m0s", "slow"].map(record);
    let others = ["900ms", "85µs", "85us", "2s", "2000ms", "-3s", "999999999ns"].map(record);
    assert_query_selects(&query("took > 2s").loose(), &longer, &others);
}

#[test]
fn a_slip_names_what_would_mend_it_and_is_then_gone() {
    for (text, record, remedy) in [
        ("Status = 1", r#"{"status":1}"#, Remedy::Loose),
        ("a.b = 1", r#"{"a.b":1}"#, Remedy::Loose),
        ("n >= 500", r#"{"n":"503"}"#, Remedy::Loose),
        ("n = '80'", r#"{"n":80}"#, Remedy::Loose),
        ("n sw 5", r#"{"n":503}"#, Remedy::Loose),
        ("took > 2s", r#"{"took":"900ms"}"#, Remedy::Loose),
        ("n > '10'", r#"{"n":"9"}"#, Remedy::RewriteAndLoose),
        ("l >= warn", r#"{"l":"info"}"#, Remedy::Level(Level::Warn)),
        ("l > warn", r#"{"l":30}"#, Remedy::Level(Level::Error)),
    ] {
        let slips = |query| Explainer::for_query(&query).slips([value(record)]);
        assert_eq!(slips(query(text))[0].remedy(), Some(&remedy), "{text}");
        assert_eq!(slips(query(text).loose()).is_empty(), remedy == Remedy::Loose, "{text}");
    }
    let numbers = Explainer::for_query(&query("ms > 2s").loose()).slips([value(r#"{"ms":900}"#)]);
    assert!(numbers[0].to_string().ends_with("leave the unit out"));
}
