//! One line of a file of rules: `{"name": "…", "filter": …}`.

use std::ops::Range;

use jsonfilter::{TokenKind, Value, json_tokens};

/// What a line has, as far as it could be read.
pub struct Line {
    pub name: Option<String>,
    /// The filter's text, or what is wrong with the line.
    pub filter: Result<String, String>,
}

impl Line {
    pub fn read(text: &str) -> Line {
        let members = match text.parse() {
            Ok(Value::Object(_)) => members(text),
            Ok(_) => {
                return Line { name: None, filter: Err("this line is no JSON object".to_owned()) };
            }
            Err(_) if text.trim_start().starts_with(['#', '/']) => {
                let cause = "a file of rules has no comments; add any other member to a rule";
                return Line { name: None, filter: Err(cause.to_owned()) };
            }
            Err(error) => {
                return Line { name: None, filter: Err(format!("this line is not JSON: {error}")) };
            }
        };
        let only = |wanted: &str| {
            let mut named =
                members.iter().filter(|(name, _)| string(name).is_some_and(|it| it == wanted));
            match (named.next(), named.next()) {
                (Some(&(_, value)), None) => Ok(value),
                (None, _) => Err(format!("this line has no `{wanted}`")),
                _ => Err(format!("this line has `{wanted}` twice")),
            }
        };
        let name = only("name").and_then(|name| {
            string(name)
                .filter(|it| !it.is_empty())
                .ok_or("`name` must be a string, and not empty".to_owned())
        });
        let filter =
            name.clone().and(only("filter")).and_then(|json| match json.starts_with('{') {
                true => Ok(json.to_owned()),
                false => {
                    string(json).ok_or("`filter` must be a string or a JSON filter".to_owned())
                }
            });
        Line { name: name.ok(), filter }
    }
}

/// The text of each name and value in a valid object. A filter is read from that, by its own stricter rules.
fn members(object: &str) -> Vec<(&str, &str)> {
    let (mut members, mut depth) = (Vec::<(Range<usize>, Range<usize>)>::new(), 0);
    for (kind, span) in json_tokens(object.as_bytes()) {
        let first = object.as_bytes()[span.start];
        depth -= usize::from(matches!(first, b'}' | b']'));
        match (depth, kind, first, members.last_mut()) {
            (1, TokenKind::Name, ..) => members.push((span, 0..0)),
            (0, ..) | (1, _, b':' | b',', _) | (.., None) => {}
            (.., Some((_, value))) if value.start == 0 => *value = span,
            (.., Some((_, value))) => value.end = span.end,
        }
        depth += usize::from(matches!(first, b'{' | b'['));
    }
    members.into_iter().map(|(name, value)| (&object[name], &object[value])).collect()
}

/// The characters of `json`, if it is a string and has no lone surrogate.
fn string(json: &str) -> Option<String> {
    let inside = json.strip_prefix('"')?.strip_suffix('"')?;
    if inside.contains('\\') { serde_json::from_str(json).ok() } else { Some(inside.to_owned()) }
}
