//! Statistics, against a plain twin that sorts each row's numbers and adds them up as integers.

use std::collections::BTreeMap;
use std::num::NonZero;

use fastrand::Rng;
use jsonfilter::formats::{Caveat, CountRow, Counts, RowKey, Statistic};
use jsonfilter::{Fields, OutputFormat, Searcher};

use crate::support::{everything, search_all};

/// The twin counts in these parts of 1, which doubles hold exactly.
const PARTS: i128 = 1024;

fn describing(field: Fields) -> Searcher {
    everything().format(OutputFormat::CountBy).describe(field)
}

fn counts(searcher: &Searcher, inputs: &[impl AsRef<[u8]>]) -> Counts {
    let mut counts = Counts::default();
    search_all(searcher, inputs, usize::MAX, &mut counts);
    counts
}

fn figures(row: &CountRow) -> String {
    let statistics = row.statistics();
    let figures = Statistic::ALL.iter().filter_map(|&it| Some(statistics.get(it)?.as_str()));
    figures.collect::<Vec<_>>().join(" ")
}

/// The figures of records that have these `values`, and the caveats.
fn describe(field: Fields, values: &str) -> (String, Vec<Caveat>) {
    let records: String = values.split(' ').map(|value| format!("{{\"v\":{value}}}\n")).collect();
    let counts = counts(&describing(field), &[records]);
    (figures(&counts.rows().next().unwrap()), counts.caveats())
}

fn exactly(values: &str) -> (String, Vec<Caveat>) {
    describe("v".parse().unwrap(), values)
}

fn plainly(mut parts: Vec<i128>) -> String {
    parts.sort_unstable();
    let (count, sum) = (parts.len(), parts.iter().sum::<i128>() as f64 / PARTS as f64);
    if count == 0 {
        return "0".to_owned();
    }
    let at = |percent: usize| (1..=count).find(|place| 100 * place >= percent * count).unwrap();
    let ranked =
        [0, 50, 95, 99, 100].map(|it| (parts[at(it) - 1] as f64 / PARTS as f64).to_string());
    format!("{count} {} {} {sum}", ranked.join(" "), sum / count as f64)
}

#[test]
fn rows_are_exact_over_many_blocks_inputs_and_threads() {
    let random = &mut Rng::with_seed(26);
    let mut records = Vec::new();
    for _ in 0..60_000 {
        // Some rows have very few records, and a record may be in two.
        let mut groups = vec![random.u32(1..2000).ilog2(), random.u32(1..300).ilog2()];
        groups.truncate(random.usize(1..=2));
        // Sums of these lose digits if they are rounded on the way.
        let number = |random: &mut Rng| random.i128(-999_999..999_999) << random.u32(..32);
        let parts = Vec::from_iter((0..[0, 1, 1, 1, 3][random.usize(..5)]).map(|_| number(random)));
        let spelled =
            Vec::from_iter(parts.iter().map(|&it| (it as f64 / PARTS as f64).to_string()));
        let value = match &spelled[..] {
            [] => "null".to_owned(),
            [one] => one.clone(),
            [first, rest @ ..] => format!("[{first}, [{}], null]", rest.join(",")),
        };
        records.push((format!("{{\"g\":{groups:?},\"o\":{{\"v\":{value}}}}}\n"), groups, parts));
    }
    let inputs = Vec::from_iter(
        records.chunks(25_000).map(|it| String::from_iter(it.iter().map(|it| &it.0[..]))),
    );
    for (threads, limit) in [(1, u64::MAX), (4, u64::MAX), (4, 9000)] {
        let mut rows = BTreeMap::<String, (u64, Vec<i128>)>::new();
        for (_, groups, parts) in
            records.chunks(25_000).flat_map(|it| it.iter().take(limit as usize))
        {
            for group in &groups[..groups.len() - usize::from(groups.get(1) == groups.first())] {
                let row = rows.entry(group.to_string()).or_default();
                row.0 += 1;
                row.1.extend(parts);
            }
        }
        let searcher =
            describing("o.v".parse().unwrap()).fields("g".parse().unwrap()).threads(threads);
        let counts =
            counts(&searcher.max_selected(NonZero::new(limit).unwrap()).sample(30), &inputs);
        let found = counts.rows().map(|row| (row.cells().collect(), (row.count(), figures(&row))));
        let expected =
            rows.into_iter().map(|(group, (count, parts))| (group, (count, plainly(parts))));
        assert_eq!(BTreeMap::<String, _>::from_iter(found), BTreeMap::from_iter(expected));
        assert_eq!(counts.caveats(), []);
    }
}

#[test]
fn the_mean_of_equal_numbers_is_that_number() {
    assert_eq!(exactly("0.1 0.1 0.1").0, "3 0.1 0.1 0.1 0.1 0.1 0.1 0.30000000000000004");
}

#[test]
fn percentiles_are_by_nearest_rank_for_every_small_count() {
    for count in 1..=202 {
        let values = Vec::from_iter((1..=count).rev().map(|number| number.to_string()));
        assert_eq!(
            exactly(&values.join(" ")).0,
            plainly((1..=count).map(|it| it * PARTS).collect())
        );
    }
}

#[test]
fn integers_within_64_bits_stay_exact() {
    let (most, least, odd) = (u64::MAX, i64::MIN, "9007199254740993");
    let sum = 2 * u128::from(most);
    assert_eq!(
        exactly(&format!("{most} {most}")).0,
        format!("2 {} {sum}", vec![most.to_string(); 6].join(" "))
    );
    assert_eq!(
        exactly(&format!("{odd} {least} 9007199254740992.0 {most} 1")).0,
        format!(
            "5 {least} 9007199254740992 {most} {most} {most} 1848277287072851500 9241386435364257793"
        )
    );
    assert_eq!(
        exactly(&format!("{odd} -9007199254740992 0.5")).0,
        format!("3 -9007199254740992 0.5 {odd} {odd} {odd} 0.5 1.5")
    );
}

#[test]
fn sums_are_rounded_once_and_numbers_are_short() {
    let sum = |values: &str| exactly(values).0.rsplit(' ').next().unwrap().to_owned();
    assert_eq!(sum(&["0.1"; 10].join(" ")), "1");
    assert_eq!(sum("1e100 1.5 -1e100"), "1.5");
    assert_eq!(sum("5e-324 1e-323 2.2250738585072014e-308"), "2.225073858507203e-308");
    assert_eq!(sum("1e16 1 1e-16"), "10000000000000002");
    assert_eq!(sum("1.7e308 1.7e308 -1.7e308"), "1.7e308");
    assert_eq!(
        exactly("1.7e308 1.7e308").0,
        "2 1.7e308 1.7e308 1.7e308 1.7e308 1.7e308 1.7e308 Infinity"
    );
    assert_eq!(exactly("-0.0 2.50e1 1e-7 5.0").0, "4 0 1e-7 25 25 25 7.500000025 30.0000001");
}

#[test]
fn a_long_array_keeps_its_repeats() {
    let sevens = format!("[{}]", vec!["7"; 30_000].join(","));
    assert_eq!(exactly(&sevens).0, "30000 7 7 7 7 7 7 210000");
    let objects = format!("[{}]", vec![r#"{"n":7}"#; 30_000].join(","));
    assert_eq!(describe("v.n".parse().unwrap(), &objects).0, "30000 7 7 7 7 7 7 210000");
}

#[test]
fn other_values_are_left_out_and_counted() {
    let (figures, caveats) = exactly(r#"null [{"a":[1]},2,"x"] "3" true NaN -Infinity 1e999 []"#);
    assert_eq!(figures, "1 2 2 2 2 2 2 2");
    assert!(matches!(&caveats[..],
        [Caveat::NotNumbers { values: 7, example, needs_loose: true, .. }] if example == r#"{"a":[1]}"#));
    let (figures, caveats) = exactly("null []");
    assert_eq!(figures, "0");
    assert!(matches!(&caveats[..], [Caveat::NoNumbers { field, .. }] if field == "v"));
    let loose = || "V".parse::<Fields>().unwrap().loose();
    assert_eq!(
        describe(loose(), r#""250ms" "1m""#),
        ("2 0.25 0.25 60 60 60 30.125 60.25".to_owned(), vec![])
    );
    assert!(matches!(describe(loose(), r#""3" "1s""#).1[..], [Caveat::MixedUnits { .. }]));
}

#[test]
fn rows_sort_by_any_column() {
    let records = [
        ("10", "error", 5),
        ("9", "info", 70),
        ("\"x\"", "warn", 6),
        ("\"\"", "debug", 6),
        ("9", "info", 1),
    ];
    let records =
        records.map(|(g, level, v)| format!("{{\"g\":{g},\"level\":\"{level}\",\"v\":{v}}}"));
    let searcher = describing("v".parse().unwrap()).fields("g,%level".parse().unwrap());
    let counts = counts(&searcher, &[records.join("\n")]);
    let order = |keys: &[RowKey]| {
        let mut rows = Vec::from_iter(counts.rows());
        rows.sort_by_cached_key(|row| row.sort_key(keys));
        rows.iter().map(|row| row.cells().next().unwrap()).collect::<Vec<_>>()
    };
    assert_eq!(order(&[RowKey::Cell(0)]), ["", "9", "10", "x"]);
    assert_eq!(order(&[RowKey::Cell(1)]), ["", "9", "x", "10"]);
    assert_eq!(order(&[RowKey::Statistic(Statistic::Max)]), ["10", "", "x", "9"]);
    assert_eq!(order(&[RowKey::Count, RowKey::Statistic(Statistic::Sum)]), ["10", "", "x", "9"]);
}
