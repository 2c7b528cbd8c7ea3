//! `--omit`.

use crate::support::{run, words};

const RECORD: &str = "{\"b\": 1.0, \"key\": \"s3\", \"A\": {\"key\": \"s4\"}, \"key\": \"s5\"}\n";

#[test]
fn it_combines_with_each_form_of_a_whole_record() {
    run(&words("--omit key --omit A.key"), RECORD).is(0, "{\"b\":1.0,\"A\":{}}\n");
    run(&words("--omit *.key,b --output pretty"), RECORD).is(0, "{\n  \"A\": {}\n}\n");
    run(&words("--omit key,a --loose --output normalized"), RECORD).is(0, "{\"b\":1}\n");
    run(&words("--omit key,A -p -n"), RECORD).is(0, "1:-                        -       b=1.0\n");
    run(&words("--omit key,A --color always b=1"), RECORD)
        .is(0, "{\"b\":\x1b[1m\x1b[31m1.0\x1b[0m}\n");
    run(&words("--omit key,A -B 1 last=1"), format!("{RECORD}{{\"last\":1}}"))
        .is(0, "{\"b\":1.0}\n{\"last\":1}\n");
}

#[test]
fn whatever_may_still_hold_a_secret_draws_a_warning() {
    let rest = "{\"b\":1.0}\n";
    run(&words("--omit key,A,kye"), RECORD).says(0, rest, "took nothing out at `kye`");
    run(&words("--omit key,A,kye --strict --no-hints"), RECORD).says(2, rest, "took nothing out");
    for mode in ["pass", "match"] {
        let outcome = run(&["--omit=key,A", "--invalid", mode], format!("{RECORD}key=s6\n"));
        outcome.says(0, &format!("{rest}key=s6\n"), "text that is no JSON object");
    }
    run(&words("--omit key,A --allow-prefix"), format!("s6 {RECORD}")).says(
        0,
        &format!("s6 {rest}"),
        "prefix",
    );
    let docker = "{\"log\":\"{\\\"key\\\":1}\\n\"}\n";
    run(&words("--inside log --omit key"), docker).says(0, docker, "write `log.` before");
    run(&words("--inside log --omit log.kye"), docker).says(0, docker, "lists the paths");
    run(&words("--inside log --omit log.key"), docker).is(0, "{\"log\":\"{}\\n\"}\n");
}

#[test]
fn the_path_of_inside_is_read_as_those_to_omit_are() {
    let record = |held: &str| {
        let held = serde_json::to_string(held).unwrap();
        format!("{{\"a.log\":{held},\"a\":{{\"log\":{held}}},\"A\":[{{\"LOG\":{held}}}]}}\n")
    };
    let (whole, cut) = (record(r#"{"key":"s3","b":1}"#), record(r#"{"b":1}"#));
    for args in ["--inside a.log --omit a.log.key", r#"--inside "a.log" --omit *.key"#] {
        let args = format!("{args} --no-hints");
        run(&words(&format!("{args} --loose")), &whole).is(0, &cut);
        let line = run(&words(&format!("{args} --loose -p")), &whole).stdout;
        assert!(line.contains("log.b=1") && !line.contains("s3"), "{line}");
        // Only the one whose names are in capitals is left.
        assert_eq!(run(&words(&args), &whole).stdout.matches("s3").count(), 1);
    }
}

#[test]
fn it_is_refused_where_no_whole_record_is_printed() {
    for other in [
        "-c",
        "-l",
        "-q",
        "--fields b",
        "--count-by b",
        "--histogram 1h",
        "--describe b",
        "--output csv",
        "--output dn",
    ] {
        let message = format!("--omit cannot be used with {}", words(other)[0]);
        run(&words(&format!("--omit key {other}")), RECORD).says(2, "", &message);
    }
    run(&words("--omit key --attr j"), "").says(2, "", "--omit is for JSON records, not LDIF");
    run(&words("--omit %time"), RECORD).says(2, "", "%time is none");
}
