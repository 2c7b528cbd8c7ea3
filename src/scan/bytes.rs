//! A stretch of text turned on its side: one mask for each of a byte's eight bits.

use super::kernel::Vector;
use super::mask::Mask;

#[derive(Clone, Copy)]
pub(super) struct Bytes<V>([Mask<V>; 8]);

/// A byte that is known only at run time, laid out for comparing.
#[derive(Clone, Copy, Debug)]
pub(super) struct WantedByte {
    /// For each bit, all ones if it must be clear.
    flips: [u64; 8],
}

impl WantedByte {
    pub(super) fn new(byte: u8) -> WantedByte {
        WantedByte { flips: std::array::from_fn(|bit| u64::from(byte >> bit & 1).wrapping_sub(1)) }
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

    /// The bytes that agree with a constant in the `heeded` bits.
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
        // In this order the compiler shares the parts between constants with a half in common.
        let [a, b, c, d, e, f, g, h] = agree;
        ((a & b) & (c & d)) & ((e & f) & (g & h))
    }

    #[inline(always)]
    pub(super) fn equal_to(&self, wanted: &WantedByte) -> Mask<V> {
        let mut equal = Mask::repeat(u64::MAX);
        for (&mask, &flip) in self.0.iter().zip(&wanted.flips) {
            equal = equal & (mask ^ Mask::repeat(flip));
        }
        equal
    }

    #[inline(always)]
    pub(super) fn bit(&self, bit: usize) -> Mask<V> {
        self.0[bit]
    }

    #[inline(always)]
    pub(super) fn digits(&self) -> Mask<V> {
        self.like(b'0', 0xF8) | self.either(b'8', b'9')
    }
}

/// In each square of twice `SIZE` rows and bits, swaps the two corners off the diagonal.
#[inline(always)]
fn swap_corners<V: Vector, const SIZE: usize>(rows: &mut [V; 8], low_bits: u8) {
    let low_bits = V::splat(u64::from_le_bytes([low_bits; 8]));
    for pair in 0..4 {
        let upper = pair / SIZE * SIZE * 2 + pair % SIZE;
        let lower = upper + SIZE;
        let difference = rows[upper].shift_down(SIZE as u32).xor(rows[lower]).and(low_bits);
        rows[upper] = rows[upper].xor(difference.shift_up(SIZE as u32));
        rows[lower] = rows[lower].xor(difference);
    }
}
