//! Some of a program's own lines, laid end to end so that they can take the fast path together.

use std::mem;
use std::ops::Range;

use super::piece::Joined;
use crate::frame::ahead::Ahead;
use crate::frame::{Cause, Collector, FindingKind, FrameOptions, Framer, InputLayout, Rest};
use crate::judge::Judge;
use crate::logger::Outside;
use crate::time::Time;

/// So many bytes are judged at a time. They are then still in the nearest cache.
const ENOUGH: usize = 24 << 10;

pub(super) struct Run<'a> {
    /// The lines, each with a line feed. Whatever follows the last is a piece that is being read.
    pub(super) text: Vec<u8>,
    origins: Vec<Origin>,
    times: Vec<u8>,
    is_cri: bool,
    options: FrameOptions,
    judge: &'a mut Judge,
    pub(super) collector: &'a mut Collector,
}

/// Where a line came from.
struct Origin {
    /// The offset after it in the run.
    end: usize,
    /// The runtime's time, in [`Run::times`].
    time: Range<usize>,
    place: Place,
}

/// Where a line is in the wrapped text.
#[derive(Clone, Copy)]
pub(super) struct Place {
    /// The line ends before its first piece.
    pub(super) line: i64,
    /// The offset after its last.
    pub(super) end: usize,
}

impl Origin {
    fn time(&self, times: &[u8], options: &FrameOptions) -> Option<Time> {
        options.clock.read_text(&times[self.time.clone()])
    }
}

impl<'a> Run<'a> {
    pub(super) fn new(
        is_cri: bool,
        options: &FrameOptions,
        judge: &'a mut Judge,
        collector: &'a mut Collector,
    ) -> Run<'a> {
        // The streams interleave, so a line has nothing to do with the next.
        let options = FrameOptions {
            layout: InputLayout::Lines,
            reads_docker: false,
            text_inherits_time: false,
            sorts_by_time: false,
            ..options.clone()
        };
        let (text, origins, times) = (Vec::with_capacity(ENOUGH + 4096), Vec::new(), Vec::new());
        Run { text, origins, times, is_cri, options, judge, collector }
    }

    /// Ends the line that has been appended to the text.
    #[inline]
    pub(super) fn end_line(&mut self, time: &[u8], place: Place) {
        self.add_origin(time, place);
        if self.text.len() >= ENOUGH {
            self.judge_lines(Rest::Nothing);
        }
    }

    /// Adds a line whose last piece ends at `end`. `rest` says whether a read error has cut it.
    pub(super) fn add_joined(&mut self, joined: Joined, end: usize, rest: Rest) {
        let place = Place { line: joined.line, end };
        let Some(text) = joined.text else { return self.add_too_large(place) };
        self.judge_lines(Rest::Nothing);
        // It may be huge, so it is judged where it lies.
        let usual = mem::replace(&mut self.text, text);
        self.add_origin(&joined.time, place);
        self.judge_lines(rest);
        self.text = usual;
    }

    pub(super) fn add_too_large(&mut self, place: Place) {
        self.judge_lines(Rest::Nothing);
        self.add_origin(b"", place);
        let (first, limit) = (self.collector.findings.list.len(), self.options.limit);
        let ahead = Ahead { text: b"", rest: Rest::Nothing, limit };
        self.collector.add_too_large(&Framer::new(&self.options).cursor(ahead), 0, None);
        self.place_findings(first, 0);
        self.clear();
    }

    /// Frames and judges the lines so far.
    pub(super) fn judge_lines(&mut self, rest: Rest) {
        if self.origins.is_empty() {
            return;
        }
        if !self.options.judges_time {
            self.frame(0..self.origins.len(), rest);
        } else {
            for line in 0..self.origins.len() {
                self.set_outside_time(self.origins[line].time(&self.times, &self.options));
                self.frame(line..line + 1, rest);
            }
            self.set_outside_time(None);
        }
        self.clear();
    }

    fn frame(&mut self, lines: Range<usize>, rest: Rest) {
        let start = lines.start.checked_sub(1).map_or(0, |before| self.origins[before].end);
        let text = &self.text[start..self.origins[lines.end - 1].end];
        let first = self.collector.findings.list.len();
        let mut framer = Framer::new(&self.options);
        let mut cursor = framer.cursor(Ahead { text, rest, limit: self.options.limit });
        cursor.offset = start;
        self.collector.without_bound(|collector| {
            framer.take_steps(&mut cursor, &self.options, self.judge, collector).ok();
        });
        self.place_findings(first, lines.start);
    }

    fn set_outside_time(&mut self, time: Option<Time>) {
        if let Judge::Query(judge) = self.judge {
            *judge.outside_time() = time;
        }
    }

    #[inline]
    fn add_origin(&mut self, time: &[u8], place: Place) {
        self.text.push(b'\n');
        let start = self.times.len();
        self.times.extend_from_slice(time);
        self.origins.push(Origin { end: self.text.len(), time: start..self.times.len(), place });
    }

    /// Gives the findings from `first` on their places in the wrapped text. None is before `line`.
    fn place_findings(&mut self, first: usize, line: usize) {
        let findings = &mut self.collector.findings;
        let mut origins = &self.origins[line..];
        for finding in &mut findings.list[first..] {
            while origins.len() > 1 && origins[0].end <= finding.end {
                origins = &origins[1..];
            }
            (finding.lines, finding.end) = (origins[0].place.line, origins[0].place.end);
            if !mem::replace(&mut finding.is_copy, true) {
                let start = findings.copies.len();
                findings.copies.extend_from_slice(&self.text[finding.bytes.clone()]);
                finding.bytes = start..findings.copies.len();
            }
            if let FindingKind::Invalid { cause, is_in_cri, .. } = &mut finding.kind {
                (*cause, *is_in_cri) = (without_layout(*cause), self.is_cri);
            }
            if let FindingKind::Record { .. } | FindingKind::Invalid { .. } = finding.kind {
                let outside = finding.outside(&findings.outsides).copied().unwrap_or_default();
                let time = outside.time.or_else(|| origins[0].time(&self.times, &self.options));
                finding.set_outside(Outside { time, ..outside }, &mut findings.outsides);
            }
        }
        // They were picked without the runtime's time, so the output must pick them again.
        if self.options.shows_time && !self.options.judges_time {
            findings.picks.clear();
        }
    }

    fn clear(&mut self) {
        self.text.clear();
        self.origins.clear();
        self.times.clear();
    }
}

/// These causes come with the advice to try another layout, which would not unwrap the lines.
fn without_layout(cause: Cause) -> Cause {
    match cause {
        Cause::SpansLines | Cause::LoneCloser | Cause::Ldif => Cause::Text,
        Cause::ArrayOnLine => Cause::NotAnObject,
        cause => cause,
    }
}
