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
    let (_, operand) = operands.find(|&(_, operand)| {
        named_by(operand, field).is_some_and(|path| {
            are_alike(&field.held, &Field::new(&path, Tests::default(), &field.scopes).held)
                && !field.strings().any(|held| held.eq_ignore_ascii_case(operand))
        })
    })?;
    let path = field.path;
    let cause = format!("since a filter cannot compare `{path}` with another field");
    Some(Slip::new(field, format!("`{operand}` was read as text, {cause}; jq can")))
}

/// The field beside `field` that `operand` names, if there is one.
pub(super) fn named_by(operand: &str, field: &Field) -> Option<Route> {
    let Path(path) = operand.trim_start_matches(['.', '$']).parse().ok()?;
    (path.names() != field.path.names() && field.is_beside(&path)).then_some(path)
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
