//! Copies of the first objects of an input, to be checked for mistakes in the filter.
//!
//! The sample of a whole search lists its records among the findings, which keeps their batch from
//! being rendered on a worker. These are kept beside the findings, and so cost a small file next
//! to nothing.

use super::Quota;

#[derive(Clone, Default)]
pub(crate) struct FirstObjects {
    bytes: Vec<u8>,
    places: Vec<Place>,
}

#[derive(Clone)]
struct Place {
    records_before: u64,
    attribute_end: usize,
    end: usize,
}

pub(crate) struct FirstObject<'a> {
    /// How many valid records of its text come before its own.
    pub(crate) records_before: u64,
    /// Empty, unless it is a value that an LDAP search has tested.
    pub(crate) attribute: &'a [u8],
    pub(crate) json: &'a [u8],
}

impl FirstObjects {
    /// They are sought in no more of an input's records than this.
    pub(crate) const MOST_RECORDS: u64 = 1000;

    /// Adds as much of `object` as there is `room` for.
    #[inline]
    pub(super) fn add(&mut self, object: FirstObject, room: &mut Quota) {
        if room.is_used_up() {
            return;
        }
        let FirstObject { records_before, attribute, json } = object;
        let json = &json[..json.len().min(room.bytes)];
        if self.bytes.is_empty() {
            // The others are likely to be as large.
            self.bytes.reserve(json.len().saturating_mul(room.records as usize).min(room.bytes));
        }
        room.take(json.len());
        self.bytes.extend_from_slice(attribute);
        let attribute_end = self.bytes.len();
        self.bytes.extend_from_slice(json);
        self.places.push(Place { records_before, attribute_end, end: self.bytes.len() });
    }

    pub(super) fn clear(&mut self) {
        self.bytes.clear();
        self.places.clear();
    }

    pub(crate) fn size(&self) -> usize {
        self.bytes.len()
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = FirstObject<'_>> {
        self.places.iter().scan(0, |start, &Place { records_before, attribute_end, end }| {
            let attribute = &self.bytes[std::mem::replace(start, end)..attribute_end];
            Some(FirstObject { records_before, attribute, json: &self.bytes[attribute_end..end] })
        })
    }
}
