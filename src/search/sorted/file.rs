//! The ways to open a plain file that is said to be sorted.

use std::fs::File;
use std::sync::Arc;

use super::bisect::{Survey, survey};
use super::{Skipped, Window};
use crate::decode::Blocks;
use crate::frame::{Framer, Quota, TimesSeen};
use crate::render::Batch;
use crate::search::Searcher;
use crate::search::join::Joiner;
use crate::search::open::Opened;
use crate::search::order::Outcome;
use crate::search::worker::Worker;
use crate::time::Times;

#[derive(Clone)]
pub(in crate::search) struct PlainFile {
    pub(in crate::search) file: Arc<File>,
    /// Where its text starts, and how long that is.
    pub(in crate::search) origin: u64,
    pub(in crate::search) size: u64,
    pub(in crate::search) is_shared: bool,
    pub(in crate::search) samples: Quota,
}

/// The part of a file from which its window is read.
#[derive(Clone)]
pub(in crate::search) struct Tail {
    whole: PlainFile,
    pub(in crate::search) offset: u64,
    framer: Framer,
    /// The times that the probes saw in all of the file.
    probed: Option<Times>,
}

impl PlainFile {
    /// Gives `None` if it is to be read like any other input.
    pub(in crate::search) fn open_window(self, worker: &mut Worker) -> Option<Opened> {
        let window = Window::new(&worker.searcher)?;
        match survey(&self.file, self.origin, self.size, worker) {
            Survey::NotBisected => None,
            Survey::OutOfOrder => Some(self.open_out_of_order(&worker.searcher)),
            Survey::InOrder { offset, framer, probes } => {
                let mut probed = None;
                probes.iter().for_each(|probe| Times::widen(&mut probed, probe.times));
                let framer = if offset > 0 { *framer } else { Framer::new(&worker.searcher.rules) };
                let tail = Tail { whole: self, offset, framer, probed };
                Some(tail.open(Some(window.after_probes(offset, probes)), &worker.searcher))
            }
        }
    }

    fn open_out_of_order(self, searcher: &Searcher) -> Opened {
        let mut joiner = Joiner::new(searcher, self.samples, None);
        (joiner.window, joiner.preface) = (None, vec![Outcome::OutOfOrder]);
        self.opened(0, joiner)
    }

    fn opened(self, offset: u64, joiner: Box<Joiner>) -> Opened {
        let PlainFile { file, origin, size, is_shared, .. } = self;
        Opened {
            blocks: Blocks::Plain(file, origin + offset),
            size: size.saturating_sub(offset),
            joiner,
            is_shared,
        }
    }
}

impl Tail {
    pub(in crate::search) fn open(self, window: Option<Window>, searcher: &Searcher) -> Opened {
        let (PlainFile { file, origin, samples, .. }, offset) = (self.whole.clone(), self.offset);
        let mut joiner = Joiner::new(searcher, samples, None);
        joiner.seams.start_with(self.framer);
        let times = TimesSeen { range: self.probed, has_missed_window: false };
        joiner.preface = vec![
            Outcome::Skipped(Skipped::new(file, origin..origin + offset)),
            Outcome::Batch { batch: Batch::seeing(times), progress: offset },
        ];
        (joiner.window, joiner.tail) = (window, Some(self.clone()));
        self.whole.opened(offset, joiner)
    }

    /// For context that reaches into what was skipped.
    pub(in crate::search) fn open_from_start(self, searcher: &Searcher) -> Opened {
        let whole = Tail { offset: 0, framer: Framer::new(&searcher.rules), ..self };
        whole.open(Window::new(searcher), searcher)
    }

    pub(in crate::search) fn open_out_of_order(self, searcher: &Searcher) -> Opened {
        self.whole.open_out_of_order(searcher)
    }
}
