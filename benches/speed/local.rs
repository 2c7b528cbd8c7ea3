//! Local tests and narrowing, on the generated `logs`.

use anyhow::Result;

use crate::case::{Case, Outcome};
use crate::data::{self, logs, scratch_file};
use crate::options::Options;
use crate::query::Kind;
use crate::table::heading;
use crate::tool::{Installed, Tool};

pub fn print(tools: &[Installed], options: &Options) -> Result<()> {
    let cases = cases(tools, options)?;
    let columns = ["case", "against", "matches", "MB/s", "MB/s against", "ratio"];
    heading("Words, times, levels and networks, on `logs`", &columns, 2);
    for case in cases {
        if let Some(Outcome { rival, lines, figures }) = case.run(options)? {
            let share = lines as f64 * 100.0 / case.file.records as f64;
            println!("| {} | {rival} | {share:.2}% | {figures} |", case.name);
        }
    }
    Ok(())
}

pub fn cases(tools: &[Installed], options: &Options) -> Result<Vec<Case>> {
    let rare = logs::DATASET.query(Kind::Rare);
    let file = logs::DATASET.prepare(options)?;
    let ours = |arguments: &[&str]| tools[0].on(&file.path, arguments);
    let case = |name, arguments: &[&str]| Case::new(name, &file, ours(arguments));
    let rg = |arguments: &[&str]| Tool::Rg.among(tools).map(|rg| rg.on(&file.path, arguments));
    let (equality, word) = (rare.expression(), rare.value);
    let one_equality = || ours(&[&equality]);

    // The added values occur in no record, so that the output stays the same.
    let values = |count: u32| data::absent_values(count - 1).chain([word.to_owned()]);
    let list = |name, items: Vec<String>, joint| -> Result<String> {
        Ok(scratch_file(name, &items.join(joint))?.to_string_lossy().into_owned())
    };
    let texts = list("texts.txt", values(10_000).collect(), "\n")?;
    let tests = values(1_000).map(|value| format!("{} co \"{value}\"", rare.path));
    let tests = list("or.txt", tests.collect(), " or ")?;
    let absent = (0..100_000_u32)
        .map(|number| format!("{}/30", std::net::Ipv4Addr::from(0x2000_0000 + number * 4099)));
    let networks = list("networks.txt", absent.chain(["10.7.0.0/16".to_owned()]).collect(), "\n")?;
    let minute = logs::minute_of(file.records as u64 / 2);
    let window = ["--since", &minute, "--until", &minute, "*"];

    Ok(vec![
        case("a rare word", &[word]).against("`rg -iF`", rg(&["-iF", word])),
        case("`-F -f` with 10,000 texts", &["-F", "-f", &texts])
            .against("`rg -iF -f`", rg(&["-iF", "-f", &texts])),
        case("an `or` of 1,000 `co`", &["-f", &tests]).against("one equality", one_equality()),
        case("`*.user = x`", &[&format!("*.{equality}")]).against("one equality", one_equality()),
        case("`--loose 'user = x'`", &["--loose", &equality])
            .against("one equality", one_equality()),
        case("`--level error`", &["--level", "error", "*"]).beside("one equality", one_equality()),
        case("`%level >= error`", &["%level >= error"]).beside("one equality", one_equality()),
        case("`-p` of every record", &["-p", "*"]).against("raw output", ours(&["*"])),
        case("a window of one minute", &window).beside("one equality", one_equality()),
        case("the same with `--sorted`", &[&["--sorted"], &window[..]].concat())
            .against("without it", ours(&window)),
        case("`within` 100,000 networks", &[&format!("ip within @'{networks}'")])
            .against("one network", ours(&["ip within 10.7.0.0/16"])),
    ])
}
