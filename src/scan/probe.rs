//! Searching for places that may hold some text, by trying three of its bytes at each.

use super::kernel::{self, Task, Vector};
use super::{BLOCK, Simd};

/// The bytes that agree with one byte in some bits. That is enough for both cases of a letter.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ByteSet {
    /// Both are repeated to fill a lane.
    free_bits: u64,
    with_free_bits: u64,
}

impl ByteSet {
    /// The smallest set that holds all of `bytes`.
    pub(crate) fn covering(bytes: impl Iterator<Item = u8>) -> ByteSet {
        let (in_any, in_all) = bytes.fold((0, 0xFF), |(any, all), byte| (any | byte, all & byte));
        let repeat = |byte| u64::from_le_bytes([byte; 8]);
        ByteSet { free_bits: repeat(in_any ^ in_all), with_free_bits: repeat(in_any) }
    }

    #[inline(always)]
    pub(crate) fn contains(self, byte: u8) -> bool {
        byte | self.free_bits as u8 == self.with_free_bits as u8
    }
}

/// Three distances from a place, with what must be found at each.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Probe {
    pub(crate) bytes: [(u8, ByteSet); 3],
    /// One that much text lacks. Looking for that first takes a third of the time.
    pub(crate) rare_byte: Option<(u8, u8)>,
}

/// How far past its places a probe may read.
const REACH: usize = u8::MAX as usize;

/// In a long text, this many blocks are tried with each probe while it is in registers.
const BATCH: usize = 8;

/// The first place before `end` at which one of `probes` fits and `confirm` agrees. Those of
/// `beyond_ascii` fit only at such a byte, so most text is spared them. The text may go on past
/// `end`, which spares the slow handling of its last bytes.
#[inline(always)]
pub(crate) fn find_probes(
    simd: Simd,
    probes: &[Probe],
    beyond_ascii: &[Probe],
    text: &[u8],
    end: usize,
    confirm: impl Fn(usize) -> bool,
) -> Option<usize> {
    let search = Search { probes, beyond_ascii, text, end, confirm };
    if end <= BLOCK && text.len() >= BLOCK + REACH {
        kernel::run(simd, OneBlock(search))
    } else {
        kernel::run(simd, search)
    }
}

struct Search<'a, F> {
    probes: &'a [Probe],
    beyond_ascii: &'a [Probe],
    text: &'a [u8],
    end: usize,
    confirm: F,
}

impl<F: Fn(usize) -> bool> Task for Search<'_, F> {
    type Output = Option<usize>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Option<usize> {
        let mut start = 0;
        while start < self.end
            && let Some(window) = self.text.get(start..start + BATCH * BLOCK + REACH)
        {
            let found = match (self.end - start).div_ceil(BLOCK) {
                ..=2 => break,
                3 | 4 => self.in_blocks::<V, 4>(start, window),
                5 => self.in_blocks::<V, 5>(start, window),
                6 => self.in_blocks::<V, 6>(start, window),
                _ => self.in_blocks::<V, BATCH>(start, window),
            };
            if found.is_some() {
                return found;
            }
            start += BATCH * BLOCK;
        }
        while start < self.end {
            let mut padded;
            let window = match self.text.get(start..start + BLOCK + REACH) {
                Some(window) => window,
                None => {
                    padded = [0; BLOCK + REACH];
                    padded[..self.text.len() - start].copy_from_slice(&self.text[start..]);
                    &padded
                }
            };
            if let Some(at) = self.in_blocks::<V, 1>(start, window) {
                return Some(at);
            }
            start += BLOCK;
        }
        None
    }
}

/// Most strings are this short, and setting up for more would take as long as searching them.
struct OneBlock<'a, F>(Search<'a, F>);

impl<F: Fn(usize) -> bool> Task for OneBlock<'_, F> {
    type Output = Option<usize>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Option<usize> {
        self.0.in_blocks::<V, 1>(0, &self.0.text[..BLOCK + REACH])
    }
}

impl<F: Fn(usize) -> bool> Search<'_, F> {
    #[inline(always)]
    fn in_blocks<V: Vector, const COUNT: usize>(
        &self,
        start: usize,
        window: &[u8],
    ) -> Option<usize> {
        let mut hits = [0; COUNT];
        add_hits::<V, COUNT>(self.probes, window, &mut hits);
        if !self.beyond_ascii.is_empty() && !is_ascii::<V>(&window[..COUNT * BLOCK]) {
            add_hits::<V, COUNT>(self.beyond_ascii, window, &mut hits);
        }
        if hits.iter().fold(0, |any, hits| any | hits) == 0 {
            return None;
        }
        let places = hits.into_iter().enumerate().flat_map(|(block, hits)| {
            let rest = std::iter::successors(Some(hits), |hits| Some(hits & hits.wrapping_sub(1)));
            let bits = rest.take_while(|&hits| hits != 0).map(u64::trailing_zeros);
            bits.map(move |bit| start + block * BLOCK + bit as usize)
        });
        places.take_while(|&at| at < self.end).find(|&at| (self.confirm)(at))
    }
}

#[inline(always)]
fn add_hits<V: Vector, const COUNT: usize>(
    probes: &[Probe],
    window: &[u8],
    hits: &mut [u64; COUNT],
) {
    for probe in probes {
        // In a single block, there is too little to save by looking for the rare byte first.
        if COUNT > 1
            && let Some((distance, byte)) = probe.rare_byte
            && !has_byte::<V>(&window[distance.into()..][..COUNT * BLOCK], byte)
        {
            continue;
        }
        for (block, hits) in hits.iter_mut().enumerate() {
            *hits |= probe.fits::<V>(&window[block * BLOCK..]);
        }
    }
}

#[inline(always)]
fn is_ascii<V: Vector>(blocks: &[u8]) -> bool {
    let mut all = V::splat(0);
    for part in blocks.chunks_exact(size_of::<V>()) {
        all = all.or(V::load_bytes(part));
    }
    all.and(V::repeat(0x80)).is_zero()
}

#[inline(always)]
fn has_byte<V: Vector>(blocks: &[u8], byte: u8) -> bool {
    let mut found = 0;
    for part in blocks.chunks_exact(size_of::<V>()) {
        found |= V::load_bytes(part).xor(V::repeat(byte)).zero_bytes();
    }
    found != 0
}

impl Probe {
    /// The places in the first block of `window` at which the probe fits.
    #[inline(always)]
    fn fits<V: Vector>(&self, window: &[u8]) -> u64 {
        let mut hits = 0;
        for part in 0..BLOCK / size_of::<V>() {
            let part = part * size_of::<V>();
            let mut differences = V::splat(0);
            for &(distance, set) in &self.bytes {
                let bytes = V::load_bytes(&window[part + usize::from(distance)..]);
                let found = bytes.or(V::splat(set.free_bits));
                differences = differences.or(found.xor(V::splat(set.with_free_bits)));
            }
            hits |= differences.zero_bytes() << part;
        }
        hits
    }
}
