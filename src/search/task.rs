//! The pieces of work that threads take, and what they bring back. Each owns all that it needs, so
//! no lock is held while it is done.

use super::open::Opened;
use super::order::Outcome;
use super::seams::Seams;
use crate::decode::{Block, Blocks};
use crate::frame::{Guess, Stretch};
use crate::render::Batch;
use crate::walk::Input;

pub(super) enum Task {
    Open {
        input: Input,
        samples_wanted: u64,
    },
    Read {
        blocks: Blocks,
        number: u64,
        buffer: Option<Box<[u8]>>,
    },
    /// Frames, judges and renders a block, without knowing the text before it.
    Frame {
        block: Numbered,
        guess: Guess,
    },
    /// Joins the next block to the text before it, or goes on with the last one.
    Join {
        seams: Box<Seams>,
        block: Option<Numbered>,
    },
}

pub(super) enum Done {
    Opened(Opened),
    Read {
        blocks: Blocks,
        block: Numbered,
    },
    Framed(Numbered),
    Joined {
        seams: Box<Seams>,
        outcomes: Vec<Outcome>,
    },
    /// The input needs no more work.
    Ended(Vec<Outcome>),
}

/// A block with its place in the input, and what was found in it on a guess.
pub(super) struct Numbered {
    pub(super) number: u64,
    pub(super) block: Block,
    pub(super) guessed: Option<Box<(Stretch, Batch)>>,
}
