//! Which threads are asleep, and which of them must be woken.

use super::{Goal, InputId, Role, Schedule};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::search::pool) enum Sleeper {
    Caller(Goal),
    Worker,
    Reader(InputId),
}

/// The threads that are asleep and have not been signalled. Knowing them saves a system call for
/// each job while all are busy.
#[derive(Debug, Default)]
pub(in crate::search::pool) struct Sleepers {
    caller: Option<Goal>,
    workers: usize,
    reader: Option<InputId>,
}

impl Sleepers {
    pub(in crate::search::pool) fn add(&mut self, sleeper: Sleeper) {
        match sleeper {
            Sleeper::Caller(goal) => self.caller = Some(goal),
            Sleeper::Worker => self.workers += 1,
            Sleeper::Reader(input) => self.reader = Some(input),
        }
    }

    pub(in crate::search::pool) fn remove_caller(&mut self) {
        self.caller = None;
    }

    /// Takes those off the list that have something to do. Of the caller and the workers, one is
    /// enough: it asks again before it starts a job or goes back to sleep.
    pub(in crate::search::pool) fn take_needed(
        &mut self,
        schedule: &Schedule,
    ) -> impl Iterator<Item = Sleeper> + use<> {
        let has_job = |role| schedule.next_job(role).is_some();
        let caller =
            self.caller.take_if(|goal| schedule.has_reached(*goal) || has_job(Role::Caller));
        let needs_worker = caller.is_none() && self.workers > 0 && has_job(Role::Worker);
        self.workers -= usize::from(needs_worker);
        // A reader whose stream has been closed is woken so that it can end.
        let reader =
            self.reader.take_if(|input| !schedule.is_open(*input) || has_job(Role::Reader(*input)));
        let worker = needs_worker.then_some(Sleeper::Worker);
        [caller.map(Sleeper::Caller), worker, reader.map(Sleeper::Reader)].into_iter().flatten()
    }
}
