//! Holds the manual's list of loggers to the table. `tests/library/loggers.rs` tries each row.

use std::fmt::Write;
use std::path::Path;

use super::scale::Scale;
use super::table::{LOGGERS, Logger};
use super::{Own, usual};

const HEADING: &str = "## Known loggers\n";

/// As a filter spells them.
fn paths(list: &str) -> String {
    let name = |(place, name): (usize, &str)| match name {
        "0" if place > 0 => "[0]".to_owned(),
        _ if name.contains('.') => format!(".\"{name}\""),
        _ => format!(".{name}"),
    };
    let path = |path: &str| {
        let path = path.trim_start_matches('?');
        format!("`{}`", &path.split('/').enumerate().map(name).collect::<String>()[1..])
    };
    list.split_whitespace().map(path).collect::<Vec<_>>().join(" ")
}

fn marks(list: &&str) -> String {
    let mark = |mark: &str| match mark.split_at(1) {
        ("!", name) => format!("no `{name}`"),
        ("^", name) => format!("`{name}` first"),
        ("#", name) => format!("`{name}` as a number"),
        _ => format!("`{mark}`"),
    };
    list.split(' ').map(mark).collect::<Vec<_>>().join(", ")
}

fn scale(scale: &Scale) -> String {
    let numbers = scale.numbers.iter().map(|(range, level)| match range.start() == range.end() {
        true => format!("{} {level}", range.start()),
        false => format!("{}–{} {level}", range.start(), range.end()),
    });
    let words = scale.words.iter().map(|(word, level)| format!("`{word}` {level}"));
    numbers.chain(words).collect::<Vec<_>>().join(", ")
}

fn row(logger: &Logger) -> String {
    let known_by: Vec<_> = logger.known_by.iter().map(marks).collect();
    let default = logger.default_level.map(|level| format!("without one, {level}"));
    let template = logger.template.map(|(path, _)| format!("the template {}", paths(path)));
    let then = |list, more: Option<String>| {
        let parts = [paths(list)].into_iter().chain(more).filter(|it| !it.is_empty());
        parts.collect::<Vec<_>>().join("; ")
    };
    let (level, message) = (then(logger.level, default), then(logger.message, template));
    let (name, known_by, time) = (logger.name, known_by.join("; or "), paths(logger.time));
    format!("| {name} | {known_by} | {time} | {level} | {message} |\n")
}

fn lists() -> Result<String, std::fmt::Error> {
    let mut text = format!(
        "{HEADING}\n| logger | known by | time | level | message |\n|---|---|---|---|---|\n"
    );
    text.extend(LOGGERS.iter().map(row));
    write!(text, "\n## Their numbers and words\n\n| logger | levels |\n|---|---|\n")?;
    for Logger { name, scale: own, .. } in LOGGERS {
        own.iter().try_for_each(|own| writeln!(text, "| {name} | {} |", scale(own)))?;
    }
    write!(
        text,
        "\n## The usual fields\n\n| for the | common | in any style | rare |\n|---|---|---|---|\n"
    )?;
    for own in Own::ALL {
        let usual = usual::of(own);
        let [common, styled, rare] = [usual.common, usual.in_any_style, usual.rare].map(paths);
        writeln!(text, "| {} | {common} | {styled} | {rare} |", own.word())?;
    }
    Ok(text)
}

#[test]
fn the_manual_lists_what_the_table_has() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("docs/loggers.md");
    let page = std::fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
    let current = page[..page.find(HEADING).unwrap()].to_owned() + &lists().unwrap();
    if std::env::var("TRYCMD").is_ok_and(|mode| mode == "overwrite") {
        return std::fs::write(path, current).unwrap();
    }
    assert!(page == current, "docs/loggers.md is stale; run the tests with TRYCMD=overwrite");
}
