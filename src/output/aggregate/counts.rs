//! The result of counting by values or by time.

use std::cmp::Reverse;
use std::io;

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
}

/// One combination in some [`Counts`].
#[derive(Clone, Copy, Debug)]
pub struct CountRow<'a> {
    count: u64,
    /// In seconds since 1970.
    start: Option<i64>,
    cells: &'a [u8],
    follows_gap: bool,
}

impl Counts {
    pub(super) fn new(steps: Option<Steps>, rows: usize) -> Counts {
        Counts { by_key: KeyMap::with_capacity(rows), steps }
    }

    /// The rows in time order, then most frequent first, then in the byte order of their cells. A
    /// histogram without fields also has the empty steps between, except in a run of over 100.
    pub fn rows(&self) -> impl Iterator<Item = CountRow<'_>> {
        self.rows_reaching(&[])
    }

    /// The same, but a histogram without fields also has a row for the step of each of `times`.
    #[doc(hidden)]
    pub fn rows_reaching<'a>(
        &'a self,
        times: &[Time],
    ) -> impl Iterator<Item = CountRow<'a>> + use<'a> {
        let mut rows: Vec<_> =
            self.by_key.iter().map(|(key, &count)| self.row(key, count)).collect();
        for time in times {
            let start = self.steps.as_ref().map(|steps| steps.start(time.second()));
            if start.is_some() && rows.iter().all(|row| row.start != start && row.cells.is_empty())
            {
                rows.push(CountRow { count: 0, start, cells: &[], follows_gap: false });
            }
        }
        let rank = |row: &CountRow| (row.start, Reverse(row.count));
        rows.sort_unstable_by(|one, other| {
            rank(one).cmp(&rank(other)).then_with(|| one.cell_bytes().cmp(other.cell_bytes()))
        });
        let mut last_start = None;
        rows.into_iter().flat_map(move |row| {
            let mut empty = self.empty_steps(std::mem::replace(&mut last_start, row.start), row);
            // With fields, an empty step has no cells to show, so it never gets a row.
            let follows_gap = empty.len() > if row.cells.is_empty() { MOST_EMPTY_STEPS } else { 0 };
            empty.truncate(if follows_gap { 0 } else { MOST_EMPTY_STEPS });
            let empty =
                empty.into_iter().map(move |it| CountRow { count: 0, start: Some(it), ..row });
            empty.chain([CountRow { follows_gap, ..row }])
        })
    }

    /// Makes these ready to be added to as `other` would be. Rows with different steps of time have
    /// keys that cannot be told apart, so that fails if these have any such rows.
    pub(crate) fn adopt_steps(&mut self, other: &Counts) -> io::Result<()> {
        if self.steps != other.steps && self.len() > 0 {
            return Err(io::Error::other("these counts were made with other steps of time"));
        }
        self.steps.clone_from(&other.steps);
        Ok(())
    }

    #[inline]
    pub(super) fn count(&mut self, key: &[u8]) {
        *self.by_key.get_or_insert(key, || 0) += 1;
    }

    pub(super) fn add(&mut self, more: &Counts) {
        more.by_key.iter().for_each(|(key, count)| *self.by_key.get_or_insert(key, || 0) += count);
    }

    pub(super) fn len(&self) -> usize {
        self.by_key.len()
    }

    pub(super) fn size(&self) -> usize {
        self.by_key.size()
    }

    fn row<'a>(&self, key: &'a [u8], count: u64) -> CountRow<'a> {
        let (start, cells) = match key.split_first_chunk().filter(|_| self.steps.is_some()) {
            Some((start, cells)) => (Some(i64::from_le_bytes(*start)), cells),
            None => (None, key),
        };
        CountRow { count, start, cells, follows_gap: false }
    }

    /// The starts of the steps between `last_start` and `row`, or enough to show that there are too many.
    fn empty_steps(&self, last_start: Option<i64>, row: CountRow) -> Vec<i64> {
        let Some(steps) = &self.steps else { return Vec::new() };
        let later = std::iter::successors(last_start, |&start| Some(steps.next(start))).skip(1);
        later.take_while(|&start| Some(start) < row.start).take(MOST_EMPTY_STEPS + 1).collect()
    }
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

    fn cell_bytes(&self) -> impl Iterator<Item = &'a [u8]> + use<'a> {
        self.cells.split_inclusive(|&byte| byte == CELL_END).map(|cell| &cell[..cell.len() - 1])
    }
}
