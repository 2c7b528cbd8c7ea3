//! What "in time order, give or take 1 MiB" means: of two records further apart than that, the
//! first is not the later.

use std::collections::VecDeque;
use std::ops::Range;

use crate::time::{Time, Times};

pub(super) const SLACK: u64 = 1 << 20;

/// Some text, and the times of its records.
#[derive(Clone)]
pub(super) struct Dated {
    pub(super) range: Range<u64>,
    pub(super) times: Times,
}

/// Takes the stretches of a text from first to last, with any gaps between them.
#[derive(Default)]
pub(super) struct Chronology {
    /// The latest time among the records that are further back than the slack.
    settled: Option<Time>,
    /// The ends of the nearer stretches that each brought a later time, and that time.
    recent: VecDeque<(u64, Time)>,
}

impl Chronology {
    /// Says whether `next` is in order.
    pub(super) fn add(&mut self, next: &Dated) -> bool {
        let is_far_back = |(end, _): &mut (u64, Time)| *end + SLACK <= next.range.start;
        while let Some((_, latest)) = self.recent.pop_front_if(is_far_back) {
            self.settled = self.settled.max(Some(latest));
        }
        if self.recent.back().is_none_or(|&(_, latest)| latest < next.times.latest) {
            self.recent.push_back((next.range.end, next.times.latest));
        }
        self.settled <= Some(next.times.earliest)
    }

    /// Whether every record to come is later than `time`.
    pub(super) fn is_past(&self, time: Time) -> bool {
        self.settled > Some(time)
    }
}
