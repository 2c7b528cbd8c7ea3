//! Doing a task: one thread's share of every stage.

use std::sync::Arc;

use super::Setup;
use super::open::open;
use super::order::Outcome;
use super::task::{Done, NumberedBlock, Task};
use crate::decode::Buffer;
use crate::frame::{Findings, Guess, Quota};
use crate::judge::Judge;
use crate::render::{Batch, Color, Counter, Renderer, Spares, Totals};

pub(super) struct Worker {
    pub(super) setup: Arc<Setup>,
    pub(super) judge: Judge,
    pub(super) findings: Findings,
    pub(super) renderer: Renderer,
    pub(super) counter: Option<Counter>,
    pub(super) spares: Spares,
    /// The buffer of the last block that it finished with.
    pub(super) used_block: Option<Buffer>,
}

impl Worker {
    pub(super) fn new(setup: Arc<Setup>, spares: Spares) -> Worker {
        let Setup { matcher, invert, format, fields, has_color, context, .. } = &*setup;
        let color = match (has_color, invert) {
            (false, _) => Color::None,
            (true, true) => Color::Syntax,
            (true, false) => Color::Matches,
        };
        let mut findings = Findings::default();
        findings.lists_every_record = context.is_some();
        Worker {
            judge: setup.judge(),
            findings,
            renderer: Renderer::new(*format, fields.as_ref(), color, matcher),
            counter: Counter::new(*format, fields.as_ref(), matcher),
            spares,
            used_block: None,
            setup,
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

    /// Renders or counts the findings in `text`.
    pub(super) fn batch(&mut self, text: &[u8]) -> Batch {
        let totals = self.sum_up(text);
        let counts_will_do = (self.renderer.only_counts() || totals.is_some())
            && self.setup.max_selected == u64::MAX
            && self.findings.are_just_selected();
        match counts_will_do {
            true => Batch::counting(&self.findings),
            false => Batch::new(&self.findings, text, &mut self.renderer, &self.spares),
        }
        .with_totals(totals)
    }

    pub(super) fn huge_batch(&mut self, text: Vec<u8>) -> Batch {
        // Otherwise each thread in turn would come to hold the index of a huge record.
        self.judge = self.setup.judge();
        let totals = self.sum_up(&text);
        Batch::owning(&self.findings, text, &mut self.renderer, &self.spares).with_totals(totals)
    }

    /// Drops the findings that cannot be context, and counts the selected records if that is asked.
    fn sum_up(&mut self, text: &[u8]) -> Option<Totals> {
        self.setup.context.inspect(|context| context.thin_out(&mut self.findings));
        self.counter.as_mut()?.count_all(&self.findings, text)
    }

    fn frame(
        &mut self,
        NumberedBlock { number, block, .. }: NumberedBlock,
        guess: Guess,
    ) -> NumberedBlock {
        self.findings.restart(Quota::NONE, !self.setup.skip_invalid);
        let text = block.text();
        let stretch = guess.frame(text, &self.setup.rules, &mut self.judge, &mut self.findings);
        let guessed = stretch.map(|stretch| {
            let batch = self.batch(&text[stretch.range.clone()]);
            Box::new((stretch, batch))
        });
        NumberedBlock { number, block, guessed }
    }
}
