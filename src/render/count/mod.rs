//! From selected records to counts. A worker adds up its own batch, and the totals of the batches
//! are added in order, so a batch that is dropped or cut short leaves no trace.

mod combinations;
mod counts;
mod survey;

pub use counts::{CountRow, Counts};
pub use survey::{Survey, SurveyRow};

use self::combinations::Combinations;
use super::{OutputFormat, RecordBytes, RenderError};
use crate::filter::Fields;
use crate::frame::Findings;
use crate::json::growth_limit;
use crate::matcher::{Matcher, Picked, Rereader};
use crate::time::Steps;

/// A search adds to one of these two at most.
#[derive(Default)]
pub(crate) struct Totals {
    pub(crate) counts: Counts,
    pub(crate) survey: Survey,
}

impl Totals {
    pub(crate) fn add(&mut self, more: &Totals) {
        self.counts.add(&more.counts);
        self.survey.add(&more.survey);
    }

    /// The memory that it takes.
    pub(super) fn size(&self) -> usize {
        size_of::<Totals>() + self.counts.size() + self.survey.size()
    }
}

/// One thread's counter.
pub(crate) struct Counter {
    /// There are none in a survey.
    combinations: Option<Combinations>,
    rereader: Rereader,
    /// The most rows that a batch has lately had, which the next may well have too.
    rows: usize,
}

impl Counter {
    /// There is none for a format that is no count. `matcher` must pick the `fields`.
    pub(crate) fn new(
        format: OutputFormat,
        fields: Option<&Fields>,
        matcher: &Matcher,
    ) -> Option<Counter> {
        let by = |steps| Some(Combinations::new(fields.map_or(0, |it| it.0.len()), steps));
        let combinations = match format {
            OutputFormat::CountBy => by(None),
            OutputFormat::Histogram(step) => {
                by(Some(Steps::new(step, &matcher.narrowing()?.clock)))
            }
            OutputFormat::Survey => None,
            _ => return None,
        };
        Some(Counter { combinations, rereader: matcher.rereader(), rows: 0 })
    }

    /// Totals to which nothing has been added.
    pub(crate) fn totals(&self, rows: usize) -> Totals {
        let counts = self.combinations.as_ref().map(|it| Counts::new(it.steps().cloned(), rows));
        Totals { counts: counts.unwrap_or_default(), survey: Survey::default() }
    }

    /// The totals of the selected records in `text`. There are none if a record cannot be counted,
    /// or if it depends on the texts before what a survey has room for.
    pub(crate) fn count_all(&mut self, findings: &Findings, text: &[u8]) -> Option<Totals> {
        let mut totals = self.totals(self.rows.min(findings.list.len()));
        let mut picked = findings.picks.in_turn();
        for finding in &findings.list {
            let Some(body) = finding.selected() else { continue };
            let bytes =
                &(if finding.is_copy { &findings.copies } else { text })[finding.bytes.clone()];
            let record = RecordBytes::new(bytes, body, &findings.parts, &findings.copies);
            self.count(&record, picked(finding.records), &mut totals).ok()?;
            if !totals.survey.is_complete() {
                return None;
            }
        }
        self.rows = totals.counts.len().max(self.rows - self.rows / 16);
        Some(totals)
    }

    /// After an error it has added nothing.
    #[inline]
    pub(crate) fn count(
        &mut self,
        record: &RecordBytes,
        picked: Option<Picked>,
        totals: &mut Totals,
    ) -> Result<(), RenderError> {
        let json = record.json().ok_or(RenderError::NotAnObject)?;
        let Some(combinations) = &mut self.combinations else {
            totals.survey.start_record();
            self.rereader.visit_leaves(json, |leaf| totals.survey.add_leaf(leaf));
            return Ok(());
        };
        let picked =
            picked.or_else(|| self.rereader.pick(json, false)).ok_or(RenderError::TooMuchPicked)?;
        combinations.visit(picked, growth_limit(json), |key| totals.counts.count(key))
    }
}
