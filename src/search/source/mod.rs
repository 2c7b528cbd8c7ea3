//! From operands to open inputs.
//!
//! A [`Walk`] finds the inputs, and `open` decides how each is to be read. Two kinds of file cannot
//! simply be read from start to end: one that a walk found may hold no records at all
//! (`content_check`), and of one that is `sorted` only a part is wanted. Both are watched as they
//! are read, and may have to be opened again. A third kind turns out to be an `archive`, which holds
//! more inputs.

mod archive;
mod content_check;
mod entries;
mod glob;
mod input;
mod links;
mod open;
mod shared_file;
mod slice;
mod sorted;
mod stored;
mod tape;
mod walk;

pub(super) use archive::{FoundArchive, Place, only_member};
pub(super) use content_check::{Content, ContentCheck};
pub(super) use entries::{Entries, Entry};
pub(super) use glob::Globs;
pub use glob::{Glob, GlobError};
pub use input::Input;
pub(super) use input::{InputKind, Inputs, Origin};
pub(super) use open::{Opened, open};
pub(super) use shared_file::SharedFile;
pub(super) use slice::with_input;
pub(super) use sorted::SortedRead;
pub(super) use stored::{Access, Stored};
pub use walk::Walk;
