//! A text with its key, as it is laid out in memory and in a file: their two lengths, and then both.

use std::io::{self, Write};

pub(super) const HEADER: usize = 8;

/// So many bytes of a key are in its [`Rank`].
const IN_RANK: usize = 11;

const CACHE_LINE: usize = 64;
/// Enough for a usual log line. In a longer one, the CPU soon finds its own way.
const LINES_FETCHED: usize = 7;

#[derive(Clone, Copy)]
pub(super) struct Entry<'a> {
    pub(super) key: &'a [u8],
    pub(super) text: &'a [u8],
}

/// The start of a key, and then a number that settles ties. Most entries are put in order by comparing
/// only these, which is far quicker than following pointers to their keys.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rank(u128);

impl<'a> Entry<'a> {
    /// Fails if it is too large to be laid out. One that fits in a chunk never is.
    pub(super) fn checked(self) -> io::Result<Entry<'a>> {
        match u32::try_from(self.key.len().max(self.text.len())) {
            Ok(_) => Ok(self),
            Err(_) => Err(io::Error::other("a record is over 4 GiB")),
        }
    }

    /// The one that `bytes` start with, if it is whole.
    #[inline]
    pub(super) fn read(bytes: &'a [u8]) -> Option<Entry<'a>> {
        let (header, rest) = bytes.split_first_chunk::<HEADER>()?;
        let lengths = u64::from_le_bytes(*header);
        let (key, rest) = rest.split_at_checked(lengths as u32 as usize)?;
        Some(Entry { key, text: rest.get(..(lengths >> 32) as usize)? })
    }

    #[inline]
    pub(super) fn size(self) -> usize {
        HEADER + self.key.len() + self.text.len()
    }

    #[inline]
    pub(super) fn write(self, out: &mut impl Write) -> io::Result<()> {
        let lengths = self.key.len() as u64 | (self.text.len() as u64) << 32;
        out.write_all(&lengths.to_le_bytes())?;
        out.write_all(self.key)?;
        out.write_all(self.text)
    }

    #[inline]
    pub(super) fn append_to(self, out: &mut Vec<u8>) {
        self.write(out).expect("a vector takes any write");
    }
}

impl Rank {
    #[inline]
    pub(super) fn new(key: &[u8], number: u32) -> Rank {
        let (high, low) = match key.split_first_chunk() {
            Some((first, rest)) => (u64::from_be_bytes(*first), rest),
            None => (padded(key, 8), &[][..]),
        };
        let padded = u128::from(high) << 24 | u128::from(padded(low, IN_RANK - 8));
        // The length tells a key from the same one with zeros after it.
        let length = key.len().min(IN_RANK + 1) as u128;
        Rank((padded << 8 | length) << 32 | u128::from(number))
    }

    #[inline]
    pub(super) fn number(self) -> usize {
        self.0 as u32 as usize
    }

    /// Whether only the rest of their keys can tell which of two comes first.
    #[inline]
    pub(super) fn needs_keys(self, other: Rank) -> bool {
        self.0 >> 32 == other.0 >> 32 && usize::from((self.0 >> 32) as u8) > IN_RANK
    }

    /// The part of a key that is not in its rank.
    pub(super) fn rest_of(key: &[u8]) -> &[u8] {
        key.get(IN_RANK..).unwrap_or_default()
    }
}

/// Whether one key is lower than another. Most differ early, where that needs no call of `memcmp`.
#[inline(always)]
pub(crate) fn is_lower(key: &[u8], other: &[u8]) -> bool {
    let start = |key: &[u8]| key.first_chunk().copied().map(u64::from_be_bytes);
    match start(key).zip(start(other)) {
        Some((ours, theirs)) if ours != theirs => ours < theirs,
        _ => !other.is_empty() && key < other,
    }
}

/// Asks for the start of `bytes` to be cached. Entries are read in no order that the CPU could foresee,
/// and waiting for them would take a fifth of a sort's time.
#[inline(always)]
pub(super) fn prefetch(bytes: &[u8]) {
    for line in bytes.chunks(CACHE_LINE).take(LINES_FETCHED) {
        branches::prefetch_read_data::<_, 0>(line.as_ptr());
    }
}

/// The first `count` of `bytes` as a number, with zeros for any that are lacking.
#[inline(always)]
fn padded(bytes: &[u8], count: usize) -> u64 {
    (0..count).fold(0, |number, at| number << 8 | u64::from(*bytes.get(at).unwrap_or(&0)))
}
