//! What the other files share.

use std::io;
use std::ops::ControlFlow;

use jsonfilter::{Filter, Matcher, Parser, Query, Record, Searcher, Simd, Sink, Value};

use crate::generate::Generator;

/// `count` generators, or `JSONFILTER_TEST_SCALE` times as many for a longer search.
pub fn seeds(count: u64) -> impl Iterator<Item = Generator> {
    let scale = std::env::var("JSONFILTER_TEST_SCALE").map_or(1, |scale| scale.parse().unwrap());
    (0..count * scale).map(Generator::new)
}

pub fn filter(text: &str) -> Filter {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

pub fn query(text: &str) -> Query {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// A random query, with the generator that makes records for it.
pub fn queries(count: u64) -> impl Iterator<Item = (Query, Generator)> {
    seeds(count).map(Generator::for_logs).map(|mut generator| {
        let (text, clock) = (generator.query(), generator.clock());
        let parsed = Parser::new().clock(&clock).parse_query(&text);
        let query = parsed.unwrap_or_else(|error| panic!("{text}: {error}")).query;
        (if generator.random.u8(..3) == 0 { query.loose() } else { query }, generator)
    })
}

pub fn value(json: &str) -> Value {
    json.parse().unwrap_or_else(|error| panic!("{json}: {error}"))
}

/// Checks that the plain evaluator, every code path of the matcher and the prefilter give these verdicts.
#[track_caller]
pub fn assert_selects(filter: &Filter, selected: &[impl AsRef<str>], rejected: &[impl AsRef<str>]) {
    assert_query_selects(&filter.clone().into(), selected, rejected);
}

#[track_caller]
pub fn assert_query_selects(
    filter: &Query,
    selected: &[impl AsRef<str>],
    rejected: &[impl AsRef<str>],
) {
    let matcher = Matcher::for_query(filter);
    let prefiltered = Searcher::new(matcher.clone()).skip_invalid(true).threads(1);
    let selected = selected.iter().map(|record| (record.as_ref(), true));
    for (record, verdict) in selected.chain(rejected.iter().map(|record| (record.as_ref(), false)))
    {
        assert_eq!(filter.matches(&value(record)), Ok(verdict), "{filter} on {record}");
        for simd in Simd::available() {
            let found = matcher.clone().simd(simd).matches(record.as_bytes());
            assert_eq!(found, Ok(verdict), "{filter} on {record} with {simd}");
        }
        if !record.contains(['\n', '\r']) {
            let lines = format!("{{}}\n{record}\n{{}}\n{{}}\n");
            let mut found = LineNumbers(Vec::new());
            prefiltered.search_reader(io::Cursor::new(lines), &mut found).unwrap();
            assert_eq!(found.0.contains(&2), verdict, "{filter} on {record}, prefiltered");
        }
    }
}

pub struct LineNumbers(pub Vec<u64>);

impl Sink for LineNumbers {
    fn selected(&mut self, record: &Record<'_>) -> io::Result<ControlFlow<()>> {
        self.0.push(record.line());
        Ok(ControlFlow::Continue(()))
    }
}
