//! Splits a stream into filters or values, and answers each before waiting for the next.

use std::io::{self, ErrorKind, Read};
use std::path::Path;

use anyhow::{Context, Result, ensure};
use jsonfilter::{Decoder, Encoding, MAX_TEXT_SIZE, Value};

use crate::cli::console::Console;
use crate::cli::message::Message;
use crate::cli::stdio::{self, BlockingReader};
use crate::cli::stdout::WriteError;
use crate::cli::underline::{Place, SourceText};

/// An unfinished item is parsed again after every read until it is this long, and from then on
/// each time it has doubled, which keeps the time linear.
const EAGER_LENGTH: usize = 256 << 10;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Items {
    /// JSON filters in any layout, and the other notations one a line.
    Filters,
    Values,
}

pub struct ItemStream {
    pub items: Items,
    pub encoding: Option<Encoding>,
}

impl ItemStream {
    /// Prints what `convert` makes of each item. A bad item is reported, and costs only itself.
    pub fn convert(
        &self,
        path: &Path,
        console: &mut Console,
        convert: impl Fn(SourceText, &mut Console) -> Result<String>,
    ) -> Result<()> {
        let name = stdio::name(path);
        let mut reader =
            Decoder::new(BlockingReader(stdio::open(path).context(name.clone())?), self.encoding);
        let mut pending = Vec::new();
        let mut start = Place::START;
        loop {
            console.out.flush()?;
            let has_ended = read_more(&mut reader, &mut pending).context(name.clone())?;
            let (lines, is_utf8) = whole_lines(&pending, has_ended);
            let mut rest = lines;
            while let Some(piece) = first_piece(rest, self.items, has_ended && is_utf8) {
                let (Piece::Blank(length) | Piece::Item(length)) = piece;
                let (text, after) = rest.split_at(length);
                if let Piece::Item(_) = piece {
                    let converted = convert(SourceText { text, name: Some(&name), start }, console);
                    print(converted, &name, start, console)?;
                }
                (start, rest) = (start.after(text), after);
            }
            let line = || start.after(rest).line;
            ensure!(is_utf8, "{name}:{}: not UTF-8; name the encoding with --encoding", line());
            if has_ended {
                return Ok(());
            }
            pending.drain(..lines.len() - rest.len());
            let limit = MAX_TEXT_SIZE >> 20;
            ensure!(
                pending.len() <= MAX_TEXT_SIZE,
                "{name}:{start}: larger than the limit of {limit} MiB"
            );
        }
    }
}

fn print(converted: Result<String>, name: &str, start: Place, console: &mut Console) -> Result<()> {
    let message = match converted {
        Ok(text) => return Ok(console.out.line(text.as_bytes())?),
        Err(error) if error.is::<WriteError>() => return Err(error),
        Err(error) if error.is::<Message>() => error.into(),
        Err(error) => Message::new(format_args!("{name}:{start}: {error}")),
    };
    Ok(console.fail(&message)?)
}

/// Adds to `pending`, and returns whether the stream has ended.
fn read_more(reader: &mut impl Read, pending: &mut Vec<u8>) -> io::Result<bool> {
    let goal = if pending.len() < EAGER_LENGTH { pending.len() + 1 } else { 2 * pending.len() };
    let goal = goal.min(MAX_TEXT_SIZE + 1);
    let mut block = [0; 64 << 10];
    while pending.len() < goal {
        match reader.read(&mut block) {
            Ok(0) => return Ok(true),
            Ok(count) => pending.extend_from_slice(&block[..count]),
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
    }
    Ok(false)
}

/// The finished lines, up to any that is not UTF-8, and whether that was all of them.
fn whole_lines(bytes: &[u8], has_ended: bool) -> (&str, bool) {
    let after_last_line = |bytes| memchr::memrchr2(b'\n', b'\r', bytes).map_or(0, |end| end + 1);
    // A final CR may be the first half of a CRLF.
    let settled = bytes.strip_suffix(b"\r").unwrap_or(bytes);
    let lines = if has_ended { bytes } else { &bytes[..after_last_line(settled)] };
    let valid = lines.utf8_chunks().next().map_or("", |chunk| chunk.valid());
    if valid.len() == lines.len() {
        (valid, true)
    } else {
        (&valid[..after_last_line(valid.as_bytes())], false)
    }
}

/// What a text begins with, and its length.
#[derive(Clone, Copy)]
enum Piece {
    Blank(usize),
    Item(usize),
}

/// Returns `None` when there is nothing, or when more text is needed to tell.
fn first_piece(text: &str, items: Items, has_ended: bool) -> Option<Piece> {
    let visible = text.trim_start_matches([' ', '\t', '\n', '\r', '\x1e', '\u{feff}']);
    if text.is_empty() {
        return None;
    } else if visible.len() < text.len() {
        return Some(Piece::Blank(text.len() - visible.len()));
    } else if text.starts_with('#') || text.starts_with("//") {
        return Some(Piece::Blank(line_end(text, 0)));
    } else if let Some(comment) = text.strip_prefix("/*").and_then(|rest| rest.find("*/")) {
        return Some(Piece::Blank(comment + 4));
    } else if items == Items::Filters && !text.starts_with(['{', '[', '/']) {
        return Some(Piece::Item(line_end(text, 0)));
    }
    let length = match Value::parse_first(text.as_bytes()) {
        Ok(value) => {
            let end = value.map_or(text.len(), |(_, span)| span.end);
            let next = text[end..].trim_start_matches([' ', '\t']);
            let opens_expression =
                next.starts_with(|first: char| first.is_alphabetic() || "&|".contains(first));
            if items == Items::Filters && opens_expression { line_end(text, end) } else { end }
        }
        Err(error) if error.is_cut_short() => has_ended.then_some(text.len())?,
        Err(error) => damage_end(text, error.offset()).or(has_ended.then_some(text.len()))?,
    };
    Some(Piece::Item(length))
}

fn line_end(text: &str, from: usize) -> usize {
    text[from..].find(['\n', '\r']).map_or(text.len(), |length| from + length)
}

/// Where an item with bad JSON at `fault` ends: with its line, or if it has several, before the
/// next line that does not look like more of it.
fn damage_end(text: &str, fault: usize) -> Option<usize> {
    let first_line = line_end(text, 0);
    if fault <= first_line {
        return Some(first_line);
    }
    let mut pairs = text.as_bytes()[fault - 1..].windows(2);
    let opening =
        pairs.position(|pair| b"\r\n".contains(&pair[0]) && !b" \t\r\n\"}],".contains(&pair[1]))?;
    Some(fault + opening)
}
