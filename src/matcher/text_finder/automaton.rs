//! An Aho-Corasick automaton, whose table of steps is filled in as strings need it. A whole table for
//! some thousands of texts would take tens of megabytes, of which real strings touch a small part.

use aho_corasick::Anchored;
use aho_corasick::automaton::{Automaton as _, StateID};
use aho_corasick::nfa::contiguous::NFA;
use foldhash::HashMap;
use wide::i16x8;

/// So many bytes are stepped through before their states are looked at.
const CHUNK: usize = 256;
/// Every step waits for memory, so a chunk is cut into so many lanes, which are taken side by side.
const LANES: usize = 4;
/// In bytes. Shorter lanes would take longer to correct than they save.
const SHORTEST_LANE: usize = 12;

/// States are numbered as they are first reached, which keeps the common ones close together. One is odd
/// if some text ends at it.
type State = u16;
/// Every step from it leads back to it, so one look at the end shows whether all were known.
const UNKNOWN: State = 0;
const START: State = 2;

pub(in crate::matcher) struct Automaton {
    nfa: NFA,
    /// Where each byte's column starts in the table. The bytes that no text has share the first.
    columns: [u32; 256],
    /// How many states a column has room for.
    height: usize,
    /// That of each text.
    numbers: Vec<u32>,
}

/// One thread's table.
#[derive(Default)]
pub(in crate::matcher) struct Cache {
    /// For each column and each state, the next state.
    table: Vec<State>,
    /// For each state: what it is in the NFA, and where the numbers of the texts that end at it are.
    details: Vec<(StateID, [u32; 2])>,
    endings: Vec<u32>,
    /// The last even state, and the last odd one.
    last: [State; 2],
    states: HashMap<StateID, State>,
}

impl Automaton {
    pub(super) fn new(texts: &[(u32, &[u8])]) -> Automaton {
        let bytes = texts.iter().flat_map(|&(_, text)| text);
        let height = (2 * bytes.clone().count() + 4 * CHUNK).min(60_000);
        let (mut columns, mut last) = ([0; 256], 0);
        for &byte in bytes {
            if columns[usize::from(byte)] == 0 {
                last += height as u32;
                columns[usize::from(byte)] = last;
            }
        }
        let nfa = NFA::builder().prefilter(false).build(texts.iter().map(|&(_, text)| text));
        let numbers = texts.iter().map(|&(number, _)| number).collect();
        Automaton { nfa: nfa.expect("a filter's size is bounded"), columns, height, numbers }
    }

    #[inline]
    pub(super) fn find(&self, string: &[u8], cache: &mut Cache, mut found: impl FnMut(u32)) {
        let (mut state, mut reached) = (START, [UNKNOWN; CHUNK]);
        if cache.table.is_empty() {
            self.start_again(state, cache);
        }
        for chunk in string.chunks(CHUNK) {
            self.step_through(state, chunk, &cache.table, &mut reached);
            if reached[chunk.len() - 1] == UNKNOWN {
                self.learn(state, chunk, cache, &mut reached);
            }
            state = reached[chunk.len() - 1];
            for (states, bytes) in reached.as_chunks().0.iter().zip(chunk.chunks(64)) {
                let mut odd = odd_ones(states) & u64::MAX >> (64 - bytes.len());
                while odd != 0 {
                    let ending = states[odd.trailing_zeros() as usize % 64];
                    let [start, end] = cache.details[usize::from(ending)].1.map(|it| it as usize);
                    cache.endings[start..end].iter().for_each(|&number| found(number));
                    odd &= odd - 1;
                }
            }
        }
    }

    /// Puts the state after each of the `bytes` in `reached`. A later lane
    /// starts as a string would, and is corrected afterwards, until the two ways agree.
    #[inline(never)]
    fn step_through(
        &self,
        first: State,
        bytes: &[u8],
        table: &[State],
        reached: &mut [State; CHUNK],
    ) {
        let length = Some(bytes.len() / LANES).filter(|&it| it >= SHORTEST_LANE).unwrap_or(0);
        let mut states = [START; LANES];
        let lanes: [&[u8]; LANES] = std::array::from_fn(|lane| &bytes[lane * length..][..length]);
        states[0] = first;
        for offset in 0..length {
            for lane in 0..LANES {
                states[lane] = table[self.place(states[lane], lanes[lane][offset])];
                reached[(lane * length + offset) % CHUNK] = states[lane];
            }
        }
        for lane in (1..LANES).filter(|_| length > 0) {
            let mut state = reached[lane * length - 1];
            for (&byte, slot) in lanes[lane].iter().zip(&mut reached[lane * length..]) {
                state = table[self.place(state, byte)];
                if std::mem::replace(slot, state) == state {
                    break;
                }
            }
        }
        let mut state = if length > 0 { reached[LANES * length - 1] } else { first };
        for (&byte, slot) in bytes[LANES * length..].iter().zip(&mut reached[LANES * length..]) {
            state = table[self.place(state, byte)];
            *slot = state;
        }
    }

    #[inline(always)]
    fn place(&self, state: State, byte: u8) -> usize {
        self.columns[usize::from(byte)] as usize + usize::from(state)
    }

    /// Fills in the steps that were not known, in the table and in `reached`.
    #[inline(never)]
    fn learn(
        &self,
        mut state: State,
        bytes: &[u8],
        cache: &mut Cache,
        reached: &mut [State; CHUNK],
    ) {
        let mut known = reached[..bytes.len()].partition_point(|&state| state != UNKNOWN);
        if cache.details.len() + 2 * CHUNK > self.height {
            (state, known) = (self.start_again(state, cache), 0);
        }
        state = *reached[..known].last().unwrap_or(&state);
        for (&byte, slot) in bytes[known..].iter().zip(&mut reached[known..]) {
            let place = self.place(state, byte);
            if cache.table[place] == UNKNOWN {
                let id =
                    self.nfa.next_state(Anchored::No, cache.details[usize::from(state)].0, byte);
                cache.table[place] = self.state(id, cache);
            }
            state = cache.table[place];
            *slot = state;
        }
    }

    /// Empties the table, and returns what `state` is from now on.
    #[cold]
    fn start_again(&self, state: State, cache: &mut Cache) -> State {
        let start = self.nfa.start_state(Anchored::No).expect("it is built for that");
        let id = cache.details.get(usize::from(state)).map_or(start, |&(id, _)| id);
        // The system gives a page of zeros only once it is written to.
        let size = self.columns.iter().max().map_or(0, |&last| last as usize) + self.height;
        *cache =
            Cache { table: vec![UNKNOWN; size], last: [UNKNOWN, UNKNOWN + 1], ..Cache::default() };
        self.state(start, cache);
        self.state(id, cache)
    }

    /// The state that stands for `id`, which may be a new one.
    fn state(
        &self,
        id: StateID,
        Cache { details, endings, last, states, .. }: &mut Cache,
    ) -> State {
        *states.entry(id).or_insert_with(|| {
            let (count, start) =
                (if self.nfa.is_match(id) { self.nfa.match_len(id) } else { 0 }, endings.len());
            endings.extend((0..count).map(|index| self.numbers[self.nfa.match_pattern(id, index)]));
            let state = &mut last[usize::from(count > 0)];
            *state += 2;
            details.resize(details.len().max(usize::from(*state) + 1), Default::default());
            details[usize::from(*state)] = (id, [start, endings.len()].map(|it| it as u32));
            *state
        })
    }
}

/// A bit for each of `states`. Where texts end cannot be foreseen, so this has no branch.
#[inline(always)]
fn odd_ones(states: &[State; 64]) -> u64 {
    let of_eight = |states: &[State; 8]| {
        (i16x8::from_array(states.map(State::cast_signed)) << 15_u32).to_bitmask()
    };
    states.as_chunks().0.iter().rfold(0, |bits, states| bits << 8 | u64::from(of_eight(states)))
}
