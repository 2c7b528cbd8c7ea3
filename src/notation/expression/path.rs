//! Paths: names joined by dots.

use std::fmt;
use std::ops::Range;
use std::str::FromStr;

use super::cursor::{Cursor, is_name_character};
use super::size::Size;
use crate::filter::{ArrayIndex, FilterError, Path, Route, RouteStep};
use crate::json::string;
use crate::text::Text;

const CORE_SCHEMAS: &str = "urn:ietf:params:scim:schemas:core:";

/// Following a path takes some stack for each.
const MOST_INDEXES: usize = 32;

pub(super) fn read(cursor: &mut Cursor) -> Result<Route, FilterError> {
    cursor.skip_space();
    let mut path = match schema_prefix(cursor) {
        Some(schema) if !starts_ignoring_case(schema, CORE_SCHEMAS) => Route::from(schema),
        _ => Route::default(),
    };
    let mut size = Size::default();
    loop {
        path = step(path, cursor)?;
        while let Some((index, span)) = index(*cursor) {
            if path.index_count() == MOST_INDEXES {
                let cause = format!("a path may pick only {MOST_INDEXES} elements");
                return Err(FilterError::new(cause).at(span));
            }
            (path, cursor.at) = (path.then_step(RouteStep::Index(index)), span.end);
        }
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
            path.then_step(RouteStep::Star)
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

/// The `[N]` at the cursor, and its span.
fn index(mut cursor: Cursor) -> Option<(ArrayIndex, Range<usize>)> {
    let start = cursor.at;
    (cursor.rest().starts_with('[') && cursor.eat("[")).then_some(())?;
    let is_from_end = cursor.eat("-");
    let digits = Some(cursor.take_while(|it| it.is_ascii_digit())).filter(|it| !it.is_empty())?;
    // No array is that long.
    let distance = digits.parse().unwrap_or(i64::MAX);
    let index = ArrayIndex(if is_from_end { -distance } else { distance });
    (cursor.eat("]") && !(is_from_end && distance == 0)).then_some((index, start..cursor.at))
}

/// The error for brackets at the cursor that were meant to pick elements, and do not.
pub(super) fn bad_index(mut cursor: Cursor) -> Option<FilterError> {
    let start = cursor.at;
    cursor.eat("[").then_some(())?;
    let inside = cursor.take_while(|it| it.is_ascii_digit() || "*-: ".contains(it)).trim();
    let help = match inside {
        "" | "*" => "a path goes through every element of an array: write `a.b`, not `a[].b`",
        _ => {
            "one number picks an element, with no space before it: `a[0]` the first, `a[-1]` the last"
        }
    };
    let error = FilterError::new("these brackets pick no element of an array");
    cursor.eat("]").then(|| error.at(start..cursor.at).with_help(Some(help)))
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
        } else if path.index_count() > 0 {
            Err(FilterError::new("this path cannot pick an element of an array").at(0..cursor.at))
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
        let written = self.spelled(|name, out| {
            let mut spelled = String::new();
            match name.as_str().filter(is_bare) {
                Some(bare) => spelled.push_str(bare),
                None => string::write_least_escaped(name, &mut spelled),
            }
            out.extend(spelled.bytes());
        });
        f.pad(&String::from_utf8_lossy(&written))
    }
}
