//! What goes to standard output. The library renders each record, and these add what it cannot know:
//! file names, line numbers, and whether a person is reading.

mod explanations;
mod held_text;
mod labels;
mod lines;
mod records;
mod relay;
mod sorted;
pub mod table;
mod totals;

use std::mem;

pub use self::explanations::ExplanationPrinter;
pub use self::records::{RecordPrinter, Role};
pub use self::sorted::{SortingPrinter, sort_failure};
pub use self::totals::TotalsPrinter;
use super::console::Console;
use super::stdout::WriteError;

/// What is done with each record that the sink is given.
pub enum RecordHandler<'a> {
    Records(RecordPrinter),
    Sorted(Box<SortingPrinter>),
    Explanations(ExplanationPrinter<'a>),
    /// The records are only counted.
    Nothing,
}

impl RecordHandler<'_> {
    /// For when the one operand has turned out to be an archive.
    pub fn expect_several_inputs(&mut self) {
        if let RecordHandler::Records(printer) = self {
            printer.expect_several_inputs();
        }
    }

    /// Prints the records that were held back until the end, if any were.
    pub fn print_held(&mut self, console: &mut Console) -> Result<(), WriteError> {
        match mem::replace(self, RecordHandler::Nothing) {
            RecordHandler::Sorted(printer) => return printer.finish(console),
            other => *self = other,
        }
        Ok(())
    }
}
