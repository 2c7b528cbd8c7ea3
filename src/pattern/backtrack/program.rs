//! The instructions of the backtracking machine. Each goes on to the next unless it says otherwise.

use crate::pattern::set::Set;
use crate::pattern::tree::{Assertion, CaseRule, Direction, Greed};

/// The index of an instruction.
pub(super) type Address = usize;

/// The index of a word of state, which is restored on backtracking.
pub(super) type Register = usize;

/// A loop's bit in the record of which loops have been at a position. A loop with a bit need not
/// go on from the same position twice, since all that matters is whether some path succeeds. The
/// others have zero.
pub(super) type Memo = u32;

/// The number of a loop in a look-ahead, in the record of where the body matches from it.
pub(super) type Row = usize;

pub(super) struct Program {
    pub(super) instructions: Vec<Instruction>,
    pub(super) registers: usize,
    pub(super) rows: usize,
}

pub(super) enum Instruction {
    Character(Set),
    /// A repeat of one character, which needs just one entry on the stack.
    Run(Set, Repetition),
    /// Such a repeat with no maximum, in a look-ahead. Its shortest run is tried first.
    Seek {
        set: Set,
        min: usize,
        is_possessive: bool,
        row: Row,
    },
    /// Ends a look-ahead or fails, if an earlier try has shown where this position leads.
    Recall(Row),
    Assert(Assertion),
    /// Goes on, and tries the address if that fails.
    Fork(Address),
    Jump(Address),
    /// Notes the position.
    Mark(Register),
    /// Sets a capture, two registers long, to run from the mark to the position.
    Capture {
        capture: Register,
        mark: Register,
    },
    Backreference {
        capture: Register,
        case: CaseRule,
    },
    /// Zeroes a loop's count.
    Reset(Register),
    /// Chooses between another iteration and leaving.
    LoopHead {
        count: Register,
        repetition: Repetition,
        exit: Address,
    },
    /// Deals with an iteration that has got no further than the mark.
    IfEmpty {
        mark: Register,
        action: EmptyAction,
    },
    /// Counts an iteration, as far as the count matters, and returns to the head.
    LoopTail {
        count: Register,
        up_to: usize,
        head: Address,
    },
    /// Takes the first match of the body, which follows up to its `Accept`.
    Atomic {
        after: Address,
    },
    Look {
        direction: Direction,
        negated: bool,
        after: Address,
    },
    /// Ends the program, or a body.
    Accept,
}

#[derive(Clone, Copy)]
pub(super) struct Repetition {
    pub(super) min: usize,
    pub(super) max: usize,
    pub(super) greed: Greed,
    pub(super) memo: Memo,
}

/// What becomes of an iteration that consumed nothing.
#[derive(Clone, Copy)]
pub(super) enum EmptyAction {
    /// It skips the tail and so ends the loop, even below the minimum.
    Leave,
    /// It counts towards the minimum, and beyond that it fails.
    FailBeyond { count: Register, min: usize },
}
