//! Finds parts of a value in the text it was read from, so that trees need carry no positions.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;

use super::reader::Reader;
use super::{Dialect, Token, string};
use crate::text::Text;

/// One step from a container to something in it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Step {
    Member(Text),
    Element(usize),
}

/// The steps from a value to something within it. Ways share their beginnings, so that the many
/// values in one deep place cost no more than those in a shallow one.
#[derive(Clone, Default)]
pub(crate) struct Way(Option<Arc<Link>>);

struct Link {
    before: Way,
    step: Step,
    length: usize,
}

impl Way {
    pub(crate) fn then(&self, step: Step) -> Way {
        let own = match &step {
            Step::Member(name) => name.wtf8().len(),
            Step::Element(index) => index.checked_ilog10().unwrap_or(0) as usize + 1,
        };
        Way(Some(Arc::new(Link { before: self.clone(), length: self.length() + 1 + own, step })))
    }

    /// About how many bytes it takes when written out.
    pub(crate) fn length(&self) -> usize {
        self.0.as_ref().map_or(0, |link| link.length)
    }

    /// The steps that it has beyond `start`, outermost first.
    pub(crate) fn steps_after(&self, start: &Way) -> impl Iterator<Item = &Step> {
        let beyond = self.links().take_while(|link| link.length > start.length());
        beyond.map(|link| &link.step).collect::<Vec<_>>().into_iter().rev()
    }

    /// Innermost first.
    fn links(&self) -> impl Iterator<Item = &Link> {
        std::iter::successors(self.0.as_deref(), |link| link.before.0.as_deref())
    }
}

impl std::fmt::Debug for Way {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_list().entries(self.steps_after(&Way::default())).finish()
    }
}

pub(crate) struct Place {
    /// The member's name; for anything that has none, the value.
    pub(crate) name: Range<usize>,
    pub(crate) value: Range<usize>,
}

/// Some ways, merged into a tree of numbered forks. The start is fork 0.
#[derive(Default)]
struct Forks<'a> {
    next: HashMap<(usize, &'a Step), usize>,
    of_link: HashMap<*const Link, usize>,
}

impl<'a> Forks<'a> {
    /// Returns the fork at which `way` ends.
    fn add(&mut self, way: &'a Way) -> usize {
        let known = |link: &Link| self.of_link.get(&std::ptr::from_ref(link)).copied();
        let new: Vec<_> = way.links().take_while(|link| known(link).is_none()).collect();
        let start = way.links().find_map(known).unwrap_or(0);
        new.into_iter().rfold(start, |fork, link| {
            let unused = self.next.len() + 1;
            let fork = *self.next.entry((fork, &link.step)).or_insert(unused);
            self.of_link.insert(link, fork);
            fork
        })
    }
}

/// A container that is being read.
struct Open {
    fork: Option<usize>,
    name: Option<Range<usize>>,
    start: usize,
    elements: usize,
}

/// The places that `ways` lead to from the value at `at`, in no order. It takes one pass, in which
/// a repeated name overwrites what the earlier one gave.
pub(crate) fn locate_all(text: &[u8], at: usize, ways: &[Way]) -> impl Iterator<Item = Place> {
    let mut forks = Forks::default();
    let mut places: HashMap<usize, _> = ways.iter().map(|way| (forks.add(way), None)).collect();
    let mut reader = Reader::new(Dialect::Record, at);
    let mut open: Vec<Open> = Vec::new();
    let mut last_name: Option<Range<usize>> = None;
    while let Ok(Some((token, span))) = reader.next(text) {
        let value = match token {
            Token::Name => {
                last_name = Some(span);
                continue;
            }
            Token::ArrayEnd | Token::ObjectEnd => open.pop().expect("the reader pairs brackets"),
            _ => {
                let name = last_name.take();
                let fork = open.last_mut().map_or(Some(0), |outer| {
                    outer.elements += 1;
                    let (fork, index) = (outer.fork?, Step::Element(outer.elements - 1));
                    let member = name.clone().map(|name| Step::Member(string::read(&text[name])));
                    forks.next.get(&(fork, &member.unwrap_or(index))).copied()
                });
                Open { fork, name, start: span.start, elements: 0 }
            }
        };
        if matches!(token, Token::ArrayStart | Token::ObjectStart) {
            open.push(value);
        } else if let Some(place) = value.fork.and_then(|fork| places.get_mut(&fork)) {
            let (name, value) = (value.name, value.start..span.end);
            *place = Some(Place { name: name.unwrap_or(value.clone()), value });
        }
    }
    places.into_values().flatten()
}
