//! The library through its public API.

mod agreement;
mod conformance;
mod differences;
mod errors;
mod explain;
mod expressions;
mod generate;
mod hints;
mod limits;
mod rendering;
mod round_trips;
mod scim;
mod simplify;
mod slips;
mod step_limit;
mod styles;
mod support;
mod traits;
