//! Reading only the time window of an input that is said to be oldest first.
//!
//! Any input is read until the window is past. A plain file of lines is also bisected, and its head
//! skipped. Since the records that are then read may still prove the claim wrong, what is found in
//! such a file is held back until the window is past. So the sink hears of all or of the window,
//! and never of a part of one and then the other.

mod bisect;
mod chronology;
mod file;
mod order_check;
mod skipped;

use std::ops::ControlFlow::{self, Break, Continue};

pub(super) use self::file::PlainFile;
use self::file::Tail;
use self::order_check::{Course, OrderCheck};
pub(super) use self::skipped::{LineNumber, Skipped};
use super::Setup;
use super::context::ContextReach;
use super::open::Opened;
use super::order::{End, Outcome};
use crate::render::Batch;

/// One reading of an input. In a search that does not rely on order, it passes everything on.
#[derive(Default)]
pub(super) struct SortedRead {
    /// For as long as the input's order is relied on.
    check: Option<OrderCheck>,
    /// For a file that was bisected.
    tail: Option<Tail>,
    /// What is to be told before the next records.
    preface: Vec<Outcome>,
}

impl SortedRead {
    pub(super) fn from_start(setup: &Setup) -> SortedRead {
        SortedRead { check: OrderCheck::new(setup), ..SortedRead::default() }
    }

    /// How many bytes before its text were skipped.
    pub(super) fn offset(&self) -> u64 {
        self.tail.as_ref().map_or(0, |tail| tail.offset)
    }

    /// The memory that is held back.
    pub(super) fn size(&self) -> usize {
        self.check.as_ref().map_or(0, OrderCheck::size)
    }

    pub(super) fn take_preface(&mut self) -> Vec<Outcome> {
        std::mem::take(&mut self.preface)
    }

    /// What is to be passed on of `batches`, and any end of the input. Breaks with the file opened
    /// anew, if their times or their context call for that.
    pub(super) fn review(
        &mut self,
        batches: Vec<Batch>,
        end: Option<End>,
        reach: Option<&ContextReach>,
        setup: &Setup,
    ) -> ControlFlow<Opened, (Vec<Batch>, Option<End>)> {
        let has_skipped = self.offset() > 0;
        let Some(check) = &mut self.check else { return Continue((batches, end)) };
        let mut tail = || self.tail.take().expect("only a bisected file is read again");
        if has_skipped && reach.is_some_and(ContextReach::starts_earlier) {
            return Break(tail().open_from_start(setup));
        }
        match check.review(batches, end.is_some(), reach.is_some_and(ContextReach::ends_later)) {
            Course::ReadOn(batches) => Continue((batches, end)),
            Course::Stop(batches) => Continue((batches, end.or(Some(Ok(0))))),
            Course::ReadTheRest(batches) => {
                self.check = None;
                self.preface.push(Outcome::OutOfOrder);
                Continue((batches, end))
            }
            Course::ReadAfresh => Break(tail().open_out_of_order(setup)),
            Course::ReadTheWindowAgain => Break(tail().open(OrderCheck::new(setup), setup)),
        }
    }
}
