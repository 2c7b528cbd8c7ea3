//! Prints the rows of `--count-by` and `--histogram`.

use jsonfilter::{CountRow, Counts, RowStyle, Time};

use super::table::{Cell, Column, Kind, Table};
use crate::cli::console::Console;
use crate::cli::message::escape_cells;
use crate::cli::output::{Mode, OutputChoice};
use crate::cli::paint;
use crate::cli::request::QueryConfig;
use crate::cli::stdout::WriteError;

pub struct TotalsPrinter<'a> {
    pub choice: &'a OutputChoice,
    pub query: &'a QueryConfig,
    pub has_color: bool,
}

impl TotalsPrinter<'_> {
    /// Prints nothing unless totals were asked for. `counts` are of so many `selected` records.
    pub fn print(
        &self,
        counts: &Counts,
        selected: u64,
        console: &mut Console,
    ) -> Result<(), WriteError> {
        match (self.choice.style, console.environment.columns) {
            _ if self.choice.mode != Mode::Totals => Ok(()),
            (None, Some(width)) => {
                self.table(counts, selected).print(width, self.has_color, &mut console.out)
            }
            (style, _) => self.print_rows(counts, style.unwrap_or(RowStyle::Tsv), console),
        }
    }

    fn print_rows(
        &self,
        counts: &Counts,
        style: RowStyle,
        console: &mut Console,
    ) -> Result<(), WriteError> {
        let mut line = Vec::new();
        let mut print = |cells: &mut dyn Iterator<Item = &str>| {
            line.clear();
            style.write(cells, &mut line);
            if console.environment.stdout.is_terminal {
                line = escape_cells(&line, style);
            }
            console.out.line(&line)
        };
        if style == RowStyle::Csv {
            let names: Vec<_> = self.choice.names().collect();
            let time = self.choice.step.and(Some("time"));
            print(&mut ["count"].into_iter().chain(time).chain(names.iter().map(String::as_str)))?;
        }
        counts.rows().try_for_each(|row| {
            let (mut digits, start) = (itoa::Buffer::new(), self.start(&row));
            let leading = [digits.format(row.count())].into_iter().chain(start.as_deref());
            print(&mut leading.chain(row.cells().map(|cell| -> &str { cell })))
        })
    }

    fn table(&self, counts: &Counts, selected: u64) -> Table {
        let time = self.choice.step.map(|_| Column::new("time", Kind::KeepWhole));
        let fields = self.choice.names().map(|name| Column::new(&name, Kind::Text));
        let columns = [Column::new("count", Kind::Number)].into_iter().chain(time).chain(fields);
        let mut table = Table::new(columns.chain([Column::new("share", Kind::Number)]).collect());
        let mut last_start = None;
        for row in counts.rows_reaching(&self.window()) {
            if row.follows_gap() {
                table.add([Cell::new("⋮").styled(paint::DIM)]);
            }
            let is_same_step = std::mem::replace(&mut last_start, row.start()) == row.start();
            let dim_if =
                |is_dim: bool, cell: Cell| if is_dim { cell.styled(paint::DIM) } else { cell };
            let start = self.start(&row).map(|start| dim_if(is_same_step, Cell::new(&start)));
            let values = row.cells().map(|it| {
                dim_if(it.is_empty(), Cell::new(if it.is_empty() { "(empty)" } else { it }))
            });
            let cells =
                [Cell::new(&row.count().to_string())].into_iter().chain(start).chain(values);
            let cells = cells.chain([Cell::new(&share(row.count(), selected))]);
            table.add_with_bar(cells.map(|cell| dim_if(row.count() == 0, cell)), row.count());
        }
        table
    }

    /// Both ends of the window, if a table is to show that the steps there are empty.
    fn window(&self) -> Vec<Time> {
        match self.query.narrowing.window() {
            (Some(first), Some(last)) if self.choice.fields.is_none() => vec![first, last],
            _ => Vec::new(),
        }
    }

    fn start(&self, row: &CountRow) -> Option<String> {
        row.start().map(|start| self.query.clock.show(start))
    }
}

/// A percentage. Rounding must not make a few records look like none, or most look like all.
fn share(count: u64, all: u64) -> String {
    match format!("{:.1}%", count as f64 * 100.0 / all.max(1) as f64) {
        share if share == "0.0%" && count > 0 => "<0.1%".to_owned(),
        share if share == "100.0%" && count < all => ">99.9%".to_owned(),
        share => share,
    }
}
