//! A file's records stored in other ways: cut into many files, compressed, or as one array.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use flate2::Compression;
use flate2::write::GzEncoder;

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

/// A file with the records of `file` in one array, on one line.
pub fn array(file: &Path) -> io::Result<PathBuf> {
    made_once(&file.with_extension("array.json"), |path| {
        let elements = fs::read_to_string(file)?.trim_end().replace('\n', ",");
        fs::write(path, format!("[{elements}]\n"))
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
