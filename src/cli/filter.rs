//! Gets the filter from an argument or from files.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use clap::{CommandFactory, Subcommand};
use jsonfilter::{
    Attribute, DecodeError, Encoding, Filter, MAX_TEXT_SIZE, ParsedFilter, Parser, decode_text,
};

use super::advice::LdapLookalike;
use super::args::{Args, Command, FilterArgs};
use super::console::Console;
use super::message::{Message, describe};
use super::output::WriteError;
use super::stdio::{self, Patient};
use super::underline::{GivenText, Place};

pub struct Loaded {
    pub filter: Filter,
    /// The attribute that a filter in LDAP form names.
    pub attribute: Option<Attribute>,
    pub lookalike: Option<LdapLookalike>,
    /// What is doubtful about its spelling.
    warnings: Vec<String>,
}

/// Parses the FILTER argument, or without one the files of `-f`. `following` is the argument after
/// FILTER, which helps to explain a mistake.
pub fn load(
    argument: Option<&OsStr>,
    following: Option<&Path>,
    args: &FilterArgs,
    console: &mut Console,
) -> Result<Loaded> {
    let loaded = match argument {
        Some(text) => {
            let text = text.to_str().context("the filter is not UTF-8")?;
            parse_with_advice(GivenText::argument(text), args, |help| {
                advice(text, following, help)
            })?
        }
        None => from_files(args)?,
    };
    warn(&loaded, console)?;
    Ok(loaded)
}

pub fn warn(loaded: &Loaded, console: &mut Console) -> Result<(), WriteError> {
    loaded.warnings.iter().chain(&loaded.filter.warnings()).try_for_each(|it| console.warn(it))
}

/// Reads the files of `-f`. As in grep, several are alternatives.
fn from_files(args: &FilterArgs) -> Result<Loaded> {
    let (mut filters, mut warnings) = (Vec::new(), Vec::new());
    let (mut attribute, mut lookalike) = (None::<Attribute>, None);
    for path in &args.filter_files {
        let name = stdio::name(path);
        let text = stdio::open(path).and_then(|file| read_text(Patient(file), args.encoding));
        if text.is_err() && !path.exists() && is_filter(path) {
            bail!("{name}: no such file; -f takes a file's name, and a filter needs no flag");
        }
        let text = text.with_context(|| name.clone())?;
        let loaded =
            parse(GivenText { text: &text, name: Some(&name), start: Place::START }, args)?;
        if let (Some(first), Some(other)) = (&attribute, &loaded.attribute) {
            ensure!(
                first == other,
                "{name}: this filter is for {other}, but an earlier one for {first}"
            );
        }
        attribute = attribute.or(loaded.attribute);
        lookalike = lookalike.or(loaded.lookalike);
        filters.push(loaded.filter);
        warnings.extend(loaded.warnings);
    }
    let filter = match <[Filter; 1]>::try_from(filters) {
        Ok([filter]) => filter,
        Err(filters) => Filter::or(filters)?,
    };
    Ok(Loaded { filter, attribute, lookalike, warnings })
}

pub fn parse(source: GivenText, args: &FilterArgs) -> Result<Loaded, Message> {
    parse_with_advice(source, args, |help| help.map(str::to_owned))
}

fn parse_with_advice(
    source: GivenText,
    args: &FilterArgs,
    advice: impl FnOnce(Option<&str>) -> Option<String>,
) -> Result<Loaded, Message> {
    let read_values = |name: &str| {
        let text = File::open(name).and_then(|file| read_text(file, args.encoding));
        text.map_err(|error| io::Error::other(describe(&error)))
    };
    match Parser::new().case(args.case()).value_files(&read_values).parse(source.text) {
        Ok(ParsedFilter { filter, attribute, warnings, .. }) => {
            Ok(Loaded { filter, attribute, lookalike: LdapLookalike::of(source.text), warnings })
        }
        Err(error) => {
            let help = advice(error.help());
            Err(source.error(&error, error.span().unwrap_or_default(), help.as_deref()))
        }
    }
}

/// Whether what was given as a file's name reads as a filter.
pub fn is_filter(path: &Path) -> bool {
    path.to_str().is_some_and(|text| text.parse::<Filter>().is_ok())
}

/// Adds to the parser's `help` what only the command line can know about a bad FILTER argument.
fn advice(text: &str, following: Option<&Path>, help: Option<&str>) -> Option<String> {
    let is_file = |path: &Path| stdio::is_stdin(path) || path.exists();
    if Command::has_subcommand(text) {
        Some(format!("`{text}` is a command only as the first argument; put the options after it"))
    } else if Path::new(text).metadata().is_ok_and(|found| !found.is_dir()) {
        Some(format!(
            "this is a file: `-f {text}` reads the filter from it; to search it, give a filter first"
        ))
    } else if let Some(command) = misspelled_command(text) {
        Some(format!("did you mean the command `{command}`?"))
    } else if following.is_some_and(|next| !is_file(next) && is_filter(next)) {
        Some("the filter goes first, and the files after it".to_owned())
    } else if following.is_some_and(|next| !is_file(next)) && !text.contains([' ', '{']) {
        Some("the shell seems to have split the filter; put all of it in single quotes".to_owned())
    } else if !text.is_empty() && text.chars().all(char::is_alphanumeric) {
        Some(format!(
            "a filter tests a field, as in '{text} > 1' or 'msg co {text}'; without the quotes, the shell takes < and > for itself"
        ))
    } else {
        help.map(str::to_owned)
    }
}

fn misspelled_command(text: &str) -> Option<String> {
    let command = Args::command();
    let mut names = command.get_subcommands().map(clap::Command::get_name);
    names.find(|name| strsim::normalized_damerau_levenshtein(name, text) > 0.8).map(str::to_owned)
}

/// A filter in UTF-8 stays one beside records in another encoding, so `fallback` comes second.
fn read_text(file: impl Read, fallback: Option<Encoding>) -> io::Result<String> {
    let mut bytes = Vec::new();
    file.take(MAX_TEXT_SIZE as u64 + 1).read_to_end(&mut bytes)?;
    match decode_text(&bytes, None) {
        Err(DecodeError::Malformed { .. }) if fallback.is_some() => {
            decode_text(&bytes, fallback).map_err(io::Error::other)
        }
        Err(error @ DecodeError::Malformed { .. }) => {
            Err(io::Error::other(format!("{error} Name it with --encoding")))
        }
        decoded => decoded.map_err(io::Error::other),
    }
}
