//! How tests combine.

use super::cursor::Cursor;
use super::size::{PARTS_OF_TEST, Size};
use super::{operator, path, value};
use crate::filter::{Filter, FilterError, Kind, Route, Test, Tree};
use crate::json::{MAX_DEPTH, SyntaxCause};
use crate::notation::{ParsedFilter, Parser, decode, ldap};

pub(in crate::notation) fn parse(text: &str, options: Parser) -> Result<ParsedFilter, FilterError> {
    let cursor = Cursor { text, at: 0 };
    if is_lone_star(cursor) {
        return Ok(ParsedFilter {
            filter: Filter::and([])?,
            attribute: None,
            warnings: Vec::new(),
        });
    }
    let mut grammar =
        Grammar { cursor, options, depth: 0, size: Size::default(), warnings: Vec::new() };
    // Constructors know no places, so theirs is wherever reading stopped.
    let filter = grammar.alternatives().map_err(|error| match error.span() {
        Some(_) => error,
        None => error.at(grammar.cursor.next_span()),
    })?;
    if grammar.cursor.rest().is_empty() {
        Ok(ParsedFilter { filter: Filter(filter), attribute: None, warnings: grammar.warnings })
    } else {
        Err(grammar.unfinished("the end of the filter"))
    }
}

fn is_lone_star(mut cursor: Cursor) -> bool {
    cursor.skip_space_and_comments();
    let has_star = cursor.eat("*");
    cursor.skip_comment_lines();
    has_star && cursor.rest().is_empty()
}

struct Grammar<'a> {
    cursor: Cursor<'a>,
    options: Parser<'a>,
    depth: usize,
    size: Size,
    warnings: Vec<String>,
}

impl Grammar<'_> {
    fn alternatives(&mut self) -> Result<Tree, FilterError> {
        let mut alternatives = Vec::new();
        loop {
            let mut conditions = vec![self.condition()?];
            while self.cursor.eat("and") || self.cursor.eat("&&") {
                conditions.push(self.condition()?);
            }
            alternatives.push(chain(conditions, Kind::And)?);
            if !(self.cursor.eat("or") || self.cursor.eat("||")) {
                return chain(alternatives, Kind::Or);
            }
        }
    }

    fn condition(&mut self) -> Result<Tree, FilterError> {
        let mut negations = 0;
        while self.eat_negation() {
            negations += 1;
        }
        let filter = if self.cursor.eat("(") {
            self.enclosed(")")?
        } else if self.cursor.rest().starts_with('{') {
            let filter = self.json_filter()?;
            self.size.add_filter(&filter)?;
            filter
        } else {
            let start = self.cursor.at;
            let path = path::read(&mut self.cursor)?;
            self.refuse_ldap(start)?;
            if self.cursor.eat("[") {
                self.object_matches(path, start)?
            } else {
                self.warnings.extend(operator::foreign_symbol(self.cursor.rest()));
                let filter = operator::read_test(path, &mut self.cursor, self.options)?;
                self.size.add_filter(&filter)?;
                filter
            }
        };
        self.cursor.skip_comment_lines();
        self.size.add(PARTS_OF_TEST * negations.min(MAX_DEPTH))?;
        (0..negations).try_fold(filter, |filter, _| Tree::new(Kind::Negate(filter)))
    }

    fn eat_negation(&mut self) -> bool {
        self.cursor.skip_space_and_comments();
        let mut after = self.cursor;
        let is_name = |rest: &str| {
            rest.starts_with(['.', '@'])
                || ["=", "!=", "<", ">", "~"]
                    .iter()
                    .any(|symbol| rest.trim_start().starts_with(symbol))
        };
        let found = after.eat("!") || after.eat("not") && !is_name(after.rest());
        if found {
            self.cursor = after;
        }
        found
    }

    fn enclosed(&mut self, closer: &str) -> Result<Tree, FilterError> {
        if self.depth == MAX_DEPTH {
            return Err(FilterError::new(SyntaxCause::TooDeep));
        }
        if closer == "]" {
            self.refuse_index()?;
        }
        self.depth += 1;
        let filter = self.alternatives()?;
        self.depth -= 1;
        if self.cursor.eat(closer) {
            Ok(filter)
        } else {
            Err(self.unfinished(&format!("`{closer}`")))
        }
    }

    /// Reads on after the `[` of a test that began at `start`.
    fn object_matches(&mut self, path: Route, start: usize) -> Result<Tree, FilterError> {
        let opened = self.cursor.at;
        let inner = self.enclosed("]")?;
        if self.cursor.rest().starts_with('.') {
            return Err(self.sub_attribute(&self.cursor.text[start..opened], opened, &inner));
        }
        self.size.add(PARTS_OF_TEST + path.names().len())?;
        Tree::field(path, Test::Object(inner))
    }

    /// The error for a name after the brackets, which SCIM has only in the paths of changes.
    #[cold]
    fn sub_attribute(&self, head: &str, opened: usize, inner: &Tree) -> FilterError {
        let Cursor { text, at } = self.cursor;
        let mut after = Cursor { text, at: at + 1 };
        let test = path::read(&mut after)
            .and_then(|path| operator::read_test(path, &mut after, self.options));
        let [open, close] = if matches!(inner.kind(), Kind::Or(_)) { ["(", ")"] } else { ["", ""] };
        let example = match test {
            Ok(_) => {
                format!(
                    "{head}{open}{}{close} and {}]",
                    &text[opened..at - 1],
                    &text[at + 1..after.at]
                )
            }
            Err(_) => "emails[type eq work and value pr]".to_owned(),
        };
        let error = self.cursor.expected("`and` or `or`");
        error.with_help(Some(format!("the test goes inside the brackets: `{example}`")))
    }

    fn json_filter(&mut self) -> Result<Tree, FilterError> {
        let (filter, end) = decode::filter_at(self.cursor.text, self.cursor.at)?;
        self.cursor.at = end;
        self.cursor.skip_space_and_comments();
        Ok(filter.0)
    }

    /// An LDAP filter among other tests would otherwise read as an equals on an odd name.
    fn refuse_ldap(&self, start: usize) -> Result<(), FilterError> {
        let path = &self.cursor.text[start..self.cursor.at];
        match path.strip_suffix(':').and_then(|head| head.rsplit_once(':')) {
            Some((_, rule)) if ldap::is_our_rule(rule) => {
                Err(ldap::compound(start..self.cursor.at))
            }
            _ => Ok(()),
        }
    }

    fn refuse_index(&self) -> Result<(), FilterError> {
        let mut after = self.cursor;
        after.take_while(|character| character.is_ascii_digit() || character == '*');
        if !after.rest().starts_with(']') {
            return Ok(());
        }
        Err(FilterError::new("a path cannot pick an element of an array")
            .at(self.cursor.at - 1..after.at + 1)
            .with_help(Some("leave the brackets out: a test on an array tries every element")))
    }

    fn unfinished(&self, ending: &str) -> FilterError {
        let before = self.cursor.text[..self.cursor.at].trim_end();
        let help = if operator::FOREIGN_SYMBOLS.iter().any(|(symbol, _)| before.ends_with(symbol)) {
            Some("the symbols are = != < <= > >= and ~")
        } else {
            let after_bare_word = !before.ends_with(['"', '\'', ')', ']', '}']);
            (after_bare_word && !self.cursor.rest().is_empty()).then_some(value::QUOTE_IT)
        };
        self.cursor.expected(&format!("`and`, `or` or {ending}")).with_help(help)
    }
}

fn chain(mut parts: Vec<Tree>, join: fn(Vec<Tree>) -> Kind) -> Result<Tree, FilterError> {
    if parts.len() == 1 { Ok(parts.remove(0)) } else { Tree::new(join(parts)) }
}
