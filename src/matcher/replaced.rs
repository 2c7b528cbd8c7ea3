//! Finding the members of a large object that a later one replaces, in a fraction of its size.

use std::hash::BuildHasher;

use foldhash::quality::RandomState;
use hashbrown::HashTable;
use hashbrown::hash_table::Entry;

use super::bloom::{BloomFilter, one_of};
use crate::scan::Item;

/// A table of names takes up to 21 bytes for each, so this keeps it to a third of their object.
const BYTES_PER_NAME: usize = 64;
/// With more members, their number is guessed from the size of the object.
const MOST_COUNTED: usize = 50_000;
const BYTES_PER_MEMBER: usize = 16;
/// Hashes are gathered before they are looked up, so that their cache misses overlap.
const HASHES_AT_ONCE: usize = 64;

/// A bit for each member, as far as any is set.
#[derive(Default)]
pub(super) struct Replaced(Vec<u64>);

struct HashedNames<'a> {
    object: Item<'a>,
    hasher: RandomState,
}

impl Replaced {
    pub(super) fn of(object: Item) -> Replaced {
        let names = HashedNames { object, hasher: RandomState::default() };
        let (mut replaced, room) = (Replaced::default(), object.span().len() / BYTES_PER_NAME + 1);
        match names.suspects(room) {
            Some(suspects) if suspects.is_empty() => {}
            Some(suspects) => {
                let mut filter = BloomFilter::with_capacity(2 * suspects.len());
                suspects.into_iter().for_each(|hash| _ = filter.insert(hash));
                replaced.add(&names, |hash| filter.may_have(hash));
            }
            // The names are shared out by their hashes, and each share has the table to itself.
            None => {
                let shares = object.members().count().div_ceil(room);
                for share in 0..shares {
                    // The table goes by the bits above and below these.
                    replaced.add(&names, |hash| one_of(shares, (hash >> 24) as u32) == share);
                }
            }
        }
        replaced
    }

    /// Members are numbered from zero.
    #[inline]
    pub(super) fn has(&self, number: usize) -> bool {
        self.0.get(number / 64).is_some_and(|word| word >> (number % 64) & 1 == 1)
    }

    /// Adds those that are replaced among the names whose hashes are chosen.
    fn add(&mut self, names: &HashedNames, is_chosen: impl Fn(u64) -> bool) {
        // A name's offset and its member's number.
        let mut latest = HashTable::<(u32, u32)>::new();
        let (ours, theirs) = (&mut Vec::new(), &mut Vec::new());
        for (number, (offset, hash)) in (0..).zip(names.all()).filter(|(_, it)| is_chosen(it.1)) {
            let name = names.at(offset, ours);
            let is_same = |&(other, _): &(u32, u32)| names.at(other, theirs) == name;
            match latest.entry(hash, is_same, |&(other, _)| names.hash(other, &mut Vec::new())) {
                Entry::Occupied(mut entry) => {
                    let earlier = std::mem::replace(entry.get_mut(), (offset, number)).1 as usize;
                    self.0.resize(self.0.len().max(earlier / 64 + 1), 0);
                    self.0[earlier / 64] |= 1 << (earlier % 64);
                }
                Entry::Vacant(entry) => _ = entry.insert((offset, number)),
            }
        }
    }
}

impl HashedNames<'_> {
    /// The hashes of all the names that come again and of a few others, unless they pass `most`.
    fn suspects(&self, most: usize) -> Option<Vec<u64>> {
        let guess = match self.object.members().take(MOST_COUNTED).count() {
            MOST_COUNTED => self.object.span().len() / BYTES_PER_MEMBER,
            count => 4 * count,
        };
        let (mut seen, mut suspects) = (BloomFilter::with_capacity(guess), Vec::new());
        let (mut hashes, mut some) = (self.all().map(|(_, hash)| hash).fuse(), Vec::new());
        while suspects.len() <= most {
            some.extend(hashes.by_ref().take(HASHES_AT_ONCE));
            if some.is_empty() {
                return Some(suspects);
            }
            suspects.extend(some.drain(..).filter(|&hash| !seen.insert(hash)));
        }
        None
    }

    /// Each name's offset and hash.
    fn all(&self) -> impl Iterator<Item = (u32, u64)> {
        let mut buffer = Vec::new();
        let offsets = self.object.children().step_by(2).map(|name| name.start() as u32);
        offsets.map(move |offset| (offset, self.hash(offset, &mut buffer)))
    }

    #[inline]
    fn hash(&self, offset: u32, buffer: &mut Vec<u8>) -> u64 {
        self.hasher.hash_one(self.at(offset, buffer))
    }

    #[inline]
    fn at<'b>(&'b self, offset: u32, buffer: &'b mut Vec<u8>) -> &'b [u8] {
        self.object.string_at(offset as usize).characters(buffer)
    }
}
