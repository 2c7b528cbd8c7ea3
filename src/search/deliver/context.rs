//! `-A`, `-B` and `-C`: the records around a selected one.
//!
//! A worker sees only its own text, so it keeps every record that might be context. Once the
//! batches are in order, a [`ContextWindow`] picks those that really are.

use std::collections::VecDeque;
use std::ops::ControlFlow::{Break, Continue};

use super::Flow;
use crate::frame::{FindingKind, Findings};
use crate::output::{BatchRecord, HeldRecord};

/// The buffers of a record that is no longer held go to the next, up to this size.
const MOST_REUSED: usize = 4096;

/// How many records are wanted before and after each selected one.
#[derive(Clone, Copy, Debug)]
pub(in crate::search) struct Context {
    pub(in crate::search) before: u64,
    pub(in crate::search) after: u64,
}

/// How far the context of an input's selected records reaches, by the records' numbers.
pub(super) struct ContextRange {
    context: Context,
    first_selected: Option<u64>,
    last_wanted: u64,
}

/// Takes the records of one input in order, and passes on the selected ones with their context.
pub(super) struct ContextWindow {
    range: ContextRange,
    /// The latest records that have not been passed on, in case a selected one follows.
    held: VecDeque<Held>,
    last_passed: Option<u64>,
}

/// A valid record and its place in the input. Both numbers start at 1.
pub(super) struct Numbered<'a> {
    pub(super) record: BatchRecord<'a>,
    /// Among the valid records.
    pub(super) number: u64,
    pub(super) line: u64,
}

/// Why a record is passed on.
pub(super) struct Placement {
    pub(super) is_selected: bool,
    /// Whether the record before it was not passed on.
    pub(super) starts_group: bool,
}

#[derive(Default)]
struct Held {
    record: HeldRecord,
    number: u64,
    line: u64,
}

impl Context {
    /// Drops the records that are near neither a selected one nor an end of their text. Those near
    /// an end stay, because the text beside it may hold a selected one.
    pub(super) fn drop_distant(self, findings: &mut Findings) {
        let selected = findings.list.iter().filter(|it| it.is_selected()).map(|it| it.records);
        let mut selected = selected.collect::<Vec<_>>().into_iter();
        // The ends count as selected records, just before the first and just after the last.
        let end = findings.summary.records + 1;
        let (mut last, mut next) = (0, selected.next().unwrap_or(end));
        findings.list.retain(|finding| match finding.kind {
            FindingKind::Record { verdict: Ok(true), .. } => {
                (last, next) = (next, selected.next().unwrap_or(end));
                true
            }
            FindingKind::Record { verdict: Ok(false), .. } => {
                finding.records - last <= self.after || next - finding.records <= self.before
            }
            _ => true,
        });
    }
}

impl ContextRange {
    pub(super) fn new(context: Context) -> ContextRange {
        ContextRange { context, first_selected: None, last_wanted: 0 }
    }

    pub(super) fn add_selected(&mut self, number: u64) {
        self.first_selected.get_or_insert(number);
        self.last_wanted = number.saturating_add(self.context.after);
    }

    pub(super) fn starts_before_first_record(&self) -> bool {
        self.first_selected.is_some_and(|first| first <= self.context.before)
    }

    pub(super) fn ends_after(&self, number: u64) -> bool {
        self.last_wanted > number
    }
}

impl ContextWindow {
    pub(super) fn new(context: Context) -> ContextWindow {
        ContextWindow {
            range: ContextRange::new(context),
            held: VecDeque::new(),
            last_passed: None,
        }
    }

    /// Whether the next record will be passed on even if it is not selected.
    pub(super) fn wants_next(&self) -> bool {
        self.last_passed.is_some_and(|last| self.range.ends_after(last))
    }

    /// Takes the next record, and calls `give` for each that is now known to be wanted.
    pub(super) fn pass(
        &mut self,
        found: Numbered,
        is_selected: bool,
        mut give: impl FnMut(Numbered, Placement) -> Flow,
    ) -> Flow {
        if !is_selected && !self.range.ends_after(found.number - 1) {
            self.hold(&found);
            return Ok(Continue(()));
        }
        let mut pass = |found: Numbered, is_selected| {
            let starts_group = self.last_passed.replace(found.number) != Some(found.number - 1);
            give(found, Placement { is_selected, starts_group })
        };
        if is_selected {
            self.range.add_selected(found.number);
            for Held { record, number, line } in self.held.drain(..) {
                if pass(Numbered { record: record.get(), number, line }, false)?.is_break() {
                    return Ok(Break(()));
                }
            }
        }
        pass(found, is_selected)
    }

    fn hold(&mut self, found: &Numbered) {
        let most = self.range.context.before;
        if most == 0 {
            return;
        }
        let oldest = if self.held.len() as u64 == most { self.held.pop_front() } else { None };
        // If large buffers were reused too, every place would in time be as large as the largest.
        let mut held = oldest.filter(|it| it.record.capacity() <= MOST_REUSED).unwrap_or_default();
        held.record.set(&found.record);
        self.held.push_back(Held { number: found.number, line: found.line, ..held });
    }
}
