//! What is known of one text that is followed. It may move from file to file, and outlive them all.

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, SystemTime};

use super::disk::{Disk, Listed, Stamp};
use super::mark::Mark;
use super::text::{Form, Text};
use crate::search::source::Globs;

/// A later log has a higher number.
pub(in crate::search) type LogId = u64;

pub(super) type Logs = BTreeMap<LogId, Log>;

pub(super) struct Log {
    /// The path at which it was found, and the last at which it was seen.
    pub(super) name: Arc<Path>,
    pub(super) path: Arc<Path>,
    /// The real one, at the end of any links.
    pub(super) directory: Arc<Path>,
    pub(super) stamp: Stamp,
    pub(super) presence: Presence,
    /// When any of those last changed. Times count from the start of the search.
    pub(super) changed: Duration,
    pub(super) stage: Stage,
    pub(super) mark: Mark,
    /// How much had been read before this poll.
    pub(super) length_before: u64,
    /// Whether it has turned up elsewhere while it was not open, so that its inode may have been reused.
    pub(super) is_in_doubt: bool,
    /// When its file had been modified, the last time that it was sure to have this text.
    pub(super) last_modified: Option<SystemTime>,
    /// When a file that it was in was seen to be truncated.
    pub(super) truncated: Option<Duration>,
    /// Whether it could not be opened when it was to be read.
    pub(super) is_put_off: bool,
    /// Whether all that it has was read in another log.
    pub(super) is_copy: bool,
    /// Whether its framer may hold half a line.
    pub(super) is_unfinished: bool,
    /// Whether an error has been reported since it was last opened.
    pub(super) has_failed: bool,
    pub(super) is_walked: bool,
    /// Whether it has shown a record, or its predecessor did.
    pub(super) has_records: bool,
    pub(super) globs: Option<Arc<Globs>>,
    /// The log that had its name before.
    pub(super) predecessor: Option<LogId>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Presence {
    /// Its file is under an operand.
    Listed,
    /// It has been removed or renamed away, but its writer may still have it open.
    Unlisted,
    /// It has been let go of, and may yet come back.
    Gone,
    /// Its file holds another text now.
    Replaced,
    /// The same, since the file was truncated, which has yet to be reported.
    Truncated,
}

pub(super) enum Stage {
    /// Nothing has been read, and it may be a copy of another log.
    Waiting(Box<Arrival>),
    /// A plain file, which is read as it grows.
    Growing,
    /// A compressed file, with so much text.
    Packed { form: Form, size: u64 },
    /// No more of it is read, unless it is replaced. It may have records that a user would miss.
    Done { warns_of_growth: bool },
}

#[derive(Default)]
pub(super) struct Arrival {
    /// Whether it takes the name of a file that was renamed or truncated, or was there at first.
    pub(super) is_successor: bool,
    /// Whether it is under no operand, and of interest only as the copy of a log that is.
    pub(super) is_outside: bool,
    /// Its text, as of a stamp.
    pub(super) text: Option<(Stamp, Text)>,
    /// When it was first seen with any, and how much had been read by then of the logs that start alike.
    pub(super) seen: Option<(Duration, Vec<(LogId, u64)>)>,
}

impl Log {
    pub(super) fn new(file: &Listed, directory: Arc<Path>, arrival: Arrival, now: Duration) -> Log {
        Log {
            name: file.path.clone(),
            path: file.path.clone(),
            directory,
            stamp: file.stamp,
            presence: if arrival.is_outside { Presence::Unlisted } else { Presence::Listed },
            changed: now,
            stage: Stage::Waiting(Box::new(arrival)),
            mark: Mark::default(),
            length_before: 0,
            is_in_doubt: false,
            is_copy: false,
            is_put_off: false,
            truncated: None,
            last_modified: file.stamp.modified,
            is_unfinished: false,
            has_failed: false,
            is_walked: file.is_walked,
            has_records: false,
            globs: file.globs.clone(),
            predecessor: None,
        }
    }

    pub(super) fn has_file(&self) -> bool {
        matches!(self.presence, Presence::Listed | Presence::Unlisted)
    }

    /// Whether its file is no longer at the path where it was found, so that its writer has likely
    /// moved on.
    pub(super) fn has_left(&self) -> bool {
        self.presence != Presence::Listed || self.path.as_os_str() != self.name.as_os_str()
    }

    pub(super) fn has_unread(&self) -> bool {
        let has_grown =
            matches!(self.stage, Stage::Growing) && self.mark.length() < self.stamp.size;
        self.has_file() && (has_grown || self.is_put_off)
    }

    /// Whether nothing is to be done about it until its file changes.
    pub(super) fn is_at_rest(&self) -> bool {
        let is_waiting = self.arrival().is_some() && self.stamp.size > 0;
        match self.presence {
            Presence::Listed => !(is_waiting || self.is_unfinished && self.has_left()),
            Presence::Gone | Presence::Replaced => !self.is_unfinished,
            Presence::Unlisted | Presence::Truncated => false,
        }
    }

    pub(super) fn is_beside(&self, other: &Log) -> bool {
        self.directory.as_os_str() == other.directory.as_os_str()
    }

    pub(super) fn file_name(&self) -> &OsStr {
        self.name.file_name().unwrap_or_default()
    }

    pub(super) fn arrival(&self) -> Option<&Arrival> {
        if let Stage::Waiting(arrival) = &self.stage { Some(arrival) } else { None }
    }

    pub(super) fn arrival_mut(&mut self) -> Option<&mut Arrival> {
        if let Stage::Waiting(arrival) = &mut self.stage { Some(arrival) } else { None }
    }

    /// The text of an arrival, if it has been looked at since it last changed.
    pub(super) fn text(&self) -> Option<&Text> {
        self.arrival()?
            .text
            .as_ref()
            .filter(|(stamp, _)| *stamp == self.stamp)
            .map(|(_, text)| text)
    }

    /// Its file has proved to be the same one.
    pub(super) fn confirm(&mut self, disk: &dyn Disk) {
        if std::mem::take(&mut self.is_in_doubt) {
            self.directory = disk.directory_of(&self.path);
        }
        self.last_modified = self.stamp.modified;
    }

    /// Takes note of where and how its file is now.
    pub(super) fn see(&mut self, path: Arc<Path>, stamp: Stamp, presence: Presence, now: Duration) {
        if (path.as_os_str(), stamp, presence) != (self.path.as_os_str(), self.stamp, self.presence)
        {
            (self.path, self.stamp, self.presence, self.changed) = (path, stamp, presence, now);
        }
    }
}
