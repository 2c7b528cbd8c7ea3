//! Sorting, statistics and omitting, on the generated `logs` with their times in no order.

use anyhow::Result;

use crate::case::{Case, Outcome};
use crate::data::logs;
use crate::measure::race;
use crate::options::Options;
use crate::table::{heading, mebibytes, thousands, times};
use crate::tool::{Installed, Tool};

/// All the members of the records, for the queries that read them into columns.
const COLUMNS: &str = "ts: 'TIMESTAMP', level: 'VARCHAR', service: 'VARCHAR', host: 'VARCHAR', \
    trace_id: 'VARCHAR', user: 'VARCHAR', method: 'VARCHAR', path: 'VARCHAR', status: 'INTEGER', \
    msg: 'VARCHAR', error: 'VARCHAR', retry: 'BOOLEAN', ip: 'VARCHAR', bytes: 'INTEGER', \
    duration_ms: 'DOUBLE'";

pub fn print(tools: &[Installed], options: &Options) -> Result<()> {
    let cases = cases(tools, options)?;
    let columns = ["case", "against", "lines", "MB/s", "MB/s against", "ratio", "MiB"];
    heading("Order, statistics and omitting, on shuffled `logs`", &columns, 2);
    for case in cases {
        if let Some(Outcome { rival, lines, figures }) = case.run(options)? {
            let (lines, memory) = (thousands(lines as f64), mebibytes(case.ours.peak_memory()?));
            println!("| {} | {rival} | {lines} | {figures} | {memory} |", case.name);
        }
    }
    print_ten_times(&tools[0], options)
}

/// The same file is named ten times, which gives the merge the work of a larger one. Reading the next
/// ahead takes some more memory.
fn print_ten_times(jsonfilter: &Installed, options: &Options) -> Result<()> {
    let file = logs::SHUFFLED.prepare(options)?;
    let once = jsonfilter.on(&file.path, &["--merge"]);
    let mut ten_times = once.clone();
    ten_times.arguments.extend(std::iter::repeat_n(file.path.into(), 9));
    let memory = mebibytes(ten_times.peak_memory()?);
    let timings = race(&[once, ten_times], options)?;
    let ratio = times(timings[1].time.div_duration_f64(timings[0].time));
    println!("\nMerging ten times as much takes {ratio} as long, and {memory} MiB.");
    Ok(())
}

fn cases(tools: &[Installed], options: &Options) -> Result<Vec<Case>> {
    let file = logs::SHUFFLED.prepare(options)?;
    let ours = |arguments: &[&str]| tools[0].on(&file.path, arguments);
    let case = |arguments: &[&str]| {
        Case::new(format!("`{}`", arguments.join(" ")), &file, ours(arguments))
    };
    let duckdb = |queries: &[String]| -> Result<_> {
        let Some(duckdb) = Tool::Duckdb.among(tools) else { return Ok(None) };
        let entrants = Vec::from_iter(queries.iter().map(|sql| duckdb.sql_on(&file.path, sql)));
        let timed = race(&entrants, options)?.into_iter().zip(entrants);
        Ok(timed.min_by_key(|(timing, _)| timing.time).map(|(_, entrant)| entrant))
    };
    let (typed, whole) =
        (format!("read_ndjson(FILE, columns = {{{COLUMNS}}})"), "read_ndjson_objects(FILE)");
    let as_lines = "TO '/dev/stdout' (FORMAT csv, HEADER false, QUOTE '', ESCAPE '')";
    let merge = [
        format!("COPY (SELECT * FROM {typed} ORDER BY ts) TO '/dev/stdout' (FORMAT json)"),
        format!("COPY (SELECT json FROM {whole} ORDER BY (json->>'ts')::TIMESTAMP) {as_lines}"),
        format!("SELECT json FROM {whole} ORDER BY (json->>'ts')::TIMESTAMP"),
    ];
    let slowest = [
        format!("SELECT * FROM {typed} ORDER BY duration_ms DESC LIMIT 10"),
        format!("SELECT json FROM {whole} ORDER BY (json->>'duration_ms')::DOUBLE DESC LIMIT 10"),
    ];
    let describe = ["SELECT count(*), host, count(duration_ms), min(duration_ms), \
        quantile_disc(duration_ms, [0.5, 0.95, 0.99]), max(duration_ms), avg(duration_ms), sum(duration_ms) \
        FROM read_ndjson(FILE, columns = {host: 'VARCHAR', duration_ms: 'DOUBLE'}) \
        GROUP BY host ORDER BY 1 DESC, 2"
        .to_owned()];
    let qj = Tool::Qj.among(tools).map(|qj| qj.on(&file.path, &["-c", "del(.trace_id, .host)"]));
    let rare = "user = quentin.ashby";
    Ok(vec![
        case(&["--merge"]).against("DuckDB", duckdb(&merge)?),
        case(&["--sort-by", "duration_ms", "--last", "10"]).against("DuckDB", duckdb(&slowest)?),
        case(&["--describe", "duration_ms", "--count-by", "host"])
            .against("DuckDB", duckdb(&describe)?),
        case(&["--omit", "trace_id,host"]).against("qj", qj),
        Case::new("`--merge`, rare equality", &file, ours(&["--merge", rare]))
            .against("without it", ours(&[rare])),
    ])
}
