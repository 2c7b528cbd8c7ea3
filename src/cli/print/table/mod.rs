//! A table for a terminal, which fits its window.

mod cell;
mod widths;

use anstyle::Style;

pub use self::cell::Cell;
use self::cell::Cut;
use self::widths::Widths;
use crate::cli::paint;
use crate::cli::stdout::{Stdout, WriteError};

/// Between two columns.
const GAP: usize = 2;

pub struct Table {
    columns: Vec<Column>,
    rows: Vec<Row>,
}

pub struct Column {
    heading: Cell,
    kind: Kind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// Aligned on the right, and never cut.
    Number,
    /// A number that was asked for, and so is never left out. If there is no room, its line wraps.
    Statistic,
    /// Cut only if the window leaves no choice.
    KeepWhole,
    Text,
    /// Is given more room than a text.
    Path,
    /// The first to be cut.
    Remark,
}

struct Row {
    cells: Vec<Cell>,
    /// The number that its bar shows.
    amount: u64,
}

impl Column {
    pub fn new(heading: &str, kind: Kind) -> Column {
        Column { heading: Cell::new(heading).styled(paint::HEADING), kind }
    }
}

impl Table {
    pub fn new(columns: Vec<Column>) -> Table {
        Table { columns, rows: Vec::new() }
    }

    /// The row may lack its last cells.
    pub fn add(&mut self, cells: impl IntoIterator<Item = Cell>) {
        self.add_with_bar(cells, 0);
    }

    pub fn add_with_bar(&mut self, cells: impl IntoIterator<Item = Cell>, amount: u64) {
        self.rows.push(Row { cells: cells.into_iter().collect(), amount });
    }

    /// A table without rows has no header either.
    pub fn print(
        &self,
        window: usize,
        has_color: bool,
        out: &mut Stdout,
    ) -> Result<(), WriteError> {
        let Some(largest) = self.rows.iter().map(|row| row.amount).max() else { return Ok(()) };
        let wanted = self.columns.iter().enumerate().map(|(place, column)| {
            let cells = self.rows.iter().filter_map(|row| row.cells.get(place));
            (column.kind, cells.map(Cell::width).fold(column.heading.width(), usize::max))
        });
        let widths = Widths::fit(&wanted.collect::<Vec<_>>(), largest > 0, window);
        let header =
            Row { cells: self.columns.iter().map(|it| it.heading.clone()).collect(), amount: 0 };
        for row in [&header].into_iter().chain(&self.rows) {
            let mut line = Line { out: out.buffer(), has_color, spaces: 0 };
            for ((cell, column), &width) in row.cells.iter().zip(&self.columns).zip(&widths.columns)
            {
                line.add_cell(cell, column.kind, width);
            }
            line.add(&bar(row.amount, largest, widths.bar), paint::BAR);
            out.line(b"")?;
        }
        Ok(())
    }
}

struct Line<'a> {
    out: &'a mut Vec<u8>,
    has_color: bool,
    /// Padding that is written only if text follows, so that no line ends in spaces.
    spaces: usize,
}

impl Line<'_> {
    fn add_cell(&mut self, cell: &Cell, kind: Kind, width: usize) {
        let cell = cell.fitted(width, if kind == Kind::Remark { Cut::End } else { Cut::Middle });
        let padding = width - cell.width();
        let before = if matches!(kind, Kind::Number | Kind::Statistic) { padding } else { 0 };
        self.spaces += before;
        self.add(&cell.text, cell.style);
        self.spaces += padding - before + GAP;
    }

    fn add(&mut self, text: &str, style: Style) {
        if !text.is_empty() {
            self.out.resize(self.out.len() + std::mem::take(&mut self.spaces), b' ');
            paint::styled(text.as_bytes(), style, self.has_color, self.out);
        }
    }
}

/// The `largest` amount fills `width`. Any amount above 0 gets at least a sliver.
fn bar(amount: u64, largest: u64, width: usize) -> String {
    if amount == 0 || width == 0 {
        return String::new();
    }
    let eighths = ((amount as f64 / largest as f64 * 8.0 * width as f64).round() as usize).max(1);
    "█".repeat(eighths / 8) + ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"][eighths % 8]
}
