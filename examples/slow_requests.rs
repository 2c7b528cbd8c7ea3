//! Builds a filter in code and runs it over a reader: prints the API requests that failed or were
//! slow.
//!
//! ```sh
//! cargo run --example slow_requests < examples/logs.ndjson
//! ```

use std::error::Error;
use std::io::{self, Write};
use std::ops::ControlFlow;

use jsonfilter::filters::{Comparison, FilterError, Substring};
use jsonfilter::sinks::InvalidRecord;
use jsonfilter::{Filter, Matcher, Record, Searcher, Sink};

fn slow_or_failed() -> Result<Filter, FilterError> {
    let failed = Filter::compare("status", Comparison::greater_than(500).or_equal())?;
    let slow = Filter::compare("ms", Comparison::greater_than(900))?;
    let api = Filter::substring("path", Substring::new().starts_with("/api/"))?;
    Filter::and([api, Filter::or([failed, slow])?])
}

struct Printer<W>(W);

impl<W: Write> Sink for Printer<W> {
    fn selected(&mut self, record: &Record<'_>) -> io::Result<ControlFlow<()>> {
        self.0.write_all(record.bytes())?;
        self.0.write_all(b"\n")?;
        Ok(ControlFlow::Continue(()))
    }

    fn invalid(&mut self, record: &InvalidRecord<'_>) -> io::Result<ControlFlow<()>> {
        eprintln!("line {}: {record}", record.line());
        Ok(ControlFlow::Continue(()))
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let filter = slow_or_failed()?;
    let searcher = Searcher::new(Matcher::new(&filter));
    let summary = searcher.search_reader(io::stdin(), &mut Printer(io::stdout().lock()))?;
    let (selected, records) = (summary.selected, summary.records);
    eprintln!("{selected} of {records} records match {}", filter.to_expression());
    Ok(())
}
