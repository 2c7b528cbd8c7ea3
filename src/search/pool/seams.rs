//! Putting the blocks of one input back together into one text.
//!
//! Blocks are cut with no regard for records, so a record may lie across the *seam* between two.
//! This frames the text at each seam. It then checks the guess on which the rest of the block was
//! framed. If that was wrong, or there was none, it frames the rest as well.

use std::io;
use std::mem;

use memchr::{memchr, memmem};

use super::worker::{BatchOptions, Guessed, Worker};
use crate::decode::{BLOCK_SIZE, Block, Buffer};
use crate::filter::Path;
use crate::frame::{Carried, Framer, Guess, Inherited, Pieces, Rest, Wait};
use crate::output::Batch;
use crate::search::deliver::Event;

/// Only a huge record makes this much be framed at once.
const HUGE: usize = 3 << 20;

pub(super) struct Seams {
    framer: Framer,
    carried: Carried,
    /// Text that the framer needs more of, or had no room for.
    pending: Vec<u8>,
    /// How much of that text has been framed since.
    pending_framed: usize,
    /// What the framer is waiting for. Until that comes, the pending text is not framed again.
    wait: Option<Wait>,
    /// Set while the pending text must be framed before anything else. It says what follows.
    must_frame: Option<Rest>,
    after_nul: bool,
    /// The block being joined, how much of it is behind, and what was found in it on a guess.
    block: Option<Block>,
    block_offset: usize,
    guessed: Option<Box<Guessed>>,
    used_buffer: Option<Buffer>,
    end: Option<io::Result<u64>>,
    /// Whether that is only a pause, since the input is a followed file.
    waits_at_end: bool,
}

impl Seams {
    /// `framer` stands at the start of the first block.
    pub(super) fn new(framer: Framer, carried: Carried) -> Seams {
        Seams {
            framer,
            carried,
            pending: Vec::new(),
            pending_framed: 0,
            wait: None,
            must_frame: None,
            after_nul: false,
            block: None,
            block_offset: 0,
            guessed: None,
            used_buffer: None,
            end: None,
            waits_at_end: false,
        }
    }

    /// Takes the next block. The one before it must be [finished](Self::is_mid_block).
    pub(super) fn add_block(&mut self, block: Block, guessed: Option<Box<Guessed>>) {
        (self.block, self.block_offset, self.guessed) = (Some(block), 0, guessed);
        self.carried.past.is_at_pause = false;
    }

    /// The next batch or run of padding, until the block is finished.
    pub(super) fn next_event(
        &mut self,
        worker: &mut Worker,
        options: BatchOptions,
    ) -> Option<Event> {
        loop {
            if let Some(rest) = self.must_frame.take()
                && let Some(batch) = self.frame_pending(rest, worker, options)
            {
                return Some(Event::Batch(batch));
            }
            let mut block = self.block.take()?;
            let seam_end = match &self.guessed {
                Some(guessed) => guessed.stretch.range.start,
                None => block.text().len(),
            };
            let event = if self.block_offset < seam_end {
                self.take_text(&block.text()[self.block_offset..seam_end], worker, options)
            } else if let Some(guessed) = self.guessed.take() {
                self.take_level_guessed(*guessed, options).map(Event::Batch)
            } else {
                // At the end of the input, the framer must settle whatever is still pending.
                self.end = block.end.take();
                self.must_frame = match &self.end {
                    None => None,
                    Some(Ok(_)) if self.waits_at_end && !self.framer.is_ldif() => {
                        self.at_pause(worker)
                    }
                    Some(Ok(_)) => Some(Rest::Nothing),
                    Some(Err(_)) => Some(Rest::Lost),
                };
                self.used_buffer = Some(block.buffer);
                continue;
            };
            self.block = Some(block);
            if event.is_some() {
                return event;
            }
        }
    }

    /// Whether there are events to come without another block.
    pub(super) fn is_mid_block(&self) -> bool {
        self.block.is_some() || self.must_frame.is_some()
    }

    pub(super) fn framer(&self) -> &Framer {
        &self.framer
    }

    /// What a later block may be framed on. The outline must see every wrapper, so it rules that out.
    pub(super) fn guess(&self) -> Option<Guess> {
        Guess::after(&self.framer, &self.carried).filter(|_| self.carried.outline.is_none())
    }

    /// The memory of the records that are not yet whole.
    pub(super) fn pending_size(&self) -> usize {
        self.pending.len() + self.carried.pieces.size()
    }

    /// The buffer of the block that was just finished.
    pub(super) fn take_used_buffer(&mut self) -> Option<Buffer> {
        self.used_buffer.take()
    }

    /// How the input ended, once all of it has been framed.
    pub(super) fn take_end(&mut self) -> Option<io::Result<u64>> {
        if self.is_mid_block() { None } else { self.end.take() }
    }

    /// Where the wrappers have arrays of objects, if none has had anything at the path of the records.
    pub(super) fn take_other_arrays(&mut self) -> Option<Vec<Path>> {
        self.carried.outline.take()?.arrays()
    }

    /// A line of text may be waiting to see whether a record follows it, and must do so no longer.
    fn at_pause(&mut self, worker: &Worker) -> Option<Rest> {
        let may_wait = worker.plan().framing.text_inherits_time && !self.pending.is_empty();
        self.wait.take_if(|_| may_wait);
        self.carried.past.is_at_pause = true;
        may_wait.then_some(Rest::More)
    }

    /// Returns the batch if its guess was right. Otherwise its text is framed again.
    fn take_level_guessed(&mut self, guessed: Guessed, options: BatchOptions) -> Option<Batch> {
        let Guessed { stretch, batch } = guessed;
        // A batch that was made on a guess has dropped its unselected records. So while the sample
        // or the first objects still want those, the text is framed again.
        let is_sampled = !options.sample_room.is_used_up() || !options.first_objects.is_used_up();
        let lacks_records = is_sampled && batch.findings().true_records() > 0;
        if !self.pending.is_empty() || lacks_records {
            return None;
        }
        let end = stretch.range.end;
        stretch.follow(&mut self.framer, &mut self.carried)?;
        (self.block_offset, self.wait) = (end, None);
        Some(batch)
    }

    /// Takes `text` up to its first run of NULs. A framer must see only the first of a run, or a
    /// hole of gigabytes would be held as pending text.
    fn take_text(
        &mut self,
        text: &[u8],
        worker: &mut Worker,
        options: BatchOptions,
    ) -> Option<Event> {
        if self.after_nul && text[0] == 0 {
            let run = text.iter().take_while(|&&byte| byte == 0).count();
            self.block_offset += run;
            return Some(Event::Padding(run as u64));
        }
        // Most text has no NUL at all, which is quicker to tell.
        let run = memchr(0, text).and_then(|at| Some(at + memmem::find(&text[at..], b"\0\0")?));
        let text = &text[..run.map_or(text.len(), |run| run + 1)];
        self.block_offset += text.len();
        self.after_nul = text.ends_with(b"\0");
        if !self.pending.is_empty() {
            self.pending.extend_from_slice(text);
            self.must_frame = Some(Rest::More);
            return None;
        }
        // With nothing pending, the text is framed where it lies and only its tail is copied.
        let mut framed =
            worker.frame(&mut self.framer, text, Rest::More, &mut self.carried, options);
        (self.wait, self.must_frame) = (framed.wait.take(), framed.is_full.then_some(Rest::More));
        self.pending.extend_from_slice(&text[framed.length..]);
        Some(Event::Batch(framed.into_batch(text)))
    }

    /// Returns `None` if what the framer is waiting for has still not come.
    fn frame_pending(
        &mut self,
        rest: Rest,
        worker: &mut Worker,
        options: BatchOptions,
    ) -> Option<Batch> {
        let text = &self.pending[self.pending_framed..];
        if rest == Rest::More && self.wait.as_mut().is_some_and(|wait| !wait.is_over(text)) {
            return None;
        }
        let mut framed = worker.frame(&mut self.framer, text, rest, &mut self.carried, options);
        (self.wait, self.must_frame) = (framed.wait.take(), framed.is_full.then_some(rest));
        let length = framed.length;
        // The batch takes over the buffer of a huge record, and the shorter rest is copied instead.
        if self.pending_framed == 0 && length > HUGE.max(text.len() - length) {
            let rest = self.pending.split_off(length);
            return Some(framed.into_huge_batch(mem::replace(&mut self.pending, rest)));
        }
        let batch = framed.into_batch(text);
        self.pending_framed += length;
        // Moving the rest forward after each of several batches would take quadratic time.
        if self.must_frame.is_none() {
            self.pending.drain(..mem::take(&mut self.pending_framed));
            if length > 0 && self.pending.len() < BLOCK_SIZE {
                self.pending.shrink_to(HUGE);
            }
        }
        Some(batch)
    }
}

/// For a followed file.
impl Seams {
    /// Has half a line at the end of the input kept for the next addition.
    pub(super) fn wait_at_end(&mut self, waits: bool) {
        self.waits_at_end = waits;
    }

    /// The file has grown, and would `now` start with this. It goes on with any `pieces` of another.
    pub(super) fn resume(&mut self, now: Inherited, pieces: Option<Pieces>) {
        self.carried.past.resume(now);
        pieces.into_iter().for_each(|pieces| self.carried.pieces = pieces);
    }

    pub(super) fn note_record(&mut self) {
        self.carried.past.note_record();
    }

    /// Thousands of files may be idle at once, so each keeps only what it must.
    pub(super) fn shrink(&mut self) {
        self.used_buffer = None;
        self.pending.shrink_to(2 * self.pending.len());
    }

    pub(super) fn take_pieces(&mut self) -> Option<Pieces> {
        self.carried.pieces.take_for_next_file()
    }
}
