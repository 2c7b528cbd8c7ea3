//! Telling the sink what was found in one input, in order and on the calling thread.
//!
//! Everything that depends on the records before is decided here: the `limit` of `-m`, `context`
//! and the `sample`. The pool works ahead of that, and learns what will be wanted from a `Demand`.
//! For context, workers keep the records near a selected one or near an end of their text, and
//! those that really are context are chosen here.
//!
//! The sample is the first records of a search, selected or not, which the command checks for
//! mistakes in the filter. They are framed one at a time, keep their bytes, and are rendered only
//! here.

mod context;
mod demand;
mod event;
mod limit;
mod line_number;
mod notice;
mod problems;
mod record;
mod sample;
mod sink;
mod sinks;

use std::io;
use std::ops::ControlFlow::{self, Break, Continue};

pub(super) use self::context::Context;
use self::context::{ContextWindow, Numbered, Placement};
pub(super) use self::demand::{DeliveryOptions, Demand};
pub(super) use self::event::{End, Event};
pub(super) use self::limit::Limit;
use self::line_number::LineNumber;
pub(super) use self::line_number::{SkippedHead, SkippedLines};
pub use self::notice::Notice;
use self::problems::Problems;
pub use self::record::{InvalidRecord, Record};
pub(super) use self::sample::Sample;
use self::sample::SampleShare;
pub use self::sink::Sink;
pub use self::sinks::{FnSink, WriteSink, from_fn, from_writer};
use super::SearchError;
use crate::frame::{Finding, FindingKind, FirstObjects, Summary, TimesSeen};
use crate::judge::Verdict;
use crate::output::{Batch, BufferPool, KeyReader, Keys, Output, Rendered};
use crate::time::{Time, Times};

/// Whether to go on with the input, unless the sink has failed.
type Flow = io::Result<ControlFlow<()>>;

/// The delivery of one input.
pub(super) struct Delivery<'a, S> {
    sink: &'a mut S,
    output: &'a mut Output,
    key_reader: Option<&'a mut KeyReader>,
    options: &'a DeliveryOptions,
    limit: Limit,
    context: Option<ContextWindow>,
    sample: SampleShare,
    problems: Problems,
    /// The counts of the batches that have been delivered whole.
    summary: Summary,
    /// The line ends in those batches.
    lines: u64,
    /// The records of a followed file in its earlier turns.
    earlier_records: u64,
    /// The times in those batches.
    times: TimesSeen,
    /// The selected and the undecided records so far of the batch at hand.
    in_batch: Summary,
    /// The counts at the finding where the search stopped. Context may still go on past it.
    stopped_at: Option<Summary>,
    skipped_head: Option<SkippedHead>,
}

/// What the delivery of a followed file keeps from one turn to the next.
pub(super) struct DeliveryState {
    context: Option<ContextWindow>,
    problems: Problems,
    lines: u64,
    records: u64,
    last_time: Option<Time>,
}

impl<'a, S: Sink> Delivery<'a, S> {
    pub(super) fn new(
        sink: &'a mut S,
        output: &'a mut Output,
        key_reader: Option<&'a mut KeyReader>,
        options: &'a DeliveryOptions,
    ) -> Self {
        Delivery {
            sink,
            output,
            key_reader,
            options,
            limit: options.limit,
            earlier_records: 0,
            context: options.context.map(ContextWindow::new),
            sample: options.sample.share(),
            problems: Problems::default(),
            summary: Summary::default(),
            lines: 0,
            times: TimesSeen::default(),
            in_batch: Summary::default(),
            stopped_at: None,
            skipped_head: None,
        }
    }

    /// For following, where an input may go on from an earlier turn, and the limit is for all of them.
    pub(super) fn resume(&mut self, state: Option<DeliveryState>, selected: u64) {
        self.limit = self.limit.less(selected);
        if let Some(DeliveryState { context, problems, lines, records, last_time }) = state {
            (self.context, self.problems, self.lines, self.earlier_records) =
                (context, problems, lines, records);
            self.key_reader.iter_mut().for_each(|reader| reader.last_time = last_time);
        }
    }

    /// Tells the sink of the input's next event. Breaks once no more are wanted, or will come.
    pub(super) fn event(
        &mut self,
        event: Event,
        buffers: &BufferPool,
    ) -> Result<ControlFlow<()>, SearchError> {
        let flow = match event {
            Event::Batch(batch) => {
                let records_before = self.summary.records;
                let flow = self.batch(&batch);
                let flow =
                    flow.and_then(|flow| self.first_objects(&batch, records_before).and(Ok(flow)));
                let guess = batch.level_guess.or(self.output.take_level_guess());
                let notice = batch.findings().text_without_zone.map(Notice::TextWithoutZone);
                batch.recycle(buffers);
                flow.and_then(|flow| {
                    self.problems.report_guess(guess, self.sink)?;
                    notice.map_or(Ok(()), |notice| self.sink.notice(notice)).and(Ok(flow))
                })
            }
            Event::Padding(bytes) => {
                self.summary.bytes += bytes;
                Ok(Continue(()))
            }
            Event::Progress(bytes) => self.sink.progress(bytes).map(Continue),
            Event::SkippedHead { head, probed_times } => {
                self.skipped_head = Some(head);
                self.times.add(TimesSeen { range: probed_times, has_missed_window: false });
                Ok(Continue(()))
            }
            Event::Archive(_) | Event::Paused(_) => unreachable!("the turn takes these itself"),
            Event::Notice(notice) => self.sink.notice(notice).map(Continue),
            Event::NothingAtPath(arrays) => {
                self.sink.notice(Notice::NothingAtPath { arrays: &arrays }).map(Continue)
            }
            Event::End(end) => {
                match end {
                    End::Complete { malformed } => self.summary.malformed = malformed,
                    End::Stopped => {}
                    End::Failed(error) => return Err(error),
                }
                self.report_missed_window().map(Break)
            }
        };
        flow.map_err(SearchError::Sink)
    }

    /// The search is about to wait for input.
    pub(super) fn pause(&mut self) -> io::Result<()> {
        self.sink.pause()
    }

    pub(super) fn notice(&mut self, notice: Notice) -> io::Result<()> {
        self.sink.notice(notice)
    }

    /// Returns the input's counts, and what a followed file needs for its next turn.
    pub(super) fn finish(self) -> (Summary, DeliveryState) {
        let Delivery { context, problems, lines, summary, .. } = self;
        self.options.sample.give_back(self.sample);
        let (records, last_time) =
            (self.earlier_records + summary.records, self.key_reader.and_then(|it| it.last_time));
        (
            self.stopped_at.unwrap_or(summary),
            DeliveryState { context, problems, lines, records, last_time },
        )
    }

    /// Goes through the findings, until the sink says to stop or the limit is reached.
    fn batch(&mut self, batch: &Batch) -> Flow {
        let findings = batch.findings();
        self.in_batch = Summary::default();
        if !self.print_at_once(batch)? {
            for (index, finding) in findings.list.iter().enumerate() {
                let flow = self.finding(batch, index);
                let sink_goes_on = matches!(flow, Ok(Continue(())));
                let selected = self.summary.selected + self.in_batch.selected;
                if sink_goes_on && !self.limit.is_reached_by(selected) {
                    continue;
                }
                self.stop_at(finding, batch);
                // As in grep, the last match that `-m` allows still gets its context.
                let owes_context = self.context.as_ref().is_some_and(ContextWindow::wants_next);
                if !sink_goes_on || !owes_context {
                    return flow.map(|_| Break(()));
                }
            }
        }
        // If the search has stopped, the rest was only context, and `stop_at` has finished the output.
        if self.stopped_at.is_none() {
            self.output.finish_batch(batch, findings.summary.selected);
            if findings.without_object > 0 {
                self.sink.notice(Notice::NoObjectInside { records: findings.without_object })?;
            }
        }
        if let (Some(reader), Some(keys)) = (&mut self.key_reader, &batch.keys) {
            reader.finish_batch(keys);
        }
        self.summary += findings.summary;
        self.lines += findings.lines;
        self.times.add(findings.times);
        Ok(Continue(()))
    }

    /// Gives the sink the input's first objects that were copied with `batch`. Those past the place
    /// where the search stopped are left out, since their number depends on how reads were cut.
    fn first_objects(&mut self, batch: &Batch, records_before: u64) -> io::Result<()> {
        let last =
            self.stopped_at.map_or(u64::MAX, |it| it.records).min(FirstObjects::MOST_RECORDS);
        let objects = batch.findings().first_objects.iter();
        objects
            .take_while(|it| records_before + it.records_before < last)
            .try_for_each(|it| self.sink.first_object(it.attribute, it.json))
    }

    /// Offers the sink all the lines of `batch` in one piece, which saves a call for each record.
    fn print_at_once(&mut self, batch: &Batch) -> io::Result<bool> {
        let selected = self.summary.selected + batch.findings().summary.selected;
        let is_plain = self.context.is_none() && !self.limit.is_reached_by(selected);
        match batch.lines() {
            Some(_) if is_plain && self.sink.sorter().is_some() => self.sort_at_once(batch),
            Some(lines) if is_plain => self.sink.print_lines(lines),
            _ => Ok(false),
        }
    }

    /// Adds all the lines of `batch` straight to the sink's sorter. Under `--last` the sorter
    /// refuses most of them by their keys, so their text is never touched.
    #[inline(never)]
    fn sort_at_once(&mut self, batch: &Batch) -> io::Result<bool> {
        let keys = batch.keys.as_deref();
        let Some(sorter) = self.sink.sorter().filter(|_| keys.is_none_or(Keys::are_complete))
        else {
            return Ok(false);
        };
        for (index, finding) in batch.findings().list.iter().enumerate() {
            let line = || (1 + self.lines).wrapping_add_signed(finding.lines);
            let line = || LineNumber::new(line(), self.skipped_head.as_ref()).get();
            let key = self
                .key_reader
                .as_mut()
                .zip(keys)
                .map(|(it, keys)| it.of_record(keys, index, line));
            if sorter.wants(key.unwrap_or_default()) {
                sorter.add(key.unwrap_or_default(), batch.line(index))?;
            }
        }
        Ok(true)
    }

    /// Counts `batch` as far as `finding`, unless the search has already stopped.
    fn stop_at(&mut self, finding: &Finding, batch: &Batch) {
        if self.stopped_at.is_none() {
            let Finding { records, invalid, end, .. } = *finding;
            let mut summary = self.summary.when_stopped();
            summary += Summary { records, invalid, bytes: end as u64, ..self.in_batch };
            self.stopped_at = Some(summary);
            self.output.finish_batch(batch, self.in_batch.selected);
        }
    }

    #[inline(always)]
    fn finding(&mut self, batch: &Batch, index: usize) -> Flow {
        let finding = &batch.findings().list[index];
        let line = (1 + self.lines).wrapping_add_signed(finding.lines);
        let keys = batch.keys.as_deref().map(|keys| (keys, index));
        match (&finding.kind, batch.record(index)) {
            (&FindingKind::Record { verdict, .. }, Some(record)) => {
                let number = self.earlier_records + self.summary.records + finding.records;
                self.record(Numbered { record, number, line }, verdict, keys)
            }
            (kind, _) => {
                let line = LineNumber::new(line, self.skipped_head.as_ref());
                let key =
                    self.key_reader.as_mut().zip(keys).map(|(it, (keys, at))| it.key(keys, at));
                self.problems.report(
                    kind,
                    batch.bytes(finding),
                    line,
                    key.unwrap_or_default(),
                    self.sink,
                )
            }
        }
    }

    /// Delivers one valid record. `keys` has its batch's sort keys, and its index among them.
    #[inline]
    fn record(&mut self, found: Numbered, verdict: Verdict, keys: Option<(&Keys, usize)>) -> Flow {
        let Delivery { sink, output, key_reader, sample, context, in_batch, skipped_head, .. } =
            self;
        let line_number = |line| LineNumber::new(line, skipped_head.as_ref());
        let unrendered = || Record::unrendered(found.record.bytes.clone(), line_number(found.line));
        if sample.take(&found.record) && sink.sampled(&unrendered())?.is_break() {
            return Ok(Break(()));
        }

        // Past the limit, a record can only be context.
        let verdict = if self.stopped_at.is_some() { Ok(false) } else { verdict };
        let is_selected = verdict == Ok(true);
        in_batch.selected += u64::from(is_selected);
        if let Err(error) = verdict {
            in_batch.undecided += 1;
            if sink.undecided(&unrendered(), error)?.is_break() {
                return Ok(Break(()));
            }
        }

        let key = match (key_reader, keys) {
            (Some(reader), Some((keys, index))) if is_selected => keys
                .check(index)
                .map(|()| reader.of_record(keys, index, || line_number(found.line).get())),
            _ => Ok(&[][..]),
        };

        let mut give = |found: Numbered, Placement { is_selected, starts_group }| {
            let Some(Rendered { record, text }) = output.finish_record(found.record, is_selected)
            else {
                return Ok(Continue(()));
            };
            let (line, rendered) = (line_number(found.line), text.as_ref().copied());
            let (key, rendered) = match &key {
                _ if !is_selected => (&[][..], rendered),
                Ok(key) => (*key, rendered),
                Err(error) => (&[][..], Err(error)),
            };
            let record = Record { record, line, rendered, key, starts_group };
            if is_selected { sink.selected(&record) } else { sink.context(&record) }
        };
        match context {
            Some(context) => context.pass(found, is_selected, give),
            None if is_selected => give(found, Placement { is_selected, starts_group: false }),
            None => Ok(Continue(())),
        }
    }

    /// This waits for the input's end, when all of its times have been seen.
    fn report_missed_window(&mut self) -> io::Result<()> {
        match self.times {
            TimesSeen { range: Some(Times { earliest, latest }), has_missed_window: true } => {
                self.sink.notice(Notice::OutsideWindow { earliest, latest })
            }
            _ => Ok(()),
        }
    }
}
