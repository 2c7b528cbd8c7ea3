//! From bytes to an index of JSON structure, checking all of it on the way.
//!
//! A strip of text is turned on its side, into eight masks that each hold one bit of every byte.
//! From then on a question about all its bytes ("which are commas outside strings?") is a few
//! logical operations, and JSON's grammar is checked that way. Only brackets, and names that may be
//! wanted, are visited one by one.
//!
//! The scanner says where a text stops being JSON in UTF-8 without comments, but not why.

mod bytes;
mod grammar;
mod index;
mod item;
mod kernel;
mod marked;
mod mask;
mod names;
mod probe;
mod segment;
mod simd;
mod stops;
mod strings;
mod strips;
mod tape;
mod utf8;
mod words;

#[cfg(test)]
mod tests;

pub(crate) use index::{Index, Spacing};
pub(crate) use item::{Item, Place, Shape, Spelling};
pub(crate) use marked::{NameEnd, NameEnds};
pub(crate) use names::NameSieve;
pub(crate) use probe::{ByteSet, Probe, find_probes};
pub use simd::{Simd, SimdError};

/// The bytes that one 64-bit lane of a mask covers.
const BLOCK: usize = 64;

/// The lanes of the widest vector.
const MAX_LANES: usize = 8;
