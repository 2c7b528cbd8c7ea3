//! The records around a selected one. A worker keeps those of its text that may be context,
//! whatever the texts beside it hold. Once the batches are in order, it shows which really are.

use std::collections::VecDeque;

use crate::frame::{Findings, What};
use crate::render::{Batch, KeptRecord, RecordBytes};

/// The buffers of a record that is no longer held go to the next, up to this size.
const MOST_REUSED: usize = 4096;

/// How many records are wanted before and after each selected one.
#[derive(Clone, Copy, Debug)]
pub(super) struct Context {
    pub(super) before: u64,
    pub(super) after: u64,
}

impl Context {
    /// Drops the records that are near neither a selected one nor an end of their text.
    pub(super) fn thin_out(self, findings: &mut Findings) {
        let selected = findings.list.iter().filter(|it| it.selected().is_some());
        let beyond = findings.summary.records + 1;
        let mut anchors =
            selected.map(|it| it.records).chain([beyond]).collect::<Vec<_>>().into_iter();
        let (mut last, mut next) = (0, anchors.next().unwrap_or(beyond));
        findings.list.retain(|finding| match finding.what {
            What::Record { verdict: Ok(true), .. } => {
                (last, next) = (next, anchors.next().unwrap_or(beyond));
                true
            }
            What::Record { verdict: Ok(false), is_sample: false, .. } => {
                finding.records - last <= self.after || next - finding.records <= self.before
            }
            _ => true,
        });
    }
}

/// How far the context of an input's selected records reaches. Records are numbered from 1.
pub(super) struct ContextReach {
    context: Context,
    records: u64,
    /// How many more may be selected.
    room: u64,
    first_selected: Option<u64>,
    last_wanted: u64,
}

impl ContextReach {
    pub(super) fn new(context: Context, max_selected: u64) -> ContextReach {
        ContextReach {
            context,
            records: 0,
            room: max_selected,
            first_selected: None,
            last_wanted: 0,
        }
    }

    pub(super) fn add(&mut self, batch: &Batch) {
        for finding in batch.list.iter().filter(|it| it.selected().is_some()) {
            let Some(room) = self.room.checked_sub(1) else { break };
            let number = self.records + finding.records;
            self.first_selected.get_or_insert(number);
            (self.room, self.last_wanted) = (room, number.saturating_add(self.context.after));
        }
        self.records += batch.summary.records;
    }

    /// Whether it reaches back past the first record that was read.
    pub(super) fn starts_earlier(&self) -> bool {
        self.first_selected.is_some_and(|first| first <= self.context.before)
    }

    /// Whether it reaches on past the last.
    pub(super) fn ends_later(&self) -> bool {
        self.last_wanted > self.records
    }
}

/// A valid record on its way to the sink.
#[derive(Clone)]
pub(super) struct Found<'a> {
    pub(super) record: RecordBytes<'a>,
    /// Among the input's valid records, and among the lines that were read.
    pub(super) number: u64,
    pub(super) line: u64,
    /// If a worker has rendered it.
    pub(super) rendered: Option<&'a [u8]>,
}

/// The latest records that the sink has not been given, in case a selected one follows.
#[derive(Default)]
pub(super) struct Lookback(VecDeque<Held>);

#[derive(Default)]
struct Held {
    record: KeptRecord,
    number: u64,
    line: u64,
    rendered: Vec<u8>,
    is_rendered: bool,
}

impl Lookback {
    /// Keeps `found`, and no more than `most` in all.
    pub(super) fn hold(&mut self, found: &Found, most: u64) {
        if most == 0 {
            return;
        }
        let oldest = if self.0.len() as u64 == most { self.0.pop_front() } else { None };
        // Otherwise each place would come to keep the buffers of the largest record.
        let is_small =
            |held: &Held| held.record.capacity() + held.rendered.capacity() <= MOST_REUSED;
        let mut held = oldest.filter(is_small).unwrap_or_default();
        held.record.set(&found.record);
        found.rendered.unwrap_or_default().clone_into(&mut held.rendered);
        let Found { number, line, .. } = *found;
        self.0.push_back(Held { number, line, is_rendered: found.rendered.is_some(), ..held });
    }

    /// Oldest first.
    pub(super) fn iter(&self) -> impl Iterator<Item = Found<'_>> {
        self.0.iter().map(|held| Found {
            record: held.record.get(),
            number: held.number,
            line: held.line,
            rendered: held.is_rendered.then_some(&held.rendered),
        })
    }

    pub(super) fn clear(&mut self) {
        self.0.clear();
    }
}
