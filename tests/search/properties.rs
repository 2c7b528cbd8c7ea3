use fastrand::Rng;
use jsonfilter::InputLayout;

use crate::forms::pretty;
use crate::support::{everything, search_by, searcher, text};

fn record(rng: &mut Rng, id: usize) -> String {
    let more = ["", r#","s":"}\"{é""#, r#","in":[{"id":0},{}]"#, r#", "n" : -1.5e3"#];
    format!(r#"{{"id":{id}{}{}}}"#, rng.choice(more).unwrap(), rng.choice(more).unwrap())
}

fn junk(rng: &mut Rng) -> Vec<u8> {
    let whole = record(rng, 0).into_bytes();
    let cut = rng.usize(1..whole.len() - 1);
    let words = ["text", "[INFO] a", "{", "}", "[", "]", "\"", "7", "[{}]", "/* a", "  at a.b()"];
    match rng.u8(..5) {
        0 => whole[..cut].to_vec(),
        1 => [b"x", &whole[cut..]].concat(),
        2 => [&whole[..cut], &whole, b"x"].concat(),
        3 => [&whole, &b" x"[..]].concat(),
        _ => rng.choice(words).unwrap().into(),
    }
}

#[test]
fn among_junk_every_record_is_judged_once_and_every_junk_line_counted() {
    for seed in 0..200 {
        let mut rng = Rng::with_seed(seed);
        let (mut input, mut records, mut junk_lines) = (Vec::new(), Vec::new(), Vec::new());
        for line in 1..rng.usize(1..60) {
            if rng.bool() {
                let record = record(&mut rng, line);
                input.extend(record.bytes());
                records.push(format!("{line} {record}"));
            } else {
                let junk = junk(&mut rng);
                junk_lines.push(Some(text(&junk)));
                input.extend(junk);
            }
            input.extend(rng.choice(["\n", "\r\n", "\r"]).unwrap().bytes());
        }
        let sizes = [rng.usize(1..20), rng.usize(20..300)];
        let mut found = search_by(&everything().layout(InputLayout::Lines), &input, sizes);
        found.events.retain(|event| !event.split(' ').next().unwrap().contains(':'));
        assert_eq!(found.events, records, "seed {seed}");
        assert_eq!(found.invalid, junk_lines, "seed {seed}");
        let counts = (found.summary.records as usize, found.summary.invalid as usize);
        assert_eq!(counts, (records.len(), junk_lines.len()), "seed {seed}");
    }
}

#[test]
fn a_changed_byte_in_a_pretty_record_costs_no_other() {
    for seed in 0..1000 {
        let mut rng = Rng::with_seed(seed);
        let records: Vec<_> = (1..=4).map(|id| record(&mut rng, id)).collect();
        let (mut input, margin) = match rng.bool() {
            true => (pretty(&format!("[{}]", records.join(","))).into_bytes(), "  "),
            false => {
                (records.iter().flat_map(|json| (pretty(json) + "\n").into_bytes()).collect(), "")
            }
        };
        let find = |what: &str, from| from + text(&input[from..]).find(what).unwrap();
        let start = find("\"id\": 2", 0);
        let at = rng.usize(start..find(&format!("\n{margin}}}"), start));
        if !input[at].is_ascii_whitespace() {
            input[at] = rng.choice(*b"{}[]\",:x\\ ").unwrap();
        }
        let found = search_by(&searcher("not (id = 2)"), &input, [rng.usize(1..100)]);
        let mut ids: Vec<_> = text(&found.output)
            .lines()
            .map(|line| line.chars().take(7).collect::<String>())
            .collect();
        // The change may leave a valid record without its `id`.
        ids.retain(|id| id.starts_with("{\"id\":") && id != "{\"id\":\"");
        assert_eq!(ids, ["{\"id\":1", "{\"id\":3", "{\"id\":4"], "{}", text(&input));
    }
}

#[rustfmt::skip]
pub const PIECES: [&[u8]; 40] = [
    b"{", b"}", b"[", b"]", b",", b":", b"\"", b"\\", b" ", b"  ", b"\n", b"\n", b"\n", b"\n\n", b"\r",
    b"\r\n", b"\0", b"\0\0\0", b"\x1e", b"\xEF\xBB\xBF", b"\xEF", b"#", b"//", b"/* ", b"*/", b"1",
    b"x", b"{}", b"{}\n", b"{\"k\":1}", b"{\"k\":1}\n", b"{\"k\":", b"\"k\":", b"[{\"k\":1},",
    b"{\n  \"k\": 1\n}\n", b"{\"k\":\"\xE9\"}", b"\ndn: a\n", b"j: ", b"j:: e30", b"\n ",
];

#[test]
fn no_input_is_read_differently_for_how_it_arrives() {
    let layouts = [InputLayout::Auto, InputLayout::Lines, InputLayout::Stream, InputLayout::Ldif];
    let seeds = std::env::var("JSONFILTER_SEEDS").map_or(3000, |count| count.parse().unwrap());
    for seed in 0..seeds {
        let mut rng = Rng::with_seed(seed);
        // With the encoding named, NULs are not taken for UTF-16.
        let searcher = searcher("k = 1")
            .encoding("utf-8".parse().unwrap())
            .attribute("j".parse().unwrap())
            .layout(rng.choice(layouts).unwrap())
            .invert(rng.bool())
            .allow_prefix(rng.u8(..5) == 0)
            .max_record_size(if rng.bool() { rng.usize(..30) } else { 1000 });
        let searcher = if seed % 3 == 0 { searcher.records("k".into()) } else { searcher };
        let pieces: Vec<_> = (0..rng.usize(..50)).map(|_| rng.choice(PIECES).unwrap()).collect();
        let input = pieces.concat();
        let found = search_by(&searcher, &input, [1, rng.usize(2..40)]);
        assert!(input.len() as u64 - found.summary.bytes <= 3, "seed {seed}");
    }
}

/// Reads of one byte leave each element to a step of its own, and longer ones to the fast path.
#[test]
fn an_array_on_one_line_is_read_the_same_in_runs_and_on_threads() {
    for seed in 0..300 {
        let mut rng = Rng::with_seed(seed);
        let mut input = b"[".to_vec();
        for id in 0..rng.usize(..150) {
            match rng.u8(..60) {
                0 => input.extend(junk(&mut rng)),
                1 => input.extend(rng.choice(PIECES).unwrap()),
                _ => input.extend(record(&mut rng, id % 3).bytes()),
            }
            let odd = rng.choice(["", " ,", ",,", ",\t", ",\n", "]["]).unwrap();
            input.extend(if rng.u8(..40) == 0 { odd } else { [",", ", "][id % 2] }.bytes());
        }
        let searcher = searcher("id = 1").max_record_size(rng.choice([40, 1000]).unwrap());
        let found = search_by(&searcher, &input, [1, rng.usize(50..200), rng.usize(200..900)]);
        assert_eq!(found.summary.bytes, input.len() as u64, "seed {seed}");
    }
}
