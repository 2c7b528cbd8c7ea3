//! Where one pass over a segment leaves its masks for the next, and which strips that must visit.

use super::kernel::Vector;
use super::mask::{Mask, Previous};
use super::{BLOCK, MAX_LANES};

/// Every segment but a text's last is a multiple of this.
pub(super) const MIN_SEGMENT: usize = MAX_LANES * BLOCK;
/// A segment and its masks, which take four times as much, should fit the first-level cache even
/// when another thread shares that.
pub(super) const MAX_SEGMENT: usize = 8 * MIN_SEGMENT;

/// Any number is cut down to these before it is used, which spares every check of bounds.
const LANES: usize = MAX_SEGMENT / BLOCK;

/// The part of a segment that one mask covers, known by its first lane.
#[derive(Clone, Copy)]
pub(super) struct Strip(u8);

impl Strip {
    /// Those that cover the first `length` bytes.
    #[inline(always)]
    pub(super) fn covering<V: Vector>(length: usize) -> impl Iterator<Item = Strip> {
        (0..length.div_ceil(Mask::<V>::WIDTH)).map(|number| Strip((number * V::LANES) as u8))
    }

    #[inline(always)]
    pub(super) fn lane(self) -> usize {
        usize::from(self.0) % LANES
    }
}

/// A mask over a whole segment.
#[repr(align(64))]
pub(super) struct Column(pub(super) [u64; LANES + MAX_LANES]);

impl Default for Column {
    fn default() -> Column {
        Column([0; _])
    }
}

impl Column {
    #[inline(always)]
    pub(super) fn get<V: Vector>(&self, strip: Strip) -> Mask<V> {
        Mask::load(&self.0[strip.lane()..])
    }

    #[inline(always)]
    pub(super) fn set<V: Vector>(&mut self, strip: Strip, mask: Mask<V>) {
        mask.store(&mut self.0[strip.lane()..]);
    }

    #[inline(always)]
    pub(super) fn add<V: Vector>(&mut self, strip: Strip, mask: Mask<V>) {
        self.set(strip, self.get(strip) | mask);
    }
}

/// The strips that a pass must visit. Which those are cannot be predicted, so listing them first is
/// cheaper than a branch at each.
pub(super) struct Worklist {
    strips: [Strip; 1 << u8::BITS],
    length: u8,
    starts: Previous,
}

impl Default for Worklist {
    fn default() -> Worklist {
        Worklist { strips: [Strip(0); _], length: 0, starts: Previous::default() }
    }
}

impl Worklist {
    #[inline(always)]
    pub(super) fn add_if(&mut self, is_needed: bool, strip: Strip) {
        self.strips[usize::from(self.length)] = strip;
        self.length += u8::from(is_needed);
    }

    /// Adds the strip if one of `starts` is in it, or up to eight bytes before it. A pass that looks
    /// no further than that from a start then has nothing to carry into a strip that it leaves out.
    #[inline(always)]
    pub(super) fn add_near<V: Vector>(&mut self, starts: Mask<V>, strip: Strip) {
        let near = starts | starts.swap_end(&mut self.starts);
        self.add_if(near.any(), strip);
    }

    /// The strips, which leaves the list empty for the next segment.
    #[inline(always)]
    pub(super) fn take(&mut self) -> &[Strip] {
        &self.strips[..std::mem::take(&mut self.length).into()]
    }
}

/// The offset of a segment's first fault, of those found so far. What the passes make of the text
/// after a fault means nothing, and cannot come before it.
#[derive(Default)]
pub(super) struct FirstFault(pub(super) Option<usize>);

impl FirstFault {
    #[inline(always)]
    pub(super) fn note<V: Vector>(&mut self, faults: Mask<V>, strip: Strip) {
        if faults.any() {
            std::hint::cold_path();
            self.note_at(strip.lane() * BLOCK + faults.first());
        }
    }

    #[inline(always)]
    pub(super) fn note_at(&mut self, offset: usize) {
        self.0 = Some(self.0.map_or(offset, |first| first.min(offset)));
    }
}
