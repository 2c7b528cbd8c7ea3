//! The bytes of a valid record, borrowed from its batch or kept for longer.

use std::ops::Range;

use crate::frame::{Body, Finding, FindingKind, Findings};
use crate::logger::Outside;

#[derive(Clone, Debug)]
pub(crate) struct RecordBytes<'a> {
    /// All of the record as it is printed raw, with any prefix.
    pub(crate) raw: &'a [u8],
    json: Option<Range<usize>>,
    /// The DN and then the values of an LDIF entry, as ranges of `copies`.
    parts: &'a [Range<usize>],
    copies: &'a [u8],
    outside: Option<&'a Outside>,
}

#[derive(Default)]
pub(super) struct OwnedRecord {
    raw: Vec<u8>,
    json: Option<Range<usize>>,
    parts: Vec<Range<usize>>,
    copies: Vec<u8>,
    outside: Option<Outside>,
}

impl<'a> RecordBytes<'a> {
    /// Returns `None` unless `finding` is a valid record. `text` is the text that was framed.
    #[inline]
    pub(super) fn new(
        finding: &Finding,
        findings: &'a Findings,
        text: &'a [u8],
    ) -> Option<RecordBytes<'a>> {
        let FindingKind::Record { body, .. } = &finding.kind else { return None };
        let raw = findings.bytes(finding, text);
        let (json, parts) = match body.clone() {
            // The bytes are empty if the batch has dropped them.
            Body::Object(json) => ((!raw.is_empty()).then_some(json), &[][..]),
            Body::Entry(own) => (None, &findings.parts[own]),
            Body::Text => (None, &[][..]),
        };
        let outside = finding.outside(&findings.outsides);
        Some(RecordBytes { raw, json, parts, copies: &findings.copies, outside })
    }

    /// Stands for this record, of which only some members are kept.
    pub(super) fn of_part(&self, rendered: &'a [u8]) -> RecordBytes<'a> {
        RecordBytes { raw: rendered, json: None, parts: &[], copies: &[], outside: self.outside }
    }

    /// What is known of it from outside its members.
    #[inline]
    pub(crate) fn outside(&self) -> Outside {
        self.outside.copied().unwrap_or_default()
    }

    /// Where the object lies in the bytes, unless this is an LDIF entry.
    pub(crate) fn json_range(&self) -> Option<Range<usize>> {
        self.json.clone()
    }

    #[inline]
    pub(crate) fn json(&self) -> Option<&'a [u8]> {
        self.json_range().map(|range| &self.raw[range])
    }

    pub(crate) fn dn(&self) -> Option<&'a [u8]> {
        self.parts().next()
    }

    /// The DN of an LDIF entry, and then those of its values that are JSON objects.
    pub(crate) fn parts(&self) -> impl Iterator<Item = &'a [u8]> + use<'a> {
        let copies = self.copies;
        self.parts.iter().map(|part| &copies[part.clone()])
    }
}

impl OwnedRecord {
    /// Makes this a copy of `record`, in the buffers that it has.
    pub(super) fn set(&mut self, record: &RecordBytes) {
        record.raw.clone_into(&mut self.raw);
        self.json = record.json_range();
        self.outside = record.outside.copied();
        self.parts.clear();
        self.copies.clear();
        for part in record.parts() {
            self.parts.push(self.copies.len()..self.copies.len() + part.len());
            self.copies.extend_from_slice(part);
        }
    }

    pub(super) fn capacity(&self) -> usize {
        self.raw.capacity() + self.copies.capacity()
    }

    pub(super) fn get(&self) -> RecordBytes<'_> {
        let OwnedRecord { raw, json, parts, copies, outside } = self;
        RecordBytes { raw, json: json.clone(), parts, copies, outside: outside.as_ref() }
    }
}
