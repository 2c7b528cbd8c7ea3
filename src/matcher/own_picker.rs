//! Picking what is no member of a record: `%time`, `%level`, `%message` and `%file`.

use std::ops::Range;

use super::compile::Condition;
use super::highlight::Highlights;
use super::names::Names;
use super::own::{Heading, OwnReader};
use super::picker::Wanted;
use super::picks::{Pick, Picks};
use super::scratch::Scratch;
use crate::filter::{Column, Route};
use crate::json::string;
use crate::logger::{Outside, Own};
use crate::narrow::Narrowing;
use crate::scan::Item;

#[derive(Clone)]
pub(super) struct OwnPicker {
    reader: OwnReader,
    /// The number of each field, and what it is. `None` is the file.
    columns: Vec<(u32, Option<Own>)>,
    /// Whether each record's heading is kept too.
    keeps_headings: bool,
}

impl OwnPicker {
    /// Returns `None` if nothing of the kind is asked for. `narrowing` says where things are.
    pub(super) fn new(
        Wanted { fields, heading, .. }: &Wanted,
        narrowing: &Narrowing,
        inside: Option<&Route>,
        names: &mut Names,
    ) -> Option<OwnPicker> {
        let keeps_headings = !heading.is_empty();
        let columns = (0..).zip(&fields.0).filter_map(|(number, column)| match column {
            Column::Path(_) | Column::Rules(_) => None,
            Column::Own(own) => Some((number, Some(*own))),
            Column::File => Some((number, None)),
        });
        let columns: Vec<_> =
            Some(Vec::from_iter(columns)).filter(|it| keeps_headings || !it.is_empty())?;
        let chooses_inner = inside.is_some() && !narrowing.admits_all();
        let is_sought = |own| {
            heading.contains(&own)
                || chooses_inner && own != Own::Message
                || columns.iter().any(|it| it.1 == Some(own))
        };
        let settings = (&narrowing.fields, &narrowing.clock);
        let reader = OwnReader::new(settings, is_sought, inside, true, names).preferring(narrowing);
        Some(OwnPicker { reader, columns, keeps_headings })
    }

    /// Adds to the picks of `record`. Those that made it pass any `condition` are highlighted.
    #[inline(never)]
    pub(super) fn pick(
        &self,
        record: Item,
        condition: Option<&Condition>,
        scratch: &mut Scratch,
        picks: &mut Picks,
    ) {
        let heading = self.reader.read(record, scratch, &mut picks.json);
        let highlights = condition.map_or(Vec::new(), |it| Highlights::of(it, record, scratch));
        let is_marked = |own: Own| {
            let start = heading.taken[own as usize].map(|offset| record.start() + offset);
            start.is_some_and(|start| highlights.iter().any(|span| span.contains(&start)))
        };
        self.add(&heading, is_marked, scratch, picks);
    }

    /// The same for a line of text, which must be UTF-8.
    pub(super) fn pick_text(
        &self,
        line: &[u8],
        outside: Outside,
        scratch: &mut Scratch,
        picks: &mut Picks,
    ) {
        let heading = Heading::of_text(line, outside, &mut picks.json);
        self.add(&heading, |_| false, scratch, picks);
    }

    #[inline]
    fn add(
        &self,
        heading: &Heading,
        is_marked: impl Fn(Own) -> bool,
        scratch: &mut Scratch,
        picks: &mut Picks,
    ) {
        for &(field, own) in &self.columns {
            let Some(json) = self.write(own, heading, scratch, &mut picks.json) else { continue };
            picks.highlights.extend(own.is_some_and(&is_marked).then(|| json.clone()));
            picks.values.push(Pick { field, place: 0, json, is_among_many: false });
        }
        if self.keeps_headings {
            picks.headings.push(heading.clone());
        }
    }

    /// Appends the column's value to `json` as a string, if it has one. The message is in there too.
    fn write(
        &self,
        own: Option<Own>,
        heading: &Heading,
        Scratch { unescaped: text, file_name, .. }: &mut Scratch,
        json: &mut Vec<u8>,
    ) -> Option<Range<usize>> {
        text.clear();
        match own {
            Some(Own::Time) => self.reader.clock.write(heading.time?, text),
            Some(Own::Level) => text.extend_from_slice(heading.level?.name().as_bytes()),
            Some(Own::Message) => text.extend_from_slice(&json[heading.message.clone()?]),
            None => text.extend_from_slice(file_name.as_bytes()),
        }
        let start = json.len();
        string::write_quoted(text, json);
        Some(start..json.len())
    }
}
