//! The three notations of a filter, in both directions: JSON, short expressions and LDAP.

mod attribute;
mod decode;
mod encode;
pub(crate) mod expression;
mod ldap;
mod parser;

pub use attribute::{Attribute, AttributeError};
pub use ldap::MatchingRule;
pub use parser::{ParsedFilter, ParsedQuery, Parser};
