//! Queries and filters read back as written, and rewriting a filter keeps its meaning.
//!
//! Input: a line with a record, then a query.

#![no_main]

use jsonfilter::{Explainer, Filter, Query, Value};
use jsonfilter_fuzz::{assert_reads_back, parse_filter, parse_query, parse_record, parts};
use libfuzzer_sys::fuzz_target;
use serde::de::IgnoredAny;

fuzz_target!(|input: &[u8]| {
    let [json, text] = parts(input);
    let (query, filter) = (parse_query(text), parse_filter(text));
    assert_eq!(query.as_ref().and_then(|query| query.to_filter().ok()), filter);
    let Some(query) = query else { return };
    assert_eq!(query.to_expression().parse().as_ref(), Ok(&query), "{query}");
    let record = parse_record(json).ok();
    if let Some(filter) = filter {
        check_filter(&filter, record.as_ref());
    }
    for query in [query.clone().loose(), query] {
        if let Some(record) = &record
            && let Ok(verdict) = query.matches(record)
        {
            check_explanation(&query, json, record.clone(), verdict);
        }
    }
});

fn check_filter(filter: &Filter, record: Option<&Value>) {
    assert_reads_back(&filter.to_expression(), filter);
    assert_reads_back(&filter.to_string(), filter);

    let simplified = filter.simplify();
    assert_reads_back(&simplified.to_expression(), &simplified);
    assert_eq!(simplified.simplify().to_string(), simplified.to_string());
    if let Ok(normalized) = filter.to_normalized() {
        assert_eq!(Filter::from_json(&normalized).unwrap().to_normalized().unwrap(), normalized);
    }

    if let Some(record) = record
        && let Ok(verdict) = filter.matches(record)
    {
        assert_ne!(simplified.matches(record), Ok(!verdict), "{}", simplified.to_expression());
    }
}

fn check_explanation(query: &Query, json: &[u8], record: Value, verdict: bool) {
    let explainer = Explainer::for_query(query);
    let explanation = explainer.explain(&record);
    assert_eq!(explanation.verdict(), Ok(verdict), "{explanation}");
    assert!(explanation.to_string().starts_with(if verdict { '✓' } else { '✗' }));
    let report = serde_json::from_str::<IgnoredAny>(&explanation.to_json().to_string());
    assert!(report.is_ok(), "{report:?}");
    for span in explainer.highlights(json) {
        assert!(verdict && Value::from_slice(&json[span]).is_ok());
    }
    let sample = [record];
    let slips = explainer.slips(sample.clone()).iter().map(ToString::to_string).collect();
    let remarks = [query.warnings(), explainer.hints(&sample), slips].concat();
    assert!(remarks.iter().all(|remark| !remark.is_empty()));
}
