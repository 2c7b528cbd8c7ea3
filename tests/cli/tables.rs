//! Counts, cells and context as a terminal shows them.

use unicode_width::UnicodeWidthStr;

use crate::support::{jsonfilter, root, run};
use crate::terminal::{shown, shown_in};

fn plain(columns: u16, args: &str, input: &str) -> String {
    shown_in(columns, &args.split(' ').chain(["--color=never"]).collect::<Vec<_>>(), input)
}

#[test]
fn the_manual_shows_real_tables() {
    for page in ["README.md", "docs/guide.md", "docs/output.md", "docs/order.md"] {
        let text = std::fs::read_to_string(root().join(page)).unwrap().replace("\r\n", "\n");
        let pictures: Vec<_> = text.split("```text\n$ jsonfilter ").skip(1).collect();
        assert!(!pictures.is_empty(), "{page}");
        for (args, rest) in pictures.iter().map(|picture| picture.split_once('\n').unwrap()) {
            assert_eq!(plain(80, &args.replace('\'', ""), ""), rest.split("```").next().unwrap());
        }
    }
}

#[test]
fn only_the_mean_and_the_sum_are_rounded() {
    let row = |values: [&str; 2]| {
        let table =
            plain(200, "--describe v", &values.map(|it| format!("{{\"v\":{it}}}")).concat());
        table.lines().nth(1).unwrap().split_whitespace().skip(6).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(row(["0.000123456", "0.000654321"]), "0.000654321 0.0003889 0.0007778");
    assert_eq!(row(["123456.75", "1"]), "123456.75 61729 123458");
    assert_eq!(
        row(["9007199254740993", "2"]),
        "9007199254740993 4503599627370498 9007199254740995"
    );
    assert_eq!(row(["1.23456e30", "1e30"]), "1.23456e30 1.117e30 2.235e30");
}

#[test]
fn a_narrow_window_loses_no_statistic() {
    let record = r#"{"ts":"2025-03-01T10:00:00Z","path":"/api/orders","ms":1234.5}"#;
    let cells = |columns: u16| {
        let table = plain(columns, "--describe ms --count-by path --histogram 1h --tz UTC", record);
        table.split_whitespace().collect::<Vec<_>>().join(" ")
    };
    let whole = "count time path n min p50 p95 p99 max mean sum \
                 1 2025-03-01T10:00:00Z /api/orders 1 1234.5 1234.5 1234.5 1234.5 1234.5 1234 1234";
    for columns in [1, 40, 80, 200] {
        assert_eq!(cells(columns), whole, "{columns}");
    }
}

#[test]
fn sorted_records_cannot_drive_the_terminal_or_show_what_is_omitted() {
    let record = "{\"n\":1,/*\x1b[31m*/\"key\":\"s3\",\"m\":\"\u{9b}2J\"}\n";
    assert!(!plain(80, "--sort-by n", record).contains(['\x1b', '\u{9b}']));
    assert_eq!(plain(80, "--sort-by n --omit key,m", record), "{\"n\":1}\n");
}

#[test]
fn a_table_fits_any_window_and_keeps_its_columns_aligned() {
    let values = [
        "短い".to_owned(),
        "漢字とかなの長い文".repeat(30),
        "e\u{301}\u{1b}[2J".repeat(90),
        "x".repeat(900),
    ];
    let record = |value: &String| {
        format!(
            "{}\n",
            serde_json::json!({"ts": "2025-03-01T10:00:00Z", "a": value, "b": value, value: [1]})
        )
    };
    let log: String = values.iter().map(record).collect();
    for columns in (1..90).step_by(4).chain([60, 80, 200]) {
        for args in ["--count-by a *", "--count-by a,b --histogram 1h *", "fields"] {
            let table = plain(columns, args, &log);
            assert!(!table.contains('\x1b') && table.lines().count() > values.len(), "{table}");
            assert!(
                table.lines().all(|line| line.width() <= columns.into()),
                "{columns}:\n{table}"
            );
            if columns >= 60 && args != "fields" {
                let end_of_share = |line: &str| line[..=line.rfind(['%', 'e']).unwrap()].width();
                let ends: Vec<_> = table.lines().map(end_of_share).collect();
                assert!(ends.iter().all(|&end| end == ends[0]), "{columns}:\n{table}");
            }
        }
    }
}

#[test]
fn a_rare_row_still_has_a_share_and_a_bar() {
    assert_eq!(
        plain(36, "--count-by a *", &("{\"a\":1}\n".repeat(2999) + "{}\n")),
        "count  a         share\n 2999  1        >99.9%  ████████████\n    1  (empty)   <0.1%  ▏\n"
    );
    assert_eq!(plain(80, "--count-by a a=1", "{}"), "");
}

#[test]
fn a_histogram_reaches_both_ends_of_its_window() {
    let log = r#"{"ts":"2025-03-01T10:01:30Z","a":1}"#;
    let steps = |args: &str| {
        let table = plain(80, &format!("--histogram 1m --tz UTC {args}"), log);
        let row = |line: &str| line.split_whitespace().take(3).collect::<Vec<_>>().join(" ");
        table.lines().skip(1).map(row).collect::<Vec<_>>().join(", ").replace("2025-03-01T", "")
    };
    let window = "--since 2025-03-01T10:00:10 --until 2025-03-01T10:02";
    assert_eq!(
        steps(&format!("{window} *")),
        "0 10:00:00Z 0.0%, 1 10:01:00Z 100.0%, 0 10:02:00Z 0.0%"
    );
    assert_eq!(
        steps(&format!("{window} a=2")),
        "0 10:00:00Z 0.0%, 0 10:01:00Z 0.0%, 0 10:02:00Z 0.0%"
    );
    assert_eq!(steps(&format!("{window} --count-by a *")), "1 10:01:00Z 1");
    assert_eq!(steps("--since 2025-03-01T10:00 *"), "1 10:01:00Z 100.0%");
    assert_eq!(
        steps("--since 2025-03-01 --until 2025-03-01T10:01 *"),
        "0 00:00:00Z 0.0%, ⋮, 1 10:01:00Z 100.0%"
    );
    let args = format!("--histogram 1m {window} *");
    run(&args.split(' ').collect::<Vec<_>>(), log).is(0, "1\t2025-03-01T10:01:00Z\n");
}

#[test]
fn colour_adds_nothing_but_colour_to_a_table() {
    for args in ["--histogram 1m * examples/logs.ndjson", "fields examples/logs.ndjson"] {
        let coloured = shown_in(80, &args.split(' ').collect::<Vec<_>>(), "");
        assert!(coloured.contains('\x1b'));
        assert_eq!(anstream::adapter::strip_str(&coloured).to_string(), plain(80, args, ""));
    }
}

#[test]
fn control_characters_in_cells_are_spelled_out() {
    let record = r#"{"a":"\u001b[2J\n","\u009b":1}"#;
    assert_eq!(plain(80, "--fields a,a --output tsv *", record), "\\u{1b}[2J\\n\t\\u{1b}[2J\\n\n");
    assert_eq!(plain(80, "--count-by a --output tsv *", record), "1\t\\u{1b}[2J\\n\n");
    assert_eq!(
        plain(80, "--fields a,\"\\u009b\" --output csv *", record),
        "a,\\u{9b}\n\"\\u{1b}[2J\\n\",1\n"
    );
}

#[test]
fn context_is_dim_and_its_groups_are_parted() {
    let records = "{\"a\":1}\n{}\n{}\n{\"a\":1}\n";
    let selected = "{\"a\":\x1b[1m\x1b[31m1\x1b[0m}\n";
    let expected = format!("{selected}\x1b[2m{{}}\x1b[0m\n\x1b[2m--\x1b[0m\n{selected}");
    assert_eq!(shown(jsonfilter(&["-A1", "a=1"]), records), expected);
}

#[test]
fn a_misspelled_field_gets_a_hint() {
    let screen = shown(jsonfilter(&["--fields", "stauts", "*"]), r#"{"status":1}"#);
    assert!(screen.contains("hint: the first records have no field `stauts`"), "{screen}");
}
