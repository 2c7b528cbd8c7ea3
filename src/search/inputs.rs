//! The calling thread's side of a search: it feeds the pool with inputs, and gives each its turn.

use std::collections::VecDeque;
use std::fmt;
use std::iter::Fuse;
use std::path::{Path, PathBuf};

use super::delivery::Delivery;
use super::order::Outcome;
use super::pool::Pool;
use super::{SearchError, Searcher, Sink};
use crate::frame::Summary;
use crate::walk::{Input, Origin};

/// How many inputs the pool knows of ahead of their turn.
const MOST_QUEUED: usize = 256;

/// A search of many inputs. Each has its [`Turn`] in order, in which a [`Sink`] hears just what it
/// would from [`Searcher::search_file`], while the threads work on those that follow. Memory and
/// open files stay bounded however many there are. Dropping it stops the work.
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
pub struct Search<'a> {
    inputs: Fuse<Box<dyn Iterator<Item = Input> + 'a>>,
    /// The inputs that the pool has been given, from the one whose turn it is.
    queued: VecDeque<Queued>,
    pool: Pool,
    samples_wanted: u64,
}

struct Queued {
    path: PathBuf,
    is_walked: bool,
    /// Such an input may take any time, and the files after it may change meanwhile.
    waits_its_turn: bool,
}

/// An input whose turn has come. Dropping it passes over the input.
#[derive(Debug)]
pub struct Turn<'s, 'a>(&'s mut Search<'a>);

impl<'a> Search<'a> {
    pub(super) fn new(searcher: &Searcher, inputs: Box<dyn Iterator<Item = Input> + 'a>) -> Self {
        let (inputs, queued) = (inputs.fuse(), VecDeque::new());
        Search { inputs, queued, pool: Pool::new(searcher), samples_wanted: searcher.samples }
    }

    /// The next input's turn, unless all have had theirs.
    pub fn next_input(&mut self) -> Option<Turn<'_, 'a>> {
        loop {
            if self.queued.len() <= MOST_QUEUED / 2 {
                self.queue_inputs();
            }
            if !self.queued.front()?.is_walked || !self.pool.is_passed_over() {
                return Some(Turn(self));
            }
            self.end_turn();
        }
    }

    fn queue_inputs(&mut self) {
        let mut inputs = Vec::new();
        while self.queued.len() < MOST_QUEUED
            && !self.queued.back().is_some_and(|last| last.waits_its_turn)
            && let Some(input) = self.inputs.next()
        {
            self.queued.push_back(Queued {
                path: input.path.clone(),
                is_walked: matches!(input.origin, Origin::Walked),
                waits_its_turn: input.origin.waits_its_turn(),
            });
            inputs.push(input);
        }
        self.pool.queue(inputs);
    }

    fn end_turn(&mut self) {
        self.queued.pop_front();
        self.pool.end_turn(self.samples_wanted);
    }
}

impl Turn<'_, '_> {
    /// The input's path, or the name that it was given.
    pub fn path(&self) -> &Path {
        &self.0.queued[0].path
    }

    /// Tells `sink` what is in the input. If the sink stops the search, only this input ends.
    pub fn search(self, sink: &mut impl Sink) -> Result<Summary, SearchError> {
        let Search { pool, samples_wanted, .. } = self.0;
        let mut delivery = Delivery::new(sink, pool.searcher().max_selected, *samples_wanted);
        let ended = loop {
            match pool.next(&mut || delivery.sink.pause()) {
                Err(error) => break Err(SearchError::Sink(error)),
                Ok(Outcome::End(Ok(malformed))) => {
                    delivery.summary.malformed = malformed;
                    break Ok(());
                }
                Ok(Outcome::End(Err(error))) => break Err(error),
                Ok(Outcome::PassedOver) => break Ok(()),
                Ok(Outcome::Batch { batch, progress }) => {
                    match delivery.deliver(&batch, progress, pool.renderer()) {
                        Ok(flow) if flow.is_continue() => pool.recycle(batch),
                        stopped => break stopped.map(drop).map_err(SearchError::Sink),
                    }
                }
            }
        };
        let summary = delivery.summary;
        *samples_wanted = delivery.samples_wanted;
        sink.finished(&summary);
        ended?;
        pool.leave_file_at(summary.bytes).map_err(SearchError::Read)?;
        Ok(summary)
    }
}

impl Drop for Turn<'_, '_> {
    fn drop(&mut self) {
        self.0.end_turn();
    }
}

impl fmt::Debug for Search<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let next = self.queued.front().map(|input| &input.path);
        f.debug_struct("Search").field("next", &next).finish_non_exhaustive()
    }
}
