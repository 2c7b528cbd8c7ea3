//! An input as a numbered series of blocks that any thread may read.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use crate::decode::{Decoder, Encoding, is_plain};

/// Small enough to stay in a core's cache between being read and being judged.
pub(super) const BLOCK_SIZE: usize = 256 << 10;

/// How much of a file is looked at to see whether it needs decoding.
const HEAD_SIZE: usize = 4096;

pub(super) struct Source {
    blocks: Blocks,
    next_number: AtomicU64,
    may_wait: bool,
}

enum Blocks {
    /// Each block is one read. The reader is dropped once it ends.
    InTurn { reader: Mutex<Option<Decoder>>, consumed: Arc<AtomicU64> },
    /// Each block is a fixed range of a regular file.
    Ranges { file: File, start: u64 },
}

/// The outcome of reading one block.
#[derive(Default)]
pub(super) struct Block {
    pub(super) number: u64,
    pub(super) length: usize,
    /// How the input ends, if it does so with this block.
    pub(super) end: Option<io::Result<()>>,
    /// If it does, how many sequences in all of it could not be transcoded.
    pub(super) malformed: u64,
}

impl Source {
    pub(super) fn from_reader(
        reader: impl Read + Send + 'static,
        encoding: Option<Encoding>,
    ) -> Source {
        let consumed = Arc::new(AtomicU64::new(0));
        let reader = Decoder::new(Counted { reader, consumed: consumed.clone() }, encoding);
        let blocks = Blocks::InTurn { reader: Mutex::new(Some(reader)), consumed };
        Source { blocks, next_number: AtomicU64::new(0), may_wait: true }
    }

    pub(super) fn from_file(mut file: File, encoding: Option<Encoding>) -> io::Result<Source> {
        // Files in /proc claim to be regular and empty, and some of them block.
        let size = file.metadata().ok().filter(|meta| meta.is_file()).map_or(0, |meta| meta.len());
        if size > BLOCK_SIZE as u64
            && let Ok(start) = file.stream_position()
        {
            let mut head = [0; HEAD_SIZE];
            let (length, end) = fill_at(&file, &mut head, start);
            if !matches!(end, Some(Err(_))) && is_plain(&head[..length], encoding) {
                let blocks = Blocks::Ranges { file, start };
                return Ok(Source { blocks, next_number: AtomicU64::new(0), may_wait: false });
            }
            // On Windows, reading at an offset moves the position.
            file.seek(SeekFrom::Start(start))?;
        }
        Ok(Source { may_wait: size == 0, ..Source::from_reader(file, encoding) })
    }

    /// Whether a read may wait for a writer.
    pub(super) fn may_wait(&self) -> bool {
        self.may_wait
    }

    pub(super) fn read(&self, buffer: &mut [u8]) -> Block {
        let take_number = || self.next_number.fetch_add(1, Ordering::Relaxed);
        match &self.blocks {
            Blocks::InTurn { reader, .. } => {
                let mut reader = reader.lock().unwrap_or_else(PoisonError::into_inner);
                let number = take_number();
                let outcome = reader.as_mut().map_or(Ok(0), |open| retry(|| open.read(buffer)));
                if let Ok(length @ 1..) = outcome {
                    return Block { number, length, ..Block::default() };
                }
                let malformed = reader.take().map_or(0, |ended| ended.malformed());
                Block { number, length: 0, end: Some(outcome.map(drop)), malformed }
            }
            Blocks::Ranges { file, start } => {
                let number = take_number();
                let (length, end) = fill_at(file, buffer, start + number * BLOCK_SIZE as u64);
                Block { number, length, end, malformed: 0 }
            }
        }
    }

    /// How much of the source has been read, given how much text has been searched.
    pub(super) fn progress(&self, searched: u64) -> u64 {
        match &self.blocks {
            Blocks::InTurn { consumed, .. } => consumed.load(Ordering::Relaxed),
            Blocks::Ranges { .. } => searched,
        }
    }

    /// Leaves a file's position after the text searched, for whoever shares it and reads next.
    pub(super) fn finish(&self, searched: u64) -> io::Result<()> {
        if let Blocks::Ranges { file, start } = &self.blocks {
            (&*file).seek(SeekFrom::Start(start + searched))?;
        }
        Ok(())
    }
}

struct Counted<R> {
    reader: R,
    consumed: Arc<AtomicU64>,
}

impl<R: Read> Read for Counted<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = retry(|| self.reader.read(buffer))?;
        self.consumed.fetch_add(length as u64, Ordering::Relaxed);
        Ok(length)
    }
}

fn retry(mut read: impl FnMut() -> io::Result<usize>) -> io::Result<usize> {
    loop {
        match read() {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            outcome => return outcome,
        }
    }
}

/// Fills `buffer`, or says how much was read and how the file ended.
fn fill_at(file: &File, buffer: &mut [u8], offset: u64) -> (usize, Option<io::Result<()>>) {
    let mut length = 0;
    while length < buffer.len() {
        match retry(|| read_at(file, &mut buffer[length..], offset + length as u64)) {
            Ok(more @ 1..) => length += more,
            end => return (length, Some(end.map(drop))),
        }
    }
    (length, None)
}

#[cfg(unix)]
fn read_at(file: &File, buffer: &mut [u8], offset: u64) -> io::Result<usize> {
    std::os::unix::fs::FileExt::read_at(file, buffer, offset)
}

#[cfg(windows)]
fn read_at(file: &File, buffer: &mut [u8], offset: u64) -> io::Result<usize> {
    std::os::windows::fs::FileExt::seek_read(file, buffer, offset)
}

#[cfg(not(any(unix, windows)))]
fn read_at(_: &File, _: &mut [u8], _: u64) -> io::Result<usize> {
    Err(io::ErrorKind::Unsupported.into())
}
