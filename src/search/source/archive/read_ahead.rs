//! Decompressing a tar file on a thread of its own. That is the slowest step, and it would otherwise
//! stop at the end of each member until that has been searched.

use std::io::{self, Read};
use std::sync::mpsc::{self, Receiver, Sender, SyncSender};
use std::thread;

use crate::decode::{BLOCK_SIZE, Bytes, retry};

const CHUNKS_AHEAD: usize = 4;

/// A buffer, and how much of it is filled.
type Chunk = (Vec<u8>, usize);

struct ReadAhead {
    full: Receiver<io::Result<Chunk>>,
    give_back: Sender<Vec<u8>>,
    current: Chunk,
    taken: usize,
}

/// The same bytes. The thread ends once they are dropped.
pub(super) fn read_ahead(source: Bytes) -> Bytes {
    let ((give_full, full), (give_back, empty)) =
        (mpsc::sync_channel(CHUNKS_AHEAD), mpsc::channel());
    // The source is sent afterwards, so that it is not lost if no thread can be started.
    let (give_source, get_source) = mpsc::channel();
    let _ = thread::Builder::new().spawn(move || fill(get_source.recv().ok()?, give_full, empty));
    match give_source.send(source) {
        Ok(()) => Box::new(ReadAhead { full, give_back, current: Chunk::default(), taken: 0 }),
        Err(unsent) => unsent.0,
    }
}

fn fill(
    mut source: Bytes,
    full: SyncSender<io::Result<Chunk>>,
    empty: Receiver<Vec<u8>>,
) -> Option<()> {
    loop {
        let mut buffer = empty.try_recv().unwrap_or_default();
        buffer.resize(BLOCK_SIZE, 0);
        match retry(|| source.read(&mut buffer)) {
            Ok(0) => return None,
            Ok(length) => full.send(Ok((buffer, length))).ok()?,
            Err(error) => return full.send(Err(error)).ok(),
        }
    }
}

impl Read for ReadAhead {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.taken == self.current.1 {
            let Ok(next) = self.full.recv() else { return Ok(0) };
            let _ = self.give_back.send(std::mem::replace(&mut self.current, next?).0);
            self.taken = 0;
        }
        let length = (&self.current.0[self.taken..self.current.1]).read(buffer)?;
        self.taken += length;
        Ok(length)
    }
}
