//! Buffers that batches have finished with. Freed ones would go back to the system, and faulting
//! their pages in again takes a fifth of the time of a search that prints most of its input.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// The allocator reuses smaller buffers well enough.
const SMALLEST: usize = 32 << 10;
const MOST_BYTES: usize = 4 << 20;

/// Clones share the same buffers.
#[derive(Clone, Default)]
pub(crate) struct Spares(Arc<Mutex<Vec<Vec<u8>>>>);

impl Spares {
    /// An empty buffer with room for `length` bytes, and not for many more.
    pub(super) fn take(&self, length: usize) -> Vec<u8> {
        if length < SMALLEST {
            return Vec::with_capacity(length);
        }
        let mut spares = self.lock();
        match spares.iter().rposition(|spare| (length..2 * length).contains(&spare.capacity())) {
            Some(place) => spares.remove(place),
            None => Vec::with_capacity(length + length / 4),
        }
    }

    pub(super) fn give(&self, mut buffer: Vec<u8>) {
        if !(SMALLEST..MOST_BYTES).contains(&buffer.capacity()) {
            return;
        }
        buffer.clear();
        let mut spares = self.lock();
        spares.push(buffer);
        while spares.iter().map(Vec::capacity).sum::<usize>() > MOST_BYTES {
            spares.remove(0);
        }
    }

    fn lock(&self) -> MutexGuard<'_, Vec<Vec<u8>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
