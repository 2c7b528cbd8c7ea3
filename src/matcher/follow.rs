//! The one way to follow a path through an index. `filter::follow` is its twin for a parsed value.

use super::loose_names::{Leads, NameTails, leads};
use super::members::last_members;
use super::scratch::Scratch;
use crate::filter::evaluate::{Verdict, any};
use crate::filter::{Guide, Leg, Progress, Route};
use crate::scan::Item;
use crate::text::Text;

/// A route, made ready to follow.
#[derive(Clone)]
pub(crate) enum Walker {
    Plain(Vec<Text>),
    /// For a route that has a `*`.
    Guided(Box<Guide>),
    /// For a loose one that has none.
    Loose(Box<Guide>, NameTails),
    /// For a route that has indexes.
    InLegs(Vec<Leg<Walker>>),
}

impl Walker {
    pub(super) fn new(route: &Route) -> Walker {
        if route.is_plain() {
            return Walker::Plain(route.names().to_vec());
        } else if route.index_count() == 0 {
            let guide = Box::new(Guide::new(route));
            let tails = NameTails::of(&guide);
            return if route.star.is_some() {
                Walker::Guided(guide)
            } else {
                Walker::Loose(guide, tails)
            };
        }
        let compile = |leg| match leg {
            Leg::Names(route) => Leg::Names(Walker::new(&route)),
            Leg::Index(index) => Leg::Index(index),
        };
        Walker::InLegs(route.legs().into_iter().map(compile).collect())
    }

    /// The walker for an object that `names` lead to, unless the route cannot go on in there.
    pub(super) fn past(&self, names: &[Text]) -> Option<Walker> {
        match self {
            Walker::Plain(own) => {
                let rest = own.strip_prefix(names).filter(|rest| !rest.is_empty())?;
                Some(Walker::Plain(rest.to_vec()))
            }
            Walker::Guided(guide) => Some(Walker::Guided(Box::new(guide.past(names)?))),
            Walker::Loose(guide, tails) => {
                Some(Walker::Loose(Box::new(guide.past(names)?), *tails))
            }
            Walker::InLegs(legs) => {
                let [Leg::Names(first), rest @ ..] = &legs[..] else { return None };
                Some(Walker::InLegs([&[Leg::Names(first.past(names)?)], rest].concat()))
            }
        }
    }

    /// Its name, if it leads to one member of the object itself.
    #[inline]
    pub(super) fn only_name(&self) -> Option<&Text> {
        let Walker::Plain(names) = self else { return None };
        names.first().filter(|_| names.len() == 1)
    }

    #[inline]
    pub(super) fn as_loose(&self) -> Option<(&Guide, NameTails)> {
        let Walker::Loose(guide, tails) = self else { return None };
        Some((guide, *tails))
    }

    /// Visits the values that the route leads to, in the record's order.
    #[inline]
    pub(super) fn for_each<'a>(
        &self,
        object: Item<'a>,
        scratch: &mut Scratch,
        mut visit: impl FnMut(Item<'a>, &mut Scratch),
    ) {
        let visit = &mut |value: Item<'a>, scratch: &mut Scratch| {
            visit(value, scratch);
            Ok(false)
        };
        let _ = match self {
            Walker::Plain(names) => any_at(object, names, scratch, visit),
            Walker::Guided(guide) if may_pass(guide, object, scratch, |_, _| true) => {
                any_guided(guide, guide.start, object, scratch, visit)
            }
            Walker::Guided(_) => Ok(false),
            Walker::Loose(guide, tails) => {
                any_loose((guide, *tails), guide.start, object, scratch, visit)
            }
            Walker::InLegs(legs) => any_in_legs(object, legs, scratch, visit),
        };
    }
}

/// As [`any_at`], for a route that has indexes.
#[inline(never)]
pub(super) fn any_in_legs<'a>(
    item: Item<'a>,
    legs: &[Leg<Walker>],
    scratch: &mut Scratch,
    holds: &mut dyn FnMut(Item<'a>, &mut Scratch) -> Verdict,
) -> Verdict {
    let [leg, rest @ ..] = legs else { return holds(item, scratch) };
    let mut go_on = |item, scratch: &mut Scratch| any_in_legs(item, rest, scratch, holds);
    match leg {
        Leg::Names(Walker::Plain(names)) => any_at(item, names, scratch, &mut go_on),
        Leg::Names(Walker::Guided(guide)) => {
            any_guided(guide, guide.start, item, scratch, &mut go_on)
        }
        Leg::Names(Walker::Loose(guide, tails)) => {
            any_loose((guide, *tails), guide.start, item, scratch, &mut go_on)
        }
        Leg::Names(Walker::InLegs(_)) => unreachable!("a leg has no index"),
        Leg::Index(_) if !item.is_array() => Ok(false),
        Leg::Index(index) => {
            let place = index.place(|| item.children().count());
            place.and_then(|it| item.children().nth(it)).map_or(Ok(false), |it| go_on(it, scratch))
        }
    }
}

/// The elements of an array, or any other value alone.
#[inline]
pub(super) fn for_one_or_many(value: Item, mut visit: impl FnMut(Item)) {
    if value.is_array() { value.children().for_each(visit) } else { visit(value) }
}

/// Tries `holds` on the values that `names` lead to, in the record's order, until one passes.
/// Arrays on the way are crossed.
pub(super) fn any_at<'a>(
    mut item: Item<'a>,
    mut names: &[Text],
    scratch: &mut Scratch,
    holds: &mut impl FnMut(Item<'a>, &mut Scratch) -> Verdict,
) -> Verdict {
    while let [name, rest @ ..] = names {
        if item.is_array() {
            return across(item, scratch, |one, scratch| any_at(one, names, scratch, holds));
        } else if !item.is_object() {
            return Ok(false);
        }
        match item.member(name.wtf8(), &mut scratch.unescaped) {
            Some(member) => (item, names) = (member, rest),
            None => return Ok(false),
        }
    }
    holds(item, scratch)
}

/// Goes on through each element of an array that is on the way.
#[inline]
fn across<'a>(
    array: Item<'a>,
    scratch: &mut Scratch,
    mut go_on: impl FnMut(Item<'a>, &mut Scratch) -> Verdict,
) -> Verdict {
    scratch.arrays_crossed += 1;
    let verdict = any(array.children().map(|element| go_on(element, scratch)));
    scratch.arrays_crossed -= 1;
    verdict
}

/// Whether any value with the route's last name may pass, wherever it is. The index lists those
/// names, so this rules out most records without a walk.
pub(super) fn may_pass(
    guide: &Guide,
    object: Item,
    scratch: &mut Scratch,
    mut may_hold: impl FnMut(Item, &mut Scratch) -> bool,
) -> bool {
    guide.ends_in_star()
        || object.members_within().any(|(name, value)| {
            guide.may_end_at(name.characters(&mut scratch.unescaped)) && may_hold(value, scratch)
        })
}

/// As [`any_at`], for a route that has a guide, and has come as far as `progress`.
pub(super) fn any_guided<'a>(
    guide: &Guide,
    progress: Progress,
    item: Item<'a>,
    scratch: &mut Scratch,
    holds: &mut impl FnMut(Item<'a>, &mut Scratch) -> Verdict,
) -> Verdict {
    if item.is_array() {
        return across(item, scratch, |one, scratch| {
            any_guided(guide, progress, one, scratch, holds)
        });
    }
    any(last_members(item, &mut scratch.unescaped).map(|(name, value)| {
        let Some(next) = guide.after(progress, name.characters(&mut scratch.unescaped)) else {
            return Ok(false);
        };
        let here = if guide.has_arrived(next) { holds(value, scratch) } else { Ok(false) };
        if here == Ok(true) || !guide.goes_on(next) {
            return here;
        }
        any([here, any_guided(guide, next, value, scratch, holds)].into_iter())
    }))
}

/// As [`any_guided`], for a loose route with no `*`. Few names can lead on along that.
pub(super) fn any_loose<'a>(
    route @ (guide, _): (&Guide, NameTails),
    mut progress: Progress,
    mut item: Item<'a>,
    scratch: &mut Scratch,
    holds: &mut impl FnMut(Item<'a>, &mut Scratch) -> Verdict,
) -> Verdict {
    while !guide.has_arrived(progress) {
        if item.is_array() {
            return across(item, scratch, |one, scratch| {
                any_loose(route, progress, one, scratch, holds)
            });
        } else if !item.is_object() {
            return Ok(false);
        }
        match leads(route, progress, item, scratch) {
            Leads::None => return Ok(false),
            Leads::One(next, value) => (progress, item) = (next, value),
            Leads::Unknown => return any_guided(guide, progress, item, scratch, holds),
        }
    }
    holds(item, scratch)
}

/// Tries `holds` on the values in `item` that have no parts, until one passes. Those that end
/// before the offset `from` are passed over.
pub(super) fn any_scalar(
    item: Item,
    from: usize,
    scratch: &mut Scratch,
    holds: &mut impl FnMut(Item, &mut Scratch) -> bool,
) -> bool {
    if item.start() < from && item.any_span().end <= from {
        false
    } else if item.is_array() {
        item.children().any(|element| any_scalar(element, from, scratch, holds))
    } else if item.is_object() {
        let mut members = last_members(item, &mut scratch.unescaped);
        members.any(|(_, value)| any_scalar(value, from, scratch, holds))
    } else {
        holds(item, scratch)
    }
}
