//! From a tree to the conditions that judge a record.

use std::collections::HashMap;
use std::sync::Arc;

use super::follow::Walker;
use super::names::Names;
use super::own::{OwnCheck, OwnReader};
use super::pair::PairCheck;
use super::prefilter::Prefilter;
use super::substring::SubstringCheck;
use super::text_set::{Needle, TextSet};
use super::texts::TextSearch;
use super::values::ValueSet;
use super::words::Words;
use crate::filter::{Comparison, Elements, Kind, Networks, Reading, Route};
use crate::filter::{Test, TimeTest, Tree, TypeSet};
use crate::json::Value;
use crate::logger::{Own, OwnValues};
use crate::pattern::Pattern;
use crate::text::Case;

/// Fewer texts are found sooner one at a time.
const MANY_TEXTS: usize = 4;

pub(super) struct Plan {
    pub(super) root: Condition,
    pub(super) names: Names,
    pub(super) prefilter: Option<Prefilter>,
    pub(super) inside: Option<Route>,
    pub(super) has_own_tests: bool,
    pub(super) tests_time: bool,
    pub(super) words: Arc<Words>,
}

/// Each session has its own copy, so that threads do not share a regex's buffers.
#[derive(Clone)]
pub(super) enum Condition {
    Field(Walker, Check),
    Text(TextSearch),
    Own(Box<OwnCheck>),
    Pair(Box<PairCheck>),
    /// Reads the record's own time, level and message for its inner objects, and then judges it.
    Outer(Box<OwnReader>, Box<Condition>),
    All(Vec<Condition>),
    Any(Vec<Condition>),
    ExactlyOne(Vec<Condition>),
    Not(Box<Condition>),
}

/// A [`Test`], made ready to run.
#[derive(Clone)]
pub(super) enum Check {
    HasType(TypeSet),
    OneOf(Arc<ValueSet>),
    Compare(Box<Comparison>),
    Substring(Box<SubstringCheck>),
    AnySubstring(Arc<TextSet>),
    Pattern(Pattern, Elements),
    Time(Box<TimeTest>),
    Within(Networks),
    Length(Box<Check>),
    /// A value may pass in either of its readings.
    Loose(Box<Check>),
    Object(Box<Condition>),
    /// An object, or a string that holds one.
    Inside(Box<Condition>),
}

/// What the parts of an `or` have in common if one lookup can stand for them all.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Likeness<'t> {
    Equality(&'t Route, Case),
    Substring(&'t Route, Case),
    Text(Case),
}

impl Plan {
    pub(super) fn new(tree: &Tree) -> Plan {
        let (mut names, mut has_own_tests) = (Names::default(), false);
        for part in tree.all_parts() {
            match part.kind() {
                Kind::Own(test) => {
                    OwnCheck::add_names(test, &mut names);
                    has_own_tests = true;
                }
                _ => part.paths().for_each(|route| names.add(route)),
            }
        }
        let (root, prefilter) = (Condition::new(tree), Prefilter::new(tree));
        let tests_time = has_own_tests && tree.own_tests().any(|test| test.own == Own::Time);
        let words = Arc::new(Words::for_lines(tree));
        Plan { root, names, prefilter, inside: None, has_own_tests, tests_time, words }
    }

    /// The plan for trying `tree` on the objects at `path`.
    pub(super) fn inside(path: &Route, tree: &Tree) -> Plan {
        let Some(first) = tree.own_tests().next() else { return Plan::new(tree).moved_into(path) };
        let mut inner = tree.clone();
        inner.edit_own_tests(|test| test.outer = Some((path.clone(), OwnValues::default())));
        let mut plan = Plan::new(&inner).moved_into(path);
        let sought: Vec<_> = tree.own_tests().map(|test| test.own).collect();
        let (settings, is_sought) = ((&first.fields, &first.clock), |own| sought.contains(&own));
        let outer = OwnReader::new(settings, is_sought, Some(path), false, &mut plan.names);
        Plan { root: Condition::Outer(Box::new(outer), Box::new(plan.root)), ..plan }
    }

    fn moved_into(mut self, path: &Route) -> Plan {
        self.names.add(path);
        let root = Condition::Field(Walker::new(path), Check::Inside(Box::new(self.root)));
        // JSON in a string is escaped twice, which no clue allows for.
        Plan { root, prefilter: None, inside: Some(path.clone()), ..self }
    }
}

impl Condition {
    /// What the inner objects must pass, if this is the root of a plan that looks inside.
    pub(super) fn inner(&self) -> Option<&Condition> {
        match self {
            Condition::Field(_, Check::Inside(condition)) => Some(condition),
            Condition::Outer(_, root) => root.inner(),
            _ => None,
        }
    }

    fn new(tree: &Tree) -> Condition {
        match tree.kind() {
            Kind::Field(route, test) => Condition::field(route, test, Check::new(test)),
            Kind::Text(test) => {
                Condition::Text(TextSearch::One(Box::new(SubstringCheck::new(&test.substring()))))
            }
            Kind::Own(test) => Condition::Own(Box::new(OwnCheck::new(test))),
            Kind::Pair(test) => Condition::Pair(Box::new(PairCheck::new(test))),
            Kind::And(parts) => Condition::All(parts.iter().map(Condition::new).collect()),
            Kind::Or(parts) => Condition::any(parts),
            Kind::ExclusiveOr(parts) => {
                Condition::ExactlyOne(parts.iter().map(Condition::new).collect())
            }
            Kind::Negate(part) => Condition::Not(Box::new(Condition::new(part))),
        }
    }

    fn field(route: &Route, test: &Test, check: Check) -> Condition {
        let is_loose = route.reading == Reading::Loose && test.can_be_loose();
        let check = if is_loose { Check::Loose(Box::new(check)) } else { check };
        Condition::Field(Walker::new(route), check)
    }

    /// Parts that are alike become one, in the place of the first.
    pub(super) fn any(parts: &[Tree]) -> Condition {
        let (mut groups, mut places) = (Vec::<Vec<&Tree>>::new(), HashMap::new());
        for part in parts {
            match likeness(part).map(|likeness| *places.entry(likeness).or_insert(groups.len())) {
                Some(place) if place < groups.len() => groups[place].push(part),
                _ => groups.push(vec![part]),
            }
        }
        let mut conditions = Vec::new();
        for group in groups {
            match Condition::merged(&group) {
                Some(merged) => conditions.push(merged),
                None => conditions.extend(group.into_iter().map(Condition::new)),
            }
        }
        Condition::Any(conditions)
    }

    #[inline(never)]
    fn merged(alike: &[&Tree]) -> Option<Condition> {
        let texts = |case| Arc::new(TextSet::new(alike.iter().filter_map(|it| needle(it)), case));
        let check = match likeness(alike[0])? {
            Likeness::Equality(_, case) => {
                let values: Vec<&Value> = alike.iter().flat_map(|part| part.values()).collect();
                Check::one_of(values.into_iter(), case)
            }
            _ if alike.len() < MANY_TEXTS => return None,
            Likeness::Substring(_, case) => Check::AnySubstring(texts(case)),
            Likeness::Text(case) => return Some(Condition::Text(TextSearch::Many(texts(case)))),
        };
        let Kind::Field(route, test) = alike[0].kind() else { return None };
        Some(Condition::field(route, test, check))
    }
}

fn likeness(tree: &Tree) -> Option<Likeness<'_>> {
    match tree.kind() {
        Kind::Text(test) => needle(tree).and(Some(Likeness::Text(test.case))),
        Kind::Field(route, Test::Substring(test)) => {
            needle(tree).and(Some(Likeness::Substring(route, test.case)))
        }
        Kind::Field(route, test) => Some(Likeness::Equality(route, test.equal_values()?.1)),
        _ => None,
    }
}

fn needle(tree: &Tree) -> Option<Needle<'_>> {
    match tree.kind() {
        Kind::Text(test) => Needle::of_text(test),
        Kind::Field(_, Test::Substring(test)) => Needle::of_substring(test),
        _ => None,
    }
}

impl Check {
    fn new(test: &Test) -> Check {
        match test {
            Test::HasType(types) => Check::HasType(*types),
            Test::Equals(value, case) => Check::one_of([value].into_iter(), *case),
            Test::EqualsAny(values, case) => Check::one_of(values.iter(), *case),
            Test::Compare(comparison) => Check::Compare(Box::new(comparison.clone())),
            Test::Substring(parts) => Check::Substring(Box::new(SubstringCheck::new(parts))),
            Test::Pattern(pattern, elements) => Check::Pattern(pattern.clone(), *elements),
            Test::Object(tree) => Check::Object(Box::new(Condition::new(tree))),
            Test::Time(test) => Check::Time(test.clone()),
            Test::Within(networks) => Check::Within(networks.clone()),
            Test::Length(test) => Check::Length(Box::new(Check::new(test))),
        }
    }

    /// For a value that is always a string.
    pub(super) fn of_string(test: &Test, is_loose: bool) -> Check {
        if is_loose { Check::Loose(Box::new(Check::new(test))) } else { Check::new(test) }
    }

    fn one_of<'v>(values: impl ExactSizeIterator<Item = &'v Value>, case: Case) -> Check {
        Check::OneOf(Arc::new(ValueSet::new(values, case)))
    }

    pub(super) fn elements(&self) -> Elements {
        match self {
            Check::Compare(comparison) => comparison.elements,
            Check::Pattern(_, elements) => *elements,
            Check::Loose(check) => check.elements(),
            _ => Elements::Any,
        }
    }
}
