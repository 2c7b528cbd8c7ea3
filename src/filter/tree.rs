//! The one tree behind a filter and a query.

use std::sync::Arc;

use super::{FilterError, OwnTest, PairTest, Reading, Route, Test, TextTest, TypeSet};
use crate::json::{MAX_DEPTH, SyntaxCause, Value};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Tree {
    /// Shared, so that a matcher can keep parts to compile when they are first needed.
    kind: Arc<Kind>,
    /// How deeply the JSON form nests. Its limit bounds every recursion over a tree.
    depth: usize,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Kind {
    Field(Route, Test),
    Text(TextTest),
    Own(Box<OwnTest>),
    Pair(Box<PairTest>),
    And(Vec<Tree>),
    Or(Vec<Tree>),
    ExclusiveOr(Vec<Tree>),
    Negate(Tree),
}

impl Tree {
    pub(crate) fn field(path: Route, test: Test) -> Result<Tree, FilterError> {
        match &test {
            Test::HasType(types) if types.iter().next().is_none() => {
                Err(FilterError::new("`expectedType` must name at least one type"))
            }
            Test::Substring(substring) if substring.parts().next().is_none() => Err(
                FilterError::new("a substring filter needs `startsWith`, `contains` or `endsWith`"),
            ),
            _ if !test.values().iter().all(is_finite) => {
                Err(FilterError::new(SyntaxCause::NotFinite))
            }
            _ => Tree::new(Kind::Field(path, test)),
        }
    }

    /// An `and` or an `or`, or else its one part.
    pub(crate) fn chain(
        mut parts: Vec<Tree>,
        kind: fn(Vec<Tree>) -> Kind,
    ) -> Result<Tree, FilterError> {
        if parts.len() == 1 { Ok(parts.remove(0)) } else { Tree::new(kind(parts)) }
    }

    pub(crate) fn new(kind: Kind) -> Result<Tree, FilterError> {
        let filter = Tree::unchecked(kind);
        if filter.is_too_deep() {
            return Err(FilterError::new(SyntaxCause::TooDeep));
        }
        Ok(filter)
    }

    pub(crate) fn unchecked(kind: Kind) -> Tree {
        let members = match &kind {
            Kind::Field(path, test) => test_depth(test).max(usize::from(path.names().len() > 1)),
            Kind::And(parts) | Kind::Or(parts) | Kind::ExclusiveOr(parts) => {
                1 + parts.iter().map(|part| part.depth).max().unwrap_or(0)
            }
            Kind::Negate(part) => part.depth,
            Kind::Text(_) | Kind::Pair(_) => 0,
            Kind::Own(own) => test_depth(&own.test),
        };
        Tree { kind: Arc::new(kind), depth: 1 + members }
    }

    pub(crate) fn kind(&self) -> &Kind {
        &self.kind
    }

    pub(crate) fn into_kind(self) -> Kind {
        Arc::unwrap_or_clone(self.kind)
    }

    /// Whether its own test is one that no server knows. Those of its parts may be too.
    pub(crate) fn is_local(&self) -> bool {
        match self.kind() {
            Kind::Text(_) | Kind::Own(_) | Kind::Pair(_) => true,
            Kind::Field(_, Test::Time(_) | Test::Within(_) | Test::Length(_)) => true,
            Kind::Field(path, _) => !path.is_plain(),
            _ => false,
        }
    }

    pub(super) fn set_reading(&mut self, reading: Reading) {
        self.edit(|kind| match kind {
            Kind::Field(path, _) => path.reading = reading,
            Kind::Own(test) => test.fields.reading = reading,
            Kind::Pair(test) => (test.path.reading, test.other.reading) = (reading, reading),
            _ => {}
        });
    }

    pub(crate) fn edit_own_tests(&mut self, mut edit: impl FnMut(&mut OwnTest)) {
        self.edit(|kind| {
            if let Kind::Own(test) = kind {
                edit(test);
            }
        });
    }

    /// Visits this filter and every filter within it. `edit` must leave their depth as it is.
    fn edit(&mut self, mut edit: impl FnMut(&mut Kind)) {
        let mut unvisited = vec![self];
        while let Some(tree) = unvisited.pop() {
            let kind = Arc::make_mut(&mut tree.kind);
            edit(kind);
            match kind {
                Kind::And(parts) | Kind::Or(parts) | Kind::ExclusiveOr(parts) => {
                    unvisited.extend(parts)
                }
                Kind::Negate(part) | Kind::Field(_, Test::Object(part)) => unvisited.push(part),
                Kind::Field(..) | Kind::Text(_) | Kind::Own(_) | Kind::Pair(_) => {}
            }
        }
    }

    /// Its tests of `%time`, `%level` and `%message`.
    pub(crate) fn own_tests(&self) -> impl Iterator<Item = &OwnTest> {
        self.all_parts().filter_map(|part| match part.kind() {
            Kind::Own(test) => Some(&**test),
            _ => None,
        })
    }

    pub(crate) fn is_too_deep(&self) -> bool {
        self.depth > MAX_DEPTH
    }

    /// The filters directly within this one.
    pub(crate) fn parts(&self) -> &[Tree] {
        match self.kind() {
            Kind::And(parts) | Kind::Or(parts) | Kind::ExclusiveOr(parts) => parts,
            Kind::Negate(part) | Kind::Field(_, Test::Object(part)) => std::slice::from_ref(part),
            Kind::Field(..) | Kind::Text(_) | Kind::Own(_) | Kind::Pair(_) => &[],
        }
    }

    /// The paths of this filter's own test.
    pub(crate) fn paths(&self) -> impl Iterator<Item = &Route> {
        let paths = match self.kind() {
            Kind::Field(path, _) => [Some(path), None],
            Kind::Pair(test) => [Some(&test.path), Some(&test.other)],
            _ => [None, None],
        };
        paths.into_iter().flatten()
    }

    /// The values written in this filter's own test.
    pub(crate) fn values(&self) -> &[Value] {
        self.test().map_or(&[], Test::values)
    }

    /// What this filter itself asks of a field, or of the record's own time, level or message.
    pub(crate) fn test(&self) -> Option<&Test> {
        match self.kind() {
            Kind::Field(_, test) => Some(test),
            Kind::Own(own) => Some(&own.test),
            _ => None,
        }
    }

    /// This filter and every filter within it, at any depth.
    pub(crate) fn all_parts(&self) -> impl Iterator<Item = &Tree> {
        let mut unvisited = vec![self];
        std::iter::from_fn(move || {
            unvisited.pop().inspect(|filter| unvisited.extend(filter.parts().iter().rev()))
        })
    }

    pub(crate) fn filter_type(&self) -> &'static str {
        match self.kind() {
            Kind::Field(_, test) => test_type(test),
            Kind::Own(own) => test_type(&own.test),
            Kind::Text(_) => "text",
            Kind::Pair(_) => "field",
            Kind::And(_) => "and",
            Kind::Or(_) | Kind::ExclusiveOr(_) => "or",
            Kind::Negate(_) => "negate",
        }
    }
}

fn test_type(test: &Test) -> &'static str {
    match test {
        Test::HasType(_) => "containsField",
        Test::Equals(..) => "equals",
        Test::EqualsAny(..) => "equalsAny",
        Test::Compare(comparison) if comparison.side.is_gt() => "greaterThan",
        Test::Compare(_) => "lessThan",
        Test::Substring(_) => "substring",
        Test::Pattern(..) => "regularExpression",
        Test::Object(_) => "objectMatches",
        Test::Time(test) => test.relation.name(),
        Test::Within(_) => "within",
        Test::Length(_) => "len",
    }
}

fn test_depth(test: &Test) -> usize {
    let values = test.values().iter().map(value_depth).max().unwrap_or(0);
    match test {
        Test::HasType(types) => usize::from(*types != TypeSet::ALL && types.iter().count() > 1),
        Test::Substring(substring) => usize::from(substring.middle.len() > 1),
        Test::EqualsAny(..) => 1 + values,
        Test::Object(filter) => filter.depth,
        _ => values,
    }
}

fn value_depth(value: &Value) -> usize {
    match value {
        Value::Array(_) | Value::Object(_) => {
            1 + value.children().map(value_depth).max().unwrap_or(0)
        }
        _ => 0,
    }
}

fn is_finite(value: &Value) -> bool {
    match value {
        Value::Number(number) => number.is_finite(),
        _ => value.children().all(is_finite),
    }
}
