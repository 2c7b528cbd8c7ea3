//! Refusing the flags that make no sense together.

use std::collections::HashSet;

use anyhow::{Result, bail, ensure};
use clap::ValueEnum;
use jsonfilter::Fields;

use crate::cli::args::{Format, OnInvalid, SearchArgs};

pub fn refuse_conflicts(args: &SearchArgs) -> Result<()> {
    let SearchArgs { answer, output, .. } = args;
    if output.format != Some(Format::Normalized) {
        args.normalization.refuse_without("--output normalized")?;
    }
    let format = output.format.and_then(|format| format.to_possible_value());
    let format = format.map_or(String::new(), |it| format!("--output {}", it.get_name()));
    let has_cells = output.style().is_some();
    let Some(flag) = answer.flag() else {
        ensure!(
            !has_cells,
            "{format} needs --fields, --count-by or --histogram, to name its columns"
        );
        return Ok(());
    };
    let is_totals = answer.totals_flag().is_some();
    let context_flag = args.context.flag();
    let conflicts = [
        (output.count, "-c", "which counts the records of each file"),
        (output.files_with_matches, "-l", "which prints only names"),
        (output.quiet, "-q", "which prints nothing"),
        (output.format == Some(Format::Dn), &format, "which is for LDIF"),
        (is_totals && !answer.fields.is_empty(), "--fields", "since it prints no records"),
        (is_totals && output.line_number, "-n", "since it prints no records"),
        (
            is_totals && context_flag.is_some(),
            context_flag.unwrap_or_default(),
            "since it prints no records",
        ),
        (is_totals && output.with_filename, "-H", "since it counts all files together"),
        (
            is_totals && output.format.is_some() && !has_cells,
            &format,
            "since its rows are tsv or csv",
        ),
    ];
    if let Some((_, other, reason)) = conflicts.into_iter().find(|(is_given, ..)| *is_given) {
        bail!("{flag} cannot be used with {other}, {reason}");
    }
    if is_totals || has_cells {
        refuse_passing(if is_totals { flag } else { &format }, args.input.invalid)?;
    }
    Ok(())
}

/// `what` prints rows of cells.
pub fn refuse_passing(what: &str, on_invalid: OnInvalid) -> Result<()> {
    ensure!(
        on_invalid != OnInvalid::Pass,
        "{what} cannot be used with --invalid pass, whose text would be taken for rows; use --invalid skip"
    );
    Ok(())
}

/// Of two members with one name, a reader of JSON keeps only the last.
pub fn refuse_repeated_name(fields: &Fields) -> Result<()> {
    let mut seen = HashSet::new();
    match fields.names().map(|name| name.to_string()).find(|name| !seen.insert(name.clone())) {
        Some(name) => bail!(
            "--fields would give two members the name `{name}`; drop one, or add --output tsv"
        ),
        None => Ok(()),
    }
}
