//! `?`, `*`, `+` and counts in braces.

use super::{Parser, Result};
use crate::pattern::error::PatternCause;
use crate::pattern::tree::{Bounds, Greed, Node, Repeat};

impl Parser {
    pub(super) fn at_quantifier(&mut self) -> bool {
        matches!(self.text.peek(), Some('?' | '*' | '+' | '{'))
    }

    /// Applies the next quantifier to `body`, if there is one.
    pub(super) fn quantified(&mut self, body: Node) -> Result<Node> {
        let bounds = if self.text.eat('?') {
            Bounds::OPTIONAL
        } else if self.text.eat('*') {
            Bounds::ANY
        } else if self.text.eat('+') {
            Bounds::SOME
        } else if self.text.eat('{') {
            self.counts(self.text.position - 1)?
        } else {
            return Ok(body);
        };
        let greed = if self.text.eat('?') {
            Greed::Lazy
        } else if self.text.eat('+') {
            Greed::Possessive
        } else {
            Greed::Greedy
        };
        Ok(Node::Repeat(Box::new(Repeat { body, bounds, greed })))
    }

    fn counts(&mut self, brace: usize) -> Result<Bounds> {
        let opens_with_digit = self.text.peek_raw(0).is_some_and(|next| next.is_ascii_digit());
        let Some(min) = self.count(brace)?.filter(|_| opens_with_digit) else {
            return Err(self.error_through_next(PatternCause::BadCount, brace));
        };
        let max = if self.text.eat(',') { self.count(brace)? } else { Some(min) };
        if !self.text.eat('}') {
            return Err(self.error_through_next(PatternCause::BadCount, brace));
        }
        if max.is_some_and(|max| max < min) {
            return Err(self.error(PatternCause::BackwardCount, brace));
        }
        Ok(Bounds { min, max })
    }

    fn count(&mut self, brace: usize) -> Result<Option<u32>> {
        let mut count = None;
        while let Some(digit) = self.text.digit(10) {
            count = Some(count.unwrap_or(0u32).saturating_mul(10).saturating_add(digit));
        }
        if count.is_some_and(|count| i32::try_from(count).is_err()) {
            return Err(self.error(PatternCause::CountTooLarge, brace));
        }
        Ok(count)
    }
}
