//! Many tests in one filter, and sets of rules.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::Args;
use fastrand::Rng;
use serde_json::json;

use crate::case::{Case, Outcome};
use crate::data::{self, logs, scratch_file};
use crate::measure::{Entrant, race};
use crate::options::Options;
use crate::query::Kind;
use crate::table::{heading, mebibytes, thousands, times};
use crate::tool::{Installed, Tool};

/// Rules and records that are not ours to ship.
#[derive(Args)]
#[command(next_help_heading = "A workload for the part `rules`")]
pub struct Workload {
    /// What to give to --rules
    #[arg(long, value_name = "PATH", requires = "events")]
    rules: Option<PathBuf>,

    /// The records to try them on, one to a line
    #[arg(long, value_name = "FILE", requires = "rules")]
    events: Option<PathBuf>,

    /// The same rules as Sigma has them, for `--tools rsigma`
    #[arg(long, value_name = "FILE", requires = "rules")]
    sigma: Option<PathBuf>,
}

pub fn print(tools: &[Installed], options: &Options) -> Result<()> {
    let jsonfilter = &tools[0];
    let columns = ["filter", "against", "MB/s", "MB/s against", "ratio"];
    heading(&format!("Many tests, on `logs`, with {}", jsonfilter.label()), &columns, 2);
    for case in cases(jsonfilter, options)? {
        if let Some(Outcome { rival, figures, .. }) = case.run(options)? {
            println!("| {} | {rival} | {figures} |", case.name);
        }
    }
    print_most_rules(jsonfilter, options)?;
    let Workload { rules: Some(rules), events: Some(events), sigma } = &options.workload else {
        return Ok(());
    };
    let peer = Tool::Rsigma.among(tools).zip(sigma.as_deref());
    print_workload(jsonfilter, rules, &data::cache(events.clone(), options)?, peer, options)
}

/// Each counts what the rare equality does, or else every record.
fn cases(jsonfilter: &Installed, options: &Options) -> Result<Vec<Case>> {
    let (file, rare) =
        (logs::DATASET.prepare(options)?, logs::DATASET.query(Kind::Rare).expression());
    let mut random = Rng::with_seed(28);
    let mut list = |count, part: &str, joint| {
        let word = |number: usize| {
            let word: String = (0..random.usize(6..12)).map(|_| random.lowercase()).collect();
            part.replace('X', &word).replace('N', &number.to_string())
        };
        Vec::from_iter((0..count).map(word)).join(joint)
    };
    let filters = [
        ("200 equalities on different fields", list(200, "fieldN = X", " or ") + " or " + &rare),
        (
            "1,000 times `(msg co X and service = auth)`",
            list(1000, "(msg co X and service = auth)", " or ") + " or " + &rare,
        ),
        ("200 times `msg ~ 'X[0-9]+'`", list(200, "msg ~ 'X[0-9]+'", " or ") + " or " + &rare),
        (
            "1,000 ranges",
            list(1000, "(bytes >= 1N00000 and bytes < 1N00009)", " or ") + " or " + &rare,
        ),
        ("200 times `not \"X\" and`", list(200, "not \"X\"", " and ")),
    ];
    let case = |(number, (name, filter)): (usize, (&str, String))| {
        let path = scratch_file(&format!("many-{number}.txt"), &filter)?;
        let ours = jsonfilter.on(&file.path, &["-c", "-f", &path.to_string_lossy()]);
        Ok(Case::new(name, &file, ours)
            .against("one equality", jsonfilter.on(&file.path, &["-c", &rare])))
    };
    filters.into_iter().enumerate().map(case).collect()
}

fn print_most_rules(jsonfilter: &Installed, options: &Options) -> Result<()> {
    let rule = |n| {
        json!({"name": format!("r{n}"), "filter": format!("id = {n} and msg co w{n}")}).to_string()
            + "\n"
    };
    let rules = scratch_file("100000-rules.jsonl", &String::from_iter((0..100_000).map(rule)))?;
    let mut random = Rng::with_seed(28);
    let record = |_| {
        let id = random.u32(..100_000);
        let word = if random.bool() { id } else { random.u32(..100_000) };
        format!("{{\"id\":{id},\"msg\":\"saw w{word} today\"}}\n")
    };
    let records =
        scratch_file("small-records.ndjson", &String::from_iter((0..1_000_000).map(record)))?;
    let ours = jsonfilter.on(&records, &["--tag", "rules", "--rules", &rules.to_string_lossy()]);
    let (memory, timing) = (mebibytes(ours.peak_memory()?), race(&[ours], options)?[0]);
    println!(
        "\n100,000 rules tag {} of a million small records in {:.2?} and {memory} MiB.",
        thousands(timing.lines as f64),
        timing.time
    );
    Ok(())
}

/// Loading is what a run takes on the first record alone.
fn print_workload(
    jsonfilter: &Installed,
    rules: &Path,
    events: &Path,
    peer: Option<(&Installed, &Path)>,
    options: &Options,
) -> Result<()> {
    let text = fs::read_to_string(events)?;
    let first =
        scratch_file("first-event.ndjson", text.split_inclusive('\n').next().unwrap_or_default())?;
    let ours = |threads| {
        [events, &first].map(|file| {
            jsonfilter
                .on(file, &["-j", threads, "--tag", "rules", "--rules", &rules.to_string_lossy()])
        })
    };
    let mut entrants: Vec<(&str, [Entrant; 2])> =
        vec![("jsonfilter, one thread", ours("1")), ("jsonfilter, two threads", ours("2"))];
    entrants.extend(
        peer.map(|(rsigma, rules)| {
            ("rsigma", [events, &first].map(|file| rsigma.sigma(rules, file)))
        }),
    );
    let timings = race(&Vec::from_iter(entrants.iter().flat_map(|it| it.1.clone())), options)?;
    let seconds: Vec<f64> = timings.iter().map(|timing| timing.time.as_secs_f64()).collect();
    let speed = |pair: &[f64]| text.lines().count() as f64 / (pair[0] - pair[1]);
    let columns = ["tool", "loading, ms", "records/s after that", "against the first"];
    heading("The workload", &columns, 1);
    for ((name, _), pair) in entrants.iter().zip(seconds.chunks(2)) {
        let figures = [
            thousands(1e3 * pair[1]),
            thousands(speed(pair)),
            format!("{:.3}", speed(pair) / speed(&seconds)),
        ];
        println!("| {name} | {} |", figures.join(" | "));
    }
    if let Some(theirs) = seconds.get(4..6) {
        let [running, loading] =
            [speed(&seconds) / speed(theirs), theirs[1] / seconds[1]].map(times);
        println!(
            "\nOn one thread, jsonfilter runs at {running} and loads at {loading} the speed of rsigma."
        );
    }
    Ok(())
}
