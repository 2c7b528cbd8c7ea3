//! Everything in parentheses.

use super::{Parser, Result, reach};
use crate::pattern::error::{Construct, PatternCause};
use crate::pattern::tree::{Direction, Node};

enum Opening {
    /// A change of flags, which lasts to the end of the enclosing group.
    Flags,
    Group(Option<usize>),
    Atomic,
    LookAhead {
        negated: bool,
    },
    LookBehind {
        negated: bool,
    },
}

impl Parser {
    pub(super) fn group(&mut self) -> Result<Option<Node>> {
        let start = self.text.position;
        let outer_flags = self.text.flags;
        let node = match self.opening()? {
            Opening::Flags => return Ok(None),
            Opening::Group(number) => Node::Group { number, body: self.body(start)? },
            Opening::Atomic => Node::Atomic(self.body(start)?),
            Opening::LookAhead { negated } => {
                Node::Look { direction: Direction::Ahead, negated, body: self.body(start)? }
            }
            Opening::LookBehind { negated } => {
                // Java decides this from all the pattern that follows, not from the body alone.
                let in_code_points = self.text.has_surrogates_ahead();
                let body = self.body(start)?;
                let reach = reach::measure(&body, in_code_points)
                    .ok_or_else(|| self.error(PatternCause::UnboundedLookBehind, start))?;
                Node::Look { direction: Direction::Behind(reach), negated, body }
            }
        };
        self.text.flags = outer_flags;
        Ok(Some(node))
    }

    fn body(&mut self, parenthesis: usize) -> Result<Box<Node>> {
        let opening = self.text.span_from(parenthesis);
        let body = self.alternation()?;
        if self.text.eat(')') {
            Ok(Box::new(body))
        } else {
            Err(PatternCause::UnclosedGroup.at(opening))
        }
    }

    fn opening(&mut self) -> Result<Opening> {
        let start = self.text.position;
        self.text.take();
        if !self.text.eat('?') {
            Ok(Opening::Group(Some(self.number_group())))
        } else if self.text.eat_raw('>') {
            Ok(Opening::Atomic)
        } else if self.text.eat_raw('=') {
            Ok(Opening::LookAhead { negated: false })
        } else if self.text.eat_raw('!') {
            Ok(Opening::LookAhead { negated: true })
        } else if !self.text.eat_raw('<') {
            self.flags(start)
        } else if self.text.eat('=') {
            Ok(Opening::LookBehind { negated: false })
        } else if self.text.eat('!') {
            Ok(Opening::LookBehind { negated: true })
        } else {
            let name = self.group_name(start)?;
            let number = self.number_group();
            match self.group_numbers.insert(name, number) {
                None => Ok(Opening::Group(Some(number))),
                Some(_) => Err(self.error(PatternCause::RepeatedGroupName, start)),
            }
        }
    }

    fn number_group(&mut self) -> usize {
        self.groups_opened += 1;
        self.groups_opened
    }

    /// Reads a name and the `>` after it.
    pub(super) fn group_name(&mut self, start: usize) -> Result<String> {
        let name_character = |next: char| next.is_ascii_alphanumeric().then_some(next);
        let name: String = std::iter::from_fn(|| self.text.take_as(name_character)).collect();
        if name.starts_with(char::is_alphabetic) && self.text.eat('>') {
            Ok(name)
        } else {
            Err(self.error_through_next(PatternCause::BadGroupName, start))
        }
    }

    /// Each flag applies at once, so `(?x i)` is well formed.
    fn flags(&mut self, start: usize) -> Result<Opening> {
        let mut on = true;
        loop {
            match self.text.take_as(Some) {
                Some(')') => return Ok(Opening::Flags),
                Some(':') => return Ok(Opening::Group(None)),
                Some('-') if on => on = false,
                Some(letter) if self.text.flags.set(letter, on) => {}
                Some('c') => {
                    return Err(
                        self.error(PatternCause::Refused(Construct::CanonicalEquivalence), start)
                    );
                }
                Some(_) => return Err(self.error(PatternCause::UnknownFlag, start)),
                None => return Err(self.error(PatternCause::UnclosedGroup, start)),
            }
        }
    }
}
