//! Transcoding a text that is handed over as it grows, with any length of time between its parts.

use std::mem;
use std::sync::atomic::Ordering;

use super::encoding::Encoding;
use super::peeker::Peeker;
use super::sniff;
use super::transcode::{Converter, Malformed};

/// Enough to tell the encoding by, after any zeros.
const HEAD: usize = 16;

pub(crate) struct GrowingText {
    state: State,
    /// The bytes that cannot be converted without those that follow.
    held: Vec<u8>,
    malformed: Malformed,
}

enum State {
    /// With the encoding that was given, if any.
    Unknown(Option<Encoding>),
    Utf8,
    Other(Converter),
}

impl GrowingText {
    pub(crate) fn new(encoding: Option<Encoding>) -> GrowingText {
        let malformed = Malformed { stand_in: "\u{FFFD}".as_bytes(), count: Default::default() };
        GrowingText { state: State::Unknown(encoding), held: Vec::new(), malformed }
    }

    /// Whether later bytes are sure to stand as they are.
    pub(crate) fn is_utf8(&self) -> bool {
        matches!(self.state, State::Utf8)
    }

    /// The UTF-8 for the next `bytes`, or `None` if that is just those.
    pub(crate) fn convert(&mut self, bytes: &[u8], is_last: bool) -> Option<Vec<u8>> {
        let given = match self.state {
            State::Utf8 => return None,
            State::Unknown(given) => Some(given),
            State::Other(_) => None,
        };
        self.held.extend_from_slice(bytes);
        if let Some(given) = given {
            self.find_encoding(given, is_last);
        }
        let mut text = Vec::new();
        match &mut self.state {
            State::Unknown(_) => {}
            State::Utf8 => text = mem::take(&mut self.held),
            State::Other(converter) => {
                let read = converter.convert(&self.held, is_last, &self.malformed, &mut text);
                self.held = self.held[read..].to_vec();
            }
        }
        Some(text)
    }

    /// How many sequences have become U+FFFD since the last call.
    pub(crate) fn take_malformed(&self) -> u64 {
        self.malformed.count.swap(0, Ordering::Relaxed)
    }

    fn find_encoding(&mut self, given: Option<Encoding>, is_last: bool) {
        // A hole may be of any size. Whole code units of it can go, as long as one stays.
        let zeros = self.held.iter().take_while(|&&byte| byte == 0).count();
        self.held.drain(..zeros.saturating_sub(4) / 4 * 4);
        let mut head = Peeker::with_capacity(&self.held[..], HEAD);
        let start = sniff::start(&mut head, given);
        if is_last || !head.has_ended() {
            self.held.drain(..start.mark);
            let is_utf8 = start.encoding == Encoding::UTF_8;
            self.state =
                if is_utf8 { State::Utf8 } else { State::Other(Converter::new(start.encoding)) };
        }
    }
}
