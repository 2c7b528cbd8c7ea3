use super::{Dn, LdapFilter};
use crate::notation::Attribute;
use crate::scan::Simd;

/// What an LDAP client asks of a server: a filter, where to look, and which attributes to return.
/// [`Searcher::for_ldap`](crate::Searcher::for_ldap) tries it on LDIF.
#[derive(Clone, Debug)]
pub struct LdapSearch {
    pub(super) filter: LdapFilter,
    pub(super) region: Region,
    pub(super) attributes: Option<Vec<Attribute>>,
    /// Those that are followed like the filter's, to tell whether any entry has them.
    pub(super) watched: Vec<Attribute>,
    pub(super) simd: Simd,
}

/// Which entries a search looks at, from its base.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Scope {
    /// The base alone.
    Base,
    /// Those just below it.
    One,
    /// The base and all below it.
    #[default]
    Sub,
    /// All below it.
    Children,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Region {
    base: Dn,
    scope: Scope,
}

/// Where an entry lies, for a search.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Position {
    InScope,
    /// At or under the base, but out of scope.
    UnderBase,
    Elsewhere,
}

impl LdapSearch {
    /// A search of every entry, which returns them whole.
    pub fn new(filter: LdapFilter) -> LdapSearch {
        let (region, watched) = Default::default();
        LdapSearch { filter, region, attributes: None, watched, simd: Simd::best() }
    }

    /// Looks only at the entries in `scope` of `base`, even if the search is
    /// [inverted](crate::Searcher::invert).
    pub fn base(self, base: Dn, scope: Scope) -> LdapSearch {
        LdapSearch { region: Region { base, scope }, ..self }
    }

    /// Keeps only the DN and these attributes in an entry's [bytes](crate::Record::bytes).
    pub fn attributes(self, attributes: impl IntoIterator<Item = Attribute>) -> LdapSearch {
        LdapSearch { attributes: Some(attributes.into_iter().collect()), ..self }
    }

    /// Has these `attributes` too [named](crate::Searcher::absent_attributes) if no entry has them.
    #[doc(hidden)]
    pub fn watch(self, attributes: impl IntoIterator<Item = Attribute>) -> LdapSearch {
        LdapSearch { watched: attributes.into_iter().collect(), ..self }
    }

    /// Sets the vector instructions to use on JSON values.
    pub fn simd(self, simd: Simd) -> LdapSearch {
        LdapSearch { simd, ..self }
    }
}

impl Region {
    pub(super) fn is_everything(&self) -> bool {
        self.scope == Scope::Sub && self.base.normal.is_empty()
    }

    /// `dn` is in normal form.
    pub(super) fn position(&self, dn: &[u8]) -> Position {
        let below = match dn.strip_suffix(&self.base.normal[..]) {
            Some(below) if below.is_empty() || self.base.normal.is_empty() => below,
            Some([below @ .., b',']) => below,
            _ => return Position::Elsewhere,
        };
        let is_in_scope = match self.scope {
            Scope::Base => below.is_empty(),
            Scope::One => !below.is_empty() && !below.contains(&b','),
            Scope::Sub => true,
            Scope::Children => !below.is_empty(),
        };
        if is_in_scope { Position::InScope } else { Position::UnderBase }
    }
}
