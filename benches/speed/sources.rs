//! Archives and `--follow`, on the generated `logs`.

use std::fs::{self, File};
use std::io::{BufRead, BufReader, Write};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};

use crate::case::{Case, Outcome};
use crate::data::{self, logs, shapes};
use crate::measure::race;
use crate::options::Options;
use crate::query::Kind;
use crate::table::{heading, mebibytes};
use crate::tool::Installed;

pub fn print(jsonfilter: &Installed, options: &Options) -> Result<()> {
    let (file, rare) =
        (logs::DATASET.prepare(options)?, logs::DATASET.query(Kind::Rare).expression());
    let ours = |path: &_, flags: &[&str]| jsonfilter.on(path, &[flags, &[&rare]].concat());
    let gzip = data::cache(shapes::split(&file.path, 1, true)?, options)?;
    let tgz = |members| -> Result<Case> {
        let path = data::cache(shapes::tgz(&shapes::split(&file.path, members, false)?)?, options)?;
        Ok(Case::new(format!("a `.tgz` of {members}"), &file, ours(&path, &[]))
            .against("one `.gz`", ours(&gzip, &[])))
    };
    // Following ends at the last match. Those are spread evenly, so that is near the end of the file.
    let matches = ours(&file.path, &[]).run()?.lines.to_string();
    let follow = Case::new(
        "the first pass of `--follow`",
        &file,
        ours(&file.path, &["--follow", "-m", &matches]),
    )
    .against("a plain search", ours(&file.path, &[]));

    heading(
        "Archives and following, with a rare equality on `logs`",
        &["case", "against", "MB/s", "MB/s against", "ratio"],
        2,
    );
    for case in [tgz(1)?, tgz(2000)?, follow] {
        if let Some(Outcome { rival, figures, .. }) = case.run(options)? {
            println!("| {} | {rival} | {figures} |", case.name);
        }
    }
    let many = ours(&data::cache(shapes::tar_of_lines(&file.path, 100_000)?, options)?, &[]);
    let (memory, time) = (mebibytes(many.peak_memory()?), race(&[many], options)?[0].time);
    println!("\nA tar file of 100,000 members takes {time:.2?} and {memory} MiB.");
    if cfg!(target_os = "linux") { print_idle_files(jsonfilter) } else { Ok(()) }
}

/// What it costs to follow files that do not change, and how long a write to one then takes to show.
fn print_idle_files(jsonfilter: &Installed) -> Result<()> {
    const FILES: usize = 1000;
    const WRITES: usize = 50;
    const WATCHED: Duration = Duration::from_secs(10);
    let folder = tempfile::tempdir_in(data::directory()?)?;
    let path = |number: usize| folder.path().join(format!("{number}.log"));
    (0..FILES).try_for_each(|number| fs::write(path(number), format!("{{\"n\":{number}}}\n")))?;
    let mut child = jsonfilter.on(folder.path(), &["--follow", "*"]).spawn()?;
    let mut lines = BufReader::new(child.stdout.take().context("no pipe")?).lines();
    lines.nth(FILES - 1).context("it has ended")??;

    let process = format!("/proc/{}", child.id());
    let busy = || -> Result<Duration> {
        let of_thread = |task: fs::DirEntry| {
            fs::read_to_string(task.path().join("schedstat"))
                .ok()?
                .split(' ')
                .next()?
                .parse::<u64>()
                .ok()
        };
        Ok(Duration::from_nanos(
            fs::read_dir(format!("{process}/task"))?.flatten().filter_map(of_thread).sum(),
        ))
    };
    let before = busy()?;
    thread::sleep(WATCHED);
    let share = 100.0 * (busy()? - before).div_duration_f64(WATCHED);
    let descriptors = fs::read_dir(format!("{process}/fd"))?.count();

    let mut longest = Duration::ZERO;
    for write in 0..WRITES {
        // Each write comes at another moment between two polls.
        thread::sleep(Duration::from_millis(4 * write as u64));
        File::options().append(true).open(path(write * FILES / WRITES))?.write_all(b"{}\n")?;
        let written = Instant::now();
        lines.next().context("it has ended")??;
        longest = longest.max(written.elapsed());
    }
    child.kill()?;
    child.wait()?;
    println!(
        "Following {FILES} idle files takes {share:.1}% of a core and {descriptors} descriptors. \
         The slowest of {WRITES} writes shows after {longest:.0?}."
    );
    Ok(())
}
