//! Turns what a framer meets into [`Findings`]: it counts everything, and lists what is wanted.

use std::ops::Range;

use super::container::Pieces;
use super::cursor::Cursor;
use super::fault::Fault;
use super::first_objects::FirstObject;
use super::text::{Inherited, Past};
use super::timeline::Timed;
use super::{
    Body, Cause, Finding, FindingKind, Findings, FrameOptions, Outline, Quota, Rest, Summary,
};
use crate::filter::Path;
use crate::judge::{Eligibility, Judged, Missing, NoObject, UndecidedRules, Verdict};
use crate::time::Times;

/// Bounds the memory that a text of very short records can take.
const CAPACITY: usize = 8192;

/// What is listed besides the selected records.
#[derive(Clone, Copy, Default)]
pub(crate) struct Listing {
    /// Invalid records, and bytes that are not UTF-8.
    pub(crate) invalid: bool,
    /// The lines of invalid records, as records. Otherwise they are only counted, as invalid.
    pub(crate) text: bool,
    /// Valid records that are not selected.
    pub(crate) unselected: bool,
    /// So many valid records from the start, selected or not, for the sample. They take the slow
    /// path, because the fast one reads times only from records that match.
    pub(crate) first_records: Quota,
    /// So many objects from the start are copied, beside the list.
    pub(crate) first_objects: Quota,
}

/// What passes from one text of an input to the next, and is too large to be part of a framer.
#[derive(Default)]
pub(crate) struct Carried {
    /// The shape of the wrappers so far, kept until one has something at the path of the records.
    pub(crate) outline: Option<Box<Outline>>,
    pub(crate) pieces: Pieces,
    pub(crate) past: Past,
}

impl Carried {
    /// For the start of an input.
    pub(crate) fn new(inherited: Inherited, options: &FrameOptions) -> Carried {
        let outline = options.records.as_ref().map(|_| Box::default());
        Carried { outline, pieces: Pieces::default(), past: Past::new(inherited) }
    }

    pub(crate) fn without_outline(self) -> Carried {
        Carried { outline: None, ..self }
    }
}

#[derive(Default)]
pub(crate) struct Collector {
    pub(crate) findings: Findings,
    /// Lent by whoever frames the input in order.
    pub(crate) carried: Carried,
    listing: Listing,
    is_unbounded: bool,
    has_listed_not_utf8: bool,
    has_listed_word: bool,
}

impl Collector {
    /// Makes ready for another text.
    pub(crate) fn restart(&mut self, listing: Listing) {
        self.findings.clear();
        (self.listing, self.has_listed_not_utf8, self.has_listed_word) = (listing, false, false);
    }

    #[inline]
    pub(super) fn listing(&self) -> Listing {
        self.listing
    }

    /// Whether the findings must be handed on before any more of the text is framed.
    pub(crate) fn is_full(&self) -> bool {
        self.findings.list.len() >= CAPACITY && !self.is_unbounded
    }

    /// Calls `frame` for a short text that cannot be left half done.
    pub(super) fn without_bound(&mut self, frame: impl FnOnce(&mut Collector)) {
        self.is_unbounded = true;
        frame(self);
        self.is_unbounded = false;
    }

    /// Notes a record's times, and returns its verdict after the narrowing. If the record is left
    /// out only because it has no time or no level, `list` is asked to add that finding.
    #[inline(always)]
    pub(super) fn narrow(
        &mut self,
        verdict: Verdict,
        eligibility: &Eligibility,
        list: impl FnOnce(&mut Collector, FindingKind),
    ) -> Verdict {
        let times = &mut self.findings.times;
        eligibility.times.inspect(|&own| Times::widen(&mut times.range, own));
        if verdict == Ok(false) || eligibility.is_admitted() {
            return verdict;
        }
        times.has_missed_window |= eligibility.is_ruled_out_by_time_alone();
        if !eligibility.is_ruled_out() {
            self.leave_out(eligibility.missing, list);
        }
        Ok(false)
    }

    /// A run of records that lack the same thing shares one finding.
    #[inline(never)]
    fn leave_out(&mut self, missing: Missing, list: impl FnOnce(&mut Collector, FindingKind)) {
        match self.findings.list.last_mut().map(|finding| &mut finding.kind) {
            Some(FindingKind::LeftOut(last, records)) if *last == missing => *records += 1,
            _ => list(self, FindingKind::LeftOut(missing, 1)),
        }
    }

    /// Counts a valid record, and describes it if it is to be listed.
    #[inline]
    pub(super) fn count_record(&mut self, verdict: Verdict, body: Body) -> Option<FindingKind> {
        let summary = &mut self.findings.summary;
        summary.records += 1;
        if verdict == Ok(false)
            && !self.listing.unselected
            && (self.listing.first_records.is_used_up() || matches!(body, Body::Text))
        {
            return None;
        }
        summary.selected += u64::from(verdict == Ok(true));
        summary.undecided += u64::from(verdict.is_err());
        Some(FindingKind::Record { body, verdict })
    }

    /// Notes where some valid `records` are, in case their time is needed later.
    pub(super) fn note_records(&mut self, records: Range<usize>, options: &FrameOptions) {
        if options.sorts_by_time {
            self.findings.timeline.push(Timed::Records(records.clone()));
        }
        if options.text_inherits_time {
            self.carried.past.add_records(records);
        }
    }

    /// Copies the record `json`, which has so many before it, if it is one of the first objects.
    #[inline]
    pub(super) fn keep_if_first(&mut self, records_before: u64, json: &[u8]) {
        let object = FirstObject { records_before, attribute: b"", json };
        self.findings.first_objects.add(object, &mut self.listing.first_objects);
    }

    /// The same for a value of the entry at hand, which has been decoded to `json` among the copies.
    #[inline]
    pub(super) fn keep_copy_if_first(&mut self, attribute: &[u8], json: Range<usize>) {
        let Findings { first_objects, copies, summary, .. } = &mut self.findings;
        let object =
            FirstObject { records_before: summary.records, attribute, json: &copies[json] };
        first_objects.add(object, &mut self.listing.first_objects);
    }

    /// Lists what lies at `bytes` ahead of the cursor, and has `lines` line ends before it.
    #[inline]
    pub(super) fn add(
        &mut self,
        kind: FindingKind,
        cursor: &Cursor,
        lines: u64,
        bytes: Range<usize>,
    ) {
        let bytes = cursor.offset + bytes.start..cursor.offset + bytes.end;
        let (Summary { records, invalid, .. }, end) = (self.findings.summary, bytes.end);
        let lines = lines as i64;
        self.push(Finding {
            kind,
            lines,
            records,
            invalid,
            bytes,
            is_copy: false,
            end,
            outside: None,
        });
    }

    /// Lists a record that ends at `end` ahead of the cursor, and the line feed after it.
    pub(super) fn add_with_line_feed(&mut self, kind: FindingKind, cursor: &Cursor, end: usize) {
        self.add(kind, cursor, cursor.lines, 0..end + 1);
        self.findings.list.last_mut().expect("it was just added").end -= 1;
    }

    /// Lists a record that was copied from `from` on, and which ends at `end` ahead of the cursor.
    pub(super) fn add_copy(&mut self, kind: FindingKind, cursor: &Cursor, from: usize, end: usize) {
        let (bytes, end) = (from..self.findings.copies.len(), cursor.offset + end);
        let (Summary { records, invalid, .. }, lines) =
            (self.findings.summary, cursor.lines as i64);
        self.push(Finding {
            kind,
            lines,
            records,
            invalid,
            bytes,
            is_copy: true,
            end,
            outside: None,
        });
    }

    #[inline]
    fn push(&mut self, finding: Finding) {
        let first_records = &mut self.listing.first_records;
        if !first_records.is_used_up()
            && matches!(
                finding.kind,
                FindingKind::Record { body: Body::Object(_) | Body::Entry(_), .. }
            )
        {
            first_records.take(finding.bytes.len());
        }
        self.findings.list.push(finding);
    }

    /// Counts the invalid JSON at `bytes` ahead of the cursor, and lists it if that is wanted.
    pub(super) fn add_invalid(&mut self, cursor: &Cursor, bytes: Range<usize>, fault: Fault) {
        self.add_invalid_at(cursor, bytes, fault.cause, false, || cursor.locate(fault.offset));
    }

    pub(super) fn add_invalid_at(
        &mut self,
        cursor: &Cursor,
        bytes: Range<usize>,
        cause: Cause,
        is_ldif: bool,
        locate: impl FnOnce() -> (u64, u64),
    ) {
        // A read error cuts the last record short, and is reported by itself.
        let is_last = || cursor.ahead.text[bytes.end..].trim_ascii().is_empty();
        if cursor.ahead.rest == Rest::Lost && cause.is_cut() && is_last() {
            return;
        }
        self.findings.summary.invalid += 1;
        if self.listing.invalid {
            let (lines, column) = locate();
            let kind = FindingKind::Invalid { cause, column, is_ldif, is_in_cri: false };
            self.add(kind, cursor, lines, bytes);
        }
    }

    /// Counts the record at `start` as too large, and lists it with the `path` of any within it.
    pub(super) fn add_too_large(&mut self, cursor: &Cursor, start: usize, path: Option<Path>) {
        let limit = cursor.ahead.limit;
        let cause =
            if path.is_some() { Cause::LargeWrapper(limit) } else { Cause::TooLarge(limit) };
        self.add_invalid(cursor, start..start, cause.at(start));
        let Findings { list, copies, .. } = &mut self.findings;
        if let (Some(path), Some(finding)) = (path, list.last_mut()) {
            let from = copies.len();
            copies.extend_from_slice(path.to_string().as_bytes());
            (finding.bytes, finding.is_copy) = (from..copies.len(), true);
        }
    }

    /// Takes note of what could not be looked inside, or not be decided.
    #[inline]
    pub(super) fn add_unsearched(&mut self, cursor: &Cursor, object: &Judged) {
        if let Some(instead) = object.no_object {
            self.add_no_object(cursor, cursor.lines, instead);
        }
        if object.cut_strings > 0 {
            self.add(FindingKind::CutStrings(object.cut_strings), cursor, cursor.lines, 0..0);
        }
        if !object.undecided_rules.is_empty() {
            self.add_undecided(cursor, &object.undecided_rules, object.eligibility.as_deref());
        }
    }

    /// Lists the `rules` that have no verdict on the next record, unless that is left out anyway.
    #[cold]
    pub(super) fn add_undecided(
        &mut self,
        cursor: &Cursor,
        rules: &UndecidedRules,
        eligibility: Option<&Eligibility>,
    ) {
        for name in rules.iter().filter(|_| eligibility.is_none_or(Eligibility::is_admitted)) {
            self.add_text(FindingKind::UndecidedRule, cursor, 0, name.as_bytes());
        }
    }

    /// Counts a record with no object inside, and lists the text's first that has a word instead.
    #[inline(never)]
    pub(super) fn add_no_object(&mut self, cursor: &Cursor, lines: u64, instead: NoObject) {
        self.findings.without_object += 1;
        if instead == NoObject::TextWithWord && !std::mem::replace(&mut self.has_listed_word, true)
        {
            self.add(FindingKind::WordInText, cursor, lines, 0..0);
        }
    }

    /// Lists `text`, which stands so many `lines` ahead of the cursor.
    pub(super) fn add_text(&mut self, kind: FindingKind, cursor: &Cursor, lines: u64, text: &[u8]) {
        let from = self.findings.copies.len();
        self.findings.copies.extend_from_slice(text);
        self.add_copy(kind, cursor, from, 0);
        self.findings.list.last_mut().expect("it was just added").lines += lines as i64;
    }

    /// Lists the first byte of a text that is not UTF-8.
    pub(super) fn add_not_utf8(&mut self, cursor: &Cursor, offset: usize) {
        if self.listing.invalid && !std::mem::replace(&mut self.has_listed_not_utf8, true) {
            let (lines, column) = cursor.locate(offset);
            self.add(FindingKind::NotUtf8 { column }, cursor, lines, offset..offset);
        }
    }
}
