//! From text to records, valid and invalid.
//!
//! Finding where an object ends and judging it are one scan of its bytes, so a framer is handed a
//! judge. It knows nothing of filters itself.
//!
//! The text is taken in steps, each a record, an invalid record or some filler. A step sees only
//! the text from its start and the small `Framer`. If that text is too short to decide, it changes
//! nothing and is tried again later, so the outcome never depends on how reads are cut.
//!
//! `Framer` takes line ends and padding itself, and leaves the rest to `json`, `ldif` or
//! `container`. State that is too large to copy with it is `Carried` beside it. `FrameOptions`
//! say what counts as a record.
//!
//! Each type can do one thing, so a function's arguments show what it may touch: an `Ahead` looks
//! ahead, a `Cursor` moves, a `Judge` checks objects, and a `Collector` keeps what was found.

mod ahead;
mod collector;
mod container;
mod cursor;
mod detect;
mod fault;
mod findings;
mod first_objects;
mod framer;
mod guess;
mod json;
mod ldif;
mod options;
mod padding;
mod quota;
mod skip;
mod strict;
mod summary;
mod text;
mod timeline;

pub(crate) use ahead::{Rest, Wait};
pub(crate) use collector::{Carried, Collector, Listing};
pub(crate) use container::Pieces;
pub(crate) use cursor::count_line_ends;
pub(crate) use fault::Cause;
pub(crate) use findings::{Body, Finding, FindingKind, Findings, TimesSeen};
pub(crate) use first_objects::FirstObjects;
pub(crate) use framer::Framer;
pub(crate) use guess::{Guess, Stretch};
use json::Outline;
pub(crate) use ldif::visit_values as visit_ldif_values;
pub(crate) use options::FrameOptions;
pub use options::InputLayout;
pub(crate) use quota::Quota;
pub use summary::Summary;
pub(crate) use text::Inherited;
pub(crate) use timeline::{TimeFinder, TimesBefore};
