//! Which file is which log, what to read of it, and when to let go.
//!
//! A poll has two halves. The logs that are known are [brought up to date](Tracker::see) first. Only
//! once those have been read are new files [judged](Tracker::settle), since they may be copies.

use std::collections::HashMap;
use std::io;
use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, SystemTime};

use super::arrivals::Arrivals;
use super::departures::{finish, forget_oldest, let_go};
use super::disk::{Listed, Stamp};
use super::log::{Arrival, Log, LogId, Logs, Presence, Stage};
use super::mark::Mark;
use super::open_files::OpenFiles;
use super::places::Places;
use super::step::{Step, Steps};
use super::text::{self, Form};
use crate::search::source::Stored;

/// A file's time may be too coarse to show that it was rewritten, so its bytes are checked for this
/// long after any change.
const UNSETTLED: Duration = Duration::from_secs(2);

/// The search stalls while no one reads its output. That time does not count, so that whatever is waited
/// for gets several polls.
const LONGEST_STEP: Duration = Duration::from_millis(400);

/// How many more logs without a file are remembered than there ever were with one.
const MOST_REMEMBERED: usize = 256;

pub(super) struct Tracker {
    logs: Logs,
    files: OpenFiles,
    next_id: LogId,
    now: Duration,
    most_with_files: usize,
    /// The logs that have lost their text at this poll, and whose copy may be under no operand.
    lost: Vec<LogId>,
    /// The last listing, if nothing will happen while it stays the same. Most polls find just that.
    at_rest: Option<Vec<(Arc<Path>, Stamp)>>,
}

impl Tracker {
    pub(super) fn new(files: OpenFiles) -> Tracker {
        let (logs, lost) = (Logs::new(), Vec::new());
        Tracker {
            logs,
            files,
            next_id: 0,
            now: Duration::ZERO,
            most_with_files: 0,
            lost,
            at_rest: None,
        }
    }

    pub(super) fn log(&self, id: LogId) -> Option<&Log> {
        self.logs.get(&id)
    }

    /// Takes the files that are there at first. None of them counts as a copy. The clock says `today`.
    pub(super) fn start(&mut self, listed: &[Listed], today: SystemTime, at_ends: bool) -> Steps {
        let are_beside = |a: &&Listed, b: &&Listed| {
            !a.is_link && !b.is_link && a.path.parent() == b.path.parent()
        };
        for files in Places::new(listed).unclaimed().chunk_by(are_beside) {
            let directory = self.files.disk.directory_of(&files[0].path);
            for file in files {
                self.add(
                    file,
                    directory.clone(),
                    Arrival { is_successor: true, ..Arrival::default() },
                );
            }
        }
        Arrivals::new(&mut self.logs, &mut self.files, self.now).start(today, at_ends)
    }

    /// The first half of a poll, which comes so long `after` the last.
    pub(super) fn see(&mut self, listed: &[Listed], after: Duration) -> Steps {
        self.now += after.min(LONGEST_STEP);
        let is_same = |(file, (path, stamp)): (&Listed, &(Arc<Path>, Stamp))| {
            file.stamp == *stamp && (Arc::ptr_eq(&file.path, path) || file.path == *path)
        };
        self.at_rest
            .take_if(|last| last.len() != listed.len() || !listed.iter().zip(&*last).all(is_same));
        if self.at_rest.is_some() {
            return Steps::new();
        }
        let (mut places, mut steps) = (Places::new(listed), Steps::new());
        let ids = |is_wanted: fn(&Log) -> bool| {
            self.logs.iter().filter(move |(_, log)| is_wanted(log)).map(|(&id, _)| id)
        };
        // If an inode has been reused, it belongs to the log that still has its file.
        for id in
            Vec::from_iter(ids(Log::has_file).chain(ids(|log| log.presence == Presence::Gone)))
        {
            let Some(log) = self.logs.get_mut(&id) else { continue };
            let (before, had_file) = (log.stamp, log.has_file());
            places.find(id, log, &self.files, self.now);
            if had_file && !log.has_file() {
                self.files.close(id);
                self.lost.push(id);
            }
            steps.extend(self.review(id, before).map(|step| (id, step)));
        }
        for file in places.unclaimed() {
            let id = self.add(file, self.files.disk.directory_of(&file.path), Arrival::default());
            self.find_predecessor(id, !file.is_link);
        }
        if steps.is_empty()
            && self.logs.values().all(|log| log.is_at_rest() && self.now > log.changed)
        {
            self.at_rest =
                Some(listed.iter().map(|file| (file.path.clone(), file.stamp)).collect());
        }
        steps
    }

    /// The second half, once the steps of the first have been taken.
    pub(super) fn settle(&mut self) -> Steps {
        if self.at_rest.is_some() {
            return Steps::new();
        }
        self.add_likely_copies();
        let mut steps = Arrivals::new(&mut self.logs, &mut self.files, self.now).admit();
        steps.extend(let_go(&mut self.logs, &mut self.files, self.now));
        let with_files = self.logs.values().filter(|log| log.has_file()).count();
        self.most_with_files = self.most_with_files.max(with_files);
        forget_oldest(&mut self.logs, self.most_with_files + MOST_REMEMBERED);
        steps
    }

    /// The steps for when the search is stopped.
    pub(super) fn stop(&mut self) -> Steps {
        let mut steps = Steps::new();
        for (&id, log) in self.logs.iter_mut().filter(|(_, log)| log.has_left()) {
            finish(id, log, &mut steps);
        }
        steps
    }

    /// The text for a step that reads, unless it has nothing new or cannot be reached just now.
    pub(super) fn open(&mut self, id: LogId) -> io::Result<Option<Stored>> {
        let outcome = self.try_open(id);
        let Some(log) = self.logs.get_mut(&id) else { return outcome };
        let is_told = std::mem::replace(&mut log.has_failed, outcome.is_err());
        outcome.or_else(|error| if is_told { Ok(None) } else { Err(error) })
    }

    /// The text of a log that is to be finished, in which lines may have to be counted.
    pub(super) fn held_text(&self, id: LogId) -> Option<Stored> {
        let log = self.log(id).filter(|log| matches!(log.stage, Stage::Growing))?;
        Some(text::stored(self.files.held(id)?, log.stamp))
    }

    /// A step has read as far as `mark`.
    pub(super) fn has_read(&mut self, id: LogId, mark: Mark, has_records: bool, is_finished: bool) {
        if let Some(log) = self.logs.get_mut(&id) {
            (log.mark, log.is_unfinished) = (mark, !is_finished);
            log.has_records |= has_records;
        }
    }

    pub(super) fn give_up(&mut self, id: LogId) {
        if let Some(log) = self.logs.get_mut(&id) {
            (log.stage, log.is_unfinished) =
                (Stage::Done { warns_of_growth: log.has_records }, false);
        }
    }

    fn try_open(&mut self, id: LogId) -> io::Result<Option<Stored>> {
        let Some(log) = self.logs.get_mut(&id).filter(|log| log.has_file()) else {
            return Ok(None);
        };
        log.is_put_off = true;
        let Some(file) = self.files.get(id, log)? else { return Ok(None) };
        log.is_put_off = false;
        match log.stage {
            Stage::Growing => {
                // In this order, so that the text cannot be a newer one than was checked.
                let text =
                    log.has_unread().then(|| Form::Plain.open(&file, log.stamp)).transpose()?;
                if log.mark.is_in(&*file)? {
                    log.confirm(&*self.files.disk);
                    return Ok(text.flatten());
                }
                self.replace(id);
                Ok(None)
            }
            Stage::Packed { form, size } => {
                Ok(form.open(&file, log.stamp)?.map(|text| Stored { size, ..text }))
            }
            Stage::Waiting(_) | Stage::Done { .. } => {
                // By this a copy of it is known.
                log.mark = Mark::passing_over(&*file, log.stamp.size)?;
                Ok(Some(text::stored(&file, log.stamp)))
            }
        }
    }

    fn add(&mut self, file: &Listed, directory: Arc<Path>, arrival: Arrival) -> LogId {
        self.next_id += 1;
        self.logs.insert(self.next_id, Log::new(file, directory, arrival, self.now));
        self.next_id
    }

    /// What to do about a log whose stamp was another `before`.
    fn review(&mut self, id: LogId, before: Stamp) -> Option<Step> {
        let log = self.logs.get_mut(&id).filter(|log| log.has_file())?;
        log.length_before = log.mark.length();
        if matches!(log.stage, Stage::Growing) && log.mark.length() == 0 {
            log.is_put_off = false;
            log.stage =
                Stage::Waiting(Box::new(Arrival { is_successor: true, ..Arrival::default() }));
        }
        let is_another = log.is_in_doubt && log.stamp != before;
        match &mut log.stage {
            // It may have been copied to again, so it is judged anew.
            Stage::Growing if log.is_copy && log.stamp.size != before.size => self.replace(id),
            Stage::Growing => {
                let is_unsettled =
                    self.now < log.changed + UNSETTLED && self.files.held(id).is_some();
                let is_due =
                    log.changed == self.now || is_unsettled || log.is_in_doubt || log.has_unread();
                return is_due.then_some(Step::Read { is_last: false });
            }
            Stage::Waiting(arrival) => {
                arrival.is_successor &= !log.is_in_doubt;
                if log.presence == Presence::Listed {
                    (log.name, arrival.is_outside) = (log.path.clone(), false);
                }
            }
            Stage::Packed { .. } if is_another || log.stamp.size != before.size => self.replace(id),
            Stage::Done { .. } if is_another || log.stamp.size < before.size => self.replace(id),
            Stage::Done { warns_of_growth: warns @ true } if log.stamp.size > before.size => {
                *warns = false;
                return Some(Step::Grown);
            }
            Stage::Packed { .. } | Stage::Done { .. } => {}
        }
        let log = self.logs.get_mut(&id).filter(|log| log.has_file())?;
        log.confirm(&*self.files.disk);
        match log.stage {
            Stage::Packed { .. } if log.is_put_off => Some(Step::Read { is_last: true }),
            Stage::Done { .. } if log.is_put_off => Some(Step::ReadOnce),
            _ => None,
        }
    }

    /// A log's file holds another text now, which becomes a log of its own.
    fn replace(&mut self, id: LogId) {
        let Some(old) = self.logs.get_mut(&id) else { return };
        let is_truncated = matches!(old.stage, Stage::Growing) && !old.is_in_doubt && !old.is_copy;
        let (path, stamp, globs) = (old.path.clone(), old.stamp, old.globs.clone());
        let file = Listed { path, stamp, is_link: false, is_walked: old.is_walked, globs };
        let arrival = Arrival { is_successor: is_truncated, ..Arrival::default() };
        let mut new = Log::new(&file, self.files.disk.directory_of(&file.path), arrival, self.now);
        (new.presence, new.predecessor) = (old.presence, is_truncated.then_some(id));
        // Nothing is lost if an old file is overwritten, since its writer has moved on.
        old.presence =
            if is_truncated && !old.has_left() { Presence::Truncated } else { Presence::Replaced };
        (old.changed, old.truncated) = (self.now, is_truncated.then_some(self.now));
        self.next_id += 1;
        self.files.pass_on(id, self.next_id);
        self.logs.insert(self.next_id, new);
        self.lost.push(id);
    }

    /// A link may be repointed to anything, so only a file can be a successor.
    fn find_predecessor(&mut self, id: LogId, is_file: bool) {
        let new = &self.logs[&id];
        let is_before =
            |log: &Log| log.name.as_os_str() == new.name.as_os_str() && log.is_beside(new);
        let old = self.logs.iter().rfind(|(_, log)| log.arrival().is_none() && is_before(log));
        let (predecessor, is_renamed) =
            old.map(|(&id, old)| (id, old.has_file() && !old.stamp.is_removed)).unzip();
        if let Some(new) = self.logs.get_mut(&id) {
            new.predecessor = predecessor;
            new.arrival_mut()
                .into_iter()
                .for_each(|it| it.is_successor = is_file && is_renamed == Some(true));
        }
    }

    /// What was last written to a log that has lost its text may be in a file beside it, even if no
    /// operand covers that.
    fn add_likely_copies(&mut self) {
        let mut oldest: HashMap<Arc<Path>, Option<SystemTime>> = HashMap::new();
        for log in std::mem::take(&mut self.lost).iter().filter_map(|id| self.logs.get(id)) {
            if matches!(log.stage, Stage::Growing) {
                let time = oldest.entry(log.directory.clone()).or_insert(log.last_modified);
                *time = log.last_modified.min(*time);
            }
        }
        for (directory, time) in oldest {
            for file in self.files.disk.files_in(&directory) {
                let is_known = |log: &Log| log.has_file() && log.stamp.id == file.stamp.id;
                let is_recent =
                    file.stamp.modified >= time.and_then(|it| it.checked_sub(UNSETTLED));
                if is_recent && !self.logs.values().any(is_known) {
                    self.add(
                        &file,
                        directory.clone(),
                        Arrival { is_outside: true, ..Arrival::default() },
                    );
                }
            }
        }
    }
}
