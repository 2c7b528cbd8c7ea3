//! The flags that say how input is read.

use std::num::NonZeroUsize;

use clap::{Args, ValueEnum};
use jsonfilter::{Attribute, FilterError, Glob, Path};

// Those that hold for JSON and for LDIF alike.
#[derive(Args, Clone)]
#[command(next_help_heading = "Input")]
pub struct ReadingArgs {
    /// In a directory or an archive, search only the files that match; with `!` before it, skip them
    ///
    /// `*.log*` keeps files, and `!archive` drops a file or a whole directory. Of several globs,
    /// the last that matches wins. A file that is named is always read.
    #[arg(short, long = "glob", value_name = "GLOB")]
    pub globs: Vec<Glob>,

    /// Changes nothing: a directory is always searched to any depth
    #[arg(short, long = "recursive", hide_short_help = true)]
    _recursive: bool,

    /// What to do with text that is not a record [default: warn, or match with -p]
    #[arg(long, value_name = "MODE")]
    pub invalid: Option<OnInvalid>,

    /// Treat a larger record as invalid
    ///
    /// SIZE is a number of bytes, or of KiB, MiB or GiB with K, M or G after it. Whatever it is,
    /// a record cannot exceed 4 GiB.
    #[arg(long, value_name = "SIZE", default_value = "256M", value_parser = parse_size)]
    pub max_record_size: usize,

    /// How many threads to use [default: one for each core]
    ///
    /// This changes only the speed.
    #[arg(short = 'j', long, value_name = "N")]
    pub threads: Option<usize>,
}

#[derive(Args)]
#[command(next_help_heading = "Input")]
pub struct InputArgs {
    #[command(flatten)]
    pub reading: ReadingArgs,

    /// How records are laid out
    #[arg(long = "input", value_name = "LAYOUT", default_value = "auto")]
    pub layout: LayoutName,

    /// Let a line's record follow other text, such as a timestamp
    ///
    /// The filter is tried on the longest object that ends the line. A match is printed with its
    /// prefix.
    #[arg(long)]
    pub allow_prefix: bool,

    /// Take the elements of the array at PATH for the records, as in {"items":[...]}
    ///
    /// PATH crosses arrays, and an object there is one record. The wrapper is checked, but is
    /// neither printed nor held in memory.
    #[arg(long, value_name = "PATH", value_parser = parse_path)]
    pub records: Vec<Path>,

    /// Apply the filter to the object, or string of JSON, at PATH in each record
    ///
    /// The outer record is printed. For the JSON output of ldapsearch PATH is `attributes.values`.
    /// For Docker's log files it is `log`, but see --input container.
    #[arg(long, value_name = "PATH", value_parser = parse_path)]
    pub inside: Vec<Path>,

    /// The LDIF attribute whose values are JSON objects
    ///
    /// An entry matches when one of them does. `mail` also finds `MAIL` and `mail;lang-en`. A
    /// filter in LDAP form supplies its own.
    #[arg(long, value_name = "NAME")]
    pub attr: Vec<Attribute>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum OnInvalid {
    /// Report the first 10 and a total, go on, and exit with 2
    Warn,
    /// Pass over it in silence
    Skip,
    /// Print it in place, like a stack trace between log records; in LDIF, as a comment
    Pass,
    /// Search each line like a record whose %message is the line
    Match,
    /// Stop at the first, and exit with 2
    Fail,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum LayoutName {
    /// Tell from each input's first records
    Auto,
    /// Judge each line at its end
    Lines,
    /// Ignore line ends, and judge each object at its closing brace
    Stream,
    /// LDIF entries, with --attr
    Ldif,
    /// A program's own lines in the log of a Docker or CRI container; other inputs as for auto
    Container,
}

/// Left to itself, clap would convert the text to a path of one name.
pub(super) fn parse_path(text: &str) -> Result<Path, String> {
    text.parse().map_err(|error: FilterError| {
        let from_jq = text.trim_start_matches('.').replace("[]", "");
        match from_jq.parse::<Path>() {
            Ok(_) => format!("{error}; write `{from_jq}`"),
            Err(_) => error.to_string(),
        }
    })
}

fn parse_size(text: &str) -> Result<usize, &'static str> {
    const EXPECTED: &str = "expected a size such as 4096, 64K, 512M or 2G";
    let unit = text.trim_start_matches(|character: char| character.is_ascii_digit());
    let count: NonZeroUsize = text[..text.len() - unit.len()].parse().map_err(|_| EXPECTED)?;
    let shift = match unit.trim_start().to_ascii_lowercase().as_str() {
        "" | "b" => 0,
        "k" | "kb" | "kib" => 10,
        "m" | "mb" | "mib" => 20,
        "g" | "gb" | "gib" => 30,
        _ => return Err(EXPECTED),
    };
    count.get().checked_mul(1 << shift).ok_or("more than this machine can address")
}

#[cfg(test)]
mod tests {
    use super::parse_size;

    #[test]
    fn sizes_take_binary_units() {
        for (text, size) in [("7", 7), ("2k", 2048), ("3 MiB", 3 << 20), ("1GB", 1 << 30)] {
            assert_eq!(parse_size(text), Ok(size), "{text}");
        }
        for text in ["", "0", "M", "1.5G", "-1", "1T", "99999999999999G"] {
            assert!(parse_size(text).is_err(), "{text}");
        }
    }
}
