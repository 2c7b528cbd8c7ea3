//! The ways to open a plain file that is said to be sorted.

use std::fs::File;
use std::sync::Arc;

use super::bisect::{Bisection, bisect_file};
use super::{OrderCheck, Skipped, SortedRead};
use crate::decode::Blocks;
use crate::frame::{Framer, Quota, TimesSeen};
use crate::render::Batch;
use crate::search::Setup;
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
pub(super) struct Tail {
    whole: PlainFile,
    pub(super) offset: u64,
    framer: Framer,
    /// The times that the probes saw in all of the file.
    probed: Option<Times>,
}

impl PlainFile {
    /// Gives `None` if it is to be read like any other input.
    pub(in crate::search) fn open_window(self, worker: &mut Worker) -> Option<Opened> {
        let check = OrderCheck::new(&worker.setup)?;
        match bisect_file(&self.file, self.origin, self.size, worker) {
            Bisection::Unfit => None,
            Bisection::OutOfOrder => Some(self.open_out_of_order(&worker.setup)),
            Bisection::InOrder { offset, framer, probes } => {
                let mut probed = None;
                probes.iter().for_each(|probe| Times::widen(&mut probed, probe.times));
                let framer = if offset > 0 { *framer } else { Framer::new(&worker.setup.rules) };
                let tail = Tail { whole: self, offset, framer, probed };
                Some(tail.open(Some(check.after_probes(offset, probes)), &worker.setup))
            }
        }
    }

    fn open_out_of_order(self, setup: &Setup) -> Opened {
        let mut joiner = Joiner::new(setup, self.samples, None);
        joiner.sorted = SortedRead { preface: vec![Outcome::OutOfOrder], ..SortedRead::default() };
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
    pub(super) fn open(self, check: Option<OrderCheck>, setup: &Setup) -> Opened {
        let (PlainFile { file, origin, samples, .. }, offset) = (self.whole.clone(), self.offset);
        let mut joiner = Joiner::new(setup, samples, None);
        joiner.seams.start_with(self.framer);
        let times = TimesSeen { range: self.probed, has_missed_window: false };
        let preface = vec![
            Outcome::Skipped(Skipped::new(file, origin..origin + offset)),
            Outcome::Batch { batch: Batch::seeing(times), progress: offset },
        ];
        joiner.sorted = SortedRead { check, tail: Some(self.clone()), preface };
        self.whole.opened(offset, joiner)
    }

    /// For context that reaches into what was skipped.
    pub(super) fn open_from_start(self, setup: &Setup) -> Opened {
        let whole = Tail { offset: 0, framer: Framer::new(&setup.rules), ..self };
        whole.open(OrderCheck::new(setup), setup)
    }

    pub(super) fn open_out_of_order(self, setup: &Setup) -> Opened {
        self.whole.open_out_of_order(setup)
    }
}
