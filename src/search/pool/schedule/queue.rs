//! The inputs that have been found and not yet delivered, with the size of the events that wait.

use std::collections::VecDeque;

use super::InputId;
use crate::search::source::InputKind;

/// Bounds the paths and other small things that are kept for inputs with no events to speak of.
pub(super) const MOST_INPUTS: usize = 256;

#[derive(Debug, Default)]
pub(super) struct Queue {
    /// The number of the first of `inputs`, which is the one being delivered.
    current: InputId,
    inputs: VecDeque<Queued>,
    /// The sum over `inputs`, which is asked for too often to be added up each time.
    events_size: usize,
    /// That of the last input to be found, even if it has been delivered.
    last_kind: Option<InputKind>,
}

#[derive(Debug)]
struct Queued {
    kind: InputKind,
    events_size: usize,
    is_passed_over: bool,
}

impl Queue {
    /// The number of the input that is being delivered, or is to be once it has been found.
    pub(super) fn current(&self) -> InputId {
        self.current
    }

    /// The number that the next input to be found will get.
    pub(super) fn end(&self) -> InputId {
        self.current + self.inputs.len() as u64
    }

    /// Returns `None` if `input` has not been found yet.
    pub(super) fn kind(&self, input: InputId) -> Option<InputKind> {
        Some(self.inputs.get((input - self.current) as usize)?.kind)
    }

    /// Whether more inputs may be looked for. None is looked for past a stream, because that may
    /// take any time to end, and the files after it may change meanwhile.
    pub(super) fn has_room(&self) -> bool {
        self.inputs.len() < MOST_INPUTS
            && self.inputs.back().is_none_or(|last| last.kind.may_be_read_ahead())
    }

    /// Whether the next input is likely to be one that can be found only after the last has ended.
    pub(super) fn is_in_order(&self) -> bool {
        self.last_kind == Some(InputKind::InOrder)
    }

    /// The memory of the current input's events that wait.
    pub(super) fn current_size(&self) -> usize {
        self.inputs.front().map_or(0, |input| input.events_size)
    }

    /// The same for all the later inputs.
    pub(super) fn later_size(&self) -> usize {
        self.events_size - self.current_size()
    }

    pub(super) fn push(&mut self, kind: InputKind) {
        self.last_kind = Some(kind);
        self.inputs.push_back(Queued { kind, events_size: 0, is_passed_over: false });
    }

    pub(super) fn add_events(&mut self, input: InputId, size: usize) {
        self.inputs[(input - self.current) as usize].events_size += size;
        self.events_size += size;
    }

    /// An event of the current input has been taken.
    pub(super) fn remove_event(&mut self, size: usize) {
        self.inputs[0].events_size -= size;
        self.events_size -= size;
    }

    /// Has `input` left out when its time comes.
    pub(super) fn pass_over(&mut self, input: InputId) {
        self.inputs[(input - self.current) as usize].is_passed_over = true;
        self.drop_passed_over();
    }

    /// Drops the current input, with any events that it has left.
    pub(super) fn pop(&mut self) {
        self.events_size -= self.inputs.pop_front().map_or(0, |input| input.events_size);
        self.current += 1;
        self.drop_passed_over();
    }

    fn drop_passed_over(&mut self) {
        while self.inputs.pop_front_if(|input| input.is_passed_over).is_some() {
            self.current += 1;
        }
    }
}
