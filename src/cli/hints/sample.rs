//! The first records of a search.

use jsonfilter::{Record, TokenKind, Value, json_tokens};

use super::ldif::Attributes;

#[derive(Default)]
pub struct Sample {
    /// Kept as text, since most searches need few of them parsed.
    objects: Vec<Vec<u8>>,
    pub attributes: Attributes,
    pub records: u64,
    bytes: usize,
}

impl Sample {
    pub const MOST_RECORDS: u64 = 1000;
    /// The sample is taken on one thread. This is less than one block, so the others need not wait.
    pub const MOST_BYTES: usize = 192 << 10;

    pub fn add(&mut self, record: &Record) {
        self.records += 1;
        self.bytes += record.bytes().len();
        if record.dn().is_some() {
            self.attributes.add(record.bytes());
        }
        let mut room = Sample::MOST_BYTES;
        for json in record.objects() {
            self.objects.push(if json.len() <= room {
                json.to_vec()
            } else {
                abridged(json, room)
            });
            let Some(left) = room.checked_sub(json.len()) else { break };
            room = left;
        }
    }

    pub fn objects(&self) -> impl Iterator<Item = Value> {
        self.objects.iter().filter_map(|json| Value::from_slice(json).ok())
    }

    pub fn texts(&self) -> impl Iterator<Item = &[u8]> {
        self.objects.iter().map(Vec::as_slice)
    }

    pub fn is_full(&self) -> bool {
        self.records >= Sample::MOST_RECORDS || self.bytes >= Sample::MOST_BYTES
    }
}

/// The first `length` bytes or so of valid JSON, with its brackets closed. A string that would fill
/// much of that is left empty.
fn abridged(json: &[u8], length: usize) -> Vec<u8> {
    let (mut out, mut closers) = (Vec::new(), Vec::new());
    for (kind, span) in json_tokens(json) {
        match json[span.start] {
            b',' if out.len() >= length => break,
            b'{' => closers.push(b'}'),
            b'[' => closers.push(b']'),
            b'}' | b']' => drop(closers.pop()),
            _ => {}
        }
        let is_long = kind == TokenKind::String && span.len() > Sample::MOST_BYTES / 4;
        out.extend_from_slice(if is_long { b"\"\"" } else { &json[span] });
    }
    out.extend(closers.iter().rev());
    out
}
