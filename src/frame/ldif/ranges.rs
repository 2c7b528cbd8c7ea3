//! Active Directory gives an attribute of many values in parts, such as `member;range=0-1499`. Each
//! takes a search of its own, and the last ends in `*`.

use std::collections::HashSet;

use memchr::memchr_iter;

use super::lines::folded_lines;
use crate::frame::cursor::Cursor;
use crate::frame::{Collector, FindingKind};

/// Lists the first attribute of `entry`, which is ahead of the cursor, that lacks its last part.
pub(super) fn report(cursor: &Cursor, entry: &[u8], collector: &mut Collector) {
    let opens_range = |at: usize| is_range(&entry[at + 1..]);
    if !memchr_iter(b';', entry).any(opens_range) {
        return;
    }
    let lines = || folded_lines(entry).filter(|folded| entry[folded.span.start] != b'#');
    let names = || lines().filter_map(|folded| Some((folded.line, folded.name(entry)?)));
    let finished: HashSet<_> = names()
        .filter_map(|(_, name)| part(&name).and_then(|(it, is_last)| is_last.then_some(it)))
        .collect();
    let is_unfinished = |name: &[u8]| part(name).is_some_and(|(it, _)| !finished.contains(&it));
    if let Some((line, name)) = names().find(|(_, name)| is_unfinished(name)) {
        collector.add_text(FindingKind::IncompleteAttribute, cursor, line, &name);
    }
}

/// If `name` is that of a part: its attribute in lower case, and whether it is the last.
fn part(name: &[u8]) -> Option<(Vec<u8>, bool)> {
    let mut pieces = name.split(|&byte| byte == b';');
    let attribute = pieces.next()?;
    let range = pieces.find(|option| is_range(option))?;
    Some((attribute.to_ascii_lowercase(), range.ends_with(b"*")))
}

fn is_range(option: &[u8]) -> bool {
    option.get(..6).is_some_and(|start| start.eq_ignore_ascii_case(b"range="))
}
