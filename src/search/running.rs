//! A search while it runs: the calling thread takes the inputs in turn.

use std::sync::{Arc, Mutex};
use std::{fmt, iter, mem};

use super::Turn;
use super::follow::Poller;
use super::plan::Plan;
use super::pool::Pools;
use super::source::Inputs;
use crate::output::{BufferPool, Caveat, Counts, KeyReader, Omission, Output, Survey};

/// A search of many inputs. Each has its [`Turn`] in order, in which a [`Sink`](super::Sink) hears just what it
/// would from [`search_file`](super::Searcher::search_file), while the threads work on those that
/// follow. Memory and open files stay bounded however many there are. Dropping it stops the work.
///
/// Only regular files are read ahead of their turn. A walked file that has vanished gets none.
///
/// A tar or zip file is taken as a directory: each of its members has a turn, under a path such as
/// `bundle.tgz/app.log`. Damage to the archive has one of its own after them.
///
/// ```
/// use jsonfilter::searches::SearchError;
/// use jsonfilter::{Matcher, Searcher, Walk, sinks};
///
/// let searcher = Searcher::new(Matcher::new(&"status = 504".parse()?));
/// let mut search = searcher.search_inputs(Walk::new("examples"));
/// let mut found = Vec::new();
/// while let Some(turn) = search.next_input() {
///     let path = turn.path().to_owned();
///     let mut sink = sinks::from_fn(|record| Ok(found.push((path.clone(), record.line()))));
///     match turn.search(&mut sink) {
///         Ok(_) | Err(SearchError::NoRecords { .. }) => {}
///         Err(error) => eprintln!("{}: {error}", path.display()),
///     }
/// }
/// assert_eq!(found, [("examples/logs.ndjson".into(), 4)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Search {
    pub(super) plan: Arc<Plan>,
    pub(super) pools: Pools,
    /// For a search that follows its inputs. The lock is never waited for, but lets threads share a search.
    pub(super) poller: Option<Mutex<Poller>>,
    /// Finishes the records as they are delivered, and keeps the totals of the whole search.
    pub(super) output: Output,
    pub(super) key_reader: Option<KeyReader>,
    pub(super) selected: u64,
    /// Whether the inputs at hand may still have any.
    has_turns: bool,
    pub(super) buffers: BufferPool,
}

impl Search {
    pub(super) fn new(plan: Arc<Plan>, inputs: Inputs, poller: Option<Poller>) -> Search {
        let buffers = BufferPool::default();
        let pools = Pools::new(plan.clone(), inputs, buffers.clone());
        let (output, key_reader, poller) =
            (plan.output(), plan.key_reader(), poller.map(Mutex::new));
        Search { plan, pools, poller, output, key_reader, selected: 0, has_turns: true, buffers }
    }

    /// The next input's turn, unless all have had theirs. If the search
    /// [follows](super::Searcher::follow) them, there may be more after a [wait](Self::wait).
    pub fn next_input(&mut self) -> Option<Turn<'_>> {
        self.has_turns = false;
        let path = loop {
            if self.poller.is_some() && self.poller()?.is_interrupted() {
                self.drop_inputs();
                return None;
            } else if let Some(path) = self.pools.next_input() {
                break path;
            }
            let inputs = Some(self.poller()?.next_inputs()).filter(|inputs| !inputs.is_empty())?;
            self.pools.add_inputs(Box::new(inputs.into_iter()));
        };
        self.has_turns = true;
        Some(Turn { search: self, path })
    }

    /// Once all inputs have had their turns, this sleeps for a fifth of a second at most, after which
    /// followed inputs may have more. A sink that buffers its output should be flushed first.
    ///
    /// Returns `false` if no more will come: the search has been [stopped](super::Stopper), or has
    /// [enough](super::Searcher::max_selected), or has only streams and they have ended, or follows nothing.
    pub fn wait(&mut self) -> bool {
        let has_turns = self.has_turns;
        self.poller().is_some_and(|poller| has_turns || poller.wait())
    }

    /// Signs, in the inputs so far, that the [keys](super::Searcher::sort_keys) or the paths to
    /// [omit](super::Searcher::omit) are not those that were meant.
    pub fn caveats(&self) -> Vec<Caveat> {
        let omission = self.plan.omission().filter(|_| self.selected > 0);
        let of_keys = self.key_reader.iter().flat_map(KeyReader::caveats);
        of_keys.chain(omission.into_iter().flat_map(Omission::caveats)).collect()
    }

    /// Ends the search, and gives what has been counted in all its inputs, if its
    /// [format](super::Searcher::format) is `CountBy` or `Histogram`. That leaves out any input whose
    /// sink [took the counts](super::Sink::counts) itself.
    pub fn into_counts(mut self) -> Counts {
        self.output.totals().map(|totals| mem::take(&mut totals.counts)).unwrap_or_default()
    }

    /// The same for the format `Survey`.
    pub fn into_survey(mut self) -> Survey {
        self.output.totals().map(|totals| mem::take(&mut totals.survey)).unwrap_or_default()
    }

    /// The poller, unless there is none or enough has been selected.
    fn poller(&mut self) -> Option<&mut Poller> {
        let has_enough = self.plan.delivery.limit.is_reached_by(self.selected);
        self.poller.as_mut().filter(|_| !has_enough)?.get_mut().ok()
    }

    fn drop_inputs(&mut self) {
        self.pools = Pools::new(self.plan.clone(), Box::new(iter::empty()), self.buffers.clone());
    }
}

impl fmt::Debug for Search {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Search").field("plan", &self.plan).finish_non_exhaustive()
    }
}
