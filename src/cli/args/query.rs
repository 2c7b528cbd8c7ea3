//! The flags that ask what the SDK's language cannot.

use std::ffi::OsStr;

use clap::builder::{PossibleValue, StringValueParser, TypedValueParser};
use clap::{Arg, Args, Command};
use jsonfilter::logs::{FieldList, Level, LevelMap};

use super::input::parse_path;

const HEADING: &str = "Time, level and message";

// How a query is read.
#[derive(Args)]
pub struct QueryArgs {
    /// Take FILTER, or each line of the -f file, as a text to find in any value
    ///
    /// The text is not parsed. Of a file's lines any may match, and empty ones are dropped.
    #[arg(short = 'F', long)]
    pub fixed_strings: bool,

    /// The zone of times that have none, such as Europe/Paris, +02:00 or local [default: UTC]
    ///
    /// It applies to the times that you give and to those in records alike. An abbreviation with
    /// several meanings, such as CST, counts only if it is this zone's.
    #[arg(long, value_name = "ZONE", allow_hyphen_values = true, help_heading = HEADING)]
    pub tz: Option<String>,

    /// Also read times in this strptime format, such as '%d.%m.%Y %H:%M:%S'
    #[arg(long, value_name = "FORMAT", help_heading = HEADING)]
    pub time_format: Vec<String>,
}

// Which records are considered at all.
#[derive(Args)]
#[command(next_help_heading = HEADING)]
pub struct NarrowingArgs {
    /// Keep the records of TIME or later, such as 15m, 10:05 or 2025-03-01T10:05
    ///
    /// TIME is ISO 8601 from a month down to nanoseconds, a time of today, `today`, `now`,
    /// `yesterday 10:00`, so long ago (`15m`, `3 hours ago`), `@1740816300`, or any form that a
    /// record may have. -v does not invert it.
    #[arg(long, value_name = "TIME", allow_hyphen_values = true)]
    pub since: Option<String>,

    /// Keep the records of TIME or earlier
    ///
    /// All of TIME counts: 2025-03-01 is that whole day, and 10:05 that whole minute.
    #[arg(long, value_name = "TIME", allow_hyphen_values = true)]
    pub until: Option<String>,

    /// Keep the records of LEVEL or worse, however the logger spells it
    ///
    /// Other names such as `warning` are known too, and so are the numbers and letters of many
    /// loggers in a record. -v does not invert it.
    #[arg(long, value_name = "LEVEL", value_parser = LevelParser)]
    pub level: Vec<Level>,

    /// Say what the levels in the records mean, such as 0=debug,1=info,W=warn
    ///
    /// This comes before any other rule. Other values are read as usual.
    #[arg(long, value_name = "MAP", allow_hyphen_values = true)]
    pub level_map: Vec<LevelMap>,

    /// Take each record's time from the first of PATHS that holds one
    ///
    /// Without this, the logger is told from each record. A `*` in the list stands for that, so
    /// 'when,*' adds one logger to the rest.
    #[arg(long, value_name = "PATHS", value_parser = parse_fields)]
    pub time_field: Vec<FieldList>,

    /// The same for the level
    #[arg(long, value_name = "PATHS", value_parser = parse_fields)]
    pub level_field: Vec<FieldList>,

    /// The same for the message
    #[arg(long, value_name = "PATHS", value_parser = parse_fields)]
    pub message_field: Vec<FieldList>,

    /// Each input is oldest first, so read only the window of --since and --until
    ///
    /// Records may be out of order by up to 1 MiB. What is not read is not checked. An input that
    /// is seen to be out of order draws a warning, and is read whole.
    #[arg(long)]
    pub sorted: bool,
}

/// One path has the better advice for its mistakes.
fn parse_fields(text: &str) -> Result<FieldList, String> {
    match text.parse::<FieldList>() {
        Err(_) if !text.contains([',', '*']) => parse_path(text).map(FieldList::from),
        parsed => parsed.map_err(|error| error.to_string()),
    }
}

/// Offers the seven levels for completion, and accepts their other names too.
#[derive(Clone)]
struct LevelParser;

impl TypedValueParser for LevelParser {
    type Value = Level;

    fn parse_ref(
        &self,
        command: &Command,
        arg: Option<&Arg>,
        text: &OsStr,
    ) -> Result<Level, clap::Error> {
        StringValueParser::new().try_map(|name| name.parse::<Level>()).parse_ref(command, arg, text)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue>>> {
        Some(Box::new(Level::ALL.iter().map(|level| PossibleValue::new(level.name()))))
    }
}
