//! Text that is safe to show on a terminal.

use std::fmt::Display;
use std::io;
use std::str::Utf8Chunk;

use jsonfilter::RowStyle;

use super::terminal;

/// What follows `jsonfilter: ` on standard error. File names and records may hold control characters,
/// so all text is escaped on its way in.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct Message(String);

impl Message {
    pub fn new(text: impl Display) -> Message {
        Message(escape(&text.to_string()))
    }

    /// Adds lines that have been escaped already, and may have been coloured since.
    pub fn with_details(self, lines: &str) -> Message {
        Message(format!("{}\n{lines}", self.0))
    }

    /// One of clap's errors. Clap offers it only as finished text, so its own prefix is cut off here.
    pub fn usage(error: &clap::Error) -> Message {
        let text = error.render().to_string();
        let text = text.strip_prefix("error: ").unwrap_or(&text);
        // An unknown flag is seldom a word to search for, so clap's way to pass it as one is no help.
        let parts = text.split("\n\n").filter(|part| !part.starts_with("  tip: to pass '-"));
        let text = parts.collect::<Vec<_>>().join("\n\n");
        Message(text.lines().map(escape).collect::<Vec<_>>().join("\n"))
    }
}

impl From<anyhow::Error> for Message {
    fn from(error: anyhow::Error) -> Message {
        error.downcast().unwrap_or_else(|error| {
            let causes: Vec<_> = error
                .chain()
                .map(|cause| cause.downcast_ref().map_or_else(|| cause.to_string(), describe))
                .collect();
            Message::new(causes.join(": "))
        })
    }
}

/// Spells out the characters that could move the cursor or reorder a line.
pub fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        if terminal::is_control(character) {
            escaped.extend(character.escape_default());
        } else {
            escaped.push(character);
        }
    }
    escaped
}

/// The same for bytes, which need not be UTF-8.
pub fn escape_bytes(bytes: &[u8]) -> Vec<u8> {
    let escaped =
        |chunk: Utf8Chunk| escape(chunk.valid()) + &chunk.invalid().escape_ascii().to_string();
    bytes.utf8_chunks().map(escaped).collect::<String>().into_bytes()
}

/// The same for a row, whose separators stay as they are.
pub fn escape_cells(row: &[u8], style: RowStyle) -> Vec<u8> {
    if style != RowStyle::Tsv {
        return escape_bytes(row);
    }
    row.split(|&byte| byte == b'\t').map(escape_bytes).collect::<Vec<_>>().join(&b'\t')
}

/// A path as it is typed after an option, with any quotes that a shell needs.
pub fn shell_quoted(path: &jsonfilter::Path) -> String {
    let text = path.to_string();
    if text.contains(['"', '$']) { format!("'{}'", text.replace('\'', r"'\''")) } else { text }
}

/// Such as `1 record` or `2 records`.
pub fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The system's words for an error. The standard library adds a number, and has no way to leave it out.
pub fn describe(error: &io::Error) -> String {
    let mut text = error.to_string();
    text.truncate(text.rfind(" (os error ").unwrap_or(text.len()));
    text
}
