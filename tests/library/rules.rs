//! Many filters at once, against each alone in the plain evaluator.

use jsonfilter::filters::{Case, RuleSet, Simd};
use jsonfilter::{Explainer, Matcher, Query, Value};

use crate::generate::Generator;
use crate::support::{query, seeds, value};

/// Holds the set of `rules`, their `or` and the `and` of their negations to the plain evaluator. Returns
/// how many rules were met, and how many were undecided.
#[track_caller]
fn assert_agree(rules: &[Query], records: &[String]) -> [usize; 2] {
    let names: Vec<String> = (0..rules.len()).map(|number| number.to_string()).collect();
    let set = RuleSet::new(names.iter().zip(rules.iter().cloned())).unwrap();
    let negations = rules.iter().map(|rule| Query::negate(rule.clone()).unwrap());
    let [any, none] = [Query::or(rules.to_vec()), Query::and(negations)]
        .map(|it| Matcher::for_query(&it.unwrap()));
    let sets: Vec<_> = Simd::available().map(|simd| set.clone().simd(simd)).collect();
    let mut counts = [0, 0];
    for record in records {
        let (parsed, json) = (value(record), record.as_bytes());
        let verdicts: Vec<_> = rules.iter().map(|rule| rule.matches(&parsed).ok()).collect();
        let with = |wanted| {
            Vec::from_iter(
                names.iter().zip(&verdicts).filter(|it| *it.1 == wanted).map(|it| &it.0[..]),
            )
        };
        let (matching, undecided) = (with(Some(true)), with(None));
        for set in &sets {
            let found = set.matches(json).unwrap();
            let is_wrong = |name: &&String| {
                found.matching.contains(&&name[..]) != matching.contains(&&name[..])
            };
            let wrong = names
                .iter()
                .zip(rules)
                .find(|(name, _)| is_wrong(name))
                .map(|(_, rule)| rule.to_string());
            assert_eq!(
                (&found.matching, &found.undecided),
                (&matching, &undecided),
                "{wrong:?} on {record}"
            );
        }
        let verdict =
            (!matching.is_empty() || undecided.is_empty()).then_some(!matching.is_empty());
        assert_eq!(any.matches(json).ok(), verdict, "{record}");
        assert_eq!(none.matches(json).ok(), verdict.map(|it| !it), "{record}");
        counts = [counts[0] + matching.len(), counts[1] + undecided.len()];
    }
    counts
}

fn random_rules(generator: &mut Generator, count: usize) -> Vec<Query> {
    let is_loose = generator.random.u8(..3) == 0;
    let rule = |_| query(&generator.rule());
    (0..count).map(rule).map(|rule| if is_loose { rule.loose() } else { rule }).collect()
}

/// Some have a message, which is one of the generator's texts.
fn random_records(generator: &mut Generator) -> Vec<String> {
    generator.has_own_fields = generator.random.bool();
    let record = |_| match generator.record() {
        record if generator.random.bool() || value(&record) == value("{}") => record,
        record => format!("{{\"msg\":{},{}", generator.text(), &record[1..]),
    };
    (0..8).map(record).collect()
}

#[test]
fn a_set_answers_as_each_rule_does_alone() {
    let mut met = 0;
    for mut generator in seeds(700).map(Generator::for_logs) {
        let count = generator.random.choice([1, 3, 10, 10, 40, 150]).unwrap();
        met +=
            assert_agree(&random_rules(&mut generator, count), &random_records(&mut generator))[0];
    }
    assert!(met > 20_000, "{met}");
}

/// With few rules, most records meet none, and an `or` of them is not always true.
#[test]
fn many_parts_mark_what_the_plain_way_marks() {
    let mut marked = 0;
    for mut generator in seeds(400).map(Generator::for_logs) {
        let (rules, records) = (random_rules(&mut generator, 10), random_records(&mut generator));
        let negations = rules.iter().map(|rule| Query::negate(rule.clone()).unwrap());
        for query in [Query::or(rules.clone()), Query::and(negations)].map(Result::unwrap) {
            let searcher =
                jsonfilter::Searcher::new(Matcher::for_query(&query)).color(true).threads(1);
            for record in records
                .iter()
                .filter(|it| !it.contains(['\n', '\r']) && query.matches(&value(it)) == Ok(true))
            {
                let mut expected = record.clone();
                for span in
                    Explainer::for_query(&query).highlights(record.as_bytes()).into_iter().rev()
                {
                    expected.insert_str(span.end, "\x1b[0m");
                    expected.insert_str(span.start, "\x1b[1m\x1b[31m");
                    marked += 1;
                }
                let mut out = Vec::new();
                searcher
                    .search_slice(record.as_bytes(), &mut jsonfilter::sinks::from_writer(&mut out))
                    .unwrap();
                assert_eq!(String::from_utf8_lossy(&out), expected + "\n", "{query}");
            }
        }
    }
    assert!(marked > 1000, "{marked}");
}

#[test]
fn an_exclusive_or_of_many_parts_counts_them() {
    let mut counts = [0, 0];
    for mut generator in seeds(1500) {
        let parts = Vec::from_iter((0..8).map(|_| generator.filter())).join(",");
        let one =
            query(&format!(r#"{{"filterType":"or","exclusive":true,"orFilters":[{parts}]}}"#));
        let (matcher, record) = (Matcher::for_query(&one), generator.record());
        let verdict = one.matches(&value(&record)).unwrap();
        assert_eq!(matcher.matches(record.as_bytes()), Ok(verdict), "{one} on {record}");
        counts[usize::from(verdict)] += 1;
    }
    assert!(counts.iter().all(|&count| count > 100), "{counts:?}");
}

#[test]
fn a_pattern_that_gives_up_does_so_in_a_set_too() {
    // The first has no looser pattern to rule a string out, so it gives up on both. The second has one.
    let rules = [r"s matches '(a+)+\1xyz'", "s matches '(?:(?=a)a+)+(?=b)bxyz'"].map(|slow| {
        ["SLOW", "not SLOW", "SLOW and k = 1", "SLOW and k = 2", "SLOW or k = 1", "k = 1"]
            .map(|it| query(&it.replace("SLOW", slow)))
    });
    let record = |end| format!(r#"{{"k":1,"s":"{}{end}"}}"#, "a".repeat(60));
    let [met, undecided] = assert_agree(rules.as_flattened(), &[record(""), record("cxyz")]);
    assert_eq!((met, undecided), (10, 6));
}

/// A string that comes again is answered from memory, and so many different ones overfill that.
#[test]
fn a_string_that_comes_again_gets_the_same_answers() {
    let rule = |n: usize| query(&format!("{} co w{n}x", ["a", "b"][n % 2]));
    let rules: Vec<Query> = (0..40).map(rule).collect();
    let string = |n: usize| format!("W{}x {n} {}", n % 40, "-".repeat(700));
    let record = |n: usize| format!(r#"{{"a":"{}","b":"{}"}}"#, string(n / 4), string(n / 4));
    let records: Vec<String> = (0..8_000).map(record).collect();
    assert_eq!(assert_agree(&rules, &records), [8_000, 0]);
}

/// Short alphabets crowd the texts into few windows, and long texts are only partly filed.
#[test]
fn texts_of_every_length_are_found_among_thousands() {
    let mut met = 0;
    for Generator { mut random, .. } in seeds(12) {
        let alphabet: Vec<char> =
            random.choice(["ab", "abcAſΣ\0", "abcdefghijklmnop"]).unwrap().chars().collect();
        let longest = random.choice([6, 24, 300]).unwrap();
        let strings: Vec<Vec<char>> = (0..6)
            .map(|_| (0..random.usize(..700)).map(|_| *random.choice(&alphabet).unwrap()).collect())
            .collect();
        let rule = |_| {
            let string = random.choice(&strings).unwrap();
            let (length, operator) = (
                random.usize(..=longest.min(string.len())),
                random.choice(["co", "co", "sw", "ew"]).unwrap(),
            );
            let start = match operator {
                "co" => random.usize(..=string.len() - length),
                "sw" => 0,
                _ => string.len() - length,
            };
            query(&format!(
                "s {operator} {}",
                Value::from(String::from_iter(&string[start..start + length]))
            ))
        };
        let rules: Vec<Query> = (0..2000).map(rule).collect();
        let record = |string| format!(r#"{{"s":{}}}"#, Value::from(String::from_iter(string)));
        met += assert_agree(&rules, &Vec::from_iter(strings.iter().map(record)))[0];
    }
    assert!(met > 24_000, "{met}");
}

#[test]
fn ranges_and_networks_are_found_among_thousands() {
    let ranges = (0..1000).map(|n| format!("n >= {n} and n < {}", n + 1 + n % 7));
    let networks =
        (0..1000).map(|n| format!("ip within [10.{}.{}.0/24, fd00::{n:x}]", n / 256, n % 256));
    let rules: Vec<Query> = ranges.chain(networks).map(|it| query(&it)).collect();
    let records = [
        r#"{"n":500.5,"ip":"10.1.7.9"}"#,
        r#"{"n":[990,3,NaN],"ip":"::1, fd00::2a"}"#,
        r#"{"n":-1,"ip":"11.0.0.0"}"#,
    ];
    assert!(assert_agree(&rules, &records.map(String::from))[0] > 900);
}

#[test]
fn fields_are_found_among_hundreds_whatever_their_names() {
    let names = (0..200).map(|n| format!("f{n}")).chain(["", "a", "ab", "é"].map(String::from));
    let tests = names.flat_map(|name| [format!("'{name}' = 1"), format!("o.'{name}' = 1")]);
    let rules: Vec<Query> = tests.map(|it| query(&it)).collect();
    let records = [
        r#"{"f7":1,"f8":1,"f7":2,"f71":"f9","f9":[0,1],"\u0066\u00310":1}"#,
        r#"{ "a" : 1,"ab":1,"é":1,"o":[[{"f3":1}],{"f3":2,"":1,"x":{"f4":1}}]}"#,
        "{\"x\":{\"a\":1},\t\"a\":1,\"o\":{\"a\":1},\"o\":{\n\"f199\":1}}",
    ];
    assert_eq!(assert_agree(&rules, &records.map(String::from))[0], 10);
    assert_eq!(
        assert_agree(
            &Vec::from_iter(rules.into_iter().map(Query::loose)),
            &records.map(String::from)
        )[0],
        10
    );
}

#[test]
fn a_very_long_list_in_a_rule_is_sought_like_any_other() {
    let texts = (0..25_000).map(|n| Query::text(format!("<{n}>"), Case::Ignore));
    let rules = [Query::or(texts).unwrap(), query("a exists")];
    let set = RuleSet::new(["list", "a"].into_iter().zip(rules)).unwrap();
    assert_eq!(set.matches(br#"{"a":"x<24999>"}"#).unwrap().matching, ["list", "a"]);
    assert_eq!(set.matches(br#"{"a":"<25000>"}"#).unwrap().matching, ["a"]);
}

#[test]
fn a_rule_may_nest_as_deeply_as_any_query() {
    let deep = |test: &str| {
        query(&format!("{}{test}{}", "k = 1 and not (k = 2 or ".repeat(190), ")".repeat(190)))
    };
    let within = query(&format!("{}k = 1{}", "o[".repeat(990), "]".repeat(990)));
    let record = format!(r#"{}{{"k":1}}{}"#, r#"{"k":1,"o":"#.repeat(990), "}".repeat(990));
    assert_eq!(assert_agree(&[deep("k = 1"), deep("k = 3"), within], &[record])[0], 2);
}

#[test]
fn a_record_meets_the_rules_of_all_its_inner_records() {
    let rules = [("one", "n = 1"), ("two", "n = 2"), ("outer", "k = 1")]
        .map(|(name, text)| (name, query(text)));
    let set = RuleSet::inside(&"log".into(), rules).unwrap();
    assert_eq!(
        set.matches(br#"{"k":1,"log":["{\"n\":2}",{"n":1},{"n":2}]}"#).unwrap().matching,
        ["one", "two"]
    );
    assert_eq!(set.matches(br#"{"k":1}"#).unwrap().matching, [""; 0]);
}

#[test]
fn a_name_is_for_one_rule_and_a_record_is_checked_whole() {
    let error =
        RuleSet::new([("a", query("x")), ("b", query("y")), ("a", query("z"))]).unwrap_err();
    assert_eq!(error.to_string(), "two rules are named `a`");
    let set = RuleSet::new([("a", query("x = 1"))]).unwrap();
    assert!(set.matches(br#"{"x":1,"y":tru}"#).is_err() && set.matches(b"[]").is_err());
}
