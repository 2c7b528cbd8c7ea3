//! Telling whether a search has a filter, where an option lets it be left out.

use std::path::{Path, is_separator};

use anyhow::{Result, bail, ensure};

use super::args::SearchArgs;
use super::console::Console;
use super::{mistakes, stdio};

/// What the first operand is taken for.
enum Meaning {
    Filter,
    /// A filter, though an input of that name may have been meant.
    DoubtfulFilter(String),
    Input,
}

/// Moves the first operand to the inputs if it is one, and refuses what would then make no sense.
pub fn settle(args: &mut SearchArgs, console: &mut Console) -> Result<()> {
    match meaning(args, console.environment.stdin_is_terminal)? {
        Meaning::DoubtfulFilter(warning) if !args.hints.no_hints => console.warn(warning)?,
        Meaning::Input => args.operands.take_first_as_file(),
        _ => {}
    }
    if args.operands.has_filter() {
        return Ok(());
    }
    let is_late = |path: &&Path| !mistakes::is_file(path) && mistakes::is_filter(path);
    if let Some(filter) = args.operands.files().find(is_late) {
        bail!("`{}` is no file; the filter goes first, and the files after it", filter.display());
    }
    ensure!(!args.operands.query.fixed_strings, "-F needs a text to search for");
    ensure!(
        !args.invert_match,
        "-v needs a filter to invert; it does not invert --since, --until or --level"
    );
    Ok(())
}

fn meaning(args: &SearchArgs, stdin_is_terminal: bool) -> Result<Meaning> {
    let may_be_input = args.says_what_to_do && !args.operands.query.fixed_strings;
    let Some(path) = args.operands.filter_text().filter(|_| may_be_input).map(Path::new) else {
        return Ok(Meaning::Filter);
    };
    let (name, following) = (path.to_string_lossy(), args.operands.files().next());
    let has_other_input = following.is_some() || !stdin_is_terminal;
    if !mistakes::is_file(path) {
        // It is to be waited for.
        if args.follow
            && (mistakes::looks_like_log(&name)
                || name.ends_with(is_separator) && mistakes::is_word(&name))
        {
            return Ok(Meaning::Input);
        }
        ensure!(
            has_other_input || !mistakes::looks_like_log(&name),
            "{name}: no such file or directory; to search for this word, name an input after it"
        );
        return Ok(Meaning::Filter);
    }
    let is_bare = !stdio::is_stdin(path) && !name.contains(|it| it == '.' || is_separator(it));
    if is_bare && mistakes::is_filter(path) {
        return Ok(Meaning::Filter);
    }
    if has_other_input && must_stay_a_filter(args, path, following) {
        return Ok(Meaning::DoubtfulFilter(format!(
            "`{name}` is taken as the filter, though it also names an input; to search that, put \
             '*' before it, and to seek the text, add -F"
        )));
    }
    if is_bare {
        let path = if path.is_dir() { format!("{name}/") } else { format!("./{name}") };
        bail!("`{name}` is an input, or a word to seek; write `{path}` for the input, or add -F");
    }
    Ok(Meaning::Input)
}

/// Version 0.1 always took the first operand as the filter. The calls that it ran keep their meaning.
fn must_stay_a_filter(args: &SearchArgs, path: &Path, following: Option<&Path>) -> bool {
    let is_good_word = |word: &str| {
        mistakes::is_word(word)
            && args.columns.flag().is_none()
            && mistakes::help_for_word(word, following).is_none()
    };
    !args.has_new_option() && (mistakes::is_filter(path) || path.to_str().is_some_and(is_good_word))
}
