//! What is rejected or refused, and where the error points.

use super::text;
use crate::pattern::Pattern;
use crate::pattern::error::{Construct, PatternCause};
use crate::pattern::syntax::MAX_DEPTH;

/// The cause, and the text that it points to.
fn fault(source: &str) -> (PatternCause, &str) {
    let error = Pattern::new(source).expect_err(source);
    (error.cause, &source[error.span()])
}

#[test]
fn errors_point_to_their_cause() {
    let cases = [
        ("é(?:a(b)", PatternCause::UnclosedGroup, "(?:"),
        ("a)b", PatternCause::UnopenedGroup, ")"),
        ("(?P<n>a)", PatternCause::UnknownFlag, "(?P"),
        ("(?<a_b>a)", PatternCause::BadGroupName, "(?<a_"),
        ("(?<n>a)(?<n>b)", PatternCause::RepeatedGroupName, "(?<n>"),
        (r"a\k<n>b", PatternCause::UnknownGroupName, r"\k<n>"),
        ("a(?<=(b|c)+)d", PatternCause::UnboundedLookBehind, "(?<=(b|c)+)"),
        (r"\Q**\E+*", PatternCause::NothingToRepeat, "*"),
        ("a{,2}", PatternCause::BadCount, "{,"),
        ("a{9999999999}", PatternCause::CountTooLarge, "{9999999999"),
        ("a{2,1}b", PatternCause::BackwardCount, "{2,1}"),
        ("a[^b[c]", PatternCause::UnclosedClass, "[^"),
        ("[az-ab]", PatternCause::BadRange, "z-a"),
        ("[&&]", PatternCause::EmptyIntersection, "&&"),
        (r"a\", PatternCause::UnfinishedEscape, r"\"),
        (r"(?x) \y ", PatternCause::UnknownEscape, r"\y"),
        (r"[a\b]", PatternCause::EscapeInClass, r"\b"),
        (r"\08a", PatternCause::BadOctal, r"\08"),
        (r"\u12éa", PatternCause::BadHexadecimal, r"\u12é"),
        (r"\x{110000}a", PatternCause::CodePointTooLarge, r"\x{110000}"),
        (r"a\p{L", PatternCause::UnclosedProperty, r"\p{L"),
        (r"a\p{Latin}b", PatternCause::UnknownProperty, r"\p{Latin}"),
    ];
    for (source, cause, place) in cases {
        assert_eq!(fault(source), (cause, place), "{source}");
    }
}

#[test]
fn refusals_name_the_construct() {
    let cases = [
        (r"a\X", Construct::Grapheme, r"\X"),
        (r"a\b{g}b", Construct::Grapheme, r"\b{g}"),
        (r"\N{DIGIT ONE}", Construct::NamedCharacter, r"\N"),
        ("(?c)a", Construct::CanonicalEquivalence, "(?c"),
        ("[a&&[b]&c]", Construct::StrayAmpersand, "&"),
        (r"[\da&&]", Construct::StrayAmpersand, "&&"),
        ("(?x)[a& b]", Construct::SpacedAmpersand, "&"),
        (r"(?:(?=(a))b|a)\1", Construct::StaleCapture, r"\1"),
        (r"(?>(?:(\w)+-)+)\1", Construct::StaleCapture, r"\1"),
        (r"(?:(?:(.)-)+\1)+", Construct::StaleCapture, r"\1"),
    ];
    for (source, construct, place) in cases {
        assert_eq!(fault(source), (PatternCause::Refused(construct), place), "{source}");
    }
    let message = Pattern::new(r"\X").unwrap_err().to_string();
    assert_eq!(message, "matching by grapheme cluster is not supported");
}

#[test]
fn a_lone_surrogate_counts_three_bytes() {
    assert_eq!(Pattern::new(text("«D800»)")).unwrap_err().span(), 3..4);
}

#[test]
fn errors_of_anywhere_refer_to_the_inner_source() {
    let span = |source: &str| Pattern::anywhere(&source.into()).unwrap_err().span();
    assert_eq!(span("a)(b"), 1..2);
    assert_eq!(span("a{999999}"), 0..9);
}

#[test]
fn huge_patterns_are_errors() {
    for source in ["((a{1000}){1000}){1000}", "a{2147483647}", "(?=(){999999})"] {
        assert_eq!(fault(source), (PatternCause::TooLarge, source));
    }
    for (piece, count) in [("a", 1_000_000), (r"\pL", 20_000), (r"(?U)\w", 10_000)] {
        assert_eq!(fault(&piece.repeat(count)).0, PatternCause::TooLarge, "{piece}");
    }
}

#[test]
fn nesting_is_limited_before_the_stack_is() {
    for (open, close) in [("(b|c?", ")*"), ("(?=", ")"), ("(?>b|", ")++"), ("[b", "]")] {
        let nest = |depth| format!("{}a{}.?", open.repeat(depth), close.repeat(depth));
        assert_eq!(Pattern::new(nest(MAX_DEPTH)).unwrap().matches("a"), Ok(true), "{open}");
        assert_eq!(fault(&nest(MAX_DEPTH + 1)).0, PatternCause::TooDeep, "{open}");
    }
    assert_eq!(fault(&"(".repeat(50_000)).0, PatternCause::TooDeep);
    assert_eq!(fault(&format!("[{}a]", "a&&".repeat(20_000))).0, PatternCause::TooDeep);
}
