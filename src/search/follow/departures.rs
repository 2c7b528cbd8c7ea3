//! Letting go of the logs to which no more will be written.

use std::time::Duration;

use super::log::{Log, LogId, Logs, Presence, Stage};
use super::open_files::OpenFiles;
use super::step::{Step, Steps};
use super::text::Text;

/// How long the writer of a file that has left its name may pause, and still be waited for.
const LINGER: Duration = Duration::from_secs(5);

/// Finishes the logs that have left their names and are idle. A poll later, any of their files that is
/// under no operand is closed.
pub(super) fn let_go(logs: &mut Logs, files: &mut OpenFiles, now: Duration) -> Steps {
    let over = logs.iter().filter(|(_, log)| is_over(log, logs, now)).map(|(&id, _)| id);
    let mut steps = Steps::new();
    for id in Vec::from_iter(over) {
        let is_heir = |log: &Log| log.predecessor == Some(id) && log.arrival().is_some();
        let heir = logs.iter().find(|(_, log)| is_heir(log)).map(|(&heir, _)| heir);
        let Some(log) = logs.get_mut(&id) else { continue };
        if needs_finishing(log) {
            steps.extend(heir.map(|heir| (heir, Step::TakePieces(id))));
            finish(id, log, &mut steps);
        } else {
            (log.presence, log.changed) = (Presence::Gone, now);
            files.close(id);
        }
    }
    steps
}

pub(super) fn finish(id: LogId, log: &mut Log, steps: &mut Steps) {
    if std::mem::take(&mut log.is_unfinished) {
        steps.push((id, Step::Finish));
    }
    // Had a copy held all that was read, the log would have moved there.
    if log.presence == Presence::Truncated {
        log.presence = Presence::Replaced;
        steps.push((id, Step::Truncated));
    }
}

/// A log with no file is kept to know its copies by, or the file itself if that comes back. This keeps
/// only so many.
pub(super) fn forget_oldest(logs: &mut Logs, most: usize) {
    logs.retain(|_, log| {
        log.has_file()
            || log.mark.length() > 0
            || matches!(log.stage, Stage::Done { .. } | Stage::Packed { .. })
    });
    let finished = logs.iter().filter(|(_, log)| !log.has_file() && !needs_finishing(log));
    let mut finished: Vec<_> = finished.map(|(&id, log)| (log.changed, id)).collect();
    if let Some(too_many @ 1..) = finished.len().checked_sub(most) {
        finished.sort_unstable();
        finished[..too_many].iter().for_each(|(_, id)| drop(logs.remove(id)));
    }
}

fn is_over(log: &Log, logs: &Logs, now: Duration) -> bool {
    let idle = now - log.changed;
    if log.has_file() {
        let has_work = needs_finishing(log) || log.presence == Presence::Unlisted;
        return has_work
            && idle >= LINGER
            && log.has_left()
            && (log.has_failed || !log.has_unread());
    }
    let is_like = |text: &Text| text.head.is_empty() || log.mark.is_like(&text.head);
    let may_be_copy = |new: &Log| new.is_beside(log) && new.text().is_some_and(is_like);
    // A copy that was made just before a truncation may be listed only at the next poll.
    needs_finishing(log) && !idle.is_zero() && !logs.values().any(may_be_copy)
}

fn needs_finishing(log: &Log) -> bool {
    log.is_unfinished || log.presence == Presence::Truncated
}
