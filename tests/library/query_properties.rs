//! Random queries against their definitions, which are written out here in the slowest way.

use jsonfilter::{Explainer, Parser, Query, Value};

use crate::generate::Generator;
use crate::support::{assert_query_selects, filter, queries, query, seeds, value};

/// Every value in `value` with the names that lead to it, and whether it is an element.
fn descendants<'v>(
    value: &'v Value,
    names: &[String],
    all: &mut Vec<(Vec<String>, &'v Value, bool)>,
) {
    match value {
        Value::Array(elements) => elements.iter().for_each(|element| {
            all.push((names.to_vec(), element, true));
            descendants(element, names, all);
        }),
        Value::Object(object) => object.iter().for_each(|(name, member)| {
            let names = [names, &[name.to_string()]].concat();
            all.push((names.clone(), member, false));
            descendants(member, &names, all);
        }),
        _ => {}
    }
}

fn all_in(record: &Value) -> Vec<(Vec<String>, &Value, bool)> {
    let mut all = Vec::new();
    descendants(record, &[], &mut all);
    all
}

#[track_caller]
fn assert_verdict(query: &Query, record: &str, verdict: bool, counts: &mut [u32; 2]) {
    let lists = [&[record][..], &[]];
    assert_query_selects(query, lists[usize::from(!verdict)], lists[usize::from(verdict)]);
    counts[usize::from(verdict)] += 1;
}

/// So it is never found in a name, across two values or inside an escape.
#[test]
fn a_text_is_found_where_co_finds_it_in_some_value() {
    let mut counts = [0, 0];
    for mut generator in seeds(1500).map(Generator::for_logs) {
        let count = generator.random.choice([1, 1, 5]).unwrap();
        let texts: Vec<String> = (0..count).map(|_| generator.text()).collect();
        let in_one = filter(&format!("v co {}", texts.join(" or v co ")));
        for _ in 0..4 {
            let record = generator.record();
            let verdict = all_in(&value(&record)).into_iter().any(|(_, found, _)| {
                let text = match found {
                    Value::Array(_) | Value::Object(_) => return false,
                    Value::String(_) => found.clone(),
                    _ => found.to_string().into(),
                };
                in_one.matches(&Value::Object([("v", text)].into_iter().collect())).unwrap()
            });
            assert_verdict(&query(&texts.join(" or ")), &record, verdict, &mut counts);
        }
    }
    assert!(counts.iter().all(|&count| count > 1500), "{counts:?}");
}

/// A path's names, with `None` for its `*`.
fn fits(steps: &[Option<String>], names: &[String]) -> bool {
    match (steps, names) {
        ([], _) => names.is_empty(),
        ([None], _) => !names.is_empty(),
        ([None, rest @ ..], _) => (0..names.len()).any(|skipped| fits(rest, &names[skipped..])),
        ([Some(step), steps @ ..], [name, names @ ..]) => step == name && fits(steps, names),
        _ => false,
    }
}

fn loosened(name: &str) -> Vec<String> {
    name.split('.').map(|piece| piece.to_uppercase().to_lowercase()).collect()
}

#[test]
fn a_path_leads_once_to_each_value_whose_names_fit() {
    let mut counts = [0, 0];
    for mut generator in seeds(2000).map(Generator::for_logs) {
        let mut written: Vec<String> =
            (0..generator.random.usize(..4)).map(|_| generator.name()).collect();
        let is_loose = generator.random.bool();
        if written.is_empty() || !is_loose || generator.random.bool() {
            written.insert(generator.random.usize(..=written.len()), "*".to_owned());
        }
        let pieces = |name: &str| if is_loose { loosened(name) } else { vec![name.to_owned()] };
        let steps = written.iter().flat_map(|step| match step.parse() {
            Ok(Value::String(name)) => pieces(&name.to_string()).into_iter().map(Some).collect(),
            _ => vec![None],
        });
        let steps: Vec<_> = steps.collect();
        let exact = query(&format!("{} exists", written.join(".")));
        let test = if is_loose { exact.loose() } else { exact };

        let record = generator.record();
        let parsed = value(&record);
        let ends = all_in(&parsed).into_iter().filter(|(names, _, is_element)| {
            !is_element && fits(&steps, &names.iter().flat_map(|it| pieces(it)).collect::<Vec<_>>())
        });
        let count = ends.count();
        assert_verdict(&test, &record, count > 0, &mut counts);
        let Value::Object(report) = test.explain(&parsed).to_json() else { unreachable!() };
        let found = report.get("found").unwrap();
        assert!(
            matches!(found, Value::Array(it) if it.len() == count),
            "{test} on {record}: {found}"
        );
    }
    assert!(counts.iter().all(|&count| count > 400), "{counts:?}");
}

#[test]
fn an_expression_reads_back_the_same() {
    let mut local = 0;
    for mut generator in seeds(5000).map(Generator::for_logs) {
        let (text, clock) = (generator.query(), generator.clock());
        let read = |text: &str| Parser::new().clock(&clock).parse_query(text).expect(text).query;
        let (query, written) = (read(&text), read(&text).to_expression());
        assert_eq!(read(&written), query, "{text} became {written}");
        assert_eq!(read(&written).to_expression(), written);

        // It is a filter by both ways or by neither.
        assert_eq!(
            Parser::new().parse(&text).ok().map(|it| it.filter),
            query.to_filter().ok(),
            "{text}"
        );
        local += u32::from(query.to_filter().is_err());
    }
    assert!(local > 2500, "{local}");
}

#[test]
fn a_filter_is_the_same_as_a_query() {
    for mut generator in seeds(2000) {
        let filter = filter(&generator.filter());
        for text in [filter.to_string(), filter.to_expression()] {
            assert_eq!(query(&text).to_filter().as_ref(), Ok(&filter));
            assert_eq!(query(&text).to_expression(), filter.to_expression());
        }
    }
}

#[test]
fn an_explanation_has_the_verdict_and_advice_is_never_blank() {
    for (query, mut generator) in queries(2000) {
        let sample: Vec<Value> = (0..4).map(|_| value(&generator.record())).collect();
        for record in &sample {
            let explanation = query.explain(record);
            assert_eq!(explanation.verdict(), query.matches(record), "{explanation}");
        }
        let explainer = Explainer::for_query(&query);
        let slips = explainer.slips(sample.clone()).iter().map(ToString::to_string).collect();
        assert!([explainer.hints(&sample), slips].concat().iter().all(|it| !it.is_empty()));
    }
}
