//! Numbers for the names that the table and the usual fields have.

use std::collections::HashMap;

use foldhash::fast::RandomState;

const TAILS: usize = 1 << 14;

pub(crate) struct Names {
    numbers: HashMap<Box<[u8]>, u16, RandomState>,
    /// By a hash of a closing quote and the three bytes before it, whether a known name may end there.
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

    /// Whether a name may be known, by its closing quote and the three bytes before that.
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

    fn add(&mut self, name: &[u8]) -> usize {
        if let Some(number) = self.find(name) {
            return number;
        }
        let number = self.next_number();
        self.numbers.insert(name.into(), number);
        let mut allow = |a, b, c| self.tails[tail_hash([a, b, c, b'"'])] = true;
        match *name {
            [.., a, b, c] => allow(a, b, c),
            [b, c] => allow(b'"', b, c),
            [c] => b"{, \t\n\r".iter().for_each(|&a| allow(a, b'"', c)),
            [] => unreachable!("no logger has an empty name"),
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
