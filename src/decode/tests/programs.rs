//! A comparison with the programs that own the formats.

use std::process::Command;

use super::*;

fn run(command: &[&str], input: &[u8]) -> Vec<u8> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(file.path(), input).unwrap();
    let stdin = file.reopen().unwrap();
    Command::new(command[0]).args(&command[1..]).stdin(stdin).output().expect(command[0]).stdout
}

#[test]
#[ignore = "needs gzip, zstd, pzstd, bzip2, xz and lz4"]
fn we_recover_at_least_what_the_programs_do() {
    let text = records(20_000);
    for (pack, unpack) in [
        (&["gzip", "-9"][..], &["gzip", "-dc"][..]),
        (&["zstd", "--long=31"], &["zstd", "-dc", "--long=31"]),
        (&["pzstd", "-p2", "-c"], &["zstd", "-dc"]),
        (&["bzip2", "-1"], &["bzip2", "-dc"]),
        (&["xz", "-T2", "--block-size=100000", "--check=sha256"], &["xz", "-dc"]),
        (&["xz", "-9", "--check=crc32"], &["xz", "-dc"]),
        (&["lz4", "-c", "-B4", "-BD", "-BX"], &["lz4", "-dc"]),
        (&["lz4", "-c", "-9"], &["lz4", "-dc"]),
    ] {
        let packed = run(pack, &text);
        let twice = decode_by(1 << 16, &packed.repeat(2), None);
        assert!(twice == clean(text.repeat(2)), "{pack:?}: {:?}", twice.1);
        for tenths in 1..10 {
            let cut = &packed[..packed.len() * tenths / 10];
            let (ours, error) = decode_by(1 << 16, cut, None);
            assert!(error.is_some() && text.starts_with(&ours), "{pack:?} at {tenths}");
            assert!(ours.starts_with(&run(unpack, cut)), "{pack:?} at {tenths}");
        }
    }
}
