//! The pieces of work that threads take, and what they bring back. Each owns all that it needs, so
//! no lock is held while it is done.

use std::io;

use super::SearchError;
use super::join::Joiner;
use super::open::Opened;
use super::order::Outcome;
use crate::decode::{Block, Blocks, Buffer};
use crate::frame::{Guess, Quota, Stretch};
use crate::render::Batch;
use crate::walk::Input;

pub(super) type Inputs = Box<dyn Iterator<Item = Input> + Send>;

pub(super) enum Task {
    /// Finds the next input.
    Walk(Inputs),
    Open {
        input: Input,
        samples_wanted: Quota,
    },
    Read {
        blocks: Blocks,
        number: u64,
        buffer: Option<Buffer>,
    },
    /// Frames, judges and renders a block, without knowing the text before it.
    Frame {
        block: NumberedBlock,
        guess: Box<Guess>,
    },
    /// Joins the next block to the text before it, or goes on with the last one.
    Join {
        joiner: Box<Joiner>,
        block: Option<NumberedBlock>,
    },
}

pub(super) enum Done {
    Walked(Option<(Input, Inputs)>),
    Opened(Opened),
    Read {
        blocks: Blocks,
        block: NumberedBlock,
    },
    Framed(NumberedBlock),
    Joined {
        joiner: Box<Joiner>,
        outcomes: Vec<Outcome>,
    },
    /// The input needs no more work.
    Ended(Vec<Outcome>),
}

impl From<io::Result<Opened>> for Done {
    fn from(opened: io::Result<Opened>) -> Done {
        let failed = |error| Done::Ended(vec![Outcome::End(Err(SearchError::Open(error)))]);
        opened.map_or_else(failed, Done::Opened)
    }
}

/// A block with its place in the input, and what was found in it on a guess.
pub(super) struct NumberedBlock {
    pub(super) number: u64,
    pub(super) block: Block,
    pub(super) guessed: Option<Box<(Stretch, Batch)>>,
}
