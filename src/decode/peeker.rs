//! A buffered reader that can look ahead by exactly as much as a decision needs.

use std::io::{self, Read};

use super::retry;

const CAPACITY: usize = 64 * 1024;

pub(super) struct Peeker<R> {
    reader: R,
    buffer: Box<[u8]>,
    start: usize,
    end: usize,
    /// Set at the end or an error. A terminal would wait again if it were asked again.
    ended: bool,
    /// Held back until the bytes before it have been taken.
    error: Option<io::Error>,
}

impl<R: Read> Peeker<R> {
    pub(super) fn new(reader: R) -> Self {
        Peeker::with_capacity(reader, CAPACITY)
    }

    /// It cannot look further ahead than `capacity`.
    pub(super) fn with_capacity(reader: R, capacity: usize) -> Self {
        let buffer = vec![0; capacity].into();
        Peeker { reader, buffer, start: 0, end: 0, ended: false, error: None }
    }

    /// The bytes that can be had without waiting.
    pub(super) fn buffered(&self) -> &[u8] {
        &self.buffer[self.start..self.end]
    }

    pub(super) fn consume(&mut self, count: usize) {
        self.start += count;
    }

    /// The byte `index` places ahead, waiting for it if need be.
    pub(super) fn peek(&mut self, index: usize) -> Option<u8> {
        while self.buffered().len() <= index && self.fill() {}
        self.buffered().get(index).copied()
    }

    /// Whether `bytes` lie `offset` places ahead. Waits no longer than the first difference.
    pub(super) fn has(&mut self, offset: usize, bytes: &[u8]) -> bool {
        bytes.iter().zip(offset..).all(|(&byte, index)| self.peek(index) == Some(byte))
    }

    /// Consumes a run of zero bytes and returns its length.
    pub(super) fn skip_zeros(&mut self) -> u64 {
        let mut total = 0;
        while self.peek(0) == Some(0) {
            let run = self.buffered().iter().take_while(|&&byte| byte == 0).count();
            self.consume(run);
            total += run as u64;
        }
        total
    }

    /// Waits for more bytes, and says whether any came.
    pub(super) fn fill(&mut self) -> bool {
        if self.ended {
            return false;
        }
        self.buffer.copy_within(self.start..self.end, 0);
        (self.start, self.end) = (0, self.end - self.start);
        match retry(|| self.reader.read(&mut self.buffer[self.end..])) {
            Ok(0) => self.ended = true,
            Ok(count) => self.end += count,
            Err(error) => (self.ended, self.error) = (true, Some(error)),
        }
        !self.ended
    }

    /// Whether a look ahead has run into the end or an error.
    pub(super) fn has_ended(&self) -> bool {
        self.ended
    }

    /// Reports the error that ended the input, if one did.
    pub(super) fn check(&mut self) -> io::Result<()> {
        self.error.take().map_or(Ok(()), Err)
    }
}

/// Once the buffer is used up, reads go straight to the caller's.
impl<R: Read> Read for Peeker<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.start < self.end {
            let count = self.buffered().read(buffer)?;
            self.consume(count);
            Ok(count)
        } else if self.ended {
            self.check().map(|()| 0)
        } else {
            retry(|| self.reader.read(buffer))
        }
    }
}
