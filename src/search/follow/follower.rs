//! Making inputs of the tracker's steps, and keeping what each log's search needs between them.

use std::collections::{HashMap, VecDeque};
use std::time::{Duration, SystemTime};

use super::disk::Listed;
use super::log::LogId;
use super::step::Step;
use super::tracker::Tracker;
use crate::frame::Pieces;
use crate::search::deliver::DeliveryState;
use crate::search::pool::{Addition, Pause, PausedRead};
use crate::search::source::{Input, Stored};
use crate::search::{Notice, SearchError};

/// Each has its file open until it has been read.
const MOST_AT_ONCE: usize = 32;

pub(super) struct Follower {
    tracker: Tracker,
    steps: VecDeque<(LogId, Step)>,
    /// Whether the second half of the poll is still to come.
    must_settle: bool,
    paused: HashMap<LogId, Paused>,
    /// The logs that have an input under way.
    busy: Vec<LogId>,
}

/// What a log's next addition goes on from.
#[derive(Default)]
pub(super) struct Paused {
    pub(super) read: Option<Box<PausedRead>>,
    pub(super) delivery: Option<DeliveryState>,
    pieces: Option<Pieces>,
}

impl Follower {
    pub(super) fn new(tracker: Tracker) -> Follower {
        Follower {
            tracker,
            steps: VecDeque::new(),
            must_settle: false,
            paused: HashMap::new(),
            busy: Vec::new(),
        }
    }

    pub(super) fn start(&mut self, listed: &[Listed], today: SystemTime, at_ends: bool) {
        self.steps = self.tracker.start(listed, today, at_ends).into();
    }

    /// All the inputs of the last poll must have had their turns.
    pub(super) fn poll(&mut self, listed: &[Listed], after: Duration) {
        self.paused.retain(|&id, _| self.tracker.log(id).is_some());
        (self.steps, self.must_settle) = (self.tracker.see(listed, after).into(), true);
    }

    pub(super) fn stop(&mut self) {
        (self.steps, self.must_settle) = (self.tracker.stop().into(), false);
    }

    /// The next inputs of this poll, which can be read side by side. There are none once it is over.
    pub(super) fn next_inputs(&mut self) -> Vec<Input> {
        for id in self.busy.drain(..) {
            self.tracker.give_up(id);
            self.paused.remove(&id);
        }
        let mut inputs = Vec::new();
        while inputs.len() < MOST_AT_ONCE {
            let is_free = |(id, step): &mut (LogId, Step)| {
                !self.busy.contains(id)
                    && !matches!(step, Step::TakePieces(from) if self.busy.contains(from))
            };
            if let Some((id, step)) = self.steps.pop_front_if(is_free) {
                inputs.extend(self.take(id, step));
            } else if inputs.is_empty() && std::mem::take(&mut self.must_settle) {
                self.steps = self.tracker.settle().into();
            } else {
                break;
            }
        }
        inputs
    }

    /// What the delivery of a log's addition goes on from.
    pub(super) fn resume(&mut self, id: LogId) -> Option<DeliveryState> {
        self.paused.get_mut(&id)?.delivery.take()
    }

    /// An addition has been delivered.
    pub(super) fn pause(&mut self, id: LogId, pause: Pause, delivery: DeliveryState) {
        let Pause { mark, read, has_records, is_over } = pause;
        self.tracker.has_read(id, mark, has_records, read.is_none());
        if !is_over {
            self.busy.retain(|&busy| busy != id);
        }
        match read {
            None => drop(self.paused.remove(&id)),
            read => drop(
                self.paused.insert(id, Paused { read, delivery: Some(delivery), pieces: None }),
            ),
        }
    }

    fn take(&mut self, id: LogId, step: Step) -> Option<Input> {
        let name = self.tracker.log(id)?.name.to_path_buf();
        let failed = |error| Some(Input::failed(name.clone(), SearchError::Open(error)));
        match step {
            Step::Read { is_last } => match self.tracker.open(id) {
                Ok(text) => self.addition(id, text?, is_last),
                Err(error) => failed(error),
            },
            Step::ReadOnce => match self.tracker.open(id) {
                Ok(stored) => {
                    let log = self.tracker.log(id)?;
                    Some(Input::stored(name, stored?, log.is_walked, log.globs.clone()))
                }
                Err(error) => failed(error),
            },
            Step::Finish => {
                let size = self.tracker.log(id)?.mark.length();
                let text =
                    self.tracker.held_text(id).unwrap_or_else(|| Stored::of_bytes(Vec::new()));
                self.addition(id, Stored { size, ..text }, true)
            }
            Step::TakePieces(from) => {
                let pieces = self.paused.get_mut(&from)?.read.as_mut()?.take_pieces()?;
                self.paused.entry(id).or_default().pieces = Some(pieces);
                None
            }
            Step::Truncated => Some(Input::notice(name, Notice::Truncated)),
            Step::CutShort => Some(Input::notice(name, Notice::CutShort)),
            Step::Grown => Some(Input::notice(name, Notice::Grown)),
            Step::Failed(error) => failed(error),
        }
    }

    fn addition(&mut self, id: LogId, text: Stored, is_last: bool) -> Option<Input> {
        let (log, paused) = (self.tracker.log(id)?, self.paused.entry(id).or_default());
        let addition = Addition {
            text,
            mark: log.mark.clone(),
            paused: paused.read.take(),
            pieces: paused.pieces.take(),
            checks_content: log.is_walked && !log.has_records,
            is_last,
        };
        self.busy.push(id);
        Some(Input::addition(log.name.to_path_buf(), id, addition))
    }
}
