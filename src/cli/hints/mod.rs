//! Checking the filter against the first records, for signs that it asks something other than was
//! meant. This changes no result, and `--no-hints` turns it off.
//!
//! A *warning* has strong evidence, and is given as soon as its sample is full. A *hint* is only a
//! guess, so it is given at the end, and only on a terminal.
//!
//! Sampled records take a slow path, which would show in a search of many small files. So later
//! inputs only have their first few objects copied, and those are parsed only if they have a shape
//! that no earlier input had.

mod filter_operands;
mod json_tests;
mod ldif;
mod objects;
mod remedy;
mod rule_check;
mod sample;
mod sample_check;
mod slip_check;
mod word;
mod zone;

use std::path::Path;

use jsonfilter::{Record, Searcher, Summary, Time};

pub use self::filter_operands::filter_operand_warning;
pub use self::json_tests::JsonTestCheck;
pub use self::ldif::LdapLookalike;
pub use self::objects::abridged;
pub use self::remedy::{is_dockers, with_remedy};
use self::sample::Sample;
use self::sample_check::SampleCheck;
pub use self::zone::ZoneCheck;
use super::console::Console;
use super::request::QueryConfig;
use super::stdout::WriteError;
use super::warner::Warner;
use super::warning_timer::WarningTimer;

pub struct Hints {
    check: WarningTimer<SampleCheck>,
    /// Dropped once it has warned.
    zone: Option<ZoneCheck>,
}

impl Hints {
    pub fn new(query: QueryConfig, zone: Option<ZoneCheck>) -> Hints {
        Hints { check: WarningTimer::new(SampleCheck::new(query)), zone }
    }

    /// Has `searcher` show the sink what [`Hints::sampled`] and [`Hints::first_object`] need.
    pub fn configure(&self, searcher: Searcher) -> Searcher {
        let searcher = searcher.sample(Sample::MOST_RECORDS).max_sample_size(Sample::MOST_BYTES);
        if self.zone.is_none() && self.check.lock().slips.is_idle() {
            return searcher;
        }
        searcher.first_objects(Sample::FIRST_OBJECTS, Sample::FIRST_BYTES)
    }

    /// `name` is given if there are several inputs.
    pub fn start_input(&self, name: Option<&Path>) {
        self.check.lock().start_input(name);
    }

    pub fn first_object(&mut self, json: &[u8], console: &mut Console) -> Result<(), WriteError> {
        self.check.lock().sample.first_objects.add(json);
        self.check_zone(json, console)
    }

    pub fn end_input(&self, console: &mut Console) -> Result<(), WriteError> {
        console.warn_all(self.check.lock().input_warnings())
    }

    pub fn sampled(&mut self, record: &Record, console: &mut Console) -> Result<(), WriteError> {
        record.objects().try_for_each(|json| self.check_zone(json, console))?;
        let mut check = self.check.lock();
        check.sample.add(record);
        if !check.sample.is_full() {
            return Ok(());
        }
        let mut warnings = check.search_warnings();
        // If earlier inputs have all but filled the sample, this one's first objects will tell more.
        if check.sample.is_enough_for_input() {
            warnings.extend(check.input_warnings());
        }
        console.warn_all(warnings)
    }

    fn check_zone(&mut self, json: &[u8], console: &mut Console) -> Result<(), WriteError> {
        if self.zone.as_ref().map_or(Ok(false), |zone| zone.warns_of(json, console))? {
            self.zone = None;
        }
        Ok(())
    }

    /// A line of text starts with `time`, which has no zone.
    pub fn text_without_zone(
        &mut self,
        time: Time,
        console: &mut Console,
    ) -> Result<(), WriteError> {
        if self.zone.as_ref().map_or(Ok(false), |zone| zone.warns_of_text(time, console))? {
            self.zone = None;
        }
        Ok(())
    }

    pub fn note_progress(&self) {
        self.check.note_progress();
    }

    /// The search is about to wait for input. What half a sample shows depends on the pace of the
    /// input, and a strict status must not, so then the check waits for the rest.
    pub fn pause(&mut self, warner: &Warner) {
        if !warner.is_strict() {
            self.check.start_if(SampleCheck::is_pending, warner);
        }
    }

    /// Gives the warnings that are left when the search has ended.
    pub fn finish(
        &self,
        summary: &Summary,
        has_read_all: bool,
        console: &mut Console,
    ) -> Result<(), WriteError> {
        let mut check = self.check.lock();
        check.is_over = true;
        let mut warnings = check.search_warnings();
        warnings.extend(check.input_warnings());
        if summary.values == 0 && (has_read_all || check.doubts_attribute()) {
            warnings.extend(check.attribute_warning(has_read_all));
        }
        console.warn_all(warnings)
    }

    pub fn has_warned_of_filter(&self) -> bool {
        self.check.lock().has_warned_of_filter()
    }

    /// Gives the hints, unless a warning has already said what is likely to be wrong.
    pub fn give_hints(
        &self,
        was_one_record: bool,
        matched_nothing: bool,
        console: &mut Console,
    ) -> Result<(), WriteError> {
        let check = self.check.lock();
        if check.has_warned_of_filter() || check.slips.has_warned_of_fields() {
            return Ok(());
        }
        let mut hints = if matched_nothing { check.hints() } else { check.field_hints() };
        if was_one_record {
            hints.extend(check.wrapper_hint());
        }
        hints.iter().try_for_each(|hint| console.hint(hint))
    }
}
