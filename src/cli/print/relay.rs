//! Writing sorted records out. Merging them takes as long as writing them, so each has a thread.

use std::sync::mpsc::{self, Receiver, Sender};
use std::{io, panic, thread};

use jsonfilter::sinks::Sorted;

use crate::cli::stdout::{Stdout, WriteError};

const BLOCK: usize = 256 << 10;
const BLOCKS: usize = 4;

/// The outer error is that of the temporary file.
type Outcome = io::Result<Result<(), WriteError>>;

pub fn print(mut sorted: Sorted, is_terminal: bool, out: &mut Stdout) -> Outcome {
    // A block may end within a character, which the escaping for a terminal could not tell.
    if !is_terminal && let Some(outcome) = print_on_two_threads(&mut sorted, out) {
        return outcome;
    }
    print_lines(sorted, &mut { u64::MAX }, out)
}

/// Prints no more than are `left`, and counts those down.
pub fn print_lines(mut sorted: Sorted, left: &mut u64, out: &mut Stdout) -> Outcome {
    while *left > 0
        && let Some(text) = sorted.next_text()?
    {
        *left -= 1;
        if let Err(error) = out.line(text) {
            return Ok(Err(error));
        }
    }
    Ok(Ok(()))
}

/// Does nothing if no thread can be started.
fn print_on_two_threads(sorted: &mut Sorted, out: &mut Stdout) -> Option<Outcome> {
    thread::scope(|scope| {
        let ((give_empty, empty), (give_full, full)) = (mpsc::channel(), mpsc::channel());
        (1..BLOCKS).try_for_each(|_| give_empty.send(Vec::new())).ok()?;
        let merger =
            thread::Builder::new().spawn_scoped(scope, || fill(sorted, empty, give_full)).ok()?;
        let written = full.into_iter().try_for_each(move |mut block: Vec<u8>| {
            out.lines(&block)?;
            block.clear();
            // The other thread may have ended.
            give_empty.send(block).or(Ok(()))
        });
        Some(
            merger.join().unwrap_or_else(|payload| panic::resume_unwind(payload)).map(|()| written),
        )
    })
}

/// Hands on the lines in blocks, for as long as those come back. Only a huge record is split.
fn fill(sorted: &mut Sorted, empty: Receiver<Vec<u8>>, full: Sender<Vec<u8>>) -> io::Result<()> {
    let mut block = Vec::new();
    while let Some(text) = sorted.next_text()? {
        // An empty line takes room too.
        for piece in text.chunks(BLOCK).chain(text.is_empty().then_some(text)) {
            if block.len() >= BLOCK {
                let Some(next) = full.send(block).ok().and_then(|()| empty.recv().ok()) else {
                    return Ok(());
                };
                block = next;
            }
            block.extend_from_slice(piece);
        }
        block.push(b'\n');
    }
    full.send(block).or(Ok(()))
}
