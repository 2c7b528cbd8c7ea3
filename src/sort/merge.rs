//! Merging sorted runs. Of entries with equal keys, that of the earlier run comes first.

use std::io;

use super::entry::{Entry, Rank};
use super::runs::Run;

pub(super) struct Merge {
    runs: Vec<Run>,
    /// A binary heap, with the rank of the next entry of each run that has one. The lowest is first.
    /// The standard one would need each rank to hold its key.
    heap: Vec<Rank>,
    /// Whether the first entry in the heap has been given out.
    has_begun: bool,
}

impl Merge {
    pub(super) fn new(mut runs: Vec<Run>) -> io::Result<Merge> {
        runs.iter_mut().try_for_each(Run::open)?;
        let mut merge = Merge { runs, heap: Vec::new(), has_begun: false };
        merge.heap = (0..merge.runs.len()).filter_map(|run| merge.rank(run)).collect();
        (0..merge.heap.len()).rev().for_each(|place| merge.sink(place));
        Ok(merge)
    }

    /// How many entries it gives in all.
    pub(super) fn len(&self) -> u64 {
        self.runs.iter().map(|run| run.entries).sum()
    }

    #[inline]
    pub(super) fn next_entry(&mut self) -> io::Result<Option<Entry<'_>>> {
        if std::mem::replace(&mut self.has_begun, true)
            && let Some(run) = self.heap.first().map(|rank| rank.number())
        {
            self.runs[run].advance()?;
            match self.rank(run) {
                Some(rank) => self.heap[0] = rank,
                None => _ = self.heap.swap_remove(0),
            }
            self.sink(0);
        }
        Ok(self.heap.first().and_then(|rank| self.runs[rank.number()].entry()))
    }

    #[inline]
    fn rank(&self, run: usize) -> Option<Rank> {
        Some(Rank::new(self.runs[run].entry()?.key, run as u32))
    }

    /// Moves the rank at `place` down the heap, to where it belongs.
    #[inline]
    fn sink(&mut self, mut place: usize) {
        while let Some(&left) = self.heap.get(2 * place + 1) {
            let goes_right =
                self.heap.get(2 * place + 2).is_some_and(|&it| self.is_before(it, left));
            let child = 2 * place + 1 + usize::from(goes_right);
            if self.is_before(self.heap[place], self.heap[child]) {
                return;
            }
            self.heap.swap(place, child);
            place = child;
        }
    }

    #[inline]
    fn is_before(&self, one: Rank, other: Rank) -> bool {
        let in_full = |rank: Rank| (self.runs[rank.number()].entry().map(|entry| entry.key), rank);
        if one.needs_keys(other) { in_full(one) < in_full(other) } else { one < other }
    }
}
