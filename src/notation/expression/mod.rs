//! Short expressions: a superset of the filters of SCIM (RFC 7644, 3.4.2.2), and the only
//! notation with local tests.
//!
//! Keywords ignore case, and none is reserved: `in = 1` tests a field called `in`. At the start of
//! a test `not` negates, except in `not.a` and before a comparison symbol, as in `not = 1`.

mod choice;
mod cursor;
mod files;
mod grammar;
mod length;
mod lists;
mod local;
mod operator;
mod own;
mod pair;
mod path;
mod size;
mod texts;
mod value;
mod whole;
mod write;

pub(super) use local::refusal;
pub(super) use whole::{Expression, parse};
pub(crate) use write::{describe, describe_pair, quoted};
