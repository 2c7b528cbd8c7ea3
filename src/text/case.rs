//! The language's two ways of ignoring case: folding, for equality and order, and lowercasing,
//! for substrings and the normalized forms. They differ on `İ`, `ı`, `ſ` and the final sigma.

use std::cmp::Ordering;

use super::{are_same, wtf8};

/// Whether a test tells `a` from `A`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Case {
    /// Letters match in either case. This is the language's default.
    #[default]
    Ignore,
    /// Letters match only themselves.
    Sensitive,
}

impl Case {
    pub(crate) fn sensitive_if(yes: bool) -> Case {
        if yes { Case::Sensitive } else { Case::Ignore }
    }

    #[inline(always)]
    pub(crate) fn equal(self, left: &[u8], right: &[u8]) -> bool {
        match self {
            Case::Sensitive => are_same(left, right),
            Case::Ignore => match (left, right) {
                // Letters that differ only in case differ only in that bit.
                ([ours, ..], [theirs, ..])
                    if (ours | theirs).is_ascii() && (ours ^ theirs) & !0x20 != 0 =>
                {
                    false
                }
                _ => are_same(left, right) || compare_folded(left, right).is_eq(),
            },
        }
    }

    /// Appends `text` as a substring test sees it.
    #[inline]
    pub(crate) fn push_sought(self, text: &[u8], out: &mut Vec<u8>) {
        match self {
            Case::Sensitive => out.extend_from_slice(text),
            Case::Ignore => push_lowercase(text, out),
        }
    }

    pub(crate) fn compare(self, left: &[u8], right: &[u8]) -> Ordering {
        match self {
            Case::Sensitive if left.is_ascii() || right.is_ascii() => left.cmp(right),
            Case::Sensitive => wtf8::utf16_units(left).cmp(wtf8::utf16_units(right)),
            Case::Ignore => compare_folded(left, right),
        }
    }
}

#[inline]
fn compare_folded(left: &[u8], right: &[u8]) -> Ordering {
    for (index, (ours, theirs)) in left.iter().zip(right).enumerate() {
        if !(ours | theirs).is_ascii() {
            let folded = |text| wtf8::code_points(text).map(fold);
            return folded(&left[index..]).cmp(folded(&right[index..]));
        }
        let order = ours.to_ascii_lowercase().cmp(&theirs.to_ascii_lowercase());
        if order.is_ne() {
            return order;
        }
    }
    left.len().cmp(&right.len())
}

/// The one-to-one uppercase mapping, which the standard library does not offer.
pub(crate) fn simple_uppercase(point: u32) -> u32 {
    match point {
        // Greek letters with an iota below: the full mapping hides their one-to-one mapping.
        0x1F80..=0x1F87 | 0x1F90..=0x1F97 | 0x1FA0..=0x1FA7 => point + 8,
        0x1FB3 | 0x1FC3 | 0x1FF3 => point + 9,
        _ => match char::from_u32(point).map(char::to_uppercase) {
            Some(mut upper) if upper.len() == 1 => upper.next().map_or(point, u32::from),
            _ => point,
        },
    }
}

/// The one-to-one lowercase mapping. Only `İ` has a longer one, and that begins with it.
pub(crate) fn simple_lowercase(point: u32) -> u32 {
    char::from_u32(point).and_then(|letter| letter.to_lowercase().next()).map_or(point, u32::from)
}

pub(crate) fn fold(point: u32) -> u32 {
    simple_lowercase(simple_uppercase(point))
}

pub(crate) fn push_folded(text: &[u8], out: &mut Vec<u8>) {
    if text.is_ascii() {
        out.extend(text.iter().map(u8::to_ascii_lowercase));
    } else {
        wtf8::code_points(text).for_each(|point| match u8::try_from(point) {
            Ok(byte @ ..0x80) => out.push(byte.to_ascii_lowercase()),
            _ => wtf8::push_code_point(fold(point), out),
        });
    }
}

/// Appends the full lowercase mapping. `str::to_lowercase` would allocate, and takes no surrogates.
pub(crate) fn push_lowercase(text: &[u8], out: &mut Vec<u8>) {
    let mut at = 0;
    while at < text.len() {
        let ascii = ascii_prefix(&text[at..]);
        out.extend(ascii.iter().map(u8::to_ascii_lowercase));
        at += ascii.len();
        while text.get(at).is_some_and(|byte| !byte.is_ascii()) {
            let (point, length) = wtf8::first_code_point(&text[at..]);
            match char::from_u32(point) {
                Some('İ') => out.extend_from_slice("i\u{307}".as_bytes()),
                Some('Σ') if ends_word(&text[..at], &text[at + length..]) => {
                    out.extend_from_slice("ς".as_bytes());
                }
                _ => wtf8::push_code_point(simple_lowercase(point), out),
            }
            at += length;
        }
    }
}

fn ascii_prefix(text: &[u8]) -> &[u8] {
    let whole = text.chunks(16).take_while(|chunk| chunk.is_ascii()).map(<[u8]>::len).sum();
    let rest = text[whole..].iter().take_while(|byte| byte.is_ascii()).count();
    &text[..whole + rest]
}

/// Unicode's Final_Sigma condition: a cased letter comes before, and none after.
fn ends_word(before: &[u8], after: &[u8]) -> bool {
    let backwards = (0..before.len())
        .rev()
        .filter(|&index| before[index] & 0xC0 != 0x80)
        .map(|index| wtf8::first_code_point(&before[index..]).0);
    reaches_cased_letter(backwards) && !reaches_cased_letter(wtf8::code_points(after))
}

fn reaches_cased_letter(points: impl Iterator<Item = u32>) -> bool {
    // The standard library keeps Cased and Case_Ignorable private, but shows them in the sigma it
    // chooses after a character.
    let makes_final =
        |lead: &str, letter: char| format!("{lead}{letter}Σ").to_lowercase().ends_with('ς');
    for letter in points.map_while(char::from_u32) {
        match letter {
            'A'..='Z' | 'a'..='z' | 'Α'..='Ρ' | 'Σ'..='ώ' => return true,
            ' ' | ',' => return false,
            _ if makes_final("", letter) => return true,
            _ if makes_final("A", letter) => {}
            _ => return false,
        }
    }
    false
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lowercasing_agrees_with_the_standard_library() {
        let alphabet: Vec<char> = "ΣΣΑσaZ .':-1\u{301}ʰİKẞǅ𐐀中".chars().collect();
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..20_000 {
            let text: String =
                (0..random.usize(..24)).map(|_| alphabet[random.usize(..alphabet.len())]).collect();
            let mut lowered = Vec::new();
            push_lowercase(text.as_bytes(), &mut lowered);
            assert_eq!(lowered, text.to_lowercase().as_bytes(), "{text}");
        }
    }

    #[test]
    fn folding_twice_changes_nothing() {
        assert!((0..=0x10_FFFF).all(|point| fold(fold(point)) == fold(point)));
    }

    #[test]
    fn only_four_other_letters_fold_to_ascii() {
        let letters: Vec<u32> = (0x80..=0x10_FFFF).filter(|&point| fold(point) < 0x80).collect();
        assert_eq!(letters, ['İ', 'ı', 'ſ', '\u{212A}'].map(u32::from));
    }
}
