//! Giving each text a key: a run of a few of its bytes, which few other texts have.

/// In bytes. A key is kept as one word, with its first byte lowest.
pub(super) const WIDEST: usize = size_of::<u64>();

/// How often each window of one width occurs in some texts, as near as hashes can tell.
pub(super) struct Windowing {
    counts: Vec<u32>,
    width: usize,
}

impl Windowing {
    pub(super) fn new(texts: &[(u32, &[u8])], width: usize) -> Windowing {
        let total: usize = texts.iter().map(|(_, text)| text.len()).sum();
        let mut counts = vec![0; (4 * total).next_power_of_two().min(1 << 22)];
        let last = counts.len() - 1;
        texts
            .iter()
            .flat_map(|(_, text)| text.windows(width))
            .for_each(|it| counts[hash(as_word(it)) & last] += 1);
        Windowing { counts, width }
    }

    /// The offset of the rarest `run` of so many windows in `text`. What many texts have is likely to be common
    /// in the strings too.
    pub(super) fn rarest(&self, text: &[u8], run: usize) -> usize {
        let count =
            |window| u64::from(self.counts[hash(as_word(window)) & (self.counts.len() - 1)]);
        let counts: Vec<u64> = text.windows(self.width).map(count).collect();
        let runs = counts.windows(run).map(|counts| counts.iter().sum::<u64>());
        runs.enumerate().min_by_key(|&(_, count)| count).map_or(0, |(offset, _)| offset)
    }
}

pub(super) fn as_word(key: &[u8]) -> u64 {
    key.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte))
}

/// Each bit depends on the whole key, so that a small table can take the low ones.
#[inline(always)]
pub(super) fn hash(key: u64) -> usize {
    ((u128::from(key) * 0x9E37_79B9_7F4A_7C15) >> 64) as usize
}
