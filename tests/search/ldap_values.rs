//! How each test of an LDAP filter compares.

use base64::prelude::{BASE64_STANDARD, Engine};
use jsonfilter::{LdapSearch, Searcher};

use crate::support::search_by;

/// Whether an entry with this one value passes.
fn passes(filter: &str, name: &str, value: &[u8]) -> bool {
    let entry = format!("dn: ou=People,o=x\n{name}:: {}\n", BASE64_STANDARD.encode(value));
    let searcher = Searcher::for_ldap(&LdapSearch::new(filter.parse().expect(filter))).threads(1);
    let summary = search_by(&searcher, entry.as_bytes(), []).summary;
    assert_eq!((summary.records, summary.invalid), (1, 0), "{filter}");
    summary.selected == 1
}

/// Each case is a test of the attribute, the values that pass it, and some that do not.
#[track_caller]
fn assert_compares(name: &str, cases: &[(&str, &[&str], &[&str])]) {
    for (test, passing, failing) in cases {
        for value in passing.iter().chain(*failing) {
            let found = passes(&format!("({name}{test})"), name, value.as_bytes());
            assert_eq!(found, passing.contains(value), "({name}{test}) on {value:?}");
        }
    }
}

#[test]
fn text_ignores_case_and_insignificant_spaces() {
    #[rustfmt::skip]
    let cases: &[(&str, &[&str], &[&str])] = &[
        ("= a  B ", &["A b", "  a   b  ", "a\tb", "a\u{a0}b", "a b\u{ad}\u{200d}", "ａ b"], &["ab", "a b c"]),
        ("=É", &["é", "e\u{301}"], &["e"]),
        ("=straße", &["STRASSE", "STRAẞE"], &["strase"]),
        ("=ΟΔΟΣ", &["οδος", "οδοσ"], &[]),
        (r"=\28\2A\29\5c\c3\a9", &[r"(*)\É"], &[r"(a)\é"]),
        ("=", &["", " "], &["a"]),
        ("=*", &["", "a"], &[]),
        ("=ab*ba", &["abba", " AB  BA "], &["aba", "xabba", "abbax"]),
        ("=*a*b*a*", &["aba", "xaxbxax"], &["ab", "baa"]),
        ("=*aa*aa*", &["aaaa"], &["aaa"]),
        ("= a  *", &["a b"], &["ab", "a"]),
        ("=* *", &["a b"], &["ab", " ab "]),
        ("=*  b ", &["a b"], &["ab", "b"]),
        (">=M", &["m", "n", "Z", "é"], &["a", "L"]),
        ("<=M", &["m", "a"], &["ma", "N"]),
        (":=A", &["a"], &["b"]),
        (":caseIgnoreMatch:=A", &["a "], &["b"]),
        (":2.5.13.2:=A", &["a"], &["b"]),
        (":CASEEXACTMATCH:=É b", &["É  b ", "E\u{301} b"], &["é b", "É B"]),
        (":2.5.13.5:=A", &["A"], &["a"]),
    ];
    assert_compares("cn", cases);
    assert_compares("unknown", cases);
}

#[test]
fn well_known_attributes_have_their_own_rules() {
    #[rustfmt::skip]
    assert_compares("member", &[
        ("=CN=a b, O=c", &["cn=A  B,o=C", r"cn=a\20b , o = c"], &[r"cn=a b\,o=c", "cn=a b", "none"]),
        (r"=cn=a\5c,b", &[r"cn=a\2cb"], &["cn=a,b"]),
        ("=none", &[], &["none", "o=none"]),
        ("=*, O=*", &["cn=a, o=b"], &["cn=a,o=b"]),
        (":caseIgnoreMatch:=cn=a, o=b", &["CN=a, o=b"], &["cn=a,o=b"]),
    ]);
    #[rustfmt::skip]
    assert_compares("telephoneNumber", &[
        ("=+1 313-555", &["+1313555", "+1-3 1\u{2011}3 555"], &["1313555", "+1 (313) 555"]),
        ("=+1 3*5-5", &["+1-313 55"], &["+1 413 55"]),
    ]);
    #[rustfmt::skip]
    assert_compares("postalAddress", &[
        ("=1 Main St$Town", &["1  MAIN st $ town"], &["1 Main St Town", r"1 Main St\24Town"]),
        ("=*st*town", &["1 Main St $ Town"], &["Town $ 1 Main St"]),
        ("=*st$town", &[r"St\24Town"], &["St$Town"]),
    ]);
    assert_compares("x121Address", &[("=12 3", &["1 23"], &["1-23"])]);
    assert_compares("labeledURI", &[("=http://a/B", &["http://a/B"], &["http://a/b"])]);
    assert_compares(
        "userPassword",
        &[("=a b", &["a b"], &["A b", "a  b"]), ("=a*", &["ab"], &["Ab"])],
    );
    assert_compares("employeeNumber", &[(">=10", &["9", "10"], &["09"])]);
    assert_compares("createTimestamp", &[(">=2025-03-01", &[], &["20260101000000Z"])]);
    assert_compares("createTimestamp", &[(">=2025030100Z", &["20260101000000Z"], &["soon"])]);
}

#[test]
fn a_class_stands_for_its_category() {
    let person = "CN=Person,CN=Schema,CN=Configuration,DC=x";
    #[rustfmt::skip]
    assert_compares("objectCategory", &[
        ("=person", &[person, "cn = PERSON"], &["CN=Personal,DC=x", "CN=Group,CN=Person", "OU=Person"]),
        (":=PERSON", &[person], &[r"CN=Person\,a,DC=x", "CN=Person+O=a", "person"]),
        ("=user", &[person], &["CN=Computer,DC=x"]),
        ("=contact", &[person], &[]),
        ("=computer", &["CN=Computer,DC=x"], &[person]),
        ("=group", &["CN=Group,DC=x"], &["CN=Group-Policy-Container,DC=x"]),
        ("=organizationalUnit", &["CN=Organizational-Unit,DC=x"], &[person]),
        ("=msDS-GroupManagedServiceAccount", &["CN=ms-DS-Group-Managed-Service-Account"], &[]),
        ("=cn=person", &["CN=Person"], &[person]),
    ]);
    for (filter, expected) in [
        ("(!(objectCategory=group))", true),
        ("(!(objectCategory=person))", false),
        ("(|(objectCategory=group)(objectCategory=o=a)(OBJECTCATEGORY=Person))", true),
    ] {
        assert_eq!(passes(filter, "objectCategory", person.as_bytes()), expected, "{filter}");
    }
    assert!(!passes("(manager=person)", "manager", person.as_bytes()));
}

#[test]
fn integers_and_times_are_ordered_as_such() {
    let huge = &"9".repeat(60);
    #[rustfmt::skip]
    assert_compares("uidNumber", &[
        (">=10", &["10", "100", "010", " 11 ", huge, "9a"], &["9", "-11", "0"]),
        ("<=-5", &["-5", "-10"], &["-4", "0", "5"]),
        (">=0", &["-0"], &["-1"]),
        ("=7", &["7"], &["007"]),
    ]);
    #[rustfmt::skip]
    let times: &[(&str, &[&str], &[&str])] = &[
        ("=20250301083000Z", &["20250301083000.0Z", "202503011030+02", "2025030108.5Z", "202503010700-0130"], &["20250301083000.001Z"]),
        ("=2025030108,0000000001Z", &["20250301080000.00000036Z"], &["2025030108Z"]),
        (">=20250301080030Z", &["20250301073000-0100", "202503010800,5Z"], &["20250301083000+0100", "202503010800.49Z"]),
        ("<=20250301080000Z", &["20250301080000.0Z", "00000101000000Z"], &["20250301080000.5Z", "99991231235959Z"]),
        ("=2025*", &["20250301080000Z"], &["20260301080000Z"]),
    ];
    assert_compares("lastSeen", times);
    assert_compares("modifyTimestamp", times);
}

#[test]
fn bits_are_tested_as_active_directory_does() {
    #[rustfmt::skip]
    assert_compares("flags", &[
        (":1.2.840.113556.1.4.803:=6", &["6", "519", "-1"], &["2", "4", "512", "six", ""]),
        (":1.2.840.113556.1.4.804:=6", &["2", "516"], &["0", "513", "six"]),
        (":1.2.840.113556.1.4.803:=2147483650", &["-2147483646"], &["2", "-2147483644"]),
    ]);
}

#[test]
fn what_is_not_utf8_is_compared_as_bytes() {
    for (test, expected) in [
        (r"=A\ff  b", true),
        (r"=a\ff  b", false),
        (r"=A\ff b", false),
        (r"=A\fe  b", false),
        ("=A*  b", true),
        ("=a*", false),
        (r"=*\ff*", true),
        ("<=B", true),
        (">=B", false),
        (">=A", true),
    ] {
        assert_eq!(passes(&format!("(id{test})"), "id", b"A\xff  b"), expected, "{test}");
    }
    assert_compares("id", &[(r"=\01A", &["\x01A"], &["\x02A", "\x01a", "A"])]);
}

#[test]
fn an_attribute_is_found_by_any_name_and_with_more_options() {
    for (filter, name, expected) in [
        ("CN=a", "cn;lang-fr", true),
        ("cn;LANG-FR=a", "CN;x;lang-fr", true),
        ("cn;lang-fr=a", "cn", false),
        ("commonName;x=a", "cn;x", true),
        ("commonName;x=a", "cn", false),
        ("cn=a", "2.5.4.3", true),
        ("c=a", "cn", false),
        ("cn=*", "cnx", false),
        ("!(cn=b)", "sn", true),
        ("!(cn<=z)", "sn", true),
        (":caseExactMatch:=a", "sn", true),
        (":caseExactMatch:=People", "sn", false),
        (":dn:caseExactMatch:=People", "sn", true),
        (":dn:caseExactMatch:=people", "sn", false),
        ("ou:DN:=people", "sn", true),
        ("ou:dn:=a", "ou", true),
        ("o:dn:=people", "sn", false),
        ("ou:=people", "sn", false),
        ("|(sn=b)(sn=A)(cn=c)", "sn", true),
        ("|(sn=b)(sn:caseExactMatch:=A)(cn=a)", "sn", false),
        ("&(!(sn=b))(!(sn=c))(!(!(sn=a)))", "sn", true),
        ("&(!(sn=b))(sn=*)(!(sn=a))", "sn", false),
        ("(&\n  (sn=a)\n  (! (sn=b) )\n)\n", "sn", true),
    ] {
        assert_eq!(passes(filter, name, b"a"), expected, "{filter} on {name}");
    }
}

#[test]
fn json_may_be_escaped_or_pasted_within_any_filter() {
    let equals = |value: &str| format!(r#"{{"filterType":"equals","field":"a","value":{value}}}"#);
    let record = r#"{"a":"é*(\"})("}"#.as_bytes();
    for json in [
        equals(r#""é*(\"})(""#),
        equals(r#""\c3\a9\2a\28\5c"}\29\28""#),
        equals(r#"\22\c3\a9*(\5c\22})(\22"#),
        format!(" {} /* ) */ ", equals(r#""\u00e9*(\"})(""#)),
    ] {
        for head in [
            "j:JSONObjectFilterExtensibleMatch",
            "j:1.3.6.1.4.1.30221.2.4.13",
            ":dn:1.3.6.1.4.1.30221.2.4.13",
        ] {
            for filter in [format!("{head}:={json}"), format!("(&({head}:={json})(!(b=1)))")] {
                assert!(passes(&filter, "j", record), "{filter}");
                assert!(!passes(&filter, "j", b"{}"), "{filter}");
            }
        }
    }
}
