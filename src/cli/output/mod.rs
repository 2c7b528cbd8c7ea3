//! Working out from the flags what is to be printed.

mod conflicts;

use std::num::NonZero;

use anyhow::Result;
use jsonfilter::{Fields, FilterError, OutputFormat, RowStyle, Searcher, TimeStep};

pub use self::conflicts::refuse_passing;
use self::conflicts::{refuse_conflicts, refuse_repeated_name, refuse_unused_attributes};
use super::args::{EntryFormat, LdifSearchArgs, ListingArgs, SearchArgs};
use super::message::Message;
use super::underline::SourceText;
use super::{narrowing, stdio};

/// What is printed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    /// `-q`
    Quiet,
    /// `-l`
    Names,
    /// `-c`
    CountPerFile,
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
            (.., true) => Mode::CountPerFile,
            _ => Mode::Records,
        }
    }

    /// After how many selected records an input can be left. `None` means that nothing is to be read.
    pub fn limit(self, max_count: Option<u64>) -> Option<NonZero<u64>> {
        let enough = if matches!(self, Mode::Quiet | Mode::Names) { 1 } else { u64::MAX };
        NonZero::new(max_count.unwrap_or(enough).min(enough))
    }
}

/// The flags about output, checked against each other and resolved.
pub struct OutputChoice {
    pub mode: Mode,
    pub format: OutputFormat,
    /// How cells are written, if `--output` asks for them.
    pub style: Option<RowStyle>,
    pub fields: Option<Fields>,
    pub step: Option<TimeStep>,
    /// How many records are printed before a selected one, and how many after.
    pub context: Option<(u64, u64)>,
    /// A flag in use that asks for fields, totals, context or log lines. None of those works on LDIF.
    pub json_only_flag: Option<&'static str>,
    /// Whether log lines were asked for, even if `-c` or the like leaves none to print.
    pub is_log: bool,
}

impl OutputChoice {
    pub fn new(args: &SearchArgs) -> Result<OutputChoice> {
        refuse_conflicts(args)?;
        let SearchArgs { columns, output, context, .. } = args;
        let mode = match Mode::of(&output.listing) {
            Mode::Records if columns.totals_flag().is_some() => Mode::Totals,
            mode => mode,
        };
        let fields = match &columns.count_by[..] {
            [] => parse_fields("--fields", &columns.fields)?,
            lists => parse_fields("--count-by", lists)?,
        };
        let step = columns.histogram.as_deref().map(parse_step).transpose()?;
        let style = args.row_style();
        if let Some(fields) = fields.as_ref().filter(|_| mode == Mode::Records && style.is_none()) {
            refuse_repeated_name(fields)?;
        }
        let format = match mode {
            Mode::Records => args.format(),
            Mode::Totals => step.map_or(OutputFormat::CountBy, OutputFormat::Histogram),
            Mode::Quiet | Mode::Names | Mode::CountPerFile => OutputFormat::Count,
        };
        let context_flag = context.flag().filter(|_| mode == Mode::Records);
        let side = |own: Option<u64>| own.or(context.context).unwrap_or(0);
        Ok(OutputChoice {
            mode,
            format,
            style,
            fields: if args.operands.loose { fields.map(Fields::loose) } else { fields },
            step,
            context: context_flag
                .map(|_| (side(context.before_context), side(context.after_context))),
            json_only_flag: columns.flag().or(context_flag).or(output.is_log().then_some("-p")),
            is_log: output.is_log(),
        })
    }

    pub fn for_ldap(args: &LdifSearchArgs) -> Result<OutputChoice> {
        refuse_unused_attributes(args)?;
        let mode = Mode::of(&args.listing);
        let format = match args.format {
            _ if mode != Mode::Records => OutputFormat::Count,
            EntryFormat::Raw => OutputFormat::Raw,
            EntryFormat::Dn => OutputFormat::Dn,
        };
        Ok(OutputChoice {
            mode,
            format,
            style: None,
            fields: None,
            step: None,
            context: None,
            json_only_flag: None,
            is_log: false,
        })
    }

    /// Has `searcher` produce this output.
    pub fn configure(&self, searcher: Searcher) -> Searcher {
        let searcher = self.fields.iter().cloned().fold(searcher, Searcher::fields);
        let searcher =
            self.context.iter().fold(searcher, |it, &(before, after)| it.context(before, after));
        searcher.format(self.format).file_names(stdio::name)
    }

    /// Whether it shows `name`, which is `%time`, `%level` or `%message`.
    pub fn shows_own(&self, name: &str) -> bool {
        self.is_log
            || self.step.is_some() && name == "%time"
            || self.fields.as_ref().is_some_and(|fields| fields.has_own(name))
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
            SourceText::argument(text).error(format_args!("{flag}: {error}"), span, error.help())
        })
    };
    let lists: Vec<Fields> = lists.iter().map(parse).collect::<Result<_, _>>()?;
    Ok(lists.into_iter().reduce(Fields::then))
}

fn parse_step(text: &str) -> Result<TimeStep, Message> {
    text.parse().map_err(|error| narrowing::underline("--histogram", text, &error))
}
