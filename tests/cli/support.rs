//! Running the program, with a limit on every wait so that a hang is a failure.

use std::io::{BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};
use std::{fs, thread};

use tempfile::TempDir;

pub const PATIENCE: Duration = Duration::from_secs(120);

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The program in the repository's root, with all three streams piped.
pub fn jsonfilter(args: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_jsonfilter"));
    command.args(args).current_dir(root()).env_remove("NO_COLOR").env("TERM", "xterm");
    command.env("TZ", "UTC");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

#[derive(Debug)]
pub struct Outcome {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    /// Checks the status and the output, and that there was no message.
    #[track_caller]
    pub fn is(&self, status: i32, stdout: &str) {
        assert_eq!((self.status, &*self.stdout, &*self.stderr), (status, stdout, ""));
    }

    /// Checks the status and the output, and that some message holds `message`.
    #[track_caller]
    pub fn says(&self, status: i32, stdout: &str, message: &str) {
        assert_eq!((self.status, &*self.stdout), (status, stdout), "{}", self.stderr);
        assert!(self.stderr.starts_with("jsonfilter: "), "{}", self.stderr);
        assert!(self.stderr.contains(message), "{}", self.stderr);
    }
}

pub fn run(args: &[&str], input: impl AsRef<[u8]>) -> Outcome {
    feed(&mut jsonfilter(args), input)
}

pub fn feed(command: &mut Command, input: impl AsRef<[u8]>) -> Outcome {
    let mut child = command.spawn().unwrap();
    if let Some(mut stdin) = child.stdin.take() {
        let input = input.as_ref().to_vec();
        // The program may rightly stop reading.
        thread::spawn(move || stdin.write_all(&input).ok());
    }
    finish(child)
}

/// Waits for the program to end, without closing its input.
pub fn finish(mut child: Child) -> Outcome {
    let stdout = child.stdout.take().map(|stream| thread::spawn(|| drain(stream)));
    let stderr = child.stderr.take().map(|stream| thread::spawn(|| drain(stream)));
    let began = Instant::now();
    let status = loop {
        match child.try_wait().unwrap() {
            Some(status) => break status.code().unwrap_or_else(|| panic!("ended by {status}")),
            None if began.elapsed() > PATIENCE => child.kill().unwrap(),
            None => thread::sleep(Duration::from_millis(1)),
        }
    };
    let [stdout, stderr] =
        [stdout, stderr].map(|text| text.map(|text| text.join().unwrap()).unwrap_or_default());
    Outcome { status, stdout, stderr }
}

fn drain(mut stream: impl Read) -> String {
    let mut bytes = Vec::new();
    stream.read_to_end(&mut bytes).unwrap();
    String::from_utf8_lossy(&bytes).into_owned()
}

/// The lines of a stream, as they arrive.
pub fn lines(stream: impl Read + Send + 'static) -> Receiver<String> {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        BufReader::new(stream).lines().map_while(Result::ok).try_for_each(|line| sender.send(line))
    });
    receiver
}

/// A temporary directory in which to run the program.
pub struct Folder(TempDir);

impl Folder {
    pub fn with(files: &[(&str, &str)]) -> Folder {
        let folder = Folder(TempDir::new().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        let path = self.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }

    /// Makes a file go on for 1 TiB, as a hole: it takes no room, and longer than anyone waits.
    #[cfg(target_os = "linux")]
    pub fn make_endless(&self, name: &str) {
        let file = fs::File::options().write(true).open(self.path().join(name));
        file.unwrap().set_len(1 << 40).unwrap();
    }

    pub fn run(&self, args: &[&str], input: impl AsRef<[u8]>) -> Outcome {
        feed(jsonfilter(args).current_dir(self.path()), input)
    }
}

pub fn utf16(text: &str) -> Vec<u8> {
    format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
}

/// Arguments that have no spaces in them.
pub fn words(line: &str) -> Vec<&str> {
    line.split(' ').collect()
}
