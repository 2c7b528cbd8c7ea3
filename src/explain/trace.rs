//! Where a path leads, with the way to each value and the places where it failed.

use crate::filter::{Reached, Route};
use crate::json::Value;
use crate::json::locate::{Step, Way};
use crate::text::Text;

/// A `*` may pass any number of them.
const MOST_REPEATS: usize = 1000;

/// A value, and the way to it from the record.
#[derive(Clone)]
pub(super) struct Spot<'v> {
    pub(super) way: Way,
    pub(super) value: &'v Value,
    /// The last name followed that its object had more than once.
    repeated: Option<&'v Text>,
}

impl<'v> Spot<'v> {
    pub(super) fn root(value: &'v Value) -> Spot<'v> {
        Spot::at(Way::default(), value)
    }

    pub(super) fn at(way: Way, value: &'v Value) -> Spot<'v> {
        Spot { way, value, repeated: None }
    }

    fn child(&self, step: Step, value: &'v Value) -> Spot<'v> {
        Spot { way: self.way.then(step), value, ..*self }
    }

    /// The values in it that are wanted and have no parts, in the record's order.
    pub(super) fn scalars(&self, mut is_wanted: impl FnMut(&Value) -> bool) -> Vec<Spot<'v>> {
        let (mut found, mut waiting) = (Vec::new(), vec![self.clone()]);
        while let Some(spot) = waiting.pop() {
            match spot.value {
                Value::Array(_) => waiting.extend(spot.one_or_many().into_iter().rev()),
                Value::Object(object) => {
                    let members = object.members().iter().rev();
                    waiting.extend(members.map(|(name, value)| spot.member(name, value)));
                }
                value => found.extend(is_wanted(value).then_some(spot)),
            }
        }
        found
    }

    /// The elements of an array, or any other value alone.
    pub(super) fn one_or_many(&self) -> Vec<Spot<'v>> {
        let Value::Array(elements) = self.value else { return vec![self.clone()] };
        let elements = elements.iter().enumerate();
        elements.map(|(index, element)| self.element(index, element)).collect()
    }
}

impl<'v> Reached<'v> for Spot<'v> {
    fn value(&self) -> &'v Value {
        self.value
    }

    fn member(&self, name: &Text, value: &'v Value) -> Self {
        let repeated = self.value.as_object().and_then(|it| it.repeated(name)).or(self.repeated);
        Spot { repeated, ..self.child(Step::Member(name.clone()), value) }
    }

    fn element(&self, index: usize, value: &'v Value) -> Self {
        self.child(Step::Element(index), value)
    }
}

/// What a path leads to from some objects.
pub(super) struct Trace<'v> {
    pub(super) found: Vec<Spot<'v>>,
    /// The values that lacked the next name, each with the number of names that led to it.
    pub(super) dead_ends: Vec<(usize, &'v Value)>,
    /// The path's names that some object on the way had more than once.
    pub(super) repeated: Vec<&'v Text>,
}

impl<'v> Trace<'v> {
    pub(super) fn new(path: &Route, objects: &[Spot<'v>]) -> Trace<'v> {
        let mut trace = Trace { found: Vec::new(), dead_ends: Vec::new(), repeated: Vec::new() };
        for object in objects {
            path.follow(Spot::at(object.way.clone(), object.value), |followed, spot| {
                let is_new = |name: &&Text| {
                    trace.repeated.len() < MOST_REPEATS && !trace.repeated.contains(name)
                };
                trace.repeated.extend(spot.repeated.filter(is_new));
                match path.names().get(followed) {
                    None => trace.found.push(spot),
                    Some(_) => trace.dead_ends.push((followed, spot.value)),
                }
            });
        }
        trace
    }

    /// The values found, with each array replaced by its elements.
    pub(super) fn candidates(&self) -> impl Iterator<Item = Spot<'v>> {
        self.found.iter().flat_map(Spot::one_or_many)
    }

    /// The candidates that an objectMatches filter looks into.
    pub(super) fn objects(&self) -> Vec<Spot<'v>> {
        self.candidates().filter(|spot| matches!(spot.value, Value::Object(_))).collect()
    }
}

pub(super) fn member<'v>(value: &'v Value, name: &Text) -> Option<&'v Value> {
    value.as_object()?.get_wtf8(name.wtf8())
}

pub(super) fn members(value: &Value) -> impl Iterator<Item = (&Text, &Value)> {
    value.as_object().into_iter().flat_map(|object| object.iter())
}
