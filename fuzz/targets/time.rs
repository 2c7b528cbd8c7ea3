//! Times read as jiff reads them, alike in a record and in a query, and in a narrowed search.
//!
//! Input: a line of choices, a line with a format or nothing, then a time or a record.

#![no_main]

use jiff::Timestamp;
use jsonfilter::{
    Clock, Explainer, InputLayout, Level, Matcher, Narrowing, Query, Searcher, Value,
};
use jsonfilter_fuzz::{Choices, Selected, parse_record, parts, search};
use libfuzzer_sys::fuzz_target;

fuzz_target!(|input: &[u8]| {
    let [choices, format, text] = parts(input);
    let choices = &mut Choices::new(choices);
    let zone =
        choices.among(&["UTC", "Europe/Paris", "Australia/Lord_Howe", "Pacific/Apia", "-23:59"]);
    let clock = Clock::new().zone(zone).unwrap();
    let (format, text) = (String::from_utf8_lossy(format), String::from_utf8_lossy(text));
    let own_format = clock.clone().format(&format).ok();
    if own_format.is_none() {
        check_with_jiff(&clock, &text);
    }
    let clock = own_format.unwrap_or(clock);
    check_span(&clock, &text);
    let record = if text.starts_with('{') {
        text.to_string()
    } else {
        format!("{{\"ts\":{}}}", Value::from(&*text))
    };
    let narrowing = Narrowing::new(clock).since("2001-01").unwrap();
    let narrowing = if choices.flag() { narrowing.level(Level::Info) } else { narrowing };
    check_search(&if choices.flag() { narrowing.loose() } else { narrowing }, &record);
});

fn check_with_jiff(clock: &Clock, text: &str) {
    let Some(time) = clock.read(&text.into()) else { return };
    if let Ok(theirs) = text.parse::<Timestamp>() {
        assert_eq!(time.unix_nanoseconds(), theirs.as_nanosecond());
    }
    // Years before 0 have a sign, and the offsets of old zones have seconds that are not shown.
    if time.unix_nanoseconds() > 1_000_000_000_000_000_000 {
        assert_eq!(clock.read(&clock.show(time).into()), Some(time));
    }
}

/// Whatever a record may have is also a span, which starts at that time.
fn check_span(clock: &Clock, text: &str) {
    let both = Narrowing::new(clock.clone()).since(text).and_then(|it| it.until(text));
    let window = both.map(|narrowing| narrowing.window());
    let is_ambiguous =
        window.as_ref().is_err_and(|error| error.to_string().contains("may be a date"));
    if let Some(time) = clock.read(&text.into()).filter(|_| text == text.trim() && !is_ambiguous) {
        assert_eq!(window.as_ref().unwrap().0, Some(time));
    }
    assert!(window.is_err() || window.is_ok_and(|(first, last)| first <= last));
}

fn check_search(narrowing: &Narrowing, json: &str) {
    let (Ok(record), false) = (parse_record(json.as_bytes()), json.contains(['\n', '\r'])) else {
        return;
    };
    let (all, is_admitted) = (Query::and([]).unwrap(), narrowing.admits(&record));
    let searcher =
        Searcher::new(Matcher::for_query(&all)).layout(InputLayout::Lines).narrow(narrowing);
    let selected = Selected::among(&search(&searcher, format!("{json}\n{json}\n").as_bytes()));
    assert_eq!(selected.len(), 2 * usize::from(is_admitted));
    let lacks = Explainer::for_query(&all).lacks(narrowing, &record);
    assert!(!is_admitted || lacks == [None, None]);
}
