//! Following any number of plain paths through a record at once.

use super::tables::{Answers, Tables};
use crate::filter::Route;
use crate::matcher::names::Names;
use crate::matcher::scratch::Scratch;
use crate::scan::{Item, Place, Spelling};
use crate::text::{KeyMap, Text, are_same};

/// Up to so many names are each looked for. With more, the record's names are looked up instead.
const FEW_NAMES: usize = 4;

/// The paths, joined as far as they start alike.
#[derive(Default)]
pub(super) struct PathTree {
    /// The first is the record itself.
    branches: Vec<Branch>,
    /// For each last byte, a bit for the length of each name that has it. `None` if there are few names.
    lengths: Option<Box<[u64; 256]>>,
}

#[derive(Default)]
struct Branch {
    name: Text,
    /// The number of the tables of the path that ends here.
    tables: Option<usize>,
    /// The branches that go on from here, by their names.
    next: KeyMap<usize>,
}

/// What one thread keeps for that.
#[derive(Default)]
pub(super) struct Members {
    /// The wanted members of the objects on the way to the value at hand, each after its branch.
    wanted: Vec<(usize, Place)>,
    /// For each branch: the first that was last found in it, and the one that was last found after it. Most
    /// records have their names in the order of the one before.
    expected: Vec<[usize; 2]>,
}

impl PathTree {
    /// Each path comes with the number of its tables.
    pub(super) fn new(paths: &[(Route, usize)], names: &mut Names) -> PathTree {
        let (mut branches, mut lengths) = (vec![Branch::default()], Box::new([0; 256]));
        for (path, tables) in paths {
            let mut at = 0;
            for name in path.names() {
                let new = branches.len();
                at = *branches[at].next.get_or_insert(name.wtf8(), || new);
                branches.extend(
                    (at == new).then(|| Branch { name: name.clone(), ..Branch::default() }),
                );
                lengths[last_byte(name.wtf8())] |= 1 << (name.wtf8().len() % 64);
            }
            branches[at].tables = Some(*tables);
        }
        let are_few = branches.len() <= 1 + FEW_NAMES;
        paths.iter().filter(|_| are_few).for_each(|(path, _)| names.add(path));
        PathTree { branches, lengths: (!are_few).then_some(lengths) }
    }

    /// Puts the questions of each path to the values that it leads to.
    #[inline]
    pub(super) fn ask(
        &self,
        object: Item,
        tables: &[Tables],
        answers: &mut Answers,
        scratch: &mut Scratch,
    ) {
        self.go_on(0, object, tables, answers, scratch);
    }

    fn go_on(
        &self,
        from: usize,
        item: Item,
        tables: &[Tables],
        answers: &mut Answers,
        scratch: &mut Scratch,
    ) {
        if item.is_array() {
            return item.children().for_each(|it| self.go_on(from, it, tables, answers, scratch));
        } else if !item.is_object() {
            return;
        }
        let (members, buffer) = (&mut answers.members, &mut scratch.unescaped);
        let first = members.wanted.len();
        match &self.lengths {
            Some(lengths) => self.list_members(from, item, lengths, members, buffer),
            None => self.find_members(from, item, members, buffer),
        }
        for at in first..answers.members.wanted.len() {
            let (number, place) = answers.members.wanted[at];
            let (branch, value) = (&self.branches[number], item.at(place));
            if let Some(number) = branch.tables {
                tables[number].ask(value, answers, scratch);
            }
            if branch.next.len() > 0 {
                self.go_on(number, value, tables, answers, scratch);
            }
        }
        answers.members.wanted.truncate(first);
    }

    /// Adds the members of `object` that go on `from` a branch to those that are wanted.
    #[inline]
    fn find_members(&self, from: usize, object: Item, members: &mut Members, buffer: &mut Vec<u8>) {
        for (name, &branch) in self.branches[from].next.iter() {
            members.wanted.extend(object.member(name, buffer).map(|value| (branch, value.place())));
        }
    }

    /// The same, for names that the index has not kept. Of a repeated name, only the last counts.
    #[inline(never)]
    fn list_members(
        &self,
        from: usize,
        object: Item,
        lengths: &[u64; 256],
        members: &mut Members,
        buffer: &mut Vec<u8>,
    ) {
        let Members { wanted, expected } = members;
        expected.resize(self.branches.len(), [0; 2]);
        let (first, mut seen, mut may_repeat, mut last) = (wanted.len(), 0_u64, false, (from, 0));
        object.visit_members(
            #[inline(always)]
            |name @ Spelling { bytes, has_escapes }, value| {
                if !has_escapes && lengths[last_byte(bytes)] >> (bytes.len() % 64) & 1 == 0 {
                    return;
                }
                let branch = &mut expected[last.0][last.1];
                if has_escapes
                    || *branch == 0
                    || !are_same(bytes, self.branches[*branch].name.wtf8())
                {
                    let Some(found) = self.look_up(from, name, buffer) else { return };
                    *branch = found;
                }
                may_repeat |= seen >> (*branch % 64) & 1 == 1;
                (seen, last) = (seen | 1 << (*branch % 64), (*branch, 1));
                wanted.push((*branch, value.place()));
            },
        );
        if may_repeat {
            let mut own = wanted.split_off(first);
            own.reverse();
            own.sort_by_key(|&(branch, _)| branch);
            own.dedup_by_key(|&mut (branch, _)| branch);
            wanted.append(&mut own);
        }
    }

    #[inline(never)]
    fn look_up(&self, from: usize, name: Spelling, buffer: &mut Vec<u8>) -> Option<usize> {
        self.branches[from].next.get(name.characters(buffer)).copied()
    }
}

#[inline(always)]
fn last_byte(name: &[u8]) -> usize {
    name.last().map_or(0, |&byte| byte.into())
}
