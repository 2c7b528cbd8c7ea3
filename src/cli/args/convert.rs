//! The flags of the commands that rewrite filters and values.

use std::ffi::OsString;

use clap::Args;
use jsonfilter::Attribute;

use super::{FilterArgs, NormalizationArgs, QueryArgs, WarningArgs};

#[derive(Args)]
pub struct ConvertArgs {
    /// A filter in any notation. Without one, any number are read from standard input
    #[arg(id = "FILTER", conflicts_with = "filter_files", allow_negative_numbers = true)]
    pub text: Option<OsString>,

    #[command(flatten)]
    pub filter: FilterArgs,
}

impl ConvertArgs {
    /// Whether to read any number from standard input.
    pub fn is_stream(&self) -> bool {
        self.text.is_none() && self.filter.filter_files.is_empty()
    }
}

#[derive(Args)]
pub struct NormalizeArgs {
    /// Also flatten, sort and merge, so that more filters of one meaning get one text
    #[arg(long)]
    pub simplify: bool,

    /// Read JSON values instead of filters
    #[arg(long, conflicts_with = "simplify")]
    pub value: bool,

    #[command(flatten)]
    pub source: ConvertArgs,

    #[command(flatten)]
    pub normalization: NormalizationArgs,

    #[command(flatten)]
    pub warnings: WarningArgs,
}

#[derive(Args)]
pub struct ToLdapArgs {
    /// The attribute that holds the JSON objects. A filter in LDAP form supplies its own
    #[arg(long, value_name = "NAME")]
    pub attr: Vec<Attribute>,

    /// Name the matching rule by its OID
    #[arg(long)]
    pub oid: bool,

    #[command(flatten)]
    pub source: ConvertArgs,

    #[command(flatten)]
    pub warnings: WarningArgs,
}

#[derive(Args)]
pub struct ToExprArgs {
    #[command(flatten)]
    pub source: ConvertArgs,

    #[command(flatten)]
    pub query: QueryArgs,

    #[command(flatten)]
    pub warnings: WarningArgs,
}

#[derive(Args)]
pub struct ToJsonArgs {
    /// Indent it over several lines
    #[arg(long)]
    pub pretty: bool,

    #[command(flatten)]
    pub source: ConvertArgs,

    #[command(flatten)]
    pub warnings: WarningArgs,
}
