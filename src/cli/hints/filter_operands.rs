//! A filter's file among the inputs, as in `-f rules/*.json data`, where `-f` takes only the first.

use std::path::{Path, PathBuf};

use crate::cli::{filter, stdio};

/// A larger file is not read just to be sure.
const LARGEST: u64 = 256 << 10;

/// The filters come first or last, so only this many operands at each end are looked at.
const AT_EACH_END: usize = 4;

/// The warning, less its advice, if any of the `operands` holds a text that `is_filter`.
pub fn filter_operand_warning(
    operands: &[PathBuf],
    is_filter: impl Fn(&str) -> bool,
) -> Option<String> {
    let holds_filter = |path: &&PathBuf| {
        is_small_file(path) && filter::read_file(path, None).is_ok_and(|text| is_filter(&text))
    };
    let (first, rest) = operands.split_at(operands.len().min(AT_EACH_END));
    let name =
        stdio::name(first.iter().chain(rest.iter().rev().take(AT_EACH_END)).find(holds_filter)?);
    Some(format!("{name} is searched as an input, but is itself a filter"))
}

fn is_small_file(path: &Path) -> bool {
    !stdio::is_stdin(path) && path.metadata().is_ok_and(|it| it.is_file() && it.len() <= LARGEST)
}
