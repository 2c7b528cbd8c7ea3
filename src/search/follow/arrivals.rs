//! Starting on the files that have appeared: each becomes a log, or turns out to hold one that is known.

use std::cmp::Reverse;
use std::io;
use std::time::{Duration, SystemTime};

use super::copies::{self, IDLE, Origin};
use super::log::{Log, LogId, Logs, Stage};
use super::mark::{Mark, are_alike};
use super::open_files::OpenFiles;
use super::step::{Step, Steps};
use super::text::{Form, Text};

/// A file that is cut short is taken to be still in the writing, until it is idle this long.
const LONGEST_CUT: Duration = Duration::from_secs(10);

pub(super) struct Arrivals<'a> {
    logs: &'a mut Logs,
    files: &'a mut OpenFiles,
    now: Duration,
    steps: Steps,
}

impl<'a> Arrivals<'a> {
    pub(super) fn new(logs: &'a mut Logs, files: &'a mut OpenFiles, now: Duration) -> Arrivals<'a> {
        Arrivals { logs, files, now, steps: Steps::new() }
    }

    /// Admits the files that are there at first, in their order. The clock says `today`.
    pub(super) fn start(mut self, today: SystemTime, at_ends: bool) -> Steps {
        for id in Vec::from_iter(self.logs.keys().copied()) {
            let age = self.logs[&id].stamp.modified.and_then(|it| today.duration_since(it).ok());
            let outcome = self.look(id, age.is_none_or(|age| age < LONGEST_CUT));
            let outcome = outcome.and_then(|()| self.begin_at_first(id, at_ends));
            self.report(id, outcome);
        }
        self.steps
    }

    /// Admits those that are ready, the oldest first. A copy has the longer name, and what it holds comes
    /// before the new text of its original.
    pub(super) fn admit(mut self) -> Steps {
        let order = |(&id, log): (&LogId, &Log)| {
            log.arrival().and(Some((log.stamp.modified, Reverse(log.file_name().len()), id)))
        };
        let mut waiting: Vec<_> =
            self.logs.iter().filter(|(_, log)| log.has_file()).filter_map(order).collect();
        waiting.sort_unstable();
        for &(.., id) in &waiting {
            // Unpacking a file at each poll while it grows would take quadratic time.
            let log = &self.logs[&id];
            let outcome = self.look(
                id,
                log.changed < self.now || log.arrival().is_some_and(|it| it.text.is_none()),
            );
            self.report(id, outcome);
        }
        waiting.iter().for_each(|&(.., id)| self.note_what_was_read(id));
        waiting.retain(|(.., id)| self.is_ready(&self.logs[id]));
        let waiting: Vec<_> = waiting.into_iter().map(|(.., id)| id).collect();
        for id in
            Vec::from_iter(waiting.iter().copied().filter(|&id| !self.must_wait(id, &waiting)))
        {
            let outcome = self.judge(id);
            self.report(id, outcome);
        }
        self.steps
    }

    /// Finds what text a file has, unless that is known. An empty one is only held open.
    fn look(&mut self, id: LogId, is_measured: bool) -> io::Result<()> {
        let Some(log) = self.logs.get_mut(&id) else { return Ok(()) };
        let is_known = log.text().is_some_and(|text| text.size < u64::MAX || !is_measured);
        if is_known || log.stamp.size == 0 && log.changed < self.now {
            return Ok(());
        }
        let (stamp, file) = (log.stamp, self.files.get(id, log)?);
        log.has_failed = false;
        if let (Some(file), Some(arrival), 1..) = (file, log.arrival_mut(), stamp.size) {
            let text = Text::of(&file, stamp, is_measured)?;
            // It may have been written anew, or be another file with the same inode.
            arrival.seen.take_if(|_| {
                arrival.text.as_ref().is_some_and(|(_, old)| !are_alike(&old.head, &text.head))
            });
            arrival.text = Some((stamp, text));
        }
        Ok(())
    }

    /// Whether enough of a file has been written to tell what it is.
    fn is_ready(&self, log: &Log) -> bool {
        let idle = self.now - log.changed;
        log.text().is_some_and(|text| match (text.is_cut, text.is_read_once) {
            (true, _) => idle >= LONGEST_CUT,
            (_, true) => idle >= IDLE,
            _ if text.form == Form::Plain => !text.head.is_empty(),
            _ => text.size < u64::MAX || !idle.is_zero(),
        })
    }

    /// A copy holds at least what had been read of its original before the copy was first seen.
    fn note_what_was_read(&mut self, id: LogId) {
        let new = &self.logs[&id];
        if new.stamp.size == 0 || new.has_failed || new.arrival().is_none_or(|it| it.seen.is_some())
        {
            return;
        }
        let is_alike = |log: &Log| new.text().is_none_or(|text| is_like(log, text));
        let alike = self.logs.iter().filter(|(_, log)| log.is_beside(new) && is_alike(log));
        let length =
            |log: &Log| if log.length_before > 0 { log.length_before } else { log.stamp.size };
        let lengths = alike.map(|(&id, log)| (id, length(log))).collect();
        if let Some(arrival) = self.logs.get_mut(&id).and_then(Log::arrival_mut) {
            arrival.seen = Some((self.now, lengths));
        }
    }

    /// Whether the file could be the copy of one that has yet to be read. Of those that are `ready` and
    /// start alike, the likeliest original goes first.
    fn must_wait(&self, id: LogId, ready: &[LogId]) -> bool {
        let rank = |id: LogId| {
            let (log, text) = (&self.logs[&id], self.logs[&id].text()?);
            let arrival = log.arrival()?;
            Some((
                !arrival.is_outside,
                text.form == Form::Plain,
                Reverse(log.file_name().len()),
                text.size,
                Reverse(id),
            ))
        };
        let (new, own_rank) = (&self.logs[&id], rank(id));
        let goes_first = |&other: &LogId| {
            let log = &self.logs[&other];
            log.is_beside(new)
                && new.text().is_some_and(|text| is_like(log, text))
                && rank(other) > own_rank
        };
        let is_behind = |log: &Log| log.has_unread() && !log.has_failed && log.is_beside(new);
        ready.iter().any(goes_first) || self.logs.values().any(is_behind)
    }

    fn judge(&mut self, id: LogId) -> io::Result<()> {
        let log = &self.logs[&id];
        let (Some(text), Some(arrival)) = (log.text().cloned(), log.arrival()) else {
            return Ok(());
        };
        let is_outside = arrival.is_outside;
        match copies::origin(id, self.logs, self.files, self.now)? {
            // It is not to be unpacked again at each poll.
            Origin::Unknown if text.is_cut => {
                _ = self.logs.entry(id).and_modify(|log| log.changed = self.now)
            }
            Origin::Unknown => {}
            // Of an archive, no part can be read without the rest.
            Origin::Continues(old)
                if text.is_read_once && text.form != Form::OnlyMember && !is_outside =>
            {
                self.begin(id, &text, self.logs[&old].mark.clone());
            }
            Origin::Continues(old) => self.move_log(old, id, &text),
            _ if is_outside => {
                self.files.close(id);
                self.logs.remove(&id);
            }
            Origin::Repeats(mark) => {
                let is_read_once = text.is_read_once && text.form != Form::OnlyMember;
                self.begin(id, &Text { is_read_once, ..text }, mark);
            }
            Origin::New => {
                self.follow_predecessor(id);
                self.begin(id, &text, Mark::default());
            }
        }
        Ok(())
    }

    /// The log that had this one's name is read to its end first. Its writer may have added to it since
    /// it was last looked at, and only then have moved on.
    fn follow_predecessor(&mut self, id: LogId) {
        let Some(old_id) = self.logs[&id].predecessor else { return };
        let Some(old) = self.logs.get_mut(&old_id) else { return };
        if let Some(Ok(stamp)) = self.files.held(old_id).map(|file| file.stamp()) {
            old.see(old.path.clone(), stamp, old.presence, self.now);
        }
        self.steps.extend(old.has_unread().then_some((old_id, Step::Read { is_last: false })));
        self.steps.push((id, Step::TakePieces(old_id)));
        let has_records = old.has_records;
        self.logs.entry(id).and_modify(|log| log.has_records = has_records);
    }

    /// Starts to read a file, of whose text that at `mark` is known.
    fn begin(&mut self, id: LogId, text: &Text, mark: Mark) {
        let Some(log) = self.logs.get_mut(&id) else { return };
        let is_packed = text.form != Form::Plain;
        log.is_copy = mark.length() == text.size;
        if text.is_read_once && !log.is_copy {
            self.steps.push((id, Step::ReadOnce));
        } else if !log.is_copy {
            self.steps.push((id, Step::Read { is_last: is_packed && !text.is_cut }));
            self.steps.extend((is_packed && text.is_cut).then_some((id, Step::CutShort)));
        }
        (log.stage, log.mark) = (stage(text), mark);
    }

    /// Starts on a file that is there at first, unless it is still being packed.
    fn begin_at_first(&mut self, id: LogId, at_end: bool) -> io::Result<()> {
        let Some(log) = self.logs.get_mut(&id) else { return Ok(()) };
        let is_whole =
            |text: &&Text| !text.is_cut || text.form == Form::Plain && !text.is_read_once;
        let text = log.text().filter(is_whole).cloned();
        match (text.as_ref().map(|text| (stage(text), text)), at_end) {
            (None, _) => {}
            (Some((_, text)), false) => self.begin(id, text, Mark::default()),
            (Some((Stage::Growing, text)), true) => {
                if let Some(file) = self.files.get(id, log)? {
                    (log.mark, log.stage) =
                        (Mark::passing_over(&*file, text.size)?, Stage::Growing);
                }
            }
            (Some((stage, _)), true) => log.stage = stage,
        }
        Ok(())
    }

    /// Has the log `old_id` go on in the file of an arrival.
    fn move_log(&mut self, old_id: LogId, id: LogId, text: &Text) {
        let (Some(new), Some(old)) = (self.logs.remove(&id), self.logs.get_mut(&old_id)) else {
            return;
        };
        self.files.pass_on(id, old_id);
        old.see(new.path, new.stamp, new.presence, self.now);
        (old.is_in_doubt, old.is_copy) = (false, false);
        let text = Text { is_read_once: false, ..text.clone() };
        self.steps.extend(
            (old.mark.length() < text.size).then_some((old_id, Step::Read { is_last: false })),
        );
        old.stage = stage(&text);
    }

    /// An error is reported once, though the file is tried again at each poll.
    fn report(&mut self, id: LogId, outcome: io::Result<()>) {
        if let (Err(error), Some(log)) = (outcome, self.logs.get_mut(&id))
            && !std::mem::replace(&mut log.has_failed, true)
            && log.arrival().is_none_or(|arrival| !arrival.is_outside)
        {
            self.steps.push((id, Step::Failed(error)));
        }
    }
}

fn stage(text: &Text) -> Stage {
    match text.form {
        _ if text.is_read_once => Stage::Done { warns_of_growth: true },
        Form::Plain => Stage::Growing,
        form => Stage::Packed { form, size: text.size },
    }
}

fn is_like(log: &Log, text: &Text) -> bool {
    log.text().map_or_else(|| log.mark.is_like(&text.head), |own| are_alike(&own.head, &text.head))
}
