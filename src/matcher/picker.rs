//! Picking the values of some fields from a record's index.

use std::ops::Range;

use super::compile::Condition;
use super::follow::{Walker, for_one_or_many};
use super::highlight::Highlights;
use super::names::Names;
use super::own_picker::OwnPicker;
use super::picks::{Pick, PickedRecord, Picks};
use super::repeats::Repeats;
use super::rule_picker::RulePicker;
use super::scratch::Scratch;
use crate::filter::{Column, Fields, Route};
use crate::json::{JsonStyle, growth_limit};
use crate::logger::{Outside, Own};
use crate::scan::{Item, Shape, Spelling};
use crate::text::append_span;

/// Each pick takes more room than a small value, so past this many in a record they are kept few.
const MANY_PICKS: usize = 1000;

#[derive(Clone)]
pub(super) struct Picker {
    fields: Vec<Field>,
    /// The way to the strings of JSON that some fields go on into, and what is left of those.
    inside: Option<(Walker, Vec<Field>)>,
    opened: u32,
    own: Option<Box<OwnPicker>>,
    rules: Option<Box<RulePicker>>,
}

/// What is to be picked of each selected record.
pub(crate) struct Wanted {
    pub(crate) fields: Fields,
    /// So many of the first fields are counted by. Of an array, they get the elements, at any depth.
    pub(crate) opened: usize,
    /// What its heading is to have. If that is nothing, it has none.
    pub(crate) heading: Vec<Own>,
}

#[derive(Clone)]
struct Field {
    number: u32,
    walker: Walker,
    has_star: bool,
}

/// The picking of one record.
struct Picking<'a> {
    picks: &'a mut Picks,
    opened: u32,
    /// A `*` finds a value once more for each object around it, so its picks can dwarf the record.
    most_size: usize,
    /// The number of the record's first pick.
    first: usize,
    /// Whether values are picked in the order in which they are printed.
    may_join: bool,
    /// Once there are many picks, if they are for counting.
    repeats: Option<Box<Repeats>>,
}

/// Where an object stands in its record.
#[derive(Clone, Copy, Default)]
struct Setting {
    /// The offset of the string that holds it.
    string: Option<usize>,
    is_among_many: bool,
}

impl Picker {
    pub(super) fn new(
        wanted: &Wanted,
        own: Option<OwnPicker>,
        rules: Option<RulePicker>,
        inside: Option<&Route>,
        names: &mut Names,
    ) -> Picker {
        let compile = |(number, column): (u32, &Column)| {
            let Column::Path(route) = column else { return None };
            names.add_unfiltered(route);
            Some(Field { number, walker: Walker::new(route), has_star: route.star.is_some() })
        };
        let fields: Vec<Field> = (0..).zip(&wanted.fields.0).filter_map(compile).collect();
        let inside = inside.map(|path| {
            let rest = |it: &Field| Some(Field { walker: it.walker.past(path.names())?, ..*it });
            (Walker::new(path), fields.iter().filter_map(rest).collect::<Vec<_>>())
        });
        let inside = inside.filter(|(_, fields)| !fields.is_empty());
        Picker {
            fields,
            inside,
            opened: wanted.opened as u32,
            own: own.map(Box::new),
            rules: rules.map(Box::new),
        }
    }

    /// Adds the record with this `number` to `picks`, unless its values are too large.
    /// Those that made it pass any `condition` are highlighted.
    #[inline]
    pub(super) fn pick(
        &self,
        record: Item,
        number: u64,
        condition: Option<&Condition>,
        scratch: &mut Scratch,
        picks: &mut Picks,
    ) {
        let (before, most_size) = (picks.end(), picks.size() + growth_limit(record.json()));
        let (opened, first, may_join) = (self.opened, before.1, self.inside.is_none());
        let mut picking = Picking { picks, opened, most_size, first, may_join, repeats: None };
        picking.in_object(record, &self.fields, Setting::default(), condition, scratch);
        if let Some((path, fields)) = &self.inside {
            let inner = condition.and_then(|root| root.enter(record, scratch).inner());
            picking.in_strings(record, path, fields, inner, scratch);
            picks.values[before.1..].sort_by_key(|pick| (pick.field, pick.place));
        }
        if picks.size() > most_size {
            return picks.truncate(before);
        }
        if self.own.is_some() || self.rules.is_some() {
            self.own.iter().for_each(|own| own.pick(record, condition, scratch, picks));
            self.rules.iter().for_each(|rules| rules.pick(&scratch.rules, picks));
            picks.values[before.1..].sort_by_key(|pick| pick.field);
        }
        picks.records.push(PickedRecord {
            number,
            values: before.1..picks.values.len(),
            time: None,
        });
    }

    /// The same for a `line` of text, which has no members. It must be UTF-8.
    pub(super) fn pick_text(
        &self,
        line: &[u8],
        outside: Outside,
        scratch: &mut Scratch,
        picks: &mut Picks,
    ) {
        let first = picks.values.len();
        self.own.iter().for_each(|own| own.pick_text(line, outside, scratch, picks));
        if let Some(rules) = &self.rules {
            rules.pick(&scratch.rules, picks);
            picks.values[first..].sort_by_key(|pick| pick.field);
        }
        let values = first..picks.values.len();
        picks.records.push(PickedRecord { number: 0, values, time: outside.time });
    }
}

impl Picking<'_> {
    #[inline(always)]
    fn in_object(
        &mut self,
        object: Item,
        fields: &[Field],
        setting: Setting,
        condition: Option<&Condition>,
        scratch: &mut Scratch,
    ) {
        if let Some(condition) = condition {
            let highlights = Highlights::of(condition, object, scratch);
            return fields
                .iter()
                .for_each(|field| self.walk(object, field, setting, &highlights, scratch));
        }
        for field in fields {
            // Most fields are one name with a string or a number, which needs no walk.
            let name = field.walker.only_name();
            match name.map(
                #[inline(always)]
                |name| object.member(name.wtf8(), &mut scratch.unescaped),
            ) {
                Some(None) => {}
                Some(Some(value)) if !value.is_object() && !value.is_array() => {
                    let start = self.picks.json.len();
                    append_span(
                        value.text_onward(),
                        0..value.any_span().len(),
                        &mut self.picks.json,
                    );
                    self.list(value, field.number, setting, start);
                }
                _ => self.walk(object, field, setting, &[], scratch),
            }
        }
    }

    #[inline(never)]
    fn walk(
        &mut self,
        object: Item,
        field: &Field,
        setting: Setting,
        highlights: &[Range<usize>],
        scratch: &mut Scratch,
    ) {
        field.walker.for_each(object, scratch, |value, scratch| {
            let is_among_many =
                setting.is_among_many || field.has_star || scratch.arrays_crossed > 0;
            self.add(value, field.number, Setting { is_among_many, ..setting }, highlights);
        });
    }

    /// The objects that stand as such at `path` have been walked with the rest of the record.
    #[inline(never)]
    fn in_strings(
        &mut self,
        record: Item,
        path: &Walker,
        fields: &[Field],
        condition: Option<&Condition>,
        scratch: &mut Scratch,
    ) {
        path.for_each(record, scratch, |value, scratch| {
            let is_among_many = scratch.arrays_crossed > 0 || value.is_array();
            for_one_or_many(value, |one| {
                if let Shape::String(text) = one.shape() {
                    let setting = Setting { string: Some(one.start()), is_among_many };
                    self.in_string(text, fields, setting, condition, scratch);
                }
            });
        });
    }

    fn in_string(
        &mut self,
        text: Spelling,
        fields: &[Field],
        setting: Setting,
        condition: Option<&Condition>,
        scratch: &mut Scratch,
    ) {
        // Several objects in the text may be tried, and only the last can be the one that it holds.
        let before = self.picks.end();
        let found = scratch.in_string_again(text, |object, scratch| {
            self.take_back(before);
            self.in_object(object, fields, setting, condition, scratch);
        });
        if found.is_none() {
            self.take_back(before);
        }
    }

    fn add(&mut self, value: Item, field: u32, setting: Setting, highlights: &[Range<usize>]) {
        if self.picks.size() > self.most_size {
            return;
        } else if field < self.opened && value.is_array() {
            // Opened arrays are only counted, so they need no highlights.
            return value.children().for_each(|element| self.add(element, field, setting, &[]));
        }
        let joins_last = self.joins_last(field, setting);
        self.picks.json.extend(joins_last.then_some(b','));
        let (start, text) = (self.picks.json.len(), value.any_json());
        match text[0] {
            b'{' | b'[' => JsonStyle::Compact.write(text, &mut self.picks.json),
            _ => self.picks.json.extend_from_slice(text),
        }
        if field < self.opened
            && self.has_many()
            && !self
                .repeats
                .get_or_insert_default()
                .is_news(field as usize, &self.picks.json[start..])
        {
            return self.picks.json.truncate(start);
        }
        match self.picks.values.last_mut() {
            Some(last) if joins_last => last.json.end = self.picks.json.len(),
            _ => self.list(value, field, setting, start),
        }
        if !highlights.is_empty() {
            let mut own = Highlights::within(highlights, value.any_span());
            Highlights(&mut own).carry_over(text, &self.picks.json[start..]);
            self.picks
                .highlights
                .extend(own.iter().map(|highlight| start + highlight.start..start + highlight.end));
        }
    }

    /// Whether a value of `field` can be added to the last pick, since both go into one array.
    fn joins_last(&self, field: u32, setting: Setting) -> bool {
        self.may_join
            && field >= self.opened
            && setting.is_among_many
            && self.has_many()
            && self.picks.values.last().is_some_and(|it| it.field == field && it.is_among_many)
    }

    fn has_many(&self) -> bool {
        self.picks.values.len() > self.first + MANY_PICKS
    }

    /// Undoes the picks since `before`.
    fn take_back(&mut self, before: (usize, usize)) {
        if self.picks.end() != before {
            self.picks.truncate(before);
            self.repeats = None;
        }
    }

    /// Lists `value`, which has been written from `start` on.
    #[inline(always)]
    fn list(&mut self, value: Item, field: u32, setting: Setting, start: usize) {
        let (place, json) =
            (setting.string.unwrap_or(value.start()) as u32, start..self.picks.json.len());
        self.picks.values.push(Pick { field, place, json, is_among_many: setting.is_among_many });
    }
}
