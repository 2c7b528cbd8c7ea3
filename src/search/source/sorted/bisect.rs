//! Probing a plain file: whether it is in order, and where its window may start.

use memchr::{memchr, memchr_iter};

use super::SortedFile;
use super::timeline::{SLACK, TimedRange, Timeline};
use crate::decode::ReadAt;
use crate::frame::{Collector, FrameOptions, Framer, Rest};
use crate::judge::Judge;
use crate::search::plan::Plan;
use crate::time::Time;

/// So many probes are spread over the file whatever the window, to catch logs joined out of order.
const EVEN_PROBES: u64 = 32;
/// A probe takes the next of these sizes for as long as it finds no record with a time.
const PROBE_SIZES: [usize; 3] = [4 << 10, 64 << 10, 1 << 20];
/// Bisecting any further would save less than it costs.
const NEAR_ENOUGH: u64 = 64 << 10;

pub(super) enum Bisection {
    /// The file is small, or does not hold one record a line.
    NotPossible,
    OutOfOrder,
    InOrder {
        /// No record of the window is before this offset, at which `framer` stands.
        offset: u64,
        framer: Box<Framer>,
        probes: Vec<TimedRange>,
    },
}

struct Prober<'a> {
    file: &'a (dyn ReadAt + 'static),
    /// Where the text starts in the file. All other offsets are from there.
    origin: u64,
    framing: &'a FrameOptions,
    judge: &'a mut Judge,
    buffer: Vec<u8>,
    probes: Vec<TimedRange>,
}

/// A read that fails is taken as a probe that found nothing. The search will meet the error itself.
pub(super) fn bisect_file(file: &SortedFile, plan: &Plan, judge: &mut Judge) -> Bisection {
    let (&SortedFile { ref stored, origin, size, .. }, framing) = (file, &plan.framing);
    let file = &*stored.file;
    let first = plan.sorted_window().and_then(|narrowing| narrowing.window().0);
    let mut prober =
        Prober { file, origin, framing, judge, buffer: Vec::new(), probes: Vec::new() };
    let Some(framer) = (size > 2 * SLACK).then(|| prober.head()).flatten() else {
        return Bisection::NotPossible;
    };
    let end = size - 4 * PROBE_SIZES[0] as u64;
    (1..=EVEN_PROBES).for_each(|step| _ = prober.probe(end / EVEN_PROBES * step, framer));
    let offset = first.map_or(0, |first| prober.bisect(first, size, framer));

    let (mut probes, mut timeline) = (prober.probes, Timeline::default());
    probes.sort_by_key(|probe| probe.range.start);
    match probes.iter().all(|probe| timeline.add(probe)) {
        true => Bisection::InOrder { offset, framer: Box::new(framer), probes },
        false => Bisection::OutOfOrder,
    }
}

impl Prober<'_> {
    /// The framer for any later line, if the file starts with one record a line.
    fn head(&mut self) -> Option<Framer> {
        let framer = Framer::new(self.framing);
        PROBE_SIZES.into_iter().find_map(|size| {
            self.read(0, size)?;
            // Text before the first record is in any window.
            if self.framing.searches_text && !self.opens_with_record(framer) {
                return None;
            }
            self.frame(0, 0, framer).0
        })
    }

    fn opens_with_record(&mut self, mut framer: Framer) -> bool {
        let line = &self.buffer[..memchr(b'\n', &self.buffer).unwrap_or(0)];
        let mut collector = Collector::default();
        framer.advance(line, Rest::Nothing, self.framing, self.judge, &mut collector);
        collector.findings.summary.records > 0
    }

    /// The start of a line that no record of `first` or later comes before.
    fn bisect(&mut self, first: Time, size: u64, framer: Framer) -> u64 {
        let (mut low, mut high) = (0, size);
        while low + NEAR_ENOUGH < high {
            let middle = low.midpoint(high);
            match self.probe(middle, framer) {
                Some(probe) if probe.times.earliest < first => low = probe.range.start,
                _ => high = middle,
            }
        }
        // Records may be out of place by the slack, so the reading must start that much earlier.
        let Some(limit) = low.checked_sub(SLACK) else { return 0 };
        self.probe(limit.saturating_sub(NEAR_ENOUGH), framer);
        let starts = self.probes.iter().map(|probe| probe.range.start);
        starts.filter(|&start| start <= limit).max().unwrap_or(0)
    }

    /// The times of the first whole lines after `offset`.
    fn probe(&mut self, offset: u64, framer: Framer) -> Option<TimedRange> {
        PROBE_SIZES.into_iter().find_map(|size| {
            self.read(offset, size)?;
            let start = record_start(&self.buffer, self.framing.allow_prefix)?;
            self.frame(offset, start, framer).1
        })
    }

    fn read(&mut self, offset: u64, size: usize) -> Option<()> {
        self.buffer.resize(size, 0);
        let length = self.file.read_range(&mut self.buffer, self.origin + offset).ok()?;
        // A framer must not be given a run of NULs.
        self.buffer.truncate(memchr(0, &self.buffer[..length]).unwrap_or(length));
        Some(())
    }

    /// Frames what was read at `offset`, from `start` on, and notes its times if it is in lines.
    fn frame(
        &mut self,
        offset: u64,
        start: usize,
        mut framer: Framer,
    ) -> (Option<Framer>, Option<TimedRange>) {
        let (text, mut collector) = (&self.buffer[start..], Collector::default());
        let (length, _) =
            framer.advance(text, Rest::More, self.framing, self.judge, &mut collector);
        let findings = collector.findings;
        let framer = framer.before_any_line().filter(|_| findings.summary.records > 0);
        let range = offset + start as u64..offset + (start + length) as u64;
        let timed = framer.and(findings.times.range).map(|times| TimedRange { range, times });
        self.probes.extend(timed.clone());
        (framer, timed)
    }
}

/// The first line that follows the end of a record, and so cannot be the inside of one.
fn record_start(text: &[u8], allow_prefix: bool) -> Option<usize> {
    memchr_iter(b'\n', text).map(|end| end + 1).find(|&start| {
        text.get(start).is_some_and(|&first| first == b'{' || allow_prefix && first > b' ')
            && text[..start].trim_ascii_end().ends_with(b"}")
    })
}
