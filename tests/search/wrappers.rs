//! Records at a path in a wrapper.

use fastrand::Rng;
use jsonfilter::{InputLayout, Searcher};
use serde_json::{Value, json};

use crate::forms::pretty;
use crate::support::{assert_events, everything, search, search_by, searcher, text};

const CUT: &str = "the JSON is cut short";
const UNCLOSED: &str = "the array of records has no closing `]`";

fn at(path: &str) -> Searcher {
    everything().records(path.parse().unwrap())
}

#[test]
fn the_elements_are_the_records_in_every_layout() {
    let records = [r#"{"a":1,"items":[{"in":1}]}"#, r#"{"a":2}"#, r#"{"a":3}"#];
    let (list, lines) = (records.join(","), records.join(",\n"));
    let whole = format!(r#"{{"v":"}}\"","o":{{"items":[{{}}]}},"items":[{list}],"z":[{{}},1e3]}}"#);
    let each = records.map(|record| format!(r#"{{"items":[{record}]}}"#));
    for input in [
        pretty(&whole),
        pretty(&whole).replace("  ", "").replace('\n', "\r\n"),
        format!("{{\"items\":[\n{lines}\n]}}\n"),
        format!("{{\"items\":[\n{}\n]}}", records.join("\n,")),
        format!("# a\n{{ /* b */ \"\\u0069tems\" // c\n: [{list}] }}"),
        each.join("\n"),
        each.join(",\n"),
        each.join(" "),
        each.join("\n\x1e"),
        format!("[{}]", each.join(",")),
        pretty(&format!("[{}]", each.join(","))),
        records.map(|record| format!(r#"{{"items":{record}}}{{}}{{"items":null}}"#)).concat(),
        whole,
    ] {
        for layout in [InputLayout::Auto, InputLayout::Stream] {
            let found = search(&at("items").layout(layout), &input);
            assert_eq!(text(&found.output), records.join("\n") + "\n", "{input}");
            assert_eq!(found.summary.invalid, 0, "{input}");
        }
    }
}

#[test]
fn a_whole_object_on_a_line_is_an_element() {
    assert_events(&at("r"), "{\"r\":[\n{\"r\":1}\n]}", &[r#"2 {"r":1}"#]);
    assert_events(&at("r"), "{\"r\":\n{\"a\":1}\n}", &[r#"2 {"a":1}"#]);
    assert_events(&at("r.r"), "{\"r\":\n{\"r\":[{}]}\n}", &["2 {}"]);
}

fn random_value(rng: &mut Rng, depth: u8) -> Value {
    let count = rng.usize(..4);
    match rng.u8(..if depth == 0 { 2 } else { 8 }) {
        0 => Value::Null,
        1 => json!({"id": rng.u16(..), "s": "]}\"\\"}),
        2..5 => (0..count).map(|_| random_value(rng, depth - 1)).collect(),
        _ => ["a", "b", "c"][..count]
            .iter()
            .map(|&name| (name, random_value(rng, depth - 1)))
            .collect(),
    }
}

fn objects_at<'v>(value: &'v Value, names: &[&str]) -> Vec<&'v Value> {
    match (value, names) {
        (Value::Array(elements), []) => elements.iter().filter(|it| it.is_object()).collect(),
        (Value::Array(elements), _) => {
            elements.iter().flat_map(|it| objects_at(it, names)).collect()
        }
        (Value::Object(_), []) => vec![value],
        (Value::Object(_), [name, rest @ ..]) => objects_at(&value[name], rest),
        _ => Vec::new(),
    }
}

#[test]
fn the_path_crosses_arrays_as_in_a_filter() {
    let mut total = 0;
    for seed in 0..500 {
        let rng = &mut Rng::with_seed(seed);
        let names = rng.choice([&["a"][..], &["a", "a"], &["a", "b"], &["b", "a", "a"]]).unwrap();
        let wrappers =
            [(); 3].map(|()| json!({"a": random_value(rng, 4), "b": random_value(rng, 4)}));
        let write = |it: &Value| if rng.bool() { format!("{it}\n") } else { format!("{it:#}\n") };
        let input: String = wrappers.iter().map(write).collect();
        let records = wrappers.iter().flat_map(|wrapper| objects_at(wrapper, names));
        let expected: String = records.map(|record| format!("{record}\n")).collect();
        let found = search_by(&at(&names.join(".")), input.as_bytes(), [rng.usize(1..200)]);
        assert_eq!(text(&found.output), expected, "seed {seed}");
        total += found.summary.records;
    }
    assert!(total > 500, "{total}");
}

#[test]
fn what_is_no_object_at_the_path_is_invalid() {
    let no_object = |place| format!("{place} the value is not an object");
    let input = "{\"r\":[7,{}]}\n{\"r\":\"x\"}\n{\"r\":[]}\nplain text\n";
    let events = [&no_object("1:7"), "1 {}", &no_object("2:6"), "4:1 expected a JSON object"];
    assert_events(&at("r"), input, &events);
}

#[test]
fn a_cut_at_any_byte_is_reported_and_spares_the_elements_before_it() {
    let wrapper = r#"{"m":{"s":"é\u00e9","n":[-1.5,true]},"r":[{"a":1},{"a":"x"}],"z":"y"}"#;
    for whole in [wrapper.to_owned(), pretty(wrapper)] {
        let [first, second] = ["1", "\"x\""].map(|value| {
            let at = whole.rfind(value).unwrap();
            at + whole[at..].find('}').unwrap()
        });
        for length in 1..whole.len() {
            let found = search(&at("r"), &whole.as_bytes()[..length]).summary;
            let records = u64::from(length > first) + u64::from(length > second);
            assert_eq!((found.records, found.invalid), (records, 1), "{whole} at {length}");
        }
    }
}

#[test]
fn the_wrapper_after_a_cut_one_is_read() {
    for (cut, fault) in [
        (r#"{"m":"x"#, format!("1:8 {CUT} inside a string")),
        (r#"{"m":"#, format!("2:1 {CUT}")),
        (r#"{"m":1"#, format!("2:1 {CUT}")),
        (r#"{"r":[],"#, format!("2:1 {CUT}")),
        (r#"{"r":[7"#, format!("2:1 {UNCLOSED}")),
        (r#"{"r":[{"a":"#, format!("1:12 {CUT}")),
        (r#"{"r":{"a":"x"#, format!("1:13 {CUT} inside a string")),
    ] {
        let mut found =
            search(&at("r"), format!("{cut}\n{{\"v\":1,\"r\":[{{}}]}}\n{{\"r\":{{}}}}"));
        found.events.retain(|event| !event.ends_with("not an object"));
        assert_eq!(found.events, [&fault, "2 {}", "3 {}"], "{cut}");
    }
    let whole = pretty(r#"{"r":[{"a":1}]}"#);
    let input = format!("{}\n{whole}", &whole[..whole.find(']').unwrap()]);
    assert_events(&at("r"), input, &[r#"3 {"a":1}"#, &format!("7:1 {UNCLOSED}"), r#"9 {"a":1}"#]);
}

#[test]
fn the_rest_of_the_wrapper_is_checked() {
    let fault =
        |place| format!("{place} expected a value; the rest of this wrapper is passed over");
    let input = r#"{"r":[{}],"z":[tru,"}"]} {"a":x,"r":[{"lost":1}]}{"r":[{"a":x},{}]}"#;
    let events = ["1 {}", &fault("1:16"), &fault("1:31"), "1:61 expected a value", "1 {}"];
    assert_events(&at("r"), input, &events);
    let input = "{\n  \"a\": x,\n  \"r\": [\n    {}\n  ]\n}\n{\"r\":{}}";
    assert_events(&at("r"), input, &[&fault("2:8"), "7 {}"]);
}

#[test]
fn a_wrapper_with_a_prefix_or_under_lines_ends_with_its_line() {
    let lines = [r#"{"r":[{},"#, r#"{"r":[{"a":"#, r#"{"r":[{}]}"#];
    for (prefix, searcher) in [
        ("", at("r").layout(InputLayout::Lines)),
        (r#"{#1} {"o":{"r":[]}} {"y"} "#, at("r").allow_prefix(true)),
    ] {
        let faults = [(1, 10, UNCLOSED), (2, 12, CUT)]
            .map(|(line, column, cause)| format!("{line}:{} {cause}", column + prefix.len()));
        let input = lines.map(|line| format!("{prefix}{line}\n")).concat();
        assert_events(&searcher, input, &["1 {}", &faults[0], &faults[1], "3 {}"]);
    }
}

#[test]
fn the_size_limit_is_on_each_element() {
    let (long, many) = ("x".repeat(3 << 20), r#"{"k":1},"#.repeat(200_000));
    let input = format!(r#"{{"a":"{long}","r":[{many}{{"s":"{long}"}},{{"k":1}}],"z":[{many}0]}}"#);
    let searcher = searcher("k = 1").records("r".into()).max_record_size(20);
    let found = search_by(&searcher, input.as_bytes(), [1 << 20]).summary;
    assert_eq!((found.selected, found.invalid, found.unwrapped), (200_001, 1, 1));
}

#[test]
fn a_comment_at_its_start_does_not_make_a_wrapper_a_record() {
    for start in ["/* a */ {", "{ // a\n", "{\n  /* a */ "] {
        let input = format!("{start}\"r\":[{}{{}}]}}", "{},".repeat(20));
        let found = search(&at("r").max_record_size(20), input).summary;
        assert_eq!((found.records, found.invalid), (21, 0), "{start}");
    }
}

#[test]
fn without_the_path_a_large_wrapper_is_one_invalid_record() {
    let elements = vec![r#"{"a":[{"s":"]}"}]}"#; 50];
    let wrapper = format!(r#"{{"n":50,"o":{{"r":[{}]}}}}"#, elements.join(","));
    for whole in [
        format!("{{\"o\":{{\"r\":[\n{}\n]}}}}", elements.join(",\n")),
        pretty(&wrapper).replace("  ", ""),
        pretty(&wrapper),
        wrapper,
    ] {
        let cut = &whole[..whole.len() - 100];
        let cut = &cut[..=cut.rfind("\"]}\"").unwrap()];
        for input in
            [format!("{whole}\n{{}}\n"), format!("{{}}\n{whole}\n"), format!("{cut}\n{{}}")]
        {
            let found = search(&everything().max_record_size(300), &input);
            assert_eq!(
                (&*text(&found.output), &found.invalid[..]),
                ("{}\n", &[None][..]),
                "{input}"
            );
            assert!(found.events.iter().any(|event| event.ends_with(" at o.r")), "{found:?}");
        }
    }
}
