use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

/// Ends a search that [follows](super::Follow) its inputs, from any thread. Clones are cheap.
#[derive(Clone, Debug, Default)]
pub struct Stopper(Arc<(Mutex<Signals>, Condvar)>);

#[derive(Debug, Default)]
struct Signals {
    is_stopped: bool,
    has_news: bool,
}

impl Stopper {
    /// The turn at hand ends soon. Only the files that were rotated away with half a line left get
    /// another, and then [`wait`](crate::searches::Search::wait) gives `false`.
    pub fn stop(&self) {
        self.lock().is_stopped = true;
        self.0.1.notify_all();
    }

    /// Whether [`stop`](Self::stop) has been called.
    pub fn is_stopped(&self) -> bool {
        self.lock().is_stopped
    }

    /// Ends the sleep at hand, or else the next, since a pipe has given something.
    pub(super) fn wake(&self) {
        self.lock().has_news = true;
        self.0.1.notify_all();
    }

    /// Returns false if all the `time` has passed.
    pub(super) fn sleep(&self, time: Duration) -> bool {
        let is_quiet = |it: &mut Signals| !it.is_stopped && !it.has_news;
        let woken = self.0.1.wait_timeout_while(self.lock(), time, is_quiet);
        let (mut signals, wait) = woken.unwrap_or_else(PoisonError::into_inner);
        signals.has_news = false;
        !wait.timed_out()
    }

    fn lock(&self) -> MutexGuard<'_, Signals> {
        self.0.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
