//! An LDAP filter as it was written, and what the schema makes of each of its tests.

use std::collections::HashSet;
use std::str::FromStr;

use super::category::Category;
use super::check::is_of_syntax;
use super::parse;
use super::schema::{self, Syntax};
use crate::filter::{Filter, FilterError};
use crate::notation::Attribute;

/// An LDAP search filter (RFC 4515), which tests an entry's own attributes. It may hold any number
/// of JSON object filters. `docs/ldap.md` in the repository says how values compare.
///
/// ```
/// use jsonfilter::ldif::LdapFilter;
///
/// assert!("(&(objectClass=person)(!(cn=J*n)))".parse::<LdapFilter>().is_ok());
/// // Only a server knows what sounds alike to it.
/// assert_eq!("(cn~=Jon)".parse::<LdapFilter>().unwrap_err().span(), Some(3..5));
/// ```
#[derive(Clone, Debug)]
pub struct LdapFilter {
    pub(super) root: Node<Test>,
    pub(super) warnings: Vec<String>,
}

#[derive(Clone, Debug)]
pub(super) enum Node<Leaf> {
    And(Vec<Node<Leaf>>),
    Or(Vec<Node<Leaf>>),
    Not(Box<Node<Leaf>>),
    Leaf(Leaf),
}

#[derive(Clone, Debug)]
pub(super) struct Test {
    pub(super) subject: Subject,
    pub(super) assertion: Assertion,
}

/// The values that a test looks at, and how it reads them.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Subject {
    /// None is every attribute.
    pub(super) attribute: Option<Attribute>,
    /// Whether the parts of the entry's DN count as values too.
    pub(super) includes_dn: bool,
    /// The attribute's own, unless a rule says otherwise.
    pub(super) syntax: Syntax,
}

/// Its values are unescaped, but not yet in normal form.
#[derive(Clone, Debug)]
pub(super) enum Assertion {
    Present,
    Equal(Vec<u8>),
    AtLeast(Vec<u8>),
    AtMost(Vec<u8>),
    /// What stands around each `*`. Only the first and the last may be empty.
    Substrings(Vec<Vec<u8>>),
    AllBits(i128),
    AnyBit(i128),
    Json(Filter),
    Category(Category),
    /// Its value is not of the attribute's syntax, so it is neither true nor false (RFC 4511, 4.5.1.7).
    Undefined(Vec<u8>),
}

impl LdapFilter {
    /// The filter that holds if any of these does.
    pub fn or(filters: impl IntoIterator<Item = LdapFilter>) -> LdapFilter {
        let (roots, warnings): (_, Vec<_>) =
            filters.into_iter().map(|filter| (filter.root, filter.warnings)).unzip();
        LdapFilter { root: Node::Or(roots), warnings: warnings.concat() }
    }

    /// The tests that can never hold, that a server may well answer otherwise, or that were
    /// probably not meant as they are read.
    pub fn warnings(&self) -> Vec<String> {
        let mut seen = HashSet::new();
        self.warnings.iter().filter(|&warning| seen.insert(warning)).cloned().collect()
    }
}

impl Test {
    /// A test that reads the values as the schema says, wherever the schema has such a test.
    pub(super) fn new(attribute: Attribute, includes_dn: bool, assertion: Assertion) -> Test {
        let syntax = schema::syntax(&attribute);
        let syntax = if assertion.is_defined_for(syntax) { syntax } else { Syntax::Text };
        let assertion = match assertion {
            Assertion::Equal(value)
                if attribute.name().eq_ignore_ascii_case("objectCategory")
                    && let Some(category) = Category::of(&value) =>
            {
                Assertion::Category(category)
            }
            Assertion::Equal(value) | Assertion::AtLeast(value) | Assertion::AtMost(value)
                if !is_of_syntax(&value, syntax) =>
            {
                Assertion::Undefined(value)
            }
            assertion => assertion,
        };
        Test { subject: Subject { attribute: Some(attribute), includes_dn, syntax }, assertion }
    }
}

impl Assertion {
    pub(super) fn is_defined_for(&self, syntax: Syntax) -> bool {
        match self {
            Assertion::Substrings(_) => !matches!(syntax, Syntax::Dn | Syntax::Time),
            Assertion::AtLeast(_) | Assertion::AtMost(_) => syntax != Syntax::Dn,
            _ => true,
        }
    }
}

/// The outer parentheses may be left out.
impl FromStr for LdapFilter {
    type Err = FilterError;

    fn from_str(text: &str) -> Result<LdapFilter, FilterError> {
        parse::parse(text)
    }
}
