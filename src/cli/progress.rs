//! The progress bar of a long search, over all of its inputs.

use std::path::Path;
use std::sync::{Arc, OnceLock};
use std::thread;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::inputs::{self, Inputs};
use super::message::escape;
use super::stdio;

/// A search that ends sooner gets no bar.
const DELAY: Duration = Duration::from_secs(1);
/// How long the bar stays away after it has made room for other text.
const REST: Duration = Duration::from_millis(250);

/// A stream that has given less than this is likely to be a live log, where a bar is just noise.
const LEAST_STREAM: u64 = 1 << 20;

/// Only the thread that writes records and messages draws it, so it cannot cut into them.
#[derive(Default)]
pub struct Progress {
    /// When a bar may next appear, if ever.
    shown_from: Option<Instant>,
    bar: Option<ProgressBar>,
    /// The inputs, until the search has lasted long enough for their size to be worth adding up.
    unmeasured: Option<Inputs>,
    size: Arc<OnceLock<Option<u64>>>,
    /// The bytes of the inputs that are finished, and of the one being read.
    finished: u64,
    current: u64,
}

impl Progress {
    pub fn enable(&mut self, inputs: Inputs) {
        (self.shown_from, self.unmeasured) = (Some(Instant::now() + DELAY), Some(inputs));
    }

    pub fn disable(&mut self) {
        if self.shown_from.is_some() {
            *self = Progress::default();
        }
    }

    /// Has it show only how much has been read, since an archive's members are not in the total.
    pub fn forget_size(&mut self) {
        (self.unmeasured, self.size) = (None, Arc::default());
    }

    /// Takes the bar down, and keeps it from flickering between lines that follow closely.
    pub fn clear(&mut self) {
        if self.bar.take().is_some() {
            self.shown_from = Some(Instant::now() + REST);
        }
    }

    /// Counts all of an input as done, even if the search of it stopped early.
    pub fn finish_input(&mut self, path: &Path) {
        if self.shown_from.is_some() {
            let read = std::mem::take(&mut self.current);
            self.finished += inputs::size(path).unwrap_or_default().max(read);
        }
    }

    /// `read` is how much of the input at `path` has been read.
    pub fn update(&mut self, path: &Path, read: u64) {
        let Some(shown_from) = self.shown_from else { return };
        self.current = read;
        let (now, done) = (Instant::now(), self.finished + read);
        if let Some(inputs) = self.unmeasured.take_if(|_| shown_from <= now + DELAY / 2) {
            // A tree may take long to walk, and the search must not wait for that.
            let size = self.size.clone();
            let _ = thread::Builder::new().spawn(move || size.set(inputs.size()));
        }
        let size = self.size.get().copied().flatten().filter(|&size| size > 0);
        self.bar.take_if(|bar| bar.length() != size);
        if let Some(bar) = &self.bar {
            bar.set_position(done);
            bar.set_message(escape(&stdio::name(path)));
        } else if shown_from <= now && (size.is_some() || done >= LEAST_STREAM) {
            self.bar = Some(draw(&stdio::name(path), done, size));
        }
    }
}

fn draw(name: &str, done: u64, size: Option<u64>) -> ProgressBar {
    let (bar, template) = match size {
        Some(size) => (ProgressBar::new(size), "[{bar:20}] {percent}% of {total_bytes}"),
        None => (ProgressBar::no_length(), "{bytes} read"),
    };
    let style = ProgressStyle::with_template(&format!("jsonfilter: {template}  {{wide_msg}}"))
        .expect("the templates are valid")
        .progress_chars("=> ");
    let bar = bar
        .with_style(style)
        .with_message(escape(name))
        .with_position(done)
        .with_finish(ProgressFinish::AndClear);
    bar.tick();
    bar
}
