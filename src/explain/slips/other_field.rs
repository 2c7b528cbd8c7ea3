//! An operand that is the name of another field, whose values are like this one's.

use std::collections::HashSet;

use super::field::{Field, Tests, as_str};
use super::{Slip, forms};
use crate::filter::{Path, Route, Test};
use crate::json::Value;

pub(super) fn slip(field: &Field) -> Option<Slip> {
    // A `*` leads to the other field's own values.
    field.path.star.is_none().then_some(())?;
    let mut operands = field.operands().filter(|(test, _)| !matches!(test, Test::EqualsAny(..)));
    let (_, operand) = operands.find(|&(test, operand)| {
        named_by(operand, field).is_some_and(|path| {
            (are_alike(&field.held, &Field::new(&path, Tests::default(), &field.scopes).held)
                || is_meant(field, test, operand, &path))
                && !field.strings().any(|held| held.eq_ignore_ascii_case(operand))
        })
    })?;
    let other = named_by(operand, field)?;
    let advice = format!("to compare `{}` with that field, write `field({other})`", field.path);
    Some(Slip::new(field, format!("`{operand}` was read as text; {advice}")))
}

/// The field beside `field` that `operand` names, if there is one.
pub(super) fn named_by(operand: &str, field: &Field) -> Option<Route> {
    let Path(path) = operand.trim_start_matches(['.', '$']).parse().ok()?;
    (path.names() != field.path.names() && field.is_beside(&path)).then_some(path)
}

/// Whether `operand` is in no value, and so plainly the path `other` that their values need not be alike.
fn is_meant(field: &Field, test: &Test, operand: &str, other: &Route) -> bool {
    let lower = operand.to_lowercase();
    let is_path = other.names().len() > 1 || operand.starts_with(['.', '$']);
    // A message often quotes the value of a field such as `error`, so a bare word is not enough for `co`.
    let is_evidence = match test {
        Test::Substring(parts) if !parts.middle.is_empty() => is_path && has_part(field, other),
        Test::Substring(_) => is_path || has_part(field, other),
        _ => is_path,
    };
    is_evidence && !field.strings().any(|held| held.to_lowercase().contains(&lower))
}

/// Whether, in some record, the field holds the string that is at `other`.
fn has_part(field: &Field, other: &Route) -> bool {
    field.scopes.iter().any(|scope| {
        let ours = field.path.opened_in(scope).find_map(as_str);
        let theirs =
            other.opened_in(scope).find_map(as_str).filter(|it| !forms::is_placeholder(it));
        ours.zip(theirs).is_some_and(|(ours, theirs)| ours.contains(theirs))
    })
}

/// A word such as `error` is often both a value and a name, so strings need more than their type.
fn are_alike(ours: &[&Value], theirs: &[&Value]) -> bool {
    let (Some(first), Some(other)) = (ours.first(), theirs.first()) else { return false };
    let (Some(first), Some(other)) = (as_str(first), as_str(other)) else {
        return first.value_type() == other.value_type()
            && ours.iter().all(|it| as_str(it).is_none());
    };
    let kinds = [forms::is_time, forms::is_address, forms::is_duration, forms::is_number];
    let ours: HashSet<_> = ours.iter().filter_map(|value| as_str(value)).collect();
    kinds.iter().any(|is_of_kind| is_of_kind(first) && is_of_kind(other))
        || theirs.iter().filter_map(|value| as_str(value)).any(|text| ours.contains(text))
}
