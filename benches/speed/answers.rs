//! Fields, counts and context, on the generated `logs`.

use anyhow::Result;

use crate::case::{Case, Outcome};
use crate::data::{Dataset, logs};
use crate::options::Options;
use crate::query::Kind;
use crate::table::{heading, thousands};
use crate::tool::{Installed, Tool};

pub fn print(tools: &[Installed], options: &Options) -> Result<()> {
    let cases = cases(tools, options)?;
    let columns = ["case", "against", "lines", "MB/s", "MB/s against", "ratio"];
    heading("Fields, counts and context, on `logs`", &columns, 2);
    for case in cases {
        if let Some(Outcome { rival, lines, figures }) = case.run(options)? {
            println!("| {} | {rival} | {} | {figures} |", case.name, thousands(lines as f64));
        }
    }
    Ok(())
}

pub fn cases(tools: &[Installed], options: &Options) -> Result<Vec<Case>> {
    let file = logs::DATASET.prepare(options)?;
    let ours = |arguments: &[&str]| tools[0].on(&file.path, arguments);
    let case = |name, arguments: &[&str]| Case::new(name, &file, ours(arguments));
    let rare = logs::DATASET.query(Kind::Rare).expression();
    let common = logs::DATASET.query(Kind::Common);

    let program = format!("{} | {{ts, user}}", common.jq_programs(Tool::Qj)[0]);
    let qj = Tool::Qj.among(tools).map(|qj| qj.on(&file.path, &["-c", &program]));
    let count_by = |count: &str, dataset: Dataset| -> Result<Case> {
        let file = dataset.prepare(options)?;
        let ours = tools[0].on(&file.path, &["--count-by", "user", "*"]);
        let duckdb = Tool::Duckdb.among(tools).map(|duckdb| duckdb.count_by("user", &file.path));
        let name = format!("`--count-by`, {count} distinct values");
        Ok(Case::new(name, &file, ours).against("DuckDB", duckdb))
    };
    Ok(vec![
        case("two fields of the 40% that match", &["--fields", "ts,user", &common.expression()])
            .against("qj", qj),
        count_by("200", logs::with_users::<200>())?,
        count_by("50,000", logs::with_users::<50_000>())?,
        case("`-C3`, rare equality", &["-C3", &rare]).beside("no context", ours(&[&rare])),
        case("`--histogram 1m`", &["--histogram", "1m", "*"])
            .beside("the rare equality", ours(&[&rare])),
        case("`jsonfilter fields`", &["fields"]).beside("the rare equality", ours(&[&rare])),
    ])
}
