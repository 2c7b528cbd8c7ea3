//! Runs a program, with its choices on a stack in the heap.

mod ahead;

use self::ahead::Outcome;
use super::program::{Address, EmptyAction, Instruction, Memo, Program, Register, Repetition, Row};
use super::subject::Subject;
use super::{BASE_STEPS, STEPS_PER_CHARACTER};
use crate::pattern::error::StepLimitError;
use crate::pattern::set::Set;
use crate::pattern::tree::{Direction, Greed};

/// Bounds the memory of a match, as the steps bound its time.
const MAX_STACK: usize = 1 << 22;

const UNSET: usize = usize::MAX;

type Result<T> = std::result::Result<T, StepLimitError>;

pub(super) fn matches(program: &Program, wtf8: &[u8]) -> Result<bool> {
    let subject = Subject::new(wtf8);
    let mut machine = Machine {
        instructions: &program.instructions,
        subject: &subject,
        registers: vec![UNSET; program.registers],
        stack: Vec::new(),
        visits: vec![0; subject.len() + 1],
        outcomes: vec![Outcome::Unknown; program.rows * (subject.len() + 1)],
        steps: 0,
        max_steps: subject.len().saturating_mul(STEPS_PER_CHARACTER).saturating_add(BASE_STEPS),
    };
    Ok(machine.search(State { address: 0, at: 0 }, Some(subject.len()))?.is_some())
}

struct Machine<'a> {
    instructions: &'a [Instruction],
    subject: &'a Subject,
    registers: Vec<usize>,
    stack: Vec<Entry>,
    /// For each position, the loops that have been there.
    visits: Vec<Memo>,
    /// For each row, and in it each position.
    outcomes: Vec<Outcome>,
    steps: usize,
    max_steps: usize,
}

#[derive(Clone, Copy)]
struct State {
    address: Address,
    at: usize,
}

/// Something to do on failure.
enum Entry {
    Restore(Register, usize),
    Resume(State),
    /// The greedy run at this state gives back a character, though none before `floor`.
    Shorten {
        run: State,
        floor: usize,
    },
    /// The lazy run at this state, which has taken `count` characters, takes another.
    Lengthen {
        run: State,
        count: usize,
    },
    /// The `Seek` at this state, which began at `floor`, takes more characters.
    SeekOn {
        run: State,
        floor: usize,
    },
    /// Nothing: it only shows the way that a look-ahead has come.
    Iterated {
        row: Row,
        at: usize,
    },
}

impl State {
    /// The next instruction, at some position.
    fn then(self, at: usize) -> State {
        State { address: self.address + 1, at }
    }

    fn jump(self, address: Address) -> State {
        State { address, ..self }
    }
}

impl Machine<'_> {
    /// Finds the first path to an `Accept`, at `end` if that is given, and returns its position.
    ///
    /// Success drops the choices that are left, and with them the means to undo captures, which is
    /// Java's way too. This recurses only as deep as bodies nest in the pattern.
    fn search(&mut self, mut state: State, end: Option<usize>) -> Result<Option<usize>> {
        let base = self.stack.len();
        loop {
            self.steps += 1;
            if self.steps > self.max_steps || self.stack.len() > MAX_STACK {
                return Err(StepLimitError);
            }
            if matches!(self.instructions[state.address], Instruction::Accept)
                && end.is_none_or(|end| end == state.at)
            {
                if !self.outcomes.is_empty() {
                    self.note_match(base);
                }
                self.stack.truncate(base);
                return Ok(Some(state.at));
            }
            match self.execute(state)?.or_else(|| self.backtrack(base)) {
                Some(next) => state = next,
                None => return Ok(None),
            }
        }
    }

    /// Returns the state to go on from, or `None` on failure.
    #[inline(always)]
    fn execute(&mut self, state: State) -> Result<Option<State>> {
        let at = state.at;
        let onward = state.then(at);
        Ok(match self.instructions[state.address] {
            Instruction::Character(ref set) => self.take(set, at).map(|at| state.then(at)),
            Instruction::Run(ref set, repetition) => self.run(state, set, repetition),
            Instruction::Seek { ref set, min, .. } => {
                let Some(floor) = self.take_many(set, min, at) else { return Ok(None) };
                let led = self.seek(State { at: floor, ..state }, floor);
                self.follow(state, led)
            }
            Instruction::Recall(row) => {
                let led = self.recall(row, at);
                self.follow(state, led)
            }
            Instruction::Assert(assertion) => {
                self.subject.holds(assertion, at, &mut self.steps).then_some(onward)
            }
            Instruction::Fork(other) => Some(self.choose(onward, state.jump(other))),
            Instruction::Jump(address) => Some(state.jump(address)),
            Instruction::Mark(mark) => {
                self.write(mark, at);
                Some(onward)
            }
            Instruction::Capture { capture, mark } => {
                self.write(capture, self.registers[mark]);
                self.write(capture + 1, at);
                Some(onward)
            }
            Instruction::Backreference { capture, case } => {
                let captured = self.registers[capture]..self.registers[capture + 1];
                let after = state.then(at + captured.len());
                let is_set = captured.start != UNSET;
                (is_set && self.subject.repeats(captured, at, case, &mut self.steps))
                    .then_some(after)
            }
            Instruction::Reset(count) => {
                self.write(count, 0);
                Some(onward)
            }
            Instruction::LoopHead { count, repetition, exit } => {
                self.iterate_or_leave(self.registers[count], repetition, onward, state.jump(exit))
            }
            Instruction::IfEmpty { mark, action } => match action {
                _ if self.registers[mark] != at => Some(onward),
                EmptyAction::Leave => Some(onward.then(at)),
                EmptyAction::FailBeyond { count, min } => {
                    (self.registers[count] < min).then_some(onward)
                }
            },
            Instruction::LoopTail { count, up_to, head } => {
                if self.registers[count] < up_to {
                    self.write(count, self.registers[count] + 1);
                }
                Some(state.jump(head))
            }
            Instruction::Atomic { after } => {
                self.search(onward, None)?.map(|at| State { address: after, at })
            }
            Instruction::Look { direction, negated, after } => {
                (self.look(state, direction)? != negated).then_some(state.jump(after))
            }
            // One at the right position has ended the search already.
            Instruction::Accept => None,
        })
    }

    /// Unwinds the stack to the latest choice above `base`, and takes it.
    #[inline(always)]
    fn backtrack(&mut self, base: usize) -> Option<State> {
        while self.stack.len() > base {
            match self.stack.pop()? {
                Entry::Restore(register, value) => self.registers[register] = value,
                Entry::Resume(state) => return Some(state),
                Entry::Shorten { run, floor } => {
                    let at = self.subject.previous(run.at)?.max(floor);
                    return Some(self.offer_greedy(State { at, ..run }, floor));
                }
                Entry::Lengthen { run, count } => {
                    if let Instruction::Run(set, repetition) = &self.instructions[run.address]
                        && count < repetition.max
                        && let Some(at) = self.take(set, run.at)
                        && self.visit(repetition.memo, at)
                    {
                        return Some(self.offer_lazy(State { at, ..run }, count + 1));
                    }
                }
                Entry::SeekOn { run, floor } => {
                    let led = self.seek_on(run, floor);
                    if let Some(next) = self.follow(run, led) {
                        return Some(next);
                    }
                }
                Entry::Iterated { .. } => {}
            }
        }
        None
    }

    fn iterate_or_leave(
        &mut self,
        count: usize,
        repetition: Repetition,
        iterate: State,
        leave: State,
    ) -> Option<State> {
        if count < repetition.min {
            Some(iterate)
        } else if count >= repetition.max {
            Some(leave)
        } else if !self.visit(repetition.memo, iterate.at) {
            None
        } else if repetition.greed == Greed::Lazy {
            Some(self.choose(leave, iterate))
        } else {
            Some(self.choose(iterate, leave))
        }
    }

    fn run(&mut self, run: State, set: &Set, repetition: Repetition) -> Option<State> {
        let Repetition { min, max, greed, memo } = repetition;
        let floor = self.take_many(set, min, run.at)?;
        if !self.visit(memo, floor) {
            return None;
        }
        if greed == Greed::Lazy {
            return Some(self.offer_lazy(State { at: floor, ..run }, min));
        }
        let mut at = floor;
        for _ in min..max {
            match self.take(set, at) {
                Some(next) if self.visit(memo, next) => at = next,
                _ => break,
            }
        }
        self.steps += at - floor;
        let floor = if greed == Greed::Possessive { at } else { floor };
        Some(self.offer_greedy(State { at, ..run }, floor))
    }

    /// Goes on after a greedy run, ready to come back for a shorter one.
    fn offer_greedy(&mut self, run: State, floor: usize) -> State {
        if run.at > floor {
            self.stack.push(Entry::Shorten { run, floor });
        }
        run.then(run.at)
    }

    /// Goes on after a lazy run, ready to come back for a longer one.
    fn offer_lazy(&mut self, run: State, count: usize) -> State {
        self.stack.push(Entry::Lengthen { run, count });
        run.then(run.at)
    }

    fn look(&mut self, head: State, direction: Direction) -> Result<bool> {
        let Direction::Behind(reach) = direction else {
            return Ok(self.search(head.then(head.at), None)?.is_some());
        };
        for start in self.subject.starts_behind(head.at, reach, &mut self.steps) {
            if self.search(head.then(start), Some(head.at))?.is_some() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    #[inline]
    fn take(&self, set: &Set, at: usize) -> Option<usize> {
        let (point, after) = self.subject.next(at)?;
        set.contains(point).then_some(after)
    }

    #[inline]
    fn take_many(&mut self, set: &Set, count: usize, at: usize) -> Option<usize> {
        (0..count).try_fold(at, |at, _| {
            self.steps += 1;
            self.take(set, at)
        })
    }

    /// Records that a loop is at a position. Returns false if it has been there before.
    #[inline]
    fn visit(&mut self, memo: Memo, at: usize) -> bool {
        let is_new = self.visits[at] & memo == 0;
        self.visits[at] |= memo;
        is_new
    }

    fn choose(&mut self, first: State, second: State) -> State {
        self.stack.push(Entry::Resume(second));
        first
    }

    fn write(&mut self, register: Register, value: usize) {
        let old = std::mem::replace(&mut self.registers[register], value);
        self.stack.push(Entry::Restore(register, old));
    }
}
