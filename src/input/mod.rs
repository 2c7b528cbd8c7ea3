//! From a reader to records, in two layers: bytes to text, and text to judged records.

mod records;

pub use records::InputLayout;
pub(crate) use records::{
    Cause, Finding, Findings, Framer, Kind, Rest, Rules, Shape, State, Tally,
};
