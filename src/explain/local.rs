//! Why a local test fails.

use super::reason::{Miss, Reason};
use super::text::quoted_briefly;
use super::trace::{Spot, members};
use crate::filter::{Route, Scalar, Test, TextTest, has_address};
use crate::json::Value;
use crate::text::Case;
use crate::text::shorten;

const LONGEST_NAME: usize = 40;

/// Why no value in `scopes` has the text.
pub(super) fn of_text(test: &TextTest, scopes: &[Spot]) -> Reason {
    let values = || scopes.iter().flat_map(|scope| scope.value.descendants());
    let is_found = |test: TextTest| values().any(test.finder());
    let (shown, mut has_text) = (quoted_briefly(&test.text), test.finder());
    let mut names = values().flat_map(members).map(|(name, _)| name);
    let without_stars = test.text.as_str().map(|text| text.trim_matches('*'));
    if test.case == Case::Sensitive && is_found(TextTest { case: Case::Ignore, ..test.clone() }) {
        Reason::new(Miss::Case, format!("{shown} would be found if case were ignored"))
    } else if let Some(name) = names.find(|&name| has_text(&name.clone().into())) {
        let name = shorten(Route::from(name.clone()).to_string(), LONGEST_NAME);
        Reason::new(
            Miss::OnlyInName,
            format!("{shown} is only in the name `{name}`, and names are not searched"),
        )
    } else if let Some(text) = without_stars.filter(|text| !text.is_empty())
        && is_found(TextTest { text: text.into(), ..test.clone() })
    {
        Reason::new(Miss::PartialMatch, format!("the `*` in {shown} is no wildcard; leave it out"))
    } else {
        Reason::new(Miss::DifferentValue, format!("no value contains {shown}"))
    }
}

/// Says so if `test` is of a time or a network, and none of `values` is such a thing.
pub(super) fn unreadable(path: &Route, test: &Test, values: &[&Value]) -> Option<Reason> {
    let mut elements = values.iter().flat_map(|value| value.one_or_many());
    let first = elements.clone().next();
    let is_address =
        |value: &Value| matches!(value, Value::String(text) if has_address(text.wtf8()));
    let message = match test {
        Test::Time(test) if !elements.any(|value| test.clock.read(value).is_some()) => {
            match first.and_then(|value| test.clock.zone_for(Scalar::of(value)?.text())) {
                Some(zone) => {
                    format!("`{path}` names a zone other than the one given, such as {zone}")
                }
                None => format!("`{path}` holds no time in a known form"),
            }
        }
        Test::Within(_) if !elements.any(is_address) => format!("`{path}` holds no address"),
        _ => return None,
    };
    Some(Reason::new(Miss::WrongType, message))
}
