//! The flags that ask for more, or less, than each selected record.

use clap::Args;

#[derive(Args)]
#[command(next_help_heading = "Fields and counts")]
pub struct AnswerArgs {
    /// Print only these fields, such as ts,user.id, as one flat object
    ///
    /// A path that finds nothing is left out. One that crosses an array or has a `*` gives an array
    /// of all that it finds. For cells, add `--output tsv` or `--output csv`.
    #[arg(long, value_name = "PATHS")]
    pub fields: Vec<String>,

    /// Count the records for each combination of values, most frequent first
    ///
    /// A record counts once under each distinct value in an array. The result is a table on a
    /// terminal, and tsv in a pipe.
    #[arg(long, value_name = "PATHS")]
    pub count_by: Vec<String>,

    /// Count the records in each step of time, such as 30s, 5m, 1h or 1d
    ///
    /// STEP must divide a day, and steps start from midnight in --tz. With --count-by, each step
    /// has a row for each of its combinations.
    #[arg(long, value_name = "STEP", group = "timed")]
    pub histogram: Option<String>,
}

impl AnswerArgs {
    /// One of these that was given.
    pub fn flag(&self) -> Option<&'static str> {
        self.totals_flag().or((!self.fields.is_empty()).then_some("--fields"))
    }

    /// One that counts.
    pub fn totals_flag(&self) -> Option<&'static str> {
        let count_by = (!self.count_by.is_empty()).then_some("--count-by");
        count_by.or(self.histogram.as_ref().and(Some("--histogram")))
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
    /// One of these that was given.
    pub fn flag(&self) -> Option<&'static str> {
        let flags = [(self.context, "-C"), (self.after_context, "-A"), (self.before_context, "-B")];
        flags.into_iter().find_map(|(count, flag)| count.and(Some(flag)))
    }
}

/// As in grep, a huge count is all there are.
fn parse_count(text: &str) -> Result<u64, &'static str> {
    let is_number = !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    is_number
        .then(|| text.parse().unwrap_or(u64::MAX))
        .ok_or("expected a number of records, 0 or more")
}
