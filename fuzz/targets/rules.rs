//! Files of rules: each line is read as serde_json reads it, and a set answers as its rules do alone.
//!
//! Input: a line with a record, then a file of rules. A line that is no rule is tried as a query.

#![no_main]

// The command reads these files, so their parser is not in the library.
#[path = "../../src/cli/rules/line.rs"]
mod line;

use jsonfilter::filters::RuleSet;
use jsonfilter::{Query, Simd};
use jsonfilter_fuzz::{parse_query, parse_record, parts};
use libfuzzer_sys::{Corpus, fuzz_target};
use line::Line;
use serde_json::Value;

fuzz_target!(|input: &[u8]| -> Corpus {
    let [json, file] = parts(input);
    let file = String::from_utf8_lossy(file);
    let queries = file.lines().filter_map(|line| parse_query(filter_in(line).as_bytes()));
    let rules: Vec<(String, Query)> =
        (0..).map(|number: u32| number.to_string()).zip(queries).collect();
    let (Ok(record), Ok(set)) = (parse_record(json), RuleSet::new(rules.clone())) else {
        return Corpus::Keep;
    };

    let mut expected = Vec::new();
    for (name, query) in &rules {
        // Running out of steps takes too long to be worth repeating.
        let Ok(matches) = query.matches(&record) else { return Corpus::Reject };
        expected.extend(matches.then_some(name));
    }
    for simd in Simd::available() {
        let set = set.clone().simd(simd);
        // The second time, the answers for its strings are remembered.
        for _ in 0..2 {
            assert_eq!(set.matches(json).unwrap().matching, expected, "{simd}");
        }
    }
    Corpus::Keep
});

fn filter_in(text: &str) -> String {
    let Line { name, filter } = Line::read(text);
    let Ok(filter) = filter else { return text.to_owned() };
    if let Ok(rule) = serde_json::from_str::<Value>(text) {
        assert_eq!(name.as_deref(), rule["name"].as_str());
        match &rule["filter"] {
            Value::String(expected) => assert_eq!(&filter, expected),
            expected => assert_eq!(&serde_json::from_str::<Value>(&filter).unwrap(), expected),
        }
    }
    filter
}
