//! A small set of hashes that now and then claims one which it was not given.

/// With so many hashes for each word, it is wrong about one time in a hundred.
const HASHES_PER_WORD: usize = 4;

pub(super) struct BloomFilter(Vec<u64>);

impl BloomFilter {
    pub(super) fn with_capacity(hashes: usize) -> BloomFilter {
        BloomFilter(vec![0; hashes / HASHES_PER_WORD + 1])
    }

    #[inline(always)]
    pub(super) fn may_have(&self, hash: u64) -> bool {
        let (word, bits) = self.place(hash);
        self.0[word] & bits == bits
    }

    /// Returns whether it is sure to be new.
    #[inline(always)]
    pub(super) fn insert(&mut self, hash: u64) -> bool {
        let (word, bits) = self.place(hash);
        let is_new = self.0[word] & bits != bits;
        self.0[word] |= bits;
        is_new
    }

    /// All the bits for one hash lie in one word, so a look costs one read of memory.
    #[inline(always)]
    fn place(&self, hash: u64) -> (usize, u64) {
        let bit = |shift: u32| 1 << (hash >> shift & 63);
        (one_of(self.0.len(), hash as u32), bit(32) | bit(38) | bit(44) | bit(50))
    }
}

/// A number below `count`, by the high bits of `hash`. It is quicker than a remainder.
#[inline(always)]
pub(super) fn one_of(count: usize, hash: u32) -> usize {
    ((u64::from(hash) * count as u64) >> 32) as usize
}
