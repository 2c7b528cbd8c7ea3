//! Giving warnings while the search waits on a stream.
//!
//! Some warnings wait for the end of the search, because they count something or need more
//! evidence. Under `tail -f` that end never comes, so a timer thread gives them instead.

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use super::warner::Warner;

/// How often the timer ticks. An ordinary pipe has given plenty of records by the first tick.
const INTERVAL: Duration = Duration::from_millis(500);

/// Checking a filter walks it and some records, and each may nest 1,000 deep.
const STACK_SIZE: usize = 8 << 20;

/// Gathers warnings that would otherwise wait for the end of the search.
pub trait DelayedWarnings: Send + 'static {
    /// Called at each tick. Returns the warnings to give now, or `None` to stop the timer.
    /// `is_idle` says that no input has come since the last tick.
    fn take_due(&mut self, is_idle: bool) -> Option<Vec<String>>;
}

/// Decides when a warning that counts something has waited long enough for its count.
#[derive(Default)]
pub struct Deadline {
    ticks: u32,
}

impl Deadline {
    /// A stream may never fall idle, so the wait ends after ten seconds anyway.
    const MOST_TICKS: u32 = 20;

    /// Call it once for each tick.
    pub fn is_due(&mut self, is_idle: bool) -> bool {
        self.ticks += 1;
        is_idle || self.ticks >= Deadline::MOST_TICKS
    }
}

/// Shares some [`DelayedWarnings`] between the search and the timer's thread.
pub struct WarningTimer<T> {
    warnings: Arc<Mutex<T>>,
    /// Whether any input has come since the last tick.
    has_progressed: Arc<AtomicBool>,
    is_started: bool,
}

impl<T: DelayedWarnings> WarningTimer<T> {
    /// No thread runs until it is [started](Self::start_if).
    pub fn new(warnings: T) -> WarningTimer<T> {
        let warnings = Arc::new(Mutex::new(warnings));
        WarningTimer { warnings, has_progressed: Arc::default(), is_started: false }
    }

    pub fn lock(&self) -> MutexGuard<'_, T> {
        self.warnings.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn note_progress(&self) {
        self.has_progressed.store(true, Ordering::Relaxed);
    }

    /// Starts the thread, unless it runs already or there is nothing that `is_waiting` to be told.
    pub fn start_if(&mut self, is_waiting: impl FnOnce(&T) -> bool, warner: &Warner) {
        if self.is_started || !is_waiting(&self.lock()) {
            return;
        }
        self.is_started = true;
        let (warnings, has_progressed) = (self.warnings.clone(), self.has_progressed.clone());
        let timer = WarningTimer { warnings, has_progressed, is_started: true };
        let warner = warner.clone();
        // If the thread cannot be started, the warnings still come at the end.
        let _ = thread::Builder::new().stack_size(STACK_SIZE).spawn(move || timer.run(&warner));
    }

    fn run(&self, warner: &Warner) -> Option<()> {
        loop {
            thread::sleep(INTERVAL);
            // The lock is held while writing, so that the program cannot exit with a warning half given.
            let mut warnings = self.lock();
            let is_idle = !self.has_progressed.swap(false, Ordering::Relaxed);
            for warning in warnings.take_due(is_idle)? {
                if let Some(message) = warner.warning(format_args!("warning: {warning}")) {
                    let _ = io::stderr().write_all(format!("jsonfilter: {message}\n").as_bytes());
                }
            }
        }
    }
}
