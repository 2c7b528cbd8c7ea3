//! Keeping the text of `--invalid pass` in its place among context.
//!
//! The sink hears of invalid text at once, but of the records before a match only when the match is
//! found. So the text has to wait, in case records from before it are still to be printed.

use std::collections::VecDeque;

/// Past this size the oldest text is printed, even though it may then be too early.
const MOST_HELD: usize = 1 << 20;

#[derive(Default)]
pub struct HeldText {
    /// Each with the number of its line.
    texts: VecDeque<(u64, Vec<u8>)>,
    size: usize,
}

impl HeldText {
    pub fn is_empty(&self) -> bool {
        self.texts.is_empty()
    }

    pub fn push(&mut self, line: u64, text: Vec<u8>) {
        self.size += text.len();
        self.texts.push_back((line, text));
    }

    /// Takes the oldest text, if it belongs before a record on `line` or there is no room for it.
    pub fn pop(&mut self, line: u64) -> Option<Vec<u8>> {
        let is_full = self.size + self.texts.len() * size_of::<(u64, Vec<u8>)>() > MOST_HELD;
        let (_, text) = self.texts.pop_front_if(|(own, _)| is_full || *own <= line)?;
        self.size -= text.len();
        Some(text)
    }
}
