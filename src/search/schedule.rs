//! Which task comes next.
//!
//! The input whose turn it is comes first, and those after it get the threads that it cannot use.
//! Each of the two has its own allowance of memory, so the first can always go on, and the work
//! stops when the output is not being read.

use std::collections::VecDeque;

use super::lane::Lane;
use super::order::Order;
use super::shared_file::SharedFile;
use super::task::{Done, Inputs, Task};
use crate::decode::{Blocks, Buffer};
use crate::frame::Quota;
use crate::walk::Input;

const MIB: usize = 1 << 20;
/// What the inputs after the due one may hold between them.
const ALLOWANCE_AHEAD: usize = 6 * MIB;
/// How far a decompressor keeps ahead of framing, and the walk ahead of opening.
const BLOCKS_AHEAD: usize = 4;
const INPUTS_AHEAD: usize = 64;

pub(super) struct Schedule {
    pub(super) order: Order,
    pub(super) threads: usize,
    pub(super) samples_wanted: Quota,
    pub(super) shared_file: Option<SharedFile>,
    pub(super) spare_buffers: Vec<Buffer>,
    /// Gone while the next input is being found, and once there is none.
    inputs: Option<Inputs>,
    has_walked: bool,
    unopened: VecDeque<(u64, Input)>,
    /// The inputs that are open, in order.
    lanes: Vec<Lane>,
}

/// Who is asking for work.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// Never waits for a writer.
    Worker,
    /// The calling thread. It waits for a writer only if that holds back nothing else.
    Caller,
    /// The same, when one more record may end the search. It then leaves to the workers whatever
    /// they can do, so that no slow task keeps it from delivering that record.
    WatchfulCaller,
    /// Does nothing but read the stream with this number.
    Reader(u64),
}

/// A task that can be started. A number is the place of a lane.
#[derive(Clone, Copy)]
pub(super) enum Choice {
    Walk,
    Open,
    Read(usize),
    Frame(usize),
    Join(usize),
}

/// The input that a task is for, and which [pass](Lane::pass) over it.
#[derive(Clone, Copy)]
pub(super) struct Ticket(u64, u32);

impl Schedule {
    pub(super) fn new(inputs: Inputs, samples_wanted: Quota) -> Schedule {
        Schedule {
            order: Order::default(),
            threads: 1,
            samples_wanted,
            shared_file: None,
            spare_buffers: Vec::new(),
            inputs: Some(inputs),
            has_walked: false,
            unopened: VecDeque::new(),
            lanes: Vec::new(),
        }
    }

    /// Whether every input has had its turn.
    pub(super) fn is_finished(&self) -> bool {
        self.has_walked && self.order.due_input().is_none()
    }

    /// Stops all work on the input that is due, and makes the next one so.
    pub(super) fn end_turn(&mut self) {
        let due = self.order.due;
        self.unopened.pop_front_if(|(input, _)| *input == due);
        self.lanes.retain(|lane| lane.input != due);
        self.shared_file = None;
        self.order.end_turn();
    }

    /// The lane of the input that is due, if that is a stream.
    pub(super) fn due_stream(&mut self) -> Option<&mut Lane> {
        self.lanes.first_mut().filter(|lane| lane.input == self.order.due && lane.may_wait)
    }

    pub(super) fn choose(&self, role: Role) -> Option<Choice> {
        let (waiting, waiting_ahead) = self.order.sizes();
        let is_due = |lane: &Lane| lane.input == self.order.due;
        let ahead = self.lanes.iter().filter(|lane| !is_due(lane));
        let held_ahead: usize = ahead.map(|lane| lane.size() + lane.pending_size()).sum();
        let has_room_ahead = waiting_ahead + held_ahead < ALLOWANCE_AHEAD;
        let allowance = self.threads.clamp(2, 10) * MIB;

        let may_join = |lane: &Lane| {
            lane.can_join() && if is_due(lane) { waiting < allowance } else { has_room_ahead }
        };
        let may_read = |lane: &Lane| {
            let is_for_role = match role {
                Role::Reader(input) => lane.input == input,
                _ if !lane.may_wait => role != Role::WatchfulCaller,
                Role::Caller | Role::WatchfulCaller => {
                    is_due(lane) && !lane.has_reader && lane.blocks_under_way() == 0
                }
                Role::Worker => false,
            };
            let has_room =
                || if is_due(lane) { waiting + lane.size() < allowance } else { has_room_ahead };
            is_for_role && lane.can_read() && has_room()
        };
        let first = |test: &dyn Fn(&Lane) -> bool| self.lanes.iter().position(test);

        if let Role::Reader(_) = role {
            return first(&may_read).map(Choice::Read);
        }
        if role == Role::WatchfulCaller {
            let open = self.may_open(role, false).then_some(Choice::Open);
            return first(&may_read).map(Choice::Read).or(open);
        }
        // Decompressing is the slowest stage and cannot be shared, so it keeps ahead of framing.
        let is_behind = |lane: &Lane| lane.is_serial() && lane.blocks_under_way() < BLOCKS_AHEAD;
        first(&|lane| self.threads > 1 && is_behind(lane) && !lane.may_wait && may_read(lane))
            .map(Choice::Read)
            .or_else(|| first(&may_join).map(Choice::Join))
            .or_else(|| first(&Lane::can_frame).map(Choice::Frame))
            .or_else(|| self.may_walk(role).then_some(Choice::Walk))
            .or_else(|| first(&may_read).map(Choice::Read))
            .or_else(|| self.may_open(role, has_room_ahead).then_some(Choice::Open))
    }

    /// The next file may take long to find, so the caller looks only if it has nothing to wait for.
    fn may_walk(&self, role: Role) -> bool {
        let is_needed = match role {
            Role::Worker => self.unopened.len() < INPUTS_AHEAD && self.order.has_room(),
            _ => self.order.due_input().is_none(),
        };
        self.inputs.is_some() && is_needed
    }

    fn may_open(&self, role: Role, has_room_ahead: bool) -> bool {
        let Some((number, input)) = self.unopened.front() else { return false };
        if *number == self.order.due {
            return role != Role::Worker || !input.origin.waits_its_turn();
        }
        // A decompressor can take 8 MiB or more, so among many threads not each gets its own.
        let most_open = self.threads.min(4 + self.threads / 2);
        !input.origin.waits_its_turn() && has_room_ahead && self.lanes.len() < most_open
    }

    /// Whether doing `choice`, or with none waiting for the other threads, may wait for a writer.
    pub(super) fn may_wait(&self, choice: Option<Choice>) -> bool {
        match choice {
            None => self.lanes.first().is_some_and(|lane| lane.may_wait),
            Some(Choice::Open) => self.unopened.front().is_some_and(|(_, it)| it.origin.may_wait()),
            Some(Choice::Read(lane)) => self.lanes[lane].may_wait,
            Some(Choice::Walk | Choice::Frame(_) | Choice::Join(_)) => false,
        }
    }

    pub(super) fn start(&mut self, choice: Choice) -> (Ticket, Task) {
        let (lane, task) = match choice {
            Choice::Walk => {
                return (
                    Ticket(self.order.due, 0),
                    Task::Walk(self.inputs.take().expect("it was chosen")),
                );
            }
            Choice::Open => {
                let (number, input) = self.unopened.pop_front().expect("it was chosen");
                self.lanes.push(Lane::opening(number));
                return (
                    Ticket(number, 0),
                    Task::Open { input, samples_wanted: self.samples_wanted },
                );
            }
            Choice::Read(lane) => (lane, self.lanes[lane].read(self.spare_buffers.pop())),
            Choice::Frame(lane) => (lane, self.lanes[lane].frame()),
            Choice::Join(lane) => (lane, self.lanes[lane].join()),
        };
        (Ticket(self.lanes[lane].input, self.lanes[lane].pass), task.expect("it was chosen"))
    }

    pub(super) fn finish(&mut self, Ticket(input, pass): Ticket, done: Done) {
        // There is none if the input has ended, had its turn or been opened afresh while the task ran.
        let lane = self.lanes.iter_mut().find(|lane| (lane.input, lane.pass) == (input, pass));
        match (done, lane) {
            (Done::Walked(Some((input, inputs))), _) => {
                self.unopened.push_back((self.order.add_input(&input), input));
                self.inputs = Some(inputs);
            }
            (Done::Walked(None), _) => self.has_walked = true,
            (_, None) => {}
            (Done::Opened(opened), Some(lane)) => {
                if let (true, Blocks::Plain(file, start)) = (opened.is_shared, &opened.blocks) {
                    self.shared_file = Some(SharedFile { file: file.clone(), start: *start });
                }
                lane.open(opened);
            }
            (Done::Read { blocks, block }, Some(lane)) => lane.after_read(blocks, block),
            (Done::Framed(block), Some(lane)) => lane.after_frame(block),
            (Done::Joined { joiner, outcomes }, Some(lane)) => {
                lane.after_join(joiner);
                outcomes.into_iter().for_each(|outcome| self.order.push(input, outcome));
            }
            (Done::Ended(outcomes), Some(_)) => {
                self.lanes.retain(|lane| lane.input != input);
                outcomes.into_iter().for_each(|outcome| self.order.push(input, outcome));
            }
        }
    }

    pub(super) fn is_open(&self, input: u64) -> bool {
        self.lanes.iter().any(|lane| lane.input == input)
    }
}
