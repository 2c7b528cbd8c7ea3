//! Slips for which records give positive evidence, and sound filters that must draw none.

use jsonfilter::{Explainer, Remedy, Slip};

use crate::support::{filter, value};

fn slips(explainer: Explainer, records: &str) -> Vec<Slip> {
    explainer.slips(records.lines().map(value))
}

/// Each case is a filter, records, and a part of its one slip, which a negation must not hide.
#[track_caller]
fn assert_slips(cases: &[(&str, &str, &str)]) {
    for &(expression, records, part) in cases {
        for expression in [expression.to_owned(), format!("not ({expression} or z pr)")] {
            let found = slips(Explainer::new(&filter(&expression)), records);
            let is_it = matches!(&found[..], [slip] if slip.to_string().contains(part));
            assert!(is_it, "{expression} on {records}: {found:?}");
        }
    }
}

#[test]
fn a_name_that_is_there_in_another_way() {
    #[rustfmt::skip]
    assert_slips(&[
        ("src.port != 22", r#"{"src.port":22}"#, r#"needs quotes; write `"src.port"`"#),
        ("a.b.c.d = 1 or a.b.c.d = 2", r#"{"a":[{"b":0,"b.c":{"d":1}}]}"#, r#"write `a."b.c".d`"#),
        ("'a.b' = 1", r#"{"a":{"b":1}}"#, "write `a.b`"),
        ("Status = ok", "{}\n{\"status\":\"ok\"}", "case of a name matters; write `status`"),
        ("HTTP.status pr", r#"{"http.Status":1}"#, r#"write `"http.Status"`"#),
        ("u[Name = x]", r#"{"u":[{"name":"y"}]}"#, "inside `u`, the records have no `Name`"),
        ("s.phase = a", r#"{"o":{"items":[{},{"s":{"phase":"b"}}]}}"#, "write `o.items.s.phase`"),
        ("level = a", r#"{"log":"{\"level\":\"b\"}\n"}"#, "`log` is a string of JSON"),
        ("log.level = a", r#"{"log":"{\"level\":\"b\"}"}"#, "write `level`"),
        ("tags.0.k = a", r#"{"tags":[{"j":1}]}"#, "write `tags[0].k`"),
    ]);
}

#[test]
fn a_type_that_the_field_never_has() {
    #[rustfmt::skip]
    assert_slips(&[
        ("code >= 500", r#"{"code":"503"}"#, r#"holds strings such as "503", but the filter compares the number 500; put it in quotes, as "500", though"#),
        ("code != 200", "{\"code\":null}\n{\"code\":[\"503\"]}", r#"quotes, as "200""#),
        ("id in [ab12, 123456]", r#"{"id":"123456"}"#, r#"quotes, as "123456""#),
        ("id = ab12 or id = 7", "{\"id\":\"x\"}\n{\"id\":\"8\"}", r#"such as "8""#),
        ("port = '80'", r#"{"port":80}"#, "write 80 with no quotes"),
        ("port in [22, '80']", r#"{"port":80}"#, "write 80 with no quotes"),
        ("level != info", r#"{"level":30}"#, "info is 30"),
        ("ts > 2025-03-01", r#"{"ts":1740823200}"#, r#"write `ts after "2025-03-01"`"#),
        ("ts > '1 May 10:00:00'", r#"{"ts":1740823200}"#, "give the time as such a number"),
        ("ts > 2025", r#"{"ts":"2025-03-01T09:00:00Z"}"#, "write the time in quotes"),
        ("ok = True", r#"{"ok":false}"#, "`true` or `false`"),
        ("ok = true", r#"{"ok":"true"}"#, r#"quotes, as "true""#),
        ("status sw 5", r#"{"status":503}"#, "searches only strings"),
        ("user = ada", r#"{"user":{"name":"ada"}}"#, "such as `user.name`"),
    ]);
}

#[test]
fn text_order_for_what_has_an_order_of_its_own() {
    #[rustfmt::skip]
    assert_slips(&[
        ("n > '10'", r#"{"n":"9"}"#, r#"numbers in strings, such as "9", which are ordered as text"#),
        ("n > '-5'", r#"{"n":"-7"}"#, "numbers in strings"),
        ("v >= 1.9.0", r#"{"v":"1.10.2"}"#, r#"puts "1.10.2" on the wrong side"#),
        ("took > 2s", r#"{"took":"900ms"}"#, r#"durations such as "900ms""#),
        ("size < 1GB", r#"{"size":"512 MiB"}"#, "sizes such as"),
        ("level >= warn", r#"{"level":"error"}"#, "write `level in [warn, warning, error, critical, fatal]`"),
        ("s < ERROR", "{\"s\":\"WARNING\"}\n{\"s\":\"LOG\"}", "`s in [TRACE, DEBUG, LOG, NOTICE, WARNING]`"),
        ("not l > error", r#"{"l":["emerg","crit","emerg"]}"#, "write `not l in [emerg, crit]`"),
        ("PRIORITY = err", r#"{"PRIORITY":"3"}"#, "levels by number"),
        ("n > '10'", r#"{"n":["9","100","N/A"]}"#, "numbers in strings"),
        ("took > PT2S", r#"{"took":"PT0.9S"}"#, "durations"),
        ("mem > 1G", r#"{"mem":"512M"}"#, "sizes"),
        ("ts < '2025-03-01 10:00'", r#"{"ts":"2025-03-01T09:00:00Z"}"#, "another spelling"),
        ("ts >= 2025-03-01T09:00:47Z", r#"{"ts":"2025-03-01T09:00:47.5Z"}"#, "another spelling"),
        ("ts = 2025-03-01T09:00:47Z", r#"{"ts":"2025-03-01T09:00:47.000Z"}"#, "another spelling"),
        ("ts > 2025-03-01", r#"{"ts":["20250301090000Z","1740819600","never"]}"#, "write `ts after"),
        ("t > 8:00", r#"{"t":"09:00:00"}"#, "as the records do"),
        ("t > 2025-03-01", r#"{"t":"01/Mar/2025:09:00:00 +0000"}"#, "write `t after"),
        ("t > 2025-03-01", r#"{"t":"01.03.2025 09:00:00"}"#, "do not sort by time"),
        ("ts < 2025-03-01T10:00", r#"{"ts":"2025-03-01 09:00:00.1 CEST"}"#, "another spelling"),
        ("ts < 2025-03-01T10:00:00+02:00", r#"{"ts":"2025-03-01T09:00:00Z"}"#, r#"write `ts before "2025-03-01T10:00:00+02:00"`"#),
        ("ts > 10:00", r#"{"ts":"2025-03-01T09:00:00Z"}"#, "another spelling"),
        ("ts > yesterday", r#"{"ts":"2025-03-01T09:00:00Z"}"#, "another spelling"),
        ("ts > 2014-08-01", r#"{"ts":"Sun Aug 31 00:29:15 +0000 2014"}"#, "write `ts after"),
        ("ts sw '2025-03-01 09'", r#"{"ts":"2025-03-01T09:00:00Z"}"#, "another spelling"),
        ("ts = 2025-03-01", r#"{"ts":"2025-03-01T09:00:00Z"}"#, r#"write `ts sw "2025-03-01"`"#),
    ]);
}

#[test]
fn an_operand_that_means_more_elsewhere() {
    #[rustfmt::skip]
    assert_slips(&[
        ("ip = 10.0.0.0/8", r#"{"ip":"10.0.0.7"}"#, "not as a network; write `ip within 10.0.0.0/8`"),
        ("ip in [x, fd00::/8]", r#"{"ip":"[::1]:80"}"#, "not as a network"),
        ("sent != acked", r#"{"sent":5,"acked":3}"#, "`acked` was read as text"),
        ("a.end < a.start", r#"{"a":{"start":"2025-03-01","end":"2025-03-02"}}"#, "field(a.start)"),
        ("from = to", "{\"from\":\"a\",\"to\":\"b\"}\n{\"from\":\"b\"}", "`to` was read as text"),
        ("host != db-*", r#"{"host":"db-1"}"#, r#"no wildcard; write `not host sw "db-"`"#),
        ("host = *.org", r#"{"host":["*", "a.org"]}"#, r#"`host ew ".org"`"#),
        ("host = %db%", r#"{"host":"a-db-1"}"#, r#"`host co "db"`"#),
        ("file = app.*", r#"{"file":"app.log"}"#, r#"`file sw "app."`"#),
        (r#"exe ~ "C:\temp""#, r#"{"exe":"C:\\temp"}"#, r"`'C:\\temp'`"),
        ("msg co time*out", r#"{"msg":"it timed out"}"#, "no wildcard"),
        ("level = info|warn", r#"{"level":"warn"}"#, r#"`level in ["info", "warn"]`"#),
        ("level = “info”", r#"{"level":"info"}"#, "curly quotes"),
        ("host = ^db-.", r#"{"host":"db-1"}"#, "`host ~ '^db-.'`"),
        ("host ~ /^db/", r#"{"host":"db-1"}"#, "`host ~ '^db'`"),
        (r#"exe sw "C:\temp""#, r#"{"exe":"C:\\temp\\a"}"#, r"`\t` is a tab; write `'C:\temp'` in single quotes"),
        (r#"exe = "D:\new\bin""#, r#"{"exe":"C:\\a"}"#, r"`'D:\new\bin'`"),
        (r#"msg ~ "\bok\b""#, r#"{"msg":"ok"}"#, r"`\b` is a backspace"),
    ]);
}

#[test]
fn a_sound_filter_has_none() {
    #[rustfmt::skip]
    let cases = [
        ("error pr or levle = a or id = 1", r#"{"level":"a","user":{"id":1}}"#),
        ("Status = a or status = a", r#"{"status":"a"}"#),
        ("Status = a or status = a", "{\"status\":\"a\"}\n{\"Status\":\"b\"}"),
        ("code >= 500", "{\"code\":\"503\"}\n{\"code\":200}"),
        ("code = 500 or code = '500'", r#"{"code":"503"}"#),
        ("code = 500 and n > 1 and m > 1", r#"{"code":null,"n":"","m":[]}"#),
        ("id in [ab12, 123456]", r#"{"id":"cd34"}"#),
        ("n in [1, none] and n != null and n is string", r#"{"n":2}"#),
        ("name >= m and name < error", r#"{"name":"ada"}"#),
        ("priority <= '3' and day > '01'", r#"{"priority":"6","day":"28"}"#),
        ("v > 1.2.0", r#"{"v":"1.3.1"}"#),
        ("ts >= 2025-03-01 and ts < 2025-03-01T10 and ts > 2025-03-01T08:00:00Z", r#"{"ts":"2025-03-01T09:00:00.5+00:00"}"#),
        ("ts > '2025-03-01 10:00' and ts sw 2025-03 and ts co 10:0", r#"{"ts":"2025-03-01 09:00:00 CEST"}"#),
        ("ts = 2025-03-02T09:00:00Z and day = 2025-03-02", r#"{"ts":"2025-03-01T09:00:00.5Z","day":"2025-03-01"}"#),
        ("net = 10.0.0.0/8", "{\"net\":\"10.0.0.7\"}\n{\"net\":\"10.1.0.0/16\"}"),
        ("level = error", r#"{"level":"info","error":"no route"}"#),
        ("kind = user", "{\"kind\":\"user\",\"user\":\"bot\"}\n{\"kind\":\"bot\"}"),
        ("verb = * and host = *.org", r#"{"verb":["get","*"],"host":"a.com"}"#),
        ("use = 100% and sql co 'select *'", r#"{"use":"100","sql":"select * from a"}"#),
        (r#"msg co "\tat " or msg co "a\n""#, r#"{"msg":"C:\\b"}"#),
        ("act = * or m co 'rm -rf *' or m co '| sh'", r#"{"act":"get","m":"rm -rf a; sh b"}"#),
        ("url pr", r#"{"a":{"url":"x","b":1,"c":2},"d":[{"url":"y"}]}"#),
        ("path ~ /api/", r#"{"path":"/web/apis"}"#),
    ];
    for (expression, records) in cases {
        assert_eq!(slips(Explainer::new(&filter(expression)), records), [], "{expression}");
    }
}

#[test]
fn only_a_doubtful_filter_needs_the_whole_sample() {
    let (first, last) = (r#"{"a":"x","n":1}"#, r#"{"a":["db-1","10.0.0.7","7"],"B":1}"#);
    for (expression, slips, taken) in [
        ("a = y and n > 0 and a co z", 0, 4),
        ("a = db-*", 1, 50),
        ("a = 10.0.0.0/8", 1, 50),
        ("a in [y, 7]", 1, 50),
        ("a pr and b = 1", 1, 50),
    ] {
        let mut count = 0;
        let sample = [first; 49].into_iter().chain([last]).map(value).inspect(|_| count += 1);
        let found = Explainer::new(&filter(expression)).slips(sample);
        assert_eq!((found.len(), count), (slips, taken), "{expression}");
    }
}

#[test]
fn a_remedy_is_another_way_to_read() {
    let (test, path) = (filter("a = 1"), "log".into());
    let remedy = |explainer, record| slips(explainer, record)[0].remedy().cloned();
    let (plain, inside) = (Explainer::new(&test), Explainer::inside(&path, &test));
    assert_eq!(remedy(plain, r#"{"log":[{"a":1}]}"#), Some(Remedy::Records(path.clone())));
    assert_eq!(remedy(plain, r#"{"log":"{\"a\":1}"}"#), Some(Remedy::Inside(path.clone())));
    assert_eq!(remedy(inside, r#"{"log":"12:00 {\"a\":1}"}"#), Some(Remedy::AllowPrefix));
    assert_eq!(remedy(inside, r#"{"log":{"in":[{"a":1}]}}"#), None);
    assert_eq!(remedy(inside, r#"{"Log":{"a":1}}"#), None);
    let nested = Some(Remedy::Records(path.clone().then("in")));
    assert_eq!(remedy(plain.records(&path), r#"{"in":[{"a":1}]}"#), nested);
    assert_eq!(remedy(inside, r#"{"r":[{"log":"{}"}]}"#), Some(Remedy::Records("r".into())));
}

#[test]
fn a_path_starts_within_the_records() {
    let (test, path) = (filter("items.phase != a"), "o.items".parse().unwrap());
    let found = slips(Explainer::new(&test).records(&path), r#"{"phase":"b"}"#);
    assert!(found[0].to_string().ends_with("write `phase`"), "{found:?}");
    assert_eq!(found[0].field().to_string(), "items.phase");
    assert_eq!(slips(Explainer::new(&test), r#"{"phase":"b"}"#), []);
}
