//! Finishing the keys in delivery, where the records before them are known.

use std::path::{Path, PathBuf};

use super::check::KeyCheck;
use super::key::{self, Source};
use super::{Keys, Order};
use crate::filter::Column;
use crate::logger::Own;
use crate::output::Caveat;
use crate::time::{Clock, Time};

pub(crate) struct KeyReader {
    /// One for each column.
    checks: Vec<KeyCheck>,
    time_column: Option<usize>,
    input: PathBuf,
    /// The last in the batches of that input so far.
    pub(crate) last_time: Option<Time>,
    /// A key in which that has been filled in.
    finished: Vec<u8>,
    has_records: bool,
    /// How many selected records have no time, and where the first is.
    timeless: Option<(u64, PathBuf, u64)>,
}

impl KeyReader {
    pub(crate) fn new(order: &Order, clock: &Clock) -> KeyReader {
        KeyReader {
            checks: order.columns.iter().map(|column| KeyCheck::new(column, clock)).collect(),
            time_column: order.columns.iter().position(|it| *it == Column::Own(Own::Time)),
            input: PathBuf::new(),
            last_time: None,
            finished: Vec::new(),
            has_records: false,
            timeless: None,
        }
    }

    pub(crate) fn start_input(&mut self, path: &Path) {
        path.clone_into(&mut self.input);
        self.last_time = None;
        self.checks.iter_mut().for_each(KeyCheck::start_input);
    }

    pub(crate) fn finish_batch(&mut self, keys: &Keys) {
        self.last_time = keys.last_time.or(self.last_time);
    }

    /// The key of the selected record at `index`, of which this takes note. `line` gives its number.
    #[inline(always)]
    pub(crate) fn of_record<'a>(
        &'a mut self,
        keys: &'a Keys,
        index: usize,
        line: impl FnOnce() -> u64,
    ) -> &'a [u8] {
        self.has_records = true;
        let first = index * self.checks.len();
        for (check, part) in self.checks.iter_mut().zip(first..) {
            check.add(keys.parts[part].source, &keys.bytes[keys.span(part..part + 1)]);
        }
        if self.time_column.is_some_and(|it| keys.parts[first + it].source == Source::Nothing) {
            self.timeless.get_or_insert_with(|| (0, self.input.clone(), line())).0 += 1;
        }
        self.key(keys, index)
    }

    /// The key of any finding.
    #[inline(always)]
    pub(crate) fn key<'a>(&'a mut self, keys: &'a Keys, index: usize) -> &'a [u8] {
        let first = index * self.checks.len();
        let whole = keys.span(first..first + self.checks.len());
        let lacking = self.time_column.filter(|it| keys.parts[first + it].source != Source::Other);
        match lacking.map(|column| keys.span(first + column..first + column + 1)) {
            Some(time) if keys.bytes[time.clone()] == key::of_time(None) => {
                self.finished.clear();
                self.finished.extend_from_slice(&keys.bytes[whole.start..time.start]);
                self.finished.extend(key::of_time(self.last_time));
                self.finished.extend_from_slice(&keys.bytes[time.end..whole.end]);
                &self.finished
            }
            _ => &keys.bytes[whole],
        }
    }

    pub(crate) fn caveats(&self) -> impl Iterator<Item = Caveat> {
        let timeless = self.timeless.clone();
        let timeless = timeless.map(|(records, path, line)| Caveat::NoTime { records, path, line });
        // That one says all there is to say of the time.
        let checks = self.checks.iter().enumerate();
        let checks =
            checks.filter(|(column, _)| self.has_records && Some(*column) != self.time_column);
        checks.flat_map(|(_, check)| check.caveats()).chain(timeless)
    }
}
