//! The words in which the threads and the schedule talk to each other.

use crate::search::source::InputKind;

/// Inputs are numbered from 0, in the order in which they are found and delivered.
pub(in crate::search::pool) type InputId = u64;

/// Who is asking for work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::search::pool) enum Role {
    /// The thread that called the search, and delivers its results.
    Caller,
    /// Does anything but wait for a stream.
    Worker,
    /// Does nothing but read this stream.
    Reader(InputId),
}

/// What the calling thread is waiting for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::search::pool) enum Goal {
    /// To know which input is delivered next, or that there is none.
    NextInput,
    /// An event of that input.
    NextEvent,
}

/// A piece of work on an input. The second number is that of a block, from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::search::pool) enum Job {
    /// Find the input that is to have this number.
    Find(InputId),
    Open(InputId),
    Read(InputId, u64),
    /// Frame, judge and render the block on a guess, without knowing the text before it.
    Frame(InputId, u64),
    /// Join the block to the text before it, or go on with that if it was begun.
    Join(InputId, u64),
}

/// A job that has been started.
#[derive(Clone, Copy, Debug)]
pub(in crate::search::pool) struct Ticket {
    pub(super) job: Job,
    /// How often its input had been opened by then.
    pub(super) times_opened: u32,
}

/// How a job went. Sizes are bytes of memory.
#[derive(Clone, Copy, Debug)]
pub(in crate::search::pool) enum Outcome {
    Found(InputKind),
    NoMoreInputs,
    /// Joining can lead to this too, if the input has to be read again.
    Opened(ReadMode),
    /// A walked file has vanished, or is the one that the results are written to.
    PassedOver,
    Read {
        is_last: bool,
    },
    Framed {
        batch_size: usize,
    },
    Joined {
        joiner: JoinerState,
        events_size: usize,
    },
    /// The input needs no more work.
    Ended {
        events_size: usize,
    },
}

/// How an open input can be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::search::pool) enum ReadMode {
    /// A plain file, of which any thread can read any block. It may have grown or shrunk since.
    Parallel { expected_blocks: u64 },
    /// A file that has to be decoded, by one thread at a time.
    Serial,
    /// The same, but a read may wait for ever for a program to write.
    Stream,
}

#[derive(Clone, Copy, Debug, Default)]
pub(in crate::search::pool) struct JoinerState {
    /// Whether it has more to do with the last block.
    pub(in crate::search::pool) is_mid_block: bool,
    /// Whether it knows enough of the input for later blocks to be framed on a guess.
    pub(in crate::search::pool) has_guess: bool,
    /// The memory of an unfinished record, and of events that are held back.
    pub(in crate::search::pool) held_size: usize,
}

impl Job {
    pub(in crate::search::pool) fn input(self) -> InputId {
        let (Job::Find(input)
        | Job::Open(input)
        | Job::Read(input, _)
        | Job::Frame(input, _)
        | Job::Join(input, _)) = self;
        input
    }
}
