//! `--rules`: loading named filters from directories and files.

mod line;
mod reader;

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::path::PathBuf;

use anyhow::{Result, bail};
use jsonfilter::Query;

use self::reader::{Found, Reader};
use super::console::Console;
use super::filter::Loader;
use super::message::{Message, counted};

/// A set of rules may draw hundreds, which would hide what else is said.
const MOST_WARNINGS: usize = 10;

pub struct Rule {
    pub name: String,
    pub query: Query,
}

/// The rules at `paths`, in order. Every fault in them is reported before this fails.
pub fn load(paths: &[PathBuf], loader: Loader, console: &mut Console) -> Result<Vec<Rule>> {
    let found = Reader::new(loader).read_all(paths, console)?;
    let (mut faults, mut warnings, mut places) = (Vec::new(), Vec::new(), HashMap::new());
    for found in &found {
        let rule = match found {
            Ok(rule) => rule,
            Err(fault) => {
                faults.push(Message::clone(fault));
                continue;
            }
        };
        let Found { name, place, .. } = rule;
        match places.entry(name) {
            Entry::Vacant(entry) => _ = entry.insert(place),
            Entry::Occupied(first) => faults.push(Message::new(format_args!(
                "{place}: the name `{name:.200}` is used twice; the other rule is at {}",
                first.get()
            ))),
        }
        warnings.extend(rule.warnings.iter().map(|it| format!("{place}: {}", in_rule(name, it))));
    }
    if !faults.is_empty() {
        faults.iter().try_for_each(|fault| console.say(fault))?;
        bail!("the rules have {}, so nothing was searched", counted(faults.len() as u64, "error"));
    }
    let more = warnings.split_off(warnings.len().min(MOST_WARNINGS)).len() as u64;
    warnings
        .extend((more > 0).then(|| format!("the rules draw {}", counted(more, "more warning"))));
    console.warn_all(warnings)?;
    let rule = |Found { name, query, .. }| Rule { name, query };
    Ok(found.into_iter().flatten().map(rule).collect())
}

/// `text`, said of the rule with this `name`.
pub fn in_rule(name: &str, text: impl std::fmt::Display) -> String {
    format!("rule `{name:.200}`: {text}")
}
