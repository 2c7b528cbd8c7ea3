//! Finding and parsing the rules under each path.

use std::collections::HashSet;
use std::fmt;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use anyhow::{Result, ensure};
use jsonfilter::{Query, Walk};

use super::in_rule;
use super::line::Line;
use crate::cli::console::Console;
use crate::cli::filter::{Loader, ValueFiles, read_file};
use crate::cli::message::Message;
use crate::cli::stdio;
use crate::cli::underline::SourceText;

const MOST_RULES: usize = 100_000;

const FORMAT: &str =
    r#"each line of a file of rules is like {"name": "slow", "filter": "ms > 500"}"#;

/// A rule that parses.
pub struct Found {
    pub name: String,
    pub place: Place,
    pub query: Query,
    pub warnings: Vec<String>,
}

/// A file's name, and a line if the rule is not all of it.
pub struct Place(Rc<str>, Option<usize>);

pub struct Reader<'a> {
    loader: Loader<'a>,
    /// Those that the rules name with `@`.
    value_files: HashSet<PathBuf>,
    /// Of all the queries so far.
    size: usize,
}

/// A rule or a fault, and the file if that was found in a directory.
type Entry = (Result<Found, Message>, Option<PathBuf>);

impl<'a> Reader<'a> {
    pub fn new(loader: Loader<'a>) -> Reader<'a> {
        Reader { loader, value_files: HashSet::new(), size: 0 }
    }

    /// Each rule or fault, in order. This fails only at a limit.
    pub fn read_all(
        mut self,
        paths: &[PathBuf],
        console: &mut Console,
    ) -> Result<Vec<Result<Found, Message>>> {
        let mut lists = Vec::new();
        for path in paths {
            let is_directory = !stdio::is_stdin(path) && path.is_dir();
            lists.push(if is_directory {
                self.directory(path, console)?
            } else {
                self.file(path)?
            });
        }
        // Only now is it known which files hold values, and were not meant to parse.
        let value_files: HashSet<_> =
            self.value_files.iter().flat_map(|it| it.canonicalize()).collect();
        let has_values = |file: &PathBuf| {
            !value_files.is_empty() && file.canonicalize().is_ok_and(|it| value_files.contains(&it))
        };
        let mut all = Vec::new();
        for (path, list) in paths.iter().zip(lists) {
            let before = all.len();
            all.extend(
                list.into_iter()
                    .filter(|(_, file)| !file.as_ref().is_some_and(has_values))
                    .map(|it| it.0),
            );
            if all.len() == before {
                all.push(Err(Message::new(format_args!("{} holds no rule", stdio::name(path)))));
            }
        }
        ensure!(all.len() <= MOST_RULES, too_many());
        Ok(all)
    }

    fn directory(&mut self, root: &Path, console: &mut Console) -> Result<Vec<Entry>> {
        let (mut walk, mut entries) = (Walk::new(root), Vec::new());
        let is_manual =
            |file: &Path| file.extension().is_some_and(|it| it.eq_ignore_ascii_case("md"));
        for file in walk.by_ref().map(|input| input.path().to_owned()).filter(|it| !is_manual(it)) {
            let stem = file.strip_prefix(root).unwrap_or(&file).with_extension("");
            let name = Vec::from_iter(stem.iter().map(|part| part.to_string_lossy())).join("/");
            let place = Place(stdio::name(&file).into(), None);
            let rule = match read_file(&file, self.loader.args.encoding) {
                Ok(text) => self.rule(name, place, &text, &file)?,
                Err(error) => Err(error.into()),
            };
            entries.push((rule, Some(file)));
        }
        for link in walk.take_links_to_directories() {
            let link = stdio::name(&link);
            console.warn(format_args!(
                "{link} is a link to a directory, so its rules are not loaded; name it with --rules"
            ))?;
        }
        Ok(entries)
    }

    fn file(&mut self, path: &Path) -> Result<Vec<Entry>> {
        let text = match read_file(path, self.loader.args.encoding) {
            Ok(text) => text,
            Err(error) => return Ok(vec![(Err(error.into()), None)]),
        };
        let (file_name, mut entries) = (Rc::<str>::from(stdio::name(path)), Vec::new());
        let (mut lines, mut has_name) =
            (text.lines().flat_map(|line| line.split('\r')).zip(1..), false);
        while let Some((line, number)) = lines.find(|(line, _)| !line.trim().is_empty()) {
            ensure!(entries.len() < MOST_RULES, too_many());
            let (place, Line { name, filter }) =
                (Place(file_name.clone(), Some(number)), Line::read(line));
            has_name |= name.is_some();
            let rule = match (name, filter) {
                (Some(name), Ok(filter)) => self.rule(name, place, &filter, path)?,
                (name, filter) => {
                    let cause = filter.err().unwrap_or_default();
                    let cause = name.map_or(cause.clone(), |name| in_rule(&name, cause));
                    Err(Message::new(format_args!("{place}: {cause}")))
                }
            };
            entries.push((rule, None));
        }
        // It is then some other kind of file, and its other lines would tell nothing more.
        if !has_name && let Some((Err(first), _)) = entries.first() {
            let help = format!("{FORMAT}; for a file with one filter, use -f");
            return Ok(vec![(Err(first.clone().with_details(&format!("  = help: {help}"))), None)]);
        }
        Ok(entries)
    }

    /// `text` is the filter of a rule in `file`. The outer error is that of a limit.
    fn rule(
        &mut self,
        name: String,
        place: Place,
        text: &str,
        file: &Path,
    ) -> Result<Result<Found, Message>> {
        let files = ValueFiles::beside(file);
        let loaded = self.loader.read_with(text, &files);
        // A rule that does not parse has not opened all of its files.
        let named = text.split('@').skip(1).filter(|_| loaded.is_err());
        let named = named.filter_map(|rest| rest.split([' ', '\t', '\r', '\n', ')', ']']).next());
        let named: Vec<_> = named.map(|name| files.path(name.trim_matches(['"', '\'']))).collect();
        // A rule that names its own file is still a rule, or a slip would drop it in silence.
        let is_other = |it: &PathBuf| {
            it.file_name() != file.file_name() || it.canonicalize().ok() != file.canonicalize().ok()
        };
        self.value_files.extend(named.into_iter().chain(files.into_opened()).filter(is_other));
        let loaded = match loaded {
            Ok(loaded) => loaded,
            Err(error) => {
                let (source, cause) = match place {
                    Place(ref file, None) => (SourceText::file(text, file), in_rule(&name, &error)),
                    _ => {
                        (SourceText::argument(text), format!("{place}: {}", in_rule(&name, &error)))
                    }
                };
                return Ok(Err(source.error(
                    cause,
                    error.span().unwrap_or_default(),
                    error.help(),
                )));
            }
        };
        self.size += loaded.query.size();
        ensure!(
            self.size <= Query::MAX_SIZE,
            "{place}: together the rules have more than the limit of {} names and values",
            Query::MAX_SIZE
        );
        Ok(Ok(Found {
            name,
            place,
            warnings: loaded
                .all_warnings()
                .chain(loaded.word.as_deref().and_then(colon_warning))
                .collect(),
            query: loaded.query,
        }))
    }
}

/// A rule is seldom tried alone, where the first records would show this mistake.
fn colon_warning(word: &str) -> Option<String> {
    let (name, value) = word.split_once(':')?;
    let is_test = !name.is_empty() && !value.is_empty() && !value.starts_with([':', '/']);
    is_test.then(|| {
        format!("`{word}` is sought as a text; put it in quotes, or write '{name} = {value}'")
    })
}

fn too_many() -> String {
    format!("there are more than the limit of {MOST_RULES} rules")
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0)?;
        self.1.map_or(Ok(()), |line| write!(f, ":{line}"))
    }
}
