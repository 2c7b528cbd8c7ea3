//! A path that leads nowhere, while the records plainly hold what it is after.

use std::collections::VecDeque;

use super::field::Field;
use super::{Remedy, Slip};
use crate::explain::trace::{Spot, members};
use crate::filter::evaluate::object_within;
use crate::filter::{ArrayIndex, Path, Reading, Route, RouteStep};
use crate::json::Value;
use crate::json::locate::{Step, Way};
use crate::text::Text;

/// How many containers are searched for a field that is not where the path says.
const CONTAINERS_SEARCHED: usize = 5000;
/// How many names a path may have that is worth suggesting.
const MOST_NAMES: usize = 12;

/// A filter that also tests the other path allows for records of both kinds.
pub(super) fn of_absent(
    field: &Field,
    tested: &[&Route],
    found_at: Option<&Route>,
) -> Option<Slip> {
    let path = field.path;
    if !path.has_only_names() {
        let message = format!(
            "the records have `{path}` only in another case or with other dots; write it as they do"
        );
        let slip = || Slip::new(field, message).with(Remedy::Loose);
        return field.is_beside(&path.with_reading(Reading::Loose)).then(slip);
    }
    if let Some(meant) = other_spellings(field).next() {
        return (!tested.contains(&&meant)).then(|| respelled(field, &meant).with(Remedy::Loose));
    }
    if let Some(slip) = found_at.and_then(|found_at| from_outside(field, found_at)) {
        return Some(slip);
    }
    if let Some(array) = array_with_field(field) {
        let meant = array.join(path);
        let message = format!(
            "the records have no `{path}`, but the elements of `{array}` do; write `{meant}`"
        );
        let remedy =
            Remedy::Records(Path(found_at.map_or(array.clone(), |outer| outer.join(&array))));
        let is_tested = tested.contains(&&meant.with_reading(path.reading));
        return (!is_tested).then(|| Slip::new(field, message).with(remedy));
    }
    in_a_string(field).or_else(|| with_index(field))
}

/// A field that some records have, while others spell it another way.
pub(super) fn in_some_records(field: &Field, tested: &[&Route]) -> Option<Slip> {
    let path = Some(field.path).filter(|path| path.is_plain())?;
    let meant = other_spellings(field).find(|meant| !tested.contains(&meant))?;
    let message = format!("some records have `{meant}` where others have `{path}`; name both");
    Some(Slip::new(field, message).with(Remedy::Loose))
}

/// The path starts with the way to the objects that it is tried on.
fn from_outside(field: &Field, found_at: &Route) -> Option<Slip> {
    let (path, way) = (field.path, found_at.names());
    let rest = (0..way.len()).find_map(|start| path.names().strip_prefix(&way[start..]))?;
    let meant = Route::from_names(rest.iter().cloned()).filter(|meant| field.is_beside(meant))?;
    let message =
        format!("`{path}` is sought within `{found_at}`, where it is not; write `{meant}`");
    Some(Slip::new(field, message))
}

fn respelled(field: &Field, meant: &Route) -> Slip {
    let path = field.path;
    let cause = match meant.names().len().cmp(&path.names().len()) {
        _ if meant.joined() != path.joined() => "the case of a name matters",
        std::cmp::Ordering::Greater => "in quotes, a dot is part of the name",
        _ => "a dot that is part of a name needs quotes",
    };
    Slip::new(field, format!("the records have no `{path}`, since {cause}; write `{meant}`"))
}

/// The paths that stand for the field in records that lack it. They differ only in case, and in which
/// dots part their names.
fn other_spellings(field: &Field) -> impl Iterator<Item = Route> {
    let loose = field.path.with_reading(Reading::Loose);
    field.scopes.iter().filter(|scope| !field.path.is_in(scope)).filter_map(move |&scope| {
        let mut way = None;
        loose.follow(Spot::root(scope), |_, spot| _ = way.get_or_insert(spot.way));
        let (way, start) = (way?, Way::default());
        let names = way.steps_after(&start).filter_map(|step| match step {
            Step::Member(name) => Some(name.clone()),
            Step::Element(_) => None,
        });
        Route::from_names(names).filter(|meant| meant.names().len() <= MOST_NAMES)
    })
}

/// The shortest path to an array in whose elements the field is. A name that plain objects have
/// too is a common one, so then the array must be most of its record, as in a wrapper.
fn array_with_field(field: &Field) -> Option<Route> {
    let start = |&scope| (Vec::new(), scope, scope);
    let mut waiting: VecDeque<_> = field.scopes.iter().map(start).collect();
    let mut is_common = false;
    for searched in 0..CONTAINERS_SEARCHED {
        let (names, value, record): (Vec<&Text>, _, &Value) = waiting.pop_front()?;
        if field.path.is_in(value) {
            if is_array_of_objects(value) {
                let is_evidence = !is_common || 2 * value.parts() > record.parts();
                return Route::from_names(names.into_iter().cloned()).filter(|_| is_evidence);
            }
            is_common = true;
        }
        let inner = value.one_or_many().iter().flat_map(members).filter(|(_, child)| {
            names.len() < MOST_NAMES
                && child.one_or_many().iter().any(|it| members(it).next().is_some())
        });
        let room = CONTAINERS_SEARCHED.saturating_sub(searched + waiting.len());
        waiting.extend(
            inner.take(room).map(|(name, child)| ([&names[..], &[name]].concat(), child, record)),
        );
    }
    None
}

fn is_array_of_objects(value: &Value) -> bool {
    matches!(value, Value::Array(elements) if matches!(elements[..], [Value::Object(_), ..]))
}

/// The shortest beginning of `names` that leads from `record` to an array of objects.
pub(super) fn first_array(names: &[Text], record: &Value) -> Option<Route> {
    let lengths = 1..=names.len().min(MOST_NAMES);
    let mut paths = lengths.filter_map(|length| Route::from_names(names[..length].iter().cloned()));
    paths.find(|path| path.values_in(record).into_iter().any(is_array_of_objects))
}

/// The field is in JSON that a string holds, as in Docker's `log`.
fn in_a_string(field: &Field) -> Option<Slip> {
    let path = field.path;
    let strings = field.scopes.iter().flat_map(|scope| members(scope));
    let (name, inner) = strings.filter(|(_, value)| matches!(value, Value::String(_))).find_map(
        |(name, value)| {
            let object = object_within(value, false)?;
            let rest =
                path.names().strip_prefix(std::slice::from_ref(name)).unwrap_or(path.names());
            let inner = Route::from_names(rest.iter().cloned())?;
            inner.is_in(&object).then(|| (Route::from(name.clone()), inner))
        },
    )?;
    let advice = if inner == *path { String::new() } else { format!("; write `{inner}`") };
    let message = is_in_a_string(path, &name, &inner) + &advice;
    Some(Slip::new(field, message).with(Remedy::Inside(Path(name))))
}

pub(super) fn is_in_a_string(path: &Route, string: &Route, inner: &Route) -> String {
    format!("the records have no `{path}`, but `{string}` is a string of JSON with `{inner}` in it")
}

/// A number stands where the records have an array, as in `tags.0`.
fn with_index(field: &Field) -> Option<Slip> {
    let (path, names) = (field.path, field.path.names());
    let as_index = |name: &Text| name.as_str()?.parse::<i32>().ok().map(|it| ArrayIndex(it.into()));
    let (place, index) = names.iter().enumerate().find_map(|(at, it)| Some((at, as_index(it)?)))?;
    let array = Route::from_names(names[..place].iter().cloned())?;
    let mut values = field.scopes.iter().flat_map(|scope| array.values_in(scope));
    values.find(|value| matches!(value, Value::Array(_)))?;
    let element = array.clone().then_step(RouteStep::Index(index));
    let meant = names[place + 1..].iter().cloned().fold(element, Route::then);
    let message =
        format!("`{path}` cannot pick an element of the array `{array}`; write `{meant}`");
    Some(Slip::new(field, message))
}
