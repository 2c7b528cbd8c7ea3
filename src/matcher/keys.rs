use std::hash::BuildHasher;
use std::ops::Range;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

/// A set of byte strings that share one buffer, since a filter may list a great many.
pub(super) struct KeySet {
    bytes: Vec<u8>,
    places: HashTable<Range<usize>>,
    hasher: RandomState,
}

impl KeySet {
    pub(super) fn with_capacity(keys: usize) -> KeySet {
        let places = HashTable::with_capacity(keys);
        KeySet { bytes: Vec::new(), places, hasher: RandomState::default() }
    }

    pub(super) fn insert(&mut self, key: &[u8]) {
        if self.contains(key) {
            return;
        }
        let KeySet { bytes, places, hasher } = self;
        let place = bytes.len()..bytes.len() + key.len();
        bytes.extend_from_slice(key);
        let hash = |place: &Range<usize>| hasher.hash_one(&bytes[place.clone()]);
        places.insert_unique(hasher.hash_one(key), place, hash);
    }

    #[inline]
    pub(super) fn contains(&self, key: &[u8]) -> bool {
        let is_key = |place: &Range<usize>| &self.bytes[place.clone()] == key;
        self.places.find(self.hasher.hash_one(key), is_key).is_some()
    }
}
