//! The stops of a text in order, with their brackets paired.
//!
//! What kind of stop comes next cannot be predicted, so every stop is treated alike, without a
//! branch: each is written to the stack as if it opened a container, and to its container as if it
//! closed it. The writes that were wrong are overwritten before anything reads them.

use super::BLOCK;
use super::strips::{Column, MAX_SEGMENT};
use crate::json::{MAX_DEPTH, is_within_valid_word};

pub(super) struct Tape {
    /// The first stands for the text itself. Those from `length` on are spare room.
    stops: Vec<Stop>,
    length: usize,
    /// The text itself, then the containers that are open.
    stack: Box<[Open; MAX_DEPTH + 2]>,
    depth: usize,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Stop {
    pub(super) offset: u32,
    /// For an opener, its closer. For any other, the opener of what it stands in or closes.
    pub(super) link: u32,
}

/// A container: its kind in the top bits, and its opener in the low half.
type Open = u64;

const OBJECT: Open = 1 << 63;
const ARRAY: Open = 1 << 62;
const OUTSIDE: Open = 1 << 61;
const ANYWHERE: Open = OBJECT | ARRAY | OUTSIDE;

/// By a stop's byte. A word is allowed nowhere: it is checked apart, and left out.
struct StopRules {
    allowed_in: [Open; 256],
    opens: [Open; 256],
    depth_change: [isize; 256],
}

static RULES: StopRules = {
    const fn add(
        rules: &mut StopRules,
        byte: u8,
        allowed_in: Open,
        opens: Open,
        depth_change: isize,
    ) {
        rules.allowed_in[byte as usize] = allowed_in;
        rules.opens[byte as usize] = opens;
        rules.depth_change[byte as usize] = depth_change;
    }
    let mut rules = StopRules { allowed_in: [0; _], opens: [0; _], depth_change: [0; _] };
    add(&mut rules, b'{', ANYWHERE, OBJECT, 1);
    add(&mut rules, b'[', ANYWHERE, ARRAY, 1);
    add(&mut rules, b'}', OBJECT, 0, -1);
    add(&mut rules, b']', ARRAY, 0, -1);
    add(&mut rules, b'"', ANYWHERE, 0, 0);
    add(&mut rules, b'\n', OUTSIDE, 0, 0);
    add(&mut rules, b'\r', OUTSIDE, 0, 0);
    rules
};

impl Tape {
    pub(super) const FIRST: u32 = 1;

    pub(super) fn new() -> Tape {
        let stack = Box::new([OUTSIDE; MAX_DEPTH + 2]);
        Tape { stops: Vec::new(), length: Tape::FIRST as usize, stack, depth: 0 }
    }

    pub(super) fn clear(&mut self) {
        (self.length, self.depth) = (Tape::FIRST as usize, 0);
    }

    /// The memory that its stops take.
    #[inline]
    pub(super) fn size(&self) -> usize {
        size_of_val(&self.stops[..])
    }

    /// The stops, up to the opener of any outermost container that is still open.
    #[inline]
    pub(super) fn settled(&self) -> &[Stop] {
        &self.stops[..if self.depth == 0 { self.length } else { self.stack[1] as u32 as usize }]
    }

    /// Adds stops at `distances` from `base`, up to the first fault, whose offset is returned.
    /// Where being directly in an object begins or ends, it flips the rest of that block in `changes`.
    pub(super) fn extend(
        &mut self,
        text: &[u8],
        base: usize,
        mut distances: &[u16],
        changes: &mut Column,
    ) -> Option<usize> {
        if self.stops.len() < self.length + distances.len() {
            self.stops.resize(self.length + distances.len(), Stop::default());
        }
        loop {
            let count = self.extend_while_allowed(&text[base..], base as u32, distances, changes);
            let (&distance, rest) = distances[count..].split_first()?;
            let offset = base + usize::from(distance);
            if !is_within_valid_word(text, offset) {
                return Some(offset);
            }
            distances = rest;
        }
    }

    /// Returns the number of stops added.
    #[inline(never)]
    fn extend_while_allowed(
        &mut self,
        segment: &[u8],
        base: u32,
        distances: &[u16],
        changes: &mut Column,
    ) -> usize {
        let (stops, stack) = (&mut self.stops[..], &mut *self.stack);
        let (mut depth, mut number) = (self.depth.min(MAX_DEPTH), self.length);
        let mut open = stack[depth];
        for distance in distances.iter().map(|&distance| usize::from(distance) % MAX_SEGMENT) {
            let byte = usize::from(segment[distance]);
            let new_depth = depth.wrapping_add_signed(RULES.depth_change[byte]);
            if RULES.allowed_in[byte] & open == 0 || new_depth > MAX_DEPTH {
                break;
            }
            stops[number] = Stop { offset: base + distance as u32, link: open as u32 };
            stops[open as u32 as usize].link = number as u32;
            stack[depth + 1] = RULES.opens[byte] | number as Open;
            let change = (std::mem::replace(&mut open, stack[new_depth]) ^ open) / OBJECT;
            changes.0[distance / BLOCK] ^= change.wrapping_neg() << (distance % BLOCK);
            (depth, number) = (new_depth, number + 1);
        }
        self.depth = depth;
        number - std::mem::replace(&mut self.length, number)
    }
}
