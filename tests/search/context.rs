//! The records around those that are selected, however the input is cut.

use std::fs::File;
use std::io::Write;
use std::num::NonZero;

use fastrand::Rng;
use jsonfilter::{Clock, Narrowing};

use crate::support::{Transcript, assert_events, search_by, searcher};

/// What a sink hears of `lines`, of which those with `"k":1` match and those without `{` are skipped.
fn expected(lines: &[String], before: usize, after: usize, most: usize) -> Vec<String> {
    let records: Vec<_> = (1..).zip(lines).filter(|(_, line)| line.contains('{')).collect();
    let matches = (0..records.len()).filter(|&place| records[place].1.contains("\"k\":1"));
    let mut marks = vec![None; records.len()];
    for place in matches.take(most) {
        let around = place.saturating_sub(before)..records.len().min(place + after + 1);
        marks[around].iter_mut().for_each(|mark| *mark = mark.or(Some('-')));
        marks[place] = Some(' ');
    }
    let event = |((line, text), mark): (&(u64, &String), Option<char>)| {
        Some(format!("{line}{}{text}", mark?))
    };
    records.iter().zip(marks).filter_map(event).collect()
}

fn log(random: &mut Rng, count: usize, one_in: u32) -> Vec<String> {
    let line = |number| match random.u8(..20) {
        0 => "no record".to_owned(),
        1 => String::new(),
        kind => {
            let (indent, k) =
                (if kind == 2 { " " } else { "" }, u8::from(random.u32(..one_in) == 0));
            format!(
                r#"{indent}{{"ts":{},"k":{k},"s":"{}"}}"#,
                1_740_000_000 + number,
                " ".repeat(random.usize(..90))
            )
        }
    };
    (0..count).map(line).collect()
}

#[track_caller]
fn check(random: &mut Rng, lines: &[String], reach: usize, sizes: &[usize]) {
    let (before, after) = (random.usize(..=reach), random.usize(..=reach));
    let most = random.choice([1, 3, usize::MAX, usize::MAX]).unwrap();
    let searcher = searcher("k = 1")
        .skip_invalid(true)
        .context(before as u64, after as u64)
        .max_selected(NonZero::new(most as u64).unwrap());
    let text = lines.join("\n");
    let heard = search_by(&searcher, text.as_bytes(), sizes.iter().copied()).events;
    assert!(heard == expected(lines, before, after, most), "-B{before} -A{after} -m{most}");
}

#[test]
fn context_does_not_depend_on_where_reads_end() {
    let mut random = Rng::with_seed(1);
    for _ in 0..150 {
        let lines = log(&mut random, 30, 6);
        check(&mut random, &lines, 4, &[1, 50, 200]);
    }
}

#[test]
fn context_crosses_blocks() {
    let mut random = Rng::with_seed(2);
    for (one_in, reach) in [(3, 2), (40, 5), (40, 30), (9000, 3), (9000, 8000), (20_000, 15_000)] {
        let lines = log(&mut random, 60_000, one_in);
        (0..3).for_each(|_| check(&mut random, &lines, reach, &[usize::MAX]));
    }
}

#[test]
fn any_layout_has_context() {
    let searcher = searcher("k = 1").context(1, 1);
    let events = [r#"1-{"k":2}"#, r#"1 {"k":1}"#, r#"1-{"k":3}"#];
    assert_events(&searcher, r#"[{"k":0},{"k":2},{"k":1},{"k":3},{"k":4}]"#, &events);
    let wrapper = r#"{"a":[{"k":0},{"k":2}]}{"a":[{"k":1},{"k":3},{"k":4}]}"#;
    assert_events(&searcher.clone().records("a".parse().unwrap()), wrapper, &events);
    let entries: String = (0..4).map(|k| format!("dn: cn={k}\nj: {{\"k\":{k}}}\n\n")).collect();
    assert_events(
        &searcher.attribute("j".parse().unwrap()),
        entries,
        &["1-cn=0", "4 cn=1", "7-cn=2"],
    );
}

#[test]
fn context_reaches_out_of_a_sorted_window() {
    let lines = log(&mut Rng::with_seed(3), 100_000, 50);
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(lines.join("\n").as_bytes()).unwrap();
    let window =
        Narrowing::new(Clock::new()).since("1740050000").unwrap().until("1740050400").unwrap();
    for (before, after) in [(2, 2), (40_000, 0), (0, 40_000)] {
        let [whole, sorted] = [window.clone(), window.clone().sorted()].map(|window| {
            let searcher =
                searcher("k = 1").skip_invalid(true).narrow(&window).context(before, after);
            let mut heard = Transcript::default();
            searcher.search_file(File::open(file.path()).unwrap(), &mut heard).unwrap();
            heard.events
        });
        assert!(whole.len() as u64 > before + after && sorted == whole, "-B{before} -A{after}");
    }
}
