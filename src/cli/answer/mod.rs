//! What is made of the selected records, from flags that are checked against each other.

mod conflicts;

use std::num::NonZero;

use anyhow::Result;
use jsonfilter::{Fields, FilterError, OutputFormat, RowStyle, Searcher, TimeStep};

pub use self::conflicts::refuse_passing;
use self::conflicts::{refuse_conflicts, refuse_repeated_name, refuse_unused_attributes};
use super::args::{EntryFormat, Format, LdifSearchArgs, ListingArgs, SearchArgs};
use super::message::Message;
use super::narrowing;
use super::underline::GivenText;

/// What is printed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Quiet,
    Names,
    Counts,
    Records,
    /// Rows that count the records of all inputs, at the end.
    Totals,
}

impl Mode {
    fn of(args: &ListingArgs) -> Mode {
        match (args.quiet, args.files_with_matches, args.count) {
            // This is grep's order of precedence.
            (true, ..) => Mode::Quiet,
            (_, true, _) => Mode::Names,
            (.., true) => Mode::Counts,
            _ => Mode::Records,
        }
    }

    /// How many records need to be selected in each input, if any.
    pub fn limit(self, max_count: Option<u64>) -> Option<NonZero<u64>> {
        let enough = if matches!(self, Mode::Quiet | Mode::Names) { 1 } else { u64::MAX };
        NonZero::new(max_count.unwrap_or(enough).min(enough))
    }
}

pub struct Answer {
    pub mode: Mode,
    pub format: OutputFormat,
    /// If cells were asked for.
    pub style: Option<RowStyle>,
    pub fields: Option<Fields>,
    pub step: Option<TimeStep>,
    /// How many records before, and after.
    pub context: Option<(u64, u64)>,
    /// A flag that asks for fields, totals or context, of which LDIF has none.
    pub json_flag: Option<&'static str>,
}

impl Answer {
    pub fn new(args: &SearchArgs) -> Result<Answer> {
        refuse_conflicts(args)?;
        let SearchArgs { answer, output, context, .. } = args;
        let mode = match Mode::of(&output.listing) {
            Mode::Records if answer.totals_flag().is_some() => Mode::Totals,
            mode => mode,
        };
        let fields = match &answer.count_by[..] {
            [] => parse_fields("--fields", &answer.fields)?,
            lists => parse_fields("--count-by", lists)?,
        };
        let step = answer.histogram.as_deref().map(parse_step).transpose()?;
        let style = output.style();
        if let Some(fields) = fields.as_ref().filter(|_| mode == Mode::Records && style.is_none()) {
            refuse_repeated_name(fields)?;
        }
        let format = match (mode, output.format) {
            (Mode::Totals, _) => step.map_or(OutputFormat::CountBy, OutputFormat::Histogram),
            (Mode::Quiet | Mode::Names | Mode::Counts, _) => OutputFormat::Count,
            _ if let Some(style) = style => OutputFormat::Row(style),
            (_, Some(Format::Compact)) => OutputFormat::Compact,
            (_, Some(Format::Pretty)) => OutputFormat::Pretty,
            (_, Some(Format::Normalized)) => OutputFormat::Normalized(args.normalization.rules()),
            (_, Some(Format::Dn)) => OutputFormat::Dn,
            _ => OutputFormat::Raw,
        };
        let context_flag = context.flag().filter(|_| mode == Mode::Records);
        let side = |own: Option<u64>| own.or(context.context).unwrap_or(0);
        Ok(Answer {
            mode,
            format,
            style,
            fields: if args.operands.loose { fields.map(Fields::loose) } else { fields },
            step,
            context: context_flag
                .map(|_| (side(context.before_context), side(context.after_context))),
            json_flag: answer.flag().or(context_flag),
        })
    }

    pub fn of_entries(args: &LdifSearchArgs) -> Result<Answer> {
        refuse_unused_attributes(args)?;
        let mode = Mode::of(&args.listing);
        let format = match args.format {
            _ if mode != Mode::Records => OutputFormat::Count,
            EntryFormat::Raw => OutputFormat::Raw,
            EntryFormat::Dn => OutputFormat::Dn,
        };
        Ok(Answer {
            mode,
            format,
            style: None,
            fields: None,
            step: None,
            context: None,
            json_flag: None,
        })
    }

    /// Has `searcher` work it out.
    pub fn ask(&self, searcher: Searcher) -> Searcher {
        let searcher = self.fields.iter().cloned().fold(searcher, Searcher::fields);
        let searcher =
            self.context.iter().fold(searcher, |it, &(before, after)| it.context(before, after));
        searcher.format(self.format)
    }

    /// The heading of each field's column.
    pub fn names(&self) -> impl Iterator<Item = String> {
        self.fields.iter().flat_map(Fields::names).map(|name| name.to_string())
    }
}

/// `flag` may have been given any number of times.
fn parse_fields(flag: &str, lists: &[String]) -> Result<Option<Fields>, Message> {
    let parse = |text: &String| {
        text.parse().map_err(|error: FilterError| {
            let span = error.span().unwrap_or_default();
            GivenText::argument(text).error(format_args!("{flag}: {error}"), span, error.help())
        })
    };
    let lists: Vec<Fields> = lists.iter().map(parse).collect::<Result<_, _>>()?;
    Ok(lists.into_iter().reduce(Fields::then))
}

fn parse_step(text: &str) -> Result<TimeStep, Message> {
    text.parse().map_err(|error| narrowing::underline("--histogram", text, &error))
}
