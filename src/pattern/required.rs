//! The texts that a pattern cannot match without. They let many patterns be ruled out at once.

use super::set::Set;
use super::tree::{Bounds, Node};
use crate::text::{case, wtf8};

/// Folded texts, of which a subject that has been folded too must hold one.
pub(crate) type Choice = Vec<Vec<u8>>;

const MOST_SPELLINGS: usize = 16;
const MOST_IN_CHOICE: usize = 1000;
const LONGEST: usize = 64;
/// Further choices would rule out little more.
const MOST_CHOICES: usize = 2;

enum Known {
    /// It matches nothing but these.
    Whole(Choice),
    /// What it matches holds one text of each.
    Parts(Vec<Choice>),
}

/// The most telling first.
pub(super) fn choices(tree: &Node) -> Vec<Choice> {
    let mut choices = known(tree).into_choices();
    choices.truncate(MOST_CHOICES);
    choices
}

impl Known {
    fn into_choices(self) -> Vec<Choice> {
        let mut choices = match self {
            Known::Whole(texts) => vec![texts],
            Known::Parts(choices) => choices,
        };
        let shortest = |choice: &Choice| choice.iter().map(Vec::len).min();
        choices.retain(|choice| shortest(choice) > Some(0));
        choices.sort_by_key(|choice| std::cmp::Reverse(shortest(choice)));
        choices
    }
}

fn known(node: &Node) -> Known {
    match node {
        Node::Set(set) => letters(set).map_or(Known::Parts(Vec::new()), Known::Whole),
        Node::Assertion(_) | Node::Look { .. } => Known::Whole(vec![Vec::new()]),
        Node::Group { body, .. } | Node::Atomic(body) => known(body),
        Node::Sequence(nodes) => in_sequence(nodes.iter().map(known)),
        Node::Alternation(nodes) => in_any(nodes.iter().map(known).collect()),
        Node::Repeat(repeat) if repeat.bounds == Bounds::OPTIONAL => {
            in_any(vec![known(&repeat.body), Known::Whole(vec![Vec::new()])])
        }
        Node::Repeat(repeat) if repeat.bounds.min > 0 => {
            Known::Parts(known(&repeat.body).into_choices())
        }
        Node::Repeat(_) | Node::LineBreak | Node::Backreference { .. } => Known::Parts(Vec::new()),
    }
}

/// Its members, unless they are many. Java may find a surrogate in half of a character.
fn letters(set: &Set) -> Option<Choice> {
    let points: Vec<u32> = set.points().take(9).collect();
    let spell = |&point: &u32| {
        let mut letter = Vec::new();
        wtf8::push_code_point(case::fold(char::from_u32(point)?.into()), &mut letter);
        Some(letter)
    };
    let mut letters: Choice = points.iter().map(spell).collect::<Option<_>>()?;
    letters.sort_unstable();
    letters.dedup();
    (points.len() <= 8 && (1..=4).contains(&letters.len())).then_some(letters)
}

fn in_sequence(parts: impl Iterator<Item = Known>) -> Known {
    let (mut choices, mut run) = (Vec::new(), vec![Vec::new()]);
    for part in parts {
        match part {
            Known::Whole(next)
                if run.len() * next.len() <= MOST_SPELLINGS
                    && run.iter().all(|text| text.len() < LONGEST) =>
            {
                let longer =
                    |text: &Vec<u8>| Vec::from_iter(next.iter().map(|it| [&text[..], it].concat()));
                run = run.iter().flat_map(longer).collect();
            }
            Known::Whole(next) => choices.push(std::mem::replace(&mut run, next)),
            Known::Parts(more) => {
                choices.push(std::mem::replace(&mut run, vec![Vec::new()]));
                choices.extend(more);
            }
        }
    }
    if choices.is_empty() {
        return Known::Whole(run);
    }
    choices.push(run);
    Known::Parts(choices)
}

fn in_any(branches: Vec<Known>) -> Known {
    let are_whole = branches.iter().all(|branch| matches!(branch, Known::Whole(_)));
    let best = |branch| match branch {
        Known::Whole(texts) => Some(texts),
        parts => parts.into_choices().into_iter().next(),
    };
    match branches.into_iter().map(best).collect::<Option<Vec<_>>>().map(|it| it.concat()) {
        Some(texts) if are_whole && texts.len() <= MOST_SPELLINGS => Known::Whole(texts),
        texts => Known::Parts(Vec::from_iter(texts.filter(|it| it.len() <= MOST_IN_CHOICE))),
    }
}
