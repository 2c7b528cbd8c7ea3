//! Very deep and very big filters and values. A quadratic step would make these tests hang.

use std::hash::{BuildHasher, RandomState};

use jsonfilter::{Explainer, Filter, Matcher, MatchingRule, Normalization, Parser, Value};

use crate::support::{assert_selects, filter, value};

const TOO_DEEP: &str = "nested more deeply than the limit of 1000 levels";

fn on_a_small_stack(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap();
}

fn nested(open: &str, inner: &str, close: &str, depth: usize) -> String {
    format!("{}{inner}{}", open.repeat(depth), close.repeat(depth))
}

fn use_in_every_way(text: &str, record: &str) {
    let (deep, parsed) = (filter(text), value(record));
    assert_selects(&deep, &[record], &[""; 0]);
    let ldap = deep.to_ldap(&"a".parse().unwrap(), MatchingRule::Name);
    for written in [format!("{deep:#}"), deep.to_expression(), deep.to_normalized().unwrap(), ldap]
    {
        assert!(filter(&written) == deep);
    }
    let hasher = RandomState::new();
    assert_eq!(hasher.hash_one(&deep), hasher.hash_one(deep.clone()));
    assert!(format!("{deep:?}").starts_with("Filter"));
    assert!(serde_json::to_string(&deep).unwrap().starts_with(r#"{"filterType""#));
    assert_eq!(deep.simplify().matches(&parsed), Ok(true));
    assert!(deep.warnings().is_empty());

    let explanation = deep.explain(&parsed).clone();
    assert!(explanation.to_string().starts_with('✓'));
    assert!(explanation.to_json().to_string().starts_with(r#"{ "matched":true"#));
    assert!(!Explainer::new(&deep).highlights(record.as_bytes()).is_empty());
    assert!(Explainer::new(&deep).slips([parsed.clone()]).is_empty());
    assert!(Explainer::new(&deep).hints(&[parsed]).is_empty());
}

#[test]
fn filters_at_the_depth_limit_work() {
    on_a_small_stack(|| {
        let (arrays, objects) = (nested("[", "1", "]", 999), nested(r#"{"a":"#, "1", "}", 999));
        let deepest_record = format!(r#"{{"a":{objects}}}"#);
        use_in_every_way(&nested("not ", "a = 2", "", 999), r#"{"a":1}"#);
        use_in_every_way(&nested("(", "a = 1", ")", 1000), r#"{"a":1}"#);
        use_in_every_way(&nested("a = 1 and (a = 2 or (", "a = 1", "))", 249), r#"{"a":1}"#);
        use_in_every_way(&nested("a[", "a = 1", "]", 999), &deepest_record);
        use_in_every_way(&nested("a.", "a = 1", "", 999), &deepest_record);
        use_in_every_way(&format!("a = {objects}"), &deepest_record);
        use_in_every_way(&format!("a = {arrays}"), &format!(r#"{{"a":{arrays}}}"#));
        use_in_every_way("a.b = 1", &format!(r#"{{"a":{}}}"#, nested("[", r#"{"b":1}"#, "]", 998)));
    });
}

#[test]
fn values_at_the_depth_limit_work() {
    on_a_small_stack(|| {
        let loose = Normalization::default().ignore_name_case(true).ignore_array_order(true);
        for text in [nested("[", "1", "]", 1000), nested(r#"{"a":"#, "1", "}", 1000)] {
            let deep = value(&text);
            assert!(deep.equals(&value(&format!("{deep:#}")), loose));
            assert_eq!(deep.to_normalized(loose).unwrap(), text);
            assert!(Value::from(&serde_json::to_value(&deep).unwrap()) == deep);
        }
    });
}

#[test]
fn deeper_ones_are_errors() {
    on_a_small_stack(|| {
        for depth in [1001, 1_000_000] {
            let negate = r#"{"filterType":"negate","negateFilter":"#;
            for open in ["(", "not ", "!", "a[", "not (", "a pr and (", negate] {
                let error = nested(open, "a pr", "", depth).parse::<Filter>().unwrap_err();
                assert_eq!(error.to_string(), TOO_DEEP, "{open}");
            }
            let record = nested(r#"{"a":"#, "1", "}", depth);
            assert_eq!(record.parse::<Value>().unwrap_err().to_string(), TOO_DEEP);
            let error = Matcher::new(&filter("b pr")).matches(record.as_bytes()).unwrap_err();
            assert_eq!(error.to_string(), TOO_DEEP);
        }
    });
}

fn joined(count: usize, joint: &str, item: impl Fn(usize) -> String) -> String {
    (0..count).rev().map(item).collect::<Vec<_>>().join(joint)
}

#[test]
fn big_filters_parse_and_simplify() {
    let list = filter(&format!("a in [{}]", joined(100_000, ",", |id| format!("U{id}"))));
    let chain = filter(&joined(100_000, "||", |id| format!("a=u{id}")));
    assert!(filter(&list.to_string()).simplify() == chain.simplify());
    assert_selects(&list, &[r#"{"a":"u0"}"#], &[r#"{"a":"u100000"}"#]);

    let fields = filter(&joined(10_000, " or ", |id| format!("a{id} = 1")));
    assert_selects(&fields.simplify(), &[r#"{"a9999":1}"#], &[r#"{"a9999":2}"#]);
}

#[test]
fn a_big_record_is_highlighted() {
    let record = format!(r#"{{"a":[{}]}}"#, joined(100_000, ",", |number| number.to_string()));
    assert_eq!(Explainer::new(&filter("a > 0")).highlights(record.as_bytes()).len(), 99_999);
}

#[test]
fn objects_with_many_members_are_compared_like_small_ones() {
    for count in [3, 64, 65, 5000] {
        let members: Vec<String> = (1..count).map(|n| format!(r#""k{n}":{n}"#)).collect();
        let members = members.join(",");
        let wanted = filter(&format!(r#"a = {{"k0":"x",{members}}}"#));
        let ending_in = |last: &str| format!(r#"{{"a":{{{members}{last}}}}}"#);
        assert_selects(
            &wanted,
            &[r#","k0":"X""#, r#","k0":1,"\u006b0":"x""#].map(ending_in),
            &["", r#","k0":"y""#, r#","K0":"x""#, r#","k1":1"#, r#","k0":"x","z":1"#]
                .map(ending_in),
        );
    }
}

#[test]
fn many_values_in_a_far_place_are_explained_in_proportion() {
    let many = r#"{"b":1},"#.repeat(150_000) + r#"{"b":2}"#;
    let name = "n".repeat(100_000);
    let deep = format!(r#"{{"a":{}}}"#, nested("[", &many, "]", 900));
    let named = format!(r#"{{"{name}":[{many}]}}"#);
    for (expression, record) in [
        ("a.b = 2".into(), deep),
        (format!("{name}.b = 2"), named.clone()),
        (format!("{name}[b = 2]"), named),
    ] {
        let explanation = filter(&expression).explain(&value(&record));
        let text = explanation.to_string();
        assert!(text.starts_with('✓') && text.contains("found 2"), "{text:.400}");
        assert!(text.contains("and 149996 more") || text.contains("5 of 150001 objects"));
        let json = explanation.to_json().to_string();
        assert!(json.len() < 40 << 20 && json.contains(r#""omitted":1"#));
        let all = filter(&expression.replace('=', "<="));
        assert_eq!(Explainer::new(&all).highlights(record.as_bytes()).len(), 150_001);
    }
}

#[test]
fn a_long_list_of_arrays_and_objects_is_a_lookup() {
    let item =
        |n: usize| [format!(r#"[{n},"X"]"#), format!(r#"{{"k":{n},"s":["X"]}}"#)][n % 2].clone();
    let list = filter(&format!("a in [{}, [], {{}}]", joined(50_000, ",", item)));
    let matcher = Matcher::new(&list);
    let matches = |n| matcher.matches(format!(r#"{{"a":{}}}"#, item(n)).as_bytes()) == Ok(true);
    assert_eq!((25_000..75_000).filter(|&n| matches(n)).count(), 25_000);
    let explains = |n| list.explain(&value(&format!(r#"{{"a":{}}}"#, item(n)))).verdict();
    assert_eq!((25_000..75_000).filter(|&n| explains(n) == Ok(true)).count(), 25_000);
    let at_a = |json: &str| format!(r#"{{"a":{json}}}"#);
    assert_selects(
        &list,
        &[r#"[2.0,"x"]"#, r#"{"k":0,"s":["\u0078"],"\u006b":1e0}"#, "[0,{ }]", "[ ]"].map(at_a),
        &[r#"["x",2]"#, r#"{"k":1,"s":["x"],"k":0}"#, r#"{"K":1,"s":["x"]}"#, "[[[]]]"].map(at_a),
    );
}

#[test]
fn numbers_may_grow_only_so_far_in_all() {
    let list = |count| joined(count, ",", |n| format!("{}e99990", n + 1));
    let normalized = |count| value(&format!("[{}]", list(count))).to_normalized(Default::default());
    assert!(normalized(200).unwrap().len() > 19_000_000);
    let many = filter(&format!("a in [{}]", list(30_000)));
    for error in [normalized(30_000).unwrap_err(), many.to_normalized().unwrap_err()] {
        assert!(error.to_string().ends_with("grow by more than 20000000 digits"), "{error}");
    }
    let simplified = many.simplify();
    assert!(simplified.to_string().len() < 1 << 20);
    assert_selects(&simplified, &[r#"{"a":7e99990}"#], &[r#"{"a":7e99989}"#]);
}

#[test]
fn a_tree_of_too_many_parts_is_refused() {
    let error = format!("[{}0]", "0,".repeat(10_000_000)).parse::<Value>().unwrap_err();
    assert_eq!(error.to_string(), "more names and values than the limit of 10000000");
    let read = |_: &str| Ok("0\n".repeat(20_000_001));
    let error = Parser::new().value_files(&read).parse("a in @ids").unwrap_err();
    assert_eq!(error.to_string(), "ids: more names and values than the limit of 20000000");
}
