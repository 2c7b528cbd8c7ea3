//! What a line may hold, and what is said when it holds something else.

use jsonfilter::{InputLayout, Searcher};

use crate::support::{assert_events, everything, search, searcher};

fn by_line() -> Searcher {
    everything().layout(InputLayout::Lines)
}

#[test]
fn a_line_is_printed_byte_for_byte() {
    let input = " { \"a\" : 1 }\t\r\n/* a */ {} // b\n{\"a\":NaN, \"a\":\"\\ud800\" /* c */}";
    for searcher in [everything(), by_line()] {
        assert_eq!(search(&searcher, input).output, (input.replace('\r', "") + "\n").as_bytes());
    }
}

#[test]
fn each_kind_of_line_end_counts_once() {
    assert_events(
        &everything(),
        "{}\r\n{}\r{}\n\r\r\n{\r\n}{\r}\n{}",
        &["1 {}", "2 {}", "3 {}", "6 {}", "7 {}", "9 {}"],
    );
}

#[test]
fn an_invalid_line_has_a_place_and_a_cause() {
    let cases: [(&[u8], &str); 24] = [
        (b"Starting up", "1 expected a JSON object"),
        (b"\tat Main.run(Main.java:7)", "2 expected a JSON object"),
        (b"[INFO] ready", "1 expected a JSON object"),
        (b"[2024-01-01 12:00] ready", "1 expected a JSON object"),
        (b"[####   ] 50%", "1 expected a JSON object"),
        (b"[ ] to do", "1 expected a JSON object"),
        (b"[{main}] ready", "1 expected a JSON object"),
        (b"/*.log: not found", "1 expected a JSON object"),
        (b"{},,", "3 unexpected text after the value"),
        (
            br#"{"a":"\xC3\xA9"}"#,
            "7 JSON has no `\\x` escape; if nginx wrote this, add `escape=json` to its log_format",
        ),
        (b"[{'a': 1}]", "3 JSON strings take double quotes; write a Python dict with json.dumps"),
        (b"a\tb", "1 expected a JSON object, but this looks like CSV; convert it to JSON first"),
        (b"\x1b[1;31mERROR", "1 expected a JSON object"),
        (b"42", "1 the value is not an object"),
        (b"[1, [2]]", "1 the value is not an object"),
        (br#"{"a":1} ok"#, "9 unexpected text after the value"),
        (br#"{"a":1}{"b":"#, "13 the JSON is cut short"),
        (br#"{"a":["#, "7 the JSON is cut short"),
        (br#"{"a":"b"#, "8 the JSON is cut short inside a string"),
        (br#"{"a":"b{"c":1}"#, "10 expected `,` or `}`"),
        (b"{'a': 1}", "2 JSON strings take double quotes; write a Python dict with json.dumps"),
        (br#"12:00 {"a":1}"#, "1 text precedes the object; accept it with --allow-prefix"),
        (
            b"id,name,age",
            "1 expected a JSON object, but this looks like CSV; convert it to JSON first",
        ),
        (
            b"\x93\xFA",
            "1 expected a JSON object, but this is not UTF-8 text; name its encoding with --encoding",
        ),
    ];
    for (line, message) in cases {
        let input = [line, b"\n{}\n", line, b"\r\n{}\n", line].concat();
        let report = |number| format!("{number}:{message}");
        for searcher in [everything(), by_line()] {
            let found = search(&searcher, &input);
            assert_eq!(found.events, [&report(1), "2 {}", &report(3), "4 {}", &report(5)]);
            assert_eq!(found.invalid, vec![Some(String::from_utf8_lossy(line).into()); 3]);
        }
    }
}

#[test]
fn the_lines_layout_names_the_one_that_would_work() {
    assert_events(
        &by_line(),
        "[{}]\n{\n[\ndn: a=b",
        &[
            "1:1 the value is an array; read its elements with --input stream",
            "2:2 the value goes on past its line; read it with --input stream",
            "3:1 the value goes on past its line; read it with --input stream",
            "4:1 expected a JSON object, but this looks like LDIF; read it with --input ldif",
        ],
    );
}

#[test]
fn a_record_after_a_crash_is_spared() {
    for searcher in [everything(), by_line(), everything().allow_prefix(true)] {
        let found = search(&searcher, "{}\n{\"a\":\"b\0\0\0\0{\"c\":1}\n{\"a\":[\x1e{}\n");
        assert_eq!(
            found.events,
            [
                "1 {}",
                "2:8 the JSON is cut short inside a string",
                r#"2 {"c":1}"#,
                "3:7 the JSON is cut short",
                "3 {}",
            ]
        );
    }
}

#[test]
fn a_nul_inside_a_record_makes_one_invalid_line() {
    let message = "2:8 a control character in a string must be escaped";
    assert_events(&everything(), "{}\n{\"a\":\"b\0c\"}\n", &["1 {}", message]);
}

#[test]
fn bytes_that_are_not_utf8_are_kept_and_reported_once() {
    let input = b"{}\n{\"s\":\"caf\xE9\"}\n{\"s\":\"\xFF\"}\n";
    let searcher = searcher(r#"s = "caf\uFFFD""#);
    let found = search(&searcher, input);
    assert_eq!(found.events, ["2:10 not UTF-8", "2 {\"s\":\"caf\u{FFFD}\"}"]);
    assert_eq!(found.output, b"{\"s\":\"caf\xE9\"}\n");
    assert_eq!(search(&searcher.skip_invalid(true), input).events.len(), 1);
}

#[test]
fn a_prefix_may_be_any_text() {
    let prefixes = [
        "",
        "[pod/web-1/app] ",
        "2024-01-01T12:00:00Z\t",
        "\x1b[32mINFO\x1b[0m ",
        "{main} {\"k\":2} \"{ ",
        "{\"k\":2,\"cut\" ",
        "{#1} ",
        "[{\"k\":2}] ",
        "{\"k\":2} ",
        "#12 0.4 ",
    ];
    for prefix in prefixes {
        let line = format!(r#"{prefix}{{"k":1,"s":"}}\\\"{{","in":{{"k":2}}}} "#);
        for layout in [InputLayout::Auto, InputLayout::Lines] {
            let searcher = searcher("k = 1").allow_prefix(true).layout(layout);
            let found = search(&searcher, format!("{line}\nx {{\"k\":2}}\nx {{\"k\":1}} y\n"));
            assert_eq!(found.events, [&format!("1 {line}"), "3:1 expected a JSON object"]);
        }
    }
}

#[test]
fn the_end_of_a_cut_record_is_no_record_with_a_prefix() {
    for (line, fault) in [
        (r#"pod {"ok":false,"r":{"ok":true}"#, "32 the JSON is cut short"),
        (r#"{"ok":false,"r":{"ok":true}"#, "28 the JSON is cut short"),
        (r#"{x} {"a":{"b":"}"},"r":[{},{"ok":true} "#, "40 the JSON is cut short"),
        (r#"pod {"ok":false,"m":"got {}"#, "28 the JSON is cut short inside a string"),
        (r#"pod {"ok":false,"r":"#, "21 the JSON is cut short"),
        (r#"pod {"ok":yes}"#, "11 expected a value"),
    ] {
        for layout in [InputLayout::Auto, InputLayout::Lines, InputLayout::Stream] {
            let searcher = everything().allow_prefix(true).layout(layout);
            let input = format!("x {{}}\n{line}\nx {{}}\n");
            assert_events(&searcher, input, &["1 x {}", &format!("2:{fault}"), "3 x {}"]);
        }
    }
}

#[test]
fn a_comma_may_follow_an_object_that_starts_its_line() {
    let input = "{\"a\":1},\n{\"a\":2},\r\n{\"a\":3} , \n{\"a\":4},\n{\"a\":5}\n{\"a\":6},";
    let records: Vec<_> = (1..=6).map(|number| format!(r#"{number} {{"a":{number}}}"#)).collect();
    for layout in [InputLayout::Auto, InputLayout::Lines, InputLayout::Stream] {
        for searcher in [everything(), everything().allow_prefix(true)] {
            assert_eq!(search(&searcher.layout(layout), input).events, records);
        }
    }
    // Indented, it is more likely the inside of a record whose start is missing.
    let lone = "1:5 a comma follows the object, as in an array whose `[` is missing";
    assert_events(&by_line(), "  {},", &[lone]);
    let wrapper = "{\"in\":[\n{\"a\":1},\n{\"a\":2}]}";
    assert_events(&everything(), wrapper, &[r#"1 {"in":[{"a":1},{"a":2}]}"#]);
}

#[test]
fn compressed_data_in_mid_stream_is_named() {
    for (data, name) in [
        (&b"\x1f\x8b\x08\0\0\0\0\0\0\x03\xab"[..], "gzip"),
        (b"\x28\xb5\x2f\xfd\x04", "zstd"),
        (b"\xfd7zXZ\0\0\x04\xe6", "xz"),
        (b"BZh91AY&SY\xe6", "bzip2"),
        (b"\x78\x9c\xab\x56", "zlib"),
        (b"\x5d\0\0\x80\0\xff\xff", "lzma"),
    ] {
        for before in ["{}\n", "{}\n{}", "{}\n{\"cut\":"] {
            let found = search(&everything(), [before.as_bytes(), data, b"\n\x93\xFA\n"].concat());
            let named = |event: &String| event.contains(&format!("this is {name} data"));
            assert!(found.events.len() == 3 && found.events[1..].iter().all(named), "{found:?}");
        }
    }
}

#[test]
fn objects_that_touch_are_no_prefix() {
    assert_events(&everything().allow_prefix(true), r#"{"a":1}{}"#, &[r#"1 {"a":1}"#, "1 {}"]);
}

#[test]
fn after_a_first_record_on_one_line_junk_is_judged_by_the_line() {
    let junk = [
        "[{}]",
        "[]",
        "[",
        "[{},",
        "{",
        "{}{} x",
        "{\"a\":[",
        "{\"a\":1,",
        "a,",
        "]",
        "\tat A.b()",
    ];
    for first in junk {
        for second in ["text", "[{}]", "{}", "{} "] {
            let input = format!("banner\n{{}}\n{first}\n{second}\n{{}}\n");
            let [auto, lines] = [everything(), by_line()].map(|searcher| search(&searcher, &input));
            assert_eq!((auto.output, auto.invalid), (lines.output, lines.invalid), "{input}");
        }
    }
}

#[test]
fn pretty_printed_files_may_follow_lines() {
    let input = "{}\n{\n  \"a\": 1\n}\n[\n  {\"b\":1}\n]\n";
    assert_events(&everything(), input, &["1 {}", r#"2 {"a":1}"#, r#"6 {"b":1}"#]);
    let damaged = "{}\n{ \"a\":1,\n  \"b\":x }\n";
    assert_events(&everything(), damaged, &["1 {}", "3:7 expected a value"]);
    assert_events(&everything(), "{}\n{}{}{\n}", &["1 {}", "2 {}", "2 {}", "2 {}"]);
}
