//! Reading LDAP filters and distinguished names.

use jsonfilter::{Dn, LdapFilter};

#[test]
fn a_malformed_filter_is_placed() {
    #[rustfmt::skip]
    let cases = [
        ("«»", "expected an attribute's name"),
        ("(«)»", "expected an attribute's name"),
        ("(«(»cn=a))", "expected an attribute's name"),
        ("(«=»a)", "expected an attribute's name"),
        ("(«1cn»=a)", "not an LDAP attribute description"),
        ("(«é»=a)", "not an LDAP attribute description"),
        ("(cn«)»", "expected `=`"),
        ("(cn« »= a)", "expected `=`"),
        ("(cn«>»a)", "expected `=`"),
        ("(cn«!»=a)", "expected `=`"),
        ("«(»cn=a", "this `(` is never closed"),
        ("«(»&(cn=a)", "this `(` is never closed"),
        ("(&(cn=a«(»sn=b))", "a value cannot hold `(`"),
        ("(&«c»n=a)", "expected `(` or `)`"),
        ("uid=a«\n»uid=b\n", "a value cannot go on past its line"),
        ("(cn=a)«)»", "this closes nothing"),
        ("cn=a«)»", "this closes nothing"),
        ("(cn=a)«(»sn=b)", "text follows the filter"),
        ("(«!»)", "`!` takes exactly one filter"),
        ("(«!»(a=1)(b=2))", "`!` takes exactly one filter"),
        (r"(cn=«\»*)", "expected two hex digits"),
        (r"(cn=«\»+1)", "expected two hex digits"),
        (r"(cn=é«\»4é)", "expected two hex digits"),
        ("(cn=a*«*»b)", "two `*` in a row"),
        ("(cn>=a«*»)", "`*` can follow only a plain `=`"),
        ("(cn:caseExactMatch:=«*»)", "`*` can follow only a plain `=`"),
        ("(«:=»a)", "an extensible match needs an attribute or a matching rule"),
        ("(«:dn:=»a)", "an extensible match needs an attribute or a matching rule"),
        ("(cn:caseExactMatch«=»a)", "expected `:=`"),
        ("(cn:«:»=a)", "expected `:=`"),
        ("(cn:caseExactMatch«:»dn:=a)", "expected `:=`"),
        ("(a:1.2.840.113556.1.4.803:=«0x2»)", "a test of bits takes a whole number"),
        ("(|(a=1)(cn«~=»a))", "approximate matching (`~=`) is not supported"),
        ("(a:«1.2.840.113556.1.4.1941»:=o=a)", "the in-chain rule 1.2.840.113556.1.4.1941 is not"),
        ("(a:dn:«soundsLike»:=b)", "the matching rule `soundsLike` is not supported"),
        (r#"(&(a:1.3.6.1.4.1.30221.2.4.13:={"filterType":«"a)b"»})(b=1))"#, "unknown filter type"),
        (r#"(&(a:1.3.6.1.4.1.30221.2.4.13:=\7b"filterType":«"\61nb"»\7d)(b=1))"#, "unknown filter type"),
        (r#"(&(a:1.3.6.1.4.1.30221.2.4.13:={"field":"a)" «"»b"})(b=1))"#, "expected `,`"),
    ];
    for (marked, cause) in cases {
        let text = marked.replace(['«', '»'], "");
        let error = text.parse::<LdapFilter>().expect_err(marked);
        let (start, end) = error.span().map(|span| (span.start, span.end)).unwrap();
        assert_eq!(format!("{}«{}»{}", &text[..start], &text[start..end], &text[end..]), marked);
        assert!(error.to_string().starts_with(cause), "{marked}: {error}");
    }
}

#[test]
fn nesting_is_limited() {
    let nested = |depth: usize| "(!".repeat(depth - 1) + "(a=1" + &")".repeat(depth);
    assert!(nested(1000).parse::<LdapFilter>().is_ok());
    for depth in [1001, 1_000_000] {
        let error = nested(depth).parse::<LdapFilter>().unwrap_err();
        assert_eq!(error.to_string(), "the filter is nested deeper than the limit of 1000 levels");
        assert_eq!(error.span(), Some(2000..2001));
    }
}

#[test]
fn tests_that_a_server_may_answer_otherwise_draw_a_warning() {
    let warnings = |filter: &str| filter.parse::<LdapFilter>().unwrap().warnings();
    for (filter, warning) in [
        ("(|(member=*a*)(member=*b*))", "`member` holds DNs, which are compared as text"),
        ("(!(seeAlso>=o=a))", "`seeAlso` holds DNs, which are compared as text"),
        ("(!(manager=jo))", "`manager` holds DNs, and `jo` is not one, so the test is undefined"),
        ("(objectCategory=a person)", "`objectCategory` holds DNs, and `a person` is not one"),
        ("(x121Address=1-2)", "`x121Address` holds strings of digits, and `1-2` is not one"),
        ("(whenCreated=2025*)", "`whenCreated` holds times such as 20250301080500Z, which"),
        ("(whenCreated>=2025-03-01)", "and `2025-03-01` is not one"),
        ("(cn==a)", "all of `=a` is taken for the value"),
        ("(n=>5)", "all of `>5` is taken for the value"),
        ("cn='a'", "a value needs no quotes"),
        ("cn=a or cn=b", "join tests as in"),
        ("(objectSid=S-1-5-21)", "`objectSid` is compared as it was exported"),
        ("(postalAddress=*St $ Town)", "cannot span lines"),
        ("(DN=o=a)", "`dn` is no attribute"),
        (
            r#"(a:1.3.6.1.4.1.30221.2.4.13:={"filterType":"equalsAny","field":"a","values":[]})"#,
            "never",
        ),
    ] {
        let found = warnings(filter);
        assert!(matches!(&found[..], [only] if only.contains(warning)), "{filter}: {found:?}");
    }
    let sound = "(&(member=*)(member=o=a)(member:caseIgnoreMatch:=a)(whenCreated<=2025030108Z)(cn>=a)(o=R and D)(a=\\3e5))";
    assert_eq!(warnings(sound), [""; 0]);
    assert_eq!(warnings("(|(objectCategory=person)(x121Address=1 2))"), [""; 0]);
}

#[test]
fn names_are_equal_however_they_are_spelled() {
    let groups: [&[&str]; 11] = [
        &["", "  "],
        &["cn=a b,o=c", " CN = A  B , O=c ", "cn=a b;o=c", "2.5.4.3=a b,organizationName=c"],
        &[r"cn=a b\,o=c", r"cn=a b\2Co\=c", r#"cn="a b,o=c""#],
        &[r"cn=a b\5c2co=c"],
        &["cn=a b+o=c", "O=C + cn=a b"],
        &[r"cn=a b\+o=c"],
        &["o=c,cn=a b"],
        &["ou=Équipe", r"ou=\c3\a9QUIPE", "ou=e\u{301}quipe", r"ou=\ équipe\ "],
        &["cn=hi", "cn=#04024869", "cn=#0c81024869"],
        &[r"cn=\#04024869"],
        &["telephoneNumber=1-23", "telephonenumber=12 3"],
    ];
    let all =
        groups.iter().enumerate().flat_map(|(group, it)| it.iter().map(move |it| (group, it)));
    let all: Vec<_> = all.map(|(group, text)| (group, text.parse::<Dn>().expect(text))).collect();
    for ((group, dn), (other_group, other)) in
        all.iter().flat_map(|a| all.iter().map(move |b| (a, b)))
    {
        assert_eq!(dn == other, group == other_group, "{dn} and {other}");
    }
}

#[test]
fn what_is_no_name_is_placed() {
    #[rustfmt::skip]
    let cases = [
        "«example.com", "«=a", "«a b=c", "«cn;x=a", "o=a,«", "o=a,«,o=b", "cn=Doe, «Jo,o=a", "cn=a+«b",
        r"cn=a«\", r"cn=«\z", r"cn=«\4", r#"cn=a«"b"#, r#"cn=«"a"#, r#"cn=«"a"b"#,
        "cn=«#", "cn=«#1 fan", "cn=«#040248", "cn=«#0401480",
    ];
    for marked in cases {
        let error = marked.replace('«', "").parse::<Dn>().expect_err(marked);
        assert_eq!(Some(error.offset()), marked.find('«'), "{marked}");
    }
}
