//! The order of values, against a plain twin that knows the rank of each.

use fastrand::Rng;
use jsonfilter::formats::Caveat;
use jsonfilter::sinks::Sorter;
use jsonfilter::{Fields, Matcher, Searcher};

use crate::support::{everything, search_all, searcher, sorted_lines};

/// In ascending order. Those in one list are equal, and an empty text is no member at all.
const VALUES: &[&[&str]] = &[
    &["", "null"],
    &["false"],
    &["true"],
    &["-Infinity"],
    &["-1e400"],
    &["-12.5", "-125e-1"],
    &["-12.05"],
    &["-12"],
    &["-1e-400"],
    &["0", "-0", "0.0e7"],
    &["1e-400"],
    &["1e-101"],
    &["1e-99"],
    &["0.1"],
    &["0.10000000000000000000000001"],
    &["9"],
    &["10", "1e1", "10.00"],
    &["10.01"],
    &["9007199254740992"],
    &["9007199254740993"],
    &["1e99"],
    &["1e101"],
    &["1e1000"],
    &["Infinity"],
    &["NaN"],
    &[r#""""#],
    &[r#""\u0000""#],
    &[r#""10""#],
    &[r#""9""#],
    &[r#""Z""#],
    &[r#""a""#, r#""\u0061""#],
    &[r#""a\u0000""#],
    &[r#""a long common start, and then a""#],
    &[r#""a long common start, and then b""#],
    &[r#""é""#, r#""\u00e9""#],
    &[r#""\ud800""#],
    &[r#""\uffff""#],
    &[r#""😀""#, r#""\ud83d\ude00""#],
    &["[10]"],
    &["[9,1]", "[ 9, 1 ]"],
    &["[]"],
    &[r#"{"a":1}"#, r#"{ "a" : 1 }"#],
];

fn keys(text: &str) -> Fields {
    text.parse().unwrap()
}

fn sort(searcher: &Searcher, inputs: &[impl AsRef<[u8]>]) -> (Vec<String>, Vec<Caveat>) {
    let mut sorter = Sorter::new().memory(1 << 20);
    let caveats = search_all(searcher, inputs, usize::MAX, &mut sorter);
    (sorted_lines(sorter), caveats)
}

/// The values of `k` in records that have these, in the order of `fields`.
fn sort_values(fields: Fields, values: &[&str]) -> (Vec<String>, Vec<Caveat>) {
    let records: String = values.iter().map(|value| format!("{{\"k\":{value}}}\n")).collect();
    let (lines, caveats) = sort(&everything().sort_keys(fields), &[records]);
    (lines.iter().map(|line| line[5..line.len() - 1].to_owned()).collect(), caveats)
}

#[test]
fn two_keys_over_many_blocks_and_inputs() {
    let random = &mut Rng::with_seed(26);
    let mut records: Vec<((usize, usize), String)> = Vec::new();
    for id in 0..40_000 {
        let mut member = |name: &str| {
            let rank = random.usize(..VALUES.len());
            let value = VALUES[rank][random.usize(..VALUES[rank].len())];
            (rank, if value.is_empty() { String::new() } else { format!(",\"{name}\":{value}") })
        };
        let ((first, a), (second, b)) = (member("a"), member("b"));
        // A comment sends a record the slow way.
        let comment = if id % 97 == 0 { "/**/" } else { "" };
        records
            .push(((first, second), format!("{{\"id\":{id}{comment},\"o\":{{\"x\":0{b}}}{a}}}")));
    }
    let input =
        |part: &[(_, String)]| part.iter().map(|it| it.1.clone() + "\n").collect::<String>();
    let inputs: Vec<String> = records.chunks(18_000).map(input).collect();
    records.sort_by_key(|record| record.0);
    let expected: Vec<&str> = records.iter().map(|record| &record.1[..]).collect();
    let id = |record: &&str| record[..record.find([',', '/']).unwrap()].to_owned() + "}";
    for threads in [1, 4] {
        let searcher = everything().sort_keys(keys("a,o.b")).threads(threads).sample(50);
        assert!(sort(&searcher, &inputs).0 == expected);
        assert!(
            sort(&searcher.fields(keys("id")), &inputs).0
                == Vec::from_iter(expected.iter().map(id))
        );
    }
}

#[test]
fn of_several_values_the_first_counts() {
    let many = format!("[{}]", vec![r#"{"n":2}"#; 3000].join(","));
    let values = [r#"[{"n":3},{"n":0}]"#, &many, r#"{"n":2.5}"#, r#"[{},{"n":1},{"n":9}]"#];
    assert_eq!(sort_values(keys("k.n"), &values).0, [3, 1, 2, 0].map(|place| values[place]));
    // Among so many picks, those of the key are joined.
    let records: String =
        values.iter().map(|it| format!("{{\"k\":{it},\"f\":{many}}}\n")).collect();
    let (lines, _) = sort(&everything().fields(keys("f.n,k")).sort_keys(keys("*.n")), &[records]);
    assert!(lines[0].ends_with("{\"n\":9}]}") && lines[2].ends_with("2.5}}"));
}

#[test]
fn loosely_strings_are_numbers_and_durations_are_seconds() {
    let values = [r#""1m""#, r#""x""#, "59.5", r#""900ms""#, r#""10""#, r#""-1.5h""#, "0.9"];
    let (sorted, caveats) = sort_values(keys("K").loose(), &values);
    assert_eq!(sorted, [5, 3, 6, 4, 2, 0, 1].map(|place| values[place]));
    assert!(matches!(&caveats[..], [Caveat::MixedUnits { field, .. }] if field == "K"));
}

#[test]
fn own_names_sort_by_what_they_mean() {
    let records = [
        r#"{"level":"error","msg":"b"}"#,
        r#"{"level":30,"time":1772618460120,"pid":1,"hostname":"h","msg":"c"}"#,
        r#"{"severity":"WARNING","message":"a"}"#,
        r#"{"msg":"d"}"#,
    ];
    let order = |by| sort(&everything().sort_keys(keys(by)), &[records.join("\n")]).0;
    assert_eq!(order("%level"), [3, 1, 2, 0].map(|place| records[place]));
    assert_eq!(order("%message"), [2, 0, 1, 3].map(|place| records[place]));
    let by_file = everything().sort_keys(keys("%file,n")).fields(keys("n"));
    let inputs = Vec::from_iter((0..11).map(|n| format!("{{\"n\":{n}}}")));
    assert_eq!(sort(&by_file, &inputs).0[..4], [0, 1, 10, 2].map(|place| inputs[place].clone()));
}

#[test]
fn keys_go_on_into_strings_of_json() {
    let matcher = Matcher::inside(&"log".into(), &"ms > 0".parse().unwrap());
    let records = [r#"{"log":"{\"ms\":10}"}"#, r#"{"log":{"ms":9.5}}"#, r#"{"log":"{\"ms\":9}"}"#];
    let (sorted, _) =
        sort(&Searcher::new(matcher).sort_keys(keys("log.ms")), &[records.join("\n")]);
    assert_eq!(sorted, [2, 1, 0].map(|place| records[place]));
}

#[test]
fn strings_draw_a_caveat_only_if_their_order_would_differ() {
    let caveats = |values: &str| {
        let caveats = sort_values(keys("k"), &Vec::from_iter(values.split(' '))).1;
        let words = caveats.iter().map(|caveat| match caveat {
            Caveat::NumbersAsText { example, .. } => format!("number {example}"),
            Caveat::TimesAsText { example, .. } => format!("time {example}"),
            Caveat::MixedUnits { .. } => "mixed".to_owned(),
            other => format!("{other:?}"),
        });
        words.collect::<Vec<_>>().join(", ")
    };
    assert_eq!(caveats(r#""200" "500" "404" "x9" "x10" 7"#), "");
    assert_eq!(caveats(r#""10" "9""#), "number 9");
    assert_eq!(caveats(r#""9" "10""#), "number 9");
    assert_eq!(caveats(r#""200" 500"#), "number 200");
    assert_eq!(caveats(r#""900ms" "1.5s""#), "number 900ms");
    assert_eq!(caveats(r#"1 "2s""#), "mixed");
    assert_eq!(caveats(r#""2026-03-04T10:00:01Z" "2026-03-04T09:00:00Z""#), "");
    let zoned = "2026-03-04T10:30:00+01:00";
    assert_eq!(caveats(&format!(r#""2026-03-04T10:00:00Z" "{zoned}""#)), format!("time {zoned}"));
    let late: String = (0..30_000).map(|n| format!("\"{}\" ", 100 + n % 900)).collect();
    assert_eq!(caveats(&(late + "\"1000\"")), "number 101");
}

#[test]
fn a_key_that_no_selected_record_has_draws_a_caveat() {
    let records = ["{\"a\":1,\"b\":null}\n{\"a\":2,\"c\":1}"];
    let caveats = |filter| sort(&searcher(filter).sort_keys(keys("a,b,c")), &records).1;
    assert!(matches!(&caveats("a = 1")[..], [Caveat::NoSuchKey { key, .. }] if key == "c"));
    assert_eq!([caveats("a > 0"), caveats("a = 3")], [[], []]);
}
