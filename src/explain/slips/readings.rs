//! An operand that means something else in other tools, and here is only text.

use std::fmt::Display;

use super::Slip;
use super::field::{Field, shown};
use super::forms;
use crate::filter::{Substring, SubstringFinder, Test};
use crate::pattern::Pattern;
use crate::text::Case;

/// How many strings another reading is tried on.
const STRINGS_TRIED: usize = 1000;

/// The characters that JSON's escapes make, and the letter of each.
const ESCAPES: [(char, char); 5] =
    [('\t', 't'), ('\n', 'n'), ('\r', 'r'), ('\x08', 'b'), ('\x0c', 'f')];

/// `is_rule` says whether the filter is one of a set.
pub(super) fn slip(field: &Field, is_rule: bool) -> Option<Slip> {
    let of_operand = |(test, operand)| {
        let operand = Operand { field, test, text: operand };
        let rules = [network, backslash, curly_quotes, pattern, wildcard, choice];
        // A rule seeks what records seldom hold, such as `%TEMP%`. So a mark that they lack shows nothing.
        let rules = &rules[..if is_rule && matches!(test, Test::Substring(_)) { 3 } else { 6 }];
        rules.iter().find_map(|rule| rule(&operand)).filter(|_| !operand.finds(operand.text))
    };
    let mut operands = field.operands().filter(|(test, _)| !matches!(test, Test::Compare(_)));
    let message = operands.find_map(of_operand);
    let message = message.or_else(|| field.few_tests().find_map(|test| in_pattern(field, test)))?;
    Some(Slip::new(field, message))
}

/// Whether `operand` has a mark that some rule here looks for.
pub(super) fn has_mark(operand: &str) -> bool {
    operand.contains(|it: char| it.is_control() || "*%|^+\\“‘".contains(it))
        || forms::is_network(operand)
}

struct Operand<'a> {
    field: &'a Field<'a>,
    test: &'a Test,
    text: &'a str,
}

impl Operand<'_> {
    /// Whether some value has `text` where the test would look for the operand, or anywhere.
    fn finds(&self, text: &str) -> bool {
        match self.test {
            _ if text.is_empty() => false,
            Test::Substring(_) => {
                with_parts(self.field, &Substring::new().contains(text)).next().is_some()
            }
            _ => {
                strings(self.field).any(|held| Case::Ignore.equal(held.as_bytes(), text.as_bytes()))
            }
        }
    }

    /// Whether it is the whole of its test, which advice can then replace.
    fn is_alone(&self) -> bool {
        self.test.values().len() <= 1
    }

    fn rewrite(&self, condition: impl Display) -> String {
        self.field.rewrite(self.test, condition)
    }

    /// Whether `mark` is in the operand, and in no value.
    fn has_foreign(&self, mark: char) -> bool {
        self.text.contains(mark) && !strings(self.field).any(|held| held.contains(mark))
    }
}

fn strings<'a>(field: &Field<'a>) -> impl Iterator<Item = &'a str> {
    field.strings().take(STRINGS_TRIED)
}

fn with_parts<'a>(field: &Field<'a>, parts: &Substring) -> impl Iterator<Item = &'a str> {
    let (finder, mut buffer) = (SubstringFinder::new(parts), Vec::new());
    strings(field).filter(move |held| finder.matches(held.as_bytes(), &mut buffer))
}

fn network(operand: &Operand) -> Option<String> {
    let (path, text) = (operand.field.path, operand.text);
    (forms::is_network(text) && operand.has_foreign('/')).then_some(())?;
    strings(operand.field).find(|held| forms::is_address(held))?;
    let advice = match operand.is_alone() {
        true => operand.rewrite(format_args!("within {text}")),
        false => "test networks with `within [ ]`".to_owned(),
    };
    Some(format!(
        "`{path}` holds addresses, and `{text}` is compared as text, not as a network; {advice}"
    ))
}

fn backslash(operand: &Operand) -> Option<String> {
    let text = operand.text;
    let (control, letter) =
        ESCAPES.into_iter().find(|&(control, _)| operand.has_foreign(control))?;
    let typed = as_typed(text);
    let is_meant = is_in_a_path(operand.field, text, control) || operand.finds(&typed);
    is_meant.then(|| made_by_backslash(letter, &typed))
}

/// Whether `control` splits a word of `text`, where the values have backslashes and not that.
fn is_in_a_path(field: &Field, text: &str, control: char) -> bool {
    text.split_once(control).is_some_and(|(before, after)| {
        before.ends_with(|last: char| !last.is_whitespace())
            && after.starts_with(char::is_alphanumeric)
            && strings(field).any(|held| held.contains('\\'))
            && !strings(field).any(|held| held.contains(control))
    })
}

fn as_typed(text: &str) -> String {
    let restore = |text: String, (control, letter)| text.replace(control, &format!("\\{letter}"));
    ESCAPES.into_iter().fold(text.to_owned(), restore)
}

fn made_by_backslash(letter: char, typed: &str) -> String {
    let made = match letter {
        't' => "a tab",
        'n' => "a line feed",
        'r' => "a carriage return",
        'b' => "a backspace",
        _ => "a form feed",
    };
    format!(
        "in double quotes, `\\{letter}` is {made}; write `'{typed:.80}'` in single quotes, \
         which keep a backslash"
    )
}

fn curly_quotes(operand: &Operand) -> Option<String> {
    let inside = operand.text.strip_prefix(['“', '‘'])?.strip_suffix(['”', '’'])?;
    let advice =
        || format!("curly quotes are part of the text; write {} with straight ones", shown(inside));
    operand.finds(inside).then(advice)
}

fn wildcard(operand: &Operand) -> Option<String> {
    let text = operand.text;
    let mark = ['*', '%'].into_iter().find(|&mark| text.contains(mark))?;
    let pieces: Vec<&str> = text.split(mark).collect();
    let [first, middle @ .., last] = &pieces[..] else { return None };
    // A lone `*`, `select * from`, `100%` and `%20` are text.
    let is_text = pieces.concat().is_empty()
        || text.split(' ').any(|word| word == "*")
        || mark == '%' && !pieces.iter().any(|piece| piece.starts_with(char::is_alphabetic));
    let add = |parts: Substring, piece: &&str| parts.contains(*piece);
    let parts = match operand.test {
        _ if is_text => return None,
        Test::Substring(_) => pieces.iter().fold(Substring::new(), add),
        _ => middle.iter().fold(Substring::new().starts_with(*first).ends_with(*last), add),
    };
    let rewrite =
        |operator, piece: &str| operand.rewrite(format_args!("{operator} {}", shown(piece)));
    let advice = match pieces[..] {
        _ if matches!(operand.test, Test::Substring(_)) => "leave it out".to_owned(),
        [start, ""] if operand.is_alone() => rewrite("sw", start),
        ["", end] if operand.is_alone() => rewrite("ew", end),
        ["", inside, ""] if operand.is_alone() => rewrite("co", inside),
        _ => "test with `sw`, `ew` and `co`".to_owned(),
    };
    // Some values are patterns themselves, such as the names in a certificate.
    let mut found = with_parts(operand.field, &parts).peekable();
    (found.peek().is_some() && found.all(|held| !held.contains(mark))).then(|| {
        format!(
            "the `{mark}` in {} is no wildcard; {advice}, or use a pattern with `~`",
            shown(text)
        )
    })
}

fn choice(operand: &Operand) -> Option<String> {
    let pieces = || operand.text.split('|');
    // The bars of a shell or of SQL have spaces around them.
    let is_choice = operand.has_foreign('|')
        && pieces().all(|piece| !piece.is_empty() && piece.trim() == piece)
        && pieces().any(|piece| operand.finds(piece));
    let advice = match operand.test {
        _ if !is_choice => return None,
        Test::Equals(..) if pieces().count() <= 10 => operand
            .rewrite(format_args!("in [{}]", pieces().map(shown).collect::<Vec<_>>().join(", "))),
        _ => "join tests with `or`, or use a pattern with `~`".to_owned(),
    };
    Some(format!("the `|` in {} is no choice; {advice}", shown(operand.text)))
}

fn pattern(operand: &Operand) -> Option<String> {
    let text = operand.text;
    let has_mark =
        text.starts_with('^') || [".*", ".+", r"\d"].iter().any(|mark| text.contains(mark));
    // In `logs.*` the dot is more likely meant for itself.
    let is_glob = text
        .strip_suffix('*')
        .is_some_and(|start| strings(operand.field).any(|held| held.starts_with(start)));
    (has_mark && !is_glob && operand.is_alone() && matches_any(operand.field, text)?).then(|| {
        let advice = operand.rewrite(format_args!("~ '{text:.80}'"));
        format!("{} is compared as text; for a pattern, {advice}", shown(text))
    })
}

/// Gives `None` for what is no pattern, or one that gives up.
fn matches_any(field: &Field, source: &str) -> Option<bool> {
    let pattern = Pattern::anywhere(&source.into()).ok()?;
    let mut verdicts = strings(field).map(|held| pattern.matches(held));
    verdicts.find(|verdict| *verdict != Ok(false)).unwrap_or(Ok(false)).ok()
}

fn in_pattern(field: &Field, test: &Test) -> Option<String> {
    let Test::Pattern(pattern, _) = test else { return None };
    // Unwrapping a pattern compiles it again, which few are worth.
    let is_suspect = |character: char| character == '/' || character.is_control();
    pattern.source().as_str().filter(|source| source.contains(is_suspect))?;
    let source = pattern.sought().unwrap_or_else(|| pattern.source().clone());
    let source = source.as_str()?;
    if let Some((_, letter)) = ESCAPES.into_iter().find(|&(it, _)| is_in_a_path(field, source, it))
    {
        return Some(made_by_backslash(letter, &as_typed(source).replace('\\', r"\\")));
    }
    if source.contains('\x08') && !strings(field).any(|held| held.contains('\x08')) {
        return field.strings().next().map(|_| made_by_backslash('b', &as_typed(source)));
    }
    let inside = source.strip_prefix('/')?.strip_suffix('/')?;
    let has_slashes = strings(field).any(|held| held.contains('/'));
    (!has_slashes && matches_any(field, inside)?).then(|| {
        let advice = field.rewrite(test, format_args!("~ '{inside:.80}'"));
        format!("the slashes are part of the pattern; {advice}")
    })
}
