//! A record as a line for a person.

use jsonfilter::{JsonStyle, Matcher, OutputFormat, Searcher, Value, sinks};

use crate::support::{query, seeds, value};

/// What stands before the members of a record with no time, level or message.
const BLANK: &str = "-                        -       ";

fn searcher(filter: &str) -> Searcher {
    Searcher::new(Matcher::for_query(&query(filter))).format(OutputFormat::Log)
}

/// The first record of an input takes the slow path, and the second the fast one.
fn shown_by(searcher: Searcher, record: impl AsRef<[u8]>) -> String {
    let (input, mut out) = ([record.as_ref(), b"\n"].concat().repeat(2), Vec::new());
    searcher.search_slice(&input, &mut sinks::from_writer(&mut out)).unwrap();
    let (first, second) = out.split_at(out.len() / 2);
    assert_eq!(first, second);
    String::from_utf8(first.strip_suffix(b"\n").unwrap().to_vec()).unwrap()
}

fn shown(record: impl AsRef<[u8]>) -> String {
    shown_by(searcher("*"), record)
}

#[test]
fn the_time_level_and_message_come_first_and_only_they_are_dropped() {
    for (record, line) in [
        (
            r#"{"a":1,"msg":"hi","level":"notice","ts":"2025-03-01T11:00:00.98765+01:00"}"#,
            "2025-03-01T10:00:00.987Z NOTE  hi  a=1",
        ),
        (r#"{"level":"fatal"}"#, "-                        CRIT"),
        (r#"{"level":"error","msg":"a = \"b\""}"#, r#"-                        ERROR a = "b""#),
        ("{}", "-                        -"),
        (
            r#"{"ts":"soon","level":"loud","msg":7,"message":"hi"}"#,
            "-                        -     hi  ts=soon level=loud msg=7",
        ),
        (
            r#"{"msg":"a","msg":"b","log":{"level":"info"}}"#,
            "-                        INFO  b  msg=a",
        ),
        (
            r#"{"t":{"$date":0},"fields":{"message":"hi","n":1}}"#,
            "1970-01-01T00:00:00.000Z -     hi  fields.n=1",
        ),
        (
            r#"{"level":["info","warn"]}"#,
            r#"-                        WARN    level=["info","warn"]"#,
        ),
        (
            r#"{"startTime":0,"categoryName":"a","data":["hi", 1, 2]}"#,
            "-                        -     hi  startTime=0 categoryName=a data=[1,2]",
        ),
        (
            r#"{"startTime":0,"categoryName":"a","data":["hi"]}"#,
            "-                        -     hi  startTime=0 categoryName=a",
        ),
    ] {
        assert_eq!(shown(record), line);
    }
}

#[test]
fn a_string_is_bare_unless_that_would_mislead() {
    for (members, shown_as) in [
        (r#""a":"b/é\u00e9\/\\","c":"it's","d":"1.2.3""#, r"a=b/éé/\ c=it's d=1.2.3"),
        (
            r#""a":"","b":"c d","e":"f=g","h":"\"","i":"\t""#,
            r#"a="" b="c d" e="f=g" h="\"" i="\t""#,
        ),
        (
            r#""a":"500","b":500,"c":"-1e5","d":"null","e":null,"f":"\u0035""#,
            r#"a="500" b=500 c="-1e5" d="null" e=null f="5""#,
        ),
        (r#""":1,"a b":{"c=":{"7":2}},"d\n":3"#, r#"""=1 "a b"."c=".7=2 "d\n"=3"#),
        (
            r#""a": { }, "b": [ 1.0, { "c": "d e" } ], "f": {"g": []}"#,
            r#"a={} b=[1.0,{"c":"d e"}] f.g=[]"#,
        ),
        (r#""a":"\ud83d","b":"one\r\n""#, r#"a="\ud83d" b=one"#),
    ] {
        assert_eq!(shown(format!("{{{members}}}")), format!("{BLANK}{shown_as}"));
    }
    assert_eq!(shown(b"{\"a\": /* b */ \"\xff\"}"), format!("{BLANK}a=\u{fffd}"));
}

#[test]
fn later_lines_go_below_and_never_start_in_the_first_column() {
    let record = r#"{"msg":"one\r\n\ttwo\n\nthree\n","e":{"stack":"a\n  b\n"},"n":1}"#;
    let below = "\n    e.stack:\n      a\n        b\n    \ttwo\n    \n    three";
    assert_eq!(shown(record), format!("-                        -     one  n=1{below}"));
}

#[test]
fn control_characters_are_escaped_and_only_a_messages_colours_are_dropped() {
    let odd = "\\u001b[1;31mA\\u001b[2J\\r\\u0000\u{7f}\u{9b}\u{202e}";
    let escaped = r"A\u001b[2J\r\u0000\u007f\u009b\u202e";
    assert_eq!(
        shown(format!(r#"{{"msg":"{odd}","a":"{odd}","b":["{odd}"]}}"#)),
        format!(
            r#"-                        -     {escaped}  a="\u001b[1;31m{escaped}" b=["\u001b[1;31m{escaped}"]"#
        )
    );
}

#[test]
fn fields_choose_the_other_members() {
    let searcher = searcher("*").fields(r#"u,gone,"a b",l.n,%level"#.parse().unwrap());
    let record = r#"{"level":"info","msg":"hi","x":1,"a b":"c\nd","u":{"id":7},"l":[{"n":1}]}"#;
    assert_eq!(
        shown_by(searcher, record),
        "-                        INFO  hi  u.id=7 l.n=[1] %level=info\n    \"a b\":\n      c\n      d"
    );
}

#[test]
fn json_in_a_string_is_shown_as_an_object() {
    let inside = || {
        Searcher::new(Matcher::for_query_inside(&"log".into(), &query("n = 1")))
            .format(OutputFormat::Log)
    };
    assert_eq!(
        shown_by(
            inside(),
            r#"{"log":"{\"level\":\"warn\", \"msg\":\"hi\",\"n\":1}\n","time":"2025-03-01","level":"info"}"#
        ),
        "2025-03-01T00:00:00.000Z WARN  hi  log.n=1 level=info"
    );
    assert_eq!(
        shown_by(inside().allow_prefix(true), r#"{"log":"web {\"msg\":\"hi\",\"n\":1}"}"#),
        r#"-                        -     hi  log="web {\"msg\":\"hi\",\"n\":1}""#
    );
}

#[test]
fn in_colour_what_matched_stands_out() {
    let record = r#"{"ts":"2025-03-01","level":"warn","msg":"hi","a":[1,2],"b":{"c":"d"}}"#;
    let marked = |filter| {
        let codes = [
            ("\x1b[1m\x1b[31m", "«"),
            ("\x1b[2m", "‹"),
            ("\x1b[33m", "⟨"),
            ("\x1b[1;4m", "_"),
            ("\x1b[0m", "»"),
        ];
        codes.iter().fold(shown_by(searcher(filter).color(true), record), |line, (code, mark)| {
            line.replace(code, mark)
        })
    };
    assert_eq!(
        marked("a = 2 and b.c = d"),
        "‹2025-03-01T00:00:00.000Z» ⟨WARN»  hi  ‹a=»[1,«2»] ‹b.c=»«d»"
    );
    assert_eq!(
        marked("%time exists and %level = warn and %message co h"),
        "«2025-03-01T00:00:00.000Z» ⟨_WARN»  «hi»  ‹a=»[1,2] ‹b.c=»d"
    );
}

#[test]
fn a_long_name_over_many_members_is_an_error_and_not_a_flood() {
    let record =
        format!(r#"{{"{}":{{{}"z":1}}}}"#, "n".repeat(100_000), r#""a":1,"#.repeat(100_000));
    let error = searcher("*")
        .search_slice(record.as_bytes(), &mut sinks::from_writer(Vec::new()))
        .unwrap_err();
    assert!(
        format!("{error:?}").contains("as a log line, the record would pass the limit"),
        "{error:?}"
    );
}

/// Reads the members of a line back, as far as they are on its first line.
fn read_back(mut line: &str) -> Vec<Value> {
    let mut values = Vec::new();
    let json_at = |text: &str| {
        let (value, span) = Value::parse_first(text.as_bytes()).unwrap().unwrap();
        (value, span.end)
    };
    while !line.is_empty() {
        while !line.starts_with('=') {
            line = &line[if line.starts_with('"') {
                json_at(line).1
            } else {
                line.chars().next().unwrap().len_utf8()
            }..];
        }
        line = &line[1..];
        let word = line.split(' ').next().unwrap();
        let (found, end) = match line.starts_with(['"', '[', '{']) {
            true => json_at(line),
            false => (word.parse().unwrap_or_else(|_| word.into()), word.len()),
        };
        values.push(found);
        line = line[end..].trim_start_matches(' ');
    }
    values
}

fn leaves(value: &Value, all: &mut Vec<Value>) {
    match value {
        Value::Object(object) if !object.is_empty() => {
            object.iter().for_each(|it| leaves(it.1, all))
        }
        _ => all.push(value.clone()),
    }
}

#[test]
fn random_records_can_be_read_back_from_their_lines() {
    let mut compared = 0;
    for mut generator in seeds(1500) {
        let record = generator.record();
        let line = shown(&record);
        let is_unsafe = |it: char| it.is_control() && !"\t\n".contains(it) || it == '\u{202e}';
        assert!(
            !line.contains(is_unsafe) && line.split('\n').skip(1).all(|it| it.starts_with("    ")),
            "{line:?}"
        );
        assert_eq!(
            shown_by(searcher("*").color(true), &record)
                .replace("\x1b[2m", "")
                .replace("\x1b[0m", ""),
            line
        );

        // Written anew, it has no repeated names.
        let (parsed, mut compact, mut expected) = (value(&record), Vec::new(), Vec::new());
        JsonStyle::Compact.write(parsed.to_string().as_bytes(), &mut compact);
        leaves(&parsed, &mut expected);
        let is_unclear = |it: &Value| matches!(it, Value::String(text) if text.to_string().contains(['\n', '[', '{', '/', '#']));
        if let Some(members) =
            shown(&compact).strip_prefix(BLANK).filter(|_| !expected.iter().any(is_unclear))
        {
            assert_eq!(read_back(members), expected, "{record}");
            compared += 1;
        }
    }
    assert!(compared > 700, "{compared}");
}
