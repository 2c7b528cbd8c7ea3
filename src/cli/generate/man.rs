//! One man page for the program and all its commands.

use clap::{Arg, Command};
use roff::{Inline, Roff, bold, italic, roman};

/// The day on which the page's text last changed.
const DATE: &str = "2026-12-30";

const DESCRIPTION: &str = include_str!("description.roff");
const REFERENCE: &str = include_str!("reference.roff");

pub fn page(command: Command) -> String {
    let mut command = command.disable_help_subcommand(true);
    command.build();
    let mut page = Roff::new();
    page.control("TH", ["JSONFILTER", "1", DATE, crate::cli::args::VERSION, "User Commands"]);
    page.control("nh", []).control("ad", ["l"]);
    page.control("SH", ["NAME"]).text([roman(format!("jsonfilter - {}", about(&command)))]);
    synopsis(&command, page.control("SH", ["SYNOPSIS"]));

    let mut flags = Roff::new();
    options(&command, flags.control("SH", ["OPTIONS"]));
    commands(&command, flags.control("SH", ["COMMANDS"]));
    [&page.render(), DESCRIPTION, &flags.to_roff(), REFERENCE].concat()
}

fn about(command: &Command) -> String {
    command.get_about().map(ToString::to_string).unwrap_or_default()
}

fn synopsis(command: &Command, page: &mut Roff) {
    page.control("nf", []);
    for command in [command].into_iter().chain(command.get_subcommands()) {
        let usage = command.clone().render_usage().to_string();
        let forms = usage.lines().filter_map(|line| line.split_once("jsonfilter "));
        for (_, form) in forms.filter(|(_, form)| !form.starts_with("COMMAND")) {
            page.text([bold("jsonfilter "), roman(form)]);
        }
    }
    page.control("fi", []);
}

fn options(command: &Command, page: &mut Roff) {
    let mut headings = vec![None];
    for heading in command.get_arguments().map(Arg::get_help_heading) {
        if !headings.contains(&heading) {
            headings.push(heading);
        }
    }
    for heading in headings {
        if let Some(heading) = heading {
            page.control("SS", [heading]);
        }
        for arg in command.get_arguments().filter(|arg| arg.get_help_heading() == heading) {
            option(arg, page);
        }
    }
}

/// Describes each command's own flags, and only names those that OPTIONS has described.
fn commands(parent: &Command, page: &mut Roff) {
    let is_described = |arg: &&Arg| {
        parent
            .get_arguments()
            .any(|other| other.get_long() == arg.get_long() && other.get_help() == arg.get_help())
    };
    for command in parent.get_subcommands() {
        prose(&about(command), page.control("SS", [command.get_name()]));
        let (shared, own): (Vec<_>, Vec<_>) = command
            .get_arguments()
            .filter(|arg| arg.get_id() != "help" && !arg.is_hide_set())
            .partition(is_described);
        let shared: Vec<_> = shared.iter().filter_map(|arg| arg.get_long()).collect();
        if !shared.is_empty() {
            prose(&format!("Takes --{} as above", shared.join(", --")), page);
        }
        own.iter().for_each(|arg| option(arg, page));
    }
}

fn option(arg: &Arg, page: &mut Roff) {
    page.control("TP", []).text(spelling(arg));
    let help = arg.get_long_help().or(arg.get_help()).map(ToString::to_string).unwrap_or_default();
    help.split("\n\n").for_each(|paragraph| prose(paragraph, page));
    if !arg.get_action().takes_values() {
        return;
    }
    if let [default] = arg.get_default_values() {
        page.text([roman("The default is "), bold(default.to_string_lossy()), roman(".")]);
    }
    let values = arg.get_possible_values();
    for (value, help) in values.iter().filter_map(|value| Some((value, value.get_help()?))) {
        page.control("RS", []).control("TP", ["12"]).text([bold(value.get_name())]);
        prose(&help.to_string(), page);
        page.control("RE", []);
    }
}

/// Writes sentences, one a line and wrapped as mandoc likes them, with `code` in bold.
fn prose(text: &str, page: &mut Roff) {
    let mut line = Vec::new();
    let mut width = 0;
    let text = format!("{}.", text.trim_end_matches('.'));
    for (index, part) in text.split('`').enumerate() {
        if index % 2 == 1 {
            line.push(bold(part));
            width += part.len() + r"\fB\fR".len();
            continue;
        }
        for word in part.split_inclusive(' ') {
            // Each hyphen gets a backslash.
            width += word.len() + word.matches('-').count();
            match word.strip_suffix(' ').filter(|word| width > 50 || word.ends_with('.')) {
                Some(last) => {
                    line.push(roman(last));
                    page.text(std::mem::take(&mut line));
                    width = 0;
                }
                None => line.push(roman(word)),
            }
        }
    }
    page.text(line);
}

/// Such as `-m, --max-count N`.
fn spelling(arg: &Arg) -> Vec<Inline> {
    let mut words = Vec::from_iter(arg.get_short().map(|short| bold(format!("-{short}"))));
    words.extend(arg.get_short().and(arg.get_long()).map(|_| roman(", ")));
    words.extend(arg.get_long().map(|long| bold(format!("--{long}"))));
    if arg.get_action().takes_values() {
        words.extend(arg.get_long().map(|_| roman(" ")));
        let values = arg.get_possible_values();
        let choices: Vec<_> = values.iter().map(|value| value.get_name()).collect();
        words.push(match arg.get_value_names() {
            Some([name]) if choices.is_empty() => italic(name.as_str()),
            _ => roman(choices.join("|")),
        });
    }
    words
}
