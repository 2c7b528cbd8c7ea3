//! Omitting members, against a plain twin that takes them out of a tree.

use std::num::NonZero;

use fastrand::Rng;
use jsonfilter::formats::Caveat;
use jsonfilter::{Fields, Matcher, OutputFormat, Searcher, sinks};

use crate::support::{everything, search_all, searcher, text};

/// Each as it is spelled, and as it reads.
const NAMES: [(&str, &str); 9] = [
    ("a", "a"),
    ("b", "b"),
    ("ab", "ab"),
    ("A", "A"),
    (r"\u0061", "a"),
    ("a.b", "a.b"),
    ("b.a.b", "b.a.b"),
    ("log", "log"),
    ("", ""),
];
const SCALARS: [&str; 7] =
    ["1.50", "-2E3", "null", "true", r#""a, \"b\": {[\\""#, r#""é\u00e9 /*""#, r#""""#];
const PATHS: [&str; 12] = [
    "a", "b", "a.b", r#""a.b""#, "b.a", "*.b", "a.*", "b.*.b", "*.a.b", "log.a", "log.b.a", r#""""#,
];

#[derive(Clone)]
enum Json {
    Scalar(&'static str),
    Array(Vec<Json>),
    Object(Vec<(usize, Json)>),
    /// An object in a string.
    Held(Box<Json>),
}

fn object(random: &mut Rng, depth: u32) -> Json {
    let member = |_| match random.usize(..NAMES.len()) {
        name if NAMES[name].1 == "log" && depth == 0 => {
            (name, Json::Held(Box::new(object(random, 1))))
        }
        name => (name, value(random, depth + 1)),
    };
    let count = 5 - depth as usize;
    Json::Object((0..count).map(member).collect::<Vec<_>>().split_off(random.usize(..=count)))
}

fn value(random: &mut Rng, depth: u32) -> Json {
    match random.u32(..if depth < 4 { 4 } else { 1 }) {
        0 | 1 => Json::Scalar(SCALARS[random.usize(..SCALARS.len())]),
        2 => Json::Array((0..random.usize(..3)).map(|_| value(random, depth + 1)).collect()),
        _ => object(random, depth),
    }
}

/// `gap` stands between the tokens.
fn write(json: &Json, gap: &str) -> String {
    let list = |items: Vec<String>| format!("{gap}{}{gap}", items.join(&format!("{gap},{gap}")));
    let member = |(name, value): &(usize, Json)| {
        format!("\"{}\"{gap}:{gap}{}", NAMES[*name].0, write(value, gap))
    };
    match json {
        Json::Scalar(spelling) => spelling.to_string(),
        Json::Array(elements) => {
            format!("[{}]", list(elements.iter().map(|it| write(it, gap)).collect()))
        }
        Json::Object(members) => format!("{{{}}}", list(members.iter().map(member).collect())),
        Json::Held(object) => {
            serde_json::to_string(&(write(object, "") + "\n")).unwrap().replace('é', r"\u00E9")
        }
    }
}

fn is_at(path: &[&str], pieces: &[&str], is_loose: bool) -> bool {
    match path {
        [] => pieces.is_empty(),
        ["*"] => !pieces.is_empty(),
        ["*", rest @ ..] => (0..=pieces.len()).any(|run| is_at(rest, &pieces[run..], is_loose)),
        [name, rest @ ..] => pieces.split_first().is_some_and(|(piece, later)| {
            (name == piece || is_loose && name.eq_ignore_ascii_case(piece))
                && is_at(rest, later, is_loose)
        }),
    }
}

/// `way` has the pieces of the names that lead to `json`.
fn without(json: &Json, way: &[&str], is_cut: &impl Fn(&[&str]) -> bool) -> Json {
    let member = |(name, value): &(usize, Json)| {
        let way = Vec::from_iter(way.iter().copied().chain(NAMES[*name].1.split('.')));
        (1..=way.len())
            .all(|end| !is_cut(&way[..end]))
            .then(|| (*name, without(value, &way, is_cut)))
    };
    match json {
        Json::Scalar(_) => json.clone(),
        Json::Array(elements) => {
            Json::Array(elements.iter().map(|it| without(it, way, is_cut)).collect())
        }
        Json::Object(members) => Json::Object(members.iter().filter_map(member).collect()),
        Json::Held(object) => Json::Held(Box::new(without(object, way, is_cut))),
    }
}

fn print(searcher: &Searcher, input: &str) -> (String, Vec<Caveat>) {
    let mut out = Vec::new();
    let caveats = search_all(searcher, &[input], usize::MAX, &mut sinks::from_writer(&mut out));
    (text(&out), caveats)
}

fn inside_log() -> Searcher {
    Searcher::new(Matcher::inside(&"log".into(), &"never = 1".parse().unwrap())).invert(true)
}

fn omit(searcher: Searcher, paths: &str) -> Searcher {
    searcher.omit(paths.parse().unwrap())
}

#[test]
fn what_is_left_keeps_its_order_and_spelling() {
    for seed in 0..200 {
        let random = &mut Rng::with_seed(seed);
        let paths =
            Vec::from_iter((0..random.usize(1..4)).map(|_| PATHS[random.usize(..PATHS.len())]));
        let (fields, is_loose) = (paths.join(",").parse::<Fields>().unwrap(), random.u8(..4) == 0);
        let pieces =
            Vec::from_iter(paths.iter().map(|it| Vec::from_iter(it.trim_matches('"').split('.'))));
        let is_cut = |way: &[&str]| pieces.iter().any(|path| is_at(path, way, is_loose));
        let (mut input, mut expected) = (String::new(), String::new());
        for _ in 0..if seed % 50 == 0 { 15_000 } else { 60 } {
            let record = object(random, 0);
            input += &(write(&record, ["", "", " ", "/*,\"}*/", "\n\t"][random.usize(..5)]) + "\n");
            expected += &(write(&without(&record, &[], &is_cut), "") + "\n");
        }
        let searcher = inside_log().omit(if is_loose { fields.loose() } else { fields }).threads(3);
        let found = print(&searcher, &input).0;
        let difference =
            found.lines().zip(expected.lines()).find(|(found, expected)| found != expected);
        assert_eq!((difference, found.len()), (None, expected.len()), "seed {seed}: {paths:?}");

        // What no logger claims is all that a log line of the rest shows.
        let log = |searcher: Searcher, input| print(&searcher.format(OutputFormat::Log), input).0;
        assert!(log(searcher, &input) == log(inside_log(), &expected), "seed {seed}: {paths:?}");
    }
}

#[test]
fn a_log_line_is_of_the_same_logger_less_what_is_omitted() {
    let line =
        |paths, record| print(&omit(everything().format(OutputFormat::Log), paths), record).0;
    let pino =
        r#"{"level":50,"time":1772618460120,"pid":8,"hostname":"h","msg":"m","message":"x"}"#;
    assert_eq!(line("pid,hostname", pino), "2026-03-04T10:01:00.120Z ERROR m  message=x\n");
    assert_eq!(
        line("time,level,msg,pid", pino),
        "-                        -       hostname=h message=x\n"
    );
    let serilog = r#"{"@t":"2026-03-04T10:01:05Z","@mt":"{U} in {@O}","@l":"Warning","U":"s3","O":{"k":"s4","n":1}}"#;
    assert_eq!(
        line("U,O.k,@l", serilog),
        "2026-03-04T10:01:05.000Z -     {U} in {\"n\":1}  O.n=1\n"
    );
    assert!(!line("@t,U", serilog).contains("s3"));
    let mongo = r#"{"t":{"$date":"2026-03-04T10:01:18Z"},"s":"W","c":"NET","ctx":"c7","msg":"m"}"#;
    assert!(!line("*.$date", mongo).contains("2026"));
}

#[test]
fn a_prefix_and_text_stay_and_draw_caveats() {
    let searcher = omit(inside_log().allow_prefix(true), "*.key");
    let held = r#"{"log":"key=1 {\"key\":2, \"msg\":\"m\"}"}"#;
    assert_eq!(
        print(&searcher, held),
        (r#"{"log":"key=1 {\"msg\":\"m\"}"}"#.to_owned() + "\n", vec![Caveat::PrefixNotOmitted])
    );
    assert!(!print(&searcher.clone().format(OutputFormat::Log), held).0.contains('2'));
    assert_eq!(
        print(&searcher, "p: {\"key\": 2}"),
        ("p: {}\n".to_owned(), vec![Caveat::PrefixNotOmitted])
    );
    assert_eq!(
        print(&searcher.clone().format(OutputFormat::Compact), "p: {\"key\": 2}"),
        ("{}\n".to_owned(), vec![])
    );
    assert_eq!(print(&searcher, r#"{"key":1,"log":"{\"key\":"}"#).1, [Caveat::TextNotOmitted]);
    assert_eq!(
        print(&searcher.include_text(true), "{\"key\":1}\nkey=2\n"),
        ("{}\nkey=2\n".to_owned(), vec![Caveat::TextNotOmitted])
    );
}

#[test]
fn a_path_counts_as_used_only_in_what_is_printed() {
    let input = "{\"n\":1,\"u\":{\"id\":1}}\n".repeat(30_000)
        + "{\"n\":1,\"late\":1}\n{\"n\":2,\"other\":1}\n";
    let unused = |searcher: Searcher| {
        let caveats = print(&omit(searcher.threads(3), "u,u.id,late,other"), &input).1;
        let path =
            |it| if let Caveat::NothingOmitted { path, .. } = it { path } else { panic!("{it:?}") };
        caveats.into_iter().map(path).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(unused(searcher("n = 1")), "other");
    assert_eq!(unused(searcher("n = 1").max_selected(NonZero::new(30_000).unwrap())), "late other");
    assert_eq!(unused(searcher("n = 1").context(0, 1)), "");
    assert_eq!(unused(searcher("n = 3")), "");
}

#[test]
fn a_sink_is_not_given_what_was_omitted() {
    let mut given = Vec::new();
    let mut sink = sinks::from_fn(|record| {
        given.push((text(record.bytes()), record.json().is_some()));
        Ok(())
    });
    omit(everything().color(true), "key").search_slice(br#"{"key":1,"n":2}"#, &mut sink).unwrap();
    assert_eq!(given, [(r#"{"n":2}"#.to_owned(), false)]);
}
