//! Indexing a valid record anew, to ask what was not asked of it when it was judged.

use std::ops::Range;

use super::compile::Condition;
use super::follow::{Walker, for_one_or_many};
use super::highlight::Highlights;
use super::indexer::Indexer;
use super::leaves::{Leaf, LeafWalker};
use super::narrower::Narrower;
use super::picker::Picker;
use super::picks::{Picked, Picks};
use super::plan::Plan;
use super::rules;
use super::scratch::Scratch;
use super::text_line::with_line;
use super::{Extras, Settings};
use crate::json::JsonStyle;
use crate::json::reader::value_end;
use crate::logger::{LevelGuess, Outside};
use crate::scan::{Item, Shape};

/// One thread's, with the buffers that it reuses from record to record.
pub(crate) struct Rereader {
    root: Condition,
    /// Whether the names of the rules that a record meets are among its fields.
    picks_rules: bool,
    has_own_tests: bool,
    narrower: Option<Narrower>,
    picker: Option<Picker>,
    picks: Picks,
    leaves: LeafWalker,
    indexer: Indexer,
    scratch: Scratch,
    inside: Option<Walker>,
    /// The last record, with the objects that its strings hold in their place.
    opened: Vec<u8>,
    highlights: Vec<Range<usize>>,
}

/// A record as a log line shows it.
pub(crate) struct LogRecord<'a> {
    /// Its object, as UTF-8 with no comments. The offsets in the rest are within this.
    pub(crate) json: &'a [u8],
    pub(crate) picked: Picked<'a>,
    pub(crate) highlights: &'a [Range<usize>],
}

impl Rereader {
    pub(super) fn new(plan: &Plan, settings: Settings, extras: &Extras) -> Rereader {
        let names = plan.names.completed().sieve(&extras.names);
        Rereader {
            root: plan.root.clone(),
            picks_rules: extras.picks_rules,
            has_own_tests: plan.has_own_tests,
            narrower: extras.narrower.clone(),
            picker: extras.picker.clone(),
            picks: Picks::default(),
            leaves: LeafWalker::new(plan.inside.as_ref()),
            indexer: Indexer::new(settings.simd, names.clone()),
            scratch: Scratch::new(settings, names),
            inside: plan.inside.as_ref().map(Walker::new),
            opened: Vec::new(),
            highlights: Vec::new(),
        }
    }

    /// Gives the records that are read next a time, for those that have none of their own.
    pub(crate) fn set_outside(&mut self, outside: Outside) {
        self.scratch.own.outside_time = outside.time;
    }

    pub(crate) fn set_file_name(&mut self, name: &str) {
        name.clone_into(&mut self.scratch.file_name);
    }

    /// The first level since the last call that was read from a number by a guess.
    pub(crate) fn take_level_guess(&mut self) -> Option<LevelGuess> {
        self.scratch.own.guess.take()
    }

    /// Sets `spans` to the values that made `json` match, in order.
    pub(crate) fn highlights(&mut self, json: &[u8], spans: &mut Vec<Range<usize>>) {
        spans.clear();
        self.scratch.cut_strings = 0;
        let mut highlights = Highlights(spans);
        let highlight = |object: Item| highlights.find(&self.root, object, &mut self.scratch);
        if self.indexer.object_at(json, 0, highlight).is_ok_and(|read| read.was_tidied) {
            highlights.carry_over(&self.indexer.tidied, json);
        }
    }

    /// The values of the fields in `json`, unless they are too large.
    pub(crate) fn pick(&mut self, json: &[u8], is_highlighted: bool) -> Option<Picked<'_>> {
        let Rereader { root, narrower, picker, picks, indexer, scratch, picks_rules, .. } = self;
        let picker = picker.as_ref()?;
        picks.clear();
        scratch.cut_strings = 0;
        let timed = narrower.as_ref().filter(|it| it.narrowing.needs_time());
        let pick = |record: Item| {
            let time = timed.and_then(|it| it.judge(root, record, scratch).1.in_window);
            if *picks_rules {
                rules::judge(root, narrower.as_ref(), record, scratch);
            }
            picker.pick(record, 0, is_highlighted.then_some(root), scratch, picks);
            picks.set_time(0, time);
        };
        indexer.object_at(json, 0, pick).ok()?;
        picks.in_order()(0)
    }

    /// The values of the fields for a `line` of text.
    pub(crate) fn pick_text(&mut self, line: &[u8], outside: Outside) -> Option<Picked<'_>> {
        self.picks.clear();
        if self.picks_rules {
            let Rereader { root, has_own_tests, indexer, scratch, .. } = self;
            _ = with_line(
                (line, outside),
                *has_own_tests,
                indexer,
                scratch,
                |line, empty, scratch| rules::judge_line(root, line, empty, scratch),
            );
        }
        let line = String::from_utf8_lossy(line);
        self.picker.as_ref()?.pick_text(
            line.as_bytes(),
            outside,
            &mut self.scratch,
            &mut self.picks,
        );
        self.picks.in_order()(0)
    }

    /// `json` for a log line, unless the values of its fields are too large.
    pub(crate) fn log_record<'a>(
        &'a mut self,
        json: &'a [u8],
        is_highlighted: bool,
    ) -> Option<LogRecord<'a>> {
        let is_opened = self.open_strings(json);
        let Rereader { root, picker, picks, indexer, scratch, opened, highlights, .. } = self;
        let (picker, json) = (picker.as_ref()?, if is_opened { &opened[..] } else { json });
        picks.clear();
        highlights.clear();
        let read = indexer.object_at(json, 0, |record| {
            if self.picks_rules {
                rules::judge(root, self.narrower.as_ref(), record, scratch);
            }
            picker.pick(record, 0, is_highlighted.then_some(root), scratch, picks);
            if is_highlighted {
                Highlights(highlights).find(root, record, scratch);
            }
        });
        let json = if read.ok()?.was_tidied { &indexer.tidied } else { json };
        Some(LogRecord { json, picked: picks.in_order()(0)?, highlights })
    }

    /// Copies `json` with each string that is looked inside replaced by its object. One with a prefix
    /// stays, or that would be lost. Returns false if the copy is not to be used.
    fn open_strings(&mut self, json: &[u8]) -> bool {
        let Rereader { inside: Some(path), indexer, scratch, opened, .. } = self else {
            return false;
        };
        let read = indexer.object_at(json, 0, |record| {
            let (text, mut copied) = (record.json(), 0);
            opened.clear();
            path.for_each(record, scratch, |value, scratch| {
                for_one_or_many(value, |one| {
                    let Shape::String(string) = one.shape() else { return };
                    let held = string.characters(&mut scratch.unescaped).trim_ascii();
                    if held.starts_with(b"{") && value_end(held, 0) == Ok(held.len()) {
                        opened.extend_from_slice(&text[copied..one.start()]);
                        JsonStyle::Compact.write(held, opened);
                        copied = one.any_span().end;
                    }
                });
            });
            opened.extend_from_slice(&text[copied..]);
            copied > 0
        });
        // Together they may nest too deeply.
        read.is_ok_and(|read| read.outcome) && value_end(opened, 0).is_ok()
    }

    pub(crate) fn visit_leaves(&mut self, json: &[u8], mut visit: impl FnMut(Leaf)) {
        let walk = |record: Item| self.leaves.walk(record, &mut self.scratch, &mut visit);
        _ = self.indexer.object_at(json, 0, walk);
    }
}
