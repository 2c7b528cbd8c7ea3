//! Telling the user when the first records show that the filter asks something other than was
//! meant. That is done once a search, as soon as the sample is full, and changes no result.

mod examiner;
mod ldif;
mod sample;

use jsonfilter::Record;

use self::examiner::Examiner;
pub use self::ldif::LdapLookalike;
pub use self::sample::Sample;
use super::console::Console;
use super::live::Watched;
use super::message::Message;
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
        let is_full = examiner.sample.is_full();
        drop(examiner);
        if is_full { self.warn(false, console) } else { Ok(()) }
    }

    /// The search is about to wait for input.
    pub fn pause(&mut self) {
        if self.0.lock().has_news() {
            self.0.start_watching();
        }
    }

    /// Gives the warnings that are left, after which the sample is not examined again.
    pub fn warn(&self, lacks_attribute: bool, console: &mut Console) -> Result<(), WriteError> {
        let mut examiner = self.0.lock();
        let warnings = examiner.new_warnings(lacks_attribute);
        examiner.is_done = true;
        // Each is given even if the output has been closed.
        warnings.iter().map(|warning| console.warn(warning)).fold(Ok(()), Result::and)
    }

    /// Gives the guesses that are only for a terminal, unless there has been a warning.
    pub fn hint(
        &self,
        records: u64,
        is_miss: bool,
        console: &mut Console,
    ) -> Result<(), WriteError> {
        let examiner = self.0.lock();
        if examiner.has_warned() {
            return Ok(());
        }
        let mut hints = if is_miss { examiner.hints() } else { Vec::new() };
        hints.extend(examiner.wrapper_hint().filter(|_| records == 1));
        hints.iter().try_for_each(|hint| console.say(&Message::new(format_args!("hint: {hint}"))))
    }
}
