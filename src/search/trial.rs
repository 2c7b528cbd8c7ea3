//! A walked file is on trial until it shows a record. If it never does, it is just another file in
//! the directory, and its text is not reported as invalid records.
//!
//! Nothing is kept meanwhile, since a plain log may be of any size. A file whose first record comes
//! after its first block is read again from the start.

use std::fs::File;
use std::sync::Arc;

use memchr::memchr;

use super::SearchError;
use super::order::End;
use crate::decode::ForeignFormat;

/// Binary data can spell `{}` by chance, but seldom once for this many control characters.
const CONTROLS_PER_RECORD: u64 = 16;

pub(super) struct Trial {
    pub(super) file: Arc<File>,
    pub(super) size: u64,
    /// Whether any findings have been dropped.
    has_dropped: bool,
    /// Whether there has been any text, and any but the NULs that log rotation leaves.
    has_text: bool,
    has_begun: bool,
    /// The control characters in the first block, if that may be binary.
    controls: Option<u64>,
}

pub(super) enum Ruling {
    /// The file holds records, and all that was found in it is at hand.
    Passed,
    /// It holds records, but must be read again.
    PassedLate,
    Binary,
    Pending,
}

impl Trial {
    pub(super) const BINARY: SearchError = SearchError::NoRecords { looks_like: Some("binary") };

    pub(super) fn new(file: Arc<File>, size: u64) -> Trial {
        Trial { file, size, has_dropped: false, has_text: false, has_begun: false, controls: None }
    }

    /// Looks at a block before it is framed.
    pub(super) fn examine(&mut self, block: &[u8]) {
        self.has_text |= !block.is_empty();
        if !self.has_begun
            && let Some(start) = block.iter().position(|&byte| byte != 0)
        {
            self.has_begun = true;
            self.controls = count_controls(&block[start..]);
            self.has_dropped |= self.controls.is_some();
        }
    }

    /// Whether it is too late for what is found next to reach a sink.
    pub(super) fn drops_findings(&self) -> bool {
        self.has_dropped
    }

    /// Rules on the file, after more of it has been framed and found to hold `records`.
    pub(super) fn rule(&mut self, records: u64) -> Ruling {
        match self.controls.take() {
            Some(controls) if controls > 1 + CONTROLS_PER_RECORD * records => Ruling::Binary,
            _ if records > 0 && self.has_dropped => Ruling::PassedLate,
            _ if records > 0 => Ruling::Passed,
            _ => {
                self.has_dropped = true;
                Ruling::Pending
            }
        }
    }

    /// What to tell of a file that came to `end` with its trial still pending.
    pub(super) fn end_without_records(&self, end: End) -> End {
        let looks_like = match end {
            Ok(_) if !self.has_text => return end,
            Ok(_) => None,
            Err(SearchError::NoAttribute) => Some("LDIF, with no attribute named"),
            Err(SearchError::NotLdif) => Some("JSON"),
            Err(SearchError::Read(error)) if let Some(what) = ForeignFormat::behind(&error) => {
                Some(what)
            }
            Err(error) => return Err(error),
        };
        Err(SearchError::NoRecords { looks_like })
    }
}

/// The control characters that no log has, if `text` holds a NUL and does not open as JSON does. A
/// crash leaves a run of NULs in a sound log, so that counts as one.
fn count_controls(text: &[u8]) -> Option<u64> {
    if let [b'{' | b'[', b'"' | b'{' | b' ' | b'\n' | b'\r', ..] = text.trim_ascii_start() {
        return None;
    }
    memchr(0, text)?;
    let runs = text.chunk_by(|&left, &right| left == 0 && right == 0);
    Some(runs.filter(|run| matches!(run[0], 0..=6 | 0x0E..=0x1A | 0x7F)).count() as u64)
}
