//! The rows in which one record is counted, each as a key: the start of its step if it has one, and
//! then its cells.

use std::ops::Range;

use crate::matcher::{Pick, Picked};
use crate::render::RenderError;
use crate::render::row::cell;
use crate::time::Steps;

const MOST_COMBINATIONS: usize = 10_000;

/// Ends each cell of a key. No text holds this byte.
pub(super) const CELL_END: u8 = 0xFF;

pub(super) struct Combinations {
    fields: usize,
    steps: Option<Steps>,
    /// The step of the last record, in which the next is likely to be too.
    step: Range<i64>,
    key: Vec<u8>,
    unescaped: Vec<u8>,
    /// The cells of a record, end to end, and for each field those that differ.
    cells: Vec<u8>,
    distinct: Vec<Vec<Range<usize>>>,
}

impl Combinations {
    pub(super) fn new(fields: usize, steps: Option<Steps>) -> Combinations {
        let [key, unescaped, cells] = Default::default();
        let distinct = vec![Vec::new(); fields];
        Combinations { fields, steps, step: 0..0, key, unescaped, cells, distinct }
    }

    pub(super) fn steps(&self) -> Option<&Steps> {
        self.steps.as_ref()
    }

    /// After an error it has visited none. Several keys may take `most_bytes` between them.
    #[inline]
    pub(super) fn visit(
        &mut self,
        picked: Picked,
        most_bytes: usize,
        mut visit: impl FnMut(&[u8]),
    ) -> Result<(), RenderError> {
        self.key.clear();
        if let Some(steps) = &self.steps {
            let second = picked.time.expect("a record without a time is not selected").second();
            if !self.step.contains(&second) {
                self.step = steps.start(second)..steps.next(second);
            }
            self.key.extend_from_slice(&self.step.start.to_le_bytes());
        }
        let start = self.key.len();
        for values in picked.fields(self.fields) {
            match values {
                [] => {}
                [one] => self.key.extend_from_slice(cell(picked.json(one), &mut self.unescaped)),
                _ => return self.visit_many(picked, start, most_bytes, &mut visit),
            }
            self.key.push(CELL_END);
        }
        visit(&self.key);
        Ok(())
    }

    /// The key's cells begin at `start`.
    #[inline(never)]
    fn visit_many(
        &mut self,
        picked: Picked,
        start: usize,
        most_bytes: usize,
        visit: &mut dyn FnMut(&[u8]),
    ) -> Result<(), RenderError> {
        self.cells.clear();
        let mut count = 1_usize;
        for (field, values) in picked.fields(self.fields).enumerate() {
            count = count.saturating_mul(self.find_distinct(field, picked, values));
        }
        if count > MOST_COMBINATIONS {
            return Err(RenderError::TooManyCombinations);
        }
        let in_all_keys = |choices: &Vec<Range<usize>>| {
            choices.iter().map(Range::len).sum::<usize>().saturating_mul(count / choices.len())
        };
        if self.distinct.iter().map(in_all_keys).fold(0, usize::saturating_add) > most_bytes {
            return Err(RenderError::TooMuchPicked);
        }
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

    /// Returns how many cells the field has, which is at least an empty one.
    fn find_distinct(&mut self, field: usize, picked: Picked, values: &[Pick]) -> usize {
        let (cells, distinct) = (&mut self.cells, &mut self.distinct[field]);
        distinct.clear();
        distinct.extend(values.is_empty().then_some(0..0));
        for value in values {
            let start = cells.len();
            cells.extend_from_slice(cell(picked.json(value), &mut self.unescaped));
            distinct.push(start..cells.len());
        }
        distinct.sort_unstable_by_key(|place| &cells[place.clone()]);
        distinct.dedup_by_key(|place| &cells[place.clone()]);
        distinct.len()
    }
}
