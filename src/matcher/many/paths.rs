//! Following any number of plain paths through a record at once.

use super::Marks;
use super::tables::Tables;
use crate::filter::Route;
use crate::matcher::names::Names;
use crate::matcher::scratch::Scratch;
use crate::scan::Item;
use crate::text::{KeyMap, Text};

/// Up to so many names are each looked for. With more, the record's names are looked up instead.
const FEW_NAMES: usize = 4;
const TAIL_BITS: u32 = 12;

/// The paths, joined as far as they start alike.
#[derive(Default)]
pub(super) struct PathTree {
    /// The first is the record itself.
    branches: Vec<Branch>,
    /// For each [hash](tail_hash), whether a name may end so. `None` if there are few names.
    tails: Option<Box<[bool; 1 << TAIL_BITS]>>,
}

#[derive(Default)]
struct Branch {
    /// The number of the tables of the path that ends here.
    tables: Option<usize>,
    /// The branches that go on from here, by their names.
    next: KeyMap<usize>,
    listed: Vec<(Text, usize)>,
}

impl PathTree {
    /// Each path comes with the number of its tables.
    pub(super) fn new(paths: &[(Route, usize)], names: &mut Names) -> PathTree {
        let mut branches = vec![Branch::default()];
        for (path, tables) in paths {
            let mut at = 0;
            for name in path.names() {
                let new = branches.len();
                let next = *branches[at].next.get_or_insert(name.wtf8(), || new);
                if next == new {
                    branches[at].listed.push((name.clone(), new));
                    branches.push(Branch::default());
                }
                at = next;
            }
            branches[at].tables = Some(*tables);
        }
        let tails = (branches.len() > 1 + FEW_NAMES).then(|| {
            let mut tails = Box::new([false; _]);
            let all = branches.iter().flat_map(|branch| &branch.listed);
            all.for_each(|(name, _)| add_tails(name.wtf8(), &mut tails));
            tails
        });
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
        marks: &mut Marks,
        scratch: &mut Scratch,
    ) {
        self.go_on(&self.branches[0], object, tables, marks, scratch);
    }

    fn go_on(
        &self,
        from: &Branch,
        item: Item,
        tables: &[Tables],
        marks: &mut Marks,
        scratch: &mut Scratch,
    ) {
        if item.is_array() {
            return item.children().for_each(|it| self.go_on(from, it, tables, marks, scratch));
        } else if !item.is_object() {
            return;
        }
        let arrive = |branch: usize, value: Item, marks: &mut Marks, scratch: &mut Scratch| {
            let branch = &self.branches[branch];
            branch.tables.inspect(|&number| tables[number].ask(value, marks, scratch));
            if !branch.listed.is_empty() {
                self.go_on(branch, value, tables, marks, scratch);
            }
        };
        // Without marks, the index has kept every name.
        let Some(tails) = self.tails.as_deref().filter(|_| item.has_marked_names()) else {
            for (name, branch) in &from.listed {
                let value = item.member(name.wtf8(), &mut scratch.unescaped);
                value.inspect(|&value| arrive(*branch, value, marks, scratch));
            }
            return;
        };
        let first = marks.members.len();
        list_members(from, item, tails, marks, scratch);
        while marks.members.len() > first {
            let (branch, end) = marks.members.pop().expect("there are more");
            item.value_after(end).inspect(|&value| arrive(branch, value, marks, scratch));
        }
    }
}

/// Adds the members of `object` that go on `from` a branch to the marks. Of a repeated name, only the last counts.
#[inline(never)]
fn list_members(
    from: &Branch,
    object: Item,
    tails: &[bool; 1 << TAIL_BITS],
    marks: &mut Marks,
    scratch: &mut Scratch,
) {
    let Marks { members, name_ends, .. } = marks;
    let (first, mut seen, mut may_repeat) = (members.len(), 0_u64, false);
    object.visit_names(
        |tail| tails[tail_hash(tail)],
        name_ends,
        #[inline(always)]
        |end| {
            let name = object.name_at(end).characters(&mut scratch.unescaped);
            if let Some(&branch) = from.next.get(name).filter(|_| object.value_after(end).is_some())
            {
                may_repeat |= seen >> (branch % 64) & 1 == 1;
                seen |= 1 << (branch % 64);
                members.push((branch, end));
            }
        },
    );
    if may_repeat {
        let mut own = members.split_off(first);
        own.reverse();
        own.sort_by_key(|&(branch, _)| branch);
        own.dedup_by_key(|&mut (branch, _)| branch);
        members.append(&mut own);
    }
}

/// `tail` is a closing quote and the three bytes before it.
#[inline(always)]
fn tail_hash(tail: [u8; 4]) -> usize {
    (u32::from_le_bytes(tail).wrapping_mul(0x9E37_79B1) >> (u32::BITS - TAIL_BITS)) as usize
}

fn add_tails(name: &[u8], tails: &mut [bool; 1 << TAIL_BITS]) {
    let mut add = |first, second, third| tails[tail_hash([first, second, third, b'"'])] = true;
    match *name {
        [] => tails.fill(true),
        [only] => b"{, \t\n\r".iter().for_each(|&before| add(before, b'"', only)),
        [first, last] => add(b'"', first, last),
        [.., first, second, third] => add(first, second, third),
    }
}
