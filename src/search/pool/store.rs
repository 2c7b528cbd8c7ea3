//! The files, blocks and events that the schedule knows only by number and size.
//!
//! The store decides nothing. It lends a task what its job needs, takes back what comes of it, and
//! sums that up for the schedule.

use std::collections::{BTreeMap, VecDeque};
use std::path::Path;
use std::sync::Arc;

use super::joiner::Joiner;
use super::schedule::{InputId, Job, Outcome};
use super::task::{Done, ReadBlock, Task};
use crate::decode::{Blocks, Buffer};
use crate::frame::Guess;
use crate::search::deliver::Event;
use crate::search::follow::LogId;
use crate::search::source::{FoundArchive, Input, Inputs, SharedFile};

#[derive(Default)]
pub(super) struct Store {
    inputs: Option<Inputs>,
    /// The inputs that have been found, and not yet delivered.
    slots: BTreeMap<InputId, Slot>,
    spare_buffers: Vec<Buffer>,
}

struct Slot {
    path: Arc<Path>,
    log: Option<LogId>,
    unopened: Option<Input>,
    open: Option<Box<OpenSlot>>,
    shared: Option<SharedFile>,
    events: VecDeque<Event>,
}

/// What an input has while it is being read. Whatever a task has borrowed is `None`.
struct OpenSlot {
    blocks: Option<Blocks>,
    joiner: Option<Box<Joiner>>,
    guess: Option<Guess>,
    read: Vec<ReadBlock>,
}

impl Store {
    pub(super) fn new(inputs: Inputs) -> Store {
        Store { inputs: Some(inputs), ..Store::default() }
    }

    pub(super) fn task(&mut self, job: Job) -> Task {
        self.try_task(job).expect("the schedule starts a job only when its parts are at hand")
    }

    fn try_task(&mut self, job: Job) -> Option<Task> {
        Some(match job {
            Job::Find(_) => Task::Find(self.inputs.take()?),
            Job::Open(input) => Task::Open(self.slot(input).unopened.take()?),
            Job::Read(input, number) => {
                let blocks = &mut self.open_slot(input).blocks;
                let blocks = blocks.as_ref()?.share().or_else(|| blocks.take())?;
                Task::Read { blocks, number, buffer: self.spare_buffers.pop() }
            }
            Job::Frame(input, number) => {
                let (path, open) = (self.slot(input).path.clone(), self.open_slot(input));
                Task::Frame { path, block: open.take_block(number)?, guess: Box::new(open.guess?) }
            }
            Job::Join(input, number) => {
                let (path, open) = (self.slot(input).path.clone(), self.open_slot(input));
                // A block that is partly joined is already with the joiner.
                Task::Join { path, joiner: open.joiner.take()?, block: open.take_block(number) }
            }
        })
    }

    /// Keeps what a task for `input` has brought back, and says how it went.
    pub(super) fn put(&mut self, input: InputId, done: Done) -> Outcome {
        match done {
            Done::Found(found, inputs) => {
                let (kind, path, log) = (found.kind(), found.path().into(), found.log());
                let (unopened, events) = (Some(found), VecDeque::new());
                self.slots
                    .insert(input, Slot { path, log, unopened, open: None, shared: None, events });
                self.inputs = Some(inputs);
                Outcome::Found(kind)
            }
            Done::NoMoreInputs => Outcome::NoMoreInputs,
            Done::Opened { blocks, read_mode, joiner, shared } => {
                let (blocks, joiner, slot) = (Some(blocks), Some(joiner), self.slot(input));
                slot.open = Some(Box::new(OpenSlot { blocks, joiner, guess: None, read: vec![] }));
                slot.shared = shared;
                Outcome::Opened(read_mode)
            }
            Done::PassedOver => {
                self.slots.remove(&input);
                Outcome::PassedOver
            }
            Done::Read { blocks, block } => {
                let (open, is_last) = (self.open_slot(input), block.block.end.is_some());
                // A decompressor is large, so it is freed as soon as it has given its last block. And a
                // small walked file is then closed by its joiner, which does not hold the pool's lock.
                if is_last {
                    open.blocks = None;
                } else {
                    open.blocks.get_or_insert(blocks);
                }
                open.read.push(block);
                Outcome::Read { is_last }
            }
            Done::Framed(block) => {
                let batch_size = block.guessed.as_ref().map_or(0, |it| it.batch.heap_size());
                self.open_slot(input).read.push(block);
                Outcome::Framed { batch_size }
            }
            Done::Joined { joiner, events, used_buffer } => {
                let (open, state) = (self.open_slot(input), joiner.state());
                (open.guess, open.joiner) = (joiner.guess(), Some(joiner));
                self.spare_buffers.extend(used_buffer);
                Outcome::Joined { joiner: state, events_size: self.add_events(input, events) }
            }
            Done::Ended { events, used_buffer } => {
                self.slot(input).open = None;
                self.spare_buffers.extend(used_buffer);
                Outcome::Ended { events_size: self.add_events(input, events) }
            }
        }
    }

    pub(super) fn path(&mut self, input: InputId) -> &Path {
        &self.slot(input).path
    }

    pub(super) fn log(&mut self, input: InputId) -> Option<LogId> {
        self.slot(input).log
    }

    pub(super) fn set_inputs(&mut self, inputs: Inputs) {
        self.inputs = Some(inputs);
    }

    pub(super) fn take_event(&mut self, input: InputId) -> Event {
        self.slot(input).events.pop_front().expect("the schedule has counted an event")
    }

    pub(super) fn take_archive(&mut self, input: InputId) -> Option<Box<FoundArchive>> {
        match self.slot(input).events.pop_front_if(|event| matches!(event, Event::Archive(_))) {
            Some(Event::Archive(archive)) => Some(archive),
            _ => None,
        }
    }

    pub(super) fn take_shared_file(&mut self, input: InputId) -> Option<SharedFile> {
        self.slot(input).shared.take()
    }

    /// Closes `input`, and drops whatever is left of it.
    pub(super) fn remove(&mut self, input: InputId) {
        self.slots.remove(&input);
    }

    /// Returns their size.
    pub(super) fn add_events(&mut self, input: InputId, events: Vec<Event>) -> usize {
        let size = events.iter().map(Event::size).sum();
        self.slot(input).events.extend(events);
        size
    }

    fn slot(&mut self, input: InputId) -> &mut Slot {
        self.slots.get_mut(&input).expect("the schedule names only inputs that are under way")
    }

    fn open_slot(&mut self, input: InputId) -> &mut OpenSlot {
        self.slot(input).open.as_mut().expect("the schedule has the input as open")
    }
}

impl OpenSlot {
    fn take_block(&mut self, number: u64) -> Option<ReadBlock> {
        let index = self.read.iter().position(|block| block.number == number)?;
        Some(self.read.swap_remove(index))
    }
}
