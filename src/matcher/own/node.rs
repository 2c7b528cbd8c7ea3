//! An indexed value, as the rules for loggers see it.

use crate::filter::Scalar;
use crate::json::JsonStyle;
use crate::logger::{Choice, KnownNames, Node};
use crate::matcher::evaluate::{any_member, scalar, time_of};
use crate::matcher::follow::Walker;
use crate::matcher::scratch::Scratch;
use crate::scan::{Item, Shape};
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

    #[inline]
    fn member(self, name: &[u8], scratch: &mut Scratch) -> Option<Self> {
        match self.is_object() {
            true if scratch.keeps_all_names() => Item::member(self, name, &mut scratch.unescaped),
            true => any_member(self, name, &mut scratch.unescaped),
            false => None,
        }
    }

    #[inline]
    fn choice(self, scratch: &mut Scratch) -> Choice {
        let mut names = KnownNames::new();
        self.visit_members_backwards(
            #[inline(always)]
            |name, value| {
                let is_first = || self.members().next().is_some_and(|it| it.0.bytes == name.bytes);
                let is_number = || matches!(value().shape(), Shape::Number(_));
                names.add(name.characters(&mut scratch.unescaped), is_first, is_number);
            },
        );
        scratch.own.choices.get(&names)
    }

    #[inline]
    fn follow(self, path: &Walker, scratch: &mut Scratch, visit: impl FnMut(Self, &mut Scratch)) {
        path.for_each(self, scratch, visit);
    }

    #[inline]
    fn read<R>(self, scratch: &mut Scratch, read: impl FnOnce(&[u8]) -> R) -> Option<R> {
        scalar(self.shape(), &mut scratch.unescaped).map(Scalar::text).map(read)
    }

    #[inline]
    fn time(self, clock: &Clock, scratch: &mut Scratch) -> Option<Time> {
        time_of(self, clock, scratch)
    }

    fn write_compact(self, out: &mut Vec<u8>) {
        JsonStyle::Compact.write(self.json(), out);
    }
}
