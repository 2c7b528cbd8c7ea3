//! Fields, counts and surveys of random records, against their definitions over parsed values.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Cursor};
use std::ops::ControlFlow;

use jsonfilter::{
    Fields, Input, InputLayout, Matcher, OutputFormat, Record, Search, Searcher, Simd, Sink, Text,
    Value,
};

use crate::generate::Generator;
use crate::support::{query, seeds, value};

/// A member at any depth.
struct Member<'v> {
    names: Vec<&'v Text>,
    value: &'v Value,
    is_in_array: bool,
}

fn members<'v>(within: &'v Value, names: &[&'v Text], is_in_array: bool) -> Vec<Member<'v>> {
    match within {
        Value::Array(elements) => elements.iter().flat_map(|it| members(it, names, true)).collect(),
        Value::Object(object) => object
            .iter()
            .flat_map(|(name, value)| {
                let names = [names, &[name]].concat();
                let inner = members(value, &names, is_in_array);
                [Member { names, value, is_in_array }].into_iter().chain(inner)
            })
            .collect(),
        _ => Vec::new(),
    }
}

/// A random path: its names, and how many of them come before any `*`.
struct Way {
    text: String,
    names: Vec<Text>,
    star: Option<usize>,
}

impl Way {
    fn new(generator: &mut Generator) -> Way {
        let mut steps: Vec<_> =
            (0..generator.random.usize(1..3)).map(|_| generator.name()).collect();
        let name = |step: &String| match value(step) {
            Value::String(name) => name,
            other => panic!("{other}"),
        };
        let names = steps.iter().map(name).collect();
        let star = (generator.random.u8(..3) == 0).then(|| generator.random.usize(..steps.len()));
        star.inspect(|&place| steps.insert(place, "*".to_owned()));
        Way { text: steps.join("."), names, star }
    }

    fn found_in<'v>(&self, record: &'v Value) -> Vec<Member<'v>> {
        let own: Vec<&Text> = self.names.iter().collect();
        let leads_to = |Member { names, .. }: &Member| match self.star {
            None => *names == own,
            Some(star) => {
                names.len() >= own.len()
                    && names.starts_with(&own[..star])
                    && names.ends_with(&own[star..])
            }
        };
        members(record, &[], false).into_iter().filter(leads_to).collect()
    }
}

#[derive(Default)]
struct Renderings(Vec<String>);

impl Sink for Renderings {
    fn selected(&mut self, record: &Record<'_>) -> io::Result<ControlFlow<()>> {
        self.0.push(String::from_utf8(record.rendered().unwrap().to_vec()).unwrap());
        Ok(ControlFlow::Continue(()))
    }
}

/// Searches on each code path, with and without the indentation that keeps lines off the fast one.
fn searches(
    records: &[String],
    configure: impl Fn(Searcher) -> Searcher,
) -> impl Iterator<Item = (Vec<String>, Search)> {
    let ways = Simd::available().flat_map(|simd| [(simd, ""), (simd, " ")]);
    ways.map(move |(simd, indent)| {
        let text: String = records.iter().map(|record| format!("{indent}{record}\n")).collect();
        let searcher = configure(
            Searcher::new(Matcher::for_query(&query("*")).simd(simd))
                .layout(InputLayout::Stream)
                .threads(1),
        );
        let mut search = searcher.search_inputs([Input::from_reader("", Cursor::new(text))]);
        let mut renderings = Renderings::default();
        let summary = search.next_input().unwrap().search(&mut renderings).unwrap();
        assert_eq!(summary.selected, records.len() as u64, "{records:?}");
        (renderings.0, search)
    })
}

fn cases() -> impl Iterator<Item = (Vec<String>, [Way; 2], Fields)> {
    seeds(400).map(|mut generator| {
        let records = (0..6).map(|_| generator.record()).collect();
        let ways = [Way::new(&mut generator), Way::new(&mut generator)];
        let fields = format!("{}, {}", ways[0].text, ways[1].text).parse().unwrap();
        (records, ways, fields)
    })
}

/// A parsed object forgets where a repeated name stood, so order is left to other tests.
fn sorted<'v>(values: impl Iterator<Item = &'v Value>) -> Vec<String> {
    let mut texts: Vec<_> = values.map(Value::to_string).collect();
    texts.sort();
    texts
}

#[test]
fn a_field_is_what_its_path_finds() {
    let mut seen = [0; 3];
    for (records, ways, fields) in cases() {
        let names: Vec<_> = fields.names().collect();
        for (objects, _) in
            searches(&records, |it| it.fields(fields.clone())).filter(|_| names[0] != names[1])
        {
            for (record, object) in records.iter().zip(&objects) {
                let (parsed, Value::Object(flat)) = (value(record), value(object)) else {
                    panic!()
                };
                for (way, name) in ways.iter().zip(&names) {
                    let found = way.found_in(&parsed);
                    let is_many = way.star.is_some() || found.iter().any(|it| it.is_in_array);
                    let (kind, given) = match flat.iter().find(|it| it.0 == name).map(|it| it.1) {
                        None => (0, Vec::new()),
                        Some(Value::Array(all)) if is_many && !all.is_empty() => {
                            (1, sorted(all.iter()))
                        }
                        Some(one) if !is_many => (2, vec![one.to_string()]),
                        Some(other) => panic!("{} in {record} is {other}", way.text),
                    };
                    assert_eq!(
                        given,
                        sorted(found.iter().map(|it| it.value)),
                        "{} in {record}",
                        way.text
                    );
                    seen[kind] += 1;
                }
            }
        }
    }
    assert!(seen.iter().all(|&count| count > 1000), "{seen:?}");
}

fn cells(value: &Value) -> Vec<String> {
    match value {
        Value::Array(elements) => elements.iter().flat_map(cells).collect(),
        Value::String(text) => vec![text.to_string()],
        other => vec![other.to_string()],
    }
}

#[test]
fn a_record_counts_once_in_each_of_its_combinations() {
    let mut rows = 0;
    // A parsed object forgets its spelling.
    let has_no_object = |row: &Vec<String>| !row.iter().any(|cell| cell.starts_with('{'));
    for (records, ways, fields) in cases() {
        let mut expected = BTreeMap::<Vec<String>, u64>::new();
        for record in records.iter().map(|record| value(record)) {
            let [firsts, seconds] = ways.each_ref().map(|way| {
                let all: BTreeSet<_> =
                    way.found_in(&record).iter().flat_map(|it| cells(it.value)).collect();
                if all.is_empty() { [String::new()].into() } else { all }
            });
            for (first, second) in
                firsts.iter().flat_map(|one| seconds.iter().map(move |it| (one, it)))
            {
                *expected.entry(vec![first.clone(), second.clone()]).or_default() += 1;
            }
        }
        let mut expected: Vec<_> = expected.into_iter().filter(|it| has_no_object(&it.0)).collect();
        expected.sort_by_key(|&(_, count)| u64::MAX - count);
        for (_, search) in
            searches(&records, |it| it.fields(fields.clone()).format(OutputFormat::CountBy))
        {
            let counts = search.into_counts();
            let found =
                counts.rows().map(|row| (row.cells().map(String::from).collect(), row.count()));
            let found: Vec<_> = found.filter(|it| has_no_object(&it.0)).collect();
            assert_eq!(found, expected, "{fields:?} in {records:?}");
        }
        rows += expected.len();
    }
    assert!(rows > 1000, "{rows}");
}

#[test]
fn a_survey_lists_the_paths_that_lead_to_more_than_objects() {
    let is_object = |value: &Value| matches!(value, Value::Object(_));
    let is_leaf = |member: &Member| match member.value {
        Value::Array(all) => all.is_empty() || !all.iter().all(is_object),
        other => !is_object(other),
    };
    let mut rows = 0;
    for (records, ..) in cases() {
        let mut expected = BTreeMap::<String, (BTreeSet<usize>, BTreeSet<&str>)>::new();
        for (number, record) in records.iter().map(|record| value(record)).enumerate() {
            for Member { names, value, .. } in
                members(&record, &[], false).into_iter().filter(is_leaf)
            {
                let quoted: Vec<_> =
                    names.iter().map(|&it| Value::String(it.clone()).to_string()).collect();
                let path: jsonfilter::Path = quoted.join(".").parse().unwrap();
                let (numbers, types) = expected.entry(path.to_string()).or_default();
                numbers.insert(number);
                types.insert(value.value_type().name());
            }
        }
        let expected: Vec<_> = expected
            .into_iter()
            .map(|(path, (numbers, types))| (path, numbers.len() as u64, types))
            .collect();
        for (_, search) in searches(&records, |it| it.format(OutputFormat::Survey)) {
            let survey = search.into_survey();
            let found = survey.rows().map(|row| {
                (row.path().to_string(), row.records(), row.types().map(|it| it.name()).collect())
            });
            assert_eq!(found.collect::<Vec<_>>(), expected, "{records:?}");
        }
        rows += expected.len();
    }
    assert!(rows > 1000, "{rows}");
}

#[test]
fn very_many_values_are_printed_in_order() {
    let numbers = Vec::from_iter((0..30_000).map(|n| n.to_string()));
    let members: Vec<_> =
        numbers.iter().map(|n| format!(r#""k{n}":{{"a":{n},"b":[{n}]}}"#)).collect();
    let record = format!(r#"{{"k7":{{"a":0}},{},"c":1}}"#, members.join(","));
    let (a, b) = (numbers.join(","), numbers.join("],["));
    let expected = format!(r#"{{"*.a":[{a}],"*.b":[[{b}]],"c":1}}"#);
    for (objects, _) in searches(&[record], |it| it.fields("*.a,*.b,c".parse().unwrap())) {
        assert!(objects == [&*expected]);
    }
}

#[test]
fn spellings_of_one_value_do_not_crowd_others_out_of_the_counts() {
    let surrogates = |n: u32| format!(r#""\u{:x}\u{:x}""#, 0xD800 + n / 256, 0xD800 + n % 256);
    let values: Vec<_> = (0..30_000).map(surrogates).collect();
    let record = format!(r#"{{"a":[{},"last"],"b":["last"]}}"#, values.join(","));
    let count_by = |it: Searcher| it.fields("a,b".parse().unwrap()).format(OutputFormat::CountBy);
    for (_, search) in searches(&[record], count_by) {
        let counts = search.into_counts();
        let rows: Vec<String> = counts.rows().map(|row| row.cells().collect()).collect();
        assert_eq!(rows, ["lastlast", "\u{FFFD}\u{FFFD}last"]);
    }
}
