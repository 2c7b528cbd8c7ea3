//! Finding records: how the input arrives changes nothing, and none is lost or made up.
//!
//! Input: a line of choices, then what is searched.

#![no_main]

use jsonfilter::{Filter, InputLayout, Matcher, Searcher};
use jsonfilter_fuzz::{Choices, Selected, parse_record, parts, search, search_every_way};
use libfuzzer_sys::fuzz_target;

const LAYOUTS: [InputLayout; 3] = [InputLayout::Auto, InputLayout::Lines, InputLayout::Stream];

fuzz_target!(|input: &[u8]| {
    let [choices, input] = parts(input);
    let choices = &mut Choices::new(choices);
    let filter: Filter = choices.among(&["not x pr", "a = 1", "a co key"]).parse().unwrap();
    let (layout, invert, allow_prefix) = (choices.among(&LAYOUTS), choices.flag(), choices.flag());
    let limit = choices.flag().then(|| choices.below(100));
    let plain = Searcher::new(Matcher::new(&filter)).invert(invert);
    let mut searcher = plain.clone().layout(layout).allow_prefix(allow_prefix);
    if let Some(limit) = limit {
        searcher = searcher.max_record_size(limit);
    }
    let records = choices.among(&[None, None, Some("a"), Some("a.b")]);
    if let Some(path) = records {
        searcher = searcher.records(path.parse().unwrap());
    }
    let selected = search_every_way(&searcher, input, choices);
    let is_wanted =
        |json: &[u8]| parse_record(json).is_ok_and(|record| filter.matches(&record) == Ok(!invert));

    let objects = objects_of(&selected);
    assert!(objects.iter().all(|json| is_wanted(json)), "{selected:?}");
    assert!(selected.is_sorted_by_key(|record| record.line), "{selected:?}");

    // What is printed is NDJSON, which every layout reads alike.
    let printed: Vec<_> = selected.iter().map(|record| &record.bytes[..]).collect();
    let again = plain.layout(choices.among(&LAYOUTS)).encoding("utf-8".parse().unwrap());
    let printed = if allow_prefix { objects.join(&b'\n') } else { printed.join(&b'\n') };
    assert_eq!(objects_of(&Selected::among(&search(&again, &printed))), objects);

    if layout == InputLayout::Lines && limit.is_none() && records.is_none() && is_plain_text(input)
    {
        let lines = input.split(|&byte| byte == b'\n');
        for (number, line) in (1..).zip(lines).filter(|(_, line)| is_wanted(line)) {
            assert!(selected.iter().any(|record| record.line == number), "lost {line:?}");
        }
    }
});

fn objects_of(selected: &[Selected]) -> Vec<Vec<u8>> {
    selected.iter().flat_map(|record| record.objects.clone()).collect()
}

/// Whether the input cannot be taken for compressed or wide text, and has only LF for line ends.
fn is_plain_text(input: &[u8]) -> bool {
    input.starts_with(b"{") && !input.contains(&0) && !input.contains(&b'\r')
}
