//! Deciding whether a record is selected: by a query, or by an LDAP search. A set of rules counts
//! as a query here.
//!
//! A framer hands its judge the text at which a record may start. One scan then shows where the
//! record ends, whether it is valid, and the verdict. A judge knows nothing of layouts or output.

mod query;
mod time_reader;

use std::sync::Arc;

pub(crate) use self::query::{Details, QueryJudge};
pub(crate) use self::time_reader::TimeReader;
pub(crate) use crate::filter::evaluate::Verdict;
use crate::ldap::LdapPlan;
pub(crate) use crate::ldap::{DnCause, EntryJudge, GroupSet, Position};
use crate::logger::LevelGuess;
use crate::matcher::SearchMatcher;
pub(crate) use crate::matcher::{Judged, MatchError, NoObject, Picks, UndecidedRules};
pub(crate) use crate::narrow::{Eligibility, Missing};

/// What a search selects records by. Threads share it, and each makes its own [`Judge`] from it.
#[derive(Clone, Debug)]
pub(crate) enum Criterion {
    Query(SearchMatcher),
    Ldap(Arc<LdapPlan>),
}

/// One thread's judge. Its verdicts are already inverted if the search is.
pub(crate) enum Judge {
    /// Judges JSON objects, be they records or the values of an LDIF attribute.
    Query(Box<QueryJudge>),
    /// Judges whole LDIF entries.
    Ldap(Box<EntryJudge>),
}

impl Criterion {
    pub(crate) fn judge(&self, invert: bool) -> Judge {
        match self {
            Criterion::Query(matcher) => Judge::Query(Box::new(QueryJudge::new(matcher, invert))),
            Criterion::Ldap(plan) => Judge::Ldap(Box::new(EntryJudge::new(plan, invert))),
        }
    }

    /// The query's matcher. An LDAP search has none.
    pub(crate) fn matcher(&self) -> Option<&SearchMatcher> {
        match self {
            Criterion::Query(matcher) => Some(matcher),
            Criterion::Ldap(_) => None,
        }
    }
}

impl Judge {
    pub(crate) fn is_ldap(&self) -> bool {
        matches!(self, Judge::Ldap(_))
    }

    /// Names the input of the records that come next, for `%file`.
    pub(crate) fn set_file_name(&mut self, name: &str) {
        if let Judge::Query(judge) = self {
            judge.set_file_name(name);
        }
    }

    /// The first numeric level since the last call whose meaning had to be guessed.
    pub(crate) fn take_level_guess(&mut self) -> Option<LevelGuess> {
        if let Judge::Query(judge) = self { judge.take_level_guess() } else { None }
    }
}
