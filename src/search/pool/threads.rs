//! The one lock of a search, and the threads that wait on it.
//!
//! The threads are never joined, because one of them may be reading a pipe that stays idle for ever.

use std::any::Any;
use std::ops::{Deref, DerefMut};
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;

use super::schedule::{Goal, Job, Role, Schedule, Sleeper, Sleepers};
use super::store::Store;
use super::worker::Worker;
use crate::output::BufferPool;
use crate::search::plan::Plan;
use crate::search::source::Inputs;

/// Filters and records may each nest 1,000 deep.
const STACK_SIZE: usize = 8 << 20;

pub(super) struct Shared {
    plan: Arc<Plan>,
    buffers: BufferPool,
    state: Mutex<State>,
    wake_caller: Condvar,
    wake_worker: Condvar,
    wake_reader: Condvar,
}

/// All that is behind the lock.
pub(super) struct State {
    pub(super) schedule: Schedule,
    pub(super) store: Store,
    sleepers: Sleepers,
    is_over: bool,
    /// A panic on another thread, which the calling thread is to take over.
    panic: Option<Box<dyn Any + Send>>,
}

/// The state, with its lock held.
pub(super) struct Locked<'a> {
    shared: &'a Shared,
    state: MutexGuard<'a, State>,
}

impl Shared {
    pub(super) fn new(plan: Arc<Plan>, inputs: Inputs, buffers: BufferPool) -> Shared {
        let state = Mutex::new(State {
            schedule: Schedule::new(),
            store: Store::new(inputs),
            sleepers: Sleepers::default(),
            is_over: false,
            panic: None,
        });
        let [wake_caller, wake_worker, wake_reader] = [const { Condvar::new() }; 3];
        Shared { plan, buffers, state, wake_caller, wake_worker, wake_reader }
    }

    pub(super) fn lock(&self) -> Locked<'_> {
        Locked { shared: self, state: self.state.lock().unwrap_or_else(PoisonError::into_inner) }
    }

    pub(super) fn new_worker(&self) -> Worker {
        Worker::new(self.plan.clone(), self.buffers.clone())
    }

    /// Starts the threads that `schedule` has come to want. It makes do without any that fail to start.
    pub(super) fn start_threads(self: &Arc<Self>, schedule: &mut Schedule) {
        if schedule.wants_workers() {
            let (threads, may_stop_early) =
                (self.plan.thread_count(), self.plan.delivery.may_stop_early());
            schedule.start_workers(threads, may_stop_early, || self.spawn(Role::Worker));
        }
        schedule.start_reader(|input| self.spawn(Role::Reader(input)));
    }

    pub(super) fn shut_down(&self) {
        let mut state = self.lock();
        // This closes the inputs now, and not whenever the last thread may end.
        (state.store, state.is_over) = (Store::default(), true);
        self.wake_worker.notify_all();
        self.wake_reader.notify_all();
    }

    fn spawn(self: &Arc<Self>, role: Role) -> bool {
        let shared = self.clone();
        let work = move || {
            if let Err(payload) = panic::catch_unwind(AssertUnwindSafe(|| shared.serve(role))) {
                shared.lock().panic = Some(payload);
                shared.wake_caller.notify_one();
            }
        };
        thread::Builder::new().stack_size(STACK_SIZE).spawn(work).is_ok()
    }

    /// The life of a thread other than the calling one.
    fn serve(&self, role: Role) {
        let mut worker = self.new_worker();
        let mut state = self.lock();
        while !state.is_over {
            state = match (state.schedule.next_job(role), role) {
                (Some(job), _) => state.run(job, &mut worker),
                (None, Role::Reader(input)) if state.schedule.is_open(input) => {
                    state.sleep(Sleeper::Reader(input))
                }
                (None, Role::Reader(_)) => return state.wake_others(),
                (None, _) => state.sleep(Sleeper::Worker),
            };
        }
    }

    fn condvar(&self, sleeper: Sleeper) -> &Condvar {
        match sleeper {
            Sleeper::Caller(_) => &self.wake_caller,
            Sleeper::Worker => &self.wake_worker,
            Sleeper::Reader(_) => &self.wake_reader,
        }
    }
}

impl<'a> Locked<'a> {
    /// Does `job` with the lock released.
    ///
    /// It wakes no one afterwards, so that this thread has the first choice of the next job. A block
    /// is then framed on the core that read it, while it is still in that core's cache.
    pub(super) fn run(mut self, job: Job, worker: &mut Worker) -> Locked<'a> {
        let (shared, ticket, task) = (self.shared, self.schedule.start(job), self.store.task(job));
        self.wake_others();
        drop(self);
        let done = task.run(worker);
        let mut state = shared.lock();
        if !state.is_over && state.schedule.still_wants(ticket) {
            let outcome = state.store.put(job.input(), done);
            state.schedule.finish(ticket, outcome);
        }
        state
    }

    /// Puts the calling thread to sleep until it has reached `goal`, or has a job.
    pub(super) fn sleep_until(self, goal: Goal) -> Locked<'a> {
        let mut state = self.sleep(Sleeper::Caller(goal));
        // A panic wakes it without taking it off the list.
        state.sleepers.remove_caller();
        state
    }

    /// Wakes the threads that now have something to do.
    pub(super) fn wake_others(&mut self) {
        let State { schedule, sleepers, .. } = &mut *self.state;
        for sleeper in sleepers.take_needed(schedule) {
            match sleeper {
                // The reader of an earlier stream may not have left yet, and waits on the same signal.
                Sleeper::Reader(_) => self.shared.condvar(sleeper).notify_all(),
                _ => self.shared.condvar(sleeper).notify_one(),
            }
        }
    }

    pub(super) fn resume_any_panic(mut self) -> Locked<'a> {
        if let Some(payload) = self.panic.take() {
            drop(self);
            panic::resume_unwind(payload);
        }
        self
    }

    fn sleep(mut self, sleeper: Sleeper) -> Locked<'a> {
        self.wake_others();
        self.sleepers.add(sleeper);
        let Locked { shared, state } = self;
        let state = shared.condvar(sleeper).wait(state).unwrap_or_else(PoisonError::into_inner);
        Locked { shared, state }
    }
}

impl Deref for Locked<'_> {
    type Target = State;

    fn deref(&self) -> &State {
        &self.state
    }
}

impl DerefMut for Locked<'_> {
    fn deref_mut(&mut self) -> &mut State {
        &mut self.state
    }
}
