//! A path that leads nowhere, because the test is written as another language would have it.

use super::Slip;
use super::field::{Field, as_str, shown};
use super::other_field::named_by;
use crate::filter::{Route, Test};
use crate::json::Value;
use crate::notation::expression::describe;
use crate::text::{Text, shorten};

pub(super) fn slip(field: &Field) -> Option<Slip> {
    let test = field.few_tests().next().filter(|_| field.path.has_only_names())?;
    let message = [root, colon, length, reversed].iter().find_map(|rule| rule(field, test))?;
    Some(Slip::new(field, message))
}

/// The advice to put `test` to the path that was `meant`.
fn moved(field: &Field, test: &Test, meant: &Route) -> String {
    let not = if field.is_negated(test) { "not " } else { "" };
    format!("write `{not}{}`", shorten(describe(meant, test), 200))
}

/// JSONPath's `$.a`, or `$a`. Objects that were made from XML do have members named `$`.
fn root(field: &Field, test: &Test) -> Option<String> {
    let (first, rest) = field.path.names().split_first()?;
    let meant = match first.as_str()? {
        "$" | "@" if !field.is_beside(&first.clone().into()) => Route::from_names(rest.to_vec())?,
        name => Some(rest.iter().cloned().fold(name.strip_prefix('$')?.into(), Route::then))
            .filter(|meant| field.is_beside(meant))?,
    };
    let (path, advice) = (field.path, moved(field, test, &meant));
    Some(format!(
        "the records have no `{path}`: a path starts at the record with no sign for that; {advice}"
    ))
}

/// Lucene's `status:>500`.
fn colon(field: &Field, test: &Test) -> Option<String> {
    let name = field.path.names().last()?.as_str()?.strip_suffix(':')?;
    let meant = Some(field.path.with_last_name(name)).filter(|meant| field.is_beside(meant))?;
    Some(format!("the colon is read as part of the name `{name}:`; {}", moved(field, test, &meant)))
}

/// `tags.length`, where `tags` is an array or a string.
fn length(field: &Field, test: &Test) -> Option<String> {
    let (last, before) = field.path.names().split_last()?;
    let is_last = |name: &&str| last.as_str().is_some_and(|it| it.eq_ignore_ascii_case(name));
    ["length", "len", "size", "count"].into_iter().find(is_last)?;
    let owner = Route::from_names(before.to_vec())?;
    let values = field.scopes.iter().flat_map(|scope| owner.values_in(scope));
    // Objects in an array may have a size or a count of their own, though those at hand do not.
    let may_be_member = |elements: &[Value]| {
        *last != Text::from("length") && elements.iter().any(|it| matches!(it, Value::Object(_)))
    };
    let what = values.into_iter().find_map(|value| match value {
        Value::Array(elements) if elements.is_empty() && *last != Text::from("length") => None,
        Value::Array(elements) if !may_be_member(elements) => Some("an array"),
        Value::String(_) => Some("a string"),
        _ => None,
    })?;
    let advice = match test.values() {
        [Value::Number(_), ..] => moved(field, &Test::Length(Box::new(test.clone())), &owner),
        _ => format!("test `len({owner})`"),
    };
    Some(format!("`{owner}` is {what}, and a path cannot take its length; {advice}"))
}

/// `5 < price`.
fn reversed(field: &Field, test: &Test) -> Option<String> {
    let symbol = match test {
        Test::Equals(..) if field.is_negated(test) => "!=",
        Test::Equals(..) => "=",
        Test::Compare(it) => match (it.side.is_gt(), it.allow_equal) {
            (true, false) => "<",
            (true, true) => "<=",
            (false, false) => ">",
            (false, true) => ">=",
        },
        _ => return None,
    };
    let meant = named_by(as_str(test.values().first()?)?, field)?;
    let value = String::from_utf8(field.path.joined()).ok()?;
    let is_held = |held: &Value| match as_str(held) {
        Some(text) => text.eq_ignore_ascii_case(&value),
        None => matches!(held, Value::Bool(_) | Value::Null) && held.to_string() == value,
    };
    let is_value = value.trim_start_matches('-').starts_with(|first: char| first.is_ascii_digit())
        || field.scopes.iter().any(|scope| meant.opened_in(scope).any(is_held));
    is_value.then(|| {
        let value = if value.contains(' ') { shown(&*value) } else { value };
        let not = if field.is_negated(test) && symbol != "!=" { "not " } else { "" };
        format!(
            "`{value:.40}` is read as a name, since the field goes on the left; \
             write `{not}{meant} {symbol} {value:.40}`"
        )
    })
}
