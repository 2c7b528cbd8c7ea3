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

/// What is done with each record that the sink is given.
pub enum RecordHandler<'a> {
    Records(RecordPrinter),
    Sorted(Box<SortingPrinter>),
    Explanations(ExplanationPrinter<'a>),
    /// The records are only counted.
    Nothing,
}
