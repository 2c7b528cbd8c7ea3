//! From a tree to the conditions that judge a record.

use std::collections::HashMap;
use std::sync::Arc;

use super::follow::Walker;
use super::many::Many;
use super::names::Names;
use super::own::{OwnCheck, OwnReader};
use super::pair::PairCheck;
use super::substring::SubstringCheck;
use super::text_set::{Needle, TextSet};
use super::texts::TextSearch;
use super::values::ValueSet;
use crate::filter::{Comparison, Elements, Kind, Networks, Reading, Route};
use crate::filter::{Test, TimeTest, Tree, TypeSet};
use crate::json::Value;
use crate::pattern::Pattern;
use crate::text::Case;

/// Fewer texts are found sooner one at a time.
const MANY_TEXTS: usize = 4;
/// Fewer parts are tried sooner one at a time.
const MANY_PARTS: usize = 8;

/// Each session has its own copy, so that threads do not share a regex's buffers.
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
    AnyOfMany(Box<Many>),
    OneOfMany(Box<Many>),
    /// Judges every part, and leaves their verdicts in the scratch.
    Rules(Box<Many>),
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

impl Clone for Condition {
    fn clone(&self) -> Condition {
        /// Inlined, these clones would make each level's frame too large for the deepest filters.
        #[inline(never)]
        fn apart<T: Clone>(part: &T) -> T {
            part.clone()
        }
        match self {
            Condition::Field(walker, check) => Condition::Field(apart(walker), check.clone()),
            Condition::Text(search) => Condition::Text(apart(search)),
            Condition::Own(check) => Condition::Own(apart(check)),
            Condition::Pair(check) => Condition::Pair(apart(check)),
            Condition::Outer(reader, inner) => Condition::Outer(apart(reader), inner.clone()),
            Condition::All(parts) => Condition::All(parts.clone()),
            Condition::Any(parts) => Condition::Any(parts.clone()),
            Condition::ExactlyOne(parts) => Condition::ExactlyOne(parts.clone()),
            Condition::Not(part) => Condition::Not(part.clone()),
            Condition::AnyOfMany(many) => Condition::AnyOfMany(apart(many)),
            Condition::OneOfMany(many) => Condition::OneOfMany(apart(many)),
            Condition::Rules(many) => Condition::Rules(apart(many)),
        }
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

    /// Adds to `names` those that it needs the index to keep.
    pub(super) fn new(tree: &Tree, names: &mut Names) -> Condition {
        match tree.kind() {
            Kind::Field(route, Test::Object(inner)) => {
                names.add(route);
                let check = Check::Object(Box::new(Condition::new(inner, names)));
                Condition::Field(Walker::new(route), check)
            }
            Kind::And(parts) => Condition::all(parts, names),
            Kind::Or(parts) => Condition::any(parts, names),
            Kind::ExclusiveOr(parts) if parts.len() >= MANY_PARTS => {
                Condition::OneOfMany(Box::new(Many::new(parts.clone(), names)))
            }
            Kind::ExclusiveOr(parts) => {
                Condition::ExactlyOne(parts.iter().map(|it| Condition::new(it, names)).collect())
            }
            Kind::Negate(part) => Condition::Not(Box::new(Condition::new(part, names))),
            _ => Condition::of_test(tree, names),
        }
    }

    /// Kept out of the recursion, whose frames then stay small.
    #[inline(never)]
    fn of_test(tree: &Tree, names: &mut Names) -> Condition {
        names.add_tree(tree);
        match tree.kind() {
            Kind::Field(route, test) => Condition::field(route, test, Check::new(test)),
            Kind::Text(test) => {
                Condition::Text(TextSearch::One(Box::new(SubstringCheck::new(&test.substring()))))
            }
            Kind::Own(test) => Condition::Own(Box::new(OwnCheck::new(test))),
            Kind::Pair(test) => Condition::Pair(Box::new(PairCheck::new(test))),
            _ => unreachable!("that has parts"),
        }
    }

    /// Many negations become that of one `or`, which can try them all at once.
    fn all(parts: &[Tree], names: &mut Names) -> Condition {
        let is_negation = |part: &&Tree| matches!(part.kind(), Kind::Negate(_));
        let are_many = parts.iter().filter(is_negation).count() >= MANY_PARTS;
        let (negations, others): (Vec<_>, Vec<_>) =
            parts.iter().partition(|it| are_many && is_negation(it));
        let mut conditions = Vec::new();
        for part in others {
            conditions.push(Condition::new(part, names));
        }
        if are_many {
            let negated: Vec<Tree> = negations.into_iter().flat_map(Tree::parts).cloned().collect();
            conditions.push(Condition::Not(Box::new(Condition::any(&negated, names))));
        }
        Condition::All(conditions)
    }

    fn field(route: &Route, test: &Test, check: Check) -> Condition {
        let is_loose = route.reading == Reading::Loose && test.can_be_loose();
        let check = if is_loose { Check::Loose(Box::new(check)) } else { check };
        Condition::Field(Walker::new(route), check)
    }

    /// Parts that are alike become one, in the place of the first. If many are left, they are tried at once.
    pub(super) fn any(parts: &[Tree], names: &mut Names) -> Condition {
        let groups = alike_parts(parts);
        if groups.len() >= MANY_PARTS {
            return Condition::AnyOfMany(Box::new(Many::new(joined(groups), names)));
        }
        let mut conditions = Vec::new();
        for group in groups {
            match Condition::merged(&group) {
                Some(merged) => {
                    names.add_tree(group[0]);
                    conditions.push(merged);
                }
                None => conditions.extend(group.into_iter().map(|it| Condition::new(it, names))),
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

/// The parts of an `or`, and of each `or` among them, with those that are alike together.
#[inline(never)]
fn alike_parts(parts: &[Tree]) -> Vec<Vec<&Tree>> {
    let (mut groups, mut places) = (Vec::<Vec<&Tree>>::new(), HashMap::new());
    let mut waiting = vec![parts.iter()];
    while let Some(parts) = waiting.last_mut() {
        let Some(part) = parts.next() else {
            waiting.pop();
            continue;
        };
        match likeness(part).map(|likeness| *places.entry(likeness).or_insert(groups.len())) {
            Some(place) if place < groups.len() => groups[place].push(part),
            _ if let Kind::Or(inner) = part.kind() => waiting.push(inner.iter()),
            _ => groups.push(vec![part]),
        }
    }
    groups
}

/// One filter for each group.
#[inline(never)]
fn joined(groups: Vec<Vec<&Tree>>) -> Vec<Tree> {
    let join = |group: Vec<&Tree>| match group[..] {
        [only] => only.clone(),
        _ => Tree::unchecked(Kind::Or(group.into_iter().cloned().collect())),
    };
    groups.into_iter().map(join).collect()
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
            Test::Object(_) => unreachable!("that has parts"),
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
