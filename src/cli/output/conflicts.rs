//! Refusing the flags that make no sense together.

use std::collections::HashSet;

use anyhow::{Result, bail, ensure};
use clap::ValueEnum;
use jsonfilter::Fields;

use crate::cli::args::{EntryFormat, Format, LdifSearchArgs, ListingArgs, OnInvalid, SearchArgs};

/// Whether another flag is given, its name, and why the two do not go together.
type Conflict<'a> = (bool, &'a str, &'a str);

pub fn refuse_conflicts(args: &SearchArgs) -> Result<()> {
    let SearchArgs { columns, output, .. } = args;
    if output.format() != Some(Format::Normalized) {
        args.normalization.refuse_without("--output normalized")?;
    }
    let format = output.format().and_then(|format| format.to_possible_value());
    let format = format.map_or(String::new(), |it| format!("--output {}", it.get_name()));
    let format = if output.is_log() { "-p".to_owned() } else { format };
    let has_cells = args.row_style().is_some();
    let Some(flag) = columns.flag() else {
        ensure!(
            !has_cells,
            "{format} needs --fields, --count-by or --histogram, to name its columns"
        );
        return Ok(());
    };
    let is_totals = columns.totals_flag().is_some();
    let context_flag = args.context.flag();
    let conflicts = [
        (output.format() == Some(Format::Dn), &format[..], "which is for LDIF"),
        (is_totals && !columns.fields.is_empty(), "--fields", "since it prints no records"),
        (is_totals && output.listing.line_number, "-n", "since it prints no records"),
        (
            is_totals && context_flag.is_some(),
            context_flag.unwrap_or_default(),
            "since it prints no records",
        ),
        (is_totals && output.listing.with_filename, "-H", "since it counts all files together"),
        (
            is_totals && output.format().is_some() && !has_cells,
            &format,
            "since its rows are tsv or csv",
        ),
    ];
    refuse_first(flag, printing_no_records(&output.listing).into_iter().chain(conflicts))?;
    if is_totals || has_cells {
        refuse_passing(if is_totals { flag } else { &format }, args.input.reading.invalid)?;
    }
    Ok(())
}

pub fn refuse_unused_attributes(args: &LdifSearchArgs) -> Result<()> {
    if args.attributes.is_empty() {
        return Ok(());
    }
    let dn = (args.format == EntryFormat::Dn, "--output dn", "which prints only DNs");
    refuse_first("--attributes", printing_no_records(&args.listing).into_iter().chain([dn]))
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
