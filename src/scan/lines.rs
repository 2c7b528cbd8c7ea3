//! Counting lines that look like records, without reading what is in them.

use super::kernel::{self, Task, Vector};
use super::{BLOCK, Simd};

/// Counts the line ends in `text` for as long as each is an LF between `}` and `{`. Returns that
/// count and how far it has come, which is up to two blocks short of any other line end or the end.
/// The first byte is not looked at.
pub(crate) fn count_plain_line_ends(simd: Simd, text: &[u8]) -> (u64, usize) {
    kernel::run(simd, Count(text))
}

struct Count<'a>(&'a [u8]);

impl Task for Count<'_> {
    type Output = (u64, usize);

    #[inline(always)]
    fn run<V: Vector>(self) -> (u64, usize) {
        let (mut count, mut start) = (0, 0);
        while let Some(window) = self.0[start..].first_chunk::<{ BLOCK + 2 }>() {
            let (mut any, mut plain) = (0, 0);
            for part in (0..BLOCK).step_by(size_of::<V>()) {
                let before = V::load_bytes(&window[part..]).xor(V::repeat(b'}'));
                let bytes = V::load_bytes(&window[part + 1..]);
                let after = V::load_bytes(&window[part + 2..]).xor(V::repeat(b'{'));
                // This takes in LF and CR, and a few other control characters.
                any |= bytes.or(V::repeat(0x07)).xor(V::repeat(0x0F)).zero_bytes() << part;
                plain |= before.or(after).or(bytes.xor(V::repeat(b'\n'))).zero_bytes() << part;
            }
            if any != plain {
                break;
            }
            (count, start) = (count + u64::from(plain.count_ones()), start + BLOCK);
        }
        (count, (start + 1).min(self.0.len()))
    }
}
