//! Warnings about files of values: one that is named where none is read, and a comment in one.

use super::cursor::Cursor;
use super::value;
use crate::filter::Route;
use crate::json::Value;
use crate::notation::Parser;

/// The warning for an operand at the cursor such as `@endings.txt`, which is taken as it stands.
pub(super) fn named_as_text(
    path: &Route,
    mut cursor: Cursor,
    options: Parser,
    operator_for_files: Option<&str>,
) -> Option<String> {
    let is_file = options.is_file.filter(|_| cursor.eat("@"))?;
    let name = value::string(&mut cursor, "").ok()?.to_string();
    let file = options.folder.map_or_else(|| name.clone().into(), |folder| folder.join(&name));
    is_file(&file.to_string_lossy()).then(|| {
        let advice = match operator_for_files {
            Some(operator) => format!("for its values, test with `{path} {operator} @{name}`"),
            None => "only `in`, `any`, `all` and `within` read one, so join a test for each line with `or`".to_owned(),
        };
        format!("`@{name}` is read as text, and not as the file of that name; {advice}; quote it to mean the text")
    })
}

/// Looks for comments in the lines of a file of values, which has none.
#[derive(Default)]
pub(super) struct Comments {
    first: Option<String>,
    /// The first line such as `#42`. Among strings that may well be a tag or a colour.
    first_doubtful: Option<String>,
    has_other_string: bool,
    has_other_type: bool,
}

impl Comments {
    /// `line` has been read as `value`.
    #[inline]
    pub(super) fn add(&mut self, line: &str, value: &Value) {
        if !matches!(value, Value::String(_)) {
            self.has_other_type = true;
        } else if self.first.is_none() && is_comment(line) {
            self.first = Some(line.to_owned());
        } else if line.starts_with('#') {
            self.first_doubtful.get_or_insert_with(|| line.to_owned());
        } else {
            self.has_other_string = true;
        }
    }

    pub(super) fn warning(self, name: &str) -> Option<String> {
        let is_among_others = self.has_other_type && !self.has_other_string;
        let line = self.first.or(self.first_doubtful.filter(|_| is_among_others))?;
        Some(format!(
            "the line `{line:.80}` of {name:.200} is read as a value, since a file of values has no \
             comments; take the comment out, or quote the line to mean it"
        ))
    }
}

/// Whether `line` is like `# old`, or like `42 # old`.
fn is_comment(line: &str) -> bool {
    let opens = |text: &str| {
        matches!(text.as_bytes(), [b'#'] | [b'#', b'#' | b' ' | b'\t', ..] | [b'/', b'/', b' ', ..])
    };
    let after_value = line.split_once([' ', '\t']).map(|(_, rest)| rest.trim_start());
    let is_remark = |rest: &str| opens(rest) && rest.contains(char::is_alphabetic);
    opens(line) || !line.starts_with('"') && after_value.is_some_and(is_remark)
}
