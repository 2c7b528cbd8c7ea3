//! Which fields give the records their own time, level and message, as `fields` tells a person.

use jsonfilter::{Path, Searcher, Value};

use super::paint;
use super::print::table::{Cell, Column, Kind, Table};
use super::request::QueryConfig;
use super::stdout::{Stdout, WriteError};

/// How many records of each input are looked at, and how many bytes of those.
const MOST_RECORDS: u64 = 100;
const MOST_BYTES: usize = 256 << 10;

/// Past this many records in all, no more are parsed.
const MOST_IN_ALL: usize = 5000;

const MOST_SHOWN: usize = 6;

pub struct OwnFields {
    query: QueryConfig,
    /// For the time, the level and the message, in the order in which they were met.
    taken: [Vec<Path>; 3],
    records: usize,
}

impl OwnFields {
    pub fn new(query: QueryConfig) -> OwnFields {
        OwnFields { query, taken: Default::default(), records: 0 }
    }

    pub fn configure(&self, searcher: Searcher) -> Searcher {
        searcher.first_objects(MOST_RECORDS, MOST_BYTES)
    }

    /// Looks at one of an input's first objects, which may be cut short.
    pub fn add(&mut self, json: &[u8]) {
        let Some(Ok(record)) = (self.records < MOST_IN_ALL).then(|| Value::from_slice(json)) else {
            return;
        };
        self.records += 1;
        let fields = self.query.explainer().own_fields(&self.query.narrowing, &record);
        for (taken, field) in self.taken.iter_mut().zip(fields) {
            taken.extend(field.filter(|field| taken.len() < MOST_SHOWN && !taken.contains(field)));
        }
    }

    /// Prints nothing if no record has any of them, since those are no logs.
    pub fn print(&self, width: usize, has_color: bool, out: &mut Stdout) -> Result<(), WriteError> {
        if self.taken.iter().all(Vec::is_empty) {
            return Ok(());
        }
        let mut table = Table::new(vec![
            Column::new("name", Kind::KeepWhole),
            Column::new("taken from", Kind::Text),
        ]);
        for (name, taken) in ["%time", "%level", "%message"].iter().zip(&self.taken) {
            let fields: Vec<_> = taken.iter().map(Path::to_string).collect();
            let fields = match fields.is_empty() {
                true => Cell::new("(no field)").styled(paint::DIM),
                false => Cell::new(&fields.join(", ")),
            };
            table.add([Cell::new(name), fields]);
        }
        out.line(b"")?;
        table.print(width, has_color, out)
    }
}
