//! The time that a record without one takes from those before it, for sorting.
//!
//! Those need not be selected, and reading the time of every record would halve the speed of a search
//! that selects few. So the framer only notes where they are, and they are read if one is needed.

use std::ops::Range;

use super::{Finding, Findings, text};
use crate::judge::TimeReader;
use crate::matcher::SearchMatcher;
use crate::time::{Clock, Time};

/// Something in a text that may have a time.
#[derive(Clone)]
pub(crate) enum Timed {
    /// One record, or several with only commas and white space between them.
    Records(Range<usize>),
    /// A line of text that starts at this offset.
    Line(usize, Time),
}

/// One thread's means of reading times.
pub(crate) struct TimeFinder {
    time_reader: TimeReader,
    /// If the time that invalid text starts with counts.
    clock: Option<Clock>,
}

/// Goes through the times of one text. Its findings must be asked about in their order.
pub(crate) struct TimesBefore<'a> {
    finder: &'a mut TimeFinder,
    findings: &'a Findings,
    text: &'a [u8],
    /// What has not been passed.
    timeline: &'a [Timed],
    /// The last time before the offset `known_until`.
    last: Option<Time>,
    known_until: usize,
}

impl Timed {
    fn span(&self) -> Range<usize> {
        match *self {
            Timed::Records(ref span) => span.clone(),
            Timed::Line(start, _) => start..start + 1,
        }
    }
}

impl TimeFinder {
    pub(crate) fn new(matcher: &SearchMatcher, clock: &Clock, reads_invalid: bool) -> TimeFinder {
        TimeFinder {
            time_reader: TimeReader::new(matcher),
            clock: reads_invalid.then(|| clock.clone()),
        }
    }

    /// `text` is that in which `findings` were found.
    pub(crate) fn start<'a>(
        &'a mut self,
        findings: &'a Findings,
        text: &'a [u8],
    ) -> TimesBefore<'a> {
        let timeline = &findings.timeline;
        TimesBefore { finder: self, findings, text, timeline, last: None, known_until: 0 }
    }
}

impl TimesBefore<'_> {
    /// A record's `own` time, or else the last before it in the text.
    #[inline]
    pub(crate) fn of_record(&mut self, finding: &Finding, own: Option<Time>) -> Option<Time> {
        match own {
            Some(_) => self.last = own,
            None => {
                self.read_until(if finding.is_copy { finding.end } else { finding.bytes.start })
            }
        }
        self.known_until = finding.end;
        self.last
    }

    /// The same for an invalid record.
    pub(crate) fn of_invalid(&mut self, finding: &Finding) -> Option<Time> {
        let own = self.finder.clock.as_ref().and_then(|clock| {
            let leading = text::leading_time(self.findings.bytes(finding, self.text), clock);
            leading.or(finding.outside(&self.findings.outsides).and_then(|outside| outside.time))
        });
        self.of_record(finding, own)
    }

    /// The last time in the text.
    pub(crate) fn at_end(mut self) -> Option<Time> {
        self.read_until(usize::MAX);
        self.last
    }

    #[inline(never)]
    fn read_until(&mut self, until: usize) {
        let from = self.known_until;
        self.timeline = &self.timeline[self.timeline.partition_point(|it| it.span().end <= from)..];
        let before = &self.timeline[..self.timeline.partition_point(|it| it.span().start < until)];
        let found = before.iter().rev().find_map(|timed| match *timed {
            Timed::Records(Range { start, end }) => self
                .finder
                .time_reader
                .last_time_in(self.text.get(start.max(from)..end.min(until))?),
            Timed::Line(_, time) => Some(time),
        });
        self.last = found.or(self.last);
    }
}
