//! Shell completions. clap_complete expects a program to have either commands or arguments of its
//! own, so for fish and zsh its scripts need mending, and that for bash is of no use.

use clap::Command;
use clap_complete::Shell;

pub fn script(shell: Shell, command: Command) -> String {
    let command = command.disable_help_subcommand(true);
    match shell {
        Shell::Bash => super::bash::script(command),
        Shell::Fish => fish(command),
        Shell::Zsh => zsh(&command),
        _ => generated(shell, command),
    }
}

fn generated(shell: Shell, mut command: Command) -> String {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "jsonfilter", &mut script);
    String::from_utf8_lossy(&script).into_owned()
}

fn names(command: &Command) -> String {
    command.get_subcommands().map(Command::get_name).collect::<Vec<_>>().join(" ")
}

/// Offers a search's flags whenever no command was given, not only before the filter.
fn fish(command: Command) -> String {
    let is_search = format!("not __fish_jsonfilter_using_subcommand {}", names(&command));
    ["-s", "-l"].iter().fold(generated(Shell::Fish, command), |script, flag| {
        script.replace(
            &format!("\"__fish_jsonfilter_needs_command\" {flag} "),
            &format!("\"{is_search}\" {flag} "),
        )
    })
}

/// Looks for a command in the first word, not after the files.
fn zsh(command: &Command) -> String {
    let mut script =
        "#compdef jsonfilter\n\n_jsonfilter() {\nlocal ret=1\ncase $words[2] in\n".to_owned();
    for inner in command.get_subcommands() {
        // A command has no flags until it is built.
        let mut inner = inner.clone().disable_help_flag(true);
        inner.build();
        let (name, arguments) = (inner.get_name(), zsh_arguments(&inner));
        script += &format!("({name})\nshift words; (( CURRENT-- ))\n{arguments}\n;;\n");
    }
    let (names, arguments) = (names(command), zsh_arguments(command));
    script += &format!("(*)\n(( CURRENT == 2 )) && compadd {names} && ret=0\n{arguments}\n;;\n");
    script + "esac\nreturn ret\n}\n\n" + ZSH_ENDING
}

/// Works both from a directory in `$fpath` and through `source`.
const ZSH_ENDING: &str = r#"if [[ $funcstack[1] == _jsonfilter ]]; then
    _jsonfilter "$@"
else
    compdef _jsonfilter jsonfilter
fi"#;

/// The call of `_arguments` for one command's own flags.
fn zsh_arguments(command: &Command) -> String {
    let alone = Command::new("jsonfilter").args(command.get_arguments());
    let script = generated(
        Shell::Zsh,
        alone.version(command.get_version().map(|_| env!("CARGO_PKG_VERSION"))),
    );
    let call = script.lines().skip_while(|line| !line.trim_start().starts_with("_arguments \""));
    let specifications: Vec<_> = call.skip(1).take_while(|line| !line.starts_with("&&")).collect();
    // With two colons, flags would no longer be offered after the first file.
    format!("_arguments -s -S : \\\n{}\n&& ret=0", specifications.join("\n").replace("'*::", "'*:"))
}
