//! The results as an SVG bar chart: a panel for each file, a bar for each tool that reads JSON.

use crate::table::{Row, geometric_mean, thousands};
use crate::tool::{Installed, Tool};

// Middle tones, legible on a white page and on a dark one.
const INK: &str = "#768390";
const ACCENT: &str = "#2f81f7";

const NAMES_WIDTH: usize = 130;
const PANEL_WIDTH: usize = 180;
const LONGEST_BAR: f64 = 125.0;
const LINE: usize = 26;

const CAPTION: &str = "MB/s, geometric mean over each file's queries; longer is faster";

struct Panel<'a> {
    file: &'static str,
    bars: Vec<(&'a Installed, f64)>,
}

pub fn draw(rows: &[Row], tools: &[Installed]) -> String {
    let files = rows.chunk_by(|a, b| a.file == b.file);
    let panels: Vec<Panel> = files.map(|rows| Panel::new(rows, tools)).collect();
    let fastest = panels.iter().flat_map(|panel| &panel.bars).map(|bar| bar.1).fold(0.0, f64::max);
    let bars = &panels[0].bars;
    let width = NAMES_WIDTH + PANEL_WIDTH * panels.len().max(2);
    let height = LINE * (bars.len() + 2) + 10;

    let mut lines = vec![format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{width}' height='{height}' \
         viewBox='0 0 {width} {height}' role='img' font-family='sans-serif' font-size='14' \
         fill='{INK}'>\n<title>{CAPTION}</title>"
    )];
    for (line, &(tool, _)) in (2..).zip(bars) {
        let style = format!("text-anchor='end' fill='{}'", colour(tool));
        lines.push(text(NAMES_WIDTH - 10, line, &style, &tool.label()));
    }
    for (left, panel) in (NAMES_WIDTH..).step_by(PANEL_WIDTH).zip(&panels) {
        panel.draw(left, LONGEST_BAR / fastest, &mut lines);
    }
    lines.push(text(NAMES_WIDTH, bars.len() + 2, "font-size='12'", CAPTION));
    lines.join("\n") + "\n</svg>\n"
}

impl<'a> Panel<'a> {
    fn new(rows: &[Row], tools: &'a [Installed]) -> Panel<'a> {
        let bar = |(column, installed): (usize, &'a Installed)| {
            Some((installed, geometric_mean(rows.iter().map(|row| row.speeds[column]))?))
        };
        let bars = tools.iter().enumerate().filter_map(bar).filter(|bar| bar.0.tool != Tool::Rg);
        Panel { file: rows[0].file, bars: bars.collect() }
    }

    fn draw(&self, left: usize, scale: f64, lines: &mut Vec<String>) {
        lines.push(text(left, 1, "font-weight='bold'", self.file));
        for (line, &(tool, speed)) in (2..).zip(&self.bars) {
            let (top, width) = (line * LINE - 14, (speed * scale).ceil() as usize);
            let fill = format!("fill='{}'", colour(tool));
            lines.push(format!("<rect x='{left}' y='{top}' width='{width}' height='18' {fill}/>"));
            lines.push(text(left + width + 6, line, &fill, &thousands(speed)));
        }
    }
}

fn colour(installed: &Installed) -> &'static str {
    if installed.tool == Tool::Jsonfilter { ACCENT } else { INK }
}

fn text(x: usize, line: usize, style: &str, words: &str) -> String {
    format!("<text x='{x}' y='{}' {style}>{words}</text>", line * LINE)
}
