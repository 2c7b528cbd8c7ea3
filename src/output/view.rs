//! A record as a format sees it. Whatever the judge did not keep is found by reading it again.

use std::ops::Range;
use std::sync::Arc;

use super::entry_picker::EntryPicker;
use super::{RecordBytes, RenderError};
use crate::filter::Fields;
use crate::logger::LevelGuess;
use crate::matcher::{Leaf, LogRecord, Picked, Rereader, SearchMatcher, Words};

pub(super) struct RecordView<'a> {
    pub(super) bytes: RecordBytes<'a>,
    /// The values of the fields, if they were picked while the record was judged.
    picked: Option<Picked<'a>>,
    viewer: &'a mut Viewer,
}

/// One thread's source of views.
#[derive(Default)]
pub(super) struct Viewer {
    /// An LDAP search has none, and no JSON records either.
    matcher: Option<SearchMatcher>,
    /// What it has instead.
    entry_picker: Option<Box<EntryPicker>>,
    /// Made on first use, since it copies the compiled filter and most searches never need it.
    rereader: Option<Box<Rereader>>,
    file_name: String,
}

impl Viewer {
    pub(super) fn new(matcher: &SearchMatcher) -> Viewer {
        Viewer { matcher: Some(matcher.clone()), ..Viewer::default() }
    }

    /// For an LDAP search.
    pub(super) fn of_entries(fields: &Fields) -> Viewer {
        Viewer { entry_picker: Some(Box::new(EntryPicker::new(fields))), ..Viewer::default() }
    }

    /// Names the input of the records that come next, for `%file`.
    pub(super) fn set_file_name(&mut self, name: &str) {
        name.clone_into(&mut self.file_name);
        self.rereader.iter_mut().for_each(|rereader| rereader.set_file_name(name));
    }

    /// The first level since the last call that was read from a number by a guess.
    pub(super) fn take_level_guess(&mut self) -> Option<LevelGuess> {
        self.rereader.as_mut()?.take_level_guess()
    }

    #[inline]
    pub(super) fn view<'a>(
        &'a mut self,
        bytes: RecordBytes<'a>,
        picked: Option<Picked<'a>>,
    ) -> RecordView<'a> {
        RecordView { bytes, picked, viewer: self }
    }

    #[inline(never)]
    fn pick_entry(&mut self, entry: &RecordBytes) -> Result<Picked<'_>, RenderError> {
        self.entry_picker.as_mut().ok_or(RenderError::NotAnObject)?.pick(entry, &self.file_name)
    }

    #[inline(never)]
    fn rereader(&mut self, record: &RecordBytes) -> Result<&mut Rereader, RenderError> {
        let matcher = self.matcher.as_ref().ok_or(RenderError::NotAnObject)?;
        let rereader = self.rereader.get_or_insert_with(|| {
            let mut rereader = Box::new(matcher.rereader());
            rereader.set_file_name(&self.file_name);
            rereader
        });
        rereader.set_outside(record.outside());
        Ok(rereader)
    }
}

impl<'a> RecordView<'a> {
    /// The record's object. An LDIF entry has none, and has fields only in an LDAP search.
    #[inline]
    pub(super) fn json(&self) -> Result<&'a [u8], RenderError> {
        self.bytes.json().ok_or(RenderError::NotAnObject)
    }

    /// The line, if the record is one of text. It has no object then, but has fields.
    #[inline]
    pub(super) fn text(&self) -> Option<&'a [u8]> {
        self.bytes.outside().is_text.then_some(self.bytes.raw)
    }

    /// What is to be marked in it, if the record is a line of text.
    pub(super) fn words(&self) -> Option<&Arc<Words>> {
        self.text().and(self.viewer.matcher.as_ref()).map(SearchMatcher::words)
    }

    /// The record with its heading and fields, and with `is_highlighted` what made it match.
    #[inline]
    pub(super) fn log_record(
        &mut self,
        is_highlighted: bool,
    ) -> Result<LogRecord<'_>, RenderError> {
        if self.text().is_some() {
            return Ok(LogRecord { json: b"{}", picked: self.pick(false)?, highlights: &[] });
        }
        let json = self.json()?;
        // The strings that are looked inside are shown as objects, so the offsets differ.
        let looks_inside = self.viewer.matcher.as_ref().and_then(SearchMatcher::inside).is_some();
        match self.picked.filter(|_| !is_highlighted && !looks_inside) {
            Some(picked) => Ok(LogRecord { json, picked, highlights: &[] }),
            None => self.log_record_of(json, is_highlighted),
        }
    }

    /// The same for `json`, which stands for the record's object.
    pub(super) fn log_record_of<'b>(
        &'b mut self,
        json: &'b [u8],
        is_highlighted: bool,
    ) -> Result<LogRecord<'b>, RenderError> {
        let rereader = self.viewer.rereader(&self.bytes)?;
        rereader.log_record(json, is_highlighted).ok_or(RenderError::TooMuchPicked)
    }

    /// The values of the search's fields, and the record's time if the output needs it.
    #[inline]
    pub(super) fn fields(&mut self) -> Result<Picked<'_>, RenderError> {
        match self.picked {
            Some(picked) => Ok(picked),
            None => self.pick(false),
        }
    }

    /// The rules that it meets, as JSON strings. The output must need them, and have so many `fields`.
    pub(super) fn rule_names(
        &mut self,
        fields: usize,
    ) -> Result<impl Iterator<Item = &[u8]>, RenderError> {
        let picked = self.fields()?;
        Ok(picked.fields(fields + 1).skip(fields).flatten().map(move |name| picked.json(name)))
    }

    /// The values of the search's fields, with the parts that made the record match.
    pub(super) fn highlighted_fields(&mut self) -> Result<Picked<'_>, RenderError> {
        self.pick(true)
    }

    /// Sets `spans` to the values that made the record match. `json` is its object, in any layout.
    pub(super) fn find_highlights(
        &mut self,
        json: &[u8],
        spans: &mut Vec<Range<usize>>,
    ) -> Result<(), RenderError> {
        self.viewer.rereader(&self.bytes).map(|rereader| rereader.highlights(json, spans))
    }

    /// Visits each path that leads to something other than objects.
    pub(super) fn visit_leaves(&mut self, visit: impl FnMut(Leaf)) -> Result<(), RenderError> {
        let json = if self.text().is_some() { b"{}" } else { self.json()? };
        self.viewer.rereader(&self.bytes).map(|rereader| rereader.visit_leaves(json, visit))
    }

    #[inline(always)]
    fn pick(&mut self, with_highlights: bool) -> Result<Picked<'_>, RenderError> {
        let picked = match self.text() {
            None if self.viewer.entry_picker.is_some() => {
                return self.viewer.pick_entry(&self.bytes);
            }
            Some(line) => self.viewer.rereader(&self.bytes)?.pick_text(line, self.bytes.outside()),
            None => {
                let json = self.json()?;
                self.viewer.rereader(&self.bytes)?.pick(json, with_highlights)
            }
        };
        picked.ok_or(RenderError::TooMuchPicked)
    }
}
