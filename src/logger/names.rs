//! Numbers for the names that the table and the usual fields have.

use std::collections::HashMap;

use foldhash::fast::RandomState;

/// Several for each short name, so that a search for one seldom goes on to a second.
const SLOTS: usize = 1 << 10;
const TAILS: usize = 1 << 14;

pub(crate) struct Names {
    numbers: HashMap<Box<[u8]>, u16, RandomState>,
    /// The names of up to seven bytes once more, each after its opening quote. An empty slot has 0.
    short: Box<[(u64, u16); SLOTS]>,
    /// By a hash of the four bytes before a closing quote, whether a known name may end there.
    tails: Box<[bool; TAILS]>,
    /// For each number, those of `^name` and `#name` if the table has them.
    variants: Vec<[Option<u16>; 2]>,
}

/// A name that a record must have, or must not.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    pub(super) name: usize,
    pub(super) is_there: bool,
}

impl Names {
    pub(super) fn new() -> Names {
        Names {
            numbers: HashMap::with_capacity_and_hasher(400, RandomState::default()),
            short: Box::new([(0, 0); SLOTS]),
            tails: Box::new([false; TAILS]),
            variants: Vec::new(),
        }
    }

    pub(super) fn count(&self) -> usize {
        self.variants.len()
    }

    /// Reads a name as the table writes it, and gives it a number if it has none.
    pub(super) fn mark(&mut self, written: &str) -> Mark {
        if let Some(name) = written.strip_prefix('!') {
            return Mark { is_there: false, ..self.mark(name) };
        }
        let mut name = self.add(written.trim_start_matches(['^', '#']).as_bytes());
        if let Some(variant) = ['^', '#'].iter().position(|&sign| written.starts_with(sign)) {
            let known = self.variants[name][variant];
            let number = known.unwrap_or_else(|| self.next_number());
            self.variants[name][variant] = Some(number);
            name = number.into();
        }
        Mark { name, is_there: true }
    }

    #[inline]
    pub(super) fn variants(&self, number: usize) -> [Option<u16>; 2] {
        self.variants[number]
    }

    /// Whether a name of two bytes or more may be known, by the four bytes before its closing quote.
    /// This rules out most others at a fraction of the cost.
    #[inline]
    pub(crate) fn quick_test(&'static self) -> impl Fn([u8; 4]) -> bool + Copy {
        let tails = &*self.tails;
        move |tail| tails[tail_hash(tail)]
    }

    /// The number of `name`, if it is known.
    #[inline]
    pub(crate) fn find(&self, name: &[u8]) -> Option<usize> {
        self.numbers.get(name).map(|&number| number.into())
    }

    /// The same for an opening quote and a name of up to seven bytes, as a little-endian number.
    #[inline(always)]
    pub(crate) fn find_short(&self, name: u64) -> Option<usize> {
        let (known, number) = self.short[self.slot(name)];
        (known != 0).then_some(number.into())
    }

    /// The slot that has `name`, or else the one that is free for it.
    #[inline(always)]
    fn slot(&self, name: u64) -> usize {
        let mut slot =
            (name.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (u64::BITS - SLOTS.ilog2())) as usize;
        while self.short[slot].0 != name && self.short[slot].0 != 0 {
            slot = (slot + 1) % SLOTS;
        }
        slot
    }

    fn add(&mut self, name: &[u8]) -> usize {
        if let Some(number) = self.find(name) {
            return number;
        }
        let number = self.next_number();
        self.numbers.insert(name.into(), number);
        if name.len() < 8 {
            let word =
                name.iter().rev().chain(b"\"").fold(0, |word, &byte| word << 8 | u64::from(byte));
            self.short[self.slot(word)] = (word, number);
        }
        match *name {
            [.., a, b, c, d] => self.tails[tail_hash([a, b, c, d])] = true,
            [b, c, d] => self.tails[tail_hash([b'"', b, c, d])] = true,
            [c, d] => {
                b"{, \t\n\r".iter().for_each(|&a| self.tails[tail_hash([a, b'"', c, d])] = true)
            }
            _ => {}
        }
        number.into()
    }

    fn next_number(&mut self) -> u16 {
        self.variants.push([None; 2]);
        self.variants.len() as u16 - 1
    }
}

#[inline(always)]
fn tail_hash(tail: [u8; 4]) -> usize {
    (u32::from_le_bytes(tail).wrapping_mul(0x9E37_79B1) >> (u32::BITS - TAILS.ilog2())) as usize
}
