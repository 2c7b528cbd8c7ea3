//! Warnings that sum up a whole search. Each is given once, however many records or files it is for.

mod array_paths;
mod compressed_copies;
mod container_text;
mod cut_strings;
mod files_without_records;
mod left_out;
mod linked_directories;
mod missed_window;
mod missed_word;
mod names;
mod no_object;
mod unpacked_archives;

use std::mem;
use std::path::{Path, PathBuf};

use jsonfilter::{Notice, Summary};

use self::array_paths::ArrayPaths;
use self::compressed_copies::CompressedCopies;
use self::container_text::ContainerText;
use self::cut_strings::CutStrings;
use self::files_without_records::FilesWithoutRecords;
use self::left_out::{LeftOut, Missing};
use self::linked_directories::LinkedDirectories;
use self::missed_window::MissedWindow;
use self::missed_word::MissedWord;
use self::no_object::NoObject;
use self::unpacked_archives::UnpackedArchives;
use crate::cli::request::{QueryConfig, Request};
use crate::cli::warner::Warner;
use crate::cli::warning_timer::WarningTimer;

/// The default is for an LDAP search, which has none of the options that most of these are about.
#[derive(Default)]
pub struct Warnings {
    pub files_without_records: FilesWithoutRecords,
    pub container_text: ContainerText,
    pub linked_directories: LinkedDirectories,
    pub missed_word: MissedWord,
    compressed_copies: CompressedCopies,
    unpacked_archives: UnpackedArchives,
    /// The last archive in which there were records.
    last_archive: Option<PathBuf>,
    array_paths: Option<ArrayPaths>,
    cut_strings: Option<WarningTimer<CutStrings>>,
    no_object: Option<WarningTimer<NoObject>>,
    left_out: Option<WarningTimer<LeftOut>>,
    missed_window: MissedWindow,
}

impl Warnings {
    pub fn new(Request { query, words, .. }: &Request, gives_hints: bool) -> Warnings {
        Warnings {
            array_paths: query.records.clone().filter(|_| gives_hints).map(ArrayPaths::new),
            cut_strings: query.inside.clone().map(|path| WarningTimer::new(CutStrings::new(path))),
            no_object: query.inside.clone().map(|path| WarningTimer::new(NoObject::new(path))),
            left_out: Some(WarningTimer::new(LeftOut::new(query.clone()))),
            missed_word: MissedWord::new(words.clone()),
            ..Warnings::default()
        }
    }

    pub fn start_input(&self) {
        self.left_out.iter().for_each(|timer| timer.lock().start_input());
    }

    /// Takes note that there were records at `path`, which may be within an `archive`.
    pub fn add_input(&mut self, path: &Path, archive: Option<&Path>) {
        match archive {
            None => self.unpacked_archives.add_file(path),
            Some(archive) if self.last_archive.as_deref() != Some(archive) => {
                self.last_archive = Some(archive.to_owned());
                self.unpacked_archives.add_archive(archive);
                self.compressed_copies.add(archive);
            }
            Some(_) => {}
        }
        self.compressed_copies.add(path);
    }

    /// Takes note of a `notice` about the input at `path`.
    pub fn add(&mut self, notice: Notice, path: &Path) {
        match notice {
            Notice::CutInside { line, strings, .. } if let Some(timer) = &self.cut_strings => {
                timer.lock().add(strings, path, line);
            }
            Notice::NoObjectInside { records, .. } if let Some(timer) = &self.no_object => {
                timer.lock().add(records);
            }
            Notice::WordInText { line, .. } if let Some(timer) = &self.no_object => {
                timer.lock().add_word(path, line);
            }
            Notice::NothingAtPath { arrays, .. } if let Some(paths) = &mut self.array_paths => {
                paths.add(arrays);
            }
            Notice::LeftOut {
                line,
                records,
                json,
                lack_time,
                lack_level,
                lack_message,
                is_text,
                cause,
                ..
            } if let Some(timer) = &self.left_out => {
                let missing = [
                    (lack_time, Missing::Time),
                    (lack_level, Missing::Level),
                    (lack_message, Missing::Message),
                ];
                for (_, missing) in missing.into_iter().filter(|(is_missing, _)| *is_missing) {
                    match is_text {
                        true => timer.lock().add_text(missing, records, path, line),
                        false => timer.lock().add((missing, cause), records, json, path, line),
                    }
                }
            }
            Notice::OutsideWindow { earliest, latest, .. } => {
                self.missed_window.add(earliest, latest);
            }
            _ => {}
        }
    }

    /// Those that a search which follows its inputs gives at a pause. They are not given again, unless
    /// they are of other files.
    pub fn take_at_pause(
        &mut self,
        is_first: bool,
        summary: &Summary,
        operands: &[PathBuf],
    ) -> Vec<String> {
        let mut warnings = if is_first { self.of_records().collect() } else { Vec::new() };
        (self.compressed_copies, self.unpacked_archives) = Default::default();
        warnings.extend(mem::take(&mut self.linked_directories).warning(operands));
        warnings.extend(self.container_text.take_first_warning(self.missed_word.advice()));
        warnings.extend(mem::take(&mut self.files_without_records).warning());
        let array_paths = self.array_paths.as_ref().and_then(|it| it.warning(summary));
        self.array_paths.take_if(|_| array_paths.is_some());
        warnings.into_iter().chain(array_paths).collect()
    }

    /// The search is about to wait for input, perhaps for ever.
    pub fn pause(&mut self, warner: &Warner) {
        self.cut_strings.iter_mut().for_each(|it| it.start_if(CutStrings::has_unreported, warner));
        self.no_object.iter_mut().for_each(|it| it.start_if(NoObject::has_unreported, warner));
        self.left_out.iter_mut().for_each(|it| it.start_if(LeftOut::has_unreported, warner));
    }

    pub fn note_progress(&self) {
        self.cut_strings.iter().for_each(WarningTimer::note_progress);
        self.no_object.iter().for_each(WarningTimer::note_progress);
        self.left_out.iter().for_each(WarningTimer::note_progress);
    }

    /// Those which say that the output may lack records, or have some twice.
    pub fn of_records(&self) -> impl Iterator<Item = String> {
        let cut_strings = self.cut_strings.as_ref().and_then(|it| it.lock().take_warning());
        let left_out = self.left_out.iter().flat_map(|it| it.lock().take_warnings());
        let copies =
            self.compressed_copies.warning().into_iter().chain(self.unpacked_archives.warning());
        cut_strings.into_iter().chain(left_out).chain(copies)
    }

    /// Those about what was not searched in the inputs. `summary` is of all the inputs.
    pub fn of_inputs(&self, summary: &Summary) -> impl Iterator<Item = String> {
        let array_paths = self.array_paths.as_ref().and_then(|it| it.warning(summary));
        let files_without_records = self.files_without_records.warning();
        [self.container_text.warning(self.missed_word.advice()), files_without_records, array_paths]
            .into_iter()
            .flatten()
    }

    /// The one about records with no object inside. `needs_reason` says that nothing was selected,
    /// and that no other warning has said why.
    pub fn of_inside(&self, has_read_all: bool, needs_reason: bool) -> Option<String> {
        self.no_object.as_ref()?.lock().take_warning(has_read_all, needs_reason)
    }

    /// A hint, if some records matched but lay outside the window of time.
    pub fn window_hint(&self, query: &QueryConfig) -> Option<String> {
        self.missed_window.hint(query)
    }
}
