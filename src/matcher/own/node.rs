//! An indexed value, as the rules for loggers see it.

use super::{OwnScratch, RecentNames};
use crate::filter::{Reading, Scalar};
use crate::json::JsonStyle;
use crate::logger::{Candidate, CandidateSet, KnownName, Node, Own, known_names};
use crate::matcher::evaluate::{any_member, scalar, time_of};
use crate::matcher::follow::Walker;
use crate::matcher::loose_names::NameTails;
use crate::matcher::scratch::Scratch;
use crate::scan::{Item, NameEnd};
use crate::text::are_same;
use crate::time::{Clock, Time};

impl Node for Item<'_> {
    type Buffers = Scratch;
    type Path = Walker;

    #[inline]
    fn is_string(self) -> bool {
        self.text_onward()[0] == b'"'
    }

    #[inline]
    fn is_array(self) -> bool {
        Item::is_array(self)
    }

    fn elements(self) -> impl Iterator<Item = Self> {
        self.children()
    }

    #[inline(never)]
    fn member(self, name: &[u8], scratch: &mut Scratch) -> Option<Self> {
        if !self.is_object() {
            return None;
        } else if !self.has_marked_names() {
            return any_member(self, name, &mut scratch.unescaped);
        }
        let (mut last, last_byte) = (None, *name.last().unwrap_or(&b'"'));
        self.visit_names(
            |tail| tail[2] == last_byte,
            &mut scratch.own.name_ends,
            |end| {
                if are_same(self.name_at(end).characters(&mut scratch.unescaped), name) {
                    last = self.value_after(end).or(last);
                }
            },
        );
        last
    }

    #[inline(always)]
    fn known_member(self, name: KnownName, scratch: &mut Scratch) -> Option<Self> {
        let mut named = scratch.own.known.iter().filter(|(number, _)| *number == name.number);
        self.value_after(if name.takes_first { named.next() } else { named.next_back() }?.1)
    }

    #[inline(never)]
    fn look_at_names(self, scratch: &mut Scratch) {
        let (Scratch { own, unescaped, .. }, names) = (scratch, known_names());
        let OwnScratch { known, choices, name_ends, recent, .. } = &mut **own;
        let recent = recent.get_or_insert_with(RecentNames::boxed);
        known.clear();
        self.visit_names(
            names.quick_test(),
            name_ends,
            #[inline(always)]
            |end| {
                if let Some(number) = recent.number(self, end, unescaped) {
                    let is_number = || self.value_after(end).is_some_and(is_number);
                    choices.names.add(names, number, || is_first(self, end), is_number);
                    known.push((number, end));
                }
            },
        );
        choices.make();
    }

    #[inline]
    fn candidates(self, own: Own, scratch: &mut Scratch) -> CandidateSet {
        scratch.own.choices.last().candidates(own)
    }

    #[inline(always)]
    fn best(self, own: Own, scratch: &Scratch) -> Option<(&'static Candidate, Self)> {
        let (candidate, place) = scratch.own.choices.last().best(own)?;
        Some((candidate, self.value_after(scratch.own.known[place].1)?))
    }

    #[inline]
    fn follow(self, path: &Walker, scratch: &mut Scratch, visit: impl FnMut(Self, &mut Scratch)) {
        path.for_each(self, scratch, visit);
    }

    fn may_follow(self, paths: &[Walker], scratch: &mut Scratch) -> u32 {
        let routes =
            || (0..).zip(paths).filter_map(|(number, path)| Some((number, path.as_loose()?)));
        let tails = routes().map(|(_, (_, tails))| tails).fold(NameTails::default(), NameTails::or);
        let mut open = 0;
        tails.visit(self, scratch, |name, _| {
            let first = Reading::Loose.pieces(name).next().unwrap_or_default();
            for (number, (guide, _)) in routes() {
                open |= u32::from(guide.may_start_with(first)) << number;
            }
        });
        open
    }

    #[inline(always)]
    fn read<R>(self, scratch: &mut Scratch, read: impl FnOnce(&[u8]) -> R) -> Option<R> {
        scalar(self.shape(), &mut scratch.unescaped).map(Scalar::text).map(read)
    }

    #[inline(always)]
    fn time(self, clock: &Clock, scratch: &mut Scratch) -> Option<Time> {
        time_of(self, clock, scratch)
    }

    fn write_compact(self, out: &mut Vec<u8>) {
        JsonStyle::Compact.write(self.json(), out);
    }
}

#[inline(never)]
fn is_first(object: Item, end: NameEnd) -> bool {
    let first = object.children().nth(1).map(Item::start);
    first == object.value_after(end).map(Item::start)
}

#[inline]
fn is_number(value: Item) -> bool {
    !matches!(value.text_onward()[0], b'"' | b'{' | b'[' | b't' | b'f' | b'n')
}
