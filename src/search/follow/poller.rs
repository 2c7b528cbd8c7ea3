//! Following in real time: when to poll, and what the files and the pipes have given.

use std::collections::HashMap;
use std::mem;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant, SystemTime};

use super::file_system::{FileSystem, Listing, Problem, Root};
use super::follower::Follower;
use super::open_files::{MOST_OPEN, OpenFiles};
use super::pipes::Pipe;
use super::tracker::Tracker;
use super::{Follow, LogId, Stopper};
use crate::search::deliver::DeliveryState;
use crate::search::plan::Plan;
use crate::search::pool::Pause;
use crate::search::source::Input;
use crate::search::{Notice, SearchError};

/// Polls are spaced so that listing takes this part of the time, within these bounds.
const SHARE: u32 = 100;
const SHORTEST_INTERVAL: Duration = Duration::from_millis(50);
const LONGEST_INTERVAL: Duration = Duration::from_millis(200);

/// If there are only pipes, what they give before a pause this long counts as having been there at first.
const FIRST_PAUSE: Duration = Duration::from_millis(500);

/// A problem is reported again only if it has not been seen for this long.
const FORGOTTEN: Duration = Duration::from_secs(60);

pub(in crate::search) struct Poller {
    roots: Vec<Root>,
    pub(super) follower: Follower,
    pipes: Vec<Pipe>,
    stopper: Stopper,
    phase: Phase,
    last_poll: Instant,
    next_poll: Instant,
    /// The inputs that come before the follower's.
    ready: Vec<Input>,
    problems: HashMap<PathBuf, Instant>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Unstarted {
        at_ends: bool,
    },
    /// There are only pipes, and they have not paused yet.
    FirstOfPipes {
        has_text: bool,
    },
    Following,
    Stopping,
}

impl Poller {
    pub(in crate::search) fn new(follow: Follow, plan: Arc<Plan>) -> Poller {
        let Follow { walks, mut streams, starts_at_ends, stopper } = follow;
        let mut roots = Vec::new();
        for walk in walks {
            let (path, globs) = walk.root();
            match path.metadata() {
                Ok(found) if !found.is_file() && !found.is_dir() => streams.extend(walk),
                _ => roots.push(Root::new(path, globs)),
            }
        }
        let ids = (0..).map(|number| LogId::MAX - number);
        let files = OpenFiles::new(Box::new(FileSystem(plan)), MOST_OPEN);
        Poller {
            roots,
            follower: Follower::new(Tracker::new(files)),
            pipes: ids
                .zip(streams)
                .map(|(id, input)| Pipe::start(id, input, stopper.clone()))
                .collect(),
            stopper,
            phase: Phase::Unstarted { at_ends: starts_at_ends },
            last_poll: Instant::now(),
            next_poll: Instant::now(),
            ready: Vec::new(),
            problems: HashMap::new(),
        }
    }

    /// Whether the inputs at hand are to be dropped.
    pub(in crate::search) fn is_interrupted(&self) -> bool {
        self.phase != Phase::Stopping && self.stopper.is_stopped()
    }

    /// The next inputs, once the last have had their turns. If there are none, it is time to wait.
    pub(in crate::search) fn next_inputs(&mut self) -> Vec<Input> {
        if let Phase::Unstarted { at_ends } = self.phase {
            let listing = self.list();
            self.follower.start(&listing.files, SystemTime::now(), at_ends);
            self.phase = if self.roots.is_empty() {
                Phase::FirstOfPipes { has_text: false }
            } else {
                Phase::Following
            };
        }
        while let Phase::FirstOfPipes { has_text } = self.phase {
            let inputs: Vec<_> = self.pipes.iter_mut().flat_map(Pipe::take).collect();
            if !inputs.is_empty() {
                self.phase = Phase::FirstOfPipes { has_text: true };
                return inputs;
            } else if self.has_ended()
                || self.is_interrupted()
                || !self.stopper.sleep(FIRST_PAUSE) && has_text
            {
                self.phase = Phase::Following;
            }
        }
        if self.ready.is_empty() { self.follower.next_inputs() } else { mem::take(&mut self.ready) }
    }

    /// Sleeps until there may be more inputs. Returns false if none will ever come.
    pub(in crate::search) fn wait(&mut self) -> bool {
        if self.phase == Phase::Stopping || self.has_ended() {
            return false;
        }
        self.ready = self.pipes.iter_mut().flat_map(Pipe::take).collect();
        if self.ready.is_empty() {
            self.stopper.sleep(self.next_poll.saturating_duration_since(Instant::now()));
        }
        if self.is_interrupted() {
            (self.phase, self.ready) = (Phase::Stopping, Vec::new());
            self.follower.stop();
        } else if Instant::now() >= self.next_poll {
            let (after, listing) = (self.last_poll.elapsed(), self.list());
            self.follower.poll(&listing.files, after);
        }
        true
    }

    /// What the delivery of an addition goes on from.
    pub(in crate::search) fn resume(&mut self, id: LogId) -> Option<DeliveryState> {
        match self.pipes.iter_mut().find(|pipe| pipe.id == id) {
            Some(pipe) => pipe.paused.delivery.take(),
            None => self.follower.resume(id),
        }
    }

    /// An addition has been delivered.
    pub(in crate::search) fn pause(&mut self, id: LogId, pause: Pause, delivery: DeliveryState) {
        match self.pipes.iter_mut().find(|pipe| pipe.id == id) {
            Some(pipe) => {
                (pipe.paused.read, pipe.paused.delivery, pipe.is_busy) =
                    (pause.read, Some(delivery), false)
            }
            None => self.follower.pause(id, pause, delivery),
        }
    }

    fn has_ended(&self) -> bool {
        self.roots.is_empty() && self.pipes.iter().all(Pipe::has_ended)
    }

    /// Lists the files, has any new problem reported, and sets the time of the next poll.
    fn list(&mut self) -> Listing {
        let (began, mut listing) = (Instant::now(), Listing::default());
        self.roots.iter_mut().for_each(|root| root.list(&mut listing));
        self.last_poll = began;
        self.next_poll =
            began + (began.elapsed() * SHARE).clamp(SHORTEST_INTERVAL, LONGEST_INTERVAL);
        let is_first = matches!(self.phase, Phase::Unstarted { .. });
        for (path, problem) in mem::take(&mut listing.problems) {
            // Later, an operand that is missing is only being rotated.
            if matches!(problem, Problem::MissingOperand) {
                self.ready.extend(is_first.then(|| Input::notice(path, Notice::Missing)));
            } else if self.problems.insert(path.clone(), began).is_none() {
                self.ready.push(match problem {
                    Problem::Failed(error) => Input::failed(path, SearchError::Open(error)),
                    _ => Input::notice(path, Notice::LinkToDirectory),
                });
            }
        }
        self.problems.retain(|_, seen| began - *seen < FORGOTTEN);
        listing
    }
}
