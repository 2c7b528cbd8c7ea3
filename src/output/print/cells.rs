//! A record's fields as a row of cells: `--output tsv` and `--output csv`.

use super::{Line, PrintError, Printer};
use crate::json::is_number;
use crate::output::values::{self, has_any};
use crate::output::view::RecordView;
use crate::output::{Arrays, Needs};

struct CellPrinter {
    style: RowStyle,
    columns: usize,
    /// For a cell whose text is not in the record as such.
    cell: Vec<u8>,
}

pub(in crate::output) fn printer(style: RowStyle, columns: usize) -> Box<dyn Printer> {
    Box::new(CellPrinter { style, columns, cell: Vec::new() })
}

impl Printer for CellPrinter {
    fn print(&mut self, record: &mut RecordView, line: Line) -> Result<(), PrintError> {
        let (picked, CellPrinter { style, columns, cell }) = (record.fields()?, self);
        style.write_each(picked.fields(*columns), line.out, |values, out| {
            let text = match values {
                [] => return,
                [one] if !one.is_among_many => values::as_text(picked.json(one), cell),
                _ => {
                    cell.clear();
                    values::write_json(picked, values, cell, |_, _| {});
                    &cell[..]
                }
            };
            style.write_cell(text, out);
        });
        Ok(())
    }

    fn has_colors(&self) -> bool {
        false
    }

    fn needs(&self) -> Needs {
        Needs { fields: Some(Arrays::Whole), ..Needs::default() }
    }
}

/// A way to write a row of cells. Neither has a line end, or a header.
///
/// ```
/// use jsonfilter::formats::RowStyle;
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
    let quote = has_any(text, b",\"\n\r").then_some(b'"');
    out.extend(quote);
    out.extend(is_formula(text).then_some(b'\''));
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

/// A spreadsheet would run such a cell, and a log holds text from strangers. The list is OWASP's.
#[inline]
fn is_formula(text: &[u8]) -> bool {
    match text.first() {
        Some(b'=' | b'+' | b'-' | b'@' | b'\t' | b'\r' | b'\n') => !is_number(text),
        Some(0xEF) => ["＝", "＋", "－", "＠"].iter().any(|it| text.starts_with(it.as_bytes())),
        _ => false,
    }
}
