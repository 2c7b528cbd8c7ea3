//! Files in every form that the command reads, sound and damaged. The large ones span several
//! blocks, so that a search of them starts threads.

use std::fs;
use std::io::{self, Read};
use std::path::Path;

use fastrand::Rng;
use serde_json::{Map, Value, json};

use crate::data::words::{ENGLISH, phrase, pick, timestamp};

/// What a search of the file needs to be told.
#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Plain,
    /// Oldest first or nearly so, and long enough for `--sorted` to skip a part.
    Sorted,
    Prefixed,
    Wrapper,
    Docker,
    Ldif,
}

pub struct Input {
    pub name: String,
    pub form: Form,
}

/// The records of a file are this far apart in time.
pub const MILLISECONDS_APART: u64 = 250;
pub const SORTED_RECORDS: u64 = 45_000;

/// Empties `directory`, and fills it.
pub fn write(directory: &Path, random: &mut Rng) -> io::Result<Vec<Input>> {
    if directory.exists() {
        fs::remove_dir_all(directory)?;
    }
    let mut inputs = Vec::new();
    let mut add = |name: String, form, bytes: &[u8]| {
        let path = directory.join(&name);
        fs::create_dir_all(path.parent().unwrap_or(directory))?;
        inputs.push(Input { name, form });
        fs::write(path, bytes)
    };
    for (folder, count) in [("one", 1), ("small", 40), ("large", 7000)] {
        for (name, form, bytes) in forms(random, count)? {
            add(format!("{folder}/{name}"), form, &bytes)?;
        }
    }
    let sorted = lines(&records(random, SORTED_RECORDS, false));
    let (early, late) = sorted.split_at(sorted.len() * 9 / 10);
    let (joined, stray) = ([late, early].concat(), [early, &early[..3], late].concat());
    for (name, lines) in [("in-order", &sorted), ("joined", &joined), ("stray", &stray)] {
        add(format!("sorted/{name}.log"), Form::Sorted, lines.concat().as_bytes())?;
    }
    add("sorted/damaged.log".into(), Form::Sorted, &damage(random, &sorted))?;
    add("sorted/stray.log.gz".into(), Form::Sorted, &gzip(stray.concat().as_bytes())?)?;
    for (name, bytes) in oddities(random) {
        add(format!("odd/{name}"), Form::Plain, &bytes)?;
    }
    Ok(inputs)
}

/// `count` records in each layout, compression and encoding.
fn forms(random: &mut Rng, count: u64) -> io::Result<Vec<(&'static str, Form, Vec<u8>)>> {
    let records = records(random, count, true);
    let each = |write: &dyn Fn(&Value) -> String| String::from_iter(records.iter().map(write));
    let (text, packed) = (lines(&records).concat(), gzip(lines(&records).concat().as_bytes())?);
    let docker = |record: &Value| {
        let line = format!("{record}\n");
        // A runtime cuts long lines short.
        let log = if line.len() % 23 == 0 { &line[..line.len() / 2] } else { &line };
        format!("{}\n", json!({ "log": log, "time": record["ts"] }))
    };
    let entry = |record: &Value| {
        let (id, user) = (&record["id"], record["user"]["name"].as_str().unwrap_or("nobody"));
        let rest = match id.as_u64().unwrap_or(0) % 97 {
            5 => "j: not JSON".to_owned(),
            6 => "no colon".to_owned(),
            7 => "description: none".to_owned(),
            _ => format!("j: {record}"),
        };
        format!("dn: uid={id},ou={user},dc=example\nobjectClass: person\ncn: {user}\n{rest}\n\n")
    };
    Ok(vec![
        ("lines.log", Form::Plain, text.clone().into()),
        ("crlf.log", Form::Plain, text.replace('\n', "\r\n").into()),
        ("damaged.log", Form::Plain, damage(random, &lines(&records))),
        ("pretty.json", Form::Plain, each(&|record| format!("{record:#}\n")).into()),
        ("array.json", Form::Plain, json!(records).to_string().into()),
        ("utf16.log", Form::Plain, text.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("cut.log.gz", Form::Plain, packed[..packed.len() * 2 / 3].to_vec()),
        ("lines.log.gz", Form::Plain, packed),
        ("lines.log.zst", Form::Plain, zstd::encode_all(text.as_bytes(), 1)?),
        ("prefixed.log", Form::Prefixed, each(&|record| format!("web-1 | {record}\n")).into()),
        ("wrapper.json", Form::Wrapper, format!("{:#}", json!({ "items": records })).into()),
        ("docker.log", Form::Docker, each(&docker).into()),
        ("people.ldif", Form::Ldif, each(&entry).into()),
    ])
}

/// Files that reach a limit, or that a directory holds besides its logs.
fn oddities(random: &mut Rng) -> Vec<(&'static str, Vec<u8>)> {
    let few = lines(&records(random, 30, true)).concat();
    let among_few = |record: String| format!("{few}{record}\n{few}").into_bytes();
    let numbers = Vec::from_iter(0..150);
    let banner = "starting up\n".repeat(30_000);
    let deep = format!("{}1{}", "[".repeat(200), ",1".repeat(3000) + &"]".repeat(200));
    let names: String = (0..12_000).map(|number| format!("{{\"n{number}\":1}}\n")).collect();
    vec![
        ("empty.log", Vec::new()),
        ("binary.dat", (0..5000).map(|_| random.u8(..)).collect()),
        ("late.log", [&*banner, &few].concat().into()),
        ("text.txt", banner.into()),
        ("tiny.log", "{\"status\":500}\n{}\n".repeat(20_000).into()),
        ("huge.log", among_few(json!({ "status": 500, "msg": "x".repeat(4 << 20) }).to_string())),
        ("deep.log", among_few(format!("{{\"status\":500,\"tags\":{deep}}}"))),
        ("digits.log", among_few("{\"status\":500,\"ms\":1e9999999}".to_owned())),
        ("slow.log", among_few(json!({ "status": 500, "slow": "a".repeat(60) }).to_string())),
        ("wide.log", among_few(json!({ "status": numbers, "tags": numbers }).to_string())),
        ("names.log", among_few(names)),
    ]
}

fn records(random: &mut Rng, count: u64, has_gaps: bool) -> Vec<Value> {
    let record = |id| {
        let level = [json!("info"), json!("debug"), json!("WARN"), json!("error"), json!(50)];
        let members = [
            ("id", json!(id)),
            ("ts", json!(timestamp(id * MILLISECONDS_APART))),
            ("level", level[random.usize(..level.len())].clone()),
            ("status", json!(pick(random, &[200, 200, 200, 404, 500]))),
            ("user", json!({ "name": pick(random, &["ann", "Bob", "cy", "d\te"]) })),
            ("tags", json!(["a", "b", "=c"][random.usize(..3)..])),
            ("msg", json!(phrase(random, ENGLISH, 3))),
            ("rare", json!(u8::from(random.u32(..900) == 0))),
        ];
        let kept = members.into_iter().filter(|_| !has_gaps || random.u32(..25) > 0);
        Value::Object(Map::from_iter(kept.map(|(name, value)| (name.to_owned(), value))))
    };
    (0..count).map(record).collect()
}

fn lines(records: &[Value]) -> Vec<String> {
    records.iter().map(|record| format!("{record}\n")).collect()
}

fn damage(random: &mut Rng, lines: &[String]) -> Vec<u8> {
    let mut text = Vec::new();
    for line in lines.iter().map(String::as_bytes) {
        match random.usize(..20 + lines.len() / 20) {
            0 => text.extend(b"panic: out of range\n\tat main.go:12\n"),
            1 => text.extend([&line[..line.len() / 2], b"\n"].concat()),
            2 => text.extend(vec![0; random.usize(1..3000)]),
            3 => text.extend(b"{\"status\":500,\"msg\":\"caf\xE9\"}\n"),
            4 => text.extend(b"// a comment\n\n"),
            5 => text.extend(b"{\"status\":500}{\"status\":200} "),
            _ => {}
        }
        text.extend(line);
    }
    text
}

fn gzip(text: &[u8]) -> io::Result<Vec<u8>> {
    let mut packed = Vec::new();
    flate2::read::GzEncoder::new(text, flate2::Compression::fast()).read_to_end(&mut packed)?;
    Ok(packed)
}
