//! Running a reader on a thread of its own, so that its work overlaps the caller's.

use std::io::{self, Read};
use std::ops::Range;
use std::sync::mpsc::{self, Receiver, Sender, SyncSender};
use std::{mem, thread};

const BLOCK_SIZE: usize = 128 * 1024;
const BLOCKS_AHEAD: usize = 8;

/// A buffer, and the outcome of one read into it.
type Block = (Vec<u8>, io::Result<usize>);

/// The thread is never joined, as it may be waiting on an idle pipe. Once this end is dropped, it
/// stops after the read that it is in.
pub(super) struct ReadAhead {
    filled: Receiver<Block>,
    spent: Sender<Vec<u8>>,
    buffer: Vec<u8>,
    unread: Range<usize>,
    ended: bool,
    error: Option<io::Error>,
}

impl ReadAhead {
    pub(super) fn spawn(reader: impl Read + Send + 'static) -> io::Result<ReadAhead> {
        let (deliver, filled) = mpsc::sync_channel(BLOCKS_AHEAD);
        let (spent, reuse) = mpsc::channel();
        thread::Builder::new()
            .name("decompress".into())
            .spawn(move || produce(reader, &deliver, &reuse))?;
        Ok(ReadAhead { filled, spent, buffer: Vec::new(), unread: 0..0, ended: false, error: None })
    }

    /// Takes the next block, and says whether there was one.
    fn advance(&mut self, may_wait: bool) -> bool {
        let (buffer, outcome) = if may_wait {
            let lost = |_| (Vec::new(), Err(io::Error::other("the decompressing thread failed")));
            self.filled.recv().unwrap_or_else(lost)
        } else {
            let Ok(block) = self.filled.try_recv() else { return false };
            block
        };
        // After its last block the thread is gone, and needs no more buffers.
        let _ = self.spent.send(mem::replace(&mut self.buffer, buffer));
        self.unread = 0..*outcome.as_ref().unwrap_or(&0);
        self.ended = self.unread.is_empty();
        self.error = outcome.err();
        !self.ended
    }
}

impl Read for ReadAhead {
    fn read(&mut self, output: &mut [u8]) -> io::Result<usize> {
        let mut written = 0;
        while written < output.len() && !self.ended {
            if self.unread.is_empty() && !self.advance(written == 0) {
                break;
            }
            let count = (&self.buffer[self.unread.clone()]).read(&mut output[written..])?;
            self.unread.start += count;
            written += count;
        }
        self.error.take_if(|_| written == 0).map_or(Ok(written), Err)
    }
}

fn produce(mut reader: impl Read, deliver: &SyncSender<Block>, reuse: &Receiver<Vec<u8>>) {
    loop {
        let mut buffer = reuse.try_recv().unwrap_or_default();
        buffer.resize(BLOCK_SIZE, 0);
        let outcome = reader.read(&mut buffer);
        let is_last = !matches!(outcome, Ok(1..));
        if deliver.send((buffer, outcome)).is_err() || is_last {
            return;
        }
    }
}
