//! The one way to follow a path through a parsed value. `matcher::follow` is its twin for an index.

use super::{Guide, Leg, Route};
use crate::json::Value;
use crate::text::Text;

/// A value, with whatever the caller wants to remember of the way to it.
pub(crate) trait Reached<'v> {
    fn value(&self) -> &'v Value;
    fn member(&self, name: &Text, value: &'v Value) -> Self;
    fn element(&self, index: usize, value: &'v Value) -> Self;
}

impl<'v> Reached<'v> for &'v Value {
    fn value(&self) -> &'v Value {
        self
    }

    fn member(&self, _: &Text, value: &'v Value) -> Self {
        value
    }

    fn element(&self, _: usize, value: &'v Value) -> Self {
        value
    }
}

impl Route {
    /// Visits, in the record's order, each value at which this path ends or can go no further,
    /// with the number of names that led there. Arrays on the way are crossed. A path that is not
    /// plain fails in too many places to tell, so only its ends are visited.
    pub(crate) fn follow<'v, R: Reached<'v>>(&self, from: R, mut visit: impl FnMut(usize, R)) {
        if !self.is_plain() {
            let ends = self.legs().iter().fold(vec![from], |starts, leg| leg.follow(starts));
            return ends.into_iter().for_each(|at| visit(self.names().len(), at));
        }
        let mut waiting = vec![(0, from)];
        while let Some((followed, at)) = waiting.pop() {
            match (self.names().get(followed), at.value()) {
                (Some(_), Value::Array(elements)) if !elements.is_empty() => {
                    let elements = elements.iter().enumerate().rev();
                    waiting.extend(elements.map(|(index, one)| (followed, at.element(index, one))));
                }
                (Some(name), Value::Object(object))
                    if let Some(member) = object.get_wtf8(name.wtf8()) =>
                {
                    waiting.push((followed + 1, at.member(name, member)));
                }
                _ => visit(followed, at),
            }
        }
    }

    pub(crate) fn values_in<'v>(&self, value: &'v Value) -> Vec<&'v Value> {
        let mut found = Vec::new();
        self.follow(value, |followed, at| {
            found.extend((followed == self.names().len()).then_some(at));
        });
        found
    }

    /// The values at this path, with each array's elements in its place.
    pub(crate) fn opened_in<'v>(
        &self,
        value: &'v Value,
    ) -> impl Iterator<Item = &'v Value> + use<'v> {
        self.values_in(value).into_iter().flat_map(Value::one_or_many)
    }

    /// Whether the path leads to anything in `value`.
    pub(crate) fn is_in(&self, value: &Value) -> bool {
        let mut is_found = false;
        self.follow(value, |followed, _| is_found |= followed == self.names().len());
        is_found
    }
}

impl Leg<Route> {
    /// Where it leads from each of `starts`.
    fn follow<'v, R: Reached<'v>>(&self, starts: Vec<R>) -> Vec<R> {
        let mut ends = Vec::new();
        match self {
            Leg::Names(route) => {
                let guide = Guide::new(route);
                starts.into_iter().for_each(|start| search(&guide, start, |end| ends.push(end)));
            }
            Leg::Index(index) => ends.extend(starts.into_iter().filter_map(|start| {
                let Value::Array(elements) = start.value() else { return None };
                let place = index.place(|| elements.len())?;
                Some(start.element(place, elements.get(place)?))
            })),
        }
        ends
    }
}

fn search<'v, R: Reached<'v>>(guide: &Guide, from: R, mut visit: impl FnMut(R)) {
    let mut waiting = vec![(guide.start, from, false)];
    while let Some((progress, at, is_end)) = waiting.pop() {
        match at.value() {
            _ if !guide.goes_on(progress) => {}
            Value::Array(elements) => {
                let elements = elements.iter().enumerate().rev();
                waiting
                    .extend(elements.map(|(index, one)| (progress, at.element(index, one), false)));
            }
            Value::Object(object) => {
                waiting.extend(object.members().iter().rev().filter_map(|(name, value)| {
                    let next = guide.after(progress, name.wtf8())?;
                    Some((next, at.member(name, value), guide.has_arrived(next)))
                }));
            }
            _ => {}
        }
        if is_end {
            visit(at);
        }
    }
}
