//! Runs of sorted entries. The first few stay in memory, and the rest go to a temporary file.

use std::fs::File;
use std::io::{self, BufWriter, ErrorKind, Read, Seek, SeekFrom, Write};
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use super::entry::{Entry, prefetch};

/// Large enough to make system calls rare, and small enough to stay in a core's cache.
const WRITE_BUFFER: usize = 256 << 10;
/// Each run has one, and there may be a thousand.
const READ_BUFFER: usize = 16 << 10;

/// All runs share one file, so there is no limit on open files to reach.
pub(super) struct RunFile {
    file: Arc<File>,
    length: u64,
}

/// A run, which is at its first entry until it is advanced.
#[derive(Default)]
pub(super) struct Run {
    /// All of it, unless it is in a file.
    buffer: Vec<u8>,
    /// The part of the buffer that has not been passed.
    unused: Range<usize>,
    /// What is still to be read.
    rest: Option<(Arc<File>, Range<u64>)>,
    pub(super) entries: u64,
    /// The size of its buffer, once it is open.
    pub(super) memory: usize,
}

pub(super) struct RunWriter<'a> {
    file: &'a Arc<File>,
    writer: BufWriter<&'a File>,
    start: u64,
    end: &'a mut u64,
    entries: u64,
    largest: usize,
}

impl RunFile {
    pub(super) fn create(directory: &Path) -> io::Result<RunFile> {
        let file = tempfile::tempfile_in(directory)?;
        // No path leads to it, so it does no harm if a file system refuses this.
        #[cfg(unix)]
        let _ = file.set_permissions(std::os::unix::fs::PermissionsExt::from_mode(0o600));
        Ok(RunFile { file: Arc::new(file), length: 0 })
    }

    pub(super) fn start_run(&mut self) -> RunWriter<'_> {
        let RunFile { file, length } = self;
        let writer = BufWriter::with_capacity(WRITE_BUFFER, &**file);
        RunWriter { file, writer, start: *length, end: length, entries: 0, largest: 0 }
    }
}

impl RunWriter<'_> {
    #[inline]
    pub(super) fn add(&mut self, entry: Entry) -> io::Result<()> {
        *self.end += entry.size() as u64;
        self.entries += 1;
        self.largest = entry.size().max(self.largest);
        entry.write(&mut self.writer)
    }

    pub(super) fn finish(mut self) -> io::Result<Run> {
        self.writer.flush()?;
        let memory = (*self.end - self.start).min(READ_BUFFER.max(self.largest) as u64) as usize;
        let rest = Some((self.file.clone(), self.start..*self.end));
        Ok(Run { rest, entries: self.entries, memory, ..Run::default() })
    }
}

impl Run {
    /// One of some `entries`, which take `size` bytes.
    pub(super) fn in_memory<'a>(
        entries: impl ExactSizeIterator<Item = Entry<'a>>,
        size: usize,
    ) -> Run {
        let (mut buffer, count) = (Vec::with_capacity(size), entries.len() as u64);
        entries.for_each(|entry| entry.append_to(&mut buffer));
        Run { unused: 0..buffer.len(), buffer, rest: None, entries: count, memory: size }
    }

    /// Makes it ready to be read.
    pub(super) fn open(&mut self) -> io::Result<()> {
        self.buffer.resize(self.memory, 0);
        self.refill()
    }

    #[inline]
    pub(super) fn entry(&self) -> Option<Entry<'_>> {
        Entry::read(&self.buffer[self.unused.clone()])
    }

    #[inline]
    pub(super) fn advance(&mut self) -> io::Result<()> {
        self.unused.start += self.entry().map_or(0, Entry::size);
        prefetch(&self.buffer[self.unused.clone()]);
        if self.entry().is_some() { Ok(()) } else { self.refill() }
    }

    #[inline(never)]
    fn refill(&mut self) -> io::Result<()> {
        let Some((file, bytes)) = &mut self.rest else { return Ok(()) };
        self.buffer.copy_within(self.unused.clone(), 0);
        let room = &mut self.buffer[self.unused.len()..];
        let length = (bytes.end - bytes.start).min(room.len() as u64) as usize;
        (&**file).seek(SeekFrom::Start(bytes.start))?;
        (&**file).read_exact(&mut room[..length])?;
        bytes.start += length as u64;
        self.unused = 0..self.unused.len() + length;
        // The buffer holds the largest entry, so only damage to the file can leave a part of one.
        match self.entry().is_some() || self.unused.is_empty() {
            true => Ok(()),
            false => Err(ErrorKind::InvalidData.into()),
        }
    }
}
