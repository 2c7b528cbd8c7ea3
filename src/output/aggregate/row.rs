//! One row of some counts, and what rows can be sorted by.

use super::counts::CELL_END;
use super::{Counts, Statistic, Statistics};
use crate::filter::Column;
use crate::json::ordered;
use crate::logger::{Level, Own};
use crate::output::order::key;
use crate::time::{Clock, Time};

/// One combination in some [`Counts`].
#[derive(Clone, Copy)]
pub struct CountRow<'a> {
    pub(super) of: &'a Counts,
    pub(super) count: u64,
    /// In seconds since 1970.
    pub(super) start: Option<i64>,
    pub(super) cells: &'a [u8],
    pub(super) follows_gap: bool,
}

/// A column of some [`Counts`], to [sort](CountRow::sort_key) their rows by.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RowKey {
    /// The [count](CountRow::count).
    Count,
    /// The [start](CountRow::start) of the step.
    Start,
    /// The [cell](CountRow::cells) with this number, from 0.
    Cell(usize),
    /// One of the [statistics](CountRow::statistics).
    Statistic(Statistic),
}

impl<'a> CountRow<'a> {
    /// How many records have it.
    pub fn count(&self) -> u64 {
        self.count
    }

    /// The start of its step, in a histogram.
    pub fn start(&self) -> Option<Time> {
        self.start.map(Time::from_second)
    }

    /// For each field, the text of a string, the JSON of any other value, or nothing.
    pub fn cells(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.cell_bytes().map(|cell| str::from_utf8(cell).expect("only UTF-8 is indexed"))
    }

    /// Whether empty steps before this one have no rows.
    pub fn follows_gap(&self) -> bool {
        self.follows_gap
    }

    /// Those of its [described](crate::Searcher::describe) numbers. Each call works them out anew.
    pub fn statistics(&self) -> Statistics {
        Statistics::of(self.of.numbers(self))
    }

    /// Bytes that compare as these `columns` of the rows do, for [`slice::sort_by_cached_key`]. A
    /// cell stands for whatever it spells, and is ordered as a record's [key](crate::Searcher::sort_keys) is.
    pub fn sort_key(&self, columns: &[RowKey]) -> Vec<u8> {
        let (mut bytes, mut statistics) = (Vec::new(), None);
        for &column in columns {
            match column {
                RowKey::Count => bytes.extend(self.count.to_be_bytes()),
                RowKey::Start => bytes.extend(key::of_time(self.start())),
                RowKey::Cell(number) => self.push_cell(number, &mut bytes),
                RowKey::Statistic(statistic) => {
                    match statistics.get_or_insert_with(|| self.statistics()).get(statistic) {
                        Some(number) => ordered::push(number.as_str().as_bytes(), &mut bytes),
                        None => key::push_nothing(&mut bytes),
                    }
                }
            }
        }
        bytes
    }

    pub(super) fn cell_bytes(&self) -> impl Iterator<Item = &'a [u8]> + use<'a> {
        self.cells.split_inclusive(|&byte| byte == CELL_END).map(|cell| &cell[..cell.len() - 1])
    }

    fn push_cell(&self, number: usize, out: &mut Vec<u8>) {
        let cell = self.cell_bytes().nth(number).unwrap_or_default();
        match self.of.columns.get(number) {
            Some(Column::Own(Own::Time)) => out.extend(key::of_time(Clock::new().read_text(cell))),
            Some(Column::Own(Own::Level)) => out.push(key::of_level(Level::from_name(cell))),
            Some(column) => key::push_cell(cell, column.reading(), out),
            None => {}
        }
    }
}

impl std::fmt::Debug for CountRow<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        (f.debug_struct("CountRow").field("count", &self.count).field("start", &self.start()))
            .field("cells", &Vec::from_iter(self.cells()))
            .finish_non_exhaustive()
    }
}
