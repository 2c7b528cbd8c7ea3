//! `any`, `all`, `len( )`, `a[0]` and `field( )`.

use jsonfilter::filters::Parser;
use jsonfilter::{Filter, Query};

use crate::support::{assert_query_selects, filter, query};

/// Each of `selected` and `rejected` is a record's members.
#[track_caller]
fn check(query: &Query, selected: &[&str], rejected: &[&str]) {
    let records = |all: &[&str]| Vec::from_iter(all.iter().map(|members| format!("{{{members}}}")));
    assert_query_selects(query, &records(selected), &records(rejected));
}

#[test]
fn any_and_all_are_an_or_and_an_and() {
    assert_eq!(filter("a co any [x, 'y z', 3]"), filter("a co x or a co 'y z' or a co 3"));
    assert_eq!(filter("not a ew ALL[x, y] and b = 1"), filter("not (a ew x and a ew y) and b = 1"));
    assert_eq!(filter("a sw any [x]"), filter("a sw x"));
    assert_eq!(query("%message co all [x, y]"), query("%message co x and %message co y"));
    let nothing = Parser::new().parse("a co any []").unwrap();
    assert_eq!((nothing.filter, nothing.warnings.len()), (Filter::or([]).unwrap(), 1));
}

#[test]
fn without_a_list_the_new_words_are_texts_and_names() {
    for (bare, quoted) in [
        ("a co any", "a co 'any'"),
        ("o[a co all] and a sw any@example.com", "o[a co 'all'] and a sw 'any@example.com'"),
        ("a = field or len = len", "a = 'field' or 'len' = 'len'"),
        ("a[0 = 1]", "a['0' = 1]"),
    ] {
        assert_eq!(filter(bare), filter(quoted));
    }
}

#[test]
fn each_line_of_a_file_is_a_text() {
    let read = |_: &str| Ok(" 007 \r\n\n\" a\\tb\"\n[1, 2]\ntrue\n".to_owned());
    let parsed = Parser::new().value_files(&read).parse("a co any @list").unwrap();
    assert_eq!(parsed.filter, filter(r#"a co any [007, " a\tb", '[1, 2]', true]"#));
}

#[test]
fn a_length_counts_elements_members_or_code_points() {
    let selected = [
        r#""a":[[1,2,3],0]"#,
        r#""a":{"x":1,"y":2,"x":3}"#,
        r#""a":"😀\u00e9""#,
        r#""a":"\ud83d\ude00\ud800""#,
    ];
    check(&query("len(a) = 2"), &selected, &[r#""a":["ab"]"#, r#""a":12"#, r#""a":null"#, ""]);
    check(
        &query("len(a) < 1"),
        &[r#""a":[]"#, r#""a":"""#, r#""a":{}"#],
        &[r#""a":0"#, r#""a":[[]]"#, ""],
    );
    check(&query("len(a) != 1"), &["", r#""a":7"#, r#""a":"""#], &[r#""a":"x""#]);
    check(
        &query("len( a.b ) in [1, 3.0]"),
        &[r#""a":[{"b":""},{"b":"xyz"}]"#],
        &[r#""a":[{"b":"xy"}]"#],
    );
    check(&query("len(A) >= 2").loose(), &[r#""a":"12""#], &[r#""a":12"#]);
    check(&query("len(%message) > 2"), &[r#""msg":"abc""#], &[r#""msg":"éé""#, ""]);
}

#[test]
fn an_index_picks_one_element() {
    check(
        &query("a[0] = x"),
        &[r#""a":["x","y"]"#, r#""a":[["y","x"]]"#],
        &[r#""a":["y","x"]"#, r#""a":"x""#, r#""a":[]"#, r#""a":{"0":"x"}"#],
    );
    check(
        &query("a[-1].b = 1"),
        &[r#""a":[0,{"b":1}]"#],
        &[r#""a":[{"b":1},0]"#, r#""a":{"b":1}"#],
    );
    check(
        &query("a[-2] exists or a[99999999999999999999] exists"),
        &[r#""a":[1,2]"#],
        &[r#""a":[1]"#],
    );
    check(&query("a.b[1][0] = 1"), &[r#""a":[{"b":[]},{"b":[0,[1]]}]"#], &[r#""a":{"b":[[1],1]}"#]);
    check(
        &query("a[1][b = 1 and c = 2]"),
        &[r#""a":[0,{"b":1,"c":2}]"#],
        &[r#""a":[{"b":1,"c":2},{"b":1}]"#],
    );
    check(&query("*.t[0] = 1"), &[r#""a":{"t":[1]}"#], &[r#""a":{"t":[2,1]}"#]);
    check(&query("A.b[0].C = 1").loose(), &[r#""a.B":[{"c":"1"}]"#], &[r#""a.B":[0,{"c":1}]"#]);
}

#[test]
fn a_field_is_compared_as_if_its_value_were_written() {
    let selected = [
        r#""a":"X","b":"x""#,
        r#""a":1.0,"b":1"#,
        r#""a":[1,2],"b":[2,3]"#,
        r#""a":{"k":1},"b":{"k":1}"#,
        r#""a":null,"b":null"#,
    ];
    check(
        &query("a = field(b)"),
        &selected,
        &[r#""a":"1","b":1"#, r#""a":1"#, "", r#""a":"b","b":"c""#],
    );
    check(&query("a != field(b)"), &[r#""a":1"#, "", r#""a":1,"b":2"#], &[r#""a":1,"b":[2,1]"#]);
    check(&query("case-sensitive(a = field(b))"), &[r#""a":"x","b":"x""#], &[r#""a":"X","b":"x""#]);
    check(
        &query("a > field(o.b)"),
        &[r#""a":2,"o":[{"b":9},{"b":1}]"#, r#""a":"b","o":{"b":[1,"z","A"]}"#],
        &[r#""a":1,"o":{"b":[1,"0"]}"#],
    );
    check(
        &query("a <= field(b)"),
        &[r#""a":5,"b":[NaN,1,5]"#],
        &[r#""a":5,"b":4"#, r#""a":true,"b":true"#],
    );
    check(
        &query("a co field(b)"),
        &[r#""a":"x\u0041y","b":"\u0061""#, r#""a":"xy","b":["q","Y"]"#],
        &[r#""a":"x1","b":1"#],
    );
    check(
        &query("a sw field(b) and not a ew field(b)"),
        &[r#""a":"xy","b":"x""#],
        &[r#""a":"yx","b":"x""#],
    );
    check(
        &query("o[a < field(b)]"),
        &[r#""o":[{"a":1,"b":2}]"#],
        &[r#""o":[{"a":1},{"b":2}],"b":2"#],
    );
    check(
        &query("A co field(B) and a > field(c)").loose(),
        &[r#""a":"12s","b":2,"c":"900ms""#],
        &[r#""a":"12s","b":2,"c":"1m""#],
    );
}

#[test]
fn two_long_arrays_are_not_compared_pair_by_pair() {
    let list =
        |start: u32| Vec::from_iter((start..start + 50_000).map(|n| n.to_string())).join(",");
    let record = format!(r#""a":[{}],"b":[{}]"#, list(0), list(50_000));
    check(&query("a = field(b) or a >= field(b)"), &[], &[&record]);
}

#[test]
fn only_the_lists_can_be_exported() {
    for (text, cause) in [
        ("len(a) > 1", "`len(a) > 1` tests a length"),
        ("a[0].b = 1", "`a[0].b = 1` picks an element"),
        ("a[0][b = 1]", "`a[0][…]` picks an element"),
        ("a != field(b)", "`a = field(b)` compares two fields"),
    ] {
        let error = text.parse::<Filter>().unwrap_err().to_string();
        assert!(error.starts_with(cause) && error.contains("local"), "{error}");
    }
}

#[test]
fn a_mistake_is_underlined() {
    for (marked, cause) in [
        ("a co «all []»", "`all` needs at least one text"),
        ("len(a) «co x»", "a length can be compared only with a number"),
        ("len(a) «> '2'»", "a length can be compared only with a number"),
        ("len(a «>» 2", "expected `)`, found `>`"),
        ("«len(%time») > 2", "a time or a level has no length"),
        ("a > «len»(b)", "`len( )` can stand only on the left of a test"),
        ("«%message co field(b)»", "%message cannot be compared with a field"),
        ("a«[-0]» = 1", "these brackets pick no element of an array"),
        ("a«[1:2]» = 1", "these brackets pick no element of an array"),
        ("a ~ «field»(b)", "`field( )` can stand only after = != < <= > >= co sw or ew"),
        ("«field»(b) = 1", "`field( )` can stand only after = != < <= > >= co sw or ew"),
        ("«%rule» = x", "a filter cannot test %rule"),
    ] {
        let text = marked.replace(['«', '»'], "");
        let error = text.parse::<Query>().unwrap_err();
        let span = error.span().unwrap();
        let shown =
            format!("{}«{}»{}", &text[..span.start], &text[span.clone()], &text[span.end..]);
        assert_eq!((&shown[..], &error.to_string()[..]), (marked, cause));
    }
    assert!("a[0]".parse::<jsonfilter::Path>().is_err());
}
