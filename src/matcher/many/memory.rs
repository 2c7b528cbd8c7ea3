//! Remembering which questions a string passes. Most fields of a log have few values, and searching one
//! takes far longer than recognising it.

use std::hash::BuildHasher;

use crate::text::are_same;

const SLOTS: usize = 1 << 13;
/// In bytes, as is the next.
const LONGEST_STRING: usize = 1024;
const MOST_KEPT: usize = 2 << 20;

/// One thread's. What it reads for a string lies close together, since each look is likely to miss the cache.
#[derive(Default)]
pub(super) struct Memory {
    /// Each string has one, by its hash.
    slots: Vec<Slot>,
    /// An entry is the number of its field, how many bytes of spelling and how many questions follow, and those.
    entries: Vec<Word>,
    /// For each field.
    patience: Vec<Patience>,
}

/// A number, or four bytes of a spelling.
type Word = [u8; size_of::<u32>()];

/// Has room for two strings, since two common ones that shared a place would drive each other out.
#[derive(Clone, Copy, Default)]
#[repr(align(16))]
struct Slot {
    /// Where their entries start, the newer first. The entry at 0 is for no field.
    entries: [u32; 2],
    /// Their marks, and those of the last two strings that were sought here in vain.
    kept: [u16; 2],
    missed: [u16; 2],
}

/// What it takes to look for a string.
#[derive(Clone, Copy)]
pub(super) struct Key {
    slot: u16,
    /// Tells it from most others that have the same slot.
    mark: u16,
    /// Of its spelling.
    pub(super) length: u16,
    /// The only one that may be for it.
    entry: u32,
}

pub(super) enum Recall<'a> {
    /// With the questions that it passes.
    Known(&'a [Word]),
    /// It has come before, so it is worth [keeping](Memory::keep).
    Again,
    New,
}

/// Stops the looking for a while in a field whose strings seldom come again.
#[derive(Clone, Copy, Default)]
struct Patience(i32);

impl Memory {
    /// For so many `fields`.
    pub(super) fn new(fields: usize) -> Memory {
        Memory { patience: vec![Patience::default(); fields], ..Memory::default() }
    }

    /// `spelling` is that of a string in the `field` with this number. Returns `None` if it is not worth a look.
    #[inline(always)]
    pub(super) fn key(&mut self, field: usize, spelling: &[u8]) -> Option<Key> {
        if spelling.len() > LONGEST_STRING || !self.patience[field].allows_look() {
            return None;
        } else if self.slots.is_empty() {
            self.forget();
        }
        let hash = foldhash::fast::FixedState::with_seed(field as u64).hash_one(spelling);
        let (slot, mark) = (hash as usize % SLOTS, (hash >> 48) as u16);
        let Slot { entries, kept, .. } = &self.slots[slot];
        let entry = entries[usize::from(kept[0] != mark)];
        let place = self.entries.as_ptr().wrapping_add(entry as usize);
        [place, place.wrapping_byte_add(64)]
            .into_iter()
            .for_each(branches::prefetch_read_data::<_, 0>);
        Some(Key { slot: slot as u16, mark, length: spelling.len() as u16, entry })
    }

    #[inline(always)]
    pub(super) fn recall(&mut self, key: Key, field: usize, spelling: &[u8]) -> Recall<'_> {
        if let [own_field, length, count, rest @ ..] = &self.entries[key.entry as usize..]
            && [*own_field, *length] == [field, spelling.len()].map(word)
            && let (own, questions) = rest.split_at(spelling.len().div_ceil(size_of::<Word>()))
            && are_same(&own.as_flattened()[..spelling.len()], spelling)
        {
            self.patience[field].note(true);
            return Recall::Known(&questions[..u32::from_ne_bytes(*count) as usize]);
        }
        self.patience[field].note(false);
        let Slot { missed, .. } = &mut self.slots[usize::from(key.slot)];
        let before = std::mem::replace(missed, [key.mark, missed[0]]);
        if before.contains(&key.mark) { Recall::Again } else { Recall::New }
    }

    /// Makes room, if that is needed. It makes every key useless, so it is done between records.
    #[inline]
    pub(super) fn tidy(&mut self) {
        if self.is_full() {
            self.forget();
        }
    }

    #[inline(never)]
    pub(super) fn keep(&mut self, key: Key, field: usize, spelling: &[u8], passed: &[u32]) {
        if self.is_full() {
            return;
        }
        let Slot { entries, kept, .. } = &mut self.slots[usize::from(key.slot)];
        (*entries, *kept) = ([self.entries.len() as u32, entries[0]], [key.mark, kept[0]]);
        self.entries.extend([field, spelling.len(), passed.len()].map(word));
        let padded = |bytes: &[u8]| std::array::from_fn(|at| *bytes.get(at).unwrap_or(&0));
        self.entries.extend(spelling.chunks(size_of::<Word>()).map(padded));
        self.entries.extend(passed.iter().map(|question| question.to_ne_bytes()));
    }

    #[inline]
    fn is_full(&self) -> bool {
        size_of_val(&self.entries[..]) > MOST_KEPT
    }

    #[cold]
    fn forget(&mut self) {
        (self.slots, self.entries) = (vec![Slot::default(); SLOTS], vec![word(usize::MAX); 3]);
    }
}

#[inline(always)]
fn word(number: usize) -> Word {
    (number as u32).to_ne_bytes()
}

impl Patience {
    /// It runs out after so many more misses than hits, and comes back after [`Self::REST`] strings.
    const MOST: i32 = 512;
    const REST: i32 = 8192;

    /// Whether to look for the next string.
    #[inline]
    fn allows_look(&mut self) -> bool {
        if self.0 <= Patience::MOST {
            return true;
        }
        self.0 = if self.0 < Patience::MOST + Patience::REST { self.0 + 1 } else { 0 };
        false
    }

    /// A hit saves several times what a miss costs.
    #[inline]
    fn note(&mut self, is_hit: bool) {
        self.0 = (self.0 + if is_hit { -4 } else { 1 }).max(0);
    }
}
