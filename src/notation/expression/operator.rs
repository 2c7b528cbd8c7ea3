//! A single test: what follows a path.

use std::cmp::Ordering;

use super::cursor::{Cursor, is_word};
use super::texts::{self, Joint};
use super::{files, local, pair, path, value};
use crate::filter::{
    Comparison, Elements, FilterError, FilterErrorKind, Kind, PairOperator, PairTest, Route,
    Substring, Test, Tree, TypeSet,
};
use crate::json::{ValueType, string};
use crate::notation::{Parser, decode};
use crate::pattern::Pattern;
use crate::text::{Text, nearest};
use crate::time::Relation;

#[derive(Clone, Copy)]
enum Operator {
    Equal,
    NotEqual,
    Beyond(Ordering),
    BeyondOrEqual(Ordering),
    Contains,
    StartsWith,
    EndsWith,
    In,
    Exists,
    Is,
    Present,
    Matches,
    MatchesAnywhere,
    Time(Relation),
    Within,
}

/// An operator with its operand.
pub(super) enum Condition {
    One(Test),
    /// Those of `any` or `all`.
    Several(Joint, Vec<Test>),
    WithField(PairOperator, Route),
}

/// A symbol stands before any that begins it.
const OPERATORS: [(&str, Operator); 27] = [
    ("==", Operator::Equal),
    ("=", Operator::Equal),
    ("eq", Operator::Equal),
    ("!=", Operator::NotEqual),
    ("ne", Operator::NotEqual),
    (">=", Operator::BeyondOrEqual(Ordering::Greater)),
    ("ge", Operator::BeyondOrEqual(Ordering::Greater)),
    (">", Operator::Beyond(Ordering::Greater)),
    ("gt", Operator::Beyond(Ordering::Greater)),
    ("<=", Operator::BeyondOrEqual(Ordering::Less)),
    ("le", Operator::BeyondOrEqual(Ordering::Less)),
    ("<", Operator::Beyond(Ordering::Less)),
    ("lt", Operator::Beyond(Ordering::Less)),
    ("co", Operator::Contains),
    ("sw", Operator::StartsWith),
    ("ew", Operator::EndsWith),
    ("in", Operator::In),
    ("exists", Operator::Exists),
    ("is", Operator::Is),
    ("pr", Operator::Present),
    ("matches", Operator::Matches),
    ("~", Operator::MatchesAnywhere),
    ("since", Operator::Time(Relation::Since)),
    ("until", Operator::Time(Relation::Until)),
    ("after", Operator::Time(Relation::After)),
    ("before", Operator::Time(Relation::Before)),
    ("within", Operator::Within),
];

const OPERATORS_OF_FILTERS: &str =
    "the operators are = != < <= > >= co sw ew in ~ matches is exists pr";

/// Operators of other languages, and ours for each. Here their last character starts a bare word.
pub(super) const FOREIGN_SYMBOLS: [(&str, &str); 7] = [
    ("=~", "~"),
    ("=>", ">="),
    ("=<", "<="),
    ("=!", "!="),
    ("<>", "!="),
    ("===", "="),
    ("!==", "!="),
];

/// A warning, if `text` opens with one of those.
pub(super) fn foreign_symbol(text: &str) -> Option<String> {
    let (symbol, meant) = FOREIGN_SYMBOLS.iter().find(|(symbol, _)| text.starts_with(symbol))?;
    let (read, rest) = symbol.split_at(symbol.len() - 1);
    Some(format!(
        "`{symbol}` is read as `{read}` and a value that starts with `{rest}`; did you mean `{meant}`?"
    ))
}

pub(super) fn read_test(
    path: Route,
    cursor: &mut Cursor,
    options: Parser,
    warnings: &mut Vec<String>,
) -> Result<Tree, FilterError> {
    let (condition, is_negated) = read(&path, cursor, options, warnings)?;
    let tree = match condition {
        Condition::One(test) => Tree::field(path, test),
        Condition::Several(joint, tests) => {
            let parts = tests.into_iter().map(|test| Tree::field(path.clone(), test));
            Tree::chain(parts.collect::<Result<_, _>>()?, joint)
        }
        Condition::WithField(operator, other) => {
            Tree::new(Kind::Pair(Box::new(PairTest { path, operator, other, case: options.case })))
        }
    };
    negated_if(is_negated, tree?)
}

pub(super) fn negated_if(is_negated: bool, tree: Tree) -> Result<Tree, FilterError> {
    if is_negated { Tree::new(Kind::Negate(tree)) } else { Ok(tree) }
}

/// Reads an operator and its operand. Says too whether the test is to be negated.
pub(super) fn read(
    path: &Route,
    cursor: &mut Cursor,
    options: Parser,
    warnings: &mut Vec<String>,
) -> Result<(Condition, bool), FilterError> {
    let Some(operator) = eat_operator(cursor) else {
        let error = no_operator(cursor);
        return Err(
            match name_with_colon(path)
                .filter(|_| error.kind() == FilterErrorKind::MissingOperator)
                .or_else(|| spaced_name(path, *cursor, options))
            {
                Some(help) => {
                    error.with_kind(FilterErrorKind::MissingOperator).with_help(Some(help))
                }
                None => error,
            },
        );
    };
    let is_negated = matches!(operator, Operator::NotEqual);
    if let Some(operator) = operator.between_fields()
        && let Some(other) = pair::other_field(cursor)?
    {
        return Ok((Condition::WithField(operator, other), is_negated));
    }
    let mut operand = *cursor;
    if !matches!(operator, Operator::In | Operator::Within | Operator::Time(_)) || operand.eat("[")
    {
        warnings.extend(files::named_as_text(path, operand, options, operator.for_files()));
    }
    let case = options.case;
    let substring = |with_part: fn(Substring, Text) -> Substring, cursor: &mut Cursor, warnings| {
        let test = |text| Test::Substring(Box::new(with_part(Substring::new().case(case), text)));
        let condition = match texts::list(path, cursor, options, warnings)? {
            Some((joint, texts)) => {
                Condition::Several(joint, texts.into_iter().map(test).collect())
            }
            None => Condition::One(test(value::string(cursor, "a string")?)),
        };
        Ok((condition, false))
    };
    let test = match operator {
        Operator::Equal | Operator::NotEqual => Test::Equals(value::value(cursor)?, case),
        Operator::Beyond(side) => {
            Test::Compare(Comparison::new(side, value::value(cursor)?).case(case))
        }
        Operator::BeyondOrEqual(side) => {
            Test::Compare(Comparison::new(side, value::value(cursor)?).case(case).or_equal())
        }
        Operator::Contains => return substring(Substring::contains, cursor, warnings),
        Operator::StartsWith => return substring(Substring::starts_with, cursor, warnings),
        Operator::EndsWith => return substring(Substring::ends_with, cursor, warnings),
        Operator::In => {
            Test::EqualsAny(value::list(cursor, options.read_file, warnings)?.into(), case)
        }
        Operator::Exists => Test::HasType(TypeSet::ALL),
        Operator::Is => Test::HasType(types(cursor)?),
        Operator::Present => Test::HasType(TypeSet::PRESENT),
        Operator::Matches => Test::Pattern(pattern(cursor, false)?, Elements::Any),
        Operator::MatchesAnywhere => Test::Pattern(pattern(cursor, true)?, Elements::Any),
        Operator::Time(relation) => local::time(relation, cursor, options)?,
        Operator::Within => local::networks(cursor, options)?,
    };
    Ok((Condition::One(test), is_negated))
}

impl Operator {
    fn between_fields(self) -> Option<PairOperator> {
        Some(match self {
            Operator::Equal | Operator::NotEqual => PairOperator::Equal,
            Operator::Beyond(side) => PairOperator::Beyond { side, allow_equal: false },
            Operator::BeyondOrEqual(side) => PairOperator::Beyond { side, allow_equal: true },
            Operator::Contains => PairOperator::Contains,
            Operator::StartsWith => PairOperator::StartsWith,
            Operator::EndsWith => PairOperator::EndsWith,
            _ => return None,
        })
    }

    /// What to write in its place to try each line of a file.
    fn for_files(self) -> Option<&'static str> {
        match self {
            Operator::Equal | Operator::NotEqual | Operator::In => Some("in"),
            Operator::Contains => Some("co any"),
            Operator::StartsWith => Some("sw any"),
            Operator::EndsWith => Some("ew any"),
            _ => None,
        }
    }
}

fn eat_operator(cursor: &mut Cursor) -> Option<Operator> {
    OPERATORS.into_iter().find(|(token, _)| cursor.eat(token)).map(|(_, operator)| operator)
}

/// The help for Lucene's `status:500`, which reads as one name.
fn name_with_colon(path: &Route) -> Option<String> {
    let written = String::from_utf8(path.joined()).ok()?;
    let (name, value) =
        written.split_once(':').filter(|(name, _)| name.starts_with(char::is_alphabetic))?;
    let value = if value.is_empty() { "…" } else { value };
    (!value.contains(':'))
        .then(|| format!("a colon is no operator: write `{name:.80} = {value:.80}`"))
}

/// The help for a test that would be whole if the words at the cursor were more of its last name.
fn spaced_name(path: &Route, mut cursor: Cursor, options: Parser) -> Option<String> {
    const MOST_WORDS: usize = 8;
    let mut names = Some(path).filter(|path| path.is_plain())?.names().to_vec();
    for _ in 0..MOST_WORDS {
        if ["not", "and", "or", "'", "\""].iter().any(|word| { cursor }.eat(word)) {
            return None;
        }
        let (last, more) = (names.pop()?, path::read(&mut cursor).ok().filter(Route::is_plain)?);
        names.push(format!("{last} {}", more.names()[0]).into());
        names.extend_from_slice(&more.names()[1..]);
        if eat_operator(&mut { cursor }).is_some() {
            let (path, start) = (Route::from_names(names)?, cursor.at);
            read_test(path.clone(), &mut cursor, options, &mut Vec::new()).ok()?;
            let test = cursor.text[start..cursor.at].trim();
            return Some(format!("a name with a space needs quotes: `{path} {test}`"));
        }
    }
    None
}

fn no_operator(cursor: &Cursor) -> FilterError {
    if let Some(error) = pair::misplaced(cursor) {
        return error;
    }
    let found = cursor.text[cursor.next_span()].to_lowercase();
    let meant = match &*found {
        "contains" | "like" | "has" => Some("co"),
        "startswith" => Some("sw"),
        "endswith" => Some("ew"),
        "equals" | "equal" => Some("="),
        "gte" => Some(">="),
        "lte" => Some("<="),
        "present" => Some("pr"),
        "regex" => Some("matches"),
        _ => nearest(&found, ["exists", "matches", "since", "until", "after", "before", "within"]),
    };
    let help = match meant {
        Some(operator) => format!("did you mean `{operator}`?"),
        None if found == "(" => {
            "the only function here is `len(a)`; write any other test by itself, as in `level = error`".to_owned()
        }
        None if is_word(cursor.text.trim()) => OPERATORS_OF_FILTERS.to_owned(),
        None if cursor.is_at_joint() => {
            "a test needs an operator, as in `a = 1` or `a exists`; a text to seek anywhere needs \
             quotes, as in `a = 1 and \"text\"`"
                .to_owned()
        }
        None if found == "not" || found == "!" => {
            "`not` goes before the field: `not a in [1, 2]`".to_owned()
        }
        None => format!("{OPERATORS_OF_FILTERS} since until after before within"),
    };
    let kind = match meant {
        Some(_) => FilterErrorKind::MisspelledOperator,
        None => FilterErrorKind::MissingOperator,
    };
    cursor.expected("an operator").with_kind(kind).with_help(Some(help))
}

fn types(cursor: &mut Cursor) -> Result<TypeSet, FilterError> {
    cursor.skip_space();
    let start = cursor.at;
    let name = value::string(cursor, "a type")?.to_string();
    match ValueType::from_name(&name) {
        Some(one) => Ok(TypeSet::from_iter([one])),
        None if name.eq_ignore_ascii_case("array") => Ok(TypeSet::ARRAY),
        None if name.eq_ignore_ascii_case("not") => Err(FilterError::new("expected a type")
            .at(start..cursor.at)
            .with_help(Some("write `not a is null`, or `a pr` if the field must also be there"))),
        None => Err(decode::unknown_type(&name).at(start..cursor.at)),
    }
}

fn pattern(cursor: &mut Cursor, anywhere: bool) -> Result<Pattern, FilterError> {
    cursor.skip_space();
    let start = cursor.at;
    let source = value::string(cursor, "a regular expression")?;
    let compiled = if anywhere { Pattern::anywhere(&source) } else { Pattern::new(source) };
    compiled.map_err(|error| {
        let within = error.span();
        let span = match cursor.text.as_bytes()[start] {
            b'"' => string::spelled_span(cursor.text.as_bytes(), start..cursor.at, within),
            b'\'' => start + 1 + within.start..start + 1 + within.end,
            _ => start + within.start..start + within.end,
        };
        decode::bad_pattern(&error).at(span)
    })
}
