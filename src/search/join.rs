//! What becomes of an input's batches once they are in order: they are passed on until it ends, has
//! given enough, is past its window of time, or fails its trial.

use std::ops::ControlFlow::{Break, Continue};

use super::context::ContextReach;
use super::open::reopen;
use super::order::{End, Outcome};
use super::seams::Seams;
use super::sorted::SortedRead;
use super::task::{Done, NumberedBlock};
use super::trial::{Ruling, Trial};
use super::worker::Worker;
use super::{SearchError, Setup};
use crate::decode::BLOCK_SIZE;
use crate::frame::{Guess, Quota};
use crate::render::Batch;

/// A block of very short records yields more than this, and is then joined in several tasks.
const MOST_AT_ONCE: usize = 2 * BLOCK_SIZE;

pub(super) struct Joiner {
    pub(super) seams: Seams,
    trial: Option<Trial>,
    pub(super) sorted: SortedRead,
    selected: u64,
    reach: Option<ContextReach>,
    progress: u64,
}

impl Joiner {
    pub(super) fn new(setup: &Setup, samples: Quota, trial: Option<Trial>) -> Box<Joiner> {
        Box::new(Joiner {
            seams: Seams::new(setup, samples),
            trial,
            sorted: SortedRead::from_start(setup),
            selected: 0,
            reach: setup.context.map(|context| ContextReach::new(context, setup.max_selected)),
            progress: 0,
        })
    }

    /// The memory that an unfinished record takes, and what is held back.
    pub(super) fn pending_size(&self) -> usize {
        self.seams.pending_size() + self.sorted.size()
    }

    /// A file on trial is read a block at a time, so that it can be started afresh.
    pub(super) fn guess(&self) -> Option<Guess> {
        self.seams.guess().filter(|_| self.trial.is_none())
    }

    /// Joins `block`, or without one goes on with the last.
    pub(super) fn run(
        mut self: Box<Self>,
        block: Option<NumberedBlock>,
        worker: &mut Worker,
    ) -> Done {
        if let Some(numbered) = block {
            if let Some(trial) = &mut self.trial {
                trial.examine(numbered.block.text());
            }
            self.progress = numbered.block.progress + self.sorted.offset();
            self.seams.accept(numbered);
        }
        let (batches, records, end) = match &self.trial {
            Some(trial) if trial.drops_findings() => self.count_records(worker),
            _ => self.keep_batches(worker),
        };
        let Some(mut trial) = self.trial.take() else { return self.review(batches, end, worker) };
        match trial.rule(records) {
            Ruling::Passed => self.review(batches, end, worker),
            Ruling::PassedLate => reopen(trial, &worker.setup).into(),
            Ruling::Binary => self.done(Vec::new(), Some(Err(Trial::BINARY))),
            Ruling::Pending => {
                let end = end.map(|end| trial.end_without_records(end));
                self.trial = Some(trial);
                self.done(Vec::new(), end)
            }
        }
    }

    /// Passes `batches` on, unless their times call for something else.
    fn review(mut self: Box<Self>, batches: Vec<Batch>, end: Option<End>, worker: &Worker) -> Done {
        match self.sorted.review(batches, end, self.reach.as_ref(), &worker.setup) {
            Continue((batches, end)) => self.done(batches, end),
            Break(opened) => Done::Opened(opened),
        }
    }

    fn owes_context(&self) -> bool {
        self.reach.as_ref().is_some_and(ContextReach::ends_later)
    }

    /// The next batches, the records in them, and the input's end if it has come.
    fn keep_batches(&mut self, worker: &mut Worker) -> (Vec<Batch>, u64, Option<End>) {
        let (mut batches, mut size, mut records) = (Vec::new(), 0, 0);
        while size < MOST_AT_ONCE
            && (batches.is_empty() || !self.seams.framer().is_wrong_language(&worker.setup.rules))
            && let Some(batch) = self.seams.next_batch(worker)
        {
            (size, records) = (size + batch.size(), records + signs_of_records(&batch));
            self.selected += batch.summary.selected;
            self.reach.iter_mut().for_each(|reach| reach.add(&batch));
            batches.push(batch);
            if self.selected >= worker.setup.max_selected && !self.owes_context() {
                return (batches, records, Some(Ok(0)));
            }
        }
        (batches, records, self.end(&worker.setup))
    }

    /// Takes all of the block, so that a ruling does not depend on what is selected.
    fn count_records(&mut self, worker: &mut Worker) -> (Vec<Batch>, u64, Option<End>) {
        self.seams.stop_listing_faults();
        let batches = std::iter::from_fn(|| self.seams.next_batch(worker));
        let records = batches.map(|batch| signs_of_records(&batch)).sum();
        (Vec::new(), records, self.end(&worker.setup))
    }

    fn end(&mut self, setup: &Setup) -> Option<End> {
        if self.seams.framer().is_wrong_language(&setup.rules) {
            return Some(Err(match setup.rules.is_ldif_only {
                true => SearchError::NotLdif,
                false => SearchError::NoAttribute,
            }));
        }
        Some(self.seams.take_end()?.map_err(SearchError::Read))
    }

    fn done(mut self: Box<Self>, mut batches: Vec<Batch>, end: Option<End>) -> Done {
        let progress = self.progress;
        let preface = if batches.is_empty() { Vec::new() } else { self.sorted.take_preface() };
        // An empty batch still tells of progress.
        batches.resize_with(batches.len().max(1), Batch::default);
        let batches = batches.into_iter().map(|batch| Outcome::Batch { batch, progress });
        let outcomes = preface.into_iter().chain(batches);
        match end {
            Some(end) => {
                let arrays = self.seams.outline.and_then(|outline| outline.arrays());
                let last =
                    arrays.map(Outcome::NothingAtPath).into_iter().chain([Outcome::End(end)]);
                Done::Ended(outcomes.chain(last).collect())
            }
            None => Done::Joined { joiner: self, outcomes: outcomes.collect() },
        }
    }
}

/// A wrapper whose array is empty is still what the search is for.
fn signs_of_records(batch: &Batch) -> u64 {
    batch.summary.records + batch.summary.unwrapped
}
