//! The findings of one text, with the bytes that they still need. The text itself is let go, so an
//! input with few matches takes next to no memory while it waits to be delivered.

use std::borrow::Cow;
use std::mem::size_of_val;

use super::record::OwnedRecord;
use super::{BufferPool, Keys, RecordBytes, Totals};
use crate::frame::{Finding, Findings};
use crate::logger::LevelGuess;

pub(crate) struct Batch {
    findings: Findings,
    /// Empty, unless the text was too large to copy from.
    text: Vec<u8>,
    work: WorkDone,
    /// All that there is to print is in one piece, with a line for each finding.
    has_only_lines: bool,
    /// The first level in it that was read from a number by a guess.
    pub(crate) level_guess: Option<LevelGuess>,
    /// If the records are to be sorted.
    pub(crate) keys: Option<Box<Keys>>,
}

/// What the output has made of a batch on the worker.
pub(super) enum WorkDone {
    Nothing,
    /// The records are printed as they are, so their copies serve as their lines.
    Verbatim,
    /// A line for each of the first findings, and the offset of each line feed.
    Rendered {
        lines: Vec<u8>,
        ends: Vec<usize>,
    },
    /// The totals of all the selected records.
    Counted(Box<Totals>),
}

/// A valid record, and what a worker has made of it.
#[derive(Clone)]
pub(crate) struct BatchRecord<'a> {
    pub(crate) bytes: RecordBytes<'a>,
    pub(super) was_selected: bool,
    pub(super) rendered: Option<&'a [u8]>,
    pub(super) is_counted: bool,
}

/// A copy of a [`BatchRecord`] that was not selected. It outlives its batch, since it may yet be
/// printed as context.
#[derive(Default)]
pub(crate) struct HeldRecord {
    record: OwnedRecord,
    rendered: Vec<u8>,
    is_rendered: bool,
}

impl WorkDone {
    pub(super) fn rendered_count(&self) -> usize {
        if let WorkDone::Rendered { ends, .. } = self { ends.len() } else { 0 }
    }
}

impl Batch {
    /// Keeps every finding with its bytes, and leaves all of the output's work to delivery.
    pub(crate) fn unrendered(findings: &Findings, text: Cow<[u8]>, buffers: &BufferPool) -> Batch {
        Batch::new(findings, text, WorkDone::Nothing, 0, buffers)
    }

    /// Keeps every finding. The selected records whose index is below `drop_bytes_before` lose their
    /// bytes, because the output has finished with them.
    ///
    /// Bytes are copied out of a borrowed `text`. An owned one is kept instead, since it is so large
    /// that a copy would double the memory in use.
    pub(super) fn new(
        findings: &Findings,
        text: Cow<[u8]>,
        work: WorkDone,
        drop_bytes_before: usize,
        buffers: &BufferPool,
    ) -> Batch {
        let needs_text = |index: usize, finding: &Finding| {
            !finding.is_copy && (index >= drop_bytes_before || !finding.is_selected())
        };
        let needed = findings.list.iter().enumerate().filter(|(index, it)| needs_text(*index, it));
        let drops_all = drop_bytes_before >= findings.list.len() && findings.are_all_selected();
        let needed = if drops_all { 0 } else { needed.map(|(_, it)| it.bytes.len() + 1).sum() };
        let is_copied = matches!(text, Cow::Borrowed(_));

        let mut list = findings.list.clone();
        let mut copies = buffers.take(findings.copies.len() + if is_copied { needed } else { 0 });
        copies.extend_from_slice(&findings.copies);
        let text = match text {
            _ if needed == 0 => Vec::new(),
            Cow::Owned(text) => text,
            Cow::Borrowed(text) => {
                for (_, finding) in list.iter_mut().enumerate().filter(|(i, it)| needs_text(*i, it))
                {
                    let start = copies.len();
                    copies.extend_from_slice(&text[finding.bytes.clone()]);
                    (finding.bytes, finding.is_copy) = (start..copies.len(), true);
                    // With this, a run of copies can be printed at once.
                    copies.push(b'\n');
                }
                Vec::new()
            }
        };
        let has_all_lines = match &work {
            WorkDone::Verbatim => is_copied && findings.copies.is_empty(),
            work => work.rendered_count() == list.len(),
        };
        Batch {
            has_only_lines: has_all_lines && !list.is_empty() && findings.are_all_selected(),
            findings: Findings {
                list,
                copies,
                parts: findings.parts.clone(),
                outsides: findings.outsides.clone(),
                ..counts(findings)
            },
            text,
            work,
            level_guess: None,
            keys: None,
        }
    }

    /// Keeps only the counts, for when delivery has no use for single records.
    pub(super) fn without_list(findings: &Findings, work: WorkDone) -> Batch {
        let findings = counts(findings);
        Batch {
            findings,
            text: Vec::new(),
            work,
            has_only_lines: false,
            level_guess: None,
            keys: None,
        }
    }

    #[inline]
    pub(crate) fn findings(&self) -> &Findings {
        &self.findings
    }

    #[inline]
    pub(crate) fn bytes(&self, finding: &Finding) -> &[u8] {
        self.findings.bytes(finding, &self.text)
    }

    /// The finding at `index` in the list, if it is a valid record.
    #[inline]
    pub(crate) fn record(&self, index: usize) -> Option<BatchRecord<'_>> {
        let finding = &self.findings.list[index];
        Some(BatchRecord {
            bytes: RecordBytes::new(finding, &self.findings, &self.text)?,
            was_selected: finding.is_selected(),
            rendered: self.rendered(index),
            is_counted: self.totals().is_some(),
        })
    }

    /// The valid records in the list.
    pub(crate) fn records(&self) -> impl Iterator<Item = BatchRecord<'_>> {
        (0..self.findings.list.len()).filter_map(|index| self.record(index))
    }

    /// All that there is to print, if the batch holds only selected records and has a line for each.
    pub(crate) fn lines(&self) -> Option<&[u8]> {
        match &self.work {
            _ if !self.has_only_lines => None,
            WorkDone::Rendered { lines, .. } => Some(lines),
            _ => Some(&self.findings.copies),
        }
    }

    /// The one of those at `index`, without its line feed.
    #[inline]
    pub(crate) fn line(&self, index: usize) -> &[u8] {
        self.rendered(index).unwrap_or_else(|| self.bytes(&self.findings.list[index]))
    }

    #[inline]
    fn rendered(&self, index: usize) -> Option<&[u8]> {
        let WorkDone::Rendered { lines, ends } = &self.work else { return None };
        let end = *ends.get(index)?;
        Some(&lines[index.checked_sub(1).map_or(0, |before| ends[before] + 1)..end])
    }

    #[inline]
    pub(super) fn totals(&self) -> Option<&Totals> {
        if let WorkDone::Counted(totals) = &self.work { Some(totals) } else { None }
    }

    pub(crate) fn recycle(self, buffers: &BufferPool) {
        buffers.give(self.findings.copies);
        if let WorkDone::Rendered { lines, .. } = self.work {
            buffers.give(lines);
        }
    }

    /// The memory that it owns.
    pub(crate) fn heap_size(&self) -> usize {
        let Findings { list, copies, parts, outsides, first_objects, .. } = &self.findings;
        let work = match &self.work {
            WorkDone::Nothing | WorkDone::Verbatim => 0,
            WorkDone::Rendered { lines, ends } => lines.capacity() + size_of_val(&ends[..]),
            WorkDone::Counted(totals) => totals.size(),
        };
        work + size_of_val(&list[..])
            + size_of_val(&parts[..])
            + size_of_val(&outsides[..])
            + copies.capacity()
            + first_objects.size()
            + self.text.len()
            + self.keys.as_ref().map_or(0, |keys| keys.size())
    }
}

/// Every field is named, so that a new count cannot be dropped here unnoticed.
fn counts(findings: &Findings) -> Findings {
    let Findings {
        summary,
        lines,
        times,
        without_object,
        text_lines,
        text_without_zone,
        ref first_objects,
        list: _,
        copies: _,
        parts: _,
        picks: _,
        outsides: _,
        timeline: _,
    } = *findings;
    let first_objects = first_objects.clone();
    Findings {
        summary,
        lines,
        times,
        without_object,
        text_lines,
        text_without_zone,
        first_objects,
        ..Findings::default()
    }
}

impl HeldRecord {
    /// Makes this a copy of `record`, in the buffers that it already has.
    pub(crate) fn set(&mut self, record: &BatchRecord) {
        self.record.set(&record.bytes);
        record.rendered.unwrap_or_default().clone_into(&mut self.rendered);
        self.is_rendered = record.rendered.is_some();
    }

    pub(crate) fn get(&self) -> BatchRecord<'_> {
        BatchRecord {
            bytes: self.record.get(),
            was_selected: false,
            rendered: self.is_rendered.then_some(&self.rendered),
            is_counted: false,
        }
    }

    pub(crate) fn capacity(&self) -> usize {
        self.record.capacity() + self.rendered.capacity()
    }
}
