//! What the threads make of the selected records.

use std::io::{self, Cursor};
use std::ops::ControlFlow;

use jsonfilter::{
    JsonStyle, Normalization, OutputFormat, Record, RowStyle, Searcher, Sink, Summary,
};

use crate::support::{Transcript, everything, searcher, text};

#[derive(Default)]
struct Printed {
    output: Vec<u8>,
    takes_runs: bool,
    runs: usize,
}

impl Sink for Printed {
    fn selected(&mut self, record: &Record<'_>) -> io::Result<ControlFlow<()>> {
        match record.rendered() {
            Ok(rendered) => self.output.extend(rendered),
            Err(error) => self.output.extend(error.to_string().bytes()),
        }
        self.output.push(b'\n');
        Ok(ControlFlow::Continue(()))
    }

    fn print_lines(&mut self, lines: &[u8]) -> io::Result<bool> {
        if self.takes_runs {
            self.output.extend(lines);
            self.runs += 1;
        }
        Ok(self.takes_runs)
    }
}

/// The output, which must be the same record by record and in runs, and how many runs there were.
fn printed(searcher: Searcher, input: &str) -> (String, usize) {
    let [each, runs] = [(1, false), (3, true)].map(|(threads, takes_runs)| {
        let mut sink = Printed { takes_runs, ..Printed::default() };
        let reader = Cursor::new(input.to_owned());
        searcher.clone().threads(threads).search_reader(reader, &mut sink).unwrap();
        sink
    });
    assert!(each.output == runs.output);
    (text(&runs.output), runs.runs)
}

#[test]
fn each_format_gives_a_line_for_each_record() {
    let normalized = OutputFormat::Normalized(Normalization::default());
    for (format, color, line) in [
        (OutputFormat::Raw, false, "{\"k\": 1, \"a\":\"B\"}\n"),
        (OutputFormat::Raw, true, "{\"k\": \x1b[1m\x1b[31m1\x1b[0m, \"a\":\"B\"}\n"),
        (OutputFormat::Compact, false, "{\"k\":1,\"a\":\"B\"}\n"),
        (OutputFormat::Pretty, false, "{\n  \"k\": 1,\n  \"a\": \"B\"\n}\n"),
        (normalized, true, "{\"a\":\"b\",\"k\":\x1b[1m\x1b[31m1\x1b[0m}\n"),
    ] {
        let input = "{\"k\": 1, \"a\":\"B\"}\n{\"k\":2}\n".repeat(50_000);
        let (output, runs) = printed(searcher("k = 1").format(format).color(color), &input);
        assert!(output == line.repeat(50_000) && runs > 4, "{format:?}");
    }
}

#[test]
fn no_cell_of_csv_starts_a_formula() {
    for (text, cell) in [
        ("\n=1", "\"'\n=1\""),
        ("＝1", "'＝1"),
        ("＋1", "'＋1"),
        ("－1", "'－1"),
        ("＠a,b", "\"'＠a,b\""),
        ("-1", "-1"),
        ("Ａ＝1", "Ａ＝1"),
        ("a\n", "\"a\n\""),
    ] {
        let rows =
            everything().fields("a".parse().unwrap()).format(OutputFormat::Row(RowStyle::Csv));
        let record = serde_json::json!({ "a": text }).to_string();
        assert_eq!(printed(rows, &record).0, format!("{cell}\n"));
    }
}

#[test]
fn a_record_that_has_no_such_form_costs_only_itself() {
    let rendered = |format, input| {
        printed(everything().attribute("j".parse().unwrap()).format(format), input).0
    };
    assert_eq!(rendered(OutputFormat::Dn, "dn:: YQpi\n"), "a\\0ab\n");
    assert_eq!(rendered(OutputFormat::Dn, "{}"), "a JSON record has no DN\n");
    assert_eq!(
        rendered(OutputFormat::Pretty, "dn: a"),
        "an LDIF entry cannot be written as JSON\n"
    );
    assert_eq!(
        rendered(
            OutputFormat::Normalized(Normalization::default()),
            "{\"a\":1e1}\n{\"a\":1e999999}\n{\"a\":1e999999,\"a\":2}\n"
        ),
        "{\"a\":10}\ncannot normalize 1e999999: written out, it has more than 100000 digits\n{\"a\":2}\n"
    );
}

#[test]
fn records_that_swell_past_a_batch_all_arrive() {
    let record = format!("{{\"a\":{}{}}}\n", "[".repeat(999), "]".repeat(999));
    let mut pretty = Vec::new();
    JsonStyle::Pretty.write(record.as_bytes(), &mut pretty);
    let (output, _) = printed(everything().format(OutputFormat::Pretty), &record.repeat(5));
    assert!(pretty.len() > 1 << 20 && output == (text(&pretty) + "\n").repeat(5));
}

#[test]
fn counting_tells_the_sink_of_no_record_and_is_exact_up_to_a_stop() {
    let input = ("{\"k\":1}\n{\"k\":2}\n".repeat(40_000) + "junk\n").repeat(3);
    for (stop_after, junk) in [(None, 3), (Some(2), 2)] {
        let searcher = searcher("k = 1").format(OutputFormat::Count).threads(3);
        let sink = Transcript { stop_after, ..Transcript::default() };
        let found = sink.read(&searcher, Cursor::new(input.clone()));
        let Summary { records, selected, .. } = found.summary;
        assert_eq!(
            (records, selected, found.events.len() as u64),
            (80_000 * junk, 40_000 * junk, junk)
        );
    }
}
