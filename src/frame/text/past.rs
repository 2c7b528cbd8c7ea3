//! The time that a line of text takes from the records before it.
//!
//! Reading every record's time would slow down a log that has no text at all. So records are only
//! noted as they pass, and the last is read when a line of text comes, or the text at hand ends.

use std::ops::Range;

use crate::judge::QueryJudge;
use crate::time::Time;

/// What a line of text takes from its input. It is small, so that a guess can hold one.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Inherited {
    /// When the input was last written to, if it is a file.
    pub(super) modified: Option<Time>,
    /// Whether the input is a walked file that has no record.
    pub(super) is_only_text: bool,
    /// The last time so far, and whether a line of text had it.
    pub(super) time: Option<Time>,
    pub(super) is_from_text: bool,
    /// Whether that was the input's last record, once someone has looked.
    pub(super) is_last: Option<bool>,
}

#[derive(Default)]
pub(crate) struct Past {
    inherited: Inherited,
    /// Runs of records in the text at hand whose times have not been read.
    unread: Vec<Range<usize>>,
    /// Whether a time has been met since it was made, and whether a line had needed one before that.
    has_own_time: bool,
    has_used_given: bool,
    /// Whether the text at hand is all that a followed file has for now.
    pub(crate) is_at_pause: bool,
}

impl Inherited {
    /// For the start of a file.
    pub(crate) fn of_file(modified: Option<Time>) -> Inherited {
        Inherited { modified, ..Inherited::default() }
    }

    /// For a walked file that has no record.
    pub(crate) fn only_text() -> Inherited {
        Inherited { is_only_text: true, ..Inherited::default() }
    }
}

impl Past {
    pub(crate) fn new(inherited: Inherited) -> Past {
        Past { inherited, ..Past::default() }
    }

    /// A followed file has grown, and would `now` start with this.
    pub(crate) fn resume(&mut self, now: Inherited) {
        self.inherited = Inherited { modified: now.modified, is_last: None, ..self.inherited };
    }

    /// A followed file that had only text has come to have a record.
    pub(crate) fn note_record(&mut self) {
        self.inherited.is_only_text = false;
    }

    pub(in crate::frame) fn inherited(&self) -> Inherited {
        self.inherited
    }

    /// Notes one record, or several with only commas and white space between them.
    #[inline]
    pub(in crate::frame) fn add_records(&mut self, records: Range<usize>) {
        self.unread.push(records);
    }

    /// Notes a line of text that has a time of its own.
    pub(super) fn add_timed_line(&mut self, time: Time) {
        self.unread.clear();
        self.set_time(time, true);
    }

    /// The time for a line that has none of its own. `text` is all of the text at hand.
    pub(super) fn inherit(&mut self, text: &[u8], judge: &mut QueryJudge) -> Option<Time> {
        self.read_times(text, judge);
        self.has_used_given |= !self.has_own_time;
        self.inherited.time
    }

    /// Keeps the answer until the next record, or each line would look ahead again.
    pub(super) fn set_last(&mut self, is_last: bool) {
        self.inherited.is_last = Some(is_last);
    }

    /// Reads the last time in the records that were noted, before their `text` is let go.
    pub(in crate::frame) fn read_times(&mut self, text: &[u8], judge: &mut QueryJudge) {
        if self.unread.is_empty() {
            return;
        }
        let time =
            self.unread.drain(..).rev().find_map(|run| judge.time_reader.last_time_in(&text[run]));
        match time {
            Some(time) => self.set_time(time, false),
            None => self.inherited.is_last = None,
        }
    }

    /// Whether this would have come out the same if it had been made from `actual`, and not `given`.
    pub(in crate::frame) fn holds_after(&self, given: Inherited, actual: &Past) -> bool {
        self.has_own_time && !self.has_used_given || given == actual.inherited
    }

    fn set_time(&mut self, time: Time, is_from_text: bool) {
        self.has_own_time = true;
        self.inherited =
            Inherited { time: Some(time), is_from_text, is_last: None, ..self.inherited };
    }
}
