//! From the settings as they were given to a plan that the threads can follow without checking.

use std::fs::File;
use std::io;
use std::num::NonZero;
use std::path::Path;
use std::sync::Arc;
use std::thread;
use std::time::SystemTime;

use same_file::Handle;

use super::deliver::{Context, DeliveryOptions, Limit, Sample};
use crate::decode::Encoding;
use crate::filter::{Column, Fields};
use crate::frame::{FrameOptions, Inherited, Quota};
use crate::judge::{Criterion, Judge};
use crate::logger::Own;
use crate::matcher::{SearchMatcher, Wanted, Words};
use crate::narrow::Narrowing;
use crate::output::{Arrays, Colors, KeyMaker, KeyReader, Needs, Omission, Order};
use crate::output::{Output, OutputFormat, OutputOptions};
use crate::text::Text;
use crate::time::Clock;

/// With more threads, memory would grow and the calling thread could not keep up with them.
const MAX_THREADS: usize = 32;

/// What a [`Searcher`](super::Searcher) has been told. Its methods explain each field.
#[derive(Clone, Debug, Default)]
pub(super) struct Settings {
    pub(super) invert: bool,
    pub(super) narrowing: Option<Narrowing>,
    pub(super) framing: FrameOptions,
    pub(super) skip_invalid: bool,
    pub(super) encoding: Option<Encoding>,
    pub(super) format: OutputFormat,
    pub(super) fields: Option<Fields>,
    pub(super) omitted: Option<Fields>,
    pub(super) tag: Option<Text>,
    pub(super) described: Option<Fields>,
    pub(super) sort_keys: Option<Fields>,
    pub(super) name_file: Option<fn(&Path) -> String>,
    pub(super) has_color: bool,
    pub(super) context: Option<Context>,
    pub(super) limit: Limit,
    pub(super) sample_size: Quota,
    pub(super) first_objects: Quota,
    pub(super) output_file: Option<Arc<Handle>>,
    pub(super) words: Option<Arc<Words>>,
    pub(super) threads: usize,
    /// For a search of just one input.
    pub(super) refuses_archives: bool,
}

/// One search, as all of its threads see it.
#[derive(Debug)]
pub(super) struct Plan {
    criterion: Criterion,
    invert: bool,
    output: OutputOptions,
    order: Option<Order>,
    /// What `%file` makes of a path, if that is among the fields.
    name_file: Option<fn(&Path) -> String>,
    threads: usize,
    pub(super) framing: FrameOptions,
    pub(super) skip_invalid: bool,
    pub(super) encoding: Option<Encoding>,
    output_file: Option<Arc<Handle>>,
    /// What is sought in a walked file that has no record.
    pub(super) words: Option<Arc<Words>>,
    pub(super) refuses_archives: bool,
    pub(super) delivery: DeliveryOptions,
}

impl Plan {
    pub(super) fn new(mut criterion: Criterion, settings: Settings) -> Plan {
        let Settings { invert, narrowing, mut framing, format, fields, .. } = settings;
        let colors = match (settings.has_color, invert) {
            (false, _) => Colors::None,
            // An inverted search selects records in which nothing matches.
            (true, true) => Colors::Syntax,
            (true, false) => Colors::Matches,
        };
        let narrowing = narrowing.unwrap_or_else(|| Narrowing::new(Clock::new()));
        let inside = criterion.matcher().and_then(SearchMatcher::inside);
        let omission =
            settings.omitted.map(|it| Arc::new(Omission::new(it, inside, framing.allow_prefix)));
        let described = settings.described.and_then(|fields| fields.0.into_iter().next());
        let clock = narrowing.clock.clone();
        let has_rules = criterion.matcher().is_some_and(SearchMatcher::has_rules);
        let tag = settings.tag.filter(|_| has_rules);
        let output =
            OutputOptions { format, fields, omission, has_rules, tag, described, colors, clock };
        let needs = output.needs();
        let (wanted, order) = wanted(&output, needs, settings.sort_keys.as_ref());
        let name_file = (wanted.fields.0.contains(&Column::File))
            .then(|| settings.name_file.unwrap_or(|path| path.display().to_string()));

        match &mut criterion {
            Criterion::Query(matcher) => {
                let narrowing = if needs.time { narrowing.timed() } else { narrowing };
                matcher.set_narrowing(&narrowing);
                if needs.fields.is_some() || needs.heading || needs.rules || order.is_some() {
                    matcher.set_wanted(&wanted, &narrowing);
                }
                matcher.set_allow_prefix(framing.allow_prefix);
                framing.sorts_by_time = order.as_ref().is_some_and(|order| order.has(Own::Time));
                framing.shows_time = needs.time
                    || wanted.heading.contains(&Own::Time)
                    || wanted.fields.0.contains(&Column::Own(Own::Time));
                framing.judges_time = matcher.judges_time();
                framing.text_inherits_time =
                    framing.searches_text && (framing.shows_time || framing.judges_time);
                framing.clock = narrowing.clock;
            }
            // These are for JSON, and would have the input taken for JSON, too.
            Criterion::Ldap(_) => (framing.allow_prefix, framing.searches_text) = (false, false),
        }

        let Settings { limit, context, sample_size, first_objects, .. } = settings;
        let context = context.filter(|_| output.prints());
        let sample = Sample::new(sample_size);
        let delivery = DeliveryOptions { limit, context, sample, first_objects };
        let Settings { threads, skip_invalid, encoding, output_file, words, .. } = settings;
        Plan {
            criterion,
            invert,
            output,
            order,
            name_file,
            threads,
            framing,
            skip_invalid,
            encoding,
            output_file,
            words,
            refuses_archives: settings.refuses_archives,
            delivery,
        }
    }

    /// A judge for one thread.
    pub(super) fn judge(&self) -> Judge {
        self.criterion.judge(self.invert)
    }

    /// An output for one thread.
    pub(super) fn output(&self) -> Output {
        Output::new(&self.output, self.criterion.matcher())
    }

    /// What makes the keys on one worker, if records are to be sorted. An LDIF entry has none.
    pub(super) fn key_maker(&self) -> Option<KeyMaker> {
        let (order, matcher) = self.order.as_ref().zip(self.criterion.matcher())?;
        Some(KeyMaker::new(order, matcher, &self.output.clock, self.framing.comments_are_text))
    }

    pub(super) fn key_reader(&self) -> Option<KeyReader> {
        self.order.as_ref().map(|order| KeyReader::new(order, &self.output.clock))
    }

    pub(super) fn omission(&self) -> Option<&Omission> {
        self.output.omission.as_deref()
    }

    /// What `%file` is for the input at `path`, if that is among the fields.
    pub(super) fn file_name(&self, path: &Path) -> Option<String> {
        self.name_file.map(|name_file| name_file(path))
    }

    /// The narrowing, if it has a window and the inputs are said to be oldest first.
    pub(super) fn sorted_window(&self) -> Option<&Narrowing> {
        self.criterion.matcher()?.narrowing().filter(|narrowing| narrowing.relies_on_order())
    }

    /// Whether a walked file is to be searched before it has shown a record. A narrowing treats
    /// text in a file that has none differently, and so has to know first.
    pub(super) fn searches_any_text(&self) -> bool {
        let narrowing = self.criterion.matcher().and_then(SearchMatcher::narrowing);
        self.framing.searches_text && self.framing.attribute.is_none() && narrowing.is_none()
    }

    /// Whether a regular `file` may be searched. The one that the results go to would give them again,
    /// without end. A walk passes over it, and otherwise it is an error, unless all that is written is
    /// a count at its end.
    pub(super) fn may_read(&self, file: &File, is_walked: bool) -> io::Result<bool> {
        match &self.output_file {
            Some(output) if Handle::from_file(file.try_clone()?)? == **output => match is_walked {
                false if !self.output.only_counts() => {
                    Err(io::Error::other("this input is also the output"))
                }
                _ => Ok(!is_walked),
            },
            _ => Ok(true),
        }
    }

    /// What the text of a file starts with, if that was last `modified` then.
    pub(super) fn inherited(&self, modified: Option<SystemTime>) -> Inherited {
        let modified = modified.filter(|_| self.framing.text_inherits_time);
        Inherited::of_file(modified.and_then(|time| time.try_into().ok()))
    }

    /// Asking the system takes as long as searching a small file, so call this only when needed.
    pub(super) fn thread_count(&self) -> usize {
        let cores = || thread::available_parallelism().map_or(1, NonZero::get);
        NonZero::new(self.threads).map_or_else(cores, NonZero::get).min(MAX_THREADS)
    }
}

/// What is to be picked of each record: the output's own fields, and after them any names of rules, and the one that it
/// describes or those of the `sort_keys`. Only records that are printed are sorted.
fn wanted(
    output: &OutputOptions,
    needs: Needs,
    sort_keys: Option<&Fields>,
) -> (Wanted, Option<Order>) {
    let mut fields = output.columns().filter(|_| needs.fields.is_some()).unwrap_or_default();
    fields.0.extend(needs.rules.then(|| Column::Rules(Column::RULE.into())));
    let is_counted = needs.fields == Some(Arrays::Opened);
    let opened = if is_counted { fields.0.len() } else { 0 };
    let order = sort_keys.filter(|keys| !keys.0.is_empty() && output.prints());
    let order = order.map(|keys| Order::new(keys, fields.0.len()));
    fields.0.extend(output.described.clone().filter(|_| is_counted));
    fields.0.extend(order.iter().flat_map(Order::fields).cloned());
    let is_key = |own| own != Own::Message && order.as_ref().is_some_and(|order| order.has(own));
    let heading = Own::ALL.into_iter().filter(|&own| needs.heading || is_key(own)).collect();
    (Wanted { fields, opened, heading }, order)
}
