//! Containers' logs and `--invalid match`, on the generated `logs`.

use anyhow::Result;

use crate::case::{Case, Outcome};
use crate::data::{self, logs, shapes};
use crate::options::Options;
use crate::query::Kind;
use crate::table::heading;
use crate::tool::Installed;

/// The speeds are of the program's own lines, so a ratio is also that of the times.
pub fn print(ours: &Installed, options: &Options) -> Result<()> {
    let file = logs::DATASET.prepare(options)?;
    let rare = logs::DATASET.query(Kind::Rare).expression();
    let cri = data::cache(shapes::cri(&file.path)?, options)?;
    let docker = data::cache(shapes::docker(&file.path)?, options)?;
    let plain = |flags: &[&str]| ours.on(&file.path, &[flags, &[&rare]].concat());
    let case = |name, entrant| Case::new(name, &file, entrant);
    let cases = [
        case("CRI", ours.on(&cri, &[&rare])).against("the lines unwrapped", plain(&[])),
        case("Docker", ours.on(&docker, &["--input=container", &rare]))
            .against("the lines unwrapped", plain(&[])),
        case("`--invalid match`", plain(&["--invalid=match"])).against("without it", plain(&[])),
        case("the same with `--since`", plain(&["--invalid=match", "--since=2000-01"]))
            .against("without it", plain(&["--since=2000-01"])),
    ];
    let columns = ["case", "against", "MB/s", "MB/s against", "ratio"];
    heading("Containers and text, on `logs`", &columns, 2);
    for case in cases {
        if let Some(Outcome { rival, figures, .. }) = case.run(options)? {
            println!("| {} | {rival} | {figures} |", case.name);
        }
    }
    Ok(())
}
