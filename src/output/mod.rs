//! What is made of the selected records: text to print, totals, or nothing but their number.
//!
//! An [`Output`] works in two steps. On a worker it turns the findings of a text into a [`Batch`],
//! and does all that it can there, in parallel. Once the batches are in order, another `Output`
//! [finishes](Output::finish_record) each record on the calling thread. That is usually just a lookup.
//!
//! Nothing here knows of files or threads. A file's name or a line number is for the sink to add.
//!
//! To add a format, write a [`Printer`] in `print/` or an [`Aggregator`] in `aggregate/`, give it a
//! variant of [`OutputFormat`], and name it in [`Output::new`]. A new kind of totals also needs a
//! place in [`Totals`].

mod aggregate;
mod batch;
mod buffers;
mod caveat;
mod entry_picker;
mod error;
mod order;
mod print;
mod record;
mod values;
mod view;

use std::borrow::Cow;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

pub(crate) use self::aggregate::Totals;
use self::aggregate::count_by::CountBy;
pub use self::aggregate::counts::Counts;
use self::aggregate::describe::Describe;
use self::aggregate::survey::Surveyor;
pub use self::aggregate::survey::{Survey, SurveyRow};
use self::aggregate::{Aggregation, Aggregator};
pub use self::aggregate::{CountRow, RowKey, Statistic, Statistics};
use self::batch::WorkDone;
pub(crate) use self::batch::{Batch, BatchRecord, HeldRecord};
pub(crate) use self::buffers::BufferPool;
pub use self::caveat::Caveat;
pub use self::error::RenderError;
pub(crate) use self::order::{KeyMaker, KeyReader, Keys, Order};
pub use self::print::cells::RowStyle;
pub(crate) use self::print::colors::Colors;
use self::print::json::{Formatter, JsonPrinter};
pub(crate) use self::print::omit::Omission;
use self::print::{Printer, Renderer};
pub(crate) use self::record::RecordBytes;
use self::view::Viewer;
use crate::filter::{Column, Fields};
use crate::frame::Findings;
use crate::json::{JsonStyle, Normalization};
use crate::logger::LevelGuess;
use crate::matcher::SearchMatcher;
use crate::text::Text;
use crate::time::{Clock, Steps, TimeStep};

/// What a [`Searcher`](crate::Searcher) makes of each selected record, for
/// [`Record::rendered`](crate::Record::rendered).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum OutputFormat {
    /// Its [bytes](crate::Record::bytes).
    #[default]
    Raw,
    /// The object, without white space and comments.
    Compact,
    /// The object, indented over several lines.
    Pretty,
    /// The object's normalized form.
    Normalized(Normalization),
    /// The DN of an LDIF entry, with any control characters escaped as in RFC 4514.
    Dn,
    /// Nothing. The record is counted in the [`Summary`](crate::Summary), and the sink is not told.
    Count,
    /// A row with a cell for each of the [fields](crate::Searcher::fields).
    Row(RowStyle),
    /// Nothing. The record is added to [`Counts`], under the values of the
    /// [fields](crate::Searcher::fields). The sink is told only of a record that cannot be counted,
    /// and its [rendering](crate::Record::rendered) is then the error.
    CountBy,
    /// As `CountBy`, but also under the step of time that the record is in. Times are read as the
    /// search's [narrowing](crate::Searcher::narrow) says, and a record that has none is
    /// [left out](crate::Notice::LeftOut).
    Histogram(TimeStep),
    /// As `CountBy`, but the record is added to a [`Survey`], under each path that it has.
    Survey,
    /// A line for a person: the record's time, level and message, and then its other members, or
    /// only its [fields](crate::Searcher::fields). Those three are found as the search's
    /// [narrowing](crate::Searcher::narrow) says. A string of several lines goes below, indented. The
    /// names of any [rules](crate::Searcher::for_rules) that it meets go before the message.
    Log,
}

/// The settings that decide what is made of a record.
#[derive(Clone, Debug)]
pub(crate) struct OutputOptions {
    pub(crate) format: OutputFormat,
    pub(crate) fields: Option<Fields>,
    /// Never together with fields.
    pub(crate) omission: Option<Arc<Omission>>,
    pub(crate) has_rules: bool,
    /// The member or field that gets the names of the rules that a record meets.
    pub(crate) tag: Option<Text>,
    /// The field whose numbers are described in each row of the counts.
    pub(crate) described: Option<Column>,
    pub(crate) colors: Colors,
    pub(crate) clock: Clock,
}

/// Renders or counts records. Each worker has one, and delivery has another.
pub(crate) enum Output {
    /// The summary already has the number of selected records, so there is nothing to do.
    Count,
    Print(Renderer),
    Aggregate(Box<Aggregation>),
}

/// What an output needs of a selected record besides its bytes. The search is planned to provide that.
#[derive(Clone, Copy, Default)]
pub(crate) struct Needs {
    /// The values of the search's fields, with arrays whole or opened.
    pub(crate) fields: Option<Arrays>,
    /// Its time. A record that has none is then left out.
    pub(crate) time: bool,
    /// Its own time, level and message, as far as it has them.
    pub(crate) heading: bool,
    /// The names of the rules that it meets. They are picked as one more field.
    pub(crate) rules: bool,
}

/// What is picked of an array that a field leads to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Arrays {
    Whole,
    /// Its elements, and those of any arrays among them.
    Opened,
}

/// What a sink is given for a record.
pub(crate) struct Rendered<'a> {
    pub(crate) record: RecordBytes<'a>,
    pub(crate) text: Result<&'a [u8], RenderError>,
}

/// A [`Search`](crate::searches::Search) is `Send`, `Sync` and unwind-safe, so the boxed formats in
/// it must be too.
trait Shareable: Send + Sync + UnwindSafe + RefUnwindSafe {}

impl<T: Send + Sync + UnwindSafe + RefUnwindSafe> Shareable for T {}

impl OutputOptions {
    /// The fields to output, with the tag as a last one. A log line puts the tag elsewhere, and
    /// counts have no tag.
    pub(crate) fn columns(&self) -> Option<Fields> {
        use OutputFormat::{CountBy, Histogram, Log};
        let tag = self.tag.iter().filter(|_| !matches!(self.format, Log | CountBy | Histogram(_)));
        Some(tag.fold(self.fields.clone()?, Fields::tagged))
    }
}

/// These build a throwaway [`Output`] and ask that, so that there is only one match on the format.
/// It is given no record, and so needs no matcher.
impl OutputOptions {
    pub(crate) fn needs(&self) -> Needs {
        match Output::new(self, None) {
            Output::Count => Needs::default(),
            Output::Print(renderer) => renderer.needs(),
            Output::Aggregate(aggregation) => aggregation.needs(),
        }
    }

    /// Whether the sink is given the selected records.
    pub(crate) fn prints(&self) -> bool {
        matches!(Output::new(self, None), Output::Print(_))
    }

    /// Whether nothing but the number of selected records is wanted.
    pub(crate) fn only_counts(&self) -> bool {
        matches!(Output::new(self, None), Output::Count)
    }
}

impl Output {
    /// `matcher` must provide what the output [needs](OutputOptions::needs). Without one, only LDIF
    /// entries can be taken.
    pub(crate) fn new(options: &OutputOptions, matcher: Option<&SearchMatcher>) -> Output {
        let &OutputOptions { format, ref omission, ref described, colors, ref clock, .. } = options;
        let (fields, tag) = (&options.columns(), options.tag.as_ref());
        let no_fields = Fields::default();
        let columns = fields.as_ref().unwrap_or(&no_fields);
        let viewer = || matcher.map_or_else(|| Viewer::of_entries(columns), Viewer::new);
        let print = |printer: Box<dyn Printer>| Output::Print(Renderer::new(printer, viewer()));
        let aggregate = |aggregator: Box<dyn Aggregator>| {
            Output::Aggregate(Box::new(Aggregation::new(aggregator, viewer())))
        };
        let json = |formatter| match (fields, omission) {
            (Some(fields), _) => print(print::fields::printer(fields, formatter, colors)),
            (None, Some(omission)) => print(print::omit::printer(
                omission,
                JsonPrinter::new(formatter, tag, colors),
                format == OutputFormat::Raw && tag.is_none(),
            )),
            (None, None) => print(Box::new(JsonPrinter::new(formatter, tag, colors))),
        };
        let count = |steps| match (CountBy::new(&columns.0, steps), described) {
            (rows, Some(column)) => aggregate(Box::new(Describe::new(rows, column))),
            (rows, None) => aggregate(Box::new(rows)),
        };
        match format {
            OutputFormat::Raw if fields.is_none() && omission.is_none() && tag.is_none() => {
                print(print::raw::printer(colors))
            }
            OutputFormat::Raw | OutputFormat::Compact => {
                json(Formatter::Styled(JsonStyle::Compact))
            }
            OutputFormat::Pretty => json(Formatter::Styled(JsonStyle::Pretty)),
            OutputFormat::Normalized(rules) => json(Formatter::normalized(rules)),
            OutputFormat::Log => print(print::log::printer(
                fields.as_ref(),
                omission.as_ref(),
                options.has_rules,
                clock,
                colors,
            )),
            OutputFormat::Dn => print(print::dn::printer()),
            OutputFormat::Row(style) => print(print::cells::printer(style, columns.0.len())),
            OutputFormat::Count => Output::Count,
            OutputFormat::CountBy => count(None),
            OutputFormat::Histogram(step) => count(Some(Steps::new(step, clock))),
            OutputFormat::Survey => aggregate(Box::new(Surveyor)),
        }
    }

    /// On a worker: renders or counts the records that were found in `text`, and keeps of the text
    /// only what is still needed. With `may_stop_early`, delivery may stop at any selected record.
    pub(crate) fn batch(
        &mut self,
        findings: &Findings,
        text: Cow<[u8]>,
        may_stop_early: bool,
        buffers: &BufferPool,
    ) -> Batch {
        // Otherwise delivery must go through the list, to tell the sink or to find where to stop.
        let is_taken_whole = || !may_stop_early && findings.are_all_selected();
        match self {
            Output::Count if is_taken_whole() => Batch::without_list(findings, WorkDone::Nothing),
            Output::Count => Batch::new(findings, text, WorkDone::Nothing, usize::MAX, buffers),
            Output::Print(renderer) => {
                let work = renderer.render_ahead(findings, &text, buffers);
                let drop_bytes_before =
                    if renderer.keeps_bytes() { 0 } else { work.rendered_count() };
                Batch::new(findings, text, work, drop_bytes_before, buffers)
            }
            Output::Aggregate(aggregation) => match aggregation.count_ahead(findings, &text) {
                work @ WorkDone::Counted(_) if is_taken_whole() => {
                    Batch::without_list(findings, work)
                }
                // The bytes stay, because a batch that is cut short is counted again.
                work => Batch::new(findings, text, work, 0, buffers),
            },
        }
    }

    /// In order: does whatever the worker left undone for `record`, and returns what the sink is to
    /// be given for it, if anything. A record that is not selected is printed as context.
    #[inline]
    pub(crate) fn finish_record<'a>(
        &'a mut self,
        record: BatchRecord<'a>,
        is_selected: bool,
    ) -> Option<Rendered<'a>> {
        match self {
            Output::Count => None,
            Output::Print(renderer) => Some(renderer.finish_record(record, is_selected)),
            // The plan allows context only where records are printed, so this one is selected.
            Output::Aggregate(aggregation) => {
                let error = aggregation.finish_record(&record).err()?;
                Some(Rendered { record: record.bytes, text: Err(error) })
            }
        }
    }

    /// In order: ends `batch`. `delivered` is how many of its selected records were delivered.
    pub(crate) fn finish_batch(&mut self, batch: &Batch, delivered: u64) {
        if let Output::Aggregate(aggregation) = self {
            aggregation.finish_batch(batch, delivered);
        }
    }

    /// Names the input of the records that come next, for `%file`.
    pub(crate) fn set_file_name(&mut self, name: &str) {
        self.viewer().into_iter().for_each(|viewer| viewer.set_file_name(name));
    }

    /// The first numeric level since the last call whose meaning had to be guessed.
    pub(crate) fn take_level_guess(&mut self) -> Option<LevelGuess> {
        self.viewer()?.take_level_guess()
    }

    fn viewer(&mut self) -> Option<&mut Viewer> {
        match self {
            Output::Count => None,
            Output::Print(renderer) => Some(renderer.viewer()),
            Output::Aggregate(aggregation) => Some(aggregation.viewer()),
        }
    }

    /// The totals of all the records that have been finished, if the format has any.
    pub(crate) fn totals(&mut self) -> Option<&mut Totals> {
        match self {
            Output::Aggregate(aggregation) => Some(aggregation.totals()),
            Output::Count | Output::Print(_) => None,
        }
    }
}
