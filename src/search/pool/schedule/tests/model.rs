//! Made-up inputs, and the part of the store and the tasks that the schedule can see.

use std::collections::{BTreeMap, VecDeque};

use fastrand::Rng;

use crate::decode::BLOCK_SIZE;
use crate::search::pool::schedule::{InputId, Job, JoinerState, Outcome, ReadMode};
use crate::search::source::InputKind;

#[derive(Clone, Copy, Debug)]
pub(super) struct Input {
    pub(super) kind: InputKind,
    pub(super) read_mode: ReadMode,
    /// `u64::MAX` for an input that never ends.
    pub(super) blocks: u64,
    /// The size of each block's batch.
    pub(super) batch_size: usize,
    /// The first block after which there is a guess.
    pub(super) guess_from: u64,
    /// How many tasks it takes to join each block.
    pub(super) joins_per_block: u32,
    /// Joining this block has the input opened again. Nothing is passed on before that.
    pub(super) reopens_at: Option<u64>,
    pub(super) vanishes: bool,
    /// Opening it fails, and the error is its one event.
    pub(super) fails: bool,
    /// It is one record that never ends, so its joiner holds every block and makes no event.
    pub(super) is_one_record: bool,
    /// A read of this block, or of a later one, waits for ever.
    pub(super) idle_from: Option<u64>,
    /// The sink stops the input after so many events. With 0, the caller passes over it.
    pub(super) stops_after: Option<usize>,
}

/// An event: its input, its block, and which of the block's joins made it.
pub(super) type Event = (InputId, u64, u32);

#[derive(Default)]
pub(super) struct World {
    pub(super) inputs: Vec<Input>,
    states: BTreeMap<InputId, State>,
}

#[derive(Default)]
struct State {
    was_reopened: bool,
    joins_of_block: u32,
    held_size: usize,
    events: VecDeque<Event>,
    /// The blocks that take memory, and whether each has a batch too.
    blocks: BTreeMap<u64, bool>,
}

impl Input {
    pub(super) fn file(blocks: u64, batch_size: usize) -> Input {
        Input {
            kind: InputKind::Named,
            read_mode: ReadMode::Parallel { expected_blocks: blocks },
            blocks,
            batch_size,
            guess_from: 0,
            joins_per_block: 1,
            reopens_at: None,
            vanishes: false,
            fails: false,
            is_one_record: false,
            idle_from: None,
            stops_after: None,
        }
    }

    pub(super) fn stream(blocks: u64) -> Input {
        Input {
            kind: InputKind::Provided,
            read_mode: ReadMode::Stream,
            ..Input::file(blocks, 1000)
        }
    }

    pub(super) fn random(random: &mut Rng) -> Input {
        if random.u8(..12) == 0 {
            return Input { fails: true, ..Input::file(1, 300) };
        }
        let blocks = 1 + random.choice([0, 0, 1, 3, 10, 40]).unwrap();
        let batch_size = random.choice([300, 300, 50_000, BLOCK_SIZE, 4 * BLOCK_SIZE]).unwrap();
        // A file may have grown or shrunk since it was opened.
        let expected_blocks = random.choice([blocks, blocks, 1, blocks + 5]).unwrap();
        let (kind, read_mode) = match random.u8(..10) {
            0 => (InputKind::NamedStream, ReadMode::Stream),
            1 => (InputKind::Provided, ReadMode::Stream),
            2 => (InputKind::Provided, ReadMode::Parallel { expected_blocks }),
            3 => (InputKind::InOrder, ReadMode::Serial),
            4..6 => (InputKind::Walked, ReadMode::Serial),
            6..8 => (InputKind::Walked, ReadMode::Parallel { expected_blocks }),
            _ => (InputKind::Named, ReadMode::Parallel { expected_blocks }),
        };
        Input {
            kind,
            read_mode,
            guess_from: random.choice([0, 0, 0, 2, u64::MAX]).unwrap(),
            joins_per_block: random.choice([1, 1, 1, 3]).unwrap(),
            reopens_at: (read_mode != ReadMode::Stream && random.u8(..6) == 0)
                .then(|| random.u64(..blocks)),
            vanishes: kind == InputKind::Walked && random.u8(..6) == 0,
            ..Input::file(blocks, batch_size)
        }
    }
}

impl World {
    pub(super) fn new(inputs: Vec<Input>) -> World {
        World { inputs, ..World::default() }
    }

    /// What one thread, doing one thing after another, would deliver.
    pub(super) fn expected_events(&self) -> Vec<Event> {
        let of_input = |(id, input): (InputId, &Input)| {
            let joins = input.joins_per_block;
            let blocks = 0..input.idle_from.unwrap_or(input.blocks);
            let events = blocks.flat_map(move |block| (0..joins).map(move |it| (id, block, it)));
            events.take(input.stops_after.unwrap_or(usize::MAX))
        };
        (0..).zip(&self.inputs).filter(|(_, input)| !input.vanishes).flat_map(of_input).collect()
    }

    /// Whether `job` depends on another program.
    pub(super) fn may_wait(&self, job: Job) -> bool {
        match job {
            Job::Open(id) => self.inputs[id as usize].kind == InputKind::NamedStream,
            Job::Read(id, _) => self.inputs[id as usize].read_mode == ReadMode::Stream,
            _ => false,
        }
    }

    pub(super) fn never_ends(&self, job: Job) -> bool {
        let Job::Read(input, block) = job else { return false };
        self.inputs[input as usize].idle_from.is_some_and(|idle| block >= idle)
    }

    pub(super) fn start(&mut self, job: Job) {
        if let Job::Read(input, block) = job {
            let is_new = self.state(input).blocks.insert(block, false).is_none();
            assert!(is_new, "{job:?} was started twice");
        }
    }

    pub(super) fn finish(&mut self, job: Job) -> Outcome {
        let Some(&input) = self.inputs.get(job.input() as usize) else {
            return Outcome::NoMoreInputs;
        };
        match job {
            Job::Find(_) => Outcome::Found(input.kind),
            Job::Open(_) if input.vanishes => Outcome::PassedOver,
            Job::Open(id) if input.fails => self.join(id, 0, input),
            Job::Open(_) => Outcome::Opened(input.read_mode),
            Job::Read(_, block) => Outcome::Read { is_last: block >= input.blocks - 1 },
            Job::Frame(id, block) => {
                self.state(id).blocks.insert(block, true);
                Outcome::Framed { batch_size: input.batch_size }
            }
            Job::Join(id, block) => self.join(id, block, input),
        }
    }

    fn join(&mut self, id: InputId, block: u64, input: Input) -> Outcome {
        let state = self.state(id);
        let will_reopen = input.reopens_at.filter(|_| !state.was_reopened);
        if will_reopen == Some(block) {
            *state = State { was_reopened: true, ..State::default() };
            return Outcome::Opened(input.read_mode);
        }
        let is_silent = will_reopen.is_some() || input.is_one_record;
        let events_size = if is_silent { 0 } else { input.batch_size };
        state.held_size += if input.is_one_record { BLOCK_SIZE } else { 0 };
        state.events.extend((events_size > 0).then_some((id, block, state.joins_of_block)));
        state.joins_of_block = (state.joins_of_block + 1) % input.joins_per_block;
        let is_mid_block = state.joins_of_block > 0;
        if is_mid_block {
            state.blocks.insert(block, false);
        } else if block == input.blocks - 1 {
            state.blocks.clear();
            return Outcome::Ended { events_size };
        } else {
            state.blocks.remove(&block);
        }
        let (has_guess, held_size) = (block >= input.guess_from, state.held_size);
        let joiner = JoinerState { is_mid_block, has_guess, held_size };
        Outcome::Joined { joiner, events_size }
    }

    /// Returns the event, its size, and whether it is the last that the sink wants of the input.
    pub(super) fn take_event(&mut self, id: InputId) -> (Event, usize, bool) {
        let input = self.inputs[id as usize];
        let event @ (_, block, join) = self.state(id).events.pop_front().expect("no event waits");
        let count = block * u64::from(input.joins_per_block) + u64::from(join) + 1;
        let is_last = (block + 1, join + 1) == (input.blocks, input.joins_per_block);
        (event, input.batch_size, is_last || input.stops_after == Some(count as usize))
    }

    pub(super) fn close(&mut self, id: InputId) {
        self.states.remove(&id);
    }

    /// The memory of the blocks, batches, events and unfinished records of the inputs that are `wanted`.
    pub(super) fn memory(&self, wanted: impl Fn(InputId) -> bool) -> usize {
        let of_input = |(&id, state): (&InputId, &State)| {
            let batches = state.events.len() + state.blocks.values().filter(|it| **it).count();
            let batch_size = self.inputs[id as usize].batch_size;
            state.blocks.len() * BLOCK_SIZE + batches * batch_size + state.held_size
        };
        self.states.iter().filter(|(id, _)| wanted(**id)).map(of_input).sum()
    }

    fn state(&mut self, id: InputId) -> &mut State {
        self.states.entry(id).or_default()
    }
}
