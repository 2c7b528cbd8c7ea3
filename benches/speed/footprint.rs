//! What a run costs besides its throughput: memory, and the time to start.

use anyhow::Result;

use crate::data::{Dataset, scratch_file};
use crate::measure::Entrant;
use crate::options::Options;
use crate::query::Query;
use crate::table::{heading, mebibytes};
use crate::tool::Installed;

pub fn print_memory(
    datasets: &[&Dataset],
    jsonfilter: &Installed,
    options: &Options,
) -> Result<()> {
    heading("Peak resident memory, the most of any query", &["file", "MiB"], 1);
    for dataset in datasets {
        let file = dataset.prepare(options)?;
        let peak = |query: &Query| jsonfilter.on(&file.path, &[&query.expression()]).peak_memory();
        let peaks = dataset.queries.iter().map(peak).collect::<Result<Vec<_>>>()?;
        println!("| {} | {} |", dataset.name, mebibytes(peaks.into_iter().flatten().max()));
    }
    Ok(())
}

pub fn print_startup(jsonfilter: &Installed) -> Result<()> {
    const RUNS: usize = 201;
    let entrant = on_one_record(jsonfilter)?;
    let mut times = (0..RUNS).map(|_| Ok(entrant.run()?.time)).collect::<Result<Vec<_>>>()?;
    times.sort();
    println!("\nFrom start to exit on one record: {:.2?}, the median of {RUNS}.", times[RUNS / 2]);
    Ok(())
}

pub fn on_one_record(jsonfilter: &Installed) -> Result<Entrant> {
    let file = scratch_file("one.ndjson", "{\"level\":\"error\"}\n")?;
    Ok(jsonfilter.on(&file, &["level = error"]))
}
