//! The states of the [automaton](super::automaton) that one thread has reached. Each stands for the first
//! bytes of some keys.

use std::ops::Range;

/// In bytes.
pub(super) const LONGEST_KEY: usize = 6;

/// States are numbered as they are first reached, which keeps the common ones close together. One is odd
/// if some key ends at it.
pub(super) type State = u16;
/// Every step from it leads back to it, so one look at the end shows whether all were known.
pub(super) const UNKNOWN: State = 0;
pub(super) const START: State = 2;

/// Its bytes, then zeros, and their number. So a key sorts just before those that it begins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Key([u8; LONGEST_KEY], u8);

/// A text that is sought.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub(super) number: u32,
    /// In the automaton's bytes.
    pub(super) start: u32,
    pub(super) length: u8,
    /// The offset in the text after its key.
    pub(super) key_end: u8,
    /// Whether the key is all of it.
    pub(super) is_key: bool,
}

#[derive(Default)]
pub(super) struct States {
    /// For the even ones, and for the odd.
    prefixes: [Vec<Prefix>; 2],
    /// For each odd one: a text whose key ends at it, and where any others are in the list after this.
    first_endings: Vec<(Entry, Range<u32>)>,
    other_endings: Vec<Entry>,
}

#[derive(Clone)]
struct Prefix {
    /// Those whose keys begin with it and go on.
    texts: Range<u32>,
    length: u8,
    /// The longest prefix that ends this one.
    fallback: Option<State>,
}

impl Key {
    pub(super) fn new(bytes: &[u8]) -> Key {
        Key(std::array::from_fn(|at| *bytes.get(at).unwrap_or(&0)), bytes.len() as u8)
    }
}

impl States {
    /// Only the start, for so many `texts`.
    pub(super) fn new(texts: usize) -> States {
        let start = Prefix { texts: 0..texts as u32, length: 0, fallback: None };
        States { prefixes: [vec![start.clone(), start], Vec::new()], ..States::default() }
    }

    /// No state is as high as this.
    #[inline]
    pub(super) fn room_taken(&self) -> usize {
        2 * self.prefixes[0].len().max(self.prefixes[1].len())
    }

    pub(super) fn fallback(&self, state: State) -> Option<State> {
        self.prefix(state).fallback
    }

    /// Adds the state for `before` and one more `byte`, if any of the sorted `texts` has a key that begins so.
    pub(super) fn add_after(
        &mut self,
        before: State,
        byte: u8,
        fallback: State,
        texts: &[(Key, Entry)],
    ) -> Option<State> {
        let &Prefix { texts: Range { start, end }, length, .. } = self.prefix(before);
        let (alike, next_byte) =
            (&texts[start as usize..end as usize], |key: &Key| key.0[usize::from(length)]);
        let first = alike.partition_point(|(key, _)| next_byte(key) < byte);
        let alike = &alike[first..alike.partition_point(|(key, _)| next_byte(key) <= byte)];
        let ending =
            alike.first().map(|_| alike.partition_point(|(key, _)| key.1 == length + 1))?;

        let mut endings = Vec::from_iter(alike[..ending].iter().map(|&(_, entry)| entry));
        if fallback % 2 == 1 {
            self.visit_endings(fallback, |&entry| endings.push(entry));
        }
        if let [first, others @ ..] = &endings[..] {
            let start = self.other_endings.len() as u32;
            self.other_endings.extend_from_slice(others);
            self.first_endings.push((*first, start..start + others.len() as u32));
        }
        let (start, is_odd) = (start + first as u32, !endings.is_empty());
        let (own, texts) = (
            &mut self.prefixes[usize::from(is_odd)],
            start + ending as u32..start + alike.len() as u32,
        );
        own.push(Prefix { texts, length: length + 1, fallback: Some(fallback) });
        Some(2 * (own.len() as State - 1) + State::from(is_odd))
    }

    /// Visits the texts whose keys end at an odd `state`.
    #[inline(always)]
    pub(super) fn visit_endings(&self, state: State, mut visit: impl FnMut(&Entry)) {
        let (first, others) = &self.first_endings[usize::from(state / 2)];
        visit(first);
        if !others.is_empty() {
            self.other_endings[others.start as usize..others.end as usize].iter().for_each(visit);
        }
    }

    fn prefix(&self, state: State) -> &Prefix {
        &self.prefixes[usize::from(state % 2)][usize::from(state / 2)]
    }
}
