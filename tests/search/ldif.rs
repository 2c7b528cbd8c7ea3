use jsonfilter::{InputLayout, SearchError, Searcher};

use crate::support::{Transcript, assert_events, search, search_by, searcher, text};

const PEOPLE: &str = include_str!("../conformance/people.ldif");
const CASES: &str = include_str!("../conformance/ldif.jsonl");

fn on(attribute: &str, filter: &str) -> Searcher {
    searcher(filter).attribute(attribute.parse().unwrap())
}

#[test]
fn finds_what_the_sdk_finds_and_prints_it_as_ldif() {
    let sizes = || [1, 7, 100, 500, 1000, 2000];
    for case in CASES.lines() {
        let case: serde_json::Value = serde_json::from_str(case).unwrap();
        let dns: Vec<String> = serde_json::from_value(case["dns"].clone()).unwrap();
        let searcher = on("emailJSON", case["filter"].as_str().unwrap());
        let found = search_by(&searcher, PEOPLE.as_bytes(), sizes());
        assert_eq!((&found.dns, found.summary.records, found.summary.invalid), (&dns, 16, 0));

        let printed = text(&found.output);
        let entries: Vec<_> = PEOPLE.trim_end().split("\n\n").collect();
        assert!(printed.split_terminator("\n\n").all(|entry| entries.contains(&entry)));
        let again = search_by(&searcher.clone().layout(InputLayout::Ldif), &found.output, []);
        assert_eq!((&again.dns, &again.output), (&dns, &found.output));

        let from_windows = search_by(&searcher, PEOPLE.replace('\n', "\r\n").as_bytes(), sizes());
        assert_eq!((from_windows.events, from_windows.output), (found.events, found.output));
    }
}

#[test]
fn a_name_covers_its_options_in_any_case() {
    let input =
        "dn: a\nMAIL;Lang-EN: {\"k\":1}\n\ndn: b\nmail: {\"k\":1}\n\ndn: c\nmailbox: {\"k\":1}\n";
    assert_events(&on("mail", "k = 1"), input, &["1 a", "4 b"]);
    assert_events(&on("mail;lang-en", "k = 1"), input, &["1 a"]);
    assert_events(&on("mail", "k = 1").invert(true), input, &["7 c"]);
}

#[test]
fn the_output_of_ldapsearch_is_read() {
    let head = "# extended LDIF\n#\n# filter: (a=\n b)\n#\n\n";
    let entry = "# a, example\ndn: a\nj: {\"k\":1}\n\n# search reference\nref: ldap://b/\n\n";
    let tail = "# search result\nsearch: 2\nresult: 0 Success\n\n# numEntries: 1\n";
    assert_events(&on("j", "k = 1"), format!("{head}{entry}{tail}"), &["8 a"]);
    assert_events(&on("j", "k = 1"), format!("{head}{tail}"), &[]);
}

#[test]
fn files_may_be_joined_and_hold_changes() {
    let input = "version: 1\ndn: a\nj: {\"k\":1}\ndn: b\nchangetype: modify\nadd: j\nj: {\"k\":1}\n-\n\n\
                 \u{FEFF}version: 1\n\ndn: c\nj:{\"k\":1}";
    assert_events(&on("j", "k = 1"), input, &["2 a", "4 b", "12 c"]);
}

#[test]
fn a_bad_value_is_reported_and_the_others_still_count() {
    let input = "dn: a\nj: text\nj: [1]\nj: {\"k\":\n  x}\nj:: ???\nj:< file:///x\nj: {\"k\":1}\n";
    assert_events(
        &on("j", "k = 1"),
        input,
        &[
            "2:4 expected a JSON object",
            "3:4 the value is not an object",
            "5:3 expected a value",
            "6:5 the value after `::` is not base64",
            "7:5 the value is given by a URL, which is never opened",
            "1 a",
        ],
    );
}

#[test]
fn a_bad_entry_costs_only_itself() {
    let input = "dn: a\nj: {\"k\":1}\noops\n\nj: {\"k\":1}\n\ndn:: ?\n\ndn: b\nj: {\"k\":1}\n";
    assert_events(
        &on("j", "k = 1"),
        input,
        &[
            "3:1 expected `name: value` on this line of LDIF",
            "5:1 an LDIF entry must start with `dn:`",
            "7:1 the value after `::` is not base64",
            "9 b",
        ],
    );
}

#[test]
fn a_large_entry_is_passed_over() {
    let input =
        format!("dn: a\np: {}\nj: {{\"k\":1}}\n\ndn: b\nj: {{\"k\":1}}\n", "x\n ".repeat(20));
    assert_events(
        &on("j", "k = 1").max_record_size(40),
        input,
        &[
            "1:1 the record is larger than the limit of 40 bytes; raise it with --max-record-size",
            "25 b",
        ],
    );
}

#[test]
fn an_entry_shows_its_values_decoded() {
    let found = search(&on("j", "k = 3").sample(1), "dn: a\nj: {\"k\"\n :1}\nj:: e30=\nx: {}\n");
    assert_eq!(found.events, [r#"1 sample {"k":1} {}"#]);
}

#[test]
fn ldif_needs_an_attribute() {
    let error = searcher("k = 1").search_reader(PEOPLE.as_bytes(), &mut Transcript::default());
    assert!(matches!(error, Err(SearchError::NoAttribute)));
}

#[test]
fn ldif_may_follow_a_banner_but_not_a_record() {
    let searcher = on("j", "k = 1");
    assert_events(
        &searcher,
        "Enter password\ndn: a\nj: {\"k\":1}\n",
        &["1:1 expected a JSON object", "2 a"],
    );
    let found = search(&searcher, "{}\ndn: a\n{\"k\":1}\n");
    assert_eq!((found.summary.records, found.summary.invalid), (2, 1));
}

#[test]
fn json_after_a_comment_is_not_ldif() {
    assert_events(&on("j", "k = 1"), "# a\n {\"k\":1}\n", &[r#"2  {"k":1}"#]);
}

#[test]
fn what_ldapsearch_prints_before_the_first_entry_is_passed_over() {
    let entry = "dn: a\nj: {\"k\":1}\n";
    for head in [
        "# search reference\nref: ldap://b/\n\n",
        "ref: ldap://b/\n c\nref: ldap://d/\n\n",
        "# filter: (j:=\n {\"k\":1})\n# requesting: ALL\n#\n\n",
        "# filter: (j:=\n {\"k\":1}\n [1])\r\n\r\nversion: 1\n",
    ] {
        let found = search(&on("j", "k = 1"), format!("{head}{entry}"));
        assert_eq!(found.events, [format!("{} a", head.lines().count() + 1)], "{head}");
    }
    assert_events(&on("j", "k = 1"), "# (j:=\n {\"k\":1})\n\nsearch: 2\nresult: 0 Success\n", &[]);
}

#[test]
fn base64_may_hold_white_space() {
    let input = "dn:: Y Q== \nj:: eyJr\n  Ijox\tfQ== \t\n";
    assert_events(&on("j", "k = 1"), input, &["1 a"]);
}

#[test]
fn an_attribute_may_have_an_underscore() {
    assert_events(&on("app_prefs", "k = 1"), "dn: a\napp_prefs;x_y: {\"k\":1}\n", &["1 a"]);
}
