//! jsonfilter against its peers, or against another build. See `cargo bench --bench speed -- --help`.

mod answers;
mod case;
mod chart;
mod compare;
mod corners;
mod data;
mod footprint;
mod jobs;
mod ldap;
mod local;
mod measure;
mod options;
mod order;
mod query;
mod rules;
mod sources;
mod table;
mod text;
mod tool;
mod variations;

use std::path::Path;
use std::{fs, thread};

use anyhow::{Context, Result, ensure};
use clap::Parser;

use data::Dataset;
use measure::{Entrant, race};
use options::{Command, Options, Part};
use table::Row;
use tool::{Installed, Tool};

fn main() -> Result<()> {
    // `cargo test --all-targets` runs this program too, without that flag.
    if !std::env::args().any(|argument| argument == "--bench") {
        return Ok(());
    }
    let options = Options::parse();
    if let Some(Command::Compare(comparison)) = &options.command {
        return compare::run(comparison, &options);
    }
    let tools = tool::find(&options.tools, &options.levels())?;
    describe(&tools, &options);
    let datasets = data::chosen(&options)?;

    let mut rows = Vec::new();
    if options.wants(Part::Table) {
        for dataset in &datasets {
            rows.extend(race_tools(dataset, &tools, &options)?);
        }
    }
    if !rows.is_empty() {
        table::print(&rows, &tools);
        if let Some(path) = &options.chart {
            let svg = chart::draw(&rows, &tools);
            fs::write(path, svg).with_context(|| format!("cannot write {}", path.display()))?;
        }
    }
    if options.wants(Part::Jobs) {
        jobs::print(datasets[0], &tools, &options)?;
    }
    if options.wants(Part::Local) {
        local::print(&tools, &options)?;
    }
    if options.wants(Part::Corners) {
        corners::print(&tools[0], &options)?;
    }
    if options.wants(Part::Answers) {
        answers::print(&tools, &options)?;
    }
    if options.wants(Part::Order) {
        order::print(&tools, &options)?;
    }
    if options.wants(Part::Sources) {
        sources::print(&tools[0], &options)?;
    }
    if options.wants(Part::Rules) {
        rules::print(&tools, &options)?;
    }
    if options.wants(Part::Text) {
        text::print(&tools[0], &options)?;
    }
    if options.wants(Part::Ldap) {
        ldap::print(&tools[0], &options)?;
    }
    if variations::PARTS.into_iter().any(|part| options.wants(part)) {
        variations::print(&datasets, &tools, &options)?;
    }
    if options.wants(Part::Memory) {
        footprint::print_memory(&datasets, &tools[0], &options)?;
    }
    if options.wants(Part::Startup) {
        footprint::print_startup(&tools[0])?;
    }
    Ok(())
}

/// Races the tools over each query of one file.
fn race_tools(dataset: &Dataset, tools: &[Installed], options: &Options) -> Result<Vec<Row>> {
    let file = dataset.prepare(options)?;
    let mut rows = Vec::new();
    for query in dataset.queries.iter().filter(|query| options.wants_query(query.kind)) {
        eprintln!("{}: {}", dataset.name, query.expression());
        let entrants = |tool: &Installed| tool.entrants(query, &file.path);
        let entrants: Vec<Entrant> = tools.iter().flat_map(entrants).collect();
        let timings = race(&entrants, options)?;
        let best = |tool: &Installed| {
            let is_own = |it: &Entrant| (it.name, it.simd) == (tool.tool.name(), tool.simd);
            let own = entrants.iter().zip(&timings).filter(|(entrant, _)| is_own(entrant));
            own.map(|(_, timing)| *timing).min_by_key(|timing| timing.time)
        };

        // jsonfilter is the first entrant.
        let matches = timings[0].lines;
        for (entrant, timing) in entrants.iter().zip(&timings) {
            let agrees = timing.lines == matches || entrant.name == Tool::Rg.name();
            ensure!(
                agrees,
                "jsonfilter printed {matches} lines, but {} by {entrant}",
                timing.lines
            );
        }
        rows.push(Row {
            file: dataset.name,
            query: query.expression(),
            selected: matches as f64 / file.records as f64,
            speeds: tools.iter().map(|tool| Some(best(tool)?.speed(file.bytes))).collect(),
        });
    }
    Ok(rows)
}

/// Prints what the figures depend on.
fn describe(tools: &[Installed], options: &Options) {
    let cores = thread::available_parallelism().map_or(1, usize::from);
    let processor = proc_field(Path::new("/proc/cpuinfo"), "model name");
    let processor = processor.as_deref().unwrap_or(std::env::consts::ARCH);
    let mut versions: Vec<&str> = tools.iter().map(|tool| tool.version.as_str()).collect();
    versions.dedup();
    println!("{processor}, {cores} cores, {}. {}.", options.tuned_level(), versions.join("; "));
    println!(
        "Files of {} MB. Best of {} interleaved runs; one that takes over {} s is not repeated.",
        options.size,
        options.runs,
        measure::SLOW.as_secs()
    );
}

/// A field of one of Linux's `name: value` files.
fn proc_field(path: &Path, name: &str) -> Option<String> {
    let text = fs::read_to_string(path).ok()?;
    let (_, value) = text.lines().find(|line| line.starts_with(name))?.split_once(':')?;
    Some(value.trim().to_owned())
}
