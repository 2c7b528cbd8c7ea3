//! `--sorted`: reading only the window of time of an input that is said to be oldest first.
//!
//! Any input is read only until the window is past. A plain file of lines is also bisected, so that
//! its head can be skipped.
//!
//! The claim is checked against the records that are read. If it proves wrong after a head was
//! skipped, the file must be read again from its start. So the findings of such a file are held back
//! until the window is past, and the sink never hears of a record twice or out of order.

mod bisect;
mod file;
mod order_check;
mod timeline;

use std::ops::ControlFlow::{self, Break, Continue};

use self::file::FileTail;
pub(super) use self::file::SortedFile;
use self::order_check::{NextStep, OrderCheck};
use super::Opened;
use crate::search::Notice;
use crate::search::deliver::{Demand, End, Event};
use crate::search::plan::Plan;

/// One reading of an input. Without `--sorted`, it passes every event straight on.
#[derive(Default)]
pub(in crate::search) struct SortedRead {
    /// `None` once the input's order is no longer relied on.
    check: Option<OrderCheck>,
    /// For a file that was bisected.
    tail: Option<FileTail>,
    /// What is to be delivered before the next findings.
    announcement: Option<Event>,
}

impl SortedRead {
    pub(super) fn from_start(plan: &Plan) -> SortedRead {
        SortedRead { check: OrderCheck::new(plan), ..SortedRead::default() }
    }

    /// How many bytes of the file's head were skipped.
    pub(in crate::search) fn skipped_bytes(&self) -> u64 {
        self.tail.as_ref().map_or(0, |tail| tail.offset)
    }

    /// The memory of the events that are held back.
    pub(in crate::search) fn held_size(&self) -> usize {
        self.check.as_ref().map_or(0, OrderCheck::held_size)
    }

    /// Takes the input's next `events`, and its `end` if that has come. Returns what may be
    /// delivered now, or breaks with the file opened again if this reading has to be given up.
    pub(in crate::search) fn review(
        &mut self,
        events: Vec<Event>,
        end: Option<End>,
        demand: &Demand,
        plan: &Plan,
    ) -> ControlFlow<Opened, (Vec<Event>, Option<End>)> {
        let has_skipped = self.skipped_bytes() > 0;
        let mut tail = || self.tail.take().expect("only a bisected file is read again");
        let step = match &mut self.check {
            None => NextStep::ReadOn(events),
            Some(_) if has_skipped && demand.wants_earlier_records() => {
                return Break(tail().open_from_start(plan));
            }
            Some(check) => check.next_step(events, end.is_some(), demand.wants_later_records()),
        };
        let (mut events, end) = match step {
            NextStep::ReadOn(events) => (events, end),
            NextStep::Stop(events) => (events, end.or(Some(End::Stopped))),
            NextStep::ReadToEnd(events) => {
                self.check = None;
                let notice =
                    self.announcement.take().into_iter().chain([Event::Notice(Notice::OutOfOrder)]);
                (notice.chain(events).collect(), end)
            }
            NextStep::RereadAll => return Break(tail().open_out_of_order(plan)),
            NextStep::RereadWindow => return Break(tail().open(OrderCheck::new(plan), plan)),
        };
        // While findings are held back, this reading may still be given up.
        if !events.is_empty() {
            events.splice(..0, self.announcement.take());
        }
        Continue((events, end))
    }
}
