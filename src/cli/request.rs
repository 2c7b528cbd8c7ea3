//! A filter, its inputs and the way to read them, checked against each other.

use std::num::NonZero;
use std::sync::Arc;

use anyhow::{Result, ensure};
use jsonfilter::{
    Attribute, Clock, Encoding, Explainer, InputLayout, Matcher, Narrowing, Path, Query, Searcher,
};

use super::advice::LdapLookalike;
use super::args::{InputArgs, LayoutName, NarrowingArgs, OnInvalid, Operands};
use super::console::Console;
use super::filter::{Loader, Syntax};
use super::inputs::Inputs;
use super::{narrowing, stdio};

pub struct Request<'a> {
    pub question: Question,
    pub args: &'a InputArgs,
    encoding: Option<Encoding>,
    pub inputs: Inputs,
}

/// The filter, and what it is tried on. Clones are cheap.
#[derive(Clone)]
pub struct Question {
    query: Arc<Query>,
    pub word: Option<String>,
    pub clock: Clock,
    pub narrowing: Option<Narrowing>,
    inside: Option<Path>,
    allow_prefix: bool,
    pub records: Option<Path>,
    pub attribute: Option<Attribute>,
    pub lookalike: Option<LdapLookalike>,
}

impl Question {
    pub fn matcher(&self) -> Matcher {
        self.matcher_for(&self.query)
    }

    /// One that tries `query` on the same objects.
    pub fn matcher_for(&self, query: &Query) -> Matcher {
        match &self.inside {
            Some(path) => Matcher::for_query_inside(path, query),
            None => Matcher::for_query(query),
        }
    }

    pub fn explainer(&self) -> Explainer<'_> {
        let explainer = match &self.inside {
            Some(path) => {
                Explainer::for_query_inside(path, &self.query).allow_prefix(self.allow_prefix)
            }
            None => Explainer::for_query(&self.query),
        };
        self.records.as_ref().map_or(explainer, |path| explainer.records(path))
    }
}

impl<'a> Request<'a> {
    pub fn load(
        operands: &Operands,
        narrowing: &NarrowingArgs,
        args: &'a InputArgs,
        console: &mut Console,
    ) -> Result<Request<'a>> {
        let clock = narrowing::clock(&operands.query)?;
        let narrowing = narrowing::narrowing(narrowing, &clock, operands.loose)?;
        let syntax =
            if operands.query.fixed_strings { Syntax::Fixed } else { Syntax::Query(&clock) };
        let loader = Loader { args: &operands.filter, syntax };
        let loaded = loader.load(operands.filter_text(), operands.files().next(), console)?;
        let attribute = args.attr.clone().or(loaded.attribute).filter(|_| args.records.is_none());
        ensure!(
            args.layout != LayoutName::Ldif || args.records.is_none(),
            "--records is for JSON, and cannot be used with --input ldif"
        );
        ensure!(
            args.layout != LayoutName::Ldif || attribute.is_some(),
            "--input ldif needs --attr NAME, the attribute that holds the JSON"
        );
        let inputs = Inputs::new(operands, args, &console.environment)?;
        let encoding = operands.filter.encoding;
        let question = Question {
            query: Arc::new(if operands.loose { loaded.query.loose() } else { loaded.query }),
            word: loaded.word,
            clock,
            narrowing,
            inside: args.inside.clone(),
            allow_prefix: args.allow_prefix,
            records: args.records.clone(),
            attribute,
            lookalike: loaded.lookalike,
        };
        Ok(Request { question, args, encoding, inputs })
    }

    /// A searcher that selects at most `max_count` records in each input.
    pub fn searcher(&self, matcher: Matcher, max_count: NonZero<u64>) -> Result<Searcher> {
        let layout = match self.args.layout {
            LayoutName::Auto => InputLayout::Auto,
            LayoutName::Lines => InputLayout::Lines,
            LayoutName::Stream => InputLayout::Stream,
            LayoutName::Ldif => InputLayout::Ldif,
        };
        let mut searcher = Searcher::new(matcher)
            .layout(layout)
            .threads(self.args.threads.unwrap_or_default())
            .allow_prefix(self.args.allow_prefix)
            .max_record_size(self.args.max_record_size)
            .max_selected(max_count)
            .skip_invalid(self.args.invalid == OnInvalid::Skip);
        if let Some(narrowing) = &self.question.narrowing {
            searcher = searcher.narrow(narrowing);
        }
        if let Some(encoding) = self.encoding {
            searcher = searcher.encoding(encoding);
        }
        if let Some(path) = &self.args.records {
            searcher = searcher.records(path.clone());
        }
        if let Some(attribute) = &self.question.attribute {
            searcher = searcher.attribute(attribute.clone());
        }
        if let Some(file) = stdio::stdout_file() {
            searcher = searcher.output_file(file)?;
        }
        Ok(searcher)
    }
}
