//! Fields, counts and context, on the generated `logs`.

use anyhow::{Result, ensure};

use crate::data::{Prepared, logs};
use crate::duel::{Duel, duel};
use crate::measure::Entrant;
use crate::options::Options;
use crate::query::Kind;
use crate::table::{heading, thousands};
use crate::tool::{Installed, Tool};

pub fn print(tools: &[Installed], options: &Options) -> Result<()> {
    let (jsonfilter, peer) = (&tools[0], |peer| tools.iter().find(|tool| tool.tool == peer));
    let compare = |case: &str, against: &str, file: &Prepared, entrants: [Entrant; 2]| {
        let must_agree = entrants[0].name != entrants[1].name;
        let Duel { lines, figures } = duel(entrants, file.bytes, must_agree, options)?;
        ensure!(lines > 0, "{case} printed nothing");
        println!("| {case} | {against} | {} | {figures} |", thousands(lines as f64));
        Ok(())
    };
    let file = logs::DATASET.prepare(options)?;
    let ours = |arguments: &[&str]| jsonfilter.on(&file.path, arguments);
    let [rare, common] = [Kind::Rare, Kind::Common].map(|kind| logs::DATASET.query(kind));

    let columns = ["case", "against", "lines", "MB/s", "MB/s against", "ratio"];
    heading("Fields, counts and context, on `logs`", &columns, 2);
    if let Some(qj) = peer(Tool::Qj) {
        let program = format!("{} | {{ts, user}}", common.jq_programs(Tool::Qj)[0]);
        let entrants = [
            ours(&["--fields", "ts,user", &common.expression()]),
            qj.on(&file.path, &["-c", &program]),
        ];
        compare("two fields of the 40% that match", "qj", &file, entrants)?;
    }
    if let Some(duckdb) = peer(Tool::Duckdb) {
        for (count, dataset) in
            [("200", logs::with_users::<200>()), ("50,000", logs::with_users::<50_000>())]
        {
            let file = dataset.prepare(options)?;
            let entrants = [
                jsonfilter.on(&file.path, &["--count-by", "user", "*"]),
                duckdb.count_by("user", &file.path),
            ];
            compare(&format!("`--count-by`, {count} distinct values"), "DuckDB", &file, entrants)?;
        }
    }
    let rare = rare.expression();
    compare("`-C3`, rare equality", "no context", &file, [ours(&["-C3", &rare]), ours(&[&rare])])?;
    compare(
        "`--histogram 1m`",
        "the rare equality",
        &file,
        [ours(&["--histogram", "1m", "*"]), ours(&[&rare])],
    )?;
    compare("`jsonfilter fields`", "the rare equality", &file, [ours(&["fields"]), ours(&[&rare])])
}
