//! The one way to follow a path through an index. `filter::follow` is its twin for a parsed value.

use std::collections::HashSet;

use super::evaluate::characters;
use super::scratch::Scratch;
use crate::filter::evaluate::{Verdict, any};
use crate::filter::{Guide, Progress, Route};
use crate::scan::{Item, Spelling};
use crate::text::Text;

/// Up to this many members, comparing each name with the others beats hashing them.
const FEW_MEMBERS: usize = 48;

/// A route, made ready to follow.
#[derive(Clone)]
pub(super) enum Walker {
    Plain(Vec<Text>),
    Guided(Box<Guide>),
}

impl Walker {
    pub(super) fn new(route: &Route) -> Walker {
        match route.is_plain() {
            true => Walker::Plain(route.names().to_vec()),
            false => Walker::Guided(Box::new(Guide::new(route))),
        }
    }

    /// Tries `holds` on the values that the route leads to, in the record's order, until one
    /// passes. Arrays on the way are crossed.
    #[inline(always)]
    pub(super) fn any(
        &self,
        object: Item,
        scratch: &mut Scratch,
        holds: &mut impl FnMut(Item, &mut Scratch) -> Verdict,
    ) -> Verdict {
        match self {
            Walker::Plain(names) => any_at(object, names, scratch, holds),
            Walker::Guided(guide) if may_pass(guide, object, scratch, |_, _| Ok(true)) => {
                any_guided(guide, Progress::START, object, scratch, holds)
            }
            Walker::Guided(_) => Ok(false),
        }
    }

    #[inline]
    pub(super) fn for_each(
        &self,
        object: Item,
        scratch: &mut Scratch,
        mut visit: impl FnMut(Item, &mut Scratch),
    ) {
        let _ = self.any(object, scratch, &mut |value, scratch| {
            visit(value, scratch);
            Ok(false)
        });
    }
}

/// The elements of an array, or any other value alone.
#[inline]
pub(super) fn for_one_or_many(value: Item, mut visit: impl FnMut(Item)) {
    if value.is_array() { value.children().for_each(visit) } else { visit(value) }
}

fn any_at(
    mut item: Item,
    mut names: &[Text],
    scratch: &mut Scratch,
    holds: &mut impl FnMut(Item, &mut Scratch) -> Verdict,
) -> Verdict {
    while let [name, rest @ ..] = names {
        if item.is_array() {
            return any(item.children().map(|element| any_at(element, names, scratch, holds)));
        }
        let is_wanted = |found: Spelling| characters(found, &mut scratch.unescaped) == name.wtf8();
        match item.is_object().then(|| item.member(is_wanted)).flatten() {
            Some(member) => (item, names) = (member, rest),
            None => return Ok(false),
        }
    }
    holds(item, scratch)
}

/// Whether any value with the route's last name may pass, wherever it is. The index lists those
/// names, so this rules out most records without a walk.
pub(super) fn may_pass(
    guide: &Guide,
    object: Item,
    scratch: &mut Scratch,
    mut holds: impl FnMut(Item, &mut Scratch) -> Verdict,
) -> bool {
    guide.ends_in_star()
        || object.members_within().any(|(name, value)| {
            guide.may_end_at(characters(name, &mut scratch.unescaped))
                && holds(value, scratch) != Ok(false)
        })
}

fn any_guided(
    guide: &Guide,
    progress: Progress,
    item: Item,
    scratch: &mut Scratch,
    holds: &mut impl FnMut(Item, &mut Scratch) -> Verdict,
) -> Verdict {
    if item.is_array() {
        return any(item.children().map(|one| any_guided(guide, progress, one, scratch, holds)));
    }
    any(last_members(item, scratch).into_iter().map(|(name, value)| {
        let Some(next) = guide.after(progress, characters(name, &mut scratch.unescaped)) else {
            return Ok(false);
        };
        let here = if guide.has_arrived(next) { holds(value, scratch) } else { Ok(false) };
        if here == Ok(true) || !guide.goes_on(next) {
            return here;
        }
        any([here, any_guided(guide, next, value, scratch, holds)].into_iter())
    }))
}

/// Tries `holds` on every value in `item` that has no parts, until one passes.
pub(super) fn any_scalar(
    item: Item,
    scratch: &mut Scratch,
    holds: &mut impl FnMut(Item, &mut Scratch) -> bool,
) -> bool {
    if item.is_array() {
        item.children().any(|element| any_scalar(element, scratch, holds))
    } else if item.is_object() {
        last_members(item, scratch).into_iter().any(|(_, value)| any_scalar(value, scratch, holds))
    } else {
        holds(item, scratch)
    }
}

/// The members of `item`, if it is an object. Of those with one name, only the last counts.
#[inline(never)]
fn last_members<'a>(item: Item<'a>, scratch: &mut Scratch) -> Vec<(Spelling<'a>, Item<'a>)> {
    if !item.is_object() {
        return Vec::new();
    }
    let mut members = Vec::with_capacity(FEW_MEMBERS / 2);
    members.extend(item.members());
    let may_repeat = |at: usize| {
        let name: Spelling = members[at].0;
        name.has_escapes || members[..at].iter().any(|(other, _)| other.bytes == name.bytes)
    };
    if members.len() > FEW_MEMBERS || (0..members.len()).any(may_repeat) {
        let mut seen = HashSet::new();
        members.reverse();
        members.retain(|&(name, _)| seen.insert(characters(name, &mut scratch.unescaped).to_vec()));
        members.reverse();
    }
    members
}
