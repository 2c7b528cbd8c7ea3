//! JSON objects that are kept as text, since most searches need few of them parsed.

use jsonfilter::{TokenKind, Value, json_tokens};

const LONGEST_STRING: usize = 48 << 10;

#[derive(Default)]
pub struct Objects {
    bytes: Vec<u8>,
    ends: Vec<usize>,
}

impl Objects {
    pub fn add(&mut self, json: &[u8]) {
        self.bytes.extend_from_slice(json);
        self.ends.push(self.bytes.len());
    }

    pub fn clear(&mut self) {
        self.bytes.clear();
        self.ends.clear();
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// The texts from the one at `first` on.
    pub fn texts(&self, first: usize) -> impl Iterator<Item = &[u8]> + Clone {
        let start = |place: usize| place.checked_sub(1).map_or(0, |before| self.ends[before]);
        (first..self.len()).map(move |place| &self.bytes[start(place)..self.ends[place]])
    }
}

/// The object that `json` is, or as much as there is of one that has been cut short.
pub fn parse(json: &[u8]) -> Option<Value> {
    Value::from_slice(json).or_else(|_| Value::from_slice(&before_last_comma(json))).ok()
}

fn before_last_comma(json: &[u8]) -> Vec<u8> {
    let commas = json_tokens(json).filter(|(_, span)| json[span.start] == b',');
    abridged(&json[..commas.last().map_or(0, |(_, span)| span.start)], usize::MAX)
}

/// The first `length` bytes or so of JSON, with its brackets closed. A string that would fill much of
/// that is left empty.
pub fn abridged(json: &[u8], length: usize) -> Vec<u8> {
    let (mut out, mut closers) = (Vec::new(), Vec::new());
    for (kind, span) in json_tokens(json) {
        match json[span.start] {
            b',' if out.len() >= length => break,
            b'{' => closers.push(b'}'),
            b'[' => closers.push(b']'),
            b'}' | b']' => drop(closers.pop()),
            _ => {}
        }
        let is_long = kind == TokenKind::String && span.len() > LONGEST_STRING;
        out.extend_from_slice(if is_long { b"\"\"" } else { &json[span] });
    }
    out.extend(closers.iter().rev());
    out
}
