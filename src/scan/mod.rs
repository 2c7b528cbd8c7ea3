//! From bytes to an index of JSON structure, checking all of it on the way.
//!
//! The text is read in *strips*, of 64 bytes for each 64-bit lane of a vector. A strip is
//! transposed into eight masks, each of which holds one bit of every byte. From then on a question
//! about all its bytes ("which are commas outside strings?") is a few logical operations, and
//! JSON's grammar is checked that way.
//!
//! A *segment* of up to 8 KiB goes through these passes (`segment.rs`). Each is short enough for
//! AVX2's sixteen registers, and skips the strips that cannot concern it.
//!
//! 1. Transpose the bytes.
//! 2. Check UTF-8 and escapes, in the strips that have a byte beyond ASCII or a backslash.
//! 3. Pair the quotes. The later passes skip any strip that lies wholly within a string.
//! 4. Check the order of the tokens, and the spelling of numbers, `true`, `false` and `null`.
//! 5. Find the names that have the length and the last letter of one that the filter asks for.
//! 6. Pair the brackets, on the *tape*. This is the only pass that goes one place at a time, and it
//!    visits only *stops*: brackets, line ends, those names, and unusual words such as `1e5`.
//! 7. Check the colons, now that objects can be told from arrays.
//!
//! The scanner says where a text stops being JSON in UTF-8 without comments, but not why. The plain
//! reader in `json` then names the fault. If it finds none, the record had comments or bytes that
//! are not UTF-8, and a tidied copy is scanned instead.
//!
//! # Changing it
//!
//! The passes are written once, over the `Vector` trait, which `kernel` implements for each
//! instruction set. The best set is chosen at run time. In the command, `JSONFILTER_SIMD` forces
//! another.
//!
//! Code that handles vectors must be `#[inline(always)]`, and its loops over constants must unroll.
//! No test shows either, so run the benchmark in `docs/performance.md` after a change.
//!
//! To check the kernels for stray reads, run the unit tests of `scan` and `matcher` under valgrind;
//! their buffers have exact sizes. valgrind cannot run AVX-512, so for that use the
//! AddressSanitizer build in `fuzz/README.md`.

mod bytes;
mod grammar;
mod index;
mod item;
mod kernel;
mod lines;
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
pub(crate) use lines::count_plain_line_ends;
pub(crate) use marked::{NameEnd, NameEnds};
pub(crate) use names::NameSieve;
pub(crate) use probe::{ByteSet, Probe, find_probes};
pub use simd::{Simd, SimdError};

/// The bytes that one 64-bit lane of a mask covers.
const BLOCK: usize = 64;

/// The lanes of the widest vector.
const MAX_LANES: usize = 8;
