//! The normal form of a text, in which all that RFC 4518 calls insignificant is gone.

use stringprep::tables::{case_fold_for_nfkc, x520_mapped_to_nothing, x520_mapped_to_space};
use unicode_normalization::UnicodeNormalization;

use super::schema::Syntax;

/// Composing has turned RFC 4518's other hyphens into these.
const SPACE_AND_HYPHENS: [char; 5] = [' ', '-', '\u{58A}', '\u{2010}', '\u{2212}'];

/// Which ends of a value a text reaches. A space at any other end of it counts.
#[derive(Clone, Copy)]
pub(super) struct Ends {
    pub(super) start: bool,
    pub(super) end: bool,
}

impl Ends {
    pub(super) const BOTH: Ends = Ends { start: true, end: true };
}

/// Appends the normal form of `value`, and returns true. What is no text is appended as it stands.
/// A DN or a time is taken for any other text.
pub(super) fn normalize(value: &[u8], syntax: Syntax, ends: Ends, out: &mut Vec<u8>) -> bool {
    let start = out.len();
    if is_binary(value, syntax) || !push_mapped(value, syntax == Syntax::ExactText, out) {
        out.extend_from_slice(value);
        return false;
    }
    match syntax {
        Syntax::Telephone if out[start..].is_ascii() => {
            retain(out, start, |byte| !b" -".contains(&byte));
        }
        Syntax::Telephone => {
            let number = String::from_utf8_lossy(&out[start..]).replace(SPACE_AND_HYPHENS, "");
            out.splice(start.., number.bytes());
        }
        Syntax::Digits => retain(out, start, |byte| byte != b' '),
        Syntax::Address if ends.start && ends.end => {
            squeeze_spaces(out, start, ends);
            part_lines(out, start);
        }
        _ => squeeze_spaces(out, start, ends),
    }
    true
}

/// Short binary values are often UTF-8 by chance, and would be alike without their controls.
fn is_binary(value: &[u8], syntax: Syntax) -> bool {
    let is_control = |byte: &u8| matches!(byte, ..b'\t' | 0x0E..b' ');
    syntax == Syntax::Bytes || syntax == Syntax::Unknown && value.iter().any(is_control)
}

/// Appends `value` with its characters mapped, folded and composed, unless it is not UTF-8.
fn push_mapped(value: &[u8], keeps_case: bool, out: &mut Vec<u8>) -> bool {
    if value.iter().fold(true, |is_plain, byte| is_plain & matches!(byte, b' '..=b'~')) {
        let map = |byte: &u8| if keeps_case { *byte } else { byte.to_ascii_lowercase() };
        out.extend(value.iter().map(map));
        return true;
    }
    let Ok(text) = str::from_utf8(value) else { return false };
    let kept = text.chars().filter(|&it| !x520_mapped_to_nothing(it) && !is_invisible(it));
    let mapped = kept.map(|it| if x520_mapped_to_space(it) { ' ' } else { it });
    let push = |it: char| out.extend_from_slice(it.encode_utf8(&mut [0; 4]).as_bytes());
    if keeps_case {
        mapped.nfkc().for_each(push);
    } else {
        // The RFC's table lacks the capitals that Unicode has gained since.
        mapped.flat_map(char::to_lowercase).flat_map(case_fold_for_nfkc).nfkc().for_each(push);
    }
    true
}

/// Joiners, marks of direction and the like, which RFC 4518 drops besides those that X.520 does.
fn is_invisible(character: char) -> bool {
    matches!(
        character,
        '\u{200C}'..='\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{2063}' | '\u{FEFF}'
    )
}

/// Makes each run of spaces from `start` on into one, or at the `ends` into none.
fn squeeze_spaces(out: &mut Vec<u8>, start: usize, ends: Ends) {
    let mut after_space = ends.start;
    retain(out, start, |byte| !(std::mem::replace(&mut after_space, byte == b' ') && byte == b' '));
    if ends.end && out[start..].ends_with(b" ") {
        out.pop();
    }
}

/// Has a line feed stand for each `$` of a whole address. No normal form of a piece holds one, so
/// none matches across lines.
fn part_lines(out: &mut Vec<u8>, start: usize) {
    let text = String::from_utf8_lossy(&out[start..]);
    let lines: Vec<_> = text.split('$').map(str::trim).collect();
    let address = lines.join("\n").replace("\\24", "$").replace("\\5c", "\\");
    out.splice(start.., address.bytes());
}

fn retain(out: &mut Vec<u8>, start: usize, mut is_kept: impl FnMut(u8) -> bool) {
    let mut end = start;
    for at in start..out.len() {
        let byte = out[at];
        out[end] = byte;
        end += usize::from(is_kept(byte));
    }
    out.truncate(end);
}
