//! The flags that say what is printed.

use clap::{Args, ValueEnum};
use jsonfilter::{Normalization, OutputFormat, RowStyle};

// grep's flags for what is printed.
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
    format: Option<Format>,

    /// Print each record as a line for a person; the same as --output log
    ///
    /// The line has the record's time, level and message, and then its other members. Lines of plain
    /// text are searched and printed too, unless --invalid says otherwise.
    #[arg(short = 'p', overrides_with = "format")]
    log: bool,

    #[command(flatten)]
    pub color: ColorArgs,

    /// Report records, bytes and time on standard error
    #[arg(long)]
    pub stats: bool,

    /// Show no progress bar
    ///
    /// Without this, a terminal gets one when a search takes more than a second.
    #[arg(long)]
    pub no_progress: bool,
}

impl OutputArgs {
    pub fn format(&self) -> Option<Format> {
        if self.log { Some(Format::Log) } else { self.format }
    }

    pub fn is_log(&self) -> bool {
        self.format() == Some(Format::Log)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// Its line, byte for byte; a record of several lines becomes one
    Raw,
    /// A line for a person, with its time, level and message first
    Log,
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

impl Format {
    pub fn to_output_format(self, rules: Normalization) -> OutputFormat {
        match self {
            Format::Raw => OutputFormat::Raw,
            Format::Log => OutputFormat::Log,
            Format::Compact => OutputFormat::Compact,
            Format::Pretty => OutputFormat::Pretty,
            Format::Normalized => OutputFormat::Normalized(rules),
            Format::Dn => OutputFormat::Dn,
            Format::Tsv => OutputFormat::Row(RowStyle::Tsv),
            Format::Csv => OutputFormat::Row(RowStyle::Csv),
        }
    }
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
#[command(next_help_heading = "Fields and counts")]
pub struct ColumnArgs {
    /// Print only these fields, such as ts,user.id, as one flat object
    ///
    /// A path that finds nothing is left out. One that crosses an array or has a `*` gives an array
    /// of all that it finds. %time, %level and %message are the record's own, whatever its logger,
    /// %file is its input, and %rule the --rules that it meets. For cells, add `--output tsv` or `--output csv`.
    #[arg(long, value_name = "PATHS")]
    pub fields: Vec<String>,

    /// Print each record, compact, without the members at these paths
    ///
    /// Every member of a repeated name goes, and a dot in a name is as good as nesting. A warning
    /// tells of a path that took nothing out, and of text that was printed as it is.
    #[arg(long, value_name = "PATHS")]
    pub omit: Vec<String>,

    /// Print each record, compact, with the names of the --rules that it meets as the member NAME
    ///
    /// That member is an array. It comes last, in place of any other of its name.
    #[arg(long, value_name = "NAME")]
    pub tag: Option<String>,

    /// Count the records for each combination of values, most frequent first
    ///
    /// A record counts once under each distinct value in an array. The result is a table on a
    /// terminal, and tsv in a pipe.
    #[arg(long, value_name = "PATHS")]
    pub count_by: Vec<String>,

    /// Count the records in each step of time, such as 30s, 5m, 1h, 1d or 1w
    ///
    /// STEP must divide a day, or be 1w. Steps start from midnight in --tz, and weeks on Monday.
    /// With --count-by, each step has a row for each of its combinations.
    #[arg(long, value_name = "STEP")]
    pub histogram: Option<String>,

    /// Give n, min, p50, p95, p99, max, mean and sum of the numbers at PATH
    ///
    /// They are of all the selected records, or of each row of --count-by and --histogram.
    /// Percentiles are exact, which takes 8 bytes of memory for each number.
    #[arg(long, value_name = "PATH")]
    pub describe: Vec<String>,
}

impl ColumnArgs {
    /// The name of one of these flags, if any was given.
    pub fn flag(&self) -> Option<&'static str> {
        let fields = (!self.fields.is_empty()).then_some("--fields");
        let omit = (!self.omit.is_empty()).then_some("--omit");
        self.totals_flag().or(fields).or(omit).or(self.tag.as_ref().and(Some("--tag")))
    }

    /// The same for the flags that count.
    pub fn totals_flag(&self) -> Option<&'static str> {
        let count_by = (!self.count_by.is_empty()).then_some("--count-by");
        let describe = (!self.describe.is_empty()).then_some("--describe");
        count_by.or(self.histogram.as_ref().and(Some("--histogram"))).or(describe)
    }
}

#[derive(Args)]
#[command(next_help_heading = "Order")]
pub struct OrderArgs {
    /// Print the records of all inputs in ascending order of these paths
    ///
    /// Ties keep their order. A key may also be %time, %level, %message or %file. With counts or
    /// --describe, the rows are sorted, and a key is a column's heading, such as count or p99. What
    /// does not fit in 64 MiB goes to a temporary file in TMPDIR.
    #[arg(long, value_name = "KEYS")]
    pub sort_by: Vec<String>,

    /// Print the records of all inputs in time order; the same as --sort-by %time
    ///
    /// A record or a line of text that has no time stays with the record before it.
    #[arg(long)]
    pub merge: bool,

    /// Print only the last N records or rows, sorted or not
    #[arg(long, value_name = "N", value_parser = parse_count, allow_negative_numbers = true)]
    pub last: Option<u64>,
}

impl OrderArgs {
    /// The name of one of these flags, if any was given.
    pub fn flag(&self) -> Option<&'static str> {
        self.sort_flag().or(self.last.and(Some("--last")))
    }

    /// The same for the flags that sort.
    pub fn sort_flag(&self) -> Option<&'static str> {
        (!self.sort_by.is_empty()).then_some("--sort-by").or(self.merge.then_some("--merge"))
    }
}

#[derive(Args)]
#[command(next_help_heading = "Context")]
pub struct ContextArgs {
    /// Also print N records after each selected one
    #[arg(short = 'A', long, value_name = "N", value_parser = parse_count, allow_negative_numbers = true)]
    pub after_context: Option<u64>,

    /// Also print N records before each selected one
    #[arg(short = 'B', long, value_name = "N", value_parser = parse_count, allow_negative_numbers = true)]
    pub before_context: Option<u64>,

    /// Also print N records before and after
    ///
    /// The output stays NDJSON: only with -n or -H, or on a terminal, does `--` part the groups.
    /// -A and -B take precedence, and -c, -l and -q ignore all three.
    #[arg(short = 'C', long, value_name = "N", value_parser = parse_count, allow_negative_numbers = true)]
    pub context: Option<u64>,
}

impl ContextArgs {
    /// The name of one of these flags, if any was given.
    pub fn flag(&self) -> Option<&'static str> {
        let flags = [(self.context, "-C"), (self.after_context, "-A"), (self.before_context, "-B")];
        flags.into_iter().find_map(|(count, flag)| count.and(Some(flag)))
    }
}

/// As in grep, a count too large to hold means all the records there are.
fn parse_count(text: &str) -> Result<u64, &'static str> {
    let is_number = !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    is_number
        .then(|| text.parse().unwrap_or(u64::MAX))
        .ok_or("expected a number of records, 0 or more")
}
