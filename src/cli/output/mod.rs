//! Working out from the flags what is to be printed.

mod conflicts;
mod order;

use std::num::NonZero;

use anyhow::{Result, bail, ensure};
use jsonfilter::formats::{RowKey, Statistic};
use jsonfilter::{
    Fields, FilterError, Normalization, OutputFormat, Path, RowStyle, Searcher, TimeStep,
};

use self::conflicts::{
    refuse_conflicts, refuse_ldap_conflicts, refuse_repeated_name, refuse_rule_names,
};
pub use self::conflicts::{refuse_passing, refuse_rule_conflicts};
use self::order::Order;
use super::args::{Format, LdifSearchArgs, ListingArgs, SearchArgs};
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
    omitted: Option<Fields>,
    tag: Option<String>,
    pub described: Option<Fields>,
    pub step: Option<TimeStep>,
    pub order: Order,
    /// How many records are printed before a selected one, and how many after.
    pub context: Option<(u64, u64)>,
    /// A flag in use that asks for fields, totals, sorting, context or log lines. None of those works on LDIF.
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
        let loosen = |fields: Option<Fields>| {
            if args.operands.loose { fields.map(Fields::loose) } else { fields }
        };
        let json_only_flag = columns.flag().or(context_flag).or(args.order.sort_flag());
        let mut choice = OutputChoice {
            mode,
            format,
            style,
            fields: loosen(fields),
            omitted: loosen(parse_omitted(&columns.omit)?),
            tag: columns.tag.clone(),
            described: loosen(parse_described(&columns.describe)?),
            step,
            order: Order::default(),
            context: context_flag
                .map(|_| (side(context.before_context), side(context.after_context))),
            json_only_flag: json_only_flag.or(output.is_log().then_some("-p")),
            is_log: output.is_log(),
        };
        choice.order = match mode {
            Mode::Totals => Order::of_rows(&args.order, &choice)?,
            _ => Order::of_records(&args.order, args.input.reading.invalid)?,
        };
        // The search then starts at the ends, and nothing need be held back.
        choice.order.last.take_if(|last| args.follow && *last == 0);
        choice.order.keys = loosen(choice.order.keys.take());
        let has_column = choice.all_fields().is_some_and(|fields| fields.has_own("%rule"));
        let naming = choice.tag.as_ref().and(Some("--tag")).or(has_column.then_some("%rule"));
        naming.map(|what| refuse_rule_names(what, args)).transpose()?;
        Ok(choice)
    }

    pub fn for_ldap(args: &LdifSearchArgs) -> Result<OutputChoice> {
        refuse_ldap_conflicts(args)?;
        let mode = if args.count_by.is_empty() { Mode::of(&args.listing) } else { Mode::Totals };
        let asked = args
            .format
            .map_or(Format::Raw, Format::from)
            .to_output_format(Normalization::default());
        let format = match mode {
            Mode::Records => asked,
            Mode::Totals => OutputFormat::CountBy,
            Mode::Quiet | Mode::Names | Mode::CountPerFile => OutputFormat::Count,
        };
        // An attribute may have dots and semicolons in it, so it is not read as a path is.
        let field = |name: &String| match &name[..] {
            "%file" => name.parse().expect("that is a field"),
            name => Fields::from_iter([Path::from(name)]),
        };
        let fields = args.columns().iter().map(field).reduce(Fields::then);
        fields.iter().filter(|_| format == OutputFormat::Raw).try_for_each(refuse_repeated_name)?;
        Ok(OutputChoice {
            mode,
            format,
            style: if let OutputFormat::Row(style) = asked { Some(style) } else { None },
            fields,
            omitted: None,
            tag: None,
            described: None,
            step: None,
            order: Order::default(),
            context: None,
            json_only_flag: None,
            is_log: false,
        })
    }

    /// Has `searcher` produce this output.
    pub fn configure(&self, searcher: Searcher) -> Searcher {
        let searcher = self.fields.iter().cloned().fold(searcher, Searcher::fields);
        let searcher = self.omitted.iter().cloned().fold(searcher, Searcher::omit);
        let searcher = self.tag.as_deref().into_iter().fold(searcher, Searcher::tag);
        let searcher = self.described.iter().cloned().fold(searcher, Searcher::describe);
        let searcher = self.order.keys.iter().cloned().fold(searcher, Searcher::sort_keys);
        let searcher =
            self.context.iter().fold(searcher, |it, &(before, after)| it.context(before, after));
        searcher.format(self.format).file_names(stdio::name)
    }

    /// Whether it shows or sorts by `name`, which is `%time`, `%level` or `%message`.
    pub fn shows_own(&self, name: &str) -> bool {
        self.is_log
            || self.step.is_some() && name == "%time"
            || self.all_fields().is_some_and(|fields| fields.has_own(name))
    }

    /// Those that are printed, described, or counted or sorted by.
    pub fn all_fields(&self) -> Option<Fields> {
        let lists = [&self.fields, &self.described, &self.order.keys];
        lists.into_iter().flatten().cloned().reduce(Fields::then)
    }

    /// The heading of each field's column.
    pub fn names(&self) -> impl Iterator<Item = String> {
        let names = self.fields.iter().flat_map(Fields::names).map(|name| name.to_string());
        names.filter(|name| Some(name) != self.tag.as_ref()).chain(self.tag.clone())
    }

    /// Whether it only counts how often each rule matches.
    pub fn counts_rules(&self) -> bool {
        let is_by_rule = |fields: &Fields| fields.has_own("%rule") && fields.names().count() == 1;
        self.format == OutputFormat::CountBy
            && self.described.is_none()
            && self.fields.as_ref().is_some_and(is_by_rule)
    }

    /// The columns of the totals.
    pub fn headings(&self) -> Vec<(String, RowKey)> {
        let time = self.step.map(|_| ("time".to_owned(), RowKey::Start));
        let cells = self.names().zip((0..).map(RowKey::Cell));
        let statistics =
            self.statistics().iter().map(|&it| (it.name().to_owned(), RowKey::Statistic(it)));
        [("count".to_owned(), RowKey::Count)]
            .into_iter()
            .chain(time)
            .chain(cells)
            .chain(statistics)
            .collect()
    }

    /// Those that each row of the totals ends in.
    pub fn statistics(&self) -> &'static [Statistic] {
        if self.described.is_some() { Statistic::ALL } else { &[] }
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

fn parse_omitted(lists: &[String]) -> Result<Option<Fields>> {
    let paths = parse_fields("--omit", lists)?;
    let is_there = |name: &&str| paths.as_ref().is_some_and(|paths| paths.has_own(name));
    if let Some(name) = ["%time", "%level", "%message", "%file", "%rule"].into_iter().find(is_there)
    {
        bail!(
            "--omit takes the paths of members, and {name} is none; `jsonfilter fields` lists them"
        );
    }
    Ok(paths)
}

/// The last of `paths` counts.
fn parse_described(paths: &[String]) -> Result<Option<Fields>> {
    let field = parse_fields("--describe", &paths[paths.len().saturating_sub(1)..])?;
    ensure!(field.iter().flat_map(Fields::names).count() <= 1, "--describe takes one path");
    ensure!(
        !field.iter().any(|it| it.has_own("%rule")),
        "--describe takes numbers; for %rule, use --count-by"
    );
    Ok(field)
}

fn parse_step(text: &str) -> Result<TimeStep, Message> {
    text.parse().map_err(|error| narrowing::underline("--histogram", text, &error))
}
