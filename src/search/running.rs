//! A search while it runs: the calling thread takes the inputs in turn, and delivers each.

use std::fmt;
use std::mem;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::deliver::{Delivery, Event};
use super::plan::Plan;
use super::pool::Pools;
use super::source::Inputs;
use super::{Notice, SearchError, Sink};
use crate::frame::Summary;
use crate::output::{BufferPool, Caveat, Counts, KeyReader, Omission, Output, Survey, Totals};

/// A search of many inputs. Each has its [`Turn`] in order, in which a [`Sink`] hears just what it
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
    plan: Arc<Plan>,
    pools: Pools,
    /// Finishes the records as they are delivered, and keeps the totals of the whole search.
    output: Output,
    key_reader: Option<KeyReader>,
    has_selected: bool,
    buffers: BufferPool,
}

/// An input whose turn has come. Dropping it passes over the input.
#[derive(Debug)]
pub struct Turn<'a> {
    search: &'a mut Search,
    path: PathBuf,
}

impl Search {
    pub(super) fn new(plan: Plan, inputs: Inputs) -> Search {
        let (plan, buffers) = (Arc::new(plan), BufferPool::default());
        let pools = Pools::new(plan.clone(), inputs, buffers.clone());
        let (output, key_reader) = (plan.output(), plan.key_reader());
        Search { plan, pools, output, key_reader, has_selected: false, buffers }
    }

    /// The next input's turn, unless all have had theirs.
    pub fn next_input(&mut self) -> Option<Turn<'_>> {
        let path = self.pools.next_input()?;
        Some(Turn { search: self, path })
    }

    /// Signs, in the inputs so far, that the [keys](super::Searcher::sort_keys) or the paths to
    /// [omit](super::Searcher::omit) are not those that were meant.
    pub fn caveats(&self) -> Vec<Caveat> {
        let omission = self.plan.omission().filter(|_| self.has_selected);
        let of_keys = self.key_reader.iter().flat_map(KeyReader::caveats);
        of_keys.chain(omission.into_iter().flat_map(Omission::caveats)).collect()
    }

    /// Ends the search, and gives what has been counted in all its inputs, if its
    /// [format](super::Searcher::format) is `CountBy` or `Histogram`. That leaves out any input whose
    /// sink [took the counts](Sink::counts) itself.
    pub fn into_counts(mut self) -> Counts {
        self.output.totals().map(|totals| mem::take(&mut totals.counts)).unwrap_or_default()
    }

    /// The same for the format `Survey`.
    pub fn into_survey(mut self) -> Survey {
        self.output.totals().map(|totals| mem::take(&mut totals.survey)).unwrap_or_default()
    }
}

impl Turn<'_> {
    /// The input's path, or the name that it was given.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The path of the outermost archive that the input lies within, if any.
    pub fn archive(&self) -> Option<&Path> {
        self.search.pools.outermost_archive()
    }

    /// Tells `sink` what is in the input. If the sink stops the search, only this input ends.
    pub fn search(self, sink: &mut impl Sink) -> Result<Summary, SearchError> {
        let Search { plan, pools, output, key_reader, has_selected, buffers } = self.search;
        plan.file_name(&self.path).inspect(|name| output.set_file_name(name));
        swap_totals(sink, output)?;
        key_reader.iter_mut().for_each(|reader| reader.start_input(&self.path));
        let mut delivery = Delivery::new(sink, output, key_reader.as_mut(), &plan.delivery);
        let outcome = deliver_all(pools, &self.path, &mut delivery, buffers);
        let summary = delivery.finish();
        *has_selected |= summary.selected > 0;
        // Even after an error the sink gets its totals back, or it would lose those of earlier inputs.
        let swapped_back = swap_totals(sink, output);
        sink.finished(&summary);
        outcome.and(swapped_back)?;
        if let Some(file) = pools.current().take_shared_file() {
            file.seek_past(summary.bytes).map_err(SearchError::Read)?;
        }
        Ok(summary)
    }
}

/// If `sink` keeps its own totals, they take the place of the search's for the length of a turn.
fn swap_totals(sink: &mut impl Sink, output: &mut Output) -> Result<(), SearchError> {
    let Some(Totals { counts: own_counts, survey: own_survey }) = output.totals() else {
        return Ok(());
    };
    if let Some(counts) = sink.counts() {
        counts.adopt_columns(own_counts).map_err(SearchError::Sink)?;
        mem::swap(counts, own_counts);
    }
    if let Some(survey) = sink.survey() {
        mem::swap(survey, own_survey);
    }
    Ok(())
}

fn deliver_all(
    pools: &mut Pools,
    path: &Path,
    delivery: &mut Delivery<impl Sink>,
    buffers: &BufferPool,
) -> Result<(), SearchError> {
    loop {
        let event =
            pools.current().next_event(&mut || delivery.pause()).map_err(SearchError::Sink)?;
        if let Event::Archive(archive) = event {
            pools.enter(*archive, path)?;
            return delivery.notice(Notice::Archive).map_err(SearchError::Sink);
        }
        if delivery.event(event, buffers)?.is_break() {
            return Ok(());
        }
    }
}

impl Drop for Turn<'_> {
    fn drop(&mut self) {
        self.search.pools.end_input();
    }
}

impl fmt::Debug for Search {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Search").field("plan", &self.plan).finish_non_exhaustive()
    }
}
