//! The most memory that a huge record or a huge filter takes.

use std::io::{Read, Write};

use crate::many_files::peak_mib;
use crate::support::{Folder, finish, jsonfilter};

/// The peak by the time that `input` has given some output. The program is still waiting for more.
fn peak(args: &[&str], input: &str) -> u64 {
    let mut child = jsonfilter(args).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    stdin.write_all(input.as_bytes()).unwrap();
    child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    let peak = peak_mib(&child).unwrap();
    drop(stdin);
    assert_eq!(finish(child).status, 0);
    peak
}

#[test]
fn a_wide_object_takes_at_most_three_times_its_size() {
    let members: String = (0..2_000_000).map(|n| format!("\"k{n:07}\":{},", n % 1000)).collect();
    let record = format!("{{{members}\"k\":\"end\"}}\n");
    let most = 24 + 3 * (record.len() as u64 >> 20);
    for args in [&["end"][..], &["*.k = end"], &["--loose", "K = end"], &["--fields=*.k", "*"]] {
        let peak = peak(&[&["-j1"], args].concat(), &record);
        assert!(peak <= most, "{args:?}: {peak} MiB, of {most}");
    }
}

#[test]
fn a_text_of_a_long_list_takes_at_most_300_bytes() {
    let mut rng = fastrand::Rng::with_seed(24);
    let texts: String = (0..500_000).map(|_| format!("{:032x}\n", rng.u128(..))).collect();
    let folder = Folder::with(&[("texts", &texts)]);
    let path = folder.path().join("texts");
    let record = format!("{{\"a\":\"x{}\"}}\n", &texts[33..65]);
    let peak = peak(&["-F", "-f", path.to_str().unwrap()], &record);
    assert!(peak <= 24 + ((500_000 * 300) >> 20), "{peak} MiB");
}
