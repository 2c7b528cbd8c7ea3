//! Times both builds on every cell of the benchmark.

use anyhow::{Result, ensure};

use super::Comparison;
use crate::case::Case;
use crate::measure::Entrant;
use crate::options::{Options, Part};
use crate::table::{geometric_mean, heading, mebibytes};
use crate::tool::{Installed, Tool};
use crate::{answers, corners, data, footprint, jobs, ldap, local, variations};

/// The new build's speed must be at least this share of the old one's.
const LEAST_RATIO: f64 = 0.97;

/// Single runs vary by more than that, so a cell that is too close to call gets more rounds of pairs.
const MOST_ROUNDS: usize = 15;

/// One round may have had an unlucky copy, or a busy moment, so it takes several to show a loss.
const ROUNDS_TO_LOSE: usize = 5;

/// The peak depends on how the threads happen to interleave, by about this many KiB.
const MEMORY_NOISE: u64 = 1024;
const MEMORY_RUNS: u64 = 10;

/// Prints a row for each cell, and returns how many lose speed or memory.
pub fn count_losses(comparison: &Comparison, options: &Options) -> Result<usize> {
    let builds = comparison.fresh_copies()?;
    let jsonfilter = Installed::new(Tool::Jsonfilter, &builds[0], Some(options.tuned_level()))?;
    let cells = cells(jsonfilter, options)?;
    let title = format!("The new build's speed over the old one's, on {}", options.tuned_level());
    heading(&title, &["cell", "pairs", "ratio", "MiB, old", "MiB, new", ""], 1);
    let (mut losses, mut all_ratios) = (0, Vec::new());
    for (name, entrant) in cells {
        let entrants = builds.each_ref().map(|build| entrant.with_program(build));
        if entrants[0].run().is_err() {
            entrants[1].run()?;
            println!("| {name} | | | | | the old build fails |");
            continue;
        }
        let mut ratios = Vec::new();
        for round in 1..=MOST_ROUNDS {
            comparison.fresh_copies()?;
            for pair in 0..comparison.pairs {
                ratios.push(time_pair(&entrants, pair % 2)?);
            }
            let may_stop = round >= ROUNDS_TO_LOSE || median(&mut ratios) >= LEAST_RATIO;
            if may_stop && is_clear(&ratios) {
                break;
            }
        }
        let ratio = median(&mut ratios);
        let [old, new] = [mean_peak(&entrants[0])?, mean_peak(&entrants[1])?];
        let loss = match old.zip(new) {
            _ if ratio < LEAST_RATIO => "slower",
            Some((old, new)) if new > old + MEMORY_NOISE.max(old / 20) => "larger",
            _ => "",
        };
        let (old, new) = (mebibytes(old), mebibytes(new));
        println!("| {name} | {} | {ratio:.3} | {old} | {new} | {loss} |", ratios.len());
        losses += usize::from(!loss.is_empty());
        all_ratios.push(Some(ratio));
    }
    if let Some(mean) = geometric_mean(all_ratios.into_iter()) {
        println!("| geometric mean | | {mean:.3} | | | |");
    }
    Ok(losses)
}

/// Our command in each row that the benchmark would print with these `options`.
fn cells(jsonfilter: Installed, options: &Options) -> Result<Vec<(String, Entrant)>> {
    let (tools, datasets) = ([jsonfilter], data::chosen(options)?);
    let mut cells = Vec::new();
    let mut add = |file: &str, cases: Vec<Case>| {
        cells.extend(cases.into_iter().map(|case| (format!("{file}: {}", case.name), case.ours)));
    };
    for dataset in &datasets {
        if options.wants(Part::Table) {
            let file = dataset.prepare(options)?;
            let queries = dataset.queries.iter().filter(|query| options.wants_query(query.kind));
            let case = |filter: String| {
                Case::new(format!("`{filter}`"), &file, tools[0].on(&file.path, &[&filter]))
            };
            add(dataset.name, queries.map(|query| case(query.expression())).collect());
        }
        add(dataset.name, variations::cases(dataset, &tools, options)?);
    }
    if options.wants(Part::Jobs) {
        add(datasets[0].name, jobs::cases(datasets[0], &tools, options)?);
    }
    if options.wants(Part::Local) {
        add("logs", local::cases(&tools, options)?);
    }
    if options.wants(Part::Corners) {
        add("corners", corners::cases(&tools[0], options)?);
    }
    if options.wants(Part::Answers) {
        add("logs", answers::cases(&tools, options)?);
    }
    if options.wants(Part::Ldap) {
        add("people", ldap::cases(&tools[0], options)?);
    }
    if options.wants(Part::Startup) {
        cells.push(("one record".to_owned(), footprint::on_one_record(&tools[0])?));
    }
    Ok(cells)
}

/// The new build's speed over the old one's. The builds take turns to go `first`, since the second
/// of a pair finds warmer caches.
fn time_pair(entrants: &[Entrant; 2], first: usize) -> Result<f64> {
    let mut timings = [entrants[first].run()?, entrants[1 - first].run()?];
    timings.rotate_left(first);
    let [old, new] = timings;
    ensure!(old.lines == new.lines, "the builds print different numbers of lines: {}", entrants[1]);
    Ok(old.time.as_secs_f64() / new.time.as_secs_f64())
}

/// Whether the median is clearly on one side of the bound. If it lay on the bound, as many ratios
/// would fall on each side, give or take the square root of their number.
fn is_clear(ratios: &[f64]) -> bool {
    let slower = ratios.iter().filter(|&&ratio| ratio < LEAST_RATIO).count();
    slower.abs_diff(ratios.len() - slower) as f64 > 3.0 * (ratios.len() as f64).sqrt()
}

/// In KiB. The peaks tend to fall into two clusters, and a median would jump between those.
fn mean_peak(entrant: &Entrant) -> Result<Option<u64>> {
    let total = (0..MEMORY_RUNS).map(|_| entrant.peak_memory()).sum::<Result<Option<u64>>>()?;
    Ok(total.map(|total| total / MEMORY_RUNS))
}

fn median(ratios: &mut [f64]) -> f64 {
    ratios.sort_by(f64::total_cmp);
    ratios[(ratios.len() - 1) / 2].midpoint(ratios[ratios.len() / 2])
}
