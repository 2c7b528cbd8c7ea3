//! The lengths Java works out for a look-behind.
//!
//! They decide both which look-behinds it accepts and where it tries them. It adds them up in
//! 32 bits and notices only some overflows, so `(?<=a*)` works and `(?<=a*b*)` never holds.

use std::num::Wrapping;

use crate::pattern::tree::{Bounds, Greed, Node, Reach, Repeat};

const UNBOUNDED: Wrapping<i32> = Wrapping(i32::MAX);

/// Returns `None` where Java finds no maximum.
pub(super) fn measure(body: &Node, in_code_points: bool) -> Option<Reach> {
    let Lengths { min, max } = Lengths::default().followed_by(body)?;
    (min.0 >= 0).then_some(Reach { min: min.0, max: max.0, in_code_points })
}

#[derive(Clone, Copy, Default)]
struct Lengths {
    min: Wrapping<i32>,
    max: Wrapping<i32>,
}

impl Lengths {
    fn plus(self, min: i32, max: i32) -> Lengths {
        Lengths { min: self.min + Wrapping(min), max: self.max + Wrapping(max) }
    }

    fn followed_by(self, node: &Node) -> Option<Lengths> {
        let mut sum = LengthSum { recent: self, earlier: Lengths::default() };
        sum.add(node)?;
        Some(sum.recent.plus(sum.earlier.min.0, sum.earlier.max.0))
    }
}

/// A sum in two parts, because overflow is only looked for in what follows the last alternation.
struct LengthSum {
    recent: Lengths,
    earlier: Lengths,
}

impl LengthSum {
    fn add(&mut self, node: &Node) -> Option<()> {
        match node {
            Node::Set(_) => self.recent = self.recent.plus(1, 1),
            Node::LineBreak => self.recent = self.recent.plus(1, 2),
            Node::Assertion(_) | Node::Look { .. } => {}
            Node::Backreference { .. } => return None,
            Node::Sequence(_) | Node::Group { .. } => {
                node.children().iter().try_for_each(|child| self.add(child))?;
            }
            Node::Atomic(body) => self.recent = self.recent.followed_by(body)?,
            Node::Alternation(branches) => self.add_choice(branches.iter())?,
            Node::Repeat(repeat) => self.add_repeat(repeat)?,
        }
        Some(())
    }

    fn add_choice<'a>(&mut self, branches: impl Iterator<Item = &'a Node>) -> Option<()> {
        let (mut min, mut max) = (i32::MAX, -1);
        for branch in branches {
            let lengths = Lengths::default().followed_by(branch)?;
            (min, max) = (min.min(lengths.min.0), max.max(lengths.max.0));
        }
        let recent = std::mem::take(&mut self.recent);
        self.earlier = self.earlier.plus(recent.min.0, recent.max.0).plus(min, max);
        Some(())
    }

    fn add_repeat(&mut self, repeat: &Repeat) -> Option<()> {
        let Repeat { body, bounds, greed } = repeat;
        let least = Wrapping(bounds.min.cast_signed());
        let most = bounds.max.map_or(UNBOUNDED, |max| Wrapping(max.cast_signed()));
        match (*bounds == Bounds::OPTIONAL, repeat.commits()) {
            (true, false) => self.add_choice([body, &Node::Sequence(Vec::new())].into_iter())?,
            (true, true) => self.recent.max = self.recent.followed_by(body)?.max,
            (false, false) => return None,
            _ if matches!((body, bounds.max, greed), (Node::Set(_), None, Greed::Greedy)) => {
                self.recent = self.recent.plus(least.0, most.0);
            }
            _ => {
                let once = Lengths::default().followed_by(body)?;
                let total = self.recent.plus((once.min * least).0, (once.max * most).0);
                if total.max < self.recent.max {
                    return None;
                }
                self.recent = total;
            }
        }
        Some(())
    }
}
