use std::hash::BuildHasher;
use std::ops::Range;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use super::are_same;

/// A map from byte strings that share one buffer, since there may be a great many.
#[derive(Clone, Debug)]
pub(crate) struct KeyMap<V> {
    bytes: Vec<u8>,
    entries: HashTable<(Range<usize>, V)>,
    hasher: RandomState,
}

impl<V> KeyMap<V> {
    pub(crate) fn with_capacity(keys: usize) -> KeyMap<V> {
        let entries = HashTable::with_capacity(keys);
        KeyMap { bytes: Vec::new(), entries, hasher: RandomState::default() }
    }

    pub(crate) fn len(&self) -> usize {
        self.entries.len()
    }

    /// The memory that it takes.
    pub(crate) fn size(&self) -> usize {
        self.bytes.capacity() + self.entries.allocation_size()
    }

    #[inline]
    pub(crate) fn contains(&self, key: &[u8]) -> bool {
        self.get(key).is_some()
    }

    #[inline]
    pub(crate) fn get(&self, key: &[u8]) -> Option<&V> {
        let is_key = |(place, _): &(Range<usize>, V)| are_same(&self.bytes[place.clone()], key);
        self.entries.find(self.hasher.hash_one(key), is_key).map(|(_, value)| value)
    }

    #[inline]
    pub(crate) fn get_or_insert(&mut self, key: &[u8], value: impl FnOnce() -> V) -> &mut V {
        let KeyMap { bytes, entries, hasher } = self;
        let entry = entries.entry(
            hasher.hash_one(key),
            |(place, _)| are_same(&bytes[place.clone()], key),
            |(place, _)| hasher.hash_one(&bytes[place.clone()]),
        );
        let insert = || {
            bytes.extend_from_slice(key);
            (bytes.len() - key.len()..bytes.len(), value())
        };
        &mut entry.or_insert_with(insert).into_mut().1
    }

    /// In no order.
    pub(crate) fn iter(&self) -> impl Iterator<Item = (&[u8], &V)> {
        self.entries.iter().map(|(place, value)| (&self.bytes[place.clone()], value))
    }

    /// In the order in which they were inserted.
    pub(crate) fn oldest_first(&self) -> impl Iterator<Item = (&[u8], &V)> {
        let mut entries: Vec<_> = self.entries.iter().collect();
        entries.sort_unstable_by_key(|(place, _)| (place.start, place.end));
        entries.into_iter().map(|(place, value)| (&self.bytes[place.clone()], value))
    }
}

impl<V> Default for KeyMap<V> {
    fn default() -> KeyMap<V> {
        KeyMap::with_capacity(0)
    }
}
