//! Directories as operands.

use std::fs::{self, File};

use crate::support::{Folder, feed, jsonfilter};

const ONE: &str = "{\"a\":1}\n";
const TWO: &str = "{\"a\":2}\n";

fn logs() -> Folder {
    Folder::with(&[
        ("logs/b.log", ONE),
        ("logs/a/old.log", TWO),
        ("logs/empty", ""),
        ("other", ONE),
    ])
}

#[test]
fn a_directory_gives_ndjson_and_names_only_when_asked() {
    let folder = logs();
    folder.run(&["a pr", "logs"], "").is(0, &[TWO, ONE].concat());
    folder.run(&["-r", "a pr", "other", "logs/"], "").is(0, &[ONE, TWO, ONE].concat());
    folder.run(&["-r", "a pr"], TWO).is(0, TWO);
    folder.run(&["-Hn", "a=1", "logs"], "").is(0, &format!("logs/b.log:1:{ONE}"));
    folder.run(&["-l", "a=1", "."], "").is(0, "./logs/b.log\n./other\n");
    folder.run(&["-c", "a=1", "logs"], "").is(0, "logs/a/old.log:0\nlogs/b.log:1\nlogs/empty:0\n");
    folder.run(&["-c", "a=1", "logs/a"], "").is(1, "logs/a/old.log:0\n");
    folder
        .run(&["explain", "a=2", "logs/a"], "")
        .is(0, "logs/a/old.log:1: match\n✓ a = 2  found 2\n");
}

#[test]
fn globs_choose_among_walked_files_only() {
    let folder = logs();
    folder.run(&["-g", "!a", "a pr", "logs"], "").is(0, ONE);
    folder
        .run(&["-g", "*.log", "--glob=!b*", "a pr", "logs", "other"], "")
        .is(0, &[TWO, ONE].concat());
    let whole = folder.path().canonicalize().unwrap().join("logs");
    for root in ["logs", "./logs", ".", whole.to_str().unwrap()] {
        folder.run(&["-g", "logs/a/*", "a pr", root], "").is(0, TWO);
    }
    folder.run(&["-g", "*.json", "a pr", "logs"], "").says(1, "", "no file was searched");
    folder.run(&["-g", "[a", "a pr", "logs"], "").says(2, "", "'[a' for '--glob <GLOB>': unclosed");
}

#[test]
fn files_without_records_draw_one_warning_and_no_error() {
    let folder = logs();
    (1..=5).for_each(|number| folder.write(&format!("logs/text{number}"), "plain\n"));
    folder.write("logs/z.zip", "PK\x03\x04");
    for mode in ["warn", "skip", "pass", "fail"] {
        let outcome = folder.run(&["--invalid", mode, "a=1", "logs", "other"], "");
        assert_eq!((outcome.status, outcome.stdout), (0, ONE.repeat(2)));
        assert_eq!(
            outcome.stderr,
            "jsonfilter: warning: no record was found in 6 files: logs/text1, logs/text2, logs/text3, \
             logs/z.zip (a zip archive) and 2 more; search one by name to see why\n"
        );
    }
    folder.run(&["a=1", "logs/text1"], "").says(2, "", "logs/text1:1:1: expected a JSON object");
}

#[test]
fn damage_is_reported_and_the_rest_is_searched() {
    let folder = logs();
    folder.write("logs/a.gz", b"\x1f\x8b\x08");
    folder.write("logs/a.log", ["a banner\n", ONE].concat());
    let outcome = folder.run(&["a=1", "logs"], "");
    outcome.says(2, &ONE.repeat(2), "logs/a.gz: the gzip data is cut short");
    outcome.says(2, &ONE.repeat(2), "logs/a.log:1:1: ");
}

#[test]
fn a_walk_passes_over_the_output() {
    let folder = logs();
    let path = folder.path().join("logs/z.out");
    for (flag, added) in [("-H", "logs/b.log:{\"a\":1}\n"), ("-l", "logs/b.log\n")] {
        fs::write(&path, ONE).unwrap();
        let file = File::options().append(true).open(&path).unwrap();
        feed(jsonfilter(&[flag, "a=1", "logs"]).current_dir(folder.path()).stdout(file), "")
            .is(0, "");
        assert_eq!(fs::read_to_string(&path).unwrap(), [ONE, added].concat());
    }
}
