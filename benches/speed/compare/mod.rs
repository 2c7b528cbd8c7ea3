//! Two builds of jsonfilter against each other: the same answers, at the same speed and memory.

mod inputs;
mod output;
mod searches;
mod speed;

use std::env::consts::EXE_EXTENSION;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use crate::data;
use crate::options::Options;

#[derive(clap::Args)]
pub struct Comparison {
    /// The build to hold the other to, such as the last release
    old: PathBuf,

    /// The build to check
    new: PathBuf,

    /// How many generated searches must give the same output, messages and status
    #[arg(long, value_name = "N", default_value_t = 5000)]
    searches: u64,

    /// Leaves warnings and errors out of that, for a change that adds or rewords some
    #[arg(long)]
    ignore_messages: bool,

    /// Picks the generated inputs and searches
    #[arg(long, default_value_t = 1)]
    seed: u64,

    /// Pairs of runs for each cell of the benchmark; 0 leaves speed and memory out
    #[arg(long, value_name = "N", default_value_t = 20)]
    pairs: usize,
}

/// Fails if the new build answers differently, is slower or takes more memory.
pub fn run(comparison: &Comparison, options: &Options) -> Result<()> {
    let builds = comparison.fresh_copies()?;
    let differences = output::count_differences(&builds, comparison)?;
    let losses = match comparison.pairs {
        0 => 0,
        _ => speed::count_losses(comparison, options)?,
    };
    ensure!(differences + losses == 0, "{differences} searches differ, and {losses} cells lose");
    Ok(())
}

impl Comparison {
    /// How a program's file lies in the page cache can move its peak memory by most of a MiB, and
    /// its start-up by a tenth. So both builds run from copies that are made alike, and made often.
    fn fresh_copies(&self) -> Result<[PathBuf; 2]> {
        Ok([fresh_copy(&self.old, "old")?, fresh_copy(&self.new, "new")?])
    }
}

fn fresh_copy(build: &Path, folder: &str) -> Result<PathBuf> {
    let folder = data::directory()?.join(folder);
    fs::create_dir_all(&folder)?;
    let copy = folder.join("jsonfilter").with_extension(EXE_EXTENSION);
    let program = fs::read(build).with_context(|| build.display().to_string())?;
    fs::write(&copy, program)?;
    fs::set_permissions(&copy, build.metadata()?.permissions())?;
    Ok(copy)
}
