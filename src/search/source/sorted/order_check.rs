//! Following the times in an input, to see whether they are in order and when the window is past.

use super::timeline::{TimedRange, Timeline};
use crate::search::deliver::Event;
use crate::search::plan::Plan;
use crate::time::Time;

/// If a window yields more than this, it is read twice: once to check its order, and once to
/// deliver it.
const MOST_HELD: usize = 4 << 20;

pub(super) struct OrderCheck {
    window_end: Option<Time>,
    timeline: Timeline,
    /// The offset of the next event in the input's text.
    offset: u64,
    /// What probes have seen further on in the file.
    later_probes: Vec<TimedRange>,
    held: Held,
}

/// The events that wait until the window is known to be in order.
enum Held {
    /// No head was skipped, or the order is known, so nothing has to wait.
    NoNeed,
    Events {
        events: Vec<Event>,
        size: usize,
    },
    /// They took too much memory, and were dropped.
    Dropped,
}

/// What to do next with an input. Any events that come with it can be delivered.
pub(super) enum NextStep {
    ReadOn(Vec<Event>),
    /// The window is past, or the input has ended.
    Stop(Vec<Event>),
    /// The input is out of order, but nothing was skipped.
    ReadToEnd(Vec<Event>),
    /// The input is out of order, and its head was skipped.
    RereadAll,
    /// The input is in order, but the events of its window were dropped.
    RereadWindow,
}

impl OrderCheck {
    /// Returns `None` unless the search relies on order.
    pub(super) fn new(plan: &Plan) -> Option<OrderCheck> {
        Some(OrderCheck {
            window_end: plan.sorted_window()?.window().1,
            timeline: Timeline::default(),
            offset: 0,
            later_probes: Vec::new(),
            held: Held::NoNeed,
        })
    }

    /// For a file that is read from `offset` on. Its `probes` must be in order.
    pub(super) fn after_probes(mut self, offset: u64, mut probes: Vec<TimedRange>) -> OrderCheck {
        let earlier = probes.partition_point(|probe| probe.range.end <= offset);
        self.later_probes = probes.split_off(earlier);
        probes.iter().for_each(|probe| _ = self.timeline.add(probe));
        let held = match offset {
            0 => Held::NoNeed,
            _ => Held::Events { events: Vec::new(), size: 0 },
        };
        OrderCheck { offset, held, ..self }
    }

    /// Takes the next events. `has_ended` says that they are the last, and `must_read_on` that more
    /// records are wanted even if the window is past.
    pub(super) fn next_step(
        &mut self,
        events: Vec<Event>,
        has_ended: bool,
        must_read_on: bool,
    ) -> NextStep {
        let mut is_in_order = true;
        for event in &events {
            is_in_order &= self.add(event);
        }
        let is_past = !must_read_on && self.window_end.is_some_and(|it| self.timeline.is_past(it));
        if is_past {
            // The rest will not be read, so the probes are the only check on it.
            let mut unread = self.later_probes.iter().filter(|it| it.range.start >= self.offset);
            is_in_order &= unread.all(|probe| self.timeline.add(probe));
        }
        match (&mut self.held, is_in_order) {
            (Held::NoNeed, false) => NextStep::ReadToEnd(events),
            (Held::NoNeed, true) if is_past => NextStep::Stop(events),
            (Held::NoNeed, true) => NextStep::ReadOn(events),
            (_, false) => NextStep::RereadAll,
            (Held::Dropped, true) if is_past || has_ended => NextStep::RereadWindow,
            (Held::Dropped, true) => NextStep::ReadOn(Vec::new()),
            (Held::Events { events: held, size }, true) => {
                *size += events.iter().map(Event::size).sum::<usize>();
                held.extend(events);
                if is_past || has_ended {
                    return NextStep::Stop(std::mem::take(held));
                } else if *size > MOST_HELD {
                    self.held = Held::Dropped;
                }
                NextStep::ReadOn(Vec::new())
            }
        }
    }

    pub(super) fn held_size(&self) -> usize {
        if let Held::Events { size, .. } = self.held { size } else { 0 }
    }

    /// Returns whether the times in `event` are in order.
    fn add(&mut self, event: &Event) -> bool {
        let (length, times) = match event {
            Event::Batch(batch) => (batch.findings().summary.bytes, batch.findings().times.range),
            Event::Padding(bytes) => (*bytes, None),
            _ => (0, None),
        };
        let range = self.offset..self.offset + length;
        self.offset = range.end;
        times.is_none_or(|times| self.timeline.add(&TimedRange { range, times }))
    }
}
