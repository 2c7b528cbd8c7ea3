//! Random patterns, run two ways here and, on request, by the JDK.

use std::collections::BTreeMap;

use serde_json::json;

use super::generate::Generator;
use super::jdk::Jdk;
use super::{BothWays, notation};
use crate::pattern::error::PatternCause;
use crate::pattern::{Pattern, PatternError, StepLimitError, syntax};
use crate::text::Text;

const SUBJECTS_PER_PATTERN: usize = 24;

struct Trial {
    source: Text,
    compiled: Result<BothWays, PatternError>,
    subjects: Vec<Text>,
}

impl Trial {
    fn new(seed: u64) -> Trial {
        let mut generator = Generator::new(seed);
        let mut source = generator.pattern();
        let mut pattern = Pattern::new(source.clone());
        if pattern.is_ok() && generator.one_in(5) {
            let wrapped =
                Pattern::anywhere(&source).unwrap_or_else(|error| panic!("{source:?}: {error}"));
            source = wrapped.source().clone();
            pattern = Ok(wrapped);
        }
        let subjects = syntax::parse(source.wtf8()).map_or(Vec::new(), |parsed| {
            (0..SUBJECTS_PER_PATTERN).map(|_| generator.subject(&parsed.tree)).collect()
        });
        Trial { source, compiled: pattern.map(BothWays::new), subjects }
    }
}

#[test]
fn the_engines_agree() {
    for Trial { source, compiled, subjects } in (0..2_000).map(Trial::new) {
        match compiled {
            Ok(compiled) => {
                for subject in subjects {
                    let [usual, backtracked] = compiled.answers(&subject);
                    assert_eq!(usual, backtracked, "{source:?} on {subject:?}");
                }
            }
            Err(error) => assert!(source.wtf8().get(error.span()).is_some(), "{source:?}"),
        }
    }
}

/// Prints each difference as a line for `tests/patterns/cases.jsonl`.
#[test]
#[ignore = "needs Java 17"]
fn random_patterns_agree_with_the_jdk() {
    let setting = |name, default| std::env::var(name).map_or(default, |text| text.parse().unwrap());
    let first_seed = setting("PATTERN_SEED", 0);
    let patterns = setting("PATTERN_COUNT", 50_000);
    let seeds = first_seed..first_seed + patterns;

    let mut jdk = Jdk::start();
    let mut counts = BTreeMap::<String, usize>::new();
    let mut count = |what: &str| *counts.entry(what.to_owned()).or_default() += 1;
    let mut differences = Vec::new();
    let mut given_up = 0;
    for Trial { source, compiled, subjects } in seeds.map(Trial::new) {
        let pattern = notation(&source);
        match (compiled, jdk.answers(&source, &subjects)) {
            (Err(_), None) => count("patterns rejected by both"),
            (Err(error), Some(_))
                if matches!(error.cause, PatternCause::Refused(_) | PatternCause::TooLarge) =>
            {
                count(&format!("patterns refused: {error}"));
            }
            (Err(_), Some(_)) => differences.push(json!({ "pattern": pattern })),
            (Ok(_), None) => differences.push(json!({ "pattern": pattern, "valid": false })),
            (Ok(compiled), Some(answers)) => {
                count("patterns accepted");
                for (subject, answer) in subjects.iter().zip(answers) {
                    let Some(answer) = answer else {
                        count("subjects on which Java throws");
                        continue;
                    };
                    let list = if answer { "match" } else { "reject" };
                    count(&format!("subjects to {list}"));
                    let ours = compiled.answers(subject);
                    if ours.contains(&Err(StepLimitError)) {
                        println!("step limit: {source:?} on {subject:?}");
                        given_up += 1;
                    }
                    if ours.contains(&Ok(!answer)) {
                        differences.push(json!({ "pattern": pattern, list: [notation(subject)] }));
                        break;
                    }
                }
            }
        }
    }
    println!("{counts:#?}");
    differences.iter().for_each(|difference| println!("{difference}"));
    assert_eq!(differences.len(), 0);
    // The limit is no wrong answer, but on subjects this short it must stay rare.
    assert!(given_up <= patterns.div_ceil(1_000), "{given_up} subjects reached the step limit");
}
