//! One open input, with its blocks on their way from being read to being joined.

use super::join::Joiner;
use super::open::Opened;
use super::task::{NumberedBlock, Task};
use crate::decode::{BLOCK_SIZE, Blocks, Buffer};
use crate::frame::Guess;

/// All but `input` is empty while the input is being opened. What a task needs is taken out while
/// that task runs.
#[derive(Default)]
pub(super) struct Lane {
    pub(super) input: u64,
    /// How often it has been opened. Tasks from before the last time may still be running.
    pub(super) pass: u32,
    /// Whether a read may wait for a writer, and whether a thread has been set aside to do so.
    pub(super) may_wait: bool,
    pub(super) has_reader: bool,
    /// Gone for good once the end has been read.
    blocks: Option<Blocks>,
    expected_blocks: u64,
    /// How many blocks have been handed out to be read, and how many of those are done with.
    pub(super) begun: u64,
    joined: u64,
    unframed: Vec<NumberedBlock>,
    framed: Vec<NumberedBlock>,
    guess: Option<Guess>,
    joiner: Option<Box<Joiner>>,
}

impl Lane {
    pub(super) fn opening(input: u64) -> Lane {
        Lane { input, ..Lane::default() }
    }

    pub(super) fn open(&mut self, Opened { blocks, size, joiner, .. }: Opened) {
        let is_plain = matches!(blocks, Blocks::Plain(..));
        *self = Lane {
            pass: self.pass + 1,
            may_wait: blocks.may_wait(),
            expected_blocks: if is_plain { size / BLOCK_SIZE as u64 + 1 } else { u64::MAX },
            blocks: Some(blocks),
            joiner: Some(joiner),
            ..Lane::opening(self.input)
        };
    }

    pub(super) fn blocks_under_way(&self) -> usize {
        (self.begun - self.joined) as usize
    }

    /// The memory that those blocks take.
    pub(super) fn size(&self) -> usize {
        let guessed = self.framed.iter().filter_map(|block| block.guessed.as_deref());
        self.blocks_under_way() * BLOCK_SIZE + guessed.map(|(_, batch)| batch.size()).sum::<usize>()
    }

    /// The memory that its joiner holds.
    pub(super) fn pending_size(&self) -> usize {
        self.joiner.as_ref().map_or(0, |joiner| joiner.pending_size())
    }

    /// Whether only one thread at a time can read it.
    pub(super) fn is_serial(&self) -> bool {
        matches!(self.blocks, Some(Blocks::Decoded(_)))
    }

    /// A block is read ahead only if it can be framed ahead, and is likely to be there.
    pub(super) fn can_read(&self) -> bool {
        let is_worth_it = self.guess.is_some() && self.begun < self.expected_blocks;
        self.blocks.is_some() && (self.blocks_under_way() == 0 || is_worth_it)
    }

    pub(super) fn can_frame(&self) -> bool {
        self.guess.is_some() && !self.unframed.is_empty()
    }

    pub(super) fn can_join(&self) -> bool {
        let has_next = |blocks: &[NumberedBlock]| blocks.iter().any(|it| it.number == self.joined);
        self.joiner.as_ref().is_some_and(|joiner| {
            joiner.seams.is_busy()
                || has_next(&self.framed)
                || self.guess.is_none() && has_next(&self.unframed)
        })
    }

    pub(super) fn read(&mut self, buffer: Option<Buffer>) -> Option<Task> {
        let blocks = self.blocks.as_ref()?.share().or_else(|| self.blocks.take())?;
        self.begun += 1;
        Some(Task::Read { blocks, number: self.begun - 1, buffer })
    }

    pub(super) fn frame(&mut self) -> Option<Task> {
        let guess = Box::new(self.guess?);
        let earliest = (0..self.unframed.len()).min_by_key(|&at| self.unframed[at].number)?;
        Some(Task::Frame { block: self.unframed.swap_remove(earliest), guess })
    }

    pub(super) fn join(&mut self) -> Option<Task> {
        let (joiner, next) = (self.joiner.take()?, self.joined);
        // A block that is partly joined is in neither list.
        let block = [&mut self.framed, &mut self.unframed].into_iter().find_map(|blocks| {
            Some(blocks.swap_remove(blocks.iter().position(|it| it.number == next)?))
        });
        Some(Task::Join { joiner, block })
    }

    pub(super) fn after_read(&mut self, blocks: Blocks, read: NumberedBlock) {
        if read.block.end.is_some() {
            self.blocks = None;
        } else if let Blocks::Decoded(_) = blocks {
            self.blocks = Some(blocks);
        }
        self.unframed.push(read);
    }

    pub(super) fn after_frame(&mut self, block: NumberedBlock) {
        self.framed.push(block);
    }

    pub(super) fn after_join(&mut self, joiner: Box<Joiner>) {
        self.joined += u64::from(!joiner.seams.is_busy());
        self.guess = joiner.guess();
        self.joiner = Some(joiner);
    }
}
