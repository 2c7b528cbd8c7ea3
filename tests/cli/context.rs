//! `-A`, `-B` and `-C`.

use std::io::Write;
use std::process::Command;

use fastrand::Rng;

use crate::support::{Folder, PATIENCE, finish, jsonfilter, lines};

/// Runs `args` on files that hold `{"n":1}` and so on. In `expected` each record is its number.
#[track_caller]
fn check(args: &str, expected: &str) {
    let file = |numbers: &str| numbers.split(' ').map(line).collect::<String>();
    let folder = Folder::with(&[("a", &file("1 2 3 4 5 6 7 8")), ("b", &file("1 x 2 y 3 z 4"))]);
    let outcome = folder.run(&args.split(' ').collect::<Vec<_>>(), "");
    let shown = outcome.stdout.replace("{\"n\":", "").replace('}', "").replace('\n', " ");
    assert_eq!((outcome.status, shown.trim_end(), &*outcome.stderr), (0, expected, ""), "{args}");
}

fn line(word: &str) -> String {
    word.parse::<u32>().map_or(format!("{word}\n"), |number| format!("{{\"n\":{number}}}\n"))
}

#[test]
fn the_output_stays_ndjson_unless_it_has_labels() {
    check("-C1 n=2||n=7 a", "1 2 3 6 7 8");
    check("-C1 -n n=2||n=7 a", "1-1 2:2 3-3 -- 6-6 7:7 8-8");
    check("-C2 -n n=2||n=7 a", "1-1 2:2 3-3 4-4 5-5 6-6 7:7 8-8");
    check("-C0 -n n=2||n=3||n=7 a", "2:2 3:3 -- 7:7");
    check("-A1 -H n=1||n=8 a a", "a:1 a-2 -- a:8 -- a:1 a-2 -- a:8");
    check("-B1 -n --fields n --output csv n=2||n=7 a", "line,n 1,1 2,2 6,6 7,7");
}

#[test]
fn a_match_past_the_limit_is_coloured_like_any_other_context() {
    let folder = Folder::with(&[("a", &["1", "2", "3"].map(line).concat())]);
    for format in ["--output raw", "--output pretty", "--fields n", "--fields n --output pretty"] {
        // With no hints there is no sample, so a worker colours the match before -m is applied.
        let print = |search: &str| {
            let args = format!("--no-hints --color=always -A1 {format} {search} a");
            folder.run(&args.split(' ').collect::<Vec<_>>(), "").stdout
        };
        let expected = print("n=1");
        assert_eq!(expected.matches("\x1b[31m").count(), 1, "{format}");
        assert_eq!(print("-m1 n>0"), expected, "{format}");
    }
}

#[test]
fn the_flags_combine_as_in_grep() {
    check("-A1 -C2 n=4 a", "2 3 4 5");
    check("-C2 -B0 n=4 a", "4 5 6");
    check("-C99999999999999999999999 n=4 a", "1 2 3 4 5 6 7 8");
    check("-v -n -B1 n<8 a", "7-7 8:8");
    check("-m1 -n -A2 n>3 a", "4:4 5-5 6-6");
    check("-c -C3 n=4 a", "1");
    check("-l -C3 n=4 a", "a");
    check("-q -C3 n=4 a", "");
}

#[test]
fn only_valid_records_are_context_and_passed_text_keeps_its_place() {
    check("--invalid=skip -n -C1 n=3 b", "3-2 5:3 7-4");
    check("--invalid=pass -B1 n=3 b", "x 2 y 3 z");
    check("--invalid=pass -n -C1 n=2 b", "1-1 2:x 3:2 4:y 5-3 6:z");
}

#[test]
fn nothing_waits_for_records_that_have_not_come() {
    let mut child = jsonfilter(&["--invalid=pass", "-C2", "n=2"]).spawn().unwrap();
    let (mut stdin, shown) = (child.stdin.take().unwrap(), lines(child.stdout.take().unwrap()));
    for (written, expected) in [("1 2", "1 2"), ("3", "3"), ("4 5 x", "4 x")] {
        stdin.write_all(written.split(' ').map(line).collect::<String>().as_bytes()).unwrap();
        for word in expected.split(' ') {
            assert_eq!(shown.recv_timeout(PATIENCE).unwrap() + "\n", line(word));
        }
    }
    drop(stdin);
    finish(child).is(0, "");
}

#[test]
#[ignore = "needs GNU grep"]
fn context_is_greps_byte_for_byte() {
    let mut random = Rng::with_seed(1);
    let mut log = |one_in: u32| -> String {
        let record = |_| {
            let k = if random.u32(..one_in) == 0 { "hit" } else { "miss" };
            format!("{{\"k\":\"{k}\",\"s\":\"{}\"}}\n", "x".repeat(random.usize(..300)))
        };
        (0..40_000).map(record).collect()
    };
    let (dense, sparse) = (log(12), log(4000));
    let damaged = sparse.replace(
        "xx\"}\n{\"k\":\"miss\",\"s\":\"x\"",
        "xx\"}\n{\"k\":hit\n{\"k\":\"miss\",\"s\":\"x\"",
    );
    assert!(damaged.len() > sparse.len() + 100);
    let folder = Folder::with(&[("dense", &dense), ("sparse", &sparse), ("damaged", &damaged)]);
    let grep = |flags: &str, files: &str| {
        let mut command = Command::new("grep");
        command.args(flags.split(' ')).arg("hit").args(files.split(' ')).current_dir(folder.path());
        String::from_utf8(command.output().unwrap().stdout).unwrap()
    };
    for reach in ["-C3", "-A1", "-B7", "-C0", "-A2000 -B3000", "-m5 -C40", "-v -C1"] {
        let unparted = format!("{reach} --no-group-separator");
        for (flags, expected) in [
            ("-nH dense sparse", grep(&format!("{reach} -nH"), "dense sparse")),
            ("--invalid=skip -n sparse", grep(&format!("{reach} -n"), "sparse")),
            ("dense", grep(&unparted, "dense")),
            ("--invalid=skip damaged", grep(&unparted, "sparse")),
        ] {
            for threads in [1, 4] {
                let args = format!("k=hit -j{threads} {reach} {flags}");
                let outcome = folder.run(&args.split(' ').collect::<Vec<_>>(), "");
                assert!(outcome.status == 0 && outcome.stdout == expected, "{args}");
            }
        }
    }
}
