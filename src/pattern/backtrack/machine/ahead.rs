//! What a look-ahead remembers of its loops, so that trying it at every position takes linear time.
//!
//! Only whether its body matches is of interest, and from a loop on that depends on the position
//! alone. A position is noted as failing when a loop comes to it. If the body then matches, the
//! positions that are still on the stack were on the way, and are noted as matching instead.

use super::{Entry, MAX_STACK, Machine, State};
use crate::pattern::backtrack::program::{Instruction, Row};
use crate::pattern::set::Set;

/// Noting an iteration takes room on the stack, most of which is left for choices.
const MOST_STACK_FOR_NOTES: usize = MAX_STACK / 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Outcome {
    Unknown,
    Fails,
    Matches,
}

/// Where a loop has led. Unlike a state it is returned in registers, which keeps every other
/// instruction from passing its own through memory.
#[derive(Clone, Copy)]
pub(super) enum Led {
    ToFailure,
    ToMatch,
    OnFrom(usize),
}

impl Machine<'_> {
    /// The state after the instruction at `state`, unless that failed.
    #[inline(always)]
    pub(super) fn follow(&self, state: State, led: Led) -> Option<State> {
        match led {
            Led::ToFailure => None,
            // Any `Accept` ends a look-ahead, and the program ends in one.
            Led::ToMatch => Some(state.jump(self.instructions.len() - 1)),
            Led::OnFrom(at) => Some(state.then(at)),
        }
    }

    /// Goes on with an iteration, unless it is known where that leads.
    #[inline(never)]
    pub(super) fn recall(&mut self, row: Row, at: usize) -> Led {
        let outcome = *self.outcome(row, at);
        match outcome {
            Outcome::Fails => return Led::ToFailure,
            Outcome::Matches => return Led::ToMatch,
            Outcome::Unknown if self.stack.len() > MOST_STACK_FOR_NOTES => {}
            Outcome::Unknown => {
                *self.outcome(row, at) = Outcome::Fails;
                self.stack.push(Entry::Iterated { row, at });
            }
        }
        Led::OnFrom(at)
    }

    /// Takes the run, which began at `floor`, to the next position that is worth going on from.
    #[inline(never)]
    pub(super) fn seek(&mut self, mut run: State, floor: usize) -> Led {
        let [Instruction::Seek { set, row, is_possessive, .. }, following, ..] =
            &self.instructions[run.address..]
        else {
            return Led::ToFailure;
        };
        loop {
            let outcome = self.outcome(*row, run.at);
            match *outcome {
                Outcome::Fails => return Led::ToFailure,
                Outcome::Matches => {
                    self.note_matching(*row, floor, run.at);
                    return Led::ToMatch;
                }
                Outcome::Unknown => *outcome = Outcome::Fails,
            }
            let next = self.take(set, run.at);
            if !(*is_possessive && next.is_some()) && self.may_pass(following, run.at) {
                self.stack.push(Entry::SeekOn { run, floor });
                return Led::OnFrom(run.at);
            }
            self.steps += 1;
            let Some(next) = next else { return Led::ToFailure };
            run.at = next;
        }
    }

    /// Comes back to a run after what follows it has failed.
    #[inline(never)]
    pub(super) fn seek_on(&mut self, run: State, floor: usize) -> Led {
        let next = self.sought(run).and_then(|(set, _)| self.take(set, run.at));
        next.map_or(Led::ToFailure, |at| self.seek(State { at, ..run }, floor))
    }

    /// Notes that a body has matched by way of the stack above `base`.
    #[inline(never)]
    pub(super) fn note_match(&mut self, base: usize) {
        for place in base..self.stack.len() {
            match self.stack[place] {
                Entry::Iterated { row, at } => self.note_matching(row, at, at),
                Entry::SeekOn { run, floor } if let Some((_, row)) = self.sought(run) => {
                    self.note_matching(row, floor, run.at);
                }
                _ => {}
            }
        }
    }

    fn note_matching(&mut self, row: Row, first: usize, last: usize) {
        let subject = self.subject;
        let positions = std::iter::successors(Some(first), |&at| Some(subject.next(at)?.1));
        for at in positions.take_while(|&at| at <= last) {
            *self.outcome(row, at) = Outcome::Matches;
        }
    }

    fn sought(&self, run: State) -> Option<(&Set, Row)> {
        let Instruction::Seek { set, row, .. } = &self.instructions[run.address] else {
            return None;
        };
        Some((set, *row))
    }

    /// A quick look, which saves a trip through the stack for most characters.
    #[inline]
    fn may_pass(&mut self, instruction: &Instruction, at: usize) -> bool {
        match instruction {
            Instruction::Character(set) => self.take(set, at).is_some(),
            Instruction::Assert(assertion) => self.subject.holds(*assertion, at, &mut self.steps),
            _ => true,
        }
    }

    #[inline]
    fn outcome(&mut self, row: Row, at: usize) -> &mut Outcome {
        &mut self.outcomes[row * (self.subject.len() + 1) + at]
    }
}
