//! The bytes of a valid record, borrowed from its batch or kept for longer.

use std::ops::Range;

use crate::frame::Body;

#[derive(Clone, Debug)]
pub(crate) struct RecordBytes<'a> {
    pub(crate) bytes: &'a [u8],
    json: Option<Range<usize>>,
    /// The DN and then the values of an LDIF entry, as ranges of `copies`.
    parts: &'a [Range<usize>],
    copies: &'a [u8],
}

#[derive(Default)]
pub(crate) struct KeptRecord {
    bytes: Vec<u8>,
    json: Option<Range<usize>>,
    parts: Vec<Range<usize>>,
    copies: Vec<u8>,
}

impl<'a> RecordBytes<'a> {
    /// `parts` and `copies` are those of all the findings.
    #[inline]
    pub(super) fn new(
        bytes: &'a [u8],
        body: &Body,
        parts: &'a [Range<usize>],
        copies: &'a [u8],
    ) -> RecordBytes<'a> {
        let (json, parts) = match body.clone() {
            Body::Object(json) => (Some(json), &[][..]),
            Body::Entry(own) => (None, &parts[own]),
        };
        RecordBytes { bytes, json, parts, copies }
    }

    /// Stands for a record of which only some fields are kept.
    pub(crate) fn of_fields(rendered: &'a [u8]) -> RecordBytes<'a> {
        RecordBytes { bytes: rendered, json: None, parts: &[], copies: &[] }
    }

    /// Where the object lies in the bytes, unless this is an LDIF entry.
    pub(crate) fn json_range(&self) -> Option<Range<usize>> {
        self.json.clone()
    }

    pub(crate) fn json(&self) -> Option<&'a [u8]> {
        self.json_range().map(|range| &self.bytes[range])
    }

    pub(crate) fn dn(&self) -> Option<&'a [u8]> {
        self.parts().next()
    }

    pub(crate) fn parts(&self) -> impl Iterator<Item = &'a [u8]> + use<'a> {
        let copies = self.copies;
        self.parts.iter().map(|part| &copies[part.clone()])
    }
}

impl KeptRecord {
    /// Makes this a copy of `record`, in the buffers that it has.
    pub(crate) fn set(&mut self, record: &RecordBytes) {
        record.bytes.clone_into(&mut self.bytes);
        self.json = record.json_range();
        self.parts.clear();
        self.copies.clear();
        for part in record.parts() {
            self.parts.push(self.copies.len()..self.copies.len() + part.len());
            self.copies.extend_from_slice(part);
        }
    }

    pub(crate) fn capacity(&self) -> usize {
        self.bytes.capacity() + self.copies.capacity()
    }

    pub(crate) fn get(&self) -> RecordBytes<'_> {
        let KeptRecord { bytes, json, parts, copies } = self;
        RecordBytes { bytes, json: json.clone(), parts, copies }
    }
}
