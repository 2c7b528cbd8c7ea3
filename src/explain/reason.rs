//! Why the values at a path fail a test.

use super::trace::{Spot, Trace};
use super::{local, missing};
use crate::filter::{
    Elements, Kind, PairTest, Reading, Route, Scalar, Substring, Test, Tree, TypeSet, length_of,
};
use crate::json::{Value, ValueType};
use crate::pattern::Pattern;
use crate::text::Case;

/// How many values are tried against each near miss, which bounds the time that a reason takes.
const VALUES_TRIED: usize = 200;

#[derive(Clone, Debug)]
pub(super) struct Reason {
    pub(super) miss: Miss,
    pub(super) message: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Miss {
    /// The path leads nowhere.
    MissingField,
    /// No value has a type that could pass.
    WrongType,
    /// Only case is in the way.
    Case,
    /// The pattern or string matches only part of a value.
    PartialMatch,
    /// Some elements pass, and `matchAllElements` is set.
    NotAllElements,
    /// The match is in an array within the array.
    NestedArray,
    /// The value is simply another one.
    DifferentValue,
    /// The value has another length than `len( )` asks for.
    Length,
    /// The text is in a name, and in no value.
    OnlyInName,
    /// No value could pass.
    NeverMatches,
    /// More than one part of an exclusive `or` matches.
    SeveralMatch,
    /// A pattern gave up.
    StepLimit,
}

impl Miss {
    /// Scripts rely on these names.
    pub(super) fn name(self) -> &'static str {
        match self {
            Miss::MissingField => "missing-field",
            Miss::WrongType => "wrong-type",
            Miss::Case => "case",
            Miss::PartialMatch => "partial-match",
            Miss::NotAllElements => "not-all-elements",
            Miss::NestedArray => "nested-array",
            Miss::DifferentValue => "different-value",
            Miss::Length => "length",
            Miss::OnlyInName => "only-in-name",
            Miss::NeverMatches => "never-matches",
            Miss::SeveralMatch => "several-match",
            Miss::StepLimit => "step-limit",
        }
    }
}

impl Reason {
    pub(super) fn new(miss: Miss, message: String) -> Reason {
        Reason { miss, message }
    }
}

pub(super) fn not_an_object(record: &Value) -> Reason {
    let found = record.value_type().phrase();
    Reason::new(Miss::WrongType, format!("the record is {found}, not an object"))
}

/// The reason for a miss that the verdicts of the parts do not show at a glance.
pub(super) fn of_junction(filter: &Tree, matched: usize) -> Option<Reason> {
    match filter.kind() {
        _ if filter.parts().is_empty() => Some(never_matches("it lists no filters")),
        Kind::ExclusiveOr(_) if matched > 1 => {
            Some(Reason::new(Miss::SeveralMatch, format!("{matched} parts match, not one")))
        }
        _ => None,
    }
}

fn never_matches(why: &str) -> Reason {
    Reason::new(Miss::NeverMatches, format!("this never matches: {why}"))
}

/// The likeliest reason why no value of `trace`, followed from `scopes`, passes `test`.
pub(super) fn of_miss(path: &Route, test: &Test, trace: &Trace, scopes: &[Spot]) -> Reason {
    if let Some(why) = test.futility() {
        return never_matches(why);
    }
    if trace.found.is_empty() {
        return missing::field(path, trace, scopes);
    }
    let values: Vec<&Value> = trace.found.iter().map(|spot| spot.value).collect();
    if let Test::HasType(_) = test {
        let held = phrase(values.iter().map(|value| value.value_type()).collect());
        return Reason::new(Miss::WrongType, format!("`{path}` holds {held}"));
    }
    if let Test::Length(_) = test {
        return match values.iter().find_map(|value| length_of(value)) {
            Some(length) => Reason::new(Miss::Length, format!("`{path}` has the length {length}")),
            None => {
                let held = phrase(values.iter().map(|value| value.value_type()).collect());
                Reason::new(Miss::WrongType, format!("`{path}` holds {held}, which has no length"))
            }
        };
    }
    near_miss(path, test, &values[..values.len().min(VALUES_TRIED)])
        .or_else(|| local::unreadable(path, test, &values))
        .or_else(|| wrong_type(path, test, &values))
        .unwrap_or_else(|| Reason::new(Miss::DifferentValue, different(path, test)))
}

/// The same for a test of two fields, with the trace of each.
pub(super) fn of_pair(test: &PairTest, traces: [&Trace; 2], scopes: &[Spot]) -> Reason {
    let PairTest { path, other, .. } = test;
    if let Some((path, trace)) =
        [path, other].into_iter().zip(traces).find(|it| it.1.found.is_empty())
    {
        return missing::field(path, trace, scopes);
    }
    let [ours, theirs] = traces
        .map(|trace| TypeSet::from_iter(trace.candidates().map(|spot| spot.value.value_type())));
    let are_apart = ours != TypeSet::NONE
        && theirs != TypeSet::NONE
        && !ours.iter().any(|it| theirs.contains(it));
    if are_apart && path.reading == Reading::Exact {
        let message = format!("`{path}` holds {}, but `{other}` {}", phrase(ours), phrase(theirs));
        return Reason::new(Miss::WrongType, message);
    }
    Reason::new(Miss::DifferentValue, format!("`{path}` does not stand so to `{other}`"))
}

fn near_miss(path: &Route, test: &Test, values: &[&Value]) -> Option<Reason> {
    let elements = || values.iter().flat_map(|value| value.one_or_many()).take(VALUES_TRIED);
    let passes =
        |looser: &Test| values.iter().any(|value| looser.holds(value, path.reading) == Ok(true));
    let (miss, message) = if ignoring_case(test).is_some_and(|looser| passes(&looser)) {
        (Miss::Case, format!("`{path}` would match if case were ignored"))
    } else if test.elements() == Elements::All
        && elements().any(|element| test.holds_directly(element, path.reading) == Ok(true))
    {
        (Miss::NotAllElements, format!("some elements of `{path}` pass, but all of them must"))
    } else if elements()
        .any(|element| is_array(element) && test.holds(element, path.reading) == Ok(true))
    {
        let message = format!("`{path}` holds a match in an inner array, where tests do not look");
        (Miss::NestedArray, message)
    } else {
        let (looser, operator) = anywhere(test).filter(|(looser, _)| passes(looser))?;
        let what = if matches!(looser, Test::Pattern(..)) { "pattern" } else { "text" };
        let message =
            format!("the {what} matches only part of `{path}`; `{operator}` looks anywhere in it");
        (Miss::PartialMatch, message)
    };
    Some(Reason::new(miss, message))
}

fn is_array(value: &Value) -> bool {
    matches!(value, Value::Array(_))
}

fn ignoring_case(test: &Test) -> Option<Test> {
    Some(match test {
        _ if test.case() == Some(Case::Ignore) => return None,
        Test::Equals(value, _) => Test::Equals(value.clone(), Case::Ignore),
        Test::EqualsAny(values, _) => Test::EqualsAny(values.clone(), Case::Ignore),
        Test::Compare(comparison) => Test::Compare(comparison.clone().case(Case::Ignore)),
        Test::Substring(substring) => {
            Test::Substring(Box::new(substring.clone().case(Case::Ignore)))
        }
        Test::Pattern(pattern, elements) => {
            Test::Pattern(Pattern::new(format!("(?iu){}", pattern.source())).ok()?, *elements)
        }
        _ => return None,
    })
}

/// The test that looks for the same thing anywhere in a string, and its operator.
fn anywhere(test: &Test) -> Option<(Test, &'static str)> {
    match test {
        Test::Pattern(pattern, elements) => {
            Some((Test::Pattern(Pattern::anywhere(pattern.source()).ok()?, *elements), "~"))
        }
        Test::Equals(Value::String(text), case) if !text.wtf8().is_empty() => {
            let substring = Substring::new().contains(text.clone()).case(*case);
            Some((Test::Substring(Box::new(substring)), "co"))
        }
        _ => None,
    }
}

fn wrong_type(path: &Route, test: &Test, values: &[&Value]) -> Option<Reason> {
    let (verb, wanted) = match test.values() {
        _ if !test.can_be_loose() => return None,
        [] => ("searches", TypeSet::from_iter([ValueType::String])),
        _ => ("compares", test.value_types()),
    };
    let wants_array = wanted.iter().any(|member| TypeSet::ARRAY.contains(member));
    let tried = values.iter().flat_map(|&value| match value.one_or_many() {
        elements if elements.is_empty() || wants_array => std::slice::from_ref(value),
        elements => elements,
    });
    let held: TypeSet = tried.clone().map(Value::value_type).collect();
    let fits = |member| wanted.contains(member) || wants_array && TypeSet::ARRAY.contains(member);
    let mut others = tried.filter_map(|value| Scalar::of(value)?.other_reading());
    let fits_loosely = path.reading == Reading::Loose && others.any(|it| fits(it.value_type()));
    if held.iter().any(fits) || fits_loosely {
        return None;
    }
    let message =
        format!("`{path}` holds {}, but the filter {verb} {}", phrase(held), phrase(wanted));
    Some(Reason::new(Miss::WrongType, message))
}

fn different(path: &Route, test: &Test) -> String {
    let failure = match test {
        Test::Compare(_) => "is out of range",
        Test::Time(_) => "is another time",
        Test::Within(_) => "is in another network",
        Test::Substring(_) => "does not hold the text",
        Test::Pattern(..) => "does not match the pattern",
        _ => "has another value",
    };
    format!("`{path}` {failure}")
}

pub(super) fn phrase(types: TypeSet) -> String {
    types.iter().map(ValueType::phrase).collect::<Vec<_>>().join(" or ")
}
