//! The matcher, on every code path, against the plain way and against serde_json.

use std::io::Cursor;

use jsonfilter::{Explainer, InputLayout, MatchError, Matcher, Path, Query};
use jsonfilter::{Searcher, Simd, Value};

use crate::generate::Generator;
use crate::support::{LineNumbers, filter, queries, seeds};

type Outcome = Result<bool, MatchError>;

/// A filter or a query, with a matcher for each code path.
struct Judges {
    filter: Query,
    inside: Option<Path>,
    matchers: Vec<(Simd, Matcher)>,
}

impl Judges {
    fn new(filter: Query, inside: Option<Path>) -> Judges {
        let matcher = match &inside {
            Some(path) => Matcher::for_query_inside(path, &filter),
            None => Matcher::for_query(&filter),
        };
        let matchers = Simd::available().map(|simd| (simd, matcher.clone().simd(simd))).collect();
        Judges { filter, inside, matchers }
    }

    fn random(filter: Query, generator: &mut Generator) -> Judges {
        let name = generator.plain_name();
        let inside = match generator.random.u8(..10) {
            0 | 1 => Some(Path::from(name)),
            2 => Some(Path::from(name).then(name)),
            _ => None,
        };
        Judges::new(filter, inside)
    }

    fn plain(&self, record: &[u8]) -> Outcome {
        let value = Value::from_slice(record)?;
        Ok(match (&value, &self.inside) {
            (Value::Object(_), None) => self.filter.matches(&value)?,
            (Value::Object(_), Some(path)) => {
                Explainer::for_query_inside(path, &self.filter).explain(&value).verdict()?
            }
            _ => return Err(MatchError::NotAnObject),
        })
    }

    /// A valid record. Every other time, several are tried for one that matches.
    fn record(&self, generator: &mut Generator) -> String {
        let tries = if generator.random.bool() { 12 } else { 0 };
        let mut records = (0..tries).map(|_| generator.record());
        let matching = records.find(|record| self.plain(record.as_bytes()) == Ok(true));
        matching.unwrap_or_else(|| generator.record())
    }

    fn valid_and_damaged(&self, generator: &mut Generator) -> [Vec<u8>; 2] {
        let record = self.record(generator);
        [generator.damage(&record), record.into_bytes()]
    }

    fn agree_on(&self, record: &[u8]) -> Outcome {
        let plain = self.plain(record);
        for (simd, matcher) in &self.matchers {
            let (filter, inside, shown) = (&self.filter, &self.inside, record.escape_ascii());
            assert_eq!(matcher.matches(record), plain, "{simd}: {filter} in {inside:?} on {shown}");
        }
        plain
    }
}

/// So many random filters, and as many queries.
fn cases(count: u64) -> impl Iterator<Item = (Judges, Generator)> {
    let filters = seeds(count).map(|mut generator| (filter(&generator.filter()).into(), generator));
    let all = filters.chain(queries(count));
    all.map(|(query, mut generator)| (Judges::random(query, &mut generator), generator))
}

/// The record with a member of `length` bytes or so before its own, which moves them all along.
fn padded(record: &[u8], length: usize, filler: &str) -> Vec<u8> {
    let Some(members) = record.strip_prefix(b"{") else { return record.to_vec() };
    let padding = "x".repeat(length % filler.len()) + &filler.repeat(length / filler.len());
    let comma = if members.starts_with(b"}") { "" } else { "," };
    [format!("{{\"padding\":\"{padding}\"{comma}").as_bytes(), members].concat()
}

#[test]
fn on_valid_records() {
    let mut verdicts = [0, 0];
    for (judges, mut generator) in cases(1500) {
        for _ in 0..8 {
            let record = judges.record(&mut generator);
            verdicts[usize::from(judges.agree_on(record.as_bytes()).unwrap())] += 1;
        }
    }
    let [misses, matches] = verdicts;
    assert!(matches * 4 > misses && misses * 4 > matches, "lopsided: {verdicts:?}");
}

#[test]
fn on_damaged_records() {
    let (mut valid, mut invalid) = (0, 0);
    for (judges, mut generator) in cases(2000) {
        let record = judges.record(&mut generator);
        for _ in 0..25 {
            let outcome = judges.agree_on(&generator.damage(&record));
            *if outcome.is_ok() { &mut valid } else { &mut invalid } += 1;
        }
    }
    assert!(valid * 10 > invalid && invalid > valid, "lopsided: {valid} valid, {invalid} not");
}

#[test]
fn at_every_alignment() {
    for (judges, mut generator) in cases(200) {
        for record in judges.valid_and_damaged(&mut generator) {
            for length in 0..64 {
                let _ = judges.agree_on(&padded(&record, length, "x"));
            }
        }
    }
}

#[test]
fn across_the_ends_of_buffers() {
    for (judges, mut generator) in cases(150) {
        let filler = generator.random.choice(["x", "é", "\\\\", "\",\"p\":\""]).unwrap();
        for record in judges.valid_and_damaged(&mut generator) {
            for boundary in [4 << 10, 8 << 10, 16 << 10, 32 << 10] {
                let before = generator.random.usize(..record.len().min(2000) + 16);
                let _ = judges.agree_on(&padded(&record, boundary - before, filler));
            }
        }
    }
}

/// Lines that each hold one record, valid or not, among dull ones that make matches rare.
fn lines(judges: &Judges, generator: &mut Generator) -> Vec<Vec<u8>> {
    let mut lines = Vec::new();
    for _ in 0..15 {
        let dull = padded(b"{}", generator.random.usize(..400), "-");
        lines.extend(vec![dull; generator.random.usize(1..8)]);
        for mut line in judges.valid_and_damaged(generator) {
            line.retain(|byte| !b"\r\n".contains(byte));
            let runs_on = Value::parse_first(&line).is_ok() && Value::from_slice(&line).is_err();
            if line.starts_with(b"{") && !runs_on {
                lines.push(line);
            }
        }
    }
    lines
}

/// A search scans many lines at once, and may pass over some if invalid ones are to be skipped.
#[test]
fn on_the_lines_of_a_search() {
    for (judges, mut generator) in cases(400) {
        let lines = lines(&judges, &mut generator);
        let outcomes: Vec<Outcome> = lines.iter().map(|line| judges.plain(line)).collect();
        let invalid = outcomes.iter().filter(|outcome| outcome.is_err()).count() as u64;
        let invert = generator.random.u8(..4) == 0;
        let selected = (1..).zip(&outcomes).filter(|(_, outcome)| **outcome == Ok(!invert));
        let selected: Vec<u64> = selected.map(|(number, _)| number).collect();
        let text = lines.join(generator.random.choice(["\n", "\r\n"]).unwrap().as_bytes());
        for (simd, matcher) in &judges.matchers {
            for skip in [false, true] {
                let searcher = Searcher::new(matcher.clone()).layout(InputLayout::Lines).threads(1);
                let searcher = searcher.invert(invert).skip_invalid(skip);
                let mut found = LineNumbers(Vec::new());
                let summary =
                    searcher.search_reader(Cursor::new(text.clone()), &mut found).unwrap();
                let (filter, shown) = (&judges.filter, text.escape_ascii());
                assert_eq!(found.0, selected, "{simd}, skipping: {skip}: {filter} on {shown}");
                assert!(skip || summary.invalid == invalid, "{simd}: {summary:?} on {shown}");
            }
        }
    }
}

#[test]
fn validity_is_serde_jsons_but_for_the_stated_differences() {
    // A comment, NaN or an infinity, outside every string.
    let extension = regex::Regex::new(r#"^([^"]|"([^"\\]|\\.)*")*[#/NI]"#).unwrap();
    for mut generator in seeds(3000) {
        let record = generator.record();
        for _ in 0..10 {
            let damaged = generator.damage(&record);
            // Decoded, because bytes that are not UTF-8 count as U+FFFD. Ignored values may hold
            // lone surrogates and numbers of any size.
            let text = String::from_utf8_lossy(&damaged);
            let theirs = serde_json::from_str::<serde::de::IgnoredAny>(&text).is_ok();
            let ours = Value::from_slice(&damaged).is_ok();
            let excused = ours && extension.is_match(&text);
            assert!(ours == theirs || excused, "valid: {ours}, but to serde_json {theirs}: {text}");
        }
    }
}
