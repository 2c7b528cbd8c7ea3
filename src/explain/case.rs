//! A rule of case that was asked for, and that some test does not follow.

use super::text::{label, printable};
use crate::filter::{Kind, Query, Test, Tree};
use crate::json::Value;
use crate::pattern::Pattern;
use crate::text::{Case, Text};

impl Query {
    /// If a test has letters and a rule other than `case`, which one that is and what to write.
    /// Patterns and filters that are written as JSON have rules of their own.
    #[doc(hidden)]
    pub fn test_with_other_case(&self, case: Case) -> Option<String> {
        self.0.all_parts().find_map(|part| advice(part, case)).map(|text| printable(&text))
    }
}

fn advice(part: &Tree, case: Case) -> Option<String> {
    let Kind::Field(path, test) = part.kind() else { return None };
    let advice = match (test, case) {
        (Test::Pattern(pattern, _), Case::Ignore) => {
            let source = source(pattern);
            if has_case_flag(&source) || !has_literal_letter(&source) {
                return None;
            }
            let flag = if source.is_ascii() { "(?i)" } else { "(?iu)" };
            format!("a pattern has its own switch: write '{flag}{source:.80}'")
        }
        _ if test.case()? == case || !has_letter(test) => return None,
        (_, Case::Ignore) => {
            "JSON has its own switch: take out its `\"caseSensitive\":true`".to_owned()
        }
        (_, Case::Sensitive) => "JSON has its own switch: add `\"caseSensitive\":true`".to_owned(),
    };
    Some(format!("`{}`; {advice}", label(path, test)))
}

fn source(pattern: &Pattern) -> String {
    pattern.sought().unwrap_or_else(|| pattern.source().clone()).to_string()
}

/// Whether the pattern turns the flag on or off anywhere, which shows that its writer knows of it.
fn has_case_flag(source: &str) -> bool {
    source.split("(?").skip(1).any(|group| {
        group.chars().take_while(|it| it.is_ascii_alphabetic() || *it == '-').any(|it| it == 'i')
    })
}

/// Whether a letter stands for itself, and not in an escape, a flag, a name or a class of both cases.
fn has_literal_letter(source: &str) -> bool {
    let (mut characters, mut class) = (source.chars().peekable(), None::<String>);
    while let Some(character) = characters.next() {
        match (character, &mut class) {
            ('\\', _) => {
                let may_have_name = characters.next().is_some_and(|it| "pPx".contains(it));
                if may_have_name && characters.peek() == Some(&'{') {
                    characters.find(|&it| it == '}');
                }
            }
            ('(', None) if characters.next_if_eq(&'?').is_some() => {
                let is_in_name = |it: &char| it.is_ascii_alphanumeric() || "<-".contains(*it);
                while characters.next_if(is_in_name).is_some() {}
            }
            ('[', None) => class = Some(String::new()),
            (']', Some(members)) => {
                let has_both = |it: char| {
                    it.to_lowercase().chain(it.to_uppercase()).all(|it| members.contains(it))
                };
                if !members.chars().all(has_both) {
                    return true;
                }
                class = None;
            }
            (_, Some(members)) => members.push(character),
            _ if is_cased(character) => return true,
            _ => {}
        }
    }
    false
}

fn has_letter(test: &Test) -> bool {
    let is_in_text = |text: &Text| text.as_str().is_some_and(|text| text.contains(is_cased));
    let is_in_value = |value: &Value| matches!(value, Value::String(text) if is_in_text(text));
    matches!(test, Test::Substring(substring) if substring.parts().any(is_in_text))
        || test.values().iter().flat_map(Value::descendants).any(is_in_value)
}

fn is_cased(character: char) -> bool {
    character.is_lowercase() || character.is_uppercase()
}
