//! Following files as they grow, through rotation, so that each record is found once.
//!
//! A *log* here is one text, which may move from file to file. Its *mark* is what has been read of
//! it: the length, the first and last bytes, and a checksum. An *addition* is the part of it that
//! one poll reads. A poll has these steps:
//!
//! 1. `file_system` lists the files and their sizes.
//! 2. `tracker` finds each known log's file by its inode, and checks it against the mark. If the
//!    text has changed, a new log starts.
//! 3. `follower` gives the additions to the pool as inputs, each with the framer that the last one
//!    left. The file is checked again after each block, so a truncation only ends the read.
//! 4. `arrivals` and `copies` compare each new file with the logs beside it. It becomes a new log,
//!    or goes on with one that has lost its file.
//! 5. `departures` ends each log that is idle and no longer at its path. Any unfinished last line
//!    is searched, and the file is closed.
//!
//! Only `poller`, `file_system`, `pipes` and `stopper` deal with the real world. The rest know
//! files through the `Disk` trait and are told the time, so tests can make up both.
//!
//! This has been run only on Linux. On Windows a renamed file is known only by its bytes.

mod arrivals;
mod copies;
mod departures;
mod disk;
mod file_system;
mod follower;
mod log;
mod mark;
mod open_files;
mod pipes;
mod places;
mod poller;
mod step;
mod stopper;
#[cfg(test)]
mod tests;
mod text;
mod tracker;

use std::fmt;

pub(super) use self::log::LogId;
pub(super) use self::mark::Mark;
pub(super) use self::poller::Poller;
pub use self::stopper::Stopper;
use super::{Input, Walk};

/// What to [follow](crate::Searcher::follow): files and directories as they grow, and streams.
///
/// Each record is found once, whether a file is renamed, copied and truncated, compressed or removed.
/// A file has a [turn](super::Turn) whenever something has been added to it, and half a line waits for
/// its end. If a sink stops a turn, or one is dropped, that file is followed no further.
///
/// ```
/// use jsonfilter::searches::Follow;
/// use jsonfilter::{Matcher, Searcher, Walk, sinks};
///
/// let follow = Follow::new().walk(Walk::new("examples/logs.ndjson"));
/// let stopper = follow.stopper();
/// let mut search = Searcher::new(Matcher::new(&"status = 504".parse()?)).follow(follow);
/// let mut lines = Vec::new();
/// loop {
///     while let Some(turn) = search.next_input() {
///         turn.search(&mut sinks::from_fn(|record| Ok(lines.push(record.line()))))?;
///     }
///     // Any thread may do this, at any time.
///     stopper.stop();
///     if !search.wait() {
///         break;
///     }
/// }
/// assert_eq!(lines, [4]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Default)]
pub struct Follow {
    walks: Vec<Walk>,
    streams: Vec<Input>,
    starts_at_ends: bool,
    stopper: Stopper,
}

impl Follow {
    /// Nothing to follow yet.
    pub fn new() -> Follow {
        Follow::default()
    }

    /// Adds a file, or all the files that are or will be under a directory. A path that does not exist
    /// is waited for, and a FIFO is taken as a [stream](Self::stream).
    pub fn walk(mut self, walk: Walk) -> Follow {
        self.walks.push(walk);
        self
    }

    /// Adds an input that is read to its end, on a thread of its own.
    pub fn stream(mut self, input: Input) -> Follow {
        self.streams.push(input);
        self
    }

    /// Passes over the records that the files have at first, without reading them.
    pub fn start_at_ends(mut self, starts_at_ends: bool) -> Follow {
        self.starts_at_ends = starts_at_ends;
        self
    }

    /// A way to end the search from another thread.
    pub fn stopper(&self) -> Stopper {
        self.stopper.clone()
    }
}

impl fmt::Debug for Follow {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Follow").field("streams", &self.streams).finish_non_exhaustive()
    }
}
