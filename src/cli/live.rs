//! Giving warnings while the search waits on a stream, which may be for ever.

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use super::message::Message;

/// A stream that is merely quick has given much by then.
const PATIENCE: Duration = Duration::from_millis(500);

/// What gathers warnings that would otherwise wait for the end of the search.
pub trait Overdue: Send + 'static {
    /// The warnings to give now, or `None` once there will be no more. It is asked twice a second,
    /// and told whether no input has come meanwhile.
    fn overdue(&mut self, is_idle: bool) -> Option<Vec<String>>;
}

/// Tells when a warning that counts something has waited long enough for its count.
#[derive(Default)]
pub struct Reminder {
    looks: u32,
}

impl Reminder {
    /// A stream that has been busy for so many looks is not waited for any longer.
    const MOST_LOOKS: u32 = 20;

    pub fn is_due(&mut self, is_idle: bool) -> bool {
        self.looks += 1;
        is_idle || self.looks >= Reminder::MOST_LOOKS
    }
}

/// Lets a second thread give those warnings, while the search's own is waiting.
pub struct Watched<T> {
    shared: Arc<Mutex<T>>,
    /// Whether any input has come since the watcher last looked.
    has_moved: Arc<AtomicBool>,
    has_watcher: bool,
}

impl<T: Overdue> Watched<T> {
    pub fn new(value: T) -> Watched<T> {
        Watched {
            shared: Arc::new(Mutex::new(value)),
            has_moved: Arc::default(),
            has_watcher: false,
        }
    }

    pub fn lock(&self) -> MutexGuard<'_, T> {
        self.shared.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn note_progress(&self) {
        self.has_moved.store(true, Ordering::Relaxed);
    }

    pub fn start_watching(&mut self) {
        if std::mem::replace(&mut self.has_watcher, true) {
            return;
        }
        let (shared, has_moved) = (self.shared.clone(), self.has_moved.clone());
        let watched = Watched { shared, has_moved, has_watcher: true };
        // Without a thread, the warnings still come at the end.
        let _ = thread::Builder::new().stack_size(8 << 20).spawn(move || watched.watch());
    }

    fn watch(&self) -> Option<()> {
        loop {
            thread::sleep(PATIENCE);
            // The lock is held while writing, so that the search cannot end in between.
            let mut value = self.lock();
            for warning in value.overdue(!self.has_moved.swap(false, Ordering::Relaxed))? {
                let line = format!("jsonfilter: warning: {}\n", Message::new(warning));
                let _ = io::stderr().write_all(line.as_bytes());
            }
        }
    }
}
