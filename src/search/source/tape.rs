//! Reading at offsets in bytes that come only in order, as from a decompressor or a pipe.
//!
//! Reads nearly always move forward. But a member may have to be read again from its start, once its
//! content is known. A second decompressor then follows the first, so an archive is unpacked at most
//! twice. A pipe has no second reading, so there the start of the member is kept.

use std::io::{self, ErrorKind, Read};
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::decode::{Bytes, ReadAt, retry};

const MOST_KEPT: usize = 4 << 20;

/// Gives the bytes from their start.
pub(super) type Open = Box<dyn Fn() -> io::Result<Bytes> + Send>;

pub(super) struct Tape(Mutex<State>);

struct State {
    /// `None` for a pipe.
    open: Option<Open>,
    first: Option<Head>,
    second: Option<Head>,
    /// Nothing before this offset is wanted any more.
    floor: u64,
    /// What a pipe has given from there on, until that is too much.
    kept: Option<Vec<u8>>,
}

struct Head {
    bytes: Bytes,
    position: u64,
    /// Both the member that meets it and the search for the next must hear of it.
    error: Option<(ErrorKind, String)>,
}

impl Tape {
    /// One of the two must be given.
    pub(super) fn new(bytes: Option<Bytes>, open: Option<Open>) -> Tape {
        let first = bytes.map(Head::new);
        Tape(Mutex::new(State { open, first, second: None, floor: 0, kept: None }))
    }

    /// Lets go of all before `offset`, which has not been read yet. A thread that is still at work on
    /// an earlier member then fails at once, and does not have the archive unpacked again.
    pub(super) fn start_at(&self, offset: u64) {
        let mut state = self.lock();
        (state.floor, state.kept) = (offset, state.open.is_none().then(Vec::new));
    }

    fn lock(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl ReadAt for Tape {
    fn read_at(&self, buffer: &mut [u8], offset: u64) -> io::Result<usize> {
        let State { open, first, second, floor, kept } = &mut *self.lock();
        let since_floor = offset.checked_sub(*floor).ok_or(ErrorKind::InvalidInput)?;
        let head =
            if first.as_ref().is_none_or(|it| it.position <= offset) { first } else { second };
        let head = match (head, open) {
            (Some(head), _) if head.position <= offset => head,
            (head, Some(open)) => head.insert(Head::new(open()?)),
            (_, None) => {
                let kept = kept.as_ref().and_then(|kept| kept.get(since_floor as usize..));
                return kept.ok_or_else(cannot_go_back)?.read(buffer);
            }
        };
        let length = head.read_at(buffer, offset)?;
        kept.take_if(|kept| kept.len() as u64 != since_floor || kept.len() >= MOST_KEPT);
        kept.iter_mut().for_each(|kept| kept.extend_from_slice(&buffer[..length]));
        Ok(length)
    }
}

impl Head {
    fn new(bytes: Bytes) -> Head {
        Head { bytes, position: 0, error: None }
    }

    fn read_at(&mut self, buffer: &mut [u8], offset: u64) -> io::Result<usize> {
        if let Some((kind, message)) = &self.error {
            return Err(io::Error::new(*kind, message.clone()));
        }
        let outcome = self.skip_and_read(buffer, offset);
        outcome.inspect_err(|error| self.error = Some((error.kind(), error.to_string())))
    }

    fn skip_and_read(&mut self, buffer: &mut [u8], offset: u64) -> io::Result<usize> {
        if self.position < offset {
            let mut unwanted = self.bytes.by_ref().take(offset - self.position);
            self.position += io::copy(&mut unwanted, &mut io::sink())?;
        }
        let length = if self.position < offset { 0 } else { retry(|| self.bytes.read(buffer))? };
        self.position += length as u64;
        Ok(length)
    }
}

fn cannot_go_back() -> io::Error {
    io::Error::other(format!(
        "it has no record in its first {} MiB, so it must be read twice, which a pipe does not \
         allow; save the archive as a file, and search that",
        MOST_KEPT >> 20
    ))
}
