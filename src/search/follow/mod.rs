//! Following files as they grow, through rotation, so that each record is found once.
//!
//! At each poll the `tracker` is shown what is there, and says what to do: read what was added to a
//! file, or finish one. The `follower` makes inputs of that for the pool, and keeps each file's framer
//! from one addition to the next.
//!
//! | part | its job |
//! |---|---|
//! | `tracker`, `log`, `places` | which file is which, and where to go on |
//! | `departures`, `open_files` | when to let go |
//! | `arrivals`, `copies` | whether a new file is new, or one that was read already |
//! | `mark`, `text` | knowing a file by its bytes |
//! | `disk` | all that those know of files. Time is given to them too, so tests can make up both |
//! | `poller`, `file_system`, `pipes`, `stopper` | the real world |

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
