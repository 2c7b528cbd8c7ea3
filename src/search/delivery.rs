//! From the batches of one input to calls on its sink.

use std::io;
use std::ops::ControlFlow::{self, Break, Continue};
use std::sync::Arc;

use super::context::Found;
use super::presenter::{Outlet, Presenter};
use super::sorted::{LineNumber, Skipped};
use super::worker::Worker;
use super::{InvalidRecord, Notice, Record, Setup, Sink};
use crate::frame::{Cause, Finding, Quota, Summary, TimesSeen, What};
use crate::judge::Verdict;
use crate::render::{Batch, Totals};
use crate::time::Times;

pub(super) struct Delivery<'a, S> {
    pub(super) sink: &'a mut S,
    /// Of the batches that have been delivered whole.
    pub(super) summary: Summary,
    /// Up to the finding at which the search stopped, though its context may go on.
    stopped_at: Option<Summary>,
    told: Told,
    /// A worker cannot know how many samples the inputs before its own have given.
    pub(super) samples_wanted: Quota,
    max_selected: u64,
    lines: u64,
    pub(super) skipped: Option<Arc<Skipped>>,
    times: TimesSeen,
    has_told_of_encoding: bool,
    /// The compressed data met in mid-stream, which explains the bytes after it.
    packed: Option<Cause>,
    presenter: Presenter,
    totals: &'a mut Totals,
}

/// The records so far of the batch that is being delivered.
#[derive(Clone, Copy, Default)]
struct Told {
    selected: u64,
    undecided: u64,
}

impl<'a, S: Sink> Delivery<'a, S> {
    pub(super) fn new(
        sink: &'a mut S,
        setup: &Setup,
        samples_wanted: Quota,
        totals: &'a mut Totals,
    ) -> Self {
        Delivery {
            sink,
            summary: Summary::default(),
            stopped_at: None,
            told: Told::default(),
            samples_wanted,
            max_selected: setup.max_selected,
            lines: 0,
            skipped: None,
            times: TimesSeen::default(),
            has_told_of_encoding: false,
            packed: None,
            presenter: Presenter::new(setup.context),
            totals,
        }
    }

    /// What the search of the input has met.
    pub(super) fn met(&self) -> Summary {
        self.stopped_at.unwrap_or(self.summary)
    }

    pub(super) fn deliver(
        &mut self,
        batch: &Batch,
        progress: u64,
        worker: &mut Worker,
    ) -> io::Result<ControlFlow<()>> {
        let is_within_limit = self.summary.selected + batch.summary.selected < self.max_selected;
        let is_printed = match batch.output() {
            Some(lines) if is_within_limit && !self.presenter.has_context() => {
                self.sink.print_lines(lines)?
            }
            _ => false,
        };
        self.told = Told::default();
        for (place, finding) in (if is_printed { &[][..] } else { &batch.list }).iter().enumerate()
        {
            let flow = self.tell(finding, batch, place, worker);
            let is_at_limit = self.summary.selected + self.told.selected >= self.max_selected;
            if is_at_limit || self.stopped_at.is_some() || !matches!(flow, Ok(Continue(()))) {
                self.stop_at(finding, batch, worker);
                if flow?.is_break() || !self.presenter.owes_context() {
                    return Ok(Break(()));
                }
            }
        }
        batch.totals.iter().for_each(|totals| self.totals.add(totals));
        self.summary += batch.summary;
        self.lines += batch.lines;
        batch.times.range.inspect(|&times| Times::widen(&mut self.times.range, times));
        self.times.has_missed_window |= batch.times.has_missed_window;
        self.sink.progress(progress).map(Continue)
    }

    /// Counts `batch` as far as `finding`, unless the search has stopped before.
    fn stop_at(&mut self, finding: &Finding, batch: &Batch, worker: &mut Worker) {
        if self.stopped_at.is_some() {
            return;
        }
        let Finding { records, invalid, end, .. } = *finding;
        let Told { selected, undecided } = self.told;
        let mut summary = self.summary.when_stopped();
        summary += Summary {
            records,
            invalid,
            selected,
            undecided,
            bytes: end as u64,
            ..Summary::default()
        };
        self.stopped_at = Some(summary);
        if let (Some(counter), Some(_)) = (&mut worker.counter, &batch.totals) {
            let selected =
                batch.list.iter().filter_map(|it| Some(batch.record(it, it.selected()?)));
            for record in selected.take(self.told.selected as usize) {
                counter.count(&record, None, self.totals).expect("a worker has counted it");
            }
        }
    }

    /// Tells what shows only at the input's end.
    pub(super) fn end(&mut self) -> io::Result<()> {
        match self.times {
            TimesSeen { range: Some(Times { earliest, latest }), has_missed_window: true } => {
                self.sink.notice(Notice::OutsideWindow { earliest, latest })
            }
            _ => Ok(()),
        }
    }

    /// `place` is that of `finding` in the batch's list.
    #[inline]
    fn tell(
        &mut self,
        finding: &Finding,
        batch: &Batch,
        place: usize,
        worker: &mut Worker,
    ) -> io::Result<ControlFlow<()>> {
        let line =
            LineNumber { within: 1 + self.lines + finding.lines, skipped: self.skipped.as_deref() };
        match finding.what {
            What::Record { ref body, verdict, is_sample } => {
                let record = batch.record(finding, body);
                if is_sample && !self.samples_wanted.is_met() {
                    self.samples_wanted.take(record.bytes.len());
                    if self.sink.sampled(&Record::unrendered(record.clone(), line))?.is_break() {
                        return Ok(Break(()));
                    }
                }
                let (number, rendered) =
                    (self.summary.records + finding.records, batch.rendered(place));
                let found = Found { record, number, line: line.within, rendered };
                self.tell_record(found, verdict, batch.totals.is_some(), worker)
            }
            What::Invalid { cause, column, is_ldif } => {
                let cause = match cause {
                    Cause::Packed(_) => *self.packed.insert(cause),
                    Cause::Encoding => self.packed.unwrap_or(cause),
                    _ => cause,
                };
                let (bytes, records_path) = match (cause, batch.bytes(finding)) {
                    (Cause::LargeWrapper(_), path) => {
                        (&[][..], String::from_utf8_lossy(path).parse().ok())
                    }
                    (_, bytes) => (bytes, None),
                };
                let column = column + 1;
                self.sink.invalid(&InvalidRecord {
                    bytes,
                    line: line.get(),
                    column,
                    cause,
                    is_ldif,
                    records_path,
                })
            }
            What::NotUtf8 { column } => {
                if !std::mem::replace(&mut self.has_told_of_encoding, true) {
                    self.sink.not_utf8(line.get(), column + 1)?;
                }
                Ok(Continue(()))
            }
            What::CutStrings(strings) => self
                .sink
                .notice(Notice::CutInside { line: line.get(), strings: strings.into() })
                .map(Continue),
            What::LeftOut(lack, records) => {
                let (line, json) = (line.get(), batch.bytes(finding));
                let (lack_time, lack_level) = (lack.time, lack.level);
                let notice = Notice::LeftOut { line, records, json, lack_time, lack_level };
                self.sink.notice(notice).map(Continue)
            }
            What::FailedSearch => {
                let result = &String::from_utf8_lossy(batch.bytes(finding));
                self.sink
                    .notice(Notice::IncompleteExport { line: line.get(), result })
                    .map(Continue)
            }
        }
    }

    /// `is_counted` tells whether its batch has totals that it is in.
    #[inline]
    fn tell_record(
        &mut self,
        found: Found,
        verdict: Verdict,
        is_counted: bool,
        Worker { renderer, counter, .. }: &mut Worker,
    ) -> io::Result<ControlFlow<()>> {
        let (prints, skipped) = (renderer.prints(), self.skipped.as_deref());
        let outlet = &mut Outlet { sink: &mut *self.sink, renderer, skipped };
        let line = LineNumber { within: found.line, skipped };
        let unrendered = || Record::unrendered(found.record.clone(), line);
        match verdict {
            Ok(true) if self.stopped_at.is_some() => {
                self.presenter.unselected(Found { rendered: None, ..found }, outlet)
            }
            Ok(true) => {
                self.told.selected += 1;
                if prints {
                    return self.presenter.selected(found, outlet);
                }
                let counter = counter.as_mut().filter(|_| !is_counted);
                match counter.map(|it| it.count(&found.record, None, self.totals)) {
                    Some(Err(error)) => {
                        outlet.sink.selected(&Record { rendered: Err(&error), ..unrendered() })
                    }
                    _ => Ok(Continue(())),
                }
            }
            Err(error) if self.stopped_at.is_none() => {
                self.told.undecided += 1;
                match outlet.sink.undecided(&unrendered(), error)? {
                    Continue(()) => self.presenter.unselected(found, outlet),
                    Break(()) => Ok(Break(())),
                }
            }
            _ => self.presenter.unselected(found, outlet),
        }
    }
}
