//! The loop that takes steps. It takes line ends and padding itself, and leaves the rest to the
//! framer of the input's language.

use super::ahead::Ahead;
use super::container::ContainerFramer;
use super::cursor::{Cursor, Place};
use super::detect::{self, Sign};
use super::json::JsonFramer;
use super::ldif::{self, LdifFramer};
use super::padding::{self, is_line_end};
use super::{Collector, FrameOptions, InputLayout, Rest, Wait, text};
use crate::judge::Judge;

/// All that one step needs to know of those before it. It is small, so any thread can go on from it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Framer {
    pub(super) place: Place,
    pub(super) language: Language,
    pub(super) json: JsonFramer,
    /// Whether a line may yet show that the input is a container's log.
    pub(super) may_be_wrapped: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(u8)]
pub(super) enum Language {
    /// No record so far, so the input may yet be LDIF.
    Unknown {
        after_comment: bool,
    },
    Json,
    Ldif(LdifFramer),
    Container(ContainerFramer),
}

impl Framer {
    pub(crate) fn is_container(&self) -> bool {
        matches!(self.language, Language::Container(_))
    }

    pub(crate) fn is_ldif(&self) -> bool {
        matches!(self.language, Language::Ldif(_))
    }

    /// The framer at the start of an input.
    pub(crate) fn new(options: &FrameOptions) -> Framer {
        let language = match options.layout {
            _ if options.records.is_some() => Language::Json,
            // A prefix or a line of text may look like LDIF.
            InputLayout::Auto
                if (options.allow_prefix || options.searches_text)
                    && options.attribute.is_none() =>
            {
                Language::Json
            }
            InputLayout::Auto | InputLayout::Container => {
                Language::Unknown { after_comment: false }
            }
            InputLayout::Lines | InputLayout::Stream => Language::Json,
            InputLayout::Ldif => Language::Ldif(LdifFramer::START),
        };
        let (json, may_be_wrapped) = (JsonFramer::new(options), options.reads_containers());
        Framer { place: Place::default(), language, json, may_be_wrapped }
    }

    /// Frames as much of `text` as can be decided, or until `collector` is full. Returns how much
    /// that is, and what the next step is waiting for. The next call must be given the remainder,
    /// with anything that has arrived since. Runs of NULs must have been cut down to one.
    pub(crate) fn advance(
        &mut self,
        text: &[u8],
        rest: Rest,
        options: &FrameOptions,
        judge: &mut Judge,
        collector: &mut Collector,
    ) -> (usize, Option<Wait>) {
        let mut cursor = self.cursor(Ahead { text, rest, limit: options.limit });
        let wait = self.take_steps(&mut cursor, options, judge, collector).err();
        (self.stop_at(&cursor, judge, collector), wait)
    }

    /// Whether the input has turned out to be in a language that the search cannot judge.
    pub(crate) fn is_wrong_language(&self, options: &FrameOptions, judge: &Judge) -> bool {
        match self.language {
            Language::Unknown { .. } => false,
            Language::Json | Language::Container(_) => judge.is_ldap(),
            Language::Ldif(_) => !takes_ldif(options, judge),
        }
    }

    /// The framer at the start of a later line, if the input has shown that it has a record a line.
    pub(crate) fn before_any_line(self) -> Option<Framer> {
        let is_in_lines = self.language == Language::Json && self.json.is_between_lines();
        is_in_lines.then_some(Framer { place: Place::default(), ..self })
    }

    pub(super) fn cursor<'a>(&self, ahead: Ahead<'a>) -> Cursor<'a> {
        Cursor { whole: ahead.text, ahead, offset: 0, lines: 0, place: self.place }
    }

    /// Notes how far `cursor` has come, and returns its offset.
    pub(super) fn stop_at(
        &mut self,
        cursor: &Cursor,
        judge: &mut Judge,
        collector: &mut Collector,
    ) -> usize {
        if let Judge::Query(judge) = judge {
            collector.carried.past.read_times(cursor.whole, judge);
        }
        self.place = cursor.place;
        (collector.findings.lines, collector.findings.summary.bytes) =
            (cursor.lines, cursor.offset as u64);
        cursor.offset
    }

    pub(super) fn take_steps(
        &mut self,
        cursor: &mut Cursor,
        options: &FrameOptions,
        judge: &mut Judge,
        collector: &mut Collector,
    ) -> Result<(), Wait> {
        while !self.is_wrong_language(options, judge) {
            match (&mut self.language, &mut *judge) {
                _ if cursor.place.text_left > 0 && collector.is_full() => break,
                _ if cursor.place.text_left > 0 => {
                    text::take_line(*self, cursor, options, judge, collector)?;
                    continue;
                }
                (Language::Json, Judge::Query(judge)) => {
                    self.json.take_clean(cursor, options, judge, collector);
                }
                (Language::Container(container), judge) => {
                    return container.take_lines(cursor, options, judge, collector);
                }
                _ => {}
            }
            if cursor.ahead.text.is_empty() || collector.is_full() {
                break;
            }
            self.step(cursor, options, judge, collector)?;
        }
        if cursor.ahead.text.is_empty() && cursor.ahead.rest == Rest::Nothing {
            self.json.finish(cursor, collector);
        }
        Ok(())
    }

    /// Takes one step, or else changes nothing that matters.
    #[inline(always)]
    pub(super) fn step(
        &mut self,
        cursor: &mut Cursor,
        options: &FrameOptions,
        judge: &mut Judge,
        collector: &mut Collector,
    ) -> Result<(), Wait> {
        if !self.json.is_in_string() && self.take_blank(cursor, collector)? {
            return Ok(());
        }
        let before = (self.language, self.json, self.may_be_wrapped, cursor.place);
        self.take_content(cursor, options, judge, collector).inspect_err(|_| {
            (self.language, self.json, self.may_be_wrapped, cursor.place) = before;
        })
    }

    #[inline(always)]
    fn take_content(
        &mut self,
        cursor: &mut Cursor,
        options: &FrameOptions,
        judge: &mut Judge,
        collector: &mut Collector,
    ) -> Result<(), Wait> {
        if self.may_be_wrapped && self.detect_container(cursor, options, judge)? {
            return Ok(());
        }
        match &mut self.language {
            Language::Json | Language::Container(_) => {}
            Language::Ldif(ldif) => return ldif.step(cursor, options, judge, collector),
            Language::Unknown { .. } => {
                if cursor.place.column == 0 && self.take_opening(cursor, options, judge)? {
                    return Ok(());
                }
            }
        }
        let Judge::Query(judge) = judge else { return ldif::take_stray_line(cursor, collector) };
        let records = collector.findings.summary.records;
        self.json.step(cursor, options, judge, collector)?;
        if collector.findings.summary.records > records || self.json.is_in_array() {
            (self.language, self.may_be_wrapped) = (Language::Json, false);
        }
        Ok(())
    }

    /// Settles the language if the line ahead is a wrapped one.
    #[cold]
    fn detect_container(
        &mut self,
        cursor: &Cursor,
        options: &FrameOptions,
        judge: &Judge,
    ) -> Result<bool, Wait> {
        let is_open = !judge.is_ldap() && !matches!(self.language, Language::Ldif(_));
        let container = match is_open && cursor.place.column == 0 {
            true => ContainerFramer::detect(cursor.ahead, options)?,
            false => None,
        };
        // Only the first line counts, unless containers were asked for: `tail -c` may have cut it.
        self.may_be_wrapped = is_open && container.is_none() && options.reads_docker;
        self.language = container.map_or(self.language, Language::Container);
        Ok(container.is_some())
    }

    /// Takes a line end, some padding, or more of what is being discarded.
    #[inline(always)]
    fn take_blank(&mut self, cursor: &mut Cursor, collector: &mut Collector) -> Result<bool, Wait> {
        let first = cursor.ahead.text[0];
        if std::mem::take(&mut cursor.place.after_cr) && first == b'\n' {
            cursor.pass(1);
        } else if let Some(skip) = cursor.place.discarding {
            cursor.discard(skip);
        } else if is_line_end(first) {
            match &mut self.language {
                Language::Unknown { after_comment } => *after_comment &= cursor.place.column > 0,
                Language::Ldif(ldif) if cursor.place.column == 0 => *ldif = LdifFramer::START,
                Language::Ldif(_) | Language::Container(_) => {}
                Language::Json => self.json.end_line(cursor, collector),
            }
            cursor.end_line();
        } else {
            let length = match first {
                0xEF if cursor.ahead.starts_with(0, padding::BOM)? => padding::BOM.len(),
                _ if padding::is_separator(first) => 1,
                _ => return Ok(false),
            };
            match cursor.place.column {
                0 => cursor.pass(length),
                _ => cursor.consume_in_line(length),
            }
        }
        Ok(true)
    }

    /// Takes a comment before the first record, or settles the language. Returns false for a line
    /// that settles nothing.
    fn take_opening(
        &mut self,
        cursor: &mut Cursor,
        options: &FrameOptions,
        judge: &Judge,
    ) -> Result<bool, Wait> {
        let after_comment = self.language == Language::Unknown { after_comment: true };
        let expects_ldif = takes_ldif(options, judge);
        self.language = match detect::sign(cursor.ahead, after_comment, expects_ldif)? {
            // It is left to the JSON framer, but LDIF after it must still be named as that.
            Sign::Comment if options.reports_comments() && !expects_ldif => {
                self.language = Language::Unknown { after_comment: true };
                return Ok(false);
            }
            Sign::Comment => {
                cursor.discard_line();
                Language::Unknown { after_comment: true }
            }
            Sign::Ldif => Language::Ldif(LdifFramer::START),
            Sign::FoldedLdif => Language::Ldif(LdifFramer::BetweenEntries { after_comment: true }),
            Sign::Other if judge.is_ldap() && detect::opens_json(cursor.ahead)? => Language::Json,
            // LDIF may still follow a banner.
            Sign::Other if expects_ldif => Language::Unknown { after_comment: false },
            Sign::Json | Sign::Other => Language::Json,
        };
        Ok(self.language != Language::Unknown { after_comment: false })
    }
}

/// A query can judge an entry only by the JSON in one of its attributes.
fn takes_ldif(options: &FrameOptions, judge: &Judge) -> bool {
    judge.is_ldap() || options.attribute.is_some()
}
