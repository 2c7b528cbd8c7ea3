//! What is known of loggers: where each puts a record's *own* time, level and message. Those are
//! the ones that the logger wrote, as against any in the record's payload.
//!
//! | file | holds |
//! |---|---|
//! | `table.rs` | the loggers, as data |
//! | `usual.rs` | the names that are tried for any other record |
//! | `level.rs`, `scale.rs`, `level_map.rs` | what a level's names and numbers mean |
//! | `index.rs`, `names.rs` | the table and the usual names, made ready for looking up |
//! | `choice.rs` | from a record's names to the few fields that are worth trying |
//! | `find/` | trying those on a `Node`, which is a parsed value or one in the matcher's index |
//!
//! The two lists have some 400 names. That is too many for the scanner to pick out, and to stop at
//! every name would cost as much as the scan. So the index only marks where names end
//! (`scan/marked.rs`), and a hash of a name's last bytes rules out most of them.

mod choice;
mod find;
mod index;
mod level;
mod level_map;
mod names;
mod node;
mod scale;
mod set;
mod table;
mod template;
#[cfg(test)]
mod tests;
mod usual;

pub(crate) use choice::{Choices, KnownNames, known_names};
pub(crate) use find::{Field, Finder, Lookup, Source};
pub(crate) use index::{Candidate, CandidateSet, KnownName};
pub use level::{Level, LevelError};
pub use level_map::{LevelMap, LevelMapError};
pub(crate) use node::Node;
pub(crate) use scale::LevelGuess;

use crate::time::Time;

/// One of the three things that every logger writes, each in its own way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Own {
    Time,
    Level,
    Message,
}

/// What is known of a record from outside its members.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Outside {
    /// It counts where the record has none of its own.
    pub(crate) time: Option<Time>,
    pub(crate) text_level: Option<Level>,
    /// Whether the record is a line of text, which has no members and is its own message.
    pub(crate) is_text: bool,
}

/// A record's own time, level and message, as far as it has them.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct OwnValues {
    pub(crate) time: Option<Time>,
    pub(crate) level: Option<Level>,
    pub(crate) message: Option<Vec<u8>>,
}

impl Own {
    pub(crate) const ALL: [Own; 3] = [Own::Time, Own::Level, Own::Message];

    /// As it is written in a filter.
    pub(crate) fn name(self) -> &'static str {
        ["%time", "%level", "%message"][self as usize]
    }

    /// As it is written in a sentence.
    pub(crate) fn word(self) -> &'static str {
        &self.name()[1..]
    }
}
