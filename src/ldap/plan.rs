//! A search compiled: its tests are numbered, and grouped by the values that they look at.

use std::cmp::Ordering;
use std::fmt;

use foldhash::{HashMap, HashSet};

use super::LdapSearch;
use super::check::Check;
use super::filter::{Assertion, Node, Subject, Test};
use super::schema::{self, Syntax};
use super::search::Region;
use crate::matcher::Matcher;
use crate::notation::Attribute;
use crate::scan::Simd;

pub(crate) struct Plan {
    /// Its leaves are the numbers of the tests.
    pub(super) root: Node<usize>,
    pub(super) test_count: usize,
    pub(super) groups: Vec<Group>,
    pub(super) region: Region,
    /// The attributes that are returned, under all their names.
    pub(super) kept: Option<Vec<Attribute>>,
}

/// The tests of one subject, each with its number.
pub(super) struct Group {
    /// The attribute under each of its names. None is every attribute.
    pub(super) attributes: Option<Vec<Attribute>>,
    pub(super) includes_dn: bool,
    pub(super) syntax: Syntax,
    pub(super) presences: Vec<usize>,
    pub(super) checks: Vec<(usize, Check)>,
    pub(super) matchers: Vec<(usize, Matcher)>,
}

struct Compiler {
    groups: Vec<Group>,
    places: HashMap<Subject, usize>,
    test_count: usize,
    simd: Simd,
}

impl Plan {
    pub(crate) fn new(search: &LdapSearch) -> Plan {
        let LdapSearch { filter, region, attributes, simd } = search;
        let mut compiler =
            Compiler { groups: Vec::new(), places: HashMap::default(), test_count: 0, simd: *simd };
        let root = compiler.node(&filter.root);
        let kept = attributes.as_ref().map(|all| all.iter().flat_map(schema::spellings).collect());
        let Compiler { groups, test_count, .. } = compiler;
        Plan { root, test_count, groups, region: region.clone(), kept }
    }
}

impl fmt::Debug for Plan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Plan").field("region", &self.region).finish_non_exhaustive()
    }
}

impl Group {
    pub(super) fn covers(&self, description: &[u8]) -> bool {
        self.attributes.as_ref().is_none_or(|names| names.iter().any(|it| it.covers(description)))
    }
}

impl Compiler {
    fn node(&mut self, node: &Node<Test>) -> Node<usize> {
        match node {
            Node::And(parts) => Node::And(parts.iter().map(|part| self.node(part)).collect()),
            Node::Or(parts) => Node::Or(self.alternatives(parts)),
            Node::Not(part) => Node::Not(Box::new(self.node(part))),
            Node::Leaf(test) => Node::Leaf(self.add(test)),
        }
    }

    /// Equalities of one subject become one set, since a list of names is written as their `|`.
    fn alternatives(&mut self, parts: &[Node<Test>]) -> Vec<Node<usize>> {
        let (mut nodes, mut sets) = (Vec::new(), HashMap::<&Subject, HashSet<_>>::default());
        for part in parts {
            match part {
                Node::Leaf(Test { subject, assertion: Assertion::Equal(value) })
                    if let Check::OneOf(values) = Check::equal(value, subject.syntax) =>
                {
                    sets.entry(subject).or_default().extend(values);
                }
                _ => nodes.push(self.node(part)),
            }
        }
        for (subject, values) in sets {
            let (number, group) = self.next_test(subject);
            group.checks.push((number, Check::OneOf(values)));
            nodes.push(Node::Leaf(number));
        }
        nodes
    }

    /// Returns the test's number.
    fn add(&mut self, Test { subject, assertion }: &Test) -> usize {
        let (simd, syntax) = (self.simd, subject.syntax);
        let (number, group) = self.next_test(subject);
        let mut check = |check| group.checks.push((number, check));
        match assertion {
            Assertion::Equal(value) => check(Check::equal(value, syntax)),
            Assertion::AtLeast(value) => check(Check::order(value, syntax, Ordering::is_ge)),
            Assertion::AtMost(value) => check(Check::order(value, syntax, Ordering::is_le)),
            Assertion::Substrings(pieces) => check(Check::substrings(pieces, syntax)),
            Assertion::AllBits(bits) => check(Check::AllBits(*bits)),
            Assertion::AnyBit(bits) => check(Check::AnyBit(*bits)),
            Assertion::Present => group.presences.push(number),
            Assertion::Json(filter) => {
                group.matchers.push((number, Matcher::new(filter).simd(simd)))
            }
        }
        number
    }

    /// A new number, and the group that its test belongs in.
    fn next_test(&mut self, subject: &Subject) -> (usize, &mut Group) {
        let place = *self.places.entry(subject.clone()).or_insert(self.groups.len());
        if place == self.groups.len() {
            self.groups.push(Group {
                attributes: subject.attribute.as_ref().map(schema::spellings),
                includes_dn: subject.includes_dn,
                syntax: subject.syntax,
                presences: Vec::new(),
                checks: Vec::new(),
                matchers: Vec::new(),
            });
        }
        self.test_count += 1;
        (self.test_count - 1, &mut self.groups[place])
    }
}
