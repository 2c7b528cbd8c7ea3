//! Where the results of each input wait for its turn.

use std::collections::VecDeque;
use std::path::PathBuf;

use super::SearchError;
use super::sorted::Skipped;
use crate::filter::Path;
use crate::render::Batch;
use crate::walk::{Input, Origin};

const MOST_INPUTS: usize = 256;

/// The next thing that an input has to tell.
#[expect(clippy::large_enum_variant, reason = "nearly every one is a batch")]
pub(super) enum Outcome {
    Batch {
        batch: Batch,
        /// How much of the input had been read by then.
        progress: u64,
    },
    /// No wrapper had anything at the path of the records, but these paths hold arrays of objects.
    NothingAtPath(Vec<Path>),
    /// The batches to come start after this part of the file.
    Skipped(Skipped),
    /// It was said to be sorted, and is not.
    OutOfOrder,
    End(End),
    /// It is a walked file that has vanished, or that the results are written to.
    PassedOver,
}

/// An input's error, or how many of its sequences could not be transcoded.
pub(super) type End = Result<u64, SearchError>;

/// Inputs are numbered as they are found.
#[derive(Default)]
pub(super) struct Order {
    /// The number of the input whose turn it is.
    pub(super) due: u64,
    inputs: VecDeque<Waiting>,
    size: usize,
}

pub(super) struct Waiting {
    pub(super) path: PathBuf,
    pub(super) is_walked: bool,
    waits_its_turn: bool,
    outcomes: VecDeque<Outcome>,
    size: usize,
}

impl Outcome {
    fn size(&self) -> usize {
        match self {
            Outcome::Batch { batch, .. } => batch.size(),
            _ => 0,
        }
    }
}

impl Order {
    /// Makes room for one more input, and returns its number.
    pub(super) fn add_input(&mut self, input: &Input) -> u64 {
        self.inputs.push_back(Waiting {
            path: input.path.clone(),
            is_walked: matches!(input.origin, Origin::Walked),
            waits_its_turn: input.origin.waits_its_turn(),
            outcomes: VecDeque::new(),
            size: 0,
        });
        self.due + self.inputs.len() as u64 - 1
    }

    /// A stream may take any time, and the files after it may change meanwhile.
    pub(super) fn has_room(&self) -> bool {
        self.inputs.len() < MOST_INPUTS && !self.inputs.back().is_some_and(|it| it.waits_its_turn)
    }

    pub(super) fn due_input(&self) -> Option<&Waiting> {
        self.inputs.front()
    }

    /// `input` must not have had its turn.
    pub(super) fn push(&mut self, input: u64, outcome: Outcome) {
        let (waiting, size) = (&mut self.inputs[(input - self.due) as usize], outcome.size());
        waiting.outcomes.push_back(outcome);
        waiting.size += size;
        self.size += size;
    }

    pub(super) fn peek(&self) -> Option<&Outcome> {
        self.inputs.front()?.outcomes.front()
    }

    pub(super) fn pop(&mut self) -> Option<Outcome> {
        let waiting = self.inputs.front_mut()?;
        let outcome = waiting.outcomes.pop_front()?;
        waiting.size -= outcome.size();
        self.size -= outcome.size();
        Some(outcome)
    }

    /// Drops what is left of the input that is due.
    pub(super) fn end_turn(&mut self) {
        self.size -= self.inputs.pop_front().map_or(0, |waiting| waiting.size);
        self.due += 1;
    }

    /// The memory held for the input that is due, and for those after it.
    pub(super) fn sizes(&self) -> (usize, usize) {
        let due = self.inputs.front().map_or(0, |waiting| waiting.size);
        (due, self.size - due)
    }
}
