//! Finding where a run of bytes of one kind ends. Most runs are too short to repay a call of `memchr`.

use wide::u8x16;

/// How many bytes are tried at once.
const CHUNK: usize = 16;

#[derive(Clone, Copy)]
pub(crate) enum Run {
    /// In valid JSON, a number or a literal.
    Word,
    /// Printable ASCII.
    Printable,
    /// In a string, up to a quote or an escape.
    Unescaped,
    /// Of that, up to a dot.
    Undotted,
    /// In a string, printable ASCII that is not escaped.
    Plain,
    /// Of that, what needs no quotes.
    Bare,
}

impl Run {
    /// Where the run from `at` on ends, which may be at the end of `text`.
    #[inline(always)]
    pub(crate) fn end(self, text: &[u8], mut at: usize) -> usize {
        while let Some(chunk) = text[at..].first_chunk() {
            let ends = self.ends(chunk);
            if ends != 0 {
                return at + ends.trailing_zeros() as usize;
            }
            at += CHUNK;
        }
        let rest = text.len() - at;
        let ends = match text.last_chunk() {
            Some(chunk) => self.ends(chunk) >> (CHUNK - rest),
            None => self.ends(&padded(&text[at..])),
        };
        at + rest.min(ends.trailing_zeros() as usize)
    }

    /// A bit for each byte that is not of this kind.
    #[inline(always)]
    fn ends(self, chunk: &[u8; CHUNK]) -> u32 {
        let bytes = u8x16::from_array(*chunk);
        let is = |byte| bytes.simd_eq(u8x16::splat(byte));
        let at_least = |byte| bytes.max(u8x16::splat(byte)).simd_eq(bytes);
        let at_most = |byte| bytes.min(u8x16::splat(byte)).simd_eq(bytes);
        let ends = match self {
            Run::Word => at_most(b' ') | is(b',') | is(b'}') | is(b']') | is(b'#') | is(b'/'),
            Run::Printable => at_most(0x1F) | at_least(0x7F),
            Run::Unescaped => is(b'"') | is(b'\\'),
            Run::Undotted => is(b'"') | is(b'\\') | is(b'.'),
            Run::Plain => is(b'"') | is(b'\\') | at_least(0x7F),
            Run::Bare => is(b'"') | is(b'\\') | at_least(0x7F) | is(b' ') | is(b'='),
        };
        ends.to_bitmask()
    }
}

#[inline(never)]
fn padded(text: &[u8]) -> [u8; CHUNK] {
    let mut chunk = [0; CHUNK];
    chunk[..text.len()].copy_from_slice(text);
    chunk
}
