//! Listing the paths that the records have, with their types: `jsonfilter fields`.

use super::{Aggregator, Totals};
use crate::filter::{Path, TypeSet};
use crate::json::ValueType;
use crate::matcher::Leaf;
use crate::output::RenderError;
use crate::output::values::{LONGEST_EXAMPLE, example};
use crate::output::view::RecordView;
use crate::text::KeyMap;

/// Some records use ids as names, and so have no end of paths.
const MOST_PATHS: usize = 10_000;
/// One long name may be in every path, and is read again for each value under it.
const LONGEST_PATH: usize = 4096;

/// The paths in the selected records that lead to anything but an object or an array of objects.
/// They go on into the strings that the matcher looks [inside](crate::Matcher::inside).
///
/// It is made as [`Counts`](crate::Counts) are, with [`OutputFormat::Survey`](crate::OutputFormat).
#[derive(Clone, Debug, Default)]
pub struct Survey {
    by_key: KeyMap<Seen>,
    /// Numbers the records as they come.
    records: u64,
    has_left_out: bool,
}

/// One path in a [`Survey`].
#[derive(Clone, Debug)]
pub struct SurveyRow<'a> {
    path: Path,
    seen: &'a Seen,
}

#[derive(Clone, Debug)]
struct Seen {
    records: u64,
    /// The number of the last such record, so that a path in an array counts once for its record.
    last_record: u64,
    types: TypeSet,
    example: String,
}

pub(in crate::output) struct Surveyor;

impl Aggregator for Surveyor {
    fn add(&mut self, record: &mut RecordView, totals: &mut Totals) -> Result<(), RenderError> {
        totals.survey.records += 1;
        record.visit_leaves(|leaf| totals.survey.add_leaf(leaf))
    }
}

impl Survey {
    /// The rows, in the byte order of their paths as those are written.
    pub fn rows(&self) -> impl Iterator<Item = SurveyRow<'_>> {
        let row = |(key, seen)| SurveyRow { path: Leaf::path_of(key), seen };
        let mut rows: Vec<_> = self.by_key.iter().map(row).collect();
        rows.sort_by_cached_key(|row| row.path.to_string());
        rows.into_iter()
    }

    /// False if there were more than 10,000 paths, or one of over 4 KiB. Those that came first have
    /// rows, and their counts are exact.
    pub fn is_complete(&self) -> bool {
        !self.has_left_out
    }

    fn add_leaf(&mut self, leaf: Leaf) {
        let record = self.records;
        if let Some(seen) = self.seen(leaf.key, || example(leaf.json)) {
            seen.records += u64::from(std::mem::replace(&mut seen.last_record, record) != record);
            seen.types = seen.types.union(TypeSet::from_iter([leaf.value_type]));
        }
    }

    /// `more` must be complete, and of later records.
    pub(super) fn add(&mut self, more: &Survey) {
        for (key, later) in more.by_key.oldest_first() {
            if let Some(seen) = self.seen(key, || later.example.clone()) {
                seen.records += later.records;
                seen.types = seen.types.union(later.types);
            }
        }
    }

    pub(super) fn size(&self) -> usize {
        self.by_key.size() + self.by_key.len() * LONGEST_EXAMPLE
    }

    /// What is known of a path, unless it is new and there is no room.
    fn seen(&mut self, key: &[u8], example: impl FnOnce() -> String) -> Option<&mut Seen> {
        if key.len() > LONGEST_PATH || self.by_key.len() >= MOST_PATHS && !self.by_key.contains(key)
        {
            self.has_left_out = true;
            return None;
        }
        let new = || Seen { records: 0, last_record: 0, types: TypeSet::NONE, example: example() };
        Some(self.by_key.get_or_insert(key, new))
    }
}

impl SurveyRow<'_> {
    /// The path.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// In how many records it leads to such a value.
    pub fn records(&self) -> u64 {
        self.seen.records
    }

    /// The types of those values.
    pub fn types(&self) -> impl Iterator<Item = ValueType> + use<> {
        self.seen.types.iter()
    }

    /// The first of them as compact JSON, cut short with `…` after 60 characters.
    pub fn example(&self) -> &str {
        &self.seen.example
    }
}
