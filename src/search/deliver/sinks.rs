//! Ready-made sinks, for programs that want little.

use std::io::{self, Write};
use std::ops::ControlFlow::{self, Continue};

use super::{Record, Sink};
use crate::output::{Counts, Survey};
use crate::sort::Sorter;

/// A sink that calls `selected` with each selected record. An error ends the search.
///
/// Invalid records are only counted, so look at the [`Summary`](crate::Summary) afterwards.
///
/// ```
/// use jsonfilter::{Matcher, Searcher, sinks};
///
/// let log = b"{\"status\":200}\n{\"status\":503}\n";
/// let mut lines = Vec::new();
/// let mut sink = sinks::from_fn(|record| Ok(lines.push(record.line())));
/// Searcher::new(Matcher::new(&"status >= 500".parse()?)).search_slice(log, &mut sink)?;
/// assert_eq!(lines, [2]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn from_fn<F: FnMut(&Record<'_>) -> io::Result<()>>(selected: F) -> FnSink<F> {
    FnSink(selected)
}

/// A sink that writes each selected record and its context to `writer`, in the searcher's
/// [format](crate::Searcher::format) and with a line feed after each.
///
/// A record that cannot be [rendered](Record::rendered) ends the search with an error. Invalid
/// records are only counted, so look at the [`Summary`](crate::Summary) afterwards. The writer is
/// flushed whenever the search waits for a stream, but the last flush is yours to make.
///
/// ```
/// use jsonfilter::{Matcher, Searcher, sinks};
///
/// let log = b"{\"id\":1,\"status\":200}\n{\"id\":2,\"status\":503}\n";
/// let searcher = Searcher::new(Matcher::new(&"status >= 500".parse()?)).fields("id".parse()?);
/// let mut out = Vec::new();
/// searcher.search_slice(log, &mut sinks::from_writer(&mut out))?;
/// assert_eq!(out, b"{\"id\":2}\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn from_writer<W: Write>(writer: W) -> WriteSink<W> {
    WriteSink(writer)
}

/// The sink that [`from_fn`] makes.
#[derive(Clone, Debug)]
pub struct FnSink<F>(F);

/// The sink that [`from_writer`] makes.
#[derive(Clone, Debug)]
pub struct WriteSink<W>(W);

impl<F: FnMut(&Record<'_>) -> io::Result<()>> Sink for FnSink<F> {
    fn selected(&mut self, record: &Record<'_>) -> io::Result<ControlFlow<()>> {
        self.0(record).map(Continue)
    }
}

impl<W: Write> Sink for WriteSink<W> {
    fn selected(&mut self, record: &Record<'_>) -> io::Result<ControlFlow<()>> {
        self.0.write_all(rendered(record)?)?;
        self.0.write_all(b"\n").map(Continue)
    }

    fn context(&mut self, record: &Record<'_>) -> io::Result<ControlFlow<()>> {
        self.selected(record)
    }

    fn print_lines(&mut self, lines: &[u8]) -> io::Result<bool> {
        self.0.write_all(lines).map(|()| true)
    }

    fn pause(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

/// Takes the counts of a search whose format is `CountBy` or `Histogram`. A record that cannot be
/// counted ends the search with an error.
impl Sink for Counts {
    fn selected(&mut self, record: &Record<'_>) -> io::Result<ControlFlow<()>> {
        Err(not_counted(record))
    }

    fn counts(&mut self) -> Option<&mut Counts> {
        Some(self)
    }
}

/// Takes the paths of a search whose format is `Survey`.
impl Sink for Survey {
    fn selected(&mut self, record: &Record<'_>) -> io::Result<ControlFlow<()>> {
        Err(not_counted(record))
    }

    fn survey(&mut self) -> Option<&mut Survey> {
        Some(self)
    }
}

/// Takes each selected record in the searcher's format. One that cannot be rendered ends the search
/// with an error.
impl Sink for Sorter {
    fn selected(&mut self, record: &Record<'_>) -> io::Result<ControlFlow<()>> {
        self.add(record.sort_key(), rendered(record)?).map(Continue)
    }

    fn sorter(&mut self) -> Option<&mut Sorter> {
        Some(self)
    }
}

fn rendered<'a>(record: &Record<'a>) -> io::Result<&'a [u8]> {
    record.rendered().map_err(|error| io::Error::other(format!("line {}: {error}", record.line())))
}

/// A format that counts gives the sink only the records that it has failed on.
fn not_counted(record: &Record) -> io::Error {
    let wrong_format = || io::Error::other("the searcher's format prints records, and counts none");
    rendered(record).err().unwrap_or_else(wrong_format)
}
