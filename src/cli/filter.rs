//! Gets the filter from an argument or from files.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use anyhow::{Context, Result, bail, ensure};
use jsonfilter::{
    Attribute, Clock, DecodeError, Encoding, Filter, FilterError, FilterErrorKind, MAX_TEXT_SIZE,
};
use jsonfilter::{ParsedFilter, ParsedQuery, Parser, Query, decode_text};

use super::args::FilterArgs;
use super::console::Console;
use super::hints::LdapLookalike;
use super::message::{Message, describe};
use super::stdio::{self, BlockingReader};
use super::stdout::WriteError;
use super::underline::SourceText;
use super::{mistakes, narrowing};

/// About as many tests as an expression may have.
const MOST_TEXTS: usize = 2_000_000;

/// What a command takes for its filter.
#[derive(Clone, Copy)]
pub enum Syntax<'a> {
    /// A filter that a server would know, with no local tests.
    Filter,
    /// Local tests too, with times read by this clock.
    Query(&'a Clock),
    /// Texts that are not parsed.
    Fixed,
}

#[derive(Clone, Copy)]
pub struct Loader<'a> {
    pub args: &'a FilterArgs,
    pub syntax: Syntax<'a>,
}

pub struct Loaded {
    pub query: Query,
    /// The attribute that a filter in LDAP form names.
    pub attribute: Option<Attribute>,
    pub lookalike: Option<LdapLookalike>,
    /// The unquoted word that was all of the argument.
    pub word: Option<String>,
    /// Whether it has `case-sensitive( )`, and so mixes the two rules on purpose.
    sets_case: bool,
    /// Warnings about how it is written.
    warnings: Vec<String>,
}

impl Loaded {
    pub fn of(query: Query) -> Loaded {
        Loaded {
            query,
            attribute: None,
            lookalike: None,
            word: None,
            sets_case: false,
            warnings: Vec::new(),
        }
    }

    pub fn warn(&self, console: &mut Console) -> Result<(), WriteError> {
        console.warn_all(self.all_warnings())
    }

    pub fn all_warnings(&self) -> impl Iterator<Item = String> {
        self.warnings.iter().cloned().chain(self.query.warnings())
    }
}

/// Where the files that a filter names with `@` are found, and which it has opened.
#[derive(Default)]
pub struct ValueFiles<'a> {
    /// Without one, that is the current directory.
    folder: Option<&'a Path>,
    opened: Mutex<Vec<PathBuf>>,
}

impl<'a> ValueFiles<'a> {
    pub fn beside(file: &'a Path) -> ValueFiles<'a> {
        ValueFiles { folder: file.parent(), opened: Mutex::default() }
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.map_or_else(|| name.into(), |folder| folder.join(name))
    }

    pub fn into_opened(self) -> Vec<PathBuf> {
        self.opened.into_inner().unwrap_or_else(PoisonError::into_inner)
    }

    fn read(&self, name: &str, encoding: Option<Encoding>) -> io::Result<String> {
        let text = File::open(self.path(name)).and_then(|file| read_text(file, encoding));
        self.opened.lock().unwrap_or_else(PoisonError::into_inner).push(self.path(name));
        text.map_err(|error| io::Error::other(describe(&error)))
    }
}

impl Loader<'_> {
    /// Reads the FILTER argument, or without one the files of `-f`. `following` is the argument
    /// after FILTER, which helps to explain a mistake.
    pub fn load(
        self,
        argument: Option<&OsStr>,
        following: Option<&Path>,
        console: &mut Console,
    ) -> Result<Loaded> {
        let argument = argument.map(|text| text.to_str().context("the filter is not UTF-8"));
        let loaded = match (argument.transpose()?, self.syntax) {
            (Some(text), Syntax::Fixed) => Loaded::of(Query::text(text, self.args.case())),
            (Some(text), _) => self.argument(text, following)?,
            (None, Syntax::Fixed) => self.files_of_texts()?,
            (None, _) => self.files()?,
        };
        loaded.warn(console)?;
        Ok(loaded)
    }

    pub fn parse(self, source: SourceText) -> Result<Loaded, Message> {
        let loaded =
            self.read(source.text).map_err(|error| self.underline(source, &error, None))?;
        self.refuse_local_word(loaded, source)
    }

    /// The same for one of the filters on standard input.
    pub fn parse_item(self, source: SourceText) -> Result<Loaded, Message> {
        let underline =
            |error| self.underline(source, &error, mistakes::help_for_line(source.text, &error));
        self.refuse_local_word(self.read(source.text).map_err(underline)?, source)
    }

    /// A word is sought anywhere in a record, which a server cannot do.
    fn refuse_local_word(self, loaded: Loaded, source: SourceText) -> Result<Loaded, Message> {
        match (self.syntax, &loaded.word) {
            (Syntax::Filter, Some(word)) if let Err(error) = loaded.query.to_filter() => {
                let start = source.text.rfind(word).unwrap_or_default();
                Err(source.error(&error, start..start + word.len(), error.help()))
            }
            _ => Ok(loaded),
        }
    }

    fn argument(self, text: &str, following: Option<&Path>) -> Result<Loaded, Message> {
        let source = SourceText::argument(text);
        let (error, help) = match self.read(text) {
            Ok(loaded)
                if loaded.word.is_some()
                    && let Some(help) = mistakes::help_for_word(text, following)
                    && let Err(error) = text.parse::<Filter>() =>
            {
                (error, Some(help))
            }
            Ok(loaded) => return self.refuse_local_word(loaded, source),
            Err(error) => (error, mistakes::help_for_error(text, following)),
        };
        Err(self.underline(source, &error, help))
    }

    /// Any `help` takes the place of the error's own.
    fn underline(self, source: SourceText, error: &FilterError, help: Option<String>) -> Message {
        let help = help.or_else(|| match error.kind() {
            FilterErrorKind::Time(kind) => narrowing::help_with_flag(kind),
            _ => None,
        });
        let is_query = matches!(self.syntax, Syntax::Query(_));
        let what = if source.name.is_some() { "each line" } else { "this" };
        let phrase = (is_query && mistakes::is_phrase(source.text, error))
            .then(|| format!("to search for {what} as a text, add -F"));
        let helps = phrase.into_iter().chain(help.or(error.help().map(str::to_owned)));
        let help = helps.reduce(|first, second| format!("{first}; otherwise, {second}"));
        let whole_search = mistakes::help_for_ldap_filter(source.text).map(str::to_owned);
        let help = help.into_iter().chain(whole_search).reduce(|first, last| first + "; " + &last);
        source.error(error, error.span().unwrap_or_default(), help.as_deref())
    }

    fn read(self, text: &str) -> Result<Loaded, FilterError> {
        self.read_with(text, &ValueFiles::default())
    }

    pub fn read_with(self, text: &str, files: &ValueFiles) -> Result<Loaded, FilterError> {
        let mut loaded = self.read_notation(text, files)?;
        if let Some(flag) = self.args.case_flag().filter(|_| !loaded.sets_case) {
            let test = loaded.query.test_with_other_case(self.args.case());
            loaded.warnings.extend(test.map(|test| format!("{flag} does not reach {test}")));
        }
        Ok(loaded)
    }

    fn read_notation(self, text: &str, files: &ValueFiles) -> Result<Loaded, FilterError> {
        let read_values = |name: &str| files.read(name, self.args.encoding);
        let parser = Parser::new().case(self.args.case()).value_files(&read_values);
        let parser = parser.file_test(|name| Path::new(name).is_file());
        let parser = files.folder.into_iter().fold(parser, Parser::file_folder);
        let lookalike = LdapLookalike::of(text);
        let parsed = match self.syntax {
            Syntax::Query(clock) => parser.clock(clock).parse_query(text)?,
            _ => match parser.parse(text) {
                Ok(ParsedFilter { filter, attribute, warnings, sets_case, .. }) => {
                    return Ok(Loaded {
                        attribute,
                        lookalike,
                        sets_case,
                        warnings,
                        ..Loaded::of(filter.into())
                    });
                }
                // A word is let through here, so that `refuse_local_word` can give a better error.
                Err(error) => Parser::new()
                    .parse_query(text)
                    .ok()
                    .filter(|it| it.word.is_some())
                    .ok_or(error)?,
            },
        };
        let ParsedQuery { query, attribute, warnings, word, sets_case, .. } = parsed;
        Ok(Loaded { query, attribute, lookalike, word, sets_case, warnings })
    }

    /// As in grep, a record may match any of several files.
    fn files(self) -> Result<Loaded> {
        let (mut queries, mut warnings) = (Vec::new(), Vec::new());
        let (mut attribute, mut lookalike) = (None::<Attribute>, None);
        for path in &self.args.filter_files {
            let (name, loaded) = (stdio::name(path), self.file(path)?);
            if let (Some(first), Some(other)) = (&attribute, &loaded.attribute) {
                ensure!(
                    first == other,
                    "{name}: this filter is for {other}, but an earlier one for {first}"
                );
            }
            attribute = attribute.or(loaded.attribute);
            lookalike = lookalike.or(loaded.lookalike);
            queries.push(loaded.query);
            warnings.extend(loaded.warnings);
        }
        Ok(Loaded { attribute, lookalike, warnings, ..Loaded::of(Query::or(queries)?) })
    }

    fn file(self, path: &Path) -> Result<Loaded, Message> {
        let text = read_file(path, self.args.encoding);
        let is_search = matches!(self.syntax, Syntax::Query(_));
        let help = mistakes::help_for_tail_users(path, text.as_deref().unwrap_or_default())
            .filter(|_| is_search);
        let loaded = text
            .map_err(Message::from)
            .and_then(|text| self.parse(SourceText::file(&text, &stdio::name(path))));
        loaded.map_err(|error| help.into_iter().fold(error, Message::with_details))
    }

    fn files_of_texts(self) -> Result<Loaded> {
        let (mut texts, mut warnings) = (Vec::new(), Vec::new());
        for path in &self.args.filter_files {
            let (name, text, before) =
                (stdio::name(path), read_file(path, self.args.encoding)?, texts.len());
            for line in text.split(['\n', '\r']).filter(|line| !line.is_empty()) {
                ensure!(
                    texts.len() < MOST_TEXTS,
                    "{name}: more than the limit of {MOST_TEXTS} texts"
                );
                texts.push(Query::text(line, self.args.case()));
            }
            warnings.extend(
                (texts.len() == before).then(|| format!("{name} holds no text to search for")),
            );
        }
        Ok(Loaded { warnings, ..Loaded::of(Query::or(texts)?) })
    }
}

/// The text of a file that `-f` names.
pub fn read_file(path: &Path, encoding: Option<Encoding>) -> Result<String> {
    let name = stdio::name(path);
    let text = stdio::open(path).and_then(|file| read_text(BlockingReader(file), encoding));
    if text.is_err() && !path.exists() && mistakes::is_filter(path) {
        bail!("{name}: no such file; -f takes a file's name, and a filter needs no flag");
    }
    text.context(name)
}

/// `--encoding` is mostly meant for the records, and the filter may still be in UTF-8. So `fallback`
/// is tried only if the file is not valid without it.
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
