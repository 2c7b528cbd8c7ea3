//! Gathering the numbers at a path for each row of the counts: `--describe`.

use std::ops::Range;

use super::count_by::CountBy;
use super::numbers::{Amount, Numbers};
use super::{Aggregator, Totals};
use crate::filter::{Column, Reading};
use crate::json::{TokenKind, growth_limit, is_number, json_tokens, string};
use crate::output::view::RecordView;
use crate::output::{Caveat, Needs, RenderError, values};
use crate::text::KeyMap;
use crate::time::duration;

pub(in crate::output) struct Describe {
    rows: CountBy,
    /// The described field is picked after those of the rows.
    field: usize,
    column: Column,
    /// Those of the record at hand.
    amounts: Vec<Amount>,
    unescaped: Vec<u8>,
}

/// The part of some [`Counts`](super::Counts) that statistics are made from.
#[derive(Clone, Debug, Default)]
pub(super) struct Described {
    name: String,
    /// Under the keys of the rows. One that has no number is not here.
    pub(super) by_key: KeyMap<Numbers>,
    seen: Seen,
}

/// What kinds of values there were.
#[derive(Clone, Debug, Default)]
struct Seen {
    has_number: bool,
    has_duration: bool,
    left_out: u64,
    example: Option<String>,
    needs_loose: bool,
}

impl Aggregator for Describe {
    fn add(&mut self, record: &mut RecordView, totals: &mut Totals) -> Result<(), RenderError> {
        let (most_bytes, picked) = (growth_limit(record.bytes.raw), record.fields()?);
        let mut seen = Seen::default();
        self.amounts.clear();
        for value in picked.last_field(self.field) {
            match picked.json(value) {
                json @ [b'[', ..] => self.take_elements(json, &mut seen),
                json if value.is_among_many => self.take_elements(json, &mut seen),
                json => self.take(json, &mut seen),
            }
        }
        let (counts, amounts) = (&mut totals.counts, &self.amounts);
        let bytes_in_each = amounts.len() * size_of::<f64>();
        self.rows
            .visit_keys(picked, bytes_in_each, most_bytes, |key| counts.describe(key, amounts))?;
        counts.described().seen.add(&seen);
        Ok(())
    }

    fn needs(&self) -> Needs {
        self.rows.needs()
    }

    fn empty_totals(&self, rows: usize) -> Totals {
        let mut totals = self.rows.empty_totals(rows);
        let (name, by_key) = (self.column.name().to_string(), KeyMap::with_capacity(rows));
        *totals.counts.described() = Described { name, by_key, seen: Seen::default() };
        totals
    }
}

impl Describe {
    pub(in crate::output) fn new(rows: CountBy, column: &Column) -> Describe {
        let (field, column) = (rows.field_count(), column.clone());
        Describe { rows, field, column, amounts: Vec::new(), unescaped: Vec::new() }
    }

    /// Takes the values in `json`, which may be several with commas between them, and opens their arrays.
    #[inline(never)]
    fn take_elements(&mut self, json: &[u8], seen: &mut Seen) {
        let (mut depth, mut object) = (0, 0);
        for (kind, Range { start, end }) in json_tokens(json) {
            match json[start] {
                b'{' if depth == 0 => (depth, object) = (1, start),
                b'{' => depth += 1,
                b'}' if depth == 1 => {
                    depth = 0;
                    self.take(&json[object..end], seen);
                }
                b'}' => depth -= 1,
                _ if depth == 0 && kind != TokenKind::Punctuation => {
                    self.take(&json[start..end], seen)
                }
                _ => {}
            }
        }
    }

    #[inline]
    fn take(&mut self, json: &[u8], seen: &mut Seen) {
        let (amount, is_duration) = match json {
            b"null" => return,
            [b'"', spelling @ .., _] => match string::unescaped(spelling, &mut self.unescaped) {
                text if is_number(text) => (Amount::parse(text), false),
                text => (duration::of_go(text).map(Amount::of_nanoseconds), true),
            },
            _ => (Amount::parse(json), false),
        };
        match amount {
            Some(amount) if json[0] != b'"' || self.column.reading() == Reading::Loose => {
                self.amounts.push(amount);
                *if is_duration { &mut seen.has_duration } else { &mut seen.has_number } = true;
            }
            _ => {
                seen.left_out += 1;
                seen.needs_loose |= amount.is_some();
                seen.example.get_or_insert_with(|| values::example(json));
            }
        }
    }
}

impl Described {
    /// One for the same field, of no records.
    pub(super) fn emptied(&self) -> Described {
        Described { name: self.name.clone(), ..Described::default() }
    }

    /// `later` must be of records that come after these.
    pub(super) fn add(&mut self, later: &Described) {
        self.seen.add(&later.seen);
        for (key, numbers) in later.by_key.iter() {
            self.by_key.get_or_insert(key, Numbers::default).add(numbers);
        }
    }

    pub(super) fn size(&self) -> usize {
        self.by_key.size() + self.by_key.iter().map(|(_, numbers)| numbers.size()).sum::<usize>()
    }

    /// These are of some records.
    pub(super) fn caveats(&self) -> impl Iterator<Item = Caveat> + use<> {
        let Seen { has_number, has_duration, left_out: values, needs_loose, .. } = self.seen;
        let example = self.seen.example.clone();
        let caveats = [
            example.map(|example| Caveat::NotNumbers { values, example, needs_loose }),
            (values == 0 && !has_number && !has_duration).then_some(Caveat::NoNumbers),
            (has_number && has_duration).then(|| Caveat::MixedUnits { field: self.name.clone() }),
        ];
        caveats.into_iter().flatten()
    }
}

impl Seen {
    #[inline]
    fn add(&mut self, later: &Seen) {
        self.has_number |= later.has_number;
        self.has_duration |= later.has_duration;
        self.needs_loose |= later.needs_loose;
        self.left_out += later.left_out;
        if self.example.is_none() {
            self.example.clone_from(&later.example);
        }
    }
}
