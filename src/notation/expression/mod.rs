//! Short expressions: a superset of the filters of SCIM (RFC 7644, 3.4.2.2).

mod cursor;
mod grammar;
mod operator;
mod path;
mod size;
mod value;
mod write;

pub(super) use grammar::parse;
pub(crate) use write::describe;
