//! The few operations that differ between instruction sets, and the crate's only `unsafe`.
//!
//! A vector type cannot be named outside this module. Other code meets it only as the parameter of
//! a [`Task`], and [`run`] passes it only where the CPU has its instructions.

#![allow(unsafe_code)]

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
#[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
mod neon;
mod scalar;
#[cfg(target_arch = "x86_64")]
mod sse2;

use super::BLOCK;
use super::simd::{Level, Simd};

/// Some 64-bit lanes. Slices given to these functions may be longer than needed.
pub(super) trait Vector: Copy {
    const LANES: usize;

    /// Deals `LANES` blocks of bytes out in turn: byte `8 * k + r` becomes byte `k` of vector `r`.
    fn deal(bytes: &[u8]) -> [Self; 8];

    fn load_bytes(bytes: &[u8]) -> Self;
    fn load(lanes: &[u64]) -> Self;
    fn store(self, lanes: &mut [u64]);
    fn splat(lane: u64) -> Self;

    fn and(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
    fn xor(self, other: Self) -> Self;
    fn is_zero(self) -> bool;

    /// These three work on each lane alone. Shifts are by less than 64.
    fn add(self, other: Self) -> Self;
    fn shift_up(self, bits: u32) -> Self;
    fn shift_down(self, bits: u32) -> Self;

    /// The last lane of `previous`, then all but the last of these.
    fn lanes_before(self, previous: Self) -> Self;

    /// A bit for each byte that is zero.
    fn zero_bytes(self) -> u64;

    /// The top bit of each lane.
    fn top_bits(self) -> u32;

    /// All ones in the lanes whose bit is set. Spare bits are ignored.
    fn from_bits(bits: u32) -> Self;

    #[inline(always)]
    fn repeat(byte: u8) -> Self {
        Self::splat(u64::from_le_bytes([byte; 8]))
    }

    /// A bit for each lane that is all ones.
    #[inline(always)]
    fn full_lanes(self) -> u32 {
        self.and(self.xor(self.add(Self::splat(1)))).top_bits()
    }

    /// Adds one to the lanes whose bit is set. Spare bits are ignored.
    #[inline(always)]
    fn add_bits(self, bits: u32) -> Self {
        self.add(Self::from_bits(bits).shift_down(63))
    }

    /// Makes each bit the parity of its lane's bits up to and including it.
    #[inline(always)]
    fn running_parity(mut self) -> Self {
        for bits in [1, 2, 4, 8, 16, 32] {
            self = self.xor(self.shift_up(bits));
        }
        self
    }

    /// Writes `base` plus the position of each set bit. The rest of `out` is left as anything.
    #[inline(always)]
    fn write_positions(mut bits: u64, base: u16, out: &mut [u16; BLOCK]) {
        // Writing a few too many is cheaper than a loop whose length cannot be predicted.
        for group in out.as_chunks_mut::<4>().0 {
            for position in group {
                *position = base + bits.trailing_zeros() as u16;
                bits &= bits.wrapping_sub(1);
            }
            if bits == 0 {
                break;
            }
        }
    }
}

/// Work that is compiled once for each kind of vector. Whatever it calls with vectors must be an
/// `#[inline(always)]` function, never a closure, or that is built without their instructions.
pub(super) trait Task {
    type Output;

    fn run<V: Vector>(self) -> Self::Output;
}

pub(super) fn run<T: Task>(simd: Simd, task: T) -> T::Output {
    match simd.level() {
        // SAFETY: a `Simd` holds this level only if the CPU has every feature that `run` enables.
        #[cfg(target_arch = "x86_64")]
        Level::Avx512 => unsafe { avx512::run(task) },
        // SAFETY: as above.
        #[cfg(target_arch = "x86_64")]
        Level::Avx2 => unsafe { avx2::run(task) },
        #[cfg(target_arch = "x86_64")]
        Level::Sse2 => sse2::run(task),
        #[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
        Level::Neon => neon::run(task),
        _ => scalar::run(task),
    }
}

/// Implements the lane-by-lane operations on two vectors with one instruction each.
macro_rules! binary_operations {
    ($($name:ident: $instruction:ident),*) => {$(
        #[inline(always)]
        fn $name(self, other: Self) -> Self {
            // SAFETY: the type is used only where the CPU has its instructions.
            Self(unsafe { $instruction(self.0, other.0) })
        }
    )*};
}
#[cfg_attr(not(any(target_arch = "x86_64", target_arch = "aarch64")), expect(unused_imports))]
use binary_operations;
