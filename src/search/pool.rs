//! The threads of a search, and the waking of them.
//!
//! The calling thread takes a share of the work whenever it has nothing to deliver, which saves
//! waking it for each batch. The others are never joined: one may be waiting on a pipe that stays
//! idle for ever.

use std::any::Any;
use std::io;
use std::panic::{self, AssertUnwindSafe};
use std::path::PathBuf;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;

use super::Setup;
use super::order::Outcome;
use super::schedule::{Choice, Role, Schedule};
use super::shared_file::SharedFile;
use super::task::Inputs;
use super::worker::Worker;
use crate::frame::Quota;
use crate::render::{Batch, Spares};

/// So few reads are not worth a thread.
const READS_ALONE: u64 = 2;

/// Filters and records may each nest 1,000 deep.
const STACK_SIZE: usize = 8 << 20;

pub(super) struct Pool {
    shared: Arc<Shared>,
    /// For the calling thread's share.
    worker: Worker,
    reads: u64,
    has_started: bool,
}

struct Shared {
    board: Mutex<Board>,
    wake_caller: Condvar,
    wake_worker: Condvar,
    wake_reader: Condvar,
}

/// All that the threads share.
struct Board {
    schedule: Schedule,
    caller: Role,
    /// These three tell of the threads that are asleep, and have not been woken.
    caller_awaits: Option<fn(&Schedule) -> bool>,
    idle_workers: usize,
    idle_reader: Option<u64>,
    is_over: bool,
    panic: Option<Box<dyn Any + Send>>,
}

type Guard<'a> = MutexGuard<'a, Board>;

impl Pool {
    pub(super) fn new(setup: Setup, inputs: Inputs) -> Pool {
        let board = Mutex::new(Board {
            schedule: Schedule::new(inputs, setup.samples),
            caller: Role::Caller,
            caller_awaits: None,
            idle_workers: 0,
            idle_reader: None,
            is_over: false,
            panic: None,
        });
        let [wake_caller, wake_worker, wake_reader] = [const { Condvar::new() }; 3];
        let shared = Arc::new(Shared { board, wake_caller, wake_worker, wake_reader });
        Pool {
            shared,
            worker: Worker::new(Arc::new(setup), Spares::default()),
            reads: 0,
            has_started: false,
        }
    }

    pub(super) fn setup(&self) -> &Setup {
        &self.worker.setup
    }

    /// The calling thread's.
    pub(super) fn worker(&mut self) -> &mut Worker {
        &mut self.worker
    }

    pub(super) fn recycle(&self, batch: Batch) {
        batch.recycle(&self.worker.spares);
    }

    /// The path of the input whose turn it is, unless all have had theirs.
    pub(super) fn next_input(&mut self) -> Option<PathBuf> {
        // Whether a walked file gets a turn shows only when it is opened.
        let is_known = |schedule: &Schedule| match schedule.order.due_input() {
            Some(input) => !input.is_walked || schedule.order.peek().is_some(),
            None => schedule.is_finished(),
        };
        let shared = self.shared.clone();
        loop {
            let mut board = self.work_until(&shared, is_known, &mut || Ok(())).ok()?;
            if !matches!(board.schedule.order.peek(), Some(Outcome::PassedOver)) {
                return board.schedule.order.due_input().map(|input| input.path.clone());
            }
            board.schedule.end_turn();
        }
    }

    /// The next outcome of the input that is due. `pause` is called before waiting on a writer.
    pub(super) fn next(
        &mut self,
        pause: &mut dyn FnMut() -> io::Result<()>,
    ) -> io::Result<Outcome> {
        let shared = self.shared.clone();
        let mut board =
            self.work_until(&shared, |schedule| schedule.order.peek().is_some(), pause)?;
        let outcome = board.schedule.order.pop().expect("it was awaited");
        shared.wake(&mut board);
        Ok(outcome)
    }

    /// The input that is due, if it is a plain file that someone else has open too.
    pub(super) fn take_shared_file(&self) -> Option<SharedFile> {
        self.shared.lock().schedule.shared_file.take()
    }

    pub(super) fn end_turn(&self, samples_wanted: Quota) {
        let mut board = self.shared.lock();
        board.schedule.end_turn();
        board.schedule.samples_wanted = samples_wanted;
        self.shared.wake(&mut board);
    }

    fn work_until<'a>(
        &mut self,
        shared: &'a Shared,
        is_ready: fn(&Schedule) -> bool,
        pause: &mut dyn FnMut() -> io::Result<()>,
    ) -> io::Result<Guard<'a>> {
        let (mut board, mut has_paused) = (shared.lock(), false);
        while !is_ready(&board.schedule) {
            if let Some(payload) = board.panic.take() {
                drop(board);
                panic::resume_unwind(payload);
            }
            self.start_threads(&mut board);
            let choice = board.schedule.choose(board.caller);
            if !has_paused && board.schedule.may_wait(choice) {
                drop(board);
                pause()?;
                (board, has_paused) = (shared.lock(), true);
            } else if let Some(choice) = choice {
                self.reads += u64::from(matches!(choice, Choice::Read(_)));
                board = shared.run(board, choice, &mut self.worker);
            } else {
                shared.wake(&mut board);
                board.caller_awaits = Some(is_ready);
                board = sleep(&shared.wake_caller, board);
                board.caller_awaits = None;
            }
        }
        Ok(board)
    }

    /// Starts the workers, and a stream's reader, once there has been enough to read.
    fn start_threads(&mut self, board: &mut Board) {
        let Board { schedule, caller, .. } = board;
        if !self.has_started
            && self.reads >= READS_ALONE
            && let Some(Choice::Read(_)) = schedule.choose(*caller)
        {
            self.has_started = true;
            let threads = self.setup().thread_count();
            schedule.threads += (1..threads).take_while(|_| self.spawn(Role::Worker)).count();
            let may_end_early = self.setup().max_selected < u64::MAX;
            if may_end_early && schedule.threads > 1 && self.spawn(Role::Worker) {
                *caller = Role::WatchfulCaller;
            }
        }
        if schedule.threads > 1
            && let Some(stream) = schedule.due_stream()
            && !stream.has_reader
            && stream.begun >= READS_ALONE
        {
            stream.has_reader = self.spawn(Role::Reader(stream.input));
        }
    }

    fn spawn(&self, role: Role) -> bool {
        let (shared, setup) = (self.shared.clone(), self.worker.setup.clone());
        let spares = self.worker.spares.clone();
        let work = move || {
            let serve = AssertUnwindSafe(|| shared.serve(role, &mut Worker::new(setup, spares)));
            if let Err(payload) = panic::catch_unwind(serve) {
                shared.lock().panic = Some(payload);
                shared.wake_caller.notify_one();
            }
        };
        thread::Builder::new().stack_size(STACK_SIZE).spawn(work).is_ok()
    }
}

impl Drop for Pool {
    fn drop(&mut self) {
        let mut board = self.shared.lock();
        // This closes the inputs, whenever the last thread may end.
        (board.schedule, board.is_over) =
            (Schedule::new(Box::new(std::iter::empty()), Quota::NONE), true);
        self.shared.wake_worker.notify_all();
        self.shared.wake_reader.notify_all();
    }
}

impl Shared {
    fn lock(&self) -> Guard<'_> {
        self.board.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The life of a thread other than the caller's.
    fn serve(&self, role: Role, worker: &mut Worker) {
        let mut board = self.lock();
        while !board.is_over {
            board = match (board.schedule.choose(role), role) {
                (Some(choice), _) => self.run(board, choice, worker),
                (None, Role::Reader(input)) if !board.schedule.is_open(input) => {
                    return self.wake(&mut board);
                }
                (None, Role::Reader(input)) => {
                    self.wake(&mut board);
                    board.idle_reader = Some(input);
                    sleep(&self.wake_reader, board)
                }
                (None, _) => {
                    self.wake(&mut board);
                    board.idle_workers += 1;
                    sleep(&self.wake_worker, board)
                }
            };
        }
    }

    /// Does a task with the lock released. The thread that finishes one chooses its next before
    /// any other is woken, so a block stays with the core that read it.
    fn run<'a>(&'a self, mut board: Guard<'a>, choice: Choice, worker: &mut Worker) -> Guard<'a> {
        let (ticket, task) = board.schedule.start(choice);
        self.wake(&mut board);
        drop(board);
        let done = worker.run(task);
        let mut board = self.lock();
        board.schedule.spare_buffers.extend(worker.used_block.take());
        board.schedule.finish(ticket, done);
        board
    }

    /// Wakes those who have something to do. Each passes it on if there is more.
    fn wake(&self, board: &mut Board) {
        let Board { schedule, caller, caller_awaits, idle_workers, idle_reader, .. } = board;
        let has_work = |role| schedule.choose(role).is_some();
        if caller_awaits.take_if(|is_ready| is_ready(schedule) || has_work(*caller)).is_some() {
            self.wake_caller.notify_one();
        } else if *idle_workers > 0 && has_work(Role::Worker) {
            *idle_workers -= 1;
            self.wake_worker.notify_one();
        }
        let is_needed =
            |input: &mut u64| !schedule.is_open(*input) || has_work(Role::Reader(*input));
        if idle_reader.take_if(is_needed).is_some() {
            self.wake_reader.notify_all();
        }
    }
}

fn sleep<'a>(wake: &Condvar, board: Guard<'a>) -> Guard<'a> {
    wake.wait(board).unwrap_or_else(PoisonError::into_inner)
}
