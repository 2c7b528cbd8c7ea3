//! The findings of one text, with all the bytes that they need. The text can then be let go, so an
//! input with few matches costs next to nothing while it waits for its turn.

use std::mem::size_of_val;
use std::ops::Range;

use super::{RecordBytes, Renderer, Spares, Subject, Totals};
use crate::frame::{Body, Finding, Findings, Summary, TimesSeen, What};

/// Indenting or normalizing can make a text thousands of times as long. The records past this much
/// are rendered one at a time as they are delivered.
const MOST_RENDERED: usize = 1 << 20;

#[derive(Default)]
pub(crate) struct Batch {
    pub(crate) list: Vec<Finding>,
    /// Whether the list holds nothing but selected records.
    is_just_selected: bool,
    /// The counts of the whole text, and its line ends.
    pub(crate) summary: Summary,
    pub(crate) lines: u64,
    pub(crate) times: TimesSeen,
    /// What its selected records add to the totals, if that is known.
    pub(crate) totals: Option<Box<Totals>>,
    /// What the findings' ranges point into.
    copies: Vec<u8>,
    text: Vec<u8>,
    parts: Vec<Range<usize>>,
    /// Whether `copies` holds nothing but a line for each finding, which needs no rendering.
    copies_are_output: bool,
    /// A line for each of the first findings, and where its line feed is.
    rendered: Vec<u8>,
    rendered_ends: Vec<usize>,
}

impl Batch {
    /// Copies what `findings` need of `text`, and renders the records that are printed.
    pub(crate) fn new(
        findings: &Findings,
        text: &[u8],
        renderer: &mut Renderer,
        spares: &Spares,
    ) -> Batch {
        if let Some(batch) = Batch::of_picks(findings, renderer, spares) {
            return batch;
        }
        let needs_copy = |finding: &Finding| !finding.is_copy && needs_bytes(finding, renderer);
        let needed = findings.list.iter().filter(|finding| needs_copy(finding));
        let mut batch =
            Batch::without_text(findings, needed.map(|it| it.bytes.len() + 1).sum(), spares);
        for finding in batch.list.iter_mut().filter(|finding| needs_copy(finding)) {
            let start = batch.copies.len();
            batch.copies.extend_from_slice(&text[finding.bytes.clone()]);
            (finding.bytes, finding.is_copy) = (start..batch.copies.len(), true);
            batch.copies.push(b'\n');
        }
        batch.copies_are_output = renderer.changes_nothing() && findings.copies.is_empty();
        batch.render(findings, renderer, spares);
        batch
    }

    /// Copies nothing, where every finding is a selected record whose picks are all that it takes.
    fn of_picks(findings: &Findings, renderer: &mut Renderer, spares: &Spares) -> Option<Batch> {
        if !renderer.has_fields() || findings.lists_every_record || !findings.are_just_selected() {
            return None;
        }
        let (mut rendered, mut picked) =
            (spares.take(findings.picks.size()), findings.picks.in_turn());
        let mut rendered_ends = Vec::with_capacity(findings.list.len());
        for finding in &findings.list {
            let picked = picked(finding.records).filter(|_| rendered.len() < MOST_RENDERED);
            if !picked.is_some_and(|picked| renderer.write_picked(picked, &mut rendered)) {
                spares.give(rendered);
                return None;
            }
            rendered_ends.push(rendered.len());
            rendered.push(b'\n');
        }
        let list = findings.list.clone();
        Some(Batch {
            list,
            is_just_selected: true,
            rendered,
            rendered_ends,
            ..Batch::counting(findings)
        })
    }

    /// For a text so large that a copy would double the memory in use.
    pub(crate) fn owning(
        findings: &Findings,
        text: Vec<u8>,
        renderer: &mut Renderer,
        spares: &Spares,
    ) -> Batch {
        let is_needed = findings.list.iter().any(|it| !it.is_copy && needs_bytes(it, renderer));
        let text = if is_needed { text } else { Vec::new() };
        let mut batch = Batch { text, ..Batch::without_text(findings, 0, spares) };
        batch.render(findings, renderer, spares);
        batch
    }

    /// Keeps only the counts.
    pub(crate) fn counting(findings: &Findings) -> Batch {
        let Findings { summary, lines, times, .. } = *findings;
        Batch { summary, lines, times, ..Batch::default() }
    }

    pub(crate) fn with_totals(self, totals: Option<Totals>) -> Batch {
        Batch { totals: totals.map(Box::new), ..self }
    }

    /// Stands for bytes that were passed over without being framed.
    pub(crate) fn passing(bytes: usize) -> Batch {
        Batch { summary: Summary { bytes: bytes as u64, ..Summary::default() }, ..Batch::default() }
    }

    /// Stands for times that were seen in text that is not searched.
    pub(crate) fn seeing(times: TimesSeen) -> Batch {
        Batch { times, ..Batch::default() }
    }

    fn without_text(findings: &Findings, room: usize, spares: &Spares) -> Batch {
        let mut copies = spares.take(findings.copies.len() + room);
        copies.extend_from_slice(&findings.copies);
        let (list, parts) = (findings.list.clone(), findings.parts.clone());
        Batch {
            list,
            is_just_selected: findings.are_just_selected(),
            copies,
            parts,
            ..Batch::counting(findings)
        }
    }

    fn render(&mut self, findings: &Findings, renderer: &mut Renderer, spares: &Spares) {
        let has_any = self.summary.selected > 0 || findings.lists_every_record;
        if renderer.changes_nothing() || !renderer.prints() || !has_any {
            return;
        }
        let mut rendered = spares.take((self.copies.len() / 4 * 5).min(MOST_RENDERED));
        let (mut ends, mut picked) =
            (Vec::with_capacity(self.list.len()), findings.picks.in_turn());
        for finding in &self.list {
            if let What::Record { body, verdict, .. } = &finding.what
                && let is_selected = *verdict == Ok(true)
                && (is_selected || findings.lists_every_record)
            {
                let (record, start) = (self.record(finding, body), rendered.len());
                let has_room = start + record.bytes.len() <= MOST_RENDERED;
                let subject = Subject { record, picked: picked(finding.records), is_selected };
                // An error is met again, and reported, on delivery.
                if !has_room
                    || renderer.write_within(subject, &mut rendered, Some(MOST_RENDERED))
                        != Ok(true)
                {
                    rendered.truncate(start);
                    rendered.shrink_to_fit();
                    break;
                }
            }
            ends.push(rendered.len());
            rendered.push(b'\n');
        }
        (self.rendered, self.rendered_ends) = (rendered, ends);
    }

    /// The bytes of a finding. A record that is only counted or picked from has none.
    #[inline]
    pub(crate) fn bytes(&self, finding: &Finding) -> &[u8] {
        let all = if finding.is_copy { &self.copies } else { &self.text };
        all.get(finding.bytes.clone()).unwrap_or_default()
    }

    #[inline]
    pub(crate) fn record(&self, finding: &Finding, body: &Body) -> RecordBytes<'_> {
        RecordBytes::new(self.bytes(finding), body, &self.parts, &self.copies)
    }

    /// The output for the record at this place in the list, if it has been rendered.
    #[inline]
    pub(crate) fn rendered(&self, place: usize) -> Option<&[u8]> {
        let end = *self.rendered_ends.get(place)?;
        let start = place.checked_sub(1).map_or(0, |before| self.rendered_ends[before] + 1);
        Some(&self.rendered[start..end])
    }

    /// All that there is to print, if the batch holds only selected records and has a line for each.
    pub(crate) fn output(&self) -> Option<&[u8]> {
        let output = match self.rendered_ends.len() {
            _ if self.copies_are_output => &self.copies,
            count if count == self.list.len() => &self.rendered,
            _ => return None,
        };
        (self.is_just_selected && !output.is_empty()).then_some(output)
    }

    pub(crate) fn recycle(self, spares: &Spares) {
        spares.give(self.copies);
        spares.give(self.rendered);
    }

    /// The memory that it takes.
    pub(crate) fn size(&self) -> usize {
        let lists = size_of_val(&self.list[..]) + size_of_val(&self.parts[..]);
        let rendered = self.rendered.capacity() + size_of_val(&self.rendered_ends[..]);
        let totals = self.totals.as_deref().map_or(0, Totals::size);
        size_of::<Batch>() + totals + lists + self.copies.capacity() + self.text.len() + rendered
    }
}

fn needs_bytes(finding: &Finding, renderer: &Renderer) -> bool {
    !(renderer.only_counts() && finding.is_just_selected())
}
