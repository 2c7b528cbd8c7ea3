//! The three notations of a filter, in both directions: JSON, short expressions and LDAP.

mod attribute;
mod decode;
mod encode;
pub(crate) mod expression;
mod ldap;
mod ldap_value;
mod parser;

pub(crate) use attribute::is_attribute_name;
pub use attribute::{Attribute, AttributeError};
pub use ldap::MatchingRule;
pub(crate) use ldap::is_our_rule;
pub(crate) use ldap_value::{Unescaped, hex_byte, json_end, parse_json_value};
pub use parser::{ParsedFilter, ParsedQuery, Parser};
