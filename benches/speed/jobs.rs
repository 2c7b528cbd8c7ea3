//! The same records in other inputs, and printed in other forms.

use std::path::Path;

use anyhow::{Context, Result};

use crate::data::{self, Dataset, shapes};
use crate::duel::duel;
use crate::measure::Entrant;
use crate::options::Options;
use crate::query::{Kind, Query};
use crate::table::heading;
use crate::tool::{Installed, Tool};

pub fn print(dataset: &Dataset, tools: &[Installed], options: &Options) -> Result<()> {
    let query = |kind| dataset.queries.iter().find(|query| query.kind == kind);
    let (rare, common) = query(Kind::Rare).zip(query(Kind::Common)).context("no two equalities")?;
    let file = dataset.prepare(options)?;
    let peer = |wanted| tools.iter().find(|tool| tool.tool == wanted);
    let ours = |path: &Path, query: &Query, flags: &[&str]| {
        tools[0].on(path, &[flags, &[&query.expression()]].concat())
    };
    let compare = |case: &str, ours: Entrant, against: &str, other: Entrant| {
        let must_agree = other.name != Tool::Rg.name();
        let figures = duel([ours, other], file.bytes, must_agree, options)?.figures;
        println!("| {case} | {against} | {figures} |");
        Ok(())
    };
    let cached = |path| data::cache(path, options);

    let title = format!("Other inputs and outputs, in MB/s of `{}` as NDJSON", dataset.name);
    heading(&title, &["case", "against", "MB/s", "MB/s against", "ratio"], 2);
    let many = ours(&cached(shapes::split(&file.path, 2000, false)?)?, rare, &[]);
    compare("2,000 plain files, rare equality", many, "one file", ours(&file.path, rare, &[]))?;
    if let Some(rg) = peer(Tool::Rg) {
        let few = cached(shapes::split(&file.path, 8, true)?)?;
        let search = rg.on(&few, &["-ziF", rare.value]);
        compare("8 gzip files, rare equality", ours(&few, rare, &[]), "`rg -ziF`", search)?;
    }
    if let Some(qj) = peer(Tool::Qj) {
        let many = cached(shapes::split(&file.path, 2000, true)?)?;
        let files = shapes::files_in(&many)?;
        let mut search = qj.on(&files[0], &["-c", &rare.jq_programs(Tool::Qj)[0]]);
        search.arguments.extend(files[1..].iter().map(Into::into));
        compare("2,000 gzip files, rare equality", ours(&many, rare, &[]), "qj", search)?;
    }
    let raw = || ours(&file.path, common, &[]);
    for flag in ["--color=always", "--output=normalized"] {
        let case = format!("`{flag}`, common equality");
        compare(&case, ours(&file.path, common, &[flag]), "raw output", raw())?;
    }
    let array = ours(&cached(shapes::array(&file.path)?)?, common, &[]);
    compare("one array on one line, common equality", array, "NDJSON", raw())
}
