//! Indexing a valid record anew, to ask what was not asked of it when it was judged.

use std::ops::Range;

use super::compile::{Condition, Plan};
use super::highlight::Highlights;
use super::indexer::Indexer;
use super::leaves::{Leaf, LeafWalker};
use super::narrower::Narrower;
use super::picker::Picker;
use super::picks::{Picked, Picks};
use super::scratch::Scratch;
use super::{Extras, Settings};
use crate::scan::Item;

/// One thread's, with the buffers that it reuses from record to record.
pub(crate) struct Rereader {
    root: Condition,
    narrower: Option<Narrower>,
    picker: Option<Picker>,
    picks: Picks,
    leaves: LeafWalker,
    indexer: Indexer,
    scratch: Scratch,
}

impl Rereader {
    pub(super) fn new(plan: &Plan, settings: Settings, extras: &Extras) -> Rereader {
        let names = plan.names.sieve(&extras.names);
        Rereader {
            root: plan.root.clone(),
            narrower: extras.narrower.clone(),
            picker: extras.picker.clone(),
            picks: Picks::default(),
            leaves: LeafWalker::new(plan.inside.as_ref()),
            indexer: Indexer::new(settings.simd, names.clone()),
            scratch: Scratch::new(settings, names),
        }
    }

    /// Sets `spans` to the values that made `json` match, in order.
    pub(crate) fn highlights(&mut self, json: &[u8], spans: &mut Vec<Range<usize>>) {
        spans.clear();
        self.scratch.cut_strings = 0;
        let mut highlights = Highlights(spans);
        let highlight = |object: Item| highlights.find(&self.root, object, &mut self.scratch);
        if self.indexer.object_at(json, 0, highlight).is_ok_and(|read| read.was_tidied) {
            highlights.carry_over(&self.indexer.tidied, json);
        }
    }

    /// The values of the fields in `json`, unless they are too large.
    pub(crate) fn pick(&mut self, json: &[u8], is_highlighted: bool) -> Option<Picked<'_>> {
        let Rereader { root, narrower, picker, picks, indexer, scratch, .. } = self;
        let picker = picker.as_ref()?;
        picks.clear();
        scratch.cut_strings = 0;
        let timed = narrower.as_ref().filter(|it| it.narrowing.needs_time());
        let pick = |record: Item| {
            let time = timed.and_then(|it| it.judge(root, record, scratch).1.in_window);
            picker.pick(record, (0, time), is_highlighted.then_some(root), scratch, picks);
        };
        indexer.object_at(json, 0, pick).ok()?;
        picks.in_order()(0)
    }

    pub(crate) fn visit_leaves(&mut self, json: &[u8], mut visit: impl FnMut(Leaf)) {
        let walk = |record: Item| self.leaves.walk(record, &mut self.scratch, &mut visit);
        _ = self.indexer.object_at(json, 0, walk);
    }
}
