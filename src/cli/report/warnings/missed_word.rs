//! A word of the filter in text that was not searched. It is likely to be just what was sought.

use std::path::Path;
use std::sync::Arc;

use jsonfilter::{InvalidRecord, Words};

use crate::cli::stdio;

#[derive(Default)]
pub struct MissedWord {
    words: Option<Arc<Words>>,
    first_place: Option<String>,
}

impl MissedWord {
    pub fn new(words: Option<Arc<Words>>) -> MissedWord {
        MissedWord { words, first_place: None }
    }

    pub fn check(&mut self, record: &InvalidRecord, path: &Path) {
        if let (None, Some(words), Some(text)) = (&self.first_place, &self.words, record.bytes())
            && !record.is_ldif()
            && words.are_in(text)
        {
            self.first_place = Some(format!("{}:{}", stdio::name(path), record.line()));
        }
    }

    pub fn advice(&self) -> Option<String> {
        self.first_place.as_deref().map(advice)
    }
}

pub fn advice(place: &str) -> String {
    format!("the text at {place} has a word of the filter; search it with --invalid match")
}
