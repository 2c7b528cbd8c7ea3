//! Entries in memory.

use super::entry::{Entry, Rank, prefetch};

/// Offsets are 32 bits.
const MOST_BYTES: usize = u32::MAX as usize;

/// Keys that still tie after so many ranks, one after another, are compared whole.
const MOST_RANKS: usize = 4;

/// An entry is fetched while so many before it are given out.
const LOOKAHEAD: usize = 8;

#[derive(Default)]
pub(super) struct Chunk {
    /// The entries, in the order in which they came.
    bytes: Vec<u8>,
    /// The number in each is the offset of its entry.
    ranks: Vec<Rank>,
}

impl Chunk {
    pub(super) fn len(&self) -> usize {
        self.ranks.len()
    }

    #[inline]
    pub(super) fn size(&self) -> usize {
        self.bytes.len()
    }

    /// The two buffers have fixed shares of `memory`, since each keeps the most that it has ever taken.
    #[inline]
    pub(super) fn has_room(&self, entry: Entry, memory: usize) -> bool {
        let for_ranks = memory / 5;
        size_of_val(&self.ranks[..]) < for_ranks
            && self.bytes.len() + entry.size() <= (memory - for_ranks).min(MOST_BYTES)
    }

    #[inline]
    pub(super) fn push(&mut self, entry: Entry) {
        self.ranks.push(Rank::new(entry.key, self.bytes.len() as u32));
        entry.append_to(&mut self.bytes);
    }

    pub(super) fn clear(&mut self) {
        self.bytes.clear();
        self.ranks.clear();
    }

    /// The entries in order. After this, the chunk must be cleared before any is added.
    pub(super) fn sorted(&mut self) -> impl ExactSizeIterator<Item = Entry<'_>> {
        sort(&mut self.ranks, &self.bytes, 0);
        let Chunk { ranks, bytes } = &*self;
        ranks.iter().enumerate().map(|(place, &rank)| {
            if let Some(later) = ranks.get(place + LOOKAHEAD) {
                prefetch(&bytes[later.number()..]);
            }
            entry_at(rank, bytes)
        })
    }

    /// Keeps the `count` entries that sort last, and returns the lowest of their keys. With fewer than
    /// that, it does nothing.
    pub(super) fn keep_last(&mut self, count: usize) -> Option<&[u8]> {
        let dropped = self.len().checked_sub(count).filter(|_| count > 0)?;
        sort(&mut self.ranks, &self.bytes, 0);
        self.ranks.drain(..dropped);
        let (lowest, mut moved_lowest, mut end) = (self.ranks[0], self.ranks[0], 0);
        self.ranks.sort_unstable_by_key(|rank| rank.number());
        for rank in &mut self.ranks {
            let (start, entry) = (rank.number(), entry_at(*rank, &self.bytes));
            let (moved, size) = (Rank::new(entry.key, end as u32), entry.size());
            self.bytes.copy_within(start..start + size, end);
            if *rank == lowest {
                moved_lowest = moved;
            }
            (*rank, end) = (moved, end + size);
        }
        self.bytes.truncate(end);
        Some(entry_at(moved_lowest, &self.bytes).key)
    }
}

#[inline]
fn entry_at(rank: Rank, bytes: &[u8]) -> Entry<'_> {
    Entry::read(&bytes[rank.number()..]).expect("a rank leads to an entry")
}

/// Sorts entries whose keys have tied on `depth` ranks so far. Those that tie again are given the
/// ranks of what is left of their keys.
fn sort(ranks: &mut [Rank], bytes: &[u8], depth: usize) {
    ranks.sort_unstable();
    let rest =
        |rank: Rank| (0..=depth).fold(entry_at(rank, bytes).key, |key, _| Rank::rest_of(key));
    for tied in ranks.chunk_by_mut(|one, next| one.needs_keys(*next)).filter(|it| it.len() > 1) {
        if depth == MOST_RANKS {
            tied.sort_unstable_by_key(|&rank| (rest(rank), rank));
        } else {
            tied.iter_mut().for_each(|rank| *rank = Rank::new(rest(*rank), rank.number() as u32));
            sort(tied, bytes, depth + 1);
        }
    }
}
