//! Passing over the names that a filter does not ask for, without comparing them.

use super::bytes::{Bytes, WantedByte};
use super::kernel::Vector;
use super::mask::{Mask, Trail};

/// With more names than this, stopping at every name costs less than sifting.
const MAX_OUTLINES: usize = 32;

/// Tells by length and last byte which strings may be one of a set of names.
#[derive(Clone, Debug)]
pub(crate) struct NameSieve {
    outlines: Vec<Outline>,
    /// All ones to let every string through.
    unsifted: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Outline {
    /// From the opening quote to the closing one.
    distance: u32,
    last_byte: WantedByte,
}

impl NameSieve {
    pub(crate) fn new<'a>(names: impl IntoIterator<Item = &'a [u8]>) -> NameSieve {
        let outline = |name: &[u8]| {
            let distance = u32::try_from(name.len() + 1).ok().filter(|&bytes| bytes < u64::BITS)?;
            Some(Outline { distance, last_byte: WantedByte::new(*name.last().unwrap_or(&b'"')) })
        };
        let outlines = names.into_iter().map(outline).collect::<Option<Vec<_>>>();
        let distinct = outlines.map(|mut outlines| {
            outlines.sort_unstable();
            outlines.dedup();
            outlines
        });
        match distinct {
            Some(outlines) if outlines.len() <= MAX_OUTLINES => NameSieve { outlines, unsifted: 0 },
            _ => NameSieve::open(),
        }
    }

    /// One that lets every name through.
    pub(crate) fn open() -> NameSieve {
        NameSieve { outlines: Vec::new(), unsifted: u64::MAX }
    }

    /// Where the closing quote of a name without escapes could be.
    #[inline(always)]
    pub(super) fn sift<V: Vector>(&self, bytes: &Bytes<V>, string_starts: Trail<V>) -> Mask<V> {
        let mut possible = Mask::repeat(self.unsifted);
        for Outline { distance, last_byte } in &self.outlines {
            possible =
                possible | string_starts.moved(*distance) & bytes.equal_to(last_byte).maybe_next();
        }
        possible
    }
}
