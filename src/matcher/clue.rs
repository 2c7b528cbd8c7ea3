//! Finding where a text may be spelled in raw JSON, without unescaping or folding anything.
//!
//! The text is either spelled *plainly*, each character in a case that takes as many bytes, or one
//! of its characters is *disguised*: escaped, or in a case of another length, like the Kelvin sign.

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use crate::json::string;
use crate::scan::{ByteSet, Probe, Simd, find_probes};
use crate::text::Case;

/// More characters would only add disguises to look for.
const MAX_CHARACTERS: usize = 24;

#[derive(Clone, Default)]
pub(super) struct Clue {
    plain: Vec<ByteSet>,
    /// The UTF-16 units whose `\u` escapes are disguises.
    units: Vec<u16>,
    other_disguises: Vec<String>,
    /// Those that look for escapes come last.
    probes: Vec<Probe>,
    escape_probes: usize,
    probes_beyond_ascii: Vec<Probe>,
}

impl Clue {
    /// A clue to the start of `text`, unless that is empty or always escaped.
    pub(super) fn new(text: &str, case: Case) -> Option<Clue> {
        let mut clue = Clue::default();
        let characters = text.chars().take_while(|&c| c >= ' ' && c != '"' && c != '\\');
        // The first bytes of a character say little more than its script.
        let last_bytes: Vec<usize> =
            characters.take(MAX_CHARACTERS).map(|character| clue.push(character, case)).collect();
        let places = [last_bytes.first()?, &last_bytes[last_bytes.len() / 2], last_bytes.last()?];
        clue.probes
            .push(Probe { bytes: places.map(|&at| (at as u8, clue.plain[at])), rare_byte: None });

        for length in 1..=char::MAX.len_utf8() {
            let alike: Vec<_> = clue.other_disguises.iter().filter(|c| c.len() == length).collect();
            if !alike.is_empty() {
                let probes =
                    if length == 1 { &mut clue.probes } else { &mut clue.probes_beyond_ascii };
                probes.push(probe_for(&alike, [0, length / 2, length - 1]));
            }
        }

        let spell = |unit| [format!("\\u{unit:04x}"), format!("\\u{unit:04X}")];
        clue.probes
            .push(probe_for(&clue.units.iter().flat_map(spell).collect::<Vec<_>>(), [0, 3, 4]));
        clue.escape_probes = 1;
        if text.contains('/') {
            clue.probes.push(probe_for(&["\\/"], [0, 1, 1]));
            clue.other_disguises.push("\\/".into());
            clue.escape_probes += 1;
        }
        Some(clue)
    }

    /// Adds a character, and returns the place of its last byte in a plain spelling.
    fn push(&mut self, character: char, case: Case) -> usize {
        let cases = cases(character, case);
        self.units.extend(cases.iter().map(|c| c.encode_utf16(&mut [0; 2])[0]));
        let spellings = cases.iter().map(char::to_string);
        let (alike, others): (Vec<_>, Vec<_>) =
            spellings.partition(|c| c.len() == character.len_utf8());
        self.other_disguises.extend(others);
        self.plain.extend((0..character.len_utf8()).map(|at| bytes_at(&alike, at)));
        self.plain.len() - 1
    }

    /// The same clue for text that has not been checked. It also stops at a `/*`.
    pub(super) fn for_unchecked_text(mut self) -> Clue {
        let escapes = self.probes.iter_mut().rev().take(self.escape_probes);
        escapes.for_each(|probe| probe.rare_byte = Some((0, b'\\')));
        self.probes
            .insert(0, Probe { rare_byte: Some((1, b'*')), ..probe_for(&["/*"], [0, 0, 1]) });
        self.other_disguises.push("/*".into());
        self
    }

    /// The bytes that a plain spelling takes.
    pub(super) fn length(&self) -> usize {
        self.plain.len()
    }

    /// The first place before `end` with a plain spelling or a disguise.
    #[inline(always)]
    pub(super) fn find(
        &self,
        simd: Simd,
        json: &[u8],
        end: usize,
        has_escapes: bool,
    ) -> Option<usize> {
        let unneeded = if has_escapes { 0 } else { self.escape_probes };
        let probes = &self.probes[..self.probes.len() - unneeded];
        find_probes(simd, probes, &self.probes_beyond_ascii, json, end, |at| {
            self.is_plain(&json[at..]) || self.is_disguise(&json[at..])
        })
    }

    fn is_disguise(&self, json: &[u8]) -> bool {
        match json {
            [b'\\', b'u', a, b, c, d, ..] => {
                self.units.contains(&string::hex_unit([*a, *b, *c, *d]))
            }
            _ => self.other_disguises.iter().any(|disguise| json.starts_with(disguise.as_bytes())),
        }
    }

    fn is_plain(&self, json: &[u8]) -> bool {
        json.len() >= self.plain.len()
            && self.plain.iter().zip(json).all(|(set, &byte)| set.contains(byte))
    }
}

fn probe_for(spellings: &[impl AsRef<str>], places: [usize; 3]) -> Probe {
    Probe { bytes: places.map(|at| (at as u8, bytes_at(spellings, at))), rare_byte: None }
}

fn bytes_at(spellings: &[impl AsRef<str>], at: usize) -> ByteSet {
    ByteSet::covering(spellings.iter().map(|spelling| spelling.as_ref().as_bytes()[at]))
}

/// Every character that could stand for `character`, under either way of ignoring case.
pub(super) fn cases(character: char, case: Case) -> Vec<char> {
    if case == Case::Sensitive {
        return vec![character];
    }
    // The standard library's Unicode may be newer than the regex crate's.
    let known =
        [character].into_iter().chain(character.to_uppercase()).chain(character.to_lowercase());
    let mut class = ClassUnicode::new(known.map(|c| ClassUnicodeRange::new(c, c)));
    class.case_fold_simple();
    let mut cases: Vec<char> = class.iter().flat_map(|range| range.start()..=range.end()).collect();
    // Unicode's simple folding leaves the Turkish letters alone. `İ` lowercases to `i` and a dot.
    if cases.contains(&'i') || character == '\u{307}' {
        cases.extend(['İ', 'ı']);
    }
    cases
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text::case::fold;

    #[test]
    fn no_case_of_any_character_is_missed() {
        for character in '\0'..=char::MAX {
            let folded = char::from_u32(fold(character.into()));
            for other in character.to_lowercase().chain(folded).filter(|&other| other != character)
            {
                assert!(cases(other, Case::Ignore).contains(&character), "{character} {other}");
            }
        }
    }

    #[test]
    fn every_spelling_is_found_and_other_text_is_not() {
        let clue = Clue::new("kiss/é", Case::Ignore).unwrap();
        let spellings = [
            "KiSs/É",
            "\u{212A}iss/é",
            "kıss/é",
            "kiſs/é",
            r"kiss\/é",
            r"\u212Aiss/é",
            r"kiss/\u00C9",
        ];
        for (simd, padding) in Simd::available().flat_map(|simd| (0..70).map(move |n| (simd, n))) {
            let finds = |text: &str| {
                let json: Box<[u8]> = (" ".repeat(padding) + text).into_bytes().into();
                let found = clue.find(simd, &json, json.len(), true);
                // More text allows a faster way, but what it holds must not count.
                let longer = [&json[..], " kiss/é".repeat(50).as_bytes()].concat();
                assert_eq!(clue.find(simd, &longer, json.len(), true), found);
                found.is_some()
            };
            assert_eq!(spellings.map(finds), [true; 7]);
            assert_eq!(["kiss/e", "kis/é", r"\u00e8\n—", "kiss/"].map(finds), [false; 4]);
        }
    }
}
