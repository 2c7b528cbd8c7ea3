//! The ways to open a plain file that is said to be sorted.

use std::fs::File;
use std::sync::Arc;

use super::bisect::{Bisection, bisect_file};
use super::{OrderCheck, SortedRead};
use crate::decode::Blocks;
use crate::frame::Framer;
use crate::judge::Judge;
use crate::search::Notice;
use crate::search::deliver::{Event, SkippedHead};
use crate::search::plan::Plan;
use crate::search::source::stored::Stored;
use crate::search::source::{Opened, SharedFile};
use crate::time::Times;

#[derive(Clone)]
pub(in crate::search::source) struct SortedFile {
    pub(super) stored: Stored,
    /// Where its text starts, and how long that is.
    pub(super) origin: u64,
    pub(super) size: u64,
    /// The same file, if someone else has it open too.
    shared: Option<Arc<File>>,
}

/// What is left of a file after the head that lies before the window.
#[derive(Clone)]
pub(super) struct FileTail {
    whole: SortedFile,
    pub(super) offset: u64,
    /// The framer that stands at `offset`.
    framer: Framer,
    /// The times that the probes saw in all of the file.
    probed_times: Option<Times>,
}

impl SortedFile {
    /// Returns `None` unless its `blocks` are plain.
    pub(in crate::search::source) fn new(
        blocks: &Blocks,
        stored: &Stored,
        shared: Option<Arc<File>>,
    ) -> Option<SortedFile> {
        let Blocks::Plain(_, span) = blocks else { return None };
        let (origin, size) = (span.start, span.end.saturating_sub(span.start));
        Some(SortedFile { stored: stored.clone(), origin, size, shared })
    }

    /// Returns `None` if the file is to be read like any other input.
    pub(in crate::search::source) fn open_window(
        self,
        plan: &Plan,
        judge: &mut Judge,
    ) -> Option<Opened> {
        let check = OrderCheck::new(plan)?;
        match bisect_file(&self, plan, judge) {
            Bisection::NotPossible => None,
            Bisection::OutOfOrder => Some(self.open_out_of_order(plan)),
            Bisection::InOrder { offset, framer, probes } => {
                let mut probed_times = None;
                probes.iter().for_each(|probe| Times::widen(&mut probed_times, probe.times));
                let framer = if offset > 0 { *framer } else { Framer::new(&plan.framing) };
                let tail = FileTail { whole: self, offset, framer, probed_times };
                Some(tail.open(Some(check.after_probes(offset, probes)), plan))
            }
        }
    }

    fn open_out_of_order(self, plan: &Plan) -> Opened {
        let sorted = SortedRead {
            announcement: Some(Event::Notice(Notice::OutOfOrder)),
            ..SortedRead::default()
        };
        Opened { sorted, ..self.open_at(0, plan) }
    }

    fn open_at(&self, offset: u64, plan: &Plan) -> Opened {
        let blocks =
            Blocks::Plain(self.stored.file.clone(), self.origin + offset..self.origin + self.size);
        let shared = self.shared.clone().and_then(|file| SharedFile::new(file, &blocks));
        Opened { shared, ..Opened::of_stored(blocks, &self.stored, plan) }
    }
}

impl FileTail {
    pub(super) fn open(self, check: Option<OrderCheck>, plan: &Plan) -> Opened {
        let FileTail { ref whole, offset, framer, probed_times } = self;
        let opened = whole.open_at(offset, plan);
        let head = SkippedHead::new(whole.stored.file.clone(), whole.origin..whole.origin + offset);
        let announcement = Some(Event::SkippedHead { head, probed_times });
        Opened { framer, sorted: SortedRead { check, tail: Some(self), announcement }, ..opened }
    }

    /// For when context reaches back into the head that was skipped.
    pub(super) fn open_from_start(self, plan: &Plan) -> Opened {
        let whole = FileTail { offset: 0, framer: Framer::new(&plan.framing), ..self };
        whole.open(OrderCheck::new(plan), plan)
    }

    pub(super) fn open_out_of_order(self, plan: &Plan) -> Opened {
        self.whole.open_out_of_order(plan)
    }
}
