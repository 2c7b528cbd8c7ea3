//! Remembering which questions a string passes. Most fields of a log have few values, and searching one
//! takes far longer than recognising it.

use std::hash::{BuildHasher, Hasher};

use foldhash::fast::RandomState;

use crate::text::are_same;

const SLOTS: usize = 1 << 14;
/// In bytes, as is the next.
const LONGEST_STRING: usize = 1024;
const MOST_KEPT: usize = 2 << 20;

/// One thread's. What it reads for a string lies close together, since each look is likely to miss the cache.
#[derive(Default)]
pub(super) struct Memory {
    /// Each string has one, by its hash, and takes it from any other.
    slots: Vec<Slot>,
    /// An entry is the number of its field, how many bytes of spelling and how many questions follow, and those.
    entries: Vec<Word>,
    hasher: RandomState,
}

/// A number, or four bytes of a spelling.
type Word = [u8; size_of::<u32>()];

#[derive(Clone, Copy, Default)]
struct Slot {
    /// Where its entry starts. The first is for no field.
    entry: u32,
    /// Parts of the hashes of that string, and of the last that was sought here in vain.
    kept: u16,
    missed: u16,
}

pub(super) enum Recall<'a> {
    /// With the questions that it passes.
    Known(&'a [Word]),
    /// It has come before, so it is worth [keeping](Memory::keep).
    Again,
    New,
}

/// Stops the looking for a while in a field whose strings seldom come again.
#[derive(Default)]
pub(super) struct Patience(i32);

impl Memory {
    /// `spelling` is that of a string in the `field` with this number.
    #[inline]
    pub(super) fn recall(&mut self, field: usize, spelling: &[u8]) -> Recall<'_> {
        if spelling.len() > LONGEST_STRING {
            return Recall::New;
        } else if self.slots.is_empty() {
            self.forget();
        }
        let (place, mark) = self.place(field, spelling);
        let slot = &mut self.slots[place];
        if slot.kept == mark
            && let [own_field, length, count, rest @ ..] = &self.entries[slot.entry as usize..]
            && [*own_field, *length] == [field, spelling.len()].map(word)
            && let (own, questions) = rest.split_at(spelling.len().div_ceil(size_of::<Word>()))
            && are_same(&own.as_flattened()[..spelling.len()], spelling)
        {
            return Recall::Known(&questions[..u32::from_ne_bytes(*count) as usize]);
        }
        if std::mem::replace(&mut slot.missed, mark) == mark { Recall::Again } else { Recall::New }
    }

    #[inline(never)]
    pub(super) fn keep(&mut self, field: usize, spelling: &[u8], passed: &[u32]) {
        if size_of_val(&self.entries[..]) > MOST_KEPT {
            self.forget();
        }
        let (place, kept) = self.place(field, spelling);
        self.slots[place] = Slot { entry: self.entries.len() as u32, kept, missed: 0 };
        self.entries.extend([field, spelling.len(), passed.len()].map(word));
        let padded = |bytes: &[u8]| std::array::from_fn(|at| *bytes.get(at).unwrap_or(&0));
        self.entries.extend(spelling.chunks(size_of::<Word>()).map(padded));
        self.entries.extend(passed.iter().map(|question| question.to_ne_bytes()));
    }

    #[cold]
    fn forget(&mut self) {
        (self.slots, self.entries) = (vec![Slot::default(); SLOTS], vec![word(usize::MAX); 3]);
    }

    /// The string's slot, and a mark that tells it from most others there.
    #[inline(always)]
    fn place(&self, field: usize, spelling: &[u8]) -> (usize, u16) {
        let mut hasher = self.hasher.build_hasher();
        hasher.write(spelling);
        hasher.write_usize(field);
        (hasher.finish() as usize % SLOTS, (hasher.finish() >> 48) as u16)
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
    pub(super) fn allows_look(&mut self) -> bool {
        if self.0 <= Patience::MOST {
            return true;
        }
        self.0 = if self.0 < Patience::MOST + Patience::REST { self.0 + 1 } else { 0 };
        false
    }

    /// A hit saves several times what a miss costs.
    #[inline]
    pub(super) fn note(&mut self, is_hit: bool) {
        self.0 = (self.0 + if is_hit { -4 } else { 1 }).max(0);
    }
}
