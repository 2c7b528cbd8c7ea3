//! What framing a text yields.

use std::ops::Range;

use super::cursor::Cursor;
use super::fault::Fault;
use super::{Cause, Outline, Quota, Rest, Summary};
use crate::filter::Path;
use crate::judge::{Judged, Lack, Picks, Standing, Verdict};
use crate::time::Times;

/// Bounds the memory that a text of very short records can take.
const CAPACITY: usize = 8192;

/// What a text holds that a sink must hear of, and counts of all the rest.
#[derive(Default)]
pub(crate) struct Findings {
    pub(crate) list: Vec<Finding>,
    /// Bytes that are not in the text as such: compacted records, decoded LDIF.
    pub(crate) copies: Vec<u8>,
    /// The DNs and values of LDIF entries, in `copies`.
    pub(crate) parts: Vec<Range<usize>>,
    /// The values of the search's fields, for those selected records that took the fast path.
    pub(crate) picks: Picks,
    pub(crate) summary: Summary,
    /// The line ends in the text.
    pub(crate) lines: u64,
    pub(crate) times: TimesSeen,
    pub(crate) samples_wanted: Quota,
    /// Lent by whoever wants the wrappers in the text added to it.
    pub(crate) outline: Option<Box<Outline>>,
    /// Whether invalid records are listed, or only counted.
    pub(super) lists_faults: bool,
    /// Whether records that are not selected are listed too.
    pub(crate) lists_every_record: bool,
    has_not_utf8: bool,
}

/// The own times of the records whose standing was asked.
#[derive(Clone, Copy, Default)]
pub(crate) struct TimesSeen {
    pub(crate) range: Option<Times>,
    /// Whether only its time kept some record from being selected.
    pub(crate) has_missed_window: bool,
}

#[derive(Clone)]
pub(crate) struct Finding {
    pub(crate) what: What,
    /// The line ends before its place.
    pub(crate) lines: u64,
    /// The valid and the invalid records of the text, up to and including it.
    pub(crate) records: u64,
    pub(crate) invalid: u64,
    pub(crate) bytes: Range<usize>,
    /// Whether `bytes` lie in [`Findings::copies`], and not in the text.
    pub(crate) is_copy: bool,
    /// The offset after it in the text.
    pub(crate) end: usize,
}

#[derive(Clone)]
pub(crate) enum What {
    /// The verdict says whether it is selected.
    Record {
        body: Body,
        verdict: Verdict,
        is_sample: bool,
    },
    Invalid {
        cause: Cause,
        column: u64,
        is_ldif: bool,
    },
    NotUtf8 {
        column: u64,
    },
    /// The next record holds strings that begin an object and are cut short.
    CutStrings(u32),
    /// So many records in a row would have been selected, but for what they lack. The bytes are
    /// the first one's object.
    LeftOut(Lack, u64),
    /// The result of an LDAP search that did not succeed.
    FailedSearch,
}

#[derive(Clone)]
pub(crate) enum Body {
    /// Where the object is within the finding's bytes.
    Object(Range<usize>),
    /// Which of [`Findings::parts`] are the entry's.
    Entry(Range<usize>),
}

impl Findings {
    /// Makes ready for another text.
    pub(crate) fn restart(&mut self, samples_wanted: Quota, lists_faults: bool) {
        self.list.clear();
        self.copies.clear();
        self.copies.shrink_to(1 << 20);
        self.parts.clear();
        self.picks.clear();
        (self.summary, self.lines, self.has_not_utf8) = (Summary::default(), 0, false);
        self.times = TimesSeen::default();
        (self.samples_wanted, self.lists_faults) = (samples_wanted, lists_faults);
    }

    /// Whether these must be handed on before any more of the text is framed.
    pub(crate) fn is_full(&self) -> bool {
        self.list.len() >= CAPACITY
    }

    /// Whether the list holds nothing but selected records.
    pub(crate) fn are_just_selected(&self) -> bool {
        self.list.iter().all(Finding::is_just_selected)
    }

    /// The verdict on a record once its `standing` is heeded. If it is left out for what it lacks,
    /// `list` is asked to say so.
    #[inline(never)]
    pub(super) fn narrow(
        &mut self,
        verdict: Verdict,
        standing: &Standing,
        list: impl FnOnce(&mut Findings, What),
    ) -> Verdict {
        standing.times.inspect(|&times| Times::widen(&mut self.times.range, times));
        if verdict == Ok(false) || standing.is_admitted() {
            return verdict;
        }
        self.times.has_missed_window |= standing.is_outside_window() && !standing.is_too_mild;
        match self.list.last_mut().map(|finding| &mut finding.what) {
            _ if standing.is_refused() => {}
            Some(What::LeftOut(lack, records)) if *lack == standing.lack => *records += 1,
            _ => list(self, What::LeftOut(standing.lack, 1)),
        }
        Ok(false)
    }

    /// Counts a valid record, and describes it if it is to be listed.
    #[inline]
    pub(super) fn count_record(&mut self, verdict: Verdict, body: Body) -> Option<What> {
        self.summary.records += 1;
        let is_sample = !self.samples_wanted.is_met();
        if verdict == Ok(false) && !is_sample && !self.lists_every_record {
            return None;
        }
        self.summary.selected += u64::from(verdict == Ok(true));
        self.summary.undecided += u64::from(verdict.is_err());
        Some(What::Record { body, verdict, is_sample })
    }

    /// Lists what lies at `bytes` ahead of the cursor, and has `lines` line ends before it.
    #[inline]
    pub(super) fn add(&mut self, what: What, cursor: &Cursor, lines: u64, bytes: Range<usize>) {
        let bytes = cursor.offset + bytes.start..cursor.offset + bytes.end;
        let (Summary { records, invalid, .. }, end) = (self.summary, bytes.end);
        self.push(Finding { what, lines, records, invalid, bytes, is_copy: false, end });
    }

    /// Lists a record that ends at `end` ahead of the cursor, and the line feed after it.
    pub(super) fn add_with_line_feed(&mut self, what: What, cursor: &Cursor, end: usize) {
        self.add(what, cursor, cursor.lines, 0..end + 1);
        self.list.last_mut().expect("it was just added").end -= 1;
    }

    /// Lists a record that was copied from `from` on, and which ends at `end` ahead of the cursor.
    pub(super) fn add_copy(&mut self, what: What, cursor: &Cursor, from: usize, end: usize) {
        let (bytes, end) = (from..self.copies.len(), cursor.offset + end);
        let (Summary { records, invalid, .. }, lines) = (self.summary, cursor.lines);
        self.push(Finding { what, lines, records, invalid, bytes, is_copy: true, end });
    }

    #[inline]
    fn push(&mut self, finding: Finding) {
        if let What::Record { is_sample: true, .. } = finding.what {
            self.samples_wanted.take(finding.bytes.len());
        }
        self.list.push(finding);
    }

    /// Counts the invalid JSON at `bytes` ahead of the cursor, and lists it if that is wanted.
    pub(super) fn add_invalid(&mut self, cursor: &Cursor, bytes: Range<usize>, fault: Fault) {
        self.add_invalid_at(cursor, bytes, fault.cause, false, || cursor.locate(fault.offset));
    }

    pub(super) fn add_invalid_at(
        &mut self,
        cursor: &Cursor,
        bytes: Range<usize>,
        cause: Cause,
        is_ldif: bool,
        locate: impl FnOnce() -> (u64, u64),
    ) {
        let is_last = || cursor.ahead.text[bytes.end..].trim_ascii().is_empty();
        if cursor.ahead.rest == Rest::Lost && cause.is_cut() && is_last() {
            return;
        }
        self.summary.invalid += 1;
        if self.lists_faults {
            let (lines, column) = locate();
            self.add(What::Invalid { cause, column, is_ldif }, cursor, lines, bytes);
        }
    }

    /// Counts the record at `start` as too large, and lists it with the `path` of any within it.
    pub(super) fn add_too_large(&mut self, cursor: &Cursor, start: usize, path: Option<Path>) {
        let limit = cursor.ahead.limit;
        let cause =
            if path.is_some() { Cause::LargeWrapper(limit) } else { Cause::TooLarge(limit) };
        self.add_invalid(cursor, start..start, cause.at(start));
        if let (Some(path), Some(finding)) = (path, self.list.last_mut()) {
            let from = self.copies.len();
            self.copies.extend_from_slice(path.to_string().as_bytes());
            (finding.bytes, finding.is_copy) = (from..self.copies.len(), true);
        }
    }

    #[inline]
    pub(super) fn add_cut_strings(&mut self, cursor: &Cursor, object: &Judged) {
        if object.cut_strings > 0 {
            self.add(What::CutStrings(object.cut_strings), cursor, cursor.lines, 0..0);
        }
    }

    /// Lists `result`, which stands so many `lines` ahead of the cursor.
    pub(super) fn add_failed_search(&mut self, cursor: &Cursor, lines: u64, result: &[u8]) {
        let from = self.copies.len();
        self.copies.extend_from_slice(result);
        self.add_copy(What::FailedSearch, cursor, from, 0);
        self.list.last_mut().expect("it was just added").lines += lines;
    }

    /// Lists the first byte of a text that is not UTF-8.
    pub(super) fn add_not_utf8(&mut self, cursor: &Cursor, offset: usize) {
        if self.lists_faults && !std::mem::replace(&mut self.has_not_utf8, true) {
            let (lines, column) = cursor.locate(offset);
            self.add(What::NotUtf8 { column }, cursor, lines, offset..offset);
        }
    }
}

impl Finding {
    /// The body of a selected record.
    #[inline]
    pub(crate) fn selected(&self) -> Option<&Body> {
        match &self.what {
            What::Record { body, verdict: Ok(true), .. } => Some(body),
            _ => None,
        }
    }

    /// Whether this is a selected record, and no sample.
    pub(crate) fn is_just_selected(&self) -> bool {
        matches!(self.what, What::Record { verdict: Ok(true), is_sample: false, .. })
    }
}
