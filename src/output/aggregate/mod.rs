//! From records to totals. Each kind is an [`Aggregator`] in a file of its own, and the [`Aggregation`]
//! runs whichever was chosen.
//!
//! A worker makes totals for its own batch, and those are added up as the batches are delivered. So
//! a batch that is thrown away, or cut short by `-m`, leaves no trace.

pub(super) mod count_by;
pub(super) mod counts;
pub(super) mod describe;
mod described;
mod numbers;
mod row;
mod statistics;
mod sum;
pub(super) mod survey;

pub use self::row::{CountRow, RowKey};
pub use self::statistics::{Statistic, Statistics};
use super::batch::WorkDone;
use super::view::{RecordView, Viewer};
use super::{Batch, BatchRecord, Counts, Needs, RecordBytes, RenderError, Shareable, Survey};
use crate::frame::Findings;
use crate::matcher::Picked;

/// A way to add records up.
pub(super) trait Aggregator: Shareable {
    /// Adds `record` to `totals`. After an error it must have added nothing.
    fn add(&mut self, record: &mut RecordView, totals: &mut Totals) -> Result<(), RenderError>;

    fn needs(&self) -> Needs {
        Needs::default()
    }

    /// Totals of no records, with room for about so many rows.
    fn empty_totals(&self, _rows: usize) -> Totals {
        Totals::default()
    }
}

/// A search fills in one of these, and leaves the others empty. The methods name every field, so
/// that a new one cannot be forgotten.
#[derive(Default)]
pub(crate) struct Totals {
    pub(crate) counts: Counts,
    pub(crate) survey: Survey,
}

impl Totals {
    /// `later` must be of records that come after these.
    fn add(&mut self, later: &Totals) {
        let Totals { counts, survey } = self;
        counts.add(&later.counts);
        survey.add(&later.survey);
    }

    /// A survey that has run out of room cannot be added to another. Which of its paths should
    /// have been kept depends on the records before it.
    fn can_be_added(&self) -> bool {
        let Totals { counts: _, survey } = self;
        survey.is_complete()
    }

    /// The memory that it takes.
    pub(super) fn size(&self) -> usize {
        let Totals { counts, survey } = self;
        size_of::<Totals>() + counts.size() + survey.size()
    }
}

/// One thread's aggregator, with what it has counted.
pub(crate) struct Aggregation {
    aggregator: Box<dyn Aggregator>,
    viewer: Viewer,
    /// On a worker, those of the batch at hand. In delivery, those of the whole search.
    totals: Totals,
    /// The most rows that a batch has had lately. The next is likely to have as many.
    usual_rows: usize,
}

impl Aggregation {
    pub(super) fn new(aggregator: Box<dyn Aggregator>, viewer: Viewer) -> Aggregation {
        let totals = aggregator.empty_totals(0);
        Aggregation { aggregator, viewer, totals, usual_rows: 0 }
    }

    pub(super) fn needs(&self) -> Needs {
        self.aggregator.needs()
    }

    pub(super) fn viewer(&mut self) -> &mut Viewer {
        &mut self.viewer
    }

    pub(super) fn totals(&mut self) -> &mut Totals {
        &mut self.totals
    }

    /// On a worker: counts the selected records among `findings`. If any one of them cannot be
    /// counted here, all are left to delivery, which can report it in its place.
    pub(super) fn count_ahead(&mut self, findings: &Findings, text: &[u8]) -> WorkDone {
        self.totals = self.aggregator.empty_totals(self.usual_rows.min(findings.list.len()));
        let mut picks = findings.picks.in_order();
        let is_done = findings.list.iter().filter(|it| it.is_selected()).all(|finding| {
            RecordBytes::new(finding, findings, text)
                .is_some_and(|record| self.count(record, picks(finding.records)).is_ok())
                && self.totals.can_be_added()
        });
        let totals = std::mem::take(&mut self.totals);
        self.usual_rows = totals.counts.len().max(self.usual_rows - self.usual_rows / 16);
        if is_done { WorkDone::Counted(Box::new(totals)) } else { WorkDone::Nothing }
    }

    /// In order: counts a selected record, unless a worker has.
    #[inline]
    pub(super) fn finish_record(&mut self, record: &BatchRecord) -> Result<(), RenderError> {
        if record.is_counted { Ok(()) } else { self.count(record.bytes.clone(), None) }
    }

    /// In order: adds what a worker counted of `batch`, as far as its records were `delivered`.
    pub(super) fn finish_batch(&mut self, batch: &Batch, delivered: u64) {
        let Some(totals) = batch.totals() else { return };
        if delivered == batch.findings().summary.selected {
            return self.totals.add(totals);
        }
        for record in batch.records().filter(|it| it.was_selected).take(delivered as usize) {
            self.count(record.bytes, None).expect("a worker has counted it without an error");
        }
    }

    /// Every record that is counted at all is counted here.
    #[inline]
    fn count(&mut self, record: RecordBytes, picked: Option<Picked>) -> Result<(), RenderError> {
        self.aggregator.add(&mut self.viewer.view(record, picked), &mut self.totals)
    }
}
