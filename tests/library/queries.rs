//! Local tests, by example: texts, `*` in paths and networks.

use std::collections::HashSet;

use jsonfilter::{Case, Explainer, Filter, Matcher, Parser, Path, Query, Remedy};

use crate::support::{assert_query_selects, query, value};

#[track_caller]
fn check(text: &str, selected: &[&str], rejected: &[&str]) {
    assert_query_selects(&query(text), selected, rejected);
}

#[test]
fn a_text_is_sought_in_every_value() {
    let deep = r#"{"a":[[{"b":["a Time\u006fut"]}]]}"#;
    check("timeout", &[deep], &[r#"{"timeout":1}"#, r#"{"a":"time","b":"out"}"#]);
    check("timeout", &[r#"{"timeout":"timeout"}"#], &[r#"{"a":"timeout","\u0061":1}"#]);
    check("50", &[r#"{"a":503}"#, r#"{"a":[1.50]}"#, r#"{"a":[50,":"]}"#], &[r#"{"a":5e1}"#]);
    check("ul", &[r#"{"a":null}"#], &["{}"]);
    check("newline", &[], &[r#"{"a":"\newline"}"#]);
    check("u0041", &[r#"{"a":"\\u0041"}"#], &[r#"{"a":"\u0041"}"#]);
    check(r#"'","'"#, &[r#"{"a":"\",\""}"#], &[r#"{"a":["x","y"]}"#]);
    check("''", &[r#"{"a":""}"#], &[r#"{"a":[{}]}"#]);
    check(
        r#"a["x"] and not 'y'"#,
        &[r#"{"a":[{"b":"x"}]}"#],
        &[r#"{"a":{},"b":"x"}"#, r#"{"a":"x"}"#],
    );
    check("case-sensitive('Ab')", &[r#"{"a":"Ab"}"#], &[r#"{"a":"ab"}"#]);
}

#[test]
fn a_word_stands_only_as_the_whole_query() {
    let word = |text: &str| Parser::new().parse_query(text).ok().and_then(|parsed| parsed.word);
    for text in ["503", "10.0.0.7", "/api/orders", "ada@example.com", "not", "a*", "C:\\t", "x#y"] {
        assert_eq!(word(&format!("# note\n {text}\n")).as_deref(), Some(text));
        assert_eq!(query(text), Query::text(text, Case::Ignore));
    }
    for text in
        ["*", "'a'", "a pr", "a b", "#a", "//a", "/*a", "a,b", "(a)", "not a", "a|b", "it's"]
    {
        assert_eq!(word(text), None, "{text}");
    }
    for text in ["a b", "(a)", "not a", "a = 1 and b", "a[b]", "* and a = 1", "a\nb"] {
        assert!(text.parse::<Query>().is_err(), "{text}");
    }
}

#[test]
fn no_word_has_become_reserved() {
    for name in ["since", "until", "after", "before", "within", "ago", "case-sensitive"] {
        let text = format!("{name} = {name} and not {name}.{name} pr or {name}[{name} pr]");
        assert_eq!(query(&text).to_filter(), Ok(text.parse().unwrap()));
    }
    for text in [r#""*" = 1"#, r#"a."*".b pr"#, "a = *", "'a' pr", r#""a"["b" pr]"#] {
        assert!(query(text).to_filter().is_ok(), "{text}");
    }
}

#[test]
fn a_star_stands_for_any_run_of_names() {
    check(
        "*.id = 42",
        &[r#"{"id":42}"#, r#"{"a":[[{"b":{"id":[42]}}]]}"#],
        &[r#"{"a":42,"b":"id"}"#],
    );
    check("*.id = 42", &[], &[r#"{"a":{"id":42},"a":{}}"#, r#"{"id":42,"id":1}"#]);
    check("h.* co curl", &[r#"{"h":{"a":{"b":"curl"}}}"#], &[r#"{"h":"curl","a":"curl"}"#]);
    check(
        "a.*.z pr",
        &[r#"{"a":{"z":1}}"#, r#"{"a":{"z":null,"b":{"z":1}}}"#],
        &[r#"{"b":{"a":{"z":1}}}"#],
    );
    check("*.a.a.b pr", &[r#"{"a":{"a":{"a":{"b":1}}}}"#], &[r#"{"a":{"c":{"a":{"b":1}}}}"#]);
    check("* = 42", &[r#"{"a":{"b":[42]}}"#], &[r#"{"42":"42"}"#]);
    check("*[a = 1 and b = 2]", &[r#"{"x":{"y":{"a":1,"b":2}}}"#], &[r#"{"a":1,"b":2}"#]);
    assert!("*.a".parse::<Path>().is_err());
}

#[test]
fn a_network_holds_addresses() {
    let holds = |networks: &str, address: &str| {
        let (query, record) =
            (query(&format!("ip within {networks}")), format!(r#"{{"ip":{address}}}"#));
        let verdict = query.matches(&value(&record)).unwrap();
        assert_eq!(Matcher::for_query(&query).matches(record.as_bytes()), Ok(verdict));
        verdict
    };
    for inside in [
        "10.0.0.0",
        "10.255.255.255:443",
        "::ffff:10.0.0.7",
        "[::FFFF:a00:7]:80",
        "unknown, 10.0.0.7",
    ] {
        assert!(holds("10.9.9.9/8", &format!("{inside:?}")), "{inside}");
        assert!(holds("::ffff:10.0.0.0/104", &format!("[1,{inside:?}]")), "{inside}");
        assert!(!holds("::/0", &format!("{inside:?}")), "{inside}");
    }
    for outside in [
        "9.255.255.255",
        "11.0.0.0",
        "10.0.0",
        "10.0.0.7:99999",
        "10.0.0.0/8",
        "at 10.0.0.7",
        "::a00:7",
    ] {
        assert!(!holds("10.0.0.0/8", &format!("{outside:?}")), "{outside}");
    }
    let several = "[10.0.0.0/24, 10.0.0.0/8, 10.1.0.0/16, 'fd00::/8', 192.0.2.7, fe80::/10]";
    for (address, verdict) in [
        ("10.2.0.1", true),
        ("[fd12::1]", true),
        ("fe80::1%eth0", true),
        ("192.0.2.7", true),
        ("192.0.2.8", false),
        ("fe00::", false),
    ] {
        assert_eq!(holds(several, &format!("{address:?}")), verdict, "{address}");
    }
    assert!(!holds("0.0.0.0/0", "167772167"));
}

#[test]
fn networks_may_come_from_a_file() {
    let parse = |file: &'static str| {
        Parser::new().value_files(&move |_| Ok(file.to_owned())).parse_query("ip within @nets")
    };
    let listed = parse("# blocked\r\n10.0.0.0/8 ; why\r\n\r\n \"::1\"\n").unwrap().query;
    assert_eq!(listed.to_string(), "ip within [10.0.0.0/8, ::1/128]");
    let error = parse("::1\n  10.0.0/8\n").unwrap_err();
    assert_eq!(error.to_string(), "nets:2:3: `10.0.0/8` is not a network");
    assert_eq!(
        parse("").unwrap().query.warnings(),
        ["`ip within []` never matches: it lists no networks"]
    );
}

#[test]
fn an_error_has_its_place_and_shows_what_is_good() {
    for (text, place, help) in [
        ("t since lately", "lately", "2025-03-01T10:05"),
        ("t until '2025-06-01 10:00 BST'", "'2025-06-01 10:00 BST'", "give its offset"),
        ("ip within [::1, 10.0.0.0/33]", "10.0.0.0/33", "10.0.0.0/8"),
        ("ip within 10.0.0.0/+8", "10.0.0.0/+8", "10.0.0.0/8"),
        ("a.*.b.* pr", "*", "`a.*.z`"),
        ("us* = 1", "us*", "`a.*`"),
        ("level = warn or error", "", "`level in [warn, error]`"),
        ("a pr and n = 1 or 2 or 3", "or", "`n in [1, 2, 3]`"),
        ("a = 1 and timeout", "", r#"`a = 1 and "text"`"#),
    ] {
        let error = text.parse::<Query>().unwrap_err();
        assert_eq!(&text[error.span().unwrap()], place, "{text}");
        assert!(error.help().unwrap().contains(help), "{text}: {error:?}");
    }
    assert!("*[*[*[a pr]]]".parse::<Query>().is_err());
}

#[test]
fn a_filter_refuses_a_local_test() {
    for test in ["'x'", "*.a != 1", "a since 15m", "a within ::1"] {
        let text = format!("b = 1 and c[not {test}] or 'y'");
        let error = text.parse::<Filter>().unwrap_err();
        assert_eq!(&text[error.span().unwrap()], test);
        assert!(error.to_string().ends_with("a server would not know it"), "{error}");
        assert_eq!(query(&text).to_filter().unwrap_err().to_string(), error.to_string());
    }
    assert!(
        query("a = 1")
            .loose()
            .to_filter()
            .unwrap_err()
            .to_string()
            .contains("`a = 1` matches loosely")
    );
}

#[test]
fn a_text_after_an_equality_draws_a_warning() {
    let warnings = |text| Parser::new().parse_query(text).unwrap().warnings;
    let warned = warnings(r#"level = "warn" or "error" or 'fatal'"#);
    assert!(
        matches!(&warned[..], [it] if it.ends_with(r#"`level in ["warn", "error", "fatal"]`"#))
    );
    for text in [r#""panic" or level = error"#, r#"status = 500 or "timeout""#, r#"a = b and "c""#]
    {
        assert_eq!(warnings(text), [""; 0], "{text}");
    }
}

#[test]
fn advice_knows_local_tests() {
    let record = r#"{"user":{"Id":7},"ts":"2024-06-27 00:00 BST","at":"1.3.2025","t":"2025-03-01","m":"ab"}"#;
    let slip = |text| Explainer::for_query(&query(text)).slips([value(record)]).pop();
    let remedy = |text| slip(text).unwrap().remedy().cloned();
    assert_eq!(remedy("ts since 1h"), Some(Remedy::Zone(Some("Europe/London"))));
    assert_eq!(remedy("at since 1h"), Some(Remedy::TimeFormat));
    assert_eq!(remedy("*.id = 7"), Some(Remedy::Loose));
    assert_eq!(remedy("*.Id = '7'"), Some(Remedy::Loose));
    assert!(slip("m within ::1").unwrap().to_string().ends_with("which is no address"));
    assert_eq!(slip("t since 1h or * within ::1 or 'x'"), None);
    for (text, hint) in [
        ("'user'", "only in the name `user`"),
        ("a*", "is no wildcard"),
        ("case-sensitive('AB')", "if case were ignored"),
        ("*.usr.Id pr or *.usr pr", "did you mean `*.user`?"),
        ("t before 2025-01", "`t` runs from 2025-03-01T00:00:00Z to"),
    ] {
        let hints = Explainer::for_query(&query(text)).hints(&[value(record)]);
        assert!(hints.last().is_some_and(|it| it.contains(hint)), "{text}: {hints:?}");
    }
}

/// A quadratic step would make this hang.
#[test]
fn many_texts_may_repeat_and_overlap() {
    let texts =
        (0..300_000).map(|_| "ab".to_owned()).chain((3..3000).map(|length| "a".repeat(length)));
    let any = Query::or(texts.map(|text| Query::text(text, Case::Ignore))).unwrap();
    let matcher = Matcher::for_query(&any);
    let verdicts = ["aAa", "cab", "aa"]
        .map(|text| matcher.matches(format!(r#"{{"ab":"{text}"}}"#).as_bytes()));
    assert_eq!(verdicts, [Ok(true), Ok(true), Ok(false)]);
}

/// A quadratic step would make this hang, and a large frame overflow the stack.
#[test]
fn deep_and_wide_records_are_no_trouble() {
    let work = || {
        let deep = format!("{}\"x\"{}", r#"{"a":"#.repeat(1000), "}".repeat(1000));
        let brackets = format!("{}A = x{}", "A[".repeat(999), "]".repeat(999));
        for query in [query("x"), query("*.a = x"), query("* = x"), query(&brackets).loose()] {
            assert_query_selects(&query, &[&deep], &[deep.replace('x', "y")]);
            assert_eq!(query.explain(&value(&deep)).verdict(), Ok(true));
        }
        let members = |value| {
            (0..50_000).map(|n| format!(r#""x{n}":{{"x":"{value}"}},"#)).collect::<String>()
        };
        let overridden = format!("{{{}{}\"z\":1}}", members("x"), members("y"));
        for text in ["x", "*.x = x", "* = x"] {
            assert_query_selects(&query(text), &[""; 0], &[&overridden]);
        }
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap();
}

#[test]
fn a_great_many_texts_are_found_as_a_few_are() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut letters = |count| -> String {
        (0..count).map(|_| random.choice(['a', 'B', 'c', 'D', 'é']).unwrap()).collect()
    };
    // They share beginnings and ends, and some begin with others.
    let mut texts: Vec<String> = (0..120_000)
        .map(|n| match n % 3 {
            0 => format!("https://example.com/files/of/the/day/{}", letters(7 + n % 5)),
            1 => format!("<{}>.example.com/files/of/the/day", letters(8)),
            _ => format!("#{}", letters(6 + n % 40)),
        })
        .collect();
    texts.extend(["xy", "wxzy", "1234567"].map(String::from).into_iter().chain(["z".repeat(2000)]));
    let chosen = texts.iter().rev().take(4).chain(texts.iter().step_by(1201));
    let strings = chosen.flat_map(|text| {
        let cut: String = text.chars().take(text.chars().count() - 1).collect();
        [text.clone(), format!("-{}é-", text.to_uppercase()), format!("{cut}-"), cut]
    });
    let strings: Vec<String> = strings.collect();
    for case in [Case::Ignore, Case::Sensitive] {
        let fold = |it: &String| if case == Case::Ignore { it.to_lowercase() } else { it.clone() };
        let any = Query::or(texts.iter().map(|text| Query::text(&**text, case))).unwrap();
        let (matcher, folded) = (Matcher::for_query(&any), Vec::from_iter(texts.iter().map(fold)));
        let folded: HashSet<&[u8]> = folded.iter().map(String::as_bytes).collect();
        for string in &strings {
            let has =
                |length| fold(string).as_bytes().windows(length).any(|it| folded.contains(it));
            let found = matcher.matches(format!(r#"{{"a":"{string}"}}"#).as_bytes());
            assert_eq!(found, Ok((1..100).chain([2000]).any(has)), "{string} {case:?}");
        }
    }
}

#[test]
fn in_a_wide_object_only_the_last_of_a_name_counts() {
    // Few repeats are found in one way, and many in another.
    for repeats in [1, 60_000] {
        let members = |count, value: &str| -> String {
            (0..count).map(|n| format!(r#""k{n}":{value},"#)).collect()
        };
        let (old, new) = (members(repeats, r#"{"k":"old"}"#), members(60_000, "1"));
        let record = format!(r#"{{"\u006b":"old",{old}{new}"k":"new","a":"old","\u0061":2}}"#);
        for (text, verdict) in [("old", false), ("*.k = old", false), ("*.k = new", true)] {
            let found = Matcher::for_query(&query(text)).matches(record.as_bytes());
            assert_eq!(found, Ok(verdict), "{text} with {repeats}");
        }
    }
}
