//! Finding the parts of a valid record's text that are to be cut out.
//!
//! The matcher's index is no help here. It has only the last of a repeated name, and none that merely
//! starts with a path and a dot.

use std::mem;
use std::ops::Range;
use std::sync::Arc;

use super::omission::{Omission, Sight};
use super::paths::{Paths, Step, Trail};
use crate::filter::Progress;
use crate::json::embedded::{self, Embedded};
use crate::json::reader::value_end;
use crate::json::{Run, skip_blank, string};
use crate::output::print::{Line, PrintError};

pub(in crate::output::print) struct Cutter {
    omission: Arc<Omission>,
    paths: Paths,
    /// For each object on the way to the value at hand, those that go on in it.
    trails: Vec<Trail>,
    /// In order. What is left without them is valid.
    cuts: Vec<Cut>,
    has_blanks: bool,
    /// What the record shows that the omission has not seen.
    sights: Vec<Sight>,
    name: Vec<u8>,
    held: Vec<u8>,
}

struct Cut {
    span: Range<usize>,
    is_in_string: bool,
}

/// Joins the members or elements that are cut side by side, and gives each run one of its commas.
#[derive(Default)]
struct CutRun {
    start: Option<usize>,
    /// The end of the last that is not cut.
    kept_end: Option<usize>,
}

impl CutRun {
    /// Returns any run that `item` ends, with the comma after it.
    #[inline(always)]
    fn add(&mut self, item: Range<usize>, is_cut: bool) -> Option<Range<usize>> {
        if is_cut {
            self.start.get_or_insert(item.start);
            return None;
        }
        self.kept_end = Some(item.end);
        Some(self.start.take()?..item.start)
    }

    /// Returns any run that reaches to the `end` of the last item, with the comma before it.
    #[inline(always)]
    fn finish(self, end: usize) -> Option<Range<usize>> {
        self.start.map(|start| self.kept_end.unwrap_or(start)..end)
    }
}

/// Where a value stands.
#[derive(Clone, Copy)]
struct Place {
    /// Its trails are those from this one on.
    first_trail: usize,
    /// How far it is on the way to the strings of JSON, unless it is off that way.
    inside: Option<Progress>,
    /// Whether it is in a member that is cut. It is still looked into, since that shows a path to be right.
    is_cut: bool,
}

impl Cutter {
    pub(in crate::output::print) fn new(omission: &Arc<Omission>) -> Cutter {
        let paths = Paths::new(omission);
        Cutter {
            omission: omission.clone(),
            trails: paths.start().collect(),
            paths,
            cuts: Vec::new(),
            has_blanks: false,
            sights: Vec::new(),
            name: Vec::new(),
            held: Vec::new(),
        }
    }

    /// Goes through the object `json`. The other methods then tell of that.
    #[inline]
    pub(in crate::output::print) fn find_cuts(&mut self, json: &[u8]) {
        self.cuts.clear();
        self.sights.clear();
        self.has_blanks = false;
        let inside = self.paths.start_inside();
        self.object(json, 0, Place { first_trail: 0, inside, is_cut: false });
        self.cuts.sort_unstable_by_key(|cut| cut.span.start);
    }

    /// Whether it had no white space and no comments between its tokens.
    pub(super) fn was_compact(&self) -> bool {
        !self.has_blanks
    }

    /// The cuts that lie within strings, or else the others.
    pub(in crate::output::print) fn cuts(
        &self,
        in_strings: bool,
    ) -> impl Iterator<Item = Range<usize>> {
        self.cuts.iter().filter(move |it| it.is_in_string == in_strings).map(|it| it.span.clone())
    }

    /// Appends `json` without the cuts.
    #[inline]
    pub(super) fn write_rest(&self, json: &[u8], out: &mut Vec<u8>) {
        write_without(json, self.cuts.iter().map(|cut| cut.span.clone()), out);
    }

    /// Appends `json` without the cuts that lie within strings.
    pub(in crate::output::print) fn write_with_strings_cut(&self, json: &[u8], out: &mut Vec<u8>) {
        write_without(json, self.cuts(true), out);
    }

    #[inline]
    pub(super) fn note(&mut self, sight: Sight) {
        if !self.omission.has_seen(sight) && !self.sights.contains(&sight) {
            self.sights.push(sight);
        }
    }

    /// Tells the omission what the record has shown. A worker must leave that to delivery.
    #[inline]
    pub(in crate::output::print) fn confirm(&self, line: &Line) -> Result<(), PrintError> {
        if !self.sights.is_empty() && line.is_on_worker() {
            return Err(PrintError::LeftToDelivery);
        }
        self.sights.iter().for_each(|&sight| self.omission.see(sight));
        Ok(())
    }

    /// The same for a line of text.
    pub(in crate::output::print) fn pass_text(&mut self, line: &Line) -> Result<(), PrintError> {
        self.sights.clear();
        self.note(Sight::Text);
        self.confirm(line)
    }

    /// Like the rest, this takes the offset at which its value starts, and returns that of its end.
    fn object(&mut self, json: &[u8], start: usize, place: Place) -> usize {
        let mut run = CutRun::default();
        let (mut at, mut end) = (self.next_token(json, start + 1), 0);
        while json[at] == b'"' {
            let stop = Run::Undotted.end(json, at + 1);
            let is_simple = json[stop] == b'"';
            let name = at + 1..if is_simple { stop } else { string_end(json, at) - 1 };
            let colon = self.next_token(json, name.end + 1);
            let value = self.next_token(json, colon + 1);
            let is_passed = is_simple
                && !self.paths.may_have(&json[name.clone()])
                && (!self.paths.has_star
                    || place.inside.is_none() && !b"{[".contains(&json[value]));
            let is_cut;
            (end, is_cut) = match is_passed {
                true => (self.skip(json, value), false),
                false => self.member(json, (name, is_simple), value, place),
            };
            self.cut(run.add(at..end, is_cut), place);
            at = self.next_item(json, end);
        }
        self.cut(run.finish(end), place);
        at + 1
    }

    /// A simple name has no dot and no escape. This also returns whether the member is cut.
    #[inline(never)]
    fn member(
        &mut self,
        json: &[u8],
        (name, is_simple): (Range<usize>, bool),
        value: usize,
        place: Place,
    ) -> (usize, bool) {
        let (name, first_trail) = (&json[name], self.trails.len());
        let (is_cut, inside) = if is_simple {
            self.enter(|| std::iter::once(name), place)
        } else {
            let mut buffer = mem::take(&mut self.name);
            let name = string::unescaped(name, &mut buffer);
            let entered = self.enter(|| name.split(|&byte| byte == b'.'), place);
            self.name = buffer;
            entered
        };
        if self.trails.len() == first_trail {
            return (self.skip(json, value), is_cut);
        }
        let end =
            self.value(json, value, Place { first_trail, inside, is_cut: is_cut || place.is_cut });
        self.trails.truncate(first_trail);
        (end, is_cut)
    }

    /// Adds the trails that go on in the member whose name has these `pieces`. Returns whether any path
    /// ends at it, and the [`inside`](Place::inside) of its value.
    #[inline(always)]
    fn enter<'a, I: Iterator<Item = &'a [u8]>>(
        &mut self,
        pieces: impl Fn() -> I,
        place: Place,
    ) -> (bool, Option<Progress>) {
        let mut is_cut = false;
        for trail in place.first_trail..self.trails.len() {
            let mut arrived = None;
            self.paths.follow(self.trails[trail], pieces(), |step| match step {
                Step::Arrives(number) => arrived = Some(number),
                Step::GoesOn(trail) => self.trails.push(trail),
            });
            if let Some(number) = arrived {
                is_cut = true;
                self.note(Sight::Member(number));
            }
        }
        (is_cut, place.inside.and_then(|progress| self.paths.follow_inside(progress, pieces())))
    }

    fn value(&mut self, json: &[u8], start: usize, place: Place) -> usize {
        match json[start] {
            b'{' => self.object(json, start, place),
            b'[' if self.trails[place.first_trail..]
                .iter()
                .any(|&it| self.paths.is_at_index(it)) =>
            {
                self.indexed_array(json, start, place)
            }
            b'[' => {
                let mut at = self.next_token(json, start + 1);
                while json[at] != b']' {
                    let end = if json[at] == b',' { at + 1 } else { self.value(json, at, place) };
                    at = self.next_token(json, end);
                }
                at + 1
            }
            b'"' if place.inside.is_some_and(|progress| self.paths.is_inside(progress)) => {
                self.string_of_json(json, start, place)
            }
            _ => self.skip(json, start),
        }
    }

    /// For an array of which some path picks an element.
    #[inline(never)]
    fn indexed_array(&mut self, json: &[u8], start: usize, place: Place) -> usize {
        let first = self.next_token(json, start + 1);
        let (mut at, mut length) = (first, 0);
        while json[at] != b']' {
            let end = self.skip(json, at);
            (at, length) = (self.next_item(json, end), length + 1);
        }
        let (mut run, mut at, mut end) = (CutRun::default(), first, 0);
        for element in 0..length {
            let (first_trail, mut is_cut) = (self.trails.len(), false);
            for trail in place.first_trail..first_trail {
                match self.paths.follow_element(self.trails[trail], element, length) {
                    Some(Step::Arrives(number)) => {
                        is_cut = true;
                        self.note(Sight::Member(number));
                    }
                    Some(Step::GoesOn(trail)) => self.trails.push(trail),
                    None => {}
                }
            }
            end = self.value(
                json,
                at,
                Place { first_trail, is_cut: is_cut || place.is_cut, ..place },
            );
            self.trails.truncate(first_trail);
            self.cut(run.add(at..end, is_cut), place);
            at = self.next_item(json, end);
        }
        self.cut(run.finish(end), place);
        at + 1
    }

    /// Cuts within the string's spelling, so that the rest of it stays as it was.
    #[inline(never)]
    fn string_of_json(&mut self, json: &[u8], start: usize, place: Place) -> usize {
        let (end, mut buffer) = (string_end(json, start), mem::take(&mut self.held));
        let text = string::unescaped(&json[start + 1..end - 1], &mut buffer);
        let check = |start| value_end(text, start).map(|end| (start, end));
        let (kept, sight) = match embedded::in_string(text, self.omission.allow_prefix, check) {
            Embedded::Object(object) => {
                let (first, had_blanks) = (self.cuts.len(), self.has_blanks);
                self.object(text, object, Place { inside: None, ..place });
                self.has_blanks = had_blanks;
                respell(&mut self.cuts[first..], json, start + 1);
                (&text[..object], Sight::Prefix)
            }
            _ => (text, Sight::Text),
        };
        if !place.is_cut && !kept.trim_ascii().is_empty() {
            self.note(sight);
        }
        self.held = buffer;
        end
    }

    #[inline(always)]
    fn cut(&mut self, span: Option<Range<usize>>, place: Place) {
        if let Some(span) = span.filter(|_| !place.is_cut) {
            self.cuts.push(Cut { span, is_in_string: false });
        }
    }

    /// The start of the next member or element after one's `end`, or else the closing bracket.
    #[inline(always)]
    fn next_item(&mut self, json: &[u8], end: usize) -> usize {
        let at = self.next_token(json, end);
        if json[at] == b',' { self.next_token(json, at + 1) } else { at }
    }

    #[inline(always)]
    fn skip(&mut self, json: &[u8], start: usize) -> usize {
        match json[start] {
            b'"' => string_end(json, start),
            b'{' | b'[' => self.skip_container(json, start),
            _ => Run::Word.end(json, start),
        }
    }

    #[inline(never)]
    fn skip_container(&mut self, json: &[u8], start: usize) -> usize {
        let (mut at, mut depth) = (start + 1, 1);
        while depth > 0 {
            at = self.next_token(json, at);
            depth += i32::from(b"[{".contains(&json[at])) - i32::from(b"]}".contains(&json[at]));
            at = if json[at] == b'"' { string_end(json, at) } else { at + 1 };
        }
        at
    }

    #[inline(always)]
    fn next_token(&mut self, json: &[u8], at: usize) -> usize {
        if !matches!(json[at], 0..=b' ' | b'#' | b'/') {
            return at;
        }
        self.has_blanks = true;
        skip_blank(json, at)
    }
}

#[inline(always)]
fn string_end(json: &[u8], start: usize) -> usize {
    let mut at = Run::Unescaped.end(json, start + 1);
    while json[at] != b'"' {
        at = Run::Unescaped.end(json, at + 2);
    }
    at + 1
}

/// Moves `cuts` from the characters of a string to its spelling, which starts at `start` in `json`.
fn respell(cuts: &mut [Cut], json: &[u8], start: usize) {
    cuts.sort_unstable_by_key(|cut| cut.span.start);
    let (mut characters, mut spelled) = (0, start);
    let mut spell = |offset: usize| {
        spelled += string::spelled_offset(&json[spelled..], offset - characters);
        characters = offset;
        spelled
    };
    for cut in cuts {
        *cut = Cut { span: spell(cut.span.start)..spell(cut.span.end), is_in_string: true };
    }
}

#[inline]
fn write_without(json: &[u8], cuts: impl Iterator<Item = Range<usize>>, out: &mut Vec<u8>) {
    let mut from = 0;
    for cut in cuts {
        out.extend_from_slice(&json[from..cut.start]);
        from = cut.end;
    }
    out.extend_from_slice(&json[from..]);
}
