//! Gathering the numbers at a path for each row of the counts: `--describe`.

use std::ops::Range;

use super::count_by::CountBy;
use super::described::{Described, Seen};
use super::numbers::Amount;
use super::{Aggregator, Totals};
use crate::filter::{Column, Reading};
use crate::json::{ShortNumber, TokenKind, growth_limit, is_number, json_tokens, string};
use crate::output::view::RecordView;
use crate::output::{Needs, RenderError, values};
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

impl Aggregator for Describe {
    fn add(&mut self, record: &mut RecordView, totals: &mut Totals) -> Result<(), RenderError> {
        let (most_bytes, picked) = (growth_limit(record.bytes.raw), record.fields()?);
        let (values, described) = (picked.last_field(self.field), totals.counts.described());
        if let [one] = values
            && let Some(number) = ShortNumber::read(picked.json(one))
        {
            let amounts = [Amount::Double(number.to_f64())];
            self.rows.visit_keys(picked, 0, most_bytes, |key| described.count(key, &amounts))?;
            described.seen.has_number = true;
            return Ok(());
        }
        let mut seen = Seen::default();
        self.amounts.clear();
        for value in values {
            match picked.json(value) {
                json if json[0] == b'[' || value.is_among_many => {
                    self.take_elements(json, &mut seen)
                }
                json => self.take(json, &mut seen),
            }
        }
        let (amounts, bytes_in_each) = (&self.amounts, self.amounts.len() * size_of::<f64>());
        self.rows
            .visit_keys(picked, bytes_in_each, most_bytes, |key| described.count(key, amounts))?;
        described.seen.add(&seen);
        Ok(())
    }

    fn needs(&self) -> Needs {
        self.rows.needs()
    }

    fn empty_totals(&self, rows: usize) -> Totals {
        let mut totals = self.rows.empty_totals(0);
        *totals.counts.described() = Described::new(self.column.name().to_string(), rows);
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
