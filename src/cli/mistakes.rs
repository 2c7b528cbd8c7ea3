//! Help for a FILTER argument that was meant as something else: a file, a command, or a piece of a
//! filter that the shell has split. The parser cannot see this, since it shows in the other operands.

use std::path::Path;

use clap::error::{ContextKind, ErrorKind};
use clap::{CommandFactory, FromArgMatches, Subcommand};
use jsonfilter::{Filter, FilterError, FilterErrorKind, LdapFilter, Parser};

use super::args::{Args, ColumnArgs, Command, Operands};
use super::stdio;

const EVERY_RECORD: &str = "'*', in its quotes, selects every record";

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

/// The error for a missing filter beside `--fields` or a count. Those are often wanted of every record,
/// and the filter is then easily forgotten.
pub fn missing_filter(error: &clap::Error) -> Option<String> {
    let is_missing = error.kind() == ErrorKind::MissingRequiredArgument;
    error.get(ContextKind::InvalidArg).filter(|it| is_missing && it.to_string() == "<FILTER>")?;
    let matches = Args::command().ignore_errors(true).try_get_matches().ok()?;
    let flag = ColumnArgs::from_arg_matches(&matches).ok()?.flag()?;
    Some(format!("{flag} needs a filter too; {EVERY_RECORD}"))
}

/// The same mistake, where an input has taken the filter's place.
pub fn input_as_filter(operands: &Operands) -> Option<String> {
    let path = Path::new(operands.filter_text().filter(|_| !operands.query.fixed_strings)?);
    (is_file(path) && !is_filter(path)).then(|| {
        format!(
            "`{}` is an input, but the filter goes first; {EVERY_RECORD}, and -F searches for a text",
            path.display()
        )
    })
}

/// Whether what was given as a file's name reads as a filter, and not just as a word.
pub fn is_filter(path: &Path) -> bool {
    let parsed = path.to_str().and_then(|text| Parser::new().parse_query(text).ok());
    parsed.is_some_and(|parsed| parsed.word.is_none())
}

/// Whether `text` seems to be a phrase to search for, and not a faulty test. `error` is why it did not
/// parse.
pub fn is_phrase(text: &str, error: &FilterError) -> bool {
    let is_word = |word| Parser::new().parse_query(word).is_ok_and(|parsed| parsed.word.is_some());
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

fn is_file(path: &Path) -> bool {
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
