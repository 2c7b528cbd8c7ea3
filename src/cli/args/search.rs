//! The flags of the commands that read records.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum, ValueHint};
use jsonfilter::{Encoding, RowStyle};

use super::input::InputArgs;
use super::{AnswerArgs, ContextArgs, FilterArgs, NarrowingArgs, NormalizationArgs, QueryArgs};

/// A filter and the inputs to try it on.
#[derive(Args)]
pub struct Operands {
    /// A word, a short expression, a JSON object filter, or an LDAP extensible-match filter
    #[arg(id = "FILTER", required_unless_present = "filter_files")]
    first: Option<OsString>,

    /// Files or directories to search, compressed or not. None, or `-`, is standard input
    #[arg(id = "FILE", value_hint = ValueHint::AnyPath)]
    rest: Vec<OsString>,

    #[command(flatten)]
    pub filter: FilterArgs,

    #[command(flatten)]
    pub query: QueryArgs,

    /// Forgive the case of names, dots for nesting, and "503" for 503; order durations by length
    #[arg(long)]
    pub loose: bool,
}

impl Operands {
    pub fn filter_text(&self) -> Option<&OsStr> {
        split_operands(&self.first, &self.rest, &self.filter.filter_files).0
    }

    pub fn files(&self) -> impl Iterator<Item = &Path> {
        split_operands(&self.first, &self.rest, &self.filter.filter_files).1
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
    pub answer: AnswerArgs,

    #[command(flatten)]
    pub context: ContextArgs,

    #[command(flatten)]
    pub input: InputArgs,

    #[command(flatten)]
    pub normalization: NormalizationArgs,
}

/// grep's flags for what is printed.
#[derive(Args)]
#[command(next_help_heading = "Output")]
pub struct ListingArgs {
    /// Print only how many records were selected in each file
    #[arg(short, long)]
    pub count: bool,

    /// Print only the names of the files with a selected record
    #[arg(short = 'l', long)]
    pub files_with_matches: bool,

    /// Print nothing, and exit with 0 at the first selected record
    #[arg(short, long, alias = "silent")]
    pub quiet: bool,

    /// Put the number of its first line before each record
    #[arg(short = 'n', long)]
    pub line_number: bool,

    /// Put the name of its file before each record
    #[arg(short = 'H', long)]
    pub with_filename: bool,

    /// Undo -H, and leave the names out of -c
    #[arg(long, overrides_with = "with_filename")]
    pub no_filename: bool,
}

#[derive(Args)]
#[command(next_help_heading = "Output")]
pub struct OutputArgs {
    #[command(flatten)]
    pub listing: ListingArgs,

    /// How to print a record [default: raw]
    ///
    /// Only `raw` keeps the text that `--allow-prefix` lets in. LDIF entries take `raw` or `dn`.
    #[arg(long = "output", value_name = "FORMAT")]
    pub format: Option<Format>,

    #[command(flatten)]
    pub color: ColorArgs,

    /// Report records, bytes and time on standard error
    #[arg(long)]
    pub stats: bool,

    /// Do not point out likely slips in the filter
    ///
    /// Without this, the first records are checked for signs that the filter asks something other
    /// than was meant, such as a number compared with strings. So are the paths of --fields and
    /// --count-by.
    #[arg(long)]
    pub no_hints: bool,

    /// Show no progress bar
    ///
    /// Without this, a terminal gets one when a search takes more than a second.
    #[arg(long)]
    pub no_progress: bool,
}

impl OutputArgs {
    /// If cells were asked for.
    pub fn style(&self) -> Option<RowStyle> {
        match self.format? {
            Format::Tsv => Some(RowStyle::Tsv),
            Format::Csv => Some(RowStyle::Csv),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// Its line, byte for byte; a record of several lines becomes one
    Raw,
    /// Without white space and comments
    Compact,
    /// Indented over several lines
    Pretty,
    /// As `normalize --value` would
    Normalized,
    /// Only the DN of an LDIF entry
    Dn,
    /// Fields or counts, with tabs between and no header
    Tsv,
    /// Fields or counts for a spreadsheet, with a header
    Csv,
}

#[derive(Args)]
pub struct ColorArgs {
    /// When to use colour, which highlights the matching values
    ///
    /// `auto` means on a terminal, unless NO_COLOR is set.
    #[arg(long = "color", alias = "colour", value_name = "WHEN", default_value = "auto")]
    when: When,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum When {
    Auto,
    Always,
    Never,
}

impl ColorArgs {
    pub fn is_on(&self, by_default: bool) -> bool {
        self.when == When::Always || self.when == When::Auto && by_default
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
}

/// As in grep, a negative or huge count is no limit.
pub(super) fn parse_limit(text: &str) -> Result<u64, &'static str> {
    let count: i128 = text.parse().map_err(|_| "expected a whole number")?;
    Ok(count.try_into().unwrap_or(u64::MAX))
}
