//! What a log line shows of a record from which members are omitted.
//!
//! The logger is told from the whole record. Without some members it might be taken for another, and
//! other members for the time or the level. The cuts are filled with spaces, so offsets still hold.

use std::ops::Range;
use std::sync::Arc;

use super::Shown;
use crate::json::reader::value_end;
use crate::json::string;
use crate::logger::Own;
use crate::matcher::{Heading, LogRecord};
use crate::output::print::omit::{Cutter, Omission};
use crate::output::print::{Line, PrintError};
use crate::output::view::RecordView;

pub(super) struct Omitter {
    cutter: Cutter,
    /// The record at hand.
    json: Vec<u8>,
    heading: Heading,
    message: Vec<u8>,
    highlights: Vec<Range<usize>>,
    /// For a text that is on its way to one of those.
    buffer: Vec<u8>,
}

impl Omitter {
    pub(super) fn new(omission: &Arc<Omission>) -> Omitter {
        let [json, message, buffer] = Default::default();
        let (heading, highlights) = Default::default();
        Omitter { cutter: Cutter::new(omission), json, heading, message, highlights, buffer }
    }

    pub(super) fn show(
        &mut self,
        record: &mut RecordView,
        is_highlighted: bool,
        line: &Line,
    ) -> Result<Shown<'_>, PrintError> {
        if record.text().is_some() {
            self.cutter.pass_text(line)?;
        }
        self.take(record.log_record(is_highlighted)?);
        self.cutter.confirm(line)?;
        // A string that has a prefix is shown as a string, in which spaces would be seen.
        if self.cutter.cuts(true).next().is_some() {
            let mut shorter = Vec::new();
            self.cutter.write_with_strings_cut(&self.json, &mut shorter);
            self.take(record.log_record_of(&shorter, is_highlighted)?);
        }
        if self.cutter.cuts(false).next().is_some() {
            self.hide_heading();
            self.cutter.cuts(false).for_each(|cut| self.json[cut].fill(b' '));
            self.fill_template_again(record)?;
        }
        let Omitter { json, heading, message, highlights, .. } = self;
        Ok(Shown { json, heading, message, highlights, picked: None })
    }

    fn take(&mut self, record: LogRecord) {
        let (heading, message) = record.picked.heading();
        record.json.clone_into(&mut self.json);
        self.heading.clone_from(heading);
        message.unwrap_or_default().clone_into(&mut self.message);
        record.highlights.clone_into(&mut self.highlights);
        self.cutter.find_cuts(record.json);
    }

    /// Drops the time, the level and the message, if any part of what gave them is cut.
    fn hide_heading(&mut self) {
        for own in Own::ALL {
            let Some(start) = self.heading.taken[own as usize] else { continue };
            let end = match self.json[start] {
                b'{' => value_end(&self.json, start).unwrap_or(start + 1),
                _ => start + 1,
            };
            if self.cutter.cuts(false).any(|cut| cut.start < end && start < cut.end) {
                self.heading.taken[own as usize] = None;
                match own {
                    Own::Time => self.heading.time = None,
                    Own::Level => self.heading.level = None,
                    Own::Message => self.message.clear(),
                }
            }
        }
    }

    /// A message that was filled in may hold the values that are now gone.
    fn fill_template_again(&mut self, record: &mut RecordView) -> Result<(), PrintError> {
        let taken = self.heading.taken[Own::Message as usize];
        let Some((start, Ok(end))) = taken.map(|start| (start, value_end(&self.json, start)))
        else {
            return Ok(());
        };
        let template = string::unescaped(&self.json[start + 1..end - 1], &mut self.buffer);
        if template != self.message {
            let (heading, message) = record.log_record_of(&self.json, false)?.picked.heading();
            let refilled = message.filter(|_| heading.taken[Own::Message as usize] == taken);
            refilled.unwrap_or(template).clone_into(&mut self.message);
        }
        Ok(())
    }
}
