//! Finding which of many texts a string holds.
//!
//! If every text has four bytes or more, and they are not much alike, short `windows` of the string
//! are hashed and looked up. Otherwise an Aho-Corasick `automaton` seeks a key of each text, of six
//! bytes at most, and each thread fills in its table as it goes.
//!
//! The `aho-corasick` crate does not suit this many texts. Its table misses the cache, and takes 20
//! s to build for 100,000 rules.

mod automaton;
mod keys;
mod states;
mod windows;

use std::ops::ControlFlow::Continue;

use self::automaton::Automaton;
pub(super) use self::automaton::Cache;
use self::windows::PADDING;
pub(super) use self::windows::Windows;
use crate::text::Case;

/// No text may be longer, which bounds the work for each byte of a string.
pub(super) const LONGEST: usize = 255;

/// Stands at both ends of a string, so that a text can be tied to either. No string holds this byte.
const EDGE: u8 = 0xFF;

pub(super) enum TextFinder {
    /// Several times as fast, but only for texts that are neither short nor much alike.
    Windows(Windows),
    Automaton(Box<Automaton>),
}

impl TextFinder {
    /// Each of `texts` has a number, and is neither empty nor longer than [`LONGEST`].
    pub(super) fn new(texts: &[(u32, &[u8])]) -> TextFinder {
        let automaton = || TextFinder::Automaton(Box::new(Automaton::new(texts)));
        Windows::new(texts).map_or_else(automaton, TextFinder::Windows)
    }

    /// Gives `found` the number of each text in a string, maybe more than once. `padded` is the string
    /// as it was [padded], and `cache` is this finder's.
    #[inline]
    pub(super) fn find(&self, padded: &[u8], cache: &mut Cache, mut found: impl FnMut(u32)) {
        match self {
            TextFinder::Windows(windows) => {
                _ = windows.find(padded, |number| {
                    found(number);
                    Continue(())
                });
            }
            TextFinder::Automaton(automaton) => {
                automaton.find(padded, cache, found);
            }
        }
    }
}

/// Sets `buffer` to the string that `write` appends, with its edges and its padding.
#[inline(always)]
pub(super) fn padded(buffer: &mut Vec<u8>, write: impl FnOnce(&mut Vec<u8>)) -> &[u8] {
    buffer.clear();
    buffer.push(EDGE);
    write(buffer);
    buffer.extend_from_slice(&[EDGE; 1 + PADDING]);
    buffer
}

/// Such a string without its padding.
#[inline]
pub(super) fn unpadded(padded: &[u8]) -> &[u8] {
    &padded[..padded.len() - PADDING]
}

/// Sets `buffer` to `text` as it is sought, with an edge at its start or end if it is tied there.
pub(super) fn spell(text: &[u8], [start, end]: [bool; 2], case: Case, buffer: &mut Vec<u8>) {
    buffer.clear();
    buffer.extend(start.then_some(EDGE));
    case.push_sought(text, buffer);
    buffer.extend(end.then_some(EDGE));
}
