//! Reading bytes that are only borrowed.
//!
//! The pool's threads may outlive a search, so they cannot borrow. Copying a large slice would double
//! the memory in use, so a scoped thread hands it over a block at a time instead.

use std::io::{self, Cursor, Read};
use std::sync::mpsc::{self, Receiver};
use std::thread;

use super::Input;
use crate::decode::BLOCK_SIZE;

/// Up to this size, one copy costs less than a thread.
const LARGEST_COPIED: usize = 4 * BLOCK_SIZE;

struct BlockReader {
    blocks: Receiver<Vec<u8>>,
    current: Cursor<Vec<u8>>,
}

/// Calls `search` with an input that yields `bytes`. It must drop that input before it returns.
pub(in crate::search) fn with_input<T>(
    bytes: &[u8],
    search: impl FnOnce(Input) -> T,
) -> io::Result<T> {
    if bytes.len() <= LARGEST_COPIED {
        return Ok(search(Input::from_reader("", Cursor::new(bytes.to_vec()))));
    }
    let (sender, blocks) = mpsc::sync_channel(2);
    thread::scope(|scope| {
        // If the search stops early, the reader is dropped and the next send fails.
        let feed = move || bytes.chunks(BLOCK_SIZE).try_for_each(|it| sender.send(it.to_vec()));
        thread::Builder::new().spawn_scoped(scope, feed)?;
        Ok(search(Input::from_reader("", BlockReader { blocks, current: Cursor::default() })))
    })
}

impl Read for BlockReader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.current.position() == self.current.get_ref().len() as u64 {
            self.current = Cursor::new(self.blocks.recv().unwrap_or_default());
        }
        self.current.read(buffer)
    }
}
