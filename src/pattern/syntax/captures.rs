//! Refuses the backreferences whose meaning rests on accidents of Java's matcher.
//!
//! When Java backtracks over something atomic, it does not take back the captures made inside,
//! and neither does our machine. But which capture is left over can depend on how often Java makes
//! the same failed attempt. It cannot if the group is sure to match on the way to the reference.

use std::collections::{HashMap, HashSet};

use super::Result;
use crate::pattern::error::{Construct, PatternCause};
use crate::pattern::tree::{Greed, Node, Repeat};

pub(super) fn check(tree: &Node) -> Result<()> {
    if !tree.has_backreference() {
        return Ok(());
    }
    let mut checker = Checker::default();
    checker.find_hazards(tree, Surroundings::default());
    checker.check(tree, false)
}

#[derive(Default)]
struct Checker {
    hazards: HashMap<usize, Hazard>,
    /// The groups that have matched on every path to the node at hand, in order and as a set.
    certain: Vec<usize>,
    is_certain: HashSet<usize>,
}

enum Hazard {
    /// The capture outlives backtracking.
    Lingers,
    /// As an atomic match returns, an earlier pass over the group writes its capture back.
    Reverts,
}

#[derive(Clone, Copy, Default)]
struct Surroundings {
    atomic: bool,
    repeated: bool,
}

impl Checker {
    fn find_hazards(&mut self, node: &Node, mut around: Surroundings) {
        match node {
            Node::Group { number: Some(number), .. } if around.atomic => {
                self.hazards.insert(*number, Hazard::Lingers);
            }
            Node::Atomic(_) | Node::Look { .. } => around.atomic = true,
            Node::Repeat(repeat) => {
                let inside = Surroundings {
                    atomic: around.atomic || repeat.commits(),
                    repeated: around.repeated || repeat.bounds.allow_several(),
                };
                // The capture of the repeated group itself is made outside the atomic iteration.
                if let Node::Group { number: Some(number), body } = &repeat.body
                    && repeat.commits()
                    && repeat.greed != Greed::Possessive
                {
                    if around.atomic {
                        let hazard =
                            if around.repeated { Hazard::Reverts } else { Hazard::Lingers };
                        self.hazards.insert(*number, hazard);
                    }
                    return self.find_hazards(body, inside);
                }
                around = inside;
            }
            _ => {}
        }
        node.children().iter().for_each(|child| self.find_hazards(child, around));
    }

    fn check(&mut self, node: &Node, repeated: bool) -> Result<()> {
        let repeats = matches!(node, Node::Repeat(repeat) if repeat.bounds.allow_several());
        let may_skip_children = match node {
            Node::Alternation(_) | Node::Look { negated: true, .. } => true,
            Node::Repeat(repeat) => repeat.bounds.min == 0,
            _ => false,
        };
        for child in node.children() {
            let known = self.certain.len();
            self.check(child, repeated || repeats)?;
            if may_skip_children {
                for number in self.certain.drain(known..) {
                    self.is_certain.remove(&number);
                }
            }
        }
        match node {
            Node::Group { number: Some(number), .. } => {
                self.certain.push(*number);
                self.is_certain.insert(*number);
            }
            // In between the two attempts, an enclosing loop may capture anew.
            Node::Repeat(repeat) if repeated && may_leave_twice(repeat) => self.is_certain.clear(),
            Node::Backreference { number, span, .. } => match self.hazards.get(number) {
                None => {}
                Some(Hazard::Lingers) if self.is_certain.contains(number) => {}
                Some(_) => {
                    return Err(PatternCause::Refused(Construct::StaleCapture).at(span.clone()));
                }
            },
            _ => {}
        }
        Ok(())
    }
}

/// Whether Java may try what follows a loop twice from one position, as it does where the length
/// of an atomic iteration changes.
fn may_leave_twice(repeat: &Repeat) -> bool {
    let Repeat { body, bounds, greed } = repeat;
    *greed == Greed::Greedy
        && bounds.allow_several()
        && bounds.max != Some(bounds.min)
        && matches!(body, Node::Group { .. } | Node::Atomic(_))
        && repeat.commits()
}
