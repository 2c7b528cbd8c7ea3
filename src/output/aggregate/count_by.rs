//! Counting records by the values of their fields, and by time: `--count-by` and `--histogram`.
//!
//! Each row of the counts has a key: the start of its step of time, if there are steps, and then its
//! cells. A record with several values in a field is counted in a row for each combination.

use std::ops::Range;
use std::sync::Arc;

use super::counts::CELL_END;
use super::{Aggregator, Totals};
use crate::filter::Column;
use crate::json::growth_limit;
use crate::matcher::{Pick, Picked};
use crate::output::values::as_text;
use crate::output::view::RecordView;
use crate::output::{Arrays, Counts, Needs, RenderError};
use crate::time::Steps;

const MOST_COMBINATIONS: usize = 10_000;

pub(in crate::output) struct CountBy {
    columns: Arc<[Column]>,
    steps: Option<Steps>,
    /// The step of the last record. Finding a step is slow, and the next record is likely to be in
    /// the same one.
    step: Range<i64>,
    key: Vec<u8>,
    unescaped: Vec<u8>,
    /// The cells of a record, end to end, and for each field the places of those that differ.
    cells: Vec<u8>,
    distinct: Vec<Vec<Range<usize>>>,
}

impl Aggregator for CountBy {
    fn add(&mut self, record: &mut RecordView, totals: &mut Totals) -> Result<(), RenderError> {
        let most_bytes = growth_limit(record.bytes.raw);
        self.visit_keys(record.fields()?, 0, most_bytes, |key| totals.counts.count(key))
    }

    fn needs(&self) -> Needs {
        Needs { fields: Some(Arrays::Opened), time: self.steps.is_some(), ..Needs::default() }
    }

    fn empty_totals(&self, rows: usize) -> Totals {
        let counts = Counts::new(self.steps.clone(), self.columns.clone(), rows);
        Totals { counts, ..Totals::default() }
    }
}

impl CountBy {
    pub(in crate::output) fn new(columns: &[Column], steps: Option<Steps>) -> CountBy {
        let [key, unescaped, cells] = Default::default();
        let distinct = vec![Vec::new(); columns.len()];
        CountBy { columns: columns.into(), steps, step: 0..0, key, unescaped, cells, distinct }
    }

    pub(super) fn field_count(&self) -> usize {
        self.columns.len()
    }

    /// Visits the key of each row that the record is counted in, or none after an error. Several
    /// keys, and so many `bytes_in_each` row, may take `most_bytes` between them.
    #[inline]
    pub(super) fn visit_keys(
        &mut self,
        picked: Picked,
        bytes_in_each: usize,
        most_bytes: usize,
        mut visit: impl FnMut(&[u8]),
    ) -> Result<(), RenderError> {
        self.key.clear();
        if let Some(steps) = &self.steps {
            // A record that has no time is not selected, but an LDAP search knows nothing of times.
            let second = picked.time().ok_or(RenderError::NotAnObject)?.second();
            if !self.step.contains(&second) {
                self.step = steps.start(second)..steps.next(second);
            }
            self.key.extend_from_slice(&self.step.start.to_le_bytes());
        }
        let start = self.key.len();
        for values in picked.fields(self.columns.len()) {
            match values {
                [] => {}
                [one] => self.key.extend_from_slice(as_text(picked.json(one), &mut self.unescaped)),
                _ => {
                    return self.visit_combinations(
                        picked,
                        start,
                        bytes_in_each,
                        most_bytes,
                        &mut visit,
                    );
                }
            }
            self.key.push(CELL_END);
        }
        visit(&self.key);
        Ok(())
    }

    /// The slow way, for a record with several values in some field. The key's cells begin at `start`.
    #[inline(never)]
    fn visit_combinations(
        &mut self,
        picked: Picked,
        start: usize,
        bytes_in_each: usize,
        most_bytes: usize,
        visit: &mut dyn FnMut(&[u8]),
    ) -> Result<(), RenderError> {
        self.cells.clear();
        let mut count = 1_usize;
        for (field, values) in picked.fields(self.columns.len()).enumerate() {
            count = count.saturating_mul(self.find_distinct(field, picked, values));
        }
        // Only a record's own values can multiply beyond bounds.
        if count > MOST_COMBINATIONS && !matches!(self.columns[..], [Column::Rules(_)]) {
            return Err(RenderError::TooManyCombinations);
        }
        let in_all_keys = |choices: &Vec<Range<usize>>| {
            choices.iter().map(Range::len).sum::<usize>().saturating_mul(count / choices.len())
        };
        let in_rows = count.saturating_mul(bytes_in_each);
        if self.distinct.iter().map(in_all_keys).fold(in_rows, usize::saturating_add) > most_bytes {
            return Err(RenderError::TooMuchPicked);
        }
        // Each number stands for one combination, with a digit for each field.
        for mut number in 0..count {
            self.key.truncate(start);
            for choices in &self.distinct {
                self.key.extend_from_slice(&self.cells[choices[number % choices.len()].clone()]);
                self.key.push(CELL_END);
                number /= choices.len();
            }
            visit(&self.key);
        }
        Ok(())
    }

    /// Returns how many different cells the field has. A field with no value has one, which is empty.
    fn find_distinct(&mut self, field: usize, picked: Picked, values: &[Pick]) -> usize {
        let (cells, distinct) = (&mut self.cells, &mut self.distinct[field]);
        distinct.clear();
        distinct.extend(values.is_empty().then_some(0..0));
        for value in values {
            let start = cells.len();
            cells.extend_from_slice(as_text(picked.json(value), &mut self.unescaped));
            distinct.push(start..cells.len());
        }
        distinct.sort_unstable_by_key(|place| &cells[place.clone()]);
        distinct.dedup_by_key(|place| &cells[place.clone()]);
        distinct.len()
    }
}
