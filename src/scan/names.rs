//! Passing over the names that a filter does not ask for, without comparing them.

use std::collections::BTreeSet;

use super::bytes::{LowBits, Planes};
use super::grammar::Tokens;
use super::kernel::Vector;
use super::mask::Previous;
use super::strings::Strings;
use super::strips::{Column, Strip};

/// With more names than this, stopping at every name costs less than sifting.
const MAX_NAMES: usize = 16;

/// Tells by length and last byte which strings may be one of a set of names.
#[derive(Clone, Debug)]
pub(crate) struct NameSieve {
    /// None to let every name through.
    meshes: Option<Vec<Mesh>>,
    /// Whether the index is also to mark where every name ends, which costs far less than a stop.
    pub(super) marks_all: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Mesh {
    last_byte: LowBits,
    /// From the opening quote to the closing one.
    distance: u32,
}

impl NameSieve {
    pub(crate) fn new<'a>(names: impl IntoIterator<Item = &'a [u8]>) -> NameSieve {
        let mesh = |name: &[u8]| {
            let distance = u32::try_from(name.len() + 1).ok().filter(|&far| far < u64::BITS)?;
            Some(Mesh { last_byte: LowBits::of(*name.last().unwrap_or(&b'"')), distance })
        };
        let meshes: Option<BTreeSet<Mesh>> = names.into_iter().map(mesh).collect();
        let meshes = meshes.filter(|meshes| meshes.len() <= MAX_NAMES).map(Vec::from_iter);
        NameSieve { meshes, marks_all: false }
    }

    /// One that lets every name through.
    pub(crate) fn open() -> NameSieve {
        NameSieve { meshes: None, marks_all: false }
    }

    /// With `marks_all`, an object's [names](super::Item::visit_names) can be visited too.
    pub(crate) fn marking_all(self, marks_all: bool) -> NameSieve {
        NameSieve { marks_all, ..self }
    }

    /// Adds to `stops` the closing quotes of the names that may be wanted.
    #[inline(always)]
    pub(super) fn sift<V: Vector>(
        &self,
        planes: &Planes,
        strings: &Strings,
        tokens: &Tokens,
        strips: &[Strip],
        quotes_before: &mut Previous,
        stops: &mut Column,
    ) {
        let Some(meshes) = &self.meshes else {
            for &strip in strips {
                stops.add::<V>(strip, tokens.name_ends.get(strip));
            }
            return;
        };
        let at_start = *quotes_before;
        for &Mesh { last_byte, distance } in meshes {
            let mut previous = at_start;
            for &strip in strips {
                let fitting = strings.quotes.get::<V>(strip).trail(&mut previous).moved(distance)
                    & planes.get(strip).with_low_bits(&last_byte).maybe_next();
                stops.add(strip, fitting & tokens.name_ends.get(strip));
            }
            *quotes_before = previous;
        }
    }
}
