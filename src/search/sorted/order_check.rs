//! Following the times in an input: whether they are in order, and when the window is past.

use super::chronology::{Chronology, Dated};
use crate::render::Batch;
use crate::search::Setup;
use crate::time::Time;

/// If a window yields more than this, it is read twice: once for its order, and once for good.
const MOST_HELD: usize = 4 << 20;

pub(super) struct OrderCheck {
    last: Option<Time>,
    chronology: Chronology,
    /// The offset of the next batch in the input's text.
    offset: u64,
    /// What probes have seen further on.
    ahead: Vec<Dated>,
    held: Held,
}

enum Held {
    NoNeed,
    Batches(Vec<Batch>, usize),
    TooMuch,
}

/// What to do next with an input.
pub(super) enum Course {
    /// Pass these on, and go on unless the input has ended.
    ReadOn(Vec<Batch>),
    /// Pass these on, and read no more.
    Stop(Vec<Batch>),
    /// It is out of order. Pass these on, and read the rest.
    ReadTheRest(Vec<Batch>),
    /// It is out of order, and its head was skipped.
    ReadAfresh,
    /// It is in order, but what was found has not been kept.
    ReadTheWindowAgain,
}

impl OrderCheck {
    /// There is none unless the search relies on order.
    pub(super) fn new(setup: &Setup) -> Option<OrderCheck> {
        let narrowing = setup.matcher.narrowing().filter(|it| it.relies_on_order())?;
        Some(OrderCheck {
            last: narrowing.window().1,
            chronology: Chronology::default(),
            offset: 0,
            ahead: Vec::new(),
            held: Held::NoNeed,
        })
    }

    /// For a file that is read from `offset` on, and whose `probes` are in order.
    pub(super) fn after_probes(mut self, offset: u64, mut probes: Vec<Dated>) -> OrderCheck {
        self.ahead = probes.split_off(probes.partition_point(|probe| probe.range.end <= offset));
        probes.iter().for_each(|probe| _ = self.chronology.add(probe));
        let held = if offset > 0 { Held::Batches(Vec::new(), 0) } else { Held::NoNeed };
        OrderCheck { offset, held, ..self }
    }

    /// Takes the next batches. `has_ended` tells whether they are the last that are wanted, and
    /// `owes_context` whether more records are, even past the window.
    pub(super) fn review(
        &mut self,
        batches: Vec<Batch>,
        has_ended: bool,
        owes_context: bool,
    ) -> Course {
        let mut is_in_order = true;
        for batch in &batches {
            let range = self.offset..self.offset + batch.summary.bytes;
            self.offset = range.end;
            if let Some(times) = batch.times.range {
                is_in_order &= self.chronology.add(&Dated { range, times });
            }
        }
        let is_past = !owes_context && self.last.is_some_and(|last| self.chronology.is_past(last));
        if is_past {
            let mut unread = self.ahead.iter().filter(|probe| probe.range.start >= self.offset);
            is_in_order &= unread.all(|probe| self.chronology.add(probe));
        }
        match (&mut self.held, is_in_order) {
            (Held::NoNeed, false) => Course::ReadTheRest(batches),
            (Held::NoNeed, true) if is_past => Course::Stop(batches),
            (Held::NoNeed, true) => Course::ReadOn(batches),
            (_, false) => Course::ReadAfresh,
            (Held::TooMuch, true) if is_past || has_ended => Course::ReadTheWindowAgain,
            (Held::TooMuch, true) => Course::ReadOn(Vec::new()),
            (Held::Batches(held, size), true) => {
                *size += batches.iter().map(Batch::size).sum::<usize>();
                held.extend(batches);
                if is_past || has_ended {
                    return Course::Stop(std::mem::take(held));
                } else if *size > MOST_HELD {
                    self.held = Held::TooMuch;
                }
                Course::ReadOn(Vec::new())
            }
        }
    }

    /// The memory that is held.
    pub(super) fn size(&self) -> usize {
        if let Held::Batches(_, size) = self.held { size } else { 0 }
    }
}
