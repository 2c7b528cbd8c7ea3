//! No record goes unsearched, or is searched twice, without a word.

use std::io::Write;

use crate::support::{Folder, PATIENCE, finish, jsonfilter, lines, run};

const RECORD: &str = "{\"a\":1}\n";

#[test]
fn a_cut_line_among_prefixed_ones_costs_only_itself() {
    let prefixes: [fn(usize) -> String; 4] = [
        |line| format!("{line:6}\t"),
        |line| format!("{line}: "),
        |_| "  web | ".to_owned(),
        |_| "\t[info] ".to_owned(),
    ];
    for (prefix, cut) in prefixes.iter().flat_map(|it| CUTS.map(|cut| (it, cut))) {
        let line = |n| prefix(n) + if n == 11 { cut } else { RECORD };
        let input: String = (1..=50_011).map(line).collect();
        for threads in ["-j1", "-j4"] {
            run(&[threads, "--allow-prefix", "-c", "*"], &input).says(2, "50010\n", ":11:");
        }
    }
}

const CUTS: [&str; 5] = ["{\"n\":{\n", "{\"n\":[\n", "{\"n\":\n", "{\"n\":[1,\n", "{\"n\":\"a\n"];

#[test]
fn a_comment_over_whole_records_draws_a_warning() {
    for (inside, last_line) in [("{\"a\":2}\n{\"a\":3}\n", 5), ("  {\n  \"a\": 2\n  },\n", 6)] {
        let input = format!("{RECORD}/* start\n{inside}end */\n{RECORD}");
        let warning = format!("<stdin>:2:1: warning: from `/*` here to `*/` on line {last_line}");
        run(&["-c", "*"], input).says(0, "2\n", &warning);
    }
    for comment in ["/* two\nlines */", "/* such as {\"a\":2} */", "/*\n {\"a\":2} is one\n*/"] {
        run(&["-c", "*"], format!("{RECORD}{comment}\n{RECORD}")).is(0, "2\n");
    }
}

#[test]
fn a_comment_that_never_closes_is_given_up_as_text() {
    let mut child = jsonfilter(&["a = 2"]).spawn().unwrap();
    let (mut stdin, output) = (child.stdin.take().unwrap(), lines(child.stdout.take().unwrap()));
    write!(stdin, "/* start\n{{\"a\":2}}\n{}", RECORD.repeat(9000)).unwrap();
    assert_eq!(output.recv_timeout(PATIENCE).unwrap(), "{\"a\":2}");
    drop(stdin);
    finish(child).says(2, "", "<stdin>:1:1: ");

    let closed_late = format!("/* start\n{}*/\n", RECORD.repeat(9000));
    run(&["-c", "--invalid=skip", "*"], closed_late).is(0, "9000\n");
}

#[test]
fn text_that_looks_like_a_comment_is_passed_too() {
    let input = format!("#0 /srv/a.php(3): f()\n{RECORD}// x\n  #1 {{main}}\n/* y\nz */\n{RECORD}");
    run(&["--invalid=pass", "*"], &input).is(0, &input);
    run(&["*"], &input).is(0, &RECORD.repeat(2));
}

#[test]
#[cfg(unix)]
fn a_link_is_passed_over_if_the_walk_reads_its_target() {
    use std::os::unix::fs::symlink;

    let folder = Folder::with(&[("d/b.log", RECORD), ("d/.hidden", RECORD), ("far", RECORD)]);
    let link = |target, name| symlink(target, folder.path().join(name)).unwrap();
    link("b.log", "d/a.link");
    link("a.link", "d/c.link");
    folder.run(&["-l", "*", "d"], "").is(0, "d/b.log\n");
    folder.run(&["-l", "-g", "*.link", "*", "d"], "").is(0, "d/a.link\n");
    folder.run(&["-l", "*", "d/a.link", "d/b.log"], "").is(0, "d/a.link\nd/b.log\n");

    link(".hidden", "d/e.link");
    link("../far", "d/f.link");
    std::fs::hard_link(folder.path().join("d/b.log"), folder.path().join("d/g.log")).unwrap();
    folder.run(&["-l", "*", "d"], "").is(0, "d/b.log\nd/e.link\nd/f.link\nd/g.log\n");
}

#[test]
#[cfg(unix)]
fn a_link_to_a_directory_is_named_unless_that_is_searched() {
    let folder = Folder::with(&[("d/sub/a", RECORD), ("far/b", RECORD)]);
    for (target, name) in [("sub", "d/near"), ("../far", "d/away")] {
        std::os::unix::fs::symlink(target, folder.path().join(name)).unwrap();
    }
    let warning = "1 link to a directory was not followed: d/away;";
    folder.run(&["-l", "*", "d"], "").says(0, "d/sub/a\n", warning);
    folder.run(&["-l", "*", "d", "far"], "").is(0, "d/sub/a\nfar/b\n");
    folder.run(&["-l", "-g", "!away", "*", "d"], "").is(0, "d/sub/a\n");
}

fn gzip(text: &str) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(text.as_bytes()).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn a_file_beside_its_compressed_copy_draws_a_warning() {
    let folder = Folder::with(&[("d/app.log", RECORD), ("d/app.log.1", RECORD)]);
    folder.write("d/app.log.2.gz", gzip(RECORD));
    folder.write("d/old/app.log.gz", gzip(RECORD));
    folder.run(&["*", "d"], "").is(0, &RECORD.repeat(4));

    folder.write("d/app.log.1.gz", gzip(RECORD));
    let warning = "d/app.log.1.gz beside d/app.log.1;";
    folder.run(&["*", "d"], "").says(0, &RECORD.repeat(5), warning);
    (0..100).for_each(|n| folder.write(&format!("d/app.log.1-{n}"), RECORD));
    folder.run(&["*", "d"], "").says(0, &RECORD.repeat(105), warning);
}

#[test]
fn a_glob_may_have_an_empty_choice() {
    let folder = Folder::with(&[("d/app.log", RECORD), ("d/app.log.1", RECORD), ("d/b", RECORD)]);
    folder.run(&["-l", "-g", "app.log{,.gz}", "*", "d"], "").is(0, "d/app.log\n");
    folder.run(&["-l", "-g", "!app.log{.1,}", "*", "d"], "").is(0, "d/b\n");
}

#[test]
fn a_zip_file_in_a_pipe_is_to_be_unpacked() {
    run(&["*"], b"PK\x03\x04\x14\0\0\0\0\0").says(2, "", "unpack it with `unzip`, and search");
}

#[test]
fn what_ldapsearch_says_of_its_login_is_no_entry() {
    let login = "SASL/EXTERNAL authentication started\nSASL username: uid=a\nSASL SSF: 0\n";
    let input = format!("{login}dn: cn=a\nj: {RECORD}");
    run(&["ldif-search", "-c", "(j=*)"], &input).is(0, "1\n");
    run(&["--attr=j", "-c", "a = 1"], &input).is(0, "1\n");
}

#[test]
fn an_attribute_with_no_last_range_is_incomplete() {
    let first = "dn: cn=a\nj: {}\nmember;range=0-1499: cn=b\n";
    let whole = format!("{first}Member;Range=1500-*: cn=c\n");
    let other = format!("{first}owner;range=0-*: cn=c\n");
    for args in [&["ldif-search", "-c", "(j=*)"], &["--attr=j", "-c", "*"]] {
        let warning = "3:1: warning: the export is incomplete: `member;range=0-1499`";
        run(args, first).says(0, "1\n", warning);
        run(args, &other).says(0, "1\n", warning);
        run(args, &whole).is(0, "1\n");
    }
}
