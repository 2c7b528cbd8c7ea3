//! A record's own time, level and message, whatever its logger.

use std::io;
use std::ops::ControlFlow::{self, Continue};

use fastrand::Rng;
use jsonfilter::logs::{Clock, Level, LogFields};
use jsonfilter::sinks::Notice;
use jsonfilter::{Explainer, Matcher, Narrowing, Query, Record, Searcher, Simd, Sink};
use serde_json::{Value, json};

use crate::support::{assert_query_selects, query, value};

const LINES: &str = include_str!("../loggers.jsonl");
const MANUAL: &str = include_str!("../../docs/loggers.md");

fn examples() -> impl Iterator<Item = Value> {
    LINES.lines().map(|line| serde_json::from_str(line).unwrap())
}

#[derive(Default)]
struct Found {
    values: Vec<Value>,
    guesses: Vec<(u32, Level)>,
    /// How many were left out for lack of a time, a level and a message.
    left_out: [u64; 3],
}

impl Sink for Found {
    fn selected(&mut self, record: &Record<'_>) -> io::Result<ControlFlow<()>> {
        let object: Value = serde_json::from_slice(record.rendered().unwrap())?;
        self.values.push(json!([object["%time"], object["%level"], object["%message"]]));
        Ok(Continue(()))
    }

    fn notice(&mut self, notice: Notice<'_>) -> io::Result<()> {
        match notice {
            Notice::LevelGuessed { number, level, .. } => self.guesses.push((number, level)),
            Notice::LeftOut { records, lack_time, lack_level, lack_message, .. } => {
                for (count, lacks) in
                    self.left_out.iter_mut().zip([lack_time, lack_level, lack_message])
                {
                    *count += records * u64::from(lacks);
                }
            }
            _ => {}
        }
        Ok(())
    }
}

fn search(matcher: Matcher, narrowing: &Narrowing, lines: &str) -> Found {
    let searcher =
        Searcher::new(matcher).narrow(narrowing).fields("%time,%level,%message".parse().unwrap());
    let mut found = Found::default();
    searcher.search_slice(lines.as_bytes(), &mut found).unwrap();
    found
}

/// The first line of an input takes the slow path, and the second the fast one.
fn read(fields: &LogFields, line: &str) -> Found {
    let narrowing = Narrowing::new(Clock::new()).log_fields(fields);
    let mut found =
        search(Matcher::for_query(&query("*")), &narrowing, &format!("{line}\n{line}\n"));
    assert_eq!(found.values.pop().as_ref(), found.values.first(), "{line}");
    found
}

/// What `explain` finds for each of the three, which is the plain way.
fn plainly(fields: &LogFields, inside: bool, is_loose: bool, line: &str) -> Value {
    let found = |name| {
        let query = query(&format!("{name} exists")).log_fields(fields);
        let (query, path) = (if is_loose { query.loose() } else { query }, "j".into());
        let explainer = if inside {
            Explainer::for_query_inside(&path, &query)
        } else {
            Explainer::for_query(&query)
        };
        let tree: Value =
            serde_json::from_str(&explainer.explain(&value(line)).to_json().to_string()).unwrap();
        let test = if inside { &tree["parts"][0] } else { &tree };
        test["found"][0]["value"].clone()
    };
    ["%time", "%level", "%message"].map(found).into_iter().collect()
}

#[test]
fn each_logger_is_read_with_no_guess() {
    for example in examples() {
        let line = example["line"].as_str().unwrap();
        let expected = json!([example["time"], example["level"], example["message"]]);
        let found = read(&LogFields::new(), line);
        assert_eq!((&found.values[0], found.guesses), (&expected, vec![]), "{line}");
        assert_eq!(plainly(&LogFields::new(), false, false, line), expected, "{line}");
    }
}

/// Names are first sifted by their last three bytes, which for the shortest lie outside the quotes.
#[test]
fn a_short_name_is_found_after_any_blank_and_at_any_offset() {
    let expected = json!(["2025-03-01T10:05:00Z", "warn", "slow"]);
    for (blank, offset) in
        ["", " ", "\t", "\n", "\r"].iter().flat_map(|it| (0..64).map(move |offset| (it, offset)))
    {
        let line = format!(
            r#"{{"a":"{}",_"t":{{"$date":"2025-03-01T10:05:00Z"}},_"s":"W",_"c":"NETWORK",_"id":1,_"ctx":"x",_"msg":"slow","z":"{}"}}"#,
            "a".repeat(offset),
            "z".repeat(64),
        );
        let found = read(&LogFields::new(), &line.replace('_', blank));
        assert_eq!(found.values[0], expected, "{blank:?} {offset}");
    }
}

#[test]
fn each_logger_in_the_manual_has_an_example() {
    let table = MANUAL.split("## Known loggers").nth(1).unwrap().split("\n## ").next().unwrap();
    let names: Vec<_> = table.lines().filter_map(|row| row.split('|').nth(1)).skip(2).collect();
    assert!(names.len() > 40);
    for name in names {
        assert!(examples().any(|example| example["logger"] == name.trim()), "{name}");
    }
}

#[test]
fn each_name_of_a_level_in_the_manual_is_known_however_it_is_dressed() {
    for level in Level::ALL {
        let row = MANUAL.lines().find(|row| row.starts_with(&format!("| `{level}` |"))).unwrap();
        for name in row.split(['|', '`', ' ']).filter(|name| !name.is_empty()) {
            let colored = format!("\x1b[1;31m{name}\x1b[0m ");
            for text in [name.to_lowercase(), format!(" [{name}] "), colored, format!("{name}+2")] {
                assert_eq!(text.parse(), Ok(*level), "{text:?}");
            }
        }
    }
    for text in ["", "+2", "X", "errors", "info5", "[", "\x1b[31", "DEFAULT", "3"] {
        assert!(text.parse::<Level>().is_err(), "{text:?}");
    }
}

#[test]
fn a_number_is_never_guessed_in_silence() {
    let mapped = LogFields::new().level_map(" 40 = error, w=notice,info=debug".parse().unwrap());
    for (fields, line, level, is_guess) in [
        (&LogFields::new(), r#"{"level":40}"#, "warn", true),
        (&LogFields::new(), r#"{"LogLevel":"3"}"#, "error", true),
        (&LogFields::new(), r#"{"level":3,"time":1,"pid":1,"hostname":"a"}"#, "error", true),
        (&LogFields::new(), r#"{"level":3,"lvl":"info"}"#, "info", false),
        (&LogFields::new(), r#"{"PRIORITY":"3"}"#, "error", false),
        (&mapped, r#"{"level":4e1}"#, "error", false),
        (&mapped, r#"{"level":"40","time":1,"pid":1,"hostname":"a"}"#, "error", false),
        (&mapped, r#"{"level":"W"}"#, "notice", false),
        (&mapped, r#"{"level":"INFO"}"#, "debug", false),
        (&mapped, r#"{"level":50}"#, "error", true),
    ] {
        let found = read(fields, line);
        assert_eq!(
            (&found.values[0][1], found.guesses.len()),
            (&json!(level), is_guess.into()),
            "{line}"
        );
    }
}

#[test]
fn of_a_list_the_first_field_that_holds_one_counts() {
    let list = |text: &str| {
        LogFields::new()
            .time(text.parse().unwrap())
            .level(text.parse().unwrap())
            .message(text.parse().unwrap())
    };
    let line = r#"{"a":7.5,"b":{"c":"2025-03-01"},"ts":"2020-01-01","level":"warn","msg":"m"}"#;
    for (text, expected) in [
        ("a", json!([null, null, null])),
        ("a,b.c", json!(["2025-03-01T00:00:00Z", null, "2025-03-01"])),
        ("b.c, *", json!(["2025-03-01T00:00:00Z", "warn", "2025-03-01"])),
        ("*,b.c", json!(["2020-01-01T00:00:00Z", "warn", "m"])),
    ] {
        assert_eq!(read(&list(text), line).values, [expected], "{text}");
    }
}

#[test]
fn a_template_is_filled_in() {
    for (template, message) in [
        ("{S} {@O} {$N:0.00} {N,-8} {Z}", r#"a "b" {"k":[1,"c"]} 1.50 1.50 null"#),
        ("{Gone} {Gone:x} {0}", "{Gone} {Gone:x} zero"),
        ("{{S}} {{{S}}} {} { {S", r#"{S} {a "b"} {} { {S"#),
    ] {
        let line = format!(
            r#"{{"@t":"2025-03-01","@mt":"{template}","S":"a \"b\"","O":{{ "k": [1, "c"] }},"N":1.50,"Z":null,"0":"zero"}}"#
        );
        assert_eq!(read(&LogFields::new(), &line).values[0][2], message);
    }
    let swelling = json!({"@t": "2025-03-01", "@mt": "{A}".repeat(900), "A": "x".repeat(1 << 20)});
    let filled = &read(&LogFields::new(), &swelling.to_string()).values[0][2];
    assert!((4 << 20..6 << 20).contains(&filled.as_str().unwrap().len()));
}

#[test]
fn each_is_tested_by_what_it_means() {
    let [a, b, none] = [
        r#"{"s":"W","t":{"$date":"2025-03-01T10:00:00Z"},"c":"","ctx":"","msg":"Slow query"}"#,
        r#"{"@t":"2025-03-02T10:00:00Z","@l":"Fatal","@mt":"{N}","N":500}"#,
        r#"{"%level":"warn","msg":7}"#,
    ];
    for text in [
        "%level = WARNING",
        "%level < err",
        "%level in [info, w]",
        "%time until 2025-03-01",
        "%message co QUERY",
        "%message ~ 'w q'",
    ] {
        assert_query_selects(&query(text), &[a], &[b, none]);
        assert_query_selects(&query(&format!("not {text}")), &[b, none], &[a]);
        assert_eq!(query(&query(text).to_string()), query(text));
        assert!(query(text).to_filter().is_err());
    }
    assert_query_selects(&query("%level > warn and %time after 2025-03-01"), &[b], &[a, none]);
    assert_query_selects(
        &query("%level exists and %time exists and %message exists"),
        &[a, b],
        &[none],
    );
    assert_query_selects(&query("%level != warn"), &[b, none], &[a]);
    assert_query_selects(&query("case-sensitive(%message sw slow or %level = FATAL)"), &[b], &[a]);
    assert_query_selects(&query("%message >= 500").loose(), &[b], &[a]);
    assert_query_selects(&query(r#""%level" = warn"#), &[none], &[a, b]);
    assert_query_selects(&query("%level"), &[r#"{"a":"%level"}"#], &[a, none]);
}

#[test]
fn a_test_that_cannot_be_meant_is_refused() {
    for (text, cause) in [
        ("%level co err", "%level cannot be tested so"),
        ("%level >= 40", "unknown level `40`"),
        ("%level in [warn, loud]", "unknown level `loud`"),
        ("%time > 2025", "%time cannot be tested so"),
        ("%file = a", "a filter cannot test %file"),
        ("%msg co a", "`%msg` is none of"),
        ("a[%level = warn]", "cannot be in brackets"),
    ] {
        let error = text.parse::<Query>().unwrap_err().to_string();
        assert!(error.contains(cause), "{text}: {error}");
    }
}

#[test]
fn a_record_is_counted_only_if_what_it_lacks_may_have_kept_it_out() {
    let lines = "{\"a\":1}\n{\"a\":2}\n{\"a\":1,\"level\":\"info\"}\n".repeat(3);
    for (text, selected, left_out) in [
        ("%level >= warn", 0, [0, 6, 0]),
        ("%level >= warn and a = 1", 0, [0, 3, 0]),
        ("%level >= warn or a = 1", 6, [0, 3, 0]),
        ("%time since 1h and %message co a", 0, [9, 0, 9]),
        ("%level != warn", 9, [0, 0, 0]),
        ("%level exists", 3, [0, 0, 0]),
    ] {
        let found = search(Matcher::for_query(&query(text)), &Narrowing::new(Clock::new()), &lines);
        assert_eq!((found.values.len(), found.left_out), (selected, left_out), "{text}");
    }
}

/// The members of one example, with some of another's and of a payload among them, in odd spellings.
fn mixed_record(random: &mut Rng, members: &[Vec<(String, String)>]) -> String {
    let mut own = random.choice(members).unwrap().clone();
    for _ in 0..random.choice([0, 1, 3, 6, 80]).unwrap() {
        let [(name, _), (_, value)] = [(); 2].map(|()| {
            let example = random.choice(members).unwrap();
            random.choice(example).unwrap().clone()
        });
        let name = match random.u8(..8) {
            0 => format!("x\\\"{name}"),
            1 => "z".repeat(random.usize(..70)) + &name,
            2 => name.to_uppercase(),
            _ => name,
        };
        own.insert(random.usize(..=own.len()), (name, value));
    }
    let blank = random.choice(["", "", " "]).unwrap();
    let member = |(name, value): &(String, String)| {
        let name = if random.u8(..20) == 0 { name.replace('e', "\\u0065") } else { name.clone() };
        format!("{blank}\"{name}\"{blank}:{blank}{value}{blank}")
    };
    format!("{{{}}}", own.iter().map(member).collect::<Vec<_>>().join(","))
}

#[test]
fn the_fast_way_finds_what_the_plain_way_does() {
    let members = |example: Value| {
        let jsonfilter::Value::Object(object) = value(example["line"].as_str().unwrap()) else {
            panic!()
        };
        object.iter().map(|(name, value)| (name.to_string(), value.to_string())).collect()
    };
    let members: Vec<Vec<_>> = examples().map(members).collect();
    for seed in 0..60 {
        let (mut random, inside, is_loose) = (Rng::with_seed(seed), seed % 4 == 1, seed % 5 == 2);
        let fields = match seed % 3 {
            0 => LogFields::new()
                .time("j.t,date,*".parse().unwrap())
                .level_map("3=info".parse().unwrap()),
            _ => LogFields::new(),
        };
        let mut record = || match (mixed_record(&mut random, &members), inside) {
            (record, false) => record,
            (record, true) => {
                let inner = if random.bool() { json!(record).to_string() } else { record };
                format!(r#"{{"level":"info","date":"2020-01-01","j":{inner},"msg":"outer"}}"#)
            }
        };
        let lines: Vec<_> = (0..50).map(|_| record()).collect();
        let expected: Vec<_> =
            lines.iter().map(|line| plainly(&fields, inside, is_loose, line)).collect();
        let (narrowing, text) =
            (Narrowing::new(Clock::new()).log_fields(&fields), lines.join("\n"));
        let narrowing = if is_loose { narrowing.loose() } else { narrowing };
        let is_bad = |it: &&Value| it[1] == "error" || it[1] == "critical";
        // A filter's own names are stops in the index, and so take another way.
        for (simd, filter) in
            Simd::available().zip(["*", "not (level = 0.5 and msg = 1)"].iter().cycle())
        {
            let matcher = |query: Query| {
                let query = if is_loose {
                    query.log_fields(&fields).loose()
                } else {
                    query.log_fields(&fields)
                };
                if inside {
                    Matcher::for_query_inside(&"j".into(), &query)
                } else {
                    Matcher::for_query(&query)
                }
                .simd(simd)
            };
            let found = search(matcher(query(filter)), &narrowing, &text).values;
            assert_eq!(found.len(), lines.len());
            for ((found, expected), line) in found.iter().zip(&expected).zip(&lines) {
                assert_eq!(found, expected, "seed {seed}, {simd}: {line}");
            }
            let bad: Vec<_> = expected.iter().filter(is_bad).cloned().collect();
            assert_eq!(search(matcher(query("%level >= error")), &narrowing, &text).values, bad);
            assert_eq!(
                search(matcher(query("*")), &narrowing.clone().level(Level::Error), &text).values,
                bad
            );
        }
    }
}

#[test]
fn a_name_is_not_taken_for_one_that_it_ends_like() {
    let lines = [
        r#"{"some padding":0,"level":"info"}"#,
        r#"{"some padding":0,"my level":"warn"}"#,
        r#"{"some padding":0,"a\"level":"warn"}"#,
        r#"{"some padding":0,"a":"level","b":"warn"}"#,
        r#"{"some padding":0,"log.level":"error"}"#,
        r#"{"some padding":0,"level" :"debug"}"#,
    ];
    let narrowing = Narrowing::new(Clock::new());
    let found =
        search(Matcher::for_query(&query("*")), &narrowing, &(lines.join("\n") + "\n").repeat(2));
    let levels: Value = found.values[lines.len()..].iter().map(|it| it[1].clone()).collect();
    assert_eq!(levels, json!(["info", null, null, null, "error", "debug"]));
}
