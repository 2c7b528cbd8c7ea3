//! Which job comes next. This is plain data: it knows inputs and blocks only by number and size,
//! so its tests need no files and no threads.
//!
//! The *current* input, which is being delivered, comes first. Later inputs get the threads that it
//! cannot use. The two have separate budgets of memory. So the current input can always go on, and
//! all work soon stops if no one is reading the output.
//!
//! - The current input may hold 1 MiB for each thread, but from 2 to 10 MiB, and the later ones 6
//!   MiB between them. A block is counted before the size of its batch is known, so the peak can be
//!   twice as much.
//! - No more inputs are open than there are threads, and at most 20.
//! - A pipe, a FIFO or standard input is not touched until it is current, and no later input is
//!   touched before its end. The calling thread reads it, or after two reads a thread of its own.
//! - Under `-q`, `-l` and `-m` the calling thread leaves the jobs to the workers, so that it can
//!   stop at once.

mod job;
mod open_input;
mod queue;
mod sleepers;
#[cfg(test)]
mod tests;

pub(super) use self::job::{Goal, InputId, Job, JoinerState, Outcome, ReadMode, Role, Ticket};
use self::open_input::OpenInput;
use self::queue::Queue;
pub(super) use self::sleepers::{Sleeper, Sleepers};
use crate::search::source::InputKind;

const MIB: usize = 1 << 20;

/// The memory that the inputs after the current one may hold between them.
const BUDGET_AHEAD: usize = 6 * MIB;

/// How far a decompressor keeps ahead of framing, and finding inputs ahead of opening them.
const BLOCKS_AHEAD: usize = 4;
const INPUTS_AHEAD: u64 = 64;

/// So few reads are not worth starting a thread for.
const READS_ALONE: u64 = 2;

#[derive(Debug)]
pub(super) struct Schedule {
    queue: Queue,
    finder: Finder,
    /// Inputs are opened in order. This is the first that has not been.
    next_to_open: InputId,
    /// In order.
    open: Vec<OpenInput>,
    reads: u64,
    /// How many threads do jobs. It is 1 until workers have been started.
    threads: usize,
    has_tried_workers: bool,
    /// Whether the calling thread leaves to the workers all that they can do.
    caller_delegates: bool,
}

/// The search for the next input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Finder {
    Idle,
    Busy,
    Done,
}

/// Choosing jobs.
impl Schedule {
    /// The most useful job that a thread in this `role` can start now.
    pub(super) fn next_job(&self, role: Role) -> Option<Job> {
        let (events_size, has_room_ahead) = (self.queue.current_size(), self.has_room_ahead());
        let budget = self.threads.clamp(2, 10) * MIB;
        let has_room = |input: &OpenInput, size: usize| match input.id == self.queue.current() {
            true => size < budget,
            false => has_room_ahead,
        };
        let read = |input: &OpenInput| {
            input.next_read().filter(|_| {
                self.may_read(role, input) && has_room(input, events_size + input.blocks_size())
            })
        };
        // Joining frees a block, so the blocks do not count against it.
        let join = |input: &OpenInput| input.next_join().filter(|_| has_room(input, events_size));
        let first = |job: &dyn Fn(&OpenInput) -> Option<Job>| self.open.iter().find_map(job);

        match role {
            Role::Reader(_) => first(&read),
            // No worker opens or reads a stream, so that much is still the caller's. It opens only
            // the current input, since a later one would hold up delivery.
            Role::Caller if self.is_delegating() => {
                let has_room_ahead = false;
                first(&read).or_else(|| self.next_open(role, has_room_ahead))
            }
            // Work that frees memory comes before work that takes more. The exception is
            // decompressing, which is the slowest step and cannot be shared, so it must never wait.
            Role::Caller | Role::Worker => {
                first(&|it| self.decoder_is_behind(it).then(|| read(it))?)
                    .or_else(|| first(&join))
                    .or_else(|| first(&OpenInput::next_frame))
                    .or_else(|| self.next_find(role))
                    .or_else(|| first(&read))
                    .or_else(|| self.next_open(role, has_room_ahead))
            }
        }
    }

    /// Where inputs come one at a time, handing each job over would take longer than a small input does.
    fn is_delegating(&self) -> bool {
        self.caller_delegates && !self.queue.is_in_order()
    }

    fn has_room_ahead(&self) -> bool {
        let later = self.open.iter().filter(|input| input.id != self.queue.current());
        let held: usize = later.map(|input| input.blocks_size() + input.held_size()).sum();
        self.queue.later_size() + held < BUDGET_AHEAD
    }

    /// Whether other threads may soon run out of blocks of a file that has to be decoded.
    fn decoder_is_behind(&self, input: &OpenInput) -> bool {
        self.threads > 1
            && input.read_mode == Some(ReadMode::Serial)
            && input.blocks_under_way() < BLOCKS_AHEAD
    }

    fn may_read(&self, role: Role, input: &OpenInput) -> bool {
        match role {
            Role::Reader(own) => input.id == own,
            // The caller cannot deliver while it waits, so it waits only with nothing under way.
            Role::Caller if input.is_stream() => {
                input.id == self.queue.current()
                    && !input.has_reader
                    && input.blocks_under_way() == 0
            }
            Role::Caller => !self.is_delegating(),
            Role::Worker => !input.is_stream(),
        }
    }

    fn next_find(&self, role: Role) -> Option<Job> {
        let is_wanted = match role {
            // Waking a worker to find each would take longer than searching a small one does.
            _ if self.queue.is_in_order() => role == Role::Caller && self.current_input().is_none(),
            Role::Worker => {
                self.queue.end() - self.next_to_open < INPUTS_AHEAD && self.queue.has_room()
            }
            // The next file may take long to find, so the caller looks only if it has no input.
            _ => self.current_input().is_none(),
        };
        (self.finder == Finder::Idle && is_wanted).then_some(Job::Find(self.queue.end()))
    }

    fn next_open(&self, role: Role, has_room_ahead: bool) -> Option<Job> {
        let kind = self.queue.kind(self.next_to_open)?;
        let may_open = if self.next_to_open == self.queue.current() {
            // A stream is left to the caller, so that it is untouched if the caller stops first.
            role == Role::Caller || kind.may_be_read_ahead()
        } else {
            // A decompressor can take 8 MiB or more, so among many threads not each gets its own.
            let most_open = self.threads.min(4 + self.threads / 2);
            kind.may_be_read_ahead() && has_room_ahead && self.open.len() < most_open
        };
        may_open.then_some(Job::Open(self.next_to_open))
    }

    /// Whether the calling thread may have to wait for a program to write, if it does `job`. With no
    /// job it waits for the other threads, and so for whatever they wait for.
    pub(super) fn may_block(&self, job: Option<Job>) -> bool {
        match job {
            None => self.open.first().is_some_and(OpenInput::is_stream),
            Some(Job::Open(input)) => self.queue.kind(input) == Some(InputKind::NamedStream),
            Some(Job::Read(input, _)) => self.open_input(input).is_some_and(OpenInput::is_stream),
            Some(Job::Find(_) | Job::Frame(..) | Job::Join(..)) => false,
        }
    }
}

/// Keeping track of what happens.
impl Schedule {
    pub(super) fn new() -> Schedule {
        Schedule {
            queue: Queue::default(),
            finder: Finder::Idle,
            next_to_open: 0,
            open: Vec::new(),
            reads: 0,
            threads: 1,
            has_tried_workers: false,
            caller_delegates: false,
        }
    }

    /// `job` must come straight from [`next_job`](Self::next_job).
    pub(super) fn start(&mut self, job: Job) -> Ticket {
        match job {
            Job::Find(_) => self.finder = Finder::Busy,
            Job::Open(input) => {
                self.open.push(OpenInput::being_opened(input));
                self.next_to_open += 1;
            }
            Job::Read(..) => self.reads += 1,
            Job::Frame(..) | Job::Join(..) => {}
        }
        let input = self.open.iter_mut().find(|input| input.id == job.input());
        let times_opened = input.map_or(0, |input| {
            input.start(job);
            input.times_opened
        });
        Ticket { job, times_opened }
    }

    /// False if the job's input has ended, or has been opened again, while the job ran.
    pub(super) fn still_wants(&self, Ticket { job, times_opened }: Ticket) -> bool {
        matches!(job, Job::Find(_))
            || self.open_input(job.input()).is_some_and(|it| it.times_opened == times_opened)
    }

    /// The job must [still be wanted](Self::still_wants).
    pub(super) fn finish(&mut self, Ticket { job, .. }: Ticket, outcome: Outcome) {
        let id = job.input();
        if let Outcome::Joined { events_size, .. } | Outcome::Ended { events_size } = outcome {
            self.queue.add_events(id, events_size);
        }
        match outcome {
            Outcome::Found(kind) => {
                self.queue.push(kind);
                self.finder = Finder::Idle;
            }
            Outcome::NoMoreInputs => self.finder = Finder::Done,
            Outcome::PassedOver => {
                self.close(id);
                self.queue.pass_over(id);
            }
            Outcome::Ended { .. } => self.close(id),
            _ => {
                let input = self.open.iter_mut().find(|input| input.id == id);
                input.expect("the job is still wanted").finish(job, outcome);
            }
        }
    }

    pub(super) fn has_reached(&self, goal: Goal) -> bool {
        let has_event = self.queue.current_size() > 0;
        match (goal, self.current_kind()) {
            (Goal::NextEvent, _) => has_event,
            // A walked file may yet be passed over, until it has shown an event.
            (Goal::NextInput, Some(kind)) => kind != InputKind::Walked || has_event,
            (Goal::NextInput, None) => self.finder == Finder::Done,
        }
    }

    /// The input that is being delivered, if it has been found.
    pub(super) fn current_input(&self) -> Option<InputId> {
        Some(self.queue.current()).filter(|&current| current < self.queue.end())
    }

    pub(super) fn current_kind(&self) -> Option<InputKind> {
        self.queue.kind(self.queue.current())
    }

    /// The calling thread has taken an event of that input.
    pub(super) fn deliver(&mut self, event_size: usize) {
        self.queue.remove_event(event_size);
    }

    /// Stops all work on that input, and makes the next one current.
    pub(super) fn end_current_input(&mut self) {
        self.close(self.queue.current());
        self.queue.pop();
        self.next_to_open = self.next_to_open.max(self.queue.current());
    }

    /// There are more inputs after all. The last must have been delivered.
    pub(super) fn find_more(&mut self) {
        self.finder = Finder::Idle;
    }

    pub(super) fn is_open(&self, input: InputId) -> bool {
        self.open_input(input).is_some()
    }

    fn open_input(&self, id: InputId) -> Option<&OpenInput> {
        self.open.iter().find(|input| input.id == id)
    }

    fn close(&mut self, id: InputId) {
        self.open.retain(|input| input.id != id);
    }
}

/// Starting threads. Each `spawn` starts one, and says whether that worked.
impl Schedule {
    /// Whether the search has turned out to be large enough for more threads.
    pub(super) fn wants_workers(&self) -> bool {
        !self.has_tried_workers
            && self.reads >= READS_ALONE
            && matches!(self.next_job(Role::Caller), Some(Job::Read(..)))
    }

    /// `threads` counts the calling one.
    pub(super) fn start_workers(
        &mut self,
        threads: usize,
        may_stop_early: bool,
        mut spawn: impl FnMut() -> bool,
    ) {
        self.has_tried_workers = true;
        self.threads += (1..threads).take_while(|_| spawn()).count();
        // If one more record may end the search, no slow job must keep the caller from delivering
        // it. So one more worker takes the caller's place.
        self.caller_delegates = may_stop_early && self.threads > 1 && spawn();
    }

    /// Gives a busy stream a thread of its own, so that reading it overlaps with the other work.
    pub(super) fn start_reader(&mut self, spawn: impl FnOnce(InputId) -> bool) {
        if let Some(input) = self.open.first_mut()
            && self.threads > 1
            && input.id == self.queue.current()
            && input.is_stream()
            && !input.has_reader
            && input.blocks_begun >= READS_ALONE
        {
            input.has_reader = spawn(input.id);
        }
    }
}
