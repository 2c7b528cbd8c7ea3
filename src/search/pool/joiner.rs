//! Joins an input's blocks in order, which is the one step that threads cannot share. It has the
//! seams framed, and decides which of the results are delivered and when the input ends.

use std::ops::ControlFlow::{Break, Continue};
use std::{io, mem};

use super::addition::{Addition, Following, Resumed};
use super::schedule::JoinerState;
use super::seams::Seams;
use super::worker::{BatchOptions, Guessed, Worker};
use crate::decode::{BLOCK_SIZE, Block, Blocks, Buffer};
use crate::frame::{Carried, Guess, Inherited};
use crate::search::SearchError;
use crate::search::deliver::{Demand, End, Event};
use crate::search::plan::Plan;
use crate::search::source::{Content, ContentCheck, FoundArchive, Opened, Place, SortedRead};

/// A block of very short records yields more than this, and is then joined in several tasks.
const MOST_AT_ONCE: usize = 2 * BLOCK_SIZE;

pub(super) struct Joiner {
    seams: Seams,
    content_check: Option<ContentCheck>,
    sorted: SortedRead,
    demand: Demand,
    /// How much of the input had been read by the end of the last block.
    progress: u64,
    place: Place,
    archive: Option<FoundArchive>,
    following: Option<Box<Following>>,
}

/// What comes of joining a block.
#[expect(clippy::large_enum_variant, reason = "it is only returned")]
pub(super) enum Joined {
    /// These can be delivered, and more will follow.
    More(Vec<Event>),
    /// These are the input's last, but for those that [`Joiner::end`] gives.
    Ended(Vec<Event>, End),
    Archive(FoundArchive),
    /// A sorted file has to be read again, and was opened for that.
    Reopened(Opened),
    /// A walked file has to be read again, now that it is known to hold records, or else only text.
    Again {
        only_text: bool,
    },
}

/// How a walked file is read again.
#[expect(clippy::large_enum_variant, reason = "it is only returned")]
pub(super) enum Again {
    Opened(Opened),
    Addition(Addition),
}

/// What one task has got out of the seams.
struct JoinedEvents {
    events: Vec<Event>,
    /// How many records they show, for the content check.
    records: u64,
    invalid: u64,
    end: Option<End>,
}

impl Joiner {
    /// Gives back the blocks, which other tasks read.
    pub(super) fn new(opened: Opened, plan: &Plan) -> (Joiner, Blocks) {
        let Opened { blocks, framer, inherited, content_check, sorted, place, .. } = opened;
        let seams = Seams::new(framer, Carried::new(inherited, &plan.framing));
        let demand = Demand::new(&plan.delivery);
        let (archive, following) = (None, None);
        (
            Joiner { seams, content_check, sorted, demand, progress: 0, place, archive, following },
            blocks,
        )
    }

    /// The same for an addition to a followed file. Returns `None` if that has been truncated meanwhile.
    pub(super) fn resume(
        addition: Addition,
        only_text: bool,
        worker: &mut Worker,
    ) -> io::Result<Option<(Joiner, Blocks)>> {
        let plan = worker.plan();
        let inherited =
            if only_text { Inherited::only_text() } else { plan.inherited(addition.text.modified) };
        let demand =
            if addition.paused.is_some() { Demand::later } else { Demand::new }(&plan.delivery);
        Ok(addition.open(inherited, worker)?.map(
            |Resumed { seams, content_check, following, blocks }| {
                let (sorted, place, archive) = Default::default();
                let following = Some(Box::new(following));
                (
                    Joiner {
                        seams,
                        content_check,
                        sorted,
                        demand,
                        progress: 0,
                        place,
                        archive,
                        following,
                    },
                    blocks,
                )
            },
        ))
    }

    pub(super) fn add_block(&mut self, mut block: Block, guessed: Option<Box<Guessed>>) {
        if let Some(bytes) = block.archive.take() {
            self.archive = FoundArchive::new(bytes, mem::take(&mut self.place));
        }
        self.following.iter_mut().for_each(|following| following.add_block(&mut block));
        if let Some(check) = &mut self.content_check {
            check.add_block(block.text());
        }
        self.progress = self.sorted.skipped_bytes() + block.progress;
        self.seams.add_block(block, guessed);
    }

    /// Goes on with the last block that was added.
    pub(super) fn run(&mut self, worker: &mut Worker) -> Joined {
        if let Some(archive) = self.archive.take() {
            return Joined::Archive(archive);
        }
        let JoinedEvents { events, records, invalid, end } = match &self.content_check {
            Some(check) if check.drops_findings() => self.count_records(worker),
            _ => self.take_events(worker),
        };
        if let Some(following) = &mut self.following {
            following.invalid += invalid;
            if records > 0 {
                following.has_records = true;
                self.seams.note_record();
            }
        }
        if let Some(mut check) = self.content_check.take() {
            // A container's log is one even if the program dies before its first record.
            let is_log = worker.plan().framing.searches_text && self.seams.framer().is_container();
            match check.content(records, is_log) {
                Content::Records => {}
                Content::RecordsFoundLate => return Joined::Again { only_text: false },
                Content::Binary => {
                    return self.pass_on(Vec::new(), Some(End::Failed(ContentCheck::BINARY)));
                }
                Content::Unknown => {
                    // Text may have met the limit, but it is dropped.
                    let end = end.filter(|end| !matches!(end, End::Stopped));
                    let end = end.or_else(|| self.take_end(worker));
                    let pause = self
                        .following
                        .as_ref()
                        .filter(|it| !it.is_last() && matches!(end, Some(End::Complete { .. })));
                    let is_due = pause.is_none_or(|following| check.is_due(following.invalid));
                    if is_due && check.is_only_text(end.as_ref(), worker.plan()) {
                        return Joined::Again { only_text: true };
                    }
                    let end =
                        end.map(|end| if is_due { check.end_without_records(end) } else { end });
                    self.content_check = Some(check);
                    return self.pass_on(Vec::new(), end);
                }
            }
        }
        match self.sorted.review(events, end, &self.demand, worker.plan()) {
            Continue((events, end)) => self.pass_on(events, end),
            Break(opened) => Joined::Reopened(opened),
        }
    }

    /// The input's last events.
    pub(super) fn end(self, end: End) -> Vec<Event> {
        match self.following {
            Some(following) => following.pause(self.seams, self.content_check, end).into(),
            None => vec![Event::End(end)],
        }
    }

    pub(super) fn again(self, only_text: bool, plan: &Plan) -> Again {
        match self.following {
            Some(following) => Again::Addition(following.again()),
            None => Again::Opened(Opened::again(self.place, only_text, plan)),
        }
    }

    /// What later blocks may be framed on. A file whose content is unknown has no guess, so that
    /// nothing is read ahead of a reading that may be given up.
    pub(super) fn guess(&self) -> Option<Guess> {
        let is_utf8 = self.following.as_ref().is_none_or(|following| following.is_utf8());
        self.seams.guess().filter(|_| self.content_check.is_none() && is_utf8)
    }

    pub(super) fn state(&self) -> JoinerState {
        JoinerState {
            is_mid_block: self.seams.is_mid_block(),
            has_guess: self.guess().is_some(),
            held_size: self.seams.pending_size() + self.sorted.held_size(),
        }
    }

    pub(super) fn take_used_buffer(&mut self) -> Option<Buffer> {
        self.seams.take_used_buffer()
    }

    fn take_events(&mut self, worker: &mut Worker) -> JoinedEvents {
        let (mut events, mut size, mut records, mut invalid) = (Vec::new(), 0, 0, 0);
        while size < MOST_AT_ONCE
            && worker.language_error(self.seams.framer()).is_none()
            && let Some(event) = self.seams.next_event(worker, self.batch_options())
        {
            let delivery = &worker.plan().delivery;
            if let Event::Batch(batch) = &event {
                self.demand.add(batch, delivery);
            }
            (size, records) = (size + event.size(), records + records_shown(&event));
            invalid += invalid_shown(&event);
            events.push(event);
            if self.demand.is_met(delivery) {
                return JoinedEvents { events, records, invalid, end: Some(End::Stopped) };
            }
        }
        JoinedEvents { events, records, invalid, end: self.take_end(worker) }
    }

    /// Takes the whole block, so that the content check does not depend on what is selected.
    fn count_records(&mut self, worker: &mut Worker) -> JoinedEvents {
        let options = BatchOptions { drops_invalid: true, ..self.batch_options() };
        let events = std::iter::from_fn(|| self.seams.next_event(worker, options));
        let (records, invalid) =
            events.fold((0, 0), |sum, it| (sum.0 + records_shown(&it), sum.1 + invalid_shown(&it)));
        JoinedEvents { events: Vec::new(), records, invalid, end: self.take_end(worker) }
    }

    fn batch_options(&self) -> BatchOptions {
        let (sample_room, first_objects) = (self.demand.sample_room(), self.demand.first_objects());
        BatchOptions { sample_room, first_objects, drops_invalid: false }
    }

    fn take_end(&mut self, worker: &Worker) -> Option<End> {
        if let Some(error) = worker.language_error(self.seams.framer()) {
            return Some(End::Failed(error));
        }
        Some(match self.seams.take_end()? {
            Ok(malformed) => End::Complete { malformed },
            Err(error) => End::Failed(SearchError::Read(error)),
        })
    }

    fn pass_on(&mut self, mut events: Vec<Event>, end: Option<End>) -> Joined {
        if !events.is_empty()
            && let Some(following) = &self.following
        {
            events.splice(..0, following.announcement());
        }
        events.push(Event::Progress(self.progress));
        let Some(end) = end else { return Joined::More(events) };
        events.extend(self.seams.take_other_arrays().map(Event::NothingAtPath));
        Joined::Ended(events, end)
    }
}

/// A wrapper counts even if its array is empty, since it is the kind of file that the search is for.
fn records_shown(event: &Event) -> u64 {
    let Event::Batch(batch) = event else { return 0 };
    batch.findings().true_records() + batch.findings().summary.unwrapped
}

fn invalid_shown(event: &Event) -> u64 {
    let Event::Batch(batch) = event else { return 0 };
    batch.findings().summary.invalid + batch.findings().text_lines
}
