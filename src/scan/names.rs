//! Passing over the names that a filter does not ask for, without comparing them.

use std::collections::BTreeMap;

use super::bytes::{Bytes, WantedByte};
use super::kernel::Vector;
use super::mask::{Mask, Trail};

/// With more names than this, stopping at every name costs less than sifting.
const MAX_NAMES: u32 = 32;

/// Tells by length and last byte which strings may be one of a set of names.
#[derive(Clone, Debug)]
pub(crate) struct NameSieve {
    outlines: Vec<Outline>,
    /// All ones to let every string through.
    unsifted: u64,
}

/// The names that end in one byte.
#[derive(Clone, Debug)]
struct Outline {
    last_byte: WantedByte,
    /// A bit for each distance from the opening quote to the closing one.
    distances: u64,
}

impl NameSieve {
    pub(crate) fn new<'a>(names: impl IntoIterator<Item = &'a [u8]>) -> NameSieve {
        let mut by_last_byte = BTreeMap::<u8, u64>::new();
        for name in names {
            if name.len() + 1 >= u64::BITS as usize {
                return NameSieve::open();
            }
            *by_last_byte.entry(*name.last().unwrap_or(&b'"')).or_default() |= 2 << name.len();
        }
        if by_last_byte.values().map(|distances| distances.count_ones()).sum::<u32>() > MAX_NAMES {
            return NameSieve::open();
        }
        let outline = |(byte, distances)| Outline { last_byte: WantedByte::new(byte), distances };
        NameSieve { outlines: by_last_byte.into_iter().map(outline).collect(), unsifted: 0 }
    }

    /// One that lets every name through.
    pub(crate) fn open() -> NameSieve {
        NameSieve { outlines: Vec::new(), unsifted: u64::MAX }
    }

    /// Where the closing quote of a name without escapes could be.
    #[inline(always)]
    pub(super) fn sift<V: Vector>(&self, bytes: &Bytes<V>, string_starts: Trail<V>) -> Mask<V> {
        let mut possible = Mask::repeat(self.unsifted);
        for &Outline { ref last_byte, mut distances } in &self.outlines {
            let mut fitting = string_starts.moved(distances.trailing_zeros());
            distances &= distances - 1;
            while distances != 0 {
                fitting = fitting | string_starts.moved(distances.trailing_zeros());
                distances &= distances - 1;
            }
            possible = possible | fitting & bytes.equal_to(last_byte).maybe_next();
        }
        possible
    }
}
