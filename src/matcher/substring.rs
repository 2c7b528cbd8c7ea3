//! A substring test that seldom has to unescape and lowercase a whole string.

use std::ops::Range;

use super::clue::Clue;
use super::scratch::Scratch;
use crate::filter::{Substring, SubstringFinder};
use crate::scan::{Item, Simd, Spelling};
use crate::text::Text;

/// An escape that reaches into a piece of a spelling begins at most this far before it.
const ESCAPE_REACH: usize = r"\u0000".len() - 1;

#[derive(Clone)]
pub(super) struct SubstringCheck {
    pub(super) finder: SubstringFinder,
    /// To the longest part.
    clue: Option<Clue>,
    /// Whether a string passes whenever a piece of it does.
    is_local: bool,
}

impl SubstringCheck {
    pub(super) fn new(substring: &Substring) -> SubstringCheck {
        let normalized = substring.normalized();
        let longest = normalized.longest_part().and_then(Text::as_str);
        // How a sigma is lowercased depends on what surrounds it.
        let has_sigma = normalized.parts().any(|part| part.to_string_lossy().contains(['σ', 'ς']));
        SubstringCheck {
            finder: SubstringFinder::new(substring),
            clue: longest.and_then(|part| Clue::new(part, substring.case)),
            is_local: substring.start.is_none() && substring.end.is_none() && !has_sigma,
        }
    }

    /// An offset before which no value in `object` passes, unless none does at all.
    pub(super) fn first_chance(&self, simd: Simd, object: Item) -> Option<usize> {
        let (Range { start, end }, json) = (object.span(), object.text_onward());
        let Some(clue) = &self.clue else { return Some(start) };
        let (mut from, has_escapes) = (start, object.may_have_escapes());
        loop {
            let at = from + clue.find(simd, &json[from - start..], end - from, has_escapes)?;
            match object.name_end(from, at) {
                Some(name_end) => from = name_end,
                None => return Some(at),
            }
        }
    }

    /// `spelling` is that of `string`.
    pub(super) fn holds(&self, spelling: Spelling, string: Item, scratch: &mut Scratch) -> bool {
        let json = &string.text_onward()[1..];
        let Scratch { simd, unescaped, folded, .. } = scratch;
        if let Some(clue) = &self.clue {
            let Some(at) = clue.find(*simd, json, spelling.bytes.len(), spelling.has_escapes)
            else {
                return false;
            };
            let piece = unescaped_piece(spelling, at, clue.length()).filter(|_| self.is_local);
            if piece.is_some_and(|piece| self.finder.matches(piece, folded)) {
                return true;
            }
        }
        self.finder.matches(spelling.characters(unescaped), folded)
    }
}

/// These bytes of a spelling, if they are whole characters that stand for themselves.
fn unescaped_piece(spelling: Spelling<'_>, at: usize, length: usize) -> Option<&[u8]> {
    let piece = spelling.bytes.get(at..at + length)?;
    let surroundings = &spelling.bytes[at.saturating_sub(ESCAPE_REACH)..at + length];
    let may_be_escaped = spelling.has_escapes && surroundings.contains(&b'\\');
    (!may_be_escaped && str::from_utf8(piece).is_ok()).then_some(piece)
}
