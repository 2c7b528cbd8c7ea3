//! `--fields`, cells, `--count-by`, `--histogram` and `fields`, in a pipe.

use fastrand::Rng;

use crate::support::{Folder, Outcome, run};

const LOG: &str = "examples/logs.ndjson";

fn words(args: &str, input: &str) -> Outcome {
    run(&args.split(' ').collect::<Vec<_>>(), input)
}

#[test]
fn fields_make_one_flat_object_in_the_order_asked() {
    let record = r#"{"b": {"c": [1.0, { "d": "\u0041" }]}, "a": 1E2, "l": [{"x": 1}, {"y": 2}], "p.q": null}"#;
    for (fields, object) in [
        ("a,b.c,none", r#"{"a":1E2,"b.c":[1.0,{"d":"\u0041"}]}"#),
        ("a --fields \"p.q\"", r#"{"a":1E2,"p.q":null}"#),
        ("l.x,l.z", r#"{"l.x":[1]}"#),
        ("*.a,l.*", r#"{"*.a":[1E2],"l.*":[1,2]}"#),
        ("none", "{}"),
        ("A,P.q --loose", r#"{"A":1E2,"P.q":null}"#),
        ("l.y,a --output normalized", r#"{"a":100,"l.y":[2]}"#),
        ("a --output pretty -nH", "<stdin>:1:{\n  \"a\": 1E2\n}"),
    ] {
        words(&format!("* --no-hints --fields {fields}"), record).is(0, &format!("{object}\n"));
    }
    let marked = "{\"l.x\":[\x1b[1m\x1b[31m1\x1b[0m],\"a\":1E2}\n";
    words("--color=always --fields l.x,a l.x=1", record).is(0, marked);
}

#[test]
fn paths_go_on_into_a_string_of_json() {
    let record = r#"{"time":"2025-03-01T10:00:00Z","log":"{\"msg\":\"a\\tb\",\"n\":1}\n"}"#;
    words("--inside log --fields time,log.msg n=1", record)
        .is(0, "{\"time\":\"2025-03-01T10:00:00Z\",\"log.msg\":\"a\\tb\"}\n");
    words("--inside log --count-by log.n --histogram 1h n=1", record)
        .is(0, "1\t2025-03-01T10:00:00Z\t1\n");
    words("fields --inside log", record).is(
        0,
        "1\tlog.msg\tstring\t\"a\\\\tb\"\n1\tlog.n\tnumber\t1\n1\ttime\tstring\t\"2025-03-01T10:00:00Z\"\n",
    );
    words("fields --inside log", r#"{"log":"x"}"#).is(0, "1\tlog\tstring\t\"x\"\n");
    words("--inside log --fields msg n=1", record).says(0, "{}\n", "write `log.msg`");
}

#[test]
fn cells_hold_text() {
    let record = r#"{"s":"a\tb\\\n\"é\u001b","n":-1.50,"o":{"k": [null]},"z":null}"#;
    words("--fields s,n,none,o,z --output tsv -n *", record)
        .is(0, "1\ta\\tb\\\\\\n\"é\x1b\t-1.50\t\t{\"k\":[null]}\tnull\n");
    words("--fields s,n,none,o --output csv -nH *", record).is(
        0,
        "file,line,s,n,none,o\n<stdin>,1,\"a\tb\\\n\"\"é\x1b\",-1.50,,\"{\"\"k\"\":[null]}\"\n",
    );
    words("--fields none --output csv *", record).is(0, "none\n\"\"\n");
    words("--fields none --output csv -n *", record).is(0, "line,none\n1,\n");
    words("--fields n --output csv n=7", record).is(1, "n\n");
    words("--count-by n --output csv n=7", record).is(1, "count,n\n");
}

#[test]
fn csv_is_read_back_cell_for_cell_and_starts_no_formula() {
    let pieces = [
        "=", "+", "-", "@", "\t", "\r", "\n", "\"", ",", "'", "1", "e", " ", "é", "\\", "SUM(A1)",
        "＝",
    ];
    let mut random = Rng::with_seed(4180);
    let mut text =
        || (0..random.u8(..4)).map(|_| random.choice(pieces).unwrap()).collect::<String>();
    let rows: Vec<[String; 2]> = (0..20_000).map(|_| [text(), text()]).collect();
    let log: String = rows
        .iter()
        .map(|[a, b]| format!("{}\n", serde_json::json!({"=a": a, "b,\"": b})))
        .collect();
    let folder = Folder::with(&[("@1.log", &log), ("empty", "")]);
    let guarded = |text: &String| {
        let is_number = text.parse::<f64>().is_ok() && !text.starts_with('+');
        let is_formula =
            text.starts_with(['=', '+', '-', '@', '\t', '\r', '\n', '＝']) && !is_number;
        format!("{}{text}", if is_formula { "'" } else { "" })
    };
    let read = |flags: &[&str]| {
        let args = [flags, &[r#""=a","b,\"""#, "--output=csv", "*", "empty", "@1.log"]].concat();
        let csv = folder.run(&args, "").stdout;
        let mut reader = csv::ReaderBuilder::new().has_headers(false).from_reader(csv.as_bytes());
        let cells =
            |row: csv::Result<csv::StringRecord>| row.unwrap().iter().map(String::from).collect();
        reader.records().map(cells).collect::<Vec<Vec<String>>>()
    };

    let table = read(&["-H", "--fields"]);
    assert_eq!(
        (table.len(), &table[0]),
        (1 + rows.len(), &["file", "'=a", "b,\""].map(String::from).into())
    );
    for (found, [a, b]) in table[1..].iter().zip(&rows) {
        assert_eq!(found, &["'@1.log".to_owned(), guarded(a), guarded(b)]);
    }

    let counts = read(&["--count-by"]);
    assert_eq!(counts[0], ["count", "'=a", "b,\""]);
    let repeated = |row: &Vec<String>| vec![row[1..].to_vec(); row[0].parse().unwrap()];
    let mut counted: Vec<_> = counts[1..].iter().flat_map(repeated).collect();
    let mut listed: Vec<_> = table[1..].iter().map(|row| row[1..].to_vec()).collect();
    counted.sort();
    listed.sort();
    assert!(counted == listed);
}

#[test]
fn counts_are_of_all_inputs_and_most_frequent_first() {
    words(&format!("--count-by user.roles,status ms>10 {LOG} - {LOG}"), "{\"ms\":11}")
        .is(0, "4\tbuyer\t200\n2\t\t500\n2\tadmin\t200\n2\tbuyer\t504\n1\t\t\n");
    words(&format!("--count-by level -v -m3 level=info {LOG}"), "")
        .is(0, "1\tERROR\n1\terror\n1\twarn\n");
    words(&format!("--count-by level status=7 {LOG}"), "").is(1, "");
    words(&format!("--count-by level --allow-empty status=7 {LOG}"), "").is(0, "");
    words("--count-by a *", "{\"a\":1}\nnot\n{\"a\":\"1\"}\n").says(2, "2\t1\n", "<stdin>:2:1");
    let wide = format!("{{\"a\":1}}\n{{\"a\":{:?}}}\n", Vec::from_iter(0..10_001));
    words("--count-by a *", &wide).says(
        2,
        "1\t1\n",
        "<stdin>:2:1: the record has more than 10,000",
    );
}

#[test]
fn a_histogram_goes_by_each_records_own_time() {
    let histogram = |args: &str| words(&format!("ms>40 {LOG} --histogram {args}"), "");
    histogram("90s").is(
        0,
        "2\t2025-03-01T10:00:00Z\n0\t2025-03-01T10:01:30Z\n0\t2025-03-01T10:03:00Z\n1\t2025-03-01T10:04:30Z\n",
    );
    histogram("2m --count-by status --output csv --tz +01:00").is(
        0,
        "count,time,status\n1,2025-03-01T11:00:00+01:00,200\n1,2025-03-01T11:00:00+01:00,504\n\
         1,2025-03-01T11:04:00+01:00,500\n",
    );
    histogram("1h --since 2025-03-01T10:01").is(0, "2\t2025-03-01T10:00:00Z\n");
    let records = "{\"at\":\"2025-03-01T10:00:00Z\"}\n{}\n";
    words("--histogram 1d --time-field at *", records).says(
        0,
        "1\t2025-03-01T00:00:00Z\n",
        "1 record with no time",
    );
    words("--histogram 1d *", records).says(1, "", "name the field with --time-field at");
}

#[test]
fn fields_tells_what_is_in_the_records() {
    let records =
        "{\"b\":[{\"x y\":1},{\"x y\":2}],\"a\":null}\n{\"a\":[ ],\"o\":{}}\n{\"a\":[1]}\n";
    words("fields", records).is(0, "3\ta\tarray,null\tnull\n1\tb.\"x y\"\tnumber\t1\n");
    words("fields -m1 --records b", records).is(0, "1\t\"x y\"\tnumber\t1\n");
    let long = format!("{{\"s\":\"{}\"}}", "é".repeat(100));
    words("fields", &long).is(0, &format!("1\ts\tstring\t\"{}…\n", "é".repeat(59)));
    words("fields", "").is(1, "");
    let many: String = (0..10_001).map(|number| format!("{{\"n{number}\":1}}\n")).collect();
    let Outcome { status, stdout, stderr } = words("fields", &many);
    assert_eq!((status, stdout.lines().count()), (0, 10_000));
    assert!(stderr.contains("the limit of 10,000"), "{stderr}");
}

#[test]
fn a_path_that_has_slipped_draws_the_warning_that_it_would_in_a_filter() {
    let record = r#"{"src.port":22,"Host":"a"}"#;
    for path in ["src.port", "host"] {
        let in_filter = run(&[&format!("{path} exists")], record).stderr;
        assert!(in_filter.contains("warning"), "{in_filter}");
        for flag in ["--fields", "--count-by"] {
            assert_eq!(run(&[flag, path, "*"], record).stderr, in_filter);
            assert_eq!(run(&[flag, path, &format!("{path} exists")], record).stderr, in_filter);
            assert_eq!(run(&[flag, path, "--no-hints", "*"], record).stderr, "");
        }
    }
}

#[test]
fn options_that_make_no_sense_together_are_refused() {
    let with_any = [
        "-c",
        "-l",
        "-q",
        "--output dn",
        "--attr a",
        "--input ldif",
        "--output tsv --invalid pass",
    ];
    let with_totals = [
        "-n",
        "-H",
        "-A 1",
        "-B 1",
        "-C 1",
        "--output raw",
        "--output pretty",
        "--fields b",
        "--invalid pass",
    ];
    let name =
        |option: &'static str| option.rsplit(' ').find(|word| word.starts_with('-')).unwrap();
    for (option, is_totals) in
        [("--fields a", false), ("--count-by a", true), ("--histogram 1h", true)]
    {
        for other in with_any.into_iter().chain(with_totals.into_iter().filter(|_| is_totals)) {
            words(&format!("{option} {other} *"), "{}").says(2, "", name(other));
        }
    }
    for (args, message) in [
        ("--output tsv *", "needs --fields"),
        ("--fields a.b,\"a.b\" *", "two members the name `a.b`"),
        ("--fields a, *", "--fields: expected a field name"),
        ("--histogram 7m *", "does not divide a day"),
        ("--histogram 1y *", "is no step"),
        ("--count-by a examples", "`examples` is an input"),
        ("fields --invalid pass", "--invalid pass"),
    ] {
        words(args, "{}").says(2, "", message);
    }
}

#[test]
fn ldif_is_refused_by_name() {
    let in_ldap_form = r#"(emailJSON:jsonObjectFilterExtensibleMatch:={"filterType":"containsField","field":"type"})"#;
    for (args, name) in [
        (format!("--fields type {in_ldap_form}"), "--fields"),
        ("--count-by a *".to_owned(), "--count-by"),
        ("--histogram 1h *".to_owned(), "--histogram"),
        ("-A1 *".to_owned(), "-A"),
        ("fields".to_owned(), "`fields`"),
    ] {
        words(&format!("{args} examples/people.ldif"), "").says(
            2,
            "",
            &format!("LDIF, and {name} is for JSON"),
        );
    }
    words(&format!("--fields type {in_ldap_form}"), r#"{"type":1,"b":2}"#).is(0, "{\"type\":1}\n");
}

#[test]
fn what_would_swell_past_all_bounds_is_refused() {
    let numbers = Vec::from_iter(0..10_000);
    let record = format!("{{\"a\":{numbers:?},\"b\":\"{:8000}\"}}", "");
    words("--count-by a,b *", &record).says(
        2,
        "",
        "<stdin>:1:1: the values of its fields pass the limit",
    );
    let record = format!("{{\"a\":1,\"{}\":1}}", "n".repeat(5000));
    words("fields", &record).says(0, "1\ta\tnumber\t1\n", "longer than 4 KiB");
}

#[cfg(target_os = "linux")]
#[test]
fn memory_does_not_grow_with_the_input() {
    use std::io::Write;

    use crate::many_files::peak_mib;
    use crate::support::{finish, jsonfilter};

    let record = |number| {
        format!("{{\"ts\":{},\"v\":{number},\"s\":\"{:200}\"}}\n", 1_740_000_000 + number, "")
    };
    let piece: String = (0..5000).map(record).collect();
    let long_array = format!("{{\"v\":[{}2]}}\n", "1,".repeat(500_000));
    let uneven = long_array.clone() + &"{}\n".repeat(100);
    for (args, piece) in [
        ("--count-by v *", &piece),
        ("--histogram 1s *", &piece),
        ("fields", &piece),
        ("-C1000 v=-1", &piece),
        ("--fields v,s *", &piece),
        ("--count-by v *", &long_array),
        ("-B100 a=1", &uneven),
    ] {
        let mut command = jsonfilter(&args.split(' ').chain(["-j2"]).collect::<Vec<_>>());
        let mut child = command.stdout(std::process::Stdio::null()).spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        (0..100).for_each(|_| stdin.write_all(piece.as_bytes()).unwrap());
        let peak = peak_mib(&child).unwrap();
        drop(stdin);
        assert!(finish(child).status < 2 && peak < 32, "{args}: {peak} MiB");
    }
}
