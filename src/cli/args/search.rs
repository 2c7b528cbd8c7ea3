//! The flags of the commands that read records.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use clap::{Arg, Args, ValueHint};
use jsonfilter::{Encoding, OutputFormat, RowStyle};

use super::input::{InputArgs, LayoutName, OnInvalid};
use super::output::{ColorArgs, ColumnArgs, ContextArgs, OrderArgs, OutputArgs};
use super::warnings::HintArgs;
use super::{FilterArgs, NarrowingArgs, NormalizationArgs, QueryArgs, WarningArgs};

/// The ids of the options beside which the filter may be left out. A new one also belongs in the help
/// below, and in [`SearchArgs::has_new_option`].
pub(super) const SAY_WHAT_TO_DO: &[&str] = &[
    "since",
    "until",
    "level",
    "log",
    "format",
    "fields",
    "omit",
    "count_by",
    "histogram",
    "describe",
    "sort_by",
    "merge",
    "last",
    "follow",
];

/// This is given every argument, since clap's way to change just one moves it to the end.
pub(super) fn with_optional_filter(arg: Arg) -> Arg {
    if arg.get_id() != "FILTER" {
        return arg;
    }
    let help = format!(
        "{}\n\nIt may be left out with --since, --until, --level, -p, --output, --fields, --omit, \
         --count-by, --histogram, --describe, --sort-by, --merge, --last or --follow, and every \
         record is then selected. The first input must have a / or a . in its name, as in logs/ or app.log.",
        arg.get_help().unwrap_or_default()
    );
    arg.required_unless_present_any(SAY_WHAT_TO_DO).long_help(help)
}

// A filter and the inputs to try it on.
#[derive(Args)]
pub struct Operands {
    /// A word, a short expression, a JSON object filter, or an LDAP extensible-match filter
    #[arg(id = "FILTER", required_unless_present_any = ["filter_files", "rules"])]
    first: Option<OsString>,

    /// Files, directories or archives to search, compressed or not. None, or `-`, is standard input
    #[arg(id = "FILE", value_hint = ValueHint::AnyPath)]
    rest: Vec<OsString>,

    #[command(flatten)]
    pub filter: FilterArgs,

    /// Select what any of many named filters matches: those in a directory, or in a file's lines
    ///
    /// In a directory, each file is a rule, named by its path there. In a file, each line is like
    /// {"name": "slow", "filter": "ms > 500"}. --tag, -p and %rule say which rules a record meets.
    #[arg(long, value_name = "PATH", value_hint = ValueHint::AnyPath)]
    pub rules: Vec<PathBuf>,

    #[command(flatten)]
    pub query: QueryArgs,

    /// Forgive the case of names, dots for nesting, and "503" for 503; order durations by length
    #[arg(long)]
    pub loose: bool,
}

impl Operands {
    pub fn has_filter(&self) -> bool {
        self.first.is_some() || !self.filter_paths().is_empty()
    }

    /// Those of `--rules` or of `-f`, which stand in for FILTER.
    pub fn filter_paths(&self) -> &[PathBuf] {
        if self.rules.is_empty() { &self.filter.filter_files } else { &self.rules }
    }

    pub fn take_first_as_file(&mut self) {
        self.rest.splice(..0, self.first.take());
    }

    pub fn filter_text(&self) -> Option<&OsStr> {
        split_operands(&self.first, &self.rest, self.filter_paths()).0
    }

    pub fn files(&self) -> impl Iterator<Item = &Path> {
        split_operands(&self.first, &self.rest, self.filter_paths()).1
    }
}

/// The FILTER argument, unless `-f` stands in for it, and the files.
pub(super) fn split_operands<'a>(
    first: &'a Option<OsString>,
    rest: &'a [OsString],
    filter_files: &[PathBuf],
) -> (Option<&'a OsStr>, impl Iterator<Item = &'a Path> + use<'a>) {
    let filter = first.as_deref().filter(|_| filter_files.is_empty());
    (filter, first.iter().chain(rest).skip(filter.is_some().into()).map(Path::new))
}

#[derive(Args)]
pub struct SearchArgs {
    #[command(flatten)]
    pub operands: Operands,

    /// Select the records that do not match
    ///
    /// An invalid record is never selected.
    #[arg(short = 'v', long)]
    pub invert_match: bool,

    /// Stop reading a file after N selected records
    #[arg(short, long, value_name = "N", value_parser = parse_limit, allow_negative_numbers = true)]
    pub max_count: Option<u64>,

    /// Go on with whatever is written later, through rotation, until interrupted
    ///
    /// Each record is printed once, and new files under a directory are read too. --since and --last
    /// shorten what is printed at first, and --last 0 starts at the ends. -m counts all files together.
    #[arg(long)]
    pub follow: bool,

    /// Exit with 0 when nothing is selected
    ///
    /// Use it where any other status counts as failure, as under `set -e` or in a Spark job.
    #[arg(long)]
    pub allow_empty: bool,

    #[command(flatten)]
    pub narrowing: NarrowingArgs,

    #[command(flatten)]
    pub output: OutputArgs,

    #[command(flatten)]
    pub columns: ColumnArgs,

    #[command(flatten)]
    pub order: OrderArgs,

    #[command(flatten)]
    pub context: ContextArgs,

    #[command(flatten)]
    pub input: InputArgs,

    #[command(flatten)]
    pub normalization: NormalizationArgs,

    #[command(flatten)]
    pub warnings: WarningArgs,

    #[command(flatten)]
    pub hints: HintArgs,

    /// Whether an option is given beside which the filter may be left out.
    #[arg(skip)]
    pub says_what_to_do: bool,
}

impl SearchArgs {
    /// Whether version 0.1 would have refused these options, so that no script can rely on what it
    /// made of the operands.
    pub fn has_new_option(&self) -> bool {
        let mut lists = self.columns.fields.iter().chain(&self.columns.count_by);
        let has_own_name = |list: &String| list.split(',').any(|it| it.trim().starts_with('%'));
        let NarrowingArgs { level_map, message_field, .. } = &self.narrowing;
        let old_modes = [OnInvalid::Warn, OnInvalid::Skip, OnInvalid::Pass, OnInvalid::Fail];
        self.output.is_log()
            || self.follow
            || self.order.flag().is_some()
            || !self.columns.omit.is_empty()
            || !self.columns.describe.is_empty()
            || self.input.reading.invalid.is_some_and(|mode| !old_modes.contains(&mode))
            || !level_map.is_empty()
            || !message_field.is_empty()
            || self.input.layout == LayoutName::Container
            || lists.any(has_own_name)
    }

    /// What `--output` asks for.
    pub fn format(&self) -> OutputFormat {
        let rules = self.normalization.rules();
        self.output.format().map_or(OutputFormat::Raw, |format| format.to_output_format(rules))
    }

    /// How cells are written, if `--output` asks for them.
    pub fn row_style(&self) -> Option<RowStyle> {
        if let OutputFormat::Row(style) = self.format() { Some(style) } else { None }
    }
}

#[derive(Args)]
pub struct ExplainArgs {
    #[command(flatten)]
    pub operands: Operands,

    /// Explain only the first N records of each file
    #[arg(short, long, value_name = "N", value_parser = parse_limit, allow_negative_numbers = true)]
    pub max_count: Option<u64>,

    /// Print one JSON object for each record, for scripts
    ///
    /// Its members are `file`, `line`, `dn`, `matched` and `explanations`, which holds one tree for
    /// a JSON record, and one for each value of an LDIF entry's attribute.
    #[arg(long)]
    pub json: bool,

    /// Exit with 0 when no record matches
    #[arg(long)]
    pub allow_empty: bool,

    #[command(flatten)]
    pub color: ColorArgs,

    #[command(flatten)]
    pub narrowing: NarrowingArgs,

    #[command(flatten)]
    pub input: InputArgs,

    #[command(flatten)]
    pub warnings: WarningArgs,
}

// `--attr` is taken only so that it can be refused with a reason.
#[derive(Args)]
#[command(mut_arg("attr", |attr| attr.hide(true)))]
pub struct FieldsArgs {
    /// Files or directories to look at, compressed or not. None, or `-`, is standard input
    #[arg(id = "FILE", value_hint = ValueHint::AnyPath)]
    pub files: Vec<PathBuf>,

    /// Look only at the first N records of each file
    #[arg(short, long, value_name = "N", value_parser = parse_limit, allow_negative_numbers = true)]
    pub max_count: Option<u64>,

    /// The encoding of the records, such as windows-1252 or shift_jis
    #[arg(short = 'E', long, value_name = "LABEL")]
    pub encoding: Option<Encoding>,

    #[command(flatten)]
    pub color: ColorArgs,

    /// Show no progress bar
    #[arg(long)]
    pub no_progress: bool,

    #[command(flatten)]
    pub input: InputArgs,

    #[command(flatten)]
    pub warnings: WarningArgs,
}

/// As in grep, a negative or huge count is no limit.
pub(super) fn parse_limit(text: &str) -> Result<u64, &'static str> {
    let count: i128 = text.parse().map_err(|_| "expected a whole number")?;
    Ok(count.try_into().unwrap_or(u64::MAX))
}
