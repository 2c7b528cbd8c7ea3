//! The results as Markdown.

use crate::tool::Installed;

pub struct Row {
    pub file: &'static str,
    pub query: String,
    /// The fraction of the records that match.
    pub selected: f64,
    /// MB/s for each tool that can answer the query, jsonfilter first.
    pub speeds: Vec<Option<f64>>,
}

impl Row {
    /// The speed in `column` over that of the fastest peer.
    fn lead(&self, column: usize, tools: &[Installed]) -> Option<f64> {
        let peers = tools.iter().zip(&self.speeds).filter(|(tool, _)| tool.tool.is_peer());
        Some(self.speeds[column]? / peers.filter_map(|(_, &speed)| speed).reduce(f64::max)?)
    }
}

pub fn print(rows: &[Row], tools: &[Installed]) {
    let leads = tools.iter().filter_map(|tool| Some(format!("lead, {}", tool.simd?)));
    let levels = leads.clone().count();
    let labels: Vec<String> = tools.iter().map(Installed::label).chain(leads).collect();
    let columns = ["file", "query", "matches"].into_iter().chain(labels.iter().map(String::as_str));
    let title = "MB/s, and jsonfilter's lead over the fastest tool that reads JSON (rg does not)";
    heading(title, &columns.collect::<Vec<_>>(), 2);
    let figures = |speeds: &[Option<f64>], lead: &dyn Fn(usize) -> Option<f64>| {
        let speeds = speeds.iter().map(|speed| speed.map_or("–".into(), thousands));
        let leads = (0..levels).map(|column| lead(column).map_or("–".into(), times));
        speeds.chain(leads).collect::<Vec<_>>().join(" | ")
    };
    for row in rows {
        let Row { file, query, selected, speeds } = row;
        let figures = figures(speeds, &|column| row.lead(column, tools));
        println!("| {file} | `{query}` | {:.2}% | {figures} |", selected * 100.0);
    }
    let mean = |column| geometric_mean(rows.iter().map(|row| row.speeds[column]));
    let means: Vec<_> = (0..tools.len()).map(mean).collect();
    let lead = |column| geometric_mean(rows.iter().map(|row| row.lead(column, tools)));
    println!("| geometric mean | | | {} |", figures(&means, &lead));
}

/// Starts a table whose first `words` columns hold words, and the others figures.
pub fn heading(title: &str, columns: &[&str], words: usize) {
    println!("\n{title}:\n\n| {} |", columns.join(" | "));
    println!("|{}{}", "---|".repeat(words), "--:|".repeat(columns.len() - words));
}

/// None if any value is missing, since a mean over fewer cells would not compare.
pub fn geometric_mean(values: impl Iterator<Item = Option<f64>>) -> Option<f64> {
    let logs: Vec<f64> = values.map(|value| value.map(f64::ln)).collect::<Option<_>>()?;
    Some((logs.iter().sum::<f64>() / logs.len() as f64).exp())
}

pub fn thousands(value: f64) -> String {
    match value.round() as u64 {
        small @ ..1000 => small.to_string(),
        large => format!("{},{:03}", large / 1000, large % 1000),
    }
}

pub fn times(ratio: f64) -> String {
    format!("{ratio:.2}×")
}

pub fn mebibytes(kib: Option<u64>) -> String {
    kib.map_or("–".into(), |kib| format!("{:.1}", kib as f64 / 1024.0))
}
