//! Everything that begins with a backslash.

use super::{Parser, Result};
use crate::pattern::error::{Construct, PatternCause};
use crate::pattern::set::Set;
use crate::pattern::tree::{Assertion, CaseRule, Node};
use crate::pattern::unicode::property;

/// What looking up a property is charged on top of its ranges, since a small one is no quicker.
const LOOKUP_COST: usize = 300;

pub(super) enum Escape {
    Character(u32),
    Class(Set),
    /// What cannot stand in a class.
    Other(Node),
}

impl Parser {
    pub(super) fn escape(&mut self) -> Result<Escape> {
        if let Some(point) = self.character_escape()? {
            return Ok(Escape::Character(point));
        }
        let start = self.text.position;
        let flags = self.text.flags;
        let letter = self.text.peek_raw(1).unwrap_or_default();
        self.text.position += 2;
        let assertion = match letter {
            'd' | 'D' | 'h' | 'H' | 'p' | 'P' | 's' | 'S' | 'v' | 'V' | 'w' | 'W' => {
                return self.class_escape(letter, start).map(Escape::Class);
            }
            '1'..='9' | 'k' => return self.backreference(letter, start).map(Escape::Other),
            'R' => return Ok(Escape::Other(Node::LineBreak)),
            'X' => return Err(self.error(PatternCause::Refused(Construct::Grapheme), start)),
            'b' if self.text.peek() == Some('{') && self.text.peek_raw(1) == Some('g') => {
                self.text.position += 2;
                return Err(
                    self.error_through_next(PatternCause::Refused(Construct::Grapheme), start)
                );
            }
            'N' => return Err(self.error(PatternCause::Refused(Construct::NamedCharacter), start)),
            'b' | 'B' => Assertion::WordBoundary {
                negated: letter == 'B',
                unicode_classes: flags.unicode_classes,
            },
            'A' | 'G' => Assertion::Start,
            'Z' => Assertion::LastLineEnd(flags.terminators()),
            'z' => Assertion::End,
            _ => return Err(self.error(PatternCause::UnknownEscape, start)),
        };
        Ok(Escape::Other(Node::Assertion(assertion)))
    }

    /// Reads the escape at hand if it stands for one character, and otherwise reads nothing.
    pub(super) fn character_escape(&mut self) -> Result<Option<u32>> {
        let start = self.text.position;
        self.text.position += 1;
        let (Some(letter), Some(point)) = (self.text.peek_raw(0), self.text.take_raw()) else {
            return Err(self.error(PatternCause::UnfinishedEscape, start));
        };
        let point = match letter {
            'a' => Ok(0x07),
            't' => Ok(0x09),
            'n' => Ok(0x0A),
            'f' => Ok(0x0C),
            'r' => Ok(0x0D),
            'e' => Ok(0x1B),
            'c' => self.text.take().map(|point| point ^ 0x40).ok_or(PatternCause::UnfinishedEscape),
            '0' => self.octal().ok_or(PatternCause::BadOctal),
            'x' if self.text.eat('{') => self.braced_hexadecimal(),
            'x' => self.hexadecimal(2).ok_or(PatternCause::BadHexadecimal),
            'u' => self.utf16_escape().ok_or(PatternCause::BadHexadecimal),
            _ if letter.is_ascii_alphanumeric() => {
                self.text.position = start;
                return Ok(None);
            }
            _ => Ok(point),
        };
        point.map(Some).map_err(|cause| self.error_through_next(cause, start))
    }

    fn octal(&mut self) -> Option<u32> {
        let first = self.text.digit(8)?;
        let more = if first < 4 { 2 } else { 1 };
        let digits = std::iter::from_fn(|| self.text.digit(8)).take(more);
        Some(digits.fold(first, |value, digit| value * 8 + digit))
    }

    fn hexadecimal(&mut self, digits: usize) -> Option<u32> {
        (0..digits).try_fold(0, |value, _| Some(value * 16 + self.text.digit(16)?))
    }

    fn braced_hexadecimal(&mut self) -> std::result::Result<u32, PatternCause> {
        let mut value = self.text.digit(16).ok_or(PatternCause::BadHexadecimal)?;
        while let Some(digit) = self.text.digit(16) {
            value = value * 16 + digit;
            if value > char::MAX.into() {
                return Err(PatternCause::CodePointTooLarge);
            }
        }
        if self.text.eat('}') { Ok(value) } else { Err(PatternCause::BadHexadecimal) }
    }

    /// Reads the digits of `\uXXXX`, and a second such escape if the two make a surrogate pair.
    fn utf16_escape(&mut self) -> Option<u32> {
        let unit = self.hexadecimal(4)?;
        let end = self.text.position;
        if (0xD800..0xDC00).contains(&unit)
            && self.text.eat('\\')
            && self.text.eat('u')
            && let low @ 0xDC00..0xE000 = self.hexadecimal(4)?
        {
            return Some(0x1_0000 + ((unit & 0x3FF) << 10 | low & 0x3FF));
        }
        self.text.position = end;
        Some(unit)
    }

    fn class_escape(&mut self, letter: char, start: usize) -> Result<Set> {
        let unicode = self.text.flags.unicode_classes;
        let set = match letter.to_ascii_lowercase() {
            'd' => property::digit(unicode),
            's' => property::space(unicode),
            'w' => property::word(unicode),
            'h' => property::horizontal_space(),
            'v' => property::vertical_space(),
            _ => self.property(start)?,
        };
        self.charge(set.ranges().len(), start)?;
        Ok(if letter.is_ascii_uppercase() { set.complement() } else { set })
    }

    fn property(&mut self, start: usize) -> Result<Set> {
        let braced = self.text.eat('{');
        let mut name = String::new();
        // Blanks are skipped before the name, but belong to it from there on.
        let mut next = self.text.peek();
        loop {
            self.text.take_raw();
            match next {
                None => return Err(self.error(PatternCause::UnclosedProperty, start)),
                Some('}') if braced => break,
                Some(character) => name.push(character),
            }
            if !braced {
                break;
            }
            next = self.text.peek_raw(0);
        }
        self.charge(LOOKUP_COST, start)?;
        let flags = self.text.flags;
        property::named(&name, flags.case() != CaseRule::Sensitive, flags.unicode_classes)
            .ok_or_else(|| self.error(PatternCause::UnknownProperty, start))
    }

    fn backreference(&mut self, letter: char, start: usize) -> Result<Node> {
        let number = match letter.to_digit(10) {
            Some(digit) => self.group_number(digit as usize),
            None if self.text.eat('<') => {
                let name = self.group_name(start)?;
                let number = self.group_numbers.get(&name);
                *number.ok_or_else(|| self.error(PatternCause::UnknownGroupName, start))?
            }
            None => return Err(self.error_through_next(PatternCause::BadGroupName, start)),
        };
        let (case, span) = (self.text.flags.case(), self.text.span_from(start));
        Ok(Node::Backreference { number, case, span })
    }

    /// Takes further digits for as long as they name a group that has been opened.
    fn group_number(&mut self, mut number: usize) -> usize {
        while let Some(longer) = self.text.take_as(|next| {
            let longer = number * 10 + next.to_digit(10)? as usize;
            (longer <= self.groups_opened).then_some(longer)
        }) {
            number = longer;
        }
        number
    }
}
