//! The options for input and for the form of the output.

use std::io::Write;

use flate2::write::GzEncoder;

use crate::support::{Folder, run, utf16};

const ONE: &str = "{\"a\":1}\n";
const MIXED: &str = "{\"a\":1}\n  at main()\n{\"a\":2}\n[INFO] done\n{\"a\":1}\n";

#[test]
fn output_formats() {
    let record = "{ \"B\": [2, 1.0e1], /* why */ \"a\": \"É\" }\r\n";
    let printed = |args: &[&str]| run(&[&["a pr", "--output"], args].concat(), record);
    printed(&["raw"]).is(0, &record.replace('\r', ""));
    printed(&["compact"]).is(0, "{\"B\":[2,1.0e1],\"a\":\"É\"}\n");
    printed(&["pretty", "-n"])
        .is(0, "1:{\n  \"B\": [\n    2,\n    1.0e1\n  ],\n  \"a\": \"É\"\n}\n");
    printed(&["normalized"]).is(0, "{\"B\":[2,10],\"a\":\"\\u00E9\"}\n");
    printed(&["normalized", "--ignore-name-case", "--keep-value-case", "--ignore-array-order"])
        .is(0, "{\"a\":\"\\u00C9\",\"b\":[10,2]}\n");
}

#[test]
fn a_record_that_cannot_be_normalized_costs_only_itself() {
    let input = ["{\"a\":1e999999999}\n", ONE].concat();
    run(&["-n", "--output=normalized", "a pr"], input).says(2, &format!("2:{ONE}"), "<stdin>:1:");
}

#[test]
fn the_four_ways_with_invalid_records() {
    let both = ONE.repeat(2);
    let warned = run(&["a=1"], MIXED);
    warned.says(2, &both, "<stdin>:2:3: ");
    warned.says(2, &both, "2 invalid records");
    run(&["--invalid=skip", "a=1"], MIXED).is(0, &both);
    run(&["--invalid=skip", "-v", "a=1"], MIXED).is(0, "{\"a\":2}\n");
    run(&["--invalid=pass", "a=1"], MIXED).is(0, &MIXED.replace("{\"a\":2}\n", ""));
    run(&["--invalid=pass", "-n", "a=3"], MIXED).is(1, "2:  at main()\n4:[INFO] done\n");
    run(&["--invalid=pass", "-c", "a=1"], MIXED).is(0, "2\n");
    let failed = run(&["--invalid=fail", "a=1", "-", "missing"], MIXED);
    failed.says(2, ONE, "<stdin>:2:3: ");
    assert_eq!(failed.stderr.lines().count(), 1);
}

#[test]
fn what_follows_the_last_match_needed_is_not_judged() {
    run(&["-m1", "a=1"], MIXED).is(0, ONE);
    run(&["-q", "a=2"], MIXED).says(0, "", "<stdin>:2:3: ");
}

#[test]
fn only_ten_warnings_are_shown_whatever_the_threads() {
    let input = (ONE.repeat(20_000) + "junk\n").repeat(25);
    let [one, several] = ["-j1", "-j4"].map(|threads| run(&[threads, "-c", "a=1"], &input));
    one.says(2, "500000\n", "25 invalid records");
    assert_eq!(one.stderr.lines().count(), 11);
    assert_eq!((one.stdout, one.stderr), (several.stdout, several.stderr));
}

#[test]
fn a_step_limit_is_an_error_in_every_mode() {
    let input = format!("{{\"a\":\"{}\"}}\n", "a".repeat(60));
    for mode in ["warn", "skip", "pass", "fail"] {
        run(&["--invalid", mode, "-v", r"a matches '(a*)*\1b'"], &input).says(2, "", "<stdin>:1:");
    }
}

#[test]
fn text_that_is_not_utf8_gets_one_warning_and_a_remedy() {
    let input = b"{\"a\":\"\xe9\"}\n".repeat(2);
    let warned = run(&["-c", "a pr"], &input);
    warned.says(0, "2\n", "--encoding");
    assert_eq!(warned.stderr.lines().count(), 1);
    run(&["--invalid=skip", "-c", "a pr"], &input).is(0, "2\n");
    run(&["-E", "windows-1252", "-m1", "a = é"], &input).is(0, "{\"a\":\"é\"}\n");
}

#[test]
fn a_cut_archive_gives_its_records_and_an_error() {
    let mut encoder = GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(&utf16(&format!("[{ONE},{ONE}]\n"))).unwrap();
    let archive = encoder.finish().unwrap();
    run(&["a=1"], &archive).is(0, &ONE.repeat(2));
    let folder = Folder::with(&[("next", ONE)]);
    folder.write("cut.gz", &archive[..archive.len() - 4]);
    folder.run(&["a=1", "cut.gz", "next"], "").says(2, &ONE.repeat(3), "cut.gz: ");
    folder.run(&["-c", "--stats", "a=1", "cut.gz"], "").says(2, "2\n", "2 records read, 2 matched");
}

#[test]
fn layouts_prefixes_and_inner_objects() {
    let spread = "{\n\"a\": 1\n}\n";
    run(&["--input=stream", "a=1"], spread).is(0, ONE);
    run(&["--input=lines", "a=1"], spread).says(2, "", "<stdin>:1:");
    let prefixed = "[pod/a] { \"a\": 1 }\n";
    run(&["a=1"], prefixed).says(2, "", "--allow-prefix");
    run(&["--allow-prefix", "a=1"], prefixed).is(0, prefixed);
    run(&["--allow-prefix", "--output=compact", "a=1"], prefixed).is(0, ONE);
    let docker = "{\"log\":\"{\\\"a\\\":1}\\n\"}\n";
    run(&["--inside=log", "a=1"], [docker, ONE].concat()).is(0, docker);
    let (nested, dotted) = ("{\"b\":{\"c\":{\"a\":1}}}\n", "{\"b.c\":{\"a\":1}}\n");
    run(&["--inside=b.c", "a=1"], [nested, dotted].concat()).is(0, nested);
    run(&["--inside=\"b.c\"", "a=1"], [nested, dotted].concat()).is(0, dotted);
}

#[test]
fn a_record_may_be_huge_but_not_past_the_limit() {
    let large = format!("{{\"a\":1,\"b\":\"{}\"}}\n", "x".repeat(1 << 20));
    let input = [ONE, &large, ONE].concat();
    run(&["-n", "a=1"], &input).is(0, &format!("1:{ONE}2:{large}3:{ONE}"));
    run(&["--max-record-size=1M", "a=1"], &input).says(2, &ONE.repeat(2), "--max-record-size");
    run(&["--max-record-size=1M", "--invalid=pass", "a=1"], &input).says(
        0,
        &ONE.repeat(2),
        "limit",
    );
}

#[test]
fn printed_entries_read_back_as_ldif() {
    let people = "examples/people.ldif";
    let entries = run(&["--attr=emailjson", "type = work", people, people], "");
    let dns = "uid=ada,ou=People,dc=example,dc=com\nuid=zoe,ou=People,dc=example,dc=com\n";
    run(&["--attr=emailJSON", "--output=dn", "type = work and verified = true"], entries.stdout)
        .is(0, &dns.repeat(2));
    run(&["--attr=emailJSON", "-c", "type = work", people], "").is(0, "3\n");
}

#[test]
fn additions_to_ldif_are_comments() {
    let entry = "dn: a=b\nx: {\"a\":1}\nx: not\n  json\n\n";
    run(&["--attr=x", "--invalid=pass", "a=1"], entry)
        .is(0, &format!("# x: not\n#   json\n{entry}"));
    run(&["--attr=x", "--invalid=skip", "-nH", "a=1"], entry)
        .is(0, &format!("# <stdin>:1:\n{entry}"));
}

#[test]
fn a_dn_stays_on_one_line() {
    run(&["--attr=x", "--output=dn", "a=1"], "dn:: YT1iCmM=\nx: {\"a\":1}\n").is(0, "a=b\\0ac\n");
}

#[test]
fn stats_go_to_standard_error() {
    let outcome = run(&["--stats", "--invalid=pass", "-c", "a=1"], MIXED);
    outcome.says(0, "2\n", "3 records read, 2 matched, 2 invalid, 48 bytes, ");
    let skipped = run(&["--stats", "--invalid=skip", "-c", "a pr"], MIXED);
    skipped.says(0, "3\n", "3 records read, 3 matched, 2 invalid, 48 bytes, ");
}

#[test]
fn what_cannot_be_transcoded_gets_one_warning() {
    let (input, output) = (b"{\"a\":\"\xA0\"}\n".repeat(2), "{\"a\":\"\u{FFFD}\"}\n".repeat(2));
    let warning = "<stdin>: warning: 2 malformed sequences became U+FFFD";
    run(&["-E", "shift_jis", "a exists"], &input).says(0, &output, warning);
    run(&["-E", "shift_jis", "--invalid=skip", "a exists"], &input).is(0, &output);
}

#[test]
fn a_prefix_is_allowed_in_a_string_too() {
    let record = |message: &str| format!("{{\"msg\":{}}}\n", serde_json::Value::from(message));
    let [good, inner] = ["12:00 {x} {\"a\":1}\n", "12:00 {\"a\":2,\"in\":{\"a\":1}}"].map(record);
    let (input, args) = ([&*good, &inner].concat(), ["--allow-prefix", "--inside=msg", "a=1"]);
    run(&args, &input).is(0, &good);
    run(&args[1..], &input).says(1, "", "--allow-prefix");
    assert_eq!(run(&[&["explain"], &args[..]].concat(), &good).status, 0);
    assert!(run(&[&["--color=always"], &args[..]].concat(), &good).stdout.contains("\x1b[31m\"12"));
}

#[test]
fn strings_that_hold_a_cut_object_are_counted() {
    let record = |log: &str| format!("{{\"log\":{}}}\n", serde_json::Value::from(log));
    let [whole, cut, rest] = ["{\"a\":1}\n", "{\"a\":1,\"m\":\"xx", "xx\"}\n"].map(record);
    let input = [&*whole.repeat(30_000), &cut, &rest].concat().repeat(3);
    for mode in ["--invalid=warn", "--invalid=skip", "--no-hints"] {
        let outcome = run(&["-c", mode, "--inside=log", "a=1"], &input);
        outcome.says(0, "90000\n", "warning: 3 strings at `log` begin an object and are cut short");
        assert!(outcome.stderr.contains("<stdin>:30001") && outcome.stderr.lines().count() == 1);
    }
    let prefixed = record("12:00 {\"a\":2,\"in\":{\"a\":1}");
    run(&["--allow-prefix", "--inside=log", "a=1"], prefixed).says(1, "", "warning: 1 string ");
    let plain = ["{main} up", "{", "{ up", "{\"a\" b}", "up"].map(record).concat();
    run(&["--no-hints", "--inside=log", "a=1"], plain).is(1, "");
}

#[test]
fn an_incomplete_export_draws_a_warning() {
    let entry = "dn: a\nj: {\"a\":1}\n\n";
    let search = |input: String| run(&["--attr=j", "--output=dn", "a=1"], input);
    for (trailer, quoted) in [
        ("search: 2\nresult: 4 Size limit exceeded\n", "`result: 4 Size limit exceeded`"),
        ("result: 3 Time limit\r\n  exceeded\r\n", "`result: 3 Time limit exceeded`"),
        ("# Result Code:  4 (size limit exceeded)\n", "`Result Code:  4 (size limit exceeded)`"),
    ] {
        search(format!("{entry}{trailer}")).says(0, "a\n", quoted);
        search(format!("# LDAPv3\n\n{trailer}")).says(1, "", "the export is incomplete");
    }
    search(format!("{entry}search: 2\nresult: 0 Success\n# Result Code:  0 (ok)\n")).is(0, "a\n");
    search("dn: a\nresult: 4\nj: {\"a\":1}\n".into()).is(0, "a\n");
}

#[test]
fn a_record_whose_output_would_outgrow_it_costs_only_itself() {
    let digits = format!("{{\"a\":[{}0]}}\n", "1e99990,".repeat(30_000));
    let deep =
        format!("{{\"a\":{}{}0{}}}\n", "[".repeat(900), "0,".repeat(150_000), "]".repeat(900));
    run(&["--output=normalized", "a pr"], digits + ONE).says(2, ONE, "more than 20000000 digits");
    run(&["--output=pretty", "a pr"], deep + ONE).says(
        2,
        "{\n  \"a\": 1\n}\n",
        "the limit of 64 MiB",
    );
}

#[test]
fn a_filter_file_may_unpack_only_so_far() {
    let folder = Folder::with(&[]);
    for (name, byte) in [("spaces", b' '), ("zeros", 0)] {
        folder.write(name, zstd::encode_all(&vec![byte; 1 << 20][..], 1).unwrap().repeat(5000));
        for args in [["-f", name], ["--", &format!("a in @{name}")]] {
            folder.run(&args, ONE).says(2, "", "larger than the limit of 256 MiB");
        }
    }
}
