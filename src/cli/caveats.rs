//! The warnings about sorting, statistics and omitted members, with the flags that would help.

use jsonfilter::Path;
use jsonfilter::formats::Caveat;

use super::args::SearchArgs;
use super::message::counted;
use super::report::Report;
use super::stdio;

/// The search knows only of the text that it has rendered itself.
pub fn with_passed_text(
    mut caveats: Vec<Caveat>,
    report: &Report,
    args: &SearchArgs,
) -> Vec<Caveat> {
    if report.has_passed_text
        && !args.columns.omit.is_empty()
        && !caveats.contains(&Caveat::TextNotOmitted)
    {
        caveats.push(Caveat::TextNotOmitted);
    }
    caveats
}

/// `inside` is the path of `--inside`.
pub fn warning(caveat: &Caveat, inside: Option<&Path>) -> Option<String> {
    let see = |path: &str| match inside.map(|it| format!("{it}.")) {
        Some(start) if !path.starts_with(&start) => {
            format!("paths start at the record, so write `{start}` before one that is inside")
        }
        _ => "`jsonfilter fields` lists the paths".to_owned(),
    };
    Some(match caveat {
        Caveat::NoSuchKey { key, .. } if key.starts_with('%') => {
            let flag = format!("--{}-field", &key[1..]);
            format!("no selected record has {key}, so it sorts nothing; name its field with {flag}")
        }
        Caveat::NoSuchKey { key, .. } => {
            format!("no selected record has `{key}`, so it sorts nothing; {}", see(key))
        }
        Caveat::NumbersAsText { key, example, .. } => format!(
            "`{key}` has strings, which are sorted as text, so \"{example}\" comes after a greater \
             value; to sort them as numbers or durations, add --loose"
        ),
        Caveat::TimesAsText { key, example, .. } => format!(
            "`{key}` has strings, which are sorted as text, so \"{example}\" comes after a later \
             time; to sort them as times, use --sort-by %time with --time-field {key}"
        ),
        Caveat::NoTime { records, path, line, .. } => format!(
            "no time was found in {} (the first at {}:{line}), so each stays after the record before \
             it, or comes first; name the field with --time-field",
            counted(*records, "record"),
            stdio::name(path)
        ),
        Caveat::MixedUnits { field, .. } => format!(
            "`{field}` has both plain numbers and durations; under --loose a duration counts as its \
             seconds, which the numbers may not be"
        ),
        Caveat::NotNumbers { values, example, needs_loose, .. } => format!(
            "--describe left out {} that {}, such as {example}{}",
            counted(*values, "value"),
            if *values == 1 { "is no finite number" } else { "are no finite numbers" },
            if *needs_loose { "; to count strings that spell numbers or durations, add --loose" } else { "" }
        ),
        Caveat::NoNumbers { field, .. } => {
            format!("--describe found no number at `{field}` in any selected record; {}", see(field))
        }
        Caveat::NothingOmitted { path, .. } => {
            format!("--omit took nothing out at `{path}`; {}", see(path))
        }
        Caveat::TextNotOmitted => {
            "--omit takes nothing out of text that is no JSON object, and some was printed as it is".to_owned()
        }
        Caveat::PrefixNotOmitted => {
            "--omit takes nothing out of the prefix before an object, and some were printed as they are".to_owned()
        }
        _ => return None,
    })
}
