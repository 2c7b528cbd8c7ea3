//! Expressions and JSON filters read back as written, and rewriting one keeps its meaning.
//!
//! Input: a line with a record, then a filter.

#![no_main]

use jsonfilter::{Explainer, Filter, Value};
use jsonfilter_fuzz::{assert_reads_back, parse_filter, parse_record, parts};
use libfuzzer_sys::fuzz_target;
use serde::de::IgnoredAny;

fuzz_target!(|input: &[u8]| {
    let [json, text] = parts(input);
    let Some(filter) = parse_filter(text) else { return };
    assert_reads_back(&filter.to_expression(), &filter);
    assert_reads_back(&filter.to_string(), &filter);

    let simplified = filter.simplify();
    assert_reads_back(&simplified.to_expression(), &simplified);
    assert_eq!(simplified.simplify().to_string(), simplified.to_string());
    if let Ok(normalized) = filter.to_normalized() {
        assert_eq!(Filter::from_json(&normalized).unwrap().to_normalized().unwrap(), normalized);
    }

    let Ok(record) = parse_record(json) else { return };
    let Ok(verdict) = filter.matches(&record) else { return };
    assert_ne!(simplified.matches(&record), Ok(!verdict), "{}", simplified.to_expression());
    check_explanation(&filter, json, record, verdict);
});

fn check_explanation(filter: &Filter, json: &[u8], record: Value, verdict: bool) {
    let explainer = Explainer::new(filter);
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
    let remarks = [filter.warnings(), explainer.hints(&sample), slips].concat();
    assert!(remarks.iter().all(|remark| !remark.is_empty()));
}
