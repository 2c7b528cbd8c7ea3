//! What a sorter may use, and how its memory is shared out.

use std::path::PathBuf;
use std::{env, io};

#[derive(Clone, Debug)]
pub(super) struct Limits {
    pub(super) memory: usize,
    /// How many texts are wanted, from the end.
    pub(super) last: Option<u64>,
    pub(super) directory: PathBuf,
}

impl Default for Limits {
    fn default() -> Limits {
        // This leaves room within 64 MiB for the buffers of files, and for the keys in a search's batches.
        Limits { memory: 56 << 20, last: None, directory: env::temp_dir() }
    }
}

impl Limits {
    /// For each of two chunks. A small one is sorted within a core's caches. But the last texts are
    /// chosen within a chunk, which therefore is then as large as can be.
    #[inline]
    pub(super) fn for_chunk(&self) -> usize {
        if self.last.is_some() { self.memory / 2 } else { self.memory / 10 }
    }

    /// For the runs that stay in memory.
    pub(super) fn for_runs(&self) -> usize {
        if self.last.is_some() { 0 } else { self.memory / 2 }
    }

    /// For those, and the buffers of the others. The last chunk may be waiting for its turn.
    pub(super) fn for_merging(&self) -> usize {
        self.memory - self.for_chunk()
    }

    /// Says in the `error` of a temporary file where that is.
    pub(super) fn explain(&self, error: io::Error) -> io::Error {
        let place = self.directory.display();
        io::Error::new(error.kind(), format!("cannot sort in a temporary file in {place}: {error}"))
    }
}
