//! Counts the errors in a directory of logs, by service:
//! `cargo run --example errors_by_service /var/log/app`

use jsonfilter::formats::Counts;
use jsonfilter::logs::{Clock, Level};
use jsonfilter::{Matcher, Narrowing, OutputFormat, Searcher, Walk};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let directory = std::env::args_os().nth(1).ok_or("name a directory of logs")?;
    let searcher = Searcher::new(Matcher::new(&"*".parse()?))
        .narrow(&Narrowing::new(Clock::new()).level(Level::Error))
        .fields("service".parse()?)
        .format(OutputFormat::CountBy);

    let mut search = searcher.search_inputs(Walk::new(directory));
    let mut counts = Counts::default();
    while let Some(turn) = search.next_input() {
        let path = turn.path().to_owned();
        if let Err(error) = turn.search(&mut counts) {
            eprintln!("{}: {error}", path.display());
        }
    }
    for row in counts.rows() {
        println!("{}\t{}", row.count(), row.cells().collect::<String>());
    }
    Ok(())
}
