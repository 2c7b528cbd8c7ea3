//! The threads that turn inputs into events.
//!
//! An input is read in blocks, with no regard for where records end. Any thread can take a block,
//! guess where its first record starts, and frame, judge and render the rest. The blocks are then
//! joined in order. Joining frames the *seam*, which is the text between the last whole record of
//! one block and the first of the next, and keeps a block's batch only if its guess proves right.
//! So threads change the speed and nothing else.
//!
//! Every thread, the calling one included, takes jobs: find the next input, open one, or read,
//! frame or join a block. The `schedule` says which job comes next, and the `store` holds what jobs
//! work on. Together they make a `task`, which a thread does with the tools of its `worker`. The
//! tasks that join blocks are the work of `joiner` and `seams`. This file is the calling thread's
//! part, and `threads` has the lock and the other threads.
//!
//! A plain file is read in ranges by all threads. It is not mapped into memory, because a mapped
//! file that shrinks would crash the program.

mod addition;
mod joiner;
mod nested;
mod schedule;
mod seams;
mod store;
mod task;
mod threads;
mod worker;

use std::io;
use std::path::PathBuf;
use std::sync::Arc;

pub(super) use self::addition::{Addition, Pause, PausedRead};
pub(super) use self::nested::Pools;
use self::schedule::{Goal, Role};
use self::threads::{Locked, Shared};
use self::worker::Worker;
use super::SearchError;
use super::deliver::{End, Event};
use super::follow::LogId;
use super::plan::Plan;
use super::source::{FoundArchive, InputKind, Inputs, SharedFile};
use crate::output::BufferPool;

/// The calling thread's handle on the pool. Dropping it stops the work.
pub(super) struct Pool {
    shared: Arc<Shared>,
    /// The calling thread does tasks too while it has nothing to deliver. That saves waking it for
    /// each batch, and a small search needs no other thread.
    worker: Worker,
}

impl Pool {
    fn new(plan: Arc<Plan>, inputs: Inputs, buffers: BufferPool) -> Pool {
        let shared = Arc::new(Shared::new(plan, inputs, buffers));
        Pool { worker: shared.new_worker(), shared }
    }

    /// The *current* input, which is the next to be delivered, unless all have been.
    fn next_input(&mut self) -> Option<(PathBuf, InputKind)> {
        let mut state = self.work_until(Goal::NextInput, &mut || Ok(())).ok()?;
        // The caller may take any time to start on the input, and the others need not wait for that.
        state.wake_others();
        let input = state.schedule.current_input()?;
        Some((state.store.path(input).to_owned(), state.schedule.current_kind()?))
    }

    /// The current input's next event. `pause` is called before any wait for the input's writer.
    pub(super) fn next_event(
        &mut self,
        pause: &mut dyn FnMut() -> io::Result<()>,
    ) -> io::Result<Event> {
        let mut state = self.work_until(Goal::NextEvent, pause)?;
        let input = state.schedule.current_input().expect("it has an event");
        let event = state.store.take_event(input);
        state.schedule.deliver(event.size());
        // That may have made room for more to be read.
        state.wake_others();
        Ok(event)
    }

    /// Waits for the current input's first event, and takes it if it shows an archive.
    fn take_archive(&mut self) -> Option<Box<FoundArchive>> {
        let mut state = self.work_until(Goal::NextEvent, &mut || Ok(())).ok()?;
        let input = state.schedule.current_input()?;
        state.wake_others();
        state.store.take_archive(input)
    }

    /// Ends the current input with `error`. That replaces the archive event which was taken, and
    /// which the schedule still counts.
    fn fail_input(&mut self, error: SearchError) {
        let mut state = self.shared.lock();
        if let Some(input) = state.schedule.current_input() {
            state.store.add_events(input, vec![Event::End(End::Failed(error))]);
        }
    }

    /// The followed file or pipe to which the current input is an addition.
    pub(super) fn log(&mut self) -> Option<LogId> {
        let mut state = self.shared.lock();
        let input = state.schedule.current_input()?;
        state.store.log(input)
    }

    /// Gives the pool more inputs, once all have been delivered. Its threads and workers are kept.
    fn add_inputs(&mut self, inputs: Inputs) {
        let mut state = self.shared.lock();
        state.store.set_inputs(inputs);
        state.schedule.find_more();
    }

    /// The current input's file, if someone else has it open too.
    pub(super) fn take_shared_file(&mut self) -> Option<SharedFile> {
        let mut state = self.shared.lock();
        let input = state.schedule.current_input()?;
        state.store.take_shared_file(input)
    }

    /// Stops all work on the current input.
    fn end_input(&mut self) {
        let mut state = self.shared.lock();
        if let Some(input) = state.schedule.current_input() {
            state.store.remove(input);
            state.schedule.end_current_input();
            state.wake_others();
        }
    }

    /// Does tasks, or sleeps, until `goal` is reached. Returns with the lock held.
    fn work_until(
        &mut self,
        goal: Goal,
        pause: &mut dyn FnMut() -> io::Result<()>,
    ) -> io::Result<Locked<'_>> {
        let (mut state, mut has_paused) = (self.shared.lock(), false);
        while !state.schedule.has_reached(goal) {
            state = state.resume_any_panic();
            self.shared.start_threads(&mut state.schedule);
            let job = state.schedule.next_job(Role::Caller);
            if !has_paused && state.schedule.may_block(job) {
                state.wake_others();
                drop(state);
                pause()?;
                (state, has_paused) = (self.shared.lock(), true);
            } else if let Some(job) = job {
                state = state.run(job, &mut self.worker);
            } else {
                state = state.sleep_until(goal);
            }
        }
        Ok(state)
    }
}

impl Drop for Pool {
    fn drop(&mut self) {
        self.shared.shut_down();
    }
}
