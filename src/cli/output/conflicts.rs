//! Refusing the flags that make no sense together.

use std::collections::HashSet;

use anyhow::{Result, bail, ensure};
use clap::ValueEnum;
use jsonfilter::Fields;

use crate::cli::args::{Format, LdifSearchArgs, ListingArgs, OnInvalid, Operands, SearchArgs};

/// Whether another flag is given, its name, and why the two do not go together.
type Conflict<'a> = (bool, &'a str, &'a str);

/// The flags that a search of JSON shares with one of LDIF.
struct Shared<'a> {
    listing: &'a ListingArgs,
    format: Option<Format>,
    on_invalid: Option<OnInvalid>,
    has_fields: bool,
    totals_flag: Option<&'static str>,
}

pub fn refuse_conflicts(args: &SearchArgs) -> Result<()> {
    let SearchArgs { columns, output, .. } = args;
    refuse_with_follow(args)?;
    if output.format() != Some(Format::Normalized) {
        args.normalization.refuse_without("--output normalized")?;
    }
    let shared = Shared {
        listing: &output.listing,
        format: output.format(),
        on_invalid: args.input.reading.invalid,
        has_fields: !columns.fields.is_empty(),
        totals_flag: columns.totals_flag(),
    };
    if !columns.omit.is_empty() {
        let others = [
            (shared.has_fields, "--fields", "which already says what is printed"),
            given(shared.totals_flag, "which prints no records"),
            (shared.has_cells(), &shared.format_flag(), "whose columns --fields names"),
        ];
        refuse_first("--omit", others.into_iter())?;
    }
    if let Some(tag) = &columns.tag {
        ensure!(tag != "%message", "--tag cannot be %message, which holds a line of text");
        let others = [
            given(
                shared.totals_flag,
                "which prints no records; to count by rule, use --count-by %rule",
            ),
            (
                shared.has_cells() && !shared.has_fields,
                &shared.format_flag(),
                "unless --fields names the other columns",
            ),
        ];
        refuse_first("--tag", others.into_iter())?;
    }
    shared.refuse(columns.flag(), args.context.flag(), "--fields, --count-by or --histogram")?;
    refuse_with_order(args)
}

/// `what` is `--tag` or `%rule`, which is in use.
pub fn refuse_rule_names(what: &str, args: &SearchArgs) -> Result<()> {
    ensure!(
        !args.operands.rules.is_empty(),
        "{what} names the rules that a record meets, and needs --rules"
    );
    refuse_first(
        what,
        [(args.invert_match, "-v", "which selects the records that meet no rule")].into_iter(),
    )
}

pub fn refuse_rule_conflicts(operands: &Operands) -> Result<()> {
    let conflicts = [
        (!operands.filter.filter_files.is_empty(), "-f", "which gives a filter that has no name"),
        (operands.query.fixed_strings, "-F", "since rules are filters, and not plain texts"),
    ];
    refuse_first("--rules", conflicts.into_iter().filter(|_| !operands.rules.is_empty()))
}

pub fn refuse_ldap_conflicts(args: &LdifSearchArgs) -> Result<()> {
    let shared = Shared {
        listing: &args.listing,
        format: args.format.map(Format::from),
        on_invalid: args.reading.invalid,
        has_fields: !args.fields.is_empty(),
        totals_flag: (!args.count_by.is_empty()).then_some("--count-by"),
    };
    let flag = shared.totals_flag.or(shared.has_fields.then_some("--fields"));
    if !args.attributes.is_empty() {
        let others = [
            (shared.format == Some(Format::Dn), "--output dn", "which prints only DNs"),
            given(flag, "which names its own attributes"),
        ];
        refuse_first("--attributes", printing_no_records(&args.listing).into_iter().chain(others))?;
    }
    if let Some(flag) = flag {
        let others = [
            (
                shared.format == Some(Format::Dn),
                "--output dn",
                "which prints only DNs; name `dn` instead",
            ),
            (shared.on_invalid == Some(OnInvalid::Pass), "--invalid pass", "which prints LDIF"),
        ];
        refuse_first(flag, others.into_iter())?;
    }
    shared.refuse(flag, None, "--fields or --count-by")
}

impl Shared<'_> {
    /// `flag` is one that chooses members or counts. Those that could give cells are `sources`.
    fn refuse(&self, flag: Option<&str>, context_flag: Option<&str>, sources: &str) -> Result<()> {
        let (format, has_cells) = (self.format_flag(), self.has_cells());
        let Some(flag) = flag else {
            refuse_first(
                &format,
                printing_no_records(self.listing).into_iter().filter(|_| has_cells),
            )?;
            ensure!(!has_cells, "{format} needs {sources}, to name its columns");
            return Ok(());
        };
        let is_totals = self.totals_flag.is_some();
        let conflicts = [
            (self.format == Some(Format::Dn), &format[..], "which is for LDIF"),
            (is_totals && self.has_fields, "--fields", "since it prints no records"),
            (is_totals && self.listing.line_number, "-n", "since it prints no records"),
            given(context_flag.filter(|_| is_totals), "since it prints no records"),
            (is_totals && self.listing.with_filename, "-H", "since it counts all files together"),
            (
                is_totals && self.format.is_some() && !has_cells,
                &format,
                "since its rows are tsv or csv",
            ),
        ];
        refuse_first(flag, printing_no_records(self.listing).into_iter().chain(conflicts))?;
        if is_totals || has_cells {
            refuse_passing(if is_totals { flag } else { &format }, self.on_invalid)?;
        }
        Ok(())
    }

    fn has_cells(&self) -> bool {
        matches!(self.format, Some(Format::Tsv | Format::Csv))
    }

    fn format_flag(&self) -> String {
        match self.format.and_then(|format| format.to_possible_value()) {
            _ if self.format == Some(Format::Log) => "-p".to_owned(),
            value => value.map_or(String::new(), |it| format!("--output {}", it.get_name())),
        }
    }
}

fn refuse_with_follow(args: &SearchArgs) -> Result<()> {
    let SearchArgs { order, output, narrowing, .. } = args;
    let no_end = "which needs an end to the input";
    let conflicts = [
        given(args.columns.totals_flag(), no_end),
        (output.listing.count, "-c", no_end),
        (
            output.listing.files_with_matches,
            "-l",
            "which is done with a file at its first match; use -q or -m 1",
        ),
        (
            order.sort_by.iter().any(|keys| keys.trim() != "%time"),
            "--sort-by",
            "which needs an end to the input; --merge sorts by time as it goes",
        ),
        (
            narrowing.until.is_some(),
            "--until",
            "since it could not tell when to stop; end it with timeout(1)",
        ),
        (
            narrowing.sorted,
            "--sorted",
            "since all of a file must be known to follow it; use --last 0 to pass over what is there",
        ),
    ];
    refuse_first("--follow", conflicts.into_iter().filter(|_| args.follow))
}

fn refuse_with_order(args: &SearchArgs) -> Result<()> {
    let SearchArgs { order, output, .. } = args;
    let is_sorted = order.sort_flag().is_some();
    // To start at the ends holds no record back, and what is not printed needs no shortening.
    let holds_nothing =
        args.follow && !is_sorted && (order.last == Some(0) || output.listing.quiet);
    let Some(flag) = order.flag().filter(|_| !holds_nothing) else { return Ok(()) };
    let per_input = "which counts for each input, before sorting; for the last N in order, use --last N, and for the first, head(1)";
    let conflicts = [
        given(args.context.flag(), "since context would be parted from its record"),
        (is_sorted && args.max_count.is_some() && !args.follow, "-m", per_input),
        (is_sorted && output.format() == Some(Format::Dn), "--output dn", "which is for LDIF"),
        (
            order.merge && !order.sort_by.is_empty(),
            "--merge",
            "which is --sort-by %time; put %time among the keys",
        ),
    ];
    refuse_first(flag, printing_no_records(&output.listing).into_iter().chain(conflicts))
}

fn given<'a>(flag: Option<&'a str>, reason: &'a str) -> Conflict<'a> {
    (flag.is_some(), flag.unwrap_or_default(), reason)
}

fn printing_no_records(args: &ListingArgs) -> [Conflict<'_>; 3] {
    [
        (args.count, "-c", "which counts the records of each file"),
        (args.files_with_matches, "-l", "which prints only names"),
        (args.quiet, "-q", "which prints nothing"),
    ]
}

fn refuse_first<'a>(flag: &str, mut conflicts: impl Iterator<Item = Conflict<'a>>) -> Result<()> {
    match conflicts.find(|(is_given, ..)| *is_given) {
        Some((_, other, reason)) => bail!("{flag} cannot be used with {other}, {reason}"),
        None => Ok(()),
    }
}

/// Refuses `--invalid pass` with `what`, which prints rows of cells.
pub fn refuse_passing(what: &str, on_invalid: Option<OnInvalid>) -> Result<()> {
    ensure!(
        on_invalid != Some(OnInvalid::Pass),
        "{what} cannot be used with --invalid pass, whose text would be taken for rows; use --invalid skip"
    );
    Ok(())
}

/// A reader of JSON would keep only the last of two members with one name.
pub fn refuse_repeated_name(fields: &Fields) -> Result<()> {
    let mut seen = HashSet::new();
    match fields.names().map(|name| name.to_string()).find(|name| !seen.insert(name.clone())) {
        Some(name) => bail!(
            "--fields would give two members the name `{name}`; drop one, or add --output tsv"
        ),
        None => Ok(()),
    }
}
