//! Sorting by `%time`, against a plain twin that goes through each input a line at a time.

use std::io;
use std::ops::ControlFlow;

use fastrand::Rng;
use jsonfilter::formats::Caveat;
use jsonfilter::sinks::Sorter;
use jsonfilter::{InputLayout, InvalidRecord, Matcher, Record, Searcher, Sink};

use crate::support::{search_all, sorted_lines};

struct Line {
    text: String,
    /// In milliseconds past 10:00.
    time: Option<u32>,
    is_record: bool,
    is_wanted: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Text {
    Skipped,
    Searched,
    Printed,
}

/// Sorts the invalid text too.
struct WithText(Sorter);

impl Sink for WithText {
    fn selected(&mut self, record: &Record<'_>) -> io::Result<ControlFlow<()>> {
        self.0.selected(record)
    }

    fn invalid(&mut self, text: &InvalidRecord<'_>) -> io::Result<ControlFlow<()>> {
        self.0.add(text.sort_key(), text.bytes().unwrap()).map(ControlFlow::Continue)
    }
}

/// Of each hundred, so many lines have no time, are wanted, and are text.
fn lines(random: &mut Rng, count: usize, [timeless, wanted, text]: [u32; 3]) -> Vec<Line> {
    let line = |_| {
        let (is_record, is_wanted) = (random.u32(..100) >= text, random.u32(..100) < wanted);
        let time = (random.u32(..100) >= timeless).then(|| random.u32(..60) * 500);
        let word = format!("{} {}", if is_wanted { "wanted" } else { "other" }, random.u64(..));
        let seconds = time.map(|it| format!("{:02}.{:03}", it / 1000, it % 1000));
        let text = match (is_record, seconds, random.u8(..4)) {
            (false, None, _) => format!("  at {word}"),
            (false, Some(seconds), _) => format!("2026-03-04 10:00:{seconds} {word}"),
            (true, None, _) => {
                format!(r#"{{"m":"{word}","inner":{{"when":"2020-01-01T00:00:00Z"}}}}"#)
            }
            (true, Some(_), 0) => {
                format!(r#"{{"m":"{word}","ts":{}}}"#, 1_772_618_400_000 + u64::from(time.unwrap()))
            }
            (true, Some(it), 1) => {
                format!(r#"{{"time":"2026-03-04T11:00:{it}+01:00",/**/"m":"{word}"}}"#)
            }
            (true, Some(it), _) => {
                format!(r#"{{"@timestamp":"2026-03-04T10:00:{it}Z","m":"{word}"}}"#)
            }
        };
        Line { text, time, is_record, is_wanted }
    };
    (0..count).map(line).collect()
}

/// The lines in order, and how many records among them have no time.
fn plainly(inputs: &[Vec<Line>], text: Text) -> (Vec<&str>, u64) {
    let (mut selected, mut timeless) = (Vec::new(), 0);
    for input in inputs {
        let mut last = None;
        for line in input.iter().filter(|line| line.is_record || text != Text::Skipped) {
            last = line.time.or(last);
            if line.is_wanted || !line.is_record && text == Text::Printed {
                selected.push((last, &line.text[..]));
                timeless += u64::from(line.is_record && line.time.is_none());
            }
        }
    }
    selected.sort_by_key(|&(time, _)| time);
    (selected.into_iter().map(|(_, text)| text).collect(), timeless)
}

fn merging() -> Searcher {
    Searcher::new(Matcher::for_query(&"wanted".parse().unwrap()))
        .sort_keys("%time".parse().unwrap())
}

fn merge(searcher: &Searcher, inputs: &[String], read_size: usize) -> (Vec<String>, u64) {
    let mut sink = WithText(Sorter::new().memory(200_000));
    let timeless = match search_all(searcher, inputs, read_size, &mut sink)[..] {
        [] => 0,
        [Caveat::NoTime { records, .. }] => records,
        ref others => panic!("{others:?}"),
    };
    (sorted_lines(sink.0), timeless)
}

#[track_caller]
fn assert_same((found, timeless): (Vec<String>, u64), expected: &(Vec<&str>, u64), case: &str) {
    assert!(found == expected.0, "{case}");
    assert_eq!(timeless, expected.1, "{case}");
}

#[test]
fn what_has_no_time_follows_the_last_that_has_selected_or_not() {
    for seed in 0..60 {
        let random = &mut Rng::with_seed(seed);
        let (count, read_size) =
            if seed % 5 == 0 { (12_000, usize::MAX) } else { (150, random.usize(1..900)) };
        let shares =
            [[0, 30, 99, 100], [1, 40, 90, 100], [0, 0, 2, 30]].map(|it| it[random.usize(..4)]);
        let inputs = [(); 3].map(|()| lines(random, count, shares));
        let texts =
            inputs.each_ref().map(|lines| lines.iter().map(|it| it.text.clone() + "\n").collect());
        for text in [Text::Skipped, Text::Searched, Text::Printed] {
            let searcher = (merging().skip_invalid(text == Text::Skipped))
                .include_text(text == Text::Searched)
                .comments_as_text(text == Text::Printed)
                .sample(seed % 2 * 20);
            let expected = plainly(&inputs, text);
            for threads in [1, 3] {
                let found = merge(&searcher.clone().threads(threads), &texts, read_size);
                assert_same(found, &expected, &format!("seed {seed}, {text:?}, {threads} threads"));
            }
        }
    }
}

#[test]
fn the_same_holds_in_arrays_and_wrappers() {
    let inputs = [lines(&mut Rng::with_seed(1), 20_000, [60, 5, 0])];
    let records: Vec<&str> = inputs[0].iter().map(|line| &line.text[..]).collect();
    let expected = plainly(&inputs, Text::Skipped);
    for (between, threads) in [(",", 1), (",", 3), (",\n", 3), (" ,\n  ", 3)] {
        let (array, searcher) =
            (format!("[{}]", records.join(between)), merging().threads(threads));
        let wrapper = format!(r#"{{"ts":"2030-01-01T00:00:00Z","items":{array}}}"#);
        assert_same(merge(&searcher, &[array], usize::MAX), &expected, between);
        assert_same(
            merge(&searcher.records("items".into()), &[wrapper], usize::MAX),
            &expected,
            between,
        );
    }
}

#[test]
fn a_container_gives_its_time_to_what_has_none() {
    let cri = "2026-03-04T10:00:03Z stdout F {\"m\":\"wanted 3\"}\n\
               2026-03-04T10:00:04Z stdout F {\"m\":\"wanted 0\",\"ts\":\"2026-03-04T10:00:00Z\"}\n\
               2026-03-04T10:00:05Z stderr F wanted 5\n";
    let docker =
        r#"{"log":"{\"m\":\"wanted 4\"}\n","stream":"stdout","time":"2026-03-04T10:00:04Z"}"#;
    let searcher = merging().layout(InputLayout::Container);
    for searcher in [searcher.clone().include_text(true), searcher.comments_as_text(true)] {
        let (lines, timeless) = merge(&searcher, &[cri.into(), docker.into()], usize::MAX);
        let order: String =
            lines.iter().map(|line| &line.split_once("wanted ").unwrap().1[..1]).collect();
        assert_eq!((&order[..], timeless), ("0345", 0));
    }
}

#[test]
fn a_time_from_an_earlier_block_may_be_a_later_key() {
    let filler = "{\"m\":\"other\"}\n".repeat(40_000);
    let input = |time: &str, id| {
        format!("{{\"ts\":\"{time}\"}}\n{filler}{{\"g\":1,\"id\":{id},\"m\":\"wanted\"}}\n")
    };
    let inputs = [
        input("2026-01-02T00:00:00Z", 1),
        input("1960-01-01T00:00:00.5Z", 2),
        input("1960-01-01T00:00:00.25Z", 3),
    ];
    let searcher = merging().sort_keys("g,%time,id".parse().unwrap()).fields("id".parse().unwrap());
    assert_eq!(
        merge(&searcher, &inputs, usize::MAX).0,
        [3, 2, 1].map(|id| format!("{{\"id\":{id}}}"))
    );
}
