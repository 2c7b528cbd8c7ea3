//! Prints the rows of `--count-by`, `--histogram` and `--describe`.

use jsonfilter::formats::{RowKey, Statistic};
use jsonfilter::{Clock, CountRow, Counts, Path, RowStyle, Time};

use super::table::{Cell, Column, Kind, Table};
use crate::cli::caveats;
use crate::cli::console::Console;
use crate::cli::message::escape_cells;
use crate::cli::output::{Mode, OutputChoice};
use crate::cli::paint;
use crate::cli::rules::Rule;
use crate::cli::stdout::WriteError;

pub struct TotalsPrinter<'a> {
    pub choice: &'a OutputChoice,
    pub clock: &'a Clock,
    /// The ends of the window of time, if it has them.
    pub window: (Option<Time>, Option<Time>),
    /// The path of `--inside`.
    pub inside: Option<&'a Path>,
    pub rules: &'a [Rule],
    pub has_color: bool,
}

impl TotalsPrinter<'_> {
    /// Prints nothing unless totals were asked for. `counts` are of so many `selected` records.
    pub fn print(
        &self,
        mut counts: Counts,
        selected: u64,
        console: &mut Console,
    ) -> Result<(), WriteError> {
        if self.choice.counts_rules() {
            counts.add_empty_rows(self.rules.iter().map(|rule| &rule.name[..]));
        }
        let counts = &counts;
        let printed = match (self.choice.style, console.environment.columns) {
            _ if self.choice.mode != Mode::Totals => return Ok(()),
            (None, Some(width)) => {
                self.table(counts, selected).print(width, self.has_color, &mut console.out)
            }
            (style, _) => self.print_rows(counts, style.unwrap_or(RowStyle::Tsv), console),
        };
        let caveats = counts.caveats();
        printed.and(
            console.warn_all(caveats.iter().filter_map(|it| caveats::warning(it, self.inside))),
        )
    }

    /// The rows that are printed, in their order. Without `--sort-by` or `--last`, none is held.
    fn arrange<'a>(
        &self,
        rows: impl Iterator<Item = CountRow<'a>> + 'a,
    ) -> Box<dyn Iterator<Item = CountRow<'a>> + 'a> {
        let order = &self.choice.order;
        if order.row_keys.is_empty() && order.last.is_none() {
            return Box::new(rows);
        }
        let mut rows = Vec::from_iter(rows);
        rows.sort_by_cached_key(|row| row.sort_key(&order.row_keys));
        let unwanted = order.last.map_or(0, |last| (rows.len() as u64).saturating_sub(last));
        Box::new(rows.into_iter().skip(unwanted as usize))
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
            print(&mut self.choice.headings().iter().map(|(heading, _)| &heading[..]))?;
        }
        self.arrange(counts.rows()).try_for_each(|row| {
            let (mut digits, start, figures) =
                (itoa::Buffer::new(), self.start(&row), self.figures(&row));
            let leading = [digits.format(row.count())].into_iter().chain(start.as_deref());
            let figures = figures.iter().map(|(_, figure)| &figure[..]);
            print(&mut leading.chain(row.cells().map(|cell| -> &str { cell })).chain(figures))
        })
    }

    fn table(&self, counts: &Counts, selected: u64) -> Table {
        let column = |(heading, key): (String, RowKey)| match key {
            RowKey::Start => Column::new(&heading, Kind::KeepWhole),
            RowKey::Cell(_) => Column::new(&heading, Kind::Text),
            RowKey::Statistic(_) => Column::new(&heading, Kind::Statistic),
            _ => Column::new(&heading, Kind::Number),
        };
        // Statistics leave no room for shares and their bars.
        let has_shares = self.choice.described.is_none();
        let columns = self.choice.headings().into_iter().map(column);
        let mut table = Table::new(
            columns.chain(has_shares.then(|| Column::new("share", Kind::Number))).collect(),
        );
        let mut last_start = None;
        for row in self.arrange(counts.rows_reaching(&self.window())) {
            if row.follows_gap() && self.choice.order.row_keys.is_empty() {
                table.add([Cell::new("⋮").styled(paint::DIM)]);
            }
            let is_same_step = std::mem::replace(&mut last_start, row.start()) == row.start();
            let dim_if =
                |is_dim: bool, cell: Cell| if is_dim { cell.styled(paint::DIM) } else { cell };
            let start = self.start(&row).map(|start| dim_if(is_same_step, Cell::new(&start)));
            let values = row.cells().map(|it| {
                dim_if(it.is_empty(), Cell::new(if it.is_empty() { "(empty)" } else { it }))
            });
            let figures =
                self.figures(&row).into_iter().map(|(statistic, figure)| match statistic {
                    Statistic::Mean | Statistic::Sum => Cell::new(&rounded(figure)),
                    _ => Cell::new(&figure),
                });
            let cells =
                [Cell::new(&row.count().to_string())].into_iter().chain(start).chain(values);
            let cells = cells
                .chain(figures)
                .chain(has_shares.then(|| Cell::new(&share(row.count(), selected))));
            let amount = if has_shares { row.count() } else { 0 };
            table.add_with_bar(cells.map(|cell| dim_if(row.count() == 0, cell)), amount);
        }
        table
    }

    /// Both ends of the window, if a table is to show that the steps there are empty.
    fn window(&self) -> Vec<Time> {
        match self.window {
            (Some(first), Some(last)) if self.choice.fields.is_none() => vec![first, last],
            _ => Vec::new(),
        }
    }

    fn start(&self, row: &CountRow) -> Option<String> {
        row.start().map(|start| self.clock.show(start))
    }

    /// The cells of any statistics.
    fn figures(&self, row: &CountRow) -> Vec<(Statistic, String)> {
        if self.choice.described.is_none() {
            return Vec::new();
        }
        let statistics = row.statistics();
        let figure = |it| statistics.get(it).map_or(String::new(), ToString::to_string);
        self.choice.statistics().iter().map(|&it| (it, figure(it))).collect()
    }
}

/// To four significant digits, but with all of those before the point.
fn rounded(figure: String) -> String {
    match figure.parse::<f64>() {
        Ok(number) if figure.contains('e') => format!("{number:.3e}").replace(".000e", "e"),
        Ok(number) if figure.contains('.') => {
            let decimals = (3.0 - number.abs().log10().floor()).max(0.0) as usize;
            // Reading it back drops the zeros at its end.
            format!("{number:.decimals$}").parse::<f64>().map_or(figure, |it| it.to_string())
        }
        _ => figure,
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
