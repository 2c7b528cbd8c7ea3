//! Bytes that any thread can read at any offset: a file, or a part of one.

use std::fmt;
use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::ops::Range;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use super::blocks::fill;

pub(crate) trait ReadAt: Send + Sync + RefUnwindSafe {
    /// Reads some bytes from `offset` on. There are none only at the end.
    fn read_at(&self, buffer: &mut [u8], offset: u64) -> io::Result<usize>;
}

/// Reads a [`ReadAt`] in order.
pub(crate) struct Reader {
    file: Arc<dyn ReadAt>,
    pub(crate) position: u64,
}

impl dyn ReadAt {
    /// Fills `buffer` from `offset` on, or as far as the bytes go, and says how far that is.
    pub(crate) fn read_range(&self, buffer: &mut [u8], offset: u64) -> io::Result<usize> {
        let enough = buffer.len();
        let (length, end) =
            fill(buffer, enough, |rest, done| self.read_at(rest, offset + done as u64));
        end.transpose().map(|_| length)
    }

    /// The bytes in `range`, or as many as there are.
    pub(crate) fn bytes(&self, range: Range<u64>) -> io::Result<Vec<u8>> {
        let length = (range.end - range.start).try_into().map_err(|_| ErrorKind::OutOfMemory)?;
        let mut bytes = vec![0; length];
        let length = self.read_range(&mut bytes, range.start)?;
        bytes.truncate(length);
        Ok(bytes)
    }
}

impl fmt::Debug for dyn ReadAt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("ReadAt")
    }
}

impl ReadAt for File {
    #[cfg(unix)]
    fn read_at(&self, buffer: &mut [u8], offset: u64) -> io::Result<usize> {
        std::os::unix::fs::FileExt::read_at(self, buffer, offset)
    }

    #[cfg(windows)]
    fn read_at(&self, buffer: &mut [u8], offset: u64) -> io::Result<usize> {
        std::os::windows::fs::FileExt::seek_read(self, buffer, offset)
    }

    #[cfg(not(any(unix, windows)))]
    fn read_at(&self, _: &mut [u8], _: u64) -> io::Result<usize> {
        Err(ErrorKind::Unsupported.into())
    }
}

impl ReadAt for Vec<u8> {
    fn read_at(&self, buffer: &mut [u8], offset: u64) -> io::Result<usize> {
        (&self[offset.min(self.len() as u64) as usize..]).read(buffer)
    }
}

impl Reader {
    pub(crate) fn new(file: Arc<dyn ReadAt>, position: u64) -> Reader {
        Reader { file, position }
    }
}

impl Read for Reader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.file.read_at(buffer, self.position)?;
        self.position += length as u64;
        Ok(length)
    }
}

/// The start of `buffer`, with room for no more than so many `bytes`.
pub(crate) fn at_most(buffer: &mut [u8], bytes: u64) -> &mut [u8] {
    let length = bytes.min(buffer.len() as u64) as usize;
    &mut buffer[..length]
}
