//! Working out from the flags in what order records or rows are printed, and how many.

use anyhow::{Result, bail, ensure};
use jsonfilter::Fields;
use jsonfilter::formats::RowKey;
use jsonfilter::sinks::Sorter;

use super::{OutputChoice, parse_fields};
use crate::cli::args::{OnInvalid, OrderArgs};

#[derive(Default)]
pub struct Order {
    /// What records are sorted by.
    pub keys: Option<Fields>,
    /// What rows of totals are sorted by.
    pub row_keys: Vec<RowKey>,
    pub last: Option<u64>,
    /// For a key that is the heading of two columns.
    pub warning: Option<String>,
}

impl Order {
    pub fn of_records(args: &OrderArgs, on_invalid: Option<OnInvalid>) -> Result<Order> {
        let keys = parse_keys(args)?;
        let other = keys.iter().flat_map(Fields::names).find(|name| name.as_str() != Some("%time"));
        if let Some(key) = other.filter(|_| on_invalid == Some(OnInvalid::Pass)) {
            bail!(
                "--sort-by {key} cannot be used with --invalid pass, whose text has a place only in \
                 time; use --merge, or --invalid skip"
            );
        }
        Ok(Order { keys, last: args.last, ..Order::default() })
    }

    /// `choice` says which columns there are.
    pub fn of_rows(args: &OrderArgs, choice: &OutputChoice) -> Result<Order> {
        let (columns, mut order) =
            (choice.headings(), Order { last: args.last, ..Order::default() });
        for name in parse_keys(args)?.iter().flat_map(Fields::names).map(|name| name.to_string()) {
            let is_named = |(heading, key): &&(String, RowKey)| {
                *heading == name || name == "%time" && *key == RowKey::Start
            };
            let named: Vec<_> = columns.iter().filter(is_named).map(|&(_, key)| key).collect();
            let headings: Vec<_> = columns.iter().map(|(heading, _)| &heading[..]).collect();
            ensure!(
                !named.is_empty(),
                "{} orders the rows here, and they have no column `{name}`; theirs are {}",
                args.sort_flag().unwrap_or_default(),
                headings.join(", ")
            );
            order.row_keys.push(named[0]);
            if named.len() > 1 {
                order.warning = Some(format!(
                    "two columns are called `{name}`, and rows are sorted by the first"
                ));
            }
        }
        Ok(order)
    }

    /// What holds the records back, if they cannot be printed as they come.
    pub fn sorter(&self) -> Option<Sorter> {
        let is_needed = self.keys.is_some() || self.last.is_some();
        is_needed.then(|| self.last.into_iter().fold(Sorter::new(), Sorter::last))
    }
}

fn parse_keys(args: &OrderArgs) -> Result<Option<Fields>> {
    let time = ["%time".to_owned()];
    Ok(parse_fields("--sort-by", if args.merge { &time[..] } else { &args.sort_by })?)
}
