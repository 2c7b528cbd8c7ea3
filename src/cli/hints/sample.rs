//! The first records of a search, and of the input at hand.

use jsonfilter::{Record, Value};

use super::ldif::Attributes;
use super::objects::{self, Objects};

#[derive(Default)]
pub struct Sample {
    objects: Objects,
    pub attributes: Attributes,
    pub records: u64,
    bytes: usize,
    /// Where those of the input at hand start among the objects.
    input_start: usize,
    /// A few from that input, which come even if the sample is full.
    pub first_objects: Objects,
}

impl Sample {
    pub const MOST_RECORDS: u64 = 1000;
    /// The sample is taken on one thread. This is less than one block, so the others need not wait.
    pub const MOST_BYTES: usize = 192 << 10;

    /// Few, since each costs a search of thousands of small files about half a percent.
    pub const FIRST_OBJECTS: u64 = 4;
    pub const FIRST_BYTES: usize = 8 << 10;

    pub fn add(&mut self, record: &Record) {
        self.records += 1;
        self.bytes += record.bytes().len();
        if record.dn().is_some() {
            self.attributes.add(record.bytes());
        }
        let mut room = Sample::MOST_BYTES;
        for json in record.objects() {
            let Some(left) = room.checked_sub(json.len()) else {
                return self.objects.add(&objects::abridged(json, room));
            };
            self.objects.add(json);
            room = left;
        }
    }

    pub fn start_input(&mut self) {
        self.input_start = self.objects.len();
        self.first_objects.clear();
    }

    pub fn is_enough_for_input(&self) -> bool {
        self.input_start == 0
            || (self.objects.len() - self.input_start) as u64 >= Sample::FIRST_OBJECTS
    }

    /// All that is known of the input at hand.
    pub fn of_input(&self) -> impl Iterator<Item = &[u8]> + Clone {
        if self.objects.len() - self.input_start >= self.first_objects.len() {
            self.objects.texts(self.input_start)
        } else {
            self.first_objects.texts(0)
        }
    }

    pub fn objects(&self) -> impl Iterator<Item = Value> {
        self.texts().filter_map(objects::parse)
    }

    pub fn texts(&self) -> impl Iterator<Item = &[u8]> {
        self.objects.texts(0)
    }

    pub fn is_full(&self) -> bool {
        self.records >= Sample::MOST_RECORDS || self.bytes >= Sample::MOST_BYTES
    }
}
