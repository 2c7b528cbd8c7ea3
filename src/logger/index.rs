//! From the names of a record's members to the fields that are worth trying in it.
//!
//! Each name is looked up once. The records of one logger have the same known names, so the rows are
//! gone through only for the first, and the length of the table costs the others nothing.

use std::collections::HashMap;
use std::sync::LazyLock;

use foldhash::fast::RandomState;

use super::scale::Scale;
use super::set::Set;
use super::table::{LOGGERS, Logger};
use super::{Level, Own, usual};
use crate::text::are_same;

/// Past this, the choices are forgotten. Only records with made-up names have so many.
const MOST_CHOICES: usize = 1024;

/// Over eight for each name, so that most unknown names meet an empty one.
const SLOTS: usize = 4096;

pub(super) static INDEX: LazyLock<Index> = LazyLock::new(Index::new);

pub(super) struct Index {
    names: Names,
    /// For the time, the level and the message, best first.
    pub(super) candidates: [Vec<Candidate>; 3],
    /// For each logger, its lists of marks.
    marks: Vec<Vec<Vec<Mark>>>,
}

/// A field that may hold a time, a level or a message.
pub(crate) struct Candidate {
    pub(super) path: Vec<Box<[u8]>>,
    pub(super) rank: Rank,
    pub(super) scale: Option<&'static Scale>,
    /// The level that it stands for by being missing.
    pub(super) default_level: Option<Level>,
    /// If it is a template, the path of the object that fills it.
    pub(super) properties: Option<Vec<Box<[u8]>>>,
    /// What the record must have, besides the marks of any logger.
    needs: Vec<Mark>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Rank {
    /// The own field of the logger with this number.
    Logger(usize),
    /// The common field with this number.
    Common(usize),
    Rare,
}

/// A name that a record must have, or must not.
#[derive(Clone, Copy)]
struct Mark {
    name: usize,
    is_there: bool,
}

/// Numbers for the known names. `^a` and `#a` have their own.
struct Names {
    slots: Box<[Option<u16>; SLOTS]>,
    list: Vec<Name>,
}

struct Name {
    text: Box<[u8]>,
    if_first: Option<u16>,
    if_number: Option<u16>,
}

/// The known names that one object has.
pub(crate) struct KnownNames {
    names: &'static Names,
    set: Set<8>,
}

/// The candidates that are worth trying in one object.
#[derive(Clone, Copy)]
pub(crate) struct Choice(pub(super) [Set<4>; 3]);

/// The choices that one thread has made.
#[derive(Default)]
pub(crate) struct Choices {
    last: Option<Box<(Set<8>, Choice)>>,
    all: HashMap<Set<8>, Choice, RandomState>,
}

impl Index {
    fn new() -> Index {
        let mut names = Names { slots: Box::new([None; SLOTS]), list: Vec::new() };
        let mut marks_of = |list: &&str| list.split(' ').map(|it| names.mark(it)).collect();
        let marks = LOGGERS.iter().map(|it| it.known_by.iter().map(&mut marks_of).collect());
        let marks = marks.collect();
        let candidates = Own::ALL.map(|own| {
            let mut list = Vec::new();
            for (number, logger) in LOGGERS.iter().enumerate() {
                add_own_fields(logger, Rank::Logger(number), own, &mut names, &mut list);
            }
            add_usual_fields(own, &mut names, &mut list);
            assert!(list.len() <= Set::<4>::ROOM, "a choice needs more room");
            list
        });
        assert!(names.list.len() <= Set::<8>::ROOM, "the known names need more room");
        Index { names, candidates, marks }
    }

    fn choose(&self, names: &Set<8>) -> Choice {
        let has_all = |marks: &Vec<Mark>| marks.iter().all(|it| names.has(it.name) == it.is_there);
        let fits: Vec<bool> = self.marks.iter().map(|lists| lists.iter().any(has_all)).collect();
        Choice(self.candidates.each_ref().map(|candidates| {
            let mut chosen = Set::EMPTY;
            for (number, Candidate { rank, needs, .. }) in candidates.iter().enumerate() {
                if has_all(needs) && !matches!(*rank, Rank::Logger(logger) if !fits[logger]) {
                    chosen.add(number);
                }
            }
            chosen
        }))
    }
}

fn add_own_fields(
    logger: &Logger,
    rank: Rank,
    own: Own,
    names: &mut Names,
    list: &mut Vec<Candidate>,
) {
    let start = list.len();
    for path in [logger.time, logger.level, logger.message][own as usize].split_whitespace() {
        let candidate = Candidate::new(path, rank, names);
        list.push(Candidate { scale: logger.scale.or(candidate.scale), ..candidate });
    }
    if let (Own::Level, default_level @ Some(_)) = (own, logger.default_level) {
        let needs = list[start..].iter().map(|it| Mark { is_there: false, ..it.needs[0] });
        let (path, needs) = (Vec::new(), needs.collect());
        list.push(Candidate { path, rank, scale: None, default_level, properties: None, needs });
    }
    if let (Own::Message, Some((path, properties))) = (own, logger.template) {
        list.push(Candidate {
            properties: Some(split(properties)),
            ..Candidate::new(path, rank, names)
        });
    }
}

fn add_usual_fields(own: Own, names: &mut Names, list: &mut Vec<Candidate>) {
    let usual = usual::of(own);
    let common = usual.common.split(' ').enumerate();
    list.extend(common.map(|(number, path)| Candidate::new(path, Rank::Common(number), names)));
    let styled = usual.in_any_style.split(' ').flat_map(usual::styles);
    let mut listed = Set::<8>::EMPTY;
    for path in styled.chain(usual.rare.split(' ').map(String::from)) {
        let candidate = Candidate::new(&path, Rank::Rare, names);
        let (name, is_nested) = (candidate.needs[0].name, candidate.path.len() > 1);
        if is_nested || !listed.has(name) {
            list.push(candidate);
        }
        if !is_nested {
            listed.add(name);
        }
    }
}

pub(super) fn split(path: &str) -> Vec<Box<[u8]>> {
    path.split_terminator('/').map(|name| name.as_bytes().into()).collect()
}

impl Candidate {
    fn new(path: &str, rank: Rank, names: &mut Names) -> Candidate {
        let first = path.split('/').next().unwrap_or(path);
        Candidate {
            path: split(path),
            rank,
            scale: Scale::of_name(path),
            default_level: None,
            properties: None,
            needs: vec![names.mark(first)],
        }
    }
}

impl Names {
    fn mark(&mut self, written: &str) -> Mark {
        if let Some(name) = written.strip_prefix('!') {
            return Mark { is_there: false, ..self.mark(name) };
        }
        let Some(bare) = written.strip_prefix(['^', '#']) else {
            return Mark { name: self.number(written.as_bytes()), is_there: true };
        };
        let (bare, next) = (self.number(bare.as_bytes()), self.list.len() as u16);
        let Name { if_first, if_number, .. } = &mut self.list[bare];
        let number =
            *if written.starts_with('^') { if_first } else { if_number }.get_or_insert(next);
        if number == next {
            // It has no slot, so no member's name leads to it.
            self.list.push(Name { text: Box::default(), if_first: None, if_number: None });
        }
        Mark { name: number.into(), is_there: true }
    }

    fn number(&mut self, name: &[u8]) -> usize {
        self.find(name).unwrap_or_else(|slot| {
            self.slots[slot] = Some(self.list.len() as u16);
            self.list.push(Name { text: name.into(), if_first: None, if_number: None });
            self.list.len() - 1
        })
    }

    /// The number of `name`, or else the slot that is free for it.
    #[inline(always)]
    fn find(&self, name: &[u8]) -> Result<usize, usize> {
        let &[first, ..] = name else { return Err(0) };
        let key = [first, name[name.len() / 2], name[name.len() - 1], name.len() as u8];
        let mut slot = (u32::from_le_bytes(key).wrapping_mul(0x9E37_79B1) >> 20) as usize;
        while let Some(number) = self.slots[slot % SLOTS] {
            if are_same(&self.list[usize::from(number)].text, name) {
                return Ok(number.into());
            }
            slot += 1;
        }
        Err(slot % SLOTS)
    }
}

impl KnownNames {
    #[inline]
    pub(crate) fn new() -> KnownNames {
        KnownNames { names: &INDEX.names, set: Set::EMPTY }
    }

    /// Takes the members from the last to the first, since the last of a repeated name counts.
    #[inline(always)]
    pub(crate) fn add(
        &mut self,
        name: &[u8],
        is_first: impl FnOnce() -> bool,
        is_number: impl FnOnce() -> bool,
    ) {
        let Some(number) = self.names.find(name).ok().filter(|&it| !self.set.has(it)) else {
            return;
        };
        self.set.add(number);
        let Name { if_first, if_number, .. } = self.names.list[number];
        if_first.filter(|_| is_first()).inspect(|&it| self.set.add(it.into()));
        if_number.filter(|_| is_number()).inspect(|&it| self.set.add(it.into()));
    }

    pub(crate) fn choice(&self) -> Choice {
        INDEX.choose(&self.set)
    }
}

impl Choices {
    /// As [`KnownNames::choice`], but made only once for the same names.
    #[inline]
    pub(crate) fn get(&mut self, names: &KnownNames) -> Choice {
        match self.last.as_deref() {
            Some((last, choice)) if *last == names.set => *choice,
            _ => self.look_up(names),
        }
    }

    #[inline(never)]
    fn look_up(&mut self, names: &KnownNames) -> Choice {
        if self.all.len() >= MOST_CHOICES {
            self.all.clear();
        }
        let last = (names.set, *self.all.entry(names.set).or_insert_with(|| names.choice()));
        **self.last.get_or_insert_with(|| Box::new(last)) = last;
        last.1
    }
}
