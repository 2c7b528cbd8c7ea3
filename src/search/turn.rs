//! One input's turn: its events are taken from the pool, and delivered to a sink.

use std::mem;
use std::ops::ControlFlow::Break;
use std::path::{Path, PathBuf};

use super::deliver::{Delivery, Event};
use super::follow::Poller;
use super::pool::{Pause, Pools};
use super::{Notice, Search, SearchError, Sink};
use crate::frame::Summary;
use crate::output::{BufferPool, Output, Totals};

/// An input whose turn has come. Dropping it passes over the input.
#[derive(Debug)]
pub struct Turn<'a> {
    pub(super) search: &'a mut Search,
    pub(super) path: PathBuf,
}

/// Where the events of a turn come from.
struct Events<'a> {
    pools: &'a mut Pools,
    path: &'a Path,
    buffers: &'a BufferPool,
    poller: Option<&'a Poller>,
    /// Where a followed file has come to.
    pause: Option<Box<Pause>>,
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
        let Search { plan, pools, poller, output, key_reader, selected, buffers, .. } = self.search;
        let mut poller = poller.as_mut().and_then(|it| it.get_mut().ok());
        plan.file_name(&self.path).inspect(|name| output.set_file_name(name));
        swap_totals(sink, output)?;
        key_reader.iter_mut().for_each(|reader| reader.start_input(&self.path));
        let mut delivery = Delivery::new(sink, output, key_reader.as_mut(), &plan.delivery);
        let log = poller.is_some().then(|| pools.current().log()).flatten();
        if let Some(poller) = &mut poller {
            delivery.resume(log.and_then(|log| poller.resume(log)), *selected);
        }

        let path = &self.path;
        let mut events = Events { pools, path, buffers, poller: poller.as_deref(), pause: None };
        let (outcome, pause) = (events.deliver(&mut delivery), events.pause);
        let (summary, state) = delivery.finish();
        *selected += summary.selected;
        if let (Some(poller), Some(log), Some(pause)) = (poller, log, pause) {
            poller.pause(log, *pause, state);
        }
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

impl Drop for Turn<'_> {
    fn drop(&mut self) {
        self.search.pools.end_input();
    }
}

impl Events<'_> {
    fn deliver(&mut self, delivery: &mut Delivery<impl Sink>) -> Result<(), SearchError> {
        while !self.poller.is_some_and(Poller::is_interrupted) {
            match self
                .pools
                .current()
                .next_event(&mut || delivery.pause())
                .map_err(SearchError::Sink)?
            {
                Event::Archive(archive) => {
                    self.pools.enter(*archive, self.path)?;
                    return delivery.notice(Notice::Archive).map_err(SearchError::Sink);
                }
                Event::Paused(pause) => self.pause = Some(pause),
                event => {
                    if let Break(()) = delivery.event(event, self.buffers)? {
                        break;
                    }
                }
            }
        }
        Ok(())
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
