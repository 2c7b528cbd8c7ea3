//! Where in a record's text the values are that made it match.

use std::ops::Range;

use super::trace::{Spot, Trace};
use super::{Explainer, own};
use crate::filter::evaluate::object_within;
use crate::filter::{Kind, Reading, Route, Test, Tree};
use crate::json::Value;
use crate::json::locate::{Way, locate_all};

impl Explainer<'_> {
    /// The bytes of the values that made the record `json` match, in order and without overlap.
    /// Under a negation those are the values that failed a test. Each span is a whole value, so
    /// JSON held in a string is marked as that string. There are none unless `json` matches.
    pub fn highlights(&self, json: &[u8]) -> Vec<Range<usize>> {
        let Ok(record @ Value::Object(_)) = &Value::from_slice(json) else { return Vec::new() };
        let root = Spot::root(record);
        let mut marks = Vec::new();
        match self.inside {
            Some(path) => mark_inside(self, path, root, &mut marks),
            None => mark(self.filter, root, &mut marks),
        }
        let mut spans: Vec<_> = locate_all(json, 0, &marks).map(|place| place.value).collect();
        spans.sort_by_key(|span| span.start);
        spans.dedup_by(|inner, outer| inner.start < outer.end);
        spans
    }
}

fn mark_inside(explainer: &Explainer, path: &Route, record: Spot, marks: &mut Vec<Way>) {
    let Explainer { filter, allow_prefix, .. } = *explainer;
    let filter = &*own::for_inner_objects(filter, path, record.value);
    for spot in Trace::new(path, &[record]).candidates() {
        if let Value::Object(_) = spot.value {
            mark(filter, spot, marks);
        } else if object_within(spot.value, allow_prefix)
            .is_some_and(|held| filter.matches(&held) == Ok(true))
        {
            marks.push(spot.way);
        }
    }
}

/// Goes down through the parts whose verdict is the one that the match needed.
fn mark(filter: &Tree, object: Spot, marks: &mut Vec<Way>) {
    let mut waiting = vec![(filter, object, true)];
    while let Some((filter, object, needed)) = waiting.pop() {
        if filter.matches(object.value) != Ok(needed) {
            continue;
        }
        if let (Kind::Text(test), true) = (filter.kind(), needed) {
            marks.extend(object.scalars(test.finder()).into_iter().map(|spot| spot.way));
        }
        if let Kind::Own(test) = filter.kind() {
            marks.extend(own::taken(test, &object).and_then(|it| Some(it.field?.1.way)));
        }
        if let Kind::Pair(test) = filter.kind() {
            let traces =
                [&test.path, &test.other].map(|it| Trace::new(it, std::slice::from_ref(&object)));
            marks.extend(traces.into_iter().flat_map(|trace| trace.found).map(|spot| spot.way));
        }
        let Kind::Field(path, test) = filter.kind() else {
            let needed = match filter.kind() {
                Kind::Negate(_) => !needed,
                Kind::ExclusiveOr(_) => true,
                _ => needed,
            };
            waiting.extend(filter.parts().iter().map(|part| (part, object.clone(), needed)));
            continue;
        };
        let trace = Trace::new(path, &[object]);
        if let Test::Object(inner) = test {
            waiting.extend(trace.objects().into_iter().map(|object| (inner, object, needed)));
        } else {
            let deciding =
                trace.found.into_iter().flat_map(|spot| deciding(test, path.reading, spot, needed));
            marks.extend(deciding.map(|spot| spot.way));
        }
    }
}

/// The value, or those of its elements, that gave `test` the verdict `needed`.
fn deciding<'v>(test: &Test, reading: Reading, spot: Spot<'v>, needed: bool) -> Vec<Spot<'v>> {
    if test.holds(spot.value, reading) != Ok(needed) {
        return Vec::new();
    }
    if !needed || test.holds_directly(spot.value, reading) == Ok(true) {
        return vec![spot];
    }
    let mut elements = spot.one_or_many();
    elements.retain(|element| test.holds_directly(element.value, reading) == Ok(true));
    elements
}
