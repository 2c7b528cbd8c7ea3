//! Finding out whether a walked file holds records at all.
//!
//! A log directory has other files too. Reporting each of their lines as an invalid record would
//! bury the real problems, so nothing is delivered from a walked file until it shows a record.
//!
//! Nothing is kept meanwhile either, since a file of plain text may be of any size. So a file whose
//! first record comes after its first block has to be read again.
//!
//! If text is searched, it is enough that a file is not binary, unless the search is narrowed. A file
//! that has then shown no record by its end is read again, as one that holds only text.

use std::sync::Arc;

use memchr::memchr;

use crate::decode::ForeignFormat;
use crate::matcher::Words;
use crate::search::SearchError;
use crate::search::deliver::End;
use crate::search::plan::Plan;

/// Binary data can spell `{}` by chance, but seldom once for this many control characters.
const CONTROLS_PER_RECORD: u64 = 16;

pub(in crate::search) struct ContentCheck {
    has_dropped_findings: bool,
    has_any_byte: bool,
    /// Whether there has been anything but the NULs that log rotation can leave at the start.
    has_text: bool,
    /// The control characters in the first block of text, if that may be binary.
    controls: Option<u64>,
    takes_text: bool,
    words: Option<Arc<Words>>,
    has_word: bool,
    is_told: bool,
}

/// What a file has turned out to hold.
pub(in crate::search) enum Content {
    /// Records, and all that was found in it so far is at hand.
    Records,
    /// Records, but some findings were dropped before that was known.
    RecordsFoundLate,
    Binary,
    Unknown,
}

impl ContentCheck {
    pub(in crate::search) const BINARY: SearchError =
        SearchError::NoRecords { looks_like: Some("binary"), has_word: false };

    pub(in crate::search) fn new(plan: &Plan) -> ContentCheck {
        ContentCheck {
            has_dropped_findings: false,
            has_any_byte: false,
            has_text: false,
            controls: None,
            takes_text: plan.searches_any_text(),
            words: plan.words.clone(),
            has_word: false,
            is_told: false,
        }
    }

    /// Looks at a block before it is framed.
    pub(in crate::search) fn add_block(&mut self, block: &[u8]) {
        self.has_any_byte |= !block.is_empty();
        if !self.has_text
            && let Some(start) = block.iter().position(|&byte| byte != 0)
        {
            self.has_text = true;
            self.controls = count_controls(&block[start..]);
            // Only the number of records in the whole block can settle this.
            self.has_dropped_findings |= self.controls.is_some();
        }
        // Most files open with a record, and are not to pay for this.
        if !self.has_word && (self.has_dropped_findings || !block.starts_with(b"{")) {
            self.has_word = self.words.as_ref().is_some_and(|words| words.are_in(block));
        }
    }

    /// Whether the next findings are only to be counted, since they cannot be delivered anyway.
    pub(in crate::search) fn drops_findings(&self) -> bool {
        self.has_dropped_findings
    }

    /// What is known now that more of the file has been framed, and found to hold so many `records`.
    /// If it `is_log` for another reason, it needs none.
    pub(in crate::search) fn content(&mut self, records: u64, is_log: bool) -> Content {
        let is_searched = records > 0 || is_log || self.takes_text && self.has_text;
        match self.controls.take() {
            Some(controls) if controls > 1 + CONTROLS_PER_RECORD * records => Content::Binary,
            _ if is_searched && self.has_dropped_findings => Content::RecordsFoundLate,
            _ if is_searched => Content::Records,
            _ => {
                self.has_dropped_findings = true;
                Content::Unknown
            }
        }
    }

    /// Whether a followed file with no record is to be told of now. That is done once, when it has had
    /// something `invalid`: a first record may be only half written.
    pub(in crate::search) fn is_due(&mut self, invalid: u64) -> bool {
        invalid > 0 && !std::mem::replace(&mut self.is_told, true)
    }

    /// Whether a file that has shown no record has come to its `end`, and is to be searched as text.
    pub(in crate::search) fn is_only_text(&self, end: Option<&End>, plan: &Plan) -> bool {
        let is_read = matches!(end, Some(End::Complete { .. } | End::Failed(SearchError::Read(_))));
        plan.framing.searches_text && self.has_text && is_read
    }

    /// What to report of a file that came to `end` without showing a record.
    pub(in crate::search) fn end_without_records(&self, end: End) -> End {
        let looks_like = match end {
            // An empty log is nothing to warn of.
            End::Complete { .. } | End::Stopped if !self.has_any_byte => return end,
            End::Complete { .. } | End::Stopped => None,
            End::Failed(SearchError::NoAttribute) => Some("LDIF, with no attribute named"),
            End::Failed(SearchError::NotLdif) => Some("JSON"),
            End::Failed(SearchError::Read(ref error))
                if let Some(what) = ForeignFormat::behind(error) =>
            {
                Some(what)
            }
            End::Failed(_) => return end,
        };
        End::Failed(SearchError::NoRecords { looks_like, has_word: self.has_word })
    }
}

/// Counts the control characters that no log has. Returns `None` if `text` is clearly not binary,
/// because it opens as JSON does or holds no NUL.
fn count_controls(text: &[u8]) -> Option<u64> {
    if let [b'{' | b'[', b'"' | b'{' | b' ' | b'\n' | b'\r', ..] = text.trim_ascii_start() {
        return None;
    }
    memchr(0, text)?;
    // A crash leaves a run of NULs in a sound log, so a run counts only once.
    let runs = text.chunk_by(|&left, &right| left == 0 && right == 0);
    Some(runs.filter(|run| matches!(run[0], 0..=6 | 0x0E..=0x1A | 0x7F)).count() as u64)
}
