//! Help for a FILTER argument that was meant as something else: a file, a command, or a piece of a
//! filter that the shell has split. The parser cannot see this, since it shows in the other operands.

use std::path::Path;

use clap::{CommandFactory, Subcommand};
use jsonfilter::{Filter, FilterError, FilterErrorKind, LdapFilter, Parser};

use super::args::{Args, Command};
use super::stdio;

const JOINTS: [&str; 4] = ["and", "or", "&&", "||"];

const SPLIT: &str = "the shell seems to have split the filter; put all of it in single quotes";

/// Help for a `word` that could be searched for, but is more likely a mistake. `following` is the next
/// operand.
pub fn help_for_word(word: &str, following: Option<&Path>) -> Option<String> {
    let stray = following.filter(|next| !is_file(next));
    let is_misspelled = stray.is_some() && misspelled_command(word).is_some();
    let is_split =
        stray.is_some_and(|next| is_filter(next) || next.to_str().is_some_and(continues_a_test));
    (is_misspelled || is_split || misplaced(word).is_some())
        .then(|| help_for_error(word, following))?
}

/// Better help than the parser's for `text`, which is no filter. `following` is the next operand.
pub fn help_for_error(text: &str, following: Option<&Path>) -> Option<String> {
    let advice = match following.filter(|next| !is_file(next)) {
        Some(next) if is_filter(next) => Some("the filter goes first, and the files after it"),
        Some(_) if !text.contains([' ', '{']) => Some(SPLIT),
        _ => None,
    };
    misplaced(text).or_else(|| misspelled_command(text)).or(advice.map(str::to_owned))
}

/// Help for a line of standard input that seems to be only part of a filter, as `error` shows.
pub fn help_for_line(line: &str, error: &FilterError) -> Option<String> {
    let is_joint = |word: &str| JOINTS.iter().any(|it| it.eq_ignore_ascii_case(word));
    let goes_on = line.split_whitespace().next().is_some_and(is_joint)
        || line.starts_with([')', ']', '&', '|']);
    let is_cut = error.span().is_some_and(|span| span.start >= line.trim_end().len());
    (!line.starts_with('{') && (goes_on || is_cut)).then(|| {
        "standard input has a filter on each line; for one filter of several lines, use `-f -` or \
         `-f FILE`"
            .to_owned()
    })
}

/// More help for `text`, which is no filter of ours, if it looks like an LDAP filter.
pub fn help_for_ldap_filter(text: &str) -> Option<&'static str> {
    let operand = text.trim_start_matches(|it: char| "(!".contains(it) || it.is_whitespace());
    let is_ldap = match operand.strip_prefix(['&', '|']) {
        Some(parts) => parts.trim_start().starts_with(['(', ')']),
        None => text.trim_start().starts_with('(') && text.parse::<LdapFilter>().is_ok(),
    };
    is_ldap.then_some("to try a whole LDAP filter on LDIF, use `jsonfilter ldif-search`")
}

/// The help for `text`, which is no LDAP filter, if it is something else that the command knows.
pub fn help_for_ldap_error(text: &str) -> Option<String> {
    let is_for_json = !text.trim_start().starts_with(['(', '#']) && text.parse::<Filter>().is_ok();
    misplaced(text).or_else(|| {
        is_for_json.then(|| {
            "this takes an LDAP filter, as in `(cn=a)`; to test the JSON in an attribute, make \
             one with `jsonfilter to-ldap --attr NAME`"
                .to_owned()
        })
    })
}

/// Help for a file that `-f` names, should its `text` be no filter.
pub fn help_for_tail_users(path: &Path, text: &str) -> Option<&'static str> {
    let is_of_logs = |part: &str| ["log", "logs", "jsonl", "ndjson"].contains(&part);
    let is_named_so = path.to_string_lossy().split(['.', '/']).any(is_of_logs);
    let first = text.lines().next().unwrap_or_default().trim();
    let is_record = first.starts_with('{') && first.ends_with('}') && !first.contains("filterType");
    (is_named_so || path.is_dir() || is_record && text.lines().nth(1).is_some()).then_some(
        "  = help: -f reads a filter from a file; to watch a log as `tail -f` does, use --follow",
    )
}

/// Whether `word` is more likely the path of a log than something to seek in one.
pub fn looks_like_log(word: &str) -> bool {
    let is_suffix = |part: &&str| {
        ["gz", "zst", "bz2", "xz", "lz4", "*"].contains(part) || part.starts_with(char::is_numeric)
    };
    let extension = word.split('.').skip(1).filter(|part| !is_suffix(part)).last();
    let has_extension = extension
        .is_some_and(|it| ["log", "json", "jsonl", "ndjson"].contains(&it.trim_end_matches('*')));
    let is_in_logs =
        ["/var/log/", "log/", "logs/", "./", "../"].iter().any(|it| word.starts_with(it));
    (has_extension || is_in_logs) && !word.contains("://") && is_word(word)
}

pub fn is_word(text: &str) -> bool {
    Parser::new().parse_query(text).is_ok_and(|parsed| parsed.word.is_some())
}

/// Whether what was given as a file's name reads as a filter, and not just as a word.
pub fn is_filter(path: &Path) -> bool {
    let parsed = path.to_str().and_then(|text| Parser::new().parse_query(text).ok());
    parsed.is_some_and(|parsed| parsed.word.is_none())
}

/// Whether `text` seems to be a phrase to search for, and not a faulty test. `error` is why it did not
/// parse.
pub fn is_phrase(text: &str, error: &FilterError) -> bool {
    let words: Vec<_> = text.split_whitespace().take(1000).collect();
    let has_operator = error.kind() != FilterErrorKind::MissingOperator;
    (words.len() == 2 || words.len() > 2 && !has_operator) && words.into_iter().all(is_word)
}

/// Help for a command or a file that stands where the filter should.
fn misplaced(text: &str) -> Option<String> {
    if Command::has_subcommand(text) || text == "help" {
        Some(format!("`{text}` is a command only as the first argument; put the options after it"))
    } else if Path::new(text).is_file() || is_substitution(text) {
        Some(format!(
            "this is a file: `-f {text}` reads the filter from it; to search it, give a filter first"
        ))
    } else {
        None
    }
}

fn misspelled_command(text: &str) -> Option<String> {
    let command = Args::command();
    let mut names = command.get_subcommands().map(clap::Command::get_name);
    let name = names.find(|name| strsim::normalized_damerau_levenshtein(name, text) > 0.8)?;
    Some(format!("did you mean the command `{name}`?"))
}

/// Whether the shell made `text` out of `<(command)`.
fn is_substitution(text: &str) -> bool {
    (text.starts_with("/dev/fd/") || text.starts_with("/proc/self/fd/")) && Path::new(text).exists()
}

pub fn is_file(path: &Path) -> bool {
    stdio::is_stdin(path) || path.exists()
}

/// Whether `operand` starts with an operator, or joins tests.
fn continues_a_test(operand: &str) -> bool {
    // Where there is no operator, the parser points at what stands in its place.
    let is_operator = match format!("a {operand}").parse::<Filter>() {
        Ok(_) => true,
        Err(error) => {
            !operand.is_empty() && error.span().is_some_and(|span| span.start > "a ".len())
        }
    };
    let is_joint = JOINTS.iter().chain(&["not"]).any(|it| it.eq_ignore_ascii_case(operand));
    is_joint || is_operator && !operand.contains(['.', '/']) || operand.starts_with(['=', '<', '>'])
}
