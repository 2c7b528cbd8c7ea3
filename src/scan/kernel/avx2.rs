//! AVX2, with the bit instructions that every such CPU has.

use std::arch::x86_64::*;

use super::{BLOCK, Task, Vector, binary_operations};

#[derive(Clone, Copy)]
struct Avx2(__m256i);

#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
pub(super) fn run<T: Task>(task: T) -> T::Output {
    task.run::<Avx2>()
}

impl Vector for Avx2 {
    const LANES: usize = 4;

    binary_operations!(and: _mm256_and_si256, or: _mm256_or_si256, xor: _mm256_xor_si256, add: _mm256_add_epi64);

    #[inline(always)]
    fn deal(bytes: &[u8]) -> [Self; 8] {
        // Shuffles stay within 128 bits, so each half of the vectors takes its own two blocks.
        let halves = bytes[..4 * BLOCK].as_ptr().cast::<__m128i>();
        let mut rows = [Self::splat(0); 8];
        for (row, vector) in rows.iter_mut().enumerate() {
            // SAFETY: `run` has AVX2, and the slice is as long as sixteen halves.
            vector.0 = unsafe { _mm256_loadu2_m128i(halves.add(row + 8), halves.add(row)) };
        }
        // A perfect shuffle rotates the seven bits of each byte's place in its half by one.
        for _ in 0..4 {
            let before = rows;
            for row in 0..4 {
                // SAFETY: the type is used only under `run`, which has AVX2.
                unsafe {
                    rows[2 * row].0 = _mm256_unpacklo_epi8(before[row].0, before[row + 4].0);
                    rows[2 * row + 1].0 = _mm256_unpackhi_epi8(before[row].0, before[row + 4].0);
                }
            }
        }
        rows
    }

    #[inline(always)]
    fn load_bytes(bytes: &[u8]) -> Self {
        // SAFETY: the slice is as long as a vector, and any bits are a valid one.
        Self(unsafe { bytes[..size_of::<Self>()].as_ptr().cast::<__m256i>().read_unaligned() })
    }

    #[inline(always)]
    fn load(lanes: &[u64]) -> Self {
        // SAFETY: the slice is as long as a vector, and any bits are a valid one.
        Self(unsafe { lanes[..Self::LANES].as_ptr().cast::<__m256i>().read_unaligned() })
    }

    #[inline(always)]
    fn store(self, lanes: &mut [u64]) {
        // SAFETY: the slice is as long as a vector.
        unsafe { lanes[..Self::LANES].as_mut_ptr().cast::<__m256i>().write_unaligned(self.0) }
    }

    #[inline(always)]
    fn splat(lane: u64) -> Self {
        // SAFETY: the type is used only under `run`, which has AVX2.
        Self(unsafe { _mm256_set1_epi64x(lane as i64) })
    }

    #[inline(always)]
    fn is_zero(self) -> bool {
        // SAFETY: the type is used only under `run`, which has AVX2.
        unsafe { _mm256_testz_si256(self.0, self.0) == 1 }
    }

    #[inline(always)]
    fn shift_up(self, bits: u32) -> Self {
        // SAFETY: the type is used only under `run`, which has AVX2.
        Self(unsafe { _mm256_sllv_epi64(self.0, Self::splat(bits.into()).0) })
    }

    #[inline(always)]
    fn shift_down(self, bits: u32) -> Self {
        // SAFETY: the type is used only under `run`, which has AVX2.
        Self(unsafe { _mm256_srlv_epi64(self.0, Self::splat(bits.into()).0) })
    }

    #[inline(always)]
    fn lanes_before(self, previous: Self) -> Self {
        // SAFETY: the type is used only under `run`, which has AVX2.
        Self(unsafe {
            _mm256_alignr_epi8::<8>(self.0, _mm256_permute2x128_si256::<0x21>(previous.0, self.0))
        })
    }

    #[inline(always)]
    fn zero_bytes(self) -> u64 {
        // SAFETY: the type is used only under `run`, which has AVX2.
        unsafe {
            u64::from(_mm256_movemask_epi8(_mm256_cmpeq_epi8(self.0, Self::splat(0).0)) as u32)
        }
    }

    #[inline(always)]
    fn top_bits(self) -> u32 {
        // SAFETY: the type is used only under `run`, which has AVX2.
        unsafe { _mm256_movemask_pd(_mm256_castsi256_pd(self.0)) as u32 }
    }

    #[inline(always)]
    fn from_bits(bits: u32) -> Self {
        Self::load(&LANE_CHOICES.0[bits as usize % 16])
    }

    #[inline(always)]
    fn full_lanes(self) -> u32 {
        // SAFETY: the type is used only under `run`, which has AVX2.
        Self(unsafe { _mm256_cmpeq_epi64(self.0, Self::splat(u64::MAX).0) }).top_bits()
    }

    #[inline(always)]
    fn add_bits(self, bits: u32) -> Self {
        // SAFETY: the type is used only under `run`, which has AVX2.
        Self(unsafe { _mm256_sub_epi64(self.0, Self::from_bits(bits).0) })
    }
}

#[repr(align(32))]
struct LaneChoices([[u64; 4]; 16]);

/// What `from_bits` gives. Loading it leaves the vector units free.
static LANE_CHOICES: LaneChoices = {
    let mut choices = [[0; 4]; 16];
    let mut at = 0;
    while at < 16 * 4 {
        let (bits, lane) = (at / 4, at % 4);
        choices[bits][lane] = if bits >> lane & 1 == 1 { u64::MAX } else { 0 };
        at += 1;
    }
    LaneChoices(choices)
};
