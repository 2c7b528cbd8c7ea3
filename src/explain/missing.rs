//! Why a path leads nowhere, and which path was probably meant.

use std::collections::{BTreeSet, VecDeque};

use super::reason::{Miss, Reason, phrase};
use super::trace::{Spot, Trace, member, members};
use crate::filter::Route;
use crate::filter::evaluate::object_within;
use crate::json::Value;
use crate::text::{Text, nearest};

/// How many values are searched for a name that is not where the path says.
const VALUES_SEARCHED: usize = 10_000;

/// Why `trace`, followed from `scopes`, found no object.
pub(super) fn objects(path: &Route, trace: &Trace, scopes: &[Spot]) -> Reason {
    if trace.found.is_empty() {
        return field(path, trace, scopes);
    }
    let held = phrase(trace.found.iter().map(|spot| spot.value.value_type()).collect());
    Reason::new(Miss::WrongType, format!("`{path}` holds {held}, with no object to look into"))
}

/// Why `trace`, followed from `scopes`, found nothing.
pub(super) fn field(path: &Route, trace: &Trace, scopes: &[Spot]) -> Reason {
    let remark = remark(path, trace, scopes).unwrap_or_default();
    Reason::new(Miss::MissingField, format!("there is no field `{path}`{remark}"))
}

/// What there is instead of the field, if that tells anything. It starts with a semicolon.
pub(super) fn remark(path: &Route, trace: &Trace, scopes: &[Spot]) -> Option<String> {
    let suggest = |meant: Option<Route>| meant.map(|meant| format!("; did you mean `{meant}`?"));
    if !path.is_plain() {
        return suggest(near_last_name(path, scopes));
    }
    let names = path.names();
    let followed = trace.dead_ends.iter().map(|&(followed, _)| followed).max().unwrap_or(0);
    let furthest = trace.dead_ends.iter().filter(|end| end.0 == followed);
    let ends: Vec<&Value> = furthest.map(|&(_, value)| value).collect();
    dotted_name(names, trace)
        .map(|meant| format!("; did you mean `{meant}`, where the dot is part of the name?"))
        .or_else(|| suggest(split_at_dots(names, scopes)))
        .or_else(|| no_members(&names[..followed], &ends))
        .or_else(|| suggest(near_name(names, followed, &ends)))
        .or_else(|| suggest(elsewhere(&names[names.len() - 1], scopes)))
        .or_else(|| in_a_string(path, scopes))
}

/// The path with several of its names joined into one that an object on the way has.
fn dotted_name(names: &[Text], trace: &Trace) -> Option<Route> {
    trace.dead_ends.iter().find_map(|&(first, object)| {
        let mut joined = names[first].wtf8().to_vec();
        (first + 1..names.len()).find_map(|last| {
            joined.push(b'.');
            joined.extend_from_slice(names[last].wtf8());
            let name = Text::from_wtf8(&joined[..]);
            member(object, &name)?;
            Route::from_names([&names[..first], &[name], &names[last + 1..]].concat())
        })
    })
}

/// The path with its dots taken as steps, if that leads somewhere.
fn split_at_dots(names: &[Text], scopes: &[Spot]) -> Option<Route> {
    let pieces = names.iter().flat_map(|name| name.wtf8().split(|&byte| byte == b'.'));
    Route::from_names(pieces.map(Text::from_wtf8))
        .filter(|path| scopes.iter().any(|scope| path.is_in(scope.value)))
}

fn no_members(followed: &[Text], ends: &[&Value]) -> Option<String> {
    let path = Route::from_names(followed.iter().cloned())?;
    if ends.iter().any(|end| matches!(end, Value::Object(_))) {
        None
    } else if ends.iter().any(|end| object_within(end, false).is_some()) {
        Some(format!("; `{path}` is a string that holds JSON, which `--inside` looks into"))
    } else {
        let held = phrase(ends.iter().map(|end| end.value_type()).collect());
        Some(format!("; `{path}` holds {held}"))
    }
}

/// Points to a member that holds the field as JSON in a string, as Docker's `log` does.
fn in_a_string(path: &Route, scopes: &[Spot]) -> Option<String> {
    let all = scopes.iter().flat_map(|scope| members(scope.value));
    let (name, _) = all.take(VALUES_SEARCHED).find(|(_, value)| {
        matches!(value, Value::String(_))
            && object_within(value, false).is_some_and(|object| path.is_in(&object))
    })?;
    Some(format!("; try `--inside {}`, whose JSON has one", Route::from(name.clone())))
}

fn near_name(names: &[Text], missing: usize, ends: &[&Value]) -> Option<Route> {
    let present: BTreeSet<&str> =
        ends.iter().flat_map(|end| members(end)).filter_map(|(name, _)| name.as_str()).collect();
    let mut meant = names.to_vec();
    meant[missing] = nearest(names[missing].as_str()?, present)?.into();
    Route::from_names(meant)
}

/// For a path that fails in no one place: the same with another last name, if that leads somewhere.
fn near_last_name(path: &Route, scopes: &[Spot]) -> Option<Route> {
    let values = scopes.iter().flat_map(|scope| scope.value.descendants()).take(VALUES_SEARCHED);
    let present: BTreeSet<&str> =
        values.flat_map(members).filter_map(|(name, _)| name.as_str()).collect();
    let meant = path.with_last_name(nearest(path.names().last()?.as_str()?, present)?);
    scopes.iter().any(|scope| meant.is_in(scope.value)).then_some(meant)
}

/// The shortest path that ends in `wanted`.
fn elsewhere(wanted: &Text, scopes: &[Spot]) -> Option<Route> {
    let mut waiting: VecDeque<_> = scopes.iter().map(|scope| (Vec::new(), scope.value)).collect();
    for searched in 0..VALUES_SEARCHED {
        let (names, value): (Vec<&Text>, _) = waiting.pop_front()?;
        if member(value, wanted).is_some() {
            return Route::from_names(names.into_iter().chain([wanted]).cloned());
        }
        let elements = if let Value::Array(elements) = value { &elements[..] } else { &[] };
        let children = members(value)
            .map(|(name, child)| (Some(name), child))
            .chain(elements.iter().map(|element| (None, element)))
            .filter(|(_, child)| child.children().next().is_some())
            .take(VALUES_SEARCHED.saturating_sub(searched + waiting.len()));
        waiting.extend(children.map(|(name, child)| ([&names, name.as_slice()].concat(), child)));
    }
    None
}
