//! Giving a sink the records that are printed: the selected ones, and any context around them.

use std::io;
use std::ops::ControlFlow::{self, Break, Continue};

use super::context::{Context, Found, Lookback};
use super::sorted::{LineNumber, Skipped};
use super::{Record, Sink};
use crate::render::{RecordBytes, Renderer, Subject};

/// One input's presenter.
pub(super) struct Presenter {
    context: Option<Context>,
    lookback: Lookback,
    /// The numbers of the last record that the sink was given, and of the last that it is owed.
    last_given: Option<u64>,
    last_owed: u64,
    /// For a record that the worker left unrendered.
    rendered: Vec<u8>,
}

/// Where records go, and what it takes to finish them.
pub(super) struct Outlet<'a, S> {
    pub(super) sink: &'a mut S,
    pub(super) renderer: &'a mut Renderer,
    pub(super) skipped: Option<&'a Skipped>,
}

impl Presenter {
    pub(super) fn new(context: Option<Context>) -> Presenter {
        let (lookback, rendered) = Default::default();
        Presenter { context, lookback, last_given: None, last_owed: 0, rendered }
    }

    pub(super) fn has_context(&self) -> bool {
        self.context.is_some()
    }

    /// Whether the next record would be context.
    pub(super) fn owes_context(&self) -> bool {
        self.last_given.is_some_and(|last| last < self.last_owed)
    }

    #[inline]
    pub(super) fn selected(
        &mut self,
        found: Found,
        outlet: &mut Outlet<impl Sink>,
    ) -> io::Result<ControlFlow<()>> {
        if let Some(context) = self.context {
            self.last_owed = found.number.saturating_add(context.after);
            let mut lookback = std::mem::take(&mut self.lookback);
            for earlier in lookback.iter() {
                if self.give(earlier, false, outlet)?.is_break() {
                    return Ok(Break(()));
                }
            }
            lookback.clear();
            self.lookback = lookback;
        }
        self.give(found, true, outlet)
    }

    pub(super) fn unselected(
        &mut self,
        found: Found,
        outlet: &mut Outlet<impl Sink>,
    ) -> io::Result<ControlFlow<()>> {
        match self.context {
            Some(_) if found.number <= self.last_owed => return self.give(found, false, outlet),
            Some(context) => self.lookback.hold(&found, context.before),
            None => {}
        }
        Ok(Continue(()))
    }

    #[inline]
    fn give(
        &mut self,
        Found { record, number, line, rendered }: Found,
        is_selected: bool,
        Outlet { sink, renderer, skipped }: &mut Outlet<impl Sink>,
    ) -> io::Result<ControlFlow<()>> {
        let outcome;
        let rendered = match rendered {
            _ if renderer.changes_nothing() => Ok(record.bytes),
            Some(rendered) => Ok(rendered),
            None => {
                self.rendered.clear();
                let subject = Subject { record: record.clone(), picked: None, is_selected };
                outcome = renderer.write(subject, &mut self.rendered);
                outcome.as_ref().map(|()| &self.rendered[..])
            }
        };
        let record = match rendered {
            Ok(rendered) if renderer.has_fields() => RecordBytes::of_fields(rendered),
            _ => record,
        };
        let starts_group =
            self.last_given.replace(number) != Some(number - 1) && self.context.is_some();
        let line = LineNumber { within: line, skipped: *skipped };
        let record = Record { record, line, rendered, starts_group };
        if is_selected { sink.selected(&record) } else { sink.context(&record) }
    }
}
