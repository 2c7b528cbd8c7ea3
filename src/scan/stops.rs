//! The bytes of a segment that the [tape](super::tape) must visit: brackets, line ends, unusual
//! words, and the closing quotes of names that may be wanted.

use super::BLOCK;
use super::kernel::Vector;
use super::strips::{Column, MAX_SEGMENT, MIN_SEGMENT, Strip};

// One word has a bit for each block of a segment.
const _: () = assert!(MAX_SEGMENT / BLOCK <= u64::BITS as usize);

pub(super) struct Stops {
    pub(super) marks: Column,
    /// With room for writing past the last.
    pub(super) offsets: [u16; MAX_SEGMENT + BLOCK],
    /// Where being directly in an object differs from how the block began, as the tape finds it.
    pub(super) changes: Column,
}

impl Default for Stops {
    fn default() -> Stops {
        Stops { marks: Column::default(), offsets: [0; _], changes: Column::default() }
    }
}

impl Stops {
    #[inline(always)]
    pub(super) fn clear(&mut self, length: usize) {
        let lanes = ..length.next_multiple_of(MIN_SEGMENT) / BLOCK;
        self.marks.0[lanes].fill(0);
        self.changes.0[lanes].fill(0);
    }

    /// Writes the offsets of the marks in the strips that cover `length` bytes, and counts them.
    #[inline(always)]
    pub(super) fn list<V: Vector>(&mut self, length: usize) -> usize {
        let (mut occupied, mut count) = (0, 0);
        for strip in Strip::covering::<V>(length) {
            occupied |=
                u64::from(self.marks.get::<V>(strip).occupied_lanes()) << (strip.lane() % 64);
        }
        while occupied != 0 {
            let offset = occupied.trailing_zeros() as usize * BLOCK % MAX_SEGMENT;
            let marks = self.marks.0[offset / BLOCK];
            let room = self.offsets[count % MAX_SEGMENT..].first_chunk_mut();
            count += marks.count_ones() as usize;
            V::write_positions(marks, offset as u16, room.expect("a block is spare"));
            occupied &= occupied - 1;
        }
        count
    }
}
