//! The table and the usual fields, made ready for looking up.

use std::sync::LazyLock;

use super::names::{Mark, Names};
use super::scale::Scale;
use super::set::Set;
use super::table::{LOGGERS, Logger};
use super::{Level, Own, usual};

pub(super) static INDEX: LazyLock<Index> = LazyLock::new(Index::new);

pub(super) type NameSet = Set<8>;
pub(crate) type CandidateSet = Set<4>;

pub(super) struct Index {
    pub(super) names: Names,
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
    /// Of a repeated name.
    takes_first: bool,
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

/// The first name of a candidate's path.
#[derive(Clone, Copy)]
pub(crate) struct KnownName {
    pub(crate) text: &'static [u8],
    pub(crate) number: usize,
    /// Whether the first of several members with that name is wanted, and not the last.
    pub(crate) takes_first: bool,
}

impl Index {
    fn new() -> Index {
        let mut names = Names::new();
        let mut marks_of = |list: &&str| list.split(' ').map(|it| names.mark(it)).collect();
        let marks = LOGGERS.iter().map(|it| it.known_by.iter().map(&mut marks_of).collect());
        let marks = marks.collect();
        let candidates = Own::ALL.map(|own| {
            let mut list = Vec::new();
            for (number, logger) in LOGGERS.iter().enumerate() {
                add_own_fields(logger, Rank::Logger(number), own, &mut names, &mut list);
            }
            add_usual_fields(own, &mut names, &mut list);
            assert!(list.len() <= CandidateSet::ROOM, "a choice needs more room");
            list
        });
        assert!(names.count() <= NameSet::ROOM, "the known names need more room");
        Index { names, candidates, marks }
    }

    /// The candidates that are worth trying in an object with these names.
    pub(super) fn choose(&self, names: &NameSet) -> [CandidateSet; 3] {
        let has_all = |marks: &Vec<Mark>| marks.iter().all(|it| names.has(it.name) == it.is_there);
        let fits: Vec<bool> = self.marks.iter().map(|lists| lists.iter().any(has_all)).collect();
        self.candidates.each_ref().map(|candidates| {
            let mut chosen = Set::EMPTY;
            for (number, Candidate { rank, needs, .. }) in candidates.iter().enumerate() {
                if has_all(needs) && !matches!(*rank, Rank::Logger(logger) if !fits[logger]) {
                    chosen.add(number);
                }
            }
            chosen
        })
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
        let (scale, takes_first) =
            (logger.scale.or(candidate.scale), logger.writes_first.contains(&own));
        list.push(Candidate { scale, takes_first, ..candidate });
    }
    if let (Own::Level, default_level @ Some(_)) = (own, logger.default_level) {
        let needs = list[start..].iter().map(|it| Mark { is_there: false, ..it.needs[0] });
        let (path, needs, (scale, properties, takes_first)) =
            (Vec::new(), needs.collect(), Default::default());
        list.push(Candidate { path, rank, scale, default_level, properties, takes_first, needs });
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
    let mut listed = NameSet::EMPTY;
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
        let (is_known, path) = (!path.starts_with('?'), path.trim_start_matches('?'));
        let first = path.split('/').next().unwrap_or(path);
        Candidate {
            path: split(path),
            rank,
            scale: Scale::of_name(path),
            default_level: None,
            properties: None,
            takes_first: false,
            needs: Vec::from_iter(is_known.then(|| names.mark(first))),
        }
    }

    /// Whether it is the default level of a logger that has no field for one.
    pub(super) fn is_last_resort(&self) -> bool {
        self.needs.is_empty()
    }

    /// A default level has none, nor has a path that is written with `?`.
    #[inline(always)]
    pub(super) fn first_name(&'static self) -> Option<KnownName> {
        let (text, number) = (self.path.first()?, self.needs.first()?.name);
        Some(KnownName { text, number, takes_first: self.takes_first })
    }
}
