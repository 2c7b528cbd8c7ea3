//! The values that have been picked from some records, kept for after their index is gone.

use std::ops::Range;

use super::Heading;
use crate::json::string;
use crate::text::append_span;
use crate::time::Time;

#[derive(Default)]
pub(crate) struct Picks {
    /// The values as compact JSON, and the characters of any messages, end to end.
    pub(super) json: Vec<u8>,
    pub(super) values: Vec<Pick>,
    /// The parts of `json` that made their record match, if that was asked.
    pub(super) highlights: Vec<Range<usize>>,
    pub(super) records: Vec<PickedRecord>,
    /// One for each record, or none.
    pub(super) headings: Vec<Heading>,
}

#[derive(Clone)]
pub(crate) struct Pick {
    /// Which of the fields it is for.
    pub(super) field: u32,
    /// The offset in the record's text of the value, or of the string that it is in.
    pub(super) place: u32,
    /// One value. If it is among very many that are printed, more may follow it after commas.
    pub(super) json: Range<usize>,
    /// Whether the way to it could have led to others: across an array, or by a `*`.
    pub(crate) is_among_many: bool,
}

pub(super) struct PickedRecord {
    /// As the framer counts records.
    pub(super) number: u64,
    pub(super) values: Range<usize>,
    pub(super) time: Option<Time>,
}

/// The picks of one record. It is passed on for each, so it is kept small enough for two registers.
#[derive(Clone, Copy)]
pub(crate) struct Picked<'a> {
    of: &'a Picks,
    record: &'a PickedRecord,
}

impl Picks {
    /// Past this size no more records are picked from as they are judged, but later, one at a time.
    pub(super) const ENOUGH: usize = 1 << 20;

    pub(crate) fn clear(&mut self) {
        if self.size() > 2 * Picks::ENOUGH {
            *self = Picks::default();
        }
        self.truncate((0, 0));
        self.records.clear();
        self.headings.clear();
    }

    /// Looks records up by their numbers, which must be asked for in rising order.
    #[inline]
    pub(crate) fn in_order<'a>(&'a self) -> impl FnMut(u64) -> Option<Picked<'a>> {
        let mut records = self.records.iter().peekable();
        move |number| {
            while records.next_if(|record| record.number < number).is_some() {}
            let record = records.next_if(|record| record.number == number)?;
            Some(Picked { of: self, record })
        }
    }

    #[inline]
    pub(crate) fn size(&self) -> usize {
        self.json.len() + size_of_val(&self.values[..])
    }

    /// Gives the record with this `number` its `time`, if it is the last that was added.
    #[inline(always)]
    pub(super) fn set_time(&mut self, number: u64, time: Option<Time>) {
        if let Some(time) = time
            && let Some(record) = self.records.last_mut().filter(|it| it.number == number)
        {
            record.time = Some(time);
        }
    }

    /// Adds a string to the one record that is being put together by hand.
    pub(crate) fn add_string(&mut self, field: usize, characters: &str) {
        let start = self.json.len();
        string::write_quoted(characters.as_bytes(), &mut self.json);
        let json = start..self.json.len();
        self.values.push(Pick { field: field as u32, place: 0, json, is_among_many: false });
    }

    /// That record.
    pub(crate) fn finish_record(&mut self) -> Picked<'_> {
        self.values.sort_by_key(|pick| pick.field);
        self.records.push(PickedRecord { number: 0, values: 0..self.values.len(), time: None });
        Picked { of: self, record: &self.records[0] }
    }

    /// What to [truncate](Self::truncate) to, to undo all that is added from now on.
    #[inline]
    pub(super) fn end(&self) -> (usize, usize) {
        (self.json.len(), self.values.len())
    }

    pub(super) fn truncate(&mut self, (json, values): (usize, usize)) {
        self.json.truncate(json);
        self.values.truncate(values);
        self.highlights
            .truncate(self.highlights.partition_point(|highlight| highlight.start < json));
    }
}

impl<'a> Picked<'a> {
    /// The record's own time, if the search asks for one.
    #[inline]
    pub(crate) fn time(self) -> Option<Time> {
        self.record.time
    }

    /// Its own time and level, and its message. The search must have asked for headings.
    #[inline]
    pub(crate) fn heading(self) -> (&'a Heading, Option<&'a [u8]>) {
        let place = self.of.records.element_offset(self.record).expect("it is one of them");
        let heading = &self.of.headings[place];
        (heading, heading.message.clone().map(|span| &self.of.json[span]))
    }

    /// By field, and then in the record's order.
    #[inline]
    fn values(self) -> &'a [Pick] {
        &self.of.values[self.record.values.clone()]
    }

    /// Those of the first so many fields that have any values, by number, with those.
    #[inline]
    pub(crate) fn found(self, count: usize) -> impl Iterator<Item = (usize, &'a [Pick])> {
        self.values()
            .chunk_by(|one, next| one.field == next.field)
            .map(|it| (it[0].field as usize, it))
            .take_while(move |&(field, _)| field < count)
    }

    /// The values of the last field, which has this number.
    #[inline]
    pub(crate) fn last_field(self, number: usize) -> &'a [Pick] {
        let values = self.values();
        &values[values.iter().take_while(|pick| (pick.field as usize) < number).count()..]
    }

    /// The values of each of so many fields.
    #[inline]
    pub(crate) fn fields(self, count: usize) -> impl Iterator<Item = &'a [Pick]> {
        let mut rest = self.values();
        (0..count).map(move |field| {
            let own = rest.iter().take_while(|pick| pick.field as usize == field).count();
            rest.split_off(..own).expect("they were just counted")
        })
    }

    #[inline]
    pub(crate) fn json(self, pick: &Pick) -> &'a [u8] {
        &self.of.json[pick.json.clone()]
    }

    /// Appends that JSON to `out`.
    #[inline(always)]
    pub(crate) fn write_json(self, pick: &Pick, out: &mut Vec<u8>) {
        append_span(&self.of.json, pick.json.clone(), out);
    }

    /// The parts of that JSON that made the record match.
    pub(crate) fn highlights(self, pick: &Pick) -> impl Iterator<Item = Range<usize>> {
        let (highlights, Range { start, end }) = (&self.of.highlights, pick.json.clone());
        let later =
            highlights[highlights.partition_point(|highlight| highlight.start < start)..].iter();
        later.take_while(move |it| it.start < end).map(move |it| it.start - start..it.end - start)
    }
}
