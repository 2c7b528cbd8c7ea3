//! Whether a file that has appeared holds a text that was read already.
//!
//! It does only if it lies in the same directory as that log, and starts with all that had been read of
//! it. While the log's own file is there, the two are compared byte for byte. After that, its mark must do.

use std::io::{self, Read};
use std::time::Duration;

use super::log::{Log, LogId, Logs, Stage};
use super::mark::{Mark, tail_of};
use super::open_files::OpenFiles;
use super::text::{Form, Text};
use crate::decode::ReadAt;
use crate::search::source::Stored;

/// A file that has not changed for this long is no longer being copied to.
pub(super) const IDLE: Duration = Duration::from_secs(1);

/// A plain file that appears this long after a log's file has gone is no copy of it. More likely a
/// program has been run again, and writes what it wrote before.
const LATEST_COPY: Duration = Duration::from_secs(10);

pub(super) enum Origin {
    /// It is too soon to tell.
    Unknown,
    New,
    /// It is where this log goes on, which has no other file.
    Continues(LogId),
    /// So much of it has been read elsewhere. Any more is its own.
    Repeats(Mark),
}

/// The file in question.
struct Candidate<'a> {
    text: &'a Text,
    bytes: Stored,
    /// When it was first seen.
    since: Duration,
    may_grow: bool,
}

/// The log `id` must be an arrival whose text is known.
pub(super) fn origin(
    id: LogId,
    logs: &Logs,
    files: &mut OpenFiles,
    now: Duration,
) -> io::Result<Origin> {
    let new = &logs[&id];
    let (Some(text), Some((since, lengths))) =
        (new.text(), new.arrival().and_then(|it| it.seen.as_ref()))
    else {
        return Ok(Origin::Unknown);
    };
    let is_plain = text.form == Form::Plain;
    let is_stale = |log: &Log| is_plain && !log.has_file() && *since > log.changed + LATEST_COPY;
    // A new `app.log` is no copy of the files before it, however it starts. A new `app.log.1` may well be
    // one of `app.log`. Rotation makes no name shorter.
    let is_successor = is_plain && new.arrival().is_some_and(|it| it.is_successor);
    let is_older = |log: &Log| {
        is_successor
            && (log.file_name() == new.file_name() || log.file_name().len() > new.file_name().len())
    };
    let mut alike = logs
        .iter()
        .filter(|(_, log)| {
            log.is_beside(new) && log.mark.is_like(&text.head) && !is_stale(log) && !is_older(log)
        })
        .peekable();
    if alike.peek().is_none() {
        return Ok(Origin::New);
    }
    let Some(file) = files.get(id, new)? else { return Ok(Origin::Unknown) };
    let Some(bytes) = text.form.open(&file, new.stamp)? else { return Ok(Origin::Unknown) };
    let may_grow = if is_plain { now < new.changed + IDLE } else { text.is_cut };
    let candidate = Candidate { text, bytes, since: *since, may_grow };
    let (mut best, mut longest) = (Origin::New, (0, false));
    for (&old_id, old) in alike {
        let least =
            lengths.iter().find(|(id, _)| *id == old_id).map_or(old.mark.length(), |it| it.1);
        let origin = match old.stage {
            Stage::Growing if old.has_file() && !old.has_failed => {
                candidate.beside_file(old_id, old, least, files)?
            }
            _ => candidate.beside_mark(old_id, old, least),
        };
        let length = match &origin {
            Origin::Unknown => return Ok(origin),
            Origin::New => continue,
            // Any two logs start alike for a few bytes.
            Origin::Repeats(mark) if mark.is_half_line() && mark.length() < text.size => continue,
            Origin::Continues(_) => (old.mark.length(), true),
            Origin::Repeats(mark) => (mark.length(), false),
        };
        if length >= longest {
            (best, longest) = (origin, length);
        }
    }
    // If it has changed meanwhile, it may only have seemed to differ.
    Ok(if is_plain && candidate.bytes.file.bytes(0..1)?.is_empty() {
        Origin::Unknown
    } else {
        best
    })
}

impl Candidate<'_> {
    /// Compares it with a log that has its file. A copy would have at `least` so much of that.
    fn beside_file(
        &self,
        id: LogId,
        old: &Log,
        least: u64,
        files: &mut OpenFiles,
    ) -> io::Result<Origin> {
        let Some(file) = files.get(id, old)? else { return Ok(Origin::Unknown) };
        let (file, size, is_plain) =
            (&*file as &dyn ReadAt, self.text.size, self.text.form == Form::Plain);
        // This saves comparing all of a large copy at each poll while it is being made.
        if self.may_grow
            && is_plain
            && file.bytes(tail_of(size))? == self.bytes.file.bytes(tail_of(size))?
        {
            return Ok(Origin::Unknown);
        }
        let common = Mark::of_common_start(self.reader(), file)?;
        let (length, is_all) = (common.length(), common.length() == size);
        Ok(if !old.mark.is_in(file)? || length > old.mark.length() || is_all && self.may_grow {
            Origin::Unknown
        } else if old.stamp.is_removed && length == old.stamp.size && !is_all {
            Origin::Continues(id)
        } else if self.is_long_enough(length, least) {
            Origin::Repeats(common)
        } else {
            Origin::New
        })
    }

    /// The same for a log of which only the mark is left.
    fn beside_mark(&self, id: LogId, old: &Log, least: u64) -> Origin {
        let is_shorter = self.text.size < old.mark.length();
        // What was written between a copy and a truncation may have been read, and is not in the copy.
        let is_of_truncation = old.truncated.is_some_and(|time| self.since <= time + IDLE);
        let may_be_copy = self.is_long_enough(self.text.size, least) || is_of_truncation;
        let Ok(mark) = old.mark.of_as_much(self.reader()) else { return Origin::New };
        match (mark == old.mark, is_shorter && old.mark.starts_with(&mark)) {
            (true, _) if !old.has_file() => Origin::Continues(id),
            (true, _) => Origin::Repeats(mark),
            (_, true) if self.may_grow => Origin::Unknown,
            (_, true) if may_be_copy && mark.is_summed() => Origin::Repeats(mark),
            _ => Origin::New,
        }
    }

    /// Whether to start with so many `common` bytes of a log makes it a copy. A compressed file need only
    /// have no others, since no logger starts one with the first lines of another file.
    fn is_long_enough(&self, common: u64, least: u64) -> bool {
        common >= least || common == self.text.size && self.text.form != Form::Plain
    }

    /// It ends at any damage, which is for the search to report.
    fn reader(&self) -> impl Read + use<> {
        UntilError(self.bytes.reader().take(self.text.size))
    }
}

struct UntilError<R>(R);

impl<R: Read> Read for UntilError<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        Ok(self.0.read(buffer).unwrap_or(0))
    }
}
