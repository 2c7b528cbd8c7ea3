//! The library through its public API.

mod agreement;
mod conformance;
mod differences;
mod errors;
mod explain;
mod expressions;
mod generate;
mod hints;
mod ldap_syntax;
mod limits;
mod loose;
mod narrowing;
mod picking;
mod queries;
mod query_properties;
mod rendering;
mod round_trips;
mod scim;
mod simplify;
mod slips;
mod step_limit;
mod styles;
mod support;
mod times;
mod top_level_names;
mod traits;
