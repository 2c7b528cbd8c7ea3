//! What the program learns from its surroundings, read once.

use std::env;
use std::ffi::OsString;

use anyhow::{Context, Result};
use jsonfilter::Simd;

pub struct Environment {
    pub stdin_is_terminal: bool,
    pub stdout: Stream,
    pub stderr: Stream,
    /// The width of standard output, if it is a terminal.
    pub columns: Option<usize>,
    simd: Option<OsString>,
}

/// What an output stream can show.
#[derive(Clone, Copy)]
pub struct Stream {
    pub is_terminal: bool,
    pub has_color: bool,
}

impl Environment {
    pub fn read() -> Environment {
        let variable = |name| env::var_os(name).filter(|value| !value.is_empty());
        let is_dumb = variable("TERM").is_some_and(|name| name == "dumb");
        let wants_color = !is_dumb && variable("NO_COLOR").is_none();
        let stream = |is_terminal| Stream { is_terminal, has_color: is_terminal && wants_color };
        let [stdin, stdout, stderr] = terminals();
        Environment {
            stdin_is_terminal: stdin,
            stdout: stream(stdout),
            stderr: stream(stderr),
            columns: stdout.then(terminal_width),
            simd: variable("JSONFILTER_SIMD"),
        }
    }

    pub fn simd(&self) -> Result<Simd> {
        let Some(name) = &self.simd else { return Ok(Simd::best()) };
        let name = name.to_string_lossy();
        name.parse().with_context(|| format!("JSONFILTER_SIMD={name}"))
    }
}

fn terminal_width() -> usize {
    terminal_size::terminal_size_of(std::io::stdout()).map_or(80, |(width, _)| width.0.into())
}

/// The only use of atty, which is unmaintained: `std::io::IsTerminal` can replace it here.
fn terminals() -> [bool; 3] {
    [atty::Stream::Stdin, atty::Stream::Stdout, atty::Stream::Stderr].map(atty::is)
}
