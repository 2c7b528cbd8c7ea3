//! The structure of a text, built up a segment at a time.

use std::ops::ControlFlow;

use super::item::Indexed;
use super::segment::{Scanner, Segment};
use super::strips::{MAX_SEGMENT, MIN_SEGMENT};
use super::tape::Tape;
use super::{BLOCK, Item, NameSieve, Simd, kernel};

/// Offsets are 32 bits, so nothing past this is indexed.
const MAX_TEXT: usize = u32::MAX as usize - MAX_SEGMENT;

/// In bytes. A larger index is not kept for the next text, as its record may yet be indexed again
/// or printed.
const LARGEST_KEPT: usize = 16 << 20;

/// How the values of a text are laid out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Spacing {
    /// Each on a line of its own, with no white space in it but spaces.
    Lines,
    /// With any white space.
    Free,
}

/// The structure of the start of one text. Its buffers are reused for the next.
pub(crate) struct Index {
    simd: Simd,
    pub(super) scanner: Box<Scanner>,
    pub(super) names: NameSieve,
    pub(super) tape: Tape,
    /// These two masks have a lane for each block that has been scanned.
    pub(super) quotes: Vec<u64>,
    pub(super) ends_with_escapes: Vec<u64>,
    /// So has this, if the sieve marks all names. It may mark the ends of some other strings too.
    pub(super) name_ends: Vec<u64>,
}

impl Index {
    /// An index in which only `names` can be looked up.
    pub(crate) fn new(simd: Simd, names: NameSieve) -> Index {
        Index {
            simd,
            scanner: Box::default(),
            names,
            tape: Tape::new(),
            quotes: Vec::new(),
            ends_with_escapes: Vec::new(),
            name_ends: Vec::new(),
        }
    }

    /// Gives back the memory that a huge text took.
    #[inline]
    pub(crate) fn release_if_huge(&mut self) {
        if self.tape.size() + 2 * size_of_val(&self.quotes[..]) > LARGEST_KEPT {
            self.release();
        }
    }

    #[cold]
    fn release(&mut self) {
        (self.tape, self.quotes, self.ends_with_escapes) = (Tape::new(), Vec::new(), Vec::new());
        self.name_ends = Vec::new();
    }

    /// Hands out the outermost arrays and objects of `text` in order, each once it is all checked,
    /// until `visit` breaks or a fault or the end is in the way.
    #[inline]
    pub(crate) fn visit_values<B>(
        &mut self,
        text: &[u8],
        spacing: Spacing,
        mut visit: impl FnMut(Item) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        // A segment is long only after much text, this or the last, so little is wasted when the
        // caller soon stops.
        let head_start = self.quotes.len() * BLOCK / 4 / MIN_SEGMENT * MIN_SEGMENT;
        self.scanner.restart();
        self.tape.clear();
        self.quotes.clear();
        self.ends_with_escapes.clear();
        self.name_ends.clear();
        let (mut start, mut next_stop) = (0, Tape::FIRST);
        while start < text.len().min(MAX_TEXT) {
            let length = start.max(head_start).clamp(MIN_SEGMENT, MAX_SEGMENT);
            let end = (start + length).min(text.len()).min(MAX_TEXT);
            let fault = kernel::run(self.simd, Segment { index: self, spacing, text, start, end });

            let Index { tape, quotes, ends_with_escapes, name_ends, .. } = &*self;
            let indexed =
                Indexed { text, stops: tape.settled(), quotes, ends_with_escapes, name_ends };
            while let Some(stop) = indexed.stops.get(next_stop as usize) {
                let value = indexed.item(stop.offset as usize, next_stop);
                if value.is_object() || value.is_array() {
                    if fault.is_some_and(|fault| fault < value.span().end) {
                        break;
                    }
                    visit(value)?;
                    next_stop = value.closer();
                }
                next_stop += 1;
            }
            if fault.is_some() {
                break;
            }
            start = end;
        }
        ControlFlow::Continue(())
    }
}
