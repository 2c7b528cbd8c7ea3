//! Telling which of a record's many values need not be picked, if they are only to be counted.

use crate::json::string;
use crate::text::{KeyMap, Text};

/// A record with so many different values in one field cannot be counted, whatever else it has.
const TOO_MANY: usize = 20_000;

#[derive(Default)]
pub(super) struct Repeats {
    /// For each field, the texts of its values.
    seen: Vec<KeyMap<()>>,
    unescaped: Vec<u8>,
}

impl Repeats {
    /// Whether this value of `field`, in compact JSON, can change how its record is counted.
    pub(super) fn is_news(&mut self, field: usize, json: &[u8]) -> bool {
        if self.seen.len() <= field {
            self.seen.resize_with(field + 1, KeyMap::default);
        }
        let (seen, lossy) = (&mut self.seen[field], &mut String::new());
        let before = seen.len();
        if before == TOO_MANY {
            return false;
        }
        // Spellings that are counted as one must not add up to too many.
        let text = match json {
            [b'"', spelling @ .., _] if spelling.contains(&b'\\') => {
                *lossy =
                    Text::from_wtf8(string::unescaped(spelling, &mut self.unescaped)).to_string();
                lossy.as_bytes()
            }
            [b'"', text @ .., _] | text => text,
        };
        seen.get_or_insert(text, || ());
        seen.len() > before
    }
}
