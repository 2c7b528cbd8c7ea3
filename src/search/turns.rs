//! The calling thread's side of a search: it gives each input its turn, in order.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::delivery::Delivery;
use super::order::Outcome;
use super::pool::Pool;
use super::task::Inputs;
use super::{Notice, SearchError, Setup, Sink};
use crate::frame::{Quota, Summary};
use crate::render::{Counts, Survey, Totals};

/// A search of many inputs. Each has its [`Turn`] in order, in which a [`Sink`] hears just what it
/// would from [`search_file`](super::Searcher::search_file), while the threads work on those that
/// follow. Memory and open files stay bounded however many there are. Dropping it stops the work.
///
/// Only regular files are read ahead of their turn. A walked file that has vanished gets none.
///
/// ```
/// use std::ops::ControlFlow;
///
/// use jsonfilter::{Matcher, Record, SearchError, Searcher, Sink, Walk};
///
/// struct Lines(Vec<u64>);
///
/// impl Sink for Lines {
///     fn selected(&mut self, record: &Record<'_>) -> std::io::Result<ControlFlow<()>> {
///         self.0.push(record.line());
///         Ok(ControlFlow::Continue(()))
///     }
/// }
///
/// let searcher = Searcher::new(Matcher::new(&"status = 504".parse()?));
/// let mut search = searcher.search_inputs(Walk::new("examples"));
/// let mut found = Vec::new();
/// while let Some(turn) = search.next_input() {
///     let (path, mut lines) = (turn.path().to_owned(), Lines(Vec::new()));
///     match turn.search(&mut lines) {
///         Ok(_) | Err(SearchError::NoRecords { .. }) => {}
///         Err(error) => eprintln!("{}: {error}", path.display()),
///     }
///     found.extend(lines.0.iter().map(|line| (path.clone(), *line)));
/// }
/// assert_eq!(found, [("examples/logs.ndjson".into(), 4)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Search {
    pool: Pool,
    samples_wanted: Quota,
    totals: Totals,
}

/// An input whose turn has come. Dropping it passes over the input.
#[derive(Debug)]
pub struct Turn<'a> {
    search: &'a mut Search,
    path: PathBuf,
}

impl Search {
    pub(super) fn new(setup: Setup, inputs: Inputs) -> Search {
        let mut pool = Pool::new(setup, inputs);
        let totals = pool.worker().counter.as_ref().map(|it| it.totals(0)).unwrap_or_default();
        Search { samples_wanted: pool.setup().samples, pool, totals }
    }

    /// The next input's turn, unless all have had theirs.
    pub fn next_input(&mut self) -> Option<Turn<'_>> {
        let path = self.pool.next_input()?;
        Some(Turn { search: self, path })
    }

    /// Ends the search, and gives what has been counted in all its inputs, if its
    /// [format](super::Searcher::format) is `CountBy` or `Histogram`.
    pub fn into_counts(self) -> Counts {
        self.totals.counts
    }

    /// The same for the format `Survey`.
    pub fn into_survey(self) -> Survey {
        self.totals.survey
    }
}

impl Turn<'_> {
    /// The input's path, or the name that it was given.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Tells `sink` what is in the input. If the sink stops the search, only this input ends.
    pub fn search(self, sink: &mut impl Sink) -> Result<Summary, SearchError> {
        let Search { pool, samples_wanted, totals } = self.search;
        let mut delivery = Delivery::new(sink, pool.setup(), *samples_wanted, totals);
        let ended = deliver_all(pool, &mut delivery);
        let summary = delivery.met();
        *samples_wanted = delivery.samples_wanted;
        sink.finished(&summary);
        ended?;
        if let Some(file) = pool.take_shared_file() {
            file.leave(summary.bytes).map_err(SearchError::Read)?;
        }
        Ok(summary)
    }
}

fn deliver_all(pool: &mut Pool, delivery: &mut Delivery<impl Sink>) -> Result<(), SearchError> {
    loop {
        let told = match pool.next(&mut || delivery.sink.pause()).map_err(SearchError::Sink)? {
            Outcome::Batch { batch, progress } => {
                match delivery.deliver(&batch, progress, pool.worker()) {
                    Ok(flow) if flow.is_continue() => pool.recycle(batch),
                    stopped => return stopped.map(drop).map_err(SearchError::Sink),
                }
                Ok(())
            }
            Outcome::Skipped(skipped) => {
                delivery.skipped = Some(Arc::new(skipped));
                Ok(())
            }
            Outcome::OutOfOrder => delivery.sink.notice(Notice::OutOfOrder),
            Outcome::NothingAtPath(arrays) => {
                delivery.sink.notice(Notice::NothingAtPath { arrays: &arrays })
            }
            Outcome::End(end) => {
                delivery.summary.malformed = end?;
                return delivery.end().map_err(SearchError::Sink);
            }
            Outcome::PassedOver => return Ok(()),
        };
        told.map_err(SearchError::Sink)?;
    }
}

impl Drop for Turn<'_> {
    fn drop(&mut self) {
        self.search.pool.end_turn(self.search.samples_wanted);
    }
}

impl fmt::Debug for Search {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Search").field("setup", self.pool.setup()).finish_non_exhaustive()
    }
}
