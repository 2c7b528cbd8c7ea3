//! A record as a line for a person to read: its time, level and message, and then its other members.

mod members;
mod omit;
mod text;
mod tokens;

use std::ops::Range;
use std::sync::Arc;

use self::members::{Buffers, Members};
use self::omit::Omitter;
use super::colors::{Colors, DIM, MATCH, mark_words, paint};
use super::omit::Omission;
use super::{Line, PrintError, Printer};
use crate::filter::{Column, Fields};
use crate::json::growth_limit;
use crate::logger::{Level, Own};
use crate::matcher::{Heading, LogRecord, Picked, Words};
use crate::output::view::RecordView;
use crate::output::{Arrays, Needs, RenderError, values};
use crate::time::{Clock, Time};

/// Each level's label and colour, mildest first.
const LEVELS: [(&str, &[u8]); 7] = [
    ("TRACE", b"\x1b[35m"),
    ("DEBUG", b"\x1b[34m"),
    ("INFO", b"\x1b[32m"),
    ("NOTE", b"\x1b[36m"),
    ("WARN", b"\x1b[33m"),
    ("ERROR", b"\x1b[31m"),
    ("CRIT", b"\x1b[97;41m"),
];
const LEVEL_WIDTH: usize = 5;

/// A level that made the record match keeps its colour, and gets this too.
const UNDERLINE: &[u8] = b"\x1b[1;4m";

const RULES: &[u8] = b"\x1b[1;33m";

struct LogPrinter {
    omitter: Option<Box<Omitter>>,
    writer: LineWriter,
}

/// What a line is made of.
struct Shown<'a> {
    /// The offsets in the rest are within this.
    json: &'a [u8],
    heading: &'a Heading,
    message: &'a [u8],
    highlights: &'a [Range<usize>],
    /// The values of any fields.
    picked: Option<Picked<'a>>,
}

struct LineWriter {
    clock: Clock,
    time_width: usize,
    colors: Colors,
    /// The names of the chosen fields, as they are shown. Without any, all members are.
    names: Option<Vec<Vec<u8>>>,
    /// What is marked in the record at hand, if that is a line of text.
    words: Option<Arc<Words>>,
    /// Those that the record at hand meets, as they are shown, if the search has rules.
    rules: Option<Vec<u8>>,
    message: Vec<u8>,
    value: Vec<u8>,
    buffers: Buffers,
}

pub(in crate::output) fn printer(
    fields: Option<&Fields>,
    omission: Option<&Arc<Omission>>,
    has_rules: bool,
    clock: &Clock,
    colors: Colors,
) -> Box<dyn Printer> {
    let name = |column: &Column| match column {
        Column::Path(route) => route.spelled(|name, out| text::write_name(name.wtf8(), out)),
        _ => column.name().wtf8().to_vec(),
    };
    let writer = LineWriter {
        clock: clock.clone(),
        time_width: clock.width_with_milliseconds(),
        colors,
        names: fields.map(|fields| fields.0.iter().map(name).collect()),
        words: None,
        rules: has_rules.then(Vec::new),
        message: Vec::new(),
        value: Vec::new(),
        buffers: Buffers::default(),
    };
    Box::new(LogPrinter { omitter: omission.map(|it| Box::new(Omitter::new(it))), writer })
}

impl Printer for LogPrinter {
    fn print(&mut self, record: &mut RecordView, line: Line) -> Result<(), PrintError> {
        let LogPrinter { omitter, writer } = self;
        let colors = if line.is_context { Colors::None } else { writer.colors };
        writer.words = record.words().filter(|_| colors == Colors::Matches).cloned();
        if let Some(shown) = &mut writer.rules {
            let names = record.rule_names(writer.names.as_ref().map_or(0, Vec::len))?;
            write_rules(names, &mut writer.value, shown);
        }
        let record = match omitter {
            Some(omitter) => omitter.show(record, colors == Colors::Matches, &line)?,
            None => Shown::of(record.log_record(colors == Colors::Matches)?),
        };
        let limit = line.limit.unwrap_or_else(|| line.out.len() + growth_limit(record.json));
        let fits = line.out.len() + record.json.len() <= limit
            && writer.write(&record, colors != Colors::None, limit, line.out).is_some();
        match line.limit {
            _ if fits => Ok(()),
            Some(_) => Err(PrintError::LeftToDelivery),
            None => Err(RenderError::TooFlattened.into()),
        }
    }

    fn has_colors(&self) -> bool {
        self.writer.colors != Colors::None
    }

    fn needs(&self) -> Needs {
        let fields = self.writer.names.as_ref().map(|_| Arrays::Whole);
        Needs { fields, heading: true, time: false, rules: self.writer.rules.is_some() }
    }

    fn hides_members(&self) -> bool {
        self.writer.names.is_some() || self.omitter.is_some()
    }
}

impl<'a> Shown<'a> {
    #[inline]
    fn of(LogRecord { json, picked, highlights }: LogRecord<'a>) -> Shown<'a> {
        let (heading, message) = picked.heading();
        let (message, picked) = (message.unwrap_or_default(), Some(picked));
        Shown { json, heading, message, highlights, picked }
    }
}

impl LineWriter {
    /// Gives up once `out` is longer than `limit`.
    #[inline]
    fn write(
        &mut self,
        record: &Shown,
        has_color: bool,
        limit: usize,
        out: &mut Vec<u8>,
    ) -> Option<()> {
        let heading = record.heading;
        let has_matched = |own: Own| {
            let covers = |at| record.highlights.iter().any(|span| span.contains(&at));
            heading.taken[own as usize].is_some_and(covers)
        };
        let time_color = if has_matched(Own::Time) { MATCH } else { DIM };
        self.write_time(heading.time, has_color.then_some(time_color), out);
        let padding = write_level(heading.level, has_color, has_matched(Own::Level), out);
        let mut heading_end = out.len();
        out.extend_from_slice(&[b' '; LEVEL_WIDTH + 1][..=padding]);
        if let Some(rules) = self.rules.as_ref().filter(|it| !it.is_empty()) {
            paint(has_color.then_some(RULES), out, |out| out.extend_from_slice(rules));
            heading_end = out.len();
            out.push(b' ');
        }

        let LineWriter { names, value, buffers, .. } = self;
        let message = text::without_colors(record.message, &mut self.message);
        let mut lines = text::lines(message);
        let message_color = has_matched(Own::Message).then_some(MATCH);
        let first_line = lines.next().unwrap_or_default();
        paint(message_color, out, |out| match &self.words {
            None => text::write_escaped(first_line, out),
            Some(words) => mark_words(first_line, Some(words), out, text::write_escaped),
        });

        let message_end = out.len();
        let mut members = Members::new(buffers, has_color, limit, out);
        match names.as_ref().zip(record.picked) {
            None => members.of_record(record.json, heading.taken, record.highlights)?,
            Some((names, picked)) => write_fields(names, picked, value, &mut members)?,
        }
        if first_line.is_empty() && out.len() == message_end {
            out.truncate(heading_end);
        }
        buffers.append_blocks(out);
        for line in lines {
            out.extend_from_slice(b"\n    ");
            paint(message_color, out, |out| text::write_escaped(line, out));
        }
        Some(())
    }

    #[inline]
    fn write_time(&self, time: Option<Time>, color: Option<&[u8]>, out: &mut Vec<u8>) {
        paint(color, out, |out| match time {
            Some(time) => self.clock.write_milliseconds(time, out),
            None => out.push(b'-'),
        });
        let padding = if time.is_some() { 0 } else { self.time_width - 1 };
        out.resize(out.len() + padding + 1, b' ');
    }
}

/// Sets `shown` to a list of `names`, which are JSON strings, or to nothing if there are none.
fn write_rules<'a>(
    names: impl Iterator<Item = &'a [u8]>,
    buffer: &mut Vec<u8>,
    shown: &mut Vec<u8>,
) {
    shown.clear();
    for name in names {
        shown.extend_from_slice(if shown.is_empty() { b"[" } else { b", " });
        text::write_escaped(values::as_text(name, buffer), shown);
    }
    shown.extend((!shown.is_empty()).then_some(b']'));
}

/// Returns how many columns are left to fill.
#[inline]
fn write_level(
    level: Option<Level>,
    has_color: bool,
    has_matched: bool,
    out: &mut Vec<u8>,
) -> usize {
    let (label, color) = level.map_or(("-", DIM), |level| LEVELS[level as usize]);
    paint(has_color.then_some(color), out, |out| {
        if has_matched {
            out.extend_from_slice(UNDERLINE);
        }
        out.extend_from_slice(label.as_bytes());
    });
    LEVEL_WIDTH - label.len()
}

/// `json` is a buffer for each field's value.
fn write_fields(
    names: &[Vec<u8>],
    picked: Picked,
    json: &mut Vec<u8>,
    members: &mut Members,
) -> Option<()> {
    picked.found(names.len()).try_for_each(|(field, values)| {
        let mut highlights = Vec::new();
        json.clear();
        values::write_json(picked, values, json, |value, Range { start, .. }| {
            highlights.extend(picked.highlights(value).map(|it| start + it.start..start + it.end));
        });
        members.of_field(&names[field], json, &highlights)
    })
}
