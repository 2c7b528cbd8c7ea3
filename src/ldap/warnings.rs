//! Tests that are valid, but can never hold or are unlikely to be what was meant.

use super::filter::{Assertion, Test};
use super::schema::{self, Syntax};
use crate::notation::Attribute;

/// `written` is the whole test as it was typed.
pub(super) fn of(test: &Test, written: &str) -> Vec<String> {
    match (&test.assertion, &test.subject.attribute) {
        (Assertion::Json(filter), _) => filter.warnings(),
        (_, Some(attribute)) => {
            Vec::from_iter(of_spelling(written).or_else(|| of_meaning(&test.assertion, attribute)))
        }
        (_, None) => Vec::new(),
    }
}

/// Habits from other languages, which here become part of the value. An escape avoids the warning.
fn of_spelling(written: &str) -> Option<String> {
    let (_, value) = written.split_once('=')?;
    let joins_a_test = |joint| {
        let next = value.split_once(joint).and_then(|(_, rest)| rest.split_once('='));
        next.is_some_and(|(name, _)| name.trim_end().parse::<Attribute>().is_ok())
    };
    let advice = match value.as_bytes() {
        [b'=' | b'>' | b'<', ..] => "the operators are `=`, `>=` and `<=`",
        [b'"', .., b'"'] | [b'\'', .., b'\''] => "a value needs no quotes",
        _ if [" and ", " or ", " AND ", " OR "].into_iter().any(joins_a_test) => {
            "join tests as in `(&(…)(…))` or `(|(…)(…))`"
        }
        _ => return None,
    };
    Some(format!("all of `{value:.60}` is taken for the value; {advice}"))
}

fn of_meaning(assertion: &Assertion, attribute: &Attribute) -> Option<String> {
    let is_named = |name: &str| attribute.name().eq_ignore_ascii_case(name);
    if is_named("dn") {
        let warning = "`dn` is no attribute, so no entry passes a test of it; give the DN as the \
                       base, or test a part of it as in `(ou:dn:=People)`";
        return Some(warning.to_owned());
    }
    let standard = schema::syntax(attribute);
    let what = match standard {
        Syntax::Dn => "DNs",
        Syntax::Digits => "strings of digits",
        _ => "times such as 20250301080500Z",
    };
    if let Assertion::Undefined(value) = assertion {
        return Some(format!(
            "`{attribute}` holds {what}, and `{:.60}` is not one, so the test is undefined: neither \
             it nor its negation selects an entry",
            String::from_utf8_lossy(value)
        ));
    }
    if !assertion.is_defined_for(standard) {
        return Some(format!(
            "`{attribute}` holds {what}, which are compared as text; many servers find nothing \
             with such a test"
        ));
    }
    if let (Syntax::Address, Assertion::Substrings(pieces)) = (standard, assertion)
        && pieces.iter().any(|piece| piece.contains(&b'$'))
    {
        return Some(format!(
            "a substring of `{attribute}` cannot span lines; write `*` for each `$`"
        ));
    }
    let (Assertion::Equal(value) | Assertion::AtLeast(value) | Assertion::AtMost(value)) =
        assertion
    else {
        return None;
    };
    if (is_named("objectSid") || is_named("objectGUID"))
        && value.iter().all(u8::is_ascii_graphic)
        && value.contains(&b'-')
    {
        Some(format!(
            r"`{attribute}` is compared as it was exported; if that is as bytes, write each as `\XX`"
        ))
    } else {
        None
    }
}
