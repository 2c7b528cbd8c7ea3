//! The flags, which are also the source of the man page and the completions. Parsing them has no
//! side effects.

mod convert;
mod input;
mod ldif_search;
mod output;
mod query;
pub mod repeats;
mod search;
mod warnings;

use std::path::PathBuf;

use clap::parser::ValueSource;
use clap::{ArgMatches, FromArgMatches, Parser, Subcommand, ValueEnum};
use jsonfilter::{Case, Encoding, Normalization};

pub use self::convert::{ConvertArgs, NormalizeArgs, ToExprArgs, ToJsonArgs, ToLdapArgs};
pub use self::input::{InputArgs, LayoutName, OnInvalid, ReadingArgs};
pub use self::ldif_search::LdifSearchArgs;
pub use self::output::{Format, ListingArgs, OrderArgs};
pub use self::query::{NarrowingArgs, QueryArgs};
pub use self::search::{ExplainArgs, FieldsArgs, Operands, SearchArgs};
pub use self::warnings::WarningArgs;

pub const VERSION: &str = concat!("jsonfilter ", env!("CARGO_PKG_VERSION"));

/// What `-h` prints. Clap's line for each flag would take five screens.
pub const OVERVIEW: &str = include_str!("overview.txt");

const HELP_TEMPLATE: &str =
    "{about}\n\n{before-help}{usage-heading} {usage}\n\n{all-args}{after-help}";

const EXAMPLES: &str = "\
Examples:
  jsonfilter timeout app.log
  jsonfilter -p --since 1h --level warn /var/log/shop/
  jsonfilter --since 15m --level warn app.log
  jsonfilter 'level = error' app.log
  jsonfilter -c 'status >= 500 and path sw /api' /var/log/app
  jsonfilter --follow 'level in [warn, error] and msg co timeout' app.log
  jsonfilter --count-by service,status 'status >= 500' app.log
  jsonfilter -p -H --merge 'trace_id = 4bf92f35' /var/log/shop/
  jsonfilter --count-by path --describe ms --sort-by p99 --last 10 access.log
  jsonfilter --rules detections/ --tag rules events/
  jsonfilter fields app.log
  jsonfilter -f filter.json --attr emailJSON --output dn people.ldif
  jsonfilter ldif-search -b dc=example,dc=com '(&(objectClass=person)(cn=J*))' people.ldif
  jsonfilter explain -m 1 'user.id = 42' app.log
  jsonfilter to-ldap --attr emailJSON 'type = work and verified = true'";

const SUMMARY: &str = "\
Filters:
  a = V    a != V    a > V    a >= V    a < V    a <= V    a in [V, V]    a in @FILE
  a co S (contains)    a sw S (starts with)    a ew S (ends with)    a co any [S, S]    a ~ REGEX
  a exists    a is number    a.b.c = V    list[a = V and b = V]    not  and  or  ( )
  Local only:  word    \"text\"    *.id = V    a since T (until, after, before)    a within NETWORK
               len(a) > 2    a[0] = V    a != field(b)
  In any logger's records:  %time since T    %level >= warn    %message co S
  A JSON object filter or an LDAP extensible-match filter works too. See `man jsonfilter`.

Exit status: 0 if something was selected, 1 if nothing was, 2 after any error.
With --strict, any warning gives 2 too.";

/// grep for JSON records
#[derive(Parser)]
#[command(
    name = "jsonfilter",
    bin_name = "jsonfilter",
    version,
    max_term_width = 100,
    help_template = HELP_TEMPLATE,
    before_help = EXAMPLES,
    after_help = SUMMARY,
    override_usage = "jsonfilter [OPTIONS] FILTER [FILE]...\n       \
                      jsonfilter [OPTIONS] -f FILTER_FILE [FILE]...\n       \
                      jsonfilter [OPTIONS] --rules PATH [FILE]...\n       \
                      jsonfilter [OPTIONS] {-p | --level LEVEL | --since TIME | ...} [FILE]...\n       \
                      jsonfilter COMMAND [OPTIONS] ...",
    args_conflicts_with_subcommands = true,
    args_override_self = true,
    mut_args = search::with_optional_filter
)]
pub struct Args {
    #[command(subcommand)]
    pub command: Option<Command>,

    #[command(flatten)]
    pub search: SearchArgs,
}

impl Args {
    pub fn from_matches(mut matches: ArgMatches) -> Result<Args, clap::Error> {
        let is_given = |id: &&str| matches.value_source(id) == Some(ValueSource::CommandLine);
        let says_what_to_do = search::SAY_WHAT_TO_DO.iter().any(is_given);
        let mut args = Args::from_arg_matches_mut(&mut matches)?;
        args.search.says_what_to_do = says_what_to_do;
        Ok(args)
    }

    pub fn warnings(&self) -> WarningArgs {
        match &self.command {
            None => self.search.warnings,
            Some(Command::Explain(args)) => args.warnings,
            Some(Command::Fields(args)) => args.warnings,
            Some(Command::LdifSearch(args)) => args.warnings,
            Some(Command::Normalize(args)) => args.warnings,
            Some(Command::ToLdap(args)) => args.warnings,
            Some(Command::ToJson(args)) => args.warnings,
            Some(Command::ToExpr(args)) => args.warnings,
            Some(Command::Generate { .. }) => WarningArgs::default(),
        }
    }

    /// False under `--color never`.
    pub fn allows_color(&self) -> bool {
        let color = match &self.command {
            None => &self.search.output.color,
            Some(Command::Explain(args)) => &args.color,
            Some(Command::Fields(args)) => &args.color,
            Some(Command::LdifSearch(args)) => &args.color,
            Some(_) => return true,
        };
        color.is_on(true)
    }
}

// Building the flags of only the command that is run saves a search a tenth of its start-up. A doc
// comment on a struct of flags would then replace the command's description, so those have none.
#[derive(Subcommand)]
#[command(defer = true)]
pub enum Command {
    /// Say why each record matches or does not
    #[command(override_usage = "jsonfilter explain [OPTIONS] FILTER [FILE]...")]
    Explain(Box<ExplainArgs>),

    /// List the paths in the records, with their types and an example
    #[command(override_usage = "jsonfilter fields [OPTIONS] [FILE]...")]
    Fields(Box<FieldsArgs>),

    /// Try a whole LDAP search on an LDIF export
    #[command(
        override_usage = "jsonfilter ldif-search [-b BASE] [-s SCOPE] [OPTIONS] FILTER [FILE]..."
    )]
    LdifSearch(Box<LdifSearchArgs>),

    /// Print the normalized form of a filter, or of any JSON value
    #[command(override_usage = "jsonfilter normalize [--simplify] [FILTER]\n       \
                                jsonfilter normalize --value [JSON]")]
    Normalize(NormalizeArgs),

    /// Print a filter as an LDAP extensible-match filter
    #[command(override_usage = "jsonfilter to-ldap --attr NAME [--oid] [FILTER]")]
    ToLdap(ToLdapArgs),

    /// Print a filter as JSON
    #[command(override_usage = "jsonfilter to-json [--pretty] [FILTER]")]
    ToJson(ToJsonArgs),

    /// Print a filter as a short expression
    #[command(override_usage = "jsonfilter to-expr [FILTER]")]
    ToExpr(ToExprArgs),

    /// Print the man page, or completions for a shell
    #[command(override_usage = "jsonfilter generate man|bash|zsh|fish|powershell")]
    Generate {
        /// What to print
        what: Generated,
    },
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Generated {
    Man,
    Bash,
    Zsh,
    Fish,
    Powershell,
}

// How to get the filter, apart from the FILTER argument. Every command that takes one has these.
#[derive(clap::Args)]
pub struct FilterArgs {
    /// Read the filter from a file
    ///
    /// `-` is standard input. Given more than once, any of the filters may match.
    #[arg(short = 'f', long = "file", alias = "filter-file", value_name = "FILTER_FILE")]
    pub filter_files: Vec<PathBuf>,

    /// Tell upper from lower case in a short expression
    ///
    /// Patterns and filters written as JSON have their own switches.
    #[arg(short = 's', long)]
    case_sensitive: bool,

    /// Undo -s: string tests ignore case by default
    #[arg(short, long, overrides_with = "case_sensitive")]
    ignore_case: bool,

    /// The encoding of what is read, such as windows-1252 or shift_jis
    ///
    /// Any WHATWG label is understood. UTF-8, UTF-16 and UTF-32 are recognised without it. It
    /// applies to a filter file only if that is in none of those.
    #[arg(short = 'E', long, value_name = "LABEL")]
    pub encoding: Option<Encoding>,
}

impl FilterArgs {
    pub fn case(&self) -> Case {
        if self.case_sensitive { Case::Sensitive } else { Case::Ignore }
    }

    /// The flag that has asked for that, if any.
    pub fn case_flag(&self) -> Option<&'static str> {
        self.case_sensitive.then_some("-s").or(self.ignore_case.then_some("-i"))
    }
}

// What a normalized value ignores.
#[derive(clap::Args)]
#[command(next_help_heading = "Normalized values")]
pub struct NormalizationArgs {
    /// Lowercase the names of members
    #[arg(long)]
    ignore_name_case: bool,

    /// Do not lowercase strings
    #[arg(long)]
    keep_value_case: bool,

    /// Sort the elements of arrays
    #[arg(long)]
    ignore_array_order: bool,
}

impl NormalizationArgs {
    pub fn rules(&self) -> Normalization {
        Normalization::default()
            .ignore_name_case(self.ignore_name_case)
            .ignore_value_case(!self.keep_value_case)
            .ignore_array_order(self.ignore_array_order)
    }

    /// Refuses switches that would do nothing without `needed`.
    pub fn refuse_without(&self, needed: &str) -> anyhow::Result<()> {
        anyhow::ensure!(
            self.rules() == Normalization::default(),
            "--ignore-name-case, --keep-value-case and --ignore-array-order apply only with {needed}"
        );
        Ok(())
    }
}
