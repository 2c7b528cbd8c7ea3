//! From the operands to the inputs of a search, and how they are read.

use std::io;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use jsonfilter::searches::Follow;
use jsonfilter::{Encoding, Input, Searcher, Walk};

use super::args::{OnInvalid, ReadingArgs};
use super::console::Console;
use super::stdio::{self, BlockingReader};

#[derive(Clone)]
pub struct Inputs {
    operands: Vec<PathBuf>,
    args: ReadingArgs,
    encoding: Option<Encoding>,
    is_strict: bool,
    are_several: bool,
}

impl Inputs {
    /// Returns `None` if no file is named and standard input is a terminal, where waiting would look
    /// like a hang.
    pub fn new(
        mut paths: Vec<PathBuf>,
        args: &ReadingArgs,
        encoding: Option<Encoding>,
        console: &Console,
    ) -> Option<Inputs> {
        if paths.is_empty() {
            paths.push((!console.environment.stdin_is_terminal).then(|| stdio::STDIN.into())?);
        }
        let is_strict = console.warner.is_strict();
        let are_several = !matches!(&paths[..], [path] if stdio::is_stdin(path) || !path.is_dir());
        Some(Inputs { operands: paths, args: args.clone(), encoding, is_strict, are_several })
    }

    /// The same, for the operands after a filter, which may have come from `filter_files`.
    pub fn after_filter(
        paths: Vec<PathBuf>,
        filter_files: &[PathBuf],
        args: &ReadingArgs,
        encoding: Option<Encoding>,
        console: &Console,
    ) -> Result<Inputs> {
        let inputs = Inputs::new(paths, args, encoding, console).context(
            "no input: name a file after the filter, pipe records in, or give `-` to type them",
        )?;
        let has_stdin = |paths: &[PathBuf]| paths.iter().any(|path| stdio::is_stdin(path));
        ensure!(
            !has_stdin(&inputs.operands) || !has_stdin(filter_files),
            "standard input cannot hold both the filter and the records; name a file to search"
        );
        Ok(inputs)
    }

    /// Has `searcher` read them as the flags say.
    pub fn configure(&self, searcher: Searcher) -> io::Result<Searcher> {
        let searcher = (self.encoding.into_iter().fold(searcher, Searcher::encoding))
            .threads(self.args.threads.unwrap_or_default())
            .max_record_size(self.args.max_record_size)
            .strict(self.is_strict)
            .comments_as_text(self.on_invalid() == OnInvalid::Pass)
            .include_text(self.on_invalid() == OnInvalid::Match)
            .skip_invalid(self.on_invalid() == OnInvalid::Skip);
        stdio::stdout_file().into_iter().try_fold(searcher, Searcher::output_file)
    }

    pub fn on_invalid(&self) -> OnInvalid {
        self.args.invalid.unwrap_or(OnInvalid::Warn)
    }

    /// Has text searched, unless `--invalid` says otherwise.
    pub fn prefer_searching_text(&mut self) {
        self.args.invalid.get_or_insert(OnInvalid::Match);
    }

    /// Whether the input at `path` was found by a walk, and `--invalid` was not given.
    pub fn tolerates_text_in(&self, path: &Path) -> bool {
        self.args.invalid.is_none() && !self.is_operand(path)
    }

    /// Whether the input at `path` was named, and not found.
    pub fn is_operand(&self, path: &Path) -> bool {
        let is_stdin = path.as_os_str() == stdio::STDIN_NAME;
        self.operands.iter().any(|operand| operand == path || is_stdin && stdio::is_stdin(operand))
    }

    /// A directory counts as several inputs whatever it holds, so that scripts see one form of output.
    pub fn are_several(&self) -> bool {
        self.are_several
    }

    pub fn has_globs(&self) -> bool {
        !self.args.globs.is_empty()
    }

    pub fn operands(&self) -> &[PathBuf] {
        &self.operands
    }

    /// `on_link` hears of each link to a directory that a walk passes over, on any thread.
    pub fn iter<F: Fn(PathBuf) + Clone + Send>(
        &self,
        on_link: F,
    ) -> impl Iterator<Item = Input> + Send + use<F> {
        let Inputs { operands, args: ReadingArgs { globs, .. }, .. } = self.clone();
        operands.into_iter().flat_map(move |path| {
            let stdin =
                stdio::is_stdin(&path).then(|| standard_input().globs(globs.iter().cloned()));
            let mut walk = stdin.is_none().then(|| Walk::new(path).globs(globs.iter().cloned()));
            let on_link = on_link.clone();
            stdin.into_iter().chain(std::iter::from_fn(move || {
                let walk = walk.as_mut()?;
                let input = walk.next();
                walk.take_links_to_directories().into_iter().for_each(&on_link);
                input
            }))
        })
    }

    /// The same inputs, to be followed.
    pub fn follow(&self) -> Follow {
        let globs = || self.args.globs.iter().cloned();
        self.operands.iter().fold(Follow::new(), |follow, path| match stdio::is_stdin(path) {
            true => follow.stream(standard_input().globs(globs())),
            false => follow.walk(Walk::new(path).globs(globs())),
        })
    }

    /// The bytes in all the inputs, unless one is a stream. This walks the directories a second time.
    pub fn size(&self) -> Option<u64> {
        self.iter(drop).map(|input| size(input.path())).sum()
    }
}

fn standard_input() -> Input {
    match stdio::open(stdio::STDIN.as_ref()) {
        Ok(file) if file.metadata().is_ok_and(|found| !found.is_file()) => {
            Input::from_reader(stdio::STDIN_NAME, BlockingReader(file))
        }
        opened => Input::from_file(stdio::STDIN_NAME, opened),
    }
}

/// The size of a regular file, or 0 if there is none at `path`. A stream has no size.
pub fn size(path: &Path) -> Option<u64> {
    let found = match path.as_os_str() == stdio::STDIN_NAME {
        true => stdio::open(stdio::STDIN.as_ref()).and_then(|file| file.metadata()),
        false => path.metadata(),
    };
    found.map_or(Some(0), |found| found.is_file().then_some(found.len()))
}
