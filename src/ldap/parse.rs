//! Reading RFC 4515's notation. White space may also stand around and between whole filters.

use std::cell::OnceCell;
use std::ops::Range;

use super::check::bit_field;
use super::filter::{Assertion, LdapFilter, Node, Subject, Test};
use super::schema::Syntax;
use super::warnings;
use crate::filter::FilterError;
use crate::json::MAX_DEPTH;
use crate::notation::{Attribute, Unescaped, hex_byte, is_our_rule, json_end, parse_json_value};

type Parsed<T> = Result<T, FilterError>;

const ONLY_A_SERVER: &str = "only a server can decide it; leave this test out to try the rest";

const RULES: &str = "the known rules are jsonObjectFilterExtensibleMatch, caseExactMatch, \
                     caseIgnoreMatch, 1.2.840.113556.1.4.803 and 1.2.840.113556.1.4.804";

struct Parser<'a> {
    text: &'a str,
    at: usize,
    /// All of the text, in which the end of each JSON value can be sought.
    unescaped: OnceCell<Unescaped>,
    warnings: Vec<String>,
}

pub(super) fn parse(text: &str) -> Parsed<LdapFilter> {
    let mut parser =
        Parser { text: text.trim_end(), at: 0, unescaped: OnceCell::new(), warnings: Vec::new() };
    parser.skip_spaces();
    let root = if parser.rest().starts_with('(') { parser.enclosed(1)? } else { parser.bare(1)? };
    parser.skip_spaces();
    match parser.rest().chars().next() {
        None => Ok(LdapFilter { root, warnings: parser.warnings }),
        Some(')') => Err(parser.error("this closes nothing", r"within a value, write `\29`")),
        Some(_) => Err(parser.error("text follows the filter", "join filters as in `(&(…)(…))`")),
    }
}

impl<'a> Parser<'a> {
    fn enclosed(&mut self, depth: usize) -> Parsed<Node<Test>> {
        let opening = self.at;
        self.at += 1;
        if depth > MAX_DEPTH {
            let cause = format!("the filter is nested deeper than the limit of {MAX_DEPTH} levels");
            return Err(FilterError::new(cause).at(opening..self.at));
        }
        let node = self.bare(depth)?;
        if self.take(")") {
            Ok(node)
        } else if self.rest().is_empty() {
            Err(FilterError::new("this `(` is never closed").at(opening..opening + 1))
        } else {
            Err(self.error("expected `(` or `)`", "each filter after `&`, `|` or `!` has its own"))
        }
    }

    fn bare(&mut self, depth: usize) -> Parsed<Node<Test>> {
        let start = self.at;
        if !["&", "|", "!"].iter().any(|operator| self.take(operator)) {
            return self.leaf();
        }
        let mut parts = Vec::new();
        self.skip_spaces();
        while self.rest().starts_with('(') {
            parts.push(self.enclosed(depth + 1)?);
            self.skip_spaces();
        }
        match self.text.as_bytes()[start] {
            b'&' => Ok(Node::And(parts)),
            b'|' => Ok(Node::Or(parts)),
            _ if parts.len() == 1 => Ok(Node::Not(Box::new(parts.remove(0)))),
            _ => Err(FilterError::new("`!` takes exactly one filter")
                .at(start..start + 1)
                .with_help(Some("write it as in `(!(cn=a))`"))),
        }
    }

    // Its locals would otherwise be on the stack once for each level of nesting.
    #[inline(never)]
    fn leaf(&mut self) -> Parsed<Node<Test>> {
        let (start, test) = (self.at, self.test()?);
        self.warnings.extend(warnings::of(&test, &self.text[start..self.at]));
        Ok(Node::Leaf(test))
    }

    fn test(&mut self) -> Parsed<Test> {
        let name = self.word();
        if name.is_empty() && self.rest().starts_with(':') {
            return self.extensible(None);
        } else if name.is_empty() {
            return Err(self.error("expected an attribute's name", "a test is as in `(cn=a)`"));
        }
        let attribute = self.text[name.clone()].parse::<Attribute>();
        let attribute = attribute.map_err(|error| FilterError::new(error).at(name))?;
        let assertion = if self.take("=") {
            self.pattern()?
        } else if self.take(">=") {
            Assertion::AtLeast(self.whole_value()?)
        } else if self.take("<=") {
            Assertion::AtMost(self.whole_value()?)
        } else if self.rest().starts_with(':') {
            return self.extensible(Some(attribute));
        } else {
            return Err(self.unknown_operator());
        };
        Ok(Test::new(attribute, false, assertion))
    }

    fn unknown_operator(&self) -> FilterError {
        let help = match self.rest().as_bytes() {
            [b'~', b'=', ..] => {
                return FilterError::new("approximate matching (`~=`) is not supported")
                    .at(self.at..self.at + 2)
                    .with_help(Some(ONLY_A_SERVER));
            }
            [b'!', b'=', ..] => "LDAP has no `!=`; write it as in `(!(cn=a))`",
            [b'<' | b'>', ..] => "LDAP has no `<` or `>`; `(&(a>=5)(!(a=5)))` is more than 5",
            [b' ', ..] => "this is an LDAP filter, as in `(cn=a)`, with no space after the name",
            _ => "a test is as in `(cn=a)`",
        };
        self.error("expected `=`, `>=`, `<=` or `:=`", help)
    }

    /// From the colon after any attribute.
    fn extensible(&mut self, attribute: Option<Attribute>) -> Parsed<Test> {
        let (start, includes_dn) = (self.at, self.rest().get(..4).is_some_and(is_dn_mark));
        self.at += if includes_dn { ":dn".len() } else { 0 };
        let rule = (!self.rest().starts_with(":=") && self.take(":")).then(|| self.word());
        if rule.as_ref().is_some_and(Range::is_empty) || !self.take(":=") {
            return Err(self.error("expected `:=`", "a test is as in `(cn:caseExactMatch:=a)`"));
        }
        match (rule, attribute) {
            (Some(rule), attribute) => {
                let (syntax, assertion) = self.ruled(rule)?;
                Ok(Test { subject: Subject { attribute, includes_dn, syntax }, assertion })
            }
            (None, Some(attribute)) => {
                Ok(Test::new(attribute, includes_dn, Assertion::Equal(self.whole_value()?)))
            }
            (None, None) => {
                let cause = "an extensible match needs an attribute or a matching rule";
                Err(FilterError::new(cause).at(start..self.at))
            }
        }
    }

    /// The value after the `rule`, and how that reads those of the entry.
    fn ruled(&mut self, rule: Range<usize>) -> Parsed<(Syntax, Assertion)> {
        let name = &self.text[rule.clone()];
        let (cause, help) = match name.to_ascii_lowercase().as_str() {
            "caseexactmatch" | "2.5.13.5" => {
                return Ok((Syntax::ExactText, Assertion::Equal(self.whole_value()?)));
            }
            "caseignorematch" | "2.5.13.2" => {
                return Ok((Syntax::Text, Assertion::Equal(self.whole_value()?)));
            }
            "1.2.840.113556.1.4.803" => {
                return Ok((Syntax::Text, Assertion::AllBits(self.bits()?)));
            }
            "1.2.840.113556.1.4.804" => return Ok((Syntax::Text, Assertion::AnyBit(self.bits()?))),
            _ if is_our_rule(name) => return Ok((Syntax::Bytes, self.json()?)),
            "1.2.840.113556.1.4.1941" => {
                (format!("the in-chain rule {name} is not supported"), ONLY_A_SERVER)
            }
            _ => (format!("the matching rule `{name:.60}` is not supported"), RULES),
        };
        Err(FilterError::new(cause).at(rule).with_help(Some(help)))
    }

    fn json(&mut self) -> Parsed<Assertion> {
        let unescaped = || self.unescaped.get_or_init(|| Unescaped::new(self.text));
        let span = self.at..json_end(self.text, self.at, unescaped);
        self.at = span.end;
        parse_json_value(self.text, span).map(Assertion::Json)
    }

    fn bits(&mut self) -> Parsed<i128> {
        let (start, value) = (self.at, self.whole_value()?);
        let cause = "a test of bits takes a whole number, in decimal";
        bit_field(value.trim_ascii()).ok_or_else(|| FilterError::new(cause).at(start..self.at))
    }

    /// What follows a plain `=`.
    fn pattern(&mut self) -> Parsed<Assertion> {
        let mut pieces = vec![self.piece()?];
        while self.take("*") {
            if self.rest().starts_with('*') {
                return Err(self.error("two `*` in a row", r"for a star itself, write `\2a`"));
            }
            pieces.push(self.piece()?);
        }
        Ok(match &pieces[..] {
            [_] => Assertion::Equal(pieces.remove(0)),
            [start, end] if start.is_empty() && end.is_empty() => Assertion::Present,
            _ => Assertion::Substrings(pieces),
        })
    }

    fn whole_value(&mut self) -> Parsed<Vec<u8>> {
        let value = self.piece()?;
        if self.rest().starts_with('*') {
            let help = r"for a star itself, write `\2a`";
            return Err(self.error("`*` can follow only a plain `=`", help));
        }
        Ok(value)
    }

    /// Unescapes a value as far as a `*` or its end.
    fn piece(&mut self) -> Parsed<Vec<u8>> {
        let mut piece = Vec::new();
        loop {
            let (byte, length) = match &self.text.as_bytes()[self.at..] {
                [] | [b'*' | b')', ..] => return Ok(piece),
                [b'(', ..] => {
                    let help = r"a `)` may be missing before it; otherwise write `\28` and `\29`";
                    return Err(self.error("a value cannot hold `(`", help));
                }
                [b'\n' | b'\r', ..] => {
                    let help =
                        r"join filters as in `(|(…)(…))`; for a line feed itself, write `\0a`";
                    return Err(self.error("a value cannot go on past its line", help));
                }
                [b'\\', digits @ ..] => (hex_byte(digits).ok_or_else(|| self.bad_escape())?, 3),
                [byte, ..] => (*byte, 1),
            };
            piece.push(byte);
            self.at += length;
        }
    }

    fn bad_escape(&self) -> FilterError {
        let help = r"write `*` as `\2a`, `(` as `\28`, `)` as `\29`, and `\` itself as `\5c`";
        self.error("expected two hex digits after the backslash", help)
    }

    /// The name of an attribute or a rule, valid or not.
    fn word(&mut self) -> Range<usize> {
        let start = self.at;
        let is_end = |character: char| !character.is_alphanumeric() && !"-_.;".contains(character);
        self.at += self.rest().find(is_end).unwrap_or(self.rest().len());
        start..self.at
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn take(&mut self, token: &str) -> bool {
        let is_next = self.rest().starts_with(token);
        self.at += if is_next { token.len() } else { 0 };
        is_next
    }

    fn skip_spaces(&mut self) {
        self.at = self.text.len() - self.rest().trim_start().len();
    }

    /// An error at the next character.
    fn error(&self, cause: &str, help: &str) -> FilterError {
        let length = self.rest().chars().next().map_or(0, char::len_utf8);
        FilterError::new(cause).at(self.at..self.at + length).with_help(Some(help))
    }
}

fn is_dn_mark(text: &str) -> bool {
    text.eq_ignore_ascii_case(":dn:")
}
