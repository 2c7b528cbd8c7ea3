//! Checking the filter against the first records, for signs that it asks something other than was
//! meant. This changes no result, and `--no-hints` turns it off.
//!
//! A *warning* has strong evidence, and is given as soon as the sample is full. A *hint* is only a
//! guess, so it is given at the end, and only on a terminal.

mod ldif;
mod remedy;
mod sample;
mod sample_check;

use jsonfilter::{Record, Searcher, Summary};

pub use self::ldif::LdapLookalike;
pub use self::remedy::with_remedy;
use self::sample::Sample;
use self::sample_check::SampleCheck;
use super::console::Console;
use super::request::QueryConfig;
use super::stdout::WriteError;
use super::warning_timer::WarningTimer;

pub struct Hints(WarningTimer<SampleCheck>);

impl Hints {
    pub fn new(query: QueryConfig) -> Hints {
        Hints(WarningTimer::new(SampleCheck::new(query)))
    }

    /// Has `searcher` show its first records to the sink, for [`Hints::sampled`].
    pub fn configure(searcher: Searcher) -> Searcher {
        searcher.sample(Sample::MOST_RECORDS).max_sample_size(Sample::MOST_BYTES)
    }

    pub fn sampled(&self, record: &Record, console: &mut Console) -> Result<(), WriteError> {
        let mut check = self.0.lock();
        check.sample.add(record);
        if check.sample.is_full() { console.warn_all(check.filter_warnings()) } else { Ok(()) }
    }

    pub fn note_progress(&self) {
        self.0.note_progress();
    }

    /// The search is about to wait for input.
    pub fn pause(&mut self) {
        if self.0.lock().is_pending() {
            self.0.start();
        }
    }

    /// Gives the warnings that are left when the search has ended.
    pub fn finish(
        &self,
        summary: &Summary,
        has_read_all: bool,
        console: &mut Console,
    ) -> Result<(), WriteError> {
        let mut check = self.0.lock();
        check.is_over = true;
        let mut warnings = check.filter_warnings();
        if summary.values == 0 && (has_read_all || check.doubts_attribute()) {
            warnings.extend(check.attribute_warning(has_read_all));
        }
        console.warn_all(warnings)
    }

    /// Gives the hints, unless a warning has already said what is likely to be wrong.
    pub fn give_hints(
        &self,
        was_one_record: bool,
        matched_nothing: bool,
        console: &mut Console,
    ) -> Result<(), WriteError> {
        let check = self.0.lock();
        if check.has_warned() {
            return Ok(());
        }
        let mut hints = if matched_nothing { check.hints() } else { check.field_hints() };
        if was_one_record {
            hints.extend(check.wrapper_hint());
        }
        hints.iter().try_for_each(|hint| console.hint(hint))
    }
}
