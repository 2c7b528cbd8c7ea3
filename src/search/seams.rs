//! Joining the blocks of one input into one text: framing what lies across each seam, and checking
//! the guess on which each block was framed.

use std::io;
use std::mem;

use memchr::memmem;

use super::Setup;
use super::task::NumberedBlock;
use super::worker::Worker;
use crate::decode::{BLOCK_SIZE, Block};
use crate::frame::{Framer, Guess, Outline, Quota, Rest, Stretch, Wait};
use crate::render::Batch;

/// Only a huge record makes this much be framed at once.
const HUGE: usize = 3 << 20;

pub(super) struct Seams {
    framer: Framer,
    samples_wanted: Quota,
    lists_faults: bool,
    /// Of the wrappers, for as long as none has had anything at the path of the records.
    pub(super) outline: Option<Box<Outline>>,
    /// Text that has been read, of which the first `done` bytes are done with.
    pending: Vec<u8>,
    done: usize,
    wait: Option<Wait>,
    /// Set while the pending text must be framed before anything else, with what follows it.
    must_frame: Option<Rest>,
    after_nul: bool,
    /// The block being joined, how much of it is behind, and what was found in it on a guess.
    block: Option<Block>,
    taken: usize,
    guessed: Option<Box<(Stretch, Batch)>>,
    end: Option<io::Result<u64>>,
}

impl Seams {
    pub(super) fn new(setup: &Setup, samples_wanted: Quota) -> Seams {
        Seams {
            framer: Framer::new(&setup.rules),
            samples_wanted,
            lists_faults: !setup.skip_invalid,
            outline: setup.rules.records.as_ref().map(|_| Box::default()),
            pending: Vec::new(),
            done: 0,
            wait: None,
            must_frame: None,
            after_nul: false,
            block: None,
            taken: 0,
            guessed: None,
            end: None,
        }
    }

    /// For a text that is not the start of its input.
    pub(super) fn start_with(&mut self, framer: Framer) {
        self.framer = framer;
    }

    /// Takes the next block. The one before it must be [done with](Self::is_busy).
    pub(super) fn accept(&mut self, NumberedBlock { block, guessed, .. }: NumberedBlock) {
        (self.block, self.taken, self.guessed) = (Some(block), 0, guessed);
    }

    pub(super) fn framer(&self) -> &Framer {
        &self.framer
    }

    pub(super) fn stop_listing_faults(&mut self) {
        self.lists_faults = false;
    }

    /// Whether there are batches to come without another block.
    pub(super) fn is_busy(&self) -> bool {
        self.block.is_some() || self.must_frame.is_some()
    }

    /// How the input ended, once all of it has been framed.
    pub(super) fn take_end(&mut self) -> Option<io::Result<u64>> {
        if self.is_busy() { None } else { self.end.take() }
    }

    /// What a later block may be framed on.
    pub(super) fn guess(&self) -> Option<Guess> {
        Guess::after(&self.framer).filter(|_| self.outline.is_none())
    }

    pub(super) fn pending_size(&self) -> usize {
        self.pending.len()
    }

    /// The next batch, until the block is used up. Its buffer then goes to the worker.
    pub(super) fn next_batch(&mut self, worker: &mut Worker) -> Option<Batch> {
        loop {
            if let Some(rest) = self.must_frame.take() {
                return Some(self.frame_pending(rest, worker));
            }
            let mut block = self.block.take()?;
            let stop = self.guessed.as_ref().map_or(block.text().len(), |it| it.0.range.start);
            let batch = if self.taken < stop {
                self.take_text(&block.text()[self.taken..stop], worker)
            } else if let Some(guessed) = self.guessed.take() {
                self.take_guessed(*guessed)
            } else {
                self.end = block.end.take();
                self.must_frame = self.end.as_ref().map(|end| match end {
                    Ok(_) => Rest::Nothing,
                    Err(_) => Rest::Lost,
                });
                worker.used_block = Some(block.buffer);
                continue;
            };
            self.block = Some(block);
            if batch.is_some() {
                return batch;
            }
        }
    }

    /// Keeps what a worker found, if its guess was right. Otherwise that text is framed again.
    fn take_guessed(&mut self, (stretch, batch): (Stretch, Batch)) -> Option<Batch> {
        let lacks_samples = !self.samples_wanted.is_met() && batch.summary.records > 0;
        let is_usable = self.pending.is_empty() && !lacks_samples;
        self.framer = stretch.follow(&self.framer).filter(|_| is_usable)?;
        (self.taken, self.wait) = (stretch.range.end, None);
        Some(batch)
    }

    /// Takes `text` up to its first run of NULs, of which a framer must see only one.
    fn take_text(&mut self, text: &[u8], worker: &mut Worker) -> Option<Batch> {
        if self.after_nul && text[0] == 0 {
            let run = text.iter().take_while(|&&byte| byte == 0).count();
            self.taken += run;
            return Some(Batch::passing(run));
        }
        let text = &text[..memmem::find(text, b"\0\0").map_or(text.len(), |run| run + 1)];
        self.taken += text.len();
        self.after_nul = text.ends_with(b"\0");
        if !self.pending.is_empty() {
            self.pending.extend_from_slice(text);
            self.must_frame = Some(Rest::More);
            return None;
        }
        let length = self.advance(text, Rest::More, worker);
        self.pending.extend_from_slice(&text[length..]);
        Some(worker.batch(text))
    }

    fn frame_pending(&mut self, rest: Rest, worker: &mut Worker) -> Batch {
        let mut pending = mem::take(&mut self.pending);
        let text = &pending[self.done..];
        if rest == Rest::More && self.wait.as_mut().is_some_and(|wait| !wait.is_over(text)) {
            self.pending = pending;
            return Batch::default();
        }
        let length = self.advance(text, rest, worker);
        if self.done == 0 && length > HUGE.max(text.len() - length) {
            self.pending = pending.split_off(length);
            return worker.huge_batch(pending);
        }
        let batch = worker.batch(text);
        self.done += length;
        if self.must_frame.is_none() {
            pending.drain(..mem::take(&mut self.done));
            if length > 0 && pending.len() < BLOCK_SIZE {
                pending.shrink_to(HUGE);
            }
        }
        self.pending = pending;
        batch
    }

    /// Frames `text`, and returns how much of it is done with.
    fn advance(&mut self, text: &[u8], rest: Rest, worker: &mut Worker) -> usize {
        let Worker { setup, judge, findings, .. } = worker;
        findings.restart(self.samples_wanted, self.lists_faults);
        findings.outline = self.outline.take();
        let (length, wait) = self.framer.advance(text, rest, &setup.rules, judge, findings);
        (self.wait, self.samples_wanted) = (wait, findings.samples_wanted);
        self.outline = findings.outline.take();
        self.must_frame = findings.is_full().then_some(rest);
        length
    }
}
