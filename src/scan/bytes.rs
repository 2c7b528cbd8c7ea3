//! A strip of text turned on its side: one mask for each of a byte's eight bits.

use super::kernel::Vector;
use super::mask::Mask;
use super::strips::{Column, Strip};

#[derive(Clone, Copy)]
pub(super) struct Bytes<V>([Mask<V>; 8]);

/// The bytes of a whole segment.
#[derive(Default)]
pub(super) struct Planes([Column; 8]);

impl Planes {
    #[inline(always)]
    pub(super) fn get<V: Vector>(&self, strip: Strip) -> Bytes<V> {
        let mut bytes = Bytes([Mask::repeat(0); 8]);
        for (mask, column) in bytes.0.iter_mut().zip(&self.0) {
            *mask = column.get(strip);
        }
        bytes
    }

    #[inline(always)]
    pub(super) fn set<V: Vector>(&mut self, strip: Strip, bytes: &Bytes<V>) {
        for (&mask, column) in bytes.0.iter().zip(&mut self.0) {
            column.set(strip, mask);
        }
    }
}

/// The low bits of a byte that is known only at run time. They are enough to tell letters apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct LowBits {
    /// For each bit, all ones if it must be clear.
    flips: [u64; 5],
}

impl LowBits {
    pub(super) fn of(byte: u8) -> LowBits {
        LowBits { flips: std::array::from_fn(|bit| u64::from(byte >> bit & 1).wrapping_sub(1)) }
    }
}

impl<V: Vector> Bytes<V> {
    /// Takes the first [`Mask::WIDTH`] bytes of `text`.
    #[inline(always)]
    pub(super) fn new(text: &[u8]) -> Self {
        // Bytes in the same place of the eight vectors are neighbours in the text, and form a
        // square of bits. Swapping ever larger corners mirrors it in its diagonal.
        let mut rows = V::deal(text);
        swap_corners::<V, 1>(&mut rows, 0x55);
        swap_corners::<V, 2>(&mut rows, 0x33);
        swap_corners::<V, 4>(&mut rows, 0x0F);
        Bytes(rows.map(Mask))
    }

    /// The bytes that equal a constant.
    #[inline(always)]
    pub(super) fn equal(&self, byte: u8) -> Mask<V> {
        self.like(byte, 0xFF)
    }

    /// The bytes that equal one of two constants, which differ in one bit.
    #[inline(always)]
    pub(super) fn either(&self, one: u8, other: u8) -> Mask<V> {
        debug_assert!((one ^ other).is_power_of_two());
        self.like(one, !(one ^ other))
    }

    /// The bytes that agree with a constant in the `heeded` bits. The compiler misses what two such
    /// tests have in common, so the busiest passes name the shared parts themselves.
    #[inline(always)]
    pub(super) fn like(&self, byte: u8, heeded: u8) -> Mask<V> {
        let mut agree = self.0;
        for (bit, mask) in agree.iter_mut().enumerate() {
            if heeded >> bit & 1 == 0 {
                *mask = Mask::repeat(u64::MAX);
            } else if byte >> bit & 1 == 0 {
                *mask = !*mask;
            }
        }
        let [a, b, c, d, e, f, g, h] = agree;
        ((a & b) & (c & d)) & ((e & f) & (g & h))
    }

    #[inline(always)]
    pub(super) fn with_low_bits(&self, wanted: &LowBits) -> Mask<V> {
        let mut equal = Mask::repeat(u64::MAX);
        for (&mask, &flip) in self.0.iter().zip(&wanted.flips) {
            equal = equal & (mask ^ Mask::repeat(flip));
        }
        equal
    }

    /// The bytes whose low half is that of a constant.
    #[inline(always)]
    pub(super) fn low_half_of(&self, byte: u8) -> Mask<V> {
        self.like(byte, 0x0F)
    }

    #[inline(always)]
    pub(super) fn bit(&self, bit: usize) -> Mask<V> {
        self.0[bit]
    }

    #[inline(always)]
    pub(super) fn low_half_to_nine(&self) -> Mask<V> {
        !(self.bit(3) & (self.bit(2) | self.bit(1)))
    }

    #[inline(always)]
    pub(super) fn digits(&self) -> Mask<V> {
        self.like(b'0', 0xF0) & self.low_half_to_nine()
    }
}

/// In each square of twice `SIZE` rows and bits, swaps the two corners off the diagonal.
#[inline(always)]
fn swap_corners<V: Vector, const SIZE: usize>(rows: &mut [V; 8], low_bits: u8) {
    let low_bits = V::repeat(low_bits);
    for pair in 0..4 {
        let upper = pair / SIZE * SIZE * 2 + pair % SIZE;
        let lower = upper + SIZE;
        let difference = rows[upper].shift_down(SIZE as u32).xor(rows[lower]).and(low_bits);
        rows[upper] = rows[upper].xor(difference.shift_up(SIZE as u32));
        rows[lower] = rows[lower].xor(difference);
    }
}
