//! The members of an object that count: of those with one name, only the last.

use std::borrow::Cow;
use std::collections::HashSet;

use foldhash::fast::RandomState;

use super::replaced::Replaced;
use crate::scan::{Item, Spelling};

/// Up to this many members, comparing each name with the others beats hashing them.
const FEW_MEMBERS: usize = 48;
/// In bytes. A list of members can take many times the size of their object.
const LARGEST_LISTED: usize = 256 << 10;

type Member<'a> = (Spelling<'a>, Item<'a>);

/// In the record's order.
#[derive(Default)]
pub(super) struct LastMembers<'a> {
    listed: std::vec::IntoIter<Member<'a>>,
    /// Those of a large object are read as they are wanted.
    unlisted: Option<Box<dyn Iterator<Item = Member<'a>> + 'a>>,
}

impl<'a> Iterator for LastMembers<'a> {
    type Item = Member<'a>;

    #[inline]
    fn next(&mut self) -> Option<Member<'a>> {
        self.listed.next().or_else(|| self.unlisted.as_mut()?.next())
    }
}

/// The members of `item`, if it is an object.
#[inline(always)]
pub(super) fn last_members<'a>(item: Item<'a>, buffer: &mut Vec<u8>) -> LastMembers<'a> {
    if !item.is_object() {
        LastMembers::default()
    } else if item.span().len() <= LARGEST_LISTED || has_few_members(item) {
        LastMembers { listed: listed(item, buffer).into_iter(), unlisted: None }
    } else {
        LastMembers { unlisted: Some(unlisted(item)), ..LastMembers::default() }
    }
}

#[inline(never)]
fn has_few_members(object: Item) -> bool {
    object.members().nth(FEW_MEMBERS).is_none()
}

#[inline(never)]
fn listed<'a>(object: Item<'a>, buffer: &mut Vec<u8>) -> Vec<Member<'a>> {
    let mut members: Vec<Member> = Vec::with_capacity(FEW_MEMBERS / 2);
    let (mut marks, mut may_repeat) = ([0_u64; 4], false);
    for (name, value) in object.members() {
        // Few names are alike in length and at both ends, and only those are compared.
        let ends =
            [name.bytes.first(), name.bytes.last()].map(|byte| usize::from(*byte.unwrap_or(&0)));
        let mark = (name.bytes.len() * 67 + ends[0] * 13 + ends[1]) % 256;
        may_repeat = may_repeat
            || name.has_escapes
            || members.len() == FEW_MEMBERS
            || marks[mark / 64] >> (mark % 64) & 1 == 1
                && members.iter().any(|(other, _)| other.bytes == name.bytes);
        marks[mark / 64] |= 1 << (mark % 64);
        members.push((name, value));
    }
    if may_repeat {
        let mut seen = HashSet::with_capacity_and_hasher(members.len(), RandomState::default());
        members.reverse();
        members.retain(|&(name, _)| match name.has_escapes {
            true => seen.insert(Cow::Owned(name.characters(buffer).to_vec())),
            false => seen.insert(Cow::Borrowed(name.bytes)),
        });
        members.reverse();
    }
    members
}

#[inline(never)]
fn unlisted<'a>(object: Item<'a>) -> Box<dyn Iterator<Item = Member<'a>> + 'a> {
    let (replaced, members) = (Replaced::of(object), object.members().enumerate());
    Box::new(members.filter_map(move |(number, member)| (!replaced.has(number)).then_some(member)))
}
