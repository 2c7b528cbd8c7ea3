//! The matcher, on every vector path, against the plain evaluator.
//!
//! Input: a line of choices, a line with a query, then a record.

#![no_main]

use jsonfilter::{
    Case, Comparison, Explainer, Filter, InputLayout, MatchError, Matcher, Path, Query,
};
use jsonfilter::{Searcher, Simd, Substring, Value};
use jsonfilter_fuzz::{Choices, Selected, parse_query, parse_record, parts, search};
use libfuzzer_sys::{Corpus, fuzz_target};

fuzz_target!(|input: &[u8]| -> Corpus {
    let [choices, filter, record] = parts(input);
    let choices = &mut Choices::new(choices);
    let inside = choices.among(&[None, None, Some("a"), Some("a.b")]);
    let inside: Option<Path> = inside.map(|path| path.parse().unwrap());
    let padded = pad(record, choices);
    let Some(filter) = parse_query(filter).or_else(|| query_about(record, choices)) else {
        return Corpus::Reject;
    };
    let filter = if choices.below(3) == 2 { filter.loose() } else { filter };
    let matcher = match &inside {
        Some(path) => Matcher::for_query_inside(path, &filter),
        None => Matcher::for_query(&filter),
    };
    let expected = [record, &padded].map(|json| plain_verdict(&filter, inside.as_ref(), json));
    for simd in Simd::available() {
        let matcher = matcher.clone().simd(simd);
        let found = [record, &padded].map(|json| matcher.matches(&Box::<[u8]>::from(json)));
        assert_eq!(found, expected, "{simd}: {filter} inside {inside:?}");
    }
    if let [Ok(plain_matches), Ok(padded_matches)] = expected {
        let simd = choices.among(&Simd::available().collect::<Vec<_>>());
        check_as_lines(matcher.simd(simd), [(&padded, padded_matches), (record, plain_matches)]);
    }
    // Running out of steps takes too long to be worth repeating.
    if matches!(expected[0], Err(MatchError::StepLimit(_))) { Corpus::Reject } else { Corpus::Keep }
});

fn plain_verdict(filter: &Query, inside: Option<&Path>, json: &[u8]) -> Result<bool, MatchError> {
    let record = parse_record(json)?;
    Ok(match inside {
        Some(path) => Explainer::for_query_inside(path, filter).explain(&record).verdict()?,
        None => filter.matches(&record)?,
    })
}

/// Puts a member first, so that the record's own lie across the end of a block, vector or segment.
fn pad(record: &[u8], choices: &mut Choices) -> Vec<u8> {
    let Some(members) = record.strip_prefix(b"{") else { return record.to_vec() };
    let boundary: usize = choices.among(&[64, 128, 512, 1024, 2048, 4096, 16384]);
    let length = boundary.saturating_sub(r#"{"_":"","#.len() + choices.below(record.len()));
    let filler = choices.among(&["x", "é", r"\\", r#"","_":""#]);
    let padding = "x".repeat(length % filler.len()) + &filler.repeat(length / filler.len());
    [br#"{"_":""#, padding.as_bytes(), br#"","#, members].concat()
}

/// A test that one of the record's values nearly or just passes, which a fuzzed filter seldom is.
fn query_about(record: &[u8], choices: &mut Choices) -> Option<Query> {
    let record = parse_record(record).ok()?;
    let (path, value) = choose_value(&record, None, choices)?;
    let case = choices.among(&[Case::Ignore, Case::Sensitive]);
    let Value::String(text) = value else {
        return Filter::equals(path, value.clone(), case).ok().map(Query::from);
    };
    let recase = choices.among(&[str::to_owned, str::to_uppercase, str::to_lowercase]);
    let text = recase(&text.to_string_lossy());
    let (start, end) = text.split_at(text.floor_char_boundary(choices.below(text.len() + 1)));
    let parts = Substring::new().case(case);
    let filter = match choices.below(9) {
        6 => return Some(Query::text(end, case)),
        7 => return Query::or([start, end, "1", "ul"].map(|text| Query::text(text, case))).ok(),
        8 => {
            return format!(
                "*.{} co {}",
                Path::from(path.names().last()?.clone()),
                Value::from(end)
            )
            .parse()
            .ok();
        }
        0 => Filter::equals(path, text, case),
        1 => Filter::equals_any(path, [start, end, &text], case),
        2 => Filter::substring(path, parts.contains(end)),
        3 => Filter::substring(path, parts.starts_with(start).ends_with(end)),
        4 => Filter::compare(path, Comparison::less_than(text).or_equal().case(case)),
        _ => Filter::compare(path, Comparison::greater_than(start).case(case)),
    };
    filter.ok().map(Query::from)
}

fn choose_value<'a>(
    value: &'a Value,
    path: Option<Path>,
    choices: &mut Choices,
) -> Option<(Path, &'a Value)> {
    match value {
        _ if path.is_some() && choices.below(4) == 3 => Some((path?, value)),
        Value::Array(elements) if !elements.is_empty() => {
            choose_value(&elements[choices.below(elements.len())], path, choices)
        }
        Value::Object(object) if !object.is_empty() => {
            let (name, value) = object.iter().nth(choices.below(object.len()))?;
            let path = path.map_or_else(|| name.clone().into(), |path| path.then(name.clone()));
            choose_value(value, Some(path), choices)
        }
        _ => Some((path?, value)),
    }
}

/// A search scans many lines at once, and may pass over some if invalid ones are to be skipped.
fn check_as_lines(matcher: Matcher, records: [(&[u8], bool); 2]) {
    let (mut input, mut expected) = (Vec::new(), Vec::new());
    for (line, (record, matches)) in (1..).zip(records.repeat(2)) {
        if record.contains(&b'\n') || record.contains(&b'\r') {
            return;
        }
        input.extend([record, b"\n"].concat());
        expected.extend(matches.then_some(line));
    }
    let searcher = Searcher::new(matcher).layout(InputLayout::Lines).skip_invalid(true);
    let selected = Selected::among(&search(&searcher, &input));
    assert_eq!(selected.iter().map(|record| record.line).collect::<Vec<_>>(), expected);
}
