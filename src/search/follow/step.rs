//! What the tracker has the follower do.

use std::io;

use super::log::LogId;

/// Something to do for a log.
pub(super) enum Step {
    /// Read what has been added. If that `is_last`, settle any half line too.
    Read {
        is_last: bool,
    },
    /// Search its file like any input.
    ReadOnce,
    /// Settle any half line, since no more is likely to come.
    Finish,
    /// Take over the pieces of a container's line that this other log has left.
    TakePieces(LogId),
    Truncated,
    /// It is compressed, and has been cut short for long.
    CutShort,
    /// It was read once, and has grown since.
    Grown,
    Failed(io::Error),
}

pub(super) type Steps = Vec<(LogId, Step)>;
