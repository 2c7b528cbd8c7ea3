//! Whole LDAP searches: scopes, returned attributes, damage and threads.

use jsonfilter::{LdapFilter, LdapSearch, Scope, SearchError, Searcher};

use crate::support::{Transcript, assert_events, search, search_by, text};

const HAS_A: &str = r#"(j:1.3.6.1.4.1.30221.2.4.13:={"filterType":"containsField","field":"a"})"#;

fn ldap(filter: &str) -> LdapSearch {
    LdapSearch::new(filter.parse().unwrap())
}

#[test]
fn a_scope_narrows_the_entries_even_in_an_inverted_search() {
    let dns = ["", "o=a", "OU=b , O=A", "cn=c,ou=b,o=a", r"cn=d\,ou=b,o=a", "xo=a", "o=a,o=z"];
    let ldif: String = dns.iter().map(|dn| format!("dn: {dn}\n\n")).collect();
    for (base, scope, expected, under_base) in [
        ("o=a", Scope::Base, &[1][..], 4),
        ("o=a", Scope::One, &[2, 4], 4),
        ("o=a", Scope::Sub, &[1, 2, 3, 4], 4),
        ("o=a", Scope::Children, &[2, 3, 4], 4),
        ("ou=b,o=a", Scope::Sub, &[2, 3], 2),
        ("o=z", Scope::Base, &[], 1),
        ("o=y", Scope::Sub, &[], 0),
        ("", Scope::Base, &[0], 7),
        ("", Scope::One, &[1, 5], 7),
        ("", Scope::Children, &[1, 2, 3, 4, 5, 6], 7),
    ] {
        for (filter, invert) in [("(&)", false), ("(|)", true)] {
            let searcher = Searcher::for_ldap(&ldap(filter).base(base.parse().unwrap(), scope));
            let found = search(&searcher.invert(invert), &ldif);
            assert_eq!(
                found.dns,
                Vec::from_iter(expected.iter().map(|&it| dns[it])),
                "{base} {scope:?}"
            );
            assert_eq!((found.summary.records, found.summary.under_base), (7, under_base));
        }
    }
}

#[test]
fn a_test_whose_value_is_not_of_the_syntax_is_undefined() {
    let ldif = "dn: o=a\ncn: a\nmanager: cn=jo\nwhenCreated: 2025030108Z\nx121Address: 1\n\n\
                dn: o=b\ncn: b\n";
    let selected = |filter: &str, invert| {
        search(&Searcher::for_ldap(&ldap(filter)).invert(invert), ldif)
            .dns
            .concat()
            .replace("o=", "")
    };
    for test in [
        "manager=jo",
        "manager:dn:=jo",
        "objectCategory=a person",
        "whenCreated=soon",
        "whenCreated>=2025-03-01",
        "whenCreated<=20251301000000Z",
        "x121Address<=a",
    ] {
        for (filter, expected, others) in [
            ("(?)", "", "ab"),
            ("(!(?))", "", "ab"),
            ("(!(!(?)))", "", "ab"),
            ("(|(?)(!(?)))", "", "ab"),
            ("(|(?)(cn=a))", "a", "b"),
            ("(|(!(?))(cn=a))", "a", "b"),
            ("(&(!(?))(cn=a))", "", "ab"),
            ("(!(&(?)(cn=a)))", "b", "a"),
            ("(!(&(!(?))(cn=a)))", "b", "a"),
            ("(!(|(?)(manager=cn=x)))", "", "ab"),
        ] {
            let filter = filter.replace('?', test);
            assert_eq!(
                [false, true].map(|it| selected(&filter, it)),
                [expected, others],
                "{filter}"
            );
        }
    }
    for test in ["manager=cn=x", "manager=", "manager=x*", "manager:caseIgnoreMatch:=jo", "n>=a"] {
        assert_eq!(selected(&format!("(!({test}))"), false), "ab", "{test}");
    }
}

#[test]
fn returned_attributes_are_as_they_were_written() {
    let ldif =
        "dn:: bz\r\n 1h\r\n# cn: no\r\nC\r\n N;x:: Yg==\r\ncnx: c\r\nsn:  d\r\n e\r\nuid: f\r\n";
    let keeping = |names: &[&str]| {
        let kept = ldap("(uid=f)").attributes(names.iter().map(|name| name.parse().unwrap()));
        text(&search(&Searcher::for_ldap(&kept), ldif).output)
    };
    assert_eq!(keeping(&["surname", "cn"]), "dn:: bz\n 1h\nC\n N;x:: Yg==\nsn:  d\n e\n\n");
    assert_eq!(keeping(&[]), "dn:: bz\n 1h\n\n");
}

#[test]
fn each_test_may_be_passed_by_another_value() {
    let both = Searcher::for_ldap(&ldap(&format!("(&{HAS_A}(n>=5)(n<=1)(!(n=3)))")));
    let ldif = "dn: o=a\nj: {\"a\":1}\nj: {}\nn: 9\nn: 0\n\ndn: o=b\nn: 9\nn: 0\n\n\
                dn: o=c\nj: {\"a\":1}\nn: 9\nn: 3\nn: 0\n";
    assert_eq!(search(&both, ldif).dns, ["o=a"]);
}

#[test]
fn json_tests_in_a_list_keep_their_own_attributes() {
    let (has_b, in_k) = (HAS_A.replace(r#""a""#, r#""b""#), HAS_A.replace("(j:", "(k:"));
    let ldif = "dn: o=a\nj: {\"b\":1}\n\ndn: o=b\nk: {\"b\":1}\n\ndn: o=c\nk: {\"a\":1}\n";
    let dns = |filter: String| search(&Searcher::for_ldap(&ldap(&filter)), ldif).dns;
    assert_eq!(dns(format!("|{HAS_A}{has_b}{in_k}")), ["o=a", "o=c"]);
    assert_eq!(dns(format!("&(!{HAS_A})(!{has_b})(!{in_k})")), ["o=b"]);
}

#[test]
fn attributes_that_no_entry_in_scope_has_are_known() {
    let filter = ldap("|(sn=x)(commonName=x)(mial=*)(MIAL:caseExactMatch:=x)(ou:dn:=x)(l=x)");
    let searcher = Searcher::for_ldap(&filter.base("o=a".parse().unwrap(), Scope::Sub));
    let summary =
        search(&searcher, "dn: o=a\ncn: a\n\ndn: c=b,o=a\nsn: b\n\ndn: o=z\nl: x\n").summary;
    assert_eq!(searcher.absent_attributes(&summary), ["l", "mial"].map(|it| it.parse().unwrap()));
}

#[test]
fn damage_is_reported_where_the_search_meets_it() {
    let filter = ldap(&format!("(|{HAS_A}(cn=a)(photo=*))"));
    let ldif = b"banner\ndn: o=a\nj: {\"a\":1} x\nj: 7\nsn:: !\n\n\
                 dn: cn=b,o=a\ncn:: !\ncn:< file:///a\ncn: \xe9\ncn: a\n\n\
                 dn: cn=c,o=a\nphoto:< file:///a\n\ndn: cn=d,o=a\ncn: a\nstray\n\n\
                 dn: e\ncn: a\n\ndn: o=z\nj: {\n";
    assert_events(
        &Searcher::for_ldap(&filter.base("o=a".parse().unwrap(), Scope::Sub)),
        ldif,
        &[
            "1:1 an LDIF entry must start with `dn:`",
            "3:12 unexpected text after the value",
            "4:4 the value is not an object",
            "8:6 the value after `::` is not base64",
            "9:6 the value is given by a URL, which is never opened",
            "10:1 not UTF-8",
            "7 cn=b,o=a",
            "13 cn=c,o=a",
            "18:1 expected `name: value` on this line of LDIF",
            r"20:1 the DN is not valid: expected `name=value`; a comma or a plus within a value needs `\` before it",
        ],
    );
}

#[test]
fn json_input_is_refused() {
    let searcher = Searcher::for_ldap(&ldap("(&)")).invert(true);
    for input in ["{}\n{}\n", "\n [{}]", "# a comment\n[\n{}]"] {
        let mut transcript = Transcript::default();
        let outcome = searcher.search_reader(input.as_bytes(), &mut transcript);
        assert!(matches!(outcome, Err(SearchError::NotLdif)), "{input}: {outcome:?}");
        assert_eq!(transcript.events, [""; 0]);
    }
}

#[test]
fn a_pattern_that_gives_up_decides_nothing() {
    let hard = r#"(j:1.3.6.1.4.1.30221.2.4.13:={"filterType":"regularExpression","field":"a",
                   "regularExpression":"(a*)*\\1b"})"#;
    let ldif = format!("dn: o=a\nj: {{\"a\":\"{}\"}}\n", "a".repeat(5000));
    for (filter, expected) in
        [(format!("(!{hard})"), "1 undecided"), (format!("(|{hard}(j=*))"), "1 o=a")]
    {
        let searcher = Searcher::for_ldap(&ldap(&filter));
        assert_eq!(search_by(&searcher, ldif.as_bytes(), []).events, [expected]);
    }
}

#[test]
fn threads_change_nothing_even_at_the_limit_of_nesting() {
    let entry = |n: usize| {
        let json = ["{}", "{\"a\":\n 1}"][n % 2];
        format!("dn: uid=u{n},ou=g{},o=a\nuid: U{n}\nn: {n}\nj: {json}\n\n", n % 3)
    };
    let ldif: String = (0..40_000).map(entry).collect();
    let listed =
        LdapFilter::or((0..20_000).map(|n| format!("uid=u{}", 2 * n + 1).parse().unwrap()));
    let deep = "(!".repeat(998) + "(&(n>=0)" + HAS_A + &")".repeat(999);
    let odd = (0..40_000).filter(|n| n % 6 == 1);
    let expected: String = odd.map(|n| format!("dn: uid=u{n},ou=g1,o=a\nn: {n}\n\n")).collect();
    for filter in [listed, deep.parse().unwrap()] {
        let search = LdapSearch::new(filter).base("ou=g1,o=a".parse().unwrap(), Scope::One);
        let searcher = Searcher::for_ldap(&search.attributes(["n".parse().unwrap()]));
        assert!(text(&search_by(&searcher, ldif.as_bytes(), [100_003]).output) == expected);
    }
}
