//! From a tree to instructions.

use std::collections::HashMap;

use super::program::{Address, EmptyAction, Instruction, Memo, Program, Register, Repetition, Row};
use crate::pattern::set::Set;
use crate::pattern::tree::{Bounds, Direction, Greed, Node, Repeat};
use crate::pattern::unicode::property;

/// Each row takes a byte for each character of the subject.
const MOST_ROWS: usize = 64;

/// Counted repeats are written out only while the program stays about this short.
const SHORT_PROGRAM: usize = 2000;

pub(super) fn compile(tree: &Node) -> Program {
    let has_backreference = tree.has_backreference();
    let mut compiler = Compiler {
        program: Program { instructions: Vec::new(), registers: 0, rows: 0 },
        captures: HashMap::new(),
        keeps_captures: has_backreference,
        may_memoize: !has_backreference,
        next_memo: 1,
        may_recall: false,
    };
    compiler.node(tree);
    compiler.push(Instruction::Accept);
    compiler.program
}

struct Compiler {
    program: Program,
    captures: HashMap<usize, Register>,
    keeps_captures: bool,
    /// Whether, from the instruction at hand, success depends on the position alone: not on a
    /// capture, on a loop's count, or on which match of an atomic body comes first.
    may_memoize: bool,
    next_memo: Memo,
    /// The same within a look-ahead, whose loops must also never come back to a position.
    may_recall: bool,
}

impl Compiler {
    fn node(&mut self, node: &Node) {
        match node {
            Node::Set(set) => self.push(Instruction::Character(set.clone())),
            Node::LineBreak => {
                let pair = Node::Sequence(['\r', '\n'].map(|end| Node::Set(Set::of([end]))).into());
                self.alternation(&[pair, Node::Set(property::vertical_space())]);
            }
            Node::Assertion(assertion) => self.push(Instruction::Assert(*assertion)),
            Node::Sequence(nodes) => nodes.iter().for_each(|node| self.node(node)),
            Node::Alternation(branches) => self.alternation(branches),
            Node::Group { number, body } => self.capturing(*number, |this| this.node(body)),
            Node::Atomic(body) => self.atomic(|this| this.node(body)),
            &Node::Look { direction, negated, ref body } => {
                let may_recall = matches!(direction, Direction::Ahead) && !self.uses_captures(body);
                let head = self.body(may_recall, |this| this.node(body));
                self.fill(head, Instruction::Look { direction, negated, after: self.here() });
            }
            &Node::Backreference { number, case, .. } => {
                let capture = self.capture(number);
                self.push(Instruction::Backreference { capture, case });
            }
            Node::Repeat(repeat) => match &repeat.body {
                Node::Set(set) if let Some(row) = self.row(repeat.bounds) => {
                    let (set, min) = (set.clone(), repeat.bounds.min as usize);
                    let is_possessive = repeat.greed == Greed::Possessive;
                    self.push(Instruction::Seek { set, min, is_possessive, row });
                }
                Node::Set(set) => {
                    let repetition = self.repetition(repeat.bounds, repeat.greed);
                    self.push(Instruction::Run(set.clone(), repetition));
                }
                _ if repeat.greed == Greed::Possessive => {
                    self.atomic(|this| this.repeat(repeat, repeat.bounds));
                }
                _ if self.may_recall
                    && is_worth_writing_out(repeat)
                    && self.here() + node.unrolled_sum(&|_| 1) <= SHORT_PROGRAM =>
                {
                    self.write_out(repeat);
                }
                _ => self.repeat(repeat, repeat.bounds),
            },
        }
    }

    fn alternation(&mut self, branches: &[Node]) {
        let Some((last, others)) = branches.split_last() else { return };
        let mut jumps = Vec::new();
        for branch in others {
            let fork = self.reserve();
            self.node(branch);
            jumps.push(self.reserve());
            self.fill(fork, Instruction::Fork(self.here()));
        }
        self.node(last);
        for jump in jumps {
            self.fill(jump, Instruction::Jump(self.here()));
        }
    }

    /// Emits a copy of the body for each count, so that the loops in it do not depend on that.
    fn write_out(&mut self, repeat: &Repeat) {
        let Bounds { min, max } = repeat.bounds;
        let Some(max) = max else {
            (1..min).for_each(|_| self.node(&repeat.body));
            return self.repeat(repeat, Bounds::SOME);
        };
        (0..min).for_each(|_| self.node(&repeat.body));
        let mut forks = Vec::new();
        for _ in min..max {
            forks.push(self.reserve());
            self.node(&repeat.body);
        }
        for fork in forks {
            self.fill(fork, Instruction::Fork(self.here()));
        }
    }

    fn repeat(&mut self, repeat: &Repeat, bounds: Bounds) {
        let repetition = self.repetition(bounds, repeat.greed);
        let (count, mark) = (self.registers(1), self.registers(1));
        self.push(Instruction::Reset(count));
        let head = self.reserve();
        let may_be_empty = repeat.body.may_be_empty();
        if may_be_empty {
            self.push(Instruction::Mark(mark));
        }

        let outside = (self.may_memoize, self.may_recall);
        self.may_memoize &= !bounds.need_count();
        self.may_recall &= !(bounds.need_count() || may_be_empty && bounds.allow_several());
        if let Some(row) = self.row(bounds) {
            self.push(Instruction::Recall(row));
        }
        let commits = repeat.commits();
        match &repeat.body {
            body if !commits => self.node(body),
            // Giving up an iteration takes back this capture, though not those inside it.
            Node::Group { number, body } if repeat.greed != Greed::Possessive => {
                self.capturing(*number, |this| this.atomic(|this| this.node(body)));
            }
            body => self.atomic(|this| this.node(body)),
        }
        (self.may_memoize, self.may_recall) = outside;

        let Repetition { min, max, .. } = repetition;
        if may_be_empty {
            let action =
                if commits { EmptyAction::FailBeyond { count, min } } else { EmptyAction::Leave };
            self.push(Instruction::IfEmpty { mark, action });
        }
        let up_to = if bounds.max.is_some() { max } else { min };
        self.push(Instruction::LoopTail { count, up_to, head });
        self.fill(head, Instruction::LoopHead { count, repetition, exit: self.here() });
    }

    fn repetition(&mut self, Bounds { min, max }: Bounds, greed: Greed) -> Repetition {
        let mut memo = 0;
        if self.may_memoize && max.is_none() && greed != Greed::Possessive {
            // Once the bits are used up this yields zero.
            memo = self.next_memo;
            self.next_memo <<= 1;
        }
        let max = max.map_or(usize::MAX, |max| max as usize);
        Repetition { min: min as usize, max, greed, memo }
    }

    /// A new row, if a loop with these bounds can have one here.
    fn row(&mut self, bounds: Bounds) -> Option<Row> {
        (self.may_recall && bounds.max.is_none() && self.program.rows < MOST_ROWS).then(|| {
            self.program.rows += 1;
            self.program.rows - 1
        })
    }

    fn uses_captures(&self, node: &Node) -> bool {
        let captures = |node: &Node| matches!(node, Node::Group { number: Some(_), .. });
        self.keeps_captures && (node.has_backreference() || node.any(&captures))
    }

    fn capturing(&mut self, number: Option<usize>, emit: impl FnOnce(&mut Compiler)) {
        let Some(number) = number.filter(|_| self.keeps_captures) else { return emit(self) };
        let (capture, mark) = (self.capture(number), self.registers(1));
        self.push(Instruction::Mark(mark));
        emit(self);
        self.push(Instruction::Capture { capture, mark });
    }

    fn atomic(&mut self, emit: impl FnOnce(&mut Compiler)) {
        let head = self.body(false, emit);
        self.fill(head, Instruction::Atomic { after: self.here() });
    }

    /// Emits a body that is matched on its own, and returns the place left for its head.
    fn body(&mut self, may_recall: bool, emit: impl FnOnce(&mut Compiler)) -> Address {
        let head = self.reserve();
        let outside = (self.may_memoize, self.may_recall);
        (self.may_memoize, self.may_recall) = (false, may_recall);
        emit(self);
        (self.may_memoize, self.may_recall) = outside;
        self.push(Instruction::Accept);
        head
    }

    fn capture(&mut self, number: usize) -> Register {
        let capture = self.captures.get(&number).copied().unwrap_or_else(|| self.registers(2));
        self.captures.insert(number, capture);
        capture
    }

    fn registers(&mut self, count: usize) -> Register {
        self.program.registers += count;
        self.program.registers - count
    }

    fn here(&self) -> Address {
        self.program.instructions.len()
    }

    fn push(&mut self, instruction: Instruction) {
        self.program.instructions.push(instruction);
    }

    /// Leaves room for an instruction that points forward.
    fn reserve(&mut self) -> Address {
        self.push(Instruction::Accept);
        self.here() - 1
    }

    fn fill(&mut self, reserved: Address, instruction: Instruction) {
        self.program.instructions[reserved] = instruction;
    }
}

/// Whether it is a counted repeat of something with a loop, and means the same when written out.
fn is_worth_writing_out(repeat: &Repeat) -> bool {
    let Repeat { body, bounds, .. } = repeat;
    bounds.need_count()
        && !repeat.commits()
        && !body.may_be_empty()
        && body.any(&|node| matches!(node, Node::Repeat(inner) if inner.bounds.max.is_none()))
}
