//! From the operands to the inputs of a search.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use jsonfilter::{Glob, Input, Walk};

use super::args::InputArgs;
use super::environment::Environment;
use super::stdio::{self, Patient};

#[derive(Clone)]
pub struct Inputs {
    operands: Vec<PathBuf>,
    globs: Vec<Glob>,
}

impl Inputs {
    /// There are none if no file is named and standard input is a terminal.
    pub fn new(
        mut paths: Vec<PathBuf>,
        args: &InputArgs,
        environment: &Environment,
    ) -> Option<Inputs> {
        if paths.is_empty() {
            paths.push((!environment.stdin_is_terminal).then(|| stdio::STDIN.into())?);
        }
        Some(Inputs { operands: paths, globs: args.globs.clone() })
    }

    pub fn has_stdin(&self) -> bool {
        self.operands.iter().any(|path| stdio::is_stdin(path))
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
