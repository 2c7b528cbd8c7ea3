//! Transcripts. After a change that is meant, run with `TRYCMD=overwrite` and read the diff.

use trycmd::TestCases;

fn cases() -> TestCases {
    let cases = TestCases::new();
    cases.register_bin("jsonfilter", std::path::Path::new(env!("CARGO_BIN_EXE_jsonfilter")));
    cases.env("COLUMNS", "100").env("TZ", "UTC");
    cases
}

#[test]
fn help_errors_and_explanations() {
    cases().case("tests/cli/snapshots/*.trycmd");
}

/// Runs the manual's `console` blocks, from the repository's root.
#[test]
fn examples_in_the_manual() {
    cases().case("README*.md").case("docs/*.md");
}

#[test]
#[cfg(unix)]
fn the_picture_in_the_readme_is_real_output() {
    use std::fs;

    use crate::support::{feed, jsonfilter, root};

    let window = "--since 2026-03-04T10:21:07 --until 2026-03-04T10:21:15";
    let (flags, rest) =
        (format!("-p -H --merge {window}"), "--fields trace_id,status,ms,db_pool incident/");
    let args = format!("--color=always {flags} {rest}");
    let mut command = jsonfilter(&Vec::from_iter(args.split(' ')));
    let outcome = feed(command.current_dir(root().join("examples")), "");
    assert_eq!((outcome.status, &*outcome.stderr), (0, ""));

    let screen =
        format!("$ jsonfilter {flags} \\\n    {rest}\n{}", outcome.stdout.replace('\t', "    "));
    let picture = anstyle_svg::Term::new().render_svg(&screen);
    let path = root().join("docs/reading.svg");
    if std::env::var("TRYCMD").is_ok_and(|mode| mode == "overwrite") {
        fs::write(&path, &picture).unwrap();
    }
    let kept = fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    assert!(kept == picture, "docs/reading.svg is stale; run the tests with TRYCMD=overwrite");
}
