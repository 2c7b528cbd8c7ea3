//! An operand that means something else in other tools, and here is only text.

use std::collections::HashSet;
use std::net::IpAddr;

use super::Slip;
use super::field::{Field, as_str, shown};
use super::forms;
use crate::filter::{Path, Substring, SubstringFinder, Test};
use crate::json::Value;
use crate::pattern::Pattern;
use crate::text::Case;

/// How many strings another reading is tried on.
const STRINGS_TRIED: usize = 1000;

/// The characters that JSON's escapes make, and the letter of each.
const ESCAPES: [(char, char); 5] =
    [('\t', 't'), ('\n', 'n'), ('\r', 'r'), ('\x08', 'b'), ('\x0c', 'f')];

pub(super) fn slip(field: &Field) -> Option<Slip> {
    let of_operand = |(test, operand)| {
        let rules = [network, backslash, curly_quotes, wildcard, choice, pattern];
        let operand = Operand { field, test, text: operand };
        rules.iter().find_map(|rule| rule(&operand)).filter(|_| !operand.finds(operand.text))
    };
    let mut operands = field.operands().filter(|(test, _)| !matches!(test, Test::Compare(_)));
    let message = operands.find_map(of_operand);
    message.or_else(|| field.few_tests().find_map(|test| in_pattern(field, test))).map(Slip::new)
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
    let (address, length) = forms::network(text).filter(|_| operand.has_foreign('/'))?;
    strings(operand.field).find(|held| forms::is_address(held))?;
    let advice = match (address, length) {
        (IpAddr::V4(address), 8 | 16 | 24) => {
            let octets = address.octets().map(|octet| format!("{octet}."));
            format!("write `{path} sw {}`", octets[..usize::from(length / 8)].concat())
        }
        _ => "match the start of the address with `sw` or `~`".to_owned(),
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
    let (before, after) = text.split_once(control)?;
    let is_in_a_path = before.ends_with(|last: char| !last.is_whitespace())
        && after.starts_with(char::is_alphanumeric)
        && strings(operand.field).any(|held| held.contains('\\'));
    (is_in_a_path || operand.finds(&typed)).then(|| made_by_backslash(letter, &typed))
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
        "in double quotes, `\\{letter}` is {made}; write `'{typed:.80}'` in single quotes, which keep a backslash"
    )
}

fn curly_quotes(operand: &Operand) -> Option<String> {
    let inside = operand.text.strip_prefix(['“', '‘'])?.strip_suffix(['”', '’'])?;
    let advice =
        || format!("curly quotes are part of the text; write {} with straight ones", shown(inside));
    operand.finds(inside).then(advice)
}

fn wildcard(operand: &Operand) -> Option<String> {
    let (path, text) = (operand.field.path, operand.text);
    let mark = ['*', '%'].into_iter().find(|&mark| text.contains(mark))?;
    let pieces: Vec<&str> = text.split(mark).collect();
    let [first, middle @ .., last] = &pieces[..] else { return None };
    // `100%` and `%20` are text.
    if mark == '%' && !pieces.iter().any(|piece| piece.starts_with(char::is_alphabetic)) {
        return None;
    }
    let add = |parts: Substring, piece: &&str| parts.contains(*piece);
    let parts = match operand.test {
        Test::Substring(_) if pieces.concat().is_empty() => return None,
        Test::Substring(_) => pieces.iter().fold(Substring::new(), add),
        _ => middle.iter().fold(Substring::new().starts_with(*first).ends_with(*last), add),
    };
    let advice = match pieces[..] {
        ["", ""] => format!("write `{path} exists`"),
        [start, ""] => format!("write `{path} sw {}`", shown(start)),
        ["", end] => format!("write `{path} ew {}`", shown(end)),
        ["", inside, ""] => format!("write `{path} co {}`", shown(inside)),
        _ => "use `sw`, `ew` and `co`".to_owned(),
    };
    // Some values are patterns themselves, such as the names in a certificate.
    let mut found = with_parts(operand.field, &parts).peekable();
    (found.peek().is_some() && found.all(|held| !held.contains(mark))).then(|| {
        format!("the `{mark}` in {} is no wildcard; {advice}, or a pattern with `~`", shown(text))
    })
}

fn choice(operand: &Operand) -> Option<String> {
    let (path, text) = (operand.field.path, operand.text);
    let is_choice = operand.has_foreign('|') && text.split('|').any(|piece| operand.finds(piece));
    let advice = match operand.test {
        Test::Substring(_) => format!("{path} ~ {}", shown(text)),
        _ => format!(
            "{path} in [{}]",
            text.split('|').take(5).map(shown).collect::<Vec<_>>().join(", ")
        ),
    };
    is_choice.then(|| format!("the `|` in {} is no choice; write `{advice}`", shown(text)))
}

fn pattern(operand: &Operand) -> Option<String> {
    let (path, text) = (operand.field.path, operand.text);
    let has_pattern_mark =
        text.starts_with('^') || [".*", ".+", r"\d"].iter().any(|mark| text.contains(mark));
    (has_pattern_mark && matches_any(operand.field, text)?).then(|| {
        format!("{} is compared as text; for a pattern, write `{path} ~ '{text:.80}'`", shown(text))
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
    pattern.source().as_str().filter(|source| source.contains(['/', '\x08']))?;
    let source = pattern.sought().and_then(|inner| Some(inner.as_str()?.to_owned()));
    let source = source.as_deref().or(pattern.source().as_str())?;
    if source.contains('\x08') && !strings(field).any(|held| held.contains('\x08')) {
        return field.strings().next().map(|_| made_by_backslash('b', &as_typed(source)));
    }
    let inside = source.strip_prefix('/')?.strip_suffix('/')?;
    let has_slashes = strings(field).any(|held| held.contains('/'));
    (!has_slashes && matches_any(field, inside)?).then(|| {
        format!("the slashes are part of the pattern; write `{} ~ '{inside:.80}'`", field.path)
    })
}

/// An operand that is the name of another field, whose values are like this one's.
pub(super) fn other_field(field: &Field) -> Option<Slip> {
    let mut operands = field.operands().filter(|(test, _)| !matches!(test, Test::EqualsAny(..)));
    let (_, text) = operands.find(|&(test, text)| {
        let Ok(path) = text.trim_start_matches(['.', '$']).parse::<Path>() else { return false };
        let other = Field::new(&path, Vec::new(), &field.scopes);
        let is_alike = path != *field.path && are_alike(&field.held, &other.held);
        is_alike && !Operand { field, test, text }.finds(text)
    })?;
    Some(Slip::new(format!(
        "`{text}` was read as text, since a filter cannot compare `{}` with another field; jq can",
        field.path
    )))
}

/// A word such as `error` is often both a value and a name, so strings need more than their type.
fn are_alike(ours: &[&Value], theirs: &[&Value]) -> bool {
    let (Some(first), Some(other)) = (ours.first(), theirs.first()) else { return false };
    let (Some(first), Some(other)) = (as_str(first), as_str(other)) else {
        return first.value_type() == other.value_type()
            && ours.iter().all(|it| as_str(it).is_none());
    };
    let is_number = |text: &str| forms::number(text).is_some();
    let kinds = [forms::is_time, forms::is_address, forms::is_duration, is_number];
    let ours: HashSet<_> = ours.iter().filter_map(|value| as_str(value)).collect();
    kinds.iter().any(|is_of_kind| is_of_kind(first) && is_of_kind(other))
        || theirs.iter().filter_map(|value| as_str(value)).any(|text| ours.contains(text))
}
