//! How far each block of one open input has come, from being read to being joined.

use super::{InputId, Job, JoinerState, Outcome, ReadMode};
use crate::decode::BLOCK_SIZE;

#[derive(Debug, Default)]
pub(super) struct OpenInput {
    pub(super) id: InputId,
    /// Jobs from before it was last opened may still be running, and this tells them apart.
    pub(super) times_opened: u32,
    /// `None` while it is being opened.
    pub(super) read_mode: Option<ReadMode>,
    /// Whether a thread has been started just to read it.
    pub(super) has_reader: bool,
    /// False once its last block has been read, and while a job has its only decoder.
    is_readable: bool,
    /// How many blocks have been handed out to be read, and how many of those have been joined.
    pub(super) blocks_begun: u64,
    blocks_joined: u64,
    /// The blocks that wait for their next job. Those that are framed have their batch's size.
    unframed: Vec<u64>,
    framed: Vec<(u64, usize)>,
    joiner: JoinerState,
    /// False while it is being opened or joined.
    is_joiner_free: bool,
}

impl OpenInput {
    pub(super) fn being_opened(id: InputId) -> OpenInput {
        OpenInput { id, ..OpenInput::default() }
    }

    pub(super) fn is_stream(&self) -> bool {
        self.read_mode == Some(ReadMode::Stream)
    }

    /// How many blocks are somewhere between being read and having been joined.
    pub(super) fn blocks_under_way(&self) -> usize {
        (self.blocks_begun - self.blocks_joined) as usize
    }

    /// The memory of those blocks and their batches.
    pub(super) fn blocks_size(&self) -> usize {
        let batches: usize = self.framed.iter().map(|(_, size)| size).sum();
        self.blocks_under_way() * BLOCK_SIZE + batches
    }

    /// The memory that its joiner holds.
    pub(super) fn held_size(&self) -> usize {
        self.joiner.held_size
    }

    pub(super) fn next_read(&self) -> Option<Job> {
        let is_expected = match self.read_mode? {
            ReadMode::Parallel { expected_blocks } => self.blocks_begun < expected_blocks,
            ReadMode::Serial | ReadMode::Stream => true,
        };
        // Reading ahead pays only if the block can be framed ahead too, and is likely to be there.
        let is_useful = self.blocks_under_way() == 0 || self.joiner.has_guess && is_expected;
        (self.is_readable && is_useful).then_some(Job::Read(self.id, self.blocks_begun))
    }

    pub(super) fn next_frame(&self) -> Option<Job> {
        let earliest = self.unframed.iter().min().filter(|_| self.joiner.has_guess)?;
        Some(Job::Frame(self.id, *earliest))
    }

    pub(super) fn next_join(&self) -> Option<Job> {
        let next = self.blocks_joined;
        // A block that can be framed on a guess is, because that does not tie up the joiner.
        let is_ready = self.joiner.is_mid_block
            || self.framed.iter().any(|&(block, _)| block == next)
            || !self.joiner.has_guess && self.unframed.contains(&next);
        (self.is_joiner_free && is_ready).then_some(Job::Join(self.id, next))
    }

    pub(super) fn start(&mut self, job: Job) {
        match job {
            Job::Find(_) | Job::Open(_) => {}
            Job::Read(..) => {
                self.blocks_begun += 1;
                self.is_readable = matches!(self.read_mode, Some(ReadMode::Parallel { .. }));
            }
            Job::Frame(_, block) => self.unframed.retain(|&it| it != block),
            Job::Join(_, block) => {
                self.unframed.retain(|&it| it != block);
                self.framed.retain(|&(it, _)| it != block);
                self.is_joiner_free = false;
            }
        }
    }

    pub(super) fn finish(&mut self, job: Job, outcome: Outcome) {
        match (job, outcome) {
            (_, Outcome::Opened(read_mode)) => {
                *self = OpenInput {
                    times_opened: self.times_opened + 1,
                    read_mode: Some(read_mode),
                    is_readable: true,
                    is_joiner_free: true,
                    ..OpenInput::being_opened(self.id)
                };
            }
            (Job::Read(_, block), Outcome::Read { is_last }) => {
                // Reads of a plain file finish in any order, so one must not undo another's end.
                let is_parallel = matches!(self.read_mode, Some(ReadMode::Parallel { .. }));
                self.is_readable = !is_last && (self.is_readable || !is_parallel);
                self.unframed.push(block);
            }
            (Job::Frame(_, block), Outcome::Framed { batch_size }) => {
                self.framed.push((block, batch_size));
            }
            (_, Outcome::Joined { joiner, .. }) => {
                self.blocks_joined += u64::from(!joiner.is_mid_block);
                (self.joiner, self.is_joiner_free) = (joiner, true);
            }
            _ => unreachable!("{job:?} cannot lead to {outcome:?} in an input that stays open"),
        }
    }
}
