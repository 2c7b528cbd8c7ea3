//! The one way to follow a path through an index. `filter::follow` is its twin for a parsed value.

use super::evaluate::{Scratch, characters};
use crate::filter::evaluate::{Verdict, any};
use crate::scan::{Item, Spelling};
use crate::text::Text;

/// Tries `holds` on the values that `names` lead to, in the record's order, until one passes.
/// Arrays on the way are crossed.
pub(super) fn any_at(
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
