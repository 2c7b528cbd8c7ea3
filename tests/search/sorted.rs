//! Reading only the window of a sorted input must give what a full read does.

use std::fs::File;
use std::io::{self, Cursor, Write};
use std::ops::ControlFlow;

use fastrand::Rng;
use jsonfilter::{Clock, Narrowing, Notice, Record, Searcher, Sink, Summary};

use crate::support::searcher;

const START: u64 = 1_740_000_000;
/// Each takes about 100 bytes, so 1 MiB is some 10,000 of them.
const RECORDS: u64 = 100_000;

#[derive(Debug, Default, PartialEq)]
struct Heard {
    records: Vec<(u64, Vec<u8>)>,
    out_of_order: u32,
}

impl Sink for Heard {
    fn selected(&mut self, record: &Record<'_>) -> io::Result<ControlFlow<()>> {
        self.records.push((record.line(), record.bytes().to_vec()));
        Ok(ControlFlow::Continue(()))
    }

    fn notice(&mut self, notice: Notice<'_>) -> io::Result<()> {
        self.out_of_order += u32::from(notice == Notice::OutOfOrder);
        Ok(())
    }
}

fn record(second: u64) -> String {
    format!(r#"{{"ts":{},"n":{},"text":"{:64}"}}"#, START + second, second % 3, "")
}

fn log(seconds: impl Iterator<Item = u64>) -> String {
    seconds.map(|second| record(second) + "\n").collect()
}

fn window(since: Option<u64>, until: Option<u64>) -> Narrowing {
    let time = |second: &u64| (START + second).to_string();
    let narrowing =
        since.iter().fold(Narrowing::new(Clock::new()), |it, at| it.since(&time(at)).unwrap());
    until.iter().fold(narrowing, |it, at| it.until(&time(at)).unwrap())
}

/// What a file and then a stream gave, once each is known to equal a full read.
#[track_caller]
fn search(searcher: &Searcher, narrowing: &Narrowing, text: &str) -> [(Heard, Summary); 2] {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(text.as_bytes()).unwrap();
    let run = |narrowing: &Narrowing, is_file: bool| {
        let (searcher, mut heard) = (searcher.clone().narrow(narrowing), Heard::default());
        let summary = match is_file {
            true => searcher.search_file(File::open(file.path()).unwrap(), &mut heard),
            false => searcher.search_reader(Cursor::new(text.to_owned()), &mut heard),
        };
        (heard, summary.unwrap())
    };
    let (whole, _) = run(narrowing, true);
    [true, false].map(|is_file| {
        let (heard, summary) = run(&narrowing.clone().sorted(), is_file);
        let counts = [&heard, &whole].map(|it| it.records.len());
        assert!(heard.records == whole.records, "file: {is_file}, {counts:?}, {narrowing:?}");
        (heard, summary)
    })
}

#[test]
fn only_the_window_is_read() {
    let text = log(0..RECORDS);
    for threads in [1, 3] {
        let searcher = searcher("n = 1").threads(threads);
        let [(heard, of_file), (_, of_stream)] =
            search(&searcher, &window(Some(50_000), Some(50_059)), &text);
        assert_eq!((heard.records.len(), heard.records[0].0, heard.out_of_order), (20, 50_003, 0));
        assert!(of_file.records < 30_000, "{of_file:?}");
        assert!((50_000..70_000).contains(&of_stream.records), "{of_stream:?}");
    }
}

#[test]
fn any_window_of_an_untidy_log_is_whole() {
    let scale = std::env::var("JSONFILTER_TEST_SCALE").map_or(1, |scale| scale.parse().unwrap());
    let mut shortened = 0;
    for mut random in (0..16 * scale).map(Rng::with_seed) {
        let (jitter, repeats) =
            (random.choice([1, 8000]).unwrap(), random.choice([1, 1, 20_000]).unwrap());
        let line_end = random.choice(["\n", "\n", "\r\n"]).unwrap();
        let mut text = random.choice(["", "\u{feff}", "# a comment\n"]).unwrap().to_owned();
        for number in 0..RECORDS {
            text += &record((number + random.u64(..jitter)) / repeats * repeats);
            text += line_end;
            text += match random.u32(..20_000) {
                0..20 => "Error\n\tat a.b()\r\n",
                20..40 => "{\"no\":\"time\"}\n\n",
                40 => "{\n  \"inner\": [\n    {\"ts\":1700000000}\n  ]\n}\n",
                41 => "\0\0\0\0\n",
                _ => "",
            };
        }
        let since = random.u64(..RECORDS + 10_000);
        let until = since + random.choice([0, 500, 60_000]).unwrap();
        let (since, until) = random
            .choice([(Some(since), Some(until)), (Some(since), None), (None, Some(until))])
            .unwrap();
        let searcher = searcher(random.choice(["*", "n = 1", "text co x"]).unwrap())
            .threads(random.usize(1..4));
        let searcher = searcher.invert(random.bool()).skip_invalid(random.bool());
        let [(of_file, summary), (of_stream, _)] = search(&searcher, &window(since, until), &text);
        assert_eq!([of_file.out_of_order, of_stream.out_of_order], [0, 0]);
        shortened += u32::from(summary.records < RECORDS);
    }
    assert!(shortened > 8, "{shortened}");
}

#[test]
fn an_input_that_is_out_of_order_is_read_whole() {
    let moved = |from: u64, to: u64| (0..RECORDS).map(move |n| if n == from { to } else { n });
    // No probe meets these two. The first lies in the part that is skipped, and the second shows it.
    let strays = moved(55_123, 10).map(|second| if second == 4321 { 50_010 } else { second });
    for (text, until) in [
        (log((0..RECORDS).rev()), 50_059),
        (log((45_000..RECORDS).chain(0..45_000)), 50_059),
        (log(moved(49_123, 900_000)), 70_000),
        (log(strays.clone()), 50_059),
        (
            log(strays.map(|second| {
                if second == 10 {
                    55_123
                } else if second == 99_123 {
                    10
                } else {
                    second
                }
            })),
            RECORDS,
        ),
    ] {
        for threads in [1, 3] {
            let outcomes =
                search(&searcher("*").threads(threads), &window(Some(50_000), Some(until)), &text);
            assert_eq!(outcomes[0].0.out_of_order, 1);
            assert_eq!(outcomes[0].1.records, RECORDS);
        }
    }
}

#[test]
fn a_window_that_is_too_large_to_hold_is_read_twice() {
    let text = log(0..RECORDS);
    for threads in [1, 4] {
        let [(heard, summary), _] =
            search(&searcher("*").threads(threads), &window(Some(30_000), None), &text);
        assert_eq!((heard.records.len(), summary.selected), (70_000, 70_000));
        assert!(summary.records < 90_000, "{summary:?}");
    }
}

#[test]
fn only_lines_are_bisected() {
    let elements: Vec<String> = (0..RECORDS).map(record).collect();
    let array = format!("[\n{}\n]\n", elements.join(",\n"));
    let wrapper = format!("{{\"r\":{array}}}");
    let prefixed: String = elements.iter().map(|record| format!("pod-1 | {record}\n")).collect();
    for (searcher, text, is_bisected) in [
        (searcher("*"), array, false),
        (searcher("*").records("r".into()), wrapper, false),
        (searcher("*").allow_prefix(true), prefixed, true),
    ] {
        let [(heard, summary), _] = search(&searcher, &window(Some(60_000), Some(60_009)), &text);
        assert_eq!((heard.records.len(), summary.invalid), (10, 0));
        assert!(summary.records < if is_bisected { 30_000 } else { 80_000 }, "{summary:?}");
    }
}
