//! The shipped man page and completions.

use std::collections::BTreeSet;
use std::{env, fs};

use crate::support::{root, run};

const FILES: [(&str, &str); 5] = [
    ("man", "man/jsonfilter.1"),
    ("bash", "completions/jsonfilter.bash"),
    ("zsh", "completions/_jsonfilter"),
    ("fish", "completions/jsonfilter.fish"),
    ("powershell", "completions/_jsonfilter.ps1"),
];

#[test]
fn shipped_files_are_current() {
    for (what, path) in FILES {
        let generated = run(&["generate", what], "").stdout;
        if env::var_os("TRYCMD").is_some_and(|mode| mode == "overwrite") {
            fs::write(root().join(path), &generated).unwrap();
        }
        let shipped = fs::read_to_string(root().join(path)).unwrap();
        assert!(shipped == generated, "{path} is stale; run the tests with TRYCMD=overwrite");
    }
}

fn long_flags(help: &str) -> BTreeSet<&str> {
    help.split(|character: char| character != '-' && !character.is_alphabetic())
        .filter_map(|word| word.strip_prefix("--"))
        .collect()
}

#[test]
fn the_short_help_fits_two_screens_and_names_every_flag_and_command() {
    let (short, long) = (run(&["-h"], "").stdout, run(&["--help"], "").stdout);
    assert!(short.lines().count() <= 48 && short.lines().all(|line| line.len() < 80), "{short}");
    // -r is left out, since it changes nothing.
    let is_entry = |line: &&str| line.starts_with("  -") || line.starts_with("      --");
    let entries = long.lines().filter(is_entry).filter_map(|line| line.trim().split(" <").next());
    let entries = Vec::from_iter(entries.filter(|&it| it != "-r, --recursive"));
    assert_eq!(long_flags(&short), long_flags(&entries.join(" ")));
    assert_eq!(Vec::from_iter(entries.iter().filter(|&it| !short.contains(it))), [&"-h, --help"]);
    let commands = long.lines().skip_while(|&line| line != "Commands:").skip(1);
    let names = commands.map_while(|line| line.split_whitespace().next());
    let listed = short.split_once("Commands:").unwrap().1;
    assert_eq!(Vec::from_iter(names.filter(|name| !listed.contains(name))), ["help"]);
}

#[test]
fn the_short_help_names_every_output_format() {
    let (short, long) = (run(&["-h"], "").stdout, run(&["--help"], "").stdout);
    let entry = long.split_once("--output <FORMAT>").unwrap().1.split("\n      --").next().unwrap();
    let values = entry.lines().filter_map(|line| line.trim().strip_prefix("- ")?.split(':').next());
    let listed = short.split_once("--output FORMAT").unwrap().1.lines().next().unwrap();
    let listed = listed.split([' ', ',']).filter(|word| !["", "or"].contains(word));
    assert_eq!(Vec::from_iter(listed), Vec::from_iter(values));
}

#[test]
fn every_flag_is_in_every_file() {
    let commands = [&[][..], &["explain"], &["normalize"], &["to-ldap"], &["to-json"]];
    let help = commands.map(|command| run(&[command, &["-h"]].concat(), "").stdout).concat();
    let flags = long_flags(&help);
    assert!(flags.contains("max-record-size"));
    for (what, _) in FILES {
        let text = run(&["generate", what], "").stdout.replace(r"\-", "-");
        for flag in &flags {
            assert!(text.contains(flag), "{what} lacks --{flag}");
        }
    }
}

/// These need programs besides cargo: `cargo test --test cli -- --ignored`.
mod with_other_programs {
    use std::process::Command;

    use crate::support::{Folder, root};

    fn output(program: &str, args: &[&str]) -> String {
        let output = Command::new(program).args(args).current_dir(root()).output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
        String::from_utf8(output.stdout).unwrap()
    }

    #[test]
    #[ignore = "needs mandoc"]
    fn the_man_page_passes_lint() {
        assert_eq!(output("mandoc", &["-T", "lint", "man/jsonfilter.1"]), "");
    }

    /// What bash offers for the last of `words`, which have `|` between them.
    fn bash_offers(folder: &Folder, words: &str) -> String {
        let script = r#"source completions/jsonfilter.bash; cd "$1"; shift
            COMP_WORDS=(jsonfilter "$@") COMP_CWORD=$#
            _jsonfilter jsonfilter "${COMP_WORDS[$#]#=}" "${COMP_WORDS[$#-1]}"
            printf '%s\n' "${COMPREPLY[@]}""#;
        let mut args = vec!["-c", script, "bash", folder.path().to_str().unwrap()];
        args.extend(words.split('|'));
        let offers = output("bash", &args);
        let mut offers = Vec::from_iter(offers.lines());
        offers.sort_unstable();
        offers.join("|")
    }

    #[test]
    #[ignore = "needs bash"]
    fn bash_completes() {
        let folder = Folder::with(&[("pass.log", "")]);
        for (words, offers) in [
            ("--invalid|p", "pass"),
            ("--invalid|=|p", "pass"),
            ("a=1|--color|=", "always|auto|never"),
            ("ex", "explain"),
            ("a=1|--inv", "--invalid|--invert-match"),
            ("to-json|--pr", "--pretty"),
            ("ldif-search|-s|b", "base"),
            ("generate|p", "powershell"),
            ("--since|p", ""),
        ] {
            assert_eq!(bash_offers(&folder, words), offers, "{words}");
        }
    }

    #[test]
    #[ignore = "needs bash"]
    fn bash_offers_files_where_one_is_wanted() {
        let folder =
            Folder::with(&[("ex 1.log", ""), ("exports/a.log", ""), ("z*", ""), ("zz", "")]);
        for before in [
            "a=1",
            "a|=|1",
            "a=1|zz",
            "a=1|-c",
            "-s|generate",
            "--color|=|never|a=1",
            "--level|warn|a=1",
            "-f",
            "-f|zz",
            "--file|=",
            "explain|a=1",
            "explain|-f",
            "fields",
            "ldif-search|(cn=a)",
            "ldif-search|-f",
            "to-json|-f",
            "to-json|-sf",
            "normalize|--filter-file",
        ] {
            for (start, offers) in [
                ("", "ex 1.log|exports|z*|zz"),
                ("ex", "ex 1.log|exports"),
                ("exports/", "exports/a.log"),
            ] {
                assert_eq!(bash_offers(&folder, &format!("{before}|{start}")), offers, "{before}");
            }
        }
    }

    #[test]
    #[ignore = "needs zsh"]
    fn zsh_loads_the_completions() {
        let script = "fpath=($PWD/completions $fpath); autoload compinit; compinit -u -D
            autoload +X _jsonfilter && echo $_comps[jsonfilter]";
        assert_eq!(output("zsh", &["-f", "-c", script]), "_jsonfilter\n");
    }

    #[test]
    #[ignore = "needs fish"]
    fn fish_completes() {
        let script = "source completions/jsonfilter.fish; complete -C 'jsonfilter a=1 --invalid p'";
        assert!(output("fish", &["--no-config", "-c", script]).starts_with("pass\t"));
    }
}
