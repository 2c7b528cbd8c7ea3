//! One bit for each byte of a strip of text, the first byte lowest.
//!
//! Operations that reach across bytes also take what the strip before left unfinished, so a
//! text behaves as one long mask.

use std::ops::{BitAnd, BitOr, BitXor, Not};

use super::kernel::Vector;
use super::{BLOCK, MAX_LANES};

#[derive(Clone, Copy)]
pub(super) struct Mask<V>(pub(super) V);

/// A mask of the strip before, for whichever vector is in use.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub(super) struct Previous([u64; MAX_LANES]);

/// One bit that passes from strip to strip.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Carry(u32);

/// A mask together with the bits before it.
#[derive(Clone, Copy)]
pub(super) struct Trail<V> {
    lanes: V,
    lanes_before: V,
}

impl Carry {
    pub(super) const SET: Carry = Carry(1);
}

impl<V: Vector> Mask<V> {
    /// The bytes that one mask covers.
    pub(super) const WIDTH: usize = V::LANES * BLOCK;

    #[inline(always)]
    pub(super) fn repeat(lane: u64) -> Self {
        Mask(V::splat(lane))
    }

    #[inline(always)]
    pub(super) fn load(lanes: &[u64]) -> Self {
        Mask(V::load(lanes))
    }

    #[inline(always)]
    pub(super) fn store(self, lanes: &mut [u64]) {
        self.0.store(lanes);
    }

    #[inline(always)]
    pub(super) fn any(self) -> bool {
        !self.0.is_zero()
    }

    #[inline(always)]
    pub(super) fn has_last(self) -> bool {
        self.0.top_bits() >> (V::LANES - 1) == 1
    }

    /// A bit for each lane that has any.
    #[inline(always)]
    pub(super) fn occupied_lanes(self) -> u32 {
        self.0.or(self.0.add(V::splat(u64::MAX >> 1))).top_bits()
    }

    /// The place of its first byte. It must have one.
    #[inline(always)]
    pub(super) fn first(self) -> usize {
        let mut lanes = [0; MAX_LANES];
        self.store(&mut lanes);
        let lane = self.occupied_lanes().trailing_zeros() as usize;
        lane * BLOCK + lanes[lane].trailing_zeros() as usize
    }

    /// Joins the mask to `previous`, and takes its place there.
    #[inline(always)]
    pub(super) fn trail(self, previous: &mut Previous) -> Trail<V> {
        let lanes_before = self.0.lanes_before(V::load(&previous.0));
        self.store(&mut previous.0);
        Trail { lanes: self.0, lanes_before }
    }

    /// Takes the place of `previous`, and returns the last eight bytes of that.
    #[inline(always)]
    pub(super) fn swap_end(self, previous: &mut Previous) -> Self {
        const END: [u64; MAX_LANES] = [0, 0, 0, 0, 0, 0, 0, 0xFF << 56];
        let end = Mask::load(&previous.0) & Mask::load(&END[MAX_LANES - V::LANES..]);
        self.store(&mut previous.0);
        end
    }

    /// The bytes directly after these.
    #[inline(always)]
    pub(super) fn next(self, previous: &mut Previous) -> Self {
        self.trail(previous).moved(1)
    }

    /// The bytes directly after these, and the first of each block in case it is one. That saves
    /// keeping the previous mask.
    #[inline(always)]
    pub(super) fn maybe_next(self) -> Self {
        !Mask((!self).0.shift_up(1))
    }

    /// The bytes directly before these, and the last of each block in case it is one.
    #[inline(always)]
    pub(super) fn maybe_before(self) -> Self {
        !Mask((!self).0.shift_down(1))
    }

    /// For each of these bytes, the first one after it that is not in `skip`. A bit added to a run
    /// of ones carries to the end of the run.
    #[inline(always)]
    pub(super) fn next_outside(self, skip: Self, carry: &mut Carry) -> Self {
        let run = self | skip;
        let sum = Mask(self.0.add(run.0));
        let overflowed = (self | run & !sum).0.top_bits();
        let full = sum.0.full_lanes();
        // Carries run through full lanes just as they run through ones, so one small sum finds all.
        let carried = (2 * overflowed + carry.0 + full) ^ full;
        carry.0 = carried >> V::LANES;
        Mask(sum.0.add_bits(carried)) & !skip
    }

    /// As [`next_outside`](Self::next_outside), where there is nothing to skip.
    #[inline(always)]
    pub(super) fn next_carrying(self, carry: &mut Carry) -> Self {
        let carried = 2 * self.0.top_bits() + carry.0;
        carry.0 = carried >> V::LANES;
        Mask(self.0.shift_up(1).add_bits(carried))
    }

    /// From the first of these bytes up to, but not including, the second; from the third to the
    /// fourth; and so on.
    #[inline(always)]
    pub(super) fn between_pairs(self, open: &mut Carry) -> Self {
        Mask(self.0.running_parity()).across_lanes(open)
    }

    /// The same, from a mask in which that has been done for each lane alone.
    #[inline(always)]
    pub(super) fn across_lanes(self, open: &mut Carry) -> Self {
        let mut open_lanes = self.0.top_bits() << 1 | open.0;
        for shift in 0..=V::LANES.ilog2() {
            open_lanes ^= open_lanes << (1 << shift);
        }
        open.0 = open_lanes >> V::LANES & 1;
        Mask(self.0.xor(V::from_bits(open_lanes)))
    }
}

impl<V: Vector> Trail<V> {
    /// The bytes that come `distance` after the mask's, from 1 to 63.
    #[inline(always)]
    pub(super) fn moved(self, distance: u32) -> Mask<V> {
        Mask(self.lanes.shift_up(distance).or(self.lanes_before.shift_down(64 - distance)))
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident $operation:ident),*) => {$(
        impl<V: Vector> $operator for Mask<V> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Mask(self.0.$operation(other.0))
            }
        }
    )*};
}
operators!(BitAnd bitand and, BitOr bitor or, BitXor bitxor xor);

impl<V: Vector> Not for Mask<V> {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        self ^ Mask::repeat(u64::MAX)
    }
}
