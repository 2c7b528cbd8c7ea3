//! Where the results of a search go.

use std::io;
use std::ops::ControlFlow;

use super::{InvalidRecord, Notice, Record};
use crate::frame::Summary;
use crate::output::{Counts, Survey};
use crate::pattern::StepLimitError;
use crate::sort::Sorter;

/// Receives what a [`Searcher`](crate::Searcher) finds in one input, in order and on the thread
/// that called it. `ControlFlow::Break` ends the search of that input at once, and so does an error.
///
/// Only [`selected`](Self::selected) has to be written. [`sinks`](crate::sinks) has ready-made ones.
pub trait Sink {
    /// A record was selected.
    fn selected(&mut self, record: &Record<'_>) -> io::Result<ControlFlow<()>>;

    /// A record is not selected, but is in the [context](crate::Searcher::context) of one that is.
    fn context(&mut self, _record: &Record<'_>) -> io::Result<ControlFlow<()>> {
        Ok(ControlFlow::Continue(()))
    }

    /// Offers a run of selected records at once, each [rendered](Record::rendered) and followed by a
    /// line feed. A sink that would only print them can do so here, and answer `true`. Otherwise,
    /// as by default, it is told of each.
    fn print_lines(&mut self, _lines: &[u8]) -> io::Result<bool> {
        Ok(false)
    }

    /// The sorter to which the sink would only add each selected record, as it is rendered. Delivery
    /// may then do that itself, which is faster.
    #[doc(hidden)]
    fn sorter(&mut self) -> Option<&mut Sorter> {
        None
    }

    /// Some of the input is not a record. By default the search goes on.
    fn invalid(&mut self, _record: &InvalidRecord<'_>) -> io::Result<ControlFlow<()>> {
        Ok(ControlFlow::Continue(()))
    }

    /// A pattern gave up on a record, which is not selected, even by an inverted search. By default
    /// the search goes on.
    fn undecided(
        &mut self,
        _record: &Record<'_>,
        _error: StepLimitError,
    ) -> io::Result<ControlFlow<()>> {
        Ok(ControlFlow::Continue(()))
    }

    /// A pattern in the [rule](crate::Searcher::for_rules) with this `name` gave up on the record that
    /// starts on this `line`. The record is [undecided](Self::undecided) too, unless another rule matches it.
    fn undecided_rule(
        &mut self,
        _name: &str,
        _line: u64,
        _error: StepLimitError,
    ) -> io::Result<ControlFlow<()>> {
        Ok(ControlFlow::Continue(()))
    }

    /// A record is one of the [sample](crate::Searcher::sample). If it is selected or undecided,
    /// that call comes next.
    fn sampled(&mut self, _record: &Record<'_>) -> io::Result<ControlFlow<()>> {
        Ok(ControlFlow::Continue(()))
    }

    /// One of the input's [first objects](crate::Searcher::first_objects), of which the last may be cut
    /// short. In an LDAP search it is a value of `attribute`, which is otherwise empty.
    #[doc(hidden)]
    fn first_object(&mut self, _attribute: &[u8], _json: &[u8]) -> io::Result<()> {
        Ok(())
    }

    /// A valid record holds bytes that are not UTF-8, which compare as U+FFFD, or in an LDAP search
    /// as bytes. Only the first such place in an input is reported.
    fn not_utf8(&mut self, _line: u64, _column: u64) -> io::Result<()> {
        Ok(())
    }

    /// Something in the input may have kept records from being selected.
    fn notice(&mut self, _notice: Notice<'_>) -> io::Result<()> {
        Ok(())
    }

    /// The search may now wait for input. A sink that buffers its output should flush it.
    fn pause(&mut self) -> io::Result<()> {
        Ok(())
    }

    /// So many bytes of the input have been read, counted before decompression.
    fn progress(&mut self, _bytes: u64) -> io::Result<()> {
        Ok(())
    }

    /// Where the input's counts are to be added, if the [format](crate::Searcher::format) is `CountBy`
    /// or `Histogram`. By default they stay with the [`Search`](crate::searches::Search), and are lost if
    /// only one input was searched.
    fn counts(&mut self) -> Option<&mut Counts> {
        None
    }

    /// The same for the format `Survey`.
    fn survey(&mut self) -> Option<&mut Survey> {
        None
    }

    /// The search is over. Unlike its result, this tells what it met even when it failed.
    fn finished(&mut self, _summary: &Summary) {}
}
