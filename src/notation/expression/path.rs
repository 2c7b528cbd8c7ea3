//! Paths: names joined by dots.

use std::fmt;
use std::str::FromStr;

use super::cursor::{Cursor, is_name_character};
use super::size::Size;
use crate::filter::{FilterError, Path, Route};
use crate::json::string;
use crate::text::Text;

const CORE_SCHEMAS: &str = "urn:ietf:params:scim:schemas:core:";

pub(super) fn read(cursor: &mut Cursor) -> Result<Route, FilterError> {
    cursor.skip_space();
    let mut path = match schema_prefix(cursor) {
        Some(schema) if !starts_ignoring_case(schema, CORE_SCHEMAS) => Route::from(schema),
        _ => Route::default(),
    };
    let mut size = Size::default();
    loop {
        path = step(path, cursor)?;
        if !cursor.rest().starts_with('.') {
            return Ok(path);
        }
        size.add(1).map_err(|error| error.at(cursor.next_span()))?;
        cursor.at += 1;
    }
}

fn step(path: Route, cursor: &mut Cursor) -> Result<Route, FilterError> {
    let start = cursor.at;
    let longer = match cursor.rest().strip_prefix('*') {
        Some(_) if path.star.is_some() => {
            return Err(FilterError::new("a path may have only one `*`")
                .at(start..start + 1)
                .with_help(Some("one `*` stands for any number of names, as in `a.*.z`")));
        }
        Some(_) => {
            cursor.at += 1;
            path.then_star()
        }
        None => path.then(name(cursor)?),
    };
    let rest = { *cursor }.take_while(|it| it == '*' || is_name_character(it));
    if !rest.is_empty() && (rest.starts_with('*') || cursor.text[start..].starts_with('*')) {
        return Err(FilterError::new("a `*` stands for whole names, not for part of one")
            .at(start..cursor.at + rest.len())
            .with_help(Some("write `a.*` or `*.a`; a name with a `*` in it needs quotes")));
    }
    Ok(longer)
}

/// Takes a SCIM schema URN and the colon after it. Its version number has a dot that joins nothing.
fn schema_prefix<'a>(cursor: &mut Cursor<'a>) -> Option<&'a str> {
    let whole =
        { *cursor }.take_while(|character| is_name_character(character) || character == '.');
    let (schema, _) =
        whole.rsplit_once(':').filter(|(schema, _)| starts_ignoring_case(schema, "urn:"))?;
    cursor.at += schema.len() + 1;
    Some(schema)
}

fn starts_ignoring_case(text: &str, prefix: &str) -> bool {
    text.get(..prefix.len()).is_some_and(|start| start.eq_ignore_ascii_case(prefix))
}

fn name(cursor: &mut Cursor) -> Result<Text, FilterError> {
    if let Some(quoted) = cursor.quoted()? {
        return Ok(quoted);
    }
    match cursor.take_while(is_name_character) {
        "" => Err(cursor.expected("a field name").with_help(help_for_name(*cursor))),
        bare => Ok(bare.into()),
    }
}

/// Why no name starts at the cursor, if that is a common mistake.
fn help_for_name(mut cursor: Cursor) -> Option<String> {
    if cursor.rest().starts_with('.') {
        return Some("a path has no leading dot: write `a.b`, not `.a.b`".to_owned());
    }
    // A comment has been passed over by now, so its mark is sought in the last line before the end.
    if cursor.rest().is_empty() {
        let line = cursor.text.trim_end().rfind('\n').map_or(0, |end| end + 1);
        let mut marks = cursor.text[line..].match_indices('#').map(|(at, _)| line + at);
        cursor.at = marks.find(|&at| !cursor.text[..at].ends_with(['"', '\'']))?;
    }
    let is_in_name = |it: char| it == '#' || is_name_character(it);
    let name =
        Some(cursor.take_while(is_in_name)).filter(|it| it.starts_with('#') && it.len() > 1)?;
    Some(format!(
        "`#` opens a comment, so a name or a text with one needs quotes: `\"{name:.80}\"`"
    ))
}

impl FromStr for Path {
    type Err = FilterError;

    fn from_str(text: &str) -> Result<Path, FilterError> {
        let mut cursor = Cursor { text, at: 0 };
        let path = read(&mut cursor)?;
        cursor.skip_space();
        if path.star.is_some() {
            Err(FilterError::new("this path cannot have a `*`").at(0..cursor.at))
        } else if cursor.rest().is_empty() {
            Ok(Path(path))
        } else {
            Err(cursor.expected("`.` or the end of the path"))
        }
    }
}

impl fmt::Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Display for Route {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // A colon could be read as part of a schema URN or an LDAP filter.
        let is_bare = |name: &&str| {
            !name.is_empty()
                && name.chars().all(is_name_character)
                && !name.contains(':')
                && !name.eq_ignore_ascii_case("not")
        };
        let mut written = String::new();
        for (index, step) in self.steps().enumerate() {
            written.push_str(if index == 0 { "" } else { "." });
            let Some(name) = step else {
                written.push('*');
                continue;
            };
            match name.as_str().filter(is_bare) {
                Some(bare) => written.push_str(bare),
                None => string::write_least_escaped(name, &mut written),
            }
        }
        f.pad(&written)
    }
}
