//! Java's pattern syntax, read by recursive descent.

mod captures;
mod class;
mod escape;
mod flags;
mod group;
mod quantifier;
mod reach;
mod scanner;

use std::collections::HashMap;

use self::escape::Escape;
use self::scanner::Scanner;
use super::error::{PatternCause, PatternError};
use super::set::Set;
use super::tree::{Assertion, Node};
use super::unicode::case;
use crate::text::wtf8;

/// The most characters a pattern may have, as written or with its counted repeats written out.
const MAX_SIZE: usize = 100_000;

/// How deep groups and classes may nest. It bounds every recursion over the tree. The hungriest
/// is the compiler of `regex`, which unoptimized needs over half of a 2 MB stack at this depth.
pub(super) const MAX_DEPTH: usize = 50;

/// Bounds the work of building sets, in ranges: a few bytes of `\pL` stand for hundreds.
const MAX_SET_COST: usize = 300_000;

type Result<T> = std::result::Result<T, PatternError>;

pub(super) struct Parsed {
    pub(super) tree: Node,
    /// What closes a quote or comment that the source leaves open.
    pub(super) closing: &'static str,
}

pub(super) fn parse(source: &[u8]) -> Result<Parsed> {
    if wtf8::code_points(source).nth(MAX_SIZE).is_some() {
        return Err(PatternCause::TooLarge.at(0..source.len()));
    }
    let mut parser = Parser {
        text: Scanner::new(source),
        groups_opened: 0,
        group_numbers: HashMap::new(),
        depth: 0,
        set_cost: 0,
    };
    let tree = parser.alternation()?;
    if parser.text.peek().is_some() {
        return Err(parser.error_at_next(PatternCause::UnopenedGroup));
    }
    if tree.unrolled_sum(&|_| 1) > MAX_SIZE {
        return Err(PatternCause::TooLarge.at(0..source.len()));
    }
    captures::check(&tree)?;
    Ok(Parsed { tree, closing: parser.text.closing() })
}

struct Parser {
    text: Scanner,
    groups_opened: usize,
    group_numbers: HashMap<String, usize>,
    depth: usize,
    set_cost: usize,
}

impl Parser {
    fn alternation(&mut self) -> Result<Node> {
        let mut branches = vec![self.sequence()?];
        while self.text.eat('|') {
            branches.push(self.sequence()?);
        }
        Ok(if branches.len() == 1 { branches.remove(0) } else { Node::Alternation(branches) })
    }

    fn sequence(&mut self) -> Result<Node> {
        let mut nodes = Vec::new();
        loop {
            let letters = self.literal_run()?;
            let rule = self.text.flags.case();
            let literal = if letters.len() == 1 { case::single } else { case::in_run };
            nodes.extend(letters.into_iter().map(|point| Node::Set(literal(point, rule))));

            if matches!(self.text.peek(), None | Some('|' | ')')) {
                return Ok(Node::Sequence(nodes));
            }
            if let Some(atom) = self.atom()? {
                nodes.push(self.quantified(atom)?);
            }
        }
    }

    /// Reads literals up to the first that has a quantifier. Java ignores case by one rule in a
    /// run of several and by another in a literal on its own.
    fn literal_run(&mut self) -> Result<Vec<u32>> {
        let mut run = Vec::new();
        loop {
            let start = self.text.position;
            match self.literal()? {
                Some(point) if !self.at_quantifier() => run.push(point),
                _ => {
                    self.text.position = start;
                    return Ok(run);
                }
            }
        }
    }

    fn literal(&mut self) -> Result<Option<u32>> {
        match self.text.peek() {
            Some('\\') => self.character_escape(),
            Some('(' | ')' | '[' | '{' | '|' | '^' | '$' | '.' | '?' | '*' | '+') => Ok(None),
            _ => Ok(self.text.take()),
        }
    }

    /// Reads what a quantifier could apply to. A change of flags yields no node.
    fn atom(&mut self) -> Result<Option<Node>> {
        let flags = self.text.flags;
        let terminators = flags.terminators();
        let node = match self.text.peek() {
            Some('(') => return self.nested(Parser::group),
            Some('[') => Node::Set(self.nested(Parser::class)?),
            Some('?' | '*' | '+') => return Err(self.error_at_next(PatternCause::NothingToRepeat)),
            // Java lets a count repeat nothing, so `a{2}{3}` is two letters and not six.
            Some('{') => Node::Sequence(Vec::new()),
            Some('\\') => match self.escape()? {
                Escape::Character(point) => Node::Set(case::single(point, flags.case())),
                Escape::Class(set) => Node::Set(set),
                Escape::Other(node) => node,
            },
            next => match (next, self.text.take()) {
                (Some('^'), _) if flags.multiline => {
                    Node::Assertion(Assertion::LineStart(terminators))
                }
                (Some('^'), _) => Node::Assertion(Assertion::Start),
                (Some('$'), _) if flags.multiline => {
                    Node::Assertion(Assertion::LineEnd(terminators))
                }
                (Some('$'), _) => Node::Assertion(Assertion::LastLineEnd(terminators)),
                (Some('.'), _) if flags.dot_all => Node::Set(Set::all()),
                (Some('.'), _) => Node::Set(terminators.others()),
                (_, Some(point)) => Node::Set(case::single(point, flags.case())),
                (_, None) => return Ok(None),
            },
        };
        Ok(Some(node))
    }

    fn nested<T>(&mut self, parse: fn(&mut Parser) -> Result<T>) -> Result<T> {
        if self.depth == MAX_DEPTH {
            return Err(self.error_at_next(PatternCause::TooDeep));
        }
        self.depth += 1;
        let parsed = parse(self);
        self.depth -= 1;
        parsed
    }

    /// Accounts for the set that was read since `start`.
    fn charge(&mut self, cost: usize, start: usize) -> Result<()> {
        self.set_cost += cost;
        if self.set_cost > MAX_SET_COST {
            Err(self.error(PatternCause::TooLarge, start))
        } else {
            Ok(())
        }
    }

    /// An error in what was read since `start`.
    fn error(&self, cause: PatternCause, start: usize) -> PatternError {
        cause.at(self.text.span_from(start))
    }

    /// An error in what was read since `start`, together with the character that does not fit.
    fn error_through_next(&mut self, cause: PatternCause, start: usize) -> PatternError {
        self.text.take_raw();
        self.error(cause, start)
    }

    fn error_at_next(&mut self, cause: PatternCause) -> PatternError {
        self.error_through_next(cause, self.text.position)
    }
}
