//! The pieces of work that threads do. A task owns all that it needs, so no lock is held meanwhile.

use std::path::Path;
use std::sync::Arc;

use super::addition::{Addition, Pause};
use super::joiner::{Again, Joined, Joiner};
use super::schedule::ReadMode;
use super::worker::{Guessed, Worker};
use crate::decode::{BLOCK_SIZE, Block, Blocks, Buffer};
use crate::frame::Guess;
use crate::search::SearchError;
use crate::search::deliver::{End, Event};
use crate::search::source::{Input, Inputs, Opened, Origin, SharedFile};

/// A [`Job`](super::schedule::Job) of the same name, with what it works on.
pub(super) enum Task {
    Find(Inputs),
    Open(Input),
    Read { blocks: Blocks, number: u64, buffer: Option<Buffer> },
    Frame { path: Arc<Path>, block: ReadBlock, guess: Box<Guess> },
    Join { path: Arc<Path>, joiner: Box<Joiner>, block: Option<ReadBlock> },
}

/// What a task brings back.
pub(super) enum Done {
    Found(Input, Inputs),
    NoMoreInputs,
    Opened { blocks: Blocks, read_mode: ReadMode, joiner: Box<Joiner>, shared: Option<SharedFile> },
    PassedOver,
    Read { blocks: Blocks, block: ReadBlock },
    Framed(ReadBlock),
    Joined { joiner: Box<Joiner>, events: Vec<Event>, used_buffer: Option<Buffer> },
    Ended { events: Vec<Event>, used_buffer: Option<Buffer> },
}

/// A block that has been read, and not yet joined.
pub(super) struct ReadBlock {
    pub(super) number: u64,
    pub(super) block: Block,
    pub(super) guessed: Option<Box<Guessed>>,
}

impl Task {
    pub(super) fn run(self, worker: &mut Worker) -> Done {
        match self {
            Task::Find(mut inputs) => match inputs.next() {
                Some(input) => Done::Found(input, inputs),
                None => Done::NoMoreInputs,
            },
            Task::Open(Input { origin: Origin::Events(events), .. }) => ended(events),
            Task::Open(Input { origin: Origin::Addition(_, addition), .. }) => {
                resume(*addition, false, worker)
            }
            Task::Open(input) => match worker.open(input) {
                Ok(Some(opened)) => start_reading(opened, worker),
                Ok(None) => Done::PassedOver,
                Err(error) => ended(vec![Event::End(End::Failed(SearchError::Open(error)))]),
            },
            Task::Read { mut blocks, number, buffer } => {
                let block = blocks.read(number, buffer.unwrap_or_else(Buffer::new));
                Done::Read { blocks, block: ReadBlock { number, block, guessed: None } }
            }
            Task::Frame { path, block, guess } => {
                worker.set_input(&path);
                let guessed = worker.frame_on_guess(block.block.text(), *guess).map(Box::new);
                Done::Framed(ReadBlock { guessed, ..block })
            }
            Task::Join { path, mut joiner, block } => {
                worker.set_input(&path);
                if let Some(ReadBlock { block, guessed, .. }) = block {
                    joiner.add_block(block, guessed);
                }
                let joined = joiner.run(worker);
                let used_buffer = joiner.take_used_buffer();
                match joined {
                    Joined::More(events) => Done::Joined { joiner, events, used_buffer },
                    Joined::Ended(mut events, end) => {
                        events.extend(joiner.end(end));
                        Done::Ended { events, used_buffer }
                    }
                    Joined::Archive(archive) => ended(vec![Event::Archive(Box::new(archive))]),
                    Joined::Again { only_text } => match joiner.again(only_text, worker.plan()) {
                        Again::Opened(opened) => start_reading(opened, worker),
                        Again::Addition(addition) => resume(addition, only_text, worker),
                    },
                    Joined::Reopened(opened) => start_reading(opened, worker),
                }
            }
        }
    }
}

fn start_reading(mut opened: Opened, worker: &Worker) -> Done {
    let shared = opened.shared.take();
    let (joiner, blocks) = Joiner::new(opened, worker.plan());
    read(joiner, blocks, shared)
}

fn resume(addition: Addition, only_text: bool, worker: &mut Worker) -> Done {
    let unread =
        Pause { mark: addition.mark.clone(), read: None, has_records: false, is_over: false };
    match Joiner::resume(addition, only_text, worker) {
        Ok(Some((joiner, blocks))) => read(joiner, blocks, None),
        Ok(None) => ended(vec![Event::Paused(Box::new(unread)), Event::End(End::Stopped)]),
        Err(error) => ended(vec![Event::End(End::Failed(SearchError::Read(error)))]),
    }
}

fn ended(events: Vec<Event>) -> Done {
    Done::Ended { events, used_buffer: None }
}

fn read(joiner: Joiner, blocks: Blocks, shared: Option<SharedFile>) -> Done {
    let read_mode = match &blocks {
        Blocks::Plain(_, span) => {
            let size = span.end.saturating_sub(span.start);
            ReadMode::Parallel { expected_blocks: size / BLOCK_SIZE as u64 + 1 }
        }
        blocks if blocks.may_wait() => ReadMode::Stream,
        _ => ReadMode::Serial,
    };
    Done::Opened { blocks, read_mode, joiner: Box::new(joiner), shared }
}
