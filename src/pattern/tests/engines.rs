//! Which engine runs a pattern, and how far it gets.

use std::collections::HashSet;

use crate::pattern::{Engine, Pattern, StepLimitError};

fn whole(source: &str) -> Pattern {
    Pattern::new(source).unwrap()
}

fn anywhere(source: &str) -> Pattern {
    Pattern::anywhere(&source.into()).unwrap()
}

#[test]
fn everyday_patterns_never_backtrack() {
    let sources = [
        "foo",
        "^foo",
        "foo$",
        "^foo$",
        ".*foo.*",
        "^a$|^b$",
        "a(,|$)",
        r"a\Z",
        "(?m)a$",
        r"\R+",
        r"(?i)[a-z]+@\w+\.com",
        r"\p{L}+",
        r"(\d{1,3}\.){3}\d{1,3}",
        "(a*)*?b",
        "(?d)a$",
    ];
    for source in sources {
        assert!(!whole(source).can_hit_step_limit(), "{source}");
        assert!(!anywhere(source).can_hit_step_limit(), "{source}");
    }
}

#[test]
fn some_patterns_backtrack_only_on_some_subjects() {
    let cases = [
        (r"\bfoo\b", "a foo\n", "é foo"),
        ("(?m)^foo$", "é\r\nfoo\n", "a\u{2028}foo"),
        ("(foo(,|$))+", "é\nfoo", "foo\n"),
        (r"\p{L}{1,255}", "foo", "é"),
    ];
    for (source, usual, unusual) in cases {
        let pattern = anywhere(source);
        let Engine::Either(linear, _) = &*pattern.engine else { panic!("{source}") };
        assert!(linear.is_exact_for(usual.as_bytes()), "{source}");
        assert!(!linear.is_exact_for(unusual.as_bytes()), "{source}");
        assert_eq!([usual, unusual].map(|subject| pattern.matches(subject)), [Ok(true); 2]);
        assert!(pattern.can_hit_step_limit());
    }
}

#[test]
fn nested_repeats_do_not_explode() {
    let letters = "a".repeat(100_000);
    for source in ["(a+)+b", "(a+)+(?=b)", "(a|aa)*?(?<!a)", r"(\w+\s?)*(?<!a)"] {
        assert_eq!(whole(source).matches(&letters), Ok(false), "{source}");
    }
}

#[test]
fn length_alone_does_not_reach_the_limit() {
    let prose = "é food for thought, ".repeat(100_000);
    let found = format!("{prose}foo bar bar");
    for source in [r"\bfoo\b", r".*\bfoo\b.*", "foo(?!d)", r"\b(\w+) \1\b", r"(?<!\w)\w+ ba++r"] {
        assert_eq!(anywhere(source).matches(&prose), Ok(false), "{source}");
        assert_eq!(anywhere(source).matches(&found), Ok(true), "{source}");
    }
    assert_eq!(whole("(?:(?!bar).)*").matches(&prose), Ok(true));
}

#[test]
fn every_kind_of_work_counts_towards_the_limit() {
    let letters = "a".repeat(20_000);
    assert_eq!(whole(r"(a+)+\1b").matches(&letters[..50]), Err(StepLimitError));
    // These only ever go forwards.
    assert_eq!(whole("(?:(?=(?>a*)$)a)*").matches(&letters), Err(StepLimitError));
    assert_eq!(whole(r"(a{10000})(?:(?=\1)){9999}.*").matches(&letters), Err(StepLimitError));
    let marks = "\u{301}".repeat(20_000);
    assert_eq!(whole(r"(?:\B.)*").matches(&marks), Err(StepLimitError));
}

#[test]
fn anywhere_closes_what_the_source_leaves_open() {
    let cases = [
        ("a|b", "(?s:.*)(?:a|b)(?s:.*)", "\nb\n"),
        (r"\Qa)\", r"(?s:.*)(?:\Qa)\\E)(?s:.*)", r"-a)\-"),
        ("(?x)a #b", "(?s:.*)(?:(?x)a #b\n)(?s:.*)", "-a-"),
        (r"(?x)a #\Qb", "(?s:.*)(?:(?x)a #\\Qb\\E\n)(?s:.*)", "-a-"),
        ("(?x:a)#b", "(?s:.*)(?:(?x:a)#b)(?s:.*)", "-a#b-"),
    ];
    for (source, wrapped, subject) in cases {
        assert_eq!(anywhere(source), whole(wrapped));
        assert_eq!(anywhere(source).matches(subject), Ok(true), "{source}");
    }
}

#[test]
fn patterns_are_small_values_that_compare_by_source() {
    fn is_shareable(_: &(impl Send + Sync)) {}
    let pattern = whole("a+");
    is_shareable(&pattern);
    assert!(size_of::<Pattern>() <= 16);
    assert_eq!(format!("{pattern:?}"), r#"Pattern("a+")"#);
    assert_eq!(HashSet::from([pattern.clone(), pattern, whole("a+"), whole("aa*")]).len(), 2);
}
