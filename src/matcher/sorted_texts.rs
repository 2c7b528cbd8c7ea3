//! Seeking a great many texts at once. An automaton for them takes seconds to build and many times
//! their size, where this takes little more than a copy.
//!
//! Each window of a string is hashed. A Bloom filter rules out nearly all, and for the rest the
//! texts that begin with such a window are bisected. So texts may share long beginnings.

use std::hash::BuildHasher;
use std::ops::{Range, RangeInclusive};

use foldhash::quality::RandomState;

use super::bloom::{BloomFilter, one_of};

/// A shorter text has too few bytes to hash, and a longer one could be slow to compare at every byte.
pub(super) const LENGTHS: RangeInclusive<usize> = 4..=1024;

/// Texts of this length or more share one size of window.
const LONG_TEXT: usize = 32;
const TEXTS_PER_BUCKET: usize = 4;

/// Texts end to end, since there may be millions.
#[derive(Default)]
struct TextList {
    bytes: Vec<u8>,
    entries: Vec<Entry>,
}

#[derive(Clone, Copy)]
struct Entry {
    start: usize,
    length: u32,
    /// Of its first window, once the list is sorted.
    bucket: u32,
}

/// Texts that are not yet sorted. They are grouped by length, so that a few short ones do not
/// narrow the window for all.
#[derive(Default)]
pub(super) struct TextsByLength([TextList; LONG_TEXT.ilog2() as usize + 1]);

pub(super) struct SortedTexts {
    /// By bucket, and then by their bytes. None begins with another.
    list: TextList,
    /// The length of the shortest.
    window: usize,
    /// The bytes that their first windows hold.
    alphabet: [bool; 256],
    hasher: RandomState,
    filter: BloomFilter,
    /// Where each bucket starts in the list, and where the last ends.
    buckets: Vec<usize>,
}

impl TextsByLength {
    /// The length of `text` is one of [`LENGTHS`].
    pub(super) fn push(&mut self, text: &[u8]) {
        let TextList { bytes, entries } = &mut self.0[text.len().min(LONG_TEXT).ilog2() as usize];
        entries.push(Entry { start: bytes.len(), length: text.len() as u32, bucket: 0 });
        bytes.extend_from_slice(text);
    }

    pub(super) fn sort(self) -> Vec<SortedTexts> {
        self.0.into_iter().filter_map(SortedTexts::new).collect()
    }
}

impl Entry {
    fn span(self) -> Range<usize> {
        self.start..self.start + self.length as usize
    }
}

impl SortedTexts {
    fn new(TextList { bytes, mut entries }: TextList) -> Option<SortedTexts> {
        let mut sorted = SortedTexts {
            list: TextList::default(),
            window: entries.iter().map(|entry| entry.length as usize).min()?,
            alphabet: [false; _],
            hasher: RandomState::default(),
            filter: BloomFilter::with_capacity(2 * entries.len()),
            buckets: vec![0; entries.len().div_ceil(TEXTS_PER_BUCKET) + 1],
        };
        let text = |entry: &Entry| &bytes[entry.span()];
        for entry in &mut entries {
            let window = &text(entry)[..sorted.window];
            window.iter().for_each(|&byte| sorted.alphabet[usize::from(byte)] = true);
            let hash = sorted.hash(window);
            sorted.filter.insert(hash);
            entry.bucket = sorted.bucket(hash) as u32;
        }
        entries.sort_unstable_by(|one, other| {
            one.bucket.cmp(&other.bucket).then_with(|| text(one).cmp(text(other)))
        });
        // A text that begins with another adds no match, and would hide that one from a bisection.
        entries.dedup_by(|next, kept| {
            next.bucket == kept.bucket && text(next).starts_with(text(kept))
        });
        entries.iter().for_each(|entry| sorted.buckets[entry.bucket as usize + 1] += 1);
        for bucket in 1..sorted.buckets.len() {
            sorted.buckets[bucket] += sorted.buckets[bucket - 1];
        }
        Some(SortedTexts { list: TextList { bytes, entries }, ..sorted })
    }

    pub(super) fn is_any_in(&self, string: &[u8]) -> bool {
        // How many bytes in a row could be in a window.
        let mut run = 0;
        for (last, &byte) in string.iter().enumerate() {
            run = (run + 1) * usize::from(self.alphabet[usize::from(byte)]);
            if run >= self.window {
                let rest = &string[last + 1 - self.window..];
                let hash = self.hash(&rest[..self.window]);
                if self.filter.may_have(hash) && self.any_begins(rest, hash) {
                    return true;
                }
            }
        }
        false
    }

    /// Only the last text that sorts no later than `string` can begin it.
    #[inline(never)]
    fn any_begins(&self, string: &[u8], hash: u64) -> bool {
        let (TextList { bytes, entries }, bucket) = (&self.list, self.bucket(hash));
        let alike = &entries[self.buckets[bucket]..self.buckets[bucket + 1]];
        let earlier = &alike[..alike.partition_point(|entry| bytes[entry.span()] <= *string)];
        earlier.last().is_some_and(|entry| string.starts_with(&bytes[entry.span()]))
    }

    /// Only the ends of a window are read, so that its size costs nothing.
    #[inline(always)]
    fn hash(&self, window: &[u8]) -> u64 {
        let word = |bytes: &[u8; 8]| u64::from_le_bytes(*bytes);
        let half = |bytes: &[u8; 4]| u64::from(u32::from_le_bytes(*bytes));
        let (first, last) = match (window.first_chunk(), window.last_chunk()) {
            (Some(first), Some(last)) => (word(first), word(last)),
            _ => (window.first_chunk().map_or(0, half), window.last_chunk().map_or(0, half)),
        };
        self.hasher.hash_one((first, last))
    }

    fn bucket(&self, hash: u64) -> usize {
        one_of(self.buckets.len() - 1, hash as u32)
    }
}
