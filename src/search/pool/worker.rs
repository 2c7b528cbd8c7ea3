//! One thread's tools for turning text into batches. They keep their buffers from text to text.

use std::borrow::Cow;
use std::io;
use std::mem;
use std::path::Path;
use std::sync::Arc;

use crate::frame::{Carried, Collector, Framer, Guess, Listing, Quota, Rest, Stretch, Wait};
use crate::judge::Judge;
use crate::output::{Batch, BufferPool, KeyMaker, Output};
use crate::search::SearchError;
use crate::search::plan::Plan;
use crate::search::source::{self, Input, Opened};

pub(super) struct Worker {
    plan: Arc<Plan>,
    judge: Judge,
    collector: Collector,
    output: Output,
    key_maker: Option<KeyMaker>,
    buffers: BufferPool,
    /// That of the input at hand, if the output has a use for it.
    file_name: Option<String>,
}

/// How a batch differs from what the plan usually asks for.
#[derive(Clone, Copy, Default)]
pub(super) struct BatchOptions {
    /// So many of its first valid records are kept for the sample, whether selected or not.
    pub(super) sample_room: Quota,
    /// So many of its first objects are copied.
    pub(super) first_objects: Quota,
    /// Its invalid records are counted, but not listed.
    pub(super) drops_invalid: bool,
}

/// Text that has been framed. Its findings are in the worker until they are made into a batch.
pub(super) struct Framed<'a> {
    worker: &'a mut Worker,
    options: BatchOptions,
    /// How much of the text the framer has finished with.
    pub(super) length: usize,
    /// What it needs in order to go on, if it stopped for lack of text.
    pub(super) wait: Option<Wait>,
    /// Whether it stopped because there were enough findings for one batch.
    pub(super) is_full: bool,
}

/// The part of a block that was framed on a guess, and what was found there.
pub(super) struct Guessed {
    pub(super) stretch: Stretch,
    pub(super) batch: Batch,
}

impl Worker {
    pub(super) fn new(plan: Arc<Plan>, buffers: BufferPool) -> Worker {
        let (judge, output, key_maker) = (plan.judge(), plan.output(), plan.key_maker());
        let collector = Collector::default();
        Worker { plan, judge, collector, output, key_maker, buffers, file_name: None }
    }

    pub(super) fn plan(&self) -> &Plan {
        &self.plan
    }

    pub(super) fn open(&mut self, input: Input) -> io::Result<Option<Opened>> {
        source::open(input, &self.plan, &mut self.judge)
    }

    /// Says which input the next text is from.
    pub(super) fn set_input(&mut self, path: &Path) {
        self.file_name = self.plan.file_name(path);
        if let Some(name) = &self.file_name {
            self.judge.set_file_name(name);
            self.output.set_file_name(name);
            self.key_maker.iter_mut().for_each(|maker| maker.set_file_name(name));
        }
    }

    /// Frames and judges `text`, which starts where `framer` stands.
    pub(super) fn frame(
        &mut self,
        framer: &mut Framer,
        text: &[u8],
        rest: Rest,
        carried: &mut Carried,
        options: BatchOptions,
    ) -> Framed<'_> {
        self.restart(options);
        mem::swap(&mut self.collector.carried, carried);
        let (length, wait) =
            framer.advance(text, rest, &self.plan.framing, &mut self.judge, &mut self.collector);
        mem::swap(&mut self.collector.carried, carried);
        Framed { length, wait, is_full: self.collector.is_full(), options, worker: self }
    }

    /// Makes a batch of as much of `block` as can be framed without knowing the text before it.
    pub(super) fn frame_on_guess(&mut self, block: &[u8], guess: Guess) -> Option<Guessed> {
        let options = BatchOptions::default();
        self.restart(options);
        let stretch =
            guess.frame(block, &self.plan.framing, &mut self.judge, &mut self.collector)?;
        let batch = self.batch(Cow::Borrowed(&block[stretch.range.clone()]), options);
        Some(Guessed { stretch, batch })
    }

    /// The error for an input that has turned out to be in a language that the search cannot judge.
    pub(super) fn language_error(&self, framer: &Framer) -> Option<SearchError> {
        framer.is_wrong_language(&self.plan.framing, &self.judge).then_some(match self.judge {
            Judge::Query(_) => SearchError::NoAttribute,
            Judge::Ldap(_) => SearchError::NotLdif,
        })
    }

    fn restart(&mut self, options: BatchOptions) {
        // It would be from a text that was not made into a batch.
        self.judge.take_level_guess();
        self.collector.restart(Listing {
            invalid: !self.plan.skip_invalid && !options.drops_invalid,
            text: self.plan.framing.searches_text && !options.drops_invalid,
            unselected: self.plan.delivery.wants_unselected(),
            first_records: options.sample_room,
            first_objects: options.first_objects,
        });
    }

    fn batch(&mut self, text: Cow<[u8]>, options: BatchOptions) -> Batch {
        let Worker { plan, judge, collector, output, key_maker, buffers, .. } = self;
        let (findings, delivery) = (&mut collector.findings, &plan.delivery);
        // The sample needs the bytes of the first records, selected or not. So none of those is
        // dropped, and their batch is rendered or counted in delivery instead.
        let is_sampled = !options.sample_room.is_used_up();
        if !is_sampled {
            delivery.drop_unwanted(findings);
        }
        let keys = key_maker.as_mut().map(|maker| Box::new(maker.make(findings, &text)));
        let mut batch = match is_sampled {
            true => Batch::unrendered(findings, text, buffers),
            false => output.batch(findings, text, delivery.may_stop_early(), buffers),
        };
        let guess_for_keys = key_maker.as_mut().and_then(KeyMaker::take_level_guess);
        batch.level_guess =
            judge.take_level_guess().or(output.take_level_guess()).or(guess_for_keys);
        batch.keys = keys;
        batch
    }
}

impl Framed<'_> {
    /// `text` must be the text that was framed.
    pub(super) fn into_batch(self, text: &[u8]) -> Batch {
        self.worker.batch(Cow::Borrowed(text), self.options)
    }

    /// The same for a text that is too large to copy from.
    pub(super) fn into_huge_batch(self, text: Vec<u8>) -> Batch {
        // The judge's index has grown with the record. If it stayed, each thread would in time hold one.
        let worker = self.worker;
        let level_guess = mem::replace(&mut worker.judge, worker.plan.judge()).take_level_guess();
        worker.file_name.iter().for_each(|name| worker.judge.set_file_name(name));
        let mut batch = worker.batch(Cow::Owned(text), self.options);
        batch.level_guess = level_guess.or(batch.level_guess);
        batch
    }
}
