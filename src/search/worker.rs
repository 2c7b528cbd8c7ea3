//! Doing a task: one thread's share of every stage.

use std::sync::Arc;

use super::Searcher;
use super::open::open;
use super::order::Outcome;
use super::task::{Done, NumberedBlock, Task};
use crate::decode::Buffer;
use crate::frame::{Findings, Guess, Quota};
use crate::judge::Judge;
use crate::render::{Batch, Renderer, Spares};

pub(super) struct Worker {
    pub(super) searcher: Arc<Searcher>,
    pub(super) judge: Judge,
    pub(super) findings: Findings,
    pub(super) renderer: Renderer,
    pub(super) spares: Spares,
    /// The buffer of the last block that it finished with.
    pub(super) used_block: Option<Buffer>,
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
            Task::Walk(mut inputs) => Done::Walked(inputs.next().map(|input| (input, inputs))),
            Task::Open { input, samples_wanted } => {
                match open(input, samples_wanted, self).transpose() {
                    Some(opened) => opened.into(),
                    None => Done::Ended(vec![Outcome::PassedOver]),
                }
            }
            Task::Read { mut blocks, number, buffer } => {
                let buffer = buffer.unwrap_or_else(Buffer::new);
                let block =
                    NumberedBlock { number, block: blocks.read(number, buffer), guessed: None };
                Done::Read { blocks, block }
            }
            Task::Frame { block, guess } => Done::Framed(self.frame(block, *guess)),
            Task::Join { joiner, block } => joiner.run(block, self),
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

    fn frame(
        &mut self,
        NumberedBlock { number, block, .. }: NumberedBlock,
        guess: Guess,
    ) -> NumberedBlock {
        self.findings.restart(Quota::NONE, !self.searcher.skip_invalid);
        let text = block.text();
        let stretch = guess.frame(text, &self.searcher.rules, &mut self.judge, &mut self.findings);
        let guessed = stretch.map(|stretch| {
            let batch = self.batch(&text[stretch.range.clone()]);
            Box::new((stretch, batch))
        });
        NumberedBlock { number, block, guessed }
    }
}
