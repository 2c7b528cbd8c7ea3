//! Ordinary options and inputs that could fall off the fast path, each against the search without.

use anyhow::Result;

use crate::case::{Case, Outcome};
use crate::data::{self, logs, shapes};
use crate::options::Options;
use crate::query::Kind;
use crate::table::heading;
use crate::tool::Installed;

pub fn print(ours: &Installed, options: &Options) -> Result<()> {
    let cases = cases(ours, options)?;
    let columns = ["case", "against", "MB/s", "MB/s against", "ratio"];
    heading("Loose paths, prefixes, line ends and look-aheads", &columns, 2);
    for case in cases {
        if let Some(Outcome { rival, figures, .. }) = case.run(options)? {
            println!("| {} | {rival} | {figures} |", case.name);
        }
    }
    Ok(())
}

pub fn cases(ours: &Installed, options: &Options) -> Result<Vec<Case>> {
    let dataset = data::nested(options);
    let (nested, file) = (dataset.prepare(options)?, logs::DATASET.prepare(options)?);
    let loosely = |flags: &[&str]| {
        let search = |more: &[&str]| ours.on(&nested.path, &[more, flags, &["*"]].concat());
        Case::new(
            format!("`--loose {}`, on `{}`", flags[0], dataset.name),
            &nested,
            search(&["--loose"]),
        )
        .against("without `--loose`", search(&[]))
    };
    let inner = dataset.query(Kind::Rare).path;

    let rare = logs::DATASET.query(Kind::Rare).expression();
    let search = |filter: &str| ours.on(&file.path, &[filter]);
    let prefixed = data::cache(shapes::compose(&file.path)?, options)?;
    let lone_crs = data::cache(shapes::lone_crs(&file.path)?, options)?;
    let case = |name, entrant| Case::new(name, &file, entrant);
    Ok(vec![
        loosely(&["--fields", &format!("id,{inner}")]),
        // With `-c`, the time is not that of printing every record.
        loosely(&["--since", "2000-01", "-c"]),
        case("`--allow-prefix`, with colour codes", ours.on(&prefixed, &["--allow-prefix", &rare]))
            .against("no prefix", search(&rare)),
        case("lines that end in a lone CR", ours.on(&lone_crs, &[&rare]))
            .against("LF", search(&rare)),
        case("two look-aheads", search("msg ~ '(?i)^(?=.*timeout)(?=.*cache)'"))
            .against("two `co`", search("msg co timeout and msg co cache")),
    ])
}
