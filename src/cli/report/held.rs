//! Passed text that waits, since records from before it may yet be printed as context.

use std::collections::VecDeque;

/// Older text is printed, even if it should come later.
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

    /// The oldest text, if it is due before a record on `line` or there is no room for it.
    pub fn pop(&mut self, line: u64) -> Option<Vec<u8>> {
        let is_full = self.size + self.texts.len() * size_of::<(u64, Vec<u8>)>() > MOST_HELD;
        let (_, text) = self.texts.pop_front_if(|(own, _)| is_full || *own <= line)?;
        self.size -= text.len();
        Some(text)
    }
}
