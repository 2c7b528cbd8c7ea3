//! The measurements beside the main table.

use anyhow::Result;
use serde_json::{Value, json};

use crate::data::{self, Dataset, Prepared, scratch_file};
use crate::duel::duel;
use crate::measure::Entrant;
use crate::options::{Options, Part};
use crate::query::{Kind, Query};
use crate::table::{heading, mebibytes};
use crate::tool::{Installed, Tool};

/// What the measurements of one file share.
struct Bench<'a> {
    dataset: &'a Dataset,
    file: Prepared,
    jsonfilter: &'a Installed,
    rg: Option<&'a Installed>,
    options: &'a Options,
}

pub fn print(datasets: &[&Dataset], tools: &[Installed], options: &Options) -> Result<()> {
    let jsonfilter = &tools[0];
    let rg = tools.iter().find(|tool| tool.tool == Tool::Rg);
    let wants = |part| options.parts.contains(&part);
    let mut benches = Vec::new();
    if [Part::Skip, Part::Many, Part::Stdin, Part::Memory].into_iter().any(wants) {
        for dataset in datasets {
            benches.push(Bench {
                dataset,
                file: dataset.prepare(options)?,
                jsonfilter,
                rg,
                options,
            });
        }
    }
    if [Part::Skip, Part::Many, Part::Stdin].into_iter().any(wants) {
        let columns = ["file", "case", "against", "MB/s", "MB/s against", "ratio"];
        heading("Variations on the rare equality", &columns, 3);
        benches.iter().filter(|_| wants(Part::Skip)).try_for_each(Bench::skip)?;
        benches.iter().filter(|_| wants(Part::Many)).try_for_each(Bench::many)?;
        benches.iter().filter(|_| wants(Part::Stdin)).try_for_each(Bench::stdin)?;
    }
    if wants(Part::Memory) {
        heading("Peak resident memory, the most of any query", &["file", "MiB"], 1);
        benches.iter().try_for_each(Bench::memory)?;
    }
    if wants(Part::Startup) {
        startup(jsonfilter)?;
    }
    Ok(())
}

impl Bench<'_> {
    fn skip(&self) -> Result<()> {
        let skipping = self.ours(&["--invalid=skip", &self.rare().expression()]);
        match self.rg {
            Some(rg) => {
                let search = rg.on(&self.file.path, &["-iF", self.rare().value]);
                self.compare("`--invalid=skip`", skipping, "`rg -iF`", search)
            }
            None => self.compare("`--invalid=skip`", skipping, "the default", self.plain()),
        }
    }

    /// The added values occur in no record, so that the output stays the same.
    fn many(&self) -> Result<()> {
        let field: Vec<&str> = self.rare().path.split('.').collect();
        let values =
            |count: u32| data::absent_values(count - 1).chain([self.rare().value.to_owned()]);
        let any: Vec<String> = values(100_000).collect();
        let any = json!({"filterType": "equalsAny", "field": field, "values": any});
        let equals = |value| json!({"filterType": "equals", "field": field, "value": value});
        let alternatives: Vec<Value> = values(1_000).map(equals).collect();
        let or = json!({"filterType": "or", "orFilters": alternatives});
        for (case, filter) in [("equalsAny of 100,000", any), ("or of 1,000 equals", or)] {
            let path = scratch_file("filter.json", &filter.to_string())?;
            let many = self.ours(&["-f", &path.to_string_lossy()]);
            self.compare(case, many, "one value", self.plain())?;
        }
        Ok(())
    }

    fn stdin(&self) -> Result<()> {
        self.compare("`< file`", self.plain().redirected(), "a named file", self.plain())
    }

    fn memory(&self) -> Result<()> {
        let peak = |query: &Query| self.ours(&[&query.expression()]).peak_memory();
        let peaks = self.dataset.queries.iter().map(peak).collect::<Result<Vec<_>>>()?;
        let most = peaks.into_iter().flatten().max();
        println!("| {} | {} |", self.dataset.name, mebibytes(most));
        Ok(())
    }

    fn compare(&self, case: &str, ours: Entrant, against: &str, other: Entrant) -> Result<()> {
        let must_agree = ours.name == other.name;
        let figures = duel([ours, other], self.file.bytes, must_agree, self.options)?.figures;
        println!("| {} | {case} | {against} | {figures} |", self.dataset.name);
        Ok(())
    }

    fn rare(&self) -> &Query {
        self.dataset.query(Kind::Rare)
    }

    fn plain(&self) -> Entrant {
        self.ours(&[&self.rare().expression()])
    }

    fn ours(&self, arguments: &[&str]) -> Entrant {
        self.jsonfilter.on(&self.file.path, arguments)
    }
}

fn startup(jsonfilter: &Installed) -> Result<()> {
    const RUNS: usize = 201;
    let file = scratch_file("one.ndjson", "{\"level\":\"error\"}\n")?;
    let entrant = jsonfilter.on(&file, &["level = error"]);
    let mut times = (0..RUNS).map(|_| Ok(entrant.run()?.time)).collect::<Result<Vec<_>>>()?;
    times.sort();
    println!("\nFrom start to exit on one record: {:.2?}, the median of {RUNS}.", times[RUNS / 2]);
    Ok(())
}
