//! The settings of a search, as its threads read them.

use std::num::NonZero;
use std::sync::Arc;
use std::thread;

use same_file::Handle;

use super::context::Context;
use crate::decode::Encoding;
use crate::filter::Fields;
use crate::frame::{Quota, Rules};
use crate::judge::Judge;
use crate::ldap::LdapPlan;
use crate::matcher::{Arrays, Matcher};
use crate::narrow::Narrowing;
use crate::render::OutputFormat;
use crate::time::Clock;

/// With more, memory would grow and the calling thread could not keep up with them.
const MAX_THREADS: usize = 32;

/// A [`Searcher`](super::Searcher) fills it in, and lets it out only once it is [prepared](Self::prepared).
#[derive(Clone, Debug)]
pub(super) struct Setup {
    pub(super) matcher: Matcher,
    /// If there is one, it judges the entries, and the matcher is never asked.
    pub(super) ldap: Option<Arc<LdapPlan>>,
    pub(super) invert: bool,
    pub(super) rules: Rules,
    pub(super) skip_invalid: bool,
    pub(super) encoding: Option<Encoding>,
    pub(super) format: OutputFormat,
    pub(super) fields: Option<Fields>,
    pub(super) context: Option<Context>,
    pub(super) has_color: bool,
    pub(super) samples: Quota,
    pub(super) max_selected: u64,
    pub(super) output: Option<Arc<Handle>>,
    pub(super) threads: usize,
}

impl Setup {
    pub(super) fn new(matcher: Matcher) -> Setup {
        Setup {
            matcher,
            ldap: None,
            invert: false,
            rules: Rules::default(),
            skip_invalid: false,
            encoding: None,
            format: OutputFormat::Raw,
            fields: None,
            context: None,
            has_color: false,
            samples: Quota::NONE,
            max_selected: u64::MAX,
            output: None,
            threads: 0,
        }
    }

    /// These settings made to agree, with the narrowing and the fields compiled into the matcher.
    pub(super) fn prepared(self, mut narrowing: Option<Narrowing>) -> Setup {
        let Setup { mut matcher, fields, format, .. } = self;
        let (fields, arrays) = match format {
            OutputFormat::Count | OutputFormat::Dn | OutputFormat::Survey => (None, Arrays::Whole),
            OutputFormat::CountBy | OutputFormat::Histogram(_) => {
                (Some(fields.unwrap_or_default()), Arrays::Opened)
            }
            OutputFormat::Row(_) => (Some(fields.unwrap_or_default()), Arrays::Whole),
            _ => (fields, Arrays::Whole),
        };
        if let OutputFormat::Histogram(_) = format {
            narrowing = Some(narrowing.unwrap_or_else(|| Narrowing::new(Clock::new())).timed());
        }
        matcher = narrowing.iter().fold(matcher, Matcher::narrow);
        matcher = fields.iter().fold(matcher, |matcher, fields| matcher.picking(fields, arrays));
        let context = self.context.filter(|_| format.is_printed());
        Setup { matcher, fields, context, ..self }
    }

    pub(super) fn judge(&self) -> Judge {
        Judge::new(&self.matcher, self.ldap.as_ref(), self.invert)
    }

    /// Asking the system takes as long as searching a small file, so this is for when it matters.
    pub(super) fn thread_count(&self) -> usize {
        let cores = || thread::available_parallelism().map_or(1, NonZero::get);
        NonZero::new(self.threads).map_or_else(cores, NonZero::get).min(MAX_THREADS)
    }
}
