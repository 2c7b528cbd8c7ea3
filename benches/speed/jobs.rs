//! The same records in other inputs, and printed in other forms.

use std::path::Path;

use anyhow::{Context, Result};

use crate::case::{Case, Outcome};
use crate::data::{self, Dataset, shapes};
use crate::options::Options;
use crate::query::{Kind, Query};
use crate::table::heading;
use crate::tool::{Installed, Tool};

pub fn print(dataset: &Dataset, tools: &[Installed], options: &Options) -> Result<()> {
    let cases = cases(dataset, tools, options)?;
    let title = format!("Other inputs and outputs, in MB/s of `{}` as NDJSON", dataset.name);
    heading(&title, &["case", "against", "MB/s", "MB/s against", "ratio"], 2);
    for case in cases {
        if let Some(Outcome { rival, figures, .. }) = case.run(options)? {
            println!("| {} | {rival} | {figures} |", case.name);
        }
    }
    Ok(())
}

pub fn cases(dataset: &Dataset, tools: &[Installed], options: &Options) -> Result<Vec<Case>> {
    let query = |kind| dataset.queries.iter().find(|query| query.kind == kind);
    let (rare, common) = query(Kind::Rare).zip(query(Kind::Common)).context("no two equalities")?;
    let file = dataset.prepare(options)?;
    let ours = |path: &Path, query: &Query, flags: &[&str]| {
        tools[0].on(path, &[flags, &[&query.expression()]].concat())
    };
    let split = |count, gzip| data::cache(shapes::split(&file.path, count, gzip)?, options);
    let (many_plain, few_gzip, many_gzip) =
        (split(2000, false)?, split(8, true)?, split(2000, true)?);
    let array = data::cache(shapes::array(&file.path)?, options)?;

    let rg = Tool::Rg.among(tools).map(|rg| rg.on(&few_gzip, &["-ziF", rare.value]));
    let names = shapes::files_in(&many_gzip)?;
    let qj = Tool::Qj.among(tools).map(|qj| {
        let mut search = qj.on(&names[0], &["-c", &rare.jq_programs(Tool::Qj)[0]]);
        search.arguments.extend(names[1..].iter().map(Into::into));
        search
    });
    let raw = || ours(&file.path, common, &[]);
    let printed_with = |flag: &str| {
        Case::new(format!("`{flag}`, common equality"), &file, ours(&file.path, common, &[flag]))
            .against("raw output", raw())
    };
    Ok(vec![
        Case::new("2,000 plain files, rare equality", &file, ours(&many_plain, rare, &[]))
            .against("one file", ours(&file.path, rare, &[])),
        Case::new("8 gzip files, rare equality", &file, ours(&few_gzip, rare, &[]))
            .beside("`rg -ziF`", rg),
        Case::new("2,000 gzip files, rare equality", &file, ours(&many_gzip, rare, &[]))
            .against("qj", qj),
        printed_with("--color=always"),
        printed_with("--output=normalized"),
        Case::new("one array on one line, common equality", &file, ours(&array, common, &[]))
            .against("NDJSON", raw()),
    ])
}
