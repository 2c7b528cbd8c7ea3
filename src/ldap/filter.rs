//! An LDAP filter as it was written, and what the schema makes of each of its tests.

use std::str::FromStr;

use super::dn::DnReader;
use super::parse;
use super::schema::{self, Syntax};
use crate::filter::{Filter, FilterError};
use crate::notation::Attribute;
use crate::time::generalized;

/// An LDAP search filter (RFC 4515), which tests an entry's own attributes. It may hold any number
/// of JSON object filters. `docs/ldap.md` in the repository says how values compare.
///
/// ```
/// use jsonfilter::LdapFilter;
///
/// assert!("(&(objectClass=person)(!(cn=J*n)))".parse::<LdapFilter>().is_ok());
/// // Only a server knows what sounds alike to it.
/// assert_eq!("(cn~=Jon)".parse::<LdapFilter>().unwrap_err().span(), Some(3..5));
/// ```
#[derive(Clone, Debug)]
pub struct LdapFilter {
    pub(super) root: Node<Test>,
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
}

impl LdapFilter {
    /// The filter that holds if any of these does.
    pub fn or(filters: impl IntoIterator<Item = LdapFilter>) -> LdapFilter {
        LdapFilter { root: Node::Or(filters.into_iter().map(|filter| filter.root).collect()) }
    }

    /// The tests that can never hold, or that a server may well answer otherwise.
    pub fn warnings(&self) -> Vec<String> {
        let (mut warnings, mut pending) = (Vec::new(), vec![&self.root]);
        while let Some(node) = pending.pop() {
            match node {
                Node::And(parts) | Node::Or(parts) => pending.extend(parts.iter().rev()),
                Node::Not(part) => pending.push(part),
                Node::Leaf(test) => warnings.extend(test.warnings()),
            }
        }
        let mut seen = std::collections::HashSet::new();
        warnings.retain(|warning| seen.insert(warning.clone()));
        warnings
    }
}

impl Test {
    /// A test that reads the values as the schema says, wherever the schema has such a test.
    pub(super) fn new(attribute: Attribute, assertion: Assertion) -> Test {
        let syntax = schema::syntax(&attribute);
        let syntax = if assertion.is_defined_for(syntax) { syntax } else { Syntax::Text };
        let subject = Subject { attribute: Some(attribute), includes_dn: false, syntax };
        Test { subject, assertion }
    }

    fn warnings(&self) -> Vec<String> {
        let Test { subject: Subject { attribute, syntax, .. }, assertion } = self;
        if let Assertion::Json(filter) = assertion {
            return filter.warnings();
        }
        let Some(attribute) = attribute else { return Vec::new() };
        let holds = schema::syntax(attribute);
        let what = if holds == Syntax::Dn { "DNs" } else { "times such as 20250301080500Z" };
        let is_valid = |value: &[u8]| match syntax {
            Syntax::Dn => DnReader::default().read(value, |_| {}).is_ok(),
            Syntax::Time => generalized::read(value).is_some(),
            _ => true,
        };
        let warning = match assertion {
            _ if attribute.name().eq_ignore_ascii_case("dn") => {
                "`dn` is no attribute, so no entry passes a test of it; give the DN as the base, \
                 or test a part of it as in `(ou:dn:=People)`"
                    .to_owned()
            }
            _ if !assertion.is_defined_for(holds) => format!(
                "`{attribute}` holds {what}, which are compared as text; many servers find \
                 nothing with such a test"
            ),
            Assertion::Equal(value) | Assertion::AtLeast(value) | Assertion::AtMost(value)
                if !is_valid(value) =>
            {
                let value = String::from_utf8_lossy(value);
                format!(
                    "`{attribute}` holds {what}, and `{value:.60}` is not one, so no value passes"
                )
            }
            _ => return Vec::new(),
        };
        vec![warning]
    }
}

impl Assertion {
    fn is_defined_for(&self, syntax: Syntax) -> bool {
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
        parse::parse(text).map(|root| LdapFilter { root })
    }
}
