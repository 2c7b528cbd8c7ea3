//! Long runs of lines are taken many at a time, which must change nothing.

use std::io::Cursor;

use fastrand::Rng;
use jsonfilter::{InputLayout, Searcher};

use crate::support::{Transcript, searcher, text};

/// Each line is `usual`, or now and then `odd`.
fn lines(random: &mut Rng, usual: &[&str], odd: &[&str]) -> Vec<u8> {
    let ends = random.choice([&["\n"][..], &["\r\n"], &["\r"], &["\n", "\r", "\r\n"]]).unwrap();
    let rarity = random.choice([3, 30, 300]).unwrap();
    let line = |_| {
        let kinds = if random.u32(..rarity) == 0 { odd } else { usual };
        [*random.choice(kinds).unwrap(), *random.choice(ends).unwrap()].concat()
    };
    (0..600).map(line).collect::<String>().into_bytes()
}

fn read(searcher: &Searcher, input: &[u8]) -> Transcript {
    Transcript::default().read(searcher, Cursor::new(input.to_vec()))
}

/// The records of a sample are taken one by one.
fn read_in_steps(searcher: &Searcher, input: &[u8]) -> Transcript {
    let mut found = read(&searcher.clone().sample(u64::MAX).max_sample_size(usize::MAX), input);
    found.events.retain(|event| event.split(' ').nth(1) != Some("sample"));
    found
}

#[test]
fn prefixes_and_line_ends_are_read_as_in_steps() {
    let usual = ["\x1b[36mweb |\x1b[0m {\"k\":1}", " [x] {\"k\":2,\"o\":{\"k\":1}}", "é{\"k\":1}"];
    let odd = [
        r#"{"k":1}"#,
        r#"  {"k":1}"#,
        r#"# {"k":1}"#,
        r#"// {"k":1}"#,
        r#"/* {"k":2} */ {"k":1}"#,
        "\u{FEFF}{\"k\":1}",
        "cut\0{\"k\":1}",
        "cut\x1e x {\"k\":1}",
        r#"{pod} {"k":1}"#,
        r#"x {"k":2}{"k":1}"#,
        r#"x {"o":{"k":1}"#,
        r#"x {"k":1},"#,
        r#"x {"k":1} "#,
        r#"x {"k":1,"n":NaN}"#,
        r#"x {"k":1/**/}"#,
        "text}",
        "",
    ];
    let mut selected = 0;
    for mut random in (0..300).map(Rng::with_seed) {
        let allow_prefix = random.u8(..4) > 0;
        let usual = if allow_prefix { &usual } else { &[r#"{"k":1}"#, r#"{"k":2}"#, "{}"] };
        let input = lines(&mut random, usual, &odd);
        let layout = random.choice([InputLayout::Auto, InputLayout::Lines, InputLayout::Stream]);
        let searcher = searcher("k = 1")
            .allow_prefix(allow_prefix)
            .layout(layout.unwrap())
            .invert(random.bool())
            .strict(random.bool())
            .max_record_size(random.choice([25, 1000]).unwrap());
        let found = read(&searcher, &input);
        assert_eq!(found, read_in_steps(&searcher, &input), "{}", text(&input));
        selected += found.summary.selected;
    }
    assert!(selected > 30_000, "{selected}");
}

#[test]
fn lines_that_go_unchecked_are_still_counted() {
    let usual = [
        r#"{"k":"miss"}"#,
        "{}",
        r#"{"k":"a text that is longer than a block of 64 bytes","n":1}"#,
    ];
    let odd = [
        r#"{"k":"KISS"}"#,
        r#"{"k":"\u006biss"}"#,
        "{\"k\":\"\u{212A}iss\"}",
        "{\"a\":\t1}",
        r#"{"a":"*"}"#,
        "{\"a\":1, /* }\n{}\n{}\n{ */ \"k\":\"kiss\"}",
        "{\"a\":\n1,\"k\":\"kiss\"}",
        "",
    ];
    let mut selected = 0;
    for mut random in (0..300).map(Rng::with_seed) {
        let (input, checking) = (lines(&mut random, &usual, &odd), searcher("k = kiss"));
        let (full, quick) = (read(&checking, &input), read(&checking.skip_invalid(true), &input));
        assert_eq!(text(&quick.output), text(&full.output), "{}", text(&input));
        assert!(quick.events.iter().all(|event| full.events.contains(event)), "{}", text(&input));
        selected += full.summary.selected;
    }
    assert!(selected > 5000, "{selected}");
}
