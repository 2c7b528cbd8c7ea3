//! Local tests and narrowing, on the generated `logs`.

use anyhow::{Result, ensure};

use crate::data::{self, logs, scratch_file};
use crate::duel::{Duel, duel};
use crate::measure::Entrant;
use crate::options::Options;
use crate::query::Kind;
use crate::table::heading;
use crate::tool::{Installed, Tool};

pub fn print(tools: &[Installed], options: &Options) -> Result<()> {
    let dataset = &logs::DATASET;
    let rare = dataset.query(Kind::Rare);
    let file = dataset.prepare(options)?;
    let ours = |arguments: &[&str]| tools[0].on(&file.path, arguments);
    let compare = |case: &str, ours: Entrant, against: &str, other: Entrant, must_agree: bool| {
        let Duel { lines, figures } = duel([ours, other], file.bytes, must_agree, options)?;
        ensure!(lines > 0, "{case} printed nothing");
        let share = format!("{:.2}%", lines as f64 * 100.0 / file.records as f64);
        println!("| {case} | {against} | {share} | {figures} |");
        Ok(())
    };
    let (equality, word) = (rare.expression(), rare.value);
    let against_equality = |case: &str, arguments: &[&str], must_agree: bool| {
        compare(case, ours(arguments), "one equality", ours(&[&equality]), must_agree)
    };
    // The added values occur in no record, so that the output stays the same.
    let values = |count: u32| data::absent_values(count - 1).chain([word.to_owned()]);
    let list = |name, text: Vec<String>, joint| {
        Ok::<_, anyhow::Error>(
            scratch_file(name, &text.join(joint))?.to_string_lossy().into_owned(),
        )
    };

    let columns = ["case", "against", "matches", "MB/s", "MB/s against", "ratio"];
    heading("Words, times, levels and networks, on `logs`", &columns, 2);
    if let Some(rg) = tools.iter().find(|tool| tool.tool == Tool::Rg) {
        let rg = |arguments: &[&str]| rg.on(&file.path, arguments);
        compare("a rare word", ours(&[word]), "`rg -iF`", rg(&["-iF", word]), true)?;
        let texts = list("texts.txt", values(10_000).collect(), "\n")?;
        let (case, search) = ("`-F -f` with 10,000 texts", rg(&["-iF", "-f", &texts]));
        compare(case, ours(&["-F", "-f", &texts]), "`rg -iF -f`", search, true)?;
    }
    let tests = values(1_000).map(|value| format!("{} co \"{value}\"", rare.path));
    against_equality(
        "an `or` of 1,000 `co`",
        &["-f", &list("or.txt", tests.collect(), " or ")?],
        true,
    )?;
    let (anywhere, loose) = (format!("*.{equality}"), ["--loose", &equality]);
    against_equality("`*.user = x`", &[&anywhere], true)?;
    against_equality("`--loose 'user = x'`", &loose, true)?;
    against_equality("`--level error`", &["--level", "error", "*"], false)?;

    let minute = logs::minute_of(file.records as u64 / 2);
    let window = ["--since", &minute, "--until", &minute, "*"];
    against_equality("a window of one minute", &window, false)?;
    let sorted = ours(&[&["--sorted"], &window[..]].concat());
    compare("the same with `--sorted`", sorted, "without it", ours(&window), true)?;

    let absent = (0..100_000_u32)
        .map(|number| format!("{}/30", std::net::Ipv4Addr::from(0x2000_0000 + number * 4099)));
    let networks = list("networks.txt", absent.chain(["10.7.0.0/16".to_owned()]).collect(), "\n")?;
    let many = ours(&[&format!("ip within @'{networks}'")]);
    compare(
        "`within` 100,000 networks",
        many,
        "one network",
        ours(&["ip within 10.7.0.0/16"]),
        true,
    )
}
