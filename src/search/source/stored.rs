//! Bytes that can be read more than once: a regular file, or a member of an archive.

use std::io;
use std::ops::Range;
use std::sync::Arc;
use std::time::SystemTime;

use super::tape::{Open, Tape};
use crate::decode::{
    BLOCK_SIZE, Blocks, Bytes, Encoding, ReadAt, Reader, at_most, invalid, unpack,
};

#[derive(Clone)]
pub(in crate::search) struct Stored {
    pub(in crate::search) file: Arc<dyn ReadAt>,
    pub(in crate::search) size: u64,
    pub(in crate::search) access: Access,
    pub(in crate::search) modified: Option<SystemTime>,
}

/// What it costs to read out of order.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::search) enum Access {
    /// Nothing.
    Random,
    /// Going back means decompressing again.
    InOrder,
    /// The bytes come from a pipe, so a read may wait, and only the latest can be had again.
    Stream,
}

struct Part {
    whole: Arc<dyn ReadAt>,
    range: Range<u64>,
}

impl Stored {
    pub(in crate::search) fn of_file(
        file: Arc<dyn ReadAt>,
        size: u64,
        modified: Option<SystemTime>,
    ) -> Stored {
        Stored { file, size, access: Access::Random, modified }
    }

    pub(in crate::search) fn of_bytes(bytes: Vec<u8>) -> Stored {
        let size = bytes.len() as u64;
        Stored::of_file(Arc::new(bytes), size, None)
    }

    /// What it decompresses to, whose size is not known.
    pub(in crate::search) fn unpacked(self) -> Stored {
        let (modified, file) =
            (self.modified, Arc::new(Tape::new(None, Some(self.into_unpacker()))));
        Stored { file, size: u64::MAX, access: Access::InOrder, modified }
    }

    pub(super) fn into_unpacker(self) -> Open {
        Box::new(move || Ok(Box::new(unpack(self.reader())?)))
    }

    /// So many of its bytes from `start` on. Reading them fails if they are not all there.
    pub(in crate::search) fn part(&self, start: u64, size: u64) -> Stored {
        let part = Part { whole: self.file.clone(), range: start..start.saturating_add(size) };
        Stored { file: Arc::new(part), size, access: self.access, modified: self.modified }
    }

    pub(in crate::search) fn reader(&self) -> Bytes {
        Box::new(Reader::new(self.file.clone(), 0))
    }

    pub(super) fn blocks(&self, encoding: Option<Encoding>) -> Blocks {
        let plain = || Blocks::plain(&self.file, 0..self.size, encoding);
        // A stream is given a thread of its own, which a small member of an archive is not worth.
        let may_wait = self.access == Access::Stream && self.size > 4 * BLOCK_SIZE as u64;
        let decoded = || Blocks::decoded(self.reader(), encoding, may_wait);
        (self.access == Access::Random).then(plain).flatten().unwrap_or_else(decoded)
    }
}

impl ReadAt for Part {
    fn read_at(&self, buffer: &mut [u8], offset: u64) -> io::Result<usize> {
        let start = self.range.start.saturating_add(offset);
        match at_most(buffer, self.range.end.saturating_sub(start)) {
            [] => Ok(0),
            buffer => match self.whole.read_at(buffer, start)? {
                0 => Err(cut_short()),
                length => Ok(length),
            },
        }
    }
}

pub(super) fn cut_short() -> io::Error {
    invalid("the archive is cut short")
}
