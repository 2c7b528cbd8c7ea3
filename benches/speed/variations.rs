//! The rare equality, with one thing changed.

use anyhow::Result;
use serde_json::{Value, json};

use crate::case::{Case, Outcome};
use crate::data::{self, Dataset, scratch_file};
use crate::options::{Options, Part};
use crate::query::Kind;
use crate::table::heading;
use crate::tool::{Installed, Tool};

pub const PARTS: [Part; 3] = [Part::Skip, Part::Many, Part::Stdin];

pub fn print(datasets: &[&Dataset], tools: &[Installed], options: &Options) -> Result<()> {
    let columns = ["file", "case", "against", "MB/s", "MB/s against", "ratio"];
    heading("Variations on the rare equality", &columns, 3);
    for dataset in datasets {
        for case in cases(dataset, tools, options)? {
            if let Some(Outcome { rival, figures, .. }) = case.run(options)? {
                println!("| {} | {} | {rival} | {figures} |", dataset.name, case.name);
            }
        }
    }
    Ok(())
}

/// Those of the parts that were asked for.
pub fn cases(dataset: &Dataset, tools: &[Installed], options: &Options) -> Result<Vec<Case>> {
    let (file, rare) = (dataset.prepare(options)?, dataset.query(Kind::Rare));
    let ours = |arguments: &[&str]| tools[0].on(&file.path, arguments);
    let plain = || ours(&[&rare.expression()]);
    let mut cases = Vec::new();
    if options.wants(Part::Skip) {
        let skipping = ours(&["--invalid=skip", &rare.expression()]);
        let case = Case::new("`--invalid=skip`", &file, skipping);
        cases.push(match Tool::Rg.among(tools) {
            Some(rg) => case.beside("`rg -iF`", rg.on(&file.path, &["-iF", rare.value])),
            None => case.against("the default", plain()),
        });
    }
    if options.wants(Part::Many) {
        let field: Vec<&str> = rare.path.split('.').collect();
        // The added values occur in no record, so that the output stays the same.
        let values = |count: u32| data::absent_values(count - 1).chain([rare.value.to_owned()]);
        let any: Vec<String> = values(100_000).collect();
        let any = json!({"filterType": "equalsAny", "field": field, "values": any});
        let equals = |value| json!({"filterType": "equals", "field": field, "value": value});
        let alternatives: Vec<Value> = values(1_000).map(equals).collect();
        let or = json!({"filterType": "or", "orFilters": alternatives});
        for (name, filter) in [("equalsAny of 100,000", any), ("or of 1,000 equals", or)] {
            let path = scratch_file(&format!("{} {name}.json", dataset.name), &filter.to_string())?;
            let many = ours(&["-f", &path.to_string_lossy()]);
            cases.push(Case::new(name, &file, many).against("one value", plain()));
        }
    }
    if options.wants(Part::Stdin) {
        let case = Case::new("`< file`", &file, plain().redirected());
        cases.push(case.against("a named file", plain()));
    }
    Ok(cases)
}
