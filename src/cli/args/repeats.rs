//! Flags that are given twice. The last one holds, so that it can override an alias.

use clap::ArgMatches;

/// The ids and names of the flags whose values look as if they would add up, like those of `-f` and
/// `--fields`. Each is declared as a list, or clap would keep no trace of the earlier ones.
const SEEM_TO_ADD_UP: [(&str, &str); 11] = [
    ("attr", "--attr"),
    ("base", "--base"),
    ("describe", "--describe"),
    ("inside", "--inside"),
    ("level", "--level"),
    ("level_field", "--level-field"),
    ("level_map", "--level-map"),
    ("message_field", "--message-field"),
    ("records", "--records"),
    ("time_field", "--time-field"),
    ("time_format", "--time-format"),
];

/// A warning for each such flag that has lost a value.
pub fn warnings(matches: &ArgMatches) -> impl Iterator<Item = String> {
    let matches = matches.subcommand().map_or(matches, |(_, inner)| inner);
    SEEM_TO_ADD_UP.into_iter().filter_map(|(id, flag)| {
        let mut values = matches.try_get_raw(id).ok()??;
        let last = values.next_back()?;
        let (dropped, last) = (values.find(|value| *value != last)?.display(), last.display());
        Some(format!("{flag} takes one value, so `{dropped}` is dropped and only `{last}` is used"))
    })
}
