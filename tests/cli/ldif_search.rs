//! `ldif-search`: its flags, its messages and its memory.

use crate::support::{Folder, Outcome, run, utf16};

const ROOT: &str = "dn: o=a\no: a\n\n";
const JO: &str = "dn: cn=Jo,o=a\ncn: Jo\nsn: Doe\nmail: jo@a\n\n";
const AL: &str = "dn: cn=Al,o=a\ncn: Al\nsn: Doe\n\n";

fn search(args: &[&str]) -> Outcome {
    run(&[&["ldif-search"], args].concat(), [ROOT, JO, AL].concat())
}

#[test]
fn it_takes_the_flags_of_a_search() {
    search(&["sn=doe"]).is(0, &[JO, AL].concat());
    search(&["-m1", "-j2", "sn=doe"]).is(0, JO);
    search(&["-m0", "-b", "o=a", "sn=doe"]).is(1, "");
    search(&["-v", "-b", "O=A", "-s", "one", "cn=jo"]).is(0, AL);
    search(&["-c", "sn=doe"]).is(0, "2\n");
    search(&["-c", "sn=roe"]).is(1, "0\n");
    search(&["--allow-empty", "sn=roe"]).is(0, "");
    search(&["-q", "-b", "o=a", "sn=doe"]).is(0, "");
    search(&["-n", "cn=jo"]).is(0, &format!("# 4:\n{JO}"));
    search(&["--output", "dn", "sn=doe"]).is(0, "cn=Jo,o=a\ncn=Al,o=a\n");
    let picked = "dn: cn=Jo,o=a\ncn: Jo\nmail: jo@a\n\n";
    search(&["--attributes", "MAIL, cn", "cn=jo"]).is(0, picked);
    search(&["--attributes", "mail", "--attributes", "cn", "cn=jo"]).is(0, picked);
}

#[test]
fn it_reads_the_inputs_of_a_search() {
    let folder = Folder::with(&[("d/c.json", "{}\n"), ("d/d.txt", "notes\n"), ("al", "(cn=al)\n")]);
    folder.write("d/a.ldif.zst", zstd::encode_all(JO.as_bytes(), 1).unwrap());
    folder.write("d/b.ldif", utf16(&AL.replace('\n', "\r\n")));
    folder.write("jo", utf16("(&\r\n  (cn=jo)\r\n)\r\n"));
    folder.write("old", b"dn: o=a\ncn: Zo\xeb\n");
    let search = |args: &[&str]| folder.run(&[&["ldif-search"], args].concat(), "cn=jo");
    let both = [JO, AL].concat();
    search(&["sn=doe", "d"]).says(0, &both, "no record was found in 2 files");
    search(&["-f", "jo", "-f", "al", "-g", "*.ldif*", "d"]).is(0, &both);
    search(&["-f", "-", "d/a.ldif.zst"]).is(0, JO);
    search(&["-f", "-"]).says(2, "", "standard input cannot hold both");
    search(&["-l", "cn=al", "d/a.ldif.zst", "d/b.ldif"]).is(0, "d/b.ldif\n");
    search(&["(&)", "d/c.json", "d/b.ldif"]).says(2, AL, "d/c.json: the input is JSON, not LDIF");
    search(&["-q", "(&)", "missing", "d/b.ldif"]).says(0, "", "missing: ");
    search(&["-c", "cn=zoë", "old"]).says(1, "0\n", "not UTF-8, so it is compared as bytes");
    search(&["-c", "-E", "latin1", "cn=zoë", "old"]).is(0, "1\n");
}

#[test]
fn invalid_text_is_dealt_with_as_in_a_search() {
    let search =
        |mode| run(&["ldif-search", "--invalid", mode, "(&)"], [JO, "stray\n\n", AL].concat());
    search("warn").says(2, &[JO, AL].concat(), ":6:1: an LDIF entry must start with `dn:`");
    search("fail").says(2, JO, ":6:1: ");
    search("skip").is(0, &[JO, AL].concat());
    search("pass").is(0, &[JO, "# stray\n", AL].concat());
}

#[test]
fn a_search_that_cannot_be_what_was_meant_says_so() {
    search(&["-b", "o=b", "(&)"]).says(
        1,
        "",
        "warning: the input has no entry at or under the base `o=b`",
    );
    search(&["-b", "cn=jo,o=a", "-s", "one", "(&)"]).is(1, "");
    search(&["-s", "one", "(&)"]).says(0, ROOT, "warning: without -b");
    search(&["manager=jo"]).says(1, "", "warning: `manager` holds DNs");
    assert!(!search(&["-b", "o=b", "(&)", "missing"]).stderr.contains("base"));

    search(&["-b", "o=a,b", "(&)"]).says(2, "", "the base is no DN");
    search(&["(|(cn=a)(cn~=a))"]).says(2, "", " |            ^^\n");
    search(&["examples/people.ldif"]).says(2, "", "this is a file");
    search(&["cn=jo", "-", "mail"]).says(2, JO, "name attributes with --attributes");
    search(&["type = work"]).says(2, "", "jsonfilter to-ldap");
    search(&["--attributes", "a b", "(&)"]).says(2, "", "not an LDAP attribute description");
    search(&["--attributes", "cn", "-c", "(&)"]).says(2, "", "--attributes cannot be used with -c");
    search(&["--attributes", "cn", "--output=dn", "(&)"]).says(2, "", "with --output dn");
}

#[test]
fn the_main_command_names_this_one() {
    let negated = r#"(!(a:jsonObjectFilterExtensibleMatch:={"filterType":"and","andFilters":[]}))"#;
    for filter in
        ["(&(a=1)(b=2))", "(|(a~=1)", "(!(&(a=1)))", negated, "(cn:caseExactMatch:=a)", "&(a=1)"]
    {
        run(&[filter], JO).says(2, "", "`jsonfilter ldif-search`");
    }
    run(&["(cn=jo)"], JO).says(2, "", "`jsonfilter ldif-search`");
    assert!(!run(&["(a = 1 or)"], "").stderr.contains("ldif-search"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_large_export_takes_little_memory() {
    use std::io::Read;

    let entry = format!("dn: cn=Jo,o=a\ncn: Jo\ndescription: {:400}\n\n", "long");
    let count = 200_000_000 / entry.len();
    let folder = Folder::with(&[("large.ldif", &entry.repeat(count))]);
    for threads in ["-j2", "-j6"] {
        let mut command =
            crate::support::jsonfilter(&["ldif-search", threads, "-b", "o=a", "cn=jo"]);
        let mut child = command.arg(folder.path().join("large.ldif")).spawn().unwrap();
        let (mut stdout, mut buffer) = (child.stdout.take().unwrap(), vec![0; 1 << 20]);
        let (mut bytes, mut peak) = (0, 0);
        while let length @ 1.. = stdout.read(&mut buffer).unwrap() {
            bytes += length;
            peak = crate::many_files::peak_mib(&child).unwrap_or(peak);
        }
        assert!(child.wait().unwrap().success());
        assert_eq!(bytes, count * entry.len());
        assert!((1..32).contains(&peak), "{peak} MiB with {threads}");
    }
}
