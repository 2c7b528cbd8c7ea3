//! Buffers that batches have finished with, kept for later ones.
//!
//! Freed buffers would go back to the system. Faulting their pages in again would take a fifth of
//! the time of a search that prints most of its input.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// The allocator reuses smaller buffers well enough.
const SMALLEST: usize = 32 << 10;
const MOST_BYTES: usize = 4 << 20;

/// Clones share the same buffers.
#[derive(Clone, Default)]
pub(crate) struct BufferPool(Arc<Mutex<Vec<Vec<u8>>>>);

impl BufferPool {
    /// An empty buffer with room for `length` bytes, and not for many more.
    pub(super) fn take(&self, length: usize) -> Vec<u8> {
        if length < SMALLEST {
            return Vec::with_capacity(length);
        }
        let mut buffers = self.lock();
        match buffers.iter().rposition(|it| (length..2 * length).contains(&it.capacity())) {
            Some(place) => buffers.remove(place),
            // The extra room lets it serve a slightly larger batch next time.
            None => Vec::with_capacity(length + length / 4),
        }
    }

    pub(super) fn give(&self, mut buffer: Vec<u8>) {
        if !(SMALLEST..MOST_BYTES).contains(&buffer.capacity()) {
            return;
        }
        buffer.clear();
        let mut buffers = self.lock();
        buffers.push(buffer);
        while buffers.iter().map(Vec::capacity).sum::<usize>() > MOST_BYTES {
            buffers.remove(0);
        }
    }

    fn lock(&self) -> MutexGuard<'_, Vec<Vec<u8>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
