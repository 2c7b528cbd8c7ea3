//! A whole LDAP search, tried on entries as a server with the standard schema would.
//!
//! `parse` reads a `filter`, and `plan` sorts its tests by the attribute that they look at. A
//! `judge` then brings each such value to a normal form once, as `schema` says (`text`, `dn`), and
//! runs each `check` on that. Nothing here knows how LDIF is written.
//!
//! Every JSON test is run on every value of its attribute, so the faults that are reported do not
//! depend on the order of the tests. Unlike a query, an LDAP search has no second, plain evaluator.

mod category;
mod check;
mod dn;
mod filter;
mod json_tests;
mod judge;
mod parse;
mod plan;
mod schema;
mod search;
mod text;
mod warnings;

pub(crate) use dn::DnCause;
pub use dn::{Dn, DnError};
pub use filter::LdapFilter;
pub(crate) use judge::EntryJudge;
pub(crate) use plan::{GroupSet, LdapPlan};
pub(crate) use schema::spellings;
pub(crate) use search::Position;
pub use search::{LdapSearch, Scope};
