//! From the operands to the inputs of a search.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use jsonfilter::{Glob, Input, Walk};

use super::args::{InputArgs, Operands};
use super::environment::Environment;
use super::stdio::{self, Patient};

#[derive(Clone)]
pub struct Inputs {
    operands: Vec<PathBuf>,
    globs: Vec<Glob>,
}

impl Inputs {
    pub fn new(operands: &Operands, args: &InputArgs, environment: &Environment) -> Result<Inputs> {
        let mut paths: Vec<_> = operands.files().map(Path::to_owned).collect();
        if paths.is_empty() {
            ensure!(
                !environment.stdin_is_terminal,
                "no input: name a file after the filter, pipe records in, or give `-` to type them"
            );
            paths.push(stdio::STDIN.into());
        }
        ensure!(
            !paths.iter().any(|path| stdio::is_stdin(path))
                || !operands.filter.filter_files.iter().any(|path| stdio::is_stdin(path)),
            "standard input cannot hold both the filter and the records; name a file to search"
        );
        Ok(Inputs { operands: paths, globs: args.globs.clone() })
    }

    /// A directory counts as several, whatever it holds, so that the output has one shape.
    pub fn are_several(&self) -> bool {
        !matches!(&self.operands[..], [path] if stdio::is_stdin(path) || !path.is_dir())
    }

    pub fn has_globs(&self) -> bool {
        !self.globs.is_empty()
    }

    pub fn iter(&self) -> impl Iterator<Item = Input> + Send + use<> {
        let Inputs { operands, globs } = self.clone();
        operands.into_iter().flat_map(move |path| {
            let stdin = stdio::is_stdin(&path).then(|| standard_input(&path));
            let walk = stdin.is_none().then(|| Walk::new(path).globs(globs.iter().cloned()));
            stdin.into_iter().chain(walk.into_iter().flatten())
        })
    }

    /// The bytes in all of them, unless one is a stream. This takes a walk of its own.
    pub fn size(&self) -> Option<u64> {
        self.iter().map(|input| size(input.path())).sum()
    }
}

fn standard_input(path: &Path) -> Input {
    match stdio::open(path) {
        Ok(file) if file.metadata().is_ok_and(|found| !found.is_file()) => {
            Input::from_reader(path, Patient(file))
        }
        opened => Input::from_file(path, opened),
    }
}

/// The size of a regular file, or 0 if there is none at `path`. A stream has no size.
pub fn size(path: &Path) -> Option<u64> {
    let stdin = |file: File| file.metadata();
    let found: io::Result<_> =
        if stdio::is_stdin(path) { stdio::open(path).and_then(stdin) } else { path.metadata() };
    found.map_or(Some(0), |found| found.is_file().then_some(found.len()))
}
