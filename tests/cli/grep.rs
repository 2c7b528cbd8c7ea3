//! The options and exit statuses that are as in grep.

use std::fs::{self, File};

use jsonfilter::Simd;

use crate::support::{Folder, feed, jsonfilter, run};

const ONE: &str = "{\"a\":1}\n";
const TWO: &str = "{\"a\":2}\n";

fn folder() -> Folder {
    let both = [ONE, TWO, ONE].concat();
    Folder::with(&[("both", &both), ("one", ONE.trim_end()), ("two", TWO), ("explain", ONE)])
}

#[track_caller]
fn check(args: &str, status: i32, stdout: &str) {
    folder().run(&args.split(' ').collect::<Vec<_>>(), ONE).is(status, stdout);
}

#[test]
fn selects_from_files_and_standard_input() {
    check("a=1", 0, ONE);
    check("a=1 one - one", 0, &ONE.repeat(3));
    check("-v a=1 both", 0, TWO);
    check("a=3 both", 1, "");
    check("--allow-empty a=3 both", 0, "");
}

#[test]
fn counts() {
    check("-c a=1 both", 0, "2\n");
    check("-c a=3 both", 1, "0\n");
    check("-cv a=1 both", 0, "1\n");
    check("-cn a=1 both two -", 0, "both:2\ntwo:0\n<stdin>:1\n");
    check("-cH a=1 both", 0, "both:2\n");
    check("-c --no-filename a=1 both two", 0, "2\n0\n");
}

#[test]
fn max_count_is_for_each_file() {
    check("-m1 a=1 both both", 0, &ONE.repeat(2));
    check("-c -m1 a=1 both two", 0, "both:1\ntwo:0\n");
    check("-v -m1 -n a=2 both", 0, &format!("1:{ONE}"));
    check("-m -1 -c a=1 both", 0, "2\n");
    check("-m0 a=1 missing", 1, "");
    check("-m0 -c a=1 both", 1, "");
}

#[test]
fn quiet_beats_names_and_names_beat_counts() {
    check("-l a=1 both two one -", 0, "both\none\n<stdin>\n");
    check("-lv a=1 both two one", 0, "both\ntwo\n");
    check("-l -c a=1 both two", 0, "both\n");
    check("-l a=3 both", 1, "");
    check("-q -l -c a=1 both", 0, "");
    check("-q a=3 both", 1, "");
}

#[test]
fn prefixes() {
    check("-n a=1 both", 0, &format!("1:{ONE}3:{ONE}"));
    check("-H a=1 one -", 0, &format!("one:{ONE}<stdin>:{ONE}"));
    check("-nH a=2 both two", 0, &format!("both:2:{TWO}two:1:{TWO}"));
    run(&["-n", "a=1"], "{\n\"a\": 2\n}\n{\n\"a\": 1\n}\n").is(0, &format!("4:{ONE}"));
}

#[test]
fn flags_may_repeat_and_stand_anywhere() {
    check("-c -c -m5 a=1 both -m1", 0, "1\n");
    check("-H --no-filename a=1", 0, ONE);
    check("--no-filename -H a=1", 0, &format!("<stdin>:{ONE}"));
    check("a=1 explain", 0, ONE);
    run(&["-s", "-i", "a=X", "-c"], r#"{"a":"x"}"#).is(0, "1\n");
    run(&["-i", "-s", "a=X", "-c"], r#"{"a":"x"}"#).is(1, "0\n");
    run(&["to-expr", "-s", "-s", "-i", "a=1"], "").is(0, "a = 1\n");
    run(&["explain", "-m5", "a=1", "-m0"], ONE).is(1, "");
}

#[test]
fn a_filter_or_a_file_may_look_like_something_else() {
    let folder = Folder::with(&[("-c", "{\"-v\":1}\n"), ("filter", "a=1"), ("explain", ONE)]);
    folder.run(&["--", "-v = 1", "-c"], "").is(0, "{\"-v\":1}\n");
    folder.run(&["-f", "filter", "explain"], "").is(0, ONE);
    for word in ["explain", "help", "normalize", "to-json"] {
        run(&[&format!("{word} = 1"), "-c"], format!("{{\"{word}\":1}}")).is(0, "1\n");
    }
}

#[test]
fn the_filter_may_come_from_standard_input() {
    folder().run(&["-f", "-", "both"], "a = 2").is(0, TWO);
    run(&["-f", "-"], "a = 2").says(2, "", "standard input");
}

#[test]
fn an_unreadable_file_is_an_error_beside_the_matches() {
    let folder = folder();
    folder.run(&["a=1", "missing", "one"], "").says(2, ONE, "missing: ");
    folder.run(&["-c", "a=1", "missing", "one"], "").says(2, "one:1\n", "missing: ");
    folder.run(&["--allow-empty", "a=1", "missing"], "").says(2, "", "missing: ");
    folder.run(&["-q", "a=1", "missing", "one"], "").says(0, "", "missing: ");
    folder.run(&["-q", "a=3", "missing", "one"], "").says(2, "", "missing: ");
    folder.run(&["-q", "a=1", "one", "missing"], "").is(0, "");
}

#[test]
fn an_input_may_not_be_the_output() {
    let folder = folder();
    let path = folder.path().join("two");
    let appending = |args| {
        let file = File::options().append(true).open(&path).unwrap();
        feed(jsonfilter(args).current_dir(folder.path()).stdout(file), "")
    };
    appending(&["a pr", "two", "one"]).says(2, "", "two: this input is also the output");
    appending(&["-c", "a pr", "two"]).is(0, "");
    assert_eq!(fs::read_to_string(&path).unwrap(), [TWO, ONE, "2\n"].concat());
}

#[test]
fn each_code_path_can_be_forced() {
    let forced = |name: &str, args| feed(jsonfilter(args).env("JSONFILTER_SIMD", name), ONE);
    let available: Vec<_> = Simd::available().map(|simd| simd.to_string()).collect();
    for name in ["scalar", "sse2", "avx2", "avx512", "neon", "mmx"] {
        if available.iter().any(|found| found == name) {
            forced(name, &["a=1"]).is(0, ONE);
            assert!(forced(name, &["--version"]).stdout.ends_with(&format!("simd: {name}\n")));
        } else {
            forced(name, &["a=1"]).says(2, "", "JSONFILTER_SIMD");
            forced(name, &["--version"]).says(2, "", "JSONFILTER_SIMD");
        }
    }
    forced("", &["a=1"]).is(0, ONE);
}
