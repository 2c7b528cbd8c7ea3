//! Rows of cells.

use std::ops::Range;

use crate::json::{is_number, string};
use crate::matcher::{Pick, Picked};
use crate::text::Text;

/// A way to write a row of cells. Neither has a line end, or a header.
///
/// ```
/// use jsonfilter::RowStyle;
///
/// let (mut tsv, mut csv) = (Vec::new(), Vec::new());
/// RowStyle::Tsv.write(["a\tb", "=1,2", "-3"], &mut tsv);
/// RowStyle::Csv.write(["a\tb", "=1,2", "-3"], &mut csv);
/// assert_eq!(tsv, b"a\\tb\t=1,2\t-3");
/// assert_eq!(csv, b"a\tb,\"'=1,2\",-3");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RowStyle {
    /// With tabs between the cells. In one, tab, LF, CR and backslash are `\t`, `\n`, `\r` and `\\`.
    Tsv,
    /// As in RFC 4180. A cell that a spreadsheet would take for a formula gets `'` before it.
    Csv,
}

impl RowStyle {
    fn separator(self) -> u8 {
        match self {
            RowStyle::Tsv => b'\t',
            RowStyle::Csv => b',',
        }
    }

    /// Appends a row.
    pub fn write(self, cells: impl IntoIterator<Item = impl AsRef<[u8]>>, out: &mut Vec<u8>) {
        self.write_each(cells, out, |cell, out| self.write_cell(cell.as_ref(), out));
    }

    /// Appends the row of a record in which so many `fields` were sought.
    pub(super) fn write_picked(
        self,
        picked: Picked,
        fields: usize,
        buffer: &mut Vec<u8>,
        out: &mut Vec<u8>,
    ) {
        self.write_each(picked.fields(fields), out, |values, out| {
            let text = match values {
                [] => return,
                [one] if !one.is_among_many => cell(picked.json(one), buffer),
                _ => {
                    buffer.clear();
                    write_values(picked, values, buffer, |_, _| {});
                    &buffer[..]
                }
            };
            self.write_cell(text, out);
        });
    }

    #[inline]
    fn write_each<T>(
        self,
        cells: impl IntoIterator<Item = T>,
        out: &mut Vec<u8>,
        mut write: impl FnMut(T, &mut Vec<u8>),
    ) {
        let start = out.len();
        for (index, cell) in cells.into_iter().enumerate() {
            if index > 0 {
                out.push(self.separator());
            }
            write(cell, out);
        }
        // Readers of CSV take a blank line for no row at all.
        if self == RowStyle::Csv && out.len() == start {
            out.extend_from_slice(b"\"\"");
        }
    }

    fn write_cell(self, text: &[u8], out: &mut Vec<u8>) {
        match self {
            RowStyle::Tsv => write_tsv(text, out),
            RowStyle::Csv => write_csv(text, out),
        }
    }
}

/// The text of a string, with U+FFFD for any lone surrogate, or else `json` itself.
#[inline]
pub(super) fn cell<'a>(json: &'a [u8], buffer: &'a mut Vec<u8>) -> &'a [u8] {
    let [b'"', spelling @ .., _] = json else { return json };
    if !has_any(spelling, b"\\") {
        return spelling;
    }
    if str::from_utf8(string::unescaped(spelling, buffer)).is_err() {
        *buffer = Text::from_wtf8(&buffer[..]).to_string().into_bytes();
    }
    buffer
}

/// Appends a field's value, or the array of them if it could have had several. `note` is told where
/// each is written.
#[inline(always)]
pub(super) fn write_values(
    picked: Picked,
    values: &[Pick],
    out: &mut Vec<u8>,
    mut note: impl FnMut(&Pick, Range<usize>),
) {
    let mut write = |value, out: &mut Vec<u8>| {
        let start = out.len();
        out.extend_from_slice(picked.json(value));
        note(value, start..out.len());
    };
    match values {
        [one] if !one.is_among_many => write(one, out),
        _ => {
            for (index, value) in values.iter().enumerate() {
                out.push(if index == 0 { b'[' } else { b',' });
                write(value, out);
            }
            out.push(b']');
        }
    }
}

/// With no early exit this is vectorized, and beats a call of `memchr` on the usual short cell.
#[inline(always)]
fn has_any<const N: usize>(text: &[u8], bytes: &[u8; N]) -> bool {
    text.iter()
        .fold(false, |found, byte| bytes.iter().fold(found, |found, it| found | (it == byte)))
}

fn write_tsv(text: &[u8], out: &mut Vec<u8>) {
    if !has_any(text, b"\t\n\r\\") {
        return out.extend_from_slice(text);
    }
    for &byte in text {
        match byte {
            b'\t' => out.extend_from_slice(b"\\t"),
            b'\n' => out.extend_from_slice(b"\\n"),
            b'\r' => out.extend_from_slice(b"\\r"),
            b'\\' => out.extend_from_slice(b"\\\\"),
            _ => out.push(byte),
        }
    }
}

fn write_csv(text: &[u8], out: &mut Vec<u8>) {
    let is_formula = text.first().is_some_and(|it| b"=+-@\t\r".contains(it)) && !is_number(text);
    let quote = has_any(text, b",\"\n\r").then_some(b'"');
    out.extend(quote);
    out.extend(is_formula.then_some(b'\''));
    match quote {
        None => out.extend_from_slice(text),
        Some(quote) => {
            for piece in text.split_inclusive(|&byte| byte == quote) {
                out.extend_from_slice(piece);
                out.extend(piece.ends_with(&[quote]).then_some(quote));
            }
        }
    }
    out.extend(quote);
}
