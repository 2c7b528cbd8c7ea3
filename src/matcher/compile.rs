//! From a filter to the conditions that judge a record.

use std::collections::HashMap;
use std::sync::Arc;

use super::prefilter::Prefilter;
use super::substring::SubstringCheck;
use super::values::ValueSet;
use crate::filter::{Comparison, Elements, Kind, Route, Test, Tree, TypeSet};
use crate::json::Value;
use crate::pattern::Pattern;
use crate::scan::NameSieve;
use crate::text::{Case, Text};

pub(super) struct Plan {
    pub(super) root: Condition,
    pub(super) names: NameSieve,
    pub(super) prefilter: Option<Prefilter>,
}

/// Each session has its own copy, so that threads do not share a regex's buffers.
#[derive(Clone)]
pub(super) enum Condition {
    Field(Route, Check),
    All(Vec<Condition>),
    Any(Vec<Condition>),
    ExactlyOne(Vec<Condition>),
    Not(Box<Condition>),
}

/// A filter's [`Test`], made ready to run.
#[derive(Clone)]
pub(super) enum Check {
    HasType(TypeSet),
    OneOf(Arc<ValueSet>),
    Compare(Box<Comparison>),
    Substring(Box<SubstringCheck>),
    Pattern(Pattern, Elements),
    Object(Box<Condition>),
    /// An object, or a string that holds one.
    Inside(Box<Condition>, Arc<Plan>),
}

impl Plan {
    pub(super) fn new(filter: &Tree) -> Plan {
        Plan {
            root: Condition::new(filter),
            names: sieve(filter, &[]),
            prefilter: Prefilter::new(filter),
        }
    }

    pub(super) fn inside(path: &Route, filter: &Tree) -> Plan {
        let inner = Plan::new(filter);
        let check = Check::Inside(Box::new(inner.root.clone()), Arc::new(inner));
        // JSON in a string is escaped twice, which no clue allows for.
        Plan {
            root: Condition::Field(path.clone(), check),
            names: sieve(filter, path.names()),
            prefilter: None,
        }
    }
}

fn sieve(filter: &Tree, more_names: &[Text]) -> NameSieve {
    let names = filter.all_parts().flat_map(|part| match part.kind() {
        Kind::Field(path, _) => path.names(),
        _ => &[],
    });
    NameSieve::new(names.chain(more_names).map(Text::wtf8))
}

impl Condition {
    fn new(filter: &Tree) -> Condition {
        match filter.kind() {
            Kind::Field(path, test) => Condition::Field(path.clone(), Check::new(test)),
            Kind::And(parts) => Condition::All(parts.iter().map(Condition::new).collect()),
            Kind::Or(parts) => Condition::any(parts),
            Kind::ExclusiveOr(parts) => {
                Condition::ExactlyOne(parts.iter().map(Condition::new).collect())
            }
            Kind::Negate(part) => Condition::Not(Box::new(Condition::new(part))),
        }
    }

    /// Equality tests on one field become one lookup, in the place of the first.
    fn any(parts: &[Tree]) -> Condition {
        let mut values_by_field: HashMap<(&Route, Case), Vec<&Value>> = HashMap::new();
        for (field, values) in parts.iter().filter_map(as_equality) {
            values_by_field.entry(field).or_default().extend(values);
        }
        let mut conditions = Vec::new();
        for part in parts {
            match as_equality(part) {
                Some(((path, case), _)) => {
                    let values = values_by_field.remove(&(path, case));
                    let check = values.map(|values| Check::one_of(values.into_iter(), case));
                    conditions.extend(check.map(|check| Condition::Field(path.clone(), check)));
                }
                None => conditions.push(Condition::new(part)),
            }
        }
        Condition::Any(conditions)
    }
}

fn as_equality(filter: &Tree) -> Option<((&Route, Case), &[Value])> {
    let Kind::Field(path, test) = filter.kind() else { return None };
    test.equal_values().map(|(values, case)| ((path, case), values))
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
            Test::Object(filter) => Check::Object(Box::new(Condition::new(filter))),
        }
    }

    fn one_of<'v>(values: impl ExactSizeIterator<Item = &'v Value>, case: Case) -> Check {
        Check::OneOf(Arc::new(ValueSet::new(values, case)))
    }

    pub(super) fn elements(&self) -> Elements {
        match self {
            Check::Compare(comparison) => comparison.elements,
            Check::Pattern(_, elements) => *elements,
            _ => Elements::Any,
        }
    }
}
