//! Each text is filed under a window of a few of its bytes, and the windows of a string are looked up.
//! Unlike the steps of an automaton, no look has to wait for the one before it.

use std::ops::ControlFlow::{self, Continue};

use foldhash::HashMap;

use super::keys::{WIDEST, Windowing, as_word, hash};
use super::{LONGEST, unpadded};
use crate::text::are_same;

/// A window of fewer bytes would be found all over.
const SHORTEST: usize = 4;
const LONGEST_STRIDE: usize = 8;
/// So many windows are looked up together, with no branch between them.
const BATCH: usize = 8;
/// A string is followed by so many spare bytes, for the last batch.
pub(super) const PADDING: usize = BATCH * LONGEST_STRIDE + WIDEST;
/// Bounds the work for each byte of a string.
const MOST_WITH_WINDOW: u32 = 8;
/// Leaves about one window in so many to be looked at more closely for nothing.
const SIEVE_PER_ENTRY: usize = 256;
const LARGEST_SIEVE: usize = 1 << 20;

pub(in crate::matcher) struct Windows {
    bytes: Vec<u8>,
    /// Keeps the bytes of a word that are in the window.
    mask: u64,
    /// Only every so many windows of a string are looked up, and each text is filed under so many in a row.
    stride: usize,
    /// A bit for each [hash] that some entry's window has, since bytes would not stay in the cache. Its
    /// length is a power of two, as is the number of buckets.
    sieve: Vec<u64>,
    /// Where the entries with each hash start, and where the last end.
    buckets: Vec<u32>,
    entries: Vec<Entry>,
}

#[derive(Clone, Copy)]
struct Entry {
    window: u64,
    /// Of the text in the bytes.
    start: usize,
    number: u32,
    length: u8,
    /// Of the window in the text.
    offset: u8,
}

impl Windows {
    /// Returns `None` if `texts`, which each have a number, do not lend themselves to this.
    pub(in crate::matcher) fn new(texts: &[(u32, &[u8])]) -> Option<Windows> {
        let lengths = texts.iter().map(|(_, text)| text.len());
        let shortest =
            lengths.clone().min().filter(|&it| it >= SHORTEST && lengths.max() <= Some(LONGEST))?;
        // A longer stride leaves less room for the window, and less choice of it.
        let stride = match shortest {
            ..6 => 1,
            6..10 => 2,
            10..16 => 4,
            _ => LONGEST_STRIDE,
        };
        let width = (shortest - stride + 1).min(WIDEST);
        let (mut entries, bytes) = entries(texts, width, stride)?;

        let bucket_count = entries.len().next_power_of_two();
        let mut sieve = vec![0; (bucket_count * SIEVE_PER_ENTRY).min(LARGEST_SIEVE) / 64];
        let (mut buckets, last) = (vec![0; bucket_count + 1], sieve.len() - 1);
        entries.sort_unstable_by_key(|entry| hash(entry.window) % bucket_count);
        for entry in &entries {
            sieve[(hash(entry.window) / 64) & last] |= 1 << (hash(entry.window) % 64);
            buckets[hash(entry.window) % bucket_count + 1] += 1;
        }
        (0..bucket_count).for_each(|bucket| buckets[bucket + 1] += buckets[bucket]);
        Some(Windows {
            bytes,
            mask: u64::MAX >> (8 * (WIDEST - width)),
            stride,
            sieve,
            buckets,
            entries,
        })
    }

    /// Gives `found` the number of each text in a string, until it breaks. `padded` is the string as it was
    /// [padded](super::padded).
    #[inline]
    pub(in crate::matcher) fn find(
        &self,
        padded: &[u8],
        mut found: impl FnMut(u32) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let (string, mut from) = (unpadded(padded), 0);
        while let Some(batch) = self.next_batch(padded, from) {
            from = batch + BATCH * self.stride;
            for at in (batch..from.min(string.len())).step_by(self.stride) {
                let window = word(&padded[at..]) & self.mask;
                for entry in self.bucket(window).iter().filter(|entry| entry.window == window) {
                    let text = &self.bytes[entry.start..][..entry.length.into()];
                    let start = at.checked_sub(entry.offset.into());
                    if start
                        .and_then(|it| string[it..].get(..text.len()))
                        .is_some_and(|it| are_same(it, text))
                    {
                        found(entry.number)?;
                    }
                }
            }
        }
        Continue(())
    }

    /// The start of the first batch at or after `from` in which some window may be filed.
    #[inline]
    fn next_batch(&self, padded: &[u8], from: usize) -> Option<usize> {
        match self.stride {
            1 => self.sift::<1>(padded, from),
            2 => self.sift::<2>(padded, from),
            4 => self.sift::<4>(padded, from),
            _ => self.sift::<LONGEST_STRIDE>(padded, from),
        }
    }

    #[inline(never)]
    fn sift<const STRIDE: usize>(&self, padded: &[u8], mut from: usize) -> Option<usize> {
        let (sieve, last) = (&self.sieve[..], self.sieve.len().checked_sub(1)?);
        while from + PADDING < padded.len() {
            let bytes = &padded[from..][..PADDING];
            let bits = |look| bits_from(sieve, last, word(&bytes[look * STRIDE..]) & self.mask);
            if (0..BATCH).fold(0, |any, look| any | bits(look)) & 1 == 1 {
                return Some(from);
            }
            from += BATCH * STRIDE;
        }
        None
    }

    #[inline(always)]
    fn bucket(&self, window: u64) -> &[Entry] {
        if bits_from(&self.sieve, self.sieve.len() - 1, window) & 1 == 0 {
            return &[];
        }
        let bucket = hash(window) & (self.buckets.len() - 2);
        &self.entries[self.buckets[bucket] as usize..self.buckets[bucket + 1] as usize]
    }
}

/// Each text gets `stride` windows in a row, and its place in the bytes that are returned too.
fn entries(texts: &[(u32, &[u8])], width: usize, stride: usize) -> Option<(Vec<Entry>, Vec<u8>)> {
    let (windowing, mut filed) = (Windowing::new(texts, width), HashMap::<u64, u32>::default());
    let (mut entries, mut bytes) = (Vec::new(), Vec::new());
    for &(number, text) in texts {
        for (offset, window) in
            text.windows(width).enumerate().skip(windowing.rarest(text, stride)).take(stride)
        {
            let (window, start, length, offset) =
                (as_word(window), bytes.len(), text.len() as u8, offset as u8);
            let count = filed.entry(window).and_modify(|count| *count += 1).or_insert(1);
            (*count <= MOST_WITH_WINDOW).then_some(())?;
            entries.push(Entry { window, start, number, length, offset });
        }
        bytes.extend_from_slice(text);
    }
    Some((entries, bytes))
}

/// The lowest is the bit for `window`. `last` is the last place in `sieve`.
#[inline(always)]
fn bits_from(sieve: &[u64], last: usize, window: u64) -> u64 {
    sieve[(hash(window) / 64) & last] >> (hash(window) % 64)
}

#[inline(always)]
fn word(bytes: &[u8]) -> u64 {
    u64::from_le_bytes(*bytes.first_chunk().expect("the string is padded"))
}
