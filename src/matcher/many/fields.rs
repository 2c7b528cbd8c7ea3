//! Finding in a record the fields that have questions, without trying each in turn.

use super::Subject;
use super::paths::PathTree;
use super::questions::{Field, Question};
use super::tables::{Answers, Tables};
use crate::filter::{Reading, Route, RouteStep};
use crate::matcher::follow::Walker;
use crate::matcher::names::Names;
use crate::matcher::own::OwnCheck;
use crate::matcher::scratch::Scratch;
use crate::matcher::texts::whole_text;
use crate::scan::Item;
use crate::text::{KeyMap, case};

/// Up to so many routes that are not plain are simply all followed.
const FEW_ROUTES: usize = 4;

/// Each number here is a place in `tables`.
#[derive(Default)]
pub(super) struct Fields {
    tables: Vec<Tables>,
    plain: PathTree,
    /// Routes that are followed in every record.
    walked: Vec<(Walker, usize)>,
    /// Those that are followed only in a record that has their last name, by its [key](key_of_name).
    by_last_name: KeyMap<Vec<(Walker, usize)>>,
    messages: Vec<(OwnCheck, usize)>,
    anywhere: Option<usize>,
}

impl Fields {
    pub(super) fn new(
        all: impl Iterator<Item = (Field, Vec<(u32, Question)>)>,
        names: &mut Names,
    ) -> Fields {
        let (mut fields, mut plain, mut routes) = (Fields::default(), Vec::new(), Vec::new());
        for (number, (field, questions)) in all.enumerate() {
            let reading = match &field {
                Field::Path(route) => route.reading,
                Field::Message(test) => test.fields.reading,
                Field::Anywhere => Reading::Exact,
            };
            fields.tables.push(Tables::new(number, reading, &questions));
            match field {
                Field::Path(route) if route.is_plain() => plain.push((route, number)),
                Field::Path(route) => routes.push((route, number)),
                Field::Anywhere => fields.anywhere = Some(number),
                Field::Message(test) => {
                    OwnCheck::add_names(&test, names);
                    fields.messages.push((OwnCheck::new(&test), number));
                }
            }
        }
        fields.plain = PathTree::new(&plain, names);
        routes
            .iter()
            .for_each(|(route, number)| fields.add_route(route, *number, routes.len(), names));
        fields
    }

    pub(super) fn len(&self) -> usize {
        self.tables.len()
    }

    /// Marks every question that passes.
    #[inline]
    pub(super) fn ask(&self, subject: Subject, answers: &mut Answers, scratch: &mut Scratch) {
        let object = match subject {
            Subject::Object(object) => {
                self.plain.ask(object, &self.tables, answers, scratch);
                if !self.walked.is_empty() || self.by_last_name.len() > 0 {
                    self.ask_routes(object, answers, scratch);
                }
                Some(object)
            }
            Subject::Line(_, empty) => empty,
        };
        if let Some(anywhere) = self.anywhere {
            let (tables, Scratch { unescaped, folded, .. }) =
                (&self.tables[anywhere], &mut *scratch);
            let text = match subject {
                Subject::Object(object) => whole_text(object, unescaped),
                Subject::Line(line, _) => Some(line),
            };
            match text {
                Some(text) => tables.ask_string(text, answers, folded),
                None => tables.pass_all(&mut answers.marks),
            }
        }
        if let Some(object) = object.filter(|_| !self.messages.is_empty()) {
            self.ask_messages(object, answers, scratch);
        }
        while let Some((field, least, greatest)) = answers.numbers.pop() {
            self.tables[field].ask_numbers(least, greatest, &mut answers.marks);
        }
    }

    /// `route` is one of so many that are not plain.
    fn add_route(&mut self, route: &Route, number: usize, count: usize, names: &mut Names) {
        names.add(route);
        let list = match route.steps().last() {
            Some(RouteStep::Name(last)) if count > FEW_ROUTES && route.index_count() == 0 => {
                self.by_last_name.get_or_insert(key_of_name(last.wtf8(), &mut Vec::new()), Vec::new)
            }
            _ => &mut self.walked,
        };
        list.push((Walker::new(route), number));
    }

    #[inline(never)]
    fn ask_routes(&self, object: Item, answers: &mut Answers, scratch: &mut Scratch) {
        let mut lists = Vec::new();
        for (name, _) in object.members_within().take_while(|_| self.by_last_name.len() > 0) {
            let key = key_of_name(name.characters(&mut scratch.unescaped), &mut scratch.folded);
            lists.extend(self.by_last_name.get(key));
        }
        lists.sort_unstable_by_key(|list| list[0].1);
        lists.dedup_by_key(|list| list[0].1);
        for (walker, number) in lists.into_iter().flatten().chain(&self.walked) {
            walker.for_each(object, scratch, |value, scratch| {
                self.tables[*number].ask(value, answers, scratch)
            });
        }
    }

    #[inline(never)]
    fn ask_messages(&self, object: Item, answers: &mut Answers, scratch: &mut Scratch) {
        for (check, number) in &self.messages {
            let tables = &self.tables[*number];
            if check.read_message(object, scratch, |text, buffer| {
                tables.ask_string(text, answers, buffer)
            }) {
                tables.pass_all(&mut answers.marks);
            }
        }
    }
}

/// Names at which one route can end have the same key, however loosely that is read.
fn key_of_name<'a>(name: &[u8], buffer: &'a mut Vec<u8>) -> &'a [u8] {
    buffer.clear();
    case::push_folded(Reading::Loose.pieces(name).next_back().unwrap_or_default(), buffer);
    buffer
}
