//! Short expressions and the LDAP form: what each stands for.

use std::io;

use jsonfilter::{Case, Filter, Parser, Path};

use crate::support::{assert_selects, filter};

/// Checks `text` against a JSON filter, given with single quotes and without its opening.
#[track_caller]
fn assert_means(text: &str, members: &str) {
    let json = format!("{{'filterType':{members}}}").replace('\'', "\"");
    assert_eq!(filter(text), Filter::from_json(&json).unwrap(), "{text}");
}

#[test]
fn each_operator() {
    #[rustfmt::skip]
    let cases: &[(&[&str], &str)] = &[
        (&["a eq 1", "a == 1", "a=1", "a EQ 1", " ( a = 1 ) "], "'equals','field':'a','value':1"),
        (&["a ne 1", "a!=1", "not a = 1", "!(a=1)", "NOT(a=1)"], "'negate','negateFilter':{'filterType':'equals','field':'a','value':1}"),
        (&["a gt 1", "a>1"], "'greaterThan','field':'a','value':1"),
        (&["a ge 1", "a>=1"], "'greaterThan','field':'a','value':1,'allowEquals':true"),
        (&["a lt -1", "a<-1"], "'lessThan','field':'a','value':-1"),
        (&["a le x", "a<=x"], "'lessThan','field':'a','value':'x','allowEquals':true"),
        (&["a co 404", "a co '404'"], "'substring','field':'a','contains':'404'"),
        (&["a sw null"], "'substring','field':'a','startsWith':'null'"),
        (&["a ew\"x\""], "'substring','field':'a','endsWith':'x'"),
        (&["a in [x, 1, 'y z', [2], {}]"], "'equalsAny','field':'a','values':['x',1,'y z',[2],{}]"),
        (&["a exists"], "'containsField','field':'a'"),
        (&["a is number", "a IS Number"], "'containsField','field':'a','expectedType':'number'"),
        (&["a is array"], "'containsField','field':'a','expectedType':['empty_array','NonEmptyArray']"),
        (&["a pr"], "'containsField','field':'a','expectedType':['boolean','non-empty-array','number','object','string']"),
        (&["a matches x+"], "'regularExpression','field':'a','regularExpression':'x+'"),
        (&["a ~ x+", "a~'x+'"], "'regularExpression','field':'a','regularExpression':'(?s:.*)(?:x+)(?s:.*)'"),
        (&["a.b[c exists]"], "'objectMatches','field':['a','b'],'filter':{'filterType':'containsField','field':'c'}"),
    ];
    for (texts, members) in cases {
        texts.iter().for_each(|text| assert_means(text, members));
    }
}

#[test]
fn a_star_is_every_record_only_as_the_whole_filter() {
    for text in ["*", " *\n", "# all\n*\n# of them\n"] {
        assert_means(text, "'and','andFilters':[]");
    }
    for text in ["* and a = 1", "a = 1 or *", "not *", "a[*]", "**", "* a"] {
        assert!(Parser::new().parse(text).is_err(), "{text}");
    }
}

#[test]
fn values() {
    for (text, json) in [
        ("2025-03-01T10:00:00Z", "'2025-03-01T10:00:00Z'"),
        ("10.0.0.1", "'10.0.0.1'"),
        ("007", "'007'"),
        ("True", "'True'"),
        ("NaN", "'NaN'"),
        ("http://x/?a=1&b|c#d", "'http://x/?a=1&b|c#d'"),
        ("-1.5e3", "-1500"),
        ("false", "false"),
        ("null", "null"),
        (r"'\d'", r"'\\d'"),
        ("''", "''"),
        (r#"[1, {"b": null}]"#, "[1,{'b':null}]"),
    ] {
        assert_means(&format!("a = {text}"), &format!("'equals','field':'a','value':{json}"));
    }
}

#[test]
fn paths() {
    let cases: &[(&str, &[&str])] = &[
        ("@t.$b.k8s:pod.x-y_0", &["@t", "$b", "k8s:pod", "x-y_0"]),
        ("名前.हिन्दी.e\u{301}", &["名前", "हिन्दी", "e\u{301}"]),
        (r#""log.level".'user agent'."""#, &["log.level", "user agent", ""]),
        ("not.and", &["not", "and"]),
        ("notes", &["notes"]),
        ("urn:ietf:params:scim:schemas:core:2.0:User:name.givenName", &["name", "givenName"]),
        ("urn:x:2.0:User:manager.id", &["urn:x:2.0:User", "manager", "id"]),
    ];
    for (text, names) in cases {
        let path = names[1..].iter().fold(Path::from(names[0]), |path, &name| path.then(name));
        assert_eq!(text.parse(), Ok(path.clone()));
        assert_eq!(path.to_string().parse(), Ok(path.clone()));
        assert_eq!(filter(&format!("{text} exists")), Filter::contains_field(path));
    }
}

#[test]
fn precedence_and_words_as_names() {
    for (text, plainly) in [
        ("a pr or not b pr and c pr or d pr", "a pr or (not b pr and c pr) or d pr"),
        ("a=x&&b=y&&c=z||!d pr", r#"(a = "x" and b = "y" and c = "z") or not d pr"#),
        ("(a pr AND b pr) AND c pr", "(a pr and b pr) and c pr"),
        ("and eq or or or pr and in in [in]", r#"and = "or" or (or pr and in in ["in"])"#),
        ("not = 1 and not not > 1", r#""not" = 1 and not "not" > 1"#),
        (r#"a[{"filterType":"containsField","field":"b"} or c pr]"#, "a[b exists or c pr]"),
        ("# why\na = 1\n  // and\nand b = #2\n/* end */", r##"a = 1 and b = "#2""##),
    ] {
        assert_eq!(filter(text).to_expression(), plainly);
    }
}

#[test]
fn a_search_closes_what_the_pattern_leaves_open() {
    let (selected, rejected) = ([r#"{"a":"\nx.y\n"}"#], [r#"{"a":"xzy"}"#]);
    for text in [r"a ~ '\Qx.'", r"a ~ '(?x) x \. # a dot'", r"a ~ 'q|\.'"] {
        assert_selects(&filter(text), &selected, &rejected);
    }
}

#[test]
fn case_reaches_string_tests_only() {
    let sensitive = |text| Parser::new().case(Case::Sensitive).parse(text).unwrap().filter;
    for text in ["a = x", "a in [x]", "a >= x", "a co x", "a sw x", "a ew x", "not a != x"] {
        assert_selects(&sensitive(text), &[r#"{"a":"x"}"#], &[r#"{"a":"X"}"#]);
    }
    for text in ["a ~ '(?i)x'".to_owned(), filter("a = x").to_string()] {
        assert_eq!(Parser::new().case(Case::Sensitive).parse(&text).unwrap().filter, filter(&text));
    }
}

#[test]
fn values_from_a_file() {
    let read = |name: &str| match name {
        "a list" => Ok(" 7 \r\n\nNew York\n\"8\"\r[1]\n[INFO]\nnull".to_owned()),
        "bad" => Ok("1\n  \"open\n".to_owned()),
        _ => Err(io::Error::other("no such file")),
    };
    let parse = |text| match Parser::new().value_files(&read).parse(text) {
        Ok(parsed) => parsed.filter.to_expression(),
        Err(error) => error.to_string(),
    };
    assert_eq!(parse(r#"a in @"a list""#), r#"a in [7, "New York", "8", [ 1 ], "[INFO]", null]"#);
    assert_eq!(parse("a in @bad"), "bad:2:8: the JSON is cut short inside a string");
    assert_eq!(parse("(a in @gone)"), "cannot read gone: no such file");
}

#[test]
fn an_ldap_value_may_be_escaped_or_not() {
    for (value, expression) in [
        (r#""\28\C3\a9\2a\29""#, "a = '(é*)'"),
        (r#""(é*)""#, "a = '(é*)'"),
        (r#""\"\u0041""#, r#"a = '"A'"#),
        (r#""\5c\5c""#, r"a = '\'"),
        // Two hex digits follow the backslash, but unescaped it is not UTF-8.
        (r#""\face""#, r#"a = "\u000Cace""#),
    ] {
        let json = format!(r#"{{"filterType":"equals","field":"a","value":{value}}}"#);
        let ldap = format!(" (x:JSONObjectFilterExtensibleMatch:={json})\n");
        assert_eq!(filter(&ldap), filter(expression), "{ldap}");
    }
    let parsed = Parser::new().parse("(cn=foo)").unwrap();
    assert!(parsed.attribute.is_none() && parsed.filter == filter("cn = foo"));
}
