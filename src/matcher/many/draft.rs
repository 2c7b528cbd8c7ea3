//! A filter in terms of questions, before it is known which of those are worth asking.

use super::questions::{Choice, Field, Outline, Questions, Use, range_of};
use crate::filter::{Kind, OwnTest, Route, Test, Tree, TypeSet};
use crate::logger::Own;

/// A list of more texts is sought by itself, in far less memory.
const MOST_TEXTS: usize = 20_000;
/// Only so many tests of an `and` are searched for two bounds on one field.
const MOST_BOUNDS: usize = 16;

pub(super) enum Draft<'t> {
    /// This test passes just when one of the questions does.
    Answered(&'t Tree, Choice),
    /// Some test beside it cannot pass unless one of the questions does.
    Needs(Choice),
    Test(&'t Tree),
    Not(Box<Draft<'t>>),
    All(Vec<Draft<'t>>),
    Any(Vec<Draft<'t>>),
}

impl<'t> Draft<'t> {
    pub(super) fn new(tree: &'t Tree, questions: &mut Questions) -> Draft<'t> {
        let mut drafts = Vec::new();
        let is_junction =
            !matches!(tree.kind(), Kind::Field(..) | Kind::ExclusiveOr(_)) && !is_long_list(tree);
        for part in tree.parts().iter().filter(|_| is_junction) {
            drafts.push(Draft::new(part, questions));
        }
        match tree.kind() {
            Kind::And(parts) => {
                drafts.extend(both_bounds(parts, questions));
                Draft::all(drafts)
            }
            Kind::Or(_) if is_junction => Draft::any(drafts),
            Kind::Negate(_) => drafts.remove(0).negated(),
            _ => Draft::of_test(tree, questions),
        }
    }

    /// A measure of how often it is woken, unless it can match or be undecided with no question passing.
    pub(super) fn cost(&self, uses: &[Use]) -> Option<u64> {
        match self {
            Draft::Answered(_, choice) | Draft::Needs(choice) => {
                Some(choice.iter().map(|&question| uses[question as usize].odds).sum())
            }
            Draft::Test(_) | Draft::Not(_) => None,
            Draft::All(parts) => parts.iter().filter_map(|part| part.cost(uses)).min(),
            Draft::Any(parts) => parts.iter().map(|part| part.cost(uses)).sum(),
        }
    }

    /// Visits the questions that wake it at that cost.
    pub(super) fn visit_wakers(&self, uses: &[Use], visit: &mut dyn FnMut(u32)) {
        match self {
            Draft::Answered(_, choice) | Draft::Needs(choice) => {
                choice.iter().copied().for_each(visit)
            }
            Draft::Test(_) | Draft::Not(_) => unreachable!("it has a cost"),
            Draft::All(parts) => {
                let best = parts.iter().min_by_key(|part| part.cost(uses).unwrap_or(u64::MAX));
                best.into_iter().for_each(|part| part.visit_wakers(uses, visit));
            }
            Draft::Any(parts) => parts.iter().for_each(|part| part.visit_wakers(uses, visit)),
        }
    }

    /// Whether it needs more than the marks of the questions that are asked.
    pub(super) fn has_test(&self, is_asked: &[bool]) -> bool {
        match self {
            Draft::Answered(_, choice) => {
                choice.iter().any(|&question| !is_asked[question as usize])
            }
            Draft::Needs(_) => false,
            Draft::Test(_) => true,
            Draft::Not(part) => part.has_test(is_asked),
            Draft::All(parts) | Draft::Any(parts) => {
                parts.iter().any(|part| part.has_test(is_asked))
            }
        }
    }

    #[inline(never)]
    fn of_test(tree: &'t Tree, questions: &mut Questions) -> Draft<'t> {
        let mut outline = |field, test: &Test| {
            let field = questions.field(field);
            questions.outline(field, test)
        };
        let outline = match tree.kind() {
            Kind::Field(path, Test::Object(inner)) if path.is_plain() => {
                let is_there = outline(Field::Path(path.clone()), &Test::HasType(TypeSet::ALL));
                let needs = is_there.into_needs().chain([needs_within(path, inner, questions)]);
                return Draft::all(needs.chain([Draft::Test(tree)]).collect());
            }
            Kind::Field(path, test) => outline(Field::Path(path.clone()), test),
            Kind::Pair(test) => {
                let is_there =
                    outline(Field::Path(test.path.clone()), &Test::HasType(TypeSet::ALL));
                is_there.only_needed()
            }
            Kind::Text(test) => {
                let field = questions.field(Field::Anywhere);
                questions.substring(field, &test.substring()).only_needed()
            }
            // To `exists`, a message that is missing is an answer. The others take note of that.
            Kind::Own(own) if own.own == Own::Message && !matches!(own.test, Test::HasType(_)) => {
                let finder = OwnTest { test: Test::HasType(TypeSet::ALL), ..(**own).clone() };
                outline(Field::Message(Box::new(finder)), &own.test)
            }
            _ => Outline::Needs(Vec::new()),
        };
        match outline {
            Outline::Exactly(choice) => Draft::Answered(tree, choice),
            needs => Draft::all(needs.into_needs().chain([Draft::Test(tree)]).collect()),
        }
    }

    fn negated(self) -> Draft<'t> {
        if let Draft::Not(draft) = self { *draft } else { Draft::Not(Box::new(self)) }
    }

    /// The negations become one, since what they negate may then be one choice.
    #[inline(never)]
    fn all(drafts: Vec<Draft<'t>>) -> Draft<'t> {
        let (mut parts, mut negated) = (Vec::new(), Vec::new());
        for draft in drafts {
            match draft {
                Draft::All(inner) => parts.extend(inner),
                Draft::Not(inner) => negated.push(*inner),
                _ => parts.push(draft),
            }
        }
        parts.extend((!negated.is_empty()).then(|| Draft::any(negated).negated()));
        if parts.len() == 1 { parts.remove(0) } else { Draft::All(parts) }
    }

    #[inline(never)]
    fn any(drafts: Vec<Draft<'t>>) -> Draft<'t> {
        let mut parts = Vec::new();
        for draft in drafts {
            match draft {
                Draft::Any(inner) => parts.extend(inner),
                _ => parts.push(draft),
            }
        }
        if parts.len() == 1 { parts.remove(0) } else { Draft::Any(parts) }
    }
}

impl Outline {
    fn only_needed(self) -> Outline {
        if let Outline::Exactly(choice) = self { Outline::Needs(vec![choice]) } else { self }
    }

    fn into_needs<'t>(self) -> impl Iterator<Item = Draft<'t>> {
        let choices = match self {
            Outline::Exactly(choice) => vec![choice],
            Outline::Needs(choices) => choices,
        };
        choices.into_iter().map(Draft::Needs)
    }
}

/// Whether it is an `or` of a great many texts, all sought in one place.
fn is_long_list(tree: &Tree) -> bool {
    let Kind::Or(parts) = tree.kind() else { return false };
    let is_like_first = |part: &Tree| match (part.kind(), parts[0].kind()) {
        (Kind::Text(_), Kind::Text(_)) => true,
        (Kind::Field(path, Test::Substring(_)), Kind::Field(first, _)) => path == first,
        _ => false,
    };
    parts.len() > MOST_TEXTS && parts.iter().all(is_like_first)
}

/// What a record needs for an object at `path` to pass `tree`. `a[b = 1]` needs `a.b = 1`.
fn needs_within<'t>(path: &Route, tree: &Tree, questions: &mut Questions) -> Draft<'t> {
    let mut parts =
        |parts: &[Tree]| parts.iter().map(|it| needs_within(path, it, questions)).collect();
    match tree.kind() {
        Kind::And(inner) => Draft::all(parts(inner)),
        Kind::Or(inner) if !is_long_list(tree) => Draft::any(parts(inner)),
        Kind::Field(rest, test) if rest.is_plain() => {
            let field = questions.field(Field::Path(path.join(rest)));
            Draft::all(questions.outline(field, test).into_needs().collect())
        }
        _ => Draft::All(Vec::new()),
    }
}

/// Each of `a > 1 and a < 5` passes for many numbers, but both together for few.
#[inline(never)]
fn both_bounds<'t>(parts: &[Tree], questions: &mut Questions) -> Option<Draft<'t>> {
    let bounds = parts.iter().take(MOST_BOUNDS).filter_map(|part| match part.kind() {
        Kind::Field(path, Test::Compare(it)) => Some((path, it.side, range_of(it)?)),
        _ => None,
    });
    let (path, range) =
        bounds.clone().filter(|it| it.1.is_gt()).find_map(|(path, _, [first, _])| {
            let (.., [_, last]) = bounds.clone().find(|it| it.1.is_lt() && it.0 == path)?;
            Some((path, [first, last]))
        })?;
    let field = questions.field(Field::Path(path.clone()));
    Some(Draft::Needs(vec![questions.between(field, range)]))
}
