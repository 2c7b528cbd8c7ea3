//! Searches in which an option says what to do, and the first operand may be an input.

use crate::support::{Folder, Outcome, run};

const INFO: &str = "{\"ts\":\"2025-03-01T10:00:00Z\",\"level\":\"info\"}\n";
const WARN: &str = "{\"ts\":\"2025-03-01T11:00:00Z\",\"level\":\"warn\"}\n";
const PIPED: &str = "{\"level\":\"error\",\"msg\":\"- in logs/\",\"day\":\"1.log\"}\n";

fn folder() -> Folder {
    let log = &format!("{INFO}{WARN}");
    let names = ["app.log", "logs/a", "my logs/a", "plain", "day=1.log", "level=error"];
    let folder = Folder::with(&names.map(|name| (name, &log[..])));
    folder.write("filter.json", r#"{"filterType":"containsField","field":"a"}"#);
    folder
}

fn piped(args: &str) -> Outcome {
    folder().run(&args.split(' ').collect::<Vec<_>>(), PIPED)
}

#[test]
fn an_option_that_says_what_to_do_needs_no_filter() {
    piped("--level warn app.log").is(0, WARN);
    piped("--since 2025-03-01T10:30 ./plain logs").is(0, &WARN.repeat(2));
    piped("--until 2025-03-01T10:30 app.log").is(0, INFO);
    piped("--output compact app.log").is(0, &format!("{INFO}{WARN}"));
    piped("--fields level --output tsv logs/").is(0, "info\nwarn\n");
    piped("--histogram 1d logs/").is(0, "2\t2025-03-01T00:00:00Z\n");
    piped("--level warn").is(0, PIPED);
    piped("--count-by level -").is(0, "1\terror\n");
    piped("--level critical app.log").is(1, "");
    folder().run(&["--level", "warn", "my logs/"], PIPED).is(0, WARN);
    piped("-c app.log").says(2, "", "this is a file");
    piped("-c").says(2, "", "<FILTER>");
    piped("explain --level warn").says(2, "", "<FILTER>");
}

#[test]
fn every_record_is_selected_even_with_nothing_inside() {
    let log = "{\"level\":\"warn\",\"log\":\"text\"}\n{\"log\":{\"level\":\"error\"}}\n";
    run(&["--inside", "log", "--output", "raw"], log).is(0, log);
    run(&["--inside", "log", "--level", "warn"], log).is(0, log);
    run(&["--inside", "log", "--level", "critical"], log).is(1, "");
    let ldif = "dn: cn=a\nj: {}\n\ndn: cn=b\n";
    run(&["--attr", "j", "--output", "dn"], ldif).is(0, "cn=a\ncn=b\n");
}

#[test]
fn a_bare_name_is_not_guessed_at() {
    piped("--count-by level logs").says(2, "", "write `logs/` for the input");
    piped("--level warn plain").says(2, "", "write `./plain` for the input");
    piped("--level warn level=error").is(0, PIPED);
}

#[test]
fn what_ran_as_a_filter_still_does() {
    for word in ["logs/", "logs", "-", "day=1.log"] {
        piped(&format!("--level warn {word}")).says(0, PIPED, "is taken as the filter");
        piped(&format!("--level warn {word} --no-hints")).is(0, PIPED);
    }
    piped("--level warn logs/ app.log").says(1, "", "put '*' before it");
    piped("--count-by level day=1.log").says(0, "1\terror\n", "is taken as the filter");
    piped("--level warn -F logs/").is(0, PIPED);
    piped("--level warn -F app.log").is(1, "");
    piped("--level warn \"logs/\"").is(0, PIPED);
    piped("logs/").is(0, PIPED);
}

#[test]
fn beside_a_new_option_a_path_is_always_an_input() {
    for option in ["-p", "--output log", "--level-map 1=warn", "--input container"] {
        piped(&format!("{option} --level warn -c --no-filename logs/")).is(0, "1\n");
    }
    piped("--count-by %level day=1.log").is(0, "1\tinfo\n1\twarn\n");
    piped("--input container --level warn day=1.log").is(0, WARN);
    piped("--input container --level warn -").is(0, PIPED);
    piped("--input container --level warn logs").says(2, "", "logs/");
}

#[cfg(target_os = "linux")]
#[test]
fn with_nothing_piped_in_a_directory_is_the_input() {
    let folder = folder();
    let typed = |operands: &[&str]| {
        let mut command = crate::support::jsonfilter(&["--level", "warn"]);
        command.args(operands).current_dir(folder.path());
        crate::terminal::with_keyboard(command)
    };
    typed(&["logs/"]).is(0, WARN);
    typed(&["day=1.log"]).is(0, WARN);
    typed(&["-"]).is(1, "");
    typed(&["logs"]).says(2, "", "logs/");
    typed(&["gone.log"]).says(2, "", "gone.log: no such file");
    typed(&[]).says(2, "", "no input: name a file, pipe");
}

#[test]
fn a_missing_log_is_not_sought_in_silence() {
    for word in ["gone.log", "*.log", "logs/gone", "a.jsonl.2.gz", "/var/log/gone/"] {
        piped(&format!("--level warn {word}")).says(1, "", &format!("there is no file `{word}`"));
    }
    piped("gone.log app.log").says(1, "", "there is no file");
    piped("--level warn 1.log").is(0, PIPED);
    for args in ["gone", "/api/logs", "10.0.0.7", "json", "-F gone.log", "--no-hints gone.log"] {
        piped(&format!("--level warn {args}")).is(1, "");
    }
}

#[test]
fn a_filter_that_was_forgotten_or_misplaced_is_pointed_out() {
    piped("-v --level warn").says(2, "", "-v needs a filter");
    piped("-v --level warn app.log").says(2, "", "-v needs a filter");
    piped("-F --level warn").says(2, "", "-F needs a text");
    piped("--level warn app.log a=1").says(2, "", "the filter goes first");
    piped("--level warn filter.json app.log").says(0, WARN, "put -f before it");
}
