//! An Aho-Corasick automaton for a short key of each text, which is then checked in full.
//!
//! Its table of steps is filled in as strings need it, since real ones touch a small part. The keys are short
//! so that this part stays in the cache, and so that a string can be searched in pieces.

use wide::i16x8;

use super::keys::Windowing;
use super::states::{Entry, Key, LONGEST_KEY, START, State, States, UNKNOWN};
use super::unpadded;
use crate::text::are_same;

/// In bytes, as is the next.
const OVERLAP: usize = LONGEST_KEY - 1;
const LONGEST_LANE: usize = u64::BITS as usize;
/// Every step waits for memory, so this many pieces of a string are taken side by side.
const LANES: usize = 4;
/// The most states that those can add.
const MOST_NEW: usize = LANES * LONGEST_LANE * LONGEST_KEY;

pub(in crate::matcher) struct Automaton {
    bytes: Vec<u8>,
    /// Each text after its key, in the order of those.
    texts: Vec<(Key, Entry)>,
    /// Where each byte's column starts in the table. The bytes that no key has share the first.
    columns: [u32; 256],
    /// How many states a column has room for.
    height: usize,
}

/// One thread's table.
#[derive(Default)]
pub(in crate::matcher) struct Cache {
    /// For each column and each state, the next state.
    table: Vec<State>,
    states: States,
}

impl Automaton {
    pub(super) fn new(texts: &[(u32, &[u8])]) -> Automaton {
        let (windowing, mut bytes, mut keyed) =
            (Windowing::new(texts, LONGEST_KEY), Vec::new(), Vec::new());
        let height = (2 * (texts.len() * LONGEST_KEY + 2 * MOST_NEW)).min(60_000);
        let (mut columns, mut last) = ([0; 256], 0);
        for &(number, text) in texts {
            let start = windowing.rarest(text, 1);
            let key = &text[start..text.len().min(start + LONGEST_KEY)];
            for &byte in key {
                if columns[usize::from(byte)] == 0 {
                    last += height as u32;
                    columns[usize::from(byte)] = last;
                }
            }
            let (length, key_end) = (text.len() as u8, (start + key.len()) as u8);
            keyed.push((
                Key::new(key),
                Entry { number, start: bytes.len() as u32, length, key_end, is_key: key == text },
            ));
            bytes.extend_from_slice(text);
        }
        keyed.sort_unstable_by_key(|&(key, _)| key);
        Automaton { bytes, texts: keyed, columns, height }
    }

    /// The lanes overlap, so that each key is whole in one of them. The last may run on into the padding.
    #[inline]
    pub(super) fn find(&self, padded: &[u8], cache: &mut Cache, mut found: impl FnMut(u32)) {
        let (string, mut reached, mut from) =
            (unpadded(padded), [[UNKNOWN; LONGEST_LANE]; LANES], 0);
        while from == 0 || from + OVERLAP < string.len() {
            if cache.table.is_empty() || cache.states.room_taken() + 2 * MOST_NEW > self.height {
                self.start_again(cache);
            }
            let step = (string.len() - from)
                .saturating_sub(OVERLAP)
                .div_ceil(LANES)
                .clamp(1, LONGEST_LANE - OVERLAP);
            let lanes = std::array::from_fn(|lane| &padded[from + lane * step..][..step + OVERLAP]);
            self.step_through(lanes, &cache.table, &mut reached);
            for (lane, states) in lanes.into_iter().zip(&mut reached) {
                if states[lane.len() - 1] == UNKNOWN {
                    self.learn(lane, states, cache);
                }
                let mut odd = odd_ones(states) & u64::MAX >> (LONGEST_LANE - lane.len());
                while odd != 0 {
                    let offset = odd.trailing_zeros() as usize % LONGEST_LANE;
                    odd &= odd - 1;
                    cache.states.visit_endings(states[offset], |entry| {
                        if entry.is_key || self.is_at(entry, string, from + offset + 1) {
                            found(entry.number);
                        }
                    });
                }
                from += step;
            }
        }
    }

    /// Puts the state after each byte of the `lanes`, which are of one length, in `reached`.
    #[inline(never)]
    fn step_through(
        &self,
        lanes: [&[u8]; LANES],
        table: &[State],
        reached: &mut [[State; LONGEST_LANE]; LANES],
    ) {
        let (length, mut states) = (lanes[0].len().min(LONGEST_LANE), [START; LANES]);
        let lanes = lanes.map(|lane| &lane[..length]);
        for offset in 0..length {
            for lane in 0..LANES {
                states[lane] = table[self.place(states[lane], lanes[lane][offset])];
                reached[lane][offset] = states[lane];
            }
        }
    }

    #[inline(always)]
    fn place(&self, state: State, byte: u8) -> usize {
        self.columns[usize::from(byte)] as usize + usize::from(state)
    }

    /// Whether the text of `entry` is in `string`, with its key ending at `key_end`.
    #[inline(always)]
    fn is_at(&self, entry: &Entry, string: &[u8], key_end: usize) -> bool {
        let (start, length) =
            (key_end.wrapping_sub(entry.key_end.into()), usize::from(entry.length));
        let piece = string.get(start..).and_then(|rest| rest.get(..length));
        piece.is_some_and(|piece| are_same(piece, &self.bytes[entry.start as usize..][..length]))
    }

    /// Fills in the steps that were not known, in the table and in the `states` of the `lane`.
    #[inline(never)]
    fn learn(&self, lane: &[u8], states: &mut [State], cache: &mut Cache) {
        let known = states[..lane.len()].partition_point(|&state| state != UNKNOWN);
        let mut state = *states[..known].last().unwrap_or(&START);
        for (&byte, slot) in lane[known..].iter().zip(&mut states[known..]) {
            state = self.next(state, byte, cache);
            *slot = state;
        }
    }

    fn next(&self, state: State, byte: u8, cache: &mut Cache) -> State {
        let place = self.place(state, byte);
        if cache.table[place] == UNKNOWN {
            let fallback =
                cache.states.fallback(state).map_or(START, |it| self.next(it, byte, cache));
            cache.table[place] =
                cache.states.add_after(state, byte, fallback, &self.texts).unwrap_or(fallback);
        }
        cache.table[place]
    }

    #[cold]
    fn start_again(&self, cache: &mut Cache) {
        // The system gives a page of zeros only once it is written to.
        let size = self.columns.iter().max().map_or(0, |&last| last as usize) + self.height;
        (cache.table, cache.states) = (vec![UNKNOWN; size], States::new(self.texts.len()));
    }
}

/// A bit for each of `states`. Where keys end cannot be foreseen, so this has no branch.
#[inline(always)]
fn odd_ones(states: &[State; LONGEST_LANE]) -> u64 {
    let of_eight = |states: &[State; 8]| {
        (i16x8::from_array(states.map(State::cast_signed)) << 15_u32).to_bitmask()
    };
    states.as_chunks().0.iter().rfold(0, |bits, states| bits << 8 | u64::from(of_eight(states)))
}
