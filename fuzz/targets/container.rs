//! Containers' logs: any bytes are read alike however they arrive, and wrapping lines changes nothing.
//!
//! Input: a line of choices, then what is searched, both as it is and wrapped.

#![no_main]

use jsonfilter::{InputLayout, Matcher, Query, Searcher};
use jsonfilter_fuzz::{Choices, Selected, parts, search, search_every_way};
use libfuzzer_sys::fuzz_target;

const TIME: &str = "2026-03-04T10:01:17.25Z";

fuzz_target!(|input: &[u8]| {
    let [choices, input] = parts(input);
    let choices = &mut Choices::new(choices);
    let query: Query =
        choices.among(&["*", "a = 1", "key", "%time since 2026-03"]).parse().unwrap();
    let searcher = Searcher::new(Matcher::for_query(&query)).include_text(choices.flag());
    let unwrapping = searcher.clone().layout(InputLayout::Container);
    let limit = choices.among(&[Searcher::DEFAULT_MAX_RECORD_SIZE, 20, 90]);
    search_every_way(&unwrapping.clone().max_record_size(limit), input, choices);

    // A runtime gives each line a time, and keeps as they are only lines of plain text.
    let is_plain = |text: &&str| text.chars().all(|it| it == '\n' || it >= ' ' && it != '\u{FEFF}');
    let text = str::from_utf8(input).ok().filter(is_plain);
    if let Some(text) = text.filter(|_| !query.to_expression().contains("%time")) {
        let wrapped = wrap(text, choices);
        let as_lines = searcher.layout(InputLayout::Lines).encoding("utf-8".parse().unwrap());
        // The blank lines keep the rest from being taken for compressed data.
        let expected = Selected::among(&search(&as_lines, format!("\n\n\n\n{text}\n").as_bytes()));
        let found = search_every_way(&unwrapping, wrapped.as_bytes(), choices);
        let bytes = |records: Vec<Selected>| Vec::from_iter(records.into_iter().map(|it| it.bytes));
        assert_eq!(bytes(found), bytes(expected), "{wrapped}");
    }
});

/// Each line of `text` in one or two pieces, as containerd or as Docker would keep them.
fn wrap(text: &str, choices: &mut Choices) -> String {
    let is_cri = choices.flag();
    let piece = |piece: &str, is_last: bool| match is_cri {
        true => format!("{TIME} stdout {} {piece}\n", if is_last { 'F' } else { 'P' }),
        false => {
            let log = serde_json::Value::from([piece, if is_last { "\n" } else { "" }].concat());
            format!("{{\"log\":{log},\"stream\":\"stdout\",\"time\":\"{TIME}\"}}\n")
        }
    };
    let line = |line: &str| match line.split_at(line.floor_char_boundary(choices.below(40))) {
        ("", rest) => piece(rest, true),
        (first, rest) => piece(first, false) + &piece(rest, true),
    };
    text.split('\n').map(line).collect()
}
