//! Reading what has been added to a followed file, from where the last reading paused.

use std::io::{self, Read};
use std::sync::Arc;

use super::seams::Seams;
use super::worker::{BatchOptions, Worker};
use crate::decode::{Block, Blocks, Buffer, GrowingText, Reader};
use crate::frame::{Carried, Framer, Inherited, Pieces};
use crate::search::deliver::{End, Event, SkippedHead, SkippedLines};
use crate::search::follow::Mark;
use crate::search::plan::Plan;
use crate::search::source::{Access, ContentCheck, Stored};

/// How much is read at each end of a text whose middle is passed over.
const PROBE: u64 = 64 << 10;

/// The part of `text` after `mark`.
pub(in crate::search) struct Addition {
    pub(in crate::search) text: Stored,
    pub(in crate::search) mark: Mark,
    /// If there is none, the framer is first brought to the mark, and nothing before that is delivered.
    pub(in crate::search) paused: Option<Box<PausedRead>>,
    /// Those of a container's line that began in the file before this one.
    pub(in crate::search) pieces: Option<Pieces>,
    pub(in crate::search) checks_content: bool,
    /// Whether half a line at its end is to be settled, and not waited for.
    pub(in crate::search) is_last: bool,
}

/// What comes of reading one.
pub(in crate::search) struct Pause {
    pub(in crate::search) mark: Mark,
    pub(in crate::search) read: Option<Box<PausedRead>>,
    pub(in crate::search) has_records: bool,
    /// Whether nothing more of the file can be searched.
    pub(in crate::search) is_over: bool,
}

/// A reading between two additions. It holds no file open.
pub(in crate::search) struct PausedRead {
    seams: Seams,
    content_check: Option<ContentCheck>,
    lasting: Lasting,
}

/// An addition that is ready to be read.
pub(super) struct Resumed {
    pub(super) seams: Seams,
    pub(super) content_check: Option<ContentCheck>,
    pub(super) following: Following,
    pub(super) blocks: Blocks,
}

/// What an addition's joiner needs besides those of any input.
pub(super) struct Following {
    text: Stored,
    /// The offset of the next block.
    position: u64,
    mark: Mark,
    lasting: Lasting,
    is_last: bool,
    pub(super) has_records: bool,
    /// How many invalid records and lines of text there have been.
    pub(super) invalid: u64,
}

/// The part of that which lasts from one addition to the next.
struct Lasting {
    decoder: GrowingText,
    /// Where the text began to be delivered, and the lines before that.
    first: Mark,
    skipped: Option<Arc<SkippedLines>>,
}

impl Addition {
    /// Returns `None` if the file has been truncated meanwhile.
    pub(super) fn open(
        self,
        inherited: Inherited,
        worker: &mut Worker,
    ) -> io::Result<Option<Resumed>> {
        let Addition { text, mark, paused, pieces, checks_content, is_last } = self;
        let start = mark.length();
        let paused = match paused {
            // There may be no file left to read again, and all that is left to tell is half a line.
            Some(paused) if is_last && start == text.size => {
                PausedRead { content_check: None, ..*paused }
            }
            Some(paused) => *paused,
            None => match PausedRead::at(&mark, &text, inherited, checks_content, worker)? {
                Some(paused) => paused,
                None => return Ok(None),
            },
        };
        let PausedRead { mut seams, content_check, lasting } = paused;
        seams.resume(inherited, pieces);
        seams.wait_at_end(!is_last);
        let blocks = blocks(&text, start, text.size);
        let following = Following {
            text,
            position: start,
            mark,
            lasting,
            is_last,
            has_records: false,
            invalid: 0,
        };
        Ok(Some(Resumed { seams, content_check, following, blocks }))
    }
}

impl PausedRead {
    /// The pieces of a container's line that has not ended, if there are any.
    pub(in crate::search) fn take_pieces(&mut self) -> Option<Pieces> {
        self.seams.take_pieces()
    }

    /// A reading that has come to `mark`, or `None` if the text no longer goes that far. Of a large
    /// text only the two ends are framed: one shows its layout, and in the other a record starts.
    fn at(
        mark: &Mark,
        text: &Stored,
        inherited: Inherited,
        checks_content: bool,
        worker: &mut Worker,
    ) -> io::Result<Option<PausedRead>> {
        let framing = &worker.plan().framing;
        let mut passage = Passage {
            seams: Seams::new(Framer::new(framing), Carried::new(inherited, framing)),
            decoder: GrowingText::new(worker.plan().encoding),
            position: 0,
            lines: 0,
            has_records: false,
        };
        let (offset, mut uncounted) = (mark.length(), 0);
        if offset > 2 * PROBE && text.access == Access::Random {
            passage.frame_to(PROBE, text, worker)?;
            if let Some((framer, start)) = passage.late_start(offset, text, worker.plan())? {
                // An outline of the wrappers cannot begin in the middle of one.
                let carried = Carried::new(inherited, &worker.plan().framing).without_outline();
                (passage.seams, passage.lines) = (Seams::new(framer, carried), 0);
                (passage.position, uncounted) = (start, start);
            }
        }
        passage.frame_to(offset, text, worker)?;
        let Passage { seams, decoder, position, lines, has_records } = passage;
        let skipped = (offset > 0).then(|| Arc::new(SkippedLines::new(0..uncounted, lines)));
        let content_check =
            (checks_content && !has_records).then(|| ContentCheck::new(worker.plan()));
        let lasting = Lasting { decoder, first: mark.clone(), skipped };
        Ok((position == offset).then_some(PausedRead { seams, content_check, lasting }))
    }
}

/// Framing text that is not to be delivered.
struct Passage {
    seams: Seams,
    decoder: GrowingText,
    position: u64,
    lines: u64,
    has_records: bool,
}

impl Passage {
    fn frame_to(&mut self, end: u64, text: &Stored, worker: &mut Worker) -> io::Result<()> {
        let options = BatchOptions { drops_invalid: true, ..BatchOptions::default() };
        let mut blocks = Blocks::of_text(
            Reader::new(text.file.clone(), self.position).take(end - self.position),
        );
        self.seams.wait_at_end(true);
        while self.position < end {
            let mut block =
                blocks.read(0, self.seams.take_used_buffer().unwrap_or_else(Buffer::new));
            self.position += block.text().len() as u64;
            block.converted = self.decoder.convert(block.text(), false);
            self.seams.add_block(block, None);
            while let Some(event) = self.seams.next_event(worker, options) {
                if let Event::Batch(batch) = event {
                    self.lines += batch.findings().lines;
                    self.has_records |= batch.findings().true_records() > 0;
                }
            }
            if self.seams.take_end().transpose()?.is_some() {
                break;
            }
        }
        self.seams.take_used_buffer();
        self.decoder.take_malformed();
        Ok(())
    }

    /// A place shortly before `end` at which a record is likely to start, and the framer for it.
    fn late_start(
        &self,
        end: u64,
        text: &Stored,
        plan: &Plan,
    ) -> io::Result<Option<(Framer, u64)>> {
        let (start, last) = (end - PROBE, text.file.bytes(end - PROBE..end)?);
        let after_hole = memchr::memmem::rfind(&last, b"\0\0\0\0").map(|at| at + 4);
        let found = match (self.seams.guess(), after_hole) {
            (Some(_), _) if !self.decoder.is_utf8() => None,
            (Some(guess), Some(offset)) => Some((guess.framer(), offset)),
            (Some(guess), None) => guess.first_record(&last, &plan.framing),
            // A file that is truncated under a writer who does not append starts with a hole.
            (None, _)
                if self.lines == 0 && text.file.bytes(0..PROBE)?.iter().all(|&byte| byte == 0) =>
            {
                let after_line = || memchr::memchr(b'\n', &last).map(|at| at + 1);
                after_hole.or_else(after_line).map(|offset| (Framer::new(&plan.framing), offset))
            }
            (None, _) => None,
        };
        Ok(found.map(|(framer, offset)| (framer, start + offset as u64)))
    }
}

impl Following {
    /// Notes a block, and makes it UTF-8.
    pub(super) fn add_block(&mut self, block: &mut Block) {
        self.mark.add(self.position, block.text());
        self.position += block.text().len() as u64;
        block.converted =
            self.lasting.decoder.convert(block.text(), self.is_last && block.end.is_some());
    }

    /// Whether blocks can be framed as they are read.
    pub(super) fn is_utf8(&self) -> bool {
        self.lasting.decoder.is_utf8()
    }

    pub(super) fn is_last(&self) -> bool {
        self.is_last
    }

    /// What must be delivered before any finding.
    pub(super) fn announcement(&self) -> Option<Event> {
        let head = SkippedHead::of(self.text.file.clone(), self.lasting.skipped.clone()?);
        Some(Event::SkippedHead { head, probed_times: None })
    }

    /// All that was to be delivered so far, now that the file is known to be worth searching.
    pub(super) fn again(self) -> Addition {
        let Following { text, lasting, is_last, .. } = self;
        Addition {
            text,
            mark: lasting.first,
            paused: None,
            pieces: None,
            checks_content: false,
            is_last,
        }
    }

    /// The events that end the addition.
    pub(super) fn pause(
        self,
        mut seams: Seams,
        content_check: Option<ContentCheck>,
        mut end: End,
    ) -> [Event; 2] {
        let Following { mark, lasting, is_last, has_records, .. } = self;
        if let End::Complete { malformed } = &mut end {
            *malformed = lasting.decoder.take_malformed();
        }
        let is_over = seams.framer().is_ldif() || !end.lets_file_go_on();
        seams.shrink();
        let read =
            (!is_last && !is_over).then(|| Box::new(PausedRead { seams, content_check, lasting }));
        [Event::Paused(Box::new(Pause { mark, read, has_records, is_over })), Event::End(end)]
    }
}

fn blocks(text: &Stored, start: u64, end: u64) -> Blocks {
    match text.access {
        Access::Random if start < end => Blocks::Plain(text.file.clone(), start..end),
        _ => Blocks::of_text(Reader::new(text.file.clone(), start).take(end.saturating_sub(start))),
    }
}
