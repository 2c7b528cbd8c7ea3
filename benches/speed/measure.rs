//! Timing commands.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};
use std::{fmt, thread};

use anyhow::{Context, Result, ensure};
use jsonfilter::Simd;

use crate::options::Options;

/// Noise matters little to a run this long, and repeating it would take most of the time.
pub const SLOW: Duration = Duration::from_secs(2);

/// One command in a race.
#[derive(Clone)]
pub struct Entrant {
    pub name: &'static str,
    program: PathBuf,
    pub arguments: Vec<OsString>,
    pub simd: Option<Simd>,
    stdin: Option<OsString>,
}

#[derive(Clone, Copy)]
pub struct Timing {
    pub time: Duration,
    pub lines: usize,
}

impl Timing {
    /// In MB/s.
    pub fn speed(self, bytes: u64) -> f64 {
        bytes as f64 / 1e6 / self.time.as_secs_f64()
    }
}

/// Each entrant's best run. They take turns, so that a busy moment hurts all alike.
pub fn race(entrants: &[Entrant], options: &Options) -> Result<Vec<Timing>> {
    let mut best = entrants.iter().map(Entrant::run).collect::<Result<Vec<_>>>()?;
    for _ in 1..options.runs {
        for (entrant, best) in entrants.iter().zip(&mut best).filter(|(_, best)| best.time < SLOW) {
            let timing = entrant.run()?;
            ensure!(timing.lines == best.lines, "the output varies from run to run: {entrant}");
            best.time = best.time.min(timing.time);
        }
    }
    if options.commands {
        for (entrant, Timing { time, lines }) in entrants.iter().zip(&best) {
            eprintln!("{time:>10.1?} {lines:>8} lines  {entrant}");
        }
    }
    Ok(best)
}

impl Entrant {
    pub fn new(name: &'static str, program: &Path, arguments: &[&str]) -> Entrant {
        let arguments = arguments.iter().map(OsString::from).collect();
        Entrant { name, program: program.into(), arguments, simd: None, stdin: None }
    }

    /// The same command, run with another build.
    pub fn with_program(&self, program: &Path) -> Entrant {
        Entrant { program: program.into(), ..self.clone() }
    }

    /// The same command with `<` before its last argument.
    pub fn redirected(mut self) -> Entrant {
        self.stdin = self.arguments.pop();
        self
    }

    /// Output goes into a pipe, as some tools do less work for /dev/null.
    pub fn run(&self) -> Result<Timing> {
        let mut buffer = vec![0; 1 << 20];
        let start = Instant::now();
        let lines = self.finish(self.spawn()?, &mut buffer)?;
        Ok(Timing { time: start.elapsed(), lines })
    }

    /// In KiB: the last high-water mark that Linux showed while the process lived.
    pub fn peak_memory(&self) -> Result<Option<u64>> {
        let child = self.spawn()?;
        let status = PathBuf::from(format!("/proc/{}/status", child.id()));
        let watcher = thread::spawn(move || {
            let sample = || {
                thread::sleep(Duration::from_micros(200));
                crate::proc_field(&status, "VmHWM")?.strip_suffix(" kB")?.parse().ok()
            };
            std::iter::from_fn(sample).last()
        });
        self.finish(child, &mut vec![0; 1 << 20])?;
        Ok(watcher.join().ok().flatten())
    }

    pub fn spawn(&self) -> Result<Child> {
        let stdin = match &self.stdin {
            Some(path) => File::open(path)?.into(),
            None => Stdio::null(),
        };
        let mut command = Command::new(&self.program);
        command.args(&self.arguments).stdin(stdin).stdout(Stdio::piped());
        command.envs(self.simd.map(|simd| ("JSONFILTER_SIMD", simd.to_string())));
        // A terminal there would turn on progress bars and hints.
        command.stderr(Stdio::null()).spawn().with_context(|| format!("cannot run {self}"))
    }

    /// Drains the output and counts its lines.
    fn finish(&self, mut child: Child, buffer: &mut [u8]) -> Result<usize> {
        let lines = count_lines(child.stdout.take().context("no pipe")?, buffer)?;
        let status = child.wait()?;
        let found_nothing = status.code() == Some(1) && lines == 0;
        ensure!(status.success() || found_nothing, "{status} from {self}");
        Ok(lines)
    }
}

impl fmt::Display for Entrant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.program.display())?;
        self.arguments.iter().try_for_each(|argument| write!(f, " {argument:?}"))?;
        self.stdin.iter().try_for_each(|path| write!(f, " < {path:?}"))
    }
}

pub fn count_lines(mut reader: impl Read, buffer: &mut [u8]) -> io::Result<usize> {
    let mut lines = 0;
    loop {
        match reader.read(buffer)? {
            0 => return Ok(lines),
            count => lines += memchr::memchr_iter(b'\n', &buffer[..count]).count(),
        }
    }
}
