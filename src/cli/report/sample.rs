//! The first few records, kept for a hint in case nothing matches.

use jsonfilter::{Record, Value};

const MOST_BYTES: usize = 1 << 20;

#[derive(Default)]
pub struct Sample {
    objects: Vec<Vec<u8>>,
    bytes: usize,
    entries: u64,
}

impl Sample {
    pub const MOST_RECORDS: u64 = 100;

    pub fn add(&mut self, record: &Record) {
        self.entries += u64::from(record.dn().is_some());
        for json in record.objects() {
            if (self.objects.len() as u64) < Sample::MOST_RECORDS
                && self.bytes + json.len() <= MOST_BYTES
            {
                self.bytes += json.len();
                self.objects.push(json.to_vec());
            }
        }
    }

    /// Whether there were LDIF entries, but none with an object in the attribute.
    pub fn lacks_attribute(&self) -> bool {
        self.entries > 0 && self.objects.is_empty()
    }

    pub fn values(&self) -> Vec<Value> {
        self.objects.iter().filter_map(|json| Value::from_slice(json).ok()).collect()
    }
}
