//! A filter that is one word, and seems to have been meant as something else than a text.

use std::path::Path;

use jsonfilter::Query;
use jsonfilter::filters::Case;

/// The warning for `word`, if any. `is_in_sample` says whether a query matches any of the first records.
pub fn warning(word: &str, is_in_sample: impl Fn(&Query) -> bool) -> Option<String> {
    let has_text = |text: &str| is_in_sample(&Query::text(text, Case::Ignore));
    let has_field = |path: &str| {
        format!("{path} exists").parse().is_ok_and(|query: Query| is_in_sample(&query.loose()))
    };
    let advice = match word {
        "." | ".*" | "$" | "^" | "**" => {
            "to select every record, write '*' in its quotes".to_owned()
        }
        _ if has_text(word) => return None,
        // That is what the shell leaves of an unquoted `status > 500`.
        _ if has_field(&format!("*.{word}")) => {
            return Some(format!(
                "`{word}` is sought in values, but the first records have it only as a name; to test \
                 the field, write '{word} > 1' or '{word} exists' in single quotes, since the shell \
                 takes < and > for itself"
            ));
        }
        // Keys such as `user:42` are common in values.
        _ if let Some((name, value)) = word.split_once(':')
            && !value.is_empty()
            && !value.starts_with([':', '/'])
            && !has_text(&format!("{name}:")) =>
        {
            let path =
                [name.to_owned(), format!("*.{name}")].into_iter().find(|it| has_field(it))?;
            let test = if value == "*" { "exists".to_owned() } else { format!("= {value}") };
            format!("to test the field, write '{path} {test}'")
        }
        _ if let Some(path) =
            word.strip_prefix("$.").or(word.strip_prefix('.')).filter(|it| has_field(it)) =>
        {
            format!(
                "to test the field, write '{path} exists'; to print it, use --fields {path} with no filter"
            )
        }
        _ if word.strip_prefix('@').is_some_and(|name| Path::new(name).is_file()) => {
            format!("to seek each line of the file, write -F -f {}", &word[1..])
        }
        _ if let bare = word.trim_end_matches(".*").trim_matches('*')
            && bare != word
            && !bare.is_empty()
            && has_text(bare) =>
        {
            format!("a `*` is no wildcard, and `{bare}` alone is found anywhere in a value")
        }
        _ => return None,
    };
    Some(format!("`{word}` is sought as a text; {advice}"))
}
