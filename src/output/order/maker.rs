//! Making the keys of a batch, on a worker.

use super::key::{self, Source};
use super::{Keys, Order, Part};
use crate::filter::Column;
use crate::frame::{Finding, FindingKind, Findings, TimeFinder, TimesBefore};
use crate::json::reader::value_end;
use crate::logger::{LevelGuess, Own};
use crate::matcher::{Picked, SearchMatcher};
use crate::output::RecordBytes;
use crate::output::view::Viewer;
use crate::time::Clock;

pub(crate) struct KeyMaker {
    order: Order,
    viewer: Viewer,
    /// If time is among the keys.
    times: Option<TimeFinder>,
    unescaped: Vec<u8>,
}

impl KeyMaker {
    /// With `prints_invalid`, invalid text has its place in time as a line that is searched does.
    pub(crate) fn new(
        order: &Order,
        matcher: &SearchMatcher,
        clock: &Clock,
        prints_invalid: bool,
    ) -> KeyMaker {
        let times = order.has(Own::Time).then(|| TimeFinder::new(matcher, clock, prints_invalid));
        let viewer = Viewer::new(matcher);
        KeyMaker { order: order.clone(), viewer, times, unescaped: Vec::new() }
    }

    pub(crate) fn set_file_name(&mut self, name: &str) {
        self.viewer.set_file_name(name);
    }

    /// The first level since the last call that was read from a number by a guess.
    pub(crate) fn take_level_guess(&mut self) -> Option<LevelGuess> {
        self.viewer.take_level_guess()
    }

    /// The keys of the selected and the invalid records that were found in `text`.
    pub(crate) fn make(&mut self, findings: &Findings, text: &[u8]) -> Keys {
        let KeyMaker { order, viewer, times, unescaped } = self;
        let count = findings.list.len() * order.columns.len();
        let (bytes, parts) = (Vec::with_capacity(12 * count), Vec::with_capacity(count));
        let mut keys = Keys { bytes, parts, ..Keys::default() };
        let mut times = times.as_mut().map(|times| times.start(findings, text));
        let mut picks = findings.picks.in_order();
        for (index, finding) in findings.list.iter().enumerate() {
            if finding.is_selected()
                && let Some(picked) = picks(finding.records)
            {
                add(order, picked, finding, times.as_mut(), unescaped, &mut keys);
                continue;
            } else if finding.is_selected()
                && let Some(record) = RecordBytes::new(finding, findings, text)
            {
                match viewer.view(record, None).fields() {
                    Ok(picked) => add(order, picked, finding, times.as_mut(), unescaped, &mut keys),
                    Err(error) => keys.failures.push((index, error)),
                }
            } else if let FindingKind::Invalid { .. } = finding.kind {
                add_invalid(order, finding, times.as_mut(), &mut keys);
            }
            let empty = Part { end: keys.bytes.len(), source: Source::Other };
            keys.parts.resize((index + 1) * order.columns.len(), empty);
        }
        keys.last_time = times.and_then(TimesBefore::at_end);
        keys
    }
}

#[inline(always)]
fn add(
    order: &Order,
    picked: Picked,
    finding: &Finding,
    mut times: Option<&mut TimesBefore>,
    unescaped: &mut Vec<u8>,
    Keys { bytes, parts, .. }: &mut Keys,
) {
    let mut fields = picked.fields(usize::MAX).skip(order.first_field);
    let source_of = |is_there| if is_there { Source::Other } else { Source::Nothing };
    for column in &order.columns {
        let source = match column {
            Column::Own(Own::Time) => {
                let own = picked.heading().0.time;
                bytes
                    .extend(key::of_time(times.as_mut().and_then(|it| it.of_record(finding, own))));
                if own.is_none() && finding.is_text() {
                    Source::Text
                } else {
                    source_of(own.is_some())
                }
            }
            Column::Own(Own::Level) => {
                let level = picked.heading().0.level;
                bytes.push(key::of_level(level));
                source_of(level.is_some())
            }
            _ if let Some([first, ..]) = fields.next() => {
                let mut json = picked.json(first);
                if first.is_among_many {
                    json = &json[..value_end(json, 0).unwrap_or(json.len())];
                }
                key::push_json(json, column.reading(), unescaped, bytes)
            }
            _ => {
                key::push_nothing(bytes);
                Source::Nothing
            }
        };
        parts.push(Part { end: bytes.len(), source });
    }
}

/// Invalid text lacks everything but a time.
fn add_invalid(
    order: &Order,
    finding: &Finding,
    times: Option<&mut TimesBefore>,
    Keys { bytes, parts, .. }: &mut Keys,
) {
    let time = times.and_then(|times| times.of_invalid(finding));
    for column in &order.columns {
        match column {
            Column::Own(Own::Time) => bytes.extend(key::of_time(time)),
            Column::Own(Own::Level) => bytes.push(key::of_level(None)),
            _ => key::push_nothing(bytes),
        }
        parts.push(Part { end: bytes.len(), source: Source::Nothing });
    }
}
