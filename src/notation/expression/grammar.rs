//! How tests combine.

use std::ops::Range;

use super::cursor::Cursor;
use super::size::{PARTS_OF_TEST, Size};
use super::{Expression, choice, length, operator, own, pair, path, value};
use crate::filter::{FilterError, Kind, Query, Route, Test, Tree};
use crate::json::{MAX_DEPTH, SyntaxCause};
use crate::notation::{Parser, decode, ldap};
use crate::text::Case;

/// Before parentheses, it makes the string tests in them tell upper from lower case.
pub(super) const CASE_SENSITIVE: &str = "case-sensitive";

/// Each `*[…]` tries all that is in it at every depth, so their costs multiply.
const MOST_OPEN_STARS: usize = 2;

pub(super) fn parse(text: &str, options: Parser) -> Result<Expression, FilterError> {
    let mut grammar = Grammar {
        cursor: Cursor { text, at: 0 },
        options,
        depth: 0,
        open_brackets: 0,
        open_stars: 0,
        size: Size::default(),
        warnings: Vec::new(),
        first_local: None,
        sets_case: false,
    };
    // Constructors know no places, so theirs is wherever reading stopped.
    let tree = grammar.alternatives().map_err(|error| match error.span() {
        Some(_) => error,
        None => error.at(grammar.cursor.next_span()),
    })?;
    if !grammar.cursor.rest().is_empty() {
        return Err(grammar.unfinished("the end of the filter"));
    }
    Ok(Expression {
        tree,
        warnings: grammar.warnings,
        first_local: grammar.first_local,
        word: None,
        sets_case: grammar.sets_case,
    })
}

struct Grammar<'a> {
    cursor: Cursor<'a>,
    options: Parser<'a>,
    depth: usize,
    open_brackets: usize,
    open_stars: usize,
    size: Size,
    warnings: Vec<String>,
    first_local: Option<Range<usize>>,
    sets_case: bool,
}

impl Grammar<'_> {
    fn alternatives(&mut self) -> Result<Tree, FilterError> {
        let mut alternatives = Vec::new();
        loop {
            let start = self.cursor;
            let first = self.condition();
            let mut conditions = vec![
                first.map_err(|error| choice::for_bare_word(error, start, alternatives.last()))?,
            ];
            while self.cursor.eat("and") || self.cursor.eat("&&") {
                conditions.push(self.condition()?);
            }
            alternatives.push(Tree::chain(conditions, Kind::And)?);
            if !(self.cursor.eat("or") || self.cursor.eat("||")) {
                self.warnings.extend(choice::text_after_equality(&alternatives));
                return Tree::chain(alternatives, Kind::Or);
            }
        }
    }

    fn condition(&mut self) -> Result<Tree, FilterError> {
        let mut negations = 0;
        while self.eat_negation() {
            negations += 1;
        }
        let (start, case) = (self.cursor.at, self.options.case);
        let filter = if self.eat_parenthesis() {
            self.enclosed(")")?
        } else if let Some(path) = self.eat_path_and_bracket()? {
            self.object_matches(path, start)?
        } else {
            self.test()?
        };
        self.options.case = case;
        self.cursor.skip_comment_lines();
        self.size.add(PARTS_OF_TEST * negations.min(MAX_DEPTH))?;
        (0..negations).try_fold(filter, |filter, _| Tree::new(Kind::Negate(filter)))
    }

    fn eat_parenthesis(&mut self) -> bool {
        let mut after = self.cursor;
        let is_sensitive = after.eat(CASE_SENSITIVE);
        let is_found = after.eat("(");
        if is_found {
            self.cursor = after;
            self.sets_case |= is_sensitive;
            self.options.case = if is_sensitive { Case::Sensitive } else { self.options.case };
        }
        is_found
    }

    fn eat_path_and_bracket(&mut self) -> Result<Option<Route>, FilterError> {
        let (start, mut after) = (self.cursor.at, self.cursor);
        let Ok(path) = path::read(&mut after) else { return Ok(None) };
        let span = start..after.at;
        if let Some(error) = path::bad_index(after) {
            return Err(error);
        } else if !after.eat("[") {
            return Ok(None);
        }
        self.refuse_ldap(span)?;
        self.cursor = after;
        Ok(Some(path))
    }

    /// A test with no expression in it. Kept out of the recursion, whose frames then stay small.
    #[inline(never)]
    fn test(&mut self) -> Result<Tree, FilterError> {
        let (start, mut after) = (self.cursor.at, self.cursor);
        let test = if self.cursor.rest().starts_with('{') {
            self.json_filter()?
        } else if self.cursor.rest().starts_with('%') {
            own::test(&mut self.cursor, self.options, self.open_brackets > 0, &mut self.warnings)?
        } else if length::is_next(self.cursor) {
            length::test(
                &mut self.cursor,
                self.options,
                self.open_brackets > 0,
                &mut self.warnings,
            )?
        } else if let Some(text) = after.quoted()?.filter(|_| after.is_at_joint()) {
            self.cursor = after;
            Query::text(text, self.options.case).0
        } else {
            let path = path::read(&mut self.cursor)?;
            self.refuse_ldap(start..self.cursor.at)?;
            self.cursor.skip_space();
            self.warnings.extend(operator::foreign_symbol(self.cursor.rest()));
            operator::read_test(path, &mut self.cursor, self.options, &mut self.warnings)?
        };
        self.size.add_filter(&test)?;
        if self.first_local.is_none() && test.all_parts().any(Tree::is_local) {
            self.first_local = Some(start..self.cursor.at);
        }
        Ok(test)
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
        let stars = usize::from(path.star.is_some());
        if stars > 0 {
            self.open_star(start..opened - 1)?;
        }
        if !path.has_only_names() {
            self.first_local.get_or_insert(start..opened - 1);
        }
        self.open_brackets += 1;
        let inner = self.enclosed("]")?;
        self.open_brackets -= 1;
        self.open_stars -= stars;
        if self.cursor.rest().starts_with('.') {
            return Err(self.sub_attribute(&self.cursor.text[start..opened], opened, &inner));
        }
        self.size.add(PARTS_OF_TEST + path.names().len())?;
        Tree::field(path, Test::Object(inner))
    }

    fn open_star(&mut self, path: Range<usize>) -> Result<(), FilterError> {
        self.open_stars += 1;
        if self.open_stars > MOST_OPEN_STARS {
            let cause = format!("brackets after a `*` may nest only {MOST_OPEN_STARS} deep");
            return Err(FilterError::new(cause).at(path));
        }
        Ok(())
    }

    /// The error for a name after the brackets, which SCIM has only in the paths of changes.
    #[cold]
    fn sub_attribute(&self, head: &str, opened: usize, inner: &Tree) -> FilterError {
        let Cursor { text, at } = self.cursor;
        let mut after = Cursor { text, at: at + 1 };
        let test = path::read(&mut after)
            .and_then(|path| operator::read_test(path, &mut after, self.options, &mut Vec::new()));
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
    fn refuse_ldap(&self, span: Range<usize>) -> Result<(), FilterError> {
        let path = &self.cursor.text[span.clone()];
        match path.strip_suffix(':').and_then(|head| head.rsplit_once(':')) {
            Some((_, rule)) if ldap::is_our_rule(rule) => Err(ldap::compound(span)),
            _ => Ok(()),
        }
    }

    fn unfinished(&self, ending: &str) -> FilterError {
        if let Some(error) = pair::misplaced(&self.cursor) {
            return error;
        }
        let before = self.cursor.text[..self.cursor.at].trim_end();
        let help = if operator::FOREIGN_SYMBOLS.iter().any(|(symbol, _)| before.ends_with(symbol)) {
            Some("the symbols are = != < <= > >= and ~")
        } else if before.ends_with(" any") || before.ends_with(" all") {
            Some("write `a co any [x, y]`, with co, sw or ew; for whole values, `a in [x, y]`")
        } else {
            let after_bare_word = !before.ends_with(['"', '\'', ')', ']', '}']);
            (after_bare_word && !self.cursor.rest().is_empty()).then_some(value::QUOTE_IT)
        };
        self.cursor.expected(&format!("`and`, `or` or {ending}")).with_help(help)
    }
}
