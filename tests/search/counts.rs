//! Counts of inputs that are large enough for several threads, and the steps of a histogram.

use std::collections::BTreeMap;
use std::io::{self, Cursor};
use std::num::NonZero;
use std::ops::ControlFlow;

use fastrand::Rng;
use jsonfilter::{
    Clock, Input, Narrowing, OutputFormat, Record, RenderError, Search, Searcher, Sink,
};

use crate::support::{everything, searcher};

/// The records that could not be counted.
#[derive(Default)]
struct Refusals(Vec<(u64, RenderError)>);

impl Sink for Refusals {
    fn selected(&mut self, record: &Record<'_>) -> io::Result<ControlFlow<()>> {
        self.0.push((record.line(), record.rendered().unwrap_err()));
        Ok(ControlFlow::Continue(()))
    }
}

fn search(searcher: &Searcher, texts: &[&str]) -> (Search, Vec<(u64, RenderError)>) {
    let input = |text: &&str| Input::from_reader("", Cursor::new(text.to_string()));
    let mut search = searcher.search_inputs(texts.iter().map(input).collect::<Vec<_>>());
    let mut refusals = Refusals::default();
    while let Some(turn) = search.next_input() {
        turn.search(&mut refusals).unwrap();
    }
    (search, refusals.0)
}

fn count_by(searcher: Searcher, fields: &str) -> Searcher {
    searcher.fields(fields.parse().unwrap()).format(OutputFormat::CountBy)
}

fn rows(search: Search) -> Vec<(u64, String)> {
    search.into_counts().rows().map(|row| (row.count(), row.cells().collect())).collect()
}

#[test]
fn counts_are_exact_over_many_blocks_and_inputs() {
    let mut random = Rng::with_seed(1);
    let values: Vec<(u8, u32)> =
        (0..80_000).map(|_| (random.u8(..2), random.u32(..3000))).collect();
    let record = |(k, v): &(u8, u32)| format!(r#"{{"k":{k},"v":"{v}","s":"{:40}"}}"#, "");
    let records: Vec<_> = values.iter().map(record).collect();
    let texts = [records.join("\n"), format!("[{}]", records.join(",")), records.join("\n ")];
    for (most, threads) in [1, 12_345, u64::MAX].into_iter().flat_map(|most| [(most, 1), (most, 4)])
    {
        let mut expected = BTreeMap::<String, u64>::new();
        for (_, v) in values.iter().filter(|(k, _)| *k == 1).take(most as usize) {
            *expected.entry(v.to_string()).or_default() += texts.len() as u64;
        }
        let mut expected: Vec<_> =
            expected.into_iter().map(|(cell, count)| (count, cell)).collect();
        expected.sort_by_key(|&(count, _)| u64::MAX - count);
        let searcher = count_by(searcher("k = 1"), "v")
            .threads(threads)
            .max_selected(NonZero::new(most).unwrap());
        let (search, refusals) = search(&searcher, &texts.each_ref().map(String::as_str));
        assert!(rows(search) == expected && refusals.is_empty(), "{most} on {threads} threads");
    }
}

#[test]
fn a_record_with_too_many_combinations_is_refused_and_the_rest_are_counted() {
    let numbers = |count: u32| format!("{:?}", Vec::from_iter(0..count));
    let record = |a, b| format!("{{\"a\":{},\"b\":{}}}\n", numbers(a), numbers(b));
    let few = record(1, 1).repeat(50_000);
    let text = [&*few, &record(100, 101), &record(100, 100), &few].concat();
    for threads in [1, 4] {
        let (search, refusals) = search(&count_by(everything(), "a,b").threads(threads), &[&text]);
        assert_eq!(refusals, [(50_001, RenderError::TooManyCombinations)]);
        let rows = rows(search);
        assert_eq!((rows.len(), &rows[0]), (10_000, &(100_001, "00".to_owned())));
    }
}

#[test]
fn a_survey_keeps_the_first_paths_and_their_first_values() {
    let record = |number| format!("{{\"all\":{number},\"n{}\":\"{:60}\"}}\n", number % 12_000, "");
    let text: String = (0..60_000).map(record).collect();
    for threads in [1, 4] {
        let searcher = everything().format(OutputFormat::Survey).threads(threads);
        let survey = search(&searcher, &[&text]).0.into_survey();
        let rows: Vec<_> = survey.rows().collect();
        assert_eq!((rows.len(), survey.is_complete()), (10_000, false));
        assert_eq!((rows[0].records(), rows[0].example()), (60_000, "0"));
        let is_early = |path: String| path[1..].parse::<u32>().unwrap() < 9_999;
        assert!(rows[1..].iter().all(|row| row.records() == 5 && is_early(row.path().to_string())));
    }
}

fn histogram(step: &str, zone: &str, times: &[&str]) -> Vec<String> {
    let clock = Clock::new().zone(zone).unwrap();
    let format = OutputFormat::Histogram(step.parse().unwrap());
    let searcher = everything().narrow(&Narrowing::new(clock.clone())).format(format);
    let text: String = times.iter().map(|time| format!("{{\"ts\":\"{time}\"}}\n")).collect();
    let counts = search(&searcher, &[&text]).0.into_counts();
    counts
        .rows()
        .map(|row| format!("{} {}", row.count(), clock.show(row.start().unwrap())))
        .collect()
}

#[test]
fn steps_start_from_midnight_in_the_zone() {
    let times = ["2025-03-01T18:29:59.9Z", "2025-03-01T18:30:00Z", "2025-03-03T00:00:00+05:30"];
    assert_eq!(
        histogram("1d", "Asia/Kolkata", &times),
        [
            "1 2025-03-01T00:00:00+05:30",
            "1 2025-03-02T00:00:00+05:30",
            "1 2025-03-03T00:00:00+05:30"
        ]
    );
    assert_eq!(histogram("90m", "UTC", &["1969-12-31T23:59:59.5Z"]), ["1 1969-12-31T22:30:00Z"]);
}

#[test]
fn steps_follow_the_wall_clock_when_it_is_changed() {
    let paris = |step, times: &[&str]| histogram(step, "Europe/Paris", times);
    let autumn = ["2025-10-26T00:30:00Z", "2025-10-26T01:30:00Z", "2025-10-26T22:30:00Z"];
    assert_eq!(
        paris("1h", &autumn[..2]),
        ["1 2025-10-26T02:00:00+02:00", "1 2025-10-26T02:00:00+01:00"]
    );
    assert_eq!(paris("6h", &autumn[..2]), ["2 2025-10-26T00:00:00+02:00"]);
    assert_eq!(paris("1d", &autumn), ["3 2025-10-26T00:00:00+02:00"]);
    let spring = ["2025-03-30T00:30:00Z", "2025-03-30T01:30:00Z", "2025-03-30T04:00:00Z"];
    assert_eq!(
        paris("1h", &spring[..2]),
        ["1 2025-03-30T01:00:00+01:00", "1 2025-03-30T03:00:00+02:00"]
    );
    assert_eq!(
        paris("6h", &spring),
        ["2 2025-03-30T00:00:00+01:00", "1 2025-03-30T06:00:00+02:00"]
    );
    // This day has no midnight.
    let day = histogram("1d", "America/Sao_Paulo", &["2018-11-04T12:00:00Z"]);
    assert_eq!(day, ["1 2018-11-04T01:00:00-02:00"]);
}

#[test]
fn a_week_starts_on_monday() {
    let times = ["2025-03-23T22:59:59Z", "2025-03-23T23:00:00Z", "2025-04-13T12:00:00Z"];
    assert_eq!(
        histogram("1w", "Europe/Paris", &times),
        [
            "1 2025-03-17T00:00:00+01:00",
            "1 2025-03-24T00:00:00+01:00",
            "0 2025-03-31T00:00:00+02:00",
            "1 2025-04-07T00:00:00+02:00"
        ]
    );
    assert!(["2w", "7d", "0w"].iter().all(|step| step.parse::<jsonfilter::TimeStep>().is_err()));
}

#[test]
fn a_run_of_over_100_empty_steps_is_left_out() {
    let rows = |last| histogram("1s", "UTC", &[last, "2025-03-01T00:00:00Z"]);
    assert_eq!(rows("2025-03-01T00:01:41Z").len(), 102);
    assert_eq!(rows("2025-03-01T00:01:41Z")[100], "0 2025-03-01T00:01:40Z");
    assert_eq!(rows("2025-03-01T00:01:42Z"), ["1 2025-03-01T00:00:00Z", "1 2025-03-01T00:01:42Z"]);
    assert_eq!(rows("9999-01-01T00:00:00Z").len(), 2);
}
