//! Holding records back until the end or the next pause, for `--sort-by`, `--merge` and `--last`.
//!
//! Each is first printed into a buffer, with its labels. So whatever can be printed can be sorted.

use std::path::{Path, PathBuf};
use std::{io, mem};

use jsonfilter::sinks::Sorter;
use jsonfilter::{InvalidRecord, Record};

use super::{RecordPrinter, Role, relay};
use crate::cli::console::Console;
use crate::cli::message::{Message, describe};
use crate::cli::stdout::WriteError;

pub struct SortingPrinter {
    printer: RecordPrinter,
    sorter: Sorter,
    printed: Vec<u8>,
    /// Whether it is only the last records that are wanted, in the order of their inputs.
    is_unsorted: bool,
    /// The first input in which records were selected, and whether there was another.
    first_input: Option<PathBuf>,
    has_several_inputs: bool,
    /// How many more may be printed.
    pub left: Option<u64>,
}

impl SortingPrinter {
    pub fn new(
        printer: RecordPrinter,
        sorter: Sorter,
        has_keys: bool,
        left: Option<u64>,
    ) -> SortingPrinter {
        let (printed, is_unsorted) = (Vec::new(), !has_keys);
        SortingPrinter {
            printer,
            sorter,
            printed,
            is_unsorted,
            first_input: None,
            has_several_inputs: false,
            left,
        }
    }

    /// This and the next fail if the temporary file does.
    #[inline]
    pub fn record(&mut self, record: &Record, rendered: &[u8], path: &Path) -> io::Result<()> {
        if self.printer.adds_nothing() {
            return self.sorter.add(record.sort_key(), rendered);
        } else if !self.sorter.wants(record.sort_key()) {
            return Ok(());
        }
        self.printer.record(record, rendered, Role::Selected, path, &mut self.printed)?;
        self.keep_printed(record.sort_key())
    }

    pub fn invalid(&mut self, record: &InvalidRecord, text: &[u8], path: &Path) -> io::Result<()> {
        self.printer.invalid(record, text, path, &mut self.printed)?;
        self.keep_printed(record.sort_key())
    }

    /// The sorter, if records go into it just as they were rendered.
    pub fn plain_sorter(&mut self) -> Option<&mut Sorter> {
        self.printer.adds_nothing().then_some(&mut self.sorter)
    }

    /// Whether the temporary file has.
    pub fn has_failed(&self) -> bool {
        self.sorter.has_failed()
    }

    /// Ends an input in which so many records were selected.
    pub fn end_input(&mut self, selected: u64, path: &Path) {
        if selected > 0 {
            self.has_several_inputs |=
                self.first_input.get_or_insert_with(|| path.to_owned()) != path;
        }
    }

    /// Prints all that it has kept. Of any later records it keeps all, and not only the last.
    pub fn print_held(&mut self, console: &mut Console) -> Result<(), WriteError> {
        let is_terminal = console.environment.stdout.is_terminal;
        let printed =
            mem::take(&mut self.sorter).finish().and_then(|sorted| match &mut self.left {
                Some(left) => relay::print_lines(sorted, left, &mut console.out),
                None => relay::print(sorted, is_terminal, &mut console.out),
            });
        let printed = printed.unwrap_or_else(|error| console.fail(&sort_failure(&error)));
        let warning = "--last takes the inputs one after another, so these need not be the latest \
                       records; for those, add --merge";
        let is_doubtful = mem::take(&mut self.is_unsorted) && self.has_several_inputs;
        printed.and(console.warn_all(is_doubtful.then(|| warning.to_owned())))
    }

    fn keep_printed(&mut self, key: &[u8]) -> io::Result<()> {
        let text = self.printed.strip_suffix(b"\n");
        let outcome = text.map_or(Ok(()), |text| self.sorter.add(key, text));
        self.printed.clear();
        outcome
    }
}

pub fn sort_failure(error: &io::Error) -> Message {
    Message::new(format_args!(
        "{}; set TMPDIR to a directory with room for the output",
        describe(error)
    ))
}
