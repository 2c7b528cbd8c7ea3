//! Programs that write numbered records, and all that rotation does to their files, one call at a time.

use std::collections::{BTreeMap, VecDeque};
use std::io::Write;
use std::path::PathBuf;
use std::time::Duration;

use fastrand::Rng;

use super::disk::{Files, Key};

pub(super) struct World {
    pub(super) files: Files,
    /// The plain model: every record that has been written, by its number.
    pub(super) records: BTreeMap<u64, Written>,
    /// What has happened, for a test that fails.
    pub(super) story: Vec<String>,
    /// Whether the operands are the files that are written to, and not their directories.
    pub(super) has_file_operands: bool,
    /// One in so many calls to the disk lets a program take a step.
    pub(super) calm: Option<u32>,
    programs: Vec<Program>,
    reuses_names: bool,
    /// The line that every file starts with, if any.
    banner: String,
    random: Rng,
}

pub(super) struct Written {
    /// The file that it was written to, and how often that had been truncated.
    pub(super) text: (Key, u32),
    pub(super) line: u64,
    /// It was written between a copy and a truncation.
    pub(super) may_be_lost: bool,
    pub(super) times_printed: u32,
}

struct Program {
    path: PathBuf,
    file: Key,
    truncations: u32,
    lines: u64,
    /// Where it writes, if it does not append.
    position: Option<usize>,
    half_line: Vec<u8>,
    is_copied: bool,
    old_files: Vec<Key>,
    /// What is left of the rotation at hand.
    calls: VecDeque<Call>,
}

#[derive(Debug)]
enum Call {
    Rename(Key),
    Create,
    Reopen,
    /// Like `cp`, this goes on until it meets the end of the file.
    Copy {
        to: Option<Key>,
        truncates: bool,
    },
    Truncate,
    Compress {
        from: Key,
        to: Option<Key>,
        written: usize,
    },
    Remove(Key),
}

impl World {
    pub(super) fn new(seed: u64) -> World {
        let mut random = Rng::with_seed(seed);
        let mut files = Files { keeps_creation_times: random.bool(), ..Files::default() };
        let mut program = |number| {
            let path = PathBuf::from(format!("{}/app{number}.log", random.u8(..2)));
            let (file, position) = (files.create(path.clone()), (random.u8(..4) == 0).then_some(0));
            let (half_line, old_files, calls) = Default::default();
            Program {
                path,
                file,
                truncations: 0,
                lines: 0,
                position,
                half_line,
                is_copied: false,
                old_files,
                calls,
            }
        };
        let programs = (0..1 + seed % 4).map(&mut program).collect();
        let banner = match random.u8(..4) {
            0 => format!("{{\"banner\":\"{}\"}}\n", "x".repeat(random.usize(..1500))),
            _ => String::new(),
        };
        let (has_file_operands, calm) = (random.u8(..4) == 0, None);
        World {
            files,
            records: BTreeMap::new(),
            story: Vec::new(),
            has_file_operands,
            calm,
            programs,
            reuses_names: random.bool(),
            banner,
            random,
        }
    }

    pub(super) fn is_operand(&self, path: &std::path::Path) -> bool {
        !self.has_file_operands || self.programs.iter().any(|it| it.path == path)
    }

    /// Whether a rotation is under way, so that not much time may pass.
    pub(super) fn is_busy(&self) -> bool {
        self.programs.iter().any(|it| !it.calls.is_empty())
    }

    pub(super) fn race(&mut self) {
        // More files make more calls, so without a limit a history could run away.
        if self.story.len() < 1500 && self.calm.is_some_and(|calm| self.random.u32(..calm) == 0) {
            self.step(true);
        }
    }

    /// Has some program do one thing.
    pub(super) fn step(&mut self, may_rotate: bool) {
        let index = self.random.usize(..self.programs.len());
        match self.random.u8(..10) {
            0..5 => self.write(index),
            5..9 => self.call(index),
            _ if may_rotate && self.programs[index].calls.is_empty() => self.plan(index),
            _ => {}
        }
    }

    /// No rotation stalls for long.
    pub(super) fn go_on(&mut self) {
        (0..self.programs.len()).for_each(|index| self.call(index));
    }

    pub(super) fn end_lines(&mut self) {
        (0..self.programs.len()).for_each(|index| self.end_line(index));
    }

    fn write(&mut self, index: usize) {
        if !self.programs[index].half_line.is_empty() {
            return self.end_line(index);
        }
        let (program, number) = (&mut self.programs[index], self.records.len() as u64);
        let banner = if program.lines == 0 { &self.banner[..] } else { "" };
        program.lines += 1 + u64::from(!banner.is_empty());
        // A file that differs from another only in its last few bytes can be taken for an early copy.
        let least = if self.banner.len() > 900 { 60 } else { 0 };
        let padding = self.random.choice([0, 0, 0, 30, 900]).unwrap().max(least);
        let mut line =
            format!("{banner}{{\"n\":{number},\"pad\":\"{:padding$}\"}}\n", "").into_bytes();
        // If all that was read of a file is in its next text too, nothing shows that it was truncated.
        if banner.is_empty() && self.random.u8(..4) == 0 {
            program.half_line = line.split_off(self.random.usize(1..line.len()));
        }
        let (text, may_be_lost) = ((program.file, program.truncations), program.is_copied);
        self.records
            .insert(number, Written { text, line: program.lines, may_be_lost, times_printed: 0 });
        self.story.push(format!(
            "write {number} to {}, less {}",
            program.file,
            program.half_line.len()
        ));
        self.append(index, line);
    }

    fn end_line(&mut self, index: usize) {
        let rest = std::mem::take(&mut self.programs[index].half_line);
        if !rest.is_empty() {
            self.story.push(format!("end the line in {}", self.programs[index].file));
            self.append(index, rest);
        }
    }

    fn append(&mut self, index: usize, bytes: Vec<u8>) {
        let program = &mut self.programs[index];
        let file = self.files.change(program.file);
        file.resize(program.position.unwrap_or(file.len()), 0);
        file.extend(bytes);
        program.position = program.position.and(Some(file.len()));
    }

    /// Keeps to what a reader can catch: no file comes and goes unseen, or goes with records unread.
    fn plan(&mut self, index: usize) {
        let program = &self.programs[index];
        let records =
            || self.records.values().filter(|it| it.text == (program.file, program.truncations));
        let is_known = records().any(|it| it.times_printed > 0);
        let may_rotate = is_known || !self.has_file_operands;
        let old = self.random.choice(&program.old_files).copied();
        let is_at_rest =
            |key: Key| self.files.all[key].modified + Duration::from_secs(3) < self.files.now;
        let is_read = || self.records.values().all(|it| it.times_printed > 0 || it.may_be_lost);
        // What no operand covers can be found only if it is the one step from what is known.
        let may_touch = |key| !self.has_file_operands || is_at_rest(key) && is_read();
        let calls = match (self.random.u8(..8), old) {
            (0 | 1, _) if may_rotate => {
                vec![Call::Rename(program.file), Call::Create, Call::Reopen]
            }
            (2 | 3, _) if may_rotate => {
                vec![Call::Copy { to: None, truncates: true }, Call::Truncate]
            }
            (4, Some(old)) if may_touch(old) && !self.files.all[old].bytes.starts_with(b"\x1f") => {
                vec![Call::Compress { from: old, to: None, written: 0 }, Call::Remove(old)]
            }
            (5, Some(old)) if may_touch(old) => vec![Call::Rename(old)],
            (6, Some(old)) if is_at_rest(old) && is_read() => vec![Call::Remove(old)],
            (7, _) if is_known && is_at_rest(program.file) => {
                vec![Call::Copy { to: None, truncates: false }]
            }
            _ => Vec::new(),
        };
        self.programs[index].calls = calls.into();
    }

    fn call(&mut self, index: usize) {
        let Some(call) = self.programs[index].calls.pop_front() else { return };
        if matches!(call, Call::Reopen | Call::Copy { .. } | Call::Truncate) {
            self.end_line(index);
        }
        let (program, files) = (&mut self.programs[index], &mut self.files);
        self.story.push(format!("{}: {call:?}", program.file));
        let name = program.path.with_extension(format!("log.0{}", self.story.len()));
        // Like logrotate, it may make room for the newest of the old files under the same name each time.
        let newest = |files: &mut Files| {
            let first = program.path.with_extension("log.1");
            if !self.reuses_names {
                return name.clone();
            } else if let Some(&key) = files.names.get(&first) {
                files.rename(key, name.clone());
            }
            first
        };
        let name = match call {
            Call::Rename(key) if key == program.file => newest(files),
            Call::Copy { to: None, .. } => newest(files),
            _ => name,
        };
        match call {
            Call::Rename(key) => files.rename(key, name),
            Call::Create => drop(files.create(program.path.clone())),
            Call::Reopen => {
                program.old_files.push(program.file);
                (program.file, program.lines) = (files.names[&program.path], 0);
                program.position = program.position.and(Some(0));
            }
            Call::Copy { to, truncates } => {
                let to = to.unwrap_or_else(|| files.create(name));
                let rest = files.all[program.file].bytes[files.all[to].bytes.len()..].to_vec();
                let length = if self.random.bool() { rest.len() } else { rest.len().div_ceil(2) };
                files.change(to).extend(&rest[..length]);
                if length < rest.len() {
                    program.calls.push_front(Call::Copy { to: Some(to), truncates });
                } else {
                    program.is_copied = truncates;
                    program.old_files.push(to);
                }
            }
            Call::Truncate => {
                files.change(program.file).clear();
                (program.truncations, program.lines, program.is_copied) =
                    (program.truncations + 1, 0, false);
            }
            Call::Compress { from, to, written } => {
                let mut packer =
                    flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
                packer.write_all(&files.all[from].bytes).unwrap();
                let (packed, to) =
                    (packer.finish().unwrap(), to.unwrap_or_else(|| files.create(name)));
                let end = if self.random.bool() {
                    packed.len()
                } else {
                    self.random.usize(written + 1..=packed.len())
                };
                files.change(to).extend(&packed[written..end]);
                match end < packed.len() {
                    true => program.calls.push_front(Call::Compress {
                        from,
                        to: Some(to),
                        written: end,
                    }),
                    false => program.old_files.push(to),
                }
            }
            Call::Remove(key) => {
                program.old_files.retain(|&old| old != key);
                files.remove(key);
            }
        }
    }
}
