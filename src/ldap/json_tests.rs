//! The JSON tests of a filter, taken out of it to be checked for slips.

use super::LdapFilter;
use super::filter::{Assertion, Node, Test};
use crate::filter::Filter;
use crate::notation::Attribute;

/// A filter with more was not typed, and would take long to examine.
const MOST_TESTS: usize = 100;

impl LdapFilter {
    /// Each attribute that has JSON tests, with a filter that holds if any of them has its way.
    #[doc(hidden)]
    pub fn json_tests(&self) -> Vec<(Attribute, Filter)> {
        let (mut tests, mut waiting) = (Vec::new(), vec![(&self.root, false)]);
        while let Some((node, is_negated)) = waiting.pop()
            && tests.len() < MOST_TESTS
        {
            match node {
                Node::And(parts) | Node::Or(parts) => {
                    waiting.extend(parts.iter().rev().map(|part| (part, is_negated)));
                }
                Node::Not(part) => waiting.push((part, !is_negated)),
                Node::Leaf(Test { subject, assertion: Assertion::Json(filter) }) => {
                    let filter = if is_negated {
                        Filter::negate(filter.clone()).ok()
                    } else {
                        Some(filter.clone())
                    };
                    tests.extend(subject.attribute.clone().zip(filter));
                }
                Node::Leaf(_) => {}
            }
        }
        let mut joined = Vec::new();
        while let Some((attribute, _)) = tests.first().cloned() {
            let own =
                tests.extract_if(.., |(other, _)| *other == attribute).map(|(_, filter)| filter);
            joined.extend(Filter::or(Vec::from_iter(own)).ok().map(|filter| (attribute, filter)));
        }
        joined
    }
}
