//! A file with holes, of which a tar file holds only the rest.

use std::io::{self, BufRead, BufReader, Read};
use std::ops::Range;
use std::sync::Arc;

use crate::decode::{ReadAt, Reader, at_most, invalid};
use crate::search::source::stored::Stored;

/// Bounds the memory that a damaged or hostile map can take.
const MOST_RUNS: usize = 1 << 18;

/// Where the bytes that are stored belong.
#[derive(Default)]
pub(super) struct SparseMap {
    /// The place of each run in the file, and its offset among the stored bytes.
    runs: Vec<(Range<u64>, u64)>,
}

struct Sparse {
    data: Arc<dyn ReadAt>,
    map: SparseMap,
    size: u64,
}

impl SparseMap {
    pub(super) fn add(&mut self, start: u64, length: u64) -> io::Result<()> {
        let (last, offset) = self.runs.last().cloned().unwrap_or_default();
        let end = start.checked_add(length).filter(|_| start >= last.end).ok_or_else(damaged)?;
        if self.runs.len() == MOST_RUNS {
            return Err(invalid("the file has too many holes; unpack it with `tar -xf`"));
        }
        self.runs.push((start..end, offset + (last.end - last.start)));
        Ok(())
    }

    /// Reads a map that is written as lines of numbers before the data. Returns that data too.
    pub(super) fn read(stored: &Stored) -> io::Result<(SparseMap, Stored)> {
        // No more than a block is read at a time, since a pipe could not give the rest again.
        let mut lines = BufReader::with_capacity(512, Reader::new(stored.file.clone(), 0));
        let mut next = || {
            let mut line = Vec::new();
            lines.by_ref().take(24).read_until(b'\n', &mut line)?;
            line.strip_suffix(b"\n").and_then(number).ok_or_else(damaged)
        };
        let mut map = SparseMap::default();
        for _ in 0..next()? {
            map.add(next()?, next()?)?;
        }
        let start = lines.get_ref().position.next_multiple_of(512);
        Ok((map, stored.part(start, stored.size.saturating_sub(start))))
    }

    /// The whole file, which has this `size`.
    pub(super) fn expand(self, data: Stored, size: u64) -> Stored {
        Stored { file: Arc::new(Sparse { data: data.file, map: self, size }), size, ..data }
    }
}

impl ReadAt for Sparse {
    fn read_at(&self, buffer: &mut [u8], offset: u64) -> io::Result<usize> {
        let runs = &self.map.runs;
        match runs.get(runs.partition_point(|(run, _)| run.end <= offset)) {
            Some((run, stored_at)) if run.start <= offset => {
                let buffer = at_most(buffer, run.end - offset);
                match self.data.read_at(buffer, stored_at + (offset - run.start))? {
                    0 if !buffer.is_empty() => Err(damaged()),
                    length => Ok(length),
                }
            }
            next => {
                let end = next.map_or(self.size, |(run, _)| run.start);
                let hole = at_most(buffer, end.saturating_sub(offset));
                hole.fill(0);
                Ok(hole.len())
            }
        }
    }
}

pub(super) fn number(digits: &[u8]) -> Option<u64> {
    str::from_utf8(digits).ok()?.parse().ok()
}

pub(super) fn damaged() -> io::Error {
    invalid("the archive's list of the holes in a file is damaged")
}
