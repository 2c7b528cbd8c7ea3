//! What delivery is going to want of an input. The pool works ahead of delivery, so it must be able
//! to ask: which records to keep, and whether to read on.

use super::context::{Context, ContextRange};
use super::limit::Limit;
use super::sample::{Sample, SampleShare};
use crate::frame::{Findings, FirstObjects, Quota};
use crate::output::Batch;

/// The settings that delivery applies. Other parts of a search ask the methods, and need not know
/// which setting is behind an answer.
#[derive(Debug)]
pub(in crate::search) struct DeliveryOptions {
    pub(in crate::search) limit: Limit,
    pub(in crate::search) context: Option<Context>,
    pub(in crate::search) sample: Sample,
    /// For each input.
    pub(in crate::search) first_objects: Quota,
}

/// Follows the batches of one input as they are put in order.
pub(in crate::search) struct Demand {
    records: u64,
    selected: u64,
    context: Option<ContextRange>,
    sample: SampleShare,
    first_objects: Quota,
}

impl DeliveryOptions {
    /// Whether any one selected record may be the last that is wanted.
    pub(in crate::search) fn may_stop_early(&self) -> bool {
        self.limit.is_set()
    }

    /// Whether some records that are not selected may be delivered.
    pub(in crate::search) fn wants_unselected(&self) -> bool {
        self.context.is_some()
    }

    /// Drops the records that are too far from any match, and from the ends of their text, to be context.
    pub(in crate::search) fn drop_unwanted(&self, findings: &mut Findings) {
        if let Some(context) = self.context {
            context.drop_distant(findings);
        }
    }
}

impl Demand {
    pub(in crate::search) fn new(options: &DeliveryOptions) -> Demand {
        Demand {
            records: 0,
            selected: 0,
            context: options.context.map(ContextRange::new),
            sample: options.sample.share(),
            first_objects: options.first_objects,
        }
    }

    /// The same for an input whose start has been delivered before.
    pub(in crate::search) fn later(options: &DeliveryOptions) -> Demand {
        Demand { first_objects: Quota::default(), ..Demand::new(options) }
    }

    /// Takes note of the input's next batch.
    pub(in crate::search) fn add(&mut self, batch: &Batch, options: &DeliveryOptions) {
        let findings = batch.findings();
        if let Some(context) = &mut self.context {
            let selected = findings.list.iter().filter(|finding| finding.is_selected());
            for finding in selected.take(options.limit.left_after(self.selected)) {
                context.add_selected(self.records + finding.records);
            }
        }
        for record in batch.records() {
            if self.sample.room().is_used_up() {
                break;
            }
            self.sample.take(&record);
        }
        findings.first_objects.iter().for_each(|it| self.first_objects.take(it.json.len()));
        self.records += findings.summary.records;
        // In LDIF, objects may be rare. While any are wanted, threads cannot share the input.
        if self.records >= FirstObjects::MOST_RECORDS {
            self.first_objects = Quota::default();
        }
        self.selected += findings.summary.selected;
    }

    /// How many of the next valid records the sample wants.
    pub(in crate::search) fn sample_room(&self) -> Quota {
        self.sample.room()
    }

    /// How many more objects are to be copied.
    pub(in crate::search) fn first_objects(&self) -> Quota {
        self.first_objects
    }

    /// Whether nothing more of the input is wanted.
    pub(in crate::search) fn is_met(&self, options: &DeliveryOptions) -> bool {
        options.limit.is_reached_by(self.selected) && !self.wants_later_records()
    }

    /// Whether records from before the first batch are wanted, even though none is selected.
    pub(in crate::search) fn wants_earlier_records(&self) -> bool {
        self.context.as_ref().is_some_and(ContextRange::starts_before_first_record)
    }

    /// Whether records from after the last batch are wanted, even if none is selected.
    pub(in crate::search) fn wants_later_records(&self) -> bool {
        self.context.as_ref().is_some_and(|context| context.ends_after(self.records))
    }
}
