//! The flags of `ldif-search`. `-b` and `-s` are ldapsearch's, and the rest are grep's.

use std::ffi::{OsStr, OsString};
use std::path::PathBuf;

use clap::{Args, ValueEnum, ValueHint};
use jsonfilter::{Attribute, AttributeError, Encoding, Scope};

use super::input::ReadingArgs;
use super::output::{ColorArgs, Format, ListingArgs};
use super::search::{parse_limit, split_operands};
use super::warnings::{HintArgs, WarningArgs};

#[derive(Args)]
#[command(mut_arg("when", |color| color.help("When to colour file names and line numbers").long_help(None)))]
pub struct LdifSearchArgs {
    /// An LDAP filter, such as (&(objectClass=person)(cn=J*))
    #[arg(id = "FILTER", required_unless_present = "filter_files")]
    first: Option<OsString>,

    /// LDIF files or directories, compressed or not. None, or `-`, is standard input
    #[arg(id = "FILE", value_hint = ValueHint::AnyPath)]
    rest: Vec<OsString>,

    /// Read the filter from a file
    ///
    /// `-` is standard input. Given more than once, any of the filters may match.
    #[arg(short = 'f', long = "file", alias = "filter-file", value_name = "FILTER_FILE")]
    pub filter_files: Vec<PathBuf>,

    /// Search only at and under this DN [default: every entry]
    #[arg(short, long, value_name = "BASE")]
    pub base: Vec<String>,

    /// How far to search from the base
    #[arg(short, long, value_name = "SCOPE", default_value = "sub", ignore_case = true)]
    pub scope: ScopeName,

    /// Select the entries in scope that do not match
    #[arg(short = 'v', long)]
    pub invert_match: bool,

    /// Stop reading a file after N selected entries
    #[arg(short, long, value_name = "N", value_parser = parse_limit, allow_negative_numbers = true)]
    pub max_count: Option<u64>,

    /// Exit with 0 when nothing is selected
    #[arg(long)]
    pub allow_empty: bool,

    /// The encoding of what is read, such as windows-1252 or shift_jis
    #[arg(short = 'E', long, value_name = "LABEL")]
    pub encoding: Option<Encoding>,

    #[command(flatten)]
    pub listing: ListingArgs,

    /// Print only the DN and these attributes of each entry
    #[arg(long, value_name = "A,B", value_delimiter = ',', value_parser = parse_attribute)]
    pub attributes: Vec<Attribute>,

    /// Print these attributes, or dn, as one flat JSON object for each entry
    ///
    /// Several values give an array. For cells, add `--output tsv` or `--output csv`.
    #[arg(long, value_name = "A,B", value_delimiter = ',', value_parser = parse_field)]
    pub fields: Vec<String>,

    /// Count the entries for each combination of values, most frequent first
    ///
    /// An entry counts once under each of an attribute's values. The result is a table on a
    /// terminal, and tsv in a pipe.
    #[arg(long, value_name = "A,B", value_delimiter = ',', value_parser = parse_field)]
    pub count_by: Vec<String>,

    /// How to print an entry [default: raw]
    #[arg(long = "output", value_name = "FORMAT")]
    pub format: Option<EntryFormat>,

    #[command(flatten)]
    pub color: ColorArgs,

    /// Show no progress bar
    #[arg(long)]
    pub no_progress: bool,

    #[command(flatten)]
    pub reading: ReadingArgs,

    #[command(flatten)]
    pub warnings: WarningArgs,

    #[command(flatten)]
    pub hints: HintArgs,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum ScopeName {
    /// The base alone
    Base,
    /// The entries just below it
    One,
    /// The base and all below it
    Sub,
    /// All below it
    Children,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum EntryFormat {
    /// LDIF, as it was written
    Raw,
    /// Only its DN
    Dn,
    /// Fields or counts, with tabs between and no header
    Tsv,
    /// Fields or counts for a spreadsheet, with a header
    Csv,
}

impl From<EntryFormat> for Format {
    fn from(format: EntryFormat) -> Format {
        match format {
            EntryFormat::Raw => Format::Raw,
            EntryFormat::Dn => Format::Dn,
            EntryFormat::Tsv => Format::Tsv,
            EntryFormat::Csv => Format::Csv,
        }
    }
}

impl LdifSearchArgs {
    pub fn filter_text(&self) -> Option<&OsStr> {
        split_operands(&self.first, &self.rest, &self.filter_files).0
    }

    /// The names that are printed as fields, or counted by.
    pub fn columns(&self) -> &[String] {
        if self.count_by.is_empty() { &self.fields } else { &self.count_by }
    }

    pub fn files(&self) -> Vec<PathBuf> {
        split_operands(&self.first, &self.rest, &self.filter_files).1.map(PathBuf::from).collect()
    }
}

impl From<ScopeName> for Scope {
    fn from(name: ScopeName) -> Scope {
        match name {
            ScopeName::Base => Scope::Base,
            ScopeName::One => Scope::One,
            ScopeName::Sub => Scope::Sub,
            ScopeName::Children => Scope::Children,
        }
    }
}

fn parse_attribute(text: &str) -> Result<Attribute, String> {
    match text.trim() {
        "*" | "+" => Err("name each attribute, or leave out --attributes for all".to_owned()),
        name => name.parse().map_err(|error: AttributeError| error.to_string()),
    }
}

fn parse_field(text: &str) -> Result<String, AttributeError> {
    match text.trim() {
        "%file" => Ok("%file".to_owned()),
        name => name.parse::<Attribute>().map(|_| name.to_owned()),
    }
}
