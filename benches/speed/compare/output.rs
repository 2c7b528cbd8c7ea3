//! Runs generated searches with both builds, and compares all that they print.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::thread;

use anyhow::{Context, Result};
use fastrand::Rng;
use regex::bytes::Regex;

use super::Comparison;
use super::inputs;
use super::searches::{Search, Stdin, Stdout};
use crate::data;

const MOST_SHOWN: usize = 10;

/// All that a run leaves behind.
#[derive(PartialEq)]
struct Run {
    status: Option<i32>,
    stdout: Vec<u8>,
    stderr: Vec<u8>,
}

/// Prints the first searches on which the builds differ, and returns how many there are.
pub fn count_differences(builds: &[PathBuf; 2], comparison: &Comparison) -> Result<usize> {
    let Comparison { searches, seed, ignore_messages, .. } = *comparison;
    if searches == 0 {
        return Ok(0);
    }
    let (directory, mut random) = (data::directory()?.join("compare"), Rng::with_seed(seed));
    let inputs = inputs::write(&directory, &mut random)?;
    // What `--stats` says of the time may always differ.
    let elapsed = r", [0-9.]+ s, [0-9]+ MB/s";
    let messages = r"|(?-u)(\x1B\[[0-9;]*m)*jsonfilter:.*\n";
    let ignored = Regex::new(&(elapsed.to_owned() + if ignore_messages { messages } else { "" }))?;
    let (mut differences, mut statuses) = (0, [0; 3]);
    for _ in 0..searches {
        let search = Search::generate(&mut random, &inputs);
        let [old, new] = builds.each_ref().map(|build| {
            let mut run = run(build, &search, &directory).with_context(|| search.to_string())?;
            for text in [&mut run.stdout, &mut run.stderr] {
                *text = ignored.replace_all(text, b"").into_owned();
            }
            anyhow::Ok(run)
        });
        let (old, new) = (old?, new?);
        statuses[old.status.unwrap_or(2).clamp(0, 2) as usize] += 1;
        differences += usize::from(old != new);
        if old != new && differences <= MOST_SHOWN {
            println!("{search}\n{}", describe_difference(&old, &new));
        }
    }
    let [found, not_found, failed] = statuses;
    println!(
        "{differences} of {searches} searches in {} differ. The old build's status was 0 for \
         {found}, 1 for {not_found} and 2 for {failed}.",
        directory.display()
    );
    Ok(differences)
}

fn run(build: &Path, search: &Search, directory: &Path) -> Result<Run> {
    let mut command = Command::new(build);
    command.args(&search.arguments).current_dir(directory).env("TERM", "xterm");
    let mut piped = Vec::new();
    command.stdin(match &search.stdin {
        Stdin::Empty => Stdio::null(),
        Stdin::File(name) => File::open(directory.join(name))?.into(),
        Stdin::Pipe(name) => {
            piped = fs::read(directory.join(name))?;
            Stdio::piped()
        }
    });
    let (mut reader, writer) = match search.stdout {
        Stdout::Terminal => terminal()?,
        Stdout::Pipe | Stdout::PipeWithStderr => pipe()?,
    };
    let stderr = if search.stdout == Stdout::Pipe { Stdio::piped() } else { writer()? };
    let mut child = command.stdout(writer()?).stderr(stderr).spawn()?;
    // The reader sees the end only once these have let go of the other end.
    drop((command, writer));
    thread::scope(|scope| {
        if let Some(mut stdin) = child.stdin.take() {
            // The program may rightly stop reading.
            scope.spawn(move || stdin.write_all(&piped).ok());
        }
        let rest = scope.spawn(|| child.wait_with_output());
        let mut stdout = Vec::new();
        // A terminal ends with an error.
        let _ = reader.read_to_end(&mut stdout);
        let rest = rest.join().expect("waiting does not panic")?;
        Ok(Run { status: rest.status.code(), stdout, stderr: rest.stderr })
    })
}

/// Our end, and a way to get handles on the program's end.
type Channel = (Box<dyn Read>, Box<dyn Fn() -> io::Result<Stdio>>);

fn pipe() -> io::Result<Channel> {
    let (reader, writer) = io::pipe()?;
    Ok((Box::new(reader), Box::new(move || Ok(writer.try_clone()?.into()))))
}

#[cfg(target_os = "linux")]
fn terminal() -> io::Result<Channel> {
    use rustix::pty::{OpenptFlags, ioctl_tiocgptpeer, openpt, unlockpt};

    let flags = OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC;
    let controller = File::from(openpt(flags)?);
    unlockpt(&controller)?;
    let device = ioctl_tiocgptpeer(&controller, flags)?;
    Ok((Box::new(controller), Box::new(move || Ok(device.try_clone()?.into()))))
}

#[cfg(not(target_os = "linux"))]
fn terminal() -> io::Result<Channel> {
    pipe()
}

fn describe_difference(old: &Run, new: &Run) -> String {
    let first_difference = |old: &[u8], new: &[u8]| {
        let [old, new] = [old, new].map(|text| Vec::from_iter(text.split(|&byte| byte == b'\n')));
        let line = (0..old.len().max(new.len())).find(|&line| old.get(line) != new.get(line))?;
        let [old, new] = [old, new].map(|lines| match lines.get(line) {
            Some(text) => format!("{:.300}", String::from_utf8_lossy(text)),
            None => "nothing".to_owned(),
        });
        Some(format!("line {}\n    old: {old:?}\n    new: {new:?}", line + 1))
    };
    match (first_difference(&old.stdout, &new.stdout), first_difference(&old.stderr, &new.stderr)) {
        (Some(place), _) => format!("  standard output, {place}"),
        (_, Some(place)) => format!("  standard error, {place}"),
        _ => format!("  the status was {:?}, and is {:?}", old.status, new.status),
    }
}
