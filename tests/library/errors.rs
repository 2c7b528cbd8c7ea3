//! What a bad filter is told.

use jsonfilter::{Attribute, Case, Comparison, Filter, Substring};

use crate::support::value;

/// Each case marks the expected span «thus», and gives the cause and any help after ` | `.
#[track_caller]
fn assert_errors(cases: &[(&str, &str)]) {
    for &(marked, message) in cases {
        let text = marked.replace(['«', '»'], "");
        let error = text.parse::<Filter>().expect_err(marked);
        let span = error.span().unwrap();
        let found =
            format!("{}«{}»{}", &text[..span.start], &text[span.clone()], &text[span.end..]);
        let help = error.help().map(|help| format!(" | {help}")).unwrap_or_default();
        assert_eq!((&*found, &*format!("{error}{help}")), (marked, message));
    }
}

#[test]
fn in_json() {
    #[rustfmt::skip]
    assert_errors(&[
        (r#"{"filterType":«"equal"»}"#, "unknown filter type `equal` | did you mean `equals`?"),
        (r#"{«"filtertype"»:"and"}"#, "missing member `filterType` | did you mean `filterType`?"),
        (r#"«{"level":"error"}»"#, r#"missing member `filterType` | to test this field, write `level = "error"`"#),
        (r#"{"filterType":"equals",«"casesensitive"»:true}"#, "equals has no member `casesensitive` | did you mean `caseSensitive`?"),
        (r#"{"filterType":"and",«"x"»:1}"#, "and has no member `x` | its members are andFilters"),
        (r#"{"filterType":"and",«"filterType"»:"or"}"#, "this name is repeated"),
        (r#"{"filterType":"or","orFilters":[«{"filterType":"negate"}»]}"#, "missing member `negateFilter`"),
        (r#"{"filterType":"or","orFilters":[],"exclusive":«"true"»}"#, "expected true or false, found a string"),
        (r#"{"filterType":"containsField","field":["a",«1»]}"#, "expected a string, found a number"),
        (r#"{"filterType":"containsField","field":«[]»}"#, "a path needs at least one name"),
        (r#"{"filterType":"equals","field":"a","value":«NaN»}"#, "a filter cannot hold NaN or Infinity"),
        (r#"{"filterType":"regularExpression","field":"a","regularExpression":"\u0041\\d«\\X»"}"#, "bad regular expression: matching by grapheme cluster is not supported"),
        (r#"«{"n":{"$gt":5}}»"#, "missing member `filterType` | this looks like a MongoDB filter; here it is `n > 5`"),
        (r#"«{"a.b":{"$gte":1,"$lt":9},"c":"x"}»"#, r#"missing member `filterType` | this looks like a MongoDB filter; here it is `a.b >= 1 and a.b < 9 and c = "x"`"#),
        (r#"«{"$or":[{"a":{"$nin":[1,2]}},{"b":{"$exists":false}}]}»"#, "missing member `filterType` | this looks like a MongoDB filter; here it is `not a in [1, 2] or not b exists`"),
        (r#"«{"a":{"$elemMatch":{"b":{"$regex":"^x","$options":"i"}}}}»"#, r#"missing member `filterType` | this looks like a MongoDB filter; here it is `a[b ~ "(?i)^x"]`"#),
        (r#"«{"a":{"$size":2}}»"#, "missing member `filterType` | this looks like a MongoDB filter; here, tests are written as in `n > 5 and tag in [a, b]`"),
        ("{«n»: {$gt: 5}}", "expected a name in double quotes | this looks like a MongoDB filter; here, tests are written as in `n > 5 and tag in [a, b]`"),
        ("{«f»ilterType:and}", "expected a name in double quotes | the shell seems to have eaten the quotes; put the whole filter in single quotes"),
        (r#"{"filterType":"and"«»"#, "the JSON is cut short"),
    ]);
}

#[test]
fn in_expressions() {
    #[rustfmt::skip]
    assert_errors(&[
        ("«»", "expected a field name, but the filter ends here"),
        ("level«»", "expected an operator, but the filter ends here | the operators are = != < <= > >= co sw ew in ~ matches is exists pr"),
        ("a «contains» x", "expected an operator, found `contains` | did you mean `co`?"),
        ("a «not» in [1]", "expected an operator, found `not` | `not` goes before the field: `not a in [1, 2]`"),
        ("First «Name» = x", r#"expected an operator, found `Name` | a name with a space needs quotes: `"First Name" = x`"#),
        ("a = 1 and u.Date «of» birth.y pr or b", r#"expected an operator, found `of` | a name with a space needs quotes: `u."Date of birth".y pr`"#),
        (r#"emails[type eq "work"]«.»value eq "x""#, r#"expected `and` or `or`, found `.` | the test goes inside the brackets: `emails[type eq "work" and value eq "x"]`"#),
        ("(a[b pr or c pr]«.»d.e > 1) or f pr", "expected `and` or `or`, found `.` | the test goes inside the brackets: `a[(b pr or c pr) and d.e > 1]`"),
        ("a =«»", "expected a value, but the filter ends here"),
        ("a = New «York»", "expected `and`, `or` or the end of the filter, found `York` | a value that holds spaces or any of ( ) [ ] , needs quotes"),
        ("a co issue «#»12", "expected `and`, `or` or the end of the filter, found `#` | a value that holds spaces or any of ( ) [ ] , needs quotes"),
        ("a => «1»", "expected `and`, `or` or the end of the filter, found `1` | the symbols are = != < <= > >= and ~"),
        ("(a pr«»", "expected `and`, `or` or `)`, but the filter ends here"),
        ("a = «'»x", "this quote is never closed"),
        (r#"a ~ "«\»d""#, r"not a JSON escape; a backslash itself is written `\\` | a 'single-quoted' string needs no escapes"),
        (r"a ~ 'é«\X»'", "bad regular expression: matching by grapheme cluster is not supported"),
        ("«.»a = 1", "expected a field name, found `.` | a path has no leading dot: write `a.b`, not `.a.b`"),
        ("a is «numbr»", "unknown type `numbr` | did you mean `number`?"),
        ("a is «not» null", "expected a type | write `not a is null`, or `a pr` if the field must also be there"),
        ("a = [«x», y]", "expected a value | this is read as a JSON array; quote it to mean text, or use `in` for a choice"),
        ("a in «(»1)", "expected a list in `[ ]` or `@FILE`, found `(`"),
        ("a in [1 «2»]", "expected `,` or `]`, found `2`"),
        ("a in «@ids»", "this filter may not name files"),
    ]);
}

#[test]
fn in_ldap_filters() {
    let compound = "a compound LDAP filter is not supported | give a single \
        (ATTR:jsonObjectFilterExtensibleMatch:=JSON) filter; to combine tests on one attribute, \
        use and, or and negate inside its JSON";
    #[rustfmt::skip]
    assert_errors(&[
        ("«(&»(a=1)(b=2))", compound),
        ("«(|»(a=1)(b=2))", compound),
        ("(!(«a:jsonObjectFilterExtensibleMatch:»={}))", compound),
        ("(!(«a:jsonObjectFilterExtensibleMatch:»[b = 1]))", compound),
        ("(cn:«caseExactMatch»:=x)", "only the JSON object filter matching rule is supported | use jsonObjectFilterExtensibleMatch"),
        ("(a:1.3.6.1.4.1.30221.2.4.13:={}«»", "expected `)` to end the LDAP filter"),
        (r#"(a:1.3.6.1.4.1.30221.2.4.13:=\7b"filterType":«"\61nb"»})"#, "unknown filter type `anb` | did you mean `and`?"),
    ]);
}

#[test]
fn constructors_refuse_what_the_parser_would() {
    let too_deep = value(&format!("{}{}", "[".repeat(1000), "]".repeat(1000)));
    let not_finite = "a filter cannot hold NaN or Infinity";
    for (built, cause) in [
        (Filter::has_type("a", []), "`expectedType` must name at least one type"),
        (
            Filter::substring("a", Substring::new()),
            "a substring filter needs `startsWith`, `contains` or `endsWith`",
        ),
        (Filter::equals("a", value("[NaN]"), Case::Ignore), not_finite),
        (Filter::equals_any("a", [value("Infinity")], Case::Ignore), not_finite),
        (Filter::compare("a", Comparison::less_than(value("NaN"))), not_finite),
        (
            Filter::equals("a", too_deep, Case::Ignore),
            "nested more deeply than the limit of 1000 levels",
        ),
    ] {
        assert_eq!(built.unwrap_err().to_string(), cause);
    }
}

#[test]
fn an_attribute_is_an_rfc_4512_description() {
    for text in ["a", "a-1;x-y;lang-en", "2.5.4.0", "a_b"] {
        assert!(text.parse::<Attribute>().is_ok(), "{text}");
    }
    for text in ["", "1a", "a;", "a:dn", "a)", "é", "1", "1.", "1.02", "a b"] {
        assert!(text.parse::<Attribute>().is_err(), "{text}");
    }
}
