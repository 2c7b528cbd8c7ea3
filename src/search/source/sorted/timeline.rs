//! What "in time order, give or take 1 MiB" means: of two records further apart than that, the
//! first is not the later.

use std::collections::VecDeque;
use std::ops::Range;

use crate::time::{Time, Times};

/// Threads and buffers in a logger reorder nearby lines, so some disorder has to be allowed.
pub(super) const SLACK: u64 = 1 << 20;

/// A range of the text, and the times of the records in it.
#[derive(Clone)]
pub(super) struct TimedRange {
    pub(super) range: Range<u64>,
    pub(super) times: Times,
}

/// Takes ranges of a text from first to last. There may be gaps between them.
#[derive(Default)]
pub(super) struct Timeline {
    /// The latest time among the records that are further back than the slack.
    settled: Option<Time>,
    /// For each nearer range that brought a later time: its end, and that time.
    recent: VecDeque<(u64, Time)>,
}

impl Timeline {
    /// Returns whether `next` is in order.
    pub(super) fn add(&mut self, next: &TimedRange) -> bool {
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
