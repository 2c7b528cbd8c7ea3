//! From the batches of one input to calls on its sink.

use std::io;
use std::ops::ControlFlow::{self, Break, Continue};
use std::sync::Arc;

use super::sorted::{LineNumber, Skipped};
use super::{InvalidRecord, Notice, Record, Sink};
use crate::frame::{Cause, Finding, Quota, Summary, TimesSeen, What};
use crate::render::{Batch, RecordBytes, Renderer};
use crate::time::Times;

pub(super) struct Delivery<'a, S> {
    pub(super) sink: &'a mut S,
    /// Up to the last batch, or to the finding at which the search stopped.
    pub(super) summary: Summary,
    /// A worker cannot know how many samples the inputs before its own have given.
    pub(super) samples_wanted: Quota,
    max_selected: u64,
    lines: u64,
    pub(super) skipped: Option<Arc<Skipped>>,
    times: TimesSeen,
    has_told_of_encoding: bool,
    /// The compressed data met in mid-stream, which explains the bytes after it.
    packed: Option<Cause>,
    /// For a record that the worker left unrendered.
    rendered: Vec<u8>,
}

impl<'a, S: Sink> Delivery<'a, S> {
    pub(super) fn new(sink: &'a mut S, max_selected: u64, samples_wanted: Quota) -> Self {
        Delivery {
            sink,
            summary: Summary::default(),
            samples_wanted,
            max_selected,
            lines: 0,
            skipped: None,
            times: TimesSeen::default(),
            has_told_of_encoding: false,
            packed: None,
            rendered: Vec::new(),
        }
    }

    pub(super) fn deliver(
        &mut self,
        batch: &Batch,
        progress: u64,
        renderer: &mut Renderer,
    ) -> io::Result<ControlFlow<()>> {
        let (before, skipped) = (self.summary, self.skipped.clone());
        let is_within_limit = before.selected + batch.summary.selected < self.max_selected;
        let is_printed = match batch.output() {
            Some(lines) if is_within_limit => self.sink.print_lines(lines)?,
            _ => false,
        };
        for finding in if is_printed { &[][..] } else { &batch.list } {
            let number = (self.summary.selected - before.selected) as usize;
            let line =
                LineNumber { within: 1 + self.lines + finding.lines, skipped: skipped.as_deref() };
            let flow = self.tell(finding, line, batch, number, renderer);
            if !matches!(flow, Ok(Continue(()))) {
                let Finding { records, invalid, end, .. } = *finding;
                self.summary +=
                    Summary { records, invalid, bytes: end as u64, ..Summary::default() };
                // How far these have got depends on where the batches were cut.
                (self.summary.unwrapped, self.summary.values) = (0, 0);
                return flow;
            }
        }
        self.summary = before;
        self.summary += batch.summary;
        self.lines += batch.lines;
        batch.times.range.inspect(|&times| Times::widen(&mut self.times.range, times));
        self.times.has_missed_window |= batch.times.has_missed_window;
        self.sink.progress(progress).map(Continue)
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

    /// `number` is how many of the batch's records have been selected before `finding`.
    #[inline]
    fn tell(
        &mut self,
        finding: &Finding,
        line: LineNumber,
        batch: &Batch,
        number: usize,
        renderer: &mut Renderer,
    ) -> io::Result<ControlFlow<()>> {
        match finding.what {
            What::Record { ref body, verdict, is_sample } => {
                let record = batch.record(finding, body);
                if is_sample && !self.samples_wanted.is_met() {
                    self.samples_wanted.take(record.bytes.len());
                    if self.sink.sampled(&Record::unrendered(record.clone(), line))?.is_break() {
                        return Ok(Break(()));
                    }
                }
                match verdict {
                    Ok(false) => Ok(Continue(())),
                    Ok(true) => self.select(record, line, batch.rendered(number), renderer),
                    Err(error) => {
                        self.summary.undecided += 1;
                        self.sink.undecided(&Record::unrendered(record, line), error)
                    }
                }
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

    #[inline]
    fn select(
        &mut self,
        record: RecordBytes,
        line: LineNumber,
        rendered: Option<&[u8]>,
        renderer: &mut Renderer,
    ) -> io::Result<ControlFlow<()>> {
        self.summary.selected += 1;
        let flow = match rendered {
            _ if renderer.only_counts() => Continue(()),
            _ if renderer.changes_nothing() => {
                self.sink.selected(&Record::unrendered(record, line))?
            }
            Some(rendered) => {
                self.sink.selected(&Record { record, line, rendered: Ok(rendered) })?
            }
            None => {
                self.rendered.clear();
                let outcome = renderer.write(&record, &mut self.rendered);
                let rendered = outcome.as_ref().map(|()| &self.rendered[..]);
                self.sink.selected(&Record { record, line, rendered })?
            }
        };
        Ok(if self.summary.selected < self.max_selected { flow } else { Break(()) })
    }
}
