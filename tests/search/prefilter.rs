//! Skipping invalid records lets lines go unchecked, which must change nothing that is selected.

use std::io::Cursor;

use jsonfilter::InputLayout;

use crate::support::{Transcript, searcher, text};

#[test]
fn lines_that_cannot_match_go_unchecked() {
    let input = "{\"k\":tru}\n{}\n".repeat(100) + "{\"k\":\"kiss\"}\n";
    let read = |filter| {
        Transcript::default().read(&searcher(filter).skip_invalid(true), Cursor::new(input.clone()))
    };
    let (quick, full) = (read("k = kiss"), read("k matches kiss"));
    assert_eq!(
        (full.summary.invalid, &full.events[..]),
        (100, &["201 {\"k\":\"kiss\"}".to_owned()][..])
    );
    assert_eq!(quick.events, full.events);
    assert!(quick.summary.invalid < 5, "{:?}", quick.summary);
}

#[test]
fn a_pattern_that_gives_up_is_reported_if_the_line_could_match() {
    let slow = |k| format!("{{\"k\":\"{k}\",\"s\":\"{}\"}}\n", "a".repeat(100));
    let input = format!("{{}}\n{}{}{{}}\n{{}}\n", slow("miss"), slow("kiss"));
    let searcher = searcher(r"s matches '(a*)*\1b' and k = kiss").skip_invalid(true);
    assert_eq!(Transcript::default().read(&searcher, Cursor::new(input)).events, ["3 undecided"]);
}

#[test]
fn the_same_is_selected_whatever_lines_come_together() {
    let lines: [&[u8]; 22] = [
        br#"{"k":"KISS/"}"#,
        br#"{"k":"\u212Aiss\/"}"#,
        "{\"k\":\"\u{212A}ıſſ/\"}".as_bytes(),
        "{\"k\":\"kİss/\"}".as_bytes(),
        b"{\"k\":\"\xFFx\"}",
        br#"{"k":"miss/"}"#,
        b"{}",
        b"{}{}",
        b"{}\r{}",
        b"{bad}",
        br#"{"a":{}"#,
        br#"{"a":[{}"#,
        br#"{"a": // }"#,
        br#"{"a": # }"#,
        br#"{"a":1, /* }"#,
        br#"*/ "k":"kiss/"}"#,
        br#"{"b":1},"k":"kiss/"}"#,
        br#"},"k":"kiss/"}"#,
        br#"  ,"k":"kiss/"}"#,
        b"[",
        b"{},",
        b"",
    ];
    let filters = ["k = kiss/", "k co SS/ and k sw k", "k = \"\u{FFFD}x\""];
    let layouts = [InputLayout::Auto, InputLayout::Lines, InputLayout::Stream];
    let mut random = fastrand::Rng::with_seed(1);
    let mut selected = 0;
    for filter in filters {
        for checking in layouts.map(|layout| searcher(filter).layout(layout).threads(1)) {
            let skipping = checking.clone().skip_invalid(true);
            for _ in 0..2000 {
                let chosen = (0..7).map(|_| lines[random.usize(..lines.len())]);
                let chosen: Vec<&[u8]> = [&b"{}"[..]].into_iter().chain(chosen).collect();
                let input = chosen.join(random.choice(["\n", "\r\n"]).unwrap().as_bytes());
                let read =
                    |searcher| Transcript::default().read(searcher, Cursor::new(input.clone()));
                let (full, quick) = (read(&checking), read(&skipping));
                assert_eq!(text(&quick.output), text(&full.output), "{filter}: {}", text(&input));
                assert!(quick.events.iter().all(|event| full.events.contains(event)));
                selected += full.summary.selected;
            }
        }
    }
    assert!(selected > 5000, "{selected}");
}
