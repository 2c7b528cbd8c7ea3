//! The result of counting by values or by time.

use std::cmp::Reverse;
use std::io;
use std::sync::Arc;

use super::CountRow;
use super::described::Described;
use super::numbers::Numbers;
use crate::filter::Column;
use crate::output::Caveat;
use crate::text::KeyMap;
use crate::time::{Steps, Time};

/// Ends each cell of a key. No text holds this byte, since it is not UTF-8.
pub(super) const CELL_END: u8 = 0xFF;

/// A longer run of empty steps is left out, so that one stray time cannot make millions of rows.
const MOST_EMPTY_STEPS: usize = 100;

/// How many selected records have each combination of values, in each step if it is a histogram.
///
/// It is a [`Sink`](crate::Sink), and adds up the counts of all the searches that it is given to.
///
/// ```
/// use jsonfilter::formats::Counts;
/// use jsonfilter::{Matcher, OutputFormat, Searcher};
///
/// let log = br#"{"ms":9,"tags":["a","b"]} {"ms":7,"tags":"b"} {"ms":1,"tags":["c"]}"#;
/// let searcher = Searcher::new(Matcher::new(&"ms > 5".parse()?))
///     .fields("tags".parse()?)
///     .format(OutputFormat::CountBy);
/// let mut counts = Counts::default();
/// searcher.search_slice(log, &mut counts)?;
/// let rows: Vec<_> = counts.rows().map(|row| (row.count(), row.cells().collect())).collect();
/// assert_eq!(rows, [(2, vec!["b"]), (1, vec!["a"])]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Counts {
    by_key: KeyMap<u64>,
    steps: Option<Steps>,
    /// What the cells are of.
    pub(super) columns: Arc<[Column]>,
    /// If there are statistics, the rows are here instead.
    described: Option<Box<Described>>,
}

impl Counts {
    pub(super) fn new(steps: Option<Steps>, columns: Arc<[Column]>, rows: usize) -> Counts {
        Counts { by_key: KeyMap::with_capacity(rows), steps, columns, described: None }
    }

    /// The rows in time order, then most frequent first, then in the byte order of their cells. A
    /// histogram without fields also has the empty steps between, except in a run of over 100.
    /// Statistics with no fields and no steps have their one row even if nothing was selected.
    pub fn rows(&self) -> impl Iterator<Item = CountRow<'_>> {
        self.rows_reaching(&[])
    }

    /// The same, but a histogram without fields also has a row for the step of each of `times`.
    #[doc(hidden)]
    pub fn rows_reaching<'a>(
        &'a self,
        times: &[Time],
    ) -> impl Iterator<Item = CountRow<'a>> + use<'a> {
        let described = self.described.iter().flat_map(|it| it.by_key.iter());
        let counts = self.by_key.iter().chain(described.map(|(key, (count, _))| (key, count)));
        let mut rows: Vec<_> = counts.map(|(key, &count)| self.row(key, count)).collect();
        let empty = self.row(&[], 0);
        if rows.is_empty()
            && self.described.is_some()
            && self.steps.is_none()
            && self.columns.is_empty()
        {
            rows.push(empty);
        }
        for time in times {
            let start = self.steps.as_ref().map(|steps| steps.start(time.second()));
            if start.is_some() && rows.iter().all(|row| row.start != start && row.cells.is_empty())
            {
                rows.push(CountRow { start, ..empty });
            }
        }
        let rank = |row: &CountRow| (row.start, Reverse(row.count));
        rows.sort_unstable_by(|one, other| {
            rank(one).cmp(&rank(other)).then_with(|| one.cell_bytes().cmp(other.cell_bytes()))
        });
        let mut last_start = None;
        rows.into_iter().flat_map(move |row| {
            let mut starts = self.empty_steps(std::mem::replace(&mut last_start, row.start), row);
            // With fields, an empty step has no cells to show, so it never gets a row.
            let follows_gap =
                starts.len() > if row.cells.is_empty() { MOST_EMPTY_STEPS } else { 0 };
            starts.truncate(if follows_gap { 0 } else { MOST_EMPTY_STEPS });
            let before = starts.into_iter().map(move |it| CountRow { start: Some(it), ..empty });
            before.chain([CountRow { follows_gap, ..row }])
        })
    }

    /// Gives each of `cells` a row, which is empty if it has none yet. These counts must be by one field alone.
    #[doc(hidden)]
    pub fn add_empty_rows<'a>(&mut self, cells: impl IntoIterator<Item = &'a str>) {
        for cell in cells {
            self.by_key.get_or_insert(&[cell.as_bytes(), &[CELL_END]].concat(), || 0);
        }
    }

    /// Signs that the statistics are not of what was meant.
    pub fn caveats(&self) -> Vec<Caveat> {
        self.described.iter().flat_map(|it| it.caveats()).collect()
    }

    /// Makes these ready to be added to as `other` would be. Rows with different steps of time have
    /// keys that cannot be told apart, so that fails if these have any such rows.
    pub(crate) fn adopt_columns(&mut self, other: &Counts) -> io::Result<()> {
        if self.steps != other.steps && self.len() > 0 {
            return Err(io::Error::other("these counts were made with other steps of time"));
        }
        if self.described.is_some() != other.described.is_some() && self.len() > 0 {
            return Err(io::Error::other(
                "counts with statistics cannot be added to those without",
            ));
        } else if self.len() == 0 {
            self.steps.clone_from(&other.steps);
            self.columns.clone_from(&other.columns);
            self.described = other.described.as_ref().map(|it| Box::new(it.emptied()));
        }
        Ok(())
    }

    #[inline]
    pub(super) fn count(&mut self, key: &[u8]) {
        *self.by_key.get_or_insert(key, || 0) += 1;
    }

    #[inline]
    pub(super) fn described(&mut self) -> &mut Described {
        self.described.get_or_insert_default()
    }

    pub(super) fn numbers(&self, row: &CountRow) -> Option<&Numbers> {
        let start = row.start.into_iter().flat_map(i64::to_le_bytes);
        let key = Vec::from_iter(start.chain(row.cells.iter().copied()));
        self.described.as_ref()?.by_key.get(&key).map(|(_, numbers)| numbers)
    }

    /// `more` must be of later records.
    pub(super) fn add(&mut self, more: &Counts) {
        more.by_key.iter().for_each(|(key, count)| *self.by_key.get_or_insert(key, || 0) += count);
        more.described.iter().for_each(|more| self.described().add(more));
    }

    pub(super) fn len(&self) -> usize {
        self.by_key.len() + self.described.as_ref().map_or(0, |it| it.by_key.len())
    }

    pub(super) fn size(&self) -> usize {
        self.by_key.size() + self.described.as_ref().map_or(0, |it| it.size())
    }

    fn row<'a>(&'a self, key: &'a [u8], count: u64) -> CountRow<'a> {
        let (start, cells) = match key.split_first_chunk().filter(|_| self.steps.is_some()) {
            Some((start, cells)) => (Some(i64::from_le_bytes(*start)), cells),
            None => (None, key),
        };
        CountRow { of: self, count, start, cells, follows_gap: false }
    }

    /// The starts of the steps between `last_start` and `row`, or enough to show that there are too many.
    fn empty_steps(&self, last_start: Option<i64>, row: CountRow) -> Vec<i64> {
        let Some(steps) = &self.steps else { return Vec::new() };
        let later = std::iter::successors(last_start, |&start| Some(steps.next(start))).skip(1);
        later.take_while(|&start| Some(start) < row.start).take(MOST_EMPTY_STEPS + 1).collect()
    }
}
