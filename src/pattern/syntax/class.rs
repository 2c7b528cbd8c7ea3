//! Character classes, with their unions and intersections.

use super::escape::Escape;
use super::{Parser, Result};
use crate::pattern::error::{Construct, PatternCause};
use crate::pattern::set::Set;
use crate::pattern::unicode::case;

const VERTICAL_TAB: u32 = 0x0B;

enum Member {
    /// A single character that Java keeps in its table of Latin-1.
    Latin1(Set),
    Other(Set),
}

/// The members read so far at one level of a class.
#[derive(Default)]
struct Members {
    /// Unsorted, and `None` before the first member.
    ranges: Option<Vec<(u32, u32)>>,
    /// What Java intersects with if nothing follows `&&`. Where this is `None`, it throws.
    latest: Option<Set>,
    has_latin1: bool,
    has_others: bool,
    /// Java's table of Latin-1 is part of an intersection, which adding to it would alter.
    latin1_is_sealed: bool,
}

impl Parser {
    pub(super) fn class(&mut self) -> Result<Set> {
        let start = self.text.position;
        self.text.take();
        let negated = self.text.eat_raw('^');
        let opening = self.text.span_from(start);
        let set = self.members()?;
        if !self.text.eat(']') {
            return Err(PatternCause::UnclosedClass.at(opening));
        }
        Ok(if negated { set.complement() } else { set })
    }

    /// Reads up to the closing bracket, or the end of the pattern.
    fn members(&mut self) -> Result<Set> {
        let mut members = Members::default();
        while let Some(next) = self.text.peek() {
            let start = self.text.position;
            let member = match next {
                // A bracket that would close an empty class is a literal.
                ']' if members.ranges.is_some() => break,
                '[' => Member::Other(self.nested(Parser::class)?),
                '&' if self.eat_intersection()? => {
                    let operand = self.right_operand()?;
                    self.charge(members.ranges.as_ref().map_or(0, Vec::len), start)?;
                    members.intersect(operand).map_err(|cause| self.error(cause, start))?;
                    continue;
                }
                _ => self.member()?,
            };
            let (Member::Latin1(set) | Member::Other(set)) = &member;
            self.charge(set.ranges().len(), start)?;
            members.add(member).map_err(|cause| self.error(cause, start))?;
        }
        Ok(members.ranges.into_iter().flatten().collect())
    }

    /// At an ampersand: reads `&&`, or else nothing.
    fn eat_intersection(&mut self) -> Result<bool> {
        let start = self.text.position;
        self.text.take();
        if self.text.eat('&') {
            return Ok(true);
        }
        let skipped_blanks = self.text.position > start + 1;
        self.text.position = start;
        if skipped_blanks {
            // Java loses the ampersand, and takes even a bracket after it for a literal.
            return Err(self.error_at_next(PatternCause::Refused(Construct::SpacedAmpersand)));
        }
        Ok(false)
    }

    fn right_operand(&mut self) -> Result<Option<Set>> {
        let mut parts = Vec::new();
        loop {
            match self.text.peek() {
                None | Some(']' | '&') => break,
                Some('[') => parts.push(self.nested(Parser::class)?),
                Some(_) => parts.push(self.nested(Parser::members)?),
            }
        }
        Ok((!parts.is_empty()).then(|| parts.iter().flat_map(Set::ranges).copied().collect()))
    }

    fn member(&mut self) -> Result<Member> {
        let start = self.text.position;
        let rule = self.text.flags.case();
        let before_hyphen = self.text.peek_raw(2) == Some('-');
        let first = match self.class_atom(before_hyphen)? {
            Escape::Character(point) => point,
            Escape::Class(set) => return Ok(Member::Other(set)),
            Escape::Other(_) => return Err(self.error(PatternCause::EscapeInClass, start)),
        };
        if self.text.peek() != Some('-') || matches!(self.text.peek_raw(1), None | Some('[' | ']'))
        {
            return Ok(match case::in_latin1_table(first, rule) {
                Some(set) => Member::Latin1(set),
                None => Member::Other(case::single(first, rule)),
            });
        }
        self.text.take();
        match self.class_atom(true)? {
            Escape::Character(last) if first <= last => {
                Ok(Member::Other(case::range(first, last, rule)))
            }
            _ => Err(self.error(PatternCause::BadRange, start)),
        }
    }

    fn class_atom(&mut self, in_range: bool) -> Result<Escape> {
        match (self.text.peek(), self.text.peek_raw(1)) {
            // In a range `\v` keeps the meaning it had before it became a class.
            (Some('\\'), Some('v')) if in_range => {
                self.text.position += 2;
                Ok(Escape::Character(VERTICAL_TAB))
            }
            (Some('\\'), _) => self.escape(),
            _ => match self.text.take() {
                Some(point) => Ok(Escape::Character(point)),
                None => Err(self.error_at_next(PatternCause::UnclosedClass)),
            },
        }
    }
}

impl Members {
    fn add(&mut self, member: Member) -> std::result::Result<(), PatternCause> {
        let (Member::Latin1(set) | Member::Other(set)) = &member;
        self.ranges.get_or_insert_default().extend(set.ranges());
        match member {
            Member::Latin1(_) if self.latin1_is_sealed => {
                return Err(PatternCause::Refused(Construct::StrayAmpersand));
            }
            Member::Latin1(_) => (self.has_latin1, self.latest) = (true, None),
            Member::Other(set) => (self.has_others, self.latest) = (true, Some(set)),
        }
        Ok(())
    }

    fn intersect(&mut self, operand: Option<Set>) -> std::result::Result<(), PatternCause> {
        let left = self.ranges.take().map(Set::from_iter);
        let right = match (operand, &left) {
            (Some(operand), _) => operand,
            (None, None) => return Err(PatternCause::EmptyIntersection),
            (None, Some(left)) if !self.has_others => left.clone(),
            (None, _) => {
                self.latest.take().ok_or(PatternCause::Refused(Construct::StrayAmpersand))?
            }
        };
        let both = left.unwrap_or_else(Set::all).intersection(&right);
        self.ranges = Some(both.ranges().to_vec());
        self.latest = Some(right);
        self.has_others = true;
        self.latin1_is_sealed = self.has_latin1;
        Ok(())
    }
}
