//! The filter as a tree of verdicts on one record.

use super::reason::{self, Reason};
use super::trace::{Spot, Trace};
use super::{Explainer, missing, text};
use crate::filter::evaluate::{Verdict, all, any, exactly_one, object_within};
use crate::filter::{Filter, Kind, Path, Test};
use crate::json::Value;
use crate::json::locate::Step;
use crate::pattern::StepLimitError;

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
    pub(super) field: Option<Path>,
    /// The way to the object that this part was tried on.
    pub(super) scope: Vec<Step>,
    pub(super) verdict: Verdict,
    pub(super) found: Vec<Found>,
    pub(super) reason: Option<Reason>,
    pub(super) parts: Vec<Explanation>,
}

/// A value at a test's path.
#[derive(Clone, Debug)]
pub(super) struct Found {
    pub(super) steps: Vec<Step>,
    pub(super) value: Value,
    pub(super) verdict: Verdict,
}

impl Explanation {
    /// What [`Filter::matches`] answers.
    pub fn verdict(&self) -> Result<bool, StepLimitError> {
        self.0.verdict
    }

    fn new(filter_type: &'static str, label: String, scope: &Spot) -> Explanation {
        Explanation(Box::new(Node {
            filter_type,
            label,
            field: None,
            scope: scope.steps.clone(),
            verdict: Ok(false),
            found: Vec::new(),
            reason: None,
            parts: Vec::new(),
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
        let Some(path) = self.inside else { return explain(self.filter, &root) };
        let mut parts = Vec::new();
        for Spot { steps, value } in Trace::new(path, std::slice::from_ref(&root)).candidates() {
            if let Some(object) = object_within(value, self.allow_prefix) {
                parts.push(explain(self.filter, &Spot { steps, value: &object }));
            }
        }
        looking_into(
            Explanation::new("inside", format!("inside {path}"), &root),
            path,
            &root,
            parts,
        )
    }
}

fn explain(filter: &Filter, scope: &Spot) -> Explanation {
    let mut parts = Vec::new();
    if let Kind::Field(path, Test::Object(inner)) = filter.kind() {
        for object in objects_at(path, scope) {
            parts.push(explain(inner, &object));
        }
    } else {
        for part in filter.parts() {
            parts.push(explain(part, scope));
        }
    }
    conclude(filter, scope, parts)
}

fn objects_at<'v>(path: &Path, scope: &Spot<'v>) -> Vec<Spot<'v>> {
    Trace::new(path, std::slice::from_ref(scope)).objects()
}

/// Kept out of the recursion, whose frames then stay small.
#[inline(never)]
fn conclude(filter: &Filter, scope: &Spot, parts: Vec<Explanation>) -> Explanation {
    let named = |label| Explanation::new(filter.filter_type(), label, scope);
    let verdicts = parts.iter().map(Explanation::verdict);
    let (label, verdict) = match filter.kind() {
        Kind::Field(path, test @ Test::Object(_)) => {
            return looking_into(named(text::label(path, test)), path, scope, parts);
        }
        Kind::Field(path, test) => return leaf(named(text::label(path, test)), path, test, scope),
        Kind::And(_) => ("and", all(verdicts)),
        Kind::Or(_) => ("or", any(verdicts)),
        Kind::ExclusiveOr(_) => ("exactly one of", exactly_one(verdicts)),
        Kind::Negate(_) => ("not", any(verdicts).map(|verdict| !verdict)),
    };
    let mut explanation = named(label.to_owned());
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
    path: &Path,
    scope: &Spot,
    parts: Vec<Explanation>,
) -> Explanation {
    let node = &mut explanation.0;
    if parts.is_empty() {
        let scopes = std::slice::from_ref(scope);
        let trace = Trace::new(path, scopes);
        node.reason = Some(missing::objects(path, &trace, scopes));
        node.found = judge(&trace, |_| Ok(false));
    }
    node.field = Some(path.clone());
    node.verdict = any(parts.iter().map(Explanation::verdict));
    node.parts = parts;
    explanation
}

fn leaf(mut explanation: Explanation, path: &Path, test: &Test, scope: &Spot) -> Explanation {
    let node = &mut explanation.0;
    let scopes = std::slice::from_ref(scope);
    let trace = Trace::new(path, scopes);
    node.field = Some(path.clone());
    node.found = judge(&trace, |value| test.holds(value));
    node.verdict = any(node.found.iter().map(|found| found.verdict));
    node.reason = match &node.verdict {
        Ok(true) => None,
        Ok(false) => Some(reason::of_miss(path, test, &trace, scopes)),
        Err(error) => Some(Reason::new(reason::Miss::StepLimit, error.to_string())),
    };
    explanation
}

fn judge(trace: &Trace, holds: impl Fn(&Value) -> Verdict) -> Vec<Found> {
    let found = |Spot { steps, value }: &Spot| Found {
        steps: steps.clone(),
        value: Value::clone(value),
        verdict: holds(value),
    };
    trace.found.iter().map(found).collect()
}
