//! An input as a series of blocks of text, which ignore where records end.

use std::io::{self, Read};
use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use super::{Decoder, Encoding, ReadAt, Unpacked, plain_start, retry};

/// Small enough to stay in a core's cache between being read and being framed.
pub(crate) const BLOCK_SIZE: usize = 256 << 10;

/// How much of a file is looked at to see whether it needs decoding.
const HEAD_SIZE: usize = 1024;

pub(crate) enum Blocks {
    /// A regular file of UTF-8, from an offset to its size when it was opened, or wherever its end is
    /// met. Any thread can read any block of it.
    Plain(Arc<dyn ReadAt>, Range<u64>),
    /// Anything else, which one thread at a time must read in order.
    Decoded(Box<Decoded>),
}

pub(crate) struct Decoded {
    decoder: Decoder,
    consumed: Arc<AtomicU64>,
    /// If a read may wait for a writer, each block is what one read gives.
    may_wait: bool,
}

pub(crate) struct Block {
    pub(crate) buffer: Buffer,
    length: usize,
    /// The text, if that is not the bytes in the buffer.
    pub(crate) converted: Option<Vec<u8>>,
    /// How much of the input has been read by the end of this block, before decompression.
    pub(crate) progress: u64,
    /// If the input ends with this block: its error, or how many sequences could not be transcoded.
    pub(crate) end: Option<io::Result<u64>>,
    /// If that error is that the input is an archive: all of its bytes.
    pub(crate) archive: Option<Box<Unpacked>>,
}

/// Room for a block, at the start of a page. The allocator puts one 16 bytes further on, and there
/// the system's copy takes five times as long on some AMD processors.
pub(crate) struct Buffer {
    bytes: Box<[u8]>,
    start: usize,
}

impl Buffer {
    pub(crate) fn new() -> Buffer {
        const PAGE: usize = 4096;
        let bytes: Box<[u8]> = vec![0; BLOCK_SIZE + PAGE].into();
        Buffer { start: bytes.as_ptr().addr().wrapping_neg() % PAGE, bytes }
    }

    pub(crate) fn room(&mut self) -> &mut [u8] {
        &mut self.bytes[self.start..][..BLOCK_SIZE]
    }
}

impl Block {
    pub(crate) fn text(&self) -> &[u8] {
        self.converted.as_deref().unwrap_or(&self.buffer.bytes[self.buffer.start..][..self.length])
    }
}

impl Blocks {
    /// Of a regular file whose position is `start` and whose size is `end`, unless it needs decoding.
    pub(crate) fn plain(
        file: &Arc<dyn ReadAt>,
        Range { start, end }: Range<u64>,
        encoding: Option<Encoding>,
    ) -> Option<Blocks> {
        let mut head = [0; HEAD_SIZE];
        let length = retry(|| file.read_at(&mut head, start)).ok()?;
        let mark = plain_start(&head[..length], encoding)?;
        Some(Blocks::Plain(file.clone(), start + mark as u64..end))
    }

    /// Of any reader, which `may_wait` for a writer.
    pub(crate) fn decoded(
        reader: impl Read + Send + 'static,
        encoding: Option<Encoding>,
        may_wait: bool,
    ) -> Blocks {
        let consumed = Arc::new(AtomicU64::new(0));
        let decoder = Decoder::new(Counted { reader, consumed: consumed.clone() }, encoding);
        Blocks::Decoded(Box::new(Decoded { decoder, consumed, may_wait }))
    }

    /// Of a reader whose bytes are to be taken as they are.
    pub(crate) fn of_text(reader: impl Read + Send + 'static) -> Blocks {
        let decoder = Decoder { opened: true, ..Decoder::new(reader, None) };
        Blocks::Decoded(Box::new(Decoded { decoder, consumed: Arc::default(), may_wait: false }))
    }

    /// A second way to the same blocks, if threads can read them side by side.
    pub(crate) fn share(&self) -> Option<Blocks> {
        match self {
            Blocks::Plain(file, span) => Some(Blocks::Plain(file.clone(), span.clone())),
            Blocks::Decoded(_) => None,
        }
    }

    pub(crate) fn may_wait(&self) -> bool {
        matches!(self, Blocks::Decoded(decoded) if decoded.may_wait)
    }

    /// Reads block `number`, which must be the next one unless the blocks can be shared.
    pub(crate) fn read(&mut self, number: u64, mut buffer: Buffer) -> Block {
        match self {
            Blocks::Plain(file, span) => {
                let offset = number * BLOCK_SIZE as u64;
                let read = |rest: &mut [u8], done| match span.start + offset + done as u64 {
                    // A short read has stopped at the known end, so asking again would waste a call.
                    at if done > 0 && at == span.end => Ok(0),
                    at => file.read_at(rest, at),
                };
                let (length, end) = fill(buffer.room(), BLOCK_SIZE, read);
                let end = end.map(|end| end.map(|()| 0));
                Block {
                    buffer,
                    length,
                    converted: None,
                    progress: offset + length as u64,
                    end,
                    archive: None,
                }
            }
            Blocks::Decoded(decoded) => {
                let Decoded { decoder, consumed, may_wait } = &mut **decoded;
                let enough = if *may_wait { 1 } else { BLOCK_SIZE };
                let (length, end) = fill(buffer.room(), enough, |rest, _| decoder.read(rest));
                let end = end.map(|end| end.map(|()| decoder.malformed()));
                let progress = consumed.load(Ordering::Relaxed);
                Block {
                    buffer,
                    length,
                    converted: None,
                    progress,
                    end,
                    archive: decoder.archive.take(),
                }
            }
        }
    }
}

/// Reads until `enough` bytes have come. Says how many did, and how the input ended if it has.
pub(super) fn fill(
    buffer: &mut [u8],
    enough: usize,
    mut read: impl FnMut(&mut [u8], usize) -> io::Result<usize>,
) -> (usize, Option<io::Result<()>>) {
    let mut length = 0;
    while length < enough {
        match retry(|| read(&mut buffer[length..], length)) {
            Ok(more @ 1..) => length += more,
            end => return (length, Some(end.map(drop))),
        }
    }
    (length, None)
}

struct Counted<R> {
    reader: R,
    consumed: Arc<AtomicU64>,
}

impl<R: Read> Read for Counted<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.reader.read(buffer)?;
        self.consumed.fetch_add(length as u64, Ordering::Relaxed);
        Ok(length)
    }
}
