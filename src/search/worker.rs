//! Doing a task: one thread's share of every stage after the walk.

use std::sync::Arc;

use super::open::{Opened, open, reopen};
use super::order::{End, Outcome};
use super::seams::Seams;
use super::task::{Done, Numbered, Task};
use super::trial::{Ruling, Trial};
use super::{SearchError, Searcher};
use crate::decode::BLOCK_SIZE;
use crate::frame::{Findings, Guess};
use crate::judge::Judge;
use crate::render::{Batch, Renderer, Spares};

pub(super) struct Worker {
    pub(super) searcher: Arc<Searcher>,
    pub(super) judge: Judge,
    pub(super) findings: Findings,
    pub(super) renderer: Renderer,
    pub(super) spares: Spares,
    /// The buffer of the last block that it finished with.
    pub(super) used_block: Option<Box<[u8]>>,
}

impl Worker {
    pub(super) fn new(searcher: Arc<Searcher>, spares: Spares) -> Worker {
        let Searcher { matcher, invert, format, has_color, .. } = &*searcher;
        Worker {
            judge: Judge::new(matcher, *invert),
            findings: Findings::default(),
            renderer: Renderer::new(*format, *has_color, (!invert).then_some(matcher)),
            spares,
            used_block: None,
            searcher,
        }
    }

    pub(super) fn run(&mut self, task: Task) -> Done {
        match task {
            Task::Open { input, samples_wanted } => {
                let opened = open(input, samples_wanted, &self.searcher).transpose();
                opened.map_or_else(|| Done::Ended(vec![Outcome::PassedOver]), opened_or_failed)
            }
            Task::Read { mut blocks, number, buffer } => {
                let buffer = buffer.unwrap_or_else(|| vec![0; BLOCK_SIZE].into());
                let block = Numbered { number, block: blocks.read(number, buffer), guessed: None };
                Done::Read { blocks, block }
            }
            Task::Frame { block, guess } => Done::Framed(self.frame(block, guess)),
            Task::Join { mut seams, block } => {
                block.into_iter().for_each(|block| seams.accept(block));
                self.join(seams)
            }
        }
    }

    /// Renders the findings in `text`.
    pub(super) fn batch(&mut self, text: &[u8]) -> Batch {
        let counts_will_do = self.renderer.only_counts()
            && self.searcher.max_selected == u64::MAX
            && self.findings.are_just_selected();
        if counts_will_do {
            return Batch::counting(&self.findings);
        }
        Batch::new(&self.findings, text, &mut self.renderer, &self.spares)
    }

    pub(super) fn huge_batch(&mut self, text: Vec<u8>) -> Batch {
        // Otherwise each thread in turn would come to hold the index of a huge record.
        self.judge = Judge::new(&self.searcher.matcher, self.searcher.invert);
        Batch::owning(&self.findings, text, &mut self.renderer, &self.spares)
    }

    fn frame(&mut self, Numbered { number, block, .. }: Numbered, guess: Guess) -> Numbered {
        self.findings.restart(0, !self.searcher.skip_invalid);
        let text = block.text();
        let stretch = guess.frame(text, &self.searcher.rules, &mut self.judge, &mut self.findings);
        let guessed = stretch.map(|stretch| {
            let batch = self.batch(&text[stretch.range.clone()]);
            Box::new((stretch, batch))
        });
        Numbered { number, block, guessed }
    }

    /// Joins until the block is used up, or has yielded as much as should be held at once.
    fn join(&mut self, mut seams: Box<Seams>) -> Done {
        let (mut outcomes, mut size, mut records) = (Vec::new(), 0, 0);
        let mut end = None;
        while size < 2 * BLOCK_SIZE
            && end.is_none()
            && let Some(batch) = seams.next_batch(self)
        {
            (size, records) = (size + batch.size(), records + batch.summary.records);
            seams.selected += batch.summary.selected;
            outcomes.push(Outcome::Batch { batch, progress: seams.progress });
            if seams.framer.lacks_attribute(&self.searcher.rules) {
                end = Some(Err(SearchError::NoAttribute));
            } else if seams.selected >= self.searcher.max_selected {
                end = Some(Ok(0));
            }
        }
        let end = end.or_else(|| Some(seams.take_end()?.map_err(SearchError::Read)));
        let Some(mut trial) = seams.trial.take() else { return joined(seams, outcomes, end) };
        match trial.rule(records) {
            Ruling::Passed => joined(seams, outcomes, end),
            Ruling::PassedLate => {
                opened_or_failed(reopen(trial, self.searcher.samples, &self.searcher))
            }
            Ruling::Binary => joined(seams, Vec::new(), Some(Err(Trial::BINARY))),
            Ruling::Pending => {
                let progress = Outcome::Batch { batch: Batch::default(), progress: seams.progress };
                let end = end.map(|end| trial.end_without_records(end));
                seams.trial = Some(trial);
                joined(seams, vec![progress], end)
            }
        }
    }
}

fn joined(seams: Box<Seams>, mut outcomes: Vec<Outcome>, end: Option<End>) -> Done {
    let Some(end) = end else { return Done::Joined { seams, outcomes } };
    outcomes.push(Outcome::End(end));
    Done::Ended(outcomes)
}

fn opened_or_failed(opened: std::io::Result<Opened>) -> Done {
    match opened {
        Ok(opened) => Done::Opened(opened),
        Err(error) => Done::Ended(vec![Outcome::End(Err(SearchError::Open(error)))]),
    }
}
