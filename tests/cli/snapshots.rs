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
