//! The files to search, made once and kept under `target/`.

mod documents;
mod events;
pub mod logs;
pub mod people;
pub mod shapes;
pub mod words;

use std::fs::{self, File};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use fastrand::Rng;

use crate::measure::count_lines;
use crate::options::Options;
use crate::query::Kind::{Common, Number, Rare, Substring};
use crate::query::{Kind, Query};

pub struct Dataset {
    pub name: &'static str,
    pub queries: &'static [Query],
    /// Makes the record with the given number. None for real data.
    generate: Option<fn(&mut Rng, u64) -> String>,
}

static GENERATED: [Dataset; 3] = [logs::DATASET, events::DATASET, documents::DATASET];

/// The samples that simdjson, tantivy (two) and JSONSki benchmark with, one record a line.
static REAL: [Dataset; 4] = [
    real(
        "twitter",
        &[
            Query::new(Rare, "user.screen_name", "JoeyYoungkm"),
            Query::new(Common, "user.lang", "ja"),
            Query::new(Number, "user.followers_count", "1000"),
            Query::new(Substring, "source", "iphone"),
        ],
    ),
    real(
        "gharchive",
        &[
            Query::new(Rare, "actor.login", "dcartertwo"),
            Query::new(Common, "type", "PushEvent"),
            Query::new(Number, "payload.size", "3"),
            Query::new(Substring, "repo.name", "docker"),
        ],
    ),
    real(
        "wikipedia",
        &[
            Query::new(Rare, "title", "MK Preshow Shimray"),
            Query::new(Substring, "body", "football"),
        ],
    ),
    real(
        "bestbuy",
        &[
            Query::new(Rare, "upc", "073999883855"),
            Query::new(Common, "type", "Movie"),
            Query::new(Number, "salePrice", "20"),
            Query::new(Substring, "name", "vinyl"),
        ],
    ),
];

const fn real(name: &'static str, queries: &'static [Query]) -> Dataset {
    Dataset { name, queries, generate: None }
}

pub fn names() -> Vec<&'static str> {
    GENERATED.iter().chain(&REAL).map(|dataset| dataset.name).collect()
}

/// Those that `options` ask for.
pub fn chosen(options: &Options) -> Result<Vec<&'static Dataset>> {
    let all: &[Dataset] = if options.real.is_some() { &REAL } else { &GENERATED };
    let chosen: Vec<&Dataset> = all.iter().filter(|set| options.wants_file(set.name)).collect();
    ensure!(!chosen.is_empty(), "--files names no file of this kind of data; see --real");
    Ok(chosen)
}

/// One whose records have many members, some of them objects.
pub fn nested(options: &Options) -> &'static Dataset {
    if options.real.is_some() { &REAL[0] } else { &events::DATASET }
}

#[derive(Clone)]
pub struct Prepared {
    pub path: PathBuf,
    pub bytes: u64,
    pub records: usize,
}

impl Dataset {
    pub fn query(&self, kind: Kind) -> &Query {
        let query = self.queries.iter().find(|query| query.kind == kind);
        query.expect("every dataset has the kinds that are asked of it")
    }

    /// Makes the file if need be, and leaves it in the page cache.
    pub fn prepare(&self, options: &Options) -> Result<Prepared> {
        let sample = self.sample(options)?;
        // The name holds a hash of the first records, so a changed generator makes a new file.
        let mut hasher = DefaultHasher::new();
        self.records(&sample).take(2000).for_each(|record| record.hash(&mut hasher));
        let extension = if self.name == people::DATASET.name { "ldif" } else { "ndjson" };
        let name =
            format!("{}-{}-{:08x}.{extension}", self.name, options.size, hasher.finish() as u32);
        let path = directory()?.join(name);
        if !path.exists() {
            eprintln!("writing {}", path.display());
            write(&path, self.records(&sample), options.size * 1_000_000)?;
        }
        let file = File::open(&path)?;
        if !options.warm {
            drop_from_cache(&file)?;
        }
        let records = count_lines(&file, &mut vec![0; 1 << 17])?;
        Ok(Prepared { path, bytes: file.metadata()?.len(), records })
    }

    /// The real records to draw from.
    fn sample(&self, options: &Options) -> Result<Vec<String>> {
        let (Some(directory), None) = (&options.real, self.generate) else { return Ok(Vec::new()) };
        let path = directory.join(self.name).with_extension("ndjson");
        let text = fs::read_to_string(&path).with_context(|| path.display().to_string())?;
        let lines: Vec<String> = text.lines().filter(|l| !l.is_empty()).map(Into::into).collect();
        ensure!(!lines.is_empty(), "{} holds no records", path.display());
        Ok(lines)
    }

    fn records(&self, sample: &[String]) -> impl Iterator<Item = String> {
        let mut random = Rng::with_seed(7644);
        (0..).map(move |number| match self.generate {
            Some(generate) => generate(&mut random, number),
            None => sample[words::index(&mut random, sample.len())].clone(),
        })
    }
}

/// Leaves a file, or those in a directory, in the page cache as [`Dataset::prepare`] does.
pub fn cache(path: PathBuf, options: &Options) -> io::Result<PathBuf> {
    let files = if path.is_dir() { shapes::files_in(&path)? } else { vec![path.clone()] };
    let mut buffer = vec![0; 1 << 17];
    for file in files.iter().map(File::open) {
        let file = file?;
        if !options.warm {
            file.sync_all()?;
            drop_from_cache(&file)?;
        }
        count_lines(&file, &mut buffer)?;
    }
    Ok(path)
}

/// User names of the kind that the generated files hold, but that none does.
pub fn absent_values(count: u32) -> impl Iterator<Item = String> {
    let mut random = Rng::with_seed(4515);
    (0..count).map(move |number| format!("{}x{number}", words::user(&mut random)))
}

pub fn scratch_file(name: &str, text: &str) -> io::Result<PathBuf> {
    let path = directory()?.join(name);
    fs::write(&path, text)?;
    Ok(path)
}

pub fn directory() -> io::Result<PathBuf> {
    let directory = Path::new(env!("CARGO_TARGET_TMPDIR")).join("speed");
    fs::create_dir_all(&directory)?;
    Ok(directory)
}

/// The file gets its name only when complete, in case the run is interrupted.
fn write(path: &Path, mut records: impl Iterator<Item = String>, size: u64) -> io::Result<()> {
    let partial = path.with_extension("partial");
    let mut file = BufWriter::with_capacity(1 << 20, File::create(&partial)?);
    let mut written = 0;
    while let Some(record) = records.next().filter(|_| written < size) {
        writeln!(file, "{record}")?;
        written += record.len() as u64 + 1;
    }
    // Only pages that have reached the disk can be dropped from the cache.
    file.into_inner()?.sync_all()?;
    fs::rename(partial, path)
}

/// How a file came into the page cache decides the size of its pages, and so how fast it reads.
#[cfg(target_os = "linux")]
fn drop_from_cache(file: &File) -> io::Result<()> {
    Ok(rustix::fs::fadvise(file, 0, None, rustix::fs::Advice::DontNeed)?)
}

#[cfg(not(target_os = "linux"))]
fn drop_from_cache(_: &File) -> io::Result<()> {
    Ok(())
}
