//! Following any number of plain paths through a record at once.

use super::memory::Key;
use super::tables::{Answers, Tables};
use crate::filter::Route;
use crate::matcher::names::Names;
use crate::matcher::scratch::Scratch;
use crate::scan::{Item, NameEnd, NameEnds, Place};
use crate::text::KeyMap;

/// Up to so many names are each looked for. With more, the record's names are looked up instead.
const FEW_NAMES: usize = 4;
const TAIL_BITS: u32 = 12;

/// For each [hash](tail_hash), whether a name may end so.
type Tails = [bool; 1 << TAIL_BITS];

/// The paths, joined as far as they start alike.
#[derive(Default)]
pub(super) struct PathTree {
    /// The first is the record itself.
    branches: Vec<Branch>,
    /// `None` if there are few names.
    tails: Option<Box<Tails>>,
}

#[derive(Default)]
struct Branch {
    /// Its name in quotes and with a colon, unless the name has a quote itself.
    spelling: Option<Box<[u8]>>,
    /// The number of the tables of the path that ends here.
    tables: Option<usize>,
    /// The branches that go on from here, by their names.
    next: KeyMap<usize>,
}

/// What one thread keeps for that.
#[derive(Default)]
pub(super) struct Members {
    /// Those of the objects on the way to the value at hand.
    wanted: Vec<Member>,
    room: NameEnds,
    /// For each branch: the first that was last found in it, and the one that was last found after it. Most
    /// records have their names in the order of the one before.
    expected: Vec<[usize; 2]>,
}

#[derive(Clone, Copy)]
struct Member {
    branch: usize,
    value: Place,
    key: Option<Key>,
}

impl PathTree {
    /// Each path comes with the number of its tables.
    pub(super) fn new(paths: &[(Route, usize)], names: &mut Names) -> PathTree {
        let (mut branches, mut tails) = (vec![Branch::default()], Box::new([false; _]));
        for (path, tables) in paths {
            let mut at = 0;
            for name in path.names().iter().map(|name| name.wtf8()) {
                let new = branches.len();
                at = *branches[at].next.get_or_insert(name, || new);
                if at == new {
                    let spelling =
                        (!name.contains(&b'"')).then(|| [b"\"", name, b"\":"].concat().into());
                    branches.push(Branch { spelling, ..Branch::default() });
                    add_tails(name, &mut tails);
                }
            }
            branches[at].tables = Some(*tables);
        }
        let tails = (branches.len() > 1 + FEW_NAMES).then_some(tails);
        match tails {
            Some(_) => names.mark_all(),
            None => paths.iter().for_each(|(path, _)| names.add(path)),
        }
        PathTree { branches, tails }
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
        // Without marks, the index has kept every name.
        match self.tails.as_deref().filter(|_| item.has_marked_names()) {
            Some(tails) => self.list_members(from, item, tails, members, buffer),
            None => self.find_members(from, item, members, buffer),
        }
        // What is remembered of each string is then on its way from memory at the same time.
        for member in &mut members.wanted[first..] {
            let tables = self.branches[member.branch].tables.map(|number| &tables[number]);
            member.key = tables.and_then(|it| it.key(item.at(member.value), &mut answers.memory));
        }
        for at in first..answers.members.wanted.len() {
            let Member { branch, value, key } = answers.members.wanted[at];
            if let Some(number) = self.branches[branch].tables {
                tables[number].ask_by_key(item.at(value), key, answers, scratch);
            }
            if self.branches[branch].next.len() > 0 {
                self.go_on(branch, item.at(value), tables, answers, scratch);
            }
        }
        answers.members.wanted.truncate(first);
    }

    /// Adds the members of `object` that go on `from` a branch to those that are wanted.
    #[inline]
    fn find_members(&self, from: usize, object: Item, members: &mut Members, buffer: &mut Vec<u8>) {
        for (name, &branch) in self.branches[from].next.iter() {
            let value = object.member(name, buffer).map(Item::place);
            members.wanted.extend(value.map(|value| Member { branch, value, key: None }));
        }
    }

    /// The same, for names that the index has only marked. Of a repeated name, only the last counts.
    #[inline(never)]
    fn list_members(
        &self,
        from: usize,
        object: Item,
        tails: &Tails,
        members: &mut Members,
        buffer: &mut Vec<u8>,
    ) {
        let Members { wanted, room, expected } = members;
        expected.resize(self.branches.len(), [0; 2]);
        let (first, mut seen, mut may_repeat, mut last) = (wanted.len(), 0_u64, false, (from, 0));
        object.visit_names(
            |tail| tails[tail_hash(tail)],
            room,
            #[inline(always)]
            |end| {
                let Some(value) = object.value_after(end).map(Item::place) else { return };
                let branch = &mut expected[last.0][last.1];
                if !self.branches[*branch]
                    .spelling
                    .as_ref()
                    .is_some_and(|it| object.is_spelled(end, it))
                {
                    let Some(found) = self.look_up(from, object, end, buffer) else { return };
                    *branch = found;
                }
                may_repeat |= seen >> (*branch % 64) & 1 == 1;
                (seen, last) = (seen | 1 << (*branch % 64), (*branch, 1));
                wanted.push(Member { branch: *branch, value, key: None });
            },
        );
        if may_repeat {
            let mut own = wanted.split_off(first);
            own.reverse();
            own.sort_by_key(|member| member.branch);
            own.dedup_by_key(|member| member.branch);
            wanted.append(&mut own);
        }
    }

    #[inline(never)]
    fn look_up(
        &self,
        from: usize,
        object: Item,
        end: NameEnd,
        buffer: &mut Vec<u8>,
    ) -> Option<usize> {
        self.branches[from].next.get(object.name_at(end).characters(buffer)).copied()
    }
}

/// `tail` is a closing quote and the three bytes before it.
#[inline(always)]
fn tail_hash(tail: [u8; 4]) -> usize {
    (u32::from_le_bytes(tail).wrapping_mul(0x9E37_79B1) >> (u32::BITS - TAIL_BITS)) as usize
}

fn add_tails(name: &[u8], tails: &mut Tails) {
    let mut add = |first, second, third| tails[tail_hash([first, second, third, b'"'])] = true;
    match *name {
        [] => tails.fill(true),
        [only] => b"{, \t\n\r".iter().for_each(|&before| add(before, b'"', only)),
        [first, last] => add(b'"', first, last),
        [.., first, second, third] => add(first, second, third),
    }
}
