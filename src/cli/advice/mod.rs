//! Telling the user when the first records show that the filter asks something other than was
//! meant. That is done once a search, as soon as the sample is full, and changes no result.

mod examiner;
mod ldif;
mod remedy;
mod sample;

use jsonfilter::{Record, Summary};

use self::examiner::Examiner;
pub use self::ldif::LdapLookalike;
pub use self::remedy::with_remedy;
pub use self::sample::Sample;
use super::console::Console;
use super::live::Watched;
use super::output::WriteError;
use super::request::Question;

pub struct Adviser(Watched<Examiner>);

impl Adviser {
    pub fn new(question: Question) -> Adviser {
        Adviser(Watched::new(Examiner::new(question)))
    }

    pub fn sampled(&self, record: &Record, console: &mut Console) -> Result<(), WriteError> {
        let mut examiner = self.0.lock();
        examiner.sample.add(record);
        if examiner.sample.is_full() {
            console.warn_of_all(examiner.filter_warnings())
        } else {
            Ok(())
        }
    }

    pub fn note_progress(&self) {
        self.0.note_progress();
    }

    /// The search is about to wait for input.
    pub fn pause(&mut self) {
        if self.0.lock().is_pending() {
            self.0.start_watching();
        }
    }

    /// Gives the warnings that are left at the end of a search, which met `summary`.
    pub fn finish(
        &self,
        summary: &Summary,
        has_read_all: bool,
        console: &mut Console,
    ) -> Result<(), WriteError> {
        let mut examiner = self.0.lock();
        examiner.is_over = true;
        let mut warnings = examiner.filter_warnings();
        if summary.values == 0 && (has_read_all || examiner.doubts_attribute()) {
            warnings.extend(examiner.attribute_warning(has_read_all));
        }
        console.warn_of_all(warnings)
    }

    /// Gives the guesses that are only for a terminal, unless there has been a warning.
    pub fn hint(
        &self,
        was_one_record: bool,
        is_miss: bool,
        console: &mut Console,
    ) -> Result<(), WriteError> {
        let examiner = self.0.lock();
        if examiner.has_warned() {
            return Ok(());
        }
        let mut hints = if is_miss { examiner.hints() } else { examiner.field_hints() };
        if was_one_record {
            hints.extend(examiner.wrapper_hint());
        }
        hints.iter().try_for_each(|hint| console.hint(hint))
    }
}
