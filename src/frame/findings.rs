//! What framing a text yields. This is plain data; a [`Collector`](super::Collector) fills it in.

use std::num::NonZero;
use std::ops::Range;

use super::first_objects::FirstObjects;
use super::timeline::Timed;
use super::{Cause, Summary};
use crate::judge::{Missing, Picks, Verdict};
use crate::logger::Outside;
use crate::time::{Time, Times};

/// A list of what a sink may have to hear of, and counts of everything.
#[derive(Default)]
pub(crate) struct Findings {
    pub(crate) list: Vec<Finding>,
    /// Bytes that are not in the text as such: compacted records, decoded LDIF.
    pub(crate) copies: Vec<u8>,
    /// The DNs and values of LDIF entries, in `copies`.
    pub(crate) parts: Vec<Range<usize>>,
    /// The values of the search's fields, for those selected records that took the fast path.
    pub(crate) picks: Picks,
    /// What is known of some records from outside their members.
    pub(crate) outsides: Vec<Outside>,
    /// All that may have a time, in order, if the search sorts by that.
    pub(crate) timeline: Vec<Timed>,
    pub(crate) first_objects: FirstObjects,
    pub(crate) summary: Summary,
    /// The line ends in the text.
    pub(crate) lines: u64,
    pub(crate) times: TimesSeen,
    /// The records that have no object to look inside.
    pub(crate) without_object: u64,
    /// The records that are lines of text.
    pub(crate) text_lines: u64,
    /// The first time that one of those starts with, and that has no zone.
    pub(crate) text_without_zone: Option<Time>,
}

/// The times of the records that were checked against the narrowing.
#[derive(Clone, Copy, Default)]
pub(crate) struct TimesSeen {
    pub(crate) range: Option<Times>,
    /// Whether only its time kept some record from being selected.
    pub(crate) has_missed_window: bool,
}

#[derive(Clone)]
pub(crate) struct Finding {
    pub(crate) kind: FindingKind,
    /// The line ends before its place. This is negative for a container's line whose first piece
    /// came in an earlier text.
    pub(crate) lines: i64,
    /// The valid and the invalid records of the text, up to and including it.
    pub(crate) records: u64,
    pub(crate) invalid: u64,
    pub(crate) bytes: Range<usize>,
    /// Whether `bytes` lie in [`Findings::copies`], and not in the text.
    pub(crate) is_copy: bool,
    /// The offset after it in the text.
    pub(crate) end: usize,
    /// Which of [`Findings::outsides`] is its own, from 1. Few have one, so it is not kept here.
    pub(super) outside: Option<NonZero<u32>>,
}

#[derive(Clone)]
pub(crate) enum FindingKind {
    /// A valid record. The verdict says whether it is selected.
    Record {
        body: Body,
        verdict: Verdict,
    },
    Invalid {
        cause: Cause,
        column: u64,
        is_ldif: bool,
        is_in_cri: bool,
    },
    NotUtf8 {
        column: u64,
    },
    /// The next record holds strings that begin an object and are cut short.
    CutStrings(u32),
    /// The next record has no object to look inside, but plain text with a word of the filter.
    WordInText,
    /// The bytes name a rule that has no verdict on the next record.
    UndecidedRule,
    /// So many records in a row would have been selected, but have no time or no level. The bytes
    /// are the first one's object.
    LeftOut(Missing, u64),
    /// A comment with so many line ends has whole records in it.
    RecordsInComment {
        line_ends: u64,
    },
    /// The bytes name an attribute of which the entry has only a range of values.
    IncompleteAttribute,
    /// The result of an LDAP search that did not succeed.
    FailedSearch,
}

#[derive(Clone)]
pub(crate) enum Body {
    /// Where the object is within the finding's bytes.
    Object(Range<usize>),
    /// Which of [`Findings::parts`] are the entry's.
    Entry(Range<usize>),
    /// A line that is searched like a record.
    Text,
}

impl Findings {
    /// Keeps the buffers, for the next text.
    pub(super) fn clear(&mut self) {
        self.list.clear();
        self.copies.clear();
        self.copies.shrink_to(1 << 20);
        self.parts.clear();
        self.picks.clear();
        self.outsides.clear();
        self.timeline.clear();
        self.first_objects.clear();
        self.text_without_zone = None;
        (self.summary, self.lines, self.times, self.without_object, self.text_lines) =
            Default::default();
    }

    /// Every selected record is listed, so the counts tell this without a pass over the list.
    pub(crate) fn are_all_selected(&self) -> bool {
        let are_all = self.list.len() as u64 == self.summary.selected;
        debug_assert_eq!(are_all, self.list.iter().all(Finding::is_selected));
        are_all
    }

    /// How many of the valid records are objects or entries.
    pub(crate) fn true_records(&self) -> u64 {
        self.summary.records - self.text_lines
    }

    /// The bytes of `finding`. `text` is the text that was framed.
    #[inline]
    pub(crate) fn bytes<'a>(&'a self, finding: &Finding, text: &'a [u8]) -> &'a [u8] {
        let all = if finding.is_copy { &self.copies } else { text };
        // A batch drops the bytes of records that are only counted, or whose fields it has rendered.
        all.get(finding.bytes.clone()).unwrap_or_default()
    }
}

impl Finding {
    #[inline]
    pub(crate) fn outside<'a>(&self, outsides: &'a [Outside]) -> Option<&'a Outside> {
        outsides.get(self.outside?.get() as usize - 1)
    }

    pub(super) fn set_outside(&mut self, outside: Outside, outsides: &mut Vec<Outside>) {
        outsides.push(outside);
        self.outside = NonZero::new(outsides.len() as u32);
    }

    pub(crate) fn is_text(&self) -> bool {
        matches!(self.kind, FindingKind::Record { body: Body::Text, .. })
    }

    #[inline]
    pub(crate) fn is_selected(&self) -> bool {
        matches!(self.kind, FindingKind::Record { verdict: Ok(true), .. })
    }
}

impl TimesSeen {
    pub(crate) fn add(&mut self, more: TimesSeen) {
        more.range.inspect(|&times| Times::widen(&mut self.range, times));
        self.has_missed_window |= more.has_missed_window;
    }
}
