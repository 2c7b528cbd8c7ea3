//! The filter as a tree of verdicts on one record.

use super::reason::{self, Reason};
use super::room::{Room, Tally};
use super::trace::{Spot, Trace};
use super::{Explainer, local, missing, own, text};
use crate::filter::evaluate::{Verdict, all, any, exactly_one, object_within};
use crate::filter::{Kind, OwnTest, PairTest, Route, Test, TextTest, Tree};
use crate::json::Value;
use crate::json::locate::Way;
use crate::pattern::StepLimitError;
use crate::text::Text;

/// About what a node and a found value take in the JSON form, beside their texts.
const NODE_SIZE: usize = 512;
const FOUND_SIZE: usize = 64;

/// A filter's verdict on a record, with that of each part, the values found at each path, and the
/// reason for each miss.
///
/// `Display` writes it as an indented tree for people, whose wording may change.
/// [`to_json`](Explanation::to_json) is for programs.
#[derive(Clone, Debug)]
pub struct Explanation(pub(super) Box<Node>);

#[derive(Clone, Debug)]
pub(super) struct Node {
    pub(super) filter_type: &'static str,
    pub(super) label: String,
    pub(super) field: Option<Route>,
    /// The way to the object that this part was tried on.
    pub(super) scope: Way,
    pub(super) verdict: Verdict,
    pub(super) found: Vec<Found>,
    pub(super) reason: Option<Reason>,
    pub(super) parts: Vec<Explanation>,
    /// The values or objects at its path for which there was no room.
    pub(super) omitted: usize,
    /// The names of its path that the record has more than once.
    pub(super) repeated: Vec<Text>,
    /// Where the record's own time, level or message is from, or what the other field of a pair holds.
    pub(super) source: Option<String>,
}

/// A value at a test's path.
#[derive(Clone, Debug)]
pub(super) struct Found {
    pub(super) way: Way,
    pub(super) value: Value,
    pub(super) verdict: Verdict,
}

impl Explanation {
    /// What [`Filter::matches`](crate::Filter::matches) answers.
    pub fn verdict(&self) -> Result<bool, StepLimitError> {
        self.0.verdict
    }

    fn new(filter_type: &'static str, label: String, scope: &Spot) -> Explanation {
        Explanation(Box::new(Node {
            filter_type,
            label,
            field: None,
            scope: scope.way.clone(),
            verdict: Ok(false),
            found: Vec::new(),
            reason: None,
            parts: Vec::new(),
            omitted: 0,
            repeated: Vec::new(),
            source: None,
        }))
    }
}

impl Explainer<'_> {
    /// The verdict of each part of the filter on `record`.
    pub fn explain(&self, record: &Value) -> Explanation {
        let root = Spot::root(record);
        if !matches!(record, Value::Object(_)) {
            let filter_type = self.filter.filter_type();
            let mut explanation = Explanation::new(filter_type, filter_type.to_owned(), &root);
            explanation.0.reason = Some(reason::not_an_object(record));
            return explanation;
        }
        let mut room = Room::NEW;
        let filter = own::with_runtime_time(self.filter, self.runtime_time);
        let Some(path) = self.inside else { return explain(&filter, &root, &mut room) };
        let trace = Trace::new(path, std::slice::from_ref(&root));
        let (filter, mut objects) = (own::for_inner_objects(&filter, path, record), Objects::new());
        for Spot { way, value, .. } in trace.candidates() {
            if let Some(object) = object_within(value, self.allow_prefix) {
                objects.add(&filter, &Spot::at(way, &object), &mut room);
            }
        }
        let explanation = Explanation::new("inside", format!("inside {path}"), &root);
        looking_into(explanation, path, &root, objects, &mut room)
    }
}

/// The objects that a filter was tried on, and its verdict on any of them.
struct Objects {
    parts: Vec<Explanation>,
    omitted: usize,
    verdict: Verdict,
    tally: Tally,
}

impl Objects {
    fn new() -> Objects {
        Objects { parts: Vec::new(), omitted: 0, verdict: Ok(false), tally: Tally::default() }
    }

    fn add(&mut self, filter: &Tree, object: &Spot, room: &mut Room) {
        let verdict = if room.has_spare() {
            let verdict = self.parts.push_mut(explain(filter, object, room)).verdict();
            self.tally.may_be_shown(verdict);
            verdict
        } else {
            let verdict = filter.matches(object.value);
            if self.tally.may_be_shown(verdict) && !room.is_full() {
                self.parts.push(explain(filter, object, room));
            } else {
                self.omitted += 1;
            }
            verdict
        };
        self.verdict = any([self.verdict, verdict].into_iter());
    }
}

fn explain(filter: &Tree, scope: &Spot, room: &mut Room) -> Explanation {
    let mut objects = Objects::new();
    if let Kind::Field(path, Test::Object(inner)) = filter.kind() {
        for object in objects_at(path, scope) {
            objects.add(inner, &object, room);
        }
    } else {
        for part in filter.parts() {
            objects.parts.push(explain(part, scope, room));
        }
    }
    conclude(filter, scope, objects, room)
}

fn objects_at<'v>(path: &Route, scope: &Spot<'v>) -> Vec<Spot<'v>> {
    Trace::new(path, std::slice::from_ref(scope)).objects()
}

/// Kept out of the recursion, whose frames then stay small.
#[inline(never)]
fn conclude(filter: &Tree, scope: &Spot, objects: Objects, room: &mut Room) -> Explanation {
    let named = |label| Explanation::new(filter.filter_type(), label, scope);
    let explanation = match filter.kind() {
        Kind::Field(path, test @ Test::Object(_)) => {
            looking_into(named(text::label(path, test)), path, scope, objects, room)
        }
        Kind::Field(path, test) => leaf(named(text::label(path, test)), path, test, scope, room),
        Kind::Text(test) => text_leaf(named(text::text_label(test)), test, scope, room),
        Kind::Own(test) => own_leaf(named(own::label(test)), test, scope, room),
        Kind::Pair(test) => pair_leaf(named(text::pair_label(test)), test, scope, room),
        _ => junction(filter, scope, objects.parts),
    };
    room.take(explanation.0.size());
    explanation
}

fn junction(filter: &Tree, scope: &Spot, parts: Vec<Explanation>) -> Explanation {
    let verdicts = parts.iter().map(Explanation::verdict);
    let (label, verdict) = match filter.kind() {
        Kind::And(_) => ("and", all(verdicts)),
        Kind::ExclusiveOr(_) => ("exactly one of", exactly_one(verdicts)),
        Kind::Negate(_) => ("not", any(verdicts).map(|verdict| !verdict)),
        _ => ("or", any(verdicts)),
    };
    let mut explanation = Explanation::new(filter.filter_type(), label.to_owned(), scope);
    if verdict == Ok(false) {
        let matched = parts.iter().filter(|part| part.verdict() == Ok(true)).count();
        explanation.0.reason = reason::of_junction(filter, matched);
    }
    explanation.0.verdict = verdict;
    explanation.0.parts = parts;
    explanation
}

/// Completes the explanation of a part that tries a filter on each object at `path`.
fn looking_into(
    mut explanation: Explanation,
    path: &Route,
    scope: &Spot,
    Objects { parts, omitted, verdict, .. }: Objects,
    room: &mut Room,
) -> Explanation {
    let (node, scopes) = (&mut explanation.0, std::slice::from_ref(scope));
    let trace = node.follow(path, scopes);
    if parts.is_empty() && omitted == 0 {
        node.reason = Some(missing::objects(path, &trace, scopes));
        node.judge(&trace.found, |_| Ok(false), room);
    } else {
        (node.parts, node.omitted, node.verdict) = (parts, omitted, verdict);
    }
    explanation
}

fn leaf(
    mut explanation: Explanation,
    path: &Route,
    test: &Test,
    scope: &Spot,
    room: &mut Room,
) -> Explanation {
    let (node, scopes) = (&mut explanation.0, std::slice::from_ref(scope));
    let trace = node.follow(path, scopes);
    node.judge(&trace.found, |value| test.holds(value, path.reading), room);
    node.reason = match &node.verdict {
        Ok(true) => None,
        Ok(false) => Some(reason::of_miss(path, test, &trace, scopes)),
        Err(error) => Some(Reason::new(reason::Miss::StepLimit, error.to_string())),
    };
    explanation
}

/// The values of the other field are named below those that were tried.
fn pair_leaf(
    mut explanation: Explanation,
    test: &PairTest,
    scope: &Spot,
    room: &mut Room,
) -> Explanation {
    let (node, scopes) = (&mut explanation.0, std::slice::from_ref(scope));
    let (trace, other) = (node.follow(&test.path, scopes), Trace::new(&test.other, scopes));
    let others: Vec<&Value> = other.found.iter().map(|spot| spot.value).collect();
    let judge = test.judge(&others);
    node.judge(&trace.found, |value| Ok(judge(value)), room);
    node.source = text::other_values(&test.other, &others);
    if node.verdict == Ok(false) {
        node.reason = Some(reason::of_pair(test, [&trace, &other], scopes));
    }
    explanation
}

/// Of all the values that were tried, only those with the text are listed.
fn text_leaf(
    mut explanation: Explanation,
    test: &TextTest,
    scope: &Spot,
    room: &mut Room,
) -> Explanation {
    let node = &mut explanation.0;
    node.judge(&scope.scalars(test.finder()), |_| Ok(true), room);
    if node.verdict == Ok(false) {
        node.reason = Some(local::of_text(test, std::slice::from_ref(scope)));
    }
    explanation
}

/// The value that is listed is the one that the test sees, at the place that gave it.
fn own_leaf(
    mut explanation: Explanation,
    test: &OwnTest,
    scope: &Spot,
    room: &mut Room,
) -> Explanation {
    let (node, taken, verdict) =
        (&mut explanation.0, own::taken(test, scope), test.holds(scope.value));
    if let Some(taken) = &taken {
        let way = taken.field.as_ref().map_or(&scope.way, |(_, spot)| &spot.way);
        node.judge(&[Spot::at(way.clone(), &taken.value)], |_| verdict, room);
        node.field = taken.field.as_ref().map(|(route, _)| route.clone());
        node.source = Some(taken.source(test));
    }
    node.reason = match verdict {
        Ok(true) => None,
        Ok(false) => Some(own::reason(test, taken.is_some())),
        Err(error) => Some(Reason::new(reason::Miss::StepLimit, error.to_string())),
    };
    explanation
}

impl Node {
    fn follow<'v>(&mut self, path: &Route, scopes: &[Spot<'v>]) -> Trace<'v> {
        let trace = Trace::new(path, scopes);
        self.field = Some(path.clone());
        self.repeated = trace.repeated.iter().map(|name| name.unspelled()).collect();
        trace
    }

    /// Notes the values found, and whether any passes.
    fn judge(&mut self, found: &[Spot], holds: impl Fn(&Value) -> Verdict, room: &mut Room) {
        let mut tally = Tally::default();
        for Spot { way, value, .. } in found {
            let verdict = holds(value);
            self.verdict = any([self.verdict, verdict].into_iter());
            if room.admits(value, FOUND_SIZE + way.length(), tally.may_be_shown(verdict)) {
                self.found.push(Found { way: way.clone(), value: Value::clone(value), verdict });
            } else {
                self.omitted += 1;
            }
        }
    }

    /// Without its parts and the values found.
    fn size(&self) -> usize {
        let names = self.field.iter().flat_map(Route::names).map(|name| 64 + name.wtf8().len());
        let reason = self.reason.as_ref().map_or(0, |reason| reason.message.len());
        NODE_SIZE + self.label.len() + self.scope.length() + names.sum::<usize>() + reason
    }
}
