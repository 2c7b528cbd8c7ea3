//! Completions for bash: the lists of each command, put into `frame.bash`.

use clap::{Arg, Command, ValueHint};

const FRAME: &str = include_str!("frame.bash");

pub fn script(mut command: Command) -> String {
    command.build();
    let names: Vec<_> = command.get_subcommands().map(Command::get_name).collect();
    let arms = command.get_subcommands().map(|inner| arm(inner.get_name(), inner));
    let arms: String = arms.chain([arm("*", &command)]).collect();
    FRAME.replace("@COMMANDS@", &names.join(" ")).replace("@ARMS@", arms.trim_end())
}

/// Sets `flags`, and says what may follow `prev` in this command.
fn arm(pattern: &str, command: &Command) -> String {
    let shown = command.get_arguments().filter(|arg| !arg.is_hide_set());
    let flags: Vec<_> = shown.flat_map(flags).collect();
    let (mut cases, mut free) = (String::new(), Vec::new());
    let mut add = |patterns: &[String], offer: &str| {
        cases += &format!("                {}) {offer} ;;\n", patterns.join("|"));
    };
    for option in command.get_opts() {
        match offer(option) {
            Some(offer) => add(&patterns(option), &offer),
            None => free.extend(patterns(option)),
        }
    }
    if !free.is_empty() {
        add(&free, "words=");
    }
    let operand = command.get_positionals().find_map(offer);
    add(&["*".to_owned()], operand.as_deref().unwrap_or("words=$flags"));
    format!(
        "        {pattern})
            flags=\"{}\"
            case $prev in
{cases}            esac ;;
",
        flags.join(" ")
    )
}

fn flags(arg: &Arg) -> impl Iterator<Item = String> {
    let short = arg.get_short().map(|letter| format!("-{letter}"));
    short.into_iter().chain(arg.get_long().map(|name| format!("--{name}")))
}

/// The words after which the value of `option` comes.
fn patterns(option: &Arg) -> Vec<String> {
    let aliases = option.get_all_aliases().into_iter().flatten().map(|name| format!("--{name}"));
    // As in `-sf`. This also fits a word such as `-gx.ldif`, after which files do no harm.
    let joined = option.get_short().filter(|_| is_path(option)).map(|it| format!("-[!-]*{it}"));
    flags(option).chain(aliases).chain(joined).collect()
}

/// The assignment that offers the values of `arg`, if they can be known.
fn offer(arg: &Arg) -> Option<String> {
    let values = arg.get_possible_values();
    let shown = values.iter().filter(|value| !value.is_hide_set());
    let names: Vec<_> = shown.map(|value| value.get_name()).collect();
    match &names[..] {
        [] => is_path(arg).then(|| "wants_file=1".to_owned()),
        _ => Some(format!("words=\"{}\"", names.join(" "))),
    }
}

fn is_path(arg: &Arg) -> bool {
    matches!(arg.get_value_hint(), ValueHint::AnyPath | ValueHint::FilePath)
}
