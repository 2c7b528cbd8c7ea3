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

pub use self::explanations::ExplanationPrinter;
pub use self::records::{RecordPrinter, Role};
pub use self::sorted::{SortingPrinter, sort_failure};
pub use self::totals::TotalsPrinter;
use super::args::SearchArgs;
use super::console::Console;
use super::output::{Mode, OutputChoice};
use super::stdout::WriteError;

/// What is done with each record that the sink is given.
pub enum RecordHandler<'a> {
    Records(RecordPrinter),
    Sorted(Box<SortingPrinter>),
    Explanations(ExplanationPrinter<'a>),
    /// The records are only counted.
    Nothing,
}

impl<'a> RecordHandler<'a> {
    /// Has `printer` print the records, at once or once they have been sorted.
    pub fn new(
        printer: RecordPrinter,
        choice: &OutputChoice,
        args: &SearchArgs,
    ) -> RecordHandler<'a> {
        match choice.order.sorter().filter(|_| choice.mode == Mode::Records) {
            Some(sorter) => {
                let most = args.max_count.filter(|_| args.follow);
                RecordHandler::Sorted(Box::new(SortingPrinter::new(
                    printer,
                    sorter,
                    choice.order.keys.is_some(),
                    most,
                )))
            }
            None => RecordHandler::Records(printer),
        }
    }

    /// Whether it applies `-m` itself.
    pub fn counts_printed(&self) -> bool {
        matches!(self, RecordHandler::Sorted(printer) if printer.left.is_some())
    }

    /// Whether it does, and has printed enough.
    pub fn has_printed_enough(&self) -> bool {
        matches!(self, RecordHandler::Sorted(printer) if printer.left == Some(0))
    }

    /// For when the one operand has turned out to be an archive.
    pub fn expect_several_inputs(&mut self) {
        if let RecordHandler::Records(printer) = self {
            printer.expect_several_inputs();
        }
    }

    /// Prints the records that have been held back, if any have.
    pub fn print_held(&mut self, console: &mut Console) -> Result<(), WriteError> {
        match self {
            RecordHandler::Sorted(printer) => printer.print_held(console),
            _ => Ok(()),
        }
    }
}
