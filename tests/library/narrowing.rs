//! A record's own time and level.

use std::io::{self, Cursor};
use std::ops::ControlFlow;

use jsonfilter::{Clock, Explainer, Level, Matcher, Narrowing, Notice, Path, Query, Record};
use jsonfilter::{Remedy, Searcher, Simd, Sink};

use crate::support::{queries, query, value};

/// The lines that were selected, and how many records lacked a time and a level.
#[derive(Debug, Default, PartialEq)]
struct Outcome(Vec<u64>, [u64; 2]);

impl Sink for Outcome {
    fn selected(&mut self, record: &Record<'_>) -> io::Result<ControlFlow<()>> {
        self.0.push(record.line());
        Ok(ControlFlow::Continue(()))
    }

    fn notice(&mut self, notice: Notice<'_>) -> io::Result<()> {
        if let Notice::LeftOut { records, lack_time, lack_level, .. } = notice {
            self.1[0] += records * u64::from(lack_time);
            self.1[1] += records * u64::from(lack_level);
        }
        Ok(())
    }
}

fn search(searcher: Searcher, lines: &[impl AsRef<str>]) -> Outcome {
    let text: String = lines.iter().flat_map(|line| [line.as_ref(), "\n"]).collect();
    let mut outcome = Outcome::default();
    searcher.threads(1).search_reader(Cursor::new(text), &mut outcome).unwrap();
    outcome
}

fn searcher(query: &Query, inside: Option<&Path>, narrowing: &Narrowing) -> Searcher {
    let matcher = inside
        .map_or_else(|| Matcher::for_query(query), |path| Matcher::for_query_inside(path, query));
    Searcher::new(matcher).narrow(narrowing)
}

fn any() -> Narrowing {
    Narrowing::new(Clock::new())
}

fn level_of(narrowing: Narrowing, record: &str) -> Option<&'static str> {
    let admits = |&level: &Level| {
        let narrowing = narrowing.clone().level(level);
        let found = search(searcher(&query("*"), None, &narrowing), &[record; 2]).0.len() == 2;
        assert_eq!(narrowing.admits(&value(record)), found, "{record}");
        found
    };
    Level::ALL.iter().copied().rfind(admits).map(Level::name)
}

#[test]
fn every_name_and_number_of_a_level() {
    for (level, names, usual, open_telemetry) in [
        ("trace", "Verbose finer finest", "10 19", "1 4"),
        ("debug", "DBG fine debug1 debug5", "7 20 29", "5 8"),
        ("info", "inf Information informational LOG", "6 30 39 3e1", "9 12"),
        ("notice", "NOTICE", "5", ""),
        ("warn", "wrn warning", "4 40 49", "13 16"),
        ("error", "err severe", "3 50 59", "17 20"),
        ("critical", "crit fatal alert emerg emergency panic dpanic", "0 2 60 69", "21 24"),
    ] {
        let named = names.split(' ').chain([level]).map(|name| format!(r#"{{"lvl":"{name}"}}"#));
        let numbered = usual
            .split(' ')
            .flat_map(|n| [format!(r#"{{"level":{n}}}"#), format!(r#"{{"PRIORITY":"{n}"}}"#)]);
        let others =
            open_telemetry.split_whitespace().map(|n| format!(r#"{{"severityNumber":{n}}}"#));
        for record in named.chain(numbered).chain(others) {
            assert_eq!(level_of(any(), &record), Some(level), "{record}");
        }
    }
    for json in ["8", "9", "70", "-1", "30.5", "\"debug6\"", "\"\"", "null", "{}"] {
        assert_eq!(
            level_of(any(), &format!(r#"{{"level":{json},"severityNumber":0}}"#)),
            None,
            "{json}"
        );
    }
}

#[test]
fn a_name_comes_before_a_number_and_then_the_first_field() {
    let field = |path: &str| any().level_field(path.parse().unwrap());
    for (narrowing, record, level) in [
        (any(), r#"{"level":50,"severityText":"info"}"#, Some("info")),
        (any(), r#"{"@l":"error","severity":"debug","level":"loud"}"#, Some("debug")),
        (any(), r#"{"severityNumber":17,"PRIORITY":"6"}"#, Some("info")),
        (any(), r#"{"log":{"level":"warn"}}"#, Some("warn")),
        (any(), r#"{"log.level":"warn"}"#, Some("warn")),
        (any(), r#"{"@t":"2025-03-01"}"#, Some("info")),
        (any(), r#"{"@t":"2025-03-01","@l":"loud"}"#, None),
        (any(), r#"{"@t":"2025-03-01","@l":{}}"#, None),
        (any(), r#"{"a":{"level":"warn"},"lEVEL":"warn"}"#, None),
        (any().loose(), r#"{"lEVEL":"warn"}"#, Some("warn")),
        (field("a.b"), r#"{"level":"error","a":{"b":4}}"#, Some("warn")),
        (field("a.severityNumber"), r#"{"a":{"severityNumber":4}}"#, Some("trace")),
        (field("a.b"), r#"{"level":"error","@t":"2025-03-01"}"#, None),
        (field("a.b").loose(), r#"{"A.B":"err"}"#, Some("error")),
    ] {
        assert_eq!(level_of(narrowing, record), level, "{record}");
    }
}

#[test]
fn the_time_is_in_the_first_field_that_holds_one() {
    let names = "@timestamp timestamp time ts @t t datetime date eventTime created_at __REALTIME_TIMESTAMP timeUnixNano observedTimeUnixNano";
    let names: Vec<&str> = names.split(' ').collect();
    let window = any().since("2025-03").unwrap().until("2025-03").unwrap();
    for pair in names.windows(2) {
        let record =
            |first, second| format!(r#"{{"{}":"{second}","{}":"{first}"}}"#, pair[1], pair[0]);
        let lines = [
            record("2025-03-31", "2020-01-01"),
            record("2020-01-01", "2025-03-31"),
            record("soon", "2025-03-01"),
            record("", ""),
        ];
        assert_eq!(
            search(searcher(&query("*"), None, &window), &lines),
            Outcome(vec![1, 3], [1, 0])
        );
    }
}

#[test]
fn an_unknown_time_of_open_telemetry_gives_way_to_the_observed_one() {
    let owns =
        [r#""timeUnixNano":0"#, r#""timeUnixNano":"0""#, r#""a":1"#, r#""timeUnixNano":1e18"#];
    let lines =
        owns.map(|own| format!(r#"{{{own},"observedTimeUnixNano":"1740816300000000000"}}"#));
    let window = any().since("2025-03").unwrap();
    assert_eq!(lines.each_ref().map(|it| window.admits(&value(it))), [true, true, true, false]);
    let found = search(searcher(&query("*"), None, &window), &lines);
    assert_eq!(found, Outcome(vec![1, 2, 3], [0, 0]));
}

#[test]
fn inverting_leaves_the_narrowing_alone_and_only_what_would_be_selected_is_counted() {
    let narrowing = any().since("2025-01").unwrap().level(Level::Warn);
    let lines = [
        r#"{"a":1,"ts":"2025-03-01","level":"error"}"#,
        r#"{"a":2,"ts":"2025-03-01","level":"error"}"#,
        r#"{"a":2,"ts":"2020-03-01"}"#,
        r#"{"a":2,"level":"info"}"#,
        r#"{"a":2,"level":"error"}"#,
        r#"{"a":2}"#,
        r#"{"a":1,"ts":"2025-03-01"}"#,
    ];
    let searcher = searcher(&query("a = 1"), None, &narrowing);
    assert_eq!(search(searcher.clone(), &lines), Outcome(vec![1], [0, 1]));
    assert_eq!(search(searcher.clone().invert(true), &lines), Outcome(vec![2], [2, 1]));

    let entries = [
        "dn: a",
        &format!("j: {}", lines[0]),
        "",
        "dn: b",
        &format!("j: {}", lines[1]),
        "j: {\"a\":1,\"ts\":\"2020-03-01\"}",
        "",
        "dn: c",
    ];
    let searcher = searcher.attribute("j".parse().unwrap());
    assert_eq!(search(searcher.clone(), &entries), Outcome(vec![1], [0, 0]));
    assert_eq!(search(searcher.invert(true), &entries), Outcome(vec![4], [1, 1]));
}

#[test]
fn the_inner_object_comes_first_and_a_given_field_starts_outside() {
    let lines = [
        r#"{"time":"2020-01-01","log":"{\"ts\":\"2025-03-01\"}\n"}"#,
        r#"{"time":"2025-03-01","log":{"ts":"2020-01-01"}}"#,
        r#"{"time":"2025-03-01","log":"{}"}"#,
    ];
    let selected = |narrowing: Narrowing| {
        search(
            searcher(&query("*"), Some(&"log".into()), &narrowing.since("2025-01").unwrap()),
            &lines,
        )
        .0
    };
    assert_eq!(selected(any()), [1, 3]);
    assert_eq!(selected(any().time_field("time".into())), [2, 3]);
    assert_eq!(selected(any().time_field("log.ts".parse().unwrap())), [1]);
    assert_eq!(selected(any().time_field("ts".into())), [0; 0]);
}

#[test]
fn each_of_several_objects_stands_for_itself() {
    let objects = [r#"{"m":1,"level":"info"}"#, r#"{"m":2,"level":"error"}"#, r#"{"m":3}"#];
    let held = objects.map(|object| format!("{object:?}")).join(",");
    let wrapped = [objects.join(","), held].map(|all| format!(r#"{{"j":[{all}]}}"#));
    let entry = format!("dn: a\nj: {}", objects.join("\nj: "));
    let narrowing = any().level(Level::Warn);
    for (text, invert, selected, lacking) in [
        ("m = 1", false, 0, 0),
        ("m = 2", false, 1, 0),
        ("m = 3", false, 0, 1),
        ("m > 1", false, 1, 0),
        ("m = 1", true, 1, 0),
        ("m = 2", true, 0, 0),
    ] {
        let expected = Outcome(vec![1; selected], [0, lacking]);
        let of_entry = searcher(&query(text), None, &narrowing).attribute("j".parse().unwrap());
        assert_eq!(search(of_entry.invert(invert), &[&entry]), expected, "{text}");
        for narrowing in
            [narrowing.clone(), narrowing.clone().level_field("j.level".parse().unwrap())]
        {
            for record in &wrapped {
                let inside = searcher(&query(text), Some(&"j".into()), &narrowing);
                assert_eq!(
                    search(inside.invert(invert), &[record]),
                    expected,
                    "{text} on {record}"
                );
            }
        }
    }
}

#[test]
fn a_lack_is_explained_with_its_remedy() {
    let (narrowing, all) = (any().since("1h").unwrap().level(Level::Info), query("*"));
    let remedies = |record| {
        Explainer::for_query(&all).lacks(&narrowing, &value(record)).map(|it| it?.remedy().cloned())
    };
    let [when, sev] = ["a.when", "sev"].map(|path| path.parse().ok());
    assert_eq!(remedies(r#"{"ts":1e9,"level":30}"#), [None, None]);
    assert_eq!(
        remedies(r#"{"ts":"1.3.2025","level":"loud"}"#),
        [Some(Remedy::TimeFormat), Some(Remedy::LevelField(None))]
    );
    assert_eq!(
        remedies(r#"{"id":1740816300,"sev":"warn","a":{"when":"2025-03-01"}}"#),
        [Some(Remedy::TimeField(when)), Some(Remedy::LevelField(sev))]
    );
}

#[test]
fn a_search_agrees_with_the_plain_way() {
    let (mut selected, mut lacking) = (0, 0);
    for (query, mut generator) in queries(800) {
        generator.has_own_fields = true;
        let (narrowing, invert) = (generator.narrowing(), generator.random.bool());
        let inside = (generator.random.u8(..4) == 0).then(|| Path::from(generator.plain_name()));
        let explainer = inside
            .as_ref()
            .map_or(Explainer::for_query(&query), |path| Explainer::for_query_inside(path, &query));
        // The plain way tells only whether some inner object is admitted, not which.
        let in_array =
            inside.as_ref().map(|path| crate::support::query(&format!("{path} is array")));
        let has_several =
            |record: &str| in_array.as_ref().is_some_and(|it| it.matches(&value(record)).unwrap());
        let records = (0..40).map(|_| generator.record());
        let lines: Vec<String> = records
            .filter(|record| !record.contains(['\n', '\r']) && !has_several(record))
            .collect();
        let is_selected = |line: &String| {
            let record = value(line);
            explainer.explain(&record).verdict() == Ok(!invert)
                && explainer.admits(&narrowing, &record)
        };
        let expected: Vec<u64> =
            (1..).zip(&lines).filter(|(_, line)| is_selected(line)).map(|it| it.0).collect();
        let matcher = inside.as_ref().map_or_else(
            || Matcher::for_query(&query),
            |path| Matcher::for_query_inside(path, &query),
        );
        let mut counts = Vec::new();
        for (simd, skip) in Simd::available().flat_map(|simd| [(simd, false), (simd, true)]) {
            let searcher = Searcher::new(matcher.clone().simd(simd)).narrow(&narrowing);
            let Outcome(found, count) = search(searcher.invert(invert).skip_invalid(skip), &lines);
            assert_eq!(found, expected, "{simd}: {query} in {inside:?}, {narrowing:?}: {lines:#?}");
            counts.push(count);
        }
        assert!(counts.iter().all(|count| *count == counts[0]), "{query}: {counts:?}");
        (selected, lacking) = (selected + expected.len(), lacking + counts[0][0]);
    }
    assert!(selected > 1000 && lacking > 1000, "{selected}, {lacking}");
}
