//! What has been read of a text, in a form that is small enough to keep for thousands of files.

use std::io::{self, Read};

use crate::decode::{ReadAt, retry};

/// How many bytes are kept from the start, and from just before the end.
const HEAD: usize = 1024;
const TAIL: usize = 2048;

#[derive(Clone, Default, PartialEq, Eq)]
pub(in crate::search) struct Mark {
    length: u64,
    head: Vec<u8>,
    tail: Vec<u8>,
    /// The checksum of all from this offset on. What is before that was passed over.
    summed_from: u64,
    crc: u32,
    /// How many NULs that starts with, which are not summed. A writer that does not append leaves a hole
    /// of any size when its file is truncated.
    hole: u64,
    /// What the checksum was at ever larger steps on the way, and how far it has come at the last of them.
    steps: Vec<u32>,
    last_step: u64,
}

impl Mark {
    /// As if `file` had been read up to `end`.
    pub(super) fn passing_over(file: &(dyn ReadAt + 'static), end: u64) -> io::Result<Mark> {
        let start = tail_of(end).start;
        let head = file.bytes(0..start.min(HEAD as u64))?;
        let mut mark = Mark { length: start, head, summed_from: start, ..Mark::default() };
        mark.add(start, &file.bytes(start..end)?);
        Ok(mark)
    }

    pub(in crate::search) fn length(&self) -> u64 {
        self.length
    }

    /// Notes the `bytes` at `offset`, of which it may have some already.
    pub(in crate::search) fn add(&mut self, offset: u64, bytes: &[u8]) {
        let bytes = after(bytes, self.length - offset);
        self.sum(after(bytes, self.summed_from.saturating_sub(self.length)));
        self.length += bytes.len() as u64;
        self.head.extend(bytes.iter().take(HEAD - self.head.len()));
        let new = &bytes[bytes.len().saturating_sub(TAIL)..];
        self.tail =
            [&self.tail[(self.tail.len() + new.len()).saturating_sub(TAIL)..], new].concat();
    }

    /// Whether `file` still has what was read. Its size would not tell, since it may have grown back,
    /// and its start would not, since files may start alike.
    /// A truncation goes unnoticed if the file has grown back with the same head and tail.
    pub(super) fn is_in(&self, file: &(dyn ReadAt + 'static)) -> io::Result<bool> {
        Ok(file.bytes(0..self.head.len() as u64)? == self.head
            && file.bytes(tail_of(self.length))? == self.tail)
    }

    /// Whether all that was read is a short part of the first line.
    pub(super) fn is_half_line(&self) -> bool {
        self.head.len() < HEAD && !self.head.contains(&b'\n')
    }

    /// Whether a text with this `head` could be the same one.
    pub(super) fn is_like(&self, head: &[u8]) -> bool {
        are_alike(&self.head, head)
    }

    /// Whether the text of a `shorter` mark, from [`of_as_much`](Self::of_as_much), is the start of this
    /// one's. Its last thirty-second part cannot be checked.
    pub(super) fn starts_with(&self, shorter: &Mark) -> bool {
        let is_all_hole = shorter.length <= shorter.summed_from + shorter.hole;
        (shorter.hole == self.hole || is_all_hole && shorter.hole < self.hole)
            && self.head.starts_with(&shorter.head)
            && self.steps.starts_with(&shorter.steps)
    }

    /// Whether it goes on past what was passed over, and so can be told from another by more than its head.
    pub(super) fn is_summed(&self) -> bool {
        self.summed_from == 0 || self.length >= self.summed_from + TAIL as u64
    }

    /// The mark of as much of another `text`. It equals this one if that starts with all that was read.
    pub(super) fn of_as_much(&self, text: impl Read) -> io::Result<Mark> {
        let mut mark = Mark { summed_from: self.summed_from, ..Mark::default() };
        let (mut text, mut buffer) = (text.take(self.length), vec![0; 64 << 10]);
        while let length @ 1.. = retry(|| text.read(&mut buffer))? {
            mark.add(mark.length, &buffer[..length]);
        }
        Ok(mark)
    }

    /// The mark of as much as `text` and `file` have in common from their starts.
    pub(super) fn of_common_start(
        mut text: impl Read,
        file: &(dyn ReadAt + 'static),
    ) -> io::Result<Mark> {
        let (mut mark, mut ours, mut theirs) =
            (Mark::default(), vec![0; 64 << 10], vec![0; 64 << 10]);
        loop {
            let length = retry(|| text.read(&mut ours))?;
            let their_length = file.read_range(&mut theirs[..length], mark.length)?;
            if length > 0 && ours[..length] == theirs[..their_length] {
                mark.add(mark.length, &ours[..length]);
            } else {
                let same =
                    ours.iter().zip(&theirs[..their_length]).take_while(|(a, b)| a == b).count();
                mark.add(mark.length, &ours[..same]);
                return Ok(mark);
            }
        }
    }

    fn sum(&mut self, mut bytes: &[u8]) {
        let mut summed = self.length.saturating_sub(self.summed_from) - self.hole;
        if summed == 0 {
            let zeros = bytes.iter().take_while(|&&byte| byte == 0).count();
            (self.hole, bytes) = (self.hole + zeros as u64, &bytes[zeros..]);
        }
        while !bytes.is_empty() {
            let next_step = self.last_step + (self.last_step / 32).max(32);
            let (now, later) =
                bytes.split_at((next_step - summed).min(bytes.len() as u64) as usize);
            let mut crc = crc32fast::Hasher::new_with_initial(self.crc);
            crc.update(now);
            (self.crc, summed, bytes) = (crc.finalize(), summed + now.len() as u64, later);
            if summed == next_step {
                self.steps.push(self.crc);
                self.last_step = next_step;
            }
        }
    }
}

/// Whether two texts start in the same way, as far as the shorter goes.
pub(super) fn are_alike(left: &[u8], right: &[u8]) -> bool {
    let length = left.len().min(right.len());
    length > 0 && left[..length] == right[..length]
}

/// Where the last bytes before `end` are.
pub(super) fn tail_of(end: u64) -> std::ops::Range<u64> {
    end.saturating_sub(TAIL as u64)..end
}

fn after(bytes: &[u8], count: u64) -> &[u8] {
    &bytes[count.min(bytes.len() as u64) as usize..]
}
