//! Keeping the input's control characters from acting on a terminal.

use std::borrow::Cow;
use std::io::Write;

/// Whether `character` could move the cursor or reorder a line.
pub fn is_control(character: char) -> bool {
    character.is_control() || matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// `text` with its control characters as JSON's escapes, so that a string that is copied from the
/// screen keeps its value. Tabs and line ends stay.
pub fn plain(text: &[u8]) -> Cow<'_, [u8]> {
    escaped(text, false)
}

/// The same, but colour codes stay too.
pub fn colored(text: &[u8]) -> Cow<'_, [u8]> {
    escaped(text, true)
}

fn escaped(text: &[u8], keeps_colors: bool) -> Cow<'_, [u8]> {
    if text.iter().all(|byte| matches!(byte, b'\t' | b'\n' | b' '..=b'~')) {
        return text.into();
    }
    let mut out = Vec::with_capacity(text.len());
    for chunk in text.utf8_chunks() {
        for (at, character) in chunk.valid().char_indices() {
            let after = &chunk.valid()[at + character.len_utf8()..];
            let stays = match character {
                '\t' | '\n' => true,
                '\r' => after.starts_with('\n'),
                '\x1b' => keeps_colors && is_rest_of_color(after),
                _ => !is_control(character),
            };
            if stays {
                out.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes());
            } else {
                write!(out, "\\u{:04x}", u32::from(character)).expect("a vector takes any write");
            }
        }
        // Some terminals take a stray byte for a control character.
        out.extend(chunk.invalid().escape_ascii());
    }
    out.into()
}

/// Whether `text` makes a colour code of an escape character before it.
fn is_rest_of_color(text: &str) -> bool {
    let is_parameter = |character: char| character.is_ascii_digit() || ";:".contains(character);
    text.strip_prefix('[').is_some_and(|it| it.trim_start_matches(is_parameter).starts_with('m'))
}
