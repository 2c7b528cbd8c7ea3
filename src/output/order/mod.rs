//! The keys by which records are sorted. The sorting itself is a sink's job: see `sort/`.
//!
//! A worker's [`KeyMaker`] makes the [`Keys`] of a batch. In delivery, the [`KeyReader`] fills in what
//! depends on earlier batches, and watches for keys that do not seem to be what was meant.

mod check;
pub(super) mod key;
mod maker;
mod reader;

use std::ops::Range;

use self::key::Source;
pub(crate) use self::maker::KeyMaker;
pub(crate) use self::reader::KeyReader;
use super::RenderError;
use crate::filter::{Column, Fields};
use crate::logger::Own;
use crate::time::Time;

/// What a search makes its keys of.
#[derive(Clone, Debug)]
pub(crate) struct Order {
    columns: Vec<Column>,
    /// So many of the picked fields are the output's own. Those for the keys follow.
    first_field: usize,
}

/// The keys of a batch's findings.
#[derive(Default)]
pub(crate) struct Keys {
    bytes: Vec<u8>,
    /// For each finding, one for each column. They are empty for what is not sorted.
    parts: Vec<Part>,
    /// The findings that could not be given one.
    failures: Vec<(usize, RenderError)>,
    /// That of the last record in the batch's text that has one, selected or not.
    last_time: Option<Time>,
}

#[derive(Clone, Copy)]
struct Part {
    /// Its end in [`Keys::bytes`].
    end: usize,
    source: Source,
}

impl Order {
    pub(crate) fn new(keys: &Fields, first_field: usize) -> Order {
        let mut columns = Vec::new();
        for column in &keys.0 {
            // A repeat could settle no tie.
            columns.extend((!columns.contains(column)).then(|| column.clone()));
        }
        Order { columns, first_field }
    }

    pub(crate) fn has(&self, own: Own) -> bool {
        self.columns.contains(&Column::Own(own))
    }

    /// The columns that are picked as fields. Times and levels come from the heading, since their
    /// texts do not sort.
    pub(crate) fn fields(&self) -> impl Iterator<Item = &Column> {
        self.columns.iter().filter(|it| !matches!(it, Column::Own(Own::Time | Own::Level)))
    }
}

impl Keys {
    /// Whether every selected record has one.
    pub(crate) fn are_complete(&self) -> bool {
        self.failures.is_empty()
    }

    /// Fails if that at `index` has none.
    #[inline]
    pub(crate) fn check(&self, index: usize) -> Result<(), RenderError> {
        let place = self.failures.binary_search_by_key(&index, |failure| failure.0);
        place.map_or(Ok(()), |place| Err(self.failures[place].1.clone()))
    }

    /// The memory that they take.
    pub(super) fn size(&self) -> usize {
        self.bytes.capacity() + self.parts.capacity() * size_of::<Part>()
    }

    /// Where those of the `parts` with these numbers lie.
    #[inline]
    fn span(&self, parts: Range<usize>) -> Range<usize> {
        let end_before = |part: usize| part.checked_sub(1).map_or(0, |it| self.parts[it].end);
        end_before(parts.start)..end_before(parts.end)
    }
}
