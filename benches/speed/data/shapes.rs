//! A file's records stored in other ways: cut into many files, compressed, wrapped, or as one array.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use flate2::Compression;
use flate2::write::GzEncoder;

const RUNTIME_TIME: &str = "2025-03-01T10:05:00.123456789Z";

/// A directory of `count` files that hold the lines of `file` between them.
pub fn split(file: &Path, count: usize, gzip: bool) -> io::Result<PathBuf> {
    let extension = if gzip { "log.gz" } else { "log" };
    made_once(&file.with_extension(format!("{count}-{extension}")), |directory| {
        let text = fs::read(file)?;
        let lines: Vec<&[u8]> = text.split_inclusive(|&byte| byte == b'\n').collect();
        fs::create_dir_all(directory)?;
        for number in 0..count {
            let share =
                lines[lines.len() * number / count..lines.len() * (number + 1) / count].concat();
            let mut part = File::create(directory.join(format!("{number:04}.{extension}")))?;
            if gzip {
                let mut encoder = GzEncoder::new(part, Compression::default());
                encoder.write_all(&share)?;
                encoder.finish()?;
            } else {
                part.write_all(&share)?;
            }
        }
        Ok(())
    })
}

/// A gzipped tar file of `directory`.
pub fn tgz(directory: &Path) -> io::Result<PathBuf> {
    made_once(&directory.with_added_extension("tgz"), |path| {
        let mut tar =
            tar::Builder::new(GzEncoder::new(File::create(path)?, Compression::default()));
        for member in files_in(directory)? {
            tar.append_path_with_name(&member, member.file_name().unwrap_or_default())?;
        }
        tar.into_inner()?.finish().map(drop)
    })
}

/// A tar file of so many `members`, each with one line of `file`.
pub fn tar_of_lines(file: &Path, members: usize) -> io::Result<PathBuf> {
    made_once(&file.with_extension(format!("{members}.tar")), |path| {
        let (text, mut tar) =
            (fs::read_to_string(file)?, tar::Builder::new(io::BufWriter::new(File::create(path)?)));
        for (number, line) in text.lines().cycle().take(members).enumerate() {
            let mut header = tar::Header::new_gnu();
            header.set_size(line.len() as u64);
            tar.append_data(&mut header, format!("{number}.log"), line.as_bytes())?;
        }
        tar.into_inner()?.flush()
    })
}

/// A file with the records of `file` in one array, on one line.
pub fn array(file: &Path) -> io::Result<PathBuf> {
    made_once(&file.with_extension("array.json"), |path| {
        let elements = fs::read_to_string(file)?.trim_end().replace('\n', ",");
        fs::write(path, format!("[{elements}]\n"))
    })
}

/// The lines of `file` as containerd would keep them.
pub fn cri(file: &Path) -> io::Result<PathBuf> {
    wrapped(file, "cri.log", |line| format!("{RUNTIME_TIME} stdout F {line}\n"))
}

/// The lines of `file` as Docker would keep them.
pub fn docker(file: &Path) -> io::Result<PathBuf> {
    wrapped(file, "docker.log", |line| {
        let log = serde_json::Value::from(format!("{line}\n"));
        format!("{{\"log\":{log},\"stream\":\"stdout\",\"time\":\"{RUNTIME_TIME}\"}}\n")
    })
}

/// The lines of `file` as `docker compose logs` would print them on a terminal.
pub fn compose(file: &Path) -> io::Result<PathBuf> {
    wrapped(file, "compose.log", |line| format!("\x1b[36mweb-1  |\x1b[0m {line}\n"))
}

pub fn lone_crs(file: &Path) -> io::Result<PathBuf> {
    wrapped(file, "cr.log", |line| format!("{line}\r"))
}

fn wrapped(file: &Path, extension: &str, wrap: impl Fn(&str) -> String) -> io::Result<PathBuf> {
    made_once(&file.with_extension(extension), |path| {
        fs::write(path, fs::read_to_string(file)?.lines().map(wrap).collect::<String>())
    })
}

/// It gets its name only when complete, in case the run is interrupted.
fn made_once(path: &Path, make: impl FnOnce(&Path) -> io::Result<()>) -> io::Result<PathBuf> {
    if !path.exists() {
        eprintln!("writing {}", path.display());
        let partial = path.with_added_extension("partial");
        make(&partial)?;
        fs::rename(partial, path)?;
    }
    Ok(path.to_owned())
}

/// The files in `directory`, in the order in which jsonfilter walks them.
pub fn files_in(directory: &Path) -> io::Result<Vec<PathBuf>> {
    let paths = fs::read_dir(directory)?.map(|entry| Ok(entry?.path()));
    let mut paths = paths.collect::<io::Result<Vec<_>>>()?;
    paths.sort();
    Ok(paths)
}
