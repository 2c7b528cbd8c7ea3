//! Telling a text's encoding by its first bytes.

use std::io::Read;

use super::encoding::Encoding;
use super::peeker::Peeker;

/// How a text begins.
pub(super) struct Start {
    pub(super) encoding: Encoding,
    /// Zero bytes that belong to the text, but had to be consumed to see past them.
    pub(super) zeros: u64,
    /// The length of the byte-order mark, which is still to be consumed.
    pub(super) mark: usize,
}

/// UTF-32LE comes before UTF-16LE, whose mark begins its own.
const MARKS: [(&[u8], Encoding); 5] = [
    (b"\xef\xbb\xbf", Encoding::UTF_8),
    (b"\xff\xfe\0\0", Encoding::UTF_32LE),
    (b"\0\0\xfe\xff", Encoding::UTF_32BE),
    (b"\xff\xfe", Encoding::UTF_16LE),
    (b"\xfe\xff", Encoding::UTF_16BE),
];

/// The bytes in a code unit, the zero bytes that come before an ASCII letter's own, and the name.
const WIDE: [(usize, u64, Encoding); 4] = [
    (2, 0, Encoding::UTF_16LE),
    (2, 1, Encoding::UTF_16BE),
    (4, 0, Encoding::UTF_32LE),
    (4, 3, Encoding::UTF_32BE),
];

/// As on the web, a byte-order mark overrules the `given` encoding.
pub(super) fn start(source: &mut Peeker<impl Read>, given: Option<Encoding>) -> Start {
    if let Some(&(mark, encoding)) = MARKS.iter().find(|(mark, _)| source.has(0, mark)) {
        return Start { encoding, zeros: 0, mark: mark.len() };
    }
    if let Some(encoding) = given {
        return Start { encoding, zeros: 0, mark: 0 };
    }
    // Log rotation leaves zeros before text of any encoding, so only what follows them counts.
    let zeros = source.skip_zeros();
    let wide = WIDE.iter().find(|&&(width, lead, _)| {
        zeros % width as u64 == lead && is_spaced(source, width, lead > 0)
    });
    Start { encoding: wide.map_or(Encoding::UTF_8, |wide| wide.2), zeros, mark: 0 }
}

/// Whether two characters lie ahead, `width` bytes apart with zeros between.
fn is_spaced(source: &mut Peeker<impl Read>, width: usize, big_endian: bool) -> bool {
    let Some(first) = source.peek(0) else { return false };
    let spaced = (1..width).all(|index| source.peek(index) == Some(0))
        && source.peek(width).is_some_and(|second| second != 0);
    // In big-endian text the next byte is part of a third character, which may be anything. It is
    // needed only to rule out UTF-8 that has a blank line amid its padding.
    spaced && (big_endian && !first.is_ascii_whitespace() || source.peek(width + 1) == Some(0))
}
