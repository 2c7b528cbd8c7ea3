//! Seeded histories of writes and rotations, on a disk and a clock that are made up. All the rest of the
//! search is real.

mod disk;
mod history;

use std::collections::HashMap;
use std::io;
use std::ops::ControlFlow::{self, Continue};
use std::sync::{Arc, Mutex};
use std::time::{Duration, SystemTime};

use fastrand::Rng;

use self::disk::{FakeDisk, Key};
use self::history::World;
use super::Follow;
use super::follower::Follower;
use super::open_files::OpenFiles;
use super::tracker::Tracker;
use crate::Matcher;
use crate::search::{InvalidRecord, Record, Search, Searcher, Sink};

const POLL: Duration = Duration::from_millis(50);

struct Run {
    disk: FakeDisk,
    search: Search,
    most_open: usize,
    /// The last line that was printed of each text.
    last_lines: HashMap<(Key, u32), u64>,
}

/// The numbers and lines of the records in one turn, and the lines of the invalid ones.
#[derive(Default)]
struct Printed(Vec<(u64, u64)>, Vec<u64>);

impl Sink for Printed {
    fn selected(&mut self, record: &Record<'_>) -> io::Result<ControlFlow<()>> {
        let json: serde_json::Value = serde_json::from_slice(record.bytes())?;
        self.0.push((json["n"].as_u64().unwrap(), record.line()));
        Ok(Continue(()))
    }

    fn invalid(&mut self, record: &InvalidRecord<'_>) -> io::Result<ControlFlow<()>> {
        self.1.push(record.line());
        Ok(Continue(()))
    }
}

impl Run {
    fn new(world: World, most_open: usize) -> Run {
        let disk = FakeDisk(Arc::new(Mutex::new(world)));
        let searcher = Searcher::new(Matcher::new(&"n exists".parse().unwrap())).threads(1);
        let mut run = Run {
            disk: disk.clone(),
            search: searcher.follow(Follow::new()),
            most_open,
            last_lines: HashMap::new(),
        };
        assert!(run.search.next_input().is_none());
        *run.follower() = Follower::new(Tracker::new(OpenFiles::new(Box::new(disk), most_open)));
        run
    }

    fn follower(&mut self) -> &mut Follower {
        &mut self.search.poller.as_mut().unwrap().get_mut().unwrap().follower
    }

    fn world(&self) -> std::sync::MutexGuard<'_, World> {
        self.disk.0.lock().unwrap()
    }

    fn start(&mut self, at_ends: bool) -> Result<(), String> {
        let listed = self.list();
        self.follower().start(&listed, SystemTime::UNIX_EPOCH, at_ends);
        self.take_turns()
    }

    fn poll(&mut self, after: Duration) -> Result<(), String> {
        self.world().files.now += after;
        let (listed, now) = (self.list(), self.world().files.now);
        self.world().story.push(format!("poll at {now:?}"));
        self.follower().poll(&listed, after);
        self.take_turns()
    }

    fn list(&self) -> Vec<super::disk::Listed> {
        let world = self.world();
        world.files.list(|path| world.is_operand(path))
    }

    fn take_turns(&mut self) -> Result<(), String> {
        while let Some(turn) = self.search.next_input() {
            let (path, mut printed) = (turn.path().to_owned(), Printed::default());
            turn.search(&mut printed).map_err(|error| format!("{path:?}: {error}"))?;
            let mut world = self.disk.0.lock().unwrap();
            // Half a first line can be the start of any file, so it may be reported though a copy ends it.
            let is_cut = |line| world.records.values().any(|it| it.may_be_lost && it.line == line);
            if let Some(line) = printed.1.iter().find(|&&line| line > 1 && !is_cut(line)) {
                return Err(format!("{path:?} is invalid on line {line}"));
            }
            for (number, line) in printed.0 {
                world.story.push(format!("print {number} as of {path:?}"));
                let written = world.records.get_mut(&number).unwrap();
                written.times_printed += 1;
                let last_line = self.last_lines.insert(written.text, line);
                if written.times_printed > 1 || line != written.line || last_line >= Some(line) {
                    return Err(format!("{number} is repeated or out of place, on line {line}"));
                }
            }
        }
        let open = self.world().files.all.iter().filter(|it| it.times_open > 0).count();
        if open <= self.most_open { Ok(()) } else { Err(format!("{open} files are open")) }
    }

    fn play(&mut self, random: &mut Rng) -> Result<(), String> {
        (0..random.u8(..10)).for_each(|_| self.world().step(false));
        self.world().end_lines();
        let at_ends = random.u8(..4) == 0;
        self.world().records.values_mut().for_each(|it| it.times_printed += u32::from(at_ends));
        self.start(at_ends)?;
        self.world().calm = random.choice([None, Some(30), Some(4)]).unwrap();
        for _ in 0..40 {
            (0..random.choice([0, 1, 3, 10, 40]).unwrap()).for_each(|_| self.world().step(true));
            self.world().go_on();
            let pauses = random.u8(..5) == 0 && !self.world().is_busy();
            self.poll(if pauses { POLL * random.u32(..400) } else { POLL })?;
        }
        self.world().calm = None;
        while self.world().is_busy() {
            self.world().go_on();
            self.poll(POLL)?;
        }
        self.world().end_lines();
        (0..50).try_for_each(|_| self.poll(POLL * 10))?;

        let world = self.world();
        if let Some((number, _)) =
            world.records.iter().find(|(_, it)| it.times_printed == 0 && !it.may_be_lost)
        {
            return Err(format!("{number} is lost"));
        }
        match world.files.all.iter().position(|file| file.is_removed && file.times_open > 0) {
            Some(key) => Err(format!("{key} is removed, and still open")),
            None => Ok(()),
        }
    }
}

#[test]
fn each_record_is_printed_once_whatever_happens_to_its_file() {
    let seeds = std::env::var("JSONFILTER_SEEDS").map_or(3000, |it| it.parse().unwrap());
    let (mut records, mut failures) = (0, Vec::new());
    for seed in 0..seeds {
        let mut random = Rng::with_seed(seed);
        let mut run = Run::new(World::new(seed), random.choice([2, 200]).unwrap());
        if let Err(fault) = run.play(&mut random) {
            let story = &run.world().story;
            failures.push((story.len(), format!("seed {seed}: {fault}"), story.join("\n")));
        }
        records += run.world().records.len() as u64;
    }
    if let Some((_, fault, story)) = failures.iter().min() {
        panic!("{} histories fail. The shortest is that of {fault}\n{story}", failures.len());
    }
    assert!(records > 100 * seeds, "{records}");
}
