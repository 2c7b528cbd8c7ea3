//! Archives as directories: names, globs and messages, and the files that real programs write.

use std::fs::{self, File};
use std::io::Write;
use std::os::unix::fs::{FileExt, symlink};
use std::process::Command;

use crate::support::{Folder, words};

const RECORD: &str = "{\"a\":1}\n";

/// The names are written as they are, however odd.
fn tar(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut builder = tar::Builder::new(Vec::new());
    for (name, bytes) in members {
        let mut header = tar::Header::new_ustar();
        header.as_old_mut().name[..name.len()].copy_from_slice(name.as_bytes());
        header.set_size(bytes.len() as u64);
        header.set_cksum();
        builder.append(&header, *bytes).unwrap();
    }
    builder.into_inner().unwrap()
}

fn logs(names: &str) -> Vec<u8> {
    tar(&names.split(',').map(|name| (name, RECORD.as_bytes())).collect::<Vec<_>>())
}

#[test]
fn members_are_named_under_their_archive_and_count_as_several_inputs() {
    let (folder, archive) = (Folder::with(&[]), logs("[x] {y},./b/c,../up,/etc/d,./._c,.git/e"));
    folder.write("bundle", &archive);
    let counts = "bundle/[x] {y}:1\nbundle/b/c:1\nbundle/../up:1\nbundle/etc/d:1\n";
    folder.run(&["-c", "a=1", "bundle"], "").is(0, counts);
    folder.run(&["a=1", "bundle/b/c"], "").says(2, "", "write -g 'b/c' 'bundle'");
    folder.run(&["-c", "a=1"], &archive).is(0, &counts.replace("bundle", "<stdin>"));
    folder.run(&["-c", "--no-filename", "a=1", "bundle"], "").is(0, "1\n1\n1\n1\n");
    folder.run(&["-c", "a=1"], tar(&[("a", b"{}")])).is(1, "<stdin>/a:0\n");
}

#[test]
fn globs_choose_in_an_operand_and_only_drop_in_a_walked_archive() {
    let (folder, archive) = (Folder::with(&[]), logs("a.log,b.txt,old/c.log"));
    folder.write("d/x.tar", &archive);
    for (args, names) in [
        ("-g *.log d/x.tar", "a.log old/c.log"),
        ("-g !old d/x.tar", "a.log b.txt"),
        ("-g old/* d/x.tar", "old/c.log"),
        ("-g *.tar d", "a.log b.txt old/c.log"),
        ("-g *.tar -g !*.txt d", "a.log old/c.log"),
    ] {
        let expected: String = names.split(' ').map(|name| format!("d/x.tar/{name}\n")).collect();
        folder.run(&words(&format!("-l a=1 {args}")), "").is(0, &expected);
    }
    folder.run(&words("-l a=1 -g *.txt"), &archive).is(0, "<stdin>/b.txt\n");
    for operand in ["-g *.log d", "-g *.gz d/x.tar", "-g *.gz -"] {
        folder.run(&words(&format!("a=1 {operand}")), &archive).says(1, "", "--glob chose none");
    }
}

#[test]
fn damage_is_an_error_in_an_operand_and_a_warning_in_a_directory() {
    let folder = Folder::with(&[]);
    folder.write("d/x.tar", &logs("a,b")[..1100]);
    folder.run(&["a=1", "d/x.tar"], "").says(
        2,
        RECORD,
        "jsonfilter: d/x.tar: the archive is cut short",
    );
    folder.run(&["a=1", "d"], "").says(0, RECORD, "warning: d/x.tar: the archive is cut short");
    folder.run(&["a=1"], &logs("a,b")[..1540]).says(
        2,
        RECORD,
        "<stdin>/b: the archive is cut short",
    );
}

#[test]
fn an_archive_beside_its_directory_draws_a_warning() {
    let folder = Folder::with(&[("d/bundle/logs/a", RECORD)]);
    folder.write("d/bundle.tar.gz", logs("logs/a"));
    let warning = "d/bundle.tar.gz beside d/bundle/";
    for operands in ["d", "d/bundle.tar.gz ./d/bundle"] {
        folder.run(&words(&format!("a=1 {operands}")), "").says(0, &RECORD.repeat(2), warning);
    }
    folder.run(&words("a=1 -g !bundle d"), "").is(0, RECORD);
}

#[test]
#[cfg(target_os = "linux")]
fn memory_does_not_grow_with_the_members() {
    use crate::support::{PATIENCE, finish, jsonfilter, lines};
    let (folder, member) = (Folder::with(&[]), logs("a"));
    let archive = [member[..1024].repeat(50_000), tar(&[("b", b"{\"a\":2}")])].concat();
    folder.write("plain", &archive);
    folder.write("packed", zstd::encode_all(&archive[..], 1).unwrap());
    for name in ["plain", "packed", "-"] {
        let mut command = jsonfilter(&["-j2", "a=2", name, "-"]);
        let mut child = command.current_dir(folder.path()).spawn().unwrap();
        if name == "-" {
            child.stdin.as_mut().unwrap().write_all(&archive).unwrap();
        }
        lines(child.stdout.take().unwrap()).recv_timeout(PATIENCE).unwrap();
        let peak = crate::many_files::peak_mib(&child).unwrap();
        assert!(peak <= 24 + 2 * 8, "{name}: {peak} MiB");
        drop(child.stdin.take());
        assert_eq!(finish(child).status, 0);
    }
}

fn shell(folder: &Folder, script: &str) {
    let output =
        Command::new("bash").args(["-c", script]).current_dir(folder.path()).output().unwrap();
    assert!(output.status.success(), "{script}: {}", String::from_utf8_lossy(&output.stderr));
}

fn python(writer: &str, add: &str) -> String {
    format!(
        "python3 -c 'import pathlib, tarfile, zipfile\nwith {writer} as a:\n  \
         for p in pathlib.Path().rglob(\"*\"):\n    if p.is_file() and not p.is_symlink(): {add}'"
    )
}

#[test]
#[ignore = "needs GNU tar, bsdtar, zip, lz4 and Python"]
fn what_the_programs_write_is_searched_like_its_directory() {
    let long = format!("d/{}/{}.log", "deep".repeat(30), "name".repeat(20));
    let many: String = (0..30_000).map(|n| format!("{{\"a\":1,\"n\":{n}}}\n")).collect();
    let folder =
        Folder::with(&[(&long, RECORD), ("d/é/many", &many), ("d/._a", RECORD), ("d/empty", "")]);
    let holes = File::create(folder.path().join("d/holes")).unwrap();
    for run in 0..60 {
        let record = format!("{{\"a\":1,\"run\":{run}}}\n");
        holes.write_all_at(record.as_bytes(), 70_000 + run * 100_000).unwrap();
    }
    holes.set_len(9_000_000).unwrap();
    symlink("empty", folder.path().join("d/link")).unwrap();
    shell(&folder, "gzip < d/é/many > d/packed.gz; mkdir odd; cp d/é/many odd/$'caf\\xe9'");

    let tar = |options: &str| format!("tar {options} -cf ../x .");
    let bsdtar = |options: &str| format!("LC_ALL=C.UTF-8 bsdtar {options} -cf ../x .");
    let tarfile = |format: &str| {
        python(&format!("tarfile.open(\"../x\", \"w:xz\", format=tarfile.{format})"), "a.add(p)")
    };
    let zipfile = |method: &str| {
        python(
            &format!("zipfile.ZipFile(\"../x\", \"w\", zipfile.{method})"),
            "f = a.open(str(p), \"w\", force_zip64=True); f.write(p.read_bytes()); f.close()",
        )
    };
    let zip = |options: &str| format!("zip -qry {options} ../x.zip . && mv ../x.zip ../x");
    for (directory, script) in [
        ("d", tar("--format=gnu -S")),
        ("d", tar("--format=oldgnu -Sz")),
        ("d", tar("-I lz4")),
        ("d", tar("--format=pax -S --sparse-version=0.0")),
        ("d", tar("--format=pax -Sj --sparse-version=0.1")),
        ("d", tar("--format=pax -S --sparse-version=1.0 --pax-option=comment=all")),
        ("d", tar("--format=pax -S --zstd")),
        ("d", bsdtar("-z")),
        ("d", bsdtar("--format=zip")),
        ("d", tarfile("PAX_FORMAT")),
        ("d", zipfile("ZIP_BZIP2")),
        ("d", zipfile("ZIP_STORED")),
        ("d", zip("")),
        ("d", zip("-fz")),
        ("d", "zip -qr - . | cat > ../x".to_owned()),
        ("odd", tar("--format=v7")),
        ("odd", tar("--format=ustar")),
        ("odd", tar("--format=pax")),
        ("odd", bsdtar("")),
        ("odd", tarfile("GNU_FORMAT")),
        ("odd", zip("")),
    ] {
        shell(&folder, &format!("rm -f x; cd {directory}; {script}"));
        let sorted = |operand: &str, input: &[u8], root: &str| {
            let outcome = folder.run(&["-Hn", "a=1", operand], input);
            assert_eq!((outcome.status, &*outcome.stderr), (0, ""), "{script}");
            let mut lines: Vec<_> =
                outcome.stdout.lines().map(|line| line[root.len()..].to_owned()).collect();
            lines.sort();
            lines
        };
        let (expected, bytes) =
            (sorted(directory, b"", directory), fs::read(folder.path().join("x")).unwrap());
        assert!(sorted("x", b"", "x") == expected, "{script}");
        assert!(bytes.starts_with(b"PK") || sorted("-", &bytes, "<stdin>") == expected, "{script}");
    }

    shell(&folder, "cd d; zip -q -P secret ../locked.zip é/many");
    folder.run(&["a=1", "locked.zip"], "").says(2, "", "locked.zip/é/many: it is encrypted");
    shell(&folder, &format!("cd d; {}", zipfile("ZIP_LZMA")));
    folder.run(&["a=1", "x"], "").says(2, "", "(number 14), cannot be read; unpack");
}
