//! A search compiled: its tests are numbered, and grouped by the values that they look at.

use std::cmp::Ordering;
use std::fmt;

use foldhash::{HashMap, HashSet};

use super::LdapSearch;
use super::check::Check;
use super::filter::{Assertion, Node, Subject, Test};
use super::schema;
use super::search::Region;
use crate::filter::Filter;
use crate::matcher::Matcher;
use crate::notation::Attribute;
use crate::scan::Simd;

pub(crate) struct LdapPlan {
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
    pub(super) subject: Subject,
    /// Its attribute under each of its names.
    spellings: Option<Vec<Attribute>>,
    pub(super) presences: Vec<usize>,
    pub(super) checks: Vec<(usize, Check)>,
    pub(super) matchers: Vec<(usize, Matcher)>,
}

/// Some of the first 64 groups of a plan. Nothing is known of any others.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct GroupSet(u64);

impl GroupSet {
    pub(super) fn insert(&mut self, place: usize) {
        self.0 |= if place < 64 { 1 << place } else { 0 };
    }

    pub(crate) fn extend(&mut self, more: GroupSet) {
        self.0 |= more.0;
    }

    fn lacks(self, place: usize) -> bool {
        place < 64 && self.0 & 1 << place == 0
    }
}

struct Compiler {
    groups: Vec<Group>,
    places: HashMap<Subject, usize>,
    test_count: usize,
    simd: Simd,
}

impl LdapPlan {
    pub(crate) fn new(search: &LdapSearch) -> LdapPlan {
        let LdapSearch { filter, region, attributes, watched, simd } = search;
        let mut compiler =
            Compiler { groups: Vec::new(), places: HashMap::default(), test_count: 0, simd: *simd };
        let root = compiler.node(&filter.root, false);
        for attribute in watched {
            let (syntax, attribute) = (schema::syntax(attribute), Some(attribute.clone()));
            compiler.next_test(&Subject { attribute, includes_dn: false, syntax });
        }
        let kept = attributes.as_ref().map(|all| all.iter().flat_map(schema::spellings).collect());
        let Compiler { groups, test_count, .. } = compiler;
        LdapPlan { root, test_count, groups, region: region.clone(), kept }
    }

    /// The attributes of the groups that are not among those `seen`, in order of name.
    pub(crate) fn absent_attributes(&self, seen: GroupSet) -> Vec<Attribute> {
        let absent = self.groups.iter().enumerate().filter(|&(place, _)| seen.lacks(place));
        let subjects = absent.map(|(_, group)| &group.subject).filter(|it| !it.includes_dn);
        let mut attributes: Vec<_> = subjects.filter_map(|it| it.attribute.clone()).collect();
        attributes.sort_by_key(|attribute| attribute.as_str().to_ascii_lowercase());
        attributes.dedup();
        attributes
    }
}

impl fmt::Debug for LdapPlan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LdapPlan").field("region", &self.region).finish_non_exhaustive()
    }
}

impl Group {
    pub(super) fn covers(&self, description: &[u8]) -> bool {
        self.spellings.as_ref().is_none_or(|names| names.iter().any(|it| it.covers(description)))
    }
}

impl Compiler {
    /// `is_negated` tells whether an odd number of `!` stand around it.
    ///
    /// An entry is selected only if the whole filter is true. So an undefined test needs no third
    /// value: it counts as whichever of the two works against the entry.
    fn node(&mut self, node: &Node<Test>, is_negated: bool) -> Node<usize> {
        match node {
            Node::And(parts) => self.all_of(parts, is_negated),
            Node::Or(parts) => self.any_of(parts.iter().collect(), is_negated),
            Node::Not(part) => Node::Not(Box::new(self.node(part, !is_negated))),
            Node::Leaf(test @ Test { assertion: Assertion::Undefined(_), .. }) if is_negated => {
                Node::Not(Box::new(Node::Leaf(self.add(test))))
            }
            Node::Leaf(test) => Node::Leaf(self.add(test)),
        }
    }

    /// The negations become that of one `|`, in which a list is cheap.
    fn all_of(&mut self, parts: &[Node<Test>], is_negated: bool) -> Node<usize> {
        let (mut nodes, mut negated) = (Vec::new(), Vec::new());
        for part in parts {
            match part {
                Node::Not(part) => negated.push(&**part),
                _ => nodes.push(self.node(part, is_negated)),
            }
        }
        if !negated.is_empty() {
            nodes.push(Node::Not(Box::new(self.any_of(negated, !is_negated))));
        }
        Node::And(nodes)
    }

    /// The equalities of one subject become one set, and its JSON tests one filter.
    fn any_of(&mut self, parts: Vec<&Node<Test>>, is_negated: bool) -> Node<usize> {
        let mut nodes = Vec::new();
        let mut sets = HashMap::<&Subject, HashSet<_>>::default();
        let mut filters = HashMap::<&Subject, Vec<_>>::default();
        for part in parts {
            match part {
                Node::Leaf(Test { subject, assertion: Assertion::Equal(value) })
                    if let Check::OneOf(values) = Check::equal(value, subject.syntax) =>
                {
                    sets.entry(subject).or_default().extend(values);
                }
                Node::Leaf(Test { subject, assertion: Assertion::Json(filter) }) => {
                    filters.entry(subject).or_default().push(filter.clone());
                }
                _ => nodes.push(self.node(part, is_negated)),
            }
        }
        for (subject, values) in sets {
            let (number, group) = self.next_test(subject);
            group.checks.push((number, Check::OneOf(values)));
            nodes.push(Node::Leaf(number));
        }
        for (subject, filters) in filters {
            // One more level may be too deep.
            for filter in Filter::or(filters.clone()).map_or(filters, |merged| vec![merged]) {
                let test = Test { subject: subject.clone(), assertion: Assertion::Json(filter) };
                nodes.push(Node::Leaf(self.add(&test)));
            }
        }
        Node::Or(nodes)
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
            Assertion::Category(category) => check(Check::Category(category.clone())),
            Assertion::Undefined(_) => check(Check::never()),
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
                subject: subject.clone(),
                spellings: subject.attribute.as_ref().map(schema::spellings),
                presences: Vec::new(),
                checks: Vec::new(),
                matchers: Vec::new(),
            });
        }
        self.test_count += 1;
        (self.test_count - 1, &mut self.groups[place])
    }
}
